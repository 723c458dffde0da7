"""Random cases against SymPy and python-flint."""

import random
from fractions import Fraction

import cospow
import flint
import pytest
import sympy


def expression(draw):
    def factor():
        angle = sympy.pi * draw.randint(1, 40) / draw.choice([5, 7, 9, 12, 15])
        function = draw.choice([sympy.cos, sympy.sin, lambda x: 1 / (3 + sympy.cos(x))])
        return draw.choice(
            [function(angle), function(angle), sympy.root(draw.randint(2, 9), draw.randint(2, 3))]
        )

    return factor() * draw.randint(1, 5) + factor() * draw.choice([1, -1, sympy.I]) / draw.randint(
        1, 3
    )


@pytest.mark.parametrize("seed", range(40))
def test_values_go_to_sympy_and_back(seed):
    value = expression(random.Random(seed))
    x = cospow.evaluate(value)
    assert abs(sympy.N(sympy.sympify(x), 60) - sympy.N(value, 60)) < 1e-50
    assert abs(sympy.sympify(x.digits(60)) - sympy.N(value, 60)) < 1e-50
    assert cospow.evaluate(sympy.sympify(x)) == x


@pytest.mark.parametrize("seed", range(20))
def test_minimal_polynomials_are_irreducible_and_have_the_root(seed):
    draw = random.Random(seed)
    k, n, m = draw.randint(1, 50), draw.randint(3, 40), draw.randint(2, 30)
    f = flint.fmpz_poly((cospow.cos(k * cospow.pi / n) + cospow.sqrt(m)).minpoly())
    assert f.factor() == (1, [(f, 1)])
    with flint.ctx.workprec(2000):
        value = flint.arb_poly(f)(flint.arb.cos_pi_fmpq(flint.fmpq(k, n)) + flint.arb(m).sqrt())
        assert value.contains(0) and value.rad() < 1e-300


def test_chebyshev_and_zeta_agree_with_flint():
    draw = random.Random(3)
    for _ in range(10):
        i, s = draw.randint(1, 200), Fraction(draw.randint(-99, 99) * 2 + 1, 8)
        assert flint.fmpz_poly(cospow.cheb(i)) == flint.fmpz_poly.chebyshev_t(2 * i - 1) * (-1) ** i
        with flint.ctx.workprec(400):
            ratio = flint.arb(cospow.zeta(s, 80)) / flint.arb(float(s)).zeta()
            assert abs(ratio - 1) < 1e-78


@pytest.mark.parametrize(("power", "sine"), [(15, False), (-3, True), (6, True)])
def test_a_matrix_gives_the_powers(power, sine):
    m, function = cospow.matrix(4, power, sin=sine), cospow.sin if sine else cospow.cos
    for i, row in enumerate(m.rows):
        right = m.scale * sum(entry * term for entry, term in zip(row, m.basis, strict=True))
        assert function((2 * i + 1) * cospow.pi / 16) ** power == right


def test_sums_from_sympy():
    k, n = sympy.symbols("k N")
    total = sympy.Sum(sympy.csc(k * sympy.pi / n) ** 2, (k, 1, n - 1))
    (case,) = cospow.evaluate(total).cases
    assert sympy.expand(sympy.sympify(case.formula) - (n**2 - 1) / 3) == 0
    assert cospow.evaluate(sympy.Eq(total, (n**2 - 1) / 3)) is True
    assert cospow.evaluate(total, N=7) == 16
    with pytest.raises(TypeError, match="not exact"):
        cospow.evaluate(sympy.cos(0.5 * sympy.pi / 7))


def test_sympy_is_understood_by_its_tree():
    k, n, i, phi = sympy.symbols("k n i phi")
    for total in [
        sympy.Sum(sympy.I * i, (i, 1, 3)),
        sympy.Sum(k, (k, 5, 2)),
        sympy.Product(k, (k, 5, 2)),
        sympy.Sum(k * n, (k, 1, n), (n, 1, 4)),
        sympy.cbrt(-8) + sympy.GoldenRatio,
    ]:
        assert abs(sympy.N(sympy.sympify(cospow.evaluate(total)) - total.doit())) < 1e-12
    assert cospow.evaluate(sympy.Sum(k, (k, 5, n)), n=2) == -7
    odd = sympy.Symbol("n", odd=True)
    assert cospow.evaluate(sympy.Eq(sympy.Sum((-1) ** k, (k, 1, odd)), (-1) ** odd)) is True
    assert cospow.evaluate(phi * i).variables == ("i", "phi")
    for unknown in [sympy.factorial2(k), sympy.Function("cos")(0)]:
        with pytest.raises(ValueError):
            cospow.evaluate(unknown + 1)


@pytest.mark.parametrize(
    "beside",
    [
        "cbrt(n - 50) + root(n - 50, 5) + (n - 50)^(1/3)",
        "acot(n - 3) + asec(n + 1) + atan2(n - 4, -1)",
        "ceil(sqrt(n)) + conj(sqrt(n - 9)) + abs(n - 9)",
        "round(n/2) + roundeven(n/2) + min(n, 3, 5) + n! + binomial(n, 2)",
        "sum(j=1..3, acot(n + j)) + (1 + 2)/3*abs(n) + 2^(1 - 3)",
    ],
)
def test_a_closed_form_has_its_value_in_sympy(beside):
    text = f"sum(k=1..n, k) + {beside}"
    (case,) = cospow.evaluate(text).cases
    formula = sympy.sympify(case.formula)
    assert not formula.has(sympy.Float)
    for n in range(case.first, case.first + 5):
        value = complex(formula.subs("n", n).evalf(30))
        assert abs(value - complex(cospow.evaluate(text, n=n))) < 1e-9


def test_hurwitz_agrees_with_flint():
    draw = random.Random(4)
    for _ in range(10):
        s, a = Fraction(draw.randint(-99, 99) * 2 + 1, 8), Fraction(draw.randint(1, 99), 16)
        with flint.ctx.workprec(400):
            theirs = flint.arb(float(s)).zeta(flint.arb(float(a)))
            assert abs(flint.arb(cospow.zeta(s, 50, a=a)) / theirs - 1) < 1e-48
    with pytest.raises(ValueError, match="a > 0"):
        cospow.zeta(2, a=0)


def test_series_and_zeta_go_to_sympy_and_back():
    k = sympy.Symbol("k")
    for term in [1 / k**3, (-1) ** k / (2 * k + 1) ** 2, k / 3**k, sympy.zeta(5) / (k * (k + 2))]:
        series = sympy.Sum(term, (k, 1, sympy.oo))
        assert abs(sympy.N(sympy.sympify(cospow.evaluate(series)) - series.evalf(25), 25)) < 1e-20
