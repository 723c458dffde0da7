"""What users of release 2 (commit 8f5cdd2) wrote and pickled must keep working.

A failure here is a break of the promise in `docs/architecture.md`: mend the code, not the test.
A simplest form or a formula may be written otherwise later, so only its value is compared.
"""

import base64
import json
import math
import numbers
import pickle
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import cospow
import pytest
import sympy
from cospow import I, Number, atan, cos, evaluate, pi, sqrt, zeta

# The release's wheel wrote these, in the protocols 0 to 5. Never regenerate them.
PICKLES = Path(__file__).parent / "data" / "pickles.jsonl"
RECORDS = [json.loads(line) for line in PICKLES.read_text(encoding="utf-8").splitlines()]


def check_number(x, state):
    assert x == Number(state["text"]) and hash(x) == hash(Number(state["text"]))
    assert x.digits(25) == state["digits"]


def check_formula(formula, state):
    assert (formula, formula.latex) == (state["text"], state["latex"])
    assert state["latex"] in formula._repr_latex_()
    expression = sympy.sympify(formula)
    names = {symbol.name: 4 for symbol in expression.free_symbols}
    value = expression.subs(dict.fromkeys(expression.free_symbols, 4))
    assert complex(value) == pytest.approx(complex(evaluate(formula, **names)))


def check_case(case, state):
    for name in ("modulus", "residue", "first", "condition"):
        assert getattr(case, name) == state[name]
    assert state["condition"] in str(case)
    if state["formula"] is None:
        assert case.formula is None
    else:
        check_formula(case.formula, state["formula"])


def check_closed_form(form, state):
    assert form.variable == state["variable"]
    assert hash(form) == hash(cospow.ClosedForm(form.variable, form.cases))
    for case, case_state in zip(form.cases, state["cases"], strict=True):
        check_case(case, case_state)
        if case.formula:
            assert case.formula in repr(form) and case.formula.latex in form._repr_latex_()
            point = {form.variable: case.first}
            assert evaluate(str(case), **point) == evaluate(case.formula, **point)


def check_matrix(matrix, state):
    assert (matrix.scale, matrix.rows) == (Fraction(state["scale"]), state["rows"])
    for term, term_state in zip(matrix.basis, state["basis"], strict=True):
        check_number(term, term_state)


def check_error(error, state):
    assert isinstance(error, OverflowError) and isinstance(error, ValueError)
    assert list(error.args) == state["args"]


CHECKS = {
    "Number": check_number,
    "Formula": check_formula,
    "Case": check_case,
    "ClosedForm": check_closed_form,
    "PowerMatrix": check_matrix,
    "TooLargeError": check_error,
}


@pytest.mark.parametrize("name", CHECKS)
@pytest.mark.parametrize("protocol", range(6))
def test_pickles_open_whole(name, protocol):
    records = [record for record in RECORDS if record["type"] == name]
    assert records
    for record in records:
        value = pickle.loads(base64.b64decode(record["pickles"][protocol]))
        assert isinstance(value, getattr(cospow, name))
        CHECKS[name](value, record["state"])
        CHECKS[name](pickle.loads(pickle.dumps(value, protocol)), record["state"])


def assert_formula(form, expected):
    assert isinstance(form, cospow.ClosedForm) and form.variable == "n"
    for n in range(1, 7):
        (case,) = (c for c in form.cases if n >= c.first and n % c.modulus == c.residue)
        assert evaluate(case.formula, n=n) == evaluate(expected, n=n)


def test_the_readme():
    assert cos(pi / 7) * cos(2 * pi / 7) * cos(4 * pi / 7) == Fraction(-1, 8)
    assert cos(pi / 7).minpoly() == [1, -4, -4, 8]
    x = evaluate(sympy.tan(3 * sympy.pi / 11) + 4 * sympy.sin(2 * sympy.pi / 11))
    assert evaluate(sympy.sympify(x)) == sqrt(11)
    assert x.digits(10) == "3.316624790"
    assert Number(cos(pi / 10).radicals()) == Number("sqrt(10 + 2*sqrt(5))/4")
    assert f"{x:.25f}" == "3.3166247903553998491149327"


def test_the_tutorial():
    assert 4 * atan(Fraction(1, 5)) - atan(Fraction(1, 239)) == pi / 4
    assert Number(cos(pi / 12).radicals()) == (sqrt(2) + sqrt(6)) / 4
    assert_formula(evaluate("sum(k=1..n-1, sin(k*pi/n))"), "cot(pi/(2*n))")
    assert (2 * cos(pi / 5)).conjugates()[1] == 1 - 2 * cos(pi / 5)
    assert (zeta(3, 12, level=12), zeta(3, 12)) == ("1.20205841080", "1.20205690316")


def test_the_docstrings():
    assert Number(repr(Number("tan(pi/12)"))) == 2 - sqrt(3)
    assert evaluate("cos(t) cos(2t) cos(4t)", t="pi/9") == Fraction(1, 8)
    assert_formula(evaluate("sum(k=1..n-1, csc(k*pi/n)^2)"), "(n^2 - 1)/3")
    assert cospow.matrix(4, 15).rows[0] == [6434, 4990, 2898, 910]
    assert cospow.cheb(2) == [0, -3, 0, 4]
    assert zeta(3, 10) == "1.202056903"
    assert cospow.zeta_exact(2) == pi**2 / 6


def test_names_and_keywords():
    for name in ("cos", "sin", "tan", "cot", "sec", "csc"):
        assert getattr(cospow, "a" + name)(x=getattr(cospow, name)(x=pi / 5)) == pi / 5
        assert {name, "a" + name} <= set(cospow.__all__)
    others = {"I", "pi", "atan2", "exp", "root", "sqrt", "evaluate", "matrix", "cheb", "zeta"}
    assert {*others, "zeta_exact", *CHECKS} <= set(cospow.__all__)
    assert cospow.atan2(y=1, x=-1) == 3 * pi / 4 and cospow.exp(x=I * pi) == -1
    assert cospow.root(x=-8, n=3) == -2 and sqrt(x=-4) == 2 * I
    assert Number() == 0 and Number(value=Decimal("0.25")).as_fraction() == Fraction(1, 4)
    assert sqrt(2).digits(count=3) == "1.41" and len(sqrt(2).digits()) == 31
    assert cospow.cheb(index=1) == [0, -1] and cospow.zeta_exact(s=3) is None
    assert zeta(s="2", digits=3, level=None) == "1.64" and len(zeta(2)) == 31
    assert evaluate("1 < 2") is True and evaluate("sum(k=1..n, k) = n") is False
    basis, rows = [cospow.sin(pi / 4)], [[1]]
    expected = cospow.PowerMatrix(scale=Fraction(1), basis=basis, rows=rows)
    assert cospow.matrix(level=2, power=1, sin=True) == expected
    case = cospow.Case(modulus=2, residue=0, first=2, condition="even n >= 2", formula=None)
    assert cospow.ClosedForm(variable="n", cases=(case,)).cases == (case,)
    assert case == cospow.Case(2, 0, 2, "even n >= 2", None)
    assert isinstance(cospow.__version__, str)


def test_numbers_mix_with_those_of_python():
    x, z = sqrt(2), 3 + 4 * I
    assert isinstance(x, numbers.Number) and isinstance(x.simplest(), cospow.Formula)
    assert {Number(3), Number("1/2")} == {3, Fraction(1, 2)} and x.as_fraction() is None
    assert 1 < x <= 1.5 and x != math.sqrt(2) and x and not x - x
    assert (2 / x, 2 ** Number("1/2"), abs(-x), +x) == (x, x, x, x)
    assert divmod(3, x) == (2, 3 - 2 * x) and divmod(x, 1) == (1, x - 1)
    assert (math.floor(-x), math.ceil(-x), int(-x), round(x)) == (-2, -1, -1, 1)
    assert (float(x), round(x, ndigits=2)) == (math.sqrt(2), Fraction(141, 100))
    assert (z.real, z.imag, z.conjugate(), complex(z)) == (3, 4, 3 - 4 * I, 3 + 4j)
    assert f"{x:.3e} {x:>7.2f} {x:.1%}" == "1.414e+0    1.41 141.4%"


@pytest.mark.parametrize(
    ("error", "call"),
    [
        (TypeError, lambda: pi * 0.5),
        (ZeroDivisionError, lambda: cospow.tan(pi / 2)),
        (ValueError, lambda: evaluate("1 +")),
        (ValueError, lambda: cos(pi / 7).radicals()),
        (cospow.TooLargeError, lambda: cospow.matrix(1000, 3)),
    ],
)
def test_each_mistake_keeps_its_exception(error, call):
    with pytest.raises(error):
        call()
