"""JSON text of a document that may hold Rows: one row a line, made in blocks to keep memory low."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, Any, NamedTuple

import orjson

from sccverify.report.cells import Encoder, blocks, interleaved, is_numeric, numbers
from sccverify.rows import Rows
from sccverify.second_core import has_second_core, meanwhile

_CHUNK_BYTES = 1 << 20
_ENTRIES_IN_A_CHUNK = 1000


class _Encoded(NamedTuple):
    chunks: Iterator[bytes]


class HeadStart(ExitStack):
    """Has a second core encode the long parts of a document that are known before the rest of it."""

    def __init__(self) -> None:
        super().__init__()
        self._started: list[tuple[dict[str, IO[bytes]], Callable[[], bool]]] = []

    def start(self, parts: Mapping[str, Rows | Iterator[Any]]) -> None:
        if has_second_core(rows := sum(len(part) for part in parts.values() if isinstance(part, Rows))):
            with suppress(OSError):
                spools: dict[str, IO[bytes]] = {key: self.enter_context(TemporaryFile()) for key in parts}  # noqa: SIM115
                spooling = meanwhile(partial(_spooled, parts, spools), rows, instead=lambda: False)
                self._started.append((spools, self.enter_context(spooling)))

    def in_place(self, document: dict[str, Any]) -> dict[str, Any]:
        """The document with those parts as they were encoded, where that went well."""
        ready = (spools.items() for spools, went_well in self._started if went_well())
        return document | {key: _Encoded(_read_back(spool)) for key, spool in chain.from_iterable(ready)}


def _spooled(parts: Mapping[str, object], spools: Mapping[str, IO[bytes]]) -> bool:
    with suppress(OSError):  # the folder for temporary files may be full, and that of the outputs not
        for key, spool in spools.items():
            spool.writelines(_value_chunks(parts[key]))
            spool.flush()
        return True
    return False


def _read_back(spool: IO[bytes]) -> Iterator[bytes]:
    spool.seek(0)
    yield from iter(partial(spool.read, _CHUNK_BYTES), b"")


def write_json(path: Path, document: object) -> None:
    with path.open("wb") as file:
        file.writelines(json_chunks(document))


def json_chunks(document: object) -> Iterator[bytes]:
    if not isinstance(document, dict):
        yield _encoded(document, orjson.OPT_INDENT_2) + b"\n"
        return
    yield b"{"
    for position, (key, value) in enumerate(document.items()):
        yield (b",\n  " if position else b"\n  ") + _encoded(key) + b": "
        yield from _value_chunks(value)
    yield b"\n}\n"


def _value_chunks(value: object) -> Iterable[bytes]:
    if isinstance(value, Rows) and len(value):
        return _table_chunks(value)
    if isinstance(value, _Encoded):
        return value.chunks
    return _list_chunks(iter(value)) if isinstance(value, list | Iterator) else [_indented(value)]


def _list_chunks(entries: Iterator[Any]) -> Iterator[bytes]:
    started = False
    while some := list(islice(entries, _ENTRIES_IN_A_CHUNK)):
        yield (b"," if started else b"[") + _indented(some).removeprefix(b"[").removesuffix(b"\n  ]")
        started = True
    yield b"\n  ]" if started else b"[]"


def _indented(value: object) -> bytes:
    return _encoded(value, orjson.OPT_INDENT_2).replace(b"\n", b"\n  ")


def _table_chunks(rows: Rows) -> Iterator[bytes]:
    keys = [f",{_encoded(key).decode()}:" for key in rows.columns]
    keys[0] = ",\n    {" + keys[0][1:]
    encoder = Encoder(lambda cell: _encoded(cell).decode())
    for number, block in enumerate(blocks(rows)):
        columns = [
            numbers(cells) if is_numeric(cells) else encoder.column(cells) for cells in block.columns.values()
        ]
        lines = interleaved(keys, columns, "}")
        yield lines if number else b"[" + lines[1:]
    yield b"\n  ]"


def _encoded(value: object, option: int = 0) -> bytes:
    # orjson writes NaN and infinity as null.
    return orjson.dumps(value, default=list, option=option | orjson.OPT_SERIALIZE_NUMPY)
