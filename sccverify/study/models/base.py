"""What all input models share, and the words in which a field is declared."""

from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ConfigDict, Field
from pydantic_core import PydanticUndefined


@dataclass(frozen=True)
class Usage:
    """What a field's declaration says beyond its type and its range."""

    if_empty: str = ""
    nameplate: bool = False  # a `type` may supply it, and a change of `type` discards it


def declared(meaning: str, default: Any, usage: Usage, **limits: Any) -> Any:
    field = Field(default, description=meaning, **limits)
    field.metadata.append(usage)
    return field


def required(meaning: str, **limits: Any) -> Any:
    return declared(meaning, PydanticUndefined, Usage(), **limits)


def optional(meaning: str, if_empty: str = "", *, nameplate: bool = False, **limits: Any) -> Any:
    """`if_empty` only documents: whoever replaces an empty cell also lists the assumption."""
    return declared(meaning, None, Usage(if_empty, nameplate), **limits)


class Record(BaseModel):
    """Extra fields are the `user_` columns; any other is refused when the study is built."""

    model_config = ConfigDict(frozen=True, extra="allow", defer_build=True, allow_inf_nan=False)

    confirmed: tuple[str, ...] = declared("Fields whose unusual figures are meant, or all", (), Usage())


class Element(Record):
    name: str = required("Unique in its table; always text")
    in_service: bool | None = optional("Whether it is in service", "true")
    from_year: int | None = optional("First year in service", ge=1800, le=2500)
    until_year: int | None = optional("Last year in service", ge=1800, le=2500)
    note: str | None = optional("Your own remark")
