//! A user's own rings.

use std::ops::{Add, Mul, Sub};

use overplace_field::{Error, NumRing, Ring};
use overplace_multipoint::{SubproductTree, interpolate, interpolate_transposed};
use overplace_ntt::{dft_point, owned};
use overplace_polymatrix::{PolyMatrix, determinant, rank, solve};
use overplace_ring::raw::thresholds_of;
use overplace_testkit::rings::Modular;
use overplace_testkit::{Random, Thresholds, Tuned, oracle};

/// Checks that `dft` gives the values at distinct points, and that its inverse undoes it.
pub fn evaluates<R: Ring>(ring: &R, a: &[R::Elem]) {
    let (values, n) = (owned::dft(ring, a).unwrap(), a.len());
    let indices: Vec<_> = (0..n).step_by(n.div_ceil(24)).collect();
    let points: Vec<_> = indices.iter().map(|&i| dft_point(ring, n, i).unwrap()).collect();
    for (k, (&i, &x)) in indices.iter().zip(&points).enumerate() {
        assert_eq!(
            (values[i], ring.pow(x, n as u64)),
            (oracle::evaluate(ring, a, x), ring.one()),
            "{i} of {n}"
        );
        assert!(!points[..k].contains(&x));
    }
    assert!(owned::inverse_dft(ring, &values).unwrap() == a);
}

/// A ring with its own choice of roots.
struct Rooted<R>(R, fn(&R, usize) -> Option<u32>);

impl<R: Ring<Elem = u32>> Ring for Rooted<R> {
    type Elem = u32;
    fn zero(&self) -> u32 {
        self.0.zero()
    }
    fn one(&self) -> u32 {
        self.0.one()
    }
    fn add(&self, a: u32, b: u32) -> u32 {
        self.0.add(a, b)
    }
    fn sub(&self, a: u32, b: u32) -> u32 {
        self.0.sub(a, b)
    }
    fn mul(&self, a: u32, b: u32) -> u32 {
        self.0.mul(a, b)
    }
    fn inv(&self, a: u32) -> Option<u32> {
        self.0.inv(a)
    }
    fn root_of_unity(&self, order: usize) -> Option<u32> {
        self.1(&self.0, order)
    }
}

/// The field of AES.
struct Bytes;

impl Ring for Bytes {
    type Elem = u32;
    fn zero(&self) -> u32 {
        0
    }
    fn one(&self) -> u32 {
        1
    }
    fn add(&self, a: u32, b: u32) -> u32 {
        a ^ b
    }
    fn sub(&self, a: u32, b: u32) -> u32 {
        a ^ b
    }
    fn mul(&self, a: u32, b: u32) -> u32 {
        (0..8).rev().fold(0, |sum, i| (sum << 1) ^ ((sum >> 7) * 0x11b) ^ ((b >> i & 1) * a))
    }
    fn inv(&self, a: u32) -> Option<u32> {
        (a != 0).then(|| self.pow(a, 254))
    }
}

#[test]
fn a_ring_supplies_roots_of_any_order() {
    let terms = |len: u32, modulus: u32| (0..len).map(|i| (i * i + 7) % modulus).collect::<Vec<u32>>();
    let bytes = Rooted(Bytes, |r, order| (255 % order == 0).then(|| r.pow(3, 255 / order as u64)));
    [3, 17, 51, 255].into_iter().for_each(|len| evaluates(&bytes, &terms(len, 256)));
    assert_eq!(owned::dft(&bytes, &[0; 7]), Err(Error::NoRootOfUnity { order: 7 }));
    let prime = Rooted(Modular::new(12289, None), |r, order| {
        (12288 % order == 0).then(|| r.pow(11, 12288 / order as u64))
    });
    [2, 64, 96, 4096, 12288].into_iter().for_each(|len| evaluates(&prime, &terms(len, 12289)));
}

#[test]
fn a_root_that_gives_no_invertible_transform_is_refused() {
    // 4 has order 3 modulo 9, 21 and 63, but 4 − 1 is no unit. Modulo 13 its order is 6.
    for (modulus, len) in [(9, 3), (21, 3), (63, 3), (13, 3), (13, 12)] {
        let ring = Rooted(Modular::new(modulus, None), |_, _| Some(4));
        let refusal = Err(Error::NoRootOfUnity { order: len as u128 });
        assert_eq!(
            [owned::dft(&ring, &vec![1; len]), owned::inverse_dft(&ring, &vec![1; len])],
            [refusal.clone(), refusal]
        );
    }
}

#[test]
fn the_ring_with_one_element_gives_zeros() {
    let ring = Modular::new(1, None);
    for n in [0, 1, 5, 700] {
        assert_eq!(overplace_toeplitz::owned::series_inverse(&ring, &[0; 3], n), Ok(vec![0; n]));
        assert_eq!(overplace_toeplitz::owned::series_div(&ring, &[0], &vec![0; n + 1], n), Ok(vec![0; n]));
    }
    for n in [0, 3] {
        let a = PolyMatrix::new(n, n, vec![vec![0]; n * n]).unwrap();
        assert_eq!((determinant(&ring, &a), rank(&ring, &a)), (Ok(vec![]), Ok(0)));
        assert_eq!(solve(&ring, &a, &a).map(|x| x.denominator), Ok(vec![]));
    }
}

#[test]
fn interpolation_names_the_two_points() {
    let error =
        overplace_multipoint::owned::interpolate(&Modular::new(15, None), &[1, 2, 5], &[0; 3]).unwrap_err();
    assert_eq!(
        (error.pair(), &*error.to_string()),
        (Some((1, 2)), "the difference of points 1 and 2 is not a unit")
    );
    // Only 3 and 254 differ by a factor of the modulus: with one tree, with several, and with none.
    let ring = Modular::new(251 * 257, None);
    let (mut points, mut out): (Vec<u32>, _) = ((0..200).collect(), [0; 200]);
    points[170] = 254;
    let frugal = Tuned(&ring, Thresholds { buffer: 0, ..thresholds_of(&ring) });
    for scratch in [0, 900, 9000].map(|len| vec![0; len]).iter_mut() {
        for solve in [interpolate, interpolate_transposed] {
            assert_eq!(
                solve(&frugal, &mut out, &points, &[0; 200], scratch).unwrap_err().pair(),
                Some((3, 170))
            );
        }
    }
    let kept = SubproductTree::new(&ring, &points).unwrap().interpolate(&mut out, &[0; 200]);
    assert_eq!(kept.unwrap_err().pair(), Some((3, 170)));
}

#[test]
fn elimination_names_the_row_and_the_column() {
    // The first pivot comes from row 2, so the row that fails has moved.
    let a = PolyMatrix::new(3, 2, vec![vec![], vec![3], vec![], vec![], vec![1], vec![1]]).unwrap();
    let error = rank(&Modular::new(15, None), &a).unwrap_err();
    assert_eq!(
        (error.pair(), &*error.to_string()),
        (Some((0, 1)), "the pivot in row 0, column 1 cannot be divided by")
    );
}

/// A Gaussian integer.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Gaussian(i128, i128);

impl Add for Gaussian {
    type Output = Self;
    fn add(self, y: Self) -> Self {
        Self(self.0 + y.0, self.1 + y.1)
    }
}

impl Sub for Gaussian {
    type Output = Self;
    fn sub(self, y: Self) -> Self {
        Self(self.0 - y.0, self.1 - y.1)
    }
}

impl Mul for Gaussian {
    type Output = Self;
    fn mul(self, y: Self) -> Self {
        Self(self.0 * y.0 - self.1 * y.1, self.0 * y.1 + self.1 * y.0)
    }
}

impl num_traits::Zero for Gaussian {
    fn zero() -> Self {
        Self(0, 0)
    }
    fn is_zero(&self) -> bool {
        *self == Self(0, 0)
    }
}

impl num_traits::One for Gaussian {
    fn one() -> Self {
        Self(1, 0)
    }
}

#[test]
fn a_ring_supplies_exact_division() {
    let ring = NumRing::<Gaussian>::new().with_exact_division(|a, b| {
        let (Gaussian(x, y), norm) = (a * Gaussian(b.0, -b.1), b.0 * b.0 + b.1 * b.1);
        (norm != 0 && x % norm == 0 && y % norm == 0).then(|| Gaussian(x / norm, y / norm))
    });
    let mut random = Random(1);
    let mut poly = |len| {
        (0..len)
            .map(|_| Gaussian(2 + random.up_to(9) as i128, random.up_to(9) as i128 - 4))
            .collect::<Vec<_>>()
    };
    for (m, n) in [(1, 1), (3, 2), (400, 150), (130, 300)] {
        let (q, b) = (poly(m), poly(n));
        let mut a = oracle::mul(&ring, &q, &b);
        assert_eq!(overplace_remainder::owned::div_exact_checked(&ring, &a, &b), Ok(q));
        a[(m + n) / 2 - 1].0 += 1;
        assert_eq!(overplace_remainder::owned::div_exact_checked(&ring, &a, &b), Err(Error::InexactDivision));
    }
    let (rows, factor) = ([0; 6].map(|_| poly(4)), poly(2));
    let third = rows[..3].iter().map(|entry| oracle::mul(&ring, entry, &factor));
    let a = PolyMatrix::new(3, 3, rows.iter().cloned().chain(third).collect()).unwrap();
    assert_eq!(rank(&ring, &a), Ok(2));
    assert!(matches!(rank(&NumRing::<Gaussian>::new(), &a), Err(Error::NotInvertible { .. })));
}

#[test]
fn moduli_that_are_not_prime() {
    use overplace_field::Zn32;
    for n in [1_000_000_000, 2048, 1_000_000_001] {
        let ring = Zn32::new(n).unwrap();
        let [a, mut b] = [3000, 1200].map(|len| overplace_testkit::Random(len as u64).uniform(&ring, len));
        let product = overplace_inplace_mul::owned::mul(&ring, &a, &b).unwrap();
        let term = |k: usize| {
            (0..=k.min(1199))
                .filter(|j| k - j < 3000)
                .fold(0, |sum, j| (sum + u64::from(a[k - j]) * u64::from(b[j])) % u64::from(n))
        };
        assert!((0..4199).all(|k| u64::from(product.get(k).copied().unwrap_or(0)) == term(k)), "{n}");
        // 14 shares a factor with each modulus.
        b[1199] = 14;
        let (mut r, kept) = (vec![5; 1199], b.clone());
        let error = overplace_remainder::rem(&ring, &mut r, &a, &mut b, &mut []).unwrap_err();
        assert_eq!((error.to_string(), b), ("coefficient 1199 of `b` is not invertible".to_owned(), kept));
    }
}
