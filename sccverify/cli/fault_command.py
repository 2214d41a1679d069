"""`sccverify fault`: one fault in depth."""

from pathlib import Path
from typing import Annotated

from typer import Option

from sccverify.cli.options import (
    AsJson,
    Scenarios,
    StudyFiles,
)
from sccverify.cli.terminal import print_json, say

_RESISTANCE_HELP = (
    "Fault resistance in ohms, or PE 134's: line-heating (5), telecom-shielded (15), telecom-unshielded (50)."
)


def command(
    files: StudyFiles,
    scenarios: Scenarios,
    fault: Annotated[str, Option("--fault", metavar="TYPE", help="3ph, 2ph, 2phe or 1ph.")],
    bus: Annotated[str | None, Option("--bus", metavar="NAME", help="The faulted bus.")] = None,
    line: Annotated[str | None, Option("--line", metavar="NAME", help="The faulted line.")] = None,
    at: Annotated[
        float | None, Option("--at", metavar="FRACTION", help="Where on it: 0 at from_bus, 1 at to_bus.")
    ] = None,
    rf_ohm: Annotated[str, Option("--rf-ohm", metavar="R", help=_RESISTANCE_HELP)] = "0",
    second_bus: Annotated[
        str | None,
        Option("--second-bus", metavar="NAME", help="With 1ph: a double earth fault's other place."),
    ] = None,
    show_bus: Annotated[
        str | None,
        Option(
            "--show-bus", metavar="NAME", help="A bus whose currents and voltages are shown and plotted too."
        ),
    ] = None,
    show_all: Annotated[bool, Option("--all", help="Print every row of the long tables.")] = False,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="DIR", help="Write SVG plots and fault.json here.")
    ] = None,
    language: Annotated[
        str | None, Option("--language", metavar="CODE", help="Of the plots: en or ro. Default: the study's.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Work out one fault in depth, at a bus or along a line.

    The scenario is the last horizon and the first max regime, unless others are named.
    """
    from sccverify import api
    from sccverify.cli.fault_tables import print_fault

    study = scenarios.altered(files.load())
    analysis = api.fault(
        study,
        bus=bus,
        line=line,
        at=at,
        fault=fault,
        rf_ohm=rf_ohm,
        second_bus=second_bus,
        horizon=scenarios.horizon,
        regime=scenarios.regime,
    )
    shown = None if show_bus is None else analysis.at_bus(show_bus)
    written = []
    if output is not None:
        from sccverify.report.fault_plots import write_fault_plots

        written = write_fault_plots(
            analysis, output, bus=show_bus, language=language or study.language or "en"
        )
    if as_json:
        print_json(analysis.to_dict())
        return
    print_fault(analysis, shown, every_row=show_all)
    if written:
        say(f"\nWrote into {output}: {', '.join(path.name for path in written)}")
