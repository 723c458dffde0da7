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
    asec,
    asin,
    atan,
    atan2,
    cos,
    cot,
    csc,
    exp,
    pi,
    root,
    sec,
    sin,
    sqrt,
    tan,
)
from ._functions import arg as arg
from ._functions import degrees as degrees
from ._functions import radians as radians
from ._latex import latex as latex
from ._letters import Expression, decide
from ._letters import Identity as Identity
from ._letters import symbols as symbols
from ._number import Number
from ._questions import PowerMatrix, cheb, evaluate, matrix, zeta, zeta_exact
from ._solutions import Solution, Solutions, Value
from ._solutions import solve as solve

__version__ = _core.VERSION
# A newer name that math, NumPy or SymPy has too is left out, so that `import *` goes on sparing theirs.
__all__ = [
    "Case",
    "ClosedForm",
    "Expression",
    "Finding",
    "Formula",
    "I",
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
    "evaluate",
    "exp",
    "matrix",
    "pi",
    "root",
    "sec",
    "sin",
    "sqrt",
    "tan",
    "zeta",
    "zeta_exact",
]
