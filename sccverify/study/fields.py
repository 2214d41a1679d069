"""The declarations of the input models, in a plain form for readers, reports and docs."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from typing import Any, get_args, get_origin

from pydantic.fields import FieldInfo

from sccverify.files.shipped import shipped_folder
from sccverify.messages import Message, languages
from sccverify.packs import USER_PREFIX, FieldSpec, Packs, pack_files, read_packs, unit_of
from sccverify.packs.cache import cached
from sccverify.packs.fields import FieldType
from sccverify.problems import InputError, Problem
from sccverify.study.models.base import Usage
from sccverify.study.models.settings import Settings
from sccverify.study.models.tables import BAY_TABLES, ELEMENT_TABLES, ROW_MODELS

__all__ = ["USER_PREFIX", "FieldSpec", "builtin_packs", "fields_of", "spec_of", "unit_of"]

_TYPES: dict[type, FieldType] = {float: "number", int: "integer", bool: "flag", str: "text"}
_LISTED_ELSEWHERE: dict[str, Callable[[], tuple[str, ...]]] = {
    "language": languages,
    "table": lambda: ELEMENT_TABLES,
    "element_table": lambda: BAY_TABLES,
}


_SELDOM_USED = ("in_service", "from_year", "until_year", "note", "confirmed")


@cache
def builtin_packs() -> Packs:
    """Every pack that lies in `rules/`, on top of the fields that all equipment has."""
    return cached("packs", _read_builtin_packs)


def _read_builtin_packs() -> Packs:
    problems: list[Problem] = []
    files = pack_files([shipped_folder("rules")], problems, built_in=True)
    packs = read_packs(Packs(fields=_declared("equipment")), files, problems)
    if problems:
        raise InputError(problems)
    return packs


def fields_of(table: str, packs: Packs | None = None) -> Mapping[str, FieldSpec]:
    """The fields of a table, or of "settings". Those of equipment depend on the packs."""
    return _of_equipment(packs or builtin_packs()) if table == "equipment" else _declared(table)


def spec_of(table: str, field: str, packs: Packs | None = None) -> FieldSpec | None:
    """Like `fields_of`, but it knows `user_` columns too."""
    return FieldSpec(field, "any") if field.startswith(USER_PREFIX) else fields_of(table, packs).get(field)


@lru_cache(maxsize=8)
def _of_equipment(packs: Packs) -> dict[str, FieldSpec]:
    return _seldom_used_last(packs.fields)


@cache
def _declared(table: str) -> dict[str, FieldSpec]:
    model = Settings if table == "settings" else ROW_MODELS[table]
    return _seldom_used_last({name: _spec(name, info) for name, info in model.model_fields.items()})


def _seldom_used_last(specs: Mapping[str, FieldSpec]) -> dict[str, FieldSpec]:
    return dict(sorted(specs.items(), key=lambda entry: entry[0] in _SELDOM_USED))


def _spec(name: str, info: FieldInfo) -> FieldSpec:
    usage = next(entry for entry in info.metadata if isinstance(entry, Usage))
    leaves = [leaf for leaf in _leaves(info.annotation) if leaf not in (type(None), Ellipsis)]
    choices = tuple(leaf for leaf in leaves if not isinstance(leaf, type))
    types = {_TYPES[leaf if isinstance(leaf, type) else type(leaf)] for leaf in leaves}
    single: FieldType = types.pop() if len(types) == 1 else "any"
    return FieldSpec(
        name=name,
        type="list" if get_origin(info.annotation) is tuple else single,
        unit=unit_of(name),
        meaning=Message(info.description or ""),
        required=info.is_required(),
        choices=_LISTED_ELSEWHERE[name]() if name in _LISTED_ELSEWHERE else choices,
        default=usage.if_empty,
        nameplate=usage.nameplate,
        limits=tuple(
            (bound, getattr(entry, bound))
            for entry in info.metadata
            for bound in ("gt", "ge", "lt", "le")
            if hasattr(entry, bound)
        ),
    )


def _leaves(annotation: Any) -> Iterator[Any]:
    """The types and literal values inside unions, tuples and Literals."""
    if not get_args(annotation):
        yield annotation
    for argument in get_args(annotation):
        yield from _leaves(argument)
