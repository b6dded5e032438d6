//! A row of four-word residues as vectors of limbs. With a 32-bit multiplier there are nine limbs of 29 bits, and with
//! a 52-bit one there are five of 52.
//!
//! Limbs are not negative, and the last holds all that is above the others. A sum of products has a
//! *column* for each limb. With 29 bits it takes eight products below `7·2^58`, the last limb's below
//! `2^57`, two from the rounds and a carry, which stays below `2^64`. With 52 bits there is ample room,
//! but the multiplier takes only limbs of level 1.

use overplace_simd::raw::Entry;
use overplace_simd::raw::LimbLanes;
use overplace_simd::raw::enter;

use super::arithmetic::Arithmetic;
use super::words::{WideModulus, Words};

/// A prime of fewer bits has too little in its last limb to lend to the others. That limb of a difference
/// can then be negative, until the carries are done.
const FULL_BITS: u32 = 236;
/// With limbs of 29 bits, a long sum is carried after so many products. Each adds less than `9·2^58` to a
/// column, and so do the rounds at the end: in all less than `2^64`.
const RUN: usize = 6;
/// A quotient is estimated from so many bits of the prime.
const WINDOW: u32 = 22;
/// More than the lower limbs can add to a row's window, at any level.
const WINDOW_SLACK: u64 = 16;

/// A prime's constants, in `L` limbs.
pub(super) struct Limbs<S: LimbLanes, const L: usize> {
    lanes: S,
    p: [S::Operand; L],
    /// `−p mod 2^(BITS·L)`.
    negated: [S::Operand; L],
    /// `2p` and `3p`, with each limb but the last raised by one and by two units of the next.
    biases: [[S::V; L]; 2],
    /// `−1/p mod 2^BITS`.
    inverse: S::Operand,
    /// The limb and the bit at which the prime's window starts.
    place: (usize, u32),
    /// `2^(2·WINDOW)` over the prime's window, rounded up.
    reciprocal: S::Operand,
    is_short: bool,
}

/// Returns `x >> place`, modulo `2^64`.
fn bits_from(x: Words, place: u32) -> u64 {
    let word = |i: u32| u128::from(x.get(i as usize).copied().unwrap_or(0));
    ((word(place / 64 + 1) << 64 | word(place / 64)) >> (place % 64)) as u64
}

impl<S: LimbLanes, const L: usize> Limbs<S, L> {
    /// Runs inside `enter`.
    #[inline(always)]
    pub(super) fn new(lanes: S, &WideModulus { p, inverse }: &WideModulus) -> Self {
        let (mask, bits): (u64, u32) = ((1 << Self::BITS) - 1, 256 - p[3].leading_zeros());
        let (zero, place) = ([S::ZERO_OPERAND; L], bits - WINDOW);
        let mut this = Self {
            lanes,
            p: zero,
            negated: zero,
            biases: [Self::ZERO; 2],
            inverse: lanes.operand(lanes.splat(inverse & mask)),
            place: ((place / Self::BITS) as usize, place % Self::BITS),
            reciprocal: lanes.operand(lanes.splat((1u64 << (2 * WINDOW)).div_ceil(bits_from(p, place)))),
            is_short: bits < FULL_BITS,
        };
        let mut carries: [u64; 2] = [0; 2];
        for i in 0..L {
            let limb = bits_from(p, Self::BITS * i as u32) & mask;
            // The lowest limb is odd, so the 1 of the two's complement carries no further.
            this.negated[i] = lanes.operand(lanes.splat(mask - limb + u64::from(i == 0)));
            this.p[i] = lanes.operand(lanes.splat(limb));
            for (terms, (bias, carry)) in (1..).zip(this.biases.iter_mut().zip(&mut carries)) {
                let sum = (terms + 1) * limb + *carry;
                let raised = if i + 1 < L { (sum & mask) + (terms << Self::BITS) } else { sum };
                (bias[i], *carry) =
                    (lanes.splat(raised.wrapping_sub(if i > 0 { terms } else { 0 })), sum >> Self::BITS);
            }
        }
        this
    }

    #[inline(always)]
    fn mask(&self) -> S::V {
        self.lanes.splat((1 << Self::BITS) - 1)
    }

    #[inline(always)]
    fn operands(&self, x: &[S::V; L]) -> [S::Operand; L] {
        let mut operands = [S::ZERO_OPERAND; L];
        for j in 0..L {
            operands[j] = self.lanes.operand(x[j]);
        }
        operands
    }

    /// Adds `x·y` to the columns. `top` is the column after them.
    #[inline(always)]
    fn add_multiple(
        &self,
        sum: &mut [S::V; L],
        top: &mut S::V,
        x: S::Operand,
        y: impl Fn(usize) -> S::Operand,
    ) {
        let s = self.lanes;
        for j in 0..L {
            let y = y(j);
            sum[j] = s.add_product(sum[j], x, y);
            let next = if j + 1 < L { &mut sum[j + 1] } else { &mut *top };
            *next = s.add_overflow(*next, x, y);
        }
    }

    /// Montgomery's round: divides by `2^BITS` modulo `p`, and adds less than `p`.
    #[inline(always)]
    fn round(&self, mut sum: [S::V; L], mut top: S::V) -> [S::V; L] {
        let s = self.lanes;
        let q = s.low_product(s.operand(sum[0]), self.inverse, Self::BITS);
        self.add_multiple(
            &mut sum,
            &mut top,
            q,
            #[inline(always)]
            |j| self.p[j],
        );
        let carry = s.right(sum[0], Self::BITS);
        for j in 0..L {
            sum[j] = if j + 1 < L { sum[j + 1] } else { top };
        }
        sum[0] = s.add(sum[0], carry);
        sum
    }

    #[inline(always)]
    fn carried(&self, mut x: [S::V; L]) -> [S::V; L] {
        let s = self.lanes;
        for j in 1..L {
            x[j] = s.add(x[j], s.right(x[j - 1], Self::BITS));
            x[j - 1] = s.and(x[j - 1], self.mask());
        }
        x
    }

    /// Adds `p` to the lanes that are negative modulo `2^(BITS·L)`.
    #[cold]
    #[inline(never)]
    fn raise_negatives(&self, x: &mut [S::V; L]) {
        let s = self.lanes;
        enter!(s, || {
            let sign = s.operand(s.right(x[L - 1], Self::BITS - 1));
            for (limb, &p) in x.iter_mut().zip(&self.p) {
                *limb = s.add_product(*limb, sign, p);
            }
            *x = self.carried(*x);
            x[L - 1] = s.and(x[L - 1], self.mask());
        });
    }

    /// Returns `x − q·p`, modulo `2^(BITS·L)`.
    #[inline(always)]
    fn less_multiple(&self, mut x: [S::V; L], q: S::Operand) -> [S::V; L] {
        self.add_multiple(
            &mut x,
            &mut { S::ZERO },
            q,
            #[inline(always)]
            |j| self.negated[j],
        );
        x = self.carried(x);
        x[L - 1] = self.lanes.and(x[L - 1], self.mask());
        x
    }
}

impl<S: LimbLanes, const L: usize> Arithmetic for Limbs<S, L> {
    type Row = [S::V; L];
    type Multiples = [[S::Operand; L]; L];
    /// The low columns, and the high ones.
    type Sum = [[S::V; L]; 2];

    const WIDTH: usize = S::WIDTH;
    const BITS: u32 = if L == 5 { 52 } else { 29 };
    const LIMBS: usize = L;
    const IS_LAZY: bool = true;
    const ZERO: Self::Row = [S::ZERO; L];
    const NO_MULTIPLES: Self::Multiples = [[S::ZERO_OPERAND; L]; L];
    const EMPTY_SUM: Self::Sum = [Self::ZERO; 2];

    #[inline(always)]
    fn enter<N: Entry, T>(&self, kernel: N, body: impl FnOnce() -> T) -> T {
        self.lanes.enter(kernel, body)
    }

    #[inline(always)]
    fn unpack(&self, numbers: &[Words]) -> Self::Row {
        let (s, words, mut x) = (self.lanes, self.lanes.load_words(numbers), Self::ZERO);
        for (i, limb) in x.iter_mut().enumerate() {
            let (word, skip) = (i * Self::BITS as usize / 64, i as u32 * Self::BITS % 64);
            *limb = s.right(words[word], skip);
            if skip + Self::BITS > 64 && word < 3 {
                *limb = s.add(*limb, s.left(words[word + 1], 64 - skip));
            }
            if i + 1 < L {
                *limb = s.and(*limb, self.mask());
            }
        }
        x
    }

    #[inline(always)]
    fn pack(&self, numbers: &mut [Words], x: &Self::Row) {
        let (s, mut words) = (self.lanes, [S::ZERO; 4]);
        for (i, &limb) in x.iter().enumerate() {
            let (word, skip) = (i * Self::BITS as usize / 64, i as u32 * Self::BITS % 64);
            words[word] = s.add(words[word], s.left(limb, skip));
            if skip + Self::BITS > 64 && word < 3 {
                words[word + 1] = s.right(limb, 64 - skip);
            }
        }
        s.store_words(numbers, words);
    }

    #[inline(always)]
    fn carry(&self, x: &mut Self::Row) {
        *x = self.carried(*x);
    }

    /// The estimate of `x/p` is never short, and is over by less than `2^−13`. So only a residue close
    /// to `p` comes out negative.
    #[inline(always)]
    fn shrink(&self, x: &mut Self::Row) {
        let (s, (limb, skip)) = (self.lanes, self.place);
        if self.is_short {
            self.carry(x);
        }
        let mut window = s.add(s.right(x[limb.min(L - 1)], skip), s.splat(WINDOW_SLACK));
        if limb + 1 < L {
            window = s.add(window, s.left(x[limb + 1], Self::BITS - skip));
        }
        let q = s.right(s.add_product(S::ZERO, s.operand(window), self.reciprocal), 2 * WINDOW);
        *x = self.less_multiple(*x, s.operand(q));
        if !s.is_zero(s.right(x[L - 1], Self::BITS - 1)) {
            self.raise_negatives(x);
        }
    }

    #[inline(always)]
    fn add(&self, x: &Self::Row, y: &Self::Row) -> Self::Row {
        let mut sum = *x;
        for j in 0..L {
            sum[j] = self.lanes.add(x[j], y[j]);
        }
        sum
    }

    #[inline(always)]
    fn sub<const TERMS: usize>(&self, x: &Self::Row, y: &Self::Row) -> Self::Row {
        let mut difference = self.add(x, &self.biases[TERMS - 1]);
        for j in 0..L {
            difference[j] = self.lanes.sub(difference[j], y[j]);
        }
        difference
    }

    /// The result is below `p + p²/2^260`.
    #[inline(always)]
    fn mul(&self, x: &Self::Row, y: &Self::Row) -> Self::Row {
        let (mut sum, y) = (Self::ZERO, self.operands(y));
        for &limb in x {
            let mut top = S::ZERO;
            self.add_multiple(
                &mut sum,
                &mut top,
                self.lanes.operand(limb),
                #[inline(always)]
                |j| y[j],
            );
            sum = self.round(sum, top);
        }
        self.carried(sum)
    }

    #[inline(always)]
    fn add_product(&self, [low, high]: &mut Self::Sum, x: &Self::Row, y: &Self::Row, index: usize) {
        let (s, y) = (self.lanes, self.operands(y));
        if Self::BITS < S::MULTIPLIER && index > 0 && index.is_multiple_of(RUN) {
            *low = self.carried(*low);
            high[0] = s.add(high[0], s.right(low[L - 1], Self::BITS));
            (low[L - 1], *high) = (s.and(low[L - 1], self.mask()), self.carried(*high));
        }
        // The columns in use slide up with the limbs of `x`.
        let mut columns = *low;
        for i in 0..L {
            let mut top = high[i];
            self.add_multiple(
                &mut columns,
                &mut top,
                s.operand(x[i]),
                #[inline(always)]
                |j| y[j],
            );
            low[i] = columns[0];
            for j in 0..L {
                columns[j] = if j + 1 < L { columns[j + 1] } else { top };
            }
        }
        *high = columns;
    }

    /// The result is below `p + 32p²/2^260`.
    #[inline(always)]
    fn total(&self, [low, high]: &Self::Sum) -> Self::Row {
        let mut sum = *low;
        for &top in high {
            sum = self.round(sum, top);
        }
        self.carried(sum)
    }

    #[inline(always)]
    fn expand(&self, multiples: &mut Self::Multiples, raised: &Self::Row) {
        let mut x = *raised;
        for multiple in multiples[1..].iter_mut().rev() {
            *multiple = self.operands(&x);
            x = self.carried(self.round(x, S::ZERO));
        }
        multiples[0] = self.operands(&x);
    }

    /// The sum is below `2^(BITS + 7)·p`, so two rounds leave hardly more than `p`.
    #[inline(always)]
    fn mul_by(&self, x: &Self::Row, w: &Self::Multiples, lane: Option<usize>) -> Self::Row {
        let carried: Self::Row;
        let x = if Self::BITS == S::MULTIPLIER || self.is_short {
            carried = self.carried(*x);
            &carried
        } else {
            x
        };
        // Were it seen to be the same table each time, it would be copied to the stack.
        let (w, mut sum, mut top) = (core::hint::black_box(w), Self::ZERO, S::ZERO);
        for (&limb, multiple) in x.iter().zip(w) {
            self.add_multiple(
                &mut sum,
                &mut top,
                self.lanes.operand(limb),
                #[inline(always)]
                |j| {
                    if let Some(lane) = lane {
                        self.lanes.splat_lane(&multiple[j], lane)
                    } else {
                        multiple[j]
                    }
                },
            );
        }
        self.carried(self.round(self.round(sum, top), S::ZERO))
    }
}
