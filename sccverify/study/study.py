"""The study: settings and flat tables, checked as a whole."""

from collections.abc import Mapping
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Any, Self, cast

from pydantic import BaseModel, PrivateAttr, model_serializer

from sccverify.messages.recalled import Recalled
from sccverify.packs import Packs
from sccverify.problems import InputError, Problem, did_you_mean
from sccverify.study.catalog_figures import NoTypes, TypeLibrary
from sccverify.study.cells import Cells
from sccverify.study.conditions import GivenCells
from sccverify.study.draft import Draft
from sccverify.study.fields import builtin_packs
from sccverify.study.measures import with_measures
from sccverify.study.models import planning
from sccverify.study.models.tables import ROW_MODELS, TABLES, NetworkStudy
from sccverify.study.resolve import Resolver, resolve
from sccverify.study.scenario import Scenario
from sccverify.study.what_if import Alteration, WhatIf

_CommonFields: Any = ROW_MODELS["equipment"]


class Equipment(_CommonFields):  # type: ignore[misc]
    """The fields that packs declare are attributes too, and None where they are empty."""

    kind: str

    def __getattr__(self, name: str) -> Any:
        try:
            return super().__getattr__(name)
        except AttributeError:
            if name in builtin_packs().fields:
                return None
            raise


class Study(NetworkStudy):
    """A frozen study. `model_copy(update=…)` gives a variant, which is checked before it is used."""

    equipment: tuple[Equipment, ...] = ()
    changes: tuple[planning.Change, ...] = ()
    measures: tuple[planning.Measure, ...] = ()
    costs: tuple[planning.Cost, ...] = ()

    _types: TypeLibrary = PrivateAttr(default_factory=NoTypes)
    _folder: Path = PrivateAttr(default_factory=Path)
    # The checks read columns. The rows of a table become models when someone first asks for them.
    _unmodelled: Mapping[str, list[Cells]] = PrivateAttr(default_factory=dict)
    _resolver: Resolver | None = PrivateAttr(default=None)
    _what_if: WhatIf = PrivateAttr(default=WhatIf())
    _alterations: tuple[Alteration, ...] = PrivateAttr(default=())
    _scenarios: tuple[Scenario, ...] = PrivateAttr(default=())
    _measures_taken: tuple[tuple[str, str], ...] = PrivateAttr(default=())
    _reading_assumptions: tuple[str, ...] = PrivateAttr(default=())
    _reading_warnings: tuple[str, ...] = PrivateAttr(default=())

    def __getattr__(self, name: str) -> Any:
        if name not in TABLES:
            return super().__getattr__(name)
        rows = self._unmodelled[name]
        if name == "equipment":
            # So that an empty field of a user's pack reads as None, like any other.
            empty = dict.fromkeys(sorted(self.packs.fields.keys() - builtin_packs().fields.keys()))
            rows = [empty | row for row in rows]
        model = Equipment if name == "equipment" else ROW_MODELS[name]
        return self.__dict__.setdefault(name, tuple(map(model.model_validate, rows)))

    def _model_every_table(self) -> None:
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        object.__setattr__(self, "__dict__", fields)

    @model_serializer(mode="wrap")
    def _whole(self, serialise):  # type: ignore[no-untyped-def]  # an annotation would replace the schema
        self._model_every_table()
        return serialise(self)

    def __iter__(self) -> Any:
        self._model_every_table()
        return super().__iter__()

    def __repr_args__(self) -> Any:
        self._model_every_table()
        return super().__repr_args__()

    @property
    def types(self) -> TypeLibrary:
        """The catalog that the study was loaded with."""
        return self._types

    @property
    def packs(self) -> Packs:
        """The built-in packs, and those that it was loaded with."""
        return self._types.packs

    @property
    def folder(self) -> Path:
        """Where its file lay; `logo` is relative to it."""
        return self._folder

    @property
    def reading_warnings(self) -> tuple[str, ...]:
        """What was guessed or skipped while its files were read, or when it was imported."""
        kept = filter(None, map(str.strip, (self.warning or "").splitlines()))
        return (*map(Recalled, kept), *self._reading_warnings)

    @property
    def reading_assumptions(self) -> tuple[str, ...]:
        """What was converted or derived while its files were read."""
        return self._reading_assumptions

    @property
    def sha256(self) -> str:
        """A fingerprint of the content: the same for YAML, JSON, workbook and CSV."""
        return self._resolved().sha256

    def to_data(self) -> dict[str, Any]:
        """What was given, as plain dicts and lists."""
        given = self.model_dump(mode="json", exclude_unset=True, exclude_none=True, warnings=False)
        return {"format": self.format, **given}

    def scenarios(self) -> tuple[Scenario, ...]:
        """Every horizon in every regime, earliest horizon first."""
        if not self._scenarios:
            resolver = self._resolved()
            self._scenarios = resolver.altered(self._what_if)[1] if self._what_if else resolver.scenarios
        return self._scenarios

    def _resolved(self) -> Resolver:
        if self._resolver is None:
            self._resolver = resolve(Draft.of(self.to_data()), self._types)
        return self._resolver

    def altered(self, what_if: WhatIf) -> "Study":
        """This study under a what-if, which shows in its scenarios alone: its rows stay as typed."""
        whole = self._what_if + what_if
        if not whole:
            return self
        resolver, altered = self._resolved(), copy(self)
        altered._what_if = whole
        altered._alterations, altered._scenarios = resolver.altered(whole)
        return altered

    def scenarios_under(
        self, what_if: WhatIf, horizon: str | None = None, regime: str | None = None
    ) -> tuple[Scenario, ...]:
        """Some scenarios of `altered(what_if)`. The others are neither built nor checked."""
        picked = pick_scenarios(self, horizon, regime)
        if not what_if:
            return picked
        horizon = None if horizon is None else picked[0].horizon
        return self._resolved().altered(self._what_if + what_if, horizon, regime)[1]

    @property
    def alterations(self) -> tuple[Alteration, ...]:
        """The cells that its what-if sets."""
        return self._alterations

    def changes_with_what_if(self) -> list[dict[str, Any]]:
        """A table `changes` that gives these scenarios without the what-if."""
        changes = [_as_data(change) for change in self.changes]
        return self._resolved().changes_with(changes, self._alterations)

    def not_checked(self) -> dict[str, tuple[str, ...]]:
        """By kind, what the rules leave out for this study's equipment."""
        tables = {scenario.equipment: scenario.buses for scenario in self.scenarios()}
        said = {
            pair
            for items, buses in tables.items()
            for pair in GivenCells.on_buses(items, buses, self.packs).not_checked()
        }
        by_kind = {
            name: tuple(sentence for _, sentence in kind.not_checked if (name, sentence) in said)
            for name, kind in self.packs.kinds.items()
        }
        return {name: sentences for name, sentences in by_kind.items() if sentences}

    def revised(self, data: Mapping[str, Any], types: TypeLibrary | None = None) -> "Study":
        """Another study with this one's catalog, packs, folder and notes from reading."""
        draft = replace(
            Draft.of(data), warnings=self._reading_warnings, assumptions=self._reading_assumptions
        )
        study = build_study(draft, types or self._types, folder=self._folder)
        study._measures_taken = self._measures_taken
        return study.altered(self._what_if)

    def with_measures(self, taken: Mapping[str, str | None]) -> "Study":
        """The study with these measures taken, each at the horizon given; with None, from the start."""
        horizons = list(dict.fromkeys(scenario.horizon for scenario in self.scenarios()))
        if not taken:
            return self
        study = self.revised(with_measures(self.to_data(), horizons, taken))
        study._measures_taken += tuple((name, horizon or horizons[0]) for name, horizon in taken.items())
        return study

    @property
    def measures_taken(self) -> tuple[tuple[str, str], ...]:
        """Each measure that `with_measures` has turned into changes, and its horizon."""
        return self._measures_taken

    def with_scenarios(self, scenarios: tuple[Scenario, ...]) -> "Study":
        """For a search: the study's rows, with scenarios that were put together elsewhere."""
        study = copy(self)
        study._scenarios = scenarios
        return study

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A table in `update` is a list of rows, each a dict or a row of a study. It is checked at once."""
        if update and not update.keys().isdisjoint(TABLES):
            return cast(
                Self, self.revised(self.to_data() | {name: _as_data(value) for name, value in update.items()})
            )
        variant = super().model_copy(update=update, deep=deep)
        variant._resolver, variant._scenarios = None, ()
        return variant

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Study) and self.to_data() == other.to_data()

    def __hash__(self) -> int:
        return hash(self.sha256)


def _as_data(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return value.model_dump(exclude_unset=True, exclude_none=True, warnings=False)
    return [_as_data(row) for row in value] if isinstance(value, list | tuple) else value


def build_study(draft: Draft, types: TypeLibrary | None = None, *, folder: Path | None = None) -> Study:
    """Check a draft. An InputError lists all that is wrong with it."""
    library = NoTypes() if types is None else types
    resolver = resolve(draft, library)
    tables = {name: rows for name, rows in resolver.cells.items() if name in TABLES}
    settings = resolver.scenarios[0].settings
    empty: dict[str, Any] = dict.fromkeys(TABLES, ())
    study = Study.model_construct({*resolver.cells}, **dict(settings), **empty)
    for name in tables:
        del study.__dict__[name]
    study._unmodelled = tables
    study._types, study._folder, study._resolver = library, folder or Path(), resolver
    study._reading_warnings, study._reading_assumptions = tuple(draft.warnings), tuple(draft.assumptions)
    return study


def pick_scenarios(
    study: Study, horizon: str | None = None, regime: str | None = None
) -> tuple[Scenario, ...]:
    """The scenarios of one horizon, one regime, or both; all if neither is named."""
    scenarios = study.scenarios()
    horizon = None if horizon is None else str(horizon)  # a year is a natural thing to pass
    problems = []
    for field, wanted in (("horizon", horizon), ("regime", regime)):
        names = list(dict.fromkeys(getattr(scenario, field) for scenario in scenarios))
        if wanted is not None and wanted not in names:
            way_out = did_you_mean(str(wanted), names) or f" It has: {', '.join(names)}."
            problems.append(Problem(f'The study has no {field} "{wanted}".{way_out}', field=field))
    if problems:
        raise InputError(problems)
    return tuple(s for s in scenarios if horizon in (None, s.horizon) and regime in (None, s.regime))
