"""What `check` prints: one screen, the worst first."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from sccverify.cli.terminal import MOST_NAMES_IN_A_NOTE, figure, print_table, say, utilisation
from sccverify.rows import Row

if TYPE_CHECKING:
    from sccverify.verify.verification import Verification

_HEADER = ("Equipment", "Verdict", "Use", "Rule", "Horizon", "Regime", "Headroom kA")
_FIRST_TO_GO = ("Regime", "Headroom kA", "Horizon")
_ROOMY_FROM_LINES = 45
_PIPE = (10_000, 10_000)


class _Room(NamedTuple):
    columns: int
    items: int
    remarks: int  # of each sort: ways out, and warnings
    lines_of_a_remark: int

    @classmethod
    def of_the_screen(cls) -> "_Room":
        columns, lines = shutil.get_terminal_size(_PIPE)
        return cls(columns, 10, 4, 3) if lines >= _ROOMY_FROM_LINES else cls(columns, 5, 2, 2)

    def say(self, remark: str) -> None:
        say(textwrap.fill(remark, max(self.columns, 20), max_lines=self.lines_of_a_remark, placeholder=" …"))


def print_summary(results: "Verification") -> None:
    equipment, room = results.equipment, _Room.of_the_screen()
    extent = f"{_counted(len(equipment), 'item')} in {_counted(len(results.scenarios), 'scenario')}"
    say(f"{results.study.project or 'Verdict'}: {results.verdict.replace('_', ' ').upper()}")
    say(f"{extent}: {_tally(equipment.column('verdict')) or 'none verified'}.")
    for note in results.scope:
        say(str(note))
    shown = list(equipment[: room.items])
    if shown:
        say()
        _print_items([_cells(row, results.study.marginal_at) for row in shown], room.columns)
    if len(equipment) > len(shown):
        say(f"… and {len(equipment) - len(shown)} more, none worse than these.")
    if ways_out := [f"{row['name']}: {text}" for row in shown if (text := _way_out(row, results))]:
        say()
    for text in ways_out[: room.remarks]:
        room.say(text)
    if results.baseline is not None:
        changes = _tally(results.baseline.changes.column("change")).replace("sooner", "failing sooner")
        say(f"\nSince the baseline: {changes or 'no item changed'}.")
    if results.warnings:
        say("\nWarnings:")
    for note in results.warnings[: room.remarks]:
        room.say(f"  - {note.text(most_names=MOST_NAMES_IN_A_NOTE)}")
    unseen = len(results.warnings[room.remarks :])
    more = f" and {_counted(unseen, 'more warning')}" if unseen else ""
    say(f"The results list {_counted(len(results.assumptions), 'assumption')}{more}.")


def _cells(row: Row, marginal_at: float) -> list[str]:
    use = utilisation(row["utilisation"], row["verdict"], marginal_at)
    where = row["rule"] or "-", row["horizon"], row["regime"]
    return [row["name"], row["verdict"], use, *where, figure(row["headroom_ka"], 1)]


def _print_items(rows: list[list[str]], width: int) -> None:
    columns = {cells[0]: cells for cells in zip(_HEADER, *rows, strict=True)}
    for heading in _FIRST_TO_GO:
        if sum(max(map(len, cells)) + 2 for cells in columns.values()) - 2 > width:
            del columns[heading]
    header, *lines = zip(*columns.values(), strict=True)
    print_table(header, lines, right=[n for n, name in enumerate(header) if name in ("Use", "Headroom kA")])


def _way_out(row: Row, results: "Verification") -> str:
    if row["verdict"] != "fail":
        return row["reason"] or ""
    remedies = " Or: ".join(remedy["text"] for remedy in row["remedies"][:2])
    since = f"Fails from {row['first_failing_horizon']}. " if len(results.study.horizons) > 1 else ""
    return since + (remedies or f"No single remedy clears it. {_shortfall(results.checks[row['check']])}")


def _shortfall(check: Row) -> str:
    cause = " in a double earth fault" if check["situation"] == "double_earth_fault" else ""
    demand, capacity = (f"{figure(check[side])} {check['unit']}".strip() for side in ("demand", "capacity"))
    return f"{check['rule']} asks for {demand}{cause}, and it has {capacity}."


def _tally(words: Iterable[str]) -> str:
    return ", ".join(f"{count} {word.replace('_', ' ')}" for word, count in Counter(words).items())


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
