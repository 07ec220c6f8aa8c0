#!/usr/bin/python3
"""Measures how soon a slider answers, and what a thousand moves leave in the kernel's memory.

Usage: toolbox/bench/sliders.py    (needs jupyter_client, and the kernel from `varlab install`)

A time runs from the message that a front end sends for a move to the arrival of the new picture.
"""

import os
import statistics
import time
from pathlib import Path

from jupyter_client.manager import start_new_kernel

WAIT = 120
SET_UP = """
var network = Cases.load("ieee30");
var both = Benchmarks.ieee30().minimize(LOSS, DEVIATION);
var scale = Normalization.baseCase(both);
long heap() { System.gc(); return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(); }
"""
FLOW = """
interact(slider("load factor", 0.5, 1.5, 0.01),
    x -> Plots.voltages(PowerFlow.of(network.withLoadScaled(x)).solve()))
"""
DISPATCH = """
interact(slider("weight on loss", 0, 1, 0.01), w -> {
  var best = Gradient.standard().solve(Scalarized.weightedSum(both, scale, w, 1 - w));
  return Plots.voltages(both.flow(best.solution()));
})
"""


def run(client, code):
    messages = []
    reply = client.execute_interactive(code, output_hook=messages.append, timeout=WAIT)["content"]
    assert reply["status"] == "ok", reply
    return [message["content"] for message in messages]


def heap_megabytes(client):
    return next(int(c["data"]["text/plain"]) for c in run(client, "heap()") if "data" in c) / 1e6


def move(client, slider, index):
    start = time.monotonic()
    data = {"method": "update", "state": {"index": index}}
    client.shell_channel.send(client.session.msg("comm_msg", {"comm_id": slider, "data": data}))
    while not (outputs := client.get_iopub_msg(timeout=WAIT)["content"].get("data", {}).get("state", {}).get("outputs")):
        pass
    assert "image/png" in outputs[0]["data"], outputs
    return 1000 * (time.monotonic() - start)


def processor_seconds(pid):
    """All threads' time, which a busy machine does not stretch. Linux only."""
    return sum(map(int, Path(f"/proc/{pid}/stat").read_text().split()[13:15])) / os.sysconf("SC_CLK_TCK")


manager, client = start_new_kernel(kernel_name="varlab", startup_timeout=WAIT)
try:
    run(client, SET_UP)
    for name, cell, moves in ("IEEE 30 flow and plot", FLOW, 1000), ("dispatch solved again, and plot", DISPATCH, 100):
        slider = next(c["comm_id"] for c in run(client, cell) if "index" in c.get("data", {}).get("state", {}))
        for n in range(50):
            move(client, slider, n)
        before, spent = heap_megabytes(client), processor_seconds(manager.provisioner.pid)
        times = sorted(move(client, slider, n % 101) for n in range(moves))
        spent = processor_seconds(manager.provisioner.pid) - spent
        print(f"{name}: median {statistics.median(times):.0f} ms, 95% within {times[moves * 95 // 100]:.0f} ms, "
              f"processor time {1000 * spent / moves:.0f} ms; "
              f"heap {before:.1f} MB before {moves} moves and {heap_megabytes(client):.1f} MB after", flush=True)
finally:
    client.stop_channels()
    manager.shutdown_kernel()
