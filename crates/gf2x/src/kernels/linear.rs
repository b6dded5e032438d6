//! Sums, shifts, squares and the schoolbook product.

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use crate::Engine;

/// Returns the `WIDTH` words of `a` from bit `start` up, padded with zeros.
#[inline(always)]
pub(super) fn load_bits<C: Carryless>(c: C, a: &[u64], start: usize) -> C::V {
    let (word, bit) = (start / 64, start % 64);
    let (low, high) = match a.get(word..word + C::WIDTH + 1) {
        Some(a) => (c.load(a), c.load(&a[1..])),
        None => (c.load_window(a, word as isize), c.load_window(a, word as isize + 1)),
    };
    c.xor(c.right(low, bit), c.left(high, 64 - bit))
}

#[inline(always)]
pub(super) fn xor<C: Carryless>(c: C, a: &mut [u64], b: &[u64]) {
    let len = a.len().min(b.len());
    let whole = len - len % C::WIDTH;
    for (x, y) in a[..whole].chunks_exact_mut(C::WIDTH).zip(b[..whole].chunks_exact(C::WIDTH)) {
        let sum = c.xor(c.load(x), c.load(y));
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
    let head = len.min(to.wrapping_neg() % 64);
    a[0] ^= word_at(from, head) << (to % 64);
    let (a, from, len) = (&mut a[usize::from(!to.is_multiple_of(64))..], from + head, len - head);
    let (whole, rest) = a.split_at_mut(a.len().min(len / 64));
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
            let (first, end) =
                ((start + 1 - a.len() as isize).max(0), (start + C::WIDTH as isize).min(b.len() as isize));
            let mut sum = (c.splat(0), c.splat(0));
            for j in first..end {
                let x = match a.get((start - j) as usize..).filter(|a| a.len() >= C::WIDTH) {
                    Some(a) => c.load(a),
                    None => c.load_window(a, start - j),
                };
                sum = c.xor_long(sum, c.products(x, c.splat(b[j as usize])));
            }
            c.words(sum)
        },
    );
    // The high word of each product belongs one place up.
    let mut carry = if offset == 0 { c.splat(0) } else { sums(offset as isize - C::WIDTH as isize).1 };
    for start in (0..out.len()).step_by(C::WIDTH) {
        let (low, high) = sums((offset + start) as isize);
        c.xor_into(out, start, c.xor(low, c.slide(carry, high)));
        carry = high;
    }
}

/// Squaring spreads the bits, so each word gives two.
#[inline(always)]
fn square<C: Carryless>(c: C, out: &mut [u64], a: &[u64]) {
    out.fill(0);
    for start in (0..a.len()).step_by(C::WIDTH) {
        let x = c.load_padded(a, start);
        let (low, high) = c.words(c.products(x, x));
        let (first, second) = c.zip(low, high);
        c.xor_into(out, 2 * start, first);
        c.xor_into(out, 2 * start + C::WIDTH, second);
    }
}

/// [`Engine::mix`].
#[inline(always)]
fn mix<C: Carryless>(c: C, [x, y]: [&mut [u64]; 2], rows: [[u128; 2]; 2]) {
    let mut carries = [c.splat(0); 2];
    for (x, y) in x.chunks_exact_mut(C::WIDTH).zip(y.chunks_exact_mut(C::WIDTH)) {
        let (a, b) = (c.load(x), c.load(y));
        for ((out, [u, v]), carry) in [x, y].into_iter().zip(rows).zip(&mut carries) {
            let (low, high) =
                c.words(c.xor_long(c.products(a, c.splat(u as u64)), c.products(b, c.splat(v as u64))));
            let masks = [((u >> 64) as u64).wrapping_neg(), ((v >> 64) as u64).wrapping_neg()];
            let high = c.xor(high, c.xor(c.and(a, c.splat(masks[0])), c.and(b, c.splat(masks[1]))));
            c.store(out, c.xor(low, c.slide(*carry, high)));
            *carry = high;
        }
    }
}

pub(crate) trait Linear {
    fn mix(&self, pair: [&mut [u64]; 2], rows: [[u128; 2]; 2]);
    fn add(&self, a: &mut [u64], b: &[u64]);
    fn add_bits(&self, a: &mut [u64], to: usize, b: &[u64], from: usize, len: usize);
    fn schoolbook(&self, out: &mut [u64], a: &[u64], b: &[u64], offset: usize);
    fn square(&self, out: &mut [u64], a: &[u64]);
}

impl<C: Carryless> Linear for C {
    fn mix(&self, pair: [&mut [u64]; 2], rows: [[u128; 2]; 2]) {
        enter!(self, || mix(*self, pair, rows));
    }

    fn add(&self, a: &mut [u64], b: &[u64]) {
        enter!(self, || xor(*self, a, b));
    }

    fn add_bits(&self, a: &mut [u64], to: usize, b: &[u64], from: usize, len: usize) {
        enter!(self, || xor_bits(*self, a, to, b, from, len));
    }

    fn schoolbook(&self, out: &mut [u64], a: &[u64], b: &[u64], offset: usize) {
        enter!(self, || schoolbook(*self, out, a, b, offset));
    }

    fn square(&self, out: &mut [u64], a: &[u64]) {
        enter!(self, || square(*self, out, a));
    }
}

#[doc(hidden)]
impl Engine {
    /// `a ^= b`, as far as both reach.
    pub fn xor(&self, a: &mut [u64], b: &[u64]) {
        self.multiplier().add(a, b)
    }

    /// Adds `len` bits of `b`, from bit `from` up, to `a` from bit `to` up, as far as `a` reaches.
    pub fn xor_bits(&self, a: &mut [u64], to: usize, b: &[u64], from: usize, len: usize) {
        self.multiplier().add_bits(a, to, b, from, len)
    }

    /// `out[k] ^= (a·b)[offset + k]`, term by term.
    pub fn schoolbook(&self, out: &mut [u64], a: &[u64], b: &[u64], offset: usize) {
        let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let len = out.len().min((a.len() + b.len()).saturating_sub(offset));
        if len > 0 {
            self.multiplier().schoolbook(&mut out[..len], a, b, offset)
        }
    }

    /// Multiplies a pair by a matrix whose entries have a degree of at most 64. What passes the top is lost.
    ///
    /// Both have one length, a multiple of 8: no vector is wider.
    pub fn mix(&self, pair: [&mut [u64]; 2], rows: [[u128; 2]; 2]) {
        self.multiplier().mix(pair, rows)
    }

    /// `out = a²`, cut or padded.
    pub fn spread(&self, out: &mut [u64], a: &[u64]) {
        self.multiplier().square(out, a)
    }
}
