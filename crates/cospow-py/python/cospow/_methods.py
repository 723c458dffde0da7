"""What numbers and expressions share: the methods that NumPy, SymPy and notebooks look for."""

from __future__ import annotations

from typing import Any, TypeVar

from ._formula import Formula

T = TypeVar("T", bound="Methods")


class Methods:
    """`numpy.cos` calls the method `cos` of each object in an array, and so on."""

    __slots__ = ()

    def simplest(self) -> Formula:
        raise NotImplementedError

    def _call(self: T, function: str, *others: object) -> T:
        raise NotImplementedError

    def _scaled(self: T, factor: str) -> T:
        raise NotImplementedError

    def cos(self: T) -> T:
        """The cosine."""
        return self._call("cos")

    def sin(self: T) -> T:
        """The sine."""
        return self._call("sin")

    def tan(self: T) -> T:
        """The tangent."""
        return self._call("tan")

    def arccos(self: T) -> T:
        """The angle with this cosine."""
        return self._call("acos")

    def arcsin(self: T) -> T:
        """The angle with this sine."""
        return self._call("asin")

    def arctan(self: T) -> T:
        """The angle with this tangent."""
        return self._call("atan")

    def exp(self: T) -> T:
        """The exponential."""
        return self._call("exp")

    def sqrt(self: T) -> T:
        """The principal square root."""
        return self._call("sqrt")

    def cbrt(self: T) -> T:
        """The cube root, which is real for a real number."""
        return self._call("cbrt")

    def conjugate(self: T) -> T:
        """The complex conjugate."""
        return self._call("conj")

    def arg(self: T) -> T:
        """The angle to the positive real axis, in (-pi, pi]."""
        return self._call("arg")

    def __abs__(self: T) -> T:
        """The absolute value."""
        return self._call("abs")

    def arctan2(self: T, x: object) -> T:
        """The angle of the point (x, self)."""
        return self._call("atan2", x)

    def degrees(self: T) -> T:
        """The angle in degrees."""
        return self._scaled("180/pi")

    def radians(self: T) -> T:
        """So many degrees, in radians."""
        return self._scaled("pi/180")

    rad2deg, deg2rad = degrees, radians

    def _repr_latex_(self) -> str:
        return self.simplest()._repr_latex_()

    def _latex(self, printer: object = None) -> str:
        return self.simplest().latex

    def _sympy_(self) -> Any:
        return self.simplest()._sympy_()
