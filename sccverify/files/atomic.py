"""Writing files whole or not at all.

New files are made in a scratch folder beside their place. Then every earlier file is set aside, and only
then do the new ones move in, so that the folder never shows the files of two runs together.
"""

import os
import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from sccverify.problems import OutputError

_SCRATCH_PREFIX = ".sccverify-"
# In a scratch folder. _EARLIER is renamed to _REPLACED once it holds all the earlier files.
_NEW, _EARLIER, _REPLACED, _LOCK = "new", "earlier", "replaced", "lock"
# Where a file system has no locks, only its age shows that a scratch folder was abandoned.
_ABANDONED_AFTER_S = 24 * 3600


@contextmanager
def staged(folder: Path, supersede: tuple[str, ...] = ()) -> Iterator[Path]:
    """Yield a scratch folder. Its files move into `folder`, all or none, if the block ends without an error.

    Earlier files that match a pattern of `supersede` and get no successor are renamed NAME.superseded.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(folder)
        with _scratch_folder(folder) as scratch:
            yield scratch / _NEW
            _replace_files(scratch, folder, supersede)
    except OutputError:
        raise
    except OSError as error:
        raise OutputError(
            f"Could not write into {folder}: {error.strerror or error}. "
            "Make room, close programs that hold the files open, or choose another place with -o."
        ) from error


def write_whole(path: Path, content: bytes) -> None:
    with staged(path.parent) as scratch:
        (scratch / path.name).write_bytes(content)


@contextmanager
def _scratch_folder(folder: Path) -> Iterator[Path]:
    """A new folder that is locked while the run lives. The system lifts the lock of a killed run."""
    scratch = Path(tempfile.mkdtemp(prefix=_SCRATCH_PREFIX, dir=folder))
    try:
        with (scratch / _LOCK).open("wb", buffering=0) as lock:
            # An empty file tells other runs that the lock is not taken yet, or cannot be.
            if _take_lock(lock):
                lock.write(b"locked")
            (scratch / _NEW).mkdir()
            yield scratch
    finally:
        if not _is_half_replaced(scratch):
            shutil.rmtree(scratch, ignore_errors=True)


def _take_lock(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        return False
    return True


def _replace_files(scratch: Path, folder: Path, supersede: tuple[str, ...]) -> None:
    names = _files_in(scratch / _NEW)
    for name in names:
        if (folder / name).is_dir():
            raise OutputError(f"Could not write {folder / name}: a folder has that name. Move it, or use -o.")
        with (scratch / _NEW / name).open("rb+") as written:
            os.fsync(written.fileno())
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in _renames(names, scratch, folder, supersede):
            done.append((source, target))
            _rename(source, target)
    except BaseException as error:
        restored = _undo(done)
        if not (isinstance(error, OSError) and done):
            raise
        refused = next((path for path in done[-1] if not path.is_relative_to(scratch)), folder)
        state = (
            "No file was changed."
            if restored
            else f"The earlier files could not all be put back; the rest are in {scratch}."
        )
        raise OutputError(
            f"Could not replace {refused}: {error.strerror or error}. {state} "
            "Close the program that holds the file open, or choose another place with -o."
        ) from error


def _renames(
    names: list[Path], scratch: Path, folder: Path, supersede: tuple[str, ...]
) -> Iterator[tuple[Path, Path]]:
    """Source and target of each rename. Each is made before the next is looked for."""

    def set_aside(path: Path) -> Iterator[tuple[Path, Path]]:
        if os.path.lexists(path):
            yield path, scratch / _EARLIER / path.relative_to(folder)

    # One file alone is replaced in a single step.
    if len(names) > 1 or supersede:
        (scratch / _EARLIER).mkdir()
        for name in names:
            yield from set_aside(folder / name)
        for path in sorted(path for pattern in supersede for path in folder.glob(pattern)):
            renamed = path.with_name(f"{path.name}.superseded")
            yield from set_aside(renamed)
            yield path, renamed
        yield scratch / _EARLIER, scratch / _REPLACED
    for name in names:
        yield scratch / _NEW / name, folder / name


def _undo(renames: list[tuple[Path, Path]]) -> bool:
    """Take back the renames, of which the last may not have been made. Returns whether that succeeded."""
    try:
        for source, target in reversed(renames):
            if not os.path.lexists(source):
                _rename(target, source)
    except OSError:
        return False
    return True


def _rename(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _is_half_replaced(scratch: Path) -> bool:
    return bool(_files_in(_owed_from(scratch)))


def _owed_from(scratch: Path) -> Path:
    """Where the files lie that would make the set in the output folder whole."""
    return scratch / (_NEW if (scratch / _REPLACED).exists() else _EARLIER)


def _clear_abandoned(folder: Path) -> None:
    """A run that was killed among its renames has left a part of one set. That set is made whole first."""
    for scratch in folder.glob(f"{_SCRATCH_PREFIX}*"):
        with suppress(OSError):
            if scratch.is_dir() and not scratch.is_symlink() and _is_abandoned(scratch):
                owed = _owed_from(scratch)
                for name in _files_in(owed):
                    if not os.path.lexists(folder / name):
                        _rename(owed / name, folder / name)
                shutil.rmtree(scratch)


def _is_abandoned(scratch: Path) -> bool:
    lock = scratch / _LOCK
    if not (lock.exists() and lock.stat().st_size):
        return time.time() - scratch.stat().st_mtime > _ABANDONED_AFTER_S
    with lock.open("rb+") as file:
        return _take_lock(file)


def _files_in(folder: Path) -> list[Path]:
    return sorted(path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir())
