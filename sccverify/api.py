"""The public functions. Bad input raises InputError; an output that cannot be written, OutputError."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import orjson

from sccverify.catalog import Catalog, load_catalog
from sccverify.collector import collection_paused
from sccverify.faults import NetworkLevels
from sccverify.messages import Notes
from sccverify.readers import load_study, write_study
from sccverify.report.json_output import json_chunks
from sccverify.report.options import ReportOptions, format_list
from sccverify.report.outputs import write_outputs
from sccverify.rulebook import Rulebook, load_rulebook
from sccverify.study import Draft, Study, WhatIf, build_study
from sccverify.study.what_if import Names, Values
from sccverify.verify.comparison import Comparison, compare
from sccverify.verify.currents import Currents, compute_currents
from sccverify.verify.live import LiveStudy
from sccverify.verify.run import verify
from sccverify.verify.saved_results import SavedResults, read_results
from sccverify.verify.solved_study import catalog_of, review_study
from sccverify.verify.verification import Verification

if TYPE_CHECKING:
    from sccverify.faults.single import FaultAnalysis
    from sccverify.report.planning import Hosting, Plan, Switching
    from sccverify.verify.explanation import Explanation
    from sccverify.verify.sizing.study_sizing import Sizing

AnyPath: TypeAlias = str | PathLike[str]
Paths: TypeAlias = AnyPath | Iterable[AnyPath]


@dataclass(frozen=True, repr=False)
class Results(Verification):
    """What `check` found. `verdict` is the overall one; `equipment`, `checks` and `currents` are tables."""

    def write(
        self,
        dir: AnyPath = ".",
        formats: Sequence[str] | str = ("pdf", "json"),
        *,
        language: str | None = None,
        substations: Sequence[str] = (),
        template: AnyPath | None = None,
        logo: AnyPath | None = None,
        jobs: int | None = None,
        detail: str = "standard",
    ) -> list[Path]:
        """Write some of pdf, html, xlsx, json and csv into a folder, and return the files."""
        template, logo = (None if path is None else Path(path) for path in (template, logo))
        options = ReportOptions(
            format_list(formats), language or "", detail, substations, template, logo, jobs
        )
        return write_outputs(self, Path(dir), options)

    def to_dict(self) -> dict[str, Any]:
        """The content of `results.json`."""
        return orjson.loads(b"".join(json_chunks(self.document())))

    def __repr__(self) -> str:
        return f"<Results: {self.verdict}, {len(self.equipment)} items, {len(self.checks)} checks>"


def load(
    path: AnyPath,
    *,
    catalog: Paths | None = (),
    equipment: Paths | None = (),
    columns: AnyPath | None = None,
    rules: Paths | None = (),
) -> Study:
    """Read and check a study in any form. It keeps the types of `catalog` and the packs of `rules`.

    `equipment` joins registers, and `columns` maps their headers.
    """
    with collection_paused():
        return load_study(
            Path(path),
            open_catalog(catalog, rules),
            registers=_paths(equipment),
            columns=columns if columns is None or isinstance(columns, str) else Path(columns),
        )


def from_data(data: Mapping[str, Any], *, catalog: Paths = (), rules: Paths = ()) -> Study:
    """Check a study given as dicts and lists, such as an edited `study.to_data()`."""
    return build_study(Draft.of(data), open_catalog(catalog, rules))


def open_catalog(catalog: Paths | None = (), rules: Paths | None = ()) -> Catalog:
    """The built-in types and yours, with the kinds and fields that `rules` declares."""
    packs = load_rulebook(paths).packs if (paths := _paths(rules)) else None
    return load_catalog(_paths(catalog), packs)


def save(study: Study, path: AnyPath) -> None:
    """Write a study as YAML, JSON, xlsx or ods; without an extension, as a folder of CSV files."""
    write_study(study.to_data(), Path(path), read_from=study.folder, packs=study.packs)


def currents(
    study: Study,
    faults: Iterable[str] | str | None = None,
    *,
    horizon: str | None = None,
    regime: str | None = None,
    reactance: str = "subtransient",
    close: Names = (),
    open: Names = (),
    set: Values = (),
) -> Currents:
    """The fault currents: a row for each horizon, regime, bus and fault type."""
    altered = _loaded(study).altered(WhatIf.of(close, open, set))
    return compute_currents(altered, faults, horizon, regime, reactance)


def fault(
    study: Study,
    *,
    bus: str | None = None,
    line: str | None = None,
    at: float | None = None,
    fault: str,
    rf_ohm: float | str = 0.0,
    second_bus: str | None = None,
    horizon: str | None = None,
    regime: str | None = None,
    close: Names = (),
    open: Names = (),
    set: Values = (),
) -> "FaultAnalysis":
    """One fault of type "3ph", "2ph", "2phe" or "1ph", at `bus` or at the fraction `at` of `line`.

    `rf_ohm` is the fault's resistance, or one of PE 134's names for it. `second_bus` makes a "1ph" fault a
    double earth fault. The scenario is the last horizon and the first max regime unless they are named.
    """
    from sccverify.faults.single import analyse_fault, pick_scenario, read_request

    study = _loaded(study).altered(WhatIf.of(close, open, set))
    scenario, notes = pick_scenario(study, horizon, regime), Notes()
    request = read_request(scenario, fault, rf_ohm, bus, second_bus, line, at)
    levels = NetworkLevels(scenario, notes, "subtransient")
    review_study(study, [levels], notes)
    return analyse_fault(levels, request)


def check(
    study: Study,
    *,
    rules: Paths = (),
    baseline: AnyPath | Results | None = None,
    close: Names = (),
    open: Names = (),
    set: Values = (),
    horizon: str | None = None,
    regime: str | None = None,
) -> Results:
    """Verify all equipment. `rules` adds your packs; `baseline` is earlier results to compare with.

    `close`, `open` and `set` ask what if, in every scenario. `horizon` and `regime` narrow the scenarios.
    """
    earlier = None if baseline is None else _saved(baseline)
    study, rulebook = _with_rules(study, rules)
    altered = study.altered(WhatIf.of(close, open, set))
    return Results(**vars(verify(altered, rulebook, earlier, horizon, regime)))


class Live:
    """A study that is kept ready for one what-if after another. Several threads may use it at once."""

    def __init__(self, engine: LiveStudy) -> None:
        self.engine = engine

    @property
    def study(self) -> Study:
        return self.engine.study

    def check(
        self,
        *,
        close: Names = (),
        open: Names = (),
        set: Values = (),
        horizon: str | None = None,
        regime: str | None = None,
        headroom: bool = False,
        remedies: bool = False,
    ) -> Results:
        """What `sccverify.check` gives for this what-if, which is always relative to the study."""
        what_if = WhatIf.of(close, open, set)
        found = self.engine.verify(what_if, horizon, regime, with_headroom=headroom, with_remedies=remedies)
        return Results(**vars(found))


def live(study: Study, *, horizon: str | None = None, regime: str | None = None, rules: Paths = ()) -> Live:
    """Keep a study ready for quick what-ifs, in these scenarios unless a check names others."""
    return Live(LiveStudy(*_with_rules(study, rules), horizon, regime))


def size(study: Study, *, rules: Paths = (), max_utilisation: float | None = None) -> "Sizing":
    """Choose the smallest catalog type for each item that has none. The limit defaults to `marginal_at`."""
    from sccverify.verify.sizing.study_sizing import size_study

    return size_study(*_with_rules(study, rules), max_utilisation)


def switching(
    study: Study,
    switches: Names = None,
    *,
    rules: Paths = (),
    horizon: str | None = None,
    regime: str | None = None,
) -> "Switching":
    """Which of these switches, or of all, may be closed together at each horizon."""
    from sccverify.planning.switching import find_switching
    from sccverify.report.planning import Switching

    return Switching(**vars(find_switching(*_with_rules(study, rules), _names(switches), horizon, regime)))


def hosting(
    study: Study,
    *,
    like: str | None = None,
    plant: str | None = None,
    buses: Names = None,
    rules: Paths = (),
    horizon: str | None = None,
    regime: str | None = None,
) -> "Hosting":
    """The largest new plant that each bus can take: one `like` a source, or a typical `plant`."""
    from sccverify.planning.hosting import find_hosting
    from sccverify.planning.plant import plant_of
    from sccverify.report.planning import Hosting

    study, rulebook = _with_rules(study, rules)
    new = plant_of(study, like, plant)
    return Hosting(**vars(find_hosting(study, rulebook, new, _names(buses), horizon, regime)))


def plan(study: Study, *, rules: Paths = (), horizon: str | None = None, regime: str | None = None) -> "Plan":
    """The cheapest measures and replacements that keep every item from failing at every horizon."""
    from sccverify.planning.plan import find_plan
    from sccverify.report.planning import Plan

    return Plan(**vars(find_plan(*_with_rules(study, rules), horizon, regime)))


def explain(
    study: Study,
    equipment: str,
    *,
    rules: Paths = (),
    horizon: str | None = None,
    regime: str | None = None,
    close: Names = (),
    open: Names = (),
    set: Values = (),
) -> "Explanation":
    """Work out every check of one item, and trace its duty to the network."""
    from sccverify.verify.explanation import explain_item

    study, rulebook = _with_rules(study, rules)
    return explain_item(study.altered(WhatIf.of(close, open, set)), rulebook, equipment, horizon, regime)


def diff(old: AnyPath | Results, new: AnyPath | Results) -> Comparison:
    """What changed between two verifications, each a `results.json` or a Results."""
    return compare(_saved(old), _saved(new))


def _with_rules(study: Study, rules: Paths) -> tuple[Study, Rulebook]:
    """The study's packs, amended by `rules`. If these say more of the input, the study is checked again."""
    rulebook = load_rulebook(_paths(rules), _loaded(study).packs)
    before, after = study.packs, rulebook.packs
    if (before.kinds, before.fields, before.errors) != (after.kinds, after.fields, after.errors):
        catalog = catalog_of(study)
        study = study.revised(study.to_data(), Catalog(catalog.own, catalog.warnings, after))
    return study, rulebook


def _loaded(study: object) -> Study:
    if not isinstance(study, Study):
        raise TypeError(f"Pass a Study from sccverify.load or from_data, not a {type(study).__name__}.")
    return study


def _saved(results: AnyPath | Results) -> SavedResults:
    return (
        SavedResults.of(results.document()) if isinstance(results, Results) else read_results(Path(results))
    )


def _names(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(map(str, names or ()))


def _paths(paths: Paths | None) -> list[Path]:
    return [Path(paths)] if isinstance(paths, str | PathLike) else [Path(path) for path in paths or ()]
