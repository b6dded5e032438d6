//! Sums, shifts, squares and the schoolbook product.

use overplace_field::raw::Carryless;
use overplace_field::with_carryless;

use crate::Engine;

/// Returns the `WIDTH` words of `a` from bit `start` up, padded with zeros.
#[inline(always)]
pub(super) fn load_bits<C: Carryless>(c: C, a: &[u64], start: usize) -> C::V {
    let (word, bit): (usize, usize) = (start / 64, start % 64);
    let (low, high): (C::V, C::V) = match a.get(word..word + C::WIDTH + 1) {
        Some(a) => (c.load(a), c.load(&a[1..])),
        None => (c.load_window(a, word as isize), c.load_window(a, word as isize + 1)),
    };
    c.xor(c.right(low, bit), c.left(high, 64 - bit))
}

#[inline(always)]
pub(super) fn xor<C: Carryless>(c: C, a: &mut [u64], b: &[u64]) {
    let len: usize = a.len().min(b.len());
    let whole: usize = len - len % C::WIDTH;
    for (x, y) in a[..whole].chunks_exact_mut(C::WIDTH).zip(b[..whole].chunks_exact(C::WIDTH)) {
        let sum: C::V = c.xor(c.load(x), c.load(y));
        c.store(x, sum);
    }
    if whole < len {
        c.xor_into(&mut a[..len], whole, c.load_window(b, whole as isize));
    }
}

/// Adds `len` bits of `b`, from bit `from` up, to `a` from bit `to` up. Both end in zeros.
#[inline(always)]
fn xor_bits<C: Carryless>(c: C, a: &mut [u64], to: usize, b: &[u64], from: usize, len: usize) {
    let word_at = |start: usize, bits: usize| {
        let word = |index: usize| u128::from(b.get(index).copied().unwrap_or(0));
        ((word(start / 64) | word(start / 64 + 1) << 64) >> (start % 64)) as u64
            & !u64::MAX.unbounded_shl(bits as u32)
    };
    let Some(a) = a.get_mut(to / 64..).filter(|a| !a.is_empty()) else { return };
    let head: usize = len.min(to.wrapping_neg() % 64);
    a[0] ^= word_at(from, head) << (to % 64);
    let (a, from, len): (&mut [u64], usize, usize) =
        (&mut a[usize::from(!to.is_multiple_of(64))..], from + head, len - head);
    let (whole, rest): (&mut [u64], &mut [u64]) = a.split_at_mut(a.len().min(len / 64));
    for start in (0..whole.len()).step_by(C::WIDTH) {
        c.xor_into(whole, start, load_bits(c, b, from + 64 * start));
    }
    if let Some(last) = rest.first_mut() {
        *last ^= word_at(from + 64 * whole.len(), len % 64);
    }
}

/// `out[k] ^= (a·b)[offset + k]`. Each vector of `out` is summed in registers.
#[inline(always)]
fn schoolbook<C: Carryless>(c: C, out: &mut [u64], a: &[u64], b: &[u64], offset: usize) {
    let sums = core::convert::identity(
        #[inline(always)]
        |start: isize| {
            let (first, end): (isize, isize) =
                ((start + 1 - a.len() as isize).max(0), (start + C::WIDTH as isize).min(b.len() as isize));
            let mut sum: (C::V, C::V) = (c.splat(0), c.splat(0));
            for j in first..end {
                let x: C::V = match a.get((start - j) as usize..).filter(|a| a.len() >= C::WIDTH) {
                    Some(a) => c.load(a),
                    None => c.load_window(a, start - j),
                };
                sum = c.xor_wide(sum, c.products(x, c.splat(b[j as usize])));
            }
            c.words(sum)
        },
    );
    // The high word of each product belongs one place up.
    let mut carry: C::V = if offset == 0 { c.splat(0) } else { sums(offset as isize - C::WIDTH as isize).1 };
    for start in (0..out.len()).step_by(C::WIDTH) {
        let (low, high): (C::V, C::V) = sums((offset + start) as isize);
        c.xor_into(out, start, c.xor(low, c.slide(carry, high)));
        carry = high;
    }
}

/// Squaring spreads the bits, so each word gives two.
#[inline(always)]
fn square<C: Carryless>(c: C, out: &mut [u64], a: &[u64]) {
    out.fill(0);
    for start in (0..a.len()).step_by(C::WIDTH) {
        let x: C::V = c.load_padded(a, start);
        let (low, high): (C::V, C::V) = c.words(c.products(x, x));
        let (first, second): (C::V, C::V) = c.zip(low, high);
        c.xor_into(out, 2 * start, first);
        c.xor_into(out, 2 * start + C::WIDTH, second);
    }
}

#[doc(hidden)]
impl Engine {
    /// `a ^= b`, as far as both reach.
    pub fn xor(&self, a: &mut [u64], b: &[u64]) {
        with_carryless!(self.cpu, c => c.enter(#[inline(always)] || xor(c, a, b)))
    }

    /// Adds `len` bits of `b`, from bit `from` up, to `a` from bit `to` up, as far as `a` reaches.
    pub fn xor_bits(&self, a: &mut [u64], to: usize, b: &[u64], from: usize, len: usize) {
        with_carryless!(self.cpu, c => c.enter(#[inline(always)] || xor_bits(c, a, to, b, from, len)))
    }

    /// `out[k] ^= (a·b)[offset + k]`, term by term.
    pub fn schoolbook(&self, out: &mut [u64], a: &[u64], b: &[u64], offset: usize) {
        let (a, b): (&[u64], &[u64]) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let len: usize = out.len().min((a.len() + b.len()).saturating_sub(offset));
        if len > 0 {
            with_carryless!(self.cpu, c => c.enter(#[inline(always)] || schoolbook(c, &mut out[..len], a, b, offset)))
        }
    }

    /// `out = a²`, cut or padded.
    pub fn spread(&self, out: &mut [u64], a: &[u64]) {
        with_carryless!(self.cpu, c => c.enter(#[inline(always)] || square(c, out, a)))
    }
}
