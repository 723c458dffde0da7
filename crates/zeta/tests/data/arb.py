"""Made arb.txt, with Arb through python-flint 0.9.0: python3 arb.py > arb.txt

A line holds the two parts of s, then a, and then the two parts of zeta(s, a) to 130 digits.
"""

from fractions import Fraction

from flint import acb, arb, ctx, fmpq

ctx.dps = 260
HEIGHTS = [f"1e{k}" for k in range(3, 13)] + ["2e4", "3e4", "5e4", "-123456.789", "987654321.5"]
POINTS = [("1/2", t, "1") for t in HEIGHTS]
# Off the line, up to where the plain series takes over.
OFF = ["0", "1/3", "3/4", "1", "3/2", "2", "3", "5", "8", "12", "-1/2", "-7.25"]
POINTS += [(sigma, t, "1") for sigma in OFF for t in ["4e4", "-3e5", "1e8"]]
# Beside the zeros with these numbers.
for count, places in [(10**5, 12), (10**5, 40), (10**7, 25)]:
    zero = acb.zeta_zero(count).imag * 10**places
    POINTS.append(("1/2", f"{zero.floor().unique_fmpz()}e-{places}", "1"))
# Where sqrt(t / 2 pi) is nearly whole, so that N jumps, and where the kernel is nearly 0/0.
for root in [fmpq(1000), fmpq(4001, 4), fmpq(4003, 4)]:
    below = (2 * arb.pi() * root**2 * 10**45).floor().unique_fmpz()
    POINTS += [("1/2", f"{below + step}e-45", "1") for step in (0, 1)]
SHIFTS = ["1/2", "1/7", "2/7", "5/3", "1000001/1000", "1e-20", "1e20"]
EXPONENTS = [("3", "0"), ("5/2", "0"), ("1/2", "14.1"), ("-7/2", "0"), ("-40.5", "3"), ("0", "-200")]
EXPONENTS += [("1.000000000000000000001", "0"), ("-3", "0"), ("-2", "1e-20"), ("101", "0")]
POINTS += [(re, im, a) for re, im in EXPONENTS for a in SHIFTS]
POINTS += [("1/2", "1e4", "1/3")]


def ball(text: str) -> arb:
    return arb(fmpq(*Fraction(text).as_integer_ratio()))


for re, im, a in POINTS:
    s = acb(ball(re), ball(im))
    value = s.zeta() if a == "1" else s.zeta(ball(a))
    assert value.rel_accuracy_bits() > 460
    parts = [part.mid().str(130, radius=False) for part in (value.real, value.imag)]
    print(re, im, a, *parts)
