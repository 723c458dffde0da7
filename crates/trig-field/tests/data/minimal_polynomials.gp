\\ Made minimal_polynomials.txt, with PARI/GP 2.15.2:
\\     gp -q minimal_polynomials.gp < /dev/null > minimal_polynomials.txt
\\ A line holds N, the degree of the minimal polynomial of 2cos(pi/N), and its value at 1000003
\\ modulo 2^61 - 1.
{
  for (n = 1, 300,
    my(z = Mod(x, polcyclo(2 * n)), p = minpoly(z + 1 / z));
    print(n, " ", poldegree(p), " ", subst(p, x, 1000003) % (2^61 - 1)));
}
