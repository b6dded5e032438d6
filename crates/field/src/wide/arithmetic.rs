//! The arithmetic that the kernels of four-word fields are written in. It works on a *row*: one residue in each lane.
//!
//! A factor `w` that serves many products is kept as its *multiples* `w·2^(B·(i + 2)) mod p`, one for each
//! limb `i` of `B` bits. A product by it is then a sum of limbs times multiples, and two of Montgomery's
//! rounds in place of one for each limb. The last multiple is the factor's *raised* form.
//!
//! Rows are lazy. Products and [`Arithmetic::shrink`] give *tidy* ones: below `1.1p`, with every carry
//! done. A row of *level* `l` has limbs at most `l` times as large as those.

use overplace_simd::raw::Entry;

use super::words::{WideModulus, WideSum, Words};

/// Every method but the constructors runs inside [`Self::enter`].
pub(super) trait Arithmetic {
    type Row: Copy;
    type Multiples: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;

    /// The number of lanes; a power of two, at most [`MAX_WIDTH`].
    const WIDTH: usize;
    /// The bits of a limb.
    const BITS: u32;
    /// The number of limbs.
    const LIMBS: usize;
    /// Whether rows can be other than canonical.
    const IS_LAZY: bool;
    const ZERO: Self::Row;
    const NO_MULTIPLES: Self::Multiples;
    const EMPTY_SUM: Self::Sum;

    /// Runs `body`, which is `#[inline(always)]`, with the instructions switched on.
    fn enter<N: Entry, T>(&self, kernel: N, body: impl FnOnce() -> T) -> T;

    /// Reads the first `WIDTH` numbers.
    fn unpack(&self, numbers: &[Words]) -> Self::Row;
    /// Writes a canonical row.
    fn pack(&self, numbers: &mut [Words], x: &Self::Row);
    /// Brings a row to level 1, and keeps its value.
    fn carry(&self, x: &mut Self::Row);
    /// Makes a row canonical. It is below `32p`, and its level is at most 9.
    fn shrink(&self, x: &mut Self::Row);

    /// Returns `x + y`.
    fn add(&self, x: &Self::Row, y: &Self::Row) -> Self::Row;
    /// Returns `x − y`, where `y` is a sum of `TERMS` tidy rows: one or two. That adds `TERMS + 1` to the
    /// level of `x`, and as many times `p` to its value.
    fn sub<const TERMS: usize>(&self, x: &Self::Row, y: &Self::Row) -> Self::Row;
    /// Returns `x·y/2^(BITS·LIMBS)`, for canonical rows.
    fn mul(&self, x: &Self::Row, y: &Self::Row) -> Self::Row;

    /// Adds the product of two canonical rows, as term number `index` of at most 32.
    fn add_product(&self, sum: &mut Self::Sum, x: &Self::Row, y: &Self::Row, index: usize);
    /// Returns the sum over `2^(BITS·LIMBS)`, below `3p` and of level 1.
    fn total(&self, sum: &Self::Sum) -> Self::Row;
    /// Finds the multiples of a tidy, raised factor.
    fn expand(&self, multiples: &mut Self::Multiples, raised: &Self::Row);
    /// Returns `x·w`, for `x` below `16p` and of level at most 7. With a `lane`, its factor serves them all.
    fn mul_by(&self, x: &Self::Row, w: &Self::Multiples, lane: Option<usize>) -> Self::Row;
}

/// No back end has more lanes.
pub(super) const MAX_WIDTH: usize = 8;

/// One lane of whole words, always canonical.
impl Arithmetic for WideModulus {
    type Row = Words;
    type Multiples = [Words; 4];
    type Sum = WideSum;

    const WIDTH: usize = 1;
    const BITS: u32 = 64;
    const LIMBS: usize = 4;
    const IS_LAZY: bool = false;
    const ZERO: Words = [0; 4];
    const NO_MULTIPLES: [Words; 4] = [[0; 4]; 4];
    const EMPTY_SUM: WideSum = WideSum::ZERO;

    #[inline(always)]
    fn enter<N: Entry, T>(&self, _: N, body: impl FnOnce() -> T) -> T {
        N::plain(body)
    }

    #[inline(always)]
    fn unpack(&self, numbers: &[Words]) -> Words {
        numbers[0]
    }

    #[inline(always)]
    fn pack(&self, numbers: &mut [Words], x: &Words) {
        numbers[0] = *x;
    }

    #[inline(always)]
    fn carry(&self, _: &mut Words) {}

    #[inline(always)]
    fn shrink(&self, _: &mut Words) {}

    #[inline(always)]
    fn add(&self, x: &Words, y: &Words) -> Words {
        self.add(*x, *y)
    }

    #[inline(always)]
    fn sub<const TERMS: usize>(&self, x: &Words, y: &Words) -> Words {
        self.sub(*x, *y)
    }

    #[inline(always)]
    fn mul(&self, x: &Words, y: &Words) -> Words {
        self.mul(*x, *y)
    }

    #[inline(always)]
    fn add_product(&self, sum: &mut WideSum, x: &Words, y: &Words, _: usize) {
        sum.add_product(*x, *y);
    }

    #[inline(always)]
    fn total(&self, sum: &WideSum) -> Words {
        self.total(*sum)
    }

    /// A round keeps a residue below `p`.
    #[inline(always)]
    fn expand(&self, multiples: &mut [Words; 4], raised: &Words) {
        multiples[3] = *raised;
        for i in (0..3).rev() {
            multiples[i] = self.round(multiples[i + 1], 0).0;
        }
    }

    #[inline(always)]
    fn mul_by(&self, x: &Words, w: &[Words; 4], _: Option<usize>) -> Words {
        self.mul_by(x, w)
    }
}
