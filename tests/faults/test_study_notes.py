"""Warnings about the study as a whole."""

import pytest
from small_networks import buses, coupler, currents_of, feeder, line, notes_about, transformer

NETWORK = {"buses": buses(A=110, B=20, C=20), "feeders": [feeder()]}
IDLE = {
    "base_year": 2030,
    "transformers": [transformer(earthed_lv=False)],
    "switches": [coupler("B", "C", closed=False)],
    "lines": [line("B", "C", in_service=False), line("B", "C", name="Planned", from_year=2040)],
}


def test_what_serves_in_no_max_regime_is_named():
    warnings = currents_of(**NETWORK, **IDLE).warnings

    assert notes_about(warnings, "out of service") == {"BC"}
    assert notes_about(warnings, "couplers are open") == {"B/C"}
    assert notes_about(warnings, "neutrals are unearthed") == {"T"}


def test_what_is_gone_or_stands_on_a_planned_bus_is_not_named():
    planned = {"name": "P", "un_kv": 110, "from_year": 2040}
    feeders = [feeder("P"), feeder(name="Gone", until_year=2029), feeder(until_year=2030, in_service=False)]

    warnings = currents_of(base_year=2030, buses=[*buses(A=110), planned], feeders=feeders).warnings

    assert notes_about(warnings, "out of service") == {"QA"}


@pytest.mark.parametrize(("case", "count"), [("max", 0), ("min", 3)])
def test_one_max_regime_that_uses_it_is_enough(case, count):
    fields = {"T": "earthed_lv", "B/C": "closed", "BC": "in_service"}
    changes = [
        {"regime": "all in", "element": name, "field": field, "value": True} for name, field in fields.items()
    ]
    regimes = [{"name": "normal", "case": "max"}, {"name": "all in", "case": case}]

    warnings = currents_of(**NETWORK, **IDLE, regimes=regimes, changes=changes).warnings

    assert sum("every max regime" in str(warning) for warning in warnings) == count


@pytest.mark.parametrize(
    ("method", "purpose", "years_ahead", "warns"),
    [
        ("pe134", "new", 4, True),
        ("pe134", "new", 5, False),
        ("pe134", "new", 10, False),
        ("pe134", "new", 11, True),
        ("pe134", "existing", 0, True),
        ("pe134", "existing", 1, False),
        ("pe134", "existing", 3, False),
        ("pe134", "existing", 4, True),
        ("iec60909", "new", 0, False),
    ],
)
def test_pe134_asks_for_a_horizon(method, purpose, years_ahead, warns):
    horizons = [{"name": "plan", "year": 2030 + years_ahead}]

    warnings = currents_of(
        **NETWORK, method=method, purpose=purpose, base_year=2030, horizons=horizons
    ).warnings

    assert (notes_about(warnings, "asks for a horizon") is not None) == warns


def test_pe134_says_where_it_is_used_beyond_its_scope():
    warnings = currents_of(method="pe134", buses=buses(A=0.4, B=6), feeders=[feeder()]).warnings

    assert notes_about(warnings, "above 1 kV") == {"A"}
