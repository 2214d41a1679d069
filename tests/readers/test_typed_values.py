import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sccverify.files.units import has_unit
from sccverify.study import TABLES, fields_of, parse_value
from sccverify.study.values import parse_column

FIELDS = {name: spec for part in ("settings", *TABLES) for name, spec in fields_of(part).items()}


@pytest.mark.parametrize(
    ("field", "typed", "value"),
    [
        ("breaking_ka", "31,5 kA", 31.5),
        ("breaking_ka", "31.5KA", 31.5),
        ("breaking_ka", "31,5 кА", 31.5),
        ("rated_current_a", "1\u00a0250 A", 1250),
        ("rated_current_a", "1.250,5", 1250.5),
        ("rated_current_a", "1,250.5", 1250.5),
        ("rated_current_a", "1.25", 1.25),
        ("r_ohm_per_km", "0,125 Ω/km", 0.125),
        ("length_km", "1.250", 1.25),
        ("length_km", "1,2340", 1.234),
        ("uk_percent", "12 %", 12),
        ("rp02_min_mpa", "180 N/mm²", 180),
        ("in_service", "NU", False),
        ("name", "North\u00a0110\u200b", "North 110"),
        ("name", "\u200b", None),
    ],
)
def test_values_as_people_type_them(field, typed, value):
    assert parse_value(FIELDS[field], typed) == value


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("rated_current_a", "1,250", "Write 1250 or 1.25."),
        ("load_current_a", "2.000 A", "Write 2000 or 2."),
        ("breaking_ka", "31500 A", "is in kA"),
        ("tk_s", "500 ms", "is in s"),
        ("r_ohm", "5 mΩ", "is in Ω"),
        ("rx", "10 %", "has no unit"),
        ("breaking_ka", "25/31.5", "one number"),
        ("breaking_ka", "25 31", "one number"),
    ],
)
def test_values_that_could_mean_something_else(field, typed, cause):
    with pytest.raises(ValueError, match=cause):
        parse_value(FIELDS[field], typed)


def test_every_field_takes_its_own_unit_and_no_other():
    units = {spec.unit for spec in FIELDS.values()} - {""}

    for name, spec in FIELDS.items():
        if spec.type not in ("number", "integer"):
            continue
        assert {unit for unit in units if has_unit(name, unit)} == {spec.unit or "p.u."}, name


PLAIN = ["1", "0", "-2", "31.5", "1.250", "2e3", "1e-40", "1e20", "1e999", "101", ".5", "Q1", "x" * 5000]
UNTIDY = [" 7", "", " ", "3,5", "1 kA", "nan", "Q1\u200b", "ș", "1\n2", "yes", None, 4, True, ["all"]]


@settings(derandomize=True, max_examples=600)
@given(
    st.sampled_from(["breaking_ka", "rated_current_a", "cos_phi", "rx", "bars", "name", "cost", "confirmed"]),
    st.lists(st.sampled_from(PLAIN), min_size=1, max_size=3),
    st.lists(st.sampled_from(UNTIDY), max_size=1),
)
def test_a_column_is_read_or_refused_as_its_cells_are(field, plain, untidy):
    try:
        expected = [parse_value(FIELDS[field], cell) for cell in plain + untidy]
    except ValueError:
        with pytest.raises(ValueError, match=field):
            parse_column(FIELDS[field], plain + untidy)
    else:
        assert list(parse_column(FIELDS[field], plain + untidy)) == expected
