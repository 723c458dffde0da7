/* The zero test with twelve nested roots, in Calcium's qqbar. Prints `Calcium;seconds;digest`. */

#include <stdio.h>

#include <calcium/qqbar.h>

#include "measure.h"

/* Adds sqrt(p + c sqrt(q)) to the sum. */
static void add_root(qqbar_t sum, slong p, slong c, slong q) {
    qqbar_t x;
    qqbar_init(x);
    qqbar_sqrt_ui(x, q);
    qqbar_mul_si(x, x, c);
    qqbar_add_si(x, x, p);
    qqbar_sqrt(x, x);
    qqbar_add(sum, sum, x);
    qqbar_clear(x);
}

static int is_zero(void) {
    const slong pairs[2][2] = {{3, 2}, {5, 3}};
    qqbar_t left, right, pair;
    qqbar_init(left), qqbar_init(right), qqbar_init(pair);
    for (int k = 0; k < 2; k++) {
        slong p = pairs[k][0], q = pairs[k][1];
        qqbar_zero(pair);
        add_root(pair, p, 1, q);
        add_root(pair, p, -1, q);
        qqbar_add(left, left, pair);
        add_root(right, 2 * p, 2, p * p - q);
    }
    /* Far cheaper for qqbar than a difference. */
    int equal = qqbar_equal(left, right);
    qqbar_clear(left), qqbar_clear(right), qqbar_clear(pair);
    return equal;
}

int main(void) {
    double seconds;
    int answer = 0;
    MEASURE(seconds, answer = is_zero());
    return printf("Calcium;%.4e;%d\n", seconds, answer) < 0;
}
