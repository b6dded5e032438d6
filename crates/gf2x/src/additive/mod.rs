//! Accumulating products over GF(2) in the operands' own memory. Each word is read as an element of a field of 2^64
//! elements. The product is found in two such fields, by additive transforms, and the results are joined.
//!
//! Take the words as the coefficients of polynomials in `X = x^64`. A coefficient of their product has two
//! words, so it is determined by its residues modulo `f₁` and `f₂` of degree 64. Modulo either, the words are
//! field elements as they stand, and nothing grows. With `uᵢ` the product in field `i` over the other modulus,
//! `a·b = f₂·u₁ + f₁·u₂`.

mod basis;
mod field;
mod kernels;
mod tree;

use field::FIELDS;
pub(crate) use kernels::Additive;
use kernels::Conversion;
use tree::AdditiveTree;

use crate::Engine;

/// Runs `body` while `a` is in the transform's basis.
fn with_converted(kernels: &dyn Additive, a: &mut [u64], dual: bool, body: impl FnOnce(&mut [u64])) {
    basis::convert(kernels, a, Conversion { dual, backward: false });
    body(a);
    basis::convert(kernels, a, Conversion { dual, backward: true });
}

impl Engine {
    /// `c ^= a·b`, where `c` has the product's words. The operands are lent, and not empty.
    pub(crate) fn additive_acc(&self, c: &mut [u64], a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
        self.in_both_fields([c, a, b], false, work);
    }

    /// `c[k] ^= (a·b)[b.len() + k]`, where `a` is as long as the others together, and `c` has two words or more.
    pub(crate) fn additive_middle(&self, c: &mut [u64], a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
        let (kernels, last) = (self.multiplier(), c.len() - 1);
        b.reverse();
        // One coefficient at each end has only one of its words in the window.
        c[0] ^= kernels.dot(a, b)[1];
        c[last] ^= kernels.dot(&a[c.len()..], b)[0];
        self.in_both_fields([c, a, b], true, work);
        b.reverse();
    }

    /// Adds the whole words of the product, or with `dual` of the correlation `Σ a[1 + i + j]·b[j]`.
    fn in_both_fields(&self, [c, a, b]: [&mut [u64]; 3], dual: bool, work: &mut [u64]) {
        let (kernels, grain) = (self.multiplier(), self.thresholds.parallel);
        let mut both = |a: &mut [u64], b: &mut [u64]| {
            for (field, other) in FIELDS.iter().zip(FIELDS.iter().rev()) {
                // The remainder's word joins the quotient, which makes the usual lengths powers of two.
                other.with_digits(c, |u| {
                    let (tree, remainder) = (AdditiveTree { kernels, field, dual, grain }, u[0]);
                    if dual {
                        with_converted(kernels, u, dual, |u| tree.run([a, u, b], work));
                    } else {
                        u.copy_within(1.., 0);
                        with_converted(kernels, u, dual, |u| tree.run([u, a, b], work));
                        u.copy_within(..u.len() - 1, 1);
                    }
                    u[0] = remainder;
                });
            }
        };
        with_converted(kernels, a, dual, |a| with_converted(kernels, b, false, |b| both(a, b)));
    }
}
