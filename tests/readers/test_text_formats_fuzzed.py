"""Seeded damage to RAW, SEQ and DGS files ends in a study or a refusal, never in a traceback."""

import contextlib
import random
import re

import dgs_files
import iec_network
import psse_files
import pytest

from sccverify import InputError
from sccverify.readers.dgs import read_dgs
from sccverify.readers.psse import read_psse

WORDS = (
    "",
    "0",
    "-1",
    "1",
    "2",
    "3",
    "5",
    "8",
    "9",
    "12",
    "18",
    "21",
    "511",
    "1e-29",
    "1e29",
    "1e999",
    "nan",
    "x",
    "'",
    '"',
    "/",
    "Q",
    "1,5",
    "²",
)
RAW, SEQ = psse_files.iec_network(iec_network.STUDY, 34, 2, 3)
SEQ = SEQ.replace("DATA\n0 / END OF DATA\n9,", "DATA\n2, 5, '2', 2, 5, '3', 0.001, 0.02\n0 / END OF DATA\n9,")
FILES = {"case.raw": RAW, "case.seq": SEQ, "grid.dgs": dgs_files.iec_network(iec_network.STUDY, False)}


def damaged(text, seed):
    chance = random.Random(seed)
    parts = re.split(r"([,;\n])", text)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(parts))
        if chance.random() < 0.85:
            parts[at - at % 2] = chance.choice(WORDS)
        else:
            del parts[at : at + chance.choice((1, 2, 40, 4000))]
            parts = parts or [""]
    return "".join(parts)


@pytest.mark.parametrize("name", FILES)
def test_damage_gives_a_study_or_a_refusal(name, tmp_path):
    for file, text in FILES.items():
        (tmp_path / file).write_text(text, encoding="utf-8")
    read, source = (read_dgs, name) if name == "grid.dgs" else (read_psse, "case.raw")
    studies = 0

    for seed in range(250):
        (tmp_path / name).write_text(damaged(FILES[name], seed), encoding="utf-8")
        with contextlib.suppress(InputError):
            studies += bool(read(tmp_path / source, taps=seed % 2 == 0).data()["buses"])

    assert 0 < studies < 250
