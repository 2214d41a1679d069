"""The geometry of the report's two plots. The templates draw them, which is quick and keeps text as text."""

from math import ceil
from typing import Any

import numpy as np

from sccverify.report.figures import shortened
from sccverify.report.pdf.volumes import Index
from sccverify.rows import Row, Rows

# The utilisation axis ends here, so that one gross failure does not flatten every other bar.
AXIS_END = 1.5

# A panel of fault levels, in the units of its SVG.
_WIDTH = 200
_BASE_LINE = 78
_TALLEST = 66
_WIDEST_BAR = 30
_MOST_LABELS = 6
_CHARACTER_WIDTH = 4.4
_LINE_HEIGHT = 11
_LABEL_GAP = 3


def utilisation_bars(equipment: Rows) -> list[Row]:
    """The bars, longest first. An item without a utilisation has none, unless it fails on a capacity of 0."""
    utilisation = equipment.column("utilisation")
    lengths = np.where(np.isnan(utilisation) & (equipment.column("verdict") == "fail"), np.inf, utilisation)
    order = np.argsort(-lengths, kind="stable")[: np.count_nonzero(~np.isnan(lengths))]
    return [
        {
            "name": item["name"],
            "verdict": item["verdict"],
            "utilisation": item["utilisation"],
            "length": max(0.0, min(length, AXIS_END)),
        }
        for item, length in zip(equipment.where(order), lengths[order].tolist(), strict=True)
    ]


def level_panels(index: Index, buses: Rows) -> list[Row]:
    """For each bus with rated equipment: its fault level as bars, and its weakest rating as a line."""
    by_bus = (list(index.rows("bus_ratings", "bus", [bus])) for bus in buses.column("bus"))
    return [_panel(rows) for rows in by_bus if any(row["weakest_rating_ka"] for row in rows)]


def _panel(horizons: list[Row]) -> dict[str, Any]:
    highest_ka = max(max(row["ikss_ka"] or 0, row["weakest_rating_ka"] or 0) for row in horizons)
    slot = _WIDTH / len(horizons)
    label_every = ceil(len(horizons) / _MOST_LABELS)

    def height(current_ka: float | None) -> float | None:
        return None if current_ka is None else round(_BASE_LINE - _TALLEST * current_ka / highest_ka, 2)

    columns = [
        {
            **row,
            "left": round(position * slot, 2),
            "middle": round((position + 0.5) * slot, 2),
            "bar_top": height(row["ikss_ka"]),
            "rating_level": height(row["weakest_rating_ka"]),
            **_label_levels(height(row["weakest_rating_ka"])),
            "label": shortened(row["horizon"], int(slot * label_every / _CHARACTER_WIDTH)),
            # Counted from the last horizon, which matters most.
            "labelled": (len(horizons) - 1 - position) % label_every == 0,
        }
        for position, row in enumerate(horizons)
    ]
    weakest = dict.fromkeys(row["weakest_equipment"] for row in horizons if row["weakest_equipment"])
    return {
        "bus": horizons[0]["bus"],
        "weakest": list(weakest),
        "width": _WIDTH,
        "base_line": _BASE_LINE,
        "slot": round(slot, 2),
        "bar_width": round(min(_WIDEST_BAR, 0.8 * slot), 2),
        "columns": columns,
    }


def _label_levels(rating_level: float | None) -> dict[str, float]:
    """The fault level is written at the foot of its bar, unless the rating's line runs there."""
    level_label: float = _BASE_LINE - _LABEL_GAP
    rating_label = (rating_level or 0) - _LABEL_GAP
    if rating_label > level_label - _LINE_HEIGHT:
        level_label = rating_label - _LINE_HEIGHT
    return {"level_label": level_label, "rating_label": rating_label}
