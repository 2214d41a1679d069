"""The XML files of a model: a zip archive, a folder, or either of them with a zip for each profile."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from sccverify.files import limits
from sccverify.files.refusal import Tally, past_limit, refusal, refuse_over
from sccverify.files.text import read_bytes

_SUFFIXES = (".xml", ".rdf", ".zip")
_DEEPEST_ZIP = 3
_ENTRY_SIGNATURE = b"PK\x01\x02"
_ZIP_ERRORS = (
    *(zipfile.BadZipFile, zlib.error),
    *(OSError, EOFError, ValueError, OverflowError, RuntimeError),
)


def is_cgmes(path: Path) -> bool:
    """A folder with a study's own buses.csv is not a model, whatever else lies in it."""
    if not path.is_dir():
        return path.suffix.lower() in _SUFFIXES
    return not any(file.name.lower() == "buses.csv" for file in path.iterdir()) and any(_files_in(path))


def xml_files(path: Path) -> Iterator[tuple[str, bytes]]:
    """The name and content of each, one at a time."""
    unpacker = _Unpacker(path)
    for file in sorted(_files_in(path)) if path.is_dir() else [path]:
        content = read_bytes(file)
        unpacker.count(len(content))
        yield from unpacker.unpack(file.name, content)


def _files_in(folder: Path) -> Iterator[Path]:
    files = (file for file in folder.rglob("*") if _is_wanted(file.relative_to(folder).as_posix()))
    return filter(Path.is_file, files)


def _is_wanted(name: str) -> bool:
    path = PurePosixPath(name)
    return path.suffix.lower() in _SUFFIXES and not path.name.startswith("._")  # macOS adds these


class _Unpacker:
    """Holds the limits over all archives of one model together."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._tally = Tally(path)

    def count(self, size: int) -> None:
        refuse_over(self._path, size, limits.LARGEST_FILE_BYTES, "bytes in one file")
        self._tally.add(size, limits.LARGEST_UNPACKED_BYTES, "bytes when unpacked")
        self._tally.add(1, limits.MOST_ARCHIVE_MEMBERS, "files")

    def unpack(self, name: str, content: bytes, depth: int = 0) -> Iterator[tuple[str, bytes]]:
        if not name.lower().endswith(".zip"):
            yield name, content
            return
        if depth == _DEEPEST_ZIP:
            raise past_limit(self._path, _DEEPEST_ZIP, "levels of zip archives")
        # Opening an archive lists all its members, so they are counted first.
        refuse_over(self._path, content.count(_ENTRY_SIGNATURE), limits.MOST_ARCHIVE_MEMBERS, "files")
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
        except _ZIP_ERRORS as error:
            raise self._damaged(name, error) from None
        members = [member for member in archive.infolist() if _is_wanted(member.filename)]
        for member in members:
            self.count(member.file_size)
        for member in sorted(members, key=lambda member: member.filename):
            yield from self.unpack(
                PurePosixPath(member.filename).name, self._read(archive, member), depth + 1
            )

    def _read(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
        try:
            # Only with these two methods does Python stop unpacking at the size that is asked for.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("it is not compressed by the usual method, deflate")
            with archive.open(member) as file:
                return file.read(member.file_size + 1)
        except _ZIP_ERRORS as error:
            raise self._damaged(member.filename, error) from None

    def _damaged(self, name: str, error: Exception) -> Exception:
        return refusal(self._path, f"{name} cannot be unpacked: {error}. Unpack it, and import the folder.")
