"""Writing the PDFs of a verification."""

import logging
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from sccverify.messages import first_few
from sccverify.progress import track
from sccverify.report.options import ReportOptions
from sccverify.report.pdf.content import Content
from sccverify.report.pdf.layout import Layout
from sccverify.report.pdf.typesetting import with_stand_ins
from sccverify.report.pdf.workers import typeset_all, usable_cores
from sccverify.study import Study
from sccverify.verify.verification import Verification

_log = logging.getLogger(__name__)
_MOST_TEXTS_NAMED = 10


def write_pdfs(verification: Verification, folder: Path, options: ReportOptions) -> list[str]:
    """Returns the files' names within `folder`, the main document first."""
    content, layout = Content(verification, options), Layout(options.language, options.template)
    volumes = content.volumes
    # The longest first, so that no core is left to finish one of them alone.
    by_length = sorted(volumes, key=lambda volume: -len(volume.equipment))
    documents = ((volume.file, layout.html(content.of(volume))) for volume in by_length)
    refused: dict[str, None] = {}
    unprintable: set[str] = set()
    jobs = min(options.jobs or usable_cores(), len(volumes))
    with closing(typeset_all(documents, options.template, jobs)) as typeset:
        for name, (pdf, refused_urls, without_glyph) in track(typeset, "Writing PDFs", len(volumes)):
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(pdf)
            refused.update(dict.fromkeys(refused_urls))
            unprintable.update(without_glyph)
    if unprintable:
        _warn_of_stand_ins(unprintable, verification.study)
    for url in refused:
        _log.warning("Left out of the PDF, as it is not a file in the template folder: %s", url)
    return [volume.file for volume in volumes]


def _texts_with(characters: set[str], data: object) -> Iterator[str]:
    if isinstance(data, str):
        if not characters.isdisjoint(data):
            yield with_stand_ins(data, characters)
    elif isinstance(data, dict | list):
        for part in data.values() if isinstance(data, dict) else data:
            yield from _texts_with(characters, part)


def _warn_of_stand_ins(characters: set[str], study: Study) -> None:
    texts = list(dict.fromkeys(_texts_with(characters, study.to_data()))) or [
        with_stand_ins(character, characters) for character in sorted(characters)
    ]
    _log.warning(
        "No font has some characters, so the PDF prints their codes: %s. Retype them, or install a font.",
        first_few([f'"{text}"' for text in texts], _MOST_TEXTS_NAMED),
    )
