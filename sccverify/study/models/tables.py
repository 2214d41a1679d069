"""The tables of a study, and the input model of each one's rows."""

from typing import TYPE_CHECKING, Any

from pydantic import create_model

from sccverify.study.fault_levels import FaultLevels
from sccverify.study.models import planning
from sccverify.study.models.base import Element, Record
from sccverify.study.models.settings import Settings
from sccverify.study.scenario import ELEMENTS, NETWORK_TABLES, SCENARIO_TABLES
from sccverify.study.table import Table


def _row_model(table: type[Table], base: type[Record] = Element) -> type[Record]:
    cells: dict[str, Any] = {field: column.input_field() for field, column in table.inputs.items()}
    model = create_model(table.row_name, __base__=base, __module__=__name__, **cells)
    globals()[table.row_name] = model  # where pickle looks for it
    return model


_NETWORK_ROWS: dict[str, Any] = {
    "horizons": planning.Horizon,
    "regimes": planning.Regime,
    **{name: _row_model(table) for name, table in NETWORK_TABLES.items()},
    "fault_levels": _row_model(FaultLevels, Record),
}
ROW_MODELS: dict[str, type[Record]] = {
    **_NETWORK_ROWS,
    "equipment": _row_model(SCENARIO_TABLES["equipment"]),
    "changes": planning.Change,
    "measures": planning.Measure,
    "costs": planning.Cost,
}
TABLES = tuple(ROW_MODELS)
ELEMENT_TABLES = (*NETWORK_TABLES, "equipment")
# The tables that equipment can name as its `element`.
BAY_TABLES = tuple(ELEMENTS)
SOURCE_TABLES = tuple(name for name, table in ELEMENTS.items() if table.is_source)
TERMINALS = dict.fromkeys(TABLES, ()) | {name: table.terminals for name, table in SCENARIO_TABLES.items()}

if TYPE_CHECKING:

    class NetworkStudy(Settings):
        """The settings, with a tuple of rows for the horizons, the regimes, the network and its levels."""

        def __getattr__(self, table: str) -> tuple[Any, ...]: ...

else:
    NetworkStudy = create_model(
        "NetworkStudy",
        __base__=Settings,
        **{name: (tuple[row, ...], ()) for name, row in _NETWORK_ROWS.items()},
    )
