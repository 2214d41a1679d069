"""`sccverify diff`: what changed between two verifications."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit

from sccverify.cli.options import AsJson
from sccverify.cli.terminal import figure, print_json, print_table, say, utilisation

if TYPE_CHECKING:
    from sccverify.rows import Row
    from sccverify.verify.comparison import Comparison

_MOST_LEVELS = 15


def command(
    old: Annotated[Path, Argument(metavar="OLD.json", help="The earlier results.")],
    new: Annotated[Path, Argument(metavar="NEW.json", help="The later results.")],
    as_json: AsJson = False,
) -> None:
    """Show what changed between two verifications.

    Exit status: 1 if a verdict got worse, or an added item does not hold.
    """
    from sccverify.verify.comparison import compare
    from sccverify.verify.saved_results import read_results

    comparison = compare(read_results(old), read_results(new))
    if as_json:
        print_json(comparison.to_dict())
    else:
        say(f"Overall verdict: {comparison.old_verdict}, now {comparison.new_verdict}.")
        say(f"Inputs that changed: {', '.join(comparison.inputs_changed) or 'none'}.\n")
        _print_changes(comparison)
        _print_levels(comparison)
    raise Exit(1 if comparison.worse else 0)


def _print_changes(comparison: "Comparison") -> None:
    if not len(comparison.changes):
        say("No item changed.")
        return
    rows = (
        [row["equipment"], _change(row), *_outcome(row, "old"), *_outcome(row, "new")]
        for row in comparison.changes
    )
    print_table(["Equipment", "Change", "Before", "Use", "Now", "Use"], rows, right=(3, 5))


def _outcome(row: "Row", side: str) -> tuple[str, str]:
    verdict = row[f"{side}_verdict"]
    return verdict or "-", utilisation(row[f"{side}_utilisation"], verdict)


def _change(row: "Row") -> str:
    if row["change"] == "sooner":
        return f"fails from {row['new_failing_year']}, not {row['old_failing_year']}"
    return row["change"]


def _print_levels(comparison: "Comparison") -> None:
    moved = comparison.fault_levels
    say(f"\nFault levels that moved: {len(moved) or 'none'}.")
    for sentence in comparison.matching:
        say(sentence)
    if len(moved):
        places, currents = ("bus", "horizon", "regime", "fault"), ("old_ikss_ka", "new_ikss_ka")
        rows = (
            [*(row[key] for key in places), *(figure(row[key]) for key in currents)]
            for row in moved[:_MOST_LEVELS]
        )
        print_table(["Bus", "Horizon", "Regime", "Fault", "Before kA", "Now kA"], rows, right=(4, 5))
    if len(moved) > _MOST_LEVELS:
        say("… the others moved less; --json lists them all.")
