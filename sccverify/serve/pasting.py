"""A state as rows to paste into the study."""

import csv
import io
from typing import Any

from sccverify.files.sheets.csv_file import guarded
from sccverify.files.yaml_output import yaml_value
from sccverify.readers.study_grids import plain_grid
from sccverify.study import Study

Cells = dict[str, Any]
# In the order of the sheet that `init` and `import` write.
_CHANGE_COLUMNS = ("horizon", "regime", "table", "element", "field", "value")


def rows_to_paste(typed: Study, altered: Study) -> tuple[dict[str, list[Cells]], list[Cells]]:
    """The new rows of each table, and the rows of `changes` that must go because they would override them."""
    before, after = typed.to_data(), altered.to_data()
    old, new = before.get("changes", []), altered.changes_with_what_if()
    added = {
        table: rows[len(before.get(table, ())) :]
        for table, rows in after.items()
        if isinstance(rows, list) and table != "changes"
    }
    added["changes"] = [row for row in new if row not in old and not _says_nothing(row, typed)]
    return {table: rows for table, rows in added.items() if rows}, [row for row in old if row not in new]


def _says_nothing(change: Cells, typed: Study) -> bool:
    """Closing a switch also puts it in service, which it nearly always is."""
    if (change.get("table"), change["field"], change["value"]) != ("switches", "in_service", True):
        return False
    return all(
        one.switches.active[one.switches.names == change["element"]].all() for one in typed.scenarios()
    )


def as_yaml(rows: list[Cells]) -> str:
    return "".join(f"  - {yaml_value(row)}\n" for row in rows)


def as_cells(table: str, rows: list[Cells], decimal_mark: str) -> str:
    """The rows under their headers, with tabs, as a spreadsheet takes them from the clipboard."""
    grid = plain_grid(table, rows, _CHANGE_COLUMNS if table == "changes" else ())
    lines = (
        [
            f"{cell:.12g}".replace(".", decimal_mark) if isinstance(cell, float) else guarded(cell)
            for cell in row
        ]
        for row in grid.rows
    )
    csv.writer(text := io.StringIO(), delimiter="\t", lineterminator="\n").writerows([grid.header, *lines])
    return text.getvalue()
