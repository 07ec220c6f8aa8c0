"""Solves the feeder plans on standard input with power-grid-model, as one batch on one thread.

Prints the faster method, its microseconds of CPU time a plan, and the largest difference in MW
from the losses that came with the plans.
"""

import json
import statistics
import sys
import time

import numpy as np
from power_grid_model import PowerGridModel, initialize_array

VOLTS = 1e4
LINE_IDS, LOAD_IDS, SOURCE_IDS = 1_000_000, 2_000_000, 3_000_000
ROUNDS = 9


def table(use, component, **columns):
    rows = initialize_array(use, component, len(columns["id"]))
    for name, values in columns.items():
        rows[name] = values
    return rows


def network(case):
    ids, mw, mvar = np.array(case["buses"]).T
    ends_from, ends_to, r, x, closed = np.array(case["lines"]).T
    sources, set_points = np.array(case["sources"]).T
    ohms = VOLTS**2 / (case["base"] * 1e6)
    return {
        "node": table("input", "node", id=ids, u_rated=VOLTS),
        "line": table(
            "input", "line", id=LINE_IDS + 1 + np.arange(len(r)), from_node=ends_from,
            to_node=ends_to, from_status=closed, to_status=closed, r1=r * ohms, x1=x * ohms,
            c1=0, tan1=0,
        ),
        "sym_load": table(
            "input", "sym_load", id=LOAD_IDS + ids, node=ids, status=1, type=0,
            p_specified=mw * 1e6, q_specified=mvar * 1e6,
        ),
        "source": table(
            "input", "source", id=SOURCE_IDS + sources, node=sources, status=1, u_ref=set_points,
            sk=1e20,
        ),
    }


def sparse(scenarios):
    return {"indptr": np.cumsum([0] + [len(s) for s in scenarios]), "data": np.concatenate(scenarios)}


def updates(case):
    """Only what a plan changes, which is the peer's quickest form. A generator lessens a load."""
    load = {bus: mw for bus, mw, _ in case["buses"]}
    ties = {number for number, line in enumerate(case["lines"], 1) if not line[4]}
    loads, lines = [], []
    for plan in case["plans"]:
        units = plan["generators"]
        loads.append(table(
            "update", "sym_load", id=[LOAD_IDS + bus for bus, _ in units],
            p_specified=[(load[bus] - mw) * 1e6 for bus, mw in units],
        ))
        moved = sorted(ties ^ set(plan["open"]))
        closed = [int(line in ties) for line in moved]
        lines.append(table(
            "update", "line", id=[LINE_IDS + line for line in moved], from_status=closed,
            to_status=closed,
        ))
    return {"sym_load": sparse(loads)} | ({"line": sparse(lines)} if any(map(len, lines)) else {})


def hourly_updates(case):
    """Periods change every load, so their quickest form is one dense array."""
    ids, mw, mvar = np.array(case["buses"]).T
    factors = np.array([plan["load"] for plan in case["plans"]])
    active = np.outer(factors, mw)
    for row, plan in zip(active, case["plans"]):
        for bus, given in plan["generators"]:
            row[ids == bus] -= given
    loads = initialize_array("update", "sym_load", active.shape)
    loads["id"] = LOAD_IDS + ids
    loads["p_specified"] = active * 1e6
    loads["q_specified"] = np.outer(factors, mvar) * 1e6
    return {"sym_load": loads}


def main():
    case = json.load(sys.stdin)
    hourly = any(plan["load"] != 1 for plan in case["plans"])
    model, batch = PowerGridModel(network(case)), (hourly_updates if hourly else updates)(case)
    expected = np.array([plan["loss"] for plan in case["plans"]])
    timings = []
    for method in ("newton_raphson", "iterative_current"):
        seconds = []
        for _ in range(ROUNDS):
            start = time.process_time()
            result = model.calculate_power_flow(
                update_data=batch, calculation_method=method, error_tolerance=1e-8,
                max_iterations=100, threading=-1,
                output_component_types={"node": ["u_pu"], "line": ["p_from", "p_to"]},
            )
            seconds.append(time.process_time() - start)
        loss = (result["line"]["p_from"] + result["line"]["p_to"]).sum(axis=1) / 1e6
        micros = statistics.median(seconds) * 1e6 / len(expected)
        timings.append((micros, method, np.abs(loss - expected).max()))
    micros, method, difference = min(timings)
    print(method, micros, difference)


main()
