"""Figures that are possible but almost surely slips, and the passing checks that may rest on them."""

from sccverify.plausibility.offered import has_suspect_figure
from sccverify.plausibility.ranges import texts_of
from sccverify.plausibility.review import Plausibility, review_figures
from sccverify.plausibility.suspects import Figure

__all__ = ["Figure", "Plausibility", "has_suspect_figure", "review_figures", "texts_of"]
