"""`sccverify currents`: the fault currents at every bus."""

from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Annotated, Any

from typer import Option

from sccverify.cli.options import (
    AsJson,
    Scenarios,
    StudyFiles,
)
from sccverify.cli.terminal import (
    figure,
    footnote_marks,
    print_basis,
    print_footnotes,
    print_json,
    print_table,
    say,
)

_CURRENTS = {
    "ikss_ka": 'I"k',
    "ip_ka": "ip",
    "ib_ka": "Ib",
    "idc_ka": "idc",
    "ik_ka": "Ik",
    "ith_ka": "Ith",
    "ike_ka": "to earth",
}


def command(
    files: StudyFiles,
    scenarios: Scenarios,
    fault: Annotated[
        list[str] | None,
        Option("--fault", metavar="TYPES", help="Some of 3ph,2ph,2phe,1ph. Default: the study's."),
    ] = None,
    reactance: Annotated[
        str,
        Option("--reactance", metavar="WHICH", help="The machines': subtransient, transient or synchronous."),
    ] = "subtransient",
    as_json: AsJson = False,
) -> None:
    """Compute the fault currents at every bus."""
    from sccverify import api

    faults = None if fault is None else ",".join(fault)
    study = scenarios.altered(files.load())
    currents = api.currents(
        study, faults, horizon=scenarios.horizon, regime=scenarios.regime, reactance=reactance
    )
    if as_json:
        print_json(currents.document())
        return
    for number, (scenario, rows) in enumerate(groupby(currents, lambda row: (row["horizon"], row["regime"]))):
        say(("\n" if number else "") + "Horizon {}, regime {}. Currents in kA.".format(*scenario))
        _print_scenario(list(rows))
    if not len(currents):
        say("No bus has a current of these fault types in these scenarios.")
    print_basis(currents.assumptions, currents.warnings, currents.scope)


def _print_scenario(rows: Sequence[Mapping[str, Any]]) -> None:
    marks = footnote_marks(row["reason"] for row in rows)
    header = ["Bus", "Fault", *_CURRENTS.values(), 'S"k MVA', "X/R", "Notes"]
    print_table(header, (_cells(row, marks) for row in rows), right=range(2, len(header) - 1))
    print_footnotes(marks)


def _cells(row: Mapping[str, Any], marks: Mapping[str, str]) -> list[str]:
    remarks = [marks[row["reason"]]] if row["reason"] else []
    if row["fault"] == "3ph":
        if row["near_generator"]:
            remarks.append("near generator")
        if (row["motor_share"] or 0) >= 0.005:
            remarks.append(f"motors {row['motor_share']:.0%}")
    currents = (figure(row[key], 3 if (row[key] or 1) < 1 else 2) for key in _CURRENTS)
    powers = figure(row["skss_mva"], 1), figure(row["x_r"], 1)
    return [row["bus"], row["fault"], *currents, *powers, ", ".join(remarks)]
