"""One round of sizing: a type for every item that has none, and what must be ordered with it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from sccverify.arrays import Bools, Floats, Ints, filled
from sccverify.catalog import Catalog
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.rulebook import Rule
from sccverify.study import Equipment
from sccverify.verify.items import Items
from sccverify.verify.sizing import fittings
from sccverify.verify.sizing.options import (
    Options,
    emptied,
    fitted,
    options_of,
    size_keys,
    stated,
    suitable,
    supplemented,
)
from sccverify.verify.sizing.selection import NONE, Selection

_MOST_IN_PARALLEL = 8


@dataclass
class Choice:
    """`cells` go into the item's row. Where nothing fits, they are those that came closest, if any."""

    fits: bool
    cells: dict[str, Any] = field(default_factory=dict)
    rank: int = 0  # of the type among its kind's options
    runner_up: str | None = None
    objections: Sequence[str] = ()  # what the rules say of the next smaller type
    passed_over: Sequence[str] = ()  # the types that have a suspect figure
    lowest_current: bool = False  # whether nothing told what it must carry


def is_unsized(items: Items, catalog: Catalog) -> Bools:
    """Whether an item has neither a type nor any of the ratings by which its kind is sized."""
    unsized = np.zeros(len(items), dtype=bool)
    for kind in (catalog.packs.kinds[name] for name in set(items.table.kind.tolist())):
        if kind.sized and (size := size_keys(catalog, kind.name)).by:
            rated = np.any([items.table.given(name) for name in ("type", size.by[0], *size.rated_by)], axis=0)
            unsized |= items.of_kinds([kind.name]) & ~rated
    return unsized


def with_loads_behind(items: Items) -> Items:
    """A device that states no load must carry the greatest of those of the items that it protects."""
    load_a, device = items.table.load_current_a, items.table.protected_by
    behind_a = np.full(items.id.max(initial=0) + 2, np.nan)
    np.fmax.at(behind_a, np.minimum(device, len(behind_a) - 1), load_a)
    return items.with_table(
        items.table.with_columns({Equipment.load_current_a: filled(load_a, behind_a[items.id])})
    )


class Chooser:
    def __init__(
        self, rules: Sequence[Rule], catalog: Catalog, limit: float, most_ohm_per_km: Mapping[int, float]
    ) -> None:
        """`most_ohm_per_km` is by item: the greatest resistance that a feeder may have in the fault loop."""
        self._rules, self._catalog, self._limit = rules, catalog, limit
        self._most_ohm_per_km = most_ohm_per_km

    def choose(self, items: Items, least_rank: Mapping[int, int]) -> dict[int, Choice]:
        """The choice for each item. `least_rank` keeps an item from falling back to a smaller type."""
        choices: dict[int, Choice] = {}
        for kind in dict.fromkeys(items.table.kind.tolist()):
            alike = items.take(np.flatnonzero(items.of_kinds([kind])))
            choices |= self._of_kind(kind, alike, least_rank)
            if "parallel" in self._catalog.packs.kinds[kind].fields:
                self._lay_in_parallel(kind, alike, choices)
        return choices

    def _lay_in_parallel(self, kind: str, cables: Items, choices: dict[int, Choice]) -> None:
        """Up to 1 kV, where no cable will do and the item leaves their number open, more are tried."""
        is_open = ~stated(cables.table, Equipment.parallel) & (cables.conditions["un_kv"] <= LOW_VOLTAGE_KV)
        cables = cables.take(np.flatnonzero(is_open))
        of_line = np.fmax(cables.table.parallel, 1)
        for item, count in zip(cables.id[of_line > 1].tolist(), of_line[of_line > 1].tolist(), strict=True):
            choices[item].cells |= {"parallel": int(count)} if choices[item].fits else {}
        for count in range(2, _MOST_IN_PARALLEL + 1):
            short = np.array([not choices[item].fits for item in cables.id.tolist()], dtype=bool)
            if len(more := cables.take(np.flatnonzero(short & (of_line < count)))):
                more = more.with_table(
                    more.table.with_columns({Equipment.parallel: np.full(len(more), float(count))})
                )
                for item, choice in self._of_kind(kind, more, {}).items():
                    if choice.fits:
                        choices[item] = replace(choice, cells=choice.cells | {"parallel": count})

    def _of_kind(self, kind: str, asked: Items, least_rank: Mapping[int, int]) -> dict[int, Choice]:
        fields = self._catalog.packs.kinds[kind].fields
        has_screen, is_bar = "screen_mm2" in fields, {"insulator", "connector_sets"} <= fields
        options = options_of(self._catalog, kind, fittings.screen_to_order if has_screen else lambda _: {})
        # A least figure that is asked for gives way to the type's higher one.
        minimums = [name for name in options.size.at_least if name not in options.size.settings]
        items = asked.with_table(emptied(asked.table, dict.fromkeys(minimums, True)))
        tried = fittings.with_stand_ins(items.table) if is_bar else items.table
        selection = Selection(items.with_table(tried), self._rules, options)
        wishes = asked.take(selection.first_rows)
        floor = np.array([least_rank.get(item, 0) for item in selection.ids.tolist()])
        eligible = suitable(wishes, options) & _keeps_its_rating(wishes.table, options)
        most_ohm = np.array([self._most_ohm_per_km.get(item, np.inf) for item in selection.ids.tolist()])
        most_ohm *= np.fmax(wishes.table.parallel, 1)
        eligible &= np.nan_to_num(fittings.loop_ohm_per_km(options.figures), nan=np.inf) <= most_ohm[:, None]
        choices = self._best(selection, eligible & (np.arange(len(options.ids)) >= floor[:, None]), "type")
        unloaded = ~wishes.table.given(Equipment.load_current_a) & ~wishes.table.given(
            Equipment.rated_current_a
        )
        for item in wishes.id[unloaded & options.figures.given(Equipment.rated_current_a).any()].tolist():
            choices[item].lowest_current = True
        for name in minimums:
            for item in asked.id[asked.table.given(name)].tolist():
                if choices[item].cells:
                    choices[item].cells[name] = None

        ranks = np.array([choices[item].rank for item in items.id.tolist()])
        typed, ranks = items.take(np.flatnonzero(ranks != NONE)), ranks[ranks != NONE]
        if is_bar and len(typed):
            self._fit_out_bars(typed.with_table(fitted(typed.table, options, ranks)), choices)
        elif has_screen and len(typed):
            self._specify_screens(kind, typed, options, ranks, choices)
        return choices

    def _best(self, selection: Selection, eligible: Bools, field: str) -> dict[int, Choice]:
        first, second = selection.first_fitting(eligible, self._limit, count=2).T
        ranks = np.maximum(first, selection.nearest(eligible & (first == NONE)[:, None]))
        ids, objections = selection.options.ids, selection.objections(eligible, first, self._limit)
        passed_over = selection.passed_over(first)
        columns = (column.tolist() for column in (selection.ids, first != NONE, ranks, second))
        return {
            item: Choice(
                fits,
                {} if rank == NONE else {field: ids[rank]},
                rank,
                None if after == NONE else ids[after],
                objections.get(item, ()),
                passed_over.get(item, ()),
            )
            for item, fits, rank, after in zip(*columns, strict=True)
        }

    def _fit_out_bars(self, bars: Items, choices: dict[int, Choice]) -> None:
        cells = fittings.cells_to_add(bars.table)
        _write(choices, bars, cells)
        bars = bars.with_table(supplemented(bars.table, cells))
        if len(unsupported := bars.take(np.flatnonzero(~bars.table.given(Equipment.support_strength_kn)))):
            selection = Selection(unsupported, self._rules, options_of(self._catalog, "insulator"))
            eligible = suitable(selection.subjects, selection.options)
            _complete(choices, self._best(selection, eligible, "insulator"))

    def _specify_screens(
        self, kind: str, cables: Items, types: Options, ranks: Ints, choices: dict[int, Choice]
    ) -> None:
        """Where the catalog does not know a type's screen, the least one that holds is specified."""
        to_order = {entry.id for entry in self._catalog.candidates(kind) if fittings.screen_to_order(entry)}
        unknown = np.array([types.ids[rank] in to_order for rank in ranks.tolist()])
        for item in cables.id[unknown & ~cables.table.given(Equipment.screen_material)].tolist():
            choices[item].cells["screen_material"] = fittings.SCREEN_MATERIAL
        if (rows := np.flatnonzero(unknown & ~cables.table.given(Equipment.screen_mm2))).size:
            thickest, screens = (
                fitted(cables.table.take(rows), types, ranks[rows]),
                fittings.screens(types.packs),
            )
            unscreened = cables.take(rows).with_table(emptied(thickest, {Equipment.screen_mm2: True}))
            selection = Selection(unscreened, self._rules, screens)
            limit_mm2 = thickest.screen_mm2[selection.first_rows, None]
            eligible = screens.figures.screen_mm2 <= limit_mm2
            _complete(choices, self._best(selection, eligible, "screen_mm2"))


def _keeps_its_rating(wishes: Equipment, options: Options) -> Bools:
    """An alloy that is named for an aluminium type, or the reverse, voids its current rating."""
    insists = (
        wishes.given(Equipment.material)
        & (wishes.origin(Equipment.material) == "")
        & wishes.given(Equipment.load_current_a)
    )
    return ~insists[:, None] | (wishes.material[:, None] == options.figures.material)


def _write(choices: dict[int, Choice], items: Items, cells: Mapping[str, Floats]) -> None:
    for name, values in cells.items():
        for row in np.flatnonzero(np.isfinite(values)).tolist():
            choices[int(items.id[row])].cells[name] = float(values[row])


def _complete(choices: dict[int, Choice], parts: Mapping[int, Choice]) -> None:
    for item, part in parts.items():
        choices[item].cells |= part.cells
        choices[item].fits &= part.fits
