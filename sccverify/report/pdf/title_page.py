"""What heads every PDF: the title block, the time, and the logo as a URL that holds the picture itself."""

import io
from base64 import b64encode
from pathlib import Path
from typing import Any
from xml.parsers import expat

from sccverify.files.text import read_bytes
from sccverify.problems import InputError
from sccverify.report.options import time_stamp
from sccverify.study import Study

_TITLE_BLOCK = ("project", "client", "document_no", "revision", "date", "author", "checked_by", "approved_by")


def title_page(study: Study, logo: Path | None) -> dict[str, Any]:
    return {
        "title_block": {field: getattr(study, field) for field in _TITLE_BLOCK},
        "logo": logo and logo_url(logo),
        "made_at": time_stamp().strftime("%Y-%m-%dT%H:%M:%SZ"),
    }


def logo_url(path: Path) -> str:
    if not path.is_file():
        raise InputError(f"The logo {path} is not a file. In a study, its path starts at the study's folder.")
    content = read_bytes(path)
    media_type = _bitmap_type(content) or _svg_type(content)
    if media_type is None:
        raise InputError(f"The logo {path} cannot be read. Save it as PNG, JPEG, or SVG without entities.")
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def _bitmap_type(content: bytes) -> str | None:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            image.load()
            return image.get_format_mimetype()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return None


def _svg_type(content: bytes) -> str | None:
    def refuse_entity(*_: object) -> None:
        raise ValueError("entity")

    tags: list[str] = []
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.EntityDeclHandler = refuse_entity
    parser.StartElementHandler = lambda tag, _: tags.append(tag)
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, ValueError, LookupError):
        return None
    return "image/svg+xml" if tags[0].split()[-1] == "svg" else None
