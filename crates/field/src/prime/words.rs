//! The loops that reduce a ring's elements modulo the transform primes, and join the results again.
//! They work on plain words, so one copy serves every kind of modulus.

use overplace_simd::raw::{Simd, Word};

use super::limits::{SHORT_MULTIPLIER, largest_centred_within};
use super::modulus::WordModulus;
use super::sums::add_product;

pub(super) const MAX_PRIMES: usize = 4;

/// Returns the bits after the point in an estimate of `x/q`, for a transform prime `q`. As many as leave
/// the estimate in a word, and the reciprocal in half of one.
const fn point<T: Word>() -> u32 {
    if T::BITS == 32 { 28 } else { 48 }
}

/// Returns what the high half of `x` is multiplied by, to give that estimate. It is never too large, and
/// short by less than 2^−10. `q` has 30 bits, or 50 in a word of 64.
fn reciprocal<T: Word>(q: u64) -> T {
    debug_assert!(if T::BITS == 32 { q >> 29 == 1 } else { q >> 49 == 1 && q < SHORT_MULTIPLIER });
    // Rounding the divisor up to a multiple of 2^18 keeps the division within a word.
    let bits = T::BITS / 2 + point::<T>();
    T::truncate(if bits < 64 { (1 << bits) / q } else { (1 << (bits - 18)) / ((q >> 18) + 1) })
}

/// Takes the elements of a field between ±p/2, and reduces them modulo a transform prime `q`.
#[derive(Clone, Copy)]
pub struct Centring<T> {
    q: T,
    reciprocal: T,
    half: T,
    /// `−p mod q`.
    shift: T,
    /// `q − p` modulo a word, if the elements taken between ±p/2 all lie between ±q.
    gap: Option<T>,
}

impl<T: Word> Centring<T> {
    /// `largest` is `p − 1`, since `p` may be `2^BITS`.
    pub(super) fn new(largest: u64, q: &WordModulus) -> Self {
        let [half, shift] = [largest / 2, q.p - 1 - q.reduce(largest)].map(T::truncate);
        let gap =
            (largest < largest_centred_within(q.p)).then(|| T::truncate((q.p - 1).wrapping_sub(largest)));
        Self { q: T::truncate(q.p), reciprocal: reciprocal(q.p), half, shift, gap }
    }

    #[inline(always)]
    pub(super) fn run<S: Simd<T>>(self, s: S, a: &mut [T]) {
        let (q, mut a) = (s.splat(self.q), a);
        // An `x` up to p/2 is then below q, and a larger one has `x − p + q` in 0..q, whether p exceeds q or not.
        if let Some(gap) = self.gap {
            let shift = s.splat(gap);
            let (whole, rest) = a.split_at_mut(a.len() - a.len() % S::WIDTH);
            for chunk in whole.chunks_exact_mut(S::WIDTH) {
                let x = s.load(chunk);
                s.store(chunk, s.add_if_less(x, shift, s.splat(self.half), x));
            }
            debug_assert!(whole.iter().all(|&x| x < self.q));
            a = rest;
        }
        for chunk in a.chunks_mut(S::WIDTH) {
            let whole = chunk.len() == S::WIDTH;
            let x = if whole { s.load(chunk) } else { s.load_window(chunk, 0) };
            let quotient =
                s.shift_right(s.mul_small(s.shift_down(x), s.splat(self.reciprocal)), point::<T>());
            let rest = s.reduce_once(s.sub(x, s.mul_low(quotient, q)), q);
            let rest = s.reduce_once(s.add_if_less(rest, s.splat(self.shift), s.splat(self.half), x), q);
            if whole { s.store(chunk, rest) } else { s.store_partial(chunk, rest) }
        }
    }
}

/// Reduces any words. Barrett's estimate of the quotient is at most one short.
#[inline(always)]
pub(super) fn reduce<T: Word, S: Simd<T>>(s: S, modulus: &WordModulus, a: &mut [T]) {
    let (p, reciprocal) =
        (s.splat(T::truncate(modulus.p)), T::truncate(modulus.quotient(1) >> (64 - T::BITS)));
    for chunk in a.chunks_mut(S::WIDTH) {
        let whole = chunk.len() == S::WIDTH;
        let x = if whole { s.load(chunk) } else { s.load_window(chunk, 0) };
        let rest = s.sub(x, s.mul_low(s.mul_high(x, s.splat(reciprocal)), p));
        let rest = s.add_if_less(s.sub(rest, p), p, rest, p);
        if whole { s.store(chunk, rest) } else { s.store_partial(chunk, rest) }
    }
}

/// Finds `−k·m mod p`, where `k` is the integer nearest `Σ yᵢ/qᵢ`.
pub struct Correction<T> {
    primes: usize,
    reciprocals: [T; MAX_PRIMES],
    /// What the result gains, modulo a word, as `k` passes each integer.
    steps: [T; MAX_PRIMES],
}

impl<T: Word> Correction<T> {
    /// Without a modulus, the words wrap.
    pub(super) fn new(modulus: Option<&WordModulus>, primes: &[u64], m: u64) -> Self {
        let mut correction =
            Self { primes: primes.len(), reciprocals: [T::zero(); _], steps: [T::zero(); _] };
        let mut value: u64 = 0;
        for (i, &q) in primes.iter().enumerate() {
            let next = modulus.map_or(value.wrapping_sub(m), |modulus| modulus.sub(value, m));
            (correction.reciprocals[i], correction.steps[i]) =
                (reciprocal(q), T::truncate(next.wrapping_sub(value)));
            value = next;
        }
        correction
    }

    /// The whole recombination of `N` rows into the first, in scalar registers.
    pub(super) fn recombine<const N: usize>(
        &self,
        modulus: &WordModulus,
        first: &mut [T],
        rest: &[&[T]],
        cofactors: [T; MAX_PRIMES],
    ) {
        let (modulus, len) = (*modulus, first.len());
        let prepared = |x: T| if modulus.is_even() { x.into() } else { modulus.to_montgomery(x.into()) };
        let cofactors = cofactors.map(|cofactor| T::truncate(prepared(cofactor)));
        let (mut corrections, mut value) = ([0; 2 * MAX_PRIMES], T::zero());
        for k in 0..N {
            value = value.wrapping_add(&self.steps[k]);
            corrections[k + 1] = prepared(value);
        }
        let rest: [&[T]; N] = core::array::from_fn(|i| if i == 0 { &[] } else { &rest[i - 1][..len] });
        for (index, out) in first.iter_mut().enumerate() {
            let y: [T; N] = core::array::from_fn(|i| if i == 0 { *out } else { rest[i][index] });
            let estimate: u64 =
                (0..N).map(|i| (y[i].into() >> (T::BITS / 2)) * self.reciprocals[i].into()).sum();
            let k = (estimate + (1 << (point::<T>() - 1))) >> point::<T>();
            // Each residue is below 2^50, so the high word stays below p.
            let [low, high, _] = (0..N)
                .map(|i| (y[i], cofactors[i]))
                .fold([corrections[k as usize % (2 * MAX_PRIMES)], 0, 0], add_product);
            *out = T::truncate(if modulus.is_even() {
                modulus.reduce_pair(low, high)
            } else {
                modulus.montgomery_pair(low, high)
            });
        }
    }

    /// Returns the corrections of the vector at `start`, in the first row and the rest.
    #[inline(always)]
    fn of_vector<S: Simd<T>>(&self, s: S, (first, rest): (&[T], &[&[T]]), start: usize, whole: bool) -> S::V {
        let (mut estimate, mut value) = (s.splat(T::zero()), s.splat(T::zero()));
        for (i, &reciprocal) in self.reciprocals[..self.primes].iter().enumerate() {
            let y = load(s, if i == 0 { first } else { rest[i - 1] }, start, whole);
            estimate = s.add(estimate, s.mul_small(s.shift_down(y), s.splat(reciprocal)));
        }
        for (k, &step) in (0u64..).zip(&self.steps[..self.primes]) {
            let midpoint = T::truncate((2 * k + 1) << (point::<T>() - 1));
            value = s.add_if_less(value, s.splat(step), s.splat(midpoint), estimate);
        }
        value
    }

    /// Fills `out` from a row of each prime.
    #[inline(always)]
    pub(super) fn run<S: Simd<T>>(&self, s: S, out: &mut [T], rows: &[&[T]]) {
        for (index, chunk) in out.chunks_mut(S::WIDTH).enumerate() {
            let whole = chunk.len() == S::WIDTH;
            let value = self.of_vector(s, (rows[0], &rows[1..]), index * S::WIDTH, whole);
            if whole { s.store(chunk, value) } else { s.store_partial(chunk, value) }
        }
    }

    /// The whole recombination into the first row, for words that wrap.
    #[inline(always)]
    pub(super) fn wrap<S: Simd<T>>(&self, s: S, first: &mut [T], rest: &[&[T]], cofactors: [T; MAX_PRIMES]) {
        for start in (0..first.len()).step_by(S::WIDTH) {
            let whole = start + S::WIDTH <= first.len();
            let mut sum = self.of_vector(s, (first, rest), start, whole);
            for (i, &cofactor) in cofactors[..self.primes].iter().enumerate() {
                let y = load(s, if i == 0 { first } else { rest[i - 1] }, start, whole);
                sum = s.add(sum, s.mul_low(y, s.splat(cofactor)));
            }
            if whole { s.store(&mut first[start..], sum) } else { s.store_partial(&mut first[start..], sum) }
        }
    }
}

#[inline(always)]
fn load<T: Word, S: Simd<T>>(s: S, row: &[T], start: usize, whole: bool) -> S::V {
    if whole { s.load(&row[start..]) } else { s.load_window(&row[start..], 0) }
}

/// One prime's step towards the same `k`, when the residues come one prime at a time.
///
/// A byte holds `Σ yᵢ/qᵢ` so far, with [`TALLY_POINT`] bits after the point. Four terms leave it short by less than
/// `4·(2^−6 + 2^−10) < 0.1`, and the true sum is within 0.4 of `k`.
#[derive(Clone, Copy)]
pub struct Tally<T> {
    reciprocal: T,
    is_first: bool,
    is_last: bool,
}

const TALLY_POINT: u32 = 6;

impl<T: Word> Tally<T> {
    pub(super) fn new(q: u64, is_first: bool, is_last: bool) -> Self {
        Self { reciprocal: reciprocal(q), is_first, is_last }
    }

    /// Adds the row's terms to the bytes of `tally`. For the last prime, replaces each residue by its `k` instead.
    /// The compiler vectorises these loops.
    #[inline(always)]
    pub(super) fn run(self, row: &mut [T], tally: &mut [T]) {
        let [half, dropped, point] =
            [T::BITS / 2, point::<T>() - TALLY_POINT, TALLY_POINT].map(|bits| bits as usize);
        // The mask changes nothing, and lets the product be one of half words.
        let reciprocal = self.reciprocal & (T::max_value() >> half);
        let term = |y: T| (y >> half).wrapping_mul(&reciprocal) >> dropped;
        let tally = &mut tally[..row.len().div_ceil(size_of::<T>())];
        if self.is_first {
            tally.fill(T::zero());
        }
        for (byte, row) in row.chunks_mut(tally.len()).enumerate() {
            let (pairs, shift) = (row.iter_mut().zip(&mut *tally), 8 * byte % T::BITS as usize);
            if self.is_last {
                for (y, sum) in pairs {
                    let sum = (*sum >> shift & T::truncate(0xff)).wrapping_add(&term(*y));
                    *y = sum.wrapping_add(&(T::one() << (point - 1))) >> point;
                }
            } else {
                for (y, sum) in pairs {
                    *sum = sum.wrapping_add(&(term(*y) << shift));
                }
            }
        }
    }
}

/// `c += factor·row`, for words that wrap.
#[inline(always)]
pub(super) fn add_multiple<T: Word>(c: &mut [T], row: &[T], factor: T) {
    for (c, y) in c.iter_mut().zip(row) {
        *c = c.wrapping_add(&y.wrapping_mul(&factor));
    }
}
