"""The English and Romanian words by which tables name fields and kinds.

The patterns are matched on words in lower case, without accents or units, with one space between them.
"""

import re
from typing import NamedTuple

from sccverify.readers.column_map import IGNORE


class Meaning(NamedTuple):
    field: str
    words: str  # found anywhere in the header; ^ and $ tie it to the ends
    caveat: str = ""  # why these words are not enough


_NOT_A_RATING = "It could be the fault duration, tk_s."
_MAKING = r"making|make|inchidere|conectare|anclansare|icm|ima"
_BREAKING = r"breaking|break|rupere|deconectare|interrupting|icu|icn|sr|pr"
_PEAK = r"peak|dynamic|dinamic\w*|electrodinamic\w*|varf|soc|ip|ild|idin|idyn|ipk|id|kd"
_THERMAL = r"short time|thermal|termic\w*|scurta durata|withstand|ith|ilt|icw|it|kt"

# The first that fits the words and the unit wins.
OF_ANY_TABLE = (
    Meaning(IGNORE, r"^(nr|no|nr crt|nr curent|numar curent|poz|pozitia|row|index|item no|)$"),
    Meaning("note", r"^(notes?|remarks?|comments?|obs|observatii|mentiuni)$"),
    Meaning("user_maker", r"^(maker|manufacturer|fabricant|producator|furnizor)$"),
    Meaning("user_serial", r"^(serial( no| number)?|seri[ae]|nr (de )?(inventar|fabricatie|serie))$"),
    Meaning("user_year", r"^(year( built| made| of manufacture)?|an(ul)? (de )?(fabricatie\w*|pif))$"),
    Meaning("bus", r"^(bus|bus ?bar|node|bar[ae]|nod(ul)?|sectia)( ?(name|id|code))?$"),
    Meaning("bus", r"^(secti[ae]|sistem(ul)?) (de )?bare$"),
    Meaning("name", r"^(name|tag|id|designation|bay|panel|celula|denumire\w*( celul\w+)?|nume|simbol|cod)$"),
    Meaning("in_service", r"^(in service|in functiune|in exploatare)$"),
)
OF_RATINGS = (
    Meaning("ratio", r"ratio|raport\w*"),
    Meaning("rated_primary_a", r"primary|primar\w*|ipn|i1n"),
    Meaning("rated_secondary_a", r"secondary|secundar\w*|isn|i2n"),
    Meaning("load_current_a", r"load|sarcina|de lucru"),
    Meaning("rated_voltage_kv", r"um|ur|rated voltage|highest voltage|voltage class|tensiune\w* maxima"),
    Meaning(
        "un_kv",
        r"un|u|voltage|tensiune\w*",
        "Read as the network's: 20 means the class 24 kV. If it is the nameplate's, write rated_voltage_kv.",
    ),
    Meaning("breaking_asym_ka", rf"({_BREAKING}).* as[iy]m\w*|as[iy]m\w* .*({_BREAKING})"),
    Meaning("breaking_ka", r"peak break\w*"),
    Meaning("making_ka", _MAKING),
    Meaning("breaking_ka", _BREAKING),
    Meaning("breaking_mva", _BREAKING),
    Meaning("peak_ka", _PEAK),
    Meaning("peak_multiple", _PEAK),
    Meaning("peak_primary_multiple", _PEAK),
    Meaning("short_time_s", rf"({_THERMAL}|stabilitate|rated) (\w+ )?(t|time|timp|duration|durata)|tlt|tth"),
    Meaning("short_time_ka", _THERMAL),
    Meaning("short_time_multiple", _THERMAL),
    Meaning("short_time_s", _THERMAL),
    Meaning("tk_s", r"fault duration|clear\w* time|durata (defect|scurtcircuit)\w*"),
    Meaning("min_opening_ms", r"opening time|timp\w* (propriu|de deschidere)", "It must be the shortest."),
    Meaning("short_time_s", r"t|tk|time|timp|duration|durata", _NOT_A_RATING),
    Meaning("rated_current_a", r"^(in|ir|inom)$|(rated|nominal|normal) current|curent\w* nominal"),
    Meaning("breaking_ka", r"isc|ir", "It could be the network's fault current, and no rating."),
    Meaning("short_time_ka", r"ik", "It could be the network's fault current, and no rating."),
    Meaning("screen_mm2", r"screen|ecran\w*"),
    Meaning("section_mm2", r"section|csa|sectiune\w*"),
    Meaning("material", r"^material\w*( conductor)?$"),
    Meaning("insulation", r"^(insulation|izolati[ae])$"),
    Meaning("span_m", r"span|deschidere\w*|intre (izolatoare|suport\w+|reazeme)"),
    Meaning("width_mm", r"width|latime\w*"),
    Meaning("thickness_mm", r"thickness|grosime\w*", "Of a flat bar. For a tube's wall, write wall_mm."),
    Meaning("phase_spacing_m", r"phase spacing|intre faze"),
    Meaning("sr_mva", r"^(sn|rated power|putere\w* nominala)$"),
    Meaning("uk_percent", r"uk|usc|impedance voltage|tensiune\w* de scurtcircuit"),
    Meaning("user_model", r"^(type|tip(ul)?|model)( constructiv)?$", "If these are catalog ids, write type."),
    Meaning("name", r"name|bay|feeder|circuit|celula|denumire\w*|plecare\w*", "Is this the item's name?"),
)
# On a switchgear nameplate, Ur and tk are the rated voltage and the rated duration, not these fields.
SYMBOLS_OF_RATINGS = ("ur_kv", "tk_s")
OF_LEVELS = (
    Meaning("substation", r"^(substation|station|site|stati[ae]|post)( name)?$"),
    Meaning("horizon", r"^(year|horizon|an|anul|etapa)$"),
    Meaning("regime", r"^(regime?|scenario|scenariu)$"),
    Meaning("fault", r"^(fault( type)?|tip(ul)? (de )?defect\w*)$"),
    Meaning("un_kv", r"un|u|voltage|tensiune\w*|^$"),
    Meaning("x_r", r"x (per )?r|xr"),
    Meaning("rx", r"r (per )?x|rx"),
    Meaning("break_s", r"break\w* time"),
    Meaning(IGNORE, r"as[iy]m\w*|peak break\w*", "No field takes an asymmetrical breaking current."),
    Meaning("idc_ka", r"dc|d c|idc|aperiodic\w*"),
    Meaning("ip_ka", r"peak|make|making|ip|soc|isoc|varf"),
    Meaning("ib_ka", r"break|breaking|ib|rupere|deconectare"),
    Meaning("ikss_ka", r"ikss\d?|issk\d?|initial\w*|supratranzitoriu"),
    Meaning("sk_mva", r"skss|sssk|sk\d?|ssc|fault level|power|putere\w*"),
    Meaning(
        "ikss_ka",
        r"ik\d?|isc\d?|current|curent\w*|level|[123] ?ph|phase|\w+fazat",
        'It is read as the initial current I"k. If it is the current at breaking, write ib_ka.',
    ),
)
RATING = r"ratings?|rated|capacity|capability|capacitate\w*|admisibil\w*|switchgear"
FAULT_WORDS = {
    "2phe": r"2 ?phe|(two|double|2) phase (to )?(earth|ground)|bifazat (cu|la) pamant",
    "3ph": r"3 ?ph|3 ?f|(three|3) ?phase|trifazat\w*|(ik|ikss|issk|isc|sk) ?3|lll",
    "2ph": r"2 ?ph|2 ?f|(two|2) ?phase|bifazat\w*|(ik|ikss|issk|isc) ?2",
    "1ph": r"1 ?ph|1 ?f|(single|one|1) ?phase|earth|ground|monofazat\w*|(ik|ikss|issk|isc) ?1|slg",
}
LEAST = r"min|minim|minimum"
# More words before fewer: an earthing switch is no switch, and a current transformer no transformer.
KIND_WORDS = {
    "current_transformer": r"current transformers?|cts?|tc|(transformato\w+|reducto\w+|trafo) (de )?curent",
    "earthing_switch": r"earth(ing)? switch(es)?|clp|(cutit\w*|separato\w+) de (legare|punere) la pamant",
    "breaker": r"(circuit )?breakers?|cbs?|intrerup(a)?to\w+|disjuncto\w+",
    "disconnector": r"disconnectors?|isolators?|separato\w+( de (bare|linie))?",
    "switchgear": r"switchgear|switchboards?|celul[ae] prefabricat[ae]|tablou\w*",
    "bushing": r"bushings?|(izolato\w+ de )?trecer[ei]( izolat[ae])?",
    "fuse": r"fuses?|sigurant[ae]( fuzibil[ae])?",
    "surge_arrester": r"(surge )?arresters?|descarcato\w+",
    "cable": r"cables?|cablu(ri)?",
    # "Bare colectoare" may be flexible, so it fits only in part, and stays a guess.
    "rigid_busbar": r"rigid busbars?|bar[ae] rigid[ae]|bar[ae](?= colectoare)",
    "flexible_busbar": r"flexible busbars?|bar[ae] flexibil[ae]",
    "reactor": r"reactors?|bobin[ae] de reactanta",
    "transformer": r"(power )?transformers?|transformato(r|are)( de putere)?",
}


def says(pattern: str, words: str) -> bool:
    return re.search(rf"(?<!\w)(?:{pattern})(?!\w)", words) is not None


def named_by(patterns: dict[str, str], words: str) -> str:
    """The first key whose pattern is found in the words; else empty."""
    return next((key for key, pattern in patterns.items() if says(pattern, words)), "")


def kind_named(words: str) -> str:
    """The kind that the words name, if they say nothing else but a voltage, as in "Breakers 110 kV"."""
    bare = re.sub(r"( \d+)+ kv$", "", words)
    return next((kind for kind, pattern in KIND_WORDS.items() if re.fullmatch(pattern, bare)), "")
