"""The planner's three questions, each as a whole process, beside pandapower's run on the medium grid."""

import random
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from benchmarks.equipment import bay, busbar, relay
from benchmarks.processes import python
from benchmarks.table import Line, megabytes
from benchmarks.yardstick import line_in_y

if TYPE_CHECKING:
    from benchmarks.measurements import Bench

Data = dict[str, Any]

_STATIONS = 20
_COUPLERS = 12
_LINE = {"r_ohm_per_km": 0.12, "x_ohm_per_km": 0.39, "r0_ohm_per_km": 0.32, "x0_ohm_per_km": 1.26}
_TRANSFORMER = {
    **{"sr_mva": 40, "ur_hv_kv": 110, "ur_lv_kv": 21, "uk_percent": 14, "ukr_percent": 0.4},
    **{"vector_group": "Dyn5", "uk0_percent": 13, "rn_lv_ohm": 20},
}
_GENERATOR = {
    "sr_mva": 12,
    "xd_pu": 1.8,
    "ta_s": 0.1,
    "lambda_min": 0.5,
    "ur_kv": 20,
    "cos_phi": 0.8,
    "xdss_pu": 0.15,
}


def area(closed: bool) -> Data:
    """60 buses: a meshed 110 kV ring of 20 stations. Twelve have a 110 kV coupler, and eight one at 20 kV."""
    draw = random.Random(1)
    data: Data = {"format": 1, "project": "Area of 60 buses", "tk_s": 0.5, "tmin_s": 0.05}
    data["horizons"] = [{"name": str(year), "year": year} for year in (2026, 2030, 2035)]
    data["regimes"] = [{"name": "max", "case": "max"}, {"name": "min", "case": "min"}]
    tables = ("buses", "feeders", "lines", "transformers", "generators", "switches", "equipment", "changes")
    buses, feeders, lines, transformers, generators, switches, items, changes = (
        data.setdefault(name, []) for name in tables
    )
    for n in range(_STATIONS):
        split = n < _COUPLERS
        a, b, low = f"S{n} A", f"S{n} B", f"S{n} 20"
        buses += [{"name": name, "un_kv": 110} for name in (a, b)] + [{"name": low, "un_kv": 20}]
        if split:
            switches.append({"name": f"C{n}", "from_bus": a, "to_bus": b, "closed": closed})
        else:
            lines.append({"name": f"Tie {n}", "from_bus": a, "to_bus": b, "length_km": 15, **_LINE})
        for side, bus in (("A", a), ("B", b)):
            name, far = f"L{n}{side}", f"S{(n + 1) % _STATIONS} {side}"
            lines.append(
                {"name": name, "from_bus": bus, "to_bus": far, "length_km": draw.randint(6, 14), **_LINE}
            )
            items += bay(name, bus, name, 123, draw.choice((25, 31.5, 31.5, 40)))
        if n % 3 == 0:
            level = {"ikss_max_ka": 11, "ikss_min_ka": 7, "rx": 0.1, "x0_x1": 2, "r0_x0": 0.1}
            feeders.append({"name": f"Grid {n}", "bus": b if n % 2 else a, **level})
            for year, ikss_ka in (("2030", 12), ("2035", 13)):
                changes.append(
                    {"horizon": year, "element": f"Grid {n}", "field": "ikss_max_ka", "value": ikss_ka}
                )
        if n % 4 == 0:
            generators.append({"name": f"G{n}", "bus": low, "from_year": 2026 + n // 2, **_GENERATOR})
        transformers.append({"name": f"T{n}", "hv_bus": a, "lv_bus": low, **_TRANSFORMER})
        items += [*bay(f"T{n} 20", low, f"T{n}", 24, 16), busbar(f"S{n} tube", a, 123)]
        if n % 2 == 0:
            items.append(relay(f"Relay {n}", a, f"L{n}A", f"S{n + 1} A"))
    return data


def priced_area() -> Data:
    """The area with its couplers closed. Opening one is a measure, at a price that few plans can rule out."""
    draw, data = random.Random(2), area(closed=True)
    data |= {"discount_percent": 6, "currency": "EUR", "measures": []}
    data["costs"] = [{"kind": "breaker", "cost": 90_000}, {"kind": "disconnector", "cost": 25_000}]
    data["costs"] += [{"kind": "current_transformer", "cost": 20_000}]
    for switch in data["switches"]:
        name = f"Split {switch['name']}"
        data["measures"].append({"name": name, "cost": draw.randint(10, 40) * 1000, "yearly_cost": 2000})
        data["changes"].append(
            {"measure": name, "element": switch["name"], "field": "closed", "value": False}
        )
    return data


def hosting_study(grid: Data, items: int) -> Data:
    """The study of `check` at one horizon, with what fails replaced: no answer is a quick 0."""
    import sccverify
    from benchmarks.grids import national_study

    data = national_study(grid, items)
    data["horizons"] = data["horizons"][-1:]
    rows = {row["name"]: row for row in data["equipment"]}
    for found in sccverify.live(sccverify.from_data(data)).check().equipment:
        if found["verdict"] in ("fail", "not_verifiable"):
            row = rows[found["name"]]
            stronger = bay(row["name"], row["bus"], None, 1.1 * 750, 200)[0]
            rows[found["name"]] = stronger | {"name": row["name"], "confirmed": ["all"]}
    return data | {"equipment": list(rows.values())}


def _write(folder: Path, network: Path, items: int) -> None:
    from benchmarks.grids import imported
    from sccverify.readers import write_study

    write_study(area(closed=False), folder / "area.json")
    write_study(priced_area(), folder / "priced_area.json")
    write_study(hosting_study(imported(network), items), folder / "hosting.json")


def planning(bench: "Bench") -> Iterator[Line]:
    buses, items = bench.sizes.medium_grid, 3 * bench.sizes.items // 10
    python("-m", "benchmarks.planning", bench.folder, bench.pegase(buses)[0], items)
    hosted = f"PEGASE {buses:,}, {items:,} items"
    for work, most, command, study, *options in (
        ("`switching`, 60 buses, 12 couplers, 3 horizons", 3, "switching", "area.json"),
        ("`plan`, 60 buses, 12 measures, 3 horizons", 6, "plan", "priced_area.json"),
        (f"`hosting`, {hosted}, converters", 10, "hosting", "hosting.json", "--plant", "converter"),
        (f"`hosting`, {hosted}, synchronous plant", 10, "hosting", "hosting.json", "--plant", "synchronous"),
    ):
        rounds = bench.beside_y(
            1, partial(python, "-m", "sccverify", command, bench.folder / study, *options, "--json")
        )
        line = line_in_y(work, rounds, most)
        yield line._replace(ours=f"{line.ours}, {megabytes(rounds[0].run.peak_mb)}")


if __name__ == "__main__":
    _write(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
