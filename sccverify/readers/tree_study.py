"""A study in YAML or JSON."""

from pathlib import Path

from sccverify.files.json_file import read_json
from sccverify.files.refusal import refusal
from sccverify.files.tree import Tree
from sccverify.files.yaml_file import read_yaml
from sccverify.problems import InputError
from sccverify.study import Draft

TREE_SUFFIXES = (".yaml", ".yml", ".json")
_EDITOR_HINT = "$schema"


def read_tree(path: Path) -> Tree:
    return read_json(path) if path.suffix.lower() == ".json" else read_yaml(path)


def tree_draft(path: Path) -> Draft:
    tree = read_tree(path)
    if not isinstance(tree.data, dict):
        found = "empty" if tree.data is None else "not a set of settings and tables"
        raise refusal(path, f"This file is {found}. `sccverify init` writes a study to start from.")
    if tree.data.get("_class") == "pandapowerNet" or {"bus", "ext_grid"} <= tree.data.keys():
        raise import_first(path, "a pandapower network")
    if {"verdict", "checks"} <= tree.data.keys():
        raise refusal(path, "This file holds results, not a study. `sccverify diff` compares results.")
    data = {key: value for key, value in tree.data.items() if key != _EDITOR_HINT or isinstance(value, list)}
    return Draft(tree.file, data, lambda steps: (tree.file, tree.place(steps)), tree.problems, tree.warnings)


def import_first(path: Path, what: str) -> InputError:
    return InputError(f"{path} looks like {what}, not a study. Run: sccverify import {path} -o study.yaml")
