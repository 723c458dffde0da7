"""Format specifications, as in f"{x:.10f}". Digits are rounded exactly, and a half to even."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._number import Number

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>^=]))?(?P<sign>[-+ ]?)(?P<no_minus_zero>z?)(?P<alternate>#?)"
    r"(?P<zeros>0?)(?P<width>[0-9]*)(?P<separator>[,_]?)(?:\.(?P<precision>[0-9]+))?(?P<kind>.?)",
    re.DOTALL,
)
_DEFAULT_PRECISION = 6
# Below this power of ten the type g has an exponent.
_LEAST_FIXED = -4


@dataclass(frozen=True)
class _Specification:
    fill: str
    align: str
    sign: str
    no_minus_zero: str
    alternate: str
    zeros: str
    width: str
    separator: str
    precision: str
    kind: str

    def padded(self, text: str) -> str:
        return format(text, f"{self.fill or self.zeros or ' '}{self.align or '>'}{self.width}")

    def sign_of(self, is_negative: bool) -> str:
        return "-" if is_negative else self.sign.strip("-")


def formatted(x: Number, specification: str) -> str:
    """As `float` or `complex` with a precision or their types, and otherwise exact."""
    found = _SPECIFICATION.fullmatch(specification)
    if not found:
        raise ValueError(f"{specification!r} is no format specification")
    spec = _Specification(**found.groupdict(""))
    if spec.kind == "s":
        raise ValueError("a number has no format type 's', whose precision would cut it")
    if spec.kind not in "eEfFgG%" or not (spec.kind or spec.precision):
        return _exact(x, spec, specification)
    return _real(x, spec) if x.is_real else _complex(x, spec)


def _exact(x: Number, spec: _Specification, specification: str) -> str:
    """An integer as `int` formats it. Zeros and commas would change what any other form says."""
    others = (spec.no_minus_zero, spec.alternate, spec.zeros, spec.separator, spec.kind)
    if any(others) or spec.align == "=":
        fraction = x.as_fraction()
        if fraction is None or fraction.denominator != 1:
            raise ValueError(f"the format {specification!r} needs an integer, or a precision")
        return format(fraction.numerator, specification)
    text = repr(x)
    return spec.padded(text if text.startswith("-") else spec.sign_of(False) + text)


def _complex(z: Number, spec: _Specification) -> str:
    if spec.zeros or spec.fill == "0" or spec.align == "=" or spec.kind == "%":
        raise ValueError("a complex number takes no padding with zeros, no '=' and no '%'")
    part = replace(spec, width="", kind=spec.kind or "g")
    if not spec.kind and not z.real:
        return spec.padded(f"{_real(z.imag, part)}j")
    text = f"{_real(z.real, part)}{_real(z.imag, replace(part, sign='+'))}j"
    return spec.padded(text if spec.kind else f"({text})")


def _real(x: Number, spec: _Specification) -> str:
    whole, fraction, suffix = _parts(abs(x), spec)
    is_zero = not (whole + fraction).strip("0")
    sign = spec.sign_of(x < 0 and not (spec.no_minus_zero and is_zero))
    rest = ("." if fraction or spec.alternate else "") + fraction + suffix
    if (spec.align or ("=" if spec.zeros else ">")) != "=":
        return spec.padded(sign + _grouped(whole, spec.separator) + rest)
    # The padding stands after the sign, and zeros there are grouped too.
    fill, room = spec.fill or spec.zeros or " ", int(spec.width or 0) - len(sign + rest)
    if fill == "0":
        whole = whole.zfill(room - (room - 1) // 4 if spec.separator else room)
    return sign + _grouped(whole, spec.separator).rjust(room, fill) + rest


def _parts(size: Number, spec: _Specification) -> tuple[str, str, str]:
    """The digits before the point, those after it, and the exponent or the per cent sign."""
    precision = int(spec.precision or _DEFAULT_PRECISION)
    if spec.kind in ("f", "F", "%"):
        digits = _rounded(size, precision + 2 * (spec.kind == "%"))
        return *_split(digits, precision), spec.kind.strip("fF")
    is_general = spec.kind not in ("e", "E")
    count = max(precision, 1) if is_general else precision + 1
    digits, exponent = _significant(size, count)
    # Without a type, a digit must be left for after the point.
    if is_general and _LEAST_FIXED <= exponent < count - (not spec.kind):
        (whole, fraction), suffix = _split(digits, count - 1 - exponent), ""
    else:
        whole, fraction = digits[0], digits[1:]
        suffix = f"{'E' if spec.kind.isupper() else 'e'}{exponent:+}"
    if is_general and not spec.alternate:
        fraction = fraction.rstrip("0") or ("" if spec.kind or suffix else "0")
    return whole, fraction, suffix


def _rounded(size: Number, places: int) -> str:
    """The digits of the nearest multiple of 10^-places. Python would take quadratic time."""
    number = type(size)
    return repr(number(round(size * number(10) ** places)))


def _significant(size: Number, count: int) -> tuple[str, int]:
    """So many digits, and the power of ten of the first."""
    if not size:
        return _rounded(size, count).zfill(count), 0
    # Two digits leave at most one power of ten in doubt, so start below and go up.
    exponent = Decimal(size.digits(2)).adjusted() - 1
    while len(digits := _rounded(size, count - 1 - exponent)) > count:
        exponent += 1
    return digits, exponent


def _split(digits: str, places: int) -> tuple[str, str]:
    digits = digits.zfill(places + 1)
    return digits[: len(digits) - places], digits[len(digits) - places :]


def _grouped(digits: str, separator: str) -> str:
    ends = range((len(digits) - 1) % 3 + 1, len(digits) + 1, 3)
    return separator.join(digits[max(end - 3, 0) : end] for end in ends)
