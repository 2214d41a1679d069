"""The layout on made-up networks: whatever the shape, nothing overlaps and the wires tell the truth."""

from collections import Counter

import pytest
from drawn_geometry import Drawing
from hypothesis import given
from hypothesis import strategies as st

from sccverify.report.diagram import area_diagram
from sccverify.report.diagram.lettering import Label, wrapped
from sccverify.report.diagram.network import Bus, Element, Network
from sccverify.report.diagram.parts import ABOVE, BELOW, Bay, Node, Pin, Wire
from sccverify.report.diagram.routing import route
from sccverify.report.diagram.sheets import MOST_HEIGHT, MOST_WIDTH, diagrams_of

TERMINALS = {
    **dict.fromkeys(["feeder", "generator", "motor", "converter", "earthing_transformer", "load"], 1),
    **dict.fromkeys(["line", "cable", "reactor", "transformer", "auto"], 2),
    **dict.fromkeys(["closed_coupler", "open_coupler", "switched_coupler"], 2),
    **dict.fromkeys(["three_winding", "auto_tertiary"], 3),
}
NAMES = ["", "Nord", "Stația Brazi Vest, secția", "ЖЩШЮ" * 3, "W" * 90]


def bus(name, un_kv=110, substation="", verdict="pass"):
    return Bus(name, substation, un_kv, 20.0, verdict, True)


def drawings(buses, elements, substations=None):
    return diagrams_of(Network(buses, elements, "en"), substations)


def random_network(random):
    buses = [
        bus(
            f"{random.choice(NAMES)} {number}".strip(),
            random.choice([400, 110, 110, 20, 20, 0.4]),
            random.choice(["A", "A", "B"]),
            random.choice(["fail", "not_verifiable", None]),
        )
        for number in range(random.randint(3, 14))
    ]
    symbols = random.choices([*TERMINALS, "line", "line", "transformer"], k=random.randint(0, 22))
    elements = [
        Element(
            random.choice(NAMES) + "E", symbol, tuple(random.sample(range(len(buses)), TERMINALS[symbol]))
        )
        for symbol in symbols
    ]
    return buses, elements


@given(st.randoms(use_true_random=True), st.sampled_from([None, ["A", "B"]]))
def test_any_network_is_drawn_clean_and_true(random, substations):
    buses, elements = random_network(random)

    diagrams = drawings(buses, elements, substations)

    assert {name for diagram in diagrams for name in diagram.buses} == {one.name for one in buses}
    expected, drawn = Counter(), Counter()
    for names in {frozenset(diagram.buses) for diagram in diagrams}:
        expected.update(filter(None, (names & {buses[end].name for end in one.buses} for one in elements)))
    for diagram in diagrams:
        drawing = Drawing(diagram.svg)
        drawn += drawing.joined_buses()
        assert drawing.faults() == []
        assert diagram.width <= MOST_WIDTH and diagram.height <= MOST_HEIGHT
    assert drawn == expected


@pytest.mark.parametrize(
    ("shapes", "complaint"),
    [
        ('<text x="10" y="20">North</text><text x="30" y="24">South</text>', "North meets South"),
        ('<text x="10" y="20">North</text><path class="wire" d="M20 0V50"/>', "through North"),
        ('<g data-bus="A"><path d="M0 30H90"/></g><path class="wire" d="M20 0V50"/>', "through the bar"),
        ('<path class="wire" d="M5 5H50"/><path class="wire" d="M30 5H80"/>', "run together"),
        ('<text x="90" y="20">North</text>', "off the page"),
    ],
)
def test_the_geometric_check_notices_a_bad_drawing(shapes, complaint):
    page = '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="60"><g transform="translate(0 0)">'

    (found,) = Drawing(f"{page}{shapes}</g></svg>").faults()

    assert complaint in found


def test_higher_voltages_lie_higher():
    buses = [bus("LV", 0.4), bus("HV", 110), bus("MV", 20)]

    (diagram,) = drawings(buses, [Element("T1", "transformer", (1, 2)), Element("T2", "transformer", (2, 0))])

    bars = Drawing(diagram.svg).bars
    assert bars["HV"].top < bars["MV"].top < bars["LV"].top


def test_coupled_buses_stand_side_by_side_with_the_coupler_between_them():
    buses = [bus("A"), bus("Other"), bus("B")]

    (diagram,) = drawings(buses, [Element("Q", "open_coupler", (0, 2))])

    drawing = Drawing(diagram.svg)
    (coupler,) = drawing.symbols
    assert drawing.bars["A"].right < coupler.left < coupler.right < drawing.bars["B"].left
    assert coupler.top < drawing.bars["A"].top < coupler.bottom


def test_a_branch_to_another_substation_is_a_stub_that_names_its_far_bus():
    buses = [bus("North 110", substation="North"), bus("South 110", substation="South")]

    (diagram,) = drawings(buses, [Element("L7", "line", (0, 1))], ["South"])

    assert (diagram.title, diagram.substation, diagram.buses) == ("South", "South", ("South 110",))
    assert {"L7", "→North 110"} <= set(Drawing(diagram.svg).texts)


def test_a_bus_too_long_for_a_page_goes_on_over_several_with_every_bay_once():
    motors = [Element(f"M{number}", "motor", (0,)) for number in range(70)]

    diagrams = drawings([bus("Works", 6, "Mill")], motors)

    texts = Counter(text for diagram in diagrams for text in Drawing(diagram.svg).texts)
    assert [texts[motor.name] for motor in motors] == [1] * 70
    assert diagrams[0].title == f"Mill, part 1 of {len(diagrams)}"
    assert max(diagram.width for diagram in diagrams) <= MOST_WIDTH


def test_a_large_network_gets_a_diagram_for_each_substation():
    buses = [bus(f"B{number}", substation=f"S{number // 3}") for number in range(30)]
    lines = [Element(f"L{number}", "line", (number, number + 1)) for number in range(29)]

    assert [diagram.substation for diagram in drawings(buses, lines)] == [f"S{n}" for n in range(10)]


def test_of_a_huge_grid_without_substations_the_worst_buses_are_drawn_and_the_title_says_so():
    buses = [bus(f"B{number}", verdict="fail" if number == 777 else "pass") for number in range(1000)]

    diagrams = drawings(buses, [])

    drawn = [name for diagram in diagrams for name in diagram.buses]
    assert len(drawn) == 60 and "B777" in drawn
    assert diagrams[0].title.startswith("Network, the 60 worst of 1000 buses")


def test_wires_that_swap_places_do_not_share_an_upright():
    def wire(top_x, bottom_x):
        return Wire(None, Pin(Node(0), BELOW, Bay(x=top_x)), Pin(Node(1), ABOVE, Bay(x=bottom_x)))

    first, second = wire(0, 32), wire(32, 0)

    assert route([first, second]) == 3
    assert (first.turns, second.turns) == ([(0, 20), (2, 32)], [(1, 0)])


def test_a_long_name_keeps_its_start_and_its_end():
    label = Label.of(wrapped("Transformer " + "very " * 30 + "long 17", 80))

    assert label.width <= 80 and len(label.lines) == 3
    assert label.lines[0].text == "Transformer"
    assert label.lines[-1].text.startswith("…") and label.lines[-1].text.endswith("long 17")


def test_markup_and_control_characters_in_a_name_stay_text():
    (diagram,) = drawings([bus('<b>"A"&\x07B')], [Element("</svg>", "feeder", (0,))])

    assert {'<b>"A"& B', "</svg>"} <= set(Drawing(diagram.svg).texts)


def test_a_substation_whose_current_is_unknown_does_not_read_0_ka_in_the_area():
    buses = [bus("A", substation="North"), bus("B", substation="South")._replace(ikss_ka=None)]

    svg = area_diagram(Network(buses, [], "en")).svg

    assert "110 kV, 20.0 kA" in svg and "110 kV, – kA" in svg
