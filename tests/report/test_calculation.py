"""The worked checks as a checker meets them: with the printed page and a pocket calculator."""

import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup
from pdf_reports import contents, wording
from printed_formulas import keyed_in
from reported_studies import EXAMPLES
from studies import study_of

import sccverify
from sccverify.packs.expressions.syntax import parse
from sccverify.report.notation import HtmlNotation, Notation, Unlettered, printed_width
from sccverify.report.quantities import declared_texts
from sccverify.rulebook import load_rulebook

CASES = Path(__file__).parent.parent / "cases"
STUDIES = [
    EXAMPLES / "substation.yaml",
    EXAMPLES / "station_400kv.yaml",
    CASES / "equipment/lv_assemblies.yaml",
    CASES / "withstand_flexible_bundle.yaml",
]


@pytest.fixture(scope="module", params=STUDIES, ids=lambda path: path.stem)
def results(request):
    return sccverify.check(sccverify.load(request.param))


@pytest.fixture(scope="module")
def content(results):
    return contents(results, detail="full")["report.pdf"]


def checks_in(content):
    return [entry["calculation"] for station in content["stations"] for entry in station["worked"]]


@pytest.mark.slow
def test_the_printed_numbers_of_each_step_give_its_printed_result(content):
    calculations = [*checks_in(content), *(entry["calculation"] for entry in content["derivations"])]
    # A named function, such as f_n, is defined under its check and has no formula to key in.
    steps = [
        step for one in calculations for step in one.steps if step.numbers and "<i>f" not in step.numbers
    ]

    assert len(steps) > 10
    for step in steps:
        assert keyed_in(step.numbers) == pytest.approx(keyed_in(step.value), rel=2e-3, abs=1e-9), step


def test_each_symbol_of_a_formula_stands_once_above_it_in_its_check(content):
    for calculation in checks_in(content):
        lines = [*calculation.given, *calculation.steps]
        assert max(Counter(line.symbol for line in lines).values()) == 1, lines
        for position, line in enumerate(lines):
            rest = str(line.formula)
            for symbol in sorted((str(one.symbol) for one in lines[:position]), key=len, reverse=True):
                rest = rest.replace(symbol, "")
            assert "<i>" not in rest.replace("<i>f</i><sub>", ""), line


@pytest.mark.slow
def test_names_of_fields_appear_only_where_the_reader_is_told_what_to_fill_in(results):
    text = wording(results, detail="full")
    notes = [note.message for note in (*results.scope, *results.warnings, *results.assumptions)]
    notes += [
        remedy["text"] for remedies in results.equipment.column("remedies") for remedy in remedies or ()
    ]
    notes += [sentence for of_kind in results.study.not_checked().values() for sentence in of_kind]
    notes += [
        *results.checks.column("reason"),
        *results.sources.column("note"),
        *results.sources.column("id"),
    ]

    for telling in sorted(set(filter(None, notes)), key=len, reverse=True):
        text = text.replace(" ".join(telling.split()), "")

    assert re.findall(r"\w+_\w+", text) == []


def test_no_heading_of_a_table_of_data_names_a_field():
    assert [text for text in declared_texts() if "_" in text] == []


def test_every_number_that_a_built_in_rule_can_print_has_a_symbol():
    book = load_rulebook()

    used = book.variables.reachable_from(name for rule in book.rules for name in rule.names)

    assert [one.name for one in used if one.type == "number" and not one.symbol] == []


def formulas(parts):
    pairs = st.tuples(parts, st.sampled_from("+-*/"), parts).map(lambda three: "({} {} {})".format(*three))
    return (
        pairs | parts.map("-({})".format) | parts.map("({})^2".format) | parts.map("sqrt(1 + ({})^2)".format)
    )


@given(st.recursive(st.sampled_from(["a", "b", "c", "7"]), formulas, max_leaves=8))
def test_brackets_and_fractions_keep_the_value_of_any_formula(text):
    values = {"a": 1.37, "b": -2.9, "c": 0.43}
    try:
        expected = eval(text.replace("^", "**"), {"sqrt": lambda value: value**0.5, **values})
        printed = keyed_in(
            HtmlNotation("en").with_numbers(parse(text), lambda name: str(values[name]).replace("-", "−"))
        )
    except ZeroDivisionError:
        return

    assert printed == pytest.approx(expected, abs=1e-6) or abs(expected) > 1e9


def test_a_users_symbol_stays_text_and_a_name_without_a_symbol_stays_whole():
    notation = HtmlNotation("en")

    assert Markup(notation.symbol("<b>_<script>")).striptags() == "<b><script>"
    assert notation.symbol(Unlettered("user_rating_ka")) == "user_rating_ka"
    assert Notation("en").symbol('I"_k') == "I″_k"


def test_the_width_of_a_formula_counts_a_fraction_by_its_longer_line():
    stacked = HtmlNotation("en").with_numbers(parse("a / b"), {"a": "123456", "b": "78"}.get)

    assert printed_width(stacked) == 6


def test_a_circuit_names_the_device_that_protects_it():
    fuse = {"name": "F1", "kind": "fuse", "bus": "A", "type": "generic-fuse-gG-500V-120kA-35A"}
    cable = {"name": "W1", "kind": "cable", "bus": "A", "type": "generic-cable-1kV-cu-pvc-6/6"}
    study = study_of(
        tk_s=0.1,
        buses=[{"name": "A", "un_kv": 0.4}],
        feeders=[{"name": "Grid", "bus": "A", "ikss_max_ka": 20, "rx": 0.3, "x0_x1": 1}],
        equipment=[fuse, cable | {"protected_by": "F1"}],
    )

    text = wording(sccverify.check(study))

    assert re.search(r"W1: [\w ]+ Bus A · protected by F1", text)
    assert "(protecting device) (given)" not in text
