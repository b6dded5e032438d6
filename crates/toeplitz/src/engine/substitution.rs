//! The quadratic over-place triangular product and solve: Dumas and Grenet's Algorithm 1.

use overplace_field::Ring;

/// Returns `Σ t[j]·x[len − j]` for `j ≥ 1`: what the known terms `x` add to the next one.
#[inline]
fn carried<R: Ring>(ring: &R, x: &[R::Elem], t: &[R::Elem]) -> R::Elem {
    // The newest term comes last, so that the other products need not wait for it.
    let reach: usize = x.len().min(t.len() - 1);
    let terms = x[x.len() - reach..].iter().zip(t[1..=reach].iter().rev());
    terms.fold(ring.zero(), |sum, (&x, &t)| ring.add(sum, ring.mul(x, t)))
}

/// `x = x·t mod z^x.len()`, for `t` not empty.
pub fn mul_by_terms<R: Ring>(ring: &R, x: &mut [R::Elem], t: &[R::Elem]) {
    for i in (0..x.len()).rev() {
        x[i] = ring.add(ring.mul(x[i], t[0]), carried(ring, &x[..i], t));
    }
}

/// `x = x/t mod z^x.len()`, given `inverse = 1/t[0]`.
pub fn solve_by_terms<R: Ring>(ring: &R, x: &mut [R::Elem], t: &[R::Elem], inverse: R::Elem) {
    let monic: bool = inverse == ring.one();
    for i in 0..x.len() {
        let rest: R::Elem = ring.sub(x[i], carried(ring, &x[..i], t));
        x[i] = if monic { rest } else { ring.mul(rest, inverse) };
    }
}
