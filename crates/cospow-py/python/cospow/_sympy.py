"""Hands a SymPy expression over as its tree. Its text would be read with cospow's meanings."""

from __future__ import annotations

import sys
from collections.abc import Collection, Iterator
from itertools import count
from typing import Any

from ._errors import INEXACT

Step = tuple[str, str, int]

# SymPy's names, and cospow's where they differ.
_SAME = "cos sin tan cot sec csc acos asin atan acot asec acsc atan2 exp re im arg sign floor"
_SAME += " binomial factorial cosh sinh tanh coth sech csch chebyshevt chebyshevu zeta"
_FUNCTIONS = {name: name for name in _SAME.split()} | {
    "Abs": "abs",
    "Max": "max",
    "Min": "min",
    "ceiling": "ceil",
    "conjugate": "conj",
}
# What SymPy may know of a symbol, as a relation to 0.
_SIGNS = {
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}


def is_sympy(value: object) -> bool:
    """Whether it is an expression or a relation of SymPy, which is not imported for this."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def steps(question: Any, names: Collection[str]) -> list[Step]:
    """The tree in postfix order. Symbols among `names` have values."""
    return list(_Walk(question, names).question())


class _Walk:
    def __init__(self, question: Any, names: Collection[str]) -> None:
        self.sympy = sys.modules["sympy"]
        self.whole = question
        self.serials = count(1)
        self.functions = {getattr(self.sympy, theirs): own for theirs, own in _FUNCTIONS.items()}
        self.scope: dict[Any, Step] = {}
        spellings = [symbol.name for symbol in question.free_symbols if symbol.is_Symbol]
        if len(set(spellings)) < len(spellings):
            raise ValueError("two different symbols have the same name")
        for symbol in question.free_symbols:
            if symbol.is_Symbol:
                self.scope[symbol] = _name(symbol.name, names, spellings)

    def question(self) -> Iterator[Step]:
        if self.whole.is_Relational:
            yield from self.node(self.whole.lhs)
            yield from self.node(self.whole.rhs)
            yield "relation", self.whole.rel_op, 0
        else:
            yield from self.node(self.whole)
        # SymPy has already used what it knows of a symbol, so that must hold here too.
        loops = self.whole.atoms(self.sympy.Sum, self.sympy.Product)
        counts = {own for loop in loops for limit in loop.limits for own in limit.free_symbols}
        for symbol, name in self.scope.items():
            if name[0] == "free" and symbol not in counts:
                yield from _assumptions(symbol, name)
            elif name[0] == "free" and False in (symbol.is_positive, symbol.is_integer):
                raise ValueError(f"{symbol} must be able to stand for a positive integer")
            if symbol.is_even is not None and symbol.is_integer:
                yield from [name, ("number", str(int(symbol.is_odd)), 0), ("parity", "", 2)]

    def apply(self, operation: str, *operands: Any, text: str = "") -> Iterator[Step]:
        for operand in operands:
            yield from self.node(operand)
        yield operation, text, len(operands)

    def node(self, x: Any) -> Iterator[Step]:
        sympy = self.sympy
        constants = {sympy.pi: "pi", sympy.I: "i"}
        if x.is_Rational:
            yield "number", f"{x.p:x}/{x.q:x}", 0
        elif x.is_Float:
            raise TypeError(INEXACT)
        elif x.is_Symbol:
            yield self.scope[x]
        elif x.is_Atom and x in constants:
            yield constants[x], "", 0
        elif x is sympy.E:
            yield from self.apply("call", sympy.S.One, text="exp")
        elif x is sympy.GoldenRatio:
            yield from self.node((1 + sympy.sqrt(5)) / 2)
        elif x.is_Add:
            yield from self.apply("add", *x.args)
        elif x.is_Mul:
            yield from self.product(x.args)
        elif x.is_Pow and x.base is sympy.E:
            yield from self.apply("call", x.exp, text="exp")
        elif x.is_Pow:
            yield from self.apply("power", x.base, x.exp)
        elif x.func in self.functions:
            yield from self.apply("call", *x.args, text=self.functions[x.func])
        elif isinstance(x, sympy.Sum | sympy.Product):
            yield from self.loops(isinstance(x, sympy.Sum), x.function, x.limits)
        elif isinstance(x, sympy.CRootOf):
            coefficients = reversed(x.poly.all_coeffs())
            yield from self.apply("call", sympy.Integer(x.index + 1), *coefficients, text="rootof")
        elif isinstance(x, sympy.UnevaluatedExpr):
            yield from self.node(x.args[0])
        elif isinstance(x, sympy.AlgebraicNumber):
            yield from self.node(x.as_expr())
        else:
            raise ValueError(f"cospow does not have SymPy's {type(x).__name__}")

    def product(self, factors: tuple[Any, ...]) -> Iterator[Step]:
        """With the coefficient's denominator as a divisor, as an angle is typed."""
        if factors[0].is_Rational and factors[0].q > 1:
            top, bottom = factors[0].as_numer_denom()
            yield from self.apply("multiply", top, *factors[1:])
            yield from self.node(bottom)
            yield "divide", "", 2
        else:
            yield from self.apply("multiply", *factors)

    def loops(self, is_sum: bool, term: Any, limits: tuple[Any, ...]) -> Iterator[Step]:
        """The outermost limits come last. A range that runs backwards counts negatively."""
        if not limits:
            yield from self.node(term)
            return
        variable, first, last = limits[-1]
        length = last - first + 1
        whole = self.sympy.Dummy(integer=True, positive=True)
        letters = [own for own in length.free_symbols if self.scope[own][0] == "free"]
        if len(letters) == 1:
            length = length.subs(letters[0], whole)
        is_forwards = length.is_nonnegative or last is self.sympy.oo
        ranges = [(first, last)] + ([] if is_forwards else [(last + 1, first - 1)])
        for bounds in ranges:
            name: Step = ("bound", str(next(self.serials)), 0)
            yield name
            yield from self.node(bounds[0])
            yield from [("infinity", "", 0)] if last is self.sympy.oo else self.node(bounds[1])
            outer, self.scope = self.scope, {**self.scope, variable: name}
            yield from self.loops(is_sum, term, limits[:-1])
            self.scope = outer
            yield "sum" if is_sum else "product", "", 4
        if len(ranges) == 2:
            yield "subtract" if is_sum else "divide", "", 2


def _assumptions(symbol: Any, name: Step) -> Iterator[Step]:
    is_sparse = symbol.is_prime or symbol.is_composite or symbol.is_integer is False
    if symbol.is_real is False or is_sparse or (symbol.is_algebraic and not symbol.is_integer):
        raise ValueError(
            f"{symbol} must stand for the real or the whole numbers, or those of a sign"
        )
    if symbol.is_integer:
        yield from [name, ("whole", "", 1)]
    for fact, relation in _SIGNS.items():
        if getattr(symbol, f"is_{fact}"):
            yield from [name, ("sign", relation, 1)]


def _name(spelling: str, names: Collection[str], symbols: Collection[str]) -> Step:
    """As in a text, a keyword in another case serves unless a symbol is spelt like it."""
    others = [name for name in names if name.lower() == spelling.lower() and name not in symbols]
    if spelling in names or len(others) == 1:
        return "defined", spelling if spelling in names else others[0], 0
    if not spelling.isidentifier() or spelling in ("I", "pi"):
        raise ValueError(f"a formula cannot have a letter called {spelling}")
    return "free", spelling, 0
