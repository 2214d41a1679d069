"""The units that a header of the user's own states, wherever in it they stand."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from sccverify.files.units import LONGEST_NAME, is_unit, key_of, unit_key, words_of

_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_WORD = re.compile(r"[^\s_,;:]+")
_SCALE = re.compile(r"(?<![^\W\d_])[x×*] ?10+(?!\d)|10 ?[\^⁻²³⁶]|^10+ ?(?=k?A|[kM]?VA)|\b(thousands?|mii)\b")
_KIND_OF_CURRENT = ("peak", "varf", "rms", "r_m_s", "asym")
# After a number these say when a rating holds, as in "Icu at 400 V" or "Ith 3 s".
_CONDITIONS = ("v", "kv", "s", "ms", "hz", "c", "percent")
_ALSO_WORDS = ("min", "va", "pa", "dan", "ma", "mn", "ft", "hp", "tf", "u_r")
_FIGURE = re.compile(r"@?(\d{1,3}[./-])*\d{1,3}")
_DECIMAL = r"(?:\d+(?:[.,]\d+)?|\.\d+|(?<!\S),\d+)"
_SECONDS = r"(m|mill?i)?s(?:ec(?:s|onds?|und[aăe])?)?(?![^\W\d_])"
_DURATION = re.compile(
    rf"(?<![\d.])(?<!\d,)({_DECIMAL}(?: ?[/–-] ?{_DECIMAL})*)[ -]?{_SECONDS}", re.IGNORECASE
)
_LONGEST_DURATION_S = 10  # a greater figure is something else, as in "Icw 400/1 s"
_LONGEST_UNIT_IN_WORDS = 3


class StatedUnit(NamedTuple):
    text: str
    is_sure: bool = True  # the A of "Bus A" need not be amperes


def units_in(header: str) -> list[StatedUnit]:
    header = header[:LONGEST_NAME]
    outside = _BRACKETS.sub(" ", header)
    remarks = [remark.strip() for remark in _BRACKETS.findall(header)]
    scales = [StatedUnit(text) for text in (*remarks, outside.strip()) if _SCALE.search(text)]
    units = [
        *(StatedUnit(remark) for remark in remarks if is_unit(remark)),
        *(
            unit
            for text in (*remarks, outside)
            if text is outside or not is_unit(text)
            for unit in _among(text)
        ),
    ]
    units = [unit for unit in units if unit.is_sure] or units
    # "Icu [kA] (peak)" says what "Icu [kA peak]" does.
    for kind in (remark for remark in remarks if key_of(remark) in _KIND_OF_CURRENT):
        currents = [unit.text for unit in units if key_of(unit.text) in ("a", "ka")]
        units.append(StatedUnit(f"{(currents or ['kA'])[0]} {kind}"))
    return scales + units


def words_beside_units(header: str) -> str:
    words = f" {words_of(header)} "
    for unit in units_in(header):
        before, _, after = words.rpartition(f" {words_of(unit.text)} ")
        words = f"{before} {after}"
    return words.strip()


def remarks_in(header: str) -> list[str]:
    """What stands in its brackets, if that holds words."""
    return [remark for remark in _BRACKETS.findall(header[:LONGEST_NAME]) if key_of(remark)]


@lru_cache(maxsize=1024)
def duration_in(header: str) -> float | None:
    """In seconds, as the 3 of "Ith 3 s [kA]" or the 0.5 of "Icw_0_5s". Of several, the shortest."""
    text = re.sub(r"(?<=(?<!\d)\d)_(?=\d)", ".", header[:LONGEST_NAME]).replace("_", " ")
    durations = (
        float(figure.replace(",", ".")) / (1000 if milli else 1)
        for figures, milli in _DURATION.findall(text)
        for figure in re.findall(_DECIMAL, figures)
    )
    return min((duration for duration in durations if 0 < duration < _LONGEST_DURATION_S), default=None)


def _among(text: str) -> Iterator[StatedUnit]:
    words = [part for word in _WORD.findall(text) for part in _parts(word)]
    start = 0
    while start < len(words):
        ends = range(min(len(words), start + _LONGEST_UNIT_IN_WORDS), start, -1)
        end = next((end for end in ends if is_unit(" ".join(words[start:end]))), None)
        if end is None:
            start += 1
            continue
        unit = " ".join(words[start:end])
        is_sure = len(key_of(unit)) > 1 and key_of(unit) not in _ALSO_WORDS
        follows_a_figure = start > 0 and _FIGURE.fullmatch(words[start - 1]) is not None
        is_condition = follows_a_figure and unit_key(unit) in _CONDITIONS
        if not is_condition and (is_sure or (start > 0 and end == len(words) and key_of(unit) != "min")):
            yield StatedUnit(unit, is_sure)
        start = end


def _parts(word: str) -> list[str]:
    """Icu/MVA and Icu-MVA are a name and a unit; Ω/km is one unit."""
    if is_unit(word):
        return [word]
    name, *rest = re.split(r"[/.-]", word, maxsplit=1)
    return [name, *rest] if rest and name[:1].isalpha() else [word]
