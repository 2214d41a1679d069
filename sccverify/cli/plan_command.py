"""`sccverify plan`: the cheapest mix of measures and replacements."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Exit, Option

from sccverify.cli.options import (
    InputFiles,
    Scenarios,
    keeping_a_copy,
)
from sccverify.cli.planning_options import Document
from sccverify.cli.terminal import (
    print_list,
    print_rest,
    print_table,
    print_written,
    say,
)
from sccverify.messages import first_few

if TYPE_CHECKING:
    from sccverify.planning.plan import Plan

_MOST_NAMES = 5


def command(
    files: InputFiles,
    scenarios: Scenarios,
    document: Document,
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="STUDY", help="Write the study with the plan as changes."),
    ] = None,
) -> None:
    """Find the cheapest measures and replacements that keep every item from failing.

    Exit status: 1 if some item is left unresolved, else 3 if some item is not verifiable.
    """
    from sccverify import api
    from sccverify.second_core import second_core_allowed

    files.refuse_overwriting(output)
    study = scenarios.altered(document.load(files, "plan"))
    with second_core_allowed():
        answer = api.plan(study, horizon=scenarios.horizon, regime=scenarios.regime)
    document.give(answer, lambda: _print_plan(answer))
    if output:
        with keeping_a_copy(output):
            api.save(answer.study, output)
        print_written([output], document.as_json)
    raise Exit(1 if answer.unresolved else 3 if answer.unverifiable else 0)


def _print_plan(plan: "Plan") -> None:
    from sccverify.report.planning.plan_document import money, plan_in_short

    for sentence in plan_in_short(plan, "en"):
        say(sentence)
    if plan.trade_off[1:]:
        say()
        print_table(["Replaced", "Unresolved", "Measures taken"], map(_option_cells, plan.trade_off), (0, 1))
    if plan.steps:
        say()
        rows = (
            [
                step["horizon"],
                step["name"] if step["kind"] == "measure" else f"Replace {step['name']}",
                money(step["cost"], None, "en"),
                step["type"] or first_few(step["clears"], _MOST_NAMES),
            ]
            for step in plan.steps
        )
        print_table(["Horizon", "Step", "Present value", "Clears, or new type"], rows, right=(2,))
    print_list("Unresolved", map(_with_reason, plan.why_unresolved))
    print_list("Not verifiable", map(_with_reason, plan.unverifiable[:_MOST_NAMES]))
    print_rest(plan.unverifiable, _MOST_NAMES)
    suggestions = [
        f"{row['text']} Clears {first_few(row['clears'], _MOST_NAMES)}."
        + (f" Their replacement costs {money(row['spares'], plan.currency, 'en')}." if row["spares"] else "")
        for row in plan.suggestions
    ]
    print_list("Not among the measures, and perhaps worth a price", suggestions)


def _option_cells(option: dict[str, Any]) -> list[str]:
    taken = ", ".join(f"{one['name']} ({one['horizon']})" for one in option["measures"])
    return [str(len(option["replaced"])), str(len(option["unresolved"])), taken or "(none)"]


def _with_reason(row: dict[str, Any]) -> str:
    return f"{row['equipment']}, from {row['horizon']} ({row['rule'] or 'no rule'}). {row['reason']}"
