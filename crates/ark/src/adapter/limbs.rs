//! An element's Montgomery words, in safe code whose only bound is `F: Field`.
//!
//! arkworks promises no layout, and generic code cannot name its concrete types. But a prime field
//! hashes its stored words, and samples by storing the generator's words as they come. A hasher
//! that records and a generator that replays turn those into a read and a write, which compile to
//! plain copies.
//!
//! No test on samples can show that a type does so for every element. So [`works`] admits only
//! arkworks' own `Fp` on its Montgomery back end, whose code is known. It then tries both on a few
//! elements, in case a release or a configuration departs from that. Other fields keep their arithmetic.

use core::hash::Hasher;
use overplace_ring::raw::Sign;

use super::ff::{Field, PrimeField};
use super::noise::Noise;
use super::rand::{self, RngCore};

pub(super) type Words<const N: usize = 4> = [u64; N];

struct Recorder<const N: usize>(Words<N>);

impl<const N: usize> Hasher for Recorder<N> {
    fn finish(&self) -> u64 {
        0
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        if bytes.len() == 8 * N {
            for (word, bytes) in self.0.iter_mut().zip(bytes.as_chunks::<8>().0) {
                *word = u64::from_ne_bytes(*bytes);
            }
        }
    }
}

/// Yields its words, then zeros. The sampler of a field that [`works`] accepts them both.
struct Replay<const N: usize>(Words<N>);

impl<const N: usize> RngCore for Replay<N> {
    #[inline(always)]
    fn next_u64(&mut self) -> u64 {
        let next: u64 = self.0[0];
        for i in 0..N {
            self.0[i] = if i + 1 < N { self.0[i + 1] } else { 0 };
        }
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

/// A [`Replay`] for a sampler that is not yet trusted. After its words it yields noise, which ends any
/// rejection loop, and it counts all that is drawn.
struct Trial<const N: usize> {
    words: Words<N>,
    drawn: usize,
    noise: Noise,
}

impl<const N: usize> RngCore for Trial<N> {
    fn next_u64(&mut self) -> u64 {
        self.drawn += 1;
        self.words.get(self.drawn - 1).copied().unwrap_or_else(|| self.noise.word())
    }

    fn next_u32(&mut self) -> u32 {
        self.next_u64() as u32
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.drawn = self.drawn.max(N);
        bytes.fill_with(|| self.next_u64() as u8);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.fill_bytes(bytes);
        Ok(())
    }
}

#[inline(always)]
pub(super) fn read<F: Field, const N: usize>(x: F) -> Words<N> {
    let mut recorder = Recorder([0; N]);
    x.hash(&mut recorder);
    recorder.0
}

#[inline(always)]
pub(super) fn write<F: Field, const N: usize>(words: Words<N>) -> F {
    F::rand(&mut Replay(words))
}

/// Returns the modulus, if `F` is a prime field of `N` words. The compiler decides that.
#[inline(always)]
pub(super) fn modulus<F: Field, const N: usize>() -> Option<Words<N>> {
    let modulus: Words<N> = F::BasePrimeField::MODULUS.as_ref().try_into().ok()?;
    (F::extension_degree() == 1).then_some(modulus)
}

/// Code that is generic in the number of words of the modulus.
trait OnWords<F> {
    type Output;

    fn run<const N: usize>(self, p: Words<N>) -> Self::Output;
}

/// Runs `job` on the modulus of `F`, if that is a prime field of at most 13 words.
#[inline(always)]
fn with_modulus<F: Field, J: OnWords<F>>(job: J) -> Option<J::Output> {
    // The conditions are constants, so only one arm is compiled.
    macro_rules! for_each_size {
        ($($n:literal)+) => {
            $(if const { size_of::<F>() == 8 * $n } { Some(job.run(modulus::<F, $n>()?)) } else)+ { None }
        };
    }
    for_each_size!(1 2 3 4 5 6 7 8 9 10 11 12 13)
}

/// Returns Montgomery's radix, `2^(64·words)`.
pub(super) fn radix<F: Field>(words: usize) -> F {
    let word = F::from(1u128 << 64);
    (1..words).fold(word, |power, _| power * word)
}

/// Returns whether `F` is arkworks' `Fp<MontBackend<_, N>, N>`. Should that be renamed, only speed is lost.
fn is_montgomery<F: Field>() -> bool {
    let arguments = core::any::type_name::<F>().strip_prefix("ark_ff::fields::models::fp::Fp<");
    arguments
        .is_some_and(|name| name.starts_with("ark_ff::fields::models::fp::montgomery_backend::MontBackend<"))
}

struct Probe;

impl<F: Field> OnWords<F> for Probe {
    type Output = bool;

    fn run<const N: usize>(self, _: Words<N>) -> bool {
        let radix = radix::<F>(N);
        [F::ZERO, F::ONE, -F::ONE, radix.square() + F::ONE].into_iter().all(|x| {
            let expected = (x * radix).to_base_prime_field_elements().next().map(PrimeField::into_bigint);
            let mut trial = Trial::<N> { words: read(x), drawn: 0, noise: Noise::NEW };
            expected.is_some_and(|expected| expected.as_ref() == trial.words)
                && F::rand(&mut trial) == x
                && trial.drawn == N
        })
    }
}

/// Returns whether [`read`] gives `x·radix mod p` and [`write()`] undoes it.
pub(super) fn works<F: Field>() -> bool {
    is_montgomery::<F>() && with_modulus::<F, _>(Probe) == Some(true)
}

#[test]
fn arkworks_own_prime_fields_pass() {
    use super::curve::{Fq, Fq2, Fr};
    assert_eq!([works::<Fr>(), works::<Fq>(), works::<Fq2>()], [true, true, false]);
}

/// Returns `a − b`, and whether that borrowed.
#[inline(always)]
fn subtract<const N: usize>(a: Words<N>, b: Words<N>) -> (Words<N>, bool) {
    let (mut out, mut borrow) = (a, false);
    for (x, y) in out.iter_mut().zip(b) {
        (*x, borrow) = x.borrowing_sub(y, borrow);
    }
    (out, borrow)
}

/// Returns `a − b mod p`, for `b ≤ p`. arkworks branches on the borrow, which no predictor can learn.
#[inline(always)]
fn difference<const N: usize>(a: Words<N>, b: Words<N>, p: Words<N>) -> Words<N> {
    let (mut out, borrow) = subtract(a, b);
    let mut carry = false;
    for (x, y) in out.iter_mut().zip(p) {
        (*x, carry) = x.carrying_add(core::hint::select_unpredictable(borrow, y, 0), carry);
    }
    out
}

/// `a ± b`.
struct Sum<F>(F, Sign, F);

impl<F: Field> OnWords<F> for Sum<F> {
    type Output = F;

    #[inline(always)]
    fn run<const N: usize>(self, p: Words<N>) -> F {
        let Self(a, sign, b) = self;
        write(difference(read(a), if sign == Sign::Minus { read(b) } else { subtract(p, read(b)).0 }, p))
    }
}

/// Returns `a − b`, for a field that [`works`].
#[inline(always)]
pub(super) fn sub<F: Field>(a: F, b: F) -> F {
    with_modulus(Sum(a, Sign::Minus, b)).unwrap_or_else(|| a - b)
}

/// Returns `a + b`, for a field that [`works`].
#[inline(always)]
pub(super) fn add<F: Field>(a: F, b: F) -> F {
    with_modulus(Sum(a, Sign::Plus, b)).unwrap_or_else(|| a + b)
}

/// `a/2`.
struct Half<F>(F);

impl<F: Field> OnWords<F> for Half<F> {
    type Output = F;

    #[inline(always)]
    fn run<const N: usize>(self, p: Words<N>) -> F {
        let (mut even, mut carry): (Words<N>, bool) = (read(self.0), false);
        let is_odd = even[0] & 1 == 1;
        for (x, y) in even.iter_mut().zip(p) {
            (*x, carry) = x.carrying_add(if is_odd { y } else { 0 }, carry);
        }
        write::<F, N>(core::array::from_fn(|i| {
            even[i] >> 1 | even.get(i + 1).map_or(carry.into(), |&next| next) << 63
        }))
    }
}

/// Returns `a/2`, for a field that [`works`].
#[inline(always)]
pub(super) fn half<F: Field>(a: F) -> F {
    with_modulus(Half(a)).expect("a field that works has a modulus")
}
