"""What `switching`, `hosting` and `plan` share: the options for a document, and the way they end."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from sccverify.cli.options import AsJson, Formats, InputFiles, formats_asked
from sccverify.cli.terminal import print_json, print_notes, print_written, say
from sccverify.problems import InputError

if TYPE_CHECKING:
    from sccverify.report.planning import Written
    from sccverify.study import Study


@dataclass
class Document:
    folder: Annotated[
        Path | None, Option("--report", metavar="DIR", help="Write the answer as a document.")
    ] = None
    formats: Formats = None
    language: Annotated[
        str | None, Option("--language", metavar="CODE", help="Of the document: en or ro.")
    ] = None
    as_json: AsJson = False

    def load(self, files: InputFiles, name: str) -> "Study":
        """The study. Wrong options for the document `name` are refused here, before the search."""
        from sccverify.report.options import ReportOptions

        study, forms = files.load(), formats_asked(self.formats)
        if self.folder:
            ReportOptions(forms, self.language or "").checked(study)
            files.refuse_overwriting(*(self.folder / f"{name}.{form}" for form in forms))
        elif self.formats or self.language:
            raise InputError(
                "--format and --language shape the document. Add --report DIR, or leave them out."
            )
        return study

    def give(self, answer: "Written", print_answer: Callable[[], None]) -> None:
        """The answer is printed even if a file cannot be written."""
        forms = formats_asked(self.formats)
        try:
            written = answer.write(self.folder, forms, language=self.language) if self.folder else []
        finally:
            if self.as_json:
                print_json(answer.to_dict())
            else:
                print_answer()
                print_notes("Limits of scope", answer.scope)
                print_notes("Warnings", answer.warnings)
                if answer.assumptions:
                    say(f"\nAssumptions: {len(answer.assumptions)}. --json and --report list them.")
        print_written(written, self.as_json)
