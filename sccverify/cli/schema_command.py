"""`sccverify schema`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Option, echo

from sccverify.cli.options import RulePaths, rulebook_of


def command(
    markdown: Annotated[bool, Option("--markdown", help="A reference of every field, for people.")] = False,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="FILE", help="Write it to a file.")
    ] = None,
    rules: RulePaths = None,
) -> None:
    """Print the JSON Schema of a study, with which an editor completes and checks fields."""
    from sccverify.files.atomic import write_whole
    from sccverify.readers.field_reference import field_reference
    from sccverify.study import json_schema

    packs = rulebook_of(rules).packs if rules else None
    text = field_reference(packs) if markdown else json.dumps(json_schema(packs), indent=2) + "\n"
    if output is None:
        echo(text.encode(), nl=False)
    else:
        write_whole(output, text.encode())
