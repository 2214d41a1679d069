"""`sccverify columns`: a draft of the column map for a register or an operator's table."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sccverify.cli.options import Force, RulePaths, refuse_existing, rulebook_of
from sccverify.cli.terminal import say
from sccverify.problems import InputError

_DEFAULT_PATH = Path("columns.yaml")


def command(
    table: Annotated[Path, Argument(metavar="TABLE", help="A CSV file or a workbook, as it is kept.")],
    output: Annotated[
        Path, Option("-o", "--output", metavar="MAP", help="The YAML file to write.")
    ] = _DEFAULT_PATH,
    fault_levels: Annotated[
        bool | None,
        Option(
            "--fault-levels/--register",
            help="An operator's table of fault levels, or a register of equipment. Default: by its headers.",
        ),
    ] = None,
    rules: RulePaths = None,
    force: Force = False,
) -> None:
    """Draft the column map of a register or an operator's table, for you to correct."""
    from sccverify.files.atomic import write_whole
    from sccverify.readers.map_draft import draft_map

    if output.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(f"A drafted map is YAML, but {output.name} is not named so. End the name in .yaml.")
    refuse_existing(output, force)
    draft = draft_map(table, rulebook_of(rules).packs, of_levels=fault_levels)
    write_whole(output, draft.text(table.name).encode())
    say(f"Wrote {output}, for {'a table of fault levels' if draft.of_levels else 'a register of equipment'}:")
    for line in draft.lines:
        say(f"  {line.entry}    {line.caveat}".rstrip())
    for advice in draft.advice:
        say(advice)
    guesses = sum(bool(line.caveat) for line in draft.lines)
    marks = f', settle the {guesses} marked with "?"' if guesses else ""
    use = f"import {table} -o study.yaml" if draft.of_levels else f"check STUDY --equipment {table}"
    use += "".join(f" --rules {path}" for path in rules or ())
    say(f"\nRead every line{marks}, and then run: sccverify {use} --columns {output}")
