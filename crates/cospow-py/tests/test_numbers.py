"""The number type against Python's own, and its manners as a library."""

import doctest
import math
import multiprocessing
import operator
import pickle
import random
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from importlib import metadata
from pathlib import Path

import cospow
import pytest
from cospow import I, Number, acos, cos, evaluate, pi, root, sin, sqrt, tan

HERE = Path(__file__).parent


def test_rationals_behave_as_fractions():
    draw = random.Random(1)
    binary = ["add", "sub", "mul", "truediv", "floordiv", "mod", "lt", "le", "eq", "ne", "gt", "ge"]
    unary = [round, math.floor, math.ceil, int, float, complex, hash, abs, bool, operator.neg]
    for _ in range(60):
        a, b = (Fraction(draw.randint(-9, 9) or 1, draw.randint(1, 4)) for _ in "ab")
        for name in binary:
            f = getattr(operator, name)
            assert f(Number(a), b) == f(a, Number(b)) == f(a, b), (name, a, b)
        assert [f(Number(a)) for f in unary] == [f(a) for f in unary]
        assert round(Number(a), 1) == round(a, 1)


def test_equal_values_are_one_key():
    golden = {2 * cos(pi / 5), (1 + sqrt(5)) / 2, root(2 + sqrt(5), 3)}
    assert len(golden) == 1
    assert len({2 * sin(pi / 6), 1, Fraction(1)}) == 1
    assert len({sqrt(-3) + 1, 2 * cospow.exp(I * pi / 3), sqrt(3)}) == 2


def test_conversions():
    assert float(sqrt(2)) == math.sqrt(2) and float(pi) == math.pi
    assert complex(sqrt(-2) + 1) == complex(1, math.sqrt(2))
    assert (round(1024 * cos(pi / 8)), math.floor(-pi), int(-pi)) == (946, -4, -3)
    assert round(pi, 2) == Fraction(157, 50) and 3.14 < pi < math.inf
    assert (Number(7**20000) + 1).as_fraction() == 7**20000 + 1
    assert (sqrt(2) * 10**5000).minpoly() == [-2 * 10**10000, 0, 1]
    assert sqrt(2)._repr_latex_() == r"$\sqrt{2}$"


def test_pickles():
    for x in [Number(-(7**9000)), tan(pi / 7), root(2, 3) + I, acos(Fraction(1, 3)) / pi]:
        assert pickle.loads(pickle.dumps(x)) == x
    assert pickle.loads(b"ccospow\nNumber\n(Vsqrt(2)/2\ntR.") == cos(pi / 4)


@pytest.mark.parametrize(
    ("job", "error", "cause"),
    [
        (lambda: pi * 0.5, TypeError, "not exact"),
        (lambda: 0.5 + pi, TypeError, "not exact"),
        (lambda: cos(1.0), TypeError, "not exact"),
        (lambda: pi + "1", TypeError, "unsupported"),
        (lambda: I < 1, TypeError, "not supported"),
        (lambda: float(I), TypeError, "not real"),
        (lambda: 1 / (2 * cos(pi / 3) - 1), ZeroDivisionError, "zero"),
        (lambda: tan(pi / 2), ZeroDivisionError, "pole"),
        (lambda: evaluate("cos(pi/5"), ValueError, "column"),
        (lambda: evaluate("# nothing"), ValueError, "asks nothing"),
        (lambda: cos(pi / 7).radicals(), ValueError, "degree 3"),
        (lambda: pi.digits(-1), ValueError, "positive"),
        (lambda: cospow.zeta(1), ZeroDivisionError, "pole"),
        (lambda: Number(2) ** 10**30, OverflowError, "exponent"),
        (lambda: cospow.matrix(40, 3), cospow.TooLargeError, "level"),
        (lambda: float(pi * 10**400), OverflowError, "float"),
    ],
)
def test_errors(job, error, cause):
    with pytest.raises(error, match=cause):
        job()


def parallel_job(digits):
    return cospow.zeta(3, digits)[-20:]


def test_a_forked_child_works_after_the_parent_used_its_threads():
    expected = parallel_job(20000)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(parallel_job, [20000]).get(60) == expected


def test_a_long_call_frees_the_gil_and_stops_on_an_interrupt():
    # A job in the background of a shell starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread needs the GIL to raise the signal. The job would take many minutes.
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        cospow.zeta("0.5+5e18i")
    assert cos(pi / 3) == Fraction(1, 2)


def test_sympy_is_optional():
    script = "import sys; sys.modules['sympy'] = None; import cospow; print(cospow.sqrt(8))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2*sqrt(2)\n"


def test_the_wheel_carries_the_notices():
    assert {"LICENSE-LGPL.md", "NOTICE.md"} <= {path.name for path in metadata.files("cospow")}


@pytest.mark.parametrize("page", ["../README.md", "../../../docs/tutorial.md"])
def test_the_manual(page):
    result = doctest.testfile(str(HERE / page), module_relative=False, encoding="utf-8")
    assert result.attempted and not result.failed


def test_the_docstrings():
    runner = doctest.DocTestRunner()
    for item in [
        cospow,
        Number,
        evaluate,
        cospow.matrix,
        cospow.cheb,
        cospow.zeta,
        cospow.zeta_exact,
        cospow.Expression,
        cospow.ClosedForm.at,
        cospow.latex,
        cospow.symbols,
    ]:
        test = doctest.DocTestParser().get_doctest(item.__doc__, dict(vars(cospow)), "", "", 0)
        assert runner.run(test) == (0, len(test.examples)) and test.examples


def test_format_specifications():
    assert f"{sqrt(2):.30f} {-pi:+08.2f} {pi:e} {pi * 10**30:.3}" == (
        "1.414213562373095048801688724210 -0003.14 3.141593e+0 3.14e+30"
    )
    assert f"{Number(1) / 8:.1%} {Number(5) / 2:.0f} {1000 * pi:,.1f}" == "12.5% 2 3,141.6"
    assert f"{pi:f>5}|{cos(pi / 7)}" == "fffpi|cos(pi/7)"
    assert f"{Number(0):.2e}" == "0.00e+0"
    with pytest.raises(ValueError, match="cut"):
        format(pi, ".1s")
    assert f"{I:.2f}" == "0.00+1.00j"
    with pytest.raises(cospow.TooLargeError):
        format(pi, ".1000000000f")


def test_complex_and_decimal_compare_and_hash_by_value():
    for z in [1j, 1 + 0j, -0.5 + 3j, 2.0**70 - 2.0**-9 * 1j, 0.1 + 1e18j]:
        x = Fraction(z.real) + Fraction(z.imag) * I
        assert x == z and hash(x) == hash(z) and x + I != z
    assert sqrt(-2) != complex(0, math.sqrt(2)) and I != complex("nanj")
    tenth = Decimal("0.10")
    assert Number(tenth) == Fraction(1, 10) and len({Number(1) / 10, tenth}) == 1
    assert Decimal("3.14") < pi < Decimal("1E+3") and pi < Decimal("inf") and pi != Decimal("nan")


def test_the_version_is_that_of_the_package():
    assert cospow.__version__ == metadata.version("cospow")


def test_padding_never_changes_the_number():
    for specification in ["03", "+5", "<4", "*^7", "08,d", "#x", "_", "=+6", " "]:
        for value in [5, -1234]:
            assert format(Number(value), specification) == format(value, specification)
    assert f"{Number(1) / 2:5}|{sqrt(2):+}|{-pi:<5}|" == "  1/2|+sqrt(2)|-pi  |"
    for specification in ["05", ",", "d"]:
        with pytest.raises(ValueError, match="needs an integer"):
            format(Number(1) / 2, specification)


def test_a_complex_number_has_no_order_even_against_infinity():
    for other in [math.inf, -math.inf, math.nan, Decimal("inf")]:
        for compare in [operator.lt, operator.ge]:
            with pytest.raises(TypeError):
                compare(I, other)
        assert I != other
