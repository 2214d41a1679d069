"""What the tables of two- and three-winding transformers share: their checks, pairs and connections."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from sccverify.arrays import Bools, Complexes, Floats, Ints, filled
from sccverify.iec60909 import impedances
from sccverify.messages import Message
from sccverify.study.columns import Number, Text
from sccverify.study.elements.element import UNKNOWN_CLOCK, ElementTable
from sccverify.study.elements.line import OR_A_TYPE
from sccverify.study.models.settings import Settings
from sccverify.study.review import Review
from sccverify.study.vector_group import Winding, parse_vector_group

AS_THE_GROUP = "as the vector group says"
CORES = ("three_limb", "five_limb", "shell", "single_phase")


class Connections(NamedTuple):
    """Arrays of (rows, windings), the high-voltage winding first."""

    unknown: Bools  # the vector group is not given, and the winding is not declared unearthed
    delta: Bools
    zigzag: Bools
    earthed: Bools
    lifted: Bools  # the neutral is brought out, but not earthed
    auto: Bools  # (rows,): the first two windings share one neutral, which the first stands for


class Pair(NamedTuple):
    """The short-circuit test between two windings, on the pair's own rated power."""

    name: str  # as it stands within the names of fields: "", or such as "_hv_mv"
    sides: tuple[int, int]
    sr_mva: Floats
    uk_percent: Floats
    ukr_percent: Floats
    uk0_percent: Floats
    ukr0_percent: Floats

    @property
    def nameplate_pu(self) -> Complexes:
        return impedances.transformer_pu(self.uk_percent, self.ukr_percent)

    def times(self, factor: Floats) -> "Pair":
        """With both short-circuit voltages changed in proportion. The resistive parts stay."""
        return self._replace(uk_percent=factor * self.uk_percent, uk0_percent=factor * self.uk0_percent)


class WoundTable(ElementTable):
    sides: ClassVar[tuple[str, ...]]
    # Each subclass declares these in its own words.
    vector_group = Text()
    core = Text()
    uk_tolerance_percent = Number()
    uk_min_percent = Number()  # of two windings only
    uk_max_percent = Number()

    @property
    def pairs(self) -> list[Pair]:
        raise NotImplementedError

    def uk_factor(self, case: str, settings: Settings) -> Floats:
        """The worst uk for this case, over the taps and within the tolerance, per the nameplate's."""
        uk_percent = self.pairs[0].uk_percent
        on_tap = self.uk_min_percent if case == "max" else self.uk_max_percent
        usual = np.zeros(len(self))
        if settings.uk_tolerance:
            simple = ~self.connections.auto & (len(self.sides) == 2)
            usual = impedances.uk_tolerance_percent(uk_percent, simple, on_tap > 0)
        tolerance = filled(self.uk_tolerance_percent, usual) / 100
        return filled(on_tap / uk_percent, 1.0) * (1 - tolerance if case == "max" else 1 + tolerance)

    def unconfirmed(self) -> Iterator[Message]:
        if self.connections.auto.any():
            yield Message("The zero-sequence circuit of an autotransformer's neutral.")
        windings = self.connections
        if (windings.earthed & ~windings.zigzag)[~windings.delta.any(axis=1)].any():
            yield Message("The zero-sequence path through the core of a transformer with no delta.")

    def by_side(self, field: str) -> Floats:
        """The columns of all windings, (rows, windings), for a `field` such as "ur_{}_kv"."""
        return np.stack([getattr(self, field.format(side)) for side in self.sides], axis=1)

    @cached_property
    def connections(self) -> Connections:
        letters = self._of_windings(lambda winding: winding.connection, "?")
        has_neutral = self._of_windings(lambda winding: winding.neutral, True)
        declared = self.by_side("earthed_{}")
        earthed = np.where(np.isnan(declared), has_neutral, declared == 1) & (letters != "D")
        auto = letters[:, 1] == "A"
        earthed[auto, :2] = (earthed[auto, 0] & (declared[auto, 1] != 0))[:, None]
        unknown = letters == "?"
        lifted = has_neutral & ~earthed & ~unknown
        return Connections(
            unknown & earthed, letters == "D", letters == "Z", earthed & ~unknown, lifted, auto
        )

    @cached_property
    def clock_numbers(self) -> Ints:
        return self._of_windings(
            lambda each: each.clock if each.clock_given else UNKNOWN_CLOCK, UNKNOWN_CLOCK
        )

    @cached_property
    def usual_clock_numbers(self) -> Ints:
        return self._of_windings(lambda each: each.clock, UNKNOWN_CLOCK)

    @property
    def lifted_neutrals(self) -> Bools:
        return self.connections.lifted

    def check(self, review: Review) -> None:
        for side in self.sides:
            review.need(f"ur_{side}_kv", way_out=OR_A_TYPE)
            review.rated_voltage(f"ur_{side}_kv", f"{side}_bus")
        review.terminals(self.galvanic)
        un_kv = review.nominal_kv(self.ends)
        review.refuse(
            np.any(un_kv[:, :1] < un_kv, axis=1),
            "hv_bus",
            "hv_bus does not have the highest voltage of the unit's buses. Swap the sides.",
        )
        groups = self.vector_group
        for group in dict.fromkeys(groups[groups != ""].tolist()):
            try:
                windings = self._windings(group)
            except ValueError as error:
                for row in np.flatnonzero(groups == group).tolist():
                    review.complain(row, "vector_group", f'vector_group is "{group:.40}", but {error}')
                continue
            for side, winding in zip(self.sides, windings, strict=True):
                self._check_neutral(review, group, groups == group, side, winding)
        for pair in self.pairs:
            review.need(f"sr{pair.name}_mva", way_out=OR_A_TYPE)
            review.need(f"uk{pair.name}_percent", way_out=OR_A_TYPE)
            self._check_resistive_parts(review, pair)
        self._check_least_reactances(review)
        self._check_open_circuit_figures(review)

    def _windings(self, group: str) -> tuple[Winding, ...]:
        if len(windings := parse_vector_group(group)) != len(self.sides):
            raise ValueError(f"the unit has {len(self.sides)} windings. Name each of them.")
        return windings

    def _of_windings(self, read: Callable[[Winding], Any], unknown: Any) -> Any:
        """(rows, windings). Each distinct vector group is parsed once."""
        groups = self.vector_group.tolist()
        distinct = {group: number for number, group in enumerate(dict.fromkeys(groups))}
        found = np.full((len(distinct), len(self.sides)), unknown)
        for group, number in distinct.items():
            with suppress(ValueError):
                found[number] = list(map(read, self._windings(group)))
        return found[[distinct[group] for group in groups]]

    def _check_resistive_parts(self, review: Review, pair: Pair) -> None:
        ukr, uk, ukr0, uk0 = (f"{symbol}{pair.name}_percent" for symbol in ("ukr", "uk", "ukr0", "uk0"))
        way_out = (
            "It is the load losses over the pair's power."
            if pair.name
            else "For load losses in kW, use pk_kw."
        )
        for part, whole in ((ukr, uk), (ukr0, uk0)):
            review.below(part, whole, way_out)
            for row in np.flatnonzero(self.active & (-self.number(part) >= self.number(whole))).tolist():
                review.complain(row, part, f"{part} must be smaller in size than {whole}.")
        too_large_a_default = (abs(pair.ukr_percent) >= pair.uk0_percent) & (
            pair.ukr_percent < pair.uk_percent
        )
        review.need(ukr0, where=too_large_a_default, way_out=f", below {uk0}")

    def _check_least_reactances(self, review: Review) -> None:
        """A tap or a tolerance lowers uk but not its resistive part, which must still fit into it."""
        factor, first = self.uk_factor("max", review.scenario.settings), self.pairs[0]
        open_percent = np.fmin.reduce(self._open_without_resistance, axis=1)
        parts = [(first.ukr0_percent, first.ukr_percent, open_percent)]
        for pair in self.pairs:
            parts += [(pair.ukr_percent, pair.ukr_percent, pair.uk_percent)]
            parts += [(pair.ukr0_percent, pair.ukr_percent, pair.uk0_percent)]
        shares = np.array([abs(filled(given, usual)) / whole for given, usual, whole in parts])
        review.refuse(
            np.any((shares < 1) & (shares >= factor), axis=0),
            "uk_tolerance_percent",
            lambda row: (
                f"tolerance and taps lower each uk to {100 * factor[row]:.3g} % of its value, which leaves "
                "one below its resistive part. Correct that part, or give a smaller uk_tolerance_percent."
            ),
        )

    @property
    def _open_without_resistance(self) -> Floats:
        """Each Zo that has no resistive part of its own, and so shares that of the first pair."""
        shares = np.isnan(self.by_side("ukr0_{}_open_percent"))
        return np.where(shares, self.by_side("uk0_{}_open_percent"), np.nan)

    def _check_open_circuit_figures(self, review: Review) -> None:
        windings, pair = self.connections, self.pairs[0]
        stars = (windings.earthed | windings.lifted) & ~windings.zigzag
        in_series = stars[:, 0] & stars[:, 1] & ~windings.delta.any(axis=1)
        ukr0 = f"ukr0{pair.name}_percent"
        for number, side in enumerate(self.sides):
            field = f"uk0_{side}_open_percent"
            open_percent = self.number(field)
            for row in np.flatnonzero(self.active & windings.delta[:, number] & (open_percent > 0)).tolist():
                review.complain(row, field, f"the {side} winding is a delta, and has no {field}. Remove it.")
            own = f"ukr0_{side}_open_percent"
            review.need(field, where=self.given(own), way_out=f" beside {own}")
            review.below(own, field, or_equal=True)
            open_percent = self._open_without_resistance[:, number]
            if number < 2:
                way_out = "With the other star open, the impedance is higher than with it shorted."
                review.below_limit(
                    f"uk0{pair.name}_percent", np.where(in_series, open_percent, np.nan), field, way_out
                )
            review.below_limit(ukr0, open_percent, field)
            review.need(ukr0, where=abs(pair.ukr_percent) >= open_percent, way_out=f", below {field}")

    def _check_neutral(self, review: Review, group: str, rows: Bools, side: str, winding: Winding) -> None:
        earthed = f"earthed_{side}"
        impedance = (self.number(f"rn_{side}_ohm") > 0) | (self.number(f"xn_{side}_ohm") > 0)
        if winding.connection == "D":
            review.refuse(
                rows & (impedance | (self.number(earthed) == 1)),
                earthed,
                (
                    f"the {side} winding of {group} is a delta and has no neutral. Remove {earthed}, "
                    f"rn_{side}_ohm and xn_{side}_ohm; an artificial neutral goes into earthing_transformers."
                ),
            )
        elif not winding.neutral:
            way_out = f": true, or the neutral impedance of {group} has no effect"
            review.need(earthed, where=rows & impedance, way_out=way_out)
