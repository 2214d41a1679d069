"""Printing: plain tables, notes and JSON. Users' text is never read as markup or control codes."""

import sys
from collections.abc import Iterable, Mapping, Sequence, Sized

from typer import echo, style

from sccverify.messages import Note

_COLOURS = {"pass": "green", "marginal": "yellow", "fail": "red", "not_verifiable": "magenta"}
_CONTROL_CODES = dict.fromkeys([*range(9), *range(11, 32), *range(127, 160)], "\N{REPLACEMENT CHARACTER}")
MOST_NAMES_IN_A_NOTE = 6


def say(text: str = "", *, error: bool = False) -> None:
    echo(text.translate(_CONTROL_CODES), err=error)


def figure(value: float | None, decimals: int = 2) -> str:
    return "-" if value is None or value != value else f"{value:.{decimals}f}"


def utilisation(value: float | None, verdict: str | None = None, marginal_at: float = 0.9) -> str:
    from sccverify.report.figures import percent

    return "-" if value is None else percent(value, verdict, "en", marginal_at)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], right: Iterable[int] = ()) -> None:
    """Aligned columns; those at the positions `right` are set flush right. Nothing is cut off."""
    lines = [[" ".join(cell.split()).translate(_CONTROL_CODES) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    flush_right = set(right)
    for number, line in enumerate(lines):
        cells = []
        for position, (cell, width) in enumerate(zip(line, widths, strict=True)):
            padding = " " * (width - len(cell))
            if number == 0 or cell in _COLOURS:
                cell = style(cell, fg=_COLOURS.get(cell), bold=True)
            cells.append(padding + cell if position in flush_right else cell + padding)
        echo("  ".join(cells).rstrip())


def footnote_marks(reasons: Iterable[str | None]) -> dict[str, str]:
    """[1], [2] and so on, so that each reason is printed once under a table."""
    return {text: f"[{number}]" for number, text in enumerate(dict.fromkeys(filter(None, reasons)), start=1)}


def print_footnotes(marks: Mapping[str, str]) -> None:
    for text, mark in marks.items():
        say(f"{mark} {text}")


def print_rest(rows: Sized, most: int | None, advice: str = "--json and --report list them.") -> None:
    """Ends a list of which only the first `most` rows were printed."""
    if most is not None and len(rows) > most:
        say(f"… and {len(rows) - most} more. {advice}")


def print_list(heading: str, entries: Iterable[str]) -> None:
    """A heading and a line for each entry; nothing if there are no entries."""
    if lines := [f"  - {entry}" for entry in entries]:
        say("\n".join([f"\n{heading}:", *lines]))


def print_notes(heading: str, notes: Sequence[Note], most_names: int | None = MOST_NAMES_IN_A_NOTE) -> None:
    print_list(heading, (note.text(most_names=most_names) for note in notes))


def print_basis(assumptions: Sequence[Note], warnings: Sequence[Note], scope: Sequence[Note]) -> None:
    print_notes("Assumptions", assumptions)
    print_notes("Warnings", warnings)
    print_notes("Limits of scope", scope)


def print_written(files: Sequence[object], as_json: bool) -> None:
    """Name the files that were written, on standard error if JSON is printed."""
    if files:
        say(f"\nWrote {', '.join(map(str, files))}.", error=as_json)


def print_json(document: object) -> None:
    """`document` may hold Rows."""
    from sccverify.report.json_output import json_chunks

    sys.stdout.flush()
    sys.stdout.buffer.writelines(json_chunks(document))
    sys.stdout.buffer.flush()
