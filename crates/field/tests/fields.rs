//! Scalar arithmetic against wide integers, and the constructors' checks.

use std::num::Wrapping;

use overplace_field::{Backend, Error, F2, F2_60, Fp32, Fp64, NumRing, Ring, Roots};
use overplace_testkit::Random;
use overplace_testkit::moduli::{is_prime, over_drawn};
use overplace_testkit::rings::{OTHER_32, OTHER_64, ROOTED_32, ROOTED_64};

fn agrees_with_integers<R: Ring>(ring: &R, p: u64)
where
    R::Elem: Into<u64> + TryFrom<u64>,
{
    let mut random = Random(p);
    let mut values = vec![0, 1, 2, p / 2, p / 2 + 1, p - 2, p - 1, 1 << 31, 1 << 32, (1 << 32) - 1, 1 << 63];
    values.extend((0..40).map(|_| random.bits()));
    let element = |x: u64| R::Elem::try_from(x % p).ok().unwrap();
    let wide = |x: R::Elem| u128::from(x.into());
    let p = u128::from(p);
    for a in values.iter().map(|&a| element(a)) {
        for b in values.iter().map(|&b| element(b)) {
            assert_eq!(wide(ring.add(a, b)), (wide(a) + wide(b)) % p);
            assert_eq!(wide(ring.sub(a, b)), (wide(a) + p - wide(b)) % p);
            assert_eq!(wide(ring.mul(a, b)), wide(a) * wide(b) % p);
        }
        assert_eq!(ring.inv(a).map(|inverse| wide(inverse) * wide(a) % p), (wide(a) != 0).then_some(1));
    }
    let two_adicity = ring.roots().map_or(0, Roots::two_adicity);
    assert_eq!(two_adicity, (p - 1).trailing_zeros().min(44));
    for log in 1..=two_adicity {
        assert_eq!(wide(ring.pow(ring.roots().unwrap().of_log_order(log).unwrap(), 1 << (log - 1))), p - 1);
    }
}

#[test]
fn scalar_operations() {
    for p in ROOTED_32.into_iter().chain(OTHER_32) {
        let field = Fp32::new(p).unwrap();
        agrees_with_integers(&field, p.into());
        assert_eq!((field.modulus(), u64::from(field.reduce(u64::MAX))), (p, u64::MAX % u64::from(p)));
    }
    for p in ROOTED_64.into_iter().chain(OTHER_64) {
        let field = Fp64::new(p).unwrap();
        agrees_with_integers(&field, p);
        assert_eq!(field.reduce(u64::MAX), u64::MAX % p);
    }
    agrees_with_integers(&F2, 2);
    over_drawn::<u64>("scalar operations", |name, ring| {
        let p = ring.modulus();
        assert_eq!(Fp64::new(p).is_ok(), is_prime(p), "{name}");
        if is_prime(p) {
            agrees_with_integers(ring, p);
            u32::try_from(p).into_iter().for_each(|p| agrees_with_integers(&Fp32::new(p).unwrap(), p.into()));
        }
    });
}

#[test]
fn the_binary_field_against_shift_and_xor() {
    let by_bits = |a: u64, b: u64| {
        let times_z = |x: u64| if x >> 59 == 1 { x << 1 ^ ((1 << 61) - 1) } else { x << 1 };
        (0..60).rev().fold(0, |sum, bit| times_z(sum) ^ if b >> bit & 1 == 1 { a } else { 0 })
    };
    for backend in Backend::available() {
        let (field, mut random) = (F2_60::with_backend(backend).unwrap(), Random(60));
        let values: Vec<_> =
            [1, 2, 1 << 59, (1 << 60) - 1].into_iter().chain(random.uniform(&field, 40)).collect();
        for &a in &values {
            assert!(values.iter().all(|&b| field.mul(a, b) == by_bits(a, b)));
            assert_eq!(by_bits(a, field.inv(a).unwrap()), 1);
        }
        assert_eq!((field.inv(0), field.root_of_unity(61), field.root_of_unity(2)), (None, Some(2), None));
        assert!(field.check("a", &[1 << 60]).is_err());
    }
}

#[test]
fn only_primes_make_fields() {
    for n in 0..3000u32 {
        let prime = n > 1 && (2..n).all(|k| n % k != 0);
        assert_eq!(Fp32::new(n).err(), (!prime).then_some(Error::NotPrime { modulus: n.into() }));
    }
    // Strong pseudoprimes to the first 4, 7 and 9 primes, a square, and the largest word.
    for modulus in [3215031751, 341550071728321, 3825123056546413051, 4294967291 * 4294967291, u64::MAX] {
        assert_eq!(Fp64::new(modulus).err(), Some(Error::NotPrime { modulus }));
    }
}

#[test]
fn an_unreduced_coefficient_is_named() {
    for backend in Backend::available() {
        let field = Fp32::with_backend(23, backend).unwrap();
        assert_eq!(field.backend(), backend);
        for (index, value) in (0..200).zip([23, 32, u32::MAX].into_iter().cycle()) {
            let mut a = [22; 200];
            a[index] = value;
            assert_eq!(
                field.check("a", &a),
                Err(Error::Unreduced { operand: "a", index, value: value.into(), modulus: 23 })
            );
        }
    }
    let message = Fp64::new(23).unwrap().check("b", &[1, 32]).unwrap_err().to_string();
    assert_eq!(message, "coefficient 1 of `b` is 32, which is not below 23");
}

#[test]
fn a_back_end_can_be_forced_exactly_if_the_cpu_has_it() {
    for backend in [Backend::Portable, Backend::Avx2, Backend::Avx512, Backend::Neon] {
        let refusal = (!backend.is_available()).then_some(Error::UnsupportedBackend { backend });
        assert_eq!(Fp64::with_backend(17, backend).err(), refusal);
    }
    #[cfg(target_arch = "x86_64")]
    assert_eq!(
        Backend::Avx2.is_available(),
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("pclmulqdq")
    );
}

#[test]
fn roots_of_the_wrong_order_are_refused() {
    let field = Fp32::new(17).unwrap();
    for (root, log) in [(1, 0), (1, 1), (3, 3), (3, 5), (2, 4), (3, 200)] {
        assert!(matches!(Roots::new(&field, root, log), Err(Error::NoRootOfUnity { .. })));
    }
    assert!(Roots::new(&F2, 1, 1).is_err());
}

#[test]
fn integer_rings_know_their_units_and_wrap() {
    let bytes = NumRing::<Wrapping<u8>>::new();
    for a in (0..=255).map(Wrapping) {
        assert_eq!(bytes.inv(a), (0..=255).map(Wrapping).find(|b| a * b == Wrapping(1)));
    }
    let odd = Wrapping(0xdead_beef_0123_4567_89ab_cdef_0000_0003_u128);
    assert_eq!(NumRing::new().inv(odd).unwrap() * odd, Wrapping(1));
    let integers = NumRing::<i32>::new();
    assert_eq!(
        [-1, 0, 1, 2, 3, i32::MAX].map(|a| integers.inv(a)),
        [Some(-1), None, Some(1), None, None, None]
    );
    assert_eq!(integers.sub(integers.add(i32::MAX, 5), 6), i32::MAX - 1);
    assert_eq!(integers.mul(i32::MIN, -1), i32::MIN);
    assert_eq!(integers.with_inverse(|a| Some(a + 1)).inv(5), Some(6));
}
