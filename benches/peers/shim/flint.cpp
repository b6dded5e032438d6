// Owned FLINT polynomials behind opaque pointers. Rust calls the operations themselves directly.
#include <flint/nmod_poly.h>

extern "C" {
nmod_poly_struct *flint_poly_new(ulong p, const ulong *coefficients, slong len) {
    auto poly = new nmod_poly_struct;
    nmod_poly_init2(poly, p, len);
    for (slong i = len; i-- > 0;) nmod_poly_set_coeff_ui(poly, i, coefficients[i]);
    return poly;
}

ulong flint_poly_get(const nmod_poly_struct *poly, slong i) { return nmod_poly_get_coeff_ui(poly, i); }

void flint_poly_free(nmod_poly_struct *poly) {
    nmod_poly_clear(poly);
    delete poly;
}
}
