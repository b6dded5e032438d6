//! Karatsuba across the lanes: two steps turn one product into nine. Eight of them fill the vectors,
//! and the ninth is split again.

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::{MAX_WIDTH, toom};
use crate::Engine;

/// The products that go into lanes.
const PRODUCTS: usize = 8;

/// Returns the length of a quarter of `len` words, and that rounded up to whole vectors.
fn sizes(len: usize) -> (usize, usize) {
    (len.div_ceil(4), len.div_ceil(4).next_multiple_of(MAX_WIDTH))
}

/// Returns the workspace for operands of at most `len` words. The ninth product reuses it.
pub(crate) fn workspace_len(len: usize) -> usize {
    let (h, room) = sizes(len);
    (2 + 4 * MAX_WIDTH) * room + MAX_WIDTH * toom::workspace_len(h)
}

/// Writes the ninth operand of `a` as it is, and the others with word `i` of operand `g·WIDTH + l` in
/// lane `l` of vector `i` of group `g`.
#[inline(always)]
fn scatter<C: Carryless>(c: C, groups: &mut [u64], ninth: &mut [u64], a: &[u64], h: usize) {
    let stride = ninth.len() * C::WIDTH;
    for at in (0..h).step_by(C::WIDTH) {
        // Words past a quarter's end land in vectors past `h`, which are never read.
        let [w, x, y, z] = if let Some(a) = a.get(at..).and_then(|a| a.get(..3 * h + C::WIDTH)) {
            [c.load(a), c.load(&a[h..]), c.load(&a[2 * h..]), c.load(&a[3 * h..])]
        } else {
            [
                c.load_padded(a, at),
                c.load_padded(a, h + at),
                c.load_padded(a, 2 * h + at),
                c.load_padded(a, 3 * h + at),
            ]
        };
        let operands = [w, x, c.xor(w, x), y, z, c.xor(y, z), c.xor(w, y), c.xor(x, z)];
        c.store(&mut ninth[at..], c.xor(operands[2], operands[5]));
        c.store_transposed(&mut groups[at * C::WIDTH..], stride, C::WIDTH, operands);
    }
}

/// Adds what the eight products give to the seven overlapping places of the result.
#[inline(always)]
fn gather<C: Carryless>(c: C, out: &mut [u64], groups: &[u64], stride: usize, h: usize) {
    for at in (0..2 * h).step_by(C::WIDTH) {
        let p = c.load_transposed(&groups[at * C::WIDTH..], stride, C::WIDTH);
        let (low, high) = (c.xor(p[2], c.xor(p[0], p[1])), c.xor(p[5], c.xor(p[3], p[4])));
        let shared = c.xor(p[1], p[3]);
        let places = [
            p[0],
            low,
            c.xor(shared, c.xor(p[0], p[6])),
            c.xor(c.xor(low, high), c.xor(p[6], p[7])),
            c.xor(shared, c.xor(p[4], p[7])),
            high,
            p[4],
        ];
        for (index, x) in places.into_iter().enumerate() {
            c.xor_into(out, index * h + at, x);
        }
    }
}

pub(crate) trait Batches {
    /// Adds all but the ninth product, and leaves the operands of that one in `ninth`.
    fn eight(&self, out: &mut [u64], operands: [&[u64]; 2], ninth: &mut [u64], work: &mut [u64]);
}

impl<C: Carryless> Batches for C {
    fn eight(&self, out: &mut [u64], operands: [&[u64]; 2], ninth: &mut [u64], work: &mut [u64]) {
        let c = *self;
        let (h, room) = sizes(operands[0].len().max(operands[1].len()));
        let (lanes, work) = work.split_at_mut(2 * PRODUCTS * room);
        let (products, work) = work.split_at_mut(2 * PRODUCTS * room);
        let ((a, b), (stride, len)) = (lanes.split_at_mut(PRODUCTS * room), (room * C::WIDTH, h * C::WIDTH));
        enter!(c, || {
            scatter(c, a, &mut ninth[..room], operands[0], h);
            scatter(c, b, &mut ninth[room..], operands[1], h);
        });
        for group in 0..PRODUCTS / C::WIDTH {
            let product = &mut products[2 * group * stride..];
            toom::mul(c, product, &a[group * stride..][..len], &b[group * stride..][..len], work);
            product[2 * len..(2 * h).next_multiple_of(C::WIDTH) * C::WIDTH].fill(0);
        }
        enter!(c, || gather(c, out, products, 2 * stride, h));
    }
}

impl Engine {
    /// `out ^= a·b`, as far as `out` reaches, for operands of about one length, given
    /// [`workspace_len`] words.
    pub(crate) fn batch(&self, out: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (h, room) = sizes(a.len().max(b.len()));
        let (ninth, work) = work.split_at_mut(2 * room);
        self.multiplier().eight(out, [a, b], ninth, work);
        let out = overplace_ring::raw::cut(out, 3 * h).1;
        if h >= self.thresholds.karatsuba.max(2) && workspace_len(h) <= work.len() {
            self.batch(out, &ninth[..h], &ninth[room..][..h], work);
        } else {
            self.schoolbook(out, &ninth[..h], &ninth[room..][..h], 0);
        }
    }
}
