"""Format specifications, as in f"{x:.10f}"."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._number import Number

# The end of a specification. A fill character is followed by an alignment, and so is not found.
_END = re.compile(r"(?:\.([0-9]+))?([eEfFgG%]?)\Z")
_LAYOUT = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>^]))?(?P<sign>[-+ ]?)(?P<width>[1-9][0-9]*)?", re.DOTALL
)
_DEFAULT_PRECISION = 6


def formatted(x: Number, specification: str) -> str:
    """Digits where a precision or a type of float is given, and otherwise the simplest form."""
    end = _END.search(specification)
    if specification.endswith("s"):
        raise ValueError("a number has no format type 's', whose precision would cut it")
    if not end or not end[0]:
        return _exact(x, specification)
    precision, kind = int(end[1] or _DEFAULT_PRECISION), end[2] or "g"
    if kind in "fF%":
        places = precision + 2 * (kind == "%")
        # Through our own text, since Python converts a long integer in quadratic time.
        value = Decimal(f"{type(x)(round(x * type(x)(10) ** places))!r}e-{places}")
    elif kind in "eE" and not x:
        value = Decimal(f"0e-{precision}")
    else:
        value = Decimal(x._as_real().digits(max(precision + (kind in "eE"), 1)))
    # The value has just the digits that are shown, so Decimal only lays them out.
    return format(value, f"{specification[: end.start()]}.{precision}{kind}")


def _exact(x: Number, specification: str) -> str:
    """An integer as `int` formats it. Zeros and commas would change what any other form says."""
    layout = _LAYOUT.fullmatch(specification)
    if layout:
        text = repr(x)
        sign = "" if text.startswith("-") else layout["sign"].strip("-")
        padding = f"{layout['fill'] or ' '}{layout['align'] or '>'}{layout['width'] or ''}"
        return format(sign + text, padding)
    fraction = x.as_fraction()
    if fraction is None or fraction.denominator != 1:
        raise ValueError(f"the format {specification!r} needs an integer, or a precision")
    return format(fraction.numerator, specification)
