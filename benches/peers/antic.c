/* Sums, products and inverses in ANTIC's nf_elem, modulo the minimal polynomial of 2cos(pi/N).
   The argument is the path of a request ["name",N,p,w,[a...],[b...]]. Prints `ANTIC;seconds;digest`.
   The result goes to an element that is already allocated. */

#include <stdio.h>
#include <string.h>

#include <antic/nf_elem.h>
#include <flint/fmpq_poly.h>

#include "measure.h"

static void next_integer(fmpz_t x) { fmpz_set_str(x, strtok(NULL, "[],"), 10); }

/* From coordinates on 1, 2cos(t), 2cos(2t), ... to the powers of 2cos(t). */
static void next_element(nf_elem_t x, slong degree, const nf_t field) {
    fmpq_poly_t sum, previous, current, term;
    fmpz_t coordinate;
    fmpq_poly_init(sum), fmpq_poly_init(previous), fmpq_poly_init(current), fmpq_poly_init(term);
    fmpz_init(coordinate);
    next_integer(coordinate);
    fmpq_poly_set_fmpz(sum, coordinate);
    fmpq_poly_set_si(previous, 2);
    fmpq_poly_set_coeff_si(current, 1, 1);
    for (slong k = 1; k < degree; k++) {
        next_integer(coordinate);
        fmpq_poly_scalar_mul_fmpz(term, current, coordinate);
        fmpq_poly_add(sum, sum, term);
        fmpq_poly_shift_left(term, current, 1);
        fmpq_poly_sub(previous, term, previous);
        fmpq_poly_swap(previous, current);
    }
    nf_elem_init(x, field);
    nf_elem_set_fmpq_poly(x, sum, field);
}

/* The image of x modulo p when exp(it) is sent to w. */
static void print_digest(const nf_elem_t x, const nf_t field, const fmpz_t p, const fmpz_t w) {
    fmpq_poly_t polynomial;
    fmpz_t point;
    fmpq_t value;
    fmpq_poly_init(polynomial), fmpz_init(point), fmpq_init(value);
    fmpz_invmod(point, w, p);
    fmpz_add(point, point, w);
    nf_elem_get_fmpq_poly(polynomial, x, field);
    fmpq_poly_evaluate_fmpz(value, polynomial, point);
    fmpq_mod_fmpz(point, value, p);
    fmpz_print(point);
}

int main(int argc, char **argv) {
    static char request[1 << 16];
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file || !fgets(request, sizeof request, file)) return 1;
    const char *name = strtok(request, "[\"");
    fmpz_t n, p, w;
    fmpz_init(n), fmpz_init(p), fmpz_init(w);
    next_integer(n), next_integer(p), next_integer(w);

    fmpz_poly_t minimal;
    fmpq_poly_t modulus;
    fmpz_poly_init(minimal), fmpq_poly_init(modulus);
    fmpz_poly_cos_minpoly(minimal, 2 * fmpz_get_ui(n));
    fmpq_poly_set_fmpz_poly(modulus, minimal);
    nf_t field;
    nf_init(field, modulus);
    nf_elem_t a, b, result;
    next_element(a, fmpz_poly_degree(minimal), field);
    next_element(b, fmpz_poly_degree(minimal), field);
    nf_elem_init(result, field);

    double seconds;
    if (strcmp(name, "sum") == 0) {
        MEASURE(seconds, nf_elem_add(result, a, b, field));
    } else if (strcmp(name, "product") == 0) {
        MEASURE(seconds, nf_elem_mul(result, a, b, field));
    } else {
        MEASURE(seconds, nf_elem_inv(result, a, field));
    }
    printf("ANTIC;%.4e;", seconds);
    print_digest(result, field, p, w);
    return puts("") < 0;
}
