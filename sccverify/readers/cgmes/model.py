"""The objects of a model, each with what all its profiles say about it."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from sccverify.files import limits
from sccverify.files.refusal import past_limit, refusal
from sccverify.problems import InputError, Problem
from sccverify.readers.cgmes.archive import xml_files
from sccverify.readers.cgmes.rdf import Description, read_descriptions
from sccverify.readers.imported import SourceObject, stable_names
from sccverify.rows import grouped

_PROFILE = re.compile(rb"Model\.profile>([^<]{1,200})</")
_UNUSED_PROFILES = re.compile(rb"DiagramLayout|GeographicalLocation|StateVariables|Dynamics")
_HEADER_BYTES = 20_000
# A profile may describe an object under the name of a more general class.
_GENERAL_KINDS = ("Description", "Equipment", "ConductingEquipment", "IdentifiedObject", "ACDCTerminal")
_UNUSED_KINDS = ("FullModel", "OperationalLimitSet", "CurrentLimit", "VoltageLimit", "Analog", "AnalogValue")
_LABELS = ("name", "description", "mRID")
_CONTAINER_FIELDS = ("EquipmentContainer", "ConnectivityNodeContainer", "VoltageLevel", "Substation")
_MOST_CONTAINERS = 3  # bay, voltage level, substation
_MOST_CONFLICTS_SHOWN = 20


class Model:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self.is_version_3 = False
        self._objects: dict[str, SourceObject] = {}
        self._read_files()
        for item in self._objects.values():
            item.name = item.text("name")
        self._by_kind = grouped(self._objects.values(), lambda item: item.kind)

    def all(self, *kinds: str) -> list[SourceObject]:
        return [item for kind in kinds for item in self._by_kind.get(kind, ())]

    def named(self, *kinds: str) -> list[SourceObject]:
        """The objects of these classes, with names that are unique among them."""
        items = self.all(*kinds)
        names = self.unique_names({item.key: item for item in items}, kinds[0])
        for item in items:
            item.name = names[item.key]
        return items

    def unique_names(self, items: Mapping[str, SourceObject], word: str) -> dict[str, str]:
        """A repeated name is put after its substation, voltage level and bay; failing that, before its id."""
        uses = Counter(item.text("name") for item in items.values())
        names = {}
        for key, item in items.items():
            name = item.text("name")
            places = reversed(self.containers(item)) if name and uses[name] > 1 else ()
            names[key] = " ".join(filter(None, [*(place.text("name") for place in places), name]))
        return stable_names(names, word)

    def get(self, key: str | None) -> SourceObject | None:
        return self._objects.get(key or "")

    def referred(self, item: SourceObject | None, field: str) -> SourceObject | None:
        return self.get(item.values.get(field)) if item else None

    def grouped(self, kinds: Sequence[str], field: str) -> Mapping[str, list[SourceObject]]:
        """The objects of these classes, by the key of what their `field` refers to."""
        return grouped(self.all(*kinds), lambda item: item.values.get(field, ""))

    def containers(self, item: SourceObject) -> list[SourceObject]:
        """The bay, voltage level and substation that hold an object, from the innermost outwards."""
        found = [item]
        for _ in range(_MOST_CONTAINERS):
            around = (self.referred(found[-1], field) for field in _CONTAINER_FIELDS)
            if not (container := next(filter(None, around), None)):
                break
            found.append(container)
        return found[1:]

    def _read_files(self) -> None:
        # Unpacking twice costs little beside parsing, and an oversized model is refused at once.
        if sum(_count_values(content) for _, content in _used_files(self.path)) > limits.MOST_VALUES:
            raise past_limit(self.path, limits.MOST_VALUES, "values")
        for name, content in _used_files(self.path):
            self.warnings += read_descriptions(name, content, partial(self._merge, name))
        if self.problems:
            raise InputError(self.problems)

    def _merge(self, file: str, said: Description) -> None:
        if said.kind == "DifferenceModel":
            raise refusal(Path(file), "It is a difference model. Export the full model.", said.line)
        if said.kind in _UNUSED_KINDS:
            return
        self.is_version_3 |= "CIM100" in said.namespace or "ucaiug" in said.namespace
        place = f"{file}:{said.line}"
        if not (item := self._objects.get(said.key)):
            if len(self._objects) == limits.MOST_ROWS:
                raise past_limit(self.path, limits.MOST_ROWS, "objects")
            item = SourceObject(said.kind, said.key, said.values, self.path.name, place, self.problems)
            self._objects[said.key] = item
            return
        for field, value in said.values.items():
            if item.values.setdefault(field, value) != value and field not in _LABELS:
                self._refuse_conflict(item, field, place)
        if item.kind in _GENERAL_KINDS or ("name" in said.values and said.kind not in _GENERAL_KINDS):
            item.kind, item.place = said.kind, place

    def _refuse_conflict(self, item: SourceObject, field: str, place: str) -> None:
        message = f"{field} differs from its value at {item.place}. Keep the files of one state of the grid."
        self.problems.append(Problem(message, self.path.name, place, item.text("name") or item.key, field))
        if len(self.problems) == _MOST_CONFLICTS_SHOWN:
            raise InputError(self.problems)


def _used_files(path: Path) -> Iterator[tuple[str, bytes]]:
    for name, content in xml_files(path):
        profiles = _PROFILE.findall(content[:_HEADER_BYTES])
        if not (profiles and all(map(_UNUSED_PROFILES.search, profiles))):
            yield name, content


def _count_values(content: bytes) -> int:
    return max(content.count(b"<") - content.count(b"</"), content.count(b"="))


def choice(item: SourceObject, field: str) -> str:
    """`Yn` for WindingConnection.Yn."""
    return item.text(field).rpartition(".")[2]


def in_service(item: SourceObject) -> bool:
    return item.flag("inService", item.flag("normallyInService", True))
