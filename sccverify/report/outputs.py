"""Writing a verification into a folder, in the formats asked for: whole, or not at all."""

from functools import partial
from pathlib import Path

from sccverify.collector import collection_paused
from sccverify.files.atomic import staged
from sccverify.problems import OutputError
from sccverify.report.json_output import HeadStart, write_json
from sccverify.report.options import FILE_NAMES, ReportOptions
from sccverify.verify.verification import Verification


def write_outputs(
    verification: Verification, folder: Path, options: ReportOptions, head_start: HeadStart | None = None
) -> list[Path]:
    """Returns the files written. Earlier files are replaced only once all the new ones are ready.

    On a machine that cannot make a PDF, the other formats are written before the OutputError is raised.
    """
    options = options.checked(verification.study)
    write_others = partial(_write_all_but_pdf, verification, options, head_start or HeadStart())
    if "pdf" not in options.formats:
        with staged(folder) as scratch:
            return [folder / name for name in write_others(scratch)]

    from sccverify.report.pdf.typesetting import MissingLibraries
    from sccverify.report.pdf.volumes import MAIN_FILE, SUBSTATION_FOLDER
    from sccverify.report.pdf.writer import write_pdfs

    earlier_pdfs = (MAIN_FILE, f"{SUBSTATION_FOLDER}/*.pdf")
    try:
        with staged(folder, supersede=earlier_pdfs) as scratch:
            pdfs = write_pdfs(verification, scratch, options)
            return [folder / name for name in (*pdfs, *write_others(scratch))]
    except MissingLibraries as error:
        if options.formats == ["pdf"]:
            raise
        with staged(folder, supersede=earlier_pdfs) as scratch:
            names = write_others(scratch)
        written = ", ".join(str(folder / name) for name in names)
        raise OutputError(
            f"{error}\nThe other outputs were written: {written}. Any earlier PDF is renamed NAME.superseded."
        ) from error


def _write_all_but_pdf(
    verification: Verification, options: ReportOptions, head_start: HeadStart, folder: Path
) -> list[str]:
    """Returns the files' names."""
    written, language = [], options.language
    for form in (form for form in options.formats if form != "pdf"):
        written.append(path := folder / FILE_NAMES[form])
        if form == "json":
            with collection_paused():
                write_json(path, head_start.in_place(verification.document(streamed=True)))
        elif form == "html":
            with collection_paused():
                from sccverify.report.html import write_html

                write_html(verification, path, language, full=options.detail == "full")
        elif form == "xlsx":
            from sccverify.report.workbook import write_workbook

            write_workbook(verification, path, language)
        else:
            from sccverify.report.csv_output import write_csv

            written += write_csv(verification, path, language)[1:]
    return [path.name for path in written]
