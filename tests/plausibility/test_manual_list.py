"""The manual's classes of unseen slips name every input that no range guards."""

import re
from pathlib import Path

from sccverify.study import TABLES, fields_of

DOCS = Path(__file__).parents[2] / "docs"
CLASSES = (DOCS / "plausibility.md").read_text(encoding="utf-8").partition("## Slips that cannot be seen")[2]
NAMED = set(re.findall(r"`(\w+)`", CLASSES))
# No verdict reads these.
LABELS = {"name", "note", "source", "project", "client", "document_no", "revision", "date", "author"}
LABELS |= {"checked_by", "approved_by", "logo", "warning", "language", "currency", "excludes"}


def test_every_field_that_is_no_number_is_in_a_class():
    words = {
        name
        for table in ("settings", *TABLES)
        for name, spec in fields_of(table).items()
        if spec.type not in ("number", "integer")
    }

    assert words - LABELS - NAMED == set()


def test_every_field_that_alone_switches_a_rule_on_is_named():
    rules = (DOCS / "kinds.md").read_text(encoding="utf-8")
    switches = set(re.findall(r"^\| `[\w.]+`[^|]*\|[^|]*\| `given\((\w+)\)", rules, re.MULTILINE))

    assert "load_current_a" in switches
    assert switches - NAMED == set()
