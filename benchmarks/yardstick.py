"""Y, the time of pandapower's three-phase run on the medium grid.

A shared machine changes its pace from one minute to the next, so Y is timed just before and after each
piece of work that is held against it.
"""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from benchmarks.processes import ROOT, Run
from benchmarks.table import Line, Target, seconds


class Round(NamedTuple):
    run: Run
    y: float  # the mean of the runs before and after


def rounds_beside_y(network: Path, count: int, measure: Callable[[], Run]) -> list[Round]:
    command = [sys.executable, "-m", "benchmarks.yardstick", str(network)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=ROOT, text=True, bufsize=1, **pipes) as peer:

        def timed() -> float:
            print(file=peer.stdin)
            return float(peer.stdout.readline())

        timed()  # to warm up
        rounds, before = [], timed()
        for _ in range(count):
            run, after = measure(), timed()
            rounds.append(Round(run, (before + after) / 2))
            before = after
    return rounds


def line_in_y(work: str, rounds: list[Round], most: float | None, key: str | None = None) -> Line:
    """The round with the median ratio. `key` names a time in a worker's answer."""
    timings = ((run.answer[key] if key else run.seconds, y) for run, y in rounds)
    ranked = sorted((ours / y, ours, y) for ours, y in timings)
    ratio, ours, y = ranked[len(ranked) // 2]
    spread = f" ({ranked[0][0]:.2g} to {ranked[-1][0]:.2g})" if len(ranked) > 1 else ""
    target = None if most is None else Target("at most", most)
    return Line(work, seconds(ours), f"Y = {seconds(y)}", ratio, "{} Y" + spread, target)


if __name__ == "__main__":
    from benchmarks.workers import pandapower_job, timed_once

    for _ in sys.stdin:
        print(timed_once(*pandapower_job(sys.argv[1]))[0], flush=True)
