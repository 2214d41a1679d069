"""Bringing a language's message catalog up to date: `python -m sccverify.report.translating ro`."""

import ast
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po
from jinja2 import Environment, nodes

from sccverify import catalog, plausibility, rulebook
from sccverify.files.atomic import write_whole
from sccverify.messages import Message
from sccverify.messages.languages import LOCALES
from sccverify.report.quantities import declared_texts

PACKAGE = Path(__file__).resolve().parent.parent


def source_texts() -> dict[str, str]:
    """Every English text that a report can hold, with the first place where it stands."""
    texts: dict[str, str] = {}
    for pattern, find in (("*.py", _in_python), ("*.html", _in_template)):
        for path in sorted(PACKAGE.rglob(pattern)):
            for text in find(path.read_text(encoding="utf-8")):
                texts.setdefault(text, path.relative_to(PACKAGE.parent).as_posix())
    declared = {
        "rules": rulebook.builtin_texts(),
        "equipment_catalog": catalog.builtin_texts(),
        "plausibility": plausibility.texts_of(rulebook.load_rulebook().packs),
        "fields": declared_texts(),
    }
    for place, of_place in declared.items():
        for text in of_place:
            texts.setdefault(text.template if isinstance(text, Message) else text, place)
    return texts


def update_catalog(path: Path) -> list[str]:
    """Add new texts, drop those no longer used, and keep translations. Returns the untranslated texts."""
    earlier = read_po(io.BytesIO(path.read_bytes())) if path.exists() else Catalog()
    updated = Catalog(path.stem, project="sccverify")
    for text, place in source_texts().items():
        entry = earlier.get(text)
        added = updated.add(text, entry.string if entry else "", locations=[(place, 0)])
        if entry:
            added.user_comments = entry.user_comments
        # Babel takes "90 % of" for a printf format.
        added.flags.discard("python-format")
    entries = io.BytesIO()
    write_po(entries, updated, width=110, omit_header=True, include_lineno=False)
    write_whole(path, _header(path.stem) + entries.getvalue().rstrip() + b"\n")
    return [str(entry.id) for entry in updated if entry.id and not entry.string]


def _header(language: str) -> bytes:
    """The catalog's header. It has no dates or addresses, so that an update changes only what is new."""
    return (
        f"# The reports in {Locale.parse(language).english_name}. Keep each {{placeholder}} as it is.\n"
        f"# Update with: python -m sccverify.report.translating {language}\n"
        'msgid ""\nmsgstr ""\n'
        f'"Language: {language}\\n"\n'
        '"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    ).encode()


def _in_python(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Name("Message"), args=[ast.Constant(str(text))]):
                yield text


def _in_template(source: str) -> Iterator[str]:
    for call in Environment().parse(source).find_all(nodes.Call):
        match call:
            case nodes.Call(node=nodes.Name(name="_"), args=[nodes.Const(value=str(text))]):
                yield text


def main(arguments: list[str]) -> None:
    try:
        (language,) = arguments
        Locale.parse(language)
    except (ValueError, UnknownLocaleError):
        sys.exit("Give one language code, such as ro or pt_BR.")
    path = LOCALES / f"{language}.po"
    print(f"{path} is up to date. Texts left to translate: {len(update_catalog(path))}.")


if __name__ == "__main__":
    main(sys.argv[1:])
