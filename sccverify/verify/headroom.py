"""How far the fault level of its bus may rise before an item fails, at the safe ends of its defaults."""

from collections.abc import Sequence

import numpy as np

from sccverify.arrays import Bools, Floats, Ints
from sccverify.faults import Levels
from sccverify.rows import Rows
from sccverify.rulebook import Verdict
from sccverify.verify.checks import Checks, worst_of_each
from sccverify.verify.duties.phase import largest_current_ka
from sccverify.verify.groups import highest_of_each
from sccverify.verify.other_levels import AtOtherLevels
from sccverify.verify.search import Excess, turning_point

_FARTHEST_SCALE = 1024.0
_PRECISION = 1e-6

NO_HEADROOM = Rows({"item": np.arange(0), "scale": np.zeros(0), "headroom_ka": np.zeros(0)})


def bus_levels_ka(levels: Sequence[Levels]) -> Floats:
    """The largest I"k by scenario and bus; NaN in min cases."""
    unknown = np.full(len(levels[0].scenario.buses), np.nan)
    return np.array([largest_current_ka(one) if one.scenario.case == "max" else unknown for one in levels])


def headroom_of(checks: Checks, bus_level_ka: Floats) -> Rows:
    """A row for each item and each bus that it stands on, in the max scenario where its headroom is least.

    The columns are item (a row of the checks' items), scale and headroom_ka. Headroom is infinite if no
    current makes the item fail, NaN if it is not verifiable, and minus the level if it fails at any current.
    """
    items = checks.items
    on_currents = checks.under(lambda rule: rule.case == "max" and rule.duty != "none")
    ids = items.id[checks.item]
    loaded = checks.rows.where(on_currents)
    loaded = loaded.where(worst_of_each(loaded.column("item"), loaded))
    rows, utilisation = loaded.column("item"), loaded.column("utilisation")
    level_ka = bus_level_ka[items.scenario[rows], items.bus[rows]]
    place = np.unique(items.id[rows] * bus_level_ka.shape[1] + items.bus[rows], return_inverse=True)[1]

    fails = np.isin(place, place[loaded.column("verdict") == Verdict.FAIL])
    hopeless = np.isin(items.id[rows], ids[(checks.verdict == Verdict.FAIL) & ~on_currents])
    unknown = np.isin(items.id[rows], ids[checks.verdict == Verdict.NOT_VERIFIABLE]) & ~fails & ~hopeless
    failing = np.isin(rows, checks.item[checks.rows.column("safe_verdict") == Verdict.FAIL])
    if_proportional = np.where(hopeless, 0, 1 / np.where(utilisation > 0, utilisation, np.nan))
    scale = np.where(hopeless, 0.0, np.nan)

    searched = ~hopeless & ~unknown
    at_other_levels = AtOtherLevels(checks, rows[searched])

    def search(wanted: Ints) -> None:
        scale[wanted] = _last_scale_that_holds(
            at_other_levels, rows[wanted], failing[wanted], if_proportional[wanted]
        )

    # The likeliest scenario is searched first. Another needs a search only if it does not bear that rise.
    likeliest = highest_of_each(place, failing, (1 - if_proportional) * level_ka, utilisation, level_ka)
    search(likeliest[searched[likeliest]])
    others = searched & (failing | ~fails) & (level_ka > 0)
    others[likeliest] = False
    others = np.flatnonzero(others)
    least_ka = _rise_ka(scale, level_ka)[likeliest[place[others]]]
    tried = np.clip(1 + least_ka / level_ka[others], 1 / _FARTHEST_SCALE, _FARTHEST_SCALE)
    verdict = at_other_levels.verdict(rows[others], tried)
    search(others[np.where(failing[others], verdict == Verdict.FAIL, verdict > Verdict.MARGINAL)])

    rise_ka = _rise_ka(scale, level_ka)
    least = highest_of_each(place, -rise_ka, np.isin(np.arange(len(rows)), likeliest))
    return Rows({"item": rows, "scale": scale, "headroom_ka": rise_ka}).where(least)


def _rise_ka(scale: Floats, level_ka: Floats) -> Floats:
    return np.multiply(scale - 1, level_ka, out=scale.copy(), where=np.isfinite(scale))


def _last_scale_that_holds(
    at_other_levels: AtOtherLevels, rows: Ints, failing: Bools, guess: Floats
) -> Floats:
    def turned(subjects: Ints, scale: Floats) -> Bools:
        verdict = at_other_levels.verdict(rows[subjects], scale)
        return np.where(failing[subjects], verdict != Verdict.FAIL, verdict > Verdict.MARGINAL)

    def shortcut(subjects: Ints, scale: Floats) -> Excess:
        fewer = at_other_levels.with_what_fails_at(rows[subjects], scale)
        return lambda scale, subjects: fewer.excess(rows[subjects], scale)

    known = at_other_levels.proportional_limit(rows, failing)
    guess = np.where(np.isfinite(known), known, guess)
    limit = np.where(failing, 1 / _FARTHEST_SCALE, _FARTHEST_SCALE)
    before, after = turning_point(turned, np.ones(len(rows)), limit, _PRECISION, guess, shortcut)
    return np.where(failing, np.nan_to_num(after), np.where(np.isnan(after), np.inf, before))
