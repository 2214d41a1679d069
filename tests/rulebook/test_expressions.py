import math

import pytest
from rule_rows import BOOK, frame_of

from sccverify.files.limits import LONGEST_EXPRESSION
from sccverify.packs.expressions.arithmetic import compute
from sccverify.packs.expressions.checker import Checker
from sccverify.packs.expressions.syntax import ExpressionError, parse, printed

CHECKER = Checker(BOOK.variables.signature)
ROW = {"kind": "breaker", "breaking_ka": 25, "user_owner": "North", "user_critical": True, "user_age": 40}


def value(text):
    return compute(parse(text), frame_of(ROW))[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("(1 + 2) * 3", 9),
        ("8 - 3 - 2", 3),
        ("8 / 4 / 2", 1),
        ("2^3^2", 512),
        ("-2**2", -4),
        ("2^-1 * 4", 2),
        ("1e3 * .5", 500),
        ("breaking_ka - 5 kA", 20),
        ("min(3, 1, 2) + max(3, 5, 4)", 6),
        ("abs(-2) * sqrt(9) + ln(exp(2)) + log10(1000)", 11),
        ("if(user_age > 30, 0.8, 1) * breaking_ka", 20),
        ("if(true, 1, short_time_ka)", 1),
    ],
)
def test_arithmetic(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("operator", "truths"),
    [
        ("<", [1, 0, 0]),
        ("<=", [1, 1, 0]),
        (">", [0, 0, 1]),
        (">=", [0, 1, 1]),
        ("==", [0, 1, 0]),
        ("!=", [1, 0, 1]),
    ],
)
def test_comparisons(operator, truths):
    assert [value(f"{left} {operator} 2") for left in (1, 2, 3)] == truths
    assert math.isnan(value(f"short_time_ka {operator} 2"))


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("true or false and false", 1),
        ("not true or true", 1),
        ("not 1 > 2", 1),
        ("true and true", 1),
        ("false or false", 0),
        ("kind in ('cable', 'breaker')", 1),
        ("kind not in ('cable', 'breaker')", 0),
        ("kind != 'cable'", 1),
        ("given(breaking_ka) and not given(reclosures)", 1),
        ("given(short_time_ka) and short_time_ka > 1", 0),
        ("short_time_ka > 1 or true", 1),
        ("user_owner == 'north'", 1),
        ("user_owner == 'south'", 0),
        ("user_critical == 'yes' and user_critical == 'da'", 1),
        ("user_age == '40' and given(user_owner) and not given(user_other)", 1),
        ("own_tmin == false", 1),
    ],
)
def test_conditions(text, truth):
    CHECKER.condition(parse(text))

    assert value(text) == truth


@pytest.mark.parametrize(
    "text",
    [
        "min(1, X)",
        "min(X, 1)",
        "max(1, X)",
        "0 * X",
        "X^0",
        "1^X",
        "if(X > 0, 1, 1)",
        "not X > 0",
        "X > 0 and true",
        "X > 0 or false",
        "material != 'cu'",
        "user_other != 'a'",
        "user_owner + 1",
        "min(1, 1 / 0)",
        "min(1, exp(1000))",
        "max(0, ln(0))",
        "sqrt(-1)",
    ],
)
def test_the_unknown_stays_unknown(text):
    assert math.isnan(value(text.replace("X", "short_time_ka")))


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("short_time_ka * sqrt(min(1, short_time_s / total_tk_s))", "kA"),
        ("ith_ka^2 * total_tk_s", "kA2s"),
        ("ith_ka * sqrt(total_tk_s / 1 s)", "kA"),
        ("pickup_a / 1000", "kA"),
        ("0.001 * pickup_a + ikss_ka", "kA"),
        ("sqrt(3) * un_kv * ikss_ka", "MVA"),
        ("un_kv / ikss_ka", "ohm"),
        ("F_m / section_mm2", "MPa"),
        ("uk_percent / 100", "1"),
        ("100 * ikss_ka / breaking_ka", "%"),
        ("tk_s * frequency_hz", "1"),
        ("tk_s^-1", "Hz"),
        ("end_temperature_c - 20", "degC"),
        ("40", "kA"),
        ("user_limit", "kA"),
        ("user_factor * ikss_ka", "kA"),
        ("user_limit_ka", "kA"),
    ],
)
def test_units_that_fit_and_one_that_does_not(text, unit):
    CHECKER.in_unit(parse(text), unit)
    if text not in ("40", "user_limit", "user_factor * ikss_ka"):
        with pytest.raises(ExpressionError, match="but the rule is in kg"):
            CHECKER.in_unit(parse(text), "kg")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("ikss_ka > un_kv", '"ikss_ka" is in kA, but "un_kv" is in kV'),
        ("ikss_ka > rated_current_a", "Nothing is converted"),
        ("ikss_ka > 1000 * rated_current_a", "Nothing is converted"),
        ("ikss_ka > 500 A", "Nothing is converted"),
        ("min(ikss_ka, tk_s) > 0", "is in s"),
        ("ikss_ka + kappa > 0", "has no unit"),
        ("if(true, ikss_ka, tk_s) > 0", "is in s"),
        ("ikss_ka > user_limit_kv", "is in kV"),
        ("exp(tk_s) > 0", "needs a value without a unit"),
        ("ikss_ka^kappa > 0", "needs a value without a unit"),
        ("ikss_ka > 5 furlongs", "not a known unit"),
        ("iks_ka > 0", 'Did you mean "ikss_ka"'),
        ("given(nothing_like_it)", "starts with user_"),
        ("if(given(ith_ka), ith_ka, 0) > 1", "is never true"),
        ("kind == 'braker'", "kind is never 'braker'"),
        ("type == ''", "not given"),
        ("own_tmin == 'yes'", "is yes or no"),
        ("ikss_ka == 'high'", "is a number"),
        ("kind > 1", "kind is text"),
        ("own_tmin + 1 > 0", "where a number is needed"),
        ("ikss_ka", "not a condition"),
        ("user_critical", "not a condition"),
        ("0 < ikss_ka < 5", "cannot be chained"),
        ("ikss_ka = 5", 'write "=="'),
        ("ikss_ka > 1,5", "decimal point"),
        ("(ikss_ka > 1", 'ends where ")"'),
        ("sqr(2) > 1", 'Did you mean "sqrt"'),
        ("min(2) > 1", "two values or more"),
        ("sqrt(2, 5) > 1", "one value"),
        ("if(true, 1) > 1", "three parts"),
        ("1e999 > 1", "too large"),
        ("__import__('os').system('true')", "should stand at character 12"),
        ("ikss_ka.real > 0", "should stand at character 8"),
        pytest.param("(" * 500 + "true" + ")" * 500, "operations deep", id="nested"),
        pytest.param("1+" * 500 + "1 > 0", "operations deep", id="chained"),
        pytest.param("true".ljust(LONGEST_EXPRESSION + 1), "longer than", id="long"),
    ],
)
def test_a_faulty_expression_is_refused_with_its_cause(text, complaint):
    with pytest.raises(ExpressionError) as refusal:
        CHECKER.condition(parse(text))

    assert complaint in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("((a)) * (b + c)", "a · (b + c)"),
        ("a - (b - c)", "a − (b − c)"),
        ("(a - b) - c", "a − b − c"),
        ("a / (b * c)", "a / (b · c)"),
        ("(a^3)^2 + a^(b^c)", "(a^3)² + a^(b^c)"),
        ("(-a)^2 - -(a^2)", "(−a)² − −a²"),
        ("sqrt((2 s)^2)", "√((2 s)²)"),
        ("not (a >= 1 or given(b))", "not (a ≥ 1 or given(b))"),
    ],
)
def test_printing_keeps_the_meaning(text, shown):
    assert printed(parse(text)) == shown
