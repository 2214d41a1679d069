"""The jobs that run in processes of their own. Each imports only the program that it measures."""

import gc
import json
import random
import statistics
import sys
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

Answer = dict[str, Any]

_TK_S = 1.0
_STEPS = 9
_MOST_RUNS = 5
_ENOUGH_S = 20


def write_pegase(buses: str, network: str, study: str) -> Answer:
    from benchmarks import grids

    grids.write_pegase(int(buses), Path(network))
    return _write({**grids.imported(Path(network)), "tk_s": _TK_S}, study)


def write_national(network: str, items: str, duty_basis: str, study: str) -> Answer:
    from benchmarks import grids

    return _write(grids.national_study(grids.imported(Path(network)), int(items), duty_basis), study)


def write_earthed(network: str, uncoupled: str, coupled: str) -> Answer:
    from benchmarks import grids

    grid = {**grids.imported(Path(network)), "tk_s": _TK_S}
    grids.add_zero_sequence(grid)
    _write(grid, uncoupled)
    return _write(grids.with_coupled_lines(grid), coupled)


def write_distribution(buses: str, study: str) -> Answer:
    from benchmarks import grids

    return _write(grids.distribution_grid(int(buses)), study)


def write_substations(stations: str, study: str) -> Answer:
    from benchmarks import grids

    return _write(grids.substations_study(int(stations)), study)


def sccverify_currents(study: str) -> Answer:
    import sccverify

    def solve(loaded: sccverify.Study) -> Answer:
        rows = sccverify.currents(loaded, faults=["3ph"])
        return {name: rows.column(name) for name in ("ikss_ka", "ip_ka", "ith_ka")}

    return _timed(lambda: sccverify.load(study), solve)


def sccverify_all_faults(study: str) -> Answer:
    return _timed(*_all_faults_job(study))


def sccverify_in_turns(*studies: str) -> Answer:
    """The round with the median ratio of the second study's time to the first's. One more warms up."""
    rounds = [[timed_once(*_all_faults_job(study)) for study in studies] for _ in range(1 + _STEPS)][1:]
    (first, _), (second, found) = sorted(rounds, key=lambda pair: pair[1][0] / pair[0][0])[_STEPS // 2]
    return {"first": first, "second": second, "currents": int(found["currents"])}


def _all_faults_job(study: str) -> tuple[Callable[[], Any], Callable[[Any], Answer]]:
    import sccverify

    def solve(loaded: sccverify.Study) -> Answer:
        return {"currents": (sccverify.currents(loaded).column("ikss_ka") > 0).sum()}

    return lambda: sccverify.load(study), solve


def live_steps(study: str) -> Answer:
    """Each step opens another line, so that nothing of an earlier one can serve."""
    import sccverify
    from sccverify.study import WhatIf

    loaded = sccverify.load(study)
    first = loaded.scenarios()[0]
    live = sccverify.live(loaded, horizon=first.horizon)
    items = len(live.check().equipment)
    in_service = first.lines.names[first.lines.active].tolist()
    lines = [f"lines:{name}" for name in random.Random(1).sample(in_service, 2 * _STEPS)]
    whole = [_seconds(partial(live.check, open=line)) for line in lines[:_STEPS]]
    verdicts = [_seconds(partial(live.engine.checks, WhatIf.of(open=line))) for line in lines[_STEPS:]]
    return {
        "seconds": statistics.median(whole),
        "verdicts_seconds": statistics.median(verdicts),
        "items": items,
    }


def write_outputs(study: str, folder: str, *forms: str) -> Answer:
    import sccverify

    results = sccverify.check(sccverify.load(study))
    return {form: _seconds(partial(results.write, folder, form)) for form in forms}


def pandapower_currents(network: str) -> Answer:
    return _timed(*pandapower_job(network))


def pandapower_job(network: str) -> tuple[Callable[[], Any], Callable[[Any], Answer]]:
    import pandapower
    from pandapower.shortcircuit import calc_sc

    def solve(net: Any) -> Answer:
        calc_sc(net, fault="3ph", case="max", ip=True, ith=True, kappa_method="C", tk_s=_TK_S)
        return {name: net.res_bus_sc[name].to_numpy() for name in ("ikss_ka", "ip_ka", "ith_ka")}

    return lambda: pandapower.from_json(network), solve


def power_grid_model_currents(study: str) -> Answer:
    from benchmarks.power_grid_model_peer import initial_currents_ka, model_of

    data = json.loads(Path(study).read_text())
    buses = len(data["buses"])
    # Compiled ahead of time, it needs no warm-up; one run of its batch takes minutes on the largest grid.
    model = model_of(data)
    start = time.perf_counter()
    ikss_ka = initial_currents_ka(model, buses)
    return {"seconds": time.perf_counter() - start, "ikss_ka": ikss_ka.tolist()}


def count_results(results: str) -> Answer:
    document = json.loads(Path(results).read_text(encoding="utf-8"))
    items = document["equipment"]
    return {
        "verdicts": Counter(item["verdict"] for item in items),
        "checks": len(document["checks"]),
        "with_headroom": sum(item["headroom_ka"] is not None for item in items),
        "with_remedies": sum(bool(item["remedies"]) for item in items),
    }


def _write(data: dict[str, Any], study: str) -> Answer:
    from sccverify.readers import write_study

    write_study(data, Path(study))
    return {}


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def timed_once(load: Callable[[], Any], solve: Callable[[Any], Answer]) -> tuple[float, Answer]:
    gc.collect()
    grid = load()
    gc.collect()
    start = time.perf_counter()
    currents = solve(grid)
    return time.perf_counter() - start, currents


def _timed(load: Callable[[], Any], solve: Callable[[Any], Answer]) -> Answer:
    """The median after one run to warm up. Each run gets a freshly loaded grid, so no result is reused."""
    seconds: list[float] = []
    while len(seconds) <= _MOST_RUNS and sum(seconds[1:]) < _ENOUGH_S:
        took, currents = timed_once(load, solve)
        seconds.append(took)
    return {"seconds": statistics.median(seconds[1:]), **{key: ka.tolist() for key, ka in currents.items()}}


if __name__ == "__main__":
    answer_file, job, *arguments = sys.argv[1:]
    Path(answer_file).write_text(json.dumps(globals()[job](*arguments)))
