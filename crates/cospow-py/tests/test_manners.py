"""Formats, NumPy, LaTeX, and the direct arithmetic against the general one."""

import itertools
import math
import operator
import random
import subprocess
import sys
from fractions import Fraction

import cospow
import numpy as np
import pytest
import sympy
from cospow import I, Number, cos, evaluate, latex, pi, root, sin, sqrt


def unpadded(text):
    return text.replace("e+0", "e+").replace("e-0", "e-").replace("E+0", "E+").replace("E-0", "E-")


def test_formats_are_those_of_float_and_complex():
    draw = random.Random(2)
    values = [0.0, 0.125, 2.5, -0.0004, 9.96, 99.5, 100.0, 1e-5, -1234567.875, 1 / 3, 1e22, 1e-300]
    for _ in range(1500):
        pieces = [["", "+", " "], ["", "#"], ["", ",", "_"], ["", ".0", ".1", ".3", ".17"]]
        sign, alternate, separator, precision = map(draw.choice, pieces)
        kind = draw.choice("eEfFgG" if not precision else [*"eEfFgG", ""])
        spec = f"{sign}{alternate}{separator}{precision}{kind}"
        x, y = draw.choice(values), draw.choice(values[1:])
        assert format(Number(Fraction(x)), spec) == unpadded(format(x, spec)), (x, spec)
        z = Fraction(x) + Fraction(y) * I
        assert format(z, spec) == unpadded(format(complex(x, y), spec)), (x, y, spec)


def test_padding_is_that_of_float():
    layouts = ["", "<", "*^", "=", "0=", "x=", "0>"]
    for layout, zeros, width, separator in itertools.product(
        layouts, ["", "0"], ["", "3", "11", "12", "13", "14"], ["", ","]
    ):
        spec = f"{layout}+{zeros}{width}{separator}.2f"
        assert format(Number("-1234.5"), spec) == format(-1234.5, spec), spec
    assert f"{1 + I:>12.1f}|{Number(10) ** 60:,}" == f"{1 + 1j:>12.1f}|{10**60:,}"
    assert f"{Number('-0.001'):z.1f} {Number(10) ** 5000 / 3:.0f}" == "0.0 " + "3" * 5000
    for spec in ["010.1f", ".1%", "..f"]:
        with pytest.raises(ValueError):
            format(I, spec)


def test_direct_arithmetic_agrees_with_the_reader():
    texts = ["0", "-7/3", "2^62", "1/(2^61 - 1)", "cos(pi/7)", "sqrt(2)", "tan(pi/97)", "cbrt(2)"]
    signs = {"+": operator.add, "-": operator.sub, "*": operator.mul}
    for a, b in itertools.product(texts, texts):
        x, y = Number(a), Number(b)
        for sign, step in signs.items():
            read = Number(f"({a}) {sign} ({b})")
            assert step(x, y) == read and hash(step(x, y)) == hash(read)
        assert (x == y, x < y) == (a == b, evaluate(f"{a} < {b}"))


def test_hashes_do_not_depend_on_how_a_number_is_held():
    draw = random.Random(3)
    sizes = [1, 2**61 - 1, 2**61, 2**63 - 1, 2**63, *(draw.getrandbits(k) + 1 for k in range(70))]
    for top, bottom in itertools.product(sizes[:5] + sizes[::7], sizes):
        for value in (Fraction(top, bottom), Fraction(-top, bottom)):
            assert hash(Number(value)) == hash(value)
    golden = [2 * cos(pi / 5), root(2 + sqrt(5), 3)]
    plastic = [
        Number("rootof(x^3 - x - 1, 1)"),
        Number("cbrt(1/2 + sqrt(69)/18) + cbrt(1/2 - sqrt(69)/18)"),
    ]
    for scale, (a, b) in itertools.product([1, 10**400, Fraction(1, 10**400)], [golden, plastic]):
        assert hash(a * scale) == hash(b * scale)


def test_numpy_works_on_arrays_of_objects():
    angles = np.array([pi / 3, pi / 4, pi / 7])
    assert list(np.cos(angles) ** 2 + np.sin(angles) ** 2) == [1, 1, 1]
    assert list(np.arctan(np.tan(angles))) == list(np.radians(np.degrees(angles))) == list(angles)
    assert list(np.sqrt(np.array([Number(8), Number(-1)]))) == [2 * sqrt(2), I]
    assert np.linalg.norm(np.array([sqrt(2), sqrt(3), 2])) == 3
    assert np.linalg.norm(abs(np.array([1 + I, I]))) == sqrt(3)
    turn = np.array([[cos(pi / 7), -sin(pi / 7)], [sin(pi / 7), cos(pi / 7)]])
    assert np.linalg.matrix_power(turn, 7).tolist() == [[-1, 0], [0, -1]]
    assert (np.int64(2) * pi, np.abs(np.array([-pi]))[0]) == (2 * pi, pi)


def test_angles_and_real_numbers():
    assert (cospow.arg(-1 - I), (1 + I).arg()) == (-3 * pi / 4, pi / 4)
    assert (cospow.degrees(pi / 5), cospow.radians(30)) == (36, pi / 6)
    assert float(cospow.degrees(1)) == pytest.approx(math.degrees(1))
    assert (I * I).is_real and pi.is_real and not (pi + I).is_real


def test_latex():
    assert sympy.latex(sqrt(2) / 2) == latex(sqrt(2) / 2) == r"\frac{\sqrt{2}}{2}"
    assert latex(np.array([[pi, 1]])) == r"\begin{pmatrix} \pi & 1 \end{pmatrix}"
    matrix = cospow.matrix(3, 3)
    assert latex(matrix).startswith(r"\frac{1}{4} \begin{pmatrix} 3 & 1 \\ -1 & 3 \end{pmatrix}")
    assert matrix._repr_latex_() == f"${sympy.latex(matrix)}$"
    assert cospow.matrix(9, 3)._repr_latex_() is None
    with pytest.raises(ValueError, match="one length"):
        latex([[1], [1, 2]])


def test_a_closed_form_at_n():
    form = evaluate("sum(k=0..n-1, (-1)^k N cos(k pi/n))")
    for n in range(2, 7):
        assert form.at(n) == evaluate(f"sum(k=0..{n - 1}, (-1)^k N cos(k pi/{n}))")
    with pytest.raises(ValueError, match="no case"):
        form.at(-1)
    with pytest.raises(ZeroDivisionError):
        evaluate("sum(k=1..n-1, tan(k pi/n)^2)").at(4)


def test_a_rational_prints_as_a_numeral():
    assert int(str(Number(2**200))) == 2**200 and Number(2**200).simplest() == "2^200"
    assert Fraction(str(Number(1) / 3**200)) == Fraction(1, 3**200)
    assert len(format(Number(7) ** 6000 + 1, ">10")) == 5071


def test_large_numbers_that_are_close_hash_apart():
    assert len({hash(10**30 + k * sqrt(2)) for k in range(1, 50)}) == 49


def test_every_method_takes_an_expression():
    x, theta = cospow.symbols("x θ")
    assert sqrt(x**2) == abs(x) and (x**3).cbrt().subs(x=-2) == -2
    assert np.linalg.norm(np.array([cos(theta), sin(theta)])) == 1
    assert x not in [None, 0.5, math.nan] and x - x + 1 == 1.0


def test_a_series_is_summed_anew_at_a_complex_value():
    assert evaluate("sum(k=1..oo, re(x)/2^k)").subs(x=I) == 0


def test_latex_of_verdicts_and_solutions():
    assert latex(evaluate("1 = 2")) == r"\text{false}"
    assert (
        latex(cospow.decide("sin(2x) = 2sin(x)")) == r"\text{false}\text{, for } x = \frac{\pi}{2}"
    )
    assert sympy.latex(cospow.solve("x^2 = 4")) == r"x = -2 \text{ or } x = 2"
    assert latex(evaluate("sum(k=1..n, k)")).isascii()


def test_a_star_import_hides_no_more_names_than_it_did():
    others = {*dir(math), *dir(np), *sympy.__all__}
    functions = "cos sin tan cot sec csc acos asin atan acot asec acsc atan2 exp sqrt root zeta"
    assert others & set(cospow.__all__) <= {
        *functions.split(),
        "I",
        "Number",
        "evaluate",
        "matrix",
        "pi",
    }


def test_the_package_imports_only_the_standard_library():
    code = (
        "import sys; before = set(sys.modules); import cospow; "
        "print(*{name.split('.')[0] for name in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["cospow"]
