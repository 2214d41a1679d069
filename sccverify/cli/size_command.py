"""`sccverify size`: the smallest catalog type for every item that has none."""

from pathlib import Path
from typing import Annotated, Any

from typer import Exit, Option

from sccverify.cli.options import (
    AsJson,
    InputFiles,
    keeping_a_copy,
)
from sccverify.cli.terminal import print_json, print_notes, print_table, print_written, say, utilisation
from sccverify.messages import Notes
from sccverify.problems import InputError


def command(
    files: InputFiles,
    output: Annotated[
        Path | None,
        Option(
            "-o", "--output", metavar="FILE", help="Write the completed study, with schedule and order list."
        ),
    ] = None,
    schedule: Annotated[
        Path | None, Option("--schedule", metavar="FILE", help="The schedule, as .csv, .xlsx or .ods.")
    ] = None,
    order: Annotated[
        Path | None, Option("--order", metavar="FILE", help="The order list, as .csv, .xlsx or .ods.")
    ] = None,
    max_utilisation: Annotated[
        float | None, Option("--max-utilisation", metavar="SHARE", help="Such as 0.8. Default: marginal_at.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Choose the smallest catalog type that passes, for equipment that has none.

    Exit status: 1 if nothing fits for some item.
    """
    from sccverify import api
    from sccverify.readers import write_table

    lists = _list_paths(output, schedule=schedule, order=order)
    files.refuse_overwriting(output, *lists.values())
    sizing = api.size(files.load(), max_utilisation=max_utilisation)
    if as_json:
        print_json(sizing.to_dict())
    else:
        _print_choices(sizing.sized)
        _print_caveats(sizing.sized)
        print_notes("Warnings", sizing.warnings)
    written = []
    if output:
        with keeping_a_copy(output):
            api.save(sizing.study, output)
        written.append(output)
    rows = {"schedule": map(_schedule_row, sizing.sized), "order": map(_order_row, sizing.order)}
    for name, path in lists.items() if sizing.sized else ():
        write_table(list(rows[name]), path)
        written.append(path)
    print_written(written, as_json)
    raise Exit(0 if sizing.complete else 1)


def _list_paths(study: Path | None, **named: Path | None) -> dict[str, Path]:
    """The files of the schedule and the order list. By default they lie beside the completed study."""
    paths = {name: study.parent / f"{study.stem}-{name}.csv" for name in named} if study else {}
    for name, path in ((name, path) for name, path in named.items() if path):
        others = {other.resolve() for other in (study, *paths.values()) if other and other != paths.get(name)}
        if path.suffix.lower() not in (".csv", ".xlsx", ".ods") or path.resolve() in others:
            raise InputError(
                f"--{name} {path.name}: name a file of its own that ends in .csv, .xlsx or .ods."
            )
        paths[name] = path
    return paths


def _in_words(figures: dict[str, Any]) -> str:
    return ", ".join(
        f"{field} {value if isinstance(value, str) else format(value, 'g')}"
        for field, value in figures.items()
    )


def _schedule_row(row: dict[str, Any]) -> dict[str, Any]:
    from sccverify.verify.sizing.schedule import RATINGS

    what = {name: row[name] for name in ("equipment", "kind", "bus", "type")}
    ratings = {name: row["ratings"].get(name) for name in RATINGS}
    why = {name: value for name, value in row.items() if name not in ("required", "ratings")}
    others = {name: value for name, value in row["ratings"].items() if name not in RATINGS}
    words = {name: _in_words(row[name]) for name in ("also", "settings")} | {
        "other_ratings": _in_words(others)
    }
    return what | ratings | why | words | {"utilisation": row["utilisation"] and round(row["utilisation"], 4)}


def _order_row(row: dict[str, Any]) -> dict[str, Any]:
    return row | {"with": _in_words(row["with"]), "equipment": ", ".join(row["equipment"])}


def _print_choices(rows: list[dict[str, Any]]) -> None:
    if not rows:
        say("Nothing to size: every item has a type or ratings. Remove these from the items to be sized.")
        return
    print_table(
        ["Equipment", "Type", "Use", "Governing rule", "Runner-up"],
        (
            [
                row["equipment"],
                row["type"] or "none: see below",
                utilisation(row["utilisation"]),
                row["rule"] or "-",
                row["runner_up"] or "-",
            ]
            for row in rows
        ),
        right=(2,),
    )
    details = [row for row in rows if row["also"] or not row["type"]]
    if details:
        say()
    for row in details:
        advice = f"order it with {_in_words(row['also'])}." if row["type"] else row["reason"]
        say(f"{row['equipment']}: {advice}")


def _print_caveats(rows: list[dict[str, Any]]) -> None:
    notes = Notes()
    for row in (row for row in rows if row["note"]):
        notes.warn(row["note"], [row["equipment"]])
    print_notes("The catalog's caveats", notes.warnings)
