//! An element's Montgomery words, in safe code whose only bound is `F: Field`.
//!
//! arkworks promises no layout, and generic code cannot name its concrete types. But a prime field
//! hashes its stored words, and samples by storing the generator's words as they come. A hasher
//! that records and a generator that replays turn those into a read and a write, which compile to
//! plain copies. Neither behaviour is promised, so [`works`] tries both against the field's own
//! arithmetic, and a field that fails keeps that arithmetic.

use core::hash::Hasher;

use super::ff::{Field, PrimeField};
use super::rand::{self, RngCore};

pub(super) type Words = [u64; 4];

struct Recorder(Words);

impl Hasher for Recorder {
    fn finish(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if let ([a, b, c, d], []) = bytes.as_chunks::<8>() {
            self.0 = [
                u64::from_ne_bytes(*a),
                u64::from_ne_bytes(*b),
                u64::from_ne_bytes(*c),
                u64::from_ne_bytes(*d),
            ];
        }
    }
}

/// Yields its words, then zeros, which every rejection sampler accepts.
struct Replay(Words);

impl RngCore for Replay {
    #[inline(always)]
    fn next_u64(&mut self) -> u64 {
        let [next, b, c, d]: Words = self.0;
        self.0 = [b, c, d, 0];
        next
    }

    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill(0);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.fill_bytes(bytes);
        Ok(())
    }
}

#[inline(always)]
pub(super) fn read<F: Field>(x: F) -> Words {
    let mut recorder: Recorder = Recorder([0; 4]);
    x.hash(&mut recorder);
    recorder.0
}

#[inline(always)]
pub(super) fn write<F: Field>(words: Words) -> F {
    F::rand(&mut Replay(words))
}

/// Returns the modulus, if `F` is a prime field of four words. The compiler decides that.
#[inline(always)]
pub(super) fn modulus<F: Field>() -> Option<Words> {
    let modulus: Words = F::BasePrimeField::MODULUS.as_ref().try_into().ok()?;
    (F::extension_degree() == 1).then_some(modulus)
}

/// Returns `2^256`.
pub(super) fn radix<F: Field>() -> F {
    (F::from(u128::MAX) + F::ONE).square()
}

/// Returns whether [`read`] gives `x·2^256 mod p` and [`write()`] undoes it, on a few elements.
pub(super) fn works<F: Field>() -> bool {
    if modulus::<F>().is_none() {
        return false;
    }
    let radix: F = radix();
    [F::ONE, -F::ONE, radix, radix.square() + F::ONE].into_iter().all(|x| {
        let expected = (x * radix).to_base_prime_field_elements().next().map(PrimeField::into_bigint);
        expected.is_some_and(|words| words.as_ref() == read(x)) && write::<F>(read(x)) == x
    })
}

/// Returns `a − b`, and whether that borrowed.
#[inline(always)]
fn subtract(a: Words, b: Words) -> (Words, bool) {
    let (mut out, mut borrow): (Words, bool) = (a, false);
    for (x, y) in out.iter_mut().zip(b) {
        (*x, borrow) = x.borrowing_sub(y, borrow);
    }
    (out, borrow)
}

/// Returns `a − b mod p`, for `b ≤ p`. arkworks branches on the borrow, which no predictor can learn.
#[inline(always)]
pub(super) fn sub(a: Words, b: Words, p: Words) -> Words {
    let (mut out, borrow): (Words, bool) = subtract(a, b);
    let mut carry: bool = false;
    for (x, y) in out.iter_mut().zip(p) {
        (*x, carry) = x.carrying_add(core::hint::select_unpredictable(borrow, y, 0), carry);
    }
    out
}

/// Returns `a + b mod p`.
#[inline(always)]
pub(super) fn add(a: Words, b: Words, p: Words) -> Words {
    sub(a, subtract(p, b).0, p)
}

/// Returns `a·b/2^256 mod p`, a word of `b` at a time. The sum stays below `2p`, in five words.
#[inline(always)]
pub(super) fn mul(a: Words, b: Words, p: Words) -> Words {
    let inverse: u64 = overplace_field::raw::word_inverse(p[0]).wrapping_neg();
    let (mut sum, mut top): (Words, u64) = ([0; 4], 0);
    for y in b {
        let (low, mut carry): (u64, u64) = a[0].carrying_mul_add(y, sum[0], 0);
        let q: u64 = low.wrapping_mul(inverse);
        let mut reduction: u64 = q.carrying_mul_add(p[0], low, 0).1;
        for i in 1..4 {
            let word: u64;
            (word, carry) = a[i].carrying_mul_add(y, sum[i], carry);
            (sum[i - 1], reduction) = q.carrying_mul_add(p[i], word, reduction);
        }
        let rest: u128 = u128::from(top) + u128::from(carry) + u128::from(reduction);
        // With a spare bit in the modulus, nothing reaches the fifth word.
        (sum[3], top) = (rest as u64, if p[3] >> 63 == 0 { 0 } else { (rest >> 64) as u64 });
    }
    let (lowered, borrow): (Words, bool) = subtract(sum, p);
    core::array::from_fn(|i| core::hint::select_unpredictable(borrow && top == 0, sum[i], lowered[i]))
}
