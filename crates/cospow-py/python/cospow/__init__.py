"""Exact cosines and sines at rational multiples of pi.

>>> cos(pi/7) * cos(2*pi/7) * cos(4*pi/7)
-1/8
"""

from . import _core
from ._document import Finding, check
from ._errors import TooLargeError
from ._formula import Case, ClosedForm, Formula, Special
from ._functions import (
    I,
    acos,
    acot,
    acsc,
    arg,
    asec,
    asin,
    atan,
    atan2,
    cos,
    cot,
    csc,
    degrees,
    exp,
    pi,
    radians,
    root,
    sec,
    sin,
    sqrt,
    tan,
)
from ._latex import latex
from ._letters import Expression, Identity, decide, symbols
from ._number import Number
from ._questions import PowerMatrix, cheb, evaluate, matrix, zeta, zeta_exact
from ._solutions import Solution, Solutions, Value, solve

__version__ = _core.VERSION
__all__ = [
    "Case",
    "ClosedForm",
    "Expression",
    "Finding",
    "Formula",
    "I",
    "Identity",
    "Number",
    "PowerMatrix",
    "Solution",
    "Solutions",
    "Special",
    "TooLargeError",
    "Value",
    "acos",
    "acot",
    "acsc",
    "arg",
    "asec",
    "asin",
    "atan",
    "atan2",
    "cheb",
    "check",
    "cos",
    "cot",
    "csc",
    "decide",
    "degrees",
    "evaluate",
    "exp",
    "latex",
    "matrix",
    "pi",
    "radians",
    "root",
    "sec",
    "sin",
    "solve",
    "sqrt",
    "symbols",
    "tan",
    "zeta",
    "zeta_exact",
]
