//! The transforms against evaluation by Horner's rule.

use overplace_ntt::*;
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Case, Random, Sample, conformance, oracle};

type Transform<R> = fn(&R, &mut [<R as Ring>::Elem]) -> Result<(), Error>;
type Shifted<R> = fn(&R, &mut [<R as Ring>::Elem], <R as Ring>::Elem) -> Result<(), Error>;
type Point<R> = fn(&R, usize, usize) -> Result<<R as Ring>::Elem, Error>;

/// `order` is that of the root which the transform needs.
fn evaluates<R: Sample>(
    ring: &R,
    random: &mut Random,
    len: usize,
    order: usize,
    [forward, inverse]: [Transform<R>; 2],
    point: Point<R>,
) {
    let a = random.poly(ring, len);
    let mut values = a.clone();
    if len > 1 && order.ilog2() > ring.roots().map_or(0, Roots::two_adicity) {
        let missing = Error::NoRootOfUnity { order: order as u128 };
        assert_eq!([forward(ring, &mut values), inverse(ring, &mut values)], [Err(missing); 2]);
        assert_eq!((values, point(ring, len, 0)), (a, Err(missing)));
        return;
    }
    forward(ring, &mut values).unwrap();
    for i in (0..len).filter(|&i| i + 20 > len || random.up_to(len) < 20) {
        assert_eq!(values[i], oracle::evaluate(ring, &a, point(ring, len, i).unwrap()), "{i} of {len}");
    }
    inverse(ring, &mut values).unwrap();
    assert_eq!(values, a);
}

fn powers_of_two<R: Sample>(ring: &R, case: &mut Case) {
    let len = case.lens[0].next_power_of_two();
    evaluates(ring, &mut case.random, len, len, [fft, inverse_fft], fft_point);
    evaluates(ring, &mut case.random, len, 2 * len, [half_dft, inverse_half_dft], half_dft_point);
}

fn any_length<R: Sample>(ring: &R, case: &mut Case) {
    let len = case.lens[0];
    evaluates(ring, &mut case.random, len, (len + 1).next_power_of_two(), [tft, inverse_tft], tft_point);
}

fn on_a_coset<R: Sample>(ring: &R, random: &mut Random, len: usize, shift: R::Elem) {
    let a = random.poly(ring, len);
    let mut values = a.clone();
    if let Err(missing) = fft_point(ring, len, 0) {
        let errors = [coset_fft(ring, &mut values, shift), inverse_coset_fft(ring, &mut values, shift)];
        return assert_eq!((errors, values), ([Err(missing); 2], a));
    }
    coset_fft(ring, &mut values, shift).unwrap();
    for i in (0..len).filter(|&i| i < 4 || i + 4 > len || random.up_to(len) < 12) {
        let point = ring.mul(shift, fft_point(ring, len, i).unwrap());
        assert_eq!(values[i], oracle::evaluate(ring, &a, point), "{i} of {len}");
    }
    let refused = (Err(Error::NotInvertible { operand: "shift", index: 0 }), values.clone());
    let expected = if len == 1 || ring.inv(shift).is_some() { (Ok(()), a) } else { refused };
    assert!((inverse_coset_fft(ring, &mut values, shift), values) == expected);
}

fn cosets<R: Sample>(ring: &R, case: &mut Case) {
    let shift = case.random.poly(ring, 1)[0];
    on_a_coset(ring, &mut case.random, case.lens[0].next_power_of_two(), shift);
}

/// Each coefficient of a residue is the value of every `block`-th coefficient.
fn in_blocks<R: Sample>(ring: &R, random: &mut Random, len: usize, block: usize) {
    let (a, count) = (random.poly(ring, len), (len / block).max(1));
    let mut residues = a.clone();
    if let Err(missing) = half_dft_point(ring, count, 0) {
        let errors =
            [partial_half_dft, inverse_partial_half_dft].map(|call| call(ring, &mut residues, block));
        return assert_eq!((errors, residues), ([Err(missing); 2], a));
    }
    partial_half_dft(ring, &mut residues, block).unwrap();
    for i in (0..len).filter(|&i| i < 4 || i + 4 > len || random.up_to(len) < 20) {
        let terms: Vec<R::Elem> = a[i % block..].iter().copied().step_by(block).collect();
        let point = half_dft_point(ring, count, i / block).unwrap();
        assert_eq!(residues[i], oracle::evaluate(ring, &terms, point), "{i} of {len}, in blocks of {block}");
    }
    inverse_partial_half_dft(ring, &mut residues, block).unwrap();
    assert!(residues == a, "{len} in blocks of {block}");
}

fn blocks<R: Sample>(ring: &R, case: &mut Case) {
    let len = case.lens[0].next_power_of_two();
    let block = 1 << case.random.up_to(len.ilog2() as usize + 1);
    in_blocks(ring, &mut case.random, len, block);
}

#[test]
fn every_block_up_to_the_last_root() {
    for (backend, log) in Backend::available().flat_map(|backend| (1..=15).map(move |log| (backend, log))) {
        for block in (0..log.min(10)).map(|log| 1 << log) {
            let random = &mut Random(log);
            for p in [3329, 12289, BABY_BEAR, 4293918721] {
                in_blocks(&Fp32::with_backend(p, backend).unwrap(), random, 1 << log, block);
            }
            for p in [12289, 4179340454199820289, GOLDILOCKS] {
                in_blocks(&Fp64::with_backend(p, backend).unwrap(), random, 1 << log, block);
            }
        }
    }
    let (field, a) = (Fp32::new(17).unwrap(), &mut [1; 6]);
    let errors = [(6, 2), (4, 3), (4, 0)].map(|(len, block)| partial_half_dft(&field, &mut a[..len], block));
    assert_eq!((errors, *a), ([6, 3, 0].map(|len| Err(Error::NotPowerOfTwo { len })), [1; 6]));
}

/// Returns the value of `terms` at `root^exponent`, in plain integers.
fn value_at(
    p: u32,
    terms: impl DoubleEndedIterator<Item = u32>,
    shift: u32,
    root: u32,
    exponent: u32,
) -> u32 {
    let p = u64::from(p);
    let point = (0..exponent).fold(u64::from(shift), |x, _| x * u64::from(root) % p);
    terms.rfold(0, |sum, term| (sum * point + u64::from(term)) % p) as u32
}

fn reversed(i: usize, bits: u32) -> u32 {
    (i as u32).reverse_bits() >> (32 - bits)
}

#[test]
fn the_transforms_of_fips_203_and_204() {
    for backend in Backend::available() {
        // Pair i of ML-KEM's is the residue modulo X² − 17^(2·BitRev7(i) + 1).
        // Value i of ML-DSA's is that at 1753^(2·BitRev8(i) + 1).
        for (p, root, block, bits) in [(3329, 17, 2, 7), (8380417, 1753, 1, 8)] {
            let field = Fp32::with_root_and_backend(p, root, backend).unwrap();
            let a = Random(203).uniform(&field, 256);
            let term = |i: usize| {
                value_at(
                    p,
                    a[i % block..].iter().copied().step_by(block),
                    1,
                    root,
                    2 * reversed(i / block, bits) + 1,
                )
            };
            let expected: Vec<u32> = (0..256).map(term).collect();
            assert_eq!(owned::partial_half_dft(&field, &a, block).as_ref(), Ok(&expected));
            assert!(block > 1 || owned::half_dft(&field, &a).as_ref() == Ok(&expected));
            assert_eq!(owned::inverse_partial_half_dft(&field, &expected, block), Ok(a));
        }
    }
}

#[test]
fn the_cosets_of_plonky3() {
    for (backend, log) in Backend::available().flat_map(|backend| [3, 11].map(|log| (backend, log))) {
        let generator = value_at(BABY_BEAR, [0, 1].into_iter(), 1, 31, 15);
        let field = Fp32::with_root_and_backend(BABY_BEAR, generator, backend).unwrap();
        let root = (log..27).fold(generator, |w, _| value_at(BABY_BEAR, [0, 1].into_iter(), 1, w, 2));
        let a = Random(3).uniform(&field, 1 << log);
        let mut values = owned::coset_fft(&field, &a, 31).unwrap();
        bit_reverse(&mut values).unwrap();
        assert!(
            (0..).zip(values).all(|(i, value)| value == value_at(BABY_BEAR, a.iter().copied(), 31, root, i))
        );
    }
}

conformance! {
    blocks: 4096;
    cosets: 4096;
    powers_of_two: 4096;
    any_length: 3000;
}

#[test]
fn every_short_length_and_some_long_ones() {
    for backend in Backend::available() {
        let (narrow, wide) = (
            Fp32::with_backend(BABY_BEAR, backend).unwrap(),
            Fp64::with_backend(GOLDILOCKS, backend).unwrap(),
        );
        for len in (0..300).chain([1 << 17, (1 << 17) + 1, (1 << 16) - 1]) {
            evaluates(&narrow, &mut Random(1), len, 2, [tft, inverse_tft], tft_point);
            evaluates(&wide, &mut Random(2), len, 2, [tft, inverse_tft], tft_point);
        }
    }
}

#[test]
fn cosets_of_every_length_on_every_kind_of_prime() {
    for (backend, log) in Backend::available().flat_map(|backend| (0..=16).map(move |log| (backend, log))) {
        let random = &mut Random(log);
        for p in [998244353, BABY_BEAR, 4293918721] {
            on_a_coset(&Fp32::with_backend(p, backend).unwrap(), random, 1 << log, 31);
        }
        for p in [1108307720798209, 4179340454199820289, GOLDILOCKS] {
            on_a_coset(&Fp64::with_backend(p, backend).unwrap(), random, 1 << log, p - 7);
        }
    }
}

#[test]
fn a_shift_costs_no_pass() {
    let ring = Counting::with_roots();
    let mut a = Random(3).uniform(&ring, 1 << 14);
    let shift = a[0];
    // A negacyclic transform has no twiddle 1 either.
    let pairs: [(Transform<_>, Shifted<_>); 2] =
        [(half_dft, coset_fft), (inverse_half_dft, inverse_coset_fft)];
    for (plain, shifted) in pairs {
        let extra = ring.count(|| shifted(&ring, &mut a, shift).unwrap())
            - ring.count(|| plain(&ring, &mut a).unwrap());
        assert!(extra < a.len() as u64 / 16, "{extra} more multiplications");
    }
}

/// Users store transforms, so these must never change.
#[test]
fn the_points_are_the_documented_ones() {
    for (p, least_non_residue) in
        [(998244353, 3), (u64::from(BABY_BEAR), 11), (GOLDILOCKS, 7), (4179340454199820289, 3)]
    {
        let field = Fp64::new(p).unwrap();
        let root = |order: u64| field.pow(least_non_residue, (p - 1) / order);
        for i in 0..64 {
            let reversed = u64::from((i as u8).reverse_bits() >> 2);
            assert_eq!(fft_point(&field, 64, i), Ok(field.pow(root(64), reversed)));
            assert_eq!(half_dft_point(&field, 64, i), Ok(field.pow(root(128), 2 * reversed + 1)));
            assert_eq!(tft_point(&field, 256 + 64 + 3, 256 + i), half_dft_point(&field, 64, i));
        }
    }
}

#[test]
fn bit_reversal_follows_its_definition() {
    for bits in 1..16 {
        let mut a: Vec<u32> = (0..1 << bits).collect();
        bit_reverse(&mut a).unwrap();
        assert!(a.iter().zip(0u32..).all(|(&x, i)| x == i.reverse_bits() >> (32 - bits)));
    }
    assert_eq!(bit_reverse(&mut [1, 2, 3]), Err(Error::NotPowerOfTwo { len: 3 }));
}

#[test]
fn length_one_is_the_identity() {
    let transforms = [fft, inverse_fft, half_dft, inverse_half_dft, tft, inverse_tft];
    for transform in transforms {
        let mut a = [5];
        transform(&Fp32::new(17).unwrap(), &mut a).unwrap();
        assert_eq!(a, [5]);
    }
}

#[test]
fn bad_input_changes_nothing() {
    let field = Fp32::new(17).unwrap();
    let mut a = [1, 2, 3, 32];
    assert_eq!(fft(&field, &mut a[..3]), Err(Error::NotPowerOfTwo { len: 3 }));
    assert_eq!(tft(&field, &mut a), Err(Error::Unreduced { operand: "a", index: 3, value: 32, modulus: 17 }));
    assert_eq!(a, [1, 2, 3, 32]);
    assert_eq!(fft_point(&field, 4, 4), Err(Error::IndexOutOfRange { index: 4, len: 4 }));
    assert_eq!(tft_point(&field, usize::MAX, 7), Err(Error::NoRootOfUnity { order: 1 << usize::BITS }));
}

#[test]
fn one_ring_serves_two_threads() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    std::thread::scope(|scope| {
        for len in [4, 1024] {
            let field = &field;
            scope.spawn(move || {
                (0..200).for_each(|seed| {
                    evaluates(field, &mut Random(seed), len, len, [fft, inverse_fft], fft_point)
                })
            });
        }
    });
}

#[test]
fn the_truncated_transform_keeps_its_bound_at_every_length() {
    let ring = Counting::with_roots();
    for len in (1..2100).chain([1 << 16, (1 << 16) + 1, (1 << 16) - 1, 0xaaaa]) {
        let mut a = Random(3).uniform(&ring, len);
        let bound = len as f64 * (0.5 * (len as f64).log2() + 4.0);
        for transform in [tft, inverse_tft] {
            let count = ring.count(|| transform(&ring, &mut a).unwrap());
            assert!(count as f64 <= bound, "{count} multiplications at length {len}");
        }
    }
}

#[test]
fn mixed_radix_lengths() {
    for backend in Backend::available() {
        let binary = F2_60::with_backend(backend).unwrap();
        for len in [
            0, 1, 3, 9, 25, 31, 41, 61, 105, 151, 225, 993, 1321, 1023, 2745, 3775, 5005, 13325, 45045, 75075,
        ] {
            evaluates(&binary, &mut Random(1), len, 1, [dft, inverse_dft], dft_point);
        }
        let (narrow, wide) = (
            Fp32::with_backend(BABY_BEAR, backend).unwrap(),
            Fp64::with_backend(GOLDILOCKS, backend).unwrap(),
        );
        for len in [2, 3, 5, 6, 15, 64, 120, 3 << 10, 15 << 12] {
            evaluates(&narrow, &mut Random(2), len, 1, [dft, inverse_dft], dft_point);
            evaluates(&wide, &mut Random(3), 17 * len.min(3840), 1, [dft, inverse_dft], dft_point);
        }
        evaluates(&wide, &mut Random(4), 6 * 257, 1, [dft, inverse_dft], dft_point);
    }
}

/// Users store transforms, so these must never change.
#[test]
fn the_mixed_radix_points_are_the_documented_ones() {
    let root = F2_60.pow(1 << 18 | 1 << 6 | 1, ((1 << 60) - 1) / 105);
    for (k1, k2, k3) in (0..105).map(|n| (n % 3, n % 5, n % 7)) {
        assert_eq!(
            dft_point(&F2_60, 105, k3 * 15 + k2 * 3 + k1),
            Ok(F2_60.pow(root, (k3 + 7 * k2 + 35 * k1) as u64))
        );
    }
    let field = Fp32::new(BABY_BEAR).unwrap();
    assert!((0..64).all(|i| dft_point(&field, 64, i) == fft_point(&field, 64, i)));
    assert_eq!(dft(&field, &mut [1; 7]), Err(Error::NoRootOfUnity { order: 7 }));
    assert_eq!(
        dft(&Fp32::new(2 * 1481 + 1).unwrap(), &mut [1; 1481]),
        Err(Error::NotSmooth { len: 1481, limit: 1321 })
    );
}
