"""`sccverify hosting`: the largest new plant that each bus can take."""

from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from sccverify.cli.options import InputFiles, Scenarios
from sccverify.cli.planning_options import Document
from sccverify.cli.terminal import print_notes, print_rest, print_table, say
from sccverify.messages import Notes

if TYPE_CHECKING:
    from sccverify.planning.hosting import Hosting

_MOST_BUSES = 60


def command(
    files: InputFiles,
    scenarios: Scenarios,
    document: Document,
    like: Annotated[
        str | None,
        Option("--like", metavar="SOURCE", help="Copy the per-unit data of this source of the study."),
    ] = None,
    plant: Annotated[
        str | None, Option("--plant", metavar="KIND", help="Take typical data: converter or synchronous.")
    ] = None,
    buses: Annotated[
        list[str] | None, Option("--bus", metavar="NAME", help="A bus to try. May be repeated. Default: all.")
    ] = None,
) -> None:
    """Find the largest new plant that each bus can take, before any item anywhere fails."""
    from sccverify import api

    study = scenarios.altered(document.load(files, "hosting"))
    answer = api.hosting(
        study, like=like, plant=plant, buses=buses, horizon=scenarios.horizon, regime=scenarios.regime
    )
    document.give(answer, lambda: _print_limits(answer, None if buses else _MOST_BUSES))


def _print_limits(answer: "Hosting", most: int | None) -> None:
    by_bus = list(answer.by_bus().items())
    shown = by_bus[:most]
    say(f"{answer.plant}: the most that each bus can take, in MVA.\n")
    horizons = [row["horizon"] for row in by_bus[0][1]]
    print_table(
        ["Bus", *horizons, "Limited by"],
        ([bus, *map(_figure, rows), _limits(rows)] for bus, rows in shown),
        right=range(1, 1 + len(horizons)),
    )
    print_rest(by_bus, most, "Name some buses with --bus, or use --json or --report.")
    reasons = Notes()
    for row in (row for _, rows in shown for row in rows if row["reason"]):
        reasons.inform(row["reason"], [row["bus"]])
    print_notes("Reasons", reasons.warnings[:_MOST_BUSES])
    say(f"\n{answer.figures}")


def _figure(row: dict[str, Any]) -> str:
    return "-" if row["mva"] is None else f"{row['mva']:.10g}"


def _limits(rows: list[dict[str, Any]]) -> str:
    items = (f"{row['limited_by']} ({row['rule']})" for row in rows if row["limited_by"])
    return ", then ".join(dict.fromkeys(items)) or "-"
