"""The steps from the currents beside an exposed route to its voltage."""

from sccverify.faults.earth.induced_voltage import Profile, Route
from sccverify.faults.trace.steps import CurrentStep, Steps
from sccverify.messages import Message


def trace_route(route: Route, fault: str, place: tuple[Profile, int] | None) -> list[CurrentStep]:
    """For the fault at this place of a profile; without one, for the double earth fault."""
    steps = Steps(0, 0.0)
    steps.fault = fault
    section_v = place[0].section_v[:, place[1]] if place else route.double_fault_v
    for number, name in enumerate(route.sections.names):
        if place:
            parts = zip(*(each[:, number, place[1]] for each in place[0][3:5]), strict=True)
        else:
            parts = zip(route.whole_ohm[[number]], route.double_fault_ka[[number]], strict=True)
        kept = [(ohm, current_ka) for ohm, current_ka in parts if abs(ohm) > 1e-12]
        split = Message("{name}, before the fault", name=name), Message("{name}, beyond the fault", name=name)
        for part, (ohm, current_ka) in enumerate(kept):
            stretch = split[part] if len(kept) == 2 else name
            meaning = Message("Mutual impedance ∫Z'm·dx of {stretch}", stretch=stretch)
            steps.add(f"zm{part}", f"Z_m{part + 1}", meaning, ohm, "Ω")
            meaning = Message("3I0 of the line beside {stretch}", stretch=stretch)
            steps.add(f"i{part}", f"3I_0,{part + 1}", meaning, current_ka, "kA")
        steps.add("k", "k", Message("Screening factor of {name}", name=name), route.screening[number], "")
        meaning = Message("Reduction factor of the line beside {name}", name=name)
        steps.add("r", "|r|", meaning, route.reduction[number], "")
        emf = " + ".join(f"zm{part} * i{part}" for part in range(len(kept))) or "0"
        meaning = Message("Voltage induced in {name}", name=name)
        steps.add(
            f"u{number}", f"U_{number + 1}", meaning, section_v[number], "V", f"1000 * k * r * abs({emf})"
        )
    if len(section_v) > 1:
        total = " + ".join(f"u{number}" for number in range(len(section_v)))
        steps.add("u", "U", Message("Voltage induced along the whole route"), section_v.sum(), "V", total)
    return steps.listed
