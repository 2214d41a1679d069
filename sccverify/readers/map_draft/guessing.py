"""The field that one column most likely gives, and why that is in doubt."""

import re
from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from statistics import median
from typing import NamedTuple

from sccverify.files.header_units import StatedUnit, units_in, words_beside_units
from sccverify.files.headers import NUMERIC, USER_PREFIX, Headers
from sccverify.files.numbers import number_and_unit
from sccverify.files.units import has_unit, key_of, power_of_ten, words_of
from sccverify.messages import languages, translate
from sccverify.packs import Kind
from sccverify.readers.column_map import IGNORE, Specs, Target
from sccverify.readers.map_draft import vocabulary
from sccverify.readers.map_draft.vocabulary import Meaning, kind_named, named_by, says
from sccverify.readers.operator_table import CURRENTS
from sccverify.readers.register_ratings import MAP_FIELDS, primaries_and_secondaries
from sccverify.study import fields_of

_NOT_RECOGNISED = "Not recognised. It is carried into the results, and no built-in check reads it."
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?:/\d\d)?(?!\d)")
_MOST_KILO_UNITS = 1000  # no rating in kA or kV is as large
_LIKENESS = 0.8


class Guess(NamedTuple):
    target: Target
    caveat: str = ""  # empty if the words, the unit and the values agree

    @property
    def is_recognised(self) -> bool:
        return self.caveat != _NOT_RECOGNISED


def _in_words(title: str) -> set[str]:
    return {words_of(translate(title, language)) for language in languages()}


class Guesser:
    """Guesses the field of a column: of an operator's table with `of_levels`, else of a register."""

    def __init__(self, specs: Specs, kinds: Mapping[str, Kind], *, of_levels: bool) -> None:
        self._specs, self._of_levels = specs, of_levels
        self._kinds = {
            words: name for name, kind in kinds.items() for words in (words_of(name), *_in_words(kind.title))
        }
        own = specs.keys() - {*fields_of("equipment"), *MAP_FIELDS} if not of_levels else ()
        self._titles = {words: name for name in sorted(own) for words in _in_words(specs[name].meaning)}
        self._own_names = Headers({name: spec.type for name, spec in specs.items()}, converts=True)

    def kind_named(self, words: str) -> str:
        """The kind of equipment that these words name: by its name or title in a pack, or as usual."""
        return self._kinds.get(words) or kind_named(words)

    def guess(self, header: str, values: Sequence[str] = ()) -> Guess:
        units = units_in(header)
        words = words_beside_units(header)
        if not self._of_levels and _mostly(values, lambda value: self.kind_named(words_of(value))):
            is_called_so = says(r"kind|type|tip\w*|fel\w*|echipament\w*|equipment|aparat\w*", words)
            return Guess(Target("kind"), "" if is_called_so else "Its values name kinds of equipment.")
        meaning = self._by_name(header) or self._by_title(words, units)
        meaning = meaning or self._by_words(words, units) or self._by_likeness(words, units)
        if meaning is None and _mostly(values, primaries_and_secondaries):
            meaning = Meaning("ratio", "", "Its values look like ratios of current transformers.")
        if meaning is None:
            return Guess(Target(USER_PREFIX + (key_of(header) or "column")), _NOT_RECOGNISED)
        guess = self._against_values(Guess(Target(meaning.field), meaning.caveat), units, values)
        return _with_scenario(guess, header) if meaning.field in (*CURRENTS, "rx", "x_r") else guess

    def _by_name(self, header: str) -> Meaning | None:
        """A header that is a field already. A maker's type is seldom a catalog id."""
        try:
            field = self._own_names.column_of(header).field
        except ValueError:
            return None
        if not self._of_levels and field in vocabulary.SYMBOLS_OF_RATINGS and header.strip() != field:
            return None
        return None if field == "type" or (field == "un_kv" and not self._of_levels) else Meaning(field, "")

    def _by_title(self, words: str, units: list[StatedUnit]) -> Meaning | None:
        """A field of a user's pack, in any language that the pack gives."""
        field = self._titles.get(words)
        return Meaning(field, "") if field and self._fits(field, units, has_words=True) else None

    def _by_words(self, words: str, units: list[StatedUnit]) -> Meaning | None:
        is_of_a_level = self._of_levels and not says(vocabulary.RATING, words)
        meanings = (
            *vocabulary.OF_ANY_TABLE,
            *(vocabulary.OF_LEVELS if is_of_a_level else vocabulary.OF_RATINGS),
        )
        return next(
            (
                meaning
                for meaning in meanings
                if says(meaning.words, words) and self._fits(meaning.field, units, has_words=bool(words))
            ),
            None,
        )

    def _by_likeness(self, words: str, units: list[StatedUnit]) -> Meaning | None:
        """The field that is spelt most like the words. This also finds the fields of a user's pack."""
        fitting = {
            (name.rpartition("_")[0] if spec.unit else name).replace("_", " "): name
            for name, spec in self._specs.items()
            if self._fits(name, units, has_words=True)
        }
        near = get_close_matches(words, fitting, n=1, cutoff=_LIKENESS)
        return Meaning(fitting[near[0]], "", "Only its spelling is like this field's.") if near else None

    def _fits(self, field: str, units: list[StatedUnit], *, has_words: bool) -> bool:
        if field == IGNORE or field.startswith(USER_PREFIX):
            return has_words or not units
        if field not in self._specs:
            return False
        if self._specs[field].type not in NUMERIC:
            return field == "ratio" or not any(unit.is_sure for unit in units)
        return all(has_unit(field, unit.text) or power_of_ten(unit.text, field) for unit in units)

    def _against_values(self, guess: Guess, units: list[StatedUnit], values: Sequence[str]) -> Guess:
        spec = self._specs.get(guess.target.field)
        if spec is None or spec.type not in NUMERIC:
            return guess
        figures = [figure for figure in map(_figure, values) if figure is not None]
        caveats = [guess.caveat]
        target = guess.target
        is_large = (
            bool(figures) and spec.unit in ("kA", "kV") and median(n for n, _ in figures) > _MOST_KILO_UNITS
        )
        if 2 * len(figures) < len(values):
            caveats.append("Most of its values are no numbers.")
        elif not units and spec.unit and not (figures and all(unit for _, unit in figures)):
            unit = spec.unit[1:] if is_large else spec.unit
            target = target._replace(unit=unit) if is_large else target
            caveats.append(f"The header states no unit. It is read in {unit}.")
        elif units and not units[0].is_sure and not has_unit(spec.name, units[0].text):
            target = target._replace(unit=units[0].text)
            caveats.append(f'"{units[0].text}" is taken for its unit.')
        elif is_large and all(has_unit(spec.name, unit.text) for unit in units):
            caveats.append(f"Its values are too large for {spec.unit}.")
        return Guess(target, " ".join(filter(None, caveats)))


def _with_scenario(guess: Guess, header: str) -> Guess:
    words = words_beside_units(header)
    fault, year = named_by(vocabulary.FAULT_WORDS, words), _YEAR.search(header)
    target = guess.target._replace(
        fault=fault or "3ph",
        horizon=year[0] if year else "",
        regime="min" if says(vocabulary.LEAST, words) else "",
    )
    caveat = "" if fault else "The header names no fault type. It is read as three-phase."
    return Guess(target, f"{guess.caveat} {caveat}".strip())


def _figure(text: str) -> tuple[float, str] | None:
    try:
        return number_and_unit("", text)
    except ValueError:
        return None


def _mostly(values: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(value)) for value in values) > len(values)
