"""The objects of a DGS file, and the terminals to which its cubicles connect them."""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from sccverify.files.refusal import refusal
from sccverify.problems import InputError, Problem
from sccverify.readers.imported import SourceObject, numbered_lines, stable_names
from sccverify.readers.imported_branches import End
from sccverify.rows import grouped

_COLUMN = re.compile(r"(?:e:)?(.*?)(?:\((\w)[^)]*\))?\s*")
_EXPORT_AGAIN = "Export it again from PowerFactory as DGS in ASCII, version 5 or later."
_DELETED = ("D", "I")
# The fields by which an element names its cubicles, in files whose cubicles do not name the element.
_CUBICLE_FIELDS = ("bus1", "bus2", "bushv", "busmv", "buslv")


class Model:
    def __init__(self, path: Path) -> None:
        self.problems: list[Problem] = []
        self._by_id: dict[str, SourceObject] = {}
        self._by_class: dict[str, list[SourceObject]] = defaultdict(list)
        for item in _objects(path, self.problems):
            if self._by_id.setdefault(item.key, item) is not item:
                item.refuse("ID", "an id that no other object has")
            self._by_class[item.kind].append(item)
        if self.problems:
            raise InputError(self.problems)
        if not self.all("ElmTerm"):
            raise refusal(path, f"It holds no terminals (ElmTerm). {_EXPORT_AGAIN}")
        self._name_elements()
        self._open_cubicles = {
            switch.text("fold_id") for switch in self.all("StaSwitch") if not is_closed(switch)
        }
        cubicles = sorted(self.all("StaCubic"), key=lambda cubicle: cubicle.number("obj_bus", 0))
        self._cubicles = grouped(cubicles, lambda cubicle: cubicle.text("obj_id"))

    def all(self, *classes: str) -> list[SourceObject]:
        return [item for name in classes for item in self._by_class.get(name, ())]

    def referred(self, item: SourceObject, field: str) -> SourceObject | None:
        return self._by_id.get(item.text(field))

    def type_of(self, item: SourceObject) -> SourceObject:
        """A type that was not exported is an empty one, so that its figures become gaps to fill."""
        return self.referred(item, "typ_id") or SourceObject("", "", {}, item.file, item.place, self.problems)

    def connected(self) -> Iterator[SourceObject]:
        """Every object that a cubicle connects."""
        return (item for item in self._by_id.values() if self.cubicles(item))

    def cubicles(self, item: SourceObject) -> list[SourceObject]:
        named = (self.referred(item, field) for field in _CUBICLE_FIELDS if field in item.values)
        return self._cubicles.get(item.key) or list(filter(None, named))

    def ends(self, item: SourceObject) -> list[End]:
        """From the first or the high-voltage side on."""
        ends = []
        for cubicle in self.cubicles(item):
            terminal = self.referred(cubicle, "cterm") or self.referred(cubicle, "fold_id")
            if terminal is None or terminal.kind != "ElmTerm":
                cubicle.refuse("fold_id", "the id of a terminal (ElmTerm)")
            else:
                ends.append(End(terminal.name, cubicle.key not in self._open_cubicles))
        return ends

    def substation_of(self, terminal: SourceObject) -> str:
        folder = self.referred(terminal, "fold_id")
        return folder.text("loc_name") if folder and folder.kind in ("ElmSubstat", "ElmTrfstat") else ""

    def in_service(self, item: SourceObject) -> bool:
        return not item.flag("outserv")

    def _name_elements(self) -> None:
        """Names are unique only within a folder. A repeated one gets its substation's before it."""
        for items in self._by_class.values():
            plain = stable_names({item.key: item.text("loc_name") for item in items}, items[0].kind)
            placed = {
                item.key: item.text("loc_name")
                if plain[item.key] == item.text("loc_name")
                else f"{self.substation_of(item)} {item.text('loc_name')}".strip()
                for item in items
            }
            names = stable_names(placed, items[0].kind)
            for item in items:
                item.name = names[item.key]


def is_closed(switch: SourceObject) -> bool:
    return switch.flag("on_off", True) and switch.flag("isclosed", True)


def _objects(path: Path, problems: list[Problem]) -> Iterator[SourceObject]:
    kind, columns = "", []
    for number, line in numbered_lines(path, ";"):
        if not (text := line.strip()) or text.startswith("*"):
            continue
        try:
            cells = next(csv.reader([text], delimiter=";", strict=True))
        except csv.Error:
            raise refusal(path, "A text in this line lacks its closing quote. Add it.", number) from None
        if text.startswith("$$"):
            # Exports differ in case, as in ElmGenstat and ElmGenStat.
            kind = cells[0][2:5].capitalize() + cells[0][5:].strip().capitalize()
            columns = [_column(cell) for cell in cells[1:]]
        elif not kind:
            raise refusal(path, f"It does not start as a DGS file in ASCII does. {_EXPORT_AGAIN}", number)
        elif any(cells[len(columns) :]):
            message = f"This row has more cells than {kind} has columns. Put a name that holds ; in quotes."
            raise refusal(path, message, number)
        else:
            values = {
                name: cell.replace(",", ".") if is_real else cell
                for (name, is_real), cell in zip(columns, cells, strict=False)
            }
            if values.get("OP", "").upper() not in _DELETED and kind.lower() != "general":
                yield SourceObject(
                    kind, cells[0].strip(), values, path.name, f"{path.name}:{number}", problems
                )


def _column(header: str) -> tuple[str, bool]:
    """Its name, and whether it holds real numbers, which may have decimal commas."""
    found = _COLUMN.fullmatch(header.strip())
    return (found[1], found[2] in ("r", "d")) if found else (header, False)
