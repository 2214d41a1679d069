"""The steps from a bus's impedances to its currents."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from sccverify.arrays import Complexes, Floats, Ints
from sccverify.faults.bus_currents import InitialCurrent
from sccverify.faults.decay import Pairs
from sccverify.faults.duty import Duty
from sccverify.faults.network_levels import NetworkLevels
from sccverify.faults.points import FaultPoints
from sccverify.faults.trace.impedance import add_element_figures, add_reduction
from sccverify.faults.trace.steps import CURRENTS, DC_DECAY, KAPPA, Steps
from sccverify.iec60909 import breaking, converters, dc_component, peak
from sccverify.iec60909.fault_types import EARTH_FAULTS
from sccverify.messages import Message

_MOST_LISTED = 8
_PRODUCTS = "abs(z1 * z2 + z1 * z0 + z2 * z0)"


class NetworkSteps:
    """Derives a bus's currents from a network. Making it adds the steps that all fault types share."""

    def __init__(self, levels: NetworkLevels, steps: Steps, faults: Sequence[str]) -> None:
        self._currents, self._steps = levels.currents, steps
        self._network = network = levels.network
        self._bus = bus = int(steps.buses[0])
        self._node = node = network.node[bus]
        c, source_kv = network.c[bus], network.source_kv[bus]
        steps.add("c", "c", Message("Voltage factor c at the fault"), c, "")
        un_kv = round(source_kv * np.sqrt(3) / c, 9)
        is_nominal = np.isclose(un_kv, network.scenario.buses.un_kv[bus])
        voltage = (
            Message("Nominal voltage") if is_nominal else Message("Rated voltage of the unit's generator")
        )
        steps.add("un", "U_n", voltage, un_kv, "kV")
        steps.add("e", "E", Message("Equivalent source voltage E"), source_kv, "kV", "c * un / sqrt(3)")
        self._alone = bool(levels.currents.initial.converters_alone[bus])
        solved, z1_ohm, formula = network.positive.solved[node], network.positive.impedance_ohm[node], ""
        if solved:
            add_element_figures(network, node, steps)
        if self._alone:
            meaning = Message("Impedance at the fault, with each converter replaced by a short circuit")
            steps.add("z1", "Z_v", meaning, z1_ohm, "Ω")
        elif solved:
            formula = add_reduction(network, node, steps)
        others = {}
        if set(faults) - {"3ph"} and not network.lacks_negative_path[node]:
            others["2"] = network.negative
        if set(faults) & set(EARTH_FAULTS):
            others["0"] = network.zero
            if network.zero.solved[node]:
                add_element_figures(network, node, steps, zero=True)
        if not self._alone:
            steps.impedance("1", z1_ohm, formula)
        for number, sequence in others.items():
            steps.impedance(number, sequence.impedance_ohm[node])
        if solved and not self._alone:
            self._kappa()
            scale = dc_component.frequency_scale(network.scenario.settings.frequency_hz, steps.tmin_s).item()
            rx, impedance_ohm = (
                self._currents.dc_rx(steps.buses, steps.tmin_s),
                network.scaled(scale).impedance_ohm,
            )
            self._ratio("rx_dc", Message("R/X for the d.c. component"), rx, impedance_ohm[node], scale)

    def currents(self, fault: str, duty: Duty) -> None:
        steps = self._steps
        if not self._network.positive.solved[self._node]:
            for name in CURRENTS:
                steps.current(name, duty, "")
            return
        if self._alone:
            self._of_converters_alone(fault, duty)
            return
        rise_kv = self._network.sources(fault).rise_kv[self._node]
        if rise_kv:
            steps.add("rise", "ΔE", Message("Rise of E by the converters"), rise_kv, "kV")
        e = "(e + rise)" if rise_kv else "e"
        earthed = fault in EARTH_FAULTS and not np.isinf(self._network.zero.impedance_ohm[self._node])
        if fault == "2phe" and earthed:
            steps.current(
                "ikss", duty, f"sqrt(3) * {e} * max(abs(z0 - a * z2), abs(z0 - a^2 * z2)) / {_PRODUCTS}"
            )
            steps.current("ike", duty, f"3 * {e} * abs(z2) / {_PRODUCTS}")
        elif fault == "1ph":
            steps.current("ikss", duty, f"3 * {e} / abs(z1 + z2 + z0)")
        else:
            steps.current(
                "ikss", duty, f"{e} / abs(z1)" if fault == "3ph" else f"sqrt(3) * {e} / abs(z1 + z2)"
            )
        if rise_kv:
            steps.current("ip", duty, "sqrt(2) * ikss * (kappa * e + rise) / (e + rise)")
            steps.current("idc", duty, f"sqrt(2) * ikss * e / (e + rise) * {DC_DECAY}")
        else:
            steps.current("ip", duty, "kappa * sqrt(2) * ikss")
            steps.current("idc", duty, f"sqrt(2) * ikss * {DC_DECAY}")
        steps.current("ib", duty, self._breaking(e) if fault == "3ph" else "ikss")
        steps.current("ik", duty, self._steady(e) if fault == "3ph" else "ikss")

    def _of_converters_alone(self, fault: str, duty: Duty) -> None:
        steps, points = self._steps, FaultPoints.at_buses(self._network, self._steps.buses)
        impedances_ohm, limit_ka = points.impedances_ohm(fault), points.limit_ka(fault)
        loop = converters.loop_ohm(fault, impedances_ohm)
        z2 = "0" if self._network.lacks_negative_path[self._node] else "z2"
        earthed = fault == "2phe" and np.isfinite(impedances_ohm[2, 0]) and z2 == "z2"
        in_series = {"3ph": "", "1ph": f" + {z2} + z0"}.get(
            fault, " + z2 * z0 / (z2 + z0)" if earthed else f" + {z2}"
        )
        steps.add(
            "s", "S", Message("Sum of the converters' currents, at the voltage of the fault"), limit_ka, "kA"
        )
        meaning = Message("Impedance that the positive-sequence current meets")
        steps.add("z", "Z_v+x", meaning, loop, "Ω", f"z1{in_series}")
        i1 = points.driving_kv(fault, impedances_ohm) / abs(loop)
        steps.add("i1", "I_1", Message("Positive-sequence current"), i1, "kA", "min(s, e / abs(z))")
        in_phase = {"3ph": "i1", "1ph": "3 * i1"}.get(fault, "sqrt(3) * i1")
        if earthed:
            in_phase += " * max(abs(z0 - a * z2), abs(z0 - a^2 * z2)) / abs(z2 + z0)"
        steps.current("ikss", duty, in_phase)
        steps.add("rx", "R/X", Message("R/X of that impedance"), peak.equivalent_rx(loop), "")
        formula = f"min(s / i1, {KAPPA})" if i1[0] > 0 else ""
        steps.add("kappa", "κ", Message("Peak factor κ"), duty.kappa, "", formula)
        for name, formula in (("ip", "kappa * sqrt(2) * ikss"), ("idc", ""), ("ib", "ikss"), ("ik", "ikss")):
            steps.current(name, duty, formula)

    def _ratio(self, name: str, meaning: Message, rx: Any, impedance_ohm: complex, scale: float) -> None:
        steps = self._steps
        if scale == 1:
            resistance = Message("Resistance at the fault, with R_Gf for the generators")
            reactance = Message("Reactance at the fault")
        else:
            resistance = Message("Resistance at the fault, for fc/f = {scale}", scale=scale)
            reactance = Message("Reactance at the fault, for fc/f = {scale}", scale=scale)
        steps.add("rc", "R_k" if scale == 1 else "R_c", resistance, impedance_ohm.real, "Ω")
        steps.add("xc", "X_k" if scale == 1 else "X_c", reactance, impedance_ohm.imag, "Ω")
        ratio = "rc / xc" if scale == 1 else f"{scale} * rc / xc"
        steps.add(name, "R/X", meaning, rx, "", ratio if rx else f"max(0, {ratio})")

    def _kappa(self) -> None:
        steps, currents, bus = self._steps, self._currents, self._bus
        if currents.radial and currents.radial.applies[bus]:
            meaning = Message("Peak factor κ, from the sum over the sources")
            steps.add("kappa", "κ", meaning, currents.kappa[bus], "", self._sources())
            return
        method, formula = self._network.scenario.settings.kappa_method, KAPPA
        meaning, rx = Message("R/X for the peak, by method {method}", method=method), currents.peak_rx[bus]
        if method == "a":
            steps.add("rx", "R/X", meaning, rx, "")
        else:
            scale = peak.METHOD_C_SCALE if method == "c" else 1.0
            impedance_ohm = self._network.scaled(scale, fictitious=True).impedance_ohm[self._node]
            self._ratio("rx", meaning, rx, impedance_ohm, scale)
        if method == "b":
            meaning = Message("Peak factor before the 1.15 of method b")
            steps.add("kappa_b", "κ_b", meaning, peak.kappa(rx), "", KAPPA)
            limit = peak.method_b_limit(self._network.scenario.buses.un_kv[bus])
            formula = f"min({peak.METHOD_B_FACTOR} * kappa_b, {limit:g})"
        steps.add("kappa", "κ", Message("Peak factor κ"), currents.kappa[bus], "", formula)

    def _sources(self) -> str:
        """Each source's own current and κ, and the formula of the κ that they give together."""
        steps, radial = self._steps, self._currents.radial
        assert radial
        names, current_ka, rx = radial.sources_of(self._bus)
        for number, name in enumerate(names, start=1):
            meaning = Message("Share of {name}, at the voltage of the fault", name=name)
            steps.add(f"source{number}", f'I"_k,{number}', meaning, current_ka[number - 1], "kA")
            steps.add("rx", "R/X", Message("R/X of the path from {name}", name=name), rx[number - 1], "")
            meaning = Message("Peak factor κ of {name}", name=name)
            steps.add(f"kappa{number}", f"κ_{number}", meaning, peak.kappa(rx[number - 1]), "", KAPPA)
        self._source_sum = " + ".join(f"source{number + 1}" for number in range(len(names)))
        peaks = " + ".join(f"kappa{number + 1} * source{number + 1}" for number in range(len(names)))
        return f"min(({peaks}) * abs(z1) / e, 2)"

    def _breaking(self, e: str) -> str:
        steps, initial = self._steps, self._currents.initial
        radial = bool(self._currents.radial and self._currents.radial.applies[self._bus])
        if not len(self._network.machines):
            return "ikss"
        pairs, current_ka = _near_machines(initial, steps.buses)
        tmin_s = steps.tmin_s[pairs.fault]
        left, referral = initial.near.mu_q(pairs, current_ka, tmin_s), initial.near.referral(pairs)
        drop_kv = initial.near.breaking_drop_kv(pairs, current_ka, tmin_s)
        lost_ka = (
            (1 - left) * abs(current_ka) * referral
            if radial
            else drop_kv * current_ka / self._network.source_kv[self._bus]
        )
        for entry, name in self._machines(initial, pairs, current_ka):
            factors = self._mu_and_q(name, pairs.machine[entry], initial.near.ratio(pairs, current_ka)[entry])
            if radial:
                self._referral(name, referral[entry])
                formula = f"(1 - {factors}) * t * abs(im)"
            else:
                meaning = Message("Corrected reactance of {name}", name=name)
                steps.add("xm", "X_M", meaning, (1 / pairs.admittance_s[entry]).imag, "Ω")
                formula = f"j * xm * im^2 * (1 - {factors}) / e"
            self._loss(entry, name, lost_ka[entry], formula)
        losses = self._losses(lost_ka)
        if radial:
            converters = "" if e == "e" else " + rise / abs(z1)"
            return f"min({self._source_sum}{converters}{losses}, ikss)"
        return f"min(abs({e} / z1{losses}), ikss)" if losses else "ikss"

    def _mu_and_q(self, name: str, machine: int, r: Any) -> str:
        steps, machines = self._steps, self._network.machines
        if machines.doubly_fed[machine]:
            return self._of_doubly_fed(name, machine)
        tabled = [f"min({a} + {b} * exp(-{c} * r), 1)" for a, b, c in breaking.MU_CONSTANTS]
        meaning = Message("Decay factor μ of {name}", name=name)
        steps.add("mu", "μ", meaning, breaking.mu(r, steps.tmin_s), "", _at_tmin(tabled, steps.tmin_s))
        if np.isnan(power_mw := machines.pole_pair_mw[machine]):
            return "mu"
        steps.add("m", "m_M", Message("Power of {name} for each pair of poles", name=name), power_mw, "MW")
        tabled = [f"max(0, min({a} + {b} * ln(m), 1))" for a, b in breaking.Q_CONSTANTS]
        meaning = Message("Decay factor q of {name}", name=name)
        steps.add("q", "q", meaning, breaking.q(power_mw, steps.tmin_s), "", _at_tmin(tabled, steps.tmin_s))
        return "mu * q"

    def _of_doubly_fed(self, name: str, machine: int) -> str:
        machines, terms = self._network.machines, []
        if not np.isnan(mu_wd := machines.mu_wd[machine]):
            self._steps.add("mu", "μ_WD", Message("Decay factor μ of {name}", name=name), mu_wd, "")
            terms.append("mu")
        if not np.isnan(steady_ka := machines.steady_ka[machine]):
            meaning = Message("Greatest steady-state current of {name}", name=name)
            self._steps.add("ikwd", "I_kWDmax", meaning, steady_ka, "kA")
            terms.append("ikwd / abs(im)")
        return f"min({'max(mu, ikwd / abs(im))' if len(terms) == 2 else terms[0]}, 1)" if terms else "1"

    def _steady(self, e: str) -> str:
        steps, initial = self._steps, self._currents.without_motors
        z = "z1"
        if initial.converters_alone[self._bus]:
            return ""
        if initial is not self._currents.initial:
            meaning = Message("Impedance at the fault once the asynchronous machines have died away")
            steps.add(z := "z_steady", "Z_1,k", meaning, initial.impedance_ohm[self._bus], "Ω")
            if rise_kv := initial.rise_kv[self._bus]:
                meaning = Message("Rise of E by the current sources in the steady state")
                steps.add("rise_steady", "ΔE_k", meaning, rise_kv, "kV")
            e = "(e + rise_steady)" if rise_kv else "e"
        losses = ""
        if self._currents.uses_lambda:
            pairs, current_ka = _near_machines(initial, steps.buses)
            source_kv, r = self._network.source_kv[self._bus], initial.near.ratio(pairs, current_ka)
            referral = initial.near.referral(pairs)
            lost = initial.near.steady_drop_kv(pairs, current_ka, source_kv) / source_kv
            for entry, name in self._machines(initial, pairs, current_ka):
                factor = r[entry] * (1 - lost[entry] / referral[entry])
                steps.add("lam", "λ", Message("Steady-state factor λ of {name}", name=name), factor, "")
                self._referral(name, referral[entry])
                self._loss(entry, name, lost[entry] * current_ka[entry], "(1 - lam / r) * t * im")
            losses = self._losses(lost * current_ka)
        return f"min(abs({e} / {z}{losses}), ikss)" if losses or z != "z1" else "ikss"

    def _machines(
        self, initial: InitialCurrent, pairs: Pairs, current_ka: Complexes
    ) -> Iterator[tuple[int, str]]:
        """Adds the current and r of each machine that is worked out in full."""
        steps, machines = self._steps, initial.near.machines
        for entry, machine in enumerate(pairs.machine[:_MOST_LISTED]):
            name = self._network.scenario.tables[machines.table[machine]].names[machines.row[machine]]
            meaning = Message("Current of {name} at its terminals", name=name)
            steps.add("im", 'I"_kM', meaning, current_ka[entry], "kA")
            rated_ka = machines.rated_ka[machine]
            steps.add("ir", "I_rM", Message("Rated current of {name}", name=name), rated_ka, "kA")
            meaning = Message("Its current over its rated current")
            steps.add("r", "r", meaning, abs(current_ka[entry]) / rated_ka, "", "abs(im) / ir")
            yield entry, name

    def _referral(self, name: str, ratio: float) -> None:
        meaning = Message("Ratio that refers the current of {name} to the voltage of the fault", name=name)
        self._steps.add("t", "t_r", meaning, ratio, "")

    def _loss(self, entry: int, name: str, lost_ka: complex, formula: str) -> None:
        meaning = Message("What the decay of {name} takes from the fault current", name=name)
        self._steps.add(f"lost{entry}", f"ΔI_{entry + 1}", meaning, lost_ka, "kA", formula)

    def _losses(self, lost_ka: Complexes | Floats) -> str:
        """The terms that take all machines' losses from a current."""
        terms = [f" - lost{entry}" for entry in range(len(lost_ka[:_MOST_LISTED]))]
        if len(rest_ka := lost_ka[_MOST_LISTED:]):
            meaning = Message("The same for {count} smaller machines together", count=len(rest_ka))
            self._steps.add("rest", "ΣΔI", meaning, rest_ka.sum(), "kA")
            terms.append(" - rest")
        return "".join(terms)


def _near_machines(initial: InitialCurrent, buses: Ints) -> tuple[Pairs, Complexes]:
    """Those that decay, the one that matters most first."""
    pairs, current_ka = initial.machine_currents(buses)
    order = np.argsort(-abs(current_ka**2 / pairs.admittance_s), kind="stable")
    order = order[initial.near.ratio(pairs, current_ka)[order] > breaking.NEAR_RATIO]
    return pairs.take(order), current_ka[order]


def _at_tmin(tabled: list[str], tmin_s: Floats) -> str:
    """The formula for this time, out of those for the tabled times."""
    earlier, later, weight = (each.item() for each in breaking.tabled_times(tmin_s))
    if earlier == later:
        return tabled[int(earlier)]
    return f"{1 - weight:.12g} * {tabled[int(earlier)]} + {weight:.12g} * {tabled[int(later)]}"
