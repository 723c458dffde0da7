"""LaTeX for any answer, and for vectors and matrices of them."""

from __future__ import annotations

from typing import Any

from ._letters import truth_latex
from ._number import Number


def latex(x: Any) -> str:
    r"""LaTeX without dollars. A list or an array is a column, and a list of lists a matrix.

    >>> print(latex([[1, 0], [0, sqrt(2)]]))
    \begin{pmatrix} 1 & 0 \\ 0 & \sqrt{2} \end{pmatrix}
    """
    if hasattr(x, "_latex"):
        return str(x._latex(None))
    if isinstance(x, bool):
        return truth_latex(x)
    x = x.tolist() if hasattr(x, "tolist") else x
    if not isinstance(x, list | tuple):
        return Number(x).simplest().latex
    rows = [row if _is_row(row) else [row] for row in x]
    if len({len(row) for row in rows}) > 1:
        raise ValueError("the rows of a matrix must have one length")
    body = r" \\ ".join(" & ".join(map(latex, row)) for row in rows)
    return rf"\begin{{pmatrix}} {body} \end{{pmatrix}}"


def _is_row(x: object) -> bool:
    return isinstance(x, list | tuple) or getattr(x, "ndim", 0) > 0
