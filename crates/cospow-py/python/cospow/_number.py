"""The exact number type."""

from __future__ import annotations

import math
import numbers
import operator
import sys
from collections.abc import Callable, Collection
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias, final, overload

from . import _core, _sympy
from ._core import Exact
from ._errors import INEXACT
from ._format import formatted
from ._formula import Formula
from ._methods import Methods

Operand: TypeAlias = "Number | int | Fraction"
_Method: TypeAlias = Callable[["Number", Operand], "Number"]

_WORD = 1 << 63
# A larger irrational has too few places in its float. `Exact.key` has the same bound.
_MAX_HASHED_FLOAT = 1 << 24
_allocate = object.__new__


def _operator(step: Callable[[Exact, Exact], Exact]) -> tuple[_Method, _Method]:
    """The methods for a number on the left and on the right."""

    def forward(self: Number, other: Operand) -> Number:
        if type(other) is not Number:
            return _combine(step, self, other)
        number = _allocate(Number)
        number._value = step(self._value, other._value)
        return number

    return forward, lambda self, other: _combine(step, other, self)


def _floor_quotient(a: Exact, b: Exact) -> Exact:
    return apply("floor(a)", a / b)._value


def _remainder(a: Exact, b: Exact) -> Exact:
    return a - b * _floor_quotient(a, b)


@final
class Number(Methods):
    """An exact real or complex number, in which pi and angles such as acos(1/3) may stand.

    It mixes with `int` and `Fraction`, and compares and hashes as they do. Text is read as the
    command reads it.

    >>> Number("tan(pi/12)")
    2 - sqrt(3)
    """

    __slots__ = ("_value",)
    _value: Exact

    def __new__(cls, value: object = 0) -> Number:
        exact = value if isinstance(value, Exact) else _exact(value)
        answer = exact if exact is not None else _core.ask(question_of(value), [])
        if not isinstance(answer, Exact):
            raise ValueError("that is no number; use cospow.evaluate")  # noqa: TRY004
        number = super().__new__(cls)
        number._value = answer
        return number

    def minpoly(self) -> list[int]:
        """The minimal polynomial's coprime coefficients, constant term first."""
        return [int(text, 16) for text in self._value.minpoly()]

    def digits(self, count: int = 30) -> str:
        """So many significant digits, off by at most one unit in the last."""
        return complex_text(*self._value.digits(positive(count, "the number of digits")))

    def simplest(self) -> Formula:
        """The simplest form. It is also the `repr`, except that a rational there has no powers."""
        return Formula._of(self._value.form(False))

    def radicals(self) -> Formula:
        """The value in nested square roots. A `ValueError` says why there is no such form."""
        return Formula._of(self._value.form(True))

    def conjugates(self) -> list[Number]:
        """The distinct Galois conjugates of a real sum of cosines, starting with the number."""
        return [Number(value) for value in self._value.conjugates()]

    def as_fraction(self) -> Fraction | None:
        """The value, if it is rational."""
        parts = self._value.fraction()
        return Fraction(int(parts[0], 16), int(parts[1], 16)) if parts else None

    @property
    def is_real(self) -> bool:
        """Whether the imaginary part is 0."""
        return self._value.is_real() or not self.imag

    @property
    def real(self) -> Number:
        """The real part."""
        return apply("re(a)", self)

    @property
    def imag(self) -> Number:
        """The imaginary part."""
        return apply("im(a)", self)

    def _call(self, function: str, *others: object) -> Number:
        return apply(f"{function}({'a, b' if others else 'a'})", self, *others)

    def _scaled(self, factor: str) -> Number:
        return self * Number(factor)

    __add__, __radd__ = _operator(operator.add)
    __sub__, __rsub__ = _operator(operator.sub)
    __mul__, __rmul__ = _operator(operator.mul)
    __truediv__, __rtruediv__ = _operator(operator.truediv)
    __pow__, __rpow__ = _operator(Exact.power)
    __floordiv__, __rfloordiv__ = _operator(_floor_quotient)
    __mod__, __rmod__ = _operator(_remainder)

    def __divmod__(self, other: Operand) -> tuple[Number, Number]:
        return self // other, self % other

    def __rdivmod__(self, other: Operand) -> tuple[Number, Number]:
        return other // self, other % self

    def __neg__(self) -> Number:
        return Number(-self._value)

    def __pos__(self) -> Number:
        return self

    def _compare(self, relation: str, other: object) -> bool:
        # As with Fraction, a float counts as the exact value of its bits.
        if isinstance(other, complex) and relation == "=":
            return self.real == other.real and self.imag == other.imag
        if isinstance(other, Decimal):
            other = Number(other) if other.is_finite() else float(other)
        if isinstance(other, float) and not math.isfinite(other):
            if relation != "=" and not self._value.is_real():
                return NotImplemented  # type: ignore[no-any-return]
            return other > 0 if "<" in relation else ">" in relation and other < 0
        exact = _exact(Fraction(other) if isinstance(other, float) else other)
        if exact is None or not (relation == "=" or (exact.is_real() and self._value.is_real())):
            return NotImplemented  # type: ignore[no-any-return]
        if relation == "=":
            return self._value.equals(exact)
        return "=><"[self._value.order(exact)] in relation

    def __eq__(self, other: object) -> bool:
        if type(other) is Number:
            return self._value.equals(other._value)
        return self._compare("=", other)

    def __lt__(self, other: Operand | float) -> bool:
        return self._compare("<", other)

    def __le__(self, other: Operand | float) -> bool:
        return self._compare("<=", other)

    def __gt__(self, other: Operand | float) -> bool:
        return self._compare(">", other)

    def __ge__(self, other: Operand | float) -> bool:
        return self._compare(">=", other)

    def __hash__(self) -> int:
        if (key := self._value.key()) is not None:
            return hash(key)
        if (fraction := self.as_fraction()) is not None:
            return hash(fraction)
        if self._value.is_real():
            # Equal numbers may be held in different ways, but round alike.
            nearest = self._value.floats()[0]
            return hash(nearest if abs(nearest) < _MAX_HASHED_FLOAT else math.floor(self * _WORD))
        # The rule of `complex`, in the signed arithmetic of a machine word.
        half = 1 << sys.hash_info.width - 1
        return (hash(self.real) + sys.hash_info.imag * hash(self.imag) + half) % (2 * half) - half

    def __bool__(self) -> bool:
        return self != 0

    def __complex__(self) -> complex:
        if (fraction := self.as_fraction()) is not None:
            return complex(fraction)
        parts = [self] if self._value.is_real() else [self.real, self.imag]
        floats = [part._value.floats()[0] for part in parts]
        if any(map(math.isinf, floats)):
            raise OverflowError("the number is too large for a float")
        return complex(*floats)

    def __float__(self) -> float:
        return complex(self._as_real()).real

    def _as_real(self) -> Number:
        if not self._value.is_real():
            raise TypeError("the number is not real")
        return self

    def __floor__(self) -> int:
        return int(apply("floor(a)", self._as_real()).as_fraction() or 0)

    def __ceil__(self) -> int:
        return -math.floor(-self)

    def __trunc__(self) -> int:
        return math.floor(self) if self._as_real() >= 0 else math.ceil(self)

    __int__ = __trunc__

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> Number: ...
    def __round__(self, ndigits: int | None = None) -> int | Number:
        if ndigits is not None:
            scale = Number(10) ** operator.index(ndigits)
            return round(self * scale) / scale
        fraction = self.as_fraction()
        return math.floor(self + Fraction(1, 2)) if fraction is None else round(fraction)

    def __repr__(self) -> str:
        # A rational stays a numeral, which `int` and `Fraction` read.
        return self._value.numeral() or str(self.simplest())

    def __format__(self, specification: str) -> str:
        return formatted(self, specification)

    def __reduce__(self) -> tuple[type[Number], tuple[str]]:
        return Number, (repr(self),)


# Pickles name the public place of the class.
Number.__module__ = "cospow"
numbers.Number.register(Number)


def _exact(value: object) -> Exact | None:
    if isinstance(value, Number):
        return value._value
    if type(value) is int and -_WORD <= value < _WORD:
        return Exact.of_word(value)
    if isinstance(value, numbers.Rational):
        return Exact(f"{int(value.numerator):x}/{int(value.denominator):x}")
    return None


def _combine(step: Callable[[Exact, Exact], Exact], a: object, b: object) -> Number:
    if isinstance(a, float | complex) or isinstance(b, float | complex):
        raise TypeError(INEXACT)
    left, right = _exact(a), _exact(b)
    if left is None or right is None:
        return NotImplemented  # type: ignore[no-any-return]
    return Number(step(left, right))


def apply(formula: str, *arguments: object) -> Number:
    """The value of a formula in a and b."""
    return Number(
        _core.ask(formula, [(name, Number(x)._value) for name, x in zip("ab", arguments)])
    )


def question_of(value: object, names: Collection[str] = ()) -> str | list[_sympy.Step]:
    """The text of a string or of a `Decimal`, or the tree of a SymPy expression or relation."""
    if isinstance(value, str | Decimal):
        return str(value)
    if isinstance(value, float | complex):
        raise TypeError(INEXACT)
    if not _sympy.is_sympy(value):
        raise TypeError(f"cospow takes no {type(value).__name__}")
    return _sympy.steps(value, names)


def positive(value: int, what: str) -> int:
    """A count that fits 32 bits."""
    if not 0 < operator.index(value) < 2**32:
        raise ValueError(f"{what} must be positive, and below 2^32")
    return value


def complex_text(real: str, imaginary: str) -> str:
    """Digits as `complex` and mpmath read them."""
    if imaginary == "0":
        return real
    return f"{real}{'' if imaginary.startswith('-') else '+'}{imaginary}j"
