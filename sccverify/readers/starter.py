"""A first study to edit."""

from collections.abc import Sequence
from pathlib import Path

from sccverify.files.atomic import write_whole
from sccverify.packs import Packs
from sccverify.problems import InputError, did_you_mean
from sccverify.readers.loading import read_draft
from sccverify.readers.writing import write_study
from sccverify.study.fields import builtin_packs

_STARTERS = Path(__file__).parent / "starters"


def write_starter(
    path: Path, *, fault_levels: bool, kinds: Sequence[str] = (), packs: Packs | None = None
) -> None:
    """YAML keeps the starter's comments; the other forms are made from it."""
    with_columns = _kinds_with_columns(kinds, packs or builtin_packs())
    starter = _STARTERS / ("fault_levels.yaml" if fault_levels else "network.yaml")
    if path.suffix.lower() in (".yaml", ".yml"):
        write_whole(path, starter.read_bytes())
    else:
        write_study(read_draft(starter).data, path, every_field=True, kinds=with_columns, packs=packs)


def _kinds_with_columns(asked: Sequence[str], packs: Packs) -> list[str]:
    """The kinds that get columns in a workbook: those asked for, and those of the user's packs."""
    known = packs.equipment_kinds
    for kind in asked:
        if kind not in (*known, "all"):
            advice = did_you_mean(kind, known) or f" Choose from: {', '.join(known)}, or all."
            raise InputError(f'--kinds: "{kind}" is not a kind of equipment.{advice}')
    if "all" in asked:
        return list(known)
    builtin = builtin_packs().fields
    own = (spec.kinds for name, spec in packs.fields.items() if name not in builtin)
    new = (kind for kind in known if kind not in builtin_packs().kinds)
    return [*asked, *new, *(kind for kinds in own for kind in kinds)]
