"""The solutions of equations, and the values of an expression at them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from . import _core
from ._formula import Formula
from ._letters import Question, letter_latex
from ._number import Number


@dataclass(frozen=True)
class Solution:
    """A number, or the family of all `value + k*period` for whole k. Angles are in radians."""

    value: Number
    period: Number | None
    one_sided: bool
    """Whether a bound leaves only the members for k >= 0."""
    formula: Formula
    """The number or the general member, as the command writes it."""

    @classmethod
    def _of(cls, parts: _core._Solution) -> Solution:
        value, period, one_sided, texts = parts
        return cls(Number(value), _optional(period), one_sided, Formula._of(texts))

    def __repr__(self) -> str:
        return str(self.formula)

    def _latex(self, printer: object = None) -> str:
        return self.formula.latex


@dataclass(frozen=True)
class Solutions:
    """All real solutions of an equation. It iterates over its `solutions`."""

    variable: str
    solutions: tuple[Solution, ...]
    is_identity: bool
    """Whether the equation holds wherever it is defined. No solutions are listed then."""
    not_real: int | None
    """For a polynomial, how many different roots are not real."""
    complex: tuple[Solution, ...]
    """Those of them that have an exact form, if `solve` was asked for them."""
    text: str

    @classmethod
    def _of(cls, solved: _core.Solved) -> Solutions:
        real, others = (tuple(map(Solution._of, own)) for own in (solved.solutions, solved.complex))
        return cls(solved.variable, real, solved.is_identity, solved.not_real, others, solved.text)

    def __iter__(self) -> Iterator[Solution]:
        if self.is_identity:
            raise ValueError("the equation is an identity, so its solutions cannot be listed")
        return iter(self.solutions)

    def __bool__(self) -> bool:
        return self.is_identity or bool(self.solutions)

    def __repr__(self) -> str:
        return self.text

    def _latex(self, printer: object = None) -> str:
        lines = [f"{letter_latex(self.variable)} = {x._latex()}" for x in self.solutions]
        return r" \text{ or } ".join(lines) or rf"\text{{{self.text}}}"


@dataclass(frozen=True)
class Value:
    """One of several values that conditions leave to an expression."""

    value: Number | None
    """None where the expression is undefined."""
    places: tuple[dict[str, Solution], ...]
    """The values of the letters at which it has that value."""

    def _latex(self, printer: object = None) -> str:
        return r"\text{undefined}" if self.value is None else self.value._latex()


def values(answer: _core.Values) -> list[Value]:
    def place(parts: list[_core._Solution]) -> dict[str, Solution]:
        return dict(zip(answer.variables, map(Solution._of, parts), strict=True))

    return [Value(_optional(value), tuple(map(place, places))) for value, places in answer.cases]


def _optional(value: _core.Exact | None) -> Number | None:
    return None if value is None else Number(value)


def solve(equation: object, /, *, complex: bool = False, **names: object) -> Solutions:
    """Solves a polynomial or trigonometric equation in one letter, from text or from SymPy.

    An expression alone is to be 0. Keywords are as for `evaluate`.

    >>> solve("sin 3x = cos 2x")
    x = pi/10 + 2*pi*k/5
    >>> [root.value for root in solve("x^2 = a", a=2)]
    [-sqrt(2), sqrt(2)]
    """
    return Solutions._of(_core.solve(*Question.of(equation, names).parts(), complex))
