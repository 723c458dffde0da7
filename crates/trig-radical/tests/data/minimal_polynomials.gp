\\ Writes minimal_polynomials.txt: gp -q minimal_polynomials.gp > minimal_polynomials.txt
\\ Each line is a random expression in postfix notation and its minimal polynomial, which is the
\\ factor of a resultant that vanishes at the value. A node is [text, value, polynomial].
default(realprecision, 300); setrand(1);
node(text, value, f) = {
  my(factors = factor(f)[, 1], k);
  vecmin(apply(g -> abs(subst(g, x, value)), factors), &k);
  [text, value, factors[k] / content(factors[k]) * sign(pollead(factors[k]))];
}
leaf() = {
  my(n = [5, 7, 9, 12][1 + random(4)], z = Mod(x, polcyclo(2 * n)), k = 2 + random(11));
  if (random(4), node(Str(k), k, x - k), node(Str("c", n), cos(Pi / n), minpoly((z + 1 / z) / 2)));
}
tree(depth) = {
  if (depth == 0, return(leaf()));
  my(a = tree(depth - 1), choice = random(5), n = 2 + (choice == 0));
  if (choice < 3, return(node(Str(a[1], " r", n), sqrtn(a[2], n), subst(a[3], x, x^n))));
  my(b = tree(depth - 1), g = subst(b[3], x, y));
  if (poldegree(a[3]) * poldegree(b[3]) > 100, return(a));
  if (choice == 3,
    node(Str(a[1], " ", b[1], " +"), a[2] + b[2], polresultant(subst(a[3], x, x - y), g, y)),
    node(Str(a[1], " ", b[1], " *"), a[2] * b[2], polresultant(numerator(subst(a[3], x, x / y) * y^poldegree(a[3])), g, y)));
}
for (i = 1, 80, my(t = tree(2 + i % 3)); print(t[1], "\t", strjoin(Vecrev(t[3]), " ")));
quit;
