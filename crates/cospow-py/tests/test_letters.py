import pickle

import cospow
import pytest
import sympy
from cospow import Expression, decide, evaluate, pi

x, y = sympy.symbols("x y")


def test_the_forms_are_sympys():
    f = evaluate(sympy.cos(x) ** 3 * sympy.sin(y))
    assert f.variables == ("x", "y")
    for form in (f, f.reduced(), f.expanded()):
        assert sympy.simplify(sympy.sympify(form) - sympy.cos(x) ** 3 * sympy.sin(y)) == 0
    assert Expression("sin(2θ)/sin(θ)")._repr_latex_() == r"$2\cos\left(\theta\right)$"
    assert Expression("sin(2x)/sin(x)").nonzero() == ["sin(x)"]


def test_verdicts():
    assert evaluate("secx - cosx = sinxtanx") is True
    verdict = decide(sympy.Eq(sympy.sin(x + y), sympy.sin(x) + sympy.sin(y)))
    assert not verdict and verdict.witness == {"x": pi / 2, "y": pi / 2}
    assert decide("sum(k=1..n, k) = n^2").witness == {"n": 2}
    with pytest.raises(ValueError, match="undecided"):
        decide("sin(x) <= 1")
    with pytest.raises(ValueError, match="no comparison"):
        decide("sin(x)")
    with pytest.raises(ValueError, match="no expression"):
        Expression("1 + 1")


def test_what_sympy_knows_of_a_symbol_is_a_condition():
    k, r = sympy.Symbol("k", integer=True), sympy.Symbol("r", negative=True)
    shifted = sympy.cos(x + 2 * k * sympy.pi, evaluate=False)
    assert decide(sympy.Eq(shifted, sympy.cos(x), evaluate=False))
    assert not decide(sympy.Eq(sympy.cos(x + 2 * y * sympy.pi), sympy.cos(x)))
    assert decide(sympy.Eq(sympy.sin(r), sympy.cos(r))).witness["r"] < 0
    with pytest.raises(ValueError, match="must stand for"):
        evaluate(sympy.cos(sympy.Symbol("z", imaginary=True)) + x)


def test_degrees_and_radians():
    assert evaluate("sin 10 sin 50 sin 70", degrees=True) * 8 == 1
    assert evaluate("2*degrees", degrees=3) == 6
    assert repr(2 * cospow.sin(1) * cospow.cos(1)) == "sin(2)"


def test_pickles_keep_the_question():
    f = pickle.loads(pickle.dumps(Expression("a*sin(2x + 60)/sin(x + 30)", a=3, degrees=True)))
    assert (repr(f), f.nonzero()) == ("6*cos(x + pi/6)", ["sin(x + pi/6)"])
    assert pickle.loads(pickle.dumps(cospow.cos(1))) == cospow.cos(1)


def test_a_sum_with_another_letter():
    form = cospow.evaluate("cos x + cos 2x + ... + cos nx")
    (case,) = form.cases
    assert (form.variables, case.nonzero) == (("x",), ("sin(x/2)",))
    assert case.special == (cospow.Special((("x", "2*m*pi"),), "m", "n"),)
    assert str(case).endswith("# at x = 2*m*pi, for any integer m, it is n")
    assert pickle.loads(pickle.dumps(form)) == form
    assert cospow.decide("sum(k=1..n, cos(kx)) = n").witness == {"n": 1, "x": cospow.pi / 2}


def test_what_the_formula_of_a_sum_leaves_out():
    assert Expression("sum(k=1..50, x^k)").left_out() == ["x - 1"]


def test_symbols_have_operators():
    a, b = cospow.symbols("a, b")
    assert cospow.cos(a + b) == cospow.cos(a) * cospow.cos(b) - a.sin() * b.sin()
    assert cospow.cos(a + b) != cospow.cos(a) + cospow.cos(b)
    assert (1 - a) / (2 - b) * 3 - -(a**2) == Expression("3(1 - a)/(2 - b) + a^2")
    assert (a / a).nonzero() == ["a"] and not a - a
    assert [root.value for root in cospow.solve(a * a - 4)] == [-2, 2]
    long = sum(k * a for k in range(700))
    assert pickle.loads(pickle.dumps(long)) == 244650 * a
    for bad in ["ab", "pi", "", "1", "x+y"]:
        with pytest.raises(ValueError):
            cospow.symbols(bad)
    with pytest.raises(TypeError, match="not exact"):
        a * 0.5
    with pytest.raises(ZeroDivisionError):
        a / (b - b)


def test_substitution_keeps_the_domain():
    a, b = cospow.symbols("a b")
    assert (a - 2 * b).subs(a=b, b=a) == b - 2 * a
    assert evaluate(cospow.tan(a), a=pi / 4) == cospow.sqrt(a * a).subs(a=-1) == 1
    positive = Expression("sqrt(a^2), for a > 0")
    assert positive.subs(a=2) + a == a + 2
    for mistake in [lambda: (positive + 1).subs(a=-1), lambda: a.subs(c=1)]:
        with pytest.raises(ValueError):
            mistake()
    with pytest.raises(ZeroDivisionError):
        (a / a).subs(a=0)
