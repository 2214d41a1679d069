"""The Jinja environment of the reports: sandboxed, escaping everything, speaking one language."""

from functools import partial
from pathlib import Path
from string import Formatter
from typing import Any

from jinja2 import BaseLoader, ChoiceLoader, FileSystemLoader, StrictUndefined, pass_context
from jinja2.exceptions import SecurityError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from sccverify.messages import Message, translate
from sccverify.report import figures
from sccverify.report.notation import HtmlNotation

COMPONENTS = Path(__file__).parent / "components"


def environment(language: str, templates: Path | BaseLoader) -> ImmutableSandboxedEnvironment:
    """Templates write `_("Bus {name}", name=bus)`. A Message is translated as it is printed, None is empty.

    The functions of `report.figures` are filters, with the language already given. `kind_label` reads
    `kind_titles` from the template's data. The files of `components` are there for every template.
    """
    own = FileSystemLoader(templates) if isinstance(templates, Path) else templates
    sandbox = ImmutableSandboxedEnvironment(
        loader=ChoiceLoader([own, FileSystemLoader(COMPONENTS)]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=partial(_printed, language),
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # a template is mostly run once, so compiling is its cost
    )
    sandbox.globals.update(
        _=lambda template, /, **values: translate(_message(template, values), language),
        language=language,
        symbol=HtmlNotation(language).symbol,
        verdict_marks=figures.VERDICT_MARKS,
        verdict_colours=figures.VERDICT_COLOURS,
        pair=lambda demand, capacity: figures.pair(demand, capacity, language),
    )
    sandbox.filters.update(
        translate=lambda text: translate(text, language),
        number=lambda value, *decimals, **digits: figures.number(value, language, *decimals, **digits),
        as_given=lambda value: figures.as_given(value, language),
        cell=lambda value: figures.cell(value, language),
        formula=lambda text: figures.formula(text, language),
        percent=lambda value, verdict=None, *limit: figures.percent(value, verdict, language, *limit),
        kind_label=pass_context(
            lambda context, key: translate(context["kind_titles"].get(key, key), language)
        ),
        capitalised=lambda text: figures.capitalised(translate(text, language)),
        number_in=lambda key, parts: list(parts).index(key) + 1,
    )
    for name in ("verdict", "horizon", "fault", "situation", "case", "origin", "change"):
        label = getattr(figures, f"{name}_label")
        sandbox.filters[f"{name}_label"] = lambda key, label=label: translate(label(key), language)
    return sandbox


def _printed(language: str, value: Any) -> Any:
    if isinstance(value, Message):
        return translate(value, language)
    return "" if value is None else value


def _message(template: str, values: dict[str, Any]) -> Message:
    # A field such as {x.__class__} would be read by Python's formatter, outside the sandbox.
    for _, field, specification, _ in Formatter().parse(template):
        if field is not None and (not field.isidentifier() or "{" in (specification or "")):
            raise SecurityError(f"{{{field}}} is not a plain name")
    return Message(template, **values)
