"""Sections of telecommunication lines and pipelines that run beside a power line."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Texts
from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Reference, Text, YesNo
from sccverify.study.elements.element import ElementTable
from sccverify.study.elements.line import SAME_KM
from sccverify.study.review import Review

if TYPE_CHECKING:
    from sccverify.study.scenario import Scenario

_OF_A_WHOLE_ROUTE = ("kind", "fault_resistance_ohm", "double_earth_fault", "tk_s", "limit_v")


class Exposures(ElementTable, name="exposures", row="Exposure"):
    line = Reference("lines", "The power line beside it", required=True)
    from_km = Number("Start of the section, along the line from its from_bus", required=True, ge=0)
    to_km = Number("End of the section", required=True, gt=0)
    separation_m = Number("Distance from the line at from_km", required=True, gt=0)
    end_separation_m = Number("Distance from the line at to_km", "separation_m", gt=0)
    height_m = Number("Mean height of the line's phases", "a bound", ge=0, le=300)
    own_height_m = Number("Height of the exposed wire", "0", ge=0, le=300)
    soil_resistivity_ohm_m = Number("Resistivity of the soil", "the line's", gt=0)
    screening_factor = Number("Screening by its sheath and other earthed metal", "1", gt=0, le=1)
    route = Text("Rows of one route add their voltages", "its name")
    kind = Choice(("telecom", "pipeline"), "What is exposed", "telecom")
    fault_resistance_ohm = Number("Fault resistance; PE 134 allows 15 with earth wires, else 50", "0", ge=0)
    double_earth_fault = YesNo("Whether a second earth fault may join the first", 'true if I"k1 < 0.6·I"k3')
    tk_s = Number("Fault duration", "the study's", gt=0)
    limit_v = Number("Permitted voltage", "by kind and tk_s", gt=0)

    title = Message("Exposed routes")

    @property
    def routes(self) -> Texts:
        return np.where(self.route == "", self.names, self.route)

    def remarks(self, scenario: Scenario) -> Iterator[tuple[str, int, Message]]:
        for line, route in zip(self.line.tolist(), self.routes, strict=True):
            yield scenario.lines.name, line, Message("beside {route}", route=route)

    def check(self, review: Review) -> None:
        review.below(Exposures.from_km, Exposures.to_km, "Measure both from the line's from_bus.")
        line_km = np.append(review.scenario.lines.length_km, np.nan)[self.line]
        review.below_limit(Exposures.to_km, line_km * (1 + SAME_KM), "the line's length_km", or_equal=True)
        first_rows: dict[str, int] = {}
        routes = self.routes
        for row in np.flatnonzero(self.active).tolist():
            first = first_rows.setdefault(routes[row], row)
            for field in _OF_A_WHOLE_ROUTE if first != row else ():
                cells, given = self.text(field), self.given(field)
                if (given[row] or given[first]) and cells[row] != cells[first]:
                    review.complain(
                        row,
                        field,
                        f'{field} differs from that of "{self.names[first]}" ({review.place(first, field)}), '
                        f'on the same route "{routes[row]}". Give each of its rows the same.',
                    )
