"""The transformers of a model. CIM gives each winding's impedance in ohms; a study has uk for each pair."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import combinations
from typing import Any

from sccverify.messages import Message
from sccverify.readers.cgmes.model import Model, choice, in_service
from sccverify.readers.cgmes.topology import Topology
from sccverify.readers.imported import Imported, SourceObject, first_known, known
from sccverify.readers.imported_branches import (
    SIDES,
    UNCORRECTED_XT,
    UNLOADED_TERTIARY,
    Added,
    SourceWinding,
    add_two_windings,
    connect,
    neutral_fields,
    tap_fields,
    uk_fields,
    vector_group,
)

Windings = Mapping[str, SourceObject]  # by side, from the highest voltage down

_CONNECTIONS = ("Y", "YN", "D", "Z", "ZN", "A")
_PHASE_CHANGERS = tuple(
    f"PhaseTapChanger{kind}" for kind in ("Linear", "Symmetrical", "Asymmetrical", "Tabular")
)


class Transformers:
    def __init__(self, model: Model, topology: Topology, imported: Imported, *, taps: bool) -> None:
        self.of_units: dict[str, list[str]] = defaultdict(list)  # their names, by LV bus
        self._model = model
        self._topology = topology
        self._imported = imported
        self._applies_taps = taps
        self._ratio_changers = model.grouped(["RatioTapChanger"], "TransformerEnd")
        self._phase_changers = model.grouped(_PHASE_CHANGERS, "TransformerEnd")
        points = model.all("RatioTapChangerTablePoint")
        self._points = {(point.text("RatioTapChangerTable"), point.number("step")): point for point in points}

    def add_all(self) -> dict[SourceObject, Added]:
        by_transformer = self._model.grouped(["PowerTransformerEnd"], "PowerTransformer")
        added = {}
        for transformer in self._model.named("PowerTransformer"):
            ends = by_transformer.get(transformer.key, [])
            ends.sort(key=lambda end: (-end.number("ratedU", 0), end.number("endNumber", 0)))
            if len(ends) not in SIDES:
                self._imported.notes.warn(
                    Message("Dropped: a transformer without 2 or 3 windings."), [transformer.name]
                )
            elif row := self._add(transformer, dict(zip(SIDES[len(ends)], ends, strict=True))):
                added[transformer] = row
        return added

    def _add(self, transformer: SourceObject, windings: Windings) -> Added | None:
        name, imported = transformer.name, self._imported
        ends = {
            f"{side}_bus": end
            for side, winding in windings.items()
            if (end := self._topology.end(self._model.referred(winding, "Terminal")))
        }
        if any(f"{side}_bus" not in ends for side in list(windings)[:2]):
            self._topology.note_unplaced(transformer)
            return None
        if len(ends) < len(windings):
            imported.notes.warn(UNLOADED_TERTIARY, [name])
        fields = connect(imported, name, in_service(transformer), ends)
        fields |= self._voltages(name, windings) | _connections(name, windings, imported)
        for first, second in combinations(windings, 2):
            pair = f"{first}_{second}" if len(windings) == 3 else ""
            fields |= _pair_fields(name, pair, windings[first], windings[second], imported)
        fields |= _magnetising_fields(windings, fields.get("sr_mva") or fields["sr_hv_mv_mva"])
        is_unit = transformer.flag("isPartOfGeneratorUnit")
        if len(windings) == 3:
            if is_unit:
                imported.notes.warn(
                    Message("A unit transformer with three windings is corrected by K_T."), [name]
                )
            return Added("transformers3", imported.add("transformers3", name, **fields))
        added = add_two_windings(
            imported, name, fields | {"oltc": self._has_oltc(windings) if is_unit else None}
        )
        if is_unit and added.table == "transformers":
            self.of_units[fields["lv_bus"]].append(added.name)
        return added

    def _has_oltc(self, windings: Windings) -> bool:
        return any(changer.flag("ltcFlag") for changer in self._ratio_changers_of(windings))

    def _ratio_changers_of(self, windings: Windings) -> list[SourceObject]:
        return [changer for end in windings.values() for changer in self._ratio_changers.get(end.key, ())]

    def _voltages(self, name: str, windings: Windings) -> dict[str, float]:
        factors = {
            side: math.prod(map(self._factor, self._ratio_changers.get(winding.key, ())))
            for side, winding in windings.items()
        }
        ur_kv = {side: winding.positive("ratedU") for side, winding in windings.items()}
        fields = tap_fields(self._imported, name, ur_kv, factors, self._applies_taps)
        if any(winding.key in self._phase_changers for winding in windings.values()):
            self._imported.notes.warn(
                Message("Dropped: a phase tap changer, and its effect on the impedance."), [name]
            )
        changers = self._ratio_changers_of(windings)
        if any(
            point and (point.number("r", 0) or point.number("x", 0)) for point in map(self._point, changers)
        ):
            self._imported.warn_of_tap_dependent_impedance([name])
        return fields

    def _factor(self, changer: SourceObject) -> float:
        point, steps = self._point(changer), _step(changer) - changer.number("neutralStep")
        linear = 1 + steps * changer.number("stepVoltageIncrement") / 100
        return first_known(point.positive("ratio") if point else math.nan, linear, 1)

    def _point(self, changer: SourceObject) -> SourceObject | None:
        return self._points.get((changer.text("RatioTapChangerTable"), _step(changer)))


def _step(changer: SourceObject) -> float:
    return changer.number("step", changer.number("normalStep"))


def _pair_fields(
    name: str, pair: str, first: SourceObject, second: SourceObject, imported: Imported
) -> dict[str, float]:
    z1, z0 = (_per_mva(first, r, x) + _per_mva(second, r, x) for r, x in (("r", "x"), ("r0", "x0")))
    sr_mva = min(filter(known, (first.positive("ratedS"), second.positive("ratedS"))), default=math.nan)
    if not known(sr_mva) and z1.imag > 0:
        sr_mva = UNCORRECTED_XT / z1.imag
        imported.notes.warn(
            Message("A transformer has no rated power: one is chosen at which K_T is 1."), [name]
        )
    return uk_fields(pair, sr_mva, z1, z0)


def _magnetising_fields(windings: Windings, sr_mva: float) -> dict[str, Any]:
    """The zero-sequence impedance of each earthed star with the others open, where there is no delta."""
    connections = {side: choice(winding, "connectionKind").upper() for side, winding in windings.items()}
    y_mva = sum(
        abs(complex(winding.number("g0", 0), winding.number("b0", 0))) * winding.positive("ratedU") ** 2
        for winding in windings.values()
    )
    if not y_mva > 0 or not set(connections.values()) <= {"Y", "YN", "A"}:
        return {}
    leakage = abs(sum(_per_mva(winding, "r0", "x0") for winding in windings.values()))
    earthed = [side for side in windings if connections[side] != "Y" or windings[side].flag("grounded")]
    # Each winding has half the leakage impedance between it and the magnetising branch.
    open_percent = 100 * sr_mva * (1 / y_mva + leakage / 2)
    fields: dict[str, Any] = {f"uk0_{side}_open_percent": open_percent for side in earthed}
    return fields | {"confirmed": list(fields) or None}


def _per_mva(winding: SourceObject, r_field: str, x_field: str) -> complex:
    """A winding's impedance, per unit of 1 MVA."""
    return complex(winding.number(r_field, 0), winding.number(x_field, 0)) / winding.positive("ratedU") ** 2


def _connections(name: str, windings: Windings, imported: Imported) -> dict[str, Any]:
    """The vector group, and how each neutral is earthed."""
    connections = {side: choice(winding, "connectionKind").upper() for side, winding in windings.items()}
    if not all(connection in _CONNECTIONS for connection in connections.values()):
        return {}
    neutrals = dict(windings)
    high, second = list(windings)[:2]
    if "A" in connections.values():
        # The two windings of an autotransformer share one neutral, which either may describe.
        connections.update({high: "YN", second: "A"})
        described = [windings[side] for side in (high, second) if windings[side].flag("grounded")]
        neutrals[high] = next(iter(described), windings[high])
    fields: dict[str, Any] = {}
    for side, neutral in neutrals.items():
        if connections[side] in ("Y", "Z") and neutral.flag("grounded"):
            connections[side] += "N"
        if connections[side].endswith("N") and neutral.flag("grounded", True):
            fields |= neutral_fields(side, neutral.number("rground"), neutral.number("xground"))
        elif connections[side].endswith("N"):
            fields[f"earthed_{side}"] = False
    high_clock = windings[high].number("phaseAngleClock", 0)
    clocks = (winding.number("phaseAngleClock") - high_clock for winding in windings.values())
    group = vector_group(imported, name, list(map(SourceWinding, connections.values(), clocks)))
    return {"vector_group": group, **fields}
