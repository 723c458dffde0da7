"""The benchmark jobs in FLINT and Arb, through python-flint.

`cargo xtask bench --peers` runs this with the path of a request. Each formulation prints
`label;seconds;digest`, once on one thread and once on all, and the fastest of a label counts.
Conversions into and out of FLINT's own form are not timed.
"""

import json
import os
import sys
import time
import timeit
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

from flint import acb, arb, ctx, fmpq, fmpz_mat, fmpz_mpoly_ctx, fmpz_poly

T = TypeVar("T")
PORTED = "ours on FLINT"
X = fmpz_poly([0, 1])


def horner(coefficients: Iterable[Any], point: int, modulus: int) -> int:
    value = 0
    for coefficient in reversed(list(coefficients)):
        value = (value * point + int(coefficient)) % modulus
    return value


def digest(coefficients: Iterable[Any]) -> int:
    return horner(coefficients, 1000003, 2**61 - 1)


def measure(label: str, job: Callable[[], T], check: Callable[[T], int]) -> None:
    for threads in sorted({1, os.cpu_count() or 1}):
        ctx.threads = threads
        timer = timeit.Timer(job)
        count = next(2**k for k in range(40) if timer.timeit(2**k) >= 0.1)
        print(f"{label};{min(timer.repeat(9, count)) / count};{check(job())}")


def fold(f: fmpz_poly, m: int) -> fmpz_poly:
    """f modulo x^m + 1, for a degree below 2m."""
    return f.truncate(m) - f.right_shift(m)


def power(base: fmpz_poly, exponent: int, m: int) -> fmpz_poly:
    result = base
    for bit in bin(exponent)[3:]:
        result = fold(result * result, m)
        if bit == "1":
            result = fold(result * base, m)
    return result


def row(n: int, r: int) -> None:
    """2cos(t) is (1 + x) / sqrt(x) for x = exp(2it), and x^(N/2) = -1."""
    m = 2 ** (n - 1)

    def entries(f: fmpz_poly, shift: int) -> int:
        indices = range((r + 1) // 2, (r + 1 + m) // 2)
        return digest((-1) ** (k // m % 2) * int(f[k % m]) >> shift for k in indices)

    def sweeps() -> fmpz_poly:
        """Twice the power. A multiple of x^m + 1 makes each division exact."""
        f, modulus = fmpz_poly([2]), X**m + 1
        for _ in range(-r):
            f = (f - modulus * (f(-1) // 2)) // (X + 1)
        return f

    if r > 0:
        measure("FLINT", lambda: power(X + 1, r, m), lambda f: entries(f, 0))
    elif n <= 12:
        doubled_inverse = fmpz_poly([(-1) ** k for k in range(m)])
        measure(PORTED, sweeps, lambda f: entries(f, 0))
        measure(PORTED, lambda: power(doubled_inverse, -r, m), lambda f: entries(f, -r - 1))


def product(n: int, p: int, w: int, a: list[int], b: list[int]) -> None:
    """Times one product of the elements' length. The field product needs a second one."""
    if n & (n - 1):
        return
    f, g = fmpz_poly(a), fmpz_poly(b)

    def check(fg: fmpz_poly) -> int:
        # An element is f(x) + f(1/x) - f(0).
        z = pow(w, -1, p)
        (fw, fz), (gw, gz) = ([horner(v, x, p) for x in (w, z)] for v in (a, b))
        direct = horner(fg.coeffs(), w, p) + horner(fg.coeffs(), z, p)
        constants = a[0] * b[0] - a[0] * (gw + gz) - b[0] * (fw + fz)
        return (direct + fw * gz + fz * gw + constants) % p

    measure("FLINT", lambda: f * g, check)


def relative_norm(f: fmpz_poly, conjugate: fmpz_poly, m: int) -> fmpz_poly:
    return fmpz_poly(fold(f * conjugate, m).coeffs()[::2])


def adjugate(f: fmpz_poly, m: int) -> tuple[fmpz_poly, int]:
    """The polynomial whose product with f is an integer modulo x^m + 1, and that integer."""
    if f.degree() < 1:
        return fmpz_poly([1]), int(f[0])
    conjugate = f(-X)
    lower, norm = adjugate(relative_norm(f, conjugate, m), m // 2)
    return fold(conjugate * lower.inflate(2), m), norm


def inverse(n: int, p: int, w: int, a: list[int], _: list[int]) -> None:
    if n & (n - 1):
        return
    f = fmpz_poly(a + [0] + [-c for c in reversed(a[1:])])
    measure(
        PORTED,
        lambda: adjugate(f, n),
        lambda pair: horner(pair[0].coeffs(), w, p) * pow(pair[1], -1, p) % p,
    )


def minpoly(n: int) -> None:
    measure("FLINT", lambda: fmpz_poly.cos_minpoly(2 * n), lambda f: digest(f.coeffs()))


def chebyshev(n: int) -> None:
    measure("FLINT", lambda: fmpz_poly.chebyshev_t(2 ** (n - 1)), lambda f: digest(f.coeffs()))


def determinant(rows: list[list[int]]) -> None:
    d = len(rows)
    angles = (min(k, 8 * d - k) for k in (pow(5, a, 8 * d) for a in range(d)))
    first = fmpz_poly(
        [rows[0][k // 2] if k < 2 * d else -rows[0][2 * d - 1 - k // 2] for k in angles]
    )

    def tower() -> int:
        f, m = first, d
        while m > 1:
            f, m = relative_norm(f, f(-X), m), m // 2
        return int(f[0])

    measure("FLINT", fmpz_mat(rows).det, lambda value: digest([value]))
    measure(PORTED, tower, lambda value: digest([value]))


def leading(z: acb, places: int) -> int:
    return digest((part * 10 ** (places - 5)).floor().unique_fmpz() for part in (z.real, z.imag))


def approximant(n: int, places: int) -> None:
    """One sine a term: a recurrence would blow up the radii of the balls."""
    ctx.dps = places + 5

    def job() -> acb:
        angles = range(1, 2 ** (n - 1), 2)
        total = sum((arb.sin_pi_fmpq(fmpq(k, 2**n)) ** -3 for k in angles), arb(0))
        return acb(total * (arb.pi() / 2**n) ** 3 * 8 / 7)

    measure("Arb", job, lambda z: leading(z, places))


def zeta(places: int) -> None:
    ctx.dps = places
    start = time.perf_counter()
    z = acb(2, 3).zeta()
    print(f"Arb;{time.perf_counter() - start};{leading(z, places)}")


def printed_cold(value: Callable[[], arb], places: int) -> None:
    """The fresh processes take turns with one thread and with all."""
    ctx.dps = places + 5
    ctx.threads = (os.cpu_count() or 1) if int(os.environ["COSPOW_RUN"]) % 2 else 1
    start = time.perf_counter()
    text = value().str(places, radius=False)
    print(f"Arb;{time.perf_counter() - start};{digest(text[:-5].encode())}")


def zeta_digits(s: int, places: int) -> None:
    printed_cold(arb(s).zeta, places)


def height(power: int) -> None:
    """With the fewest bits, in steps of four, at which Arb's ball shows 30 digits."""
    s = acb(0.5, 10**power)
    ctx.prec = 100
    while s.zeta().rel_accuracy_bits() < 100:
        ctx.prec += 4
    measure("Arb", s.zeta, lambda z: leading(z, 30))


def hurwitz(places: int) -> None:
    printed_cold(lambda: arb(3).zeta(arb(1) / 7), places)


def cosine_digits(n: int, places: int) -> None:
    printed_cold(lambda: arb.cos_pi_fmpq(fmpq(1, n)), places)


def laurent_power(e: int) -> None:
    """In exp(ix), exp(iy) and exp(iz), with the sum times 2 and times those three."""
    u, v, w = fmpz_mpoly_ctx.get(("u", "v", "w"), "lex").gens()
    base = 2 * u * v * w + (u**2 + 1) * v * w + (v**2 + 1) * u * w + (w**2 + 1) * u * v
    ctx.dps = 80

    def at_a_point(f: Any) -> int:
        terms = (c * (arb(a + 2 * b + 3 * d - 6 * e) / 7).cos() for (a, b, d), c in f.terms())
        return int((sum(terms, arb(0)) * 10**30 / 2**e).floor().unique_fmpz())

    measure("FLINT", lambda: base**e, at_a_point)


def main() -> None:
    name, *arguments = json.loads(Path(sys.argv[1]).read_text())
    routines: list[Callable[..., None]] = [
        row,
        product,
        inverse,
        minpoly,
        chebyshev,
        determinant,
        approximant,
        zeta,
        zeta_digits,
        height,
        hurwitz,
        cosine_digits,
        laurent_power,
    ]
    for routine in routines:
        if routine.__name__ == name:
            routine(*arguments)


if __name__ == "__main__":
    main()
