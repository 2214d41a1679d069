"""The table of the fault levels that an operator gives."""

from sccverify.study.columns import Choice, NameIn, Number, Terminal, Text
from sccverify.study.models.settings import FAULTS, LATEST_TMIN_S
from sccverify.study.table import Table


class FaultLevels(Table, name="fault_levels", row="FaultLevel"):
    bus = Terminal("The bus at which the fault lies")
    horizon = Text("The one horizon for which it holds", "all")
    regime = Text("The regime for which it holds", "all max regimes")
    fault = Choice(FAULTS, "Fault type", required=True)
    ikss_ka = Number('Initial symmetrical current I"k; or give sk_mva, or ip_ka and ib_ka', ge=0)
    sk_mva = Number('Short-circuit power √3·Un·I"k, for 3ph only', ge=0)
    rx = Number("R/X at the fault; or give ip_ka", ge=0)
    ip_ka = Number("Peak current ip; or give rx", ge=0)
    ib_ka = Number("Symmetrical breaking current Ib", "ikss_ka", ge=0)
    idc_ka = Number("D.c. component at breaking", "from rx or ip_ka", ge=0)
    break_s = Number(
        "Time after the fault's start for which ib_ka and idc_ka are stated", "tmin_s", gt=0, le=LATEST_TMIN_S
    )
    ik_ka = Number("Steady-state current Ik", "ikss_ka", ge=0)
    source = Text("Who gave the figures, and when")
    note = Text("Your own remark")

    bus_name = NameIn(bus)
