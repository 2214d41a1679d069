"""Buses."""

import numpy as np

from sccverify.messages import Message
from sccverify.study.columns import Choice, Number, Text, YesNo
from sccverify.study.elements.element import ElementTable
from sccverify.study.models.settings import LATEST_TMIN_S
from sccverify.study.review import Review

_HIGHEST_VOLTAGE_KV = 1500


class Buses(ElementTable, name="buses", row="Bus"):
    un_kv = Number("Nominal voltage", required=True, gt=0, le=_HIGHEST_VOLTAGE_KV)
    um_kv = Number("Highest operating voltage", "the standard value for un_kv", gt=0, le=_HIGHEST_VOLTAGE_KV)
    substation = Text("The substation that it belongs to")
    tk_s = Number("Fault duration", "the study's", gt=0)
    tmin_s = Number("Earliest contact separation", "the study's", gt=0, le=LATEST_TMIN_S)
    c_max = Number("Voltage factor in max cases", "the method's", ge=0.5, le=1.5)
    c_min = Number("Voltage factor in min cases", "the method's", ge=0.5, le=1.5)
    site = Choice(("station", "tower"), "Where it is earthed", "station")
    earth_grid_ohm = Number("Resistance of the station's earth grid alone", gt=0)
    permitted_potential_rise_kv = Number("Limit of the station's earth potential rise", gt=0, le=100)
    double_earth_fault = YesNo(
        "Whether a second earth fault may join the first here", 'true if I"k1 < 0.6·I"k3'
    )

    title = Message("Buses")

    def check(self, review: Review) -> None:
        review.below(Buses.un_kv, Buses.um_kv, or_equal=True)
        review.below(Buses.c_min, Buses.c_max, or_equal=True)
        review.refuse(
            (self.site == "tower") & (self.permitted_potential_rise_kv > 0),
            Buses.permitted_potential_rise_kv,
            "a tower's potential rise is not verified. Give the limit at a bus of the station.",
        )
        stations = self.substation
        for field in (Buses.earth_grid_ohm, Buses.permitted_potential_rise_kv):
            values = self.number(field)
            first_rows: dict[str, int] = {}
            for row in np.flatnonzero(self.given(field) & (stations != "") & self.active).tolist():
                first = first_rows.setdefault(stations[row], row)
                if values[first] != values[row]:
                    review.complain(
                        row,
                        field,
                        f'{field} is {values[row]:g}, but {values[first]:g} at bus "{self.names[first]}" '
                        f"({review.place(first, field)}) of the same substation. Give it once.",
                    )
