"""The steps from a given fault level to its currents."""

from sccverify.faults.duty import Duty
from sccverify.faults.given_levels import GivenLevels
from sccverify.faults.trace.steps import DC_DECAY, KAPPA, Steps
from sccverify.messages import Message
from sccverify.study import FaultLevels


class GivenSteps:
    def __init__(self, levels: GivenLevels, steps: Steps) -> None:
        self._levels, self._steps = levels, steps

    def currents(self, fault: str, duty: Duty) -> None:
        levels, steps = self._levels, self._steps
        if not duty.considered[0]:
            return
        if derived := not levels.stated(fault, FaultLevels.fault, steps.buses)[0]:
            self._derived(fault, duty)
        elif levels.stated(fault, FaultLevels.ikss_ka, steps.buses)[0]:
            self._initial("ikss", 'I"_k', fault)
        else:
            meaning = Message('I"k of the {fault} fault, assumed from its peak current', fault=fault)
            steps.add("ikss", 'I"_k', meaning, duty.ikss_ka, "kA")
        origin = "3ph" if derived else fault
        fields = FaultLevels.rx, FaultLevels.ip_ka, FaultLevels.ib_ka, FaultLevels.ik_ka, FaultLevels.idc_ka
        has_rx, has_ip, has_ib, has_ik, has_idc = (
            levels.stated(origin, one, steps.buses)[0] for one in fields
        )
        rx = levels.dc_rx(origin, steps.buses, steps.tmin_s)
        rx_meaning = Message("R/X of the {fault} fault", fault=origin)
        kappa_meaning = Message("Peak factor κ of the {fault} fault", fault=origin)
        if has_ip and not derived:
            steps.current("ip", duty, "")
            steps.add("kappa", "κ", kappa_meaning, duty.kappa, "", "ip / (sqrt(2) * ikss)")
        else:
            if not has_ip:
                steps.add("rx", "R/X", rx_meaning, rx, "")
            steps.add("kappa", "κ", kappa_meaning, duty.kappa, "", "" if has_ip else KAPPA)
            steps.current("ip", duty, "kappa * sqrt(2) * ikss")
        by_kappa = "" if has_rx or has_idc or not has_ip else "max(0, -ln((kappa - 1.02) / 0.98) / 3)"
        steps.add("rx_dc", "R/X", Message("R/X for the d.c. component"), rx, "", by_kappa)
        steps.current("ib", duty, "" if (has_ib and not derived) or duty.ib_ka != duty.ikss_ka else "ikss")
        steps.current("idc", duty, "" if has_idc else f"sqrt(2) * ikss * {DC_DECAY}")
        steps.current("ik", duty, "" if (has_ik and not derived) or duty.ik_ka != duty.ikss_ka else "ikss")

    def _initial(self, name: str, symbol: str, fault: str) -> None:
        levels, steps = self._levels, self._steps
        if source := levels.source(fault, int(steps.buses[0])):
            meaning = Message('I"k of the {fault} fault, given by {source}', fault=fault, source=source)
        else:
            meaning = Message('I"k of the {fault} fault, as given', fault=fault)
        steps.add(name, symbol, meaning, levels.duty(fault, steps.buses, steps.tmin_s).ikss_ka, "kA")

    def _derived(self, fault: str, duty: Duty) -> None:
        steps = self._steps
        self._initial("ik3", 'I"_k3', "3ph")
        if fault == "2ph":
            steps.current("ikss", duty, "sqrt(3) / 2 * ik3")
            return
        self._initial("ik1", 'I"_k1', "1ph")
        z = self._levels.zero_sequence_ratio(steps.buses)
        stated = all(
            self._levels.stated(each, FaultLevels.ikss_ka, steps.buses)[0] for each in ("1ph", "3ph")
        )
        steps.add("z", "z", Message("Z0/Z1, from the two currents"), z, "", "3 * ik3 / ik1 - 2" * stated)
        steps.current("ikss", duty, "sqrt(3) * sqrt(1 + z + z^2) / (1 + 2 * z) * ik3")
