"""A table's columns are attributes, so mypy catches a misspelt read. These hold the attributes themselves."""

import pytest

from sccverify.study import Equipment, fields_of
from sccverify.study.columns import Column, NameIn, Position

ADDED_BY_VERIFY = {"incomer_delay_s", "section", "bounded"}
READ_FROM_PACKS = {
    field: column
    for field, column in vars(Equipment).items()
    if isinstance(column, Column)
    and not (column.meaning or isinstance(column, NameIn) or field in ADDED_BY_VERIFY)
}


@pytest.mark.parametrize("field", READ_FROM_PACKS)
def test_a_column_of_equipment_reads_a_field_of_that_type(field):
    spec, column = fields_of("equipment")[field.removeprefix("device_")], READ_FROM_PACKS[field]

    assert column.cell is {"number": float, "integer": float, "flag": bool, "text": str}[spec.type]
    assert isinstance(column, Position) == bool(spec.refers_to)


def test_a_column_is_an_array_of_a_table_and_a_name_of_its_class():
    items = Equipment.of([{"bus": "A", "span_m": 8.0}, {"bus": "B", "multi_winding": True}])

    assert items.bus_name.tolist() == ["A", "B"]
    assert items.multi_winding.tolist() == [False, True]
    assert items.given(Equipment.span_m).tolist() == [True, False]
    assert items.span_m[0] == 8
