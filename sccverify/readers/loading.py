"""Choosing the reader for a study. Those of sheets are imported on use, which keeps the start quick."""

from collections.abc import Sequence
from pathlib import Path

from sccverify.files.refusal import refusal
from sccverify.files.sheets.reading import CSV_SUFFIXES, WORKBOOK_SUFFIXES
from sccverify.files.text import read_bytes
from sccverify.packs import Packs
from sccverify.problems import InputError
from sccverify.readers.tree_study import TREE_SUFFIXES, import_first, tree_draft
from sccverify.study import Draft, Study, TypeLibrary, build_study

_CGMES_SUFFIXES = (".zip", ".xml", ".rdf")
# Files of other programs: what each is, and for those that are not read, how to get a study out of it.
_TO_IMPORT = {
    **dict.fromkeys(_CGMES_SUFFIXES, "a CGMES model"),
    ".raw": "a PSS/E case",
    ".dgs": "a PowerFactory network",
}
_AS_RAW = "In PSS/E, write the case as a RAW file and its sequence data as a SEQ file of the same name."
_NOT_READ = {
    (".m", ".mat"): (
        "a MATPOWER case",
        "It holds no short-circuit data. Load it in pandapower with from_mpc, add that data, and save it "
        "with to_json; or write it as a PSS/E RAW file with MATPOWER's save2psse.",
    ),
    (".pfd", ".dz"): ("a PowerFactory project", "In PowerFactory, export the grid as DGS in ASCII."),
    (".sav",): ("a PSS/E saved case", _AS_RAW),
    (".rawx",): ("a PSS/E case in the RAWX format", _AS_RAW),
    (".seq",): ("PSS/E sequence data", "Import the RAW file: a SEQ file of the same name is read with it."),
    (".p", ".pkl"): ("a pickled pandapower network", "Load it in pandapower and save it with to_json."),
}


def load_study(
    path: Path | str,
    types: TypeLibrary | None,
    *,
    registers: Sequence[Path] = (),
    columns: Path | str | None = None,
) -> Study:
    """`registers` are joined to the study. `columns` maps their headers; with none, those of `path`."""
    path, packs = Path(path), None if types is None else types.packs
    draft = (
        read_draft(path, registers, packs) if columns is None or registers else mapped_draft(path, columns)
    )
    for register in registers:
        from sccverify.readers.register import join_register

        draft = join_register(draft, register, columns, packs)
    return build_study(draft, types, folder=path if path.is_dir() else path.parent)


def mapped_draft(path: Path, columns: Path | str) -> Draft:
    """An operator's table of fault levels, as a study."""
    if path.suffix.lower() not in (*CSV_SUFFIXES, *WORKBOOK_SUFFIXES):
        raise InputError(
            "--columns maps the headers of a register, or of an operator's table in CSV or a workbook. "
            "Name a register with --equipment."
        )
    from sccverify.readers.operator_table import table_draft

    return table_draft(path, columns)


def read_draft(path: Path, registers: Sequence[Path] = (), packs: Packs | None = None) -> Draft:
    """The study as it was written, not yet checked. `registers` in a study's folder are no part of it."""
    suffix = path.suffix.lower()
    if path.is_dir():
        if not _holds(path, CSV_SUFFIXES) and _holds(path, _CGMES_SUFFIXES):
            raise import_first(path, "a CGMES model")
        from sccverify.readers.sheet_study import folder_draft

        return folder_draft(path, registers, packs)
    if suffix in TREE_SUFFIXES:
        return tree_draft(path)
    if suffix in WORKBOOK_SUFFIXES:
        from sccverify.readers.sheet_study import workbook_draft

        return workbook_draft(path, packs)
    read_bytes(path)  # a missing file is the likelier mistake, and has its own message
    if suffix in _TO_IMPORT:
        raise import_first(path, _TO_IMPORT[suffix])
    for suffixes, (what, way_out) in _NOT_READ.items():
        if suffix in suffixes:
            raise refusal(path, f"This is {what}, which sccverify does not read. {way_out}")
    if suffix in CSV_SUFFIXES:
        raise refusal(
            path,
            "A CSV file is one table. Give the study's folder, or join it with --equipment. "
            "An operator's table of fault levels needs --columns: `sccverify columns` drafts that map.",
        )
    raise refusal(path, "A study is a .yaml, .json, .xlsx, .xls or .ods file, or a folder of CSV files.")


def _holds(folder: Path, suffixes: tuple[str, ...]) -> bool:
    return any(file.suffix.lower() in suffixes for file in folder.glob("*"))
