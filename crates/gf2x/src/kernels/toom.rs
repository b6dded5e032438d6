//! Toom's three-way step on `WIDTH` independent products, one in each lane.
//!
//! The points are 0, 1, X, 1/X and ∞, where `X = x^64`: a product by it moves whole vectors.

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::lanewise::{self, load_or_zero};

/// No shorter operands, in vectors, repay the evaluations.
const LEAST: usize = 44;

/// Returns whether five products of a third beat Karatsuba's halves. Those are best just below a power of two.
fn pays(n: usize) -> bool {
    let count = lanewise::product_count;
    // The sums around the products cost about as much as three more products for two vectors.
    n >= LEAST && 3 * count(n.div_ceil(3)) + 2 * count(n.div_ceil(3) + 2) + (n + n / 2) as u64 <= count(n)
}

/// Returns the vectors of workspace that [`mul`] needs for operands of at most `n` vectors.
pub(super) fn workspace_len(n: usize) -> usize {
    let third = n.div_ceil(3);
    lanewise::workspace_len(n).max(if n < LEAST { 0 } else { 6 * third + 8 + workspace_len(third + 2) })
}

/// `out = a·b` in each lane, for binary polynomials of one length.
pub(super) fn mul<C: Carryless>(c: C, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
    if !pays(a.len() / C::WIDTH) {
        return lanewise::mul::<C, false>(c, out, a, b, work);
    }
    let (out, third) = (&mut out[..2 * a.len()], (a.len() / C::WIDTH).div_ceil(3) * C::WIDTH);
    let longer = third + 2 * C::WIDTH;
    let (at_one, work) = work.split_at_mut(2 * third);
    let (at_x, work) = work.split_at_mut(2 * longer);
    let (at_inverse, work) = work.split_at_mut(2 * longer);
    // The operands' values wait where the outer products will go.
    let (a_value, b_value) = out[..at_one.len()].split_at_mut(third);
    enter!(c, || {
        evaluate_at_one(c, a_value, a);
        evaluate_at_one(c, b_value, b);
    });
    mul(c, at_one, a_value, b_value, work);
    for (product, mirrored) in [(&mut *at_x, false), (&mut *at_inverse, true)] {
        let (a_value, b_value) = out[..product.len()].split_at_mut(longer);
        enter!(c, || {
            for (value, operand) in [(&mut *a_value, a), (&mut *b_value, b)] {
                evaluate_at_x(c, value, operand, third, mirrored);
            }
        });
        mul(c, product, a_value, b_value, work);
    }
    mul(c, out, &a[..third], &b[..third], work);
    mul(c, &mut out[4 * third..], &a[2 * third..], &b[2 * third..], work);
    enter!(c, || interpolate(c, out, [at_one, at_x, at_inverse]));
}

/// Sets `value` to the sum of the thirds of `a`.
#[inline(always)]
fn evaluate_at_one<C: Carryless>(c: C, value: &mut [u64], a: &[u64]) {
    let (len, mut at) = (value.len(), 0);
    let (low, middle, high) = (&a[..len], &a[len..][..len], &a[2 * len..]);
    while len - at >= C::WIDTH {
        let sum = c.xor(c.load(&low[at..]), c.load(&middle[at..]));
        c.store(&mut value[at..], c.xor(sum, load_or_zero(c, high, at)));
        at += C::WIDTH;
    }
}

/// Sets `value` to `a₀ + a₁·X + a₂·X²`, or if `mirrored` to `a₂ + a₁·X + a₀·X²`.
#[inline(always)]
fn evaluate_at_x<C: Carryless>(c: C, value: &mut [u64], a: &[u64], third: usize, mirrored: bool) {
    let (low, middle, high) = (&a[..third], &a[third..][..third], &a[2 * third..]);
    let ((value, top), mut at) = (value.split_at_mut(third), 0);
    // What earlier vectors add to this one and to the next.
    let mut ahead = [c.splat(0); 2];
    while third - at >= C::WIDTH {
        let (x, z) = (c.load(&low[at..]), load_or_zero(c, high, at));
        let (first, last) = if mirrored { (z, x) } else { (x, z) };
        c.store(&mut value[at..], c.xor(first, ahead[0]));
        ahead = [c.xor(ahead[1], c.load(&middle[at..])), last];
        at += C::WIDTH;
    }
    c.store(top, ahead[0]);
    c.store(&mut top[C::WIDTH..], ahead[1]);
}

/// Finds the parts `c₁`, `c₂` and `c₃` of the product, whose `c₀` and `c₄` are in place, from
///
/// - `u = (r(X) + c₀ + c₄·X⁴)/X = c₁ + c₂·X + c₃·X²`, and `v`, its mirror image, from `r(1/X)·X⁴`;
/// - `d = c₁ + c₃ = (u + v)/(1 + X²)`, and `c₂ = r(1) + c₀ + c₄ + d`;
/// - `c₁ = (u + c₂·X + d·X²)/(1 + X²)`.
#[inline(always)]
fn interpolate<C: Carryless>(c: C, out: &mut [u64], [at_one, at_x, at_inverse]: [&mut [u64]; 3]) {
    let (width, len, zero) = (C::WIDTH, at_one.len(), c.splat(0));
    let (c0, rest) = out.split_at_mut(len);
    let (c2, c4) = rest.split_at_mut(len);
    // The last two vectors of `d` and of `c₁`, and the last of `c₂`.
    let (mut d, mut c1, mut middle) = ([zero; 2], [zero; 2], zero);
    for at in (0..len / width).map(|index| index * width) {
        let (next, back) = (at + width, at.wrapping_sub(3 * width));
        let u = c.xor(c.load(&at_x[next..]), c.xor(load_or_zero(c, c0, next), load_or_zero(c, c4, back)));
        let v =
            c.xor(c.load(&at_inverse[next..]), c.xor(load_or_zero(c, c4, next), load_or_zero(c, c0, back)));
        c1 = [c1[1], c.xor(c.xor(u, middle), c.xor(d[0], c1[0]))];
        d = [d[1], c.xor(c.xor(u, v), d[0])];
        middle = c.xor(c.xor(c.load(&at_one[at..]), d[1]), c.xor(c.load(&c0[at..]), load_or_zero(c, c4, at)));
        c.store(&mut at_x[at..], c1[1]);
        c.store(&mut c2[at..], middle);
        c.store(&mut at_inverse[at..], c.xor(d[1], c1[1]));
    }
    super::linear::xor(c, &mut out[len / 2..], &at_x[..len]);
    super::linear::xor(c, &mut out[3 * len / 2..], &at_inverse[..len]);
}
