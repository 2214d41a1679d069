"""`sccverify check`: the main job."""

import gc
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Context, Exit, Option

from sccverify.cli.options import (
    Formats,
    InputFiles,
    Scenarios,
    formats_asked,
)
from sccverify.cli.terminal import print_json, say
from sccverify.collector import collection_paused

if TYPE_CHECKING:
    from sccverify.verify.verification import Verification

_EXIT_STATUS = {"pass": 0, "marginal": 0, "fail": 1, "not_verifiable": 3}


def command(
    context: Context,
    files: InputFiles,
    scenarios: Scenarios,
    output: Annotated[
        Path | None, Option("-o", "--output", metavar="DIR", help="Where to write. Default: here.")
    ] = None,
    formats: Formats = None,
    language: Annotated[
        str | None, Option("--language", metavar="CODE", help="Of the report: en or ro.")
    ] = None,
    detail: Annotated[
        str, Option("--detail", metavar="LEVEL", help="Of the report: summary, standard or full.")
    ] = "standard",
    baseline: Annotated[
        Path | None, Option("--baseline", metavar="OLD.json", help="Earlier results to compare with.")
    ] = None,
    substations: Annotated[
        list[str] | None,
        Option("--substation", metavar="NAME", help="Write the PDF of this substation. May be repeated."),
    ] = None,
    template: Annotated[
        Path | None, Option("--template", metavar="DIR", help="Your own parts of the PDF's layout.")
    ] = None,
    logo: Annotated[
        Path | None, Option("--logo", metavar="FILE", help="An image for the title block.")
    ] = None,
    jobs: Annotated[
        int | None,
        Option("--jobs", metavar="N", min=1, help="Processes that work at once. Default: all cores."),
    ] = None,
    as_json: Annotated[
        bool, Option("--json", help="Print the results as JSON. Files are written only with -o or --format.")
    ] = False,
) -> None:
    """Verify all equipment and write the report.

    Exit status: 0 pass or marginal, 1 fail, 2 invalid input, 3 not verifiable, 4 other trouble.
    """
    folder, writes = output or Path(), bool(output or formats or not as_json)
    forms = formats_asked(formats)
    if writes and "pdf" in forms and jobs != 1:
        from sccverify.report.pdf.workers import worker_warming_up

        context.with_resource(worker_warming_up())

    if jobs != 1:
        from sccverify.second_core import second_core_allowed

        context.with_resource(second_core_allowed())

    with collection_paused():
        from sccverify.report.json_output import HeadStart
        from sccverify.report.options import FILE_NAMES, ReportOptions
        from sccverify.report.outputs import write_outputs
        from sccverify.rulebook import rulebook_of
        from sccverify.verify.run import verify
        from sccverify.verify.saved_results import read_results

        study = files.load()
        rulebook = rulebook_of(study.packs)
        gc.freeze()  # all this stays to the end, so the collector need never search it
    context.call_on_close(gc.unfreeze)
    options = ReportOptions(forms, language or "", detail, substations or (), template, logo, jobs)
    if writes:
        files.refuse_overwriting(*options.checked(study).files(folder))
    altered, head_start = scenarios.altered(study), context.with_resource(HeadStart())
    results = verify(
        altered,
        rulebook,
        None if baseline is None else read_results(baseline),
        scenarios.horizon,
        scenarios.regime,
        head_start=head_start.start if writes and "json" in forms else lambda parts: None,
    )
    # The files come first: a pipe that closes early must not leave those of an earlier run in place.
    try:
        written = write_outputs(results, folder, options, head_start) if writes else []
    except OSError:
        _print(results, as_json)
        raise
    _print(results, as_json)
    if written:
        say(f"\nWrote {_listed(written, folder)}.", error=as_json)
        others = (folder / name for form, name in FILE_NAMES.items() if form not in forms)
        if earlier := [str(file) for file in others if file.exists()]:
            say(f"Left from an earlier run, and not brought up to date: {', '.join(earlier)}.", error=as_json)
    raise Exit(_EXIT_STATUS[results.verdict])


def _print(results: "Verification", as_json: bool) -> None:
    from sccverify.cli.check_summary import print_summary

    if as_json:
        print_json(results.document())
    else:
        print_summary(results)


def _listed(files: list[Path], folder: Path) -> str:
    """Files in a subfolder, of which there may be thousands, are only counted."""
    deeper = [file for file in files if file.parent != folder]
    names = [str(file) for file in files if file.parent == folder]
    return ", ".join([*names, f"{len(deeper)} in {deeper[0].parent}"] if deeper else names)
