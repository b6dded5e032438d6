//! Any modulus, the conversions from integers and back, and given roots, against wide integers.

use overplace_field::{Backend, Error, Fp32, Fp64, PrimeWord, Ring, WordField, WordRing, Zn32, Zn64};
use overplace_testkit::Random;
use overplace_testkit::moduli::over_drawn;
use overplace_testkit::rings::{COMPOSITE_32, COMPOSITE_64, GOLDILOCKS, OTHER_32, OTHER_64};

fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Words at the edges of the modulus and of the types, and random ones.
fn edges(n: u64) -> Vec<u64> {
    let centres = [0, n / 2, n, n.wrapping_mul(2), n.wrapping_neg(), 1 << 31, 1 << 32, 1 << 63];
    let near = centres.into_iter().flat_map(|x| [x.wrapping_sub(1), x, x.wrapping_add(1)]);
    near.chain(Random(n).words(21)).collect()
}

fn arithmetic<T: PrimeWord>(ring: &WordRing<T>) {
    let wide = |x: T| u128::from(x.into());
    let (n, values) = (wide(ring.modulus()), edges(ring.modulus().into()));
    for a in values.iter().map(|&a| ring.reduce(a)) {
        for b in values.iter().map(|&b| ring.reduce(b)) {
            let expected = [wide(a) + wide(b), wide(a) + n - wide(b), wide(a) * wide(b)].map(|x| x % n);
            assert_eq!([ring.add(a, b), ring.sub(a, b), ring.mul(a, b)].map(wide), expected, "{ring:?}");
        }
        assert_eq!(ring.inv(a).map(|x| wide(x) * wide(a) % n), (gcd(wide(a), n) == 1).then_some(1));
        assert_eq!(wide(ring.pow(a, 11)), (0..11).fold(1, |x, _| x * wide(a) % n));
    }
}

fn conversions<T: PrimeWord>(ring: &WordRing<T>) {
    let (n, words) = (i128::from(ring.modulus().into()), edges(ring.modulus().into()));
    let residue = |x: i128| T::truncate(x.rem_euclid(n) as u64);
    let small: Vec<i64> = (0..600).map(|i| ((i % 5 - 2) * (n - 1).min(1 << 62) / 2) as i64).collect();
    for signed in [words.iter().map(|&x| x.cast_signed()).collect(), small] {
        let expected: Vec<T> = signed.iter().map(|&x| residue(x.into())).collect();
        assert!(signed.iter().zip(&expected).all(|(&x, &y)| ring.reduce_signed(x) == y), "{ring:?}");
        let mut out = vec![T::one(); signed.len() + 2];
        ring.reduce_signed_slice(&mut out, &signed).unwrap();
        assert_eq!(out, [&expected[..], &[T::zero(); 2]].concat());
    }
    let unreduced: Vec<T> = words.iter().map(|&x| T::truncate(x)).collect();
    let mut reduced = unreduced.clone();
    ring.reduce_slice(&mut reduced);
    assert_eq!(reduced, unreduced.iter().map(|&x| residue(x.into().into())).collect::<Vec<T>>());
    for a in [&reduced, &unreduced] {
        let mut centred = vec![7; a.len()];
        ring.centred_slice(&mut centred, a).unwrap();
        for ((&x, &y), &z) in a.iter().zip(&reduced).zip(&centred) {
            assert!(
                ring.centred(x) == z
                    && residue(z.into()) == y
                    && -n < 2 * i128::from(z)
                    && 2 * i128::from(z) <= n
            );
        }
    }
}

#[test]
fn every_kind_of_modulus() {
    for backend in Backend::available() {
        for n in COMPOSITE_32.into_iter().chain(OTHER_32).chain([4, 9, 1_000_000_000, u32::MAX]) {
            let ring = Zn32::with_backend(n, backend).unwrap();
            arithmetic(&ring);
            conversions(&ring);
        }
        for n in COMPOSITE_64.into_iter().chain(OTHER_64).chain([6, 1 << 32, 1 << 63, (1 << 63) + 2]) {
            let ring = Zn64::with_backend(n, backend).unwrap();
            arithmetic(&ring);
            conversions(&ring);
        }
    }
}

#[test]
fn drawn_moduli() {
    fn check<T: PrimeWord>(_: &str, words: &WordField<T>) {
        let ring = WordRing::with_backend(words.modulus(), words.backend()).unwrap();
        arithmetic(&ring);
        conversions(&ring);
    }
    over_drawn::<u32>("residues", check);
    over_drawn::<u64>("residues", check);
}

#[test]
fn every_square_has_a_root_modulo_any_number() {
    for n in (2..300).chain([512, 729, 2 * 67 * 67, 67 * 71]) {
        let (ring, mut is_square) = (Zn32::new(n).unwrap(), vec![false; n as usize]);
        (0..n).for_each(|x| is_square[(x * x % n) as usize] = true);
        for a in 0..n {
            assert_eq!(
                ring.square_root(a).map(|x| x * x % n),
                is_square[a as usize].then_some(a),
                "{a} mod {n}"
            );
        }
    }
    let mut random = Random::named("square roots");
    let hard = [4294967291 * 4294967291, 4294967291 * 4294967279, 3u64.pow(40), 1 << 63, 2097143u64.pow(3)];
    for n in random.moduli_of_every_length::<u64>().into_iter().chain(hard) {
        let ring = Zn64::new(n).unwrap();
        for x in [random.bits(), 6 * (random.bits() >> 3)].map(|x| ring.reduce(x)) {
            assert_eq!(
                ring.square_root(ring.mul(x, x)).map(|root| ring.mul(root, root)),
                Some(ring.mul(x, x)),
                "{n}"
            );
        }
    }
    let integers = overplace_field::NumRing::<i64>::new();
    assert_eq!([49, 50, -49, 0].map(|a| integers.square_root(a)), [Some(7), None, None, Some(0)]);
}

#[test]
fn minus_one_from_any_signed_type() {
    let (field, mut out) = (Fp32::new(3329).unwrap(), [0; 2]);
    assert_eq!((field.reduce_signed(-1), field.centred(3328)), (3328, -1));
    field.reduce_signed_slice(&mut out, &[-1i8, i8::MIN]).unwrap();
    assert_eq!(out, [3328, 3201]);
    let too_short = Err(Error::OutputTooShort { len: 2, needed: 3 });
    assert_eq!((field.reduce_signed_slice(&mut out, &[1i32; 3]), out), (too_short, [3328, 3201]));
    assert_eq!(field.centred_slice(&mut [0; 2], &[1; 3]), too_short);
}

#[test]
fn a_modulus_has_the_roots_that_it_can_promise() {
    assert_eq!(
        [0, 1].map(|n| Zn32::new(n).err()),
        [0, 1].map(|modulus| Some(Error::ModulusTooSmall { modulus }))
    );
    let orders = |n: u64| [1, 2, 4, 3].map(|order| Zn64::new(n).unwrap().root_of_unity(order));
    assert_eq!(orders(10), [Some(1), None, None, None]);
    assert_eq!(orders(13 * 37), [Some(1), Some(480), None, None]);
    assert_eq!(orders(13), [1, 2, 4, 3].map(|order| Fp64::new(13).unwrap().root_of_unity(order)));
    assert_eq!(format!("{:?}", Zn32::with_backend(10, Backend::Portable).unwrap()), "Zn32(10, portable)");
}

fn has_root<T: PrimeWord>(p: T, root: T, log_order: u32) {
    let field = WordField::with_root(p, root).unwrap();
    let roots = field.roots().unwrap();
    assert_eq!(roots.two_adicity(), (p.into() - 1).trailing_zeros().min(44));
    let top = log_order.min(44);
    assert_eq!(roots.of_log_order(top), Some(field.pow(root, 1 << (log_order - top))));
    for log in 1..=roots.two_adicity() {
        assert_eq!(roots.of_log_order(log).map(|w| field.mul(w, w)), roots.of_log_order(log - 1));
        assert!(log >= usize::BITS || field.root_of_unity(1 << log) == roots.of_log_order(log));
    }
    assert_eq!(roots.of_log_order(1), Some(p - T::one()));
}

#[test]
fn every_root_of_two_power_order_can_be_given() {
    let field = Fp32::new(3329).unwrap();
    for root in 0..3329 {
        match (0..=8).find(|&log| field.pow(root, 1 << log) == 1) {
            Some(log) => has_root(3329, root, log),
            None => assert_eq!(
                Fp32::with_root(3329, root).err(),
                Some(Error::NotARoot { root: root.into(), modulus: 3329 })
            ),
        }
    }
    has_root(GOLDILOCKS, 1753635133440165772, 32);
    let deep = Fp64::new(4179340454199820289).unwrap();
    has_root(deep.modulus(), deep.pow(3, 29 * 12345), 57);
    assert!(Fp32::with_root(2, 1).is_ok());
    assert_eq!(Fp32::with_root(15, 1).err(), Some(Error::NotPrime { modulus: 15 }));
    assert!(matches!(Fp32::with_root(17, 18), Err(Error::Unreduced { operand: "root", value: 18, .. })));
}
