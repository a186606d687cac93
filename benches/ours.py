"""Times syzkit, through `measure.rs`."""

import os
import subprocess
import sys

from peers import FOLDER, fields

SAVED = FOLDER / "problem"


def measure(spec: str) -> dict[str, str]:
    """One process for each figure, so that its peak memory is its own."""
    output = subprocess.check_output([os.environ["MEASURE"], spec], text=True)
    if "error=" in output:
        sys.exit(output)
    return fields(output.partition(": ")[2])


def seconds(spec: str) -> float:
    return float(measure(spec)["seconds"])


def best_times(specs: list[str], rounds: int) -> list[float]:
    output = subprocess.check_output([os.environ["MEASURE"], *specs * rounds], text=True)
    times = [float(fields(line.partition(": ")[2])["seconds"]) for line in output.splitlines()]
    return [min(times[index :: len(specs)]) for index in range(len(specs))]
