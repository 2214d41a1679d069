"""Couplers and other switches. A closed one merges its buses into one node, so it has no model."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from sccverify.arrays import Bools, Texts
from sccverify.messages import Message
from sccverify.study.columns import Flag, Terminal
from sccverify.study.elements.bus import (
    check_terminals,
)
from sccverify.study.elements.element import ElementTable

if TYPE_CHECKING:
    from sccverify.study.review import Review
    from sccverify.study.scenario import Scenario


class Switches(ElementTable, name="switches", row="Switch"):
    from_bus = Terminal("One end of the coupler")
    to_bus = Terminal("The other end")
    closed = Flag("A closed coupler merges its buses", required=True)

    title = Message("Couplers")
    has_bay = False

    @property
    def galvanic(self) -> Bools:
        return self.closed

    @property
    def symbols(self) -> Texts:
        return np.where(self.closed, "closed_coupler", "open_coupler").astype(object)

    def check(self, review: Review, scenario: Scenario) -> None:
        check_terminals(review, self, scenario.buses)
