"""What the importers share: the objects of a foreign file, and the study that is made of them.

A figure that the file lacks is NaN. It passes through the conversions and ends as an empty field.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sccverify.files import limits
from sccverify.files.refusal import past_limit
from sccverify.files.text import read_text, refuse_too_many_values
from sccverify.messages import Message, Notes
from sccverify.problems import Problem
from sccverify.study import TABLES

# The voltage factor with which an impedance is turned into a feeder's current.
C_MAX = 1.1
DELIVERING_LOAD = Message("Dropped: a load that delivers power. Add the source that it stands for.")
# A network equivalent's figures are no real plant's, and are not held against the plausible ranges.
AS_EQUIVALENT: dict[str, Any] = {"confirmed": ["all"]}

_LARGEST_FIGURE = 1e30  # beyond it, and below its inverse, the conversions could overflow
_DIGITS_KEPT = 13
_FLAGS = {"true": True, "1": True, "1.0": True, "false": False, "0": False, "0.0": False}
_EMPTY = ("", "nan", "none", "<na>")
_CONTROL_CODES = dict.fromkeys([*range(32), *range(127, 160), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF], " ")
_USUAL_FREQUENCY_HZ = 50
_MOST_IN_PARALLEL = 20
_LIKELY_XQ_OVER_XD = (0.5, 3)


@dataclass(eq=False, slots=True)
class SourceObject:
    """A row or an object of a foreign file. Values that cannot be read are added to `problems`."""

    kind: str
    key: str
    values: dict[str, Any]
    file: str
    place: str
    problems: list[Problem]
    name: str = ""

    def text(self, field: str) -> str:
        value = self.values.get(field)
        if isinstance(value, float):
            value = None if math.isnan(value) else repr(value).removesuffix(".0")
        return "" if value is None else " ".join(str(value).translate(_CONTROL_CODES).split())

    def number(self, field: str, default: float = math.nan) -> float:
        value = self.values.get(field)
        if value is None or (isinstance(value, str) and value.strip().lower() in _EMPTY):
            return default
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            self.refuse(field, "a number with a decimal point")
            return math.nan
        if not abs(number) < _LARGEST_FIGURE:
            return default
        return number if abs(number) > 1 / _LARGEST_FIGURE else 0.0

    def positive(self, field: str) -> float:
        """The figure if it is above 0, else NaN. Exporters write 0 for a rating that they do not know."""
        number = self.number(field)
        return number if number > 0 else math.nan

    def count_in_parallel(self, field: str) -> int:
        count = self.number(field, 1)
        if count in range(1, _MOST_IN_PARALLEL + 1):
            return int(count)
        self.refuse(field, f"a whole number from 1 to {_MOST_IN_PARALLEL}")
        return 1

    def flag(self, field: str, default: bool = False) -> bool:
        text = self.text(field).lower()
        if text not in _FLAGS and text not in _EMPTY:
            self.refuse(field, "true or false")
        return _FLAGS.get(text, default)

    def refuse(self, field: str, expected: str) -> None:
        found = f'"{self.text(field)[:40]}"' if self.text(field) else "empty"
        message = f"{field} is {found}, but it must be {expected}. Correct the model and export it again."
        self.problems.append(Problem(message, self.file, self.place, self.name or self.key, field))


def numbered_lines(path: Path, separators: str) -> Iterator[tuple[int, str]]:
    """The lines of a text file that is within the limits of size."""
    text = read_text(path)
    refuse_too_many_values(text, separators, path)
    if text.count("\n") > limits.MOST_ROWS:
        raise past_limit(path, limits.MOST_ROWS, "lines")
    return enumerate(text.split("\n"), start=1)


def stable_names(names: Mapping[str, str], word: str) -> dict[str, str]:
    """By key: its name if that is unique, else one made with the key, so that order does not matter."""
    uses = Counter(names.values())
    return {
        key: f"{word} {key}" if not name else name if uses[name] == 1 else f"{name} ({key})"
        for key, name in names.items()
    }


def known(*figures: float | complex) -> bool:
    return all(math.isfinite(abs(figure)) for figure in figures)


def first_known(*figures: float) -> float:
    return next(filter(known, figures), math.nan)


def ratio(dividend: float, divisor: float) -> float:
    return dividend / divisor if divisor else math.nan


class Imported:
    """A study in the making. In `notes`, a warning says that a current may have been lowered."""

    def __init__(self, project: str, frequency_hz: float) -> None:
        self.notes = Notes()
        self._settings = _given({"project": project, "frequency_hz": frequency_hz})
        self._tables: dict[str, dict[str, dict[str, Any]]] = {table: {} for table in TABLES}
        self._repeats: Counter[tuple[str, str]] = Counter()
        self.frequency_hz = first_known(frequency_hz, _USUAL_FREQUENCY_HZ)
        if not known(frequency_hz):
            self.notes.assume(f"The source gives no frequency: {self.frequency_hz} Hz is assumed.")

    def add(self, table: str, name: str, /, **fields: object) -> str:
        """Add a row and return its name, which gets a number if the table has it already."""
        rows, unique = self._tables[table], name
        while unique in rows:
            self._repeats[table, name] += 1
            unique = f"{name} ({self._repeats[table, name] + 1})"
        if fields.get("in_service") is True:
            del fields["in_service"]
        rows[unique] = {"name": unique, **_given(fields)}
        return unique

    def add_load(self, name: str, bus: str, in_service: bool, p_mw: float, q_mvar: float) -> None:
        if p_mw < 0:
            self.notes.warn(DELIVERING_LOAD, [name])
        elif p_mw or q_mvar:
            self.add("loads", name, bus=bus, in_service=in_service, p_mw=p_mw, q_mvar=q_mvar)
        else:
            self.notes.assume("Dropped: a load of no power.", [name])

    def add_feeder(self, name: str, /, **fields: Any) -> str:
        """A ratio of the min case is kept where it differs from that of the max case."""
        for ratio_field in ("rx", "x0_x1", "r0_x0"):
            usual = fields.get(ratio_field, math.nan)
            if not known(usual) or fields.get(f"{ratio_field}_min") == usual:
                fields.pop(f"{ratio_field}_min", None)
        return self.add("feeders", name, **fields)

    def add_equivalent(
        self,
        name: str,
        place: Mapping[str, Any],
        z1_ohm: complex,
        z0_ohm: complex,
        earthed: bool | None = None,
    ) -> str:
        """A source behind an impedance, as the feeder that has this impedance in max cases."""
        x0_ohm = z0_ohm.imag if z0_ohm.imag > 0 else math.nan
        return self.add(
            "feeders",
            name,
            **place,
            ikss_max_ka=C_MAX * self.un_kv(place["bus"]) / (math.sqrt(3) * abs(z1_ohm)),
            rx=z1_ohm.real / z1_ohm.imag,
            x0_x1=x0_ohm / z1_ohm.imag,
            r0_x0=z0_ohm.real / x0_ohm,
            earthed=False if earthed is False else None,
            **AS_EQUIVALENT,
        )

    def add_path_to_earth(self, name: str, bus: str, in_service: bool, z0_ohm: complex, **more: Any) -> None:
        fields = {"r0_ohm": z0_ohm.real, "x0_ohm": z0_ohm.imag, **more, **AS_EQUIVALENT}
        self.add("earthing_transformers", name, bus=bus, in_service=in_service, **fields)

    def add_coupling(self, a: str, b: str, z0m_ohm: complex, shares: Sequence[tuple[float, float]]) -> None:
        """`z0m_ohm` is the whole mutual impedance, for currents that leave both lines' from_bus.

        `shares` are where the coupled section starts and ends on each line. If it is longer on one of
        them, the middle of it is taken there.
        """
        lengths_km = [self.row("lines", line).get("length_km", math.nan) for line in (a, b)]
        sections = [(start * km, end * km) for (start, end), km in zip(shares, lengths_km, strict=True)]
        length_km = min(end - start for start, end in sections)
        if not z0m_ohm:
            return
        per_km = (z0m_ohm if z0m_ohm.imag > 0 else -z0m_ohm) * ratio(1, length_km)
        a_from_km, b_from_km = (round((start + end - length_km) / 2, 12) for start, end in sections)
        self.add(
            "couplings",
            f"{a} with {b}",
            line_a=a,
            line_b=b,
            r0m_ohm_per_km=per_km.real,
            x0m_ohm_per_km=per_km.imag,
            length_km=length_km,
            direction="same" if z0m_ohm.imag > 0 else "opposite",
            a_from_km=a_from_km,
            b_from_km=b_from_km,
            confirmed=self.row("lines", a).get("confirmed") and AS_EQUIVALENT["confirmed"],
        )

    def reactances(self, name: str, xdss_pu: float, x2_pu: float) -> dict[str, float]:
        """A study has x"q in place of x2, which is the mean of x"d and x"q."""
        xqss_pu = 2 * x2_pu - xdss_pu
        if known(xqss_pu) and not _LIKELY_XQ_OVER_XD[0] <= xqss_pu / xdss_pu <= _LIKELY_XQ_OVER_XD[1]:
            xqss_pu = math.nan
            self.notes.warn(
                Message('Dropped: an x2 far from x"d, which takes its place. Check its unit.'), [name]
            )
        return {"xdss_pu": xdss_pu, "xqss_pu": xqss_pu}

    def motor_by_apparent_power(self, name: str, sr_mva: float) -> dict[str, Any]:
        self.notes.assume("A motor is entered by its apparent power, for want of other data.", [name])
        unity = {"cos_phi": 1, "efficiency_percent": 100}
        return {"pr_mw": sr_mva, **unity, "confirmed": list(unity)}

    def confirm(self, *tables: str) -> None:
        for table in tables:
            for row in self._tables[table].values():
                row.update(_given(AS_EQUIVALENT))

    def row(self, table: str, name: str) -> Mapping[str, Any]:
        return self._tables[table][name]

    def un_kv(self, bus: str) -> float:
        return self.row("buses", bus).get("un_kv", math.nan)

    def note_names(self, objects: list[SourceObject], name_field: str) -> None:
        self.notes.assume(
            "Names that were empty or repeated are made from the element's index or id.",
            (item.name for item in objects if item.name != item.text(name_field)),
        )

    def note_possible_units(self) -> None:
        """Warn of generators that may form a unit with their transformer, if the format cannot say so."""
        lv_buses = Counter(row["lv_bus"] for row in self._tables["transformers"].values())
        self.notes.warn(
            Message(
                "The source does not mark power station units, so these generators are corrected by K_G, "
                "not K_S. Give unit_transformer where one is a unit."
            ),
            (name for name, row in self._tables["generators"].items() if lv_buses[row["bus"]] == 1),
        )

    def warn_of_dropped(self, what: str, names: Iterable[str] | None = None) -> None:
        self.notes.warn(
            Message("Dropped: {what}. Add it if it feeds a fault or is a path to earth.", what=what), names
        )

    def warn_of_dropped_coupling(self, names: Iterable[str]) -> None:
        self.notes.warn(Message("Dropped: zero-sequence coupling between lines. Add it to couplings."), names)

    def warn_of_tap_dependent_impedance(self, names: Iterable[str] | None) -> None:
        self.notes.warn(Message("Dropped: the change of impedance with the tap position."), names)

    def warn_of_lower_x2(self, name: str) -> None:
        self.notes.warn(Message("Dropped: an equivalent's X2, which is below its X1."), [name])

    def warn_of_unknown_earthing(self, name: str) -> None:
        self.notes.warn(
            Message("The source does not say how a machine is earthed. It is taken as unearthed."), [name]
        )

    def data(self) -> dict[str, Any]:
        tables = {table: list(rows.values()) for table, rows in self._tables.items() if rows}
        return {"format": 1, **self._settings, **tables}


def _given(fields: Mapping[str, object]) -> dict[str, object]:
    given = {}
    for field, value in fields.items():
        if isinstance(value, float):
            value = float(f"{value:.{_DIGITS_KEPT}g}") if math.isfinite(value) else None
        elif isinstance(value, list):
            value = list(value)  # a shared list would be written as a YAML alias
        if value is not None and value != "":
            given[field] = value
    return given
