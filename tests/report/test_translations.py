import ast
import re
from string import Formatter

import pytest
from babel.messages.pofile import read_po
from jinja2 import Environment, nodes

from sccverify.messages import Message, Note, languages, translate
from sccverify.messages.languages import translations
from sccverify.messages.recalled import Recalled
from sccverify.report.translating import PACKAGE, source_texts, update_catalog

TRANSLATED = [language for language in languages() if language != "en"]
UPDATE = "run python -m sccverify.report.translating with the language's code, then fill in the empty entries"


@pytest.fixture(scope="module")
def texts():
    return source_texts()


def placeholders(text):
    return {(field, specification) for _, field, specification, _ in Formatter().parse(text) if field}


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_text_is_translated_and_none_is_left_over(language, texts):
    translated = translations(language)

    assert [text for text in texts if text not in translated] == [], UPDATE
    assert [text for text in translated if text not in texts] == [], UPDATE


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_keeps_its_placeholders(language):
    pairs = translations(language).items()

    assert [english for english, own in pairs if placeholders(english) != placeholders(own)] == []


def test_texts_are_found_in_code_templates_rules_and_catalog(texts):
    assert texts["not verifiable"] == "sccverify/report/figures.py"
    assert texts["Date and signature"] == "sccverify/report/pdf/templates/signatures.html"
    assert {"rules", "equipment_catalog"} <= set(texts.values())


def test_no_message_is_made_from_a_text_that_extraction_cannot_see():
    # These pass on texts that are extracted from templates, field declarations, rules and the catalog.
    relays = ("templating.py", "fields.py", "quantities.py", "catalog", "rulebook")
    computed = [
        f"{path.name}:{node.lineno}"
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message"
        if not isinstance(node.args[0], ast.Constant)
        if isinstance(node.args[0], ast.JoinedStr) or set(relays).isdisjoint(path.relative_to(PACKAGE).parts)
    ]
    computed += [
        f"{path.name}:{call.lineno}"
        for path in PACKAGE.rglob("*.html")
        for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call)
        if getattr(call.node, "name", "") == "_" and not isinstance(call.args[0], nodes.Const)
    ]

    assert computed == []


def test_romanian_has_the_terms_of_pe_134_with_commas_below():
    romanian = " ".join(translations("ro").values()).lower()
    terms = [
        "curent(ul)? inițial de scurtcircuit",
        "curent(ul)? de șoc",
        "curent(ul)? de rupere",
        "curent(ul)? permanent",
        "stabilitate termică",
        "stabilitate dinamică",
        "regim maxim",
        "regim minim",
        "etap[aăe] de perspectivă",
    ]

    assert [term for term in terms if not re.search(term, romanian)] == []
    assert not set("şţ") & set(romanian)


def test_an_update_keeps_translations_adds_new_texts_and_drops_old_ones(tmp_path, texts):
    path = tmp_path / "cs.po"
    path.write_text('msgid "pass"\nmsgstr "vyhovuje"\n\nmsgid "gone"\nmsgstr "pryč"\n', encoding="utf-8")

    untranslated = update_catalog(path)

    with path.open("rb") as file:
        entries = {entry.id: entry.string for entry in read_po(file) if entry.id}
    assert entries.keys() == texts.keys()
    assert entries["pass"] == "vyhovuje"
    assert set(untranslated) == texts.keys() - {"pass"}


def test_a_shortened_list_is_translated_also_after_it_was_saved_as_english():
    note = Note(Message("Dropped: the shunt admittances of an impedance."), ("A", "B", "C"))

    saved = note.text(most_names=1)

    assert saved.endswith("Applies to: A and 2 more.")
    assert translate(Recalled(saved), "ro") == note.text("ro", 1)
    assert note.text("ro", 1).endswith("Se aplică pentru: A și încă 2.")
