//! The quadratic over-place triangular product and solve: Dumas and Grenet's Algorithm 1.

use overplace_ring::raw::{Core, earlier_terms};

/// `x = x·t mod z^x.len()`, for `t` not empty.
pub fn mul_by_terms<R: Core>(ring: &R, x: &mut [R::Elem], t: &[R::Elem]) {
    for i in (0..x.len()).rev() {
        x[i] = earlier_terms(&x[..i], &t[1..].iter())
            .fold(ring.mul(x[i], t[0]), |sum, (x, t)| ring.add(sum, ring.mul(x, t)));
    }
}

/// `x = x/t mod z^x.len()`, given `inverse = 1/t[0]`.
pub fn solve_by_terms<R: Core>(ring: &R, x: &mut [R::Elem], t: &[R::Elem], inverse: R::Elem) {
    ring.substitute(x, t[1..].iter(), inverse);
}
