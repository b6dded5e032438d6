//! Eight residues of up to 256 bits at a time, as five vectors of 52-bit limbs.
//!
//! Limbs are signed and may exceed 52 bits: carries move only before a product. Values are not
//! negative and stay below `16p ≤ 2^260`, Montgomery's radix.

use overplace_simd::raw::Ifma;

use super::{LANES, Row};

pub(super) type Number<S> = [<S as overplace_simd::raw::Memory<u64>>::V; 5];

/// Returns `[f(0), …, f(4)]`. `array::from_fn` is not always inlined.
#[inline(always)]
fn limbs<V>(f: impl Fn(usize) -> V) -> [V; 5] {
    [f(0), f(1), f(2), f(3), f(4)]
}

/// A prime, in the forms that its arithmetic needs.
#[derive(Clone, Copy)]
pub(super) struct Prime {
    limbs: [u64; 5],
    /// `−1/p mod 2^52`.
    inverse: u64,
    /// `2^156/p`.
    reciprocal: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Arithmetic<S> {
    pub(super) isa: S,
    pub(super) prime: Prime,
}

fn to_limbs(x: [u64; 4]) -> [u64; 5] {
    [x[0], x[0] >> 52 | x[1] << 12, x[1] >> 40 | x[2] << 24, x[2] >> 28 | x[3] << 36, x[3] >> 16]
        .map(|limb| limb % (1 << 52))
}

impl Prime {
    /// `p` is odd and above `2^192`.
    pub(super) fn new(p: [u64; 4]) -> Self {
        let (inverse, limbs) = (crate::prime::word_inverse(p[0]).wrapping_neg(), to_limbs(p));
        Self { limbs, inverse, reciprocal: 1.0 / (limbs[4] as f64 * (1u64 << 52) as f64 + limbs[3] as f64) }
    }
}

impl<S: Ifma> Arithmetic<S> {
    #[inline(always)]
    fn p(self) -> Number<S> {
        limbs(
            #[inline(always)]
            |i| self.isa.splat(self.prime.limbs[i]),
        )
    }

    #[inline(always)]
    pub(super) fn splat(self, x: [u64; 4]) -> Number<S> {
        let x = to_limbs(x);
        limbs(
            #[inline(always)]
            |i| self.isa.splat(x[i]),
        )
    }

    #[inline(always)]
    pub(super) fn load(self, row: &Row) -> Number<S> {
        limbs(
            #[inline(always)]
            |i| self.isa.load(&row.0[LANES * i..]),
        )
    }

    #[inline(always)]
    pub(super) fn store(self, row: &mut Row, x: Number<S>) {
        for (i, limb) in x.into_iter().enumerate() {
            self.isa.store(&mut row.0[LANES * i..], limb);
        }
    }

    /// Reads a row that holds eight numbers of four words each.
    #[inline(always)]
    pub(super) fn unpack(self, row: &Row) -> Number<S> {
        let (s, [a, b, c, d, _]) = (self.isa, self.load(row));
        let ((even0, odd0), (even1, odd1)) = (s.unzip(a, b), s.unzip(c, d));
        let ((x0, x2), (x1, x3)) = (s.unzip(even0, even1), s.unzip(odd0, odd1));
        [
            s.low_limb(x0),
            s.low_limb(s.or(s.right(x0, 52), s.left(x1, 12))),
            s.low_limb(s.or(s.right(x1, 40), s.left(x2, 24))),
            s.low_limb(s.or(s.right(x2, 28), s.left(x3, 36))),
            s.right(x3, 16),
        ]
    }

    /// Undoes [`Self::unpack`], with the canonical residue of `x < 2p`.
    #[inline(always)]
    pub(super) fn pack(self, row: &mut Row, x: Number<S>) {
        let s = self.isa;
        let (x, lowered) = (self.carry(x), self.carry(self.sub(x, self.p())));
        let x = limbs(
            #[inline(always)]
            |i| s.if_negative(lowered[4], x[i], lowered[i]),
        );
        let [x0, x1, x2, x3, _] = limbs(
            #[inline(always)]
            |i| s.or(s.right(x[i], 12 * i), s.left(x[(i + 1) % 5], 52 - 12 * i)),
        );
        let ((even0, even1), (odd0, odd1)) = (s.zip(x0, x2), s.zip(x1, x3));
        let ((a, b), (c, d)) = (s.zip(even0, odd0), s.zip(even1, odd1));
        self.store(row, [a, b, c, d, d]);
    }

    #[inline(always)]
    pub(super) fn add(self, x: Number<S>, y: Number<S>) -> Number<S> {
        limbs(
            #[inline(always)]
            |i| self.isa.add(x[i], y[i]),
        )
    }

    #[inline(always)]
    fn sub(self, x: Number<S>, y: Number<S>) -> Number<S> {
        limbs(
            #[inline(always)]
            |i| self.isa.sub(x[i], y[i]),
        )
    }

    /// Returns `x − y + 2p`, for `y < 2p`.
    #[inline(always)]
    pub(super) fn difference(self, x: Number<S>, y: Number<S>) -> Number<S> {
        self.sub(self.add(x, self.add(self.p(), self.p())), y)
    }

    /// Brings the four low limbs into 52 bits.
    #[inline(always)]
    pub(super) fn carry(self, mut x: Number<S>) -> Number<S> {
        for i in 0..4 {
            x[i + 1] = self.isa.add(x[i + 1], self.isa.signed_carry(x[i]));
            x[i] = self.isa.low_limb(x[i]);
        }
        x
    }

    /// Brings `x` below `2p`. The two top limbs give `x/p` to 2^−20; less a quarter and rounded
    /// towards zero, that is the quotient or one short.
    #[inline(always)]
    pub(super) fn shrink(self, x: Number<S>) -> Number<S> {
        let (q, p) = (self.isa.truncated_product(x[4], x[3], self.prime.reciprocal, -0.25), self.p());
        self.sub(
            x,
            limbs(
                #[inline(always)]
                |i| self.isa.mul_words(q, p[i]),
            ),
        )
    }

    /// Returns `x·y/2^260`, below `x·y/2^260 + p`. The operands are carried.
    #[inline(always)]
    pub(super) fn mul(self, x: Number<S>, y: Number<S>) -> Number<S> {
        let (s, p) = (self.isa, self.p());
        let mut t = [s.splat(0); 10];
        for i in 0..5 {
            for j in 0..5 {
                t[i + j] = s.add_low(t[i + j], x[i], y[j]);
                t[i + j + 1] = s.add_high(t[i + j + 1], x[i], y[j]);
            }
        }
        for i in 0..5 {
            let q = s.mul_low(t[i], s.splat(self.prime.inverse));
            for j in 0..5 {
                t[i + j] = s.add_low(t[i + j], q, p[j]);
                t[i + j + 1] = s.add_high(t[i + j + 1], q, p[j]);
            }
            t[i + 1] = s.add(t[i + 1], s.signed_carry(t[i]));
        }
        [t[5], t[6], t[7], t[8], t[9]]
    }
}
