"""The answers of `switching`, `hosting` and `plan`, as documents."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from sccverify.planning import hosting, plan, switching
from sccverify.planning.answer import Answer
from sccverify.report.options import ReportOptions, format_list


class Written(Answer):
    def write(
        self,
        dir: str | PathLike[str] = ".",
        formats: Sequence[str] | str = ("pdf", "json"),
        *,
        language: str | None = None,
    ) -> list[Path]:
        """Write some of pdf, html, xlsx, json and csv into a folder, and return the files."""
        from sccverify.report.planning.outputs import write_answer

        return write_answer(self, Path(dir), ReportOptions(format_list(formats), language or ""))


@dataclass(frozen=True, repr=False)
class Switching(switching.Switching, Written):
    def __repr__(self) -> str:
        return f"<Switching: {len(self.horizons)} horizons>"


@dataclass(frozen=True, repr=False)
class Hosting(hosting.Hosting, Written):
    def __repr__(self) -> str:
        return f"<Hosting: {len(self.hosting)} rows>"


@dataclass(frozen=True, repr=False)
class Plan(plan.Plan, Written):
    def __repr__(self) -> str:
        return f"<Plan: {len(self.steps)} steps, cost {self.cost}>"
