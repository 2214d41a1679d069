"""What every element offers: its table in a study, and its electrical model in one scenario."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, Texts, filled, repeated
from sccverify.messages import Message, Notes
from sccverify.study.columns import Column
from sccverify.study.elements.stamps import Stamp, Variant, at_each_terminal, series_admittance, with_gaps
from sccverify.study.review import Review
from sccverify.study.table import Table

if TYPE_CHECKING:
    from sccverify.study.scenario import Scenario

UNKNOWN_CLOCK = -1
Fields = tuple[Column[Any], ...]

Z0_CONFIRMED = "False if Z0 is only the least that it can be; what a greater one could fail is not verifiable"
_SOLIDLY_EARTHED = Message("An earthed neutral with no impedance given is taken as solidly earthed.")


class ElementTable(Table):
    """A table of the network."""

    model: ClassVar[type[Model[Any]] | None] = None

    title: ClassVar[Message]
    has_bay: ClassVar[bool] = True  # False: the current through it is not that of a branch of its own
    raises_currents: ClassVar[bool] = True  # False: no max regime needs it in service
    is_source: ClassVar[bool] = False
    supplies: ClassVar[bool] = False  # a source of the kind that a bus depends on
    # Pairs of ways to give one thing. A change of one displaces an older or a catalog value of the other.
    alternatives: ClassVar[tuple[tuple[Fields, Fields], ...]] = ()
    symbol: ClassVar[str] = ""
    caption: ClassVar[Fields] = ()  # the fields shown under its name in the diagram

    def check(self, review: Review) -> None:
        """Refuse what is incomplete or nonsense. It may read the buses and the tables that it refers to."""

    def nearest_buses(self, scenario: Scenario) -> Ints:
        """Its ends; or, for rows that lie along other elements, the ends of those."""
        if self.terminals:
            return self.ends
        along = self.references.items()
        return np.hstack([scenario.elements[target].ends[self.position(field)] for field, target in along])

    @property
    def galvanic(self) -> Bools:
        """The rows whose conductors join their buses, with no winding between."""
        return np.zeros(len(self), dtype=bool)

    @property
    def clock_numbers(self) -> Ints:
        """By how many hours of 30° each terminal lags the first, where the study says so."""
        return np.where(at_each_terminal(self.galvanic, len(self.terminals)), 0, UNKNOWN_CLOCK)

    @property
    def usual_clock_numbers(self) -> Ints:
        """The same, with the usual number where a vector group leaves it out."""
        return self.clock_numbers

    @property
    def lifted_neutrals(self) -> Bools:
        """The neutrals that could be earthed but are not: (rows, terminals)."""
        return np.zeros((len(self), len(self.terminals)), dtype=bool)

    @property
    def symbols(self) -> Texts:
        return repeated(self.symbol, len(self))

    def remarks(self, scenario: Scenario) -> Iterator[tuple[str, int, Message]]:
        """For each element that a row lies along: its table, its row, and what the diagram adds to it."""
        yield from ()

    def unconfirmed(self) -> Iterator[Message]:
        """The formulas that these rows use, and for which no published example was found."""
        yield from ()

    def built(self, scenario: Scenario) -> Bools:
        """Within its own years and those of its buses, whether in service or not."""
        year = np.nan if scenario.year is None else scenario.year
        built = ~((self.from_year > year) | (self.until_year < year))
        for terminal in self.terminals:
            built &= np.append(scenario.buses.built(scenario), True)[self.position(terminal)]
        return built


class Step(NamedTuple):
    """A line of `explain`."""

    symbol: str
    meaning: Message
    value: float | complex
    unit: str = ""


class Formula(NamedTuple):
    """Written like a rule's, with j = √−1. Each name has its symbol and its value."""

    text: str
    operands: Mapping[str, tuple[str, float]]


class Rotors(NamedTuple):
    """What the decay of a table's rotating machines depends on, by row."""

    rated_ka: Floats
    synchronous: Bools | bool = False
    pole_pair_mw: Floats | float = np.nan
    doubly_fed: Bools | bool = False
    mu_wd: Floats | float = np.nan
    steady_ka: Floats | float = np.nan  # IkWDmax of the whole row


class Bounded(NamedTuple):
    """The rows of a table in which a bound stands for a missing `field`."""

    field: str
    table: str
    rows: Ints
    affects: Literal["dc", "earth"]
    # For a gap with no safe end: a feeder's "neutral", or a "core" whose bound may lower some currents.
    gap: Literal["", "neutral", "core"]
    terminal_buses: Ints  # where the bound enters the network


AnyTable = TypeVar("AnyTable", bound=ElementTable)
AnyModel = TypeVar("AnyModel", bound="Model[Any]")


class Models:
    """The models of one scenario, each made when it is first asked for.

    `reactance` chooses X"d, X'd or Xd for the synchronous machines.
    """

    def __init__(self, scenario: Scenario, notes: Notes, reactance: str) -> None:
        self.scenario, self.notes, self.reactance = scenario, notes, reactance
        self.bounded: dict[tuple[str, str], Bounded] = {}
        self._made: dict[type, Any] = {}

    @with_gaps
    def __getitem__(self, model: type[AnyModel]) -> AnyModel:
        if model not in self._made:
            self._made[model] = model(self)
        return self._made[model]

    def taking_part(self) -> dict[str, Model[Any]]:
        return {
            name: self[table.model]
            for name, table in self.scenario.elements.items()
            if table.model and table.active.any() and table.model.takes_part(self)
        }


class Model(Generic[AnyTable]):
    """Subclassed with its table. Impedances are in ohms, each terminal at its own voltage."""

    table_name: ClassVar[str]
    keeps_alive: ClassVar[bool] = True  # False: an island with no other source counts as dead

    def __init_subclass__(cls, table: type[ElementTable] | None = None) -> None:
        super().__init_subclass__()
        if table:
            cls.table_name, table.model = table.name, cls

    def __init__(self, models: Models) -> None:
        self.models, self.scenario = models, models.scenario
        self.table: AnyTable = getattr(self.scenario, self.table_name)
        self.active = self.table.active
        ends = self.table.ends
        # A terminal with no bus repeats the first, and carries nothing.
        self.buses: Ints = np.where(ends >= 0, ends, ends[:, :1])
        self.un_kv: Floats = self.scenario.buses.un_kv[self.buses[:, 0]]
        self.rx: Floats = np.full(len(self.table), np.nan)  # for κ by method a; NaN where it does not count
        self.circuits: Floats = np.ones(len(self.table))  # the equal circuits that a row stands for
        self.rated_kv: Floats | None = None  # (rows, terminals), if the element has a ratio
        self.rotors: Rotors | None = None

    @classmethod
    def takes_part(cls, models: Models) -> bool:
        return True

    def stamp(self, variant: Variant) -> Stamp | None:
        """Its branches in the positive or the negative sequence."""
        return None

    def zero_stamp(self) -> Stamp | None:
        return None

    def source_ka(self, purpose: str) -> Floats | None:
        """What each row injects as a current source: in a fault of this type, or in the "steady" state."""
        return None

    @property
    def zero_series_ohm(self) -> Complexes:
        """Z0 between the buses of each galvanic row."""
        return np.full(len(self.table), complex(np.nan, np.nan))

    def explain(self, row: int, inside_unit: bool) -> Iterator[Step]:
        """The figures of this row that a hand calculation of a fault's current needs."""
        yield from ()

    def impedance_formula(self, row: int) -> Formula | None:
        """How the impedance at the row's last terminal follows from its data."""
        return None

    def explain_zero(self, row: int) -> Iterator[Step]:
        """Those of the zero sequence that are not among the row's data. The stamp has been made."""
        yield from ()

    def shunt(self, impedance: Complexes, present: Bools, gaps: Mapping[str, Bools] = {}) -> Stamp:
        """An impedance from each row's bus to the reference."""
        return Stamp(self.buses, (1 / impedance)[:, None, None], present[:, None], present, gaps)

    def series(self, impedance: Complexes, gaps: Mapping[str, Bools] = {}) -> Stamp:
        """An impedance between each row's two buses."""
        joined, nowhere = at_each_terminal(self.active, 2), np.zeros(len(self.table), dtype=bool)
        return Stamp(self.buses, series_admittance(impedance), joined, nowhere, gaps)

    def default(
        self, given: Floats, default: Floats | float, assumption: Message, matters: Bools | bool = True
    ) -> Floats:
        """The column with its empty cells filled. The assumption names those where it `matters`."""
        self.assume(assumption, np.isnan(given) & matters)
        return filled(given, default)

    def neutral_ohm(self, rn_ohm: Floats, xn_ohm: Floats, earthed: Bools) -> Complexes:
        """The impedance from a star point to earth."""
        self.assume(_SOLIDLY_EARTHED, earthed & np.isnan(rn_ohm) & np.isnan(xn_ohm))
        return filled(rn_ohm, 0.0) + 1j * filled(xn_ohm, 0.0)

    def unconfirmed_z0(self, z0_confirmed: Floats) -> dict[str, Bools]:
        """The least Z0 is safe only for a fault's whole current in max cases. Its other end is a gap."""
        rows, in_max = z0_confirmed == 0, self.scenario.case == "max"
        self.bound("z0_confirmed", rows & in_max, "earth", "core")
        return {"z0_confirmed: true": rows & (self.scenario.ends.favourable or not in_max)}

    def bound(
        self,
        field: str,
        rows: Bools,
        affects: Literal["dc", "earth"],
        gap: Literal["", "neutral", "core"] = "",
        terminals: Bools | bool = True,
    ) -> None:
        """Record that a bound stands for `field` in these rows, so that a check can try its other end."""
        if (rows := rows & self.active).any():
            buses = self.buses[np.broadcast_to(rows[:, None] & terminals, self.buses.shape)]
            bounded = Bounded(field, self.table_name, np.flatnonzero(rows), affects, gap, buses)
            self.models.bounded[self.table_name, field] = bounded

    def assume(self, assumption: Message, rows: Bools) -> None:
        self.models.notes.assume(assumption, self.table.names[rows & self.active].tolist())

    def warn(self, warning: Message, rows: Bools) -> None:
        self.models.notes.warn(warning, self.table.names[rows & self.active].tolist())
