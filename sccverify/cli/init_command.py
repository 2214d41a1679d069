"""`sccverify init`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sccverify.cli.options import Force, RulePaths, refuse_existing, rulebook_of
from sccverify.cli.terminal import say
from sccverify.problems import InputError

_DEFAULT_PATH = Path("study.yaml")


def command(
    path: Annotated[
        Path | None,
        Argument(
            metavar="STUDY",
            help="A .yaml, .xlsx, .ods or .json file, or a folder for CSV files. Default: study.yaml.",
        ),
    ] = None,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="STUDY", help="The same as STUDY.")
    ] = None,
    fault_levels: Annotated[
        bool, Option("--fault-levels", help="No network: the grid operator states the currents.")
    ] = False,
    kinds: Annotated[
        str,
        Option(
            metavar="LIST",
            show_default=False,
            help="Kinds of equipment that get columns in a workbook, such as cable,rigid_busbar, or all. "
            "Breakers, disconnectors and switchgear always do.",
        ),
    ] = "",
    force: Force = False,
    rules: RulePaths = None,
) -> None:
    """Write a small study to start from."""
    from sccverify.readers.starter import write_starter

    if path and output:
        raise InputError("Name the study once: either as the argument or with -o.")
    target = path or output or _DEFAULT_PATH
    refuse_existing(target, force)
    packs = rulebook_of(rules).packs
    write_starter(target, fault_levels=fault_levels, kinds=kinds.replace(",", " ").split(), packs=packs)
    say(f"Wrote {target}. Put your own figures in it, then run: sccverify check {target} -o report")
