"""Couplers and other switches. A closed one merges its buses into one node, so it has no model."""

import numpy as np

from sccverify.arrays import Bools, Texts
from sccverify.messages import Message
from sccverify.study.columns import Flag, Terminal
from sccverify.study.elements.element import ElementTable
from sccverify.study.review import Review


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

    def check(self, review: Review) -> None:
        review.terminals(self.galvanic)
