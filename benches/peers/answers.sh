#!/usr/bin/env bash
# Puts the questions of the README's table to SymPy, Maxima, PARI/GP and GAP, and prints what each says.
# The argument is a Python that has SymPy. Each question has 20 seconds.
set -u
python=$1

ask() {
  printf '%s\n  SymPy: ' "$1"
  timeout 20 "$python" -c "from sympy import *; k, n = symbols('k n', integer=True, positive=True); print($2)" 2>&1 | tail -1
  printf '  PARI:  '
  timeout 20 gp -qf <<<"$3" 2>&1 | grep -v '^ *$' | tail -1
  printf '  GAP:   '
  timeout 20 gap -q -b -T <<<"c := r -> RealPart(E(2*DenominatorRat(r))^NumeratorRat(r));; s := r -> c(1/2 - r);; $4" 2>&1 | head -1
  printf '  Maxima: '
  timeout 20 maxima --very-quiet <<<"display2d: false$ linel: 9999$ $5;" 2>&1 | grep -v '^ *$' | tail -1
}

ask 'simplify tan(3pi/11) + 4sin(2pi/11)' \
  'simplify(tan(3*pi/11) + 4*sin(2*pi/11))' 'tan(3*Pi/11) + 4*sin(2*Pi/11)' 's(3/11)/c(3/11) + 4*s(2/11);' \
  'trigrat(tan(3*%pi/11) + 4*sin(2*%pi/11))'
ask 'prove that it is sqrt(11)' \
  'minimal_polynomial(tan(3*pi/11) + 4*sin(2*pi/11) - sqrt(11))' \
  'z = Mod(x, polcyclo(44)); c = (j -> (z^j + z^-j)/2); (c(5)/c(6) + 4*c(7))^2 == 11' 's(3/11)/c(3/11) + 4*s(2/11) = Sqrt(11);' \
  'y: tan(3*%pi/11) + 4*sin(2*%pi/11)$ [is(equal(y, sqrt(11))), trigrat(y^2)]'
ask 'cos(pi/17) in square roots' 'len(str(cos(pi/17).rewrite(sqrt)))' 'cos(Pi/17)' 'c(1/17);' \
  'load(trigtools)$ trigvalue(cos(%pi/17))'
ask 'denest the cube root of 7 + 5sqrt(2)' \
  'simplify(sqrtdenest(cbrt(7 + 5*sqrt(2))))' 'nfroots(y^2 - 2, x^3 - 7 - 5*y)' 'RootsOfPolynomial(CF(8), X(CF(8))^3 - 7 - 5*Sqrt(2));' \
  'load(sqdnst)$ radcan(sqrtdenest((7 + 5*sqrt(2))^(1/3)))'
ask 'simplify 4atan(1/5) - atan(1/239)' \
  'simplify(4*atan(S(1)/5) - atan(S(1)/239))' '4*atan(1/5) - atan(1/239)' '4*Atan(1/5) - Atan(1/239);' \
  'load(trigtools)$ atan_contract(4*atan(1/5) - atan(1/239))'
ask 'the sum of csc(k pi/n)^2 in n' \
  'summation(csc(k*pi/n)**2, (k, 1, n - 1))' 'sum(k = 1, n - 1, sin(k*Pi/n)^-2)' 'n := X(Rationals);; Sum([1 .. n - 1], k -> s(k/n)^-2);' \
  'load(simplify_sum)$ simplify_sum(sum(csc(k*%pi/n)^2, k, 1, n - 1))'
ask 'prove tan(x) + tan(y) = sin(x + y)/(cos(x) cos(y))' \
  'simplify(sympify("tan(x) + tan(y) - sin(x + y)/(cos(x)*cos(y))"))' 'tan(x) + tan(y) - sin(x + y)/(cos(x)*cos(y))' 'Tan(X(Rationals));' \
  'trigrat(tan(x) + tan(y) - sin(x + y)/(cos(x)*cos(y)))'
ask 'solve 2cos(x)^2 - sin(x) = 1' \
  'solveset(sympify("2*cos(x)**2 - sin(x) - 1"), domain=Reals)' 'solve(x = 0, 1, 2*cos(x)^2 - sin(x) - 1)' 'Cos(X(Rationals));' \
  'load(to_poly_solve)$ to_poly_solve(2*cos(x)^2 - sin(x) = 1, x)'
