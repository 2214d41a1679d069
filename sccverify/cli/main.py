"""The `sccverify` command: its subcommands, and the exit status of everything that goes wrong."""

import atexit
import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from sccverify.cli.options import with_groups_spread
from sccverify.cli.progress_bar import progress_bar
from sccverify.cli.terminal import say
from sccverify.problems import InputError
from sccverify.version import __version__

INVALID_INPUT = 2
OTHER_TROUBLE = 4
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_COMMANDS = (
    *("check", "currents", "fault", "size", "explain", "diff", "serve"),
    *("switching", "hosting", "plan"),
    *("import", "columns", "init", "catalog", "rules", "schema"),
)

app = typer.Typer(
    no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
for _name in _COMMANDS:
    _command = import_module(f"sccverify.cli.{_name}_command").command
    if isinstance(_command, typer.Typer):
        app.add_typer(_command, name=_name)
    else:
        app.command(_name)(with_groups_spread(_command))


def _print_version(asked: bool) -> None:
    if asked:
        say(f"sccverify {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Verify substation equipment against short circuits (IEC 60909, PE 134)."""


def main(arguments: list[str] | None = None) -> None:
    """Run the command. It always ends in SystemExit, and status 1 is kept for a verdict."""
    # By default the collector searches a large study's many small objects again and again, and finds little.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # and it would search them all once more at the end
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        with progress_bar():
            app(arguments, prog_name="sccverify")
    except InputError as error:
        say(str(error), error=True)
        sys.exit(INVALID_INPUT)
    except OSError as error:
        say(str(error), error=True)
        sys.exit(OTHER_TROUBLE)
    except Exception as error:
        if os.environ.get("SCCVERIFY_TRACEBACK"):
            raise
        say(f"sccverify has hit a fault of its own: {type(error).__name__}: {error}", error=True)
        say("Please report it. SCCVERIFY_TRACEBACK=1 shows where it happened.", error=True)
        sys.exit(OTHER_TROUBLE)
