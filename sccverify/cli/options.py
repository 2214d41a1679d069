"""Arguments and options that several commands share.

A command that takes one of the dataclasses here gets each of its fields as an option of its own.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from sccverify.cli.terminal import say
from sccverify.files.atomic import write_whole
from sccverify.problems import InputError

if TYPE_CHECKING:
    from sccverify.rulebook import Rulebook
    from sccverify.study import Study


CatalogPaths = Annotated[
    list[Path] | None,
    Option("--catalog", metavar="PATH", help="Your catalog, a file or a folder. May be repeated."),
]
RulePaths = Annotated[
    list[Path] | None,
    Option("--rules", metavar="PATH", help="Your rule pack, a file or a folder. May be repeated."),
]
EquipmentPaths = Annotated[
    list[Path] | None,
    Option("--equipment", metavar="FILE", help="A register to join to the study. May be repeated."),
]
ColumnsMap = Annotated[
    str | None,
    Option("--columns", metavar="MAP", help="A table's own headers: a file, or 'Header=field,...'."),
]
Formats = Annotated[
    list[str] | None,
    Option("--format", metavar="LIST", help="Some of pdf,html,xlsx,json,csv. Default: pdf,json."),
]
AsJson = Annotated[bool, Option("--json", help="Print JSON and nothing else.")]
Force = Annotated[bool, Option("--force", help="Replace what is there.")]


def _repeated(flag: str, metavar: str, help: str) -> Any:
    return Option(flag, metavar=metavar, help=f"{help} May be repeated.")


Measures = Annotated[
    list[str] | None,
    _repeated("--measure", "NAME[@HORIZON]", "Take one of the study's measures, at once or at that horizon."),
]


_BYTES_OF_A_ROW = 250


@dataclass
class StudyFiles:
    study: Annotated[
        Path, Argument(metavar="STUDY", help="YAML, JSON, a workbook, or a folder of CSV files.")
    ]
    rules: RulePaths = None
    catalog: CatalogPaths = None

    def load(self) -> "Study":
        """A large file is read on the second core, if one is allowed, while the solver is made ready."""
        from sccverify import api
        from sccverify.second_core import has_second_core, meanwhile
        from sccverify.solver.compiled import load_compiler

        def read() -> "Study | InputError":
            others = dict(vars(self))
            try:
                return api.load(others.pop("study"), **others)
            except InputError as error:  # handed back, since a register in a pipe cannot be read twice
                return error

        rows = self.study.stat().st_size // _BYTES_OF_A_ROW if os.path.isfile(self.study) else 0  # noqa: PTH113
        with meanwhile(read, rows) as loaded:
            if has_second_core(rows):
                load_compiler()
            if isinstance(study := loaded(), InputError):
                raise study
            return study


@dataclass
class InputFiles(StudyFiles):
    """The study's files and any registers of equipment, for the commands that verify equipment."""

    equipment: EquipmentPaths = None
    columns: ColumnsMap = None

    @property
    def paths(self) -> list[Path]:
        column_map = [Path(self.columns)] if self.columns and "=" not in self.columns else []
        return [self.study, *(self.equipment or ()), *(self.rules or ()), *(self.catalog or ()), *column_map]

    def refuse_overwriting(self, *outputs: Path | None) -> None:
        for output in filter(None, outputs):
            if output.exists() and any(path.exists() and output.samefile(path) for path in self.paths):
                raise InputError(
                    f"{output} is an input of this run, and would be lost. Choose another place with -o."
                )


@dataclass
class Scenarios:
    """The what-if that alters every scenario, and the horizon and regime to which they are narrowed."""

    close: Annotated[
        list[str] | None,
        _repeated("--close", "NAME", "Close a switch, or put a branch or a source in service."),
    ] = None
    open: Annotated[
        list[str] | None,
        _repeated("--open", "NAME", "Open a switch, or take a branch or a source out of service."),
    ] = None
    set: Annotated[
        list[str] | None, _repeated("--set", "NAME.FIELD=VALUE", "Give a field another value.")
    ] = None
    measures: Measures = None
    horizon: Annotated[str | None, Option("--horizon", metavar="NAME", help="Use this horizon.")] = None
    regime: Annotated[str | None, Option("--regime", metavar="NAME", help="Use this regime.")] = None

    def altered(self, study: "Study") -> "Study":
        from sccverify.study import WhatIf

        names, taken = {measure.name for measure in study.measures}, dict[str, str | None]()
        for text in self.measures or ():
            name, at, horizon = (text, "", "") if text in names else text.rpartition("@")
            taken[name if at else text] = horizon if at else None
        return study.with_measures(taken).altered(WhatIf.of(self.close, self.open, self.set))


def with_groups_spread(command: Callable[..., None]) -> Callable[..., None]:
    """The command as Typer needs it: with a parameter for each field of a dataclass."""
    declared = signature(command).parameters
    groups: dict[str, Any] = {
        name: one.annotation for name, one in declared.items() if is_dataclass(one.annotation)
    }
    parameters = [
        parameter.replace(kind=Parameter.KEYWORD_ONLY)
        for name, one in declared.items()
        for parameter in (signature(groups[name]).parameters.values() if name in groups else [one])
    ]
    # The help lists the command's own options before the shared ones.
    parameters.sort(key=lambda one: one.name not in declared and one.default is not one.empty)

    @wraps(command)
    def spread(**values: Any) -> None:
        for name, group in groups.items():
            values[name] = group(**{field.name: values.pop(field.name) for field in fields(group)})
        command(**values)

    spread.__signature__ = Signature(parameters)  # type: ignore[attr-defined]
    spread.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return spread


def rulebook_of(packs: Iterable[Path] | None) -> "Rulebook":
    """The built-in rules and the user's. They are imported only now, which keeps --help quick."""
    from sccverify.rulebook import load_rulebook

    return load_rulebook(packs or ())


def formats_asked(formats: list[str] | None) -> list[str]:
    """The values of --format, which may be repeated and may each be a list."""
    return ",".join(formats or ["pdf,json"]).lower().replace(",", " ").split()


@contextmanager
def keeping_a_copy(study: Path) -> Iterator[None]:
    """A study that is overwritten may hold someone's edits, so each file that changes is kept as NAME.bak."""
    files = sorted(study.glob("*.csv")) if study.is_dir() else [study]
    before = {file: file.read_bytes() for file in files if file.is_file()}
    yield
    for file, content in before.items():
        if content and file.read_bytes() != content:
            write_whole(copy := file.with_name(f"{file.name}.bak"), content)
            say(f"The earlier {file.name} is kept as {copy}.", error=True)


def refuse_existing(target: Path, force: bool) -> None:
    if not force and (any(target.glob("*.csv")) if target.is_dir() else target.exists()):
        raise InputError(f"{target} exists already. Choose another name, or replace it with --force.")
