"""The title of one fault, and its SVG plots. Matplotlib is imported only to draw them."""

from pathlib import Path

from sccverify.faults.single import FaultAnalysis
from sccverify.files.atomic import staged
from sccverify.messages import Message
from sccverify.report.figures import fault_label
from sccverify.report.json_output import json_chunks
from sccverify.report.options import check_language

__all__ = ["fault_title", "write_fault_plots"]

# Left by an earlier fault, one of these would pass for a plot of the new one.
_PLOTS = ("phasors_fault", "sequences_fault", "phasors_bus", "sequences_bus", "waveform", "along_line")


def write_fault_plots(
    analysis: FaultAnalysis, folder: Path, *, bus: str | None = None, language: str = "en"
) -> list[Path]:
    """Write fault.json and every plot that has data. `bus` is by default the fault's neighbour."""
    from sccverify.report.fault_plots.pages import svg_pages

    check_language(language)
    bus = bus or analysis.neighbour
    pages = svg_pages(
        analysis, fault_title(analysis), None if bus is None else analysis.at_bus(bus), language
    )
    files = {f"{name}.svg": pages[name] for name in _PLOTS if name in pages}
    files["fault.json"] = b"".join(json_chunks(analysis.to_dict()))
    with staged(folder) as scratch:
        for name, content in files.items():
            (scratch / name).write_bytes(content)
    for name in set(_PLOTS) - pages.keys():
        (folder / f"{name}.svg").unlink(missing_ok=True)
    return [folder / name for name in files]


def fault_title(analysis: FaultAnalysis) -> Message:
    kind = fault_label(analysis.fault)
    if analysis.second_bus is not None:
        title = Message(
            "Double earth fault at {first} and {second}", first=analysis.bus, second=analysis.second_bus
        )
    elif analysis.at is not None:
        title = Message(
            "Fault on line {line} at {percent:g} % of its length: {kind}",
            line=analysis.line,
            percent=100.0 * analysis.at,
            kind=kind,
        )
    else:
        title = Message("Fault at bus {bus}: {kind}", bus=analysis.bus, kind=kind)
    if analysis.rf_ohm:
        return Message("{fault}, through {rf_ohm:g} Ω", fault=title, rf_ohm=analysis.rf_ohm)
    return title
