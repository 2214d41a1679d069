"""The settings of a study in a sheet: a row for each setting, or a header and one row of values."""

import re

from sccverify.files.cell_values import raw_value
from sccverify.files.headers import Headers
from sccverify.files.limits import MOST_PROBLEMS
from sccverify.files.records import (
    Layout,
    Record,
    Records,
    hidden_rows_problem,
    is_comment,
    records_of,
    skipped_rows,
)
from sccverify.files.sheets.cells import Struck, text_of
from sccverify.files.sheets.sheet import Row, Sheet
from sccverify.files.table_layout import find_header
from sccverify.files.units import key_of

_NAME_HEADERS = ("setting", "settings", "name", "key", "field", "parameter")
_NAME_AND_VALUE = re.compile(r"(\w+)\s*(?:[;,:=|\t]\s*\S|\s\d)|(\w+_\w+)\s+\S+$")


def settings_of(sheet: Sheet, headers: Headers) -> Records:
    """Records that together hold each setting once."""
    if find_header(sheet, headers.knows).fields_named > 1 and not _value_header(sheet):
        return _side_by_side(sheet, headers)
    return _SettingRows(sheet, headers).records()


def _side_by_side(sheet: Sheet, headers: Headers) -> Records:
    records = records_of(sheet, headers)
    for record in records[1:]:
        records.problems.append(
            sheet.problem("The settings have one row of values. Delete this one.", record.row)
        )
    del records[1:]
    return records


def _value_header(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The row that reads "setting, value, …", and its columns."""
    for number, row in sheet.rows.items():
        columns = {key_of(text_of(cell)): column for column, cell in row.items()}
        if "value" in columns and (name := next((name for name in _NAME_HEADERS if name in columns), None)):
            return number, columns | {"setting": columns[name]}
    return None


class _SettingRows:
    def __init__(self, sheet: Sheet, headers: Headers) -> None:
        self._sheet = sheet
        self._headers = headers
        self._found = Records()
        self._found.warnings += sheet.warnings
        self._header_row, self._columns = _value_header(sheet) or (0, {})
        self._rows_by_field: dict[str, int] = {}

    def records(self) -> Records:
        skipped = []
        for number, row in self._sheet.rows.items():
            if len(self._found.problems) >= MOST_PROBLEMS:
                break
            if number == self._header_row or is_comment(row):
                continue
            is_known = self._headers.knows(text_of(row.get(self._name_column(row), "")))
            if is_known or (len(row) > 1 and number > self._header_row):
                self._read(number, row)
            elif (pair := _NAME_AND_VALUE.match(text_of(row[min(row)]))) and pair[
                pair.lastindex or 0
            ] in self._headers.types:
                message = "A setting and its value share this cell. Give each its own."
                self._found.problems.append(self._sheet.problem(message, number, min(row)))
            elif len(row) > 1 or self._found:
                skipped.append(number)
        hidden = [
            record.row
            for record in self._found
            if record.row in self._sheet.hidden_rows
            or not self._sheet.hidden_columns.isdisjoint(record.layout.columns.values())
        ]
        if hidden:
            self._found.problems.append(hidden_rows_problem(self._sheet, hidden))
        self._found.warnings += skipped_rows(self._sheet, skipped)
        return self._found

    def _name_column(self, row: Row) -> int:
        return self._columns.get("setting", min(row))

    def _read(self, number: int, row: Row) -> None:
        column = self._name_column(row)
        name = text_of(row.get(column, ""))
        value_column = self._columns.get("value", column + 1)
        field = ""
        try:
            field = self._field_of(name, number)
            if isinstance(row.get(column), Struck) and value_column in row:
                raise ValueError(f"{field} is struck through. Delete the row, or remove the line.")
            for column in sorted(row.keys() - {self._name_column(row), value_column}):
                self._check_remark(field, column, text_of(row[column]))
        except ValueError as error:
            self._found.problems.append(self._sheet.problem(str(error), number, column, field=field or name))
        if field and value_column in row:
            self._found.append(self._record(field, number, value_column))

    def _field_of(self, name: str, number: int) -> str:
        field = self._headers.field_of(name)
        if (first := self._rows_by_field.setdefault(field, number)) != number:
            raise ValueError(f"{field} is given twice, here and in row {first}. Keep one.")
        return field

    def _check_remark(self, field: str, column: int, text: str) -> None:
        if column == self._columns.get("unit"):
            self._headers.check_unit(field, text)
        elif column not in self._columns.values() or (self._sheet.separator == "," and text.isdigit()):
            raise ValueError(
                f'"{text}" stands beside the value of {field}. Put the whole value into one cell, '
                "or give this column a header, as in: setting, value, unit, note."
            )

    def _record(self, field: str, number: int, column: int) -> Record:
        layout = Layout(self._sheet, self._header_row, {field: column}, {})
        try:
            value = raw_value(self._sheet.rows[number][column], field, self._headers.types.get(field, "any"))
        except ValueError as error:
            self._found.problems.append(self._sheet.problem(f"{field} {error}", number, column, field=field))
            return Record({}, (field,), layout, number)
        return Record({} if value is None else {field: value}, (), layout, number)
