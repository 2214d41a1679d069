"""Single-line diagrams as SVG, laid out by voltage level.

network → sheets (what goes on a page) → wiring (rows, bays, wires) → ordering → placing → routing → svg.
Every label has a box of its own in a bay, and wires turn only in the channels between the rows,
so nothing can overlap.
"""

from sccverify.report.diagram.area import area_diagram
from sccverify.report.diagram.network import network_of
from sccverify.report.diagram.sheets import diagrams_of, worst_substations
from sccverify.report.diagram.svg import Diagram

__all__ = ["Diagram", "area_diagram", "diagrams_of", "network_of", "worst_substations"]
