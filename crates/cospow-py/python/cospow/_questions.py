"""Whole questions, power matrices, Chebyshev polynomials and zeta."""

import numbers
import operator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _core
from ._errors import TooLargeError
from ._formula import Case, ClosedForm
from ._latex import latex
from ._letters import Expression, Question
from ._number import Number, complex_text, positive
from ._solutions import Solutions, values

# The lists of the next level would take gigabytes.
_HIGHEST_LEVEL = 14
# A notebook would take long to typeset more.
_MOST_ROWS_TYPESET = 32


def evaluate(question: object, /, **names: object) -> Any:
    """Answers text in any notation that the command reads, or a SymPy expression.

    The answer is a `Number`; an `Expression` if it has letters; a `bool` for a comparison, also one
    in letters; a `ClosedForm` for a sum or product up to a letter; a list of `Value` if conditions
    leave several; or `Solutions` for a text that starts with "solve". Keywords give values to
    names, and `degrees=True` reads the angles without pi as degrees.

    >>> evaluate("cos(t) cos(2t) cos(4t)", t="pi/9")
    1/8
    >>> evaluate("sum(k=1..n-1, csc(k*pi/n)^2)")
    (n^2 - 1)/3, for n >= 1
    """
    if isinstance(question, Number | numbers.Rational):
        return Number(question)
    asked = Question.of(question, names)
    answer = asked.answer()
    if isinstance(answer, _core.Letters):
        return Expression._of(asked, answer)
    if isinstance(answer, _core.Solved):
        return Solutions._of(answer)
    if isinstance(answer, _core.Values):
        return values(answer)
    if isinstance(answer, tuple):
        return ClosedForm(answer[0], tuple(map(Case._of, answer[1])), tuple(answer[2]))
    return answer.holds if isinstance(answer, _core.Truth) else Number(answer)


@dataclass(frozen=True)
class PowerMatrix:
    """The power at the i-th angle is `scale` times the sum of `rows[i][j] * basis[j]`."""

    scale: Fraction
    basis: list[Number]
    rows: list[list[int]]

    def _latex(self, printer: object = None) -> str:
        factors = [self.rows, self.basis]
        return " ".join(map(latex, factors if self.scale == 1 else [self.scale, *factors]))

    def _repr_latex_(self) -> str | None:
        return f"${self._latex()}$" if len(self.rows) <= _MOST_ROWS_TYPESET else None


def matrix(level: int, power: int, *, sin: bool = False) -> PowerMatrix:
    """The powers of the cosine, or of the sine, at the angles (2i - 1) pi / 2^level.

    >>> matrix(4, 15).rows[0]
    [6434, 4990, 2898, 910]
    """
    if positive(level, "the level") > _HIGHEST_LEVEL:
        raise TooLargeError(f"a matrix as lists goes up to level {_HIGHEST_LEVEL}")
    exponent, basis, first_row, pattern = _core.matrix(level, power, sin)
    entries = {sign * j: sign * int(x, 16) for j, x in enumerate(first_row, 1) for sign in (1, -1)}
    rows = [[entries[place] for place in row] for row in pattern]
    return PowerMatrix(Fraction(2) ** exponent, [Number(term) for term in basis], rows)


def cheb(index: int) -> list[int]:
    """The coefficients of p_i = (-1)^i T_(2i-1), constant term first.

    >>> cheb(2)
    [0, -3, 0, 4]
    """
    return [int(text, 16) for text in _core.chebyshev(f"{operator.index(index):x}")]


def _argument(s: object) -> str:
    return s if isinstance(s, str) else repr(Number(s))


def zeta(s: object, digits: int = 30, *, a: object = 1, level: int | None = None) -> str:
    """The digits of zeta(s), of Hurwitz's zeta(s, a), or of the paper's approximant at a level.

    They are text, which `Decimal`, `complex` and mpmath read, and are off by at most one unit in
    the last.

    >>> zeta(3, 10)
    '1.202056903'
    >>> zeta("5/2", 10, a="2/7")
    '23.71841178'
    """
    if level is not None and _argument(a) != "1":
        raise ValueError("the approximants are those of zeta(s), so a level takes no a")
    level = None if level is None else positive(level, "the level")
    count = positive(digits, "the number of digits")
    return complex_text(*_core.zeta_digits(_argument(s), _argument(a), count, level))


def zeta_exact(s: object, *, a: object = 1) -> Number | None:
    """zeta(s) in closed form, where one is known, or zeta(s, a) at an integer s <= 0.

    >>> zeta_exact(2)
    pi^2/6
    >>> zeta_exact(-3, a="1/4")
    -7/15360
    """
    text = _core.zeta_exact(_argument(s), _argument(a))
    return None if text is None else Number(text)
