"""The whole job on a national grid. Y is pandapower's three-phase run on the medium grid."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks.processes import Run, check, median_run, worker
from benchmarks.table import Line, Target, megabytes, seconds
from benchmarks.yardstick import line_in_y

if TYPE_CHECKING:
    from benchmarks.measurements import Bench

_ROUNDS, _CHECK_ROUNDS = 3, 5
_OUTPUTS = {"csv": ("CSV", 0.5), "html": ("the page", 0.7), "xlsx": ("the workbook", 4)}


def whole_check(bench: "Bench") -> Iterator[Line]:
    items, lines = bench.sizes.items, {}
    for basis in ("bus", "bay"):
        study, work = _study(bench, items, basis), f"`check`, {items:,} items, {basis} duty"
        rounds = bench.beside_y(_CHECK_ROUNDS, partial(_to_json, study, bench.folder / basis))
        run, lines[basis] = median_run([one.run for one in rounds]), line_in_y(work, rounds, 1)
        if basis == "bus":
            yield lines[basis]
        else:
            bay, bus = lines["bay"].result, lines["bus"].result
            yield Line(
                work,
                f"{bay:.3g} Y",
                f"bus duty {bus:.3g} Y",
                bay / bus,
                "{} times as long",
                Target("at most", 2),
            )
        most = Target("at most", 0.7) if basis == "bus" else Target("under", 2)
        yield Line(f"{work}: peak memory", megabytes(run.peak_mb), "", run.peak_mb / 1000, "{} GB", most)
        yield _results_line(work, bench.folder / basis / "results.json", items)


def live_steps(bench: "Bench") -> Iterator[Line]:
    items = bench.sizes.items
    rounds = bench.beside_y(_ROUNDS, partial(worker, "live_steps", _study(bench, items)))
    work, steps = f"`live`, {items:,} items, one horizon", rounds[0].run.answer
    yield line_in_y(f"{work}: a switching step", rounds, 0.1)
    yield line_in_y(f"{work}: its verdicts alone", rounds, None, "verdicts_seconds")
    # The relays of lines that are built later have no part in the first horizon.
    yield Line(f"{work}: items judged", "", "", steps["items"], "{} items", Target("at least", 0.99 * items))
    worker("write_substations", 30, ring := bench.folder / "ring.json")
    rounds = bench.beside_y(1, partial(worker, "live_steps", ring))
    yield line_in_y("`live`, 60 buses, 810 items: a switching step", rounds, None)


def outputs(bench: "Bench") -> Iterator[Line]:
    job = "write_outputs", _study(bench, bench.sizes.items), bench.folder / "outputs", *_OUTPUTS
    rounds = bench.beside_y(_ROUNDS, partial(worker, *job))
    for form, (name, most) in _OUTPUTS.items():
        yield line_in_y(f"Writing {name}, {bench.sizes.items:,} items", rounds, most, form)


def first_run(bench: "Bench") -> Iterator[Line]:
    study, empty_cache = _study(bench, bench.sizes.items), {"NUMBA_CACHE_DIR": str(bench.folder / "numba")}
    first, second = (_to_json(study, bench.folder / "first", empty_cache) for _ in range(2))
    figures = seconds(first.seconds), f"the second {seconds(second.seconds)}"
    work = "The first large `check`, which compiles the solver"
    yield Line(work, *figures, first.seconds - second.seconds, "{} s more", Target("at most", 5))


def more_items(bench: "Bench") -> Iterator[Line]:
    items, target = bench.sizes.items, Target("at most", 11)
    few, many = (_to_json(_study(bench, count), bench.folder / "items") for count in (items, 10 * items))
    work, fewer = f"`check`, {10 * items:,} items", f"{items:,} items"
    figures = seconds(many.seconds), f"{fewer} {seconds(few.seconds)}"
    yield Line(work, *figures, many.seconds / few.seconds, "{} times as long", target)
    figures = megabytes(many.peak_mb), f"{fewer} {megabytes(few.peak_mb)}"
    yield Line(f"{work}: peak memory", *figures, many.peak_mb / few.peak_mb, "{} times as much", target)


def _study(bench: "Bench", items: int, basis: str = "bus") -> Path:
    if not (study := bench.folder / f"national_{items}_{basis}.json").exists():
        worker("write_national", bench.pegase(bench.sizes.large_grid)[0], items, basis, study)
    return study


def _to_json(study: Path, folder: Path, environment: dict[str, str] | None = None) -> Run:
    return check(study, folder, "--format", "json", environment=environment)


def _results_line(work: str, results: Path, items: int) -> Line:
    counts = worker("count_results", results).answer
    verdicts = ", ".join(f"{count:,} {verdict}" for verdict, count in sorted(counts["verdicts"].items()))
    done = f"{counts['checks']:,} checks; {verdicts}; {counts['with_remedies']:,} with remedies"
    judged = sum(counts["verdicts"].values())
    return Line(f"{work}: results", done, "", judged, "{} items", Target("at least", items))
