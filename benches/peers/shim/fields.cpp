// Polynomials over GF(p^k) in FLINT and NTL, behind one interface. An element is its k coordinates, a word each.
#include <NTL/GF2EXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly.h>

#include <vector>

using Words = std::vector<unsigned long>;

// As in `FieldWork`.
enum Work { Product, Remainder, Gcd, Roots, Factors };

struct Peer {
    virtual ~Peer() = default;
    virtual void set(int operand, const unsigned long *words, long len) = 0;
    virtual void run(Work work) = 0;
    // For each polynomial of the result: its multiplicity, its length and its coefficients.
    virtual Words result(Work work) const = 0;
};

struct FlintPeer : Peer {
    fq_nmod_ctx_t field;
    fq_nmod_poly_t polys[3];
    fq_nmod_poly_factor_t factors;
    fq_nmod_t element;
    long k;

    FlintPeer(unsigned long p, const unsigned long *modulus, long k) : k(k) {
        nmod_poly_t f;
        nmod_poly_init(f, p);
        for (long i = 0; i <= k; i++) nmod_poly_set_coeff_ui(f, i, modulus[i]);
        fq_nmod_ctx_init_modulus(field, f, "y");
        nmod_poly_clear(f);
        for (auto poly : polys) fq_nmod_poly_init(poly, field);
        fq_nmod_poly_factor_init(factors, field);
        fq_nmod_init(element, field);
    }

    ~FlintPeer() override {
        for (auto poly : polys) fq_nmod_poly_clear(poly, field);
        fq_nmod_poly_factor_clear(factors, field);
        fq_nmod_clear(element, field);
        fq_nmod_ctx_clear(field);
    }

    void set(int operand, const unsigned long *words, long len) override {
        for (long i = len; i-- > 0;) {
            for (long j = 0; j < k; j++) nmod_poly_set_coeff_ui(element, j, words[i * k + j]);
            fq_nmod_poly_set_coeff(polys[operand], i, element, field);
        }
    }

    void run(Work work) override {
        factors->num = 0;
        switch (work) {
            case Product: return fq_nmod_poly_mul(polys[2], polys[0], polys[1], field);
            case Remainder: return fq_nmod_poly_rem(polys[2], polys[0], polys[1], field);
            case Gcd: return fq_nmod_poly_gcd(polys[2], polys[0], polys[1], field);
            case Roots: return fq_nmod_poly_roots(factors, polys[0], 0, field);
            case Factors: return fq_nmod_poly_factor(factors, element, polys[0], field);
        }
    }

    void write(Words &out, const fq_nmod_poly_struct *poly, long multiplicity) const {
        out.insert(out.end(), {static_cast<unsigned long>(multiplicity), static_cast<unsigned long>(poly->length)});
        for (long i = 0; i < poly->length * k; i++) out.push_back(nmod_poly_get_coeff_ui(poly->coeffs + i / k, i % k));
    }

    Words result(Work work) const override {
        Words out;
        if (work < Roots) write(out, polys[2], 1);
        for (long i = 0; i < factors->num; i++) write(out, factors->poly + i, factors->exp[i]);
        return out;
    }
};

// NTL keeps its field in globals, so only the last of these that was made can run.
template <class Poly, class Base>
struct NtlPeer : Peer {
    using Element = typename Poly::coeff_type;
    Poly polys[3];
    NTL::Vec<NTL::Pair<Poly, long>> factors;
    NTL::Vec<Element> roots;
    long k;

    static Base of(const unsigned long *words, long len) {
        Base poly;
        for (long i = 0; i < len; i++) SetCoeff(poly, i, static_cast<long>(words[i]));
        return poly;
    }

    NtlPeer(const unsigned long *modulus, long k) : k(k) { Element::init(of(modulus, k + 1)); }

    void set(int operand, const unsigned long *words, long len) override {
        for (long i = len; i-- > 0;) SetCoeff(polys[operand], i, NTL::conv<Element>(of(words + i * k, k)));
    }

    // The last two need a monic operand, and `FindRoots` one that is a product of distinct linear factors.
    void run(Work work) override {
        switch (work) {
            case Product: return mul(polys[2], polys[0], polys[1]);
            case Remainder: return rem(polys[2], polys[0], polys[1]);
            case Gcd: return GCD(polys[2], polys[0], polys[1]);
            case Roots: return FindRoots(roots, polys[0]);
            case Factors: return CanZass(factors, polys[0]);
        }
    }

    void write(Words &out, const Poly &poly, long multiplicity) const {
        out.insert(out.end(), {static_cast<unsigned long>(multiplicity), static_cast<unsigned long>(deg(poly) + 1)});
        for (long i = 0; i < (deg(poly) + 1) * k; i++) out.push_back(NTL::conv<long>(coeff(rep(poly[i / k]), i % k)));
    }

    Words result(Work work) const override {
        Words out;
        if (work < Roots) write(out, polys[2], 1);
        for (const auto &root : roots) write(out, Poly(NTL::INIT_MONO, 1) - root, 1);
        for (const auto &factor : factors) write(out, factor.a, factor.b);
        return out;
    }
};

extern "C" {
bool ntl_use_prime(unsigned long p, bool own_roots);

// Returns null if NTL is asked for, and does not take the prime.
Peer *field_peer_new(bool is_ntl, unsigned long p, bool own_roots, const unsigned long *modulus, long k) {
    if (!is_ntl) return new FlintPeer(p, modulus, k);
    if (p == 2) return new NtlPeer<NTL::GF2EX, NTL::GF2X>(modulus, k);
    return ntl_use_prime(p, own_roots) ? new NtlPeer<NTL::zz_pEX, NTL::zz_pX>(modulus, k) : nullptr;
}

void field_peer_set(Peer *peer, int operand, const unsigned long *words, long len) { peer->set(operand, words, len); }
void field_peer_run(Peer *peer, int work) { peer->run(static_cast<Work>(work)); }
void field_peer_free(Peer *peer) { delete peer; }

// Returns the words of the result, and writes as many as fit.
long field_peer_result(const Peer *peer, int work, unsigned long *out, long room) {
    Words words = peer->result(static_cast<Work>(work));
    for (long i = 0; i < room && i < static_cast<long>(words.size()); i++) out[i] = words[i];
    return words.size();
}
}
