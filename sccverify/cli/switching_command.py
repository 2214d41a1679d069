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
        say(f"{chr(10) * bool(number)}Horizon {found['horizon']}")
        if found["reason"]:
            say(f"Not complete. {found['reason']}")
        for proviso in provisos(found):
            say(proviso)
        if found["always_failing"]:
            say(f"Failing in every state, and left aside: {', '.join(found['always_failing'])}.")
        if not found["states"]:
            say("No state is permissible." if found["complete"] else "No permissible state was found.")
        else:
            print_table(
                ["May be closed together", "Use", "Limited by"],
                (
                    [
                        ", ".join(state["closed"]) or "(none)",
                        utilisation(state["utilisation"]),
                        state["limited_by"] or "-",
                    ]
                    for state in found["states"][:_MOST_LINES]
                ),
                right=(1,),
            )
            print_rest(found["states"], _MOST_LINES)
        for line in found["instructions"][:_MOST_LINES]:
            say(f"  - {line['text']}")
        print_rest(found["instructions"], _MOST_LINES)
