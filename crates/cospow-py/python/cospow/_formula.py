"""Written forms, and closed forms in n."""

import operator
import re
from dataclasses import dataclass
from typing import Any

from . import _core

_UNCALLED_WORD = re.compile(r"\b[^\W\d]\w*\b(?!\()")


class Formula(str):
    """A formula as plain text. A notebook typesets it, and `sympy.sympify` takes it."""

    latex: str
    """The formula in LaTeX, without dollars."""
    _for_sympy: str

    @classmethod
    def _of(cls, texts: list[str]) -> "Formula":
        formula = cls(texts[0])
        formula.latex, formula._for_sympy = texts[1:]
        return formula

    def _repr_latex_(self) -> str:
        return f"${self.latex}$"

    def _latex(self, printer: object = None) -> str:
        return self.latex

    def _sympy_(self) -> Any:
        import sympy

        # SymPy has its own meaning for letters such as N and S.
        words = set(_UNCALLED_WORD.findall(self._for_sympy)) - {"I", "Integer", "pi"}
        letters = {word: sympy.Symbol(word) for word in words}
        return sympy.sympify(eval(self._for_sympy, vars(sympy) | letters))


@dataclass(frozen=True)
class Special:
    """The formula at values of other letters that the general one leaves out."""

    point: tuple[tuple[str, Formula], ...]
    """Letters with their values."""
    counter: str | None
    """The letter in those values that stands for any integer."""
    formula: Formula


@dataclass(frozen=True)
class Case:
    """The formula for the n that are `residue` modulo `modulus`, from `first` on."""

    modulus: int
    residue: int
    first: int
    condition: str
    """Those n in words."""
    formula: Formula | None
    """None where a term has a pole."""
    nonzero: tuple[Formula, ...] = ()
    """The formula leaves out the values of other letters at which one of these is 0."""
    special: tuple[Special, ...] = ()
    """The formulas at such values, as far as they were found."""
    remarks: tuple[str, ...] = ()
    """The last two in words."""

    @classmethod
    def _of(cls, parts: "_core._Case") -> "Case":
        formula, nonzero, special, remarks = parts[4:]
        specials = (
            Special(tuple((x, Formula._of(y)) for x, y in point), counter, Formula._of(value))
            for point, counter, value in special
        )
        return cls(
            *parts[:4],
            Formula._of(formula) if formula else None,
            tuple(map(Formula._of, nonzero)),
            tuple(specials),
            tuple(remarks),
        )

    def __str__(self) -> str:
        line = f"{self.formula or 'undefined'}, for {self.condition}"
        return "\n# ".join([line, *self.remarks])


@dataclass(frozen=True)
class ClosedForm:
    """A sum or product up to n, as one formula for each residue class of n."""

    variable: str
    cases: tuple[Case, ...]
    variables: tuple[str, ...] = ()
    """The other letters."""

    def at(self, n: int) -> Any:
        """The value at n: a `Number`, or an `Expression` in the other letters.

        >>> evaluate("sum(k=1..n-1, sin(k*pi/n))").at(6)
        2 + sqrt(3)
        """
        # That module is built on this one.
        from ._letters import Question, answer_of, check_letters

        check_letters(self.variables)
        for case in self.cases:
            if operator.index(n) >= case.first and n % case.modulus == case.residue:
                if case.formula is None:
                    raise ZeroDivisionError(f"a term has a pole, for {case.condition}")
                # Apart, so that a letter in the other case does not take the value.
                name = re.compile(rf"\b{re.escape(self.variable)}\b")
                return answer_of(Question(name.sub(f"({n:d})", case.formula), {}, False))
        raise ValueError(f"no case of the closed form holds {self.variable} = {n}")

    def __repr__(self) -> str:
        return "\n".join(map(str, self.cases))

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"

    def _latex(self, printer: object = None) -> str:
        rows = (
            (case.formula.latex if case.formula else r"\text{undefined}")
            + rf" & \text{{for {case.condition}}}".replace(">=", r"}\ge\text{")
            + "".join(rf",\ {divisor.latex} \ne 0" for divisor in case.nonzero)
            for case in self.cases
        )
        return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
