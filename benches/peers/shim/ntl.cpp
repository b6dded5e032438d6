// NTL's polynomials behind opaque pointers.
#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pX.h>

using namespace NTL;

extern "C" {
// Returns whether NTL's single-precision type takes the prime. With `own_roots` it transforms
// modulo the prime itself, which is its fastest mode.
bool ntl_use_prime(unsigned long p, bool own_roots) {
    if (p >= static_cast<unsigned long>(NTL_SP_BOUND)) return false;
    own_roots ? zz_p::UserFFTInit(p) : zz_p::init(p);
    return true;
}

zz_pX *ntl_poly_new(const unsigned long *coefficients, long len) {
    auto poly = new zz_pX(INIT_SIZE, len);
    for (long i = len; i-- > 0;) SetCoeff(*poly, i, static_cast<long>(coefficients[i]));
    return poly;
}

unsigned long ntl_poly_get(const zz_pX *poly, long i) { return rep(coeff(*poly, i)); }
void ntl_poly_free(zz_pX *poly) { delete poly; }
void ntl_mul(zz_pX *c, const zz_pX *a, const zz_pX *b) { mul(*c, *a, *b); }
void ntl_rem(zz_pX *r, const zz_pX *a, const zz_pX *b) { rem(*r, *a, *b); }

GF2X *ntl_bits_new(const unsigned char *bytes, long len) { return new GF2X(GF2XFromBytes(bytes, len)); }
unsigned long ntl_bits_get(const GF2X *poly, long i) { return i < poly->xrep.length() ? poly->xrep[i] : 0; }
void ntl_bits_free(GF2X *poly) { delete poly; }
void ntl_bits_invert(GF2X *out, const GF2X *a, long bits) { InvTrunc(*out, *a, bits); }
void ntl_bits_gcd(GF2X *g, const GF2X *a, const GF2X *b) { GCD(*g, *a, *b); }
void ntl_bits_inverse_mod(GF2X *s, const GF2X *a, const GF2X *b) { InvMod(*s, *a, *b); }
// Sets `out` to the factor of the highest degree, or the greatest of those.
void ntl_bits_last_factor(GF2X *out, const GF2X *a) {
    clear(*out);
    for (const auto &factor : CanZass(*a))
        if (IsOne(coeff(factor.a, deg(factor.a + *out)))) *out = factor.a;
}
void ntl_bits_rem(GF2X *r, const GF2X *a, const GF2X *b) { rem(*r, *a, *b); }
}
