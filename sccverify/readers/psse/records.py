"""The records of RAW and SEQ files. Which fields a record has, and in which order, depends on the version."""

import re
from collections import deque
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from sccverify.files.refusal import refusal
from sccverify.problems import Problem
from sccverify.readers.imported import SourceObject, numbered_lines

VERSIONS = range(30, 36)
Sections = dict[str, list[SourceObject]]

# One item and what ends it: a comma, blanks, or the end of the line. A slash starts a comment.
_ITEM = re.compile(r"""\s*(?:'([^']*)'|"([^"]*)"|([^\s,/'"]*))\s*(,?)""")
_SAVE_AGAIN = "Write the case again from PSS/E, as version 33, 34 or 35."
_TWELVE_RATINGS = " ".join(f"RATE{number}" for number in range(1, 13))
_OWNERS = "O1 F1 O2 F2 O3 F3 O4 F4"
_TRANSFORMER = f"I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT {_OWNERS} VECGRP"
_IMPEDANCES = "R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1"
_ZERO_BRANCH = "I J CKT RLINZ XLINZ BCHZ GI BI GJ BJ"
_MUTUAL = "I J CKT1 K L CKT2 RM XM BIJ1 BIJ2 BKL1 BKL2"


class Case(NamedTuple):
    header: SourceObject
    version: int
    sections: Sections


def read_raw(path: Path, problems: list[Problem]) -> Case:
    lines = _Lines(path, problems)
    header, version = lines.header("IC SBASE REV XFRRAT NXFRAT BASFRQ", VERSIONS[0])
    lines.skip_titles()
    if version >= 34 and lines.next_item() == "0":
        lines.section("system-wide", "")
    return Case(header, version, lines.sections(_raw_layout(version), "transformer", version))


def read_seq(path: Path, raw_version: int, problems: list[Problem]) -> Case:
    lines = _Lines(path, problems)
    header, version = lines.header("IC REV", min(raw_version, 32))
    return Case(header, version, lines.sections(_seq_layout(version), "transformer", version))


def _raw_layout(version: int) -> dict[str, str]:
    """The sections in their order, each with its fields as far as they are read."""
    regulation, base_load = ("IREG NREG", "BASLOD") if version >= 35 else ("IREG", "")
    ratings = f"NAME {_TWELVE_RATINGS}" if version >= 34 else "RATE1 RATE2 RATE3"
    sections = [
        (30, "bus", "I NAME BASKV IDE"),
        (30, "load", "I ID STAT AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT DGENP"),
        (31, "fixed shunt", "I ID STAT"),
        (
            30,
            "generator",
            f"I ID PG QG QT QB VS {regulation} MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB {base_load} "
            f"{_OWNERS} WMOD",
        ),
        (30, "branch", f"I J CKT R X B {ratings} GI BI GJ BJ STAT"),
        (34, "switching device", f"I J CKT X {_TWELVE_RATINGS} STAT NSTAT MET STYPE NAME"),
        (30, "transformer", _TRANSFORMER),
        (30, "area", ""),
        (30, "two-terminal dc", "NAME"),
        (30, "vsc dc", "NAME"),
        *([(30, "switched shunt", "I")] if version == 30 else []),
        (30, "impedance correction", ""),
        (30, "multi-terminal dc", "NAME"),
        *((30, name, "") for name in ("multi-section line", "zone", "inter-area transfer", "owner")),
        (30, "facts", "NAME I J"),
        (31, "switched shunt", "I"),
        (32, "gne", "NAME"),
        (33, "induction machine", "I ID STAT SCODE DCODE AREA ZONE OWNER TCODE BCODE MBASE RATEKV"),
    ]
    return {name: fields for since, name, fields in sections if version >= since}


def _seq_layout(version: int) -> dict[str, str]:
    if version >= 33:
        return {
            "generator": "I ID ZRPOS ZXPPDV ZXPDV ZXSDV ZRNEG ZXNEG ZR0 ZX0 CZG ZRG ZXG",
            "load": "I ID PNEG QNEG GRDFLG PZERO QZERO",
            "branch": _ZERO_BRANCH,
            "mutual": _MUTUAL,
            "transformer": "I J K CKT CZ0 CZG CC RG1 XG1 R01 X01 RG2 XG2 R02 X02 RG3 XG3 R03 X03 "
            "RNUTRL XNUTRL",
            "switched shunt": "I",
            "fixed shunt": "I ID GSZERO BSZERO",
            "induction machine": "I ID CZG GRDFLG ILR2IR RTOX ZR0 ZX0 ZRG ZXG",
            "non-conventional source": "",
        }
    return {
        "generator": "I ID ZRPOS ZXPPDV",
        "negative generator": "I ID ZRNEG ZXNEG",
        "zero generator": "I ID ZR0 ZX0",
        "negative shunt": "",
        "zero shunt": "I GZERO BZERO",
        "branch": _ZERO_BRANCH,
        "mutual": _MUTUAL,
        "transformer": "I J K CKT CC RG XG R01 X01 R02 X02 R03 X03",
        "switched shunt": "I",
        "fixed shunt": "I ID GSZERO BSZERO",
    }


class _Lines:
    def __init__(self, path: Path, problems: list[Problem]) -> None:
        self._path, self._problems = path, problems
        self._lines = deque(line for line in numbered_lines(path, ", ") if not line[1].startswith("@!"))

    def header(self, fields: str, usual_version: int) -> tuple[SourceObject, int]:
        header = self._record("header", fields)
        if header is None or header.text("IC") not in ("0", "1", ""):
            raise refusal(self._path, f"It does not start as a PSS/E file does. {_SAVE_AGAIN}", 1)
        if header.text("IC") == "1":
            raise refusal(self._path, f"It holds changes to a case, not a whole one. {_SAVE_AGAIN}", 1)
        version = header.text("REV") or str(usual_version)
        if version not in map(str, VERSIONS):
            raise refusal(
                self._path,
                f'Its version is "{version[:20]}", but versions {VERSIONS[0]} to {VERSIONS[-1]} are read, '
                f"with decimal points. {_SAVE_AGAIN}",
                1,
            )
        return header, int(version)

    def skip_titles(self) -> None:
        for _ in range(min(2, len(self._lines))):
            self._lines.popleft()

    def sections(self, layout: Mapping[str, str], last_needed: str, version: int) -> Sections:
        """A file may end early with Q. Without it, one that ends before `last_needed` does was cut short."""
        if version >= 34 and self.next_item()[:1].isalpha() and self.next_item() != "Q":
            self.section("system-wide", "")
        elif version >= 35 and self._is_empty_system_wide_section():
            self._lines.popleft()
        found: Sections = {}
        for name, fields in layout.items():
            if not self.next_item() and last_needed not in found:
                raise self._cut_short(name)
            found[name] = self.section(name, fields)
        return found

    def section(self, name: str, fields: str) -> list[SourceObject]:
        records: list[SourceObject] = []
        while self.next_item() not in ("0", "Q", ""):
            record = self._record(name, fields)
            assert record is not None
            if fields == _TRANSFORMER:
                self._read_windings(record)
            records.append(record)
        if self.next_item() == "0":
            self._lines.popleft()
        elif records and not self.next_item():
            raise self._cut_short(name)
        return records

    def next_item(self) -> str:
        """The first item of the next record; empty at the end of the file."""
        while self._lines and not self._lines[0][1].partition("/")[0].strip():
            self._lines.popleft()
        if not self._lines:
            return ""
        first = re.split(r"[\s,/]", self._lines[0][1].strip(), maxsplit=1)[0]
        return first.upper() or ","

    def _is_empty_system_wide_section(self) -> bool:
        return self.next_item() == "0" and "END OF SYSTEM" in self._lines[0][1].upper()

    def _read_windings(self, transformer: SourceObject) -> None:
        """A transformer takes a line for its impedances and one for each winding."""
        count = 2 if transformer.text("K") in ("", "0") else 3
        windings = (f"WINDV{number} NOMV{number} ANG{number} RATE{number}" for number in range(1, count + 1))
        for fields in (_IMPEDANCES, *windings):
            if (line := self._record("transformer", fields)) is None:
                raise self._cut_short("transformer")
            transformer.values |= line.values

    def _record(self, kind: str, fields: str) -> SourceObject | None:
        if not self.next_item():
            return None
        number, text = self._lines.popleft()
        items, file = self._items(text, number), self._path.name
        values = dict(zip(fields.split(), items, strict=False)) | {"items": items}
        return SourceObject(kind, "", values, file, f"{file}:{number}", self._problems)

    def _items(self, text: str, number: int) -> list[str]:
        items, position = [], 0
        while position < len(text) and text[position] != "/":
            item = _ITEM.match(text, position)
            if item is None or item.end() == position:
                raise refusal(self._path, "A name in this line lacks its closing quote. Add it.", number)
            items.append((item[1] or item[2] or item[3] or "").strip())
            position = item.end()
        return items

    def _cut_short(self, section: str) -> Exception:
        return refusal(self._path, f"It ends inside its {section} data, so it was cut short. {_SAVE_AGAIN}")
