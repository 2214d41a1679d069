"""SVG plots of one fault."""

from pathlib import Path

from sccverify.faults.single import FaultAnalysis
from sccverify.files.atomic import staged
from sccverify.report.json_output import json_chunks
from sccverify.report.options import check_language

__all__ = ["write_fault_plots"]

# Left by an earlier fault, one of these would pass for a plot of the new one.
_PLOTS = ("phasors_fault", "sequences_fault", "phasors_bus", "sequences_bus", "waveform", "along_line")


def write_fault_plots(
    analysis: FaultAnalysis, folder: Path, *, bus: str | None = None, language: str = "en"
) -> list[Path]:
    """Write fault.json and every plot that has data. `bus` is by default the fault's neighbour."""
    from sccverify.report.fault_plots.pages import svg_pages

    check_language(language)
    bus = bus or analysis.neighbour
    pages = svg_pages(analysis, None if bus is None else analysis.at_bus(bus), language)
    files = {f"{name}.svg": pages[name] for name in _PLOTS if name in pages}
    files["fault.json"] = b"".join(json_chunks(analysis.to_dict()))
    with staged(folder) as scratch:
        for name, content in files.items():
            (scratch / name).write_bytes(content)
    for name in set(_PLOTS) - pages.keys():
        (folder / f"{name}.svg").unlink(missing_ok=True)
    return [folder / name for name in files]
