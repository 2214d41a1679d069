"""Whatever a pack holds, only a clean input error may come out.

For a longer run: python tests/rulebook/test_fuzz.py SECONDS
"""

import random
import sys
import tempfile
import time
import warnings
from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np
from rule_rows import BOOK

from sccverify.arrays import repeated
from sccverify.files.shipped import shipped_folder
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.checker import Checker
from sccverify.packs.expressions.syntax import ExpressionError, parse, printed
from sccverify.problems import InputError
from sccverify.rulebook import Frame, failed_examples, load_rulebook, work_out
from sccverify.rulebook.examples import example_frame
from sccverify.study import Equipment

NUMBERS = [
    "0",
    "1",
    "2",
    "0.5",
    "1000",
    "1e308",
    "1e-320",
    ".5",
    "12",
    "1kA",
    "3s",
    "2mm2",
    "ikss_ka",
    "ip_ka",
    "tk_s",
    "kappa",
    "total_tk_s",
    "user_x",
    "user_y_ka",
]
CONDITIONS = [
    "true",
    "own_tmin",
    "given(peak_ka)",
    "given(user_x)",
    "kind == 'cable'",
    "user_x not in ('a', 'no')",
]
NOISE = [
    *"()()',\"+-*/^<>=!.%&|[]{}:;\\\n\t\0 #²é٣\ud800",
    "**",
    "if",
    "not ",
    " in ",
    "1e999",
    "__import__('os')",
]
YAML_NOISE = [
    *"[]{},:-'\"#&*!|>\n ",
    "null",
    "[]",
    "{}",
    "[[a]]",
    "{a: b}",
    "1e999",
    "-1",
    "0",
    "yes",
    "user_x",
    "{0}",
]
FRAME = Frame(
    Equipment(4, {"kind": repeated("cable", 4), "user_x": np.array(["a", 2, "", True], dtype=object)}),
    {name: np.array([0, 1.5, np.nan, 1e200]) for name in ("ikss_ka", "ip_ka", "tk_s", "kappa")},
    variables=BOOK.variables,
)
CHECKER = Checker(BOOK.variables.signature)


def number(chance, depth):
    if depth == 0:
        return chance.choice(NUMBERS)
    a, b = number(chance, depth - 1), number(chance, chance.randrange(depth))
    form = chance.randrange(5)
    if form == 0:
        return f"if({condition(chance, depth - 1)}, {a}, {b})"
    if form == 1:
        return f"{chance.choice(['sqrt', 'abs', 'exp', 'ln', 'log10', '-', ''])}({a})"
    return (
        f"{chance.choice(['min', 'max'])}({a}, {b})" if form == 2 else f"{a} {chance.choice('+-**//^')} {b}"
    )


def condition(chance, depth):
    if depth == 0:
        return chance.choice(CONDITIONS)
    if chance.random() < 0.5:
        return f"{number(chance, depth - 1)} {chance.choice(['<', '>=', '==', '!='])} {number(chance, 0)}"
    return f"not ({condition(chance, depth - 1)} {chance.choice(['and', 'or'])} {condition(chance, 0)})"


def damaged(chance, text, noise):
    for _ in range(chance.choice([0, 1, 1, 3])):
        at = chance.randrange(len(text) + 1)
        insert = chance.choice(noise) * chance.choice([0, 1, 1, 1, 1, 90, 600])
        text = text[:at] + insert + text[at + chance.choice([0, 1, 5]) :]
    return text


def try_expression(chance):
    make, check = chance.choice([(number, CHECKER.quantity), (condition, CHECKER.condition)])
    text = damaged(chance, make(chance, chance.randrange(5)), NOISE)
    with suppress(ExpressionError):
        node = parse(text)
        check(node)
        assert compute(node, FRAME).shape == (4,), text
        assert printed(node), text
        return "expression accepted"
    return "expression refused"


def try_pack(chance, folder):
    source = chance.choice(sorted(shipped_folder("rules").glob("*.yaml"))).read_text(encoding="utf-8")
    words = source.split(" ")
    words[chance.choice([at for at, word in enumerate(words) if word])] = chance.choice(
        YAML_NOISE + words[:200]
    )
    path = folder / "pack.yaml"
    path.write_text(damaged(chance, " ".join(words), YAML_NOISE), encoding="utf-8")
    try:
        book = load_rulebook([path])
    except InputError as error:
        assert error.problems and all(problem.message for problem in error.problems)
        return "pack refused"
    for rule in (rule for rule in book.rules if rule.pack == path.name):
        list(failed_examples(rule))
        for example in rule.examples:
            assert len(work_out(rule, example_frame(rule, example))) == 1
    return "pack accepted"


def test_random_expressions_are_evaluated_or_cleanly_refused():
    chance = random.Random(1)

    ends = Counter(try_expression(chance) for _ in range(1500))

    assert min(ends["expression accepted"], ends["expression refused"]) > 200


def test_damaged_packs_are_loaded_or_cleanly_refused(tmp_path):
    chance = random.Random(1)

    ends = Counter(try_pack(chance, tmp_path) for _ in range(150))

    assert min(ends["pack accepted"], ends["pack refused"]) > 3


if __name__ == "__main__":
    warnings.simplefilter("error")
    tally, until = Counter(), time.monotonic() + float(sys.argv[1])
    with tempfile.TemporaryDirectory() as scratch:
        while time.monotonic() < until:
            seed = random.randrange(2**32)
            chance = random.Random(seed)
            try:
                tally.update([try_pack(chance, Path(scratch)), *(try_expression(chance) for _ in range(50))])
            except Exception as error:
                tally[f"CRASH {error!r:.100}"] += 1
                print(f"seed {seed}: {error!r:.300}", flush=True)
    print(dict(tally), f"in {time.process_time():.0f} s of CPU")
