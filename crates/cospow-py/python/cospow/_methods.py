"""What numbers and expressions share: the methods that NumPy, SymPy and notebooks look for."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._formula import Formula

if TYPE_CHECKING:
    from typing_extensions import Self


class Methods:
    """`numpy.cos` calls the method `cos` of each object in an array, and so on."""

    __slots__ = ()

    def simplest(self) -> Formula:
        raise NotImplementedError

    def _call(self, function: str, *others: object) -> Self:
        raise NotImplementedError

    def _scaled(self, factor: str) -> Self:
        raise NotImplementedError

    def cos(self) -> Self:
        """The cosine."""
        return self._call("cos")

    def sin(self) -> Self:
        """The sine."""
        return self._call("sin")

    def tan(self) -> Self:
        """The tangent."""
        return self._call("tan")

    def arccos(self) -> Self:
        """The angle with this cosine."""
        return self._call("acos")

    def arcsin(self) -> Self:
        """The angle with this sine."""
        return self._call("asin")

    def arctan(self) -> Self:
        """The angle with this tangent."""
        return self._call("atan")

    def exp(self) -> Self:
        """The exponential."""
        return self._call("exp")

    def sqrt(self) -> Self:
        """The principal square root."""
        return self._call("sqrt")

    def cbrt(self) -> Self:
        """The cube root, which is real for a real number."""
        return self._call("cbrt")

    def conjugate(self) -> Self:
        """The complex conjugate."""
        return self._call("conj")

    def arg(self) -> Self:
        """The angle to the positive real axis, in (-pi, pi]."""
        return self._call("arg")

    def __abs__(self) -> Self:
        """The absolute value."""
        return self._call("abs")

    def arctan2(self, x: object) -> Self:
        """The angle of the point (x, self)."""
        return self._call("atan2", x)

    def degrees(self) -> Self:
        """The angle in degrees."""
        return self._scaled("180/pi")

    def radians(self) -> Self:
        """So many degrees, in radians."""
        return self._scaled("pi/180")

    rad2deg, deg2rad = degrees, radians

    def _repr_latex_(self) -> str:
        return self.simplest()._repr_latex_()

    def _latex(self, printer: object = None) -> str:
        return self.simplest().latex

    def _sympy_(self) -> Any:
        return self.simplest()._sympy_()
