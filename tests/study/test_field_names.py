"""mypy cannot check a field's name that is written as text, and a misspelt one would just match nothing."""

import ast
from pathlib import Path

import sccverify
from sccverify.catalog.kinds import DESCRIBING_COLUMNS, OWN_COLUMNS
from sccverify.rulebook import load_rulebook
from sccverify.study import fields_of
from sccverify.study.models.tables import ROW_MODELS

SOURCE = Path(sccverify.__file__).parent
OF_A_STUDY = {name for table in (*ROW_MODELS, "settings") for name in (table, *fields_of(table))}
# What stands in lists beside fields, and is neither a variable of the rules nor a column of a catalog.
OTHER_NAMES = {
    *("breaking_mva", "peak_primary_multiple", "device_load_current_a"),  # of a register, and of a device
    *("conductor", "overhead_line", "transformer3", "ext_grid"),  # kinds of type, and a table of pandapower
    # Keys of results:
    *("at", "rf_ohm", "second_bus", "ikee_ka", "reason", "headroom_ka", "verdict", "utilisation", "used_by"),
    *("clears", "price", "step", "spares", "runner_up", "new_ikss_ka", "old_ikss_ka", "old_horizon"),
}


def texts(nodes):
    return {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}


def literal_lists(module):
    """Those of any tuple, list or set, and of a constant dict. Other dicts are mostly rows of results."""
    for statement in module.body:
        for node in ast.walk(statement):
            if isinstance(node, ast.Tuple | ast.List | ast.Set):
                yield node.lineno, texts(node.elts)
            elif isinstance(node, ast.Dict) and isinstance(statement, ast.Assign | ast.AnnAssign):
                yield node.lineno, texts(node.keys)
                yield node.lineno, texts(node.values)


def test_a_list_that_is_mostly_fields_holds_no_unknown_name():
    known = {*OF_A_STUDY, *load_rulebook().variables, *OWN_COLUMNS, *DESCRIBING_COLUMNS, *OTHER_NAMES}

    unknown = [
        f"{path.relative_to(SOURCE)}:{line} {name}"
        for path in sorted(SOURCE.rglob("*.py"))
        for line, names in literal_lists(ast.parse(path.read_bytes()))
        if 2 * len(names & OF_A_STUDY) >= len(names) and any("_" in name for name in names)
        for name in sorted(names - known)
        if not name.startswith("user_")
    ]

    assert not unknown, "Correct these, or add them to OTHER_NAMES:\n" + "\n".join(unknown)


def test_every_name_by_which_catalog_figures_go_stale_exists():
    module = ast.parse((SOURCE / "study" / "catalog_figures.py").read_bytes())
    names = {text for text in texts(ast.walk(module)) if text.isidentifier()}

    assert names - OF_A_STUDY == {"profile", "_alloy"}  # a shape, and the end of a material
