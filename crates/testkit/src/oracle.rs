//! Schoolbook arithmetic, straight from the definitions. It uses a ring's scalar operations only.

use overplace_field::Ring;

/// Returns `a` cut or padded with zeros to `len` coefficients.
pub fn resized<R: Ring>(ring: &R, a: &[R::Elem], len: usize) -> Vec<R::Elem> {
    (0..len).map(|i| a.get(i).copied().unwrap_or(ring.zero())).collect()
}

/// Returns `a` without zeros on top.
pub fn trimmed<R: Ring>(ring: &R, a: &[R::Elem]) -> Vec<R::Elem> {
    let mut a = a.to_vec();
    while a.pop_if(|top| *top == ring.zero()).is_some() {}
    a
}

/// Returns `a` reversed.
pub fn reversed<E: Copy>(a: &[E]) -> Vec<E> {
    a.iter().rev().copied().collect()
}

/// Returns `a + b`, with the length of `a`.
pub fn add<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    a.iter().zip(resized(ring, b, a.len())).map(|(&x, y)| ring.add(x, y)).collect()
}

/// Returns `Σ a[i]·b[i]`.
pub fn dot<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
    a.iter().zip(b).fold(ring.zero(), |sum, (&x, &y)| ring.add(sum, ring.mul(x, y)))
}

/// `c += w·b`. Test builds do not inline iterators, so the loop counts for itself.
fn add_multiple<R: Ring>(ring: &R, c: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
    let mut j = 0;
    while j < b.len() {
        c[j] = ring.add(c[j], ring.mul(w, b[j]));
        j += 1;
    }
}

/// Returns `a·b`.
pub fn mul<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let len = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
    let mut c = vec![ring.zero(); len];
    for (i, &x) in a.iter().enumerate().take(len) {
        add_multiple(ring, &mut c[i..], b, x);
    }
    c
}

/// Returns `len` coefficients of `a·b`, from degree `offset` up.
pub fn window<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], offset: usize, len: usize) -> Vec<R::Elem> {
    resized(ring, mul(ring, a, b).get(offset..).unwrap_or(&[]), len)
}

/// Returns `a·b mod xⁿ − f`.
pub fn convolution<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], n: usize, f: R::Elem) -> Vec<R::Elem> {
    let mut c = mul(ring, a, b);
    for i in (n.max(1)..c.len()).rev() {
        c[i - n] = ring.add(c[i - n], ring.mul(f, c[i]));
    }
    resized(ring, &c, n)
}

/// Returns `M·x`, for the matrix with `rows` rows whose entries `entry(i, j)` gives.
pub fn matrix_times<R: Ring>(
    ring: &R,
    rows: usize,
    x: &[R::Elem],
    entry: impl Fn(usize, usize) -> Option<R::Elem>,
) -> Vec<R::Elem> {
    let row = |i: usize| (0..x.len()).map(|j| entry(i, j).unwrap_or(ring.zero())).collect::<Vec<R::Elem>>();
    (0..rows).map(|i| dot(ring, &row(i), x)).collect()
}

/// Returns the remainder followed by the quotient, with the length of `a`, and the degree of `b`.
pub fn div_rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> (Vec<R::Elem>, usize) {
    let b = trimmed(ring, b);
    let d = b.len() - 1;
    let inverse = ring.inv(b[d]).expect("the leading coefficient is a unit");
    let mut a = a.to_vec();
    for top in (d..a.len()).rev() {
        a[top] = ring.mul(a[top], inverse);
        let factor = ring.neg(a[top]);
        add_multiple(ring, &mut a[top - d..], &b[..d], factor);
    }
    (a, d)
}

/// Returns `a mod b`, with `deg b` coefficients.
pub fn rem<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Vec<R::Elem> {
    let (both, d) = div_rem(ring, a, b);
    resized(ring, &both, d)
}

/// Returns `a(x)`.
pub fn evaluate<R: Ring>(ring: &R, a: &[R::Elem], x: R::Elem) -> R::Elem {
    a.iter().rev().fold(ring.zero(), |sum, &coefficient| ring.add(ring.mul(sum, x), coefficient))
}

/// Returns every polynomial of `len` coefficients over a prime field of `order` elements, 0 first.
pub fn all_polynomials<R: crate::Sample>(
    ring: &R,
    order: u64,
    len: u32,
) -> impl Iterator<Item = Vec<R::Elem>> {
    (0..order.pow(len)).map(move |n| (0..len).map(|i| ring.element(n / order.pow(i) % order)).collect())
}
