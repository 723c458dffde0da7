from pathlib import Path
from typing import TypeAlias, final

MAX_DOCUMENT: int
VERSION: str
_Special: TypeAlias = tuple[list[tuple[str, list[str]]], str | None, list[str]]
_Case: TypeAlias = tuple[
    int, int, int, str, list[str] | None, list[list[str]], list[_Special], list[str]
]

@final
class Exact:
    def __new__(cls, fraction: str) -> Exact: ...
    def fraction(self) -> list[str] | None: ...
    def is_real(self) -> bool: ...
    def form(self, in_square_roots: bool) -> list[str]: ...
    def digits(self, count: int) -> list[str]: ...
    def minpoly(self) -> list[str]: ...
    def conjugates(self) -> list[Exact]: ...

@final
class Letters:
    def variables(self) -> list[str]: ...
    def form(self, name: str) -> list[str]: ...
    def nonzero(self) -> list[list[str]]: ...
    def left_out(self) -> list[list[str]]: ...

@final
class Truth:
    holds: bool
    variables: list[str]
    witness: list[str]

_Solution: TypeAlias = tuple[Exact, Exact | None, bool, list[str]]

@final
class Solved:
    variable: str
    solutions: list[_Solution]
    is_identity: bool
    not_real: int | None
    complex: list[_Solution]
    text: str

@final
class Values:
    variables: list[str]
    cases: list[tuple[Exact | None, list[list[_Solution]]]]

@final
class Found:
    file: str
    line: int
    verdict: str
    formula: str
    hypotheses: list[str]
    message: str
    witness: list[tuple[str, str]]
    sides: tuple[str, str] | None
    part: str | None
    pattern: str | None
    tried: int | None

_Answer: TypeAlias = Exact | Letters | Truth | Solved | Values | tuple[str, list[_Case], list[str]]

def ask(
    question: str | list[tuple[str, str, int]],
    names: list[tuple[str, Exact]],
    in_degrees: bool = False,
) -> _Answer: ...
def solve(
    question: str | list[tuple[str, str, int]],
    names: list[tuple[str, Exact]],
    in_degrees: bool,
    with_complex: bool,
) -> Solved: ...
def check_document(name: str, bytes: bytes, folder: Path, inline: bool) -> list[Found]: ...
def matrix(
    level: int, power: int, sine: bool
) -> tuple[int, list[str], list[str], list[list[int]]]: ...
def chebyshev(index: str) -> list[str]: ...
def zeta_digits(s: str, a: str, count: int, level: int | None) -> list[str]: ...
def zeta_exact(s: str, a: str) -> str | None: ...
