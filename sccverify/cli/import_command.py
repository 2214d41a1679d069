"""`sccverify import`: a network or a study, written as a study."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from sccverify.cli.options import AsJson, CatalogPaths, ColumnsMap, RulePaths, keeping_a_copy
from sccverify.cli.terminal import print_json, print_notes, say
from sccverify.messages import Note, Notes
from sccverify.problems import InputError, Problem

if TYPE_CHECKING:
    from sccverify.readers.conversion import ImportReport

_MOST_NAMES = 20


def command(
    source: Annotated[
        Path,
        Argument(
            metavar="SOURCE",
            help="pandapower, CGMES, PSS/E, DGS, an operator's table, or a study.",
        ),
    ],
    target: Annotated[
        Path,
        Option(
            "-o", "--output", metavar="STUDY", help=".yaml, .json, .xlsx, .ods, or a folder for CSV files."
        ),
    ],
    taps: Annotated[bool, Option("--taps", help="Apply tap positions instead of rated ratios.")] = False,
    fill: Annotated[
        list[str] | None,
        Option("--fill", metavar="TABLE.FIELD=VALUE", help="Fill a column's empty cells. May be repeated."),
    ] = None,
    columns: ColumnsMap = None,
    catalog: CatalogPaths = None,
    rules: RulePaths = None,
    as_json: AsJson = False,
) -> None:
    """Make a study of another program's network, or convert a study to another form."""
    from sccverify.readers.conversion import import_study

    if wrong := [text for text in fill or () if "=" not in text]:
        raise InputError(f'--fill "{wrong[0]}" has no value. Put = and the value after it.')
    values = {key.strip(): value for key, _, value in (text.partition("=") for text in fill or ())}
    with keeping_a_copy(target):
        report = import_study(
            source, target, taps=taps, catalog=catalog or (), fill=values, columns=columns, rules=rules or ()
        )
    if as_json:
        print_json(report.to_dict())
    else:
        _print_report(report)


def _print_report(report: "ImportReport") -> None:
    """The gravest comes last, where it stays on the screen."""
    gaps = _grouped(report.gaps)
    say(f"Wrote {report.target}: {', '.join(f'{table} {count}' for table, count in report.rows.items())}.")
    print_notes("Assumed or left out", report.assumptions, _MOST_NAMES)
    print_notes("Missing, so that some results will be unknown", report.missing, _MOST_NAMES)
    print_notes("To fill in or correct before the study can be used", gaps, _MOST_NAMES)
    if gap := next((gap for gap in report.gaps if gap.place and gap.field), None):
        say(f"  To fill a field in all rows at once, import again with --fill {gap.place}.{gap.field}=VALUE.")
    if any(len(note.subjects) > _MOST_NAMES for note in (*report.assumptions, *report.missing, *gaps)):
        say("\nWith --json, every name is listed.")
    print_notes("WARNING: currents may be too low", report.warnings, None)


def _grouped(gaps: Sequence[Problem]) -> tuple[Note, ...]:
    notes = Notes()
    for gap in gaps:
        notes.assume(f"{gap.place}: {gap.message}", [gap.element] if gap.element else None)
    return notes.assumptions
