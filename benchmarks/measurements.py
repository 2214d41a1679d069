"""What is measured, and the target of each figure."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from benchmarks import national
from benchmarks.agreement import agreement
from benchmarks.planning import planning
from benchmarks.processes import ROOT, Run, check, median_run, python, worker
from benchmarks.serving import serving
from benchmarks.table import Line, Target, megabytes, seconds
from benchmarks.yardstick import Round, rounds_beside_y

_STARTUP_RUNS = 7


@dataclass(frozen=True)
class Sizes:
    large_grid: int = 9241
    medium_grid: int = 2869
    items: int = 20_000
    distribution_buses: int = 100_000
    substations: int = 50


SMALL = Sizes(large_grid=1354, medium_grid=1354, items=3000, distribution_buses=20_000, substations=12)


@dataclass
class Bench:
    folder: Path
    sizes: Sizes

    def pegase(self, buses: int) -> tuple[Path, Path]:
        """pandapower's file and the study imported from it."""
        network, study = self.folder / f"pandapower{buses}.json", self.folder / f"pegase{buses}.json"
        if not study.exists():
            worker("write_pegase", buses, network, study)
        return network, study

    def beside_y(self, rounds: int, measure: Callable[[], Run]) -> list[Round]:
        count = rounds if self.sizes is not SMALL else 1
        return rounds_beside_y(self.pegase(self.sizes.medium_grid)[0], count, measure)


def large_grid(bench: Bench) -> Iterator[Line]:
    return _currents(bench, bench.sizes.large_grid, Target("at least", 100), Target("at least", 20))


def medium_grid(bench: Bench) -> Iterator[Line]:
    return _currents(bench, bench.sizes.medium_grid, Target("at least", 20), None)


def _currents(bench: Bench, buses: int, speed: Target, memory: Target | None) -> Iterator[Line]:
    grid, (network, study) = f"PEGASE {buses:,}", bench.pegase(buses)
    ours = worker("sccverify_currents", study)
    theirs = worker("pandapower_currents", network)
    yield _faster(f"{grid}: three-phase currents", ours, "pandapower", theirs, speed)
    figures = megabytes(ours.peak_mb), f"pandapower {megabytes(theirs.peak_mb)}"
    yield Line(f"{grid}: peak memory", *figures, theirs.peak_mb / ours.peak_mb, "{} times less", memory)
    yield from agreement(grid, "pandapower", ours.answer, theirs.answer)
    theirs = worker("power_grid_model_currents", study)
    peer = f'power-grid-model (I"k alone, {megabytes(theirs.peak_mb)})'
    yield _faster(f"{grid}: three-phase currents", ours, peer, theirs)
    yield from agreement(grid, "power-grid-model", ours.answer, theirs.answer)


def coupled_lines(bench: Bench) -> Iterator[Line]:
    buses = bench.sizes.large_grid
    studies = bench.folder / "uncoupled.json", bench.folder / "coupled.json"
    worker("write_earthed", bench.pegase(buses)[0], *studies)
    found = worker("sccverify_in_turns", *studies).answer
    uncoupled, coupled = Run(found["first"], 0), Run(found["second"], 0)
    if found["currents"] != 4 * buses:
        raise ValueError("The grid with coupled lines lacks currents.")
    work = f"PEGASE {buses:,}: four fault types, a tenth of the lines coupled"
    yield _times(work, coupled, "uncoupled", uncoupled, Target("at most", 1.5))


def scaling(bench: Bench) -> Iterator[Line]:
    most = bench.sizes.distribution_buses
    solved, whole = {}, {}
    for buses in (most // 10, most):
        study = bench.folder / f"distribution{buses}.json"
        worker("write_distribution", buses, study)
        solved[buses] = worker("sccverify_all_faults", study)
        if solved[buses].answer["currents"] != 4 * buses:
            raise ValueError(f"The distribution grid of {buses:,} buses lacks currents.")
        whole[buses] = python("-m", "sccverify", "currents", study, "--json")
    work, fewer, target = f"Distribution grid, {most:,} buses", f"{most // 10:,} buses", Target("at most", 13)
    yield _times(f"{work}: four fault types", solved[most], fewer, solved[most // 10], target)
    yield _times(f"{work}: `currents --json`, whole process", whole[most], fewer, whole[most // 10], target)
    large, small = whole[most].peak_mb, whole[most // 10].peak_mb
    figures = megabytes(large), f"{fewer} {megabytes(small)}"
    yield Line(f"{work}: its peak memory", *figures, large / small, "{} times as much", target)


def startup(bench: Bench) -> Iterator[Line]:
    example = ROOT / "examples" / "substation.yaml"
    rounds = [
        (
            python("-c", "import pandapower"),
            check(example, bench.folder / "example", "--format", "json"),
            python("-m", "sccverify", "--help"),
        )
        for _ in range(1 + _STARTUP_RUNS)
    ]
    theirs, checked, helped = (median_run(list(runs)) for runs in zip(*rounds[1:], strict=True))
    peer = "`import pandapower`"
    yield _times("`check` of the substation example", checked, peer, theirs, Target("at most", 1 / 4))
    yield _times("`--help`", helped, peer, theirs, Target("at most", 1 / 6))


def pdf(bench: Bench) -> Iterator[Line]:
    stations, study = bench.sizes.substations, bench.folder / "substations.json"
    worker("write_substations", stations, study)
    runs = {}
    for jobs in (1, 2):
        folder = bench.folder / f"pdf{jobs}"
        runs[jobs] = check(study, folder, "--format", "pdf", "--jobs", jobs)
        if (written := len(list(folder.rglob("*.pdf")))) != stations + 1:
            raise ValueError(f"{written} PDFs were written for {stations} substations and their summary.")
    yield _faster(
        f"PDFs of {stations} substations, two cores", runs[2], "one core", runs[1], Target("at least", 1.6)
    )


def _faster(work: str, ours: Run, peer: str, theirs: Run, target: Target | None = None) -> Line:
    figures = seconds(ours.seconds), f"{peer} {seconds(theirs.seconds)}"
    return Line(work, *figures, theirs.seconds / ours.seconds, "{} times faster", target)


def _times(work: str, ours: Run, peer: str, theirs: Run, target: Target) -> Line:
    figures = seconds(ours.seconds), f"{peer} {seconds(theirs.seconds)}"
    return Line(work, *figures, ours.seconds / theirs.seconds, "{} times as long", target)


MEASUREMENTS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    "startup": startup,
    "medium": medium_grid,
    "large": large_grid,
    "coupled": coupled_lines,
    "check": national.whole_check,
    "live": national.live_steps,
    "outputs": national.outputs,
    "first": national.first_run,
    "items": national.more_items,
    "pdf": pdf,
    "serve": serving,
    "planning": planning,
    "scaling": scaling,
}
