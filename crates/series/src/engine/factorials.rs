//! Factorials and their inverses. They are found a short stretch at a time, so that no table grows.

use overplace_ring::raw::{Core, Kernels};

use super::integers::{fill, with_strip};

/// So many chains of products run side by side, to hide their latency.
const CHAINS: usize = 8;
/// A shorter chain does not repay the product that joins it to the last.
const SHORTEST_CHAIN: usize = 16;

/// Replaces each element by the product of `carry` and those before it, and returns the product of all.
fn running_products<R: Core>(ring: &R, a: &mut [R::Elem], mut carry: R::Elem) -> R::Elem {
    // An odd length keeps the chains in different sets of the cache.
    let len = if a.len() < CHAINS * SHORTEST_CHAIN { 0 } else { (a.len() / CHAINS - 1) | 1 };
    let (chains, rest) = a.split_at_mut(CHAINS * len);
    if len > 0 {
        let mut products = [ring.one(); CHAINS];
        for i in 0..len {
            for (chain, product) in products.iter_mut().enumerate() {
                let x = &mut chains[chain * len + i];
                (*x, *product) = (*product, ring.mul(*product, *x));
            }
        }
        for (chain, product) in chains.chunks_exact_mut(len).zip(products) {
            ring.kernels().scale(chain, carry);
            carry = ring.mul(carry, product);
        }
    }
    rest.iter_mut().fold(carry, |product, x| ring.mul(product, core::mem::replace(x, product)))
}

/// `a[i] *= i!`, for an `a` that is not empty. Returns the last of those factorials.
pub(super) fn multiply<R: Core>(ring: &R, a: &mut [R::Elem], work: &mut [R::Elem]) -> R::Elem {
    let (mut carry, mut last) = (ring.one(), ring.one());
    with_strip(ring, work, |strip, _| {
        for (start, a) in (0..).step_by(strip.len()).zip(a.chunks_mut(strip.len())) {
            let strip = &mut strip[..a.len()];
            fill(ring, strip, start + 1);
            carry = running_products(ring, strip, carry);
            last = strip[a.len() - 1];
            ring.kernels().mul(a, strip, ring.one());
        }
    });
    last
}

/// Divides coefficient `i` of each of `slices` by `i!`. They have one length, and `inverse` is that of the
/// last factorial.
pub(super) fn divide<R: Core>(
    ring: &R,
    slices: &mut [&mut [R::Elem]],
    mut inverse: R::Elem,
    work: &mut [R::Elem],
) {
    let len = slices[0].len();
    with_strip(ring, work, |strip, _| {
        for start in (0..len).step_by(strip.len()).rev() {
            let count = strip.len().min(len - start);
            let strip = &mut strip[..count];
            fill(ring, strip, start);
            ring.kernels().reverse(strip);
            inverse = running_products(ring, strip, inverse);
            ring.kernels().reverse(strip);
            slices.iter_mut().for_each(|a| ring.kernels().mul(&mut a[start..], strip, ring.one()));
        }
    });
}
