"""The benchmark's grids, and its judgement of agreement and targets."""

import math
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.peers


def test_the_benchmark_finds_that_three_programs_agree():
    command = [sys.executable, "-m", "benchmarks", "medium", "--small"]

    table = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True).stdout

    agreements = [line for line in table.splitlines() if "within" in line]
    assert len(agreements) == 4
    assert all(line.endswith("| met |") for line in agreements)


@pytest.mark.parametrize("ours", [10.001, math.nan])
def test_a_difference_or_an_unknown_current_is_no_agreement(monkeypatch, ours):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    from benchmarks.agreement import agreement

    (line,) = agreement("grid", "peer", {"ikss_ka": [5.0, ours]}, {"ikss_ka": [5.0, 10.0]})

    assert line.markdown().endswith("| **missed** |")


def test_a_time_counts_against_the_yardstick_of_its_own_round(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[2])
    from benchmarks.processes import Run
    from benchmarks.yardstick import Round, line_in_y

    rounds = [Round(Run(seconds, 0), y) for seconds, y in ((2, 4), (9, 10), (6, 3))]

    assert (
        line_in_y("work", rounds, 1).markdown()
        == "| work | 9 s | Y = 10 s | 0.9 Y (0.5 to 2) | at most 1 | met |"
    )
