"""The table of duties: a row for each item, fault type and situation, with the figures that rules read."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sccverify.arrays import Bools, Floats, Ints, Texts, repeated
from sccverify.faults.duty import Duty
from sccverify.rows import Rows

CURRENTS = ("ikss_ka", "ip_ka", "kappa", "ib_ka", "idc_ka", "ik_ka", "ike_ka")
_HIGHEST_KAPPA = 2.0


def duty_rows(
    items: Ints,
    fault: str | Texts = "",
    figures: Mapping[str, Floats] | None = None,
    *,
    reason: str | Texts | None = None,
    caveat: str | Texts | None = None,
    situation: str | Texts | None = None,
) -> Rows:
    """`reason` says why a figure is unknown. Under a `caveat` a check can fail, but not pass.

    The column `end` is a position in the `ends` of the item's levels.
    """
    texts = {"fault": fault, "situation": situation, "reason": reason, "caveat": caveat}
    columns: dict[str, NDArray[Any]] = {
        name: text if isinstance(text, np.ndarray) else repeated(text, len(items))
        for name, text in texts.items()
    }
    return Rows({"item": items, "end": np.zeros(len(items), dtype=np.intp), **columns, **(figures or {})})


def stacked(parts: Iterable[Rows]) -> Rows:
    """One table, in which a figure is unknown for the parts that lack it."""
    parts = [duty_rows(np.arange(0)), *parts]
    names = {name: None for part in parts for name in part.columns}
    return Rows.joined(
        [Rows({**dict.fromkeys(names, np.full(len(part), np.nan)), **part.columns}) for part in parts]
    )


def figures_of(currents: Duty) -> dict[str, Floats]:
    """A duty's currents as columns. Where I"k is 0, the others are 0 too, and never unknown."""
    figures = {name: getattr(currents, name) for name in CURRENTS}
    if not (none := currents.ikss_ka == 0).any():
        return figures
    return {
        name: np.where(none & np.isnan(values), _HIGHEST_KAPPA if name == "kappa" else 0.0, values)
        for name, values in figures.items()
    }


def undecayed(current_ka: Floats, offset: Duty) -> dict[str, Floats]:
    """The figures of a current to earth, which does not decay and has the d.c. offset of another."""
    other = figures_of(offset)
    dc_share = np.divide(
        other["idc_ka"], other["ikss_ka"], out=np.zeros(len(current_ka)), where=other["ikss_ka"] != 0
    )
    return {
        **dict.fromkeys(("ikss_ka", "ib_ka", "ik_ka", "ike_ka"), current_ka),
        "ip_ka": other["kappa"] * np.sqrt(2) * current_ka,
        "kappa": other["kappa"],
        "idc_ka": dc_share * current_ka,
    }


def with_reason(reasons: Texts | None, where: Bools, reason: str) -> Texts:
    replaced = repeated(None, len(where)) if reasons is None else reasons.copy()
    replaced[where] = repeated(reason, 1)
    return replaced
