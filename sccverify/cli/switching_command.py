"""`sccverify switching`: which switches may be closed together."""

from typing import Annotated, Any

from typer import Option

from sccverify.cli.options import InputFiles, Scenarios
from sccverify.cli.planning_options import Document
from sccverify.cli.terminal import print_rest, print_table, say, utilisation

_MOST_LINES = 30


def command(
    files: InputFiles,
    scenarios: Scenarios,
    document: Document,
    switches: Annotated[
        list[str] | None,
        Option("--switch", metavar="NAME", help="A switch to try. May be repeated. Default: all."),
    ] = None,
) -> None:
    """Find which switches may be closed together, at each horizon.

    Exit status: 0 also if no state is permissible, 2 invalid input, 4 other trouble.
    """
    from sccverify import api
    from sccverify.second_core import second_core_allowed

    study = scenarios.altered(document.load(files, "switching"))
    with second_core_allowed():
        answer = api.switching(study, switches, horizon=scenarios.horizon, regime=scenarios.regime)
    document.give(answer, lambda: _print_horizons(answer.horizons))


def _print_horizons(horizons: list[dict[str, Any]]) -> None:
    from sccverify.planning.instruction import provisos

    for number, found in enumerate(horizons):
        say(("\n" if number else "") + f"Horizon {found['horizon']}")
        for remark in provisos(found):
            say(remark)
        states, lines = found["states"], found["instructions"]
        if states:
            cells = map(_cells, states[:_MOST_LINES])
            print_table(["May be closed together", "Use", "Limited by"], cells, right=(1,))
            print_rest(states, _MOST_LINES)
        else:
            say("No state is permissible." if found["complete"] else "No permissible state was found.")
        for line in lines[:_MOST_LINES]:
            say(f"  - {line['text']}")
        print_rest(lines, _MOST_LINES)


def _cells(state: dict[str, Any]) -> list[str]:
    return [
        ", ".join(state["closed"]) or "(none)",
        utilisation(state["utilisation"]),
        state["limited_by"] or "-",
    ]
