"""The Python package beside SymPy and `Fraction`, in one process. It prints two tables of `docs/performance.md`."""

import threading
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from types import ModuleType
from typing import Any

import cospow
import sympy

X = sympy.Symbol("x")


def hidden_zero(m: ModuleType) -> Any:
    return m.tan(3 * m.pi / 11) + 4 * m.sin(2 * m.pi / 11) - m.sqrt(11)


def mixed_sum(m: ModuleType) -> Any:
    return m.cos(m.pi / 7) + m.cos(m.pi / 9) + m.sqrt(2)


def identities() -> list[tuple[str, str]]:
    """A hundred: ten laws, each at ten pairs of angles."""
    laws = [
        ("sin(A + B)", "sin(A)*cos(B) + cos(A)*sin(B)"),
        ("cos(A) - cos(B)", "-2*sin((A + B)/2)*sin((A - B)/2)"),
        ("tan(A) + tan(B)", "sin(A + B)/(cos(A)*cos(B))"),
        ("sin(A)**2 - sin(B)**2", "sin(A + B)*sin(A - B)"),
        ("(cos(A) - cos(B))**2 + (sin(A) - sin(B))**2", "2 - 2*cos(A - B)"),
        ("cos(3*A)", "4*cos(A)**3 - 3*cos(A)"),
        ("sin(A)**6 + cos(A)**6", "1 - 3*sin(A)**2*cos(A)**2"),
        ("(1 - cos(2*A))/sin(2*A)", "tan(A)"),
        ("1/(1 - sin(B)) + 1/(1 + sin(B))", "2*sec(B)**2"),
        ("cot(B) - tan(B)", "2*cot(2*B)"),
    ]
    angles = [
        "x,y",
        "2*x,y",
        "x,3*y",
        "x,2*x",
        "3*x,x",
        "x/2,y",
        "x+y,x-y",
        "x+pi/3,y",
        "x,y-pi/4",
        "2*x+y,z",
    ]
    pairs = (str.maketrans(dict(zip("AB", pair.split(","), strict=True))) for pair in angles)
    bracketed = [[side.replace("A", "(A)").replace("B", "(B)") for side in law] for law in laws]
    return [(a.translate(pair), b.translate(pair)) for pair in pairs for a, b in bracketed]


def compare_identities() -> None:
    """SymPy does not settle them all, so the title counts those that it does."""
    sides = identities()
    gaps = [sympy.sympify(f"{a} - ({b})") for a, b in sides]
    own_time, own = best(lambda: sum(cospow.evaluate(f"{a} = {b}") for a, b in sides))
    other_time, other = best(lambda: sum(sympy.trigsimp(gap) == 0 for gap in gaps))
    if own != len(sides):
        raise SystemExit("an identity was refuted")
    report(f"{own} identities, of which SymPy proves {other}", own_time, other_time)


def best(job: Callable[[], Any]) -> tuple[float, Any]:
    """The fastest of up to nine runs, or of those that start within three seconds."""
    times: list[float] = []
    while len(times) < 9 and sum(times) < 3:
        sympy.core.cache.clear_cache()
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return min(times), answer


def compare(title: str, ours: Callable[[], Any], theirs: Callable[[], Any]) -> None:
    (own_time, own), (other_time, other) = best(ours), best(theirs)
    if isinstance(own, str):
        own, other = sympy.N(sympy.sympify(own), 50), sympy.N(other, 50)
        agree = abs(own - other) < 1e-45
    else:
        agree = own == other
    if not agree:
        raise SystemExit(f"{title}: the answers differ")
    report(title, own_time, other_time)


def report(title: str, own_time: float, other_time: float) -> None:
    times = f"{own_time * 1e3:.2f} ms | {other_time * 1e3:.0f} ms"
    print(f"| {title} | {times} | **{other_time / own_time:.0f}x** |")


def compare_with_fractions() -> None:
    """Each operation on two small fractions, and on two small elements of Q(cos(pi/7))."""
    a, b, angle = Fraction(22, 7), Fraction(-5, 12), cospow.pi / 7
    pairs = [
        (a, b),
        (cospow.Number(a), cospow.Number(b)),
        (cospow.cos(angle) + a, cospow.cos(2 * angle) * b),
    ]
    print("\n| | `Fraction` | ours, rational | ratio | ours, cosines | ratio |")
    print("|---|--:|--:|--:|--:|--:|")
    for text in ["a + b", "a * b", "a == b", "hash(a)"]:
        timers = [timeit.Timer(text, globals={"a": x, "b": y}) for x, y in pairs]
        rounds = [[timer.timeit(50_000) / 50_000 for timer in timers] for _ in range(9)]
        other, *own = map(min, zip(*rounds, strict=True))
        cells = (f"{time * 1e9:.0f} ns | **{other / time:.1f}x**" for time in own)
        print(f"| `{text}` in Python | {other * 1e9:.0f} ns | {' | '.join(cells)} |")


def beside_a_busy_thread() -> None:
    done = threading.Event()

    def spin() -> None:
        while not done.is_set():
            pass

    terms = [cospow.root(2, 3)] * 300
    threading.Thread(target=spin).start()
    slowest = max(timeit.repeat(lambda: sum(terms), number=1, repeat=9))
    done.set()
    print(f"\n300 additions of cbrt(2) beside a busy thread: at most {slowest * 1e3:.1f} ms")


def main() -> None:
    print("| job | cospow | SymPy | ratio |\n|---|--:|--:|--:|")
    compare(
        "tan(3pi/11) + 4sin(2pi/11) - sqrt(11) is 0",
        lambda: hidden_zero(cospow) == 0,
        lambda: sympy.minimal_polynomial(hidden_zero(sympy), X) == X,
    )
    compare(
        "minimal polynomial of cos(pi/7) + cos(pi/9) + sqrt(2)",
        lambda: mixed_sum(cospow).minpoly(),
        lambda: sympy.minimal_polynomial(mixed_sum(sympy), X, polys=True).all_coeffs()[::-1],
    )
    for n in (17, 51, 257):
        compare(
            f"cos(pi/{n}) in square roots",
            lambda n=n: cospow.cos(cospow.pi / n).radicals(),  # type: ignore[misc]
            lambda n=n: sympy.cos(sympy.pi / n).rewrite(sympy.sqrt),  # type: ignore[misc]
        )
    compare_identities()
    compare_with_fractions()
    beside_a_busy_thread()


if __name__ == "__main__":
    main()
