#!/usr/bin/python3
"""Measures `varlab flow ieee30`, and the installed kernel from its start to its first result."""

import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from jupyter_client.manager import start_new_kernel

VARLAB = Path(__file__).resolve().parent.parent / "varlab"
REPEATS = 5


def flow():
    start = time.monotonic()
    subprocess.run([VARLAB, "flow", "ieee30"], check=True, stdout=subprocess.DEVNULL)
    return time.monotonic() - start


def first_result():
    start = time.monotonic()
    manager, client = start_new_kernel(kernel_name="varlab", stderr=subprocess.DEVNULL)
    try:
        reply = client.execute('PowerFlow.of(Cases.load("ieee30")).solve()', reply=True, timeout=120)
        assert reply["content"]["status"] == "ok", reply["content"]
        return time.monotonic() - start
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


with tempfile.TemporaryDirectory() as folder:
    os.environ["JUPYTER_DATA_DIR"] = folder
    subprocess.run([VARLAB, "install"], check=True, stdout=subprocess.DEVNULL)
    for name, measure in [("varlab flow ieee30", flow), ("kernel start to first result", first_result)]:
        print(f"{name}: {statistics.median(measure() for _ in range(REPEATS)):.2f} s, median of {REPEATS}")
