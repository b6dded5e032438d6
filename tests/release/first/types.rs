//! Types, their traits and fields, re-exports, features, and the variant of each documented error.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::Wrapping;
use std::ops::IndexMut;
use std::panic::{RefUnwindSafe, UnwindSafe};

use overplace_field::{Backend, Error, F2, F2_60, Fp32, Fp64, NumRing, Ring, Roots};
use overplace_gf2x::{Engine, Frobenius, MatrixShape, Transformed};
use overplace_multipoint::SubproductTree;
use overplace_polymatrix::{PolyMatrix, Solution};
use overplace_remainder::{Modulus, Reducer};

macro_rules! implements {
    ($($type:ty: [$($bounds:tt)*];)+) => {$(
        const _: () = {
            const fn check<T: Send + Sync + Unpin + RefUnwindSafe + Debug + $($bounds)*>() {}
            check::<$type>()
        };
    )+};
}

implements! {
    Backend: [UnwindSafe + Copy + Eq + Hash + Display];
    Error: [UnwindSafe + Copy + Eq + std::error::Error];
    F2: [UnwindSafe + Copy + Default + Ring<Elem = u8>];
    F2_60: [UnwindSafe + Copy + Default + Ring<Elem = u64>];
    Fp32: [UnwindSafe + Clone + Ring<Elem = u32>];
    Fp64: [UnwindSafe + Clone + Ring<Elem = u64>];
    NumRing<i64>: [UnwindSafe + Copy + Default + Ring<Elem = i64>];
    NumRing<u8>: [Ring<Elem = u8>];
    NumRing<Wrapping<i128>>: [Ring<Elem = Wrapping<i128>>];
    NumRing<f64>: [Ring<Elem = f64>];
    Roots<u32>: [UnwindSafe + Clone];
    Engine: [UnwindSafe + Copy + Default];
    Frobenius: [UnwindSafe + Copy];
    MatrixShape: [UnwindSafe + Copy + Eq];
    Transformed: [UnwindSafe + Clone];
    Modulus<Fp32>: [UnwindSafe + Clone];
    Reducer<Fp32>: [];
    SubproductTree<Fp32>: [UnwindSafe + Clone];
    PolyMatrix<u32>: [UnwindSafe + Clone + Eq + IndexMut<(usize, usize), Output = Vec<u32>>];
    Solution<u32>: [UnwindSafe + Clone + Eq];
}

const _: (F2, F2, F2_60, F2_60, u64) = (F2, F2::new(), F2_60, F2_60::new(), overplace_gf2x::transpose_8x8(1));
const _: MatrixShape =
    MatrixShape { rows: 1usize, inner: 1usize, columns: 1usize, a_words: 1usize, b_words: 1usize };
const _: [Backend; 3] = [Backend::Portable, Backend::Avx2, Backend::Avx512];
const _: fn(Solution<u8>) -> (PolyMatrix<u8>, Vec<u8>, usize) = |x| (x.numerators, x.denominator, x.rank);
const _: fn() -> Vec<Backend> = || Backend::available().collect();
const _: fn(
    overplace_inplace_mul::gf2::Engine,
    overplace_toeplitz::gf2::Engine,
    overplace_remainder::gf2::Engine,
) -> [Engine; 3] = |a, b, c| [a, b, c];

const _: fn(usize, u64, u128, &'static str) -> [Error; 16] = |n, value, order, operand| {
    [
        Error::ZeroDivisor,
        Error::NotInvertible { operand, index: n },
        Error::OutputTooShort { len: n, needed: n },
        Error::Unreduced { operand, index: n, value, modulus: value },
        Error::NotPrime { modulus: value },
        Error::NoRootOfUnity { order },
        Error::NotPowerOfTwo { len: n },
        Error::NotSmooth { len: n, limit: n },
        Error::OddLength { len: n },
        Error::WrongLength { operand, len: n, expected: n },
        Error::IndexOutOfRange { index: n, len: n },
        Error::RepeatedPoint { first: n, second: n },
        Error::InexactDivision,
        Error::NoSolution { column: n },
        Error::OutOfMemory { len: n },
        Error::TooLong { operand, len: n, limit: n },
    ]
};
const _: fn(Backend) -> Error = |backend| Error::UnsupportedBackend { backend };

type Prelude = (Backend, Error, F2, F2_60, Fp32, Fp64, NumRing<i64>, Roots<u32>);

macro_rules! reexports {
    ($($($path:ident)::+),+) => {$(
        const _: () = {
            use $($path)::+ as there;
            const fn check<R: there::Ring>() {}
            check::<Fp32>();
            let _: (F2, F2_60) = (there::F2, there::F2_60);
            let _: Option<Prelude> = None::<(there::Backend, there::Error, there::F2, there::F2_60, there::Fp32, there::Fp64, there::NumRing<i64>, there::Roots<u32>)>;
        };
    )+};
}

reexports!(
    overplace_field::prelude,
    overplace_ntt,
    overplace_gf2x,
    overplace_inplace_mul,
    overplace_toeplitz,
    overplace_remainder,
    overplace_multipoint,
    overplace_polymatrix,
    overplace_ark
);

#[test]
fn every_crate_keeps_its_features() {
    let manifest = |name| std::fs::read_to_string(format!("../crates/{name}/Cargo.toml")).unwrap();
    let has = |name, lines: &[&str]| lines.iter().all(|line| manifest(name).contains(&format!("\n{line}")));
    for name in ["field", "ntt", "gf2x", "inplace-mul", "toeplitz", "remainder", "multipoint"] {
        assert!(has(name, &["default = [\"alloc\"", "alloc = [", "parallel = ["]), "{name}");
    }
    assert!(has("polymatrix", &["parallel = ["]));
    assert!(has("ark", &["default = [\"ark-06\"", "ark-06 = [", "ark-05 = [", "parallel = ["]));
}

/// The integers modulo `self.0`, with every method that a user could write.
struct Residues(u8, Option<Roots<u8>>);

impl Ring for Residues {
    type Elem = u8;
    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn add(&self, a: u8, b: u8) -> u8 {
        (a + b) % self.0
    }
    fn sub(&self, a: u8, b: u8) -> u8 {
        (a + self.0 - b) % self.0
    }
    fn mul(&self, a: u8, b: u8) -> u8 {
        a * b % self.0
    }
    fn inv(&self, a: u8) -> Option<u8> {
        (1..self.0).find(|b| a * b % self.0 == 1)
    }
    fn neg(&self, a: u8) -> u8 {
        self.sub(0, a)
    }
    fn pow(&self, a: u8, exponent: u64) -> u8 {
        (0..exponent).fold(1, |power, _| self.mul(power, a))
    }
    fn check(&self, _: &'static str, _: &[u8]) -> Result<(), Error> {
        Ok(())
    }
    fn roots(&self) -> Option<&Roots<u8>> {
        self.1.as_ref()
    }
}

/// A ring with only the methods that a user has to write.
struct Bits;

impl Ring for Bits {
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

#[test]
fn a_users_rings_work() {
    let ring = Residues(13, Some(Roots::new(&Residues(13, None), 5, 2).unwrap()));
    assert_eq!(overplace_ntt::owned::fft(&ring, &[1, 1, 0, 0]), Ok(vec![2, 0, 6, 9]));
    assert_eq!(overplace_inplace_mul::owned::square(&Bits, &[true, true]), Ok(vec![true, false, true]));
}

#[test]
fn a_non_unit_is_reported_by_its_variant() {
    let (ring, matrix) = (Residues(15, None), PolyMatrix::new(1, 1, vec![vec![3]]).unwrap());
    for outcome in [
        overplace_multipoint::owned::interpolate(&ring, &[1, 2, 5], &[0; 3]).map(drop),
        overplace_polymatrix::rank(&ring, &matrix).map(drop),
        overplace_polymatrix::solve(&ring, &matrix, &matrix).map(drop),
        overplace_remainder::owned::rem(&NumRing::<i64>::new(), &[1, 1], &[1, 2]).map(drop),
        overplace_remainder::owned::div_exact_checked(&ring, &[3, 3], &[1, 3]).map(drop),
        overplace_toeplitz::owned::series_inverse(&ring, &[3], 2).map(drop),
    ] {
        assert!(matches!(outcome, Err(Error::NotInvertible { .. })), "{outcome:?}");
    }
}

#[test]
fn integer_coefficients_wrap() {
    let ring = NumRing::<i64>::new();
    let power = [vec![0; 16], vec![1]].concat();
    assert_eq!(overplace_inplace_mul::owned::square(&ring, &[1 << 32, 1]), Ok(vec![0, 1 << 33, 1]));
    assert_eq!(overplace_remainder::owned::rem(&ring, &power, &[-16, 1]), Ok(vec![]));
    let a = PolyMatrix::new(2, 2, vec![vec![0, 1], vec![1 << 32], vec![1 << 32], vec![0, 1]]).unwrap();
    let x = overplace_polymatrix::solve(&ring, &a, &PolyMatrix::new(2, 1, vec![vec![1], vec![]]).unwrap())
        .unwrap();
    assert_eq!(overplace_polymatrix::determinant(&ring, &a), Ok(vec![0, 0, 1]));
    assert_eq!(
        (x.denominator, x.numerators.into_entries()),
        (vec![0, 0, 1], vec![vec![0, 1], vec![-1 << 32]])
    );
}
