"""The functions of numbers."""

from ._number import Number, apply

pi = Number("pi")
"""The number pi."""
I = Number("i")
"""The imaginary unit."""


def cos(x: object) -> Number:
    """The cosine of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("cos(a)", x)


def sin(x: object) -> Number:
    """The sine of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("sin(a)", x)


def tan(x: object) -> Number:
    """The tangent of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("tan(a)", x)


def cot(x: object) -> Number:
    """The cotangent of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("cot(a)", x)


def sec(x: object) -> Number:
    """The secant of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("sec(a)", x)


def csc(x: object) -> Number:
    """The cosecant of a rational multiple of pi, or of an angle such as acos(1/3)."""
    return apply("csc(a)", x)


def acos(x: object) -> Number:
    """The angle with this cosine, in [0, pi]."""
    return apply("acos(a)", x)


def asin(x: object) -> Number:
    """The angle with this sine, in [-pi/2, pi/2]."""
    return apply("asin(a)", x)


def atan(x: object) -> Number:
    """The angle with this tangent, in (-pi/2, pi/2)."""
    return apply("atan(a)", x)


def acot(x: object) -> Number:
    """The angle with this cotangent, in (-pi/2, pi/2]."""
    return apply("acot(a)", x)


def asec(x: object) -> Number:
    """The angle with this secant, in [0, pi]."""
    return apply("asec(a)", x)


def acsc(x: object) -> Number:
    """The angle with this cosecant, in [-pi/2, pi/2]."""
    return apply("acsc(a)", x)


def atan2(y: object, x: object) -> Number:
    """The angle of the point (x, y), in (-pi, pi]."""
    return apply("atan2(a, b)", y, x)


def exp(x: object) -> Number:
    """The exponential of i times an angle."""
    return apply("exp(a)", x)


def sqrt(x: object) -> Number:
    """The principal square root."""
    return apply("sqrt(a)", x)


def root(x: object, n: int) -> Number:
    """The real n-th root where there is one, and otherwise the principal one."""
    return apply("root(a, b)", x, n)
