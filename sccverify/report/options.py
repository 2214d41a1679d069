"""What a report is asked to be: its formats, its language and its layout."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

from sccverify.messages import first_few, languages
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.study import Study

FILE_NAMES = {
    "pdf": "report.pdf",
    "html": "report.html",
    "xlsx": "results.xlsx",
    "json": "results.json",
    "csv": "results.csv",
}
CSV_TABLES = ("checks", "equipment", "currents")  # the first is results.csv
_DETAILS = ("summary", "standard", "full")
_MOST_CHOICES_LISTED = 12


@dataclass(frozen=True)
class ReportOptions:
    formats: Sequence[str]
    language: str = ""  # empty for the study's
    detail: str = "standard"
    substations: Sequence[str] = ()
    template: Path | None = None
    logo: Path | None = None
    jobs: int | None = None

    def checked(self, study: Study) -> "ReportOptions":
        """With the study's language and logo where none is named. Raises InputError with all that is wrong.

        It needs no results, so it can precede the calculation.
        """
        language = self.language or study.language or "en"
        logo = self.logo or (Path(study.folder or "", study.logo) if study.logo else None)
        problems = [
            *_unknown("format", self.formats, FILE_NAMES),
            *_unknown("language", [language], languages()),
            *_unknown("level of detail", [self.detail], _DETAILS),
        ]
        if not self.formats:
            problems.append(Problem(f"No format is named. Choose from: {', '.join(FILE_NAMES)}."))
        if self.jobs is not None and self.jobs < 1:
            problems.append(Problem(f"--jobs is {self.jobs}, but it must be 1 or more."))
        if self.substations:
            named = {name for scenario in study.scenarios() for name in scenario.buses.substation if name}
            problems += _unknown("substation", self.substations, sorted(named))
        if "pdf" in self.formats:
            problems += _pdf_problems(self.template, logo)
        else:
            given = {"--substation": self.substations, "--template": self.template, "--logo": self.logo}
            problems += [
                Problem(f"{option} shapes the PDF alone. Add pdf to the formats, or leave it out.")
                for option, value in given.items()
                if value
            ]
        if problems:
            raise InputError(problems)
        return replace(self, formats=list(dict.fromkeys(self.formats)), language=language, logo=logo)

    def files(self, folder: Path) -> list[Path]:
        """Those that `check` will write, but for the PDFs of single substations."""
        beside = [f"results-{table}.csv" for table in CSV_TABLES[1:] if "csv" in self.formats]
        return [folder / name for name in (*(FILE_NAMES[form] for form in self.formats), *beside)]


def format_list(formats: Sequence[str] | str) -> list[str]:
    """Formats may be given as one text, such as "pdf, json"."""
    return formats.replace(",", " ").split() if isinstance(formats, str) else list(formats)


def check_language(language: str) -> None:
    if problems := list(_unknown("language", [language], languages())):
        raise InputError(problems)


def time_stamp() -> datetime:
    """Now, in UTC; or the time that SOURCE_DATE_EPOCH gives, which makes a run repeatable byte for byte."""
    seconds = os.environ.get("SOURCE_DATE_EPOCH")
    if not seconds:
        return datetime.now(UTC).replace(microsecond=0)
    try:
        return datetime.fromtimestamp(int(seconds), UTC)
    except (ValueError, OverflowError, OSError):
        raise InputError(
            f'SOURCE_DATE_EPOCH is "{seconds}". Set it to whole seconds since 1970, or unset it.'
        ) from None


def _unknown(what: str, asked: Iterable[str], known: Iterable[str]) -> Iterator[Problem]:
    choices = list(known)
    listed = first_few(choices, _MOST_CHOICES_LISTED)
    way_out = f" Choose from: {listed}." if choices else f" No bus of the study names a {what}."
    for name in asked:
        if name not in choices:
            yield Problem(f'"{name}" is not a {what}.{did_you_mean(name, choices)}{way_out}')


def _pdf_problems(template: Path | None, logo: Path | None) -> Iterator[Problem]:
    from sccverify.report.pdf.layout import Layout
    from sccverify.report.pdf.title_page import logo_url

    yield from Layout("en", template).problems()
    try:
        time_stamp()
        if logo:
            logo_url(logo)
    except InputError as error:
        yield from error.problems
