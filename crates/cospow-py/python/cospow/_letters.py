"""Expressions in letters, and the verdicts on comparisons."""

from __future__ import annotations

import cmath
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational
from typing import Any, TypeAlias, final

from . import _core, _sympy
from ._errors import INEXACT, TooLargeError
from ._formula import Formula
from ._methods import Methods
from ._number import Number, question_of

# An operation, or an operand, in postfix order.
Step: TypeAlias = "_sympy.Step | Number | Expression"
_Method: TypeAlias = Callable[["Expression", object], "Expression"]

_MAX_STEPS = 100_000


@dataclass(frozen=True)
class Question:
    """All that an answer depends on."""

    asked: str | Sequence[Step]
    names: dict[str, Number]
    in_degrees: bool

    @classmethod
    def of(cls, question: object, keywords: Mapping[str, object]) -> Question:
        names = dict(keywords)
        # Any other value of that keyword is the value of a name.
        in_degrees = isinstance(names.get("degrees"), bool) and bool(names.pop("degrees"))
        values = {name: Number(x) for name, x in names.items()}
        if not isinstance(question, Expression):
            return cls(question_of(question, names), values, in_degrees)
        if in_degrees:
            raise ValueError("the angles of an Expression have already been read")
        return cls(question._with(values), {}, False)

    def parts(self) -> tuple[_core._Question, list[tuple[str, _core.Exact]], bool]:
        names = [(name, x._value) for name, x in self.names.items()]
        if isinstance(self.asked, str):
            return self.asked, names, self.in_degrees
        steps = [step if isinstance(step, tuple) else step._value for step in self.asked]
        return steps, names, self.in_degrees

    def answer(self) -> _core._Answer:
        return _core.ask(*self.parts())


def _operator(step: _sympy.Step) -> tuple[_Method, _Method]:
    """The methods for an expression on the left and on the right."""

    def combine(a: object, b: object) -> Expression:
        if not (_is_operand(a) and _is_operand(b)):
            return NotImplemented  # type: ignore[no-any-return]
        return applied(step, a, b)

    return combine, lambda self, other: combine(other, self)


@final
class Expression(Methods):
    """An expression in letters, from text or from SymPy. Keywords are as for `evaluate`.

    It has the operators of a number. `==` is true or false as `decide` is, and so there is no hash.

    >>> f = Expression("cos(x)^4 - sin(x)^4")
    >>> f, f.expanded(), (2*f).subs(x=pi/8)
    (cos(2*x), '2*cos(x)^2 - 1', sqrt(2))
    """

    __slots__ = ("_question", "_value")
    _question: Question
    _value: _core.Letters

    def __new__(cls, question: object, /, **names: object) -> Expression:
        asked = Question.of(question, names)
        return cls._of(asked, asked.answer())

    @classmethod
    def _of(cls, question: Question, answer: object) -> Expression:
        if not isinstance(answer, _core.Letters):
            raise ValueError("that is no expression in letters; use cospow.evaluate")  # noqa: TRY004
        expression = super().__new__(cls)
        expression._question, expression._value = question, answer
        return expression

    @property
    def variables(self) -> tuple[str, ...]:
        """The letters, in the order of the alphabet."""
        return tuple(self._value.variables())

    def simplest(self) -> Formula:
        """The form that is easiest to read, which is also the `repr`."""
        return Formula._of(self._value.form("simplest"))

    def reduced(self) -> Formula:
        """Multiple angles, with no product or power of them."""
        return Formula._of(self._value.form("reduced"))

    def expanded(self) -> Formula:
        """Single angles, in one function if that can be."""
        return Formula._of(self._value.form("expanded"))

    def nonzero(self) -> list[Formula]:
        """The question is undefined where one of these is 0, and the simplest form may not be."""
        return [Formula._of(texts) for texts in self._value.nonzero()]

    def left_out(self) -> list[Formula]:
        """The simplest form of a sum or product is undefined where one of these is 0."""
        return [Formula._of(texts) for texts in self._value.left_out()]

    def subs(self, /, **values: object) -> Any:
        """With numbers or expressions for letters, all at once. Without letters it is a `Number`."""
        return answer_of(Question(self._with(values), {}, False))

    def _with(self, values: Mapping[str, object]) -> list[Step]:
        for letter in values.keys() - self.variables:
            raise ValueError(f"the expression has no letter {letter}")
        if not values:
            return _steps(self)
        step = ("substitute", " ".join(values), 1 + len(values))
        return _postfix(step, [self, *values.values()])

    def _call(self, function: str, *others: object) -> Expression:
        return applied(("call", function, 1 + len(others)), self, *others)

    def _scaled(self, factor: str) -> Expression:
        return self * Number(factor)

    __add__, __radd__ = _operator(("then", "+", 2))
    __sub__, __rsub__ = _operator(("then", "-", 2))
    __mul__, __rmul__ = _operator(("then", "*", 2))
    __truediv__, __rtruediv__ = _operator(("then", "/", 2))
    __pow__, __rpow__ = _operator(("power", "", 2))

    def __neg__(self) -> Expression:
        return applied(("negate", "", 1), self)

    def __pos__(self) -> Expression:
        return self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float | complex):
            # As with a number, it counts as the exact value of its bits.
            if not cmath.isfinite(other):
                return False
            other = Number(Fraction(other.real)) + Number("i") * Fraction(other.imag)
        if not _is_operand(other):
            return NotImplemented
        answer = Question(_postfix(("relation", "==", 0), [self, other]), {}, False).answer()
        return isinstance(answer, _core.Truth) and answer.holds

    __hash__ = None  # type: ignore[assignment]

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        return str(self.simplest())

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (self._question,)


def _is_operand(x: object) -> bool:
    if isinstance(x, float | complex):
        raise TypeError(INEXACT)
    return isinstance(x, Expression | Number | Rational)


def _steps(x: object) -> list[Step]:
    """The steps of an expression that was built of others, so that a pickle does not nest."""
    if not isinstance(x, Expression):
        if not isinstance(x, str) and not _sympy.is_sympy(x):
            return [Number(x)]
        return _steps(answer_of(Question.of(x, {})))
    asked = x._question.asked
    is_built = not isinstance(asked, str) and not isinstance(asked[0], tuple)
    return list(asked) if is_built else [x]  # type: ignore[arg-type]


def _postfix(step: _sympy.Step, operands: Iterable[object]) -> list[Step]:
    steps = [*(own for x in operands for own in _steps(x)), step]
    if len(steps) > _MAX_STEPS:
        raise TooLargeError(f"an expression is built in at most {_MAX_STEPS} steps")
    return steps


def applied(step: _sympy.Step, *operands: object) -> Expression:
    """An operation on operands, of which one has letters."""
    return _unpickled(Question(_postfix(step, operands), {}, False))


def answer_of(question: Question) -> Number | Expression:
    answer = question.answer()
    return Number(answer) if isinstance(answer, _core.Exact) else Expression._of(question, answer)


def check_letters(names: Iterable[str]) -> None:
    """Refuses a name that a text would not read as that letter."""
    for name in names:
        try:
            answer = _core.ask(name, []) if name.isidentifier() else None
        except ValueError:
            answer = None
        spellings = answer.variables() if isinstance(answer, _core.Letters) else []
        # A Greek letter is spelled out.
        if spellings != [name] and not (len(name) == len(spellings) == 1):
            raise ValueError(f"{name!r} is not read as one letter, as x, theta and a_1 are")


def symbols(names: str) -> Any:
    """Real letters, separated by spaces or commas: an `Expression`, or a tuple of several.

    >>> x, y = symbols("x y")
    >>> cos(x)*cos(y) - sin(x)*sin(y) == cos(x + y)
    True
    """
    spellings = names.replace(",", " ").split() or [names]
    check_letters(spellings)
    letters = tuple(map(Expression, spellings))
    return letters if len(letters) > 1 else letters[0]


def _unpickled(question: Question) -> Expression:
    return Expression._of(question, question.answer())


@dataclass(frozen=True)
class Identity:
    """The verdict on a comparison. It is true or false as the comparison is."""

    holds: bool
    variables: tuple[str, ...]
    witness: dict[str, Number]
    """If it fails, the values of the variables at a point where it does."""

    def __bool__(self) -> bool:
        return self.holds

    def _latex(self, printer: object = None) -> str:
        point = r",\ ".join(f"{letter_latex(x)} = {y._latex()}" for x, y in self.witness.items())
        return truth_latex(self.holds) + (rf"\text{{, for }} {point}" if point else "")


def letter_latex(name: str) -> str:
    return Expression(name)._latex()


def truth_latex(holds: bool) -> str:
    return rf"\text{{{str(holds).lower()}}}"


def decide(question: object, /, **names: object) -> Identity:
    """Proves a comparison for all values of its letters, or refutes it with exact values.

    A `ValueError` says that neither succeeded. Keywords are as for `evaluate`.

    >>> decide("sqrt(1 - cos(x)^2) = sin(x)").witness
    {'x': -pi/2}
    """
    answer = Question.of(question, names).answer()
    if not isinstance(answer, _core.Truth):
        raise ValueError("that is no comparison; use cospow.evaluate")  # noqa: TRY004
    witness = dict(zip(answer.variables, map(Number, answer.witness), strict=False))
    return Identity(answer.holds, tuple(answer.variables), witness)
