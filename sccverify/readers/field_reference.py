"""The reference of every setting and field, in Markdown."""

from collections.abc import Iterable

from sccverify.packs import Packs
from sccverify.rows import grouped
from sccverify.study import TABLES, FieldSpec, fields_of

_INTRODUCTION = """\
# Settings and fields

The same names serve as keys in YAML and JSON, as sheets and columns of a workbook, and as files and
columns in a folder of CSV files. A name in **bold** is required. Every table also takes fields of your own
whose names start with `user_`.

`sccverify schema --markdown -o docs/fields.md` makes this page from the declarations of the fields.
"""
_BOUNDS = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
_TYPE_WORDS = {
    "flag": "true, false",
    "integer": "whole number",
    "any": "as its field",
    "list": "a list of names",
}


def field_reference(packs: Packs | None = None) -> str:
    parts = ("settings", *TABLES)
    contents = " · ".join(f"[{part}](#{part})" for part in parts)
    return "\n".join([_INTRODUCTION, f"{contents}\n", *(_section(part, packs) for part in parts)])


def _section(part: str, packs: Packs | None) -> str:
    blocks = [f"## {part}\n"]
    for kinds, group in grouped(fields_of(part, packs).values(), lambda spec: spec.kinds).items():
        if kinds:
            blocks.append(f"For {_codes(kinds)}:\n")
        blocks.append(_table(group))
    return "\n".join(blocks)


def _table(specs: Iterable[FieldSpec]) -> str:
    rows = [["field", "unit", "meaning", "values", "if empty"], ["---"] * 5]
    for spec in specs:
        name = f"**`{spec.name}`**" if spec.required else f"`{spec.name}`"
        rows.append([name, spec.unit, spec.meaning, _values(spec), spec.default])
    return "".join("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in rows)


def _values(spec: FieldSpec) -> str:
    if spec.choices:
        return f"a list of {_codes(spec.choices)}" if spec.type == "list" else _codes(spec.choices)
    bounds = (f"{_BOUNDS[bound]} {limit:g}" for bound, limit in spec.limits)
    return ", ".join([_TYPE_WORDS.get(spec.type, spec.type), *bounds])


def _codes(words: Iterable[object]) -> str:
    return ", ".join(f"`{word}`" for word in words)
