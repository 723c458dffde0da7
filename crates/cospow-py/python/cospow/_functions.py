"""The functions of numbers and of expressions in letters."""

from collections.abc import Callable
from typing import Any, Protocol, cast, overload

from ._letters import Expression, applied
from ._number import Number

pi = Number("pi")
"""The number pi."""
I = Number("i")
"""The imaginary unit."""


class _Unary(Protocol):
    @overload
    def __call__(self, x: Expression) -> Expression: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, x: object) -> Number: ...


def _unary(function: Callable[[object], Any]) -> _Unary:
    return cast(_Unary, function)


def _operand(x: object) -> Number | Expression:
    return x if isinstance(x, Expression) else Number(x)


def _call(function: str, *arguments: object) -> Any:
    if any(isinstance(x, Expression) for x in arguments):
        return applied(("call", function, len(arguments)), *arguments)
    return Number(arguments[0])._call(function, *arguments[1:])


@_unary
def cos(x: object) -> Any:
    """The cosine of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("cos", x)


@_unary
def sin(x: object) -> Any:
    """The sine of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("sin", x)


@_unary
def tan(x: object) -> Any:
    """The tangent of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("tan", x)


@_unary
def cot(x: object) -> Any:
    """The cotangent of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("cot", x)


@_unary
def sec(x: object) -> Any:
    """The secant of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("sec", x)


@_unary
def csc(x: object) -> Any:
    """The cosecant of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return _call("csc", x)


@_unary
def acos(x: object) -> Any:
    """The angle with this cosine, in [0, pi]."""
    return _call("acos", x)


@_unary
def asin(x: object) -> Any:
    """The angle with this sine, in [-pi/2, pi/2]."""
    return _call("asin", x)


@_unary
def atan(x: object) -> Any:
    """The angle with this tangent, in (-pi/2, pi/2)."""
    return _call("atan", x)


@_unary
def acot(x: object) -> Any:
    """The angle with this cotangent, in (-pi/2, pi/2]."""
    return _call("acot", x)


@_unary
def asec(x: object) -> Any:
    """The angle with this secant, in [0, pi]."""
    return _call("asec", x)


@_unary
def acsc(x: object) -> Any:
    """The angle with this cosecant, in [-pi/2, pi/2]."""
    return _call("acsc", x)


def atan2(y: object, x: object) -> Any:
    """The angle of the point (x, y), in (-pi, pi]."""
    return _call("atan2", y, x)


@_unary
def exp(x: object) -> Any:
    """The exponential of i times an angle."""
    return _call("exp", x)


@_unary
def sqrt(x: object) -> Any:
    """The principal square root."""
    return _call("sqrt", x)


def root(x: object, n: int) -> Any:
    """The real n-th root where there is one, and otherwise the principal one."""
    return _call("root", x, n)


@_unary
def arg(x: object) -> Any:
    """The angle of a complex number, in (-pi, pi]."""
    return _call("arg", x)


@_unary
def degrees(x: object) -> Any:
    """An angle in degrees, as `math.degrees` gives it."""
    return _operand(x).degrees()


@_unary
def radians(x: object) -> Any:
    """So many degrees, in radians."""
    return _operand(x).radians()
