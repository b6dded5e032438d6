// Owned FLINT polynomials behind opaque pointers. Rust calls the operations themselves directly.
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_poly_mat.h>

extern "C" {
nmod_poly_struct *flint_poly_new(ulong p, const ulong *coefficients, slong len) {
    auto poly = new nmod_poly_struct;
    nmod_poly_init2(poly, p, len);
    for (slong i = len; i-- > 0;) nmod_poly_set_coeff_ui(poly, i, coefficients[i]);
    return poly;
}

ulong flint_poly_get(const nmod_poly_struct *poly, slong i) { return nmod_poly_get_coeff_ui(poly, i); }

slong flint_poly_len(const nmod_poly_struct *poly) { return poly->length; }

// Writes each factor's multiplicity, length and coefficients: at most four words for each degree.
void flint_poly_factors(ulong *out, const nmod_poly_struct *poly, bool only_roots) {
    nmod_poly_factor_t factors;
    nmod_poly_factor_init(factors);
    if (only_roots) nmod_poly_roots(factors, poly, 0); else nmod_poly_factor(factors, poly);
    for (slong i = 0; i < factors->num; i++) {
        *out++ = factors->exp[i];
        *out++ = factors->p[i].length;
        for (slong j = 0; j < factors->p[i].length; j++) *out++ = factors->p[i].coeffs[j];
    }
    nmod_poly_factor_clear(factors);
}

void flint_min_recurrence(nmod_poly_struct *out, const ulong *terms, slong len) {
    nmod_berlekamp_massey_t state;
    nmod_berlekamp_massey_init(state, out->mod.n);
    nmod_berlekamp_massey_add_points(state, terms, len);
    nmod_berlekamp_massey_reduce(state);
    nmod_poly_make_monic(out, nmod_berlekamp_massey_V_poly(state));
    nmod_berlekamp_massey_clear(state);
}

nmod_poly_mat_struct *flint_matrix_new(ulong p, slong side) {
    auto matrix = new nmod_poly_mat_struct;
    nmod_poly_mat_init(matrix, side, side, p);
    return matrix;
}

nmod_poly_struct *flint_matrix_entry(nmod_poly_mat_struct *matrix, slong place) {
    return nmod_poly_mat_entry(matrix, place / matrix->c, place % matrix->c);
}

void flint_matrix_free(nmod_poly_mat_struct *matrix) {
    nmod_poly_mat_clear(matrix);
    delete matrix;
}

void flint_poly_free(nmod_poly_struct *poly) {
    nmod_poly_clear(poly);
    delete poly;
}
}
