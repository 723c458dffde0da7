\\ Made zeta.txt, with PARI/GP 2.15.2:
\\     gp -q zeta.gp < /dev/null > zeta.txt
\\ A line holds s, and the two parts of zeta(s) to 70 digits.
default(realprecision, 300);
{
  foreach ([2 + 3*I, 1/2 + 141/10*I, -7/2 + 2*I, -100 - 40*I, 1 + I/10^30, 1/2 + 5000*I, 3*I,
            -4 + I/10^25, 40 - 7*I, 1/10^20 - I/10^20, -1/10^20 + I/10^20, 1/3 + 2/7*I,
            1/2 + 141347251417346937904572519835624702707843/10^40*I], s,
    my(z = zeta(s));
    printf("%s\t%.70e\t%.70e\n", s, real(z), imag(z)));
}
