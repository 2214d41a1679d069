"""HTML to PDF/A with WeasyPrint, which may read the report's fonts and the template folder, and no more."""

import atexit
import ctypes.util
import io
import re
import sys
import warnings
from collections.abc import Callable, Iterable
from contextlib import closing, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, TypeVar
from urllib.parse import urlsplit
from urllib.request import url2pathname

from sccverify.collector import collection_paused
from sccverify.problems import OutputError
from sccverify.report.fonts import FONTS, font_file

_INSTALLATION = """\
The PDF was not written: WeasyPrint could not load its system libraries ({error}).
Install them, then run the command again:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0
  macOS:           brew install pango
                   export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"
  Windows:         install MSYS2 (https://www.msys2.org) and run in its UCRT64 shell
                   pacman -S mingw-w64-ucrt-x86_64-pango"""

_PDF_A = "pdf/a-2b"

# Control characters are not allowed in the PDF's metadata either.
_NEVER_PRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_Result = TypeVar("_Result")
# Just over 512 kB, so that the block which holds this frame is 1 MB and nearly half empty.
_STACK_SLOTS = 66_000


class MissingLibraries(OutputError):
    """No PDF can be made on this machine as it stands."""


class Typeset(NamedTuple):
    pdf: bytes
    refused_urls: tuple[str, ...]
    # The characters that no font has, which are printed as their codes.
    without_glyph: frozenset[str] = frozenset()


def typeset(html: str, folder: Path | None = None) -> Typeset:
    """`folder` is the only place from which the document may take images, style sheets and fonts."""
    weasyprint = _weasyprint()
    refused: dict[str, None] = {}

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not may_fetch(url, folder):
                refused[url] = None
                raise PermissionError(url)
            with closing(super().fetch(url, headers)) as response:
                return weasyprint.urls.URLFetcherResponse(
                    url, _without_cmyk(response.read()), response.headers
                )

    def set_pages(html: str) -> tuple[bytes, set[str]]:
        source = weasyprint.HTML(string=html, base_url=base_url, url_fetcher=Fetcher())
        with collection_paused():
            document = source.render(font_config=_fonts(), pdf_variant=_PDF_A)
            pdf = document.write_pdf(pdf_variant=_PDF_A, finisher=_forbid_interpolation)
        return pdf, {chr(code) for font in document.fonts.values() for code in font.missing}

    base_url = f"{folder.resolve().as_uri()}/" if folder else None
    controls = set(_NEVER_PRINTABLE.findall(html))
    html = with_stand_ins(html, controls)
    pdf, missing = _with_stack_room(lambda: set_pages(html))
    # PDF/A forbids the sign for a missing glyph. Only setting the text shows what the machine's fonts lack.
    if missing:
        pdf, _ = _with_stack_room(lambda: set_pages(with_stand_ins(html, missing)))
    return Typeset(pdf, tuple(refused), frozenset(controls | missing))


def with_stand_ins(text: str, characters: Iterable[str]) -> str:
    """A character's code takes its place, so that names which differ in it stay different."""
    stand_ins = {ord(character): f"[U+{ord(character):04X}]" for character in characters}
    return text.translate(stand_ins) if stand_ins else text


def _forbid_interpolation(_: Any, pdf: Any) -> None:
    """PDF/A does not allow an image to ask for smoothing, as WeasyPrint's do."""
    for part in pdf.objects:
        getattr(part, "extra", {}).pop("Interpolate", None)


def _without_cmyk(content: bytes) -> bytes:
    """The document declares sRGB colours, so PDF/A allows no picture in printing inks."""
    from PIL import Image

    with suppress(OSError), Image.open(io.BytesIO(content), formats=("JPEG", "TIFF")) as image:
        if image.mode == "CMYK":
            image.convert("RGB").save(converted := io.BytesIO(), "JPEG", quality=95, exif=image.getexif())
            return converted.getvalue()
    return content


def may_fetch(url: str, folder: Path | None) -> bool:
    parts = urlsplit(url)
    if parts.scheme == "data":
        return True
    if parts.scheme != "file" or parts.netloc or folder is None:
        return False
    path = Path(url2pathname(parts.path)).resolve()
    return path.is_relative_to(folder.resolve()) and path.is_file()


def load_weasyprint() -> None:
    """Ahead of the first document, in a process that does nothing else.

    For each name of a library that is meant for another system, ctypes would run ldconfig, gcc and ld.
    On Linux the loader finds every library by its own name, which WeasyPrint tries too.
    """
    if sys.platform == "linux":
        ctypes.util.find_library = lambda name: None
    _weasyprint()
    _fonts()


def _weasyprint() -> ModuleType:
    try:
        # WeasyPrint prints advice of its own, which would spoil JSON on standard output.
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"), collection_paused():
            import weasyprint
    except (OSError, ImportError) as error:
        raise MissingLibraries(_INSTALLATION.format(error=str(error).partition(":")[0])) from error
    return weasyprint


@atexit.register
def remove_font_copies() -> None:
    """Delete WeasyPrint's temporary font files, in a process that ends without collecting its garbage."""
    if _fonts.cache_info().currsize and (remove := getattr(_fonts(), "__del__", None)):
        remove()
        _fonts()._folder = None  # so that it does not try again while Python shuts down


@cache
def _fonts() -> Any:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    faces = (
        f'@font-face {{ font-family: "{family}"; font-style: {style}; font-weight: {weight}; '
        f'src: url("{font_file(family, style, weight).as_uri()}") }}'
        for family, style, weight in FONTS
    )
    fonts = FontConfiguration()
    try:
        CSS(string="\n".join(faces), font_config=fonts)
    except OutputError as error:
        raise MissingLibraries(f"The PDF was not written. {error}") from error
    return fonts


def _with_stack_room(work: Callable[[], _Result]) -> _Result:
    """Room for deep recursion, which makes the layout a fifth faster.

    CPython keeps its frames in blocks of 16 kB, and maps and unmaps one each time a call crosses an edge.

    A layout crosses them some hundred thousand times. Under one large frame, all its calls fit in one block.
    """
    return work()


_with_stack_room.__code__ = _with_stack_room.__code__.replace(co_stacksize=_STACK_SLOTS)
