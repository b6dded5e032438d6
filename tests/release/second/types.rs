//! The new types and their traits, operators, re-exports and errors.
#![allow(dead_code)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::*;
use std::panic::{RefUnwindSafe, UnwindSafe};

use overplace::{Backend, Error, F2, Fp32, Fp64, Gf2Poly, Poly, PrimeField, Ring, Zn32, Zn64};

macro_rules! implements {
    ($($type:ty: [$($bounds:tt)*];)+) => {$(
        const _: () = {
            const fn check<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug + Clone + $($bounds)*>() {}
            check::<$type>()
        };
    )+};
}

implements! {
    F2: [PrimeField];
    Fp32: [PrimeField];
    Fp64: [PrimeField];
    Zn32: [Ring<Elem = u32>];
    Zn64: [Ring<Elem = u64>];
    overplace::remainder::gf2::Modulus: [];
    Poly<Fp32>: [Eq + Hash + Display];
    Gf2Poly: [Eq + Hash + Display + Default];
}

fn with<P, Right>()
where
    P: Add<Right, Output = P> + Sub<Right, Output = P> + Mul<Right, Output = P>,
    P: Div<Right, Output = P> + Rem<Right, Output = P>,
    P: AddAssign<Right> + SubAssign<Right> + MulAssign<Right> + DivAssign<Right> + RemAssign<Right>,
{
}

fn borrowed<P, Left, Right>()
where
    Left: Add<Right, Output = P> + Sub<Right, Output = P> + Mul<Right, Output = P>,
    Left: Div<Right, Output = P> + Rem<Right, Output = P>,
{
}

fn alone<P: ShlAssign<usize> + ShrAssign<usize> + MulAssign<Scalar>, Left, Scalar>()
where
    Left: Neg<Output = P> + Shl<usize, Output = P> + Shr<usize, Output = P> + Mul<Scalar, Output = P>,
{
}

macro_rules! operators {
    ($poly:ty, $scalar:ty) => {
        with::<$poly, $poly>();
        with::<$poly, &$poly>();
        borrowed::<$poly, &$poly, $poly>();
        borrowed::<$poly, &$poly, &$poly>();
        alone::<$poly, $poly, $scalar>();
        alone::<$poly, &$poly, $scalar>();
    };
}

fn all_operators<R: Ring<Elem: Default>>(a: Poly<Fp32>, b: Poly<Fp64>) {
    operators!(Poly<R>, R::Elem);
    operators!(Gf2Poly, bool);
    let _: (Poly<Fp32>, Poly<Fp64>) = (2 * &a + 3 * a, 2 * &b + 3 * b);
}

/// A field of the user's own needs these two methods, and no more.
struct Own;

impl Ring for Own {
    type Elem = bool;
    fn zero(&self) -> bool {
        false
    }
    fn one(&self) -> bool {
        true
    }
    fn add(&self, a: bool, b: bool) -> bool {
        a ^ b
    }
    fn sub(&self, a: bool, b: bool) -> bool {
        a ^ b
    }
    fn mul(&self, a: bool, b: bool) -> bool {
        a & b
    }
    fn inv(&self, a: bool) -> Option<bool> {
        a.then_some(a)
    }
}

impl PrimeField for Own {
    fn prime(&self) -> impl AsRef<[u64]> {
        [2]
    }
    fn compare(&self, a: bool, b: bool) -> std::cmp::Ordering {
        a.cmp(&b)
    }
}

const _: Backend = Backend::Neon;
const _: fn(usize, u64, Option<i128>, u32) -> [Error; 11] = |n, word, value, bits| {
    [
        Error::ModulusTooSmall { modulus: word },
        Error::NotARoot { root: word, modulus: word },
        Error::Overflow { bits },
        Error::TooLong { operand: "a", len: n, limit: n },
        Error::NonUnit { degree: n, value },
        Error::NotCoprime { degree: n },
        Error::NoInverse { integer: n },
        Error::WrongConstantTerm { expected: n },
        Error::NoSquareRoot { index: n },
        Error::ZeroPolynomial,
        Error::DifferentRings,
    ]
};

macro_rules! re_export {
    ($($module:ident)+) => {$(
        const _: () = {
            use overplace::$module as found;
            let _: fn(found::Zn32, found::Zn64, found::Error) -> (Zn32, Zn64, Error) = |a, b, c| (a, b, c);
            let _: fn(&found::Fp32, &[u32]) -> Result<Option<usize>, Error> = found::slices::degree;
        };
    )+};
}

re_export!(field ntt gf2x inplace_mul toeplitz remainder multipoint polymatrix series gcd factor);
const _: fn(overplace::simd::Backend, overplace::ring::Error) -> (Backend, Error) = |a, b| (a, b);
const _: fn(overplace::F2_60, overplace::NumRing<i64>, overplace::Roots<u32>) = |_, _, _| ();
