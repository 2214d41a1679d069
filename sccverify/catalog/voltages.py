"""The highest voltage for equipment, Um, that goes with a nominal voltage."""

from functools import cache

import numpy as np

from sccverify.arrays import Floats
from sccverify.files.records import read_records
from sccverify.files.shipped import shipped_folder
from sccverify.iec60909.voltage_factor import LOW_VOLTAGE_KV
from sccverify.problems import InputError, Problem
from sccverify.study import fields_of, parse_value

# A bus is often named by its machine or winding, which is rated 5 % above the level: 10.5 kV for 10 kV.
_ABOVE_LEVEL = 1.05
_ROUNDING = 1e-9
_PAIR = ("un_kv", "um_kv")
_TABLE = shipped_folder("equipment_catalog") / "reference" / "highest_voltages.csv"


def highest_voltage_kv(un_kv: Floats) -> Floats:
    """Um of each nominal voltage. Up to 1 kV it is Un itself; NaN where the table has no such voltage."""
    nominal, highest = _voltage_pairs()
    row = np.minimum(np.searchsorted(nominal, un_kv), len(nominal) - 1)
    return np.select([un_kv <= LOW_VOLTAGE_KV, nominal[row] == un_kv], [un_kv, highest[row]], np.nan)


def bus_highest_voltage_kv(un_kv: Floats) -> Floats:
    """Um of the standard level that a bus's voltage names; NaN if it names none.

    It names the level just below it if that lies within 5 %, and its Um leaves another 5 % for service.
    A rating is never rounded up like this, since that would flatter it.
    """
    nominal, highest = _voltage_pairs()
    row = np.maximum(np.searchsorted(nominal, un_kv, side="right") - 1, 0)
    named = (nominal[row] <= un_kv) & (un_kv <= _ABOVE_LEVEL * nominal[row] + _ROUNDING)
    named &= _ABOVE_LEVEL * un_kv <= highest[row]
    return np.where(named, highest[row], highest_voltage_kv(un_kv))


@cache
def _voltage_pairs() -> Floats:
    records = read_records(_TABLE, {**dict.fromkeys(_PAIR, "number"), "source": "text"})
    pairs = []
    for record in records:
        try:
            un_kv, um_kv = (parse_value(fields_of("buses")[name], record.cells.get(name)) for name in _PAIR)
            if un_kv is None or um_kv is None or um_kv < un_kv:
                raise ValueError("Give un_kv, and an um_kv that is not below it.")
            pairs.append((un_kv, um_kv))
        except ValueError as error:
            records.problems.append(Problem(str(error), record.file, record.place()))
    if records.problems:
        raise InputError(records.problems)
    return np.array(sorted(pairs)).T
