//! The cases for the assigning operators of `Poly` and `Gf2Poly`, whose copies move from stack to heap with size.

use anyhow::ensure;
use overplace::{Gf2Poly, Poly};
use overplace_testkit::{Random, Sample};

use super::{length, packed_pair};
use crate::ffi::{Flint, NtlBits, gf2x};
use crate::suites::words::words;

pub fn poly<R: Sample<Elem: Into<u64>>>(ring: &R, p: u64, random: &mut Random) -> anyhow::Result<()> {
    let [m, d] = [(); 2].map(|()| length(random, 14));
    let [a, b] = [Poly::new(ring, random.poly(ring, m))?, Poly::new(ring, random.divisor(ring, d))?];
    let [x, y] = [&a, &b].map(|a| Flint::new(p, &words(a.coeffs())));
    let [mut product, mut q, mut r] = [(); 3].map(|()| Flint::new(p, &[]));
    product.mul(&x, &y);
    q.div_rem(&mut r, &x, &y);
    let ours = [a.clone() * &b, a.clone() / &b, a % &b].map(|a| words(a.coeffs()));
    ensure!(ours == [product, q, r].map(|a| a.trimmed()), "an operator of Poly");
    Ok(())
}

pub fn packed(random: &mut Random) -> anyhow::Result<()> {
    let [a, b] = packed_pair(random, 12);
    let (mut product, mut r) = (vec![0; a.len() + b.len()], NtlBits::new(&[]));
    gf2x(&mut product, &a, &b);
    let [x, y] = [&a, &b].map(|a| Gf2Poly::new(a.clone()));
    ensure!(x.clone() * &y == Gf2Poly::new(product), "the product of Gf2Poly");
    if !y.is_zero() {
        r.rem(&NtlBits::new(&a), &NtlBits::new(&b));
        let r = Gf2Poly::new(r.words(b.len()));
        ensure!(x.clone() % &y == r && x.clone() / &y * &y + r == x, "a division of Gf2Poly");
    }
    Ok(())
}
