"""The diagrams of real studies."""

import pytest
from drawn_geometry import Drawing
from reference_cases import CASES
from reported_studies import EXAMPLES, mixed_results
from studies import study_of

import sccverify
from sccverify.report.diagram import diagrams_of, network_of

STUDIES = [
    path
    for path in sorted([*EXAMPLES.glob("*.yaml"), *CASES.glob("*.yaml")])
    if "\nbuses:" in path.read_text(encoding="utf-8")
]


@pytest.mark.slow
@pytest.mark.parametrize("path", STUDIES, ids=lambda path: path.stem)
def test_every_example_and_reference_case_is_drawn_whole_and_without_overlaps(path):
    own_files = {"rules": "connection_rules.yaml", "catalog": "connection_catalog.csv"}
    study = sccverify.load(
        path, **{key: EXAMPLES / file for key, file in own_files.items() if path.stem == "connection"}
    )
    if path.parent == CASES:
        # Equipment is not drawn, and checking it takes most of the time.
        study = study_of(**study.to_data() | {"equipment": []})

    (diagram,) = diagrams_of(network_of(sccverify.check(study), "en"))

    drawing = Drawing(diagram.svg)
    assert drawing.faults() == []
    assert set(drawing.bars) == {bus.name for bus in study.buses}


def test_the_wires_of_the_iec_network_join_the_buses_that_its_elements_do():
    (diagram,) = diagrams_of(network_of(sccverify.check(sccverify.load(CASES / "iec_tr_60909_4.yaml")), "en"))

    joined = {"-".join(sorted(buses)): count for buses, count in Drawing(diagram.svg).joined_buses().items()}
    lines = {"2-3": 1, "3-4": 1, "2-5": 2, "3-5": 1, "4-5": 1, "6-7": 1}
    transformers = {"4-G1 terminals": 1, "3-G2 terminals": 1, "5-6": 2, "1-2": 1, "1-2-8": 1}
    sources = {"1": 1, "5": 1, "G1 terminals": 1, "G2 terminals": 1, "6": 1, "7": 2}
    assert joined == lines | transformers | sources


def test_given_fault_levels_are_drawn_as_buses_with_their_current_and_worst_verdict():
    (diagram,) = diagrams_of(network_of(mixed_results(), "en"))

    drawing = Drawing(diagram.svg)
    assert drawing.wires == []
    assert drawing.bus_texts == {
        "North 20": ["North 20", "20 kV, I″k 25.00 kA", "✗ fail"],
        "South 20": ["South 20", "20 kV, I″k 10.00 kA", "? not verifiable"],
    }


def test_what_differs_between_regimes_is_marked():
    study = study_of(
        regimes=[{"name": "split", "case": "max"}, {"name": "coupled", "case": "max"}],
        buses=[{"name": name, "un_kv": 20} for name in "ABC"],
        feeders=[{"name": f"Grid {bus}", "bus": bus, "ikss_max_ka": 10, "rx": 0.1} for bus in "AB"],
        switches=[
            {"name": "AB", "from_bus": "A", "to_bus": "B", "closed": False},
            {"name": "BC", "from_bus": "B", "to_bus": "C", "closed": False},
        ],
        changes=[
            {"regime": "coupled", "element": "AB", "field": "closed", "value": True},
            {"regime": "split", "element": "Grid B", "field": "in_service", "value": False},
        ],
    )

    (diagram,) = diagrams_of(network_of(sccverify.check(study), "en"))

    texts = Drawing(diagram.svg).texts
    assert texts[texts.index("AB") + 1] == "open or closed"
    assert texts[texts.index("BC") + 1] == "open"
    assert diagram.svg.count("stroke-dasharray") == 1
    assert any(text.startswith("Dashed") for text in texts)
