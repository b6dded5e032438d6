//! Extension fields: their elements against polynomial arithmetic, and the search for their moduli against counting.

use overplace::factor::{
    self, find_irreducible, find_primitive, is_irreducible, is_primitive, is_primitive_with,
    primitive_element,
};
use overplace::field::raw::Cpu;
use overplace::field::{BinaryField, BinaryWord, PrimeWord, WordField};
use overplace::*;
use overplace_testkit::fields::over_other_fields;
use overplace_testkit::guarded::Guarded;
use overplace_testkit::oracle::{self, all_polynomials, resized};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Case, Random, Sample, conformance, euclid, gf2};

/// What every field must do, whatever its elements are.
fn laws<R: Sample + FiniteField>(field: &R, a: R::Elem) {
    assert_eq!(field.inv(a).map(|inverse| field.mul(a, inverse)), (a != field.zero()).then_some(field.one()));
    let root = field.square_root(field.mul(a, a)).unwrap();
    assert!((root == a || root == field.neg(a)) && field.compare_elements(root, field.neg(root)).is_le());
    assert!(field.square_root(a).is_none_or(|root| field.mul(root, root) == a));
    let p = u128::from(field.field_prime().as_ref()[0]);
    for order in [1, 2, 3, 4, 5, 8, 9, 11, 16, 17, 63, 121, 255] {
        let exists = (0..field.extension_degree()).fold(1, |q, _| q * p % order) == 1 % order;
        let root = field.root_of_unity(order as usize);
        assert_eq!(
            root.map(|root| (1..=order).find(|&e| field.pow(root, e as u64) == field.one())),
            exists.then_some(Some(order))
        );
    }
}

fn extensions<T: PrimeWord, const K: usize>(count: usize)
where
    WordField<T>: Sample<Elem = T>,
{
    let random = &mut Random::named(&format!("elements of degree {K}"));
    for index in 0..count {
        let base = &WordField::new(
            [2, 3, (1 << 31) - 1].get(index).map_or_else(|| random.prime(), |&p| T::truncate(p)),
        )
        .unwrap();
        let field = &random.extension::<T, K>(base);
        let (modulus, p): (Vec<T>, u64) = (field.modulus().collect(), base.modulus().into());
        assert!(K > 8 || euclid::is_irreducible(base, &modulus, &[p]), "{field:?}");
        let [a, b] = [(); 2].map(|()| random.poly(field, 1)[0]);
        assert_eq!(field.mul(a, b)[..], oracle::rem(base, &oracle::mul(base, &a, &b), &modulus), "{field:?}");
        assert_eq!(field.generator()[..], oracle::rem(base, &[T::zero(), T::one()], &modulus));
        let conjugates = std::iter::successors(Some(a), |&x| Some(field.pow(x, p))).take(K);
        let (sum, product) =
            conjugates.fold((field.zero(), field.one()), |(s, n), x| (field.add(s, x), field.mul(n, x)));
        assert_eq!(
            [field.frobenius(a), field.embed(field.trace(a)), field.embed(field.norm(a))],
            [field.pow(a, p), sum, product]
        );
        assert_eq!(field.square_root(a).is_some(), base.square_root(field.norm(a)).is_some(), "{field:?}");
        assert_eq!(
            field.roots().map(|roots| roots.of_log_order(1)),
            base.roots().map(|_| Some(field.neg(field.one())))
        );
        if let (Some(own), Some(ours)) = (base.roots(), field.roots()) {
            assert_eq!(
                ours.of_log_order(own.two_adicity()),
                own.of_log_order(own.two_adicity()).map(|root| field.embed(root))
            );
        }
        laws(field, a);
    }
}

#[test]
fn elements_of_extensions_are_polynomials_modulo_the_modulus() {
    extensions::<u32, 1>(8);
    extensions::<u32, 3>(40);
    extensions::<u32, 4>(30);
    extensions::<u64, 2>(60);
}

fn binary<T: BinaryWord>() {
    let random = &mut Random::named("bits");
    for (degree, cpu) in
        (1..=8 * size_of::<T>()).flat_map(|degree| Cpu::variants().map(move |cpu| (degree, cpu)))
    {
        let field = &random.binary_field::<T>(degree, cpu);
        let reduced = |x: u128| {
            (degree..128).rev().fold(x, |x, bit| x ^ ((x >> bit & 1) * (field.modulus() << (bit - degree))))
        };
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| random.poly(field, 1)[0]);
            let whole = gf2::mul(&[a.into()], &[b.into()]);
            assert_eq!(
                u128::from(field.mul(a, b).into()),
                reduced(u128::from(whole[1]) << 64 | u128::from(whole[0])),
                "{field:?}"
            );
        }
        let a = random.poly(field, 1)[0];
        let conjugates = std::iter::successors(Some(a), |&x| Some(field.mul(x, x))).take(degree);
        let (sum, product) =
            conjugates.fold((field.zero(), field.one()), |(s, n), x| (field.add(s, x), field.mul(n, x)));
        assert_eq!([field.trace(a), field.norm(a), field.frobenius(a)], [sum, product, field.mul(a, a)]);
        assert_eq!(u128::from(field.generator().into()), reduced(2));
        laws(field, a);
    }
    for degree in 1..=8 * size_of::<T>() {
        let expected = Gf2Poly::find_irreducible(degree).unwrap().exponents().map(|e| 1 << e).sum();
        assert_eq!(BinaryField::<T>::of_degree(degree).unwrap().modulus(), expected);
    }
}

#[test]
fn elements_of_binary_fields_are_too() {
    binary::<u8>();
    binary::<u16>();
    binary::<u32>();
    binary::<u64>();
}

/// Gauss's formula gives the counts.
#[test]
fn constructors_take_exactly_the_irreducible_moduli() {
    let counts: Vec<usize> =
        (1..=10).map(|k| (1 << k..2 << k).filter(|&f| Binary16::new(f).is_ok()).count()).collect();
    assert_eq!(counts, [2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);
    fn count<const K: usize>(p: u32) -> usize {
        let base = Fp32::new(p).unwrap();
        all_polynomials(&base, p.into(), K as u32 + 1)
            .filter(|f| Extension::<_, K>::new(base.clone(), f).is_ok())
            .count()
    }
    assert_eq!([count::<1>(5), count::<3>(5), count::<4>(2), count::<4>(3)], [4 * 5, 4 * 40, 3, 2 * 18]);
}

#[test]
fn bad_moduli_and_elements_are_refused() {
    let wrong = |degree, least, most| Some(Error::WrongDegree { degree, least, most });
    assert_eq!(
        [0, 1, 0x211].map(|f| Binary8::new(f).err()),
        [wrong(0, 1, 8), wrong(0, 1, 8), wrong(9, 1, 8)]
    );
    assert_eq!(
        [Binary64::new(u128::MAX).err(), Binary32::of_degree(33).err()],
        [wrong(127, 1, 64), wrong(33, 1, 32)]
    );
    assert_eq!(Binary64::new(1 << 64 | 1).err(), Some(Error::Reducible));
    let unreduced = |operand, index, value, modulus| Err(Error::Unreduced { operand, index, value, modulus });
    assert_eq!(Binary16::new(0x201b).unwrap().check("a", &[1, 0x2000]), unreduced("a", 1, 0x2000, 0x2000));
    let new = |f: &[u32]| Extension::<Fp32, 3>::new(Fp32::new(7).unwrap(), f);
    assert_eq!(
        [&[][..], &[2, 0, 1, 0], &[2, 0, 0, 1, 1]].map(|f| new(f).err()),
        [wrong(0, 3, 3), wrong(2, 3, 3), wrong(4, 3, 3)]
    );
    assert_eq!(new(&[2, 7, 0, 1]).map(drop), unreduced("modulus", 1, 7, 7));
    let (field, scaled) = (new(&[2, 0, 0, 1, 0]).unwrap(), new(&[4, 0, 0, 2]).unwrap());
    assert!(field.is_same_ring(&scaled) && !field.is_same_ring(&new(&[3, 0, 0, 1]).unwrap()));
    assert_eq!(field.check("a", &[[0; 3], [1, 2, 9]]), unreduced("a", 1, 9, 7));
    assert_eq!(find_irreducible(field.base(), 0).err(), wrong(0, 1, usize::MAX));
}

fn products<R: Sample>(ring: &R, case: &mut Case) {
    let ([m, n, offset], random) = (case.lens, &mut case.random);
    let (a, b) = (random.poly(ring, m), random.poly(ring, n));
    let (offset, len) = random.pick(&[(0, m + n), (offset, m)]);
    let scratch = random.scratch(ring, inplace_mul::mul_scratch_len(ring, m, n));
    let [mut c, mut scratch] = [vec![ring.junk(); len], scratch].map(|x| Guarded::new(random, &x));
    inplace_mul::mul_middle(ring, &mut c, &a, &b, offset, &mut scratch).unwrap();
    assert_eq!(*c, oracle::window(ring, &a, &b, offset, len));
}

conformance! {
    over other_fields: super::over_other_fields;
    products: 300;
}

/// Long operands are cut into several pieces, which short ones never are.
#[test]
fn long_and_lopsided_packed_products() {
    let random = &mut Random::named("pieces");
    let field = &random.binary_field::<u16>(13, Cpu::detect());
    for (m, n, offset, len) in
        [(5000, 100, 0, 5099), (3000, 3000, 2900, 200), (1500, 1500, 0, 2999), (4000, 1100, 1099, 2901)]
    {
        let (a, b) = (random.uniform(field, m), random.uniform(field, n));
        let expected = oracle::window(field, &a, &b, offset, len);
        for scratch in [0, 100_000] {
            let mut c = vec![0; len];
            inplace_mul::mul_middle(field, &mut c, &a, &b, offset, &mut vec![0; scratch]).unwrap();
            assert!(c == expected, "{m} by {n}");
        }
    }
}

#[test]
fn factors_over_extensions() {
    fn on<R: Sample + FiniteField>(field: &R) {
        let name = format!("{:?}^{}", field.field_prime().as_ref(), field.extension_degree());
        let longest =
            if field.field_prime().as_ref()[0] > 3 || field.extension_degree() > 13 { 12 } else { 30 };
        overplace_testkit::check(&name, field, longest, |r, case| crate::factors::structured(r, case));
    }
    let random = &mut Random::named("factors");
    [1, 2, 5, 16].into_iter().for_each(|degree| on(&random.binary_field::<u16>(degree, Cpu::detect())));
    for p in [2, 3, 5, 65537, random.prime()] {
        on(&random.extension::<u32, 3>(&Fp32::new(p).unwrap()));
    }
    on(&F2_60);
}

/// Euler's function gives the counts, and stepping through the powers of `x` gives each verdict.
#[test]
fn primitive_polynomials_have_the_longest_period() {
    for (p, degree, count) in [(2, 1, 1), (2, 6, 6), (2, 8, 16), (3, 4, 8), (5, 1, 2), (7, 2, 8)] {
        let (field, units) = (&Fp32::new(p).unwrap(), (p as usize).pow(degree) - 1);
        let mut found = 0;
        for f in all_polynomials(field, p.into(), degree).map(|low| [low, vec![1]].concat()) {
            let powers = std::iter::successors(Some(vec![1]), |x| {
                Some(oracle::rem(field, &oracle::mul(field, x, &[0, 1]), &f))
            });
            let period = powers.skip(1).take(units).position(|x| oracle::trimmed(field, &x) == [1]);
            assert_eq!(is_primitive(field, &f), Ok(period == Some(units - 1)), "{f:?}");
            if p == 2 {
                assert_eq!(
                    Gf2Poly::new(vec![f.iter().rfold(0, |x, &bit| x << 1 | u64::from(bit))]).is_primitive(),
                    Ok(period == Some(units - 1))
                );
            }
            found += usize::from(period == Some(units - 1));
        }
        assert_eq!(found, count);
    }
}

#[test]
fn hard_orders_need_their_factors() {
    let of = |exponents: &[usize]| Gf2Poly::from_exponents(exponents).unwrap();
    // Two Mersenne primes, and an order whose part 2^64 + 1 the rho method splits.
    assert_eq!(
        [of(&[127, 1, 0]), of(&[521, 32, 0]), of(&[128, 7, 2, 1, 0])].map(|f| f.is_primitive()),
        [Ok(true); 3]
    );
    // 2^1061 − 1 has two prime factors, of 143 and 177 digits.
    let hard = Gf2Poly::from_exponents(&[1061, 10, 3, 1, 0]).unwrap();
    assert_eq!(
        (hard.is_irreducible(), hard.is_primitive()),
        (Ok(true), Err(Error::FactorsNeeded { bits: 1061 }))
    );
    // 2^128 + 1 has this factor of 56 bits, which the search would not reach.
    let (f, prime) = (of(&[256, 10, 5, 2, 0]), 59649589127497217);
    assert_eq!(f.is_primitive_with(&[&[prime]]), Ok(true));
    for wrong in [&[][..], &[1], &[7], &[15], &[1, 1]] {
        assert_eq!(f.is_primitive_with(&[&[3], wrong]), Err(Error::WrongFactor { index: 1 }));
    }
    assert_eq!(is_primitive_with(&F2, &[1, 0, 1], &[]), Ok(false));
}

/// Users store these, so they must never change.
#[test]
fn the_searches_give_the_documented_polynomials() {
    let packed = |f: Result<Gf2Poly, Error>| f.unwrap().exponents().rev().collect::<Vec<usize>>();
    assert_eq!(packed(Gf2Poly::find_irreducible(163)), [163, 7, 6, 3, 0]);
    assert_eq!(packed(Gf2Poly::find_irreducible(233)), [233, 74, 0]);
    assert_eq!(packed(Gf2Poly::find_primitive(16, &[])), [16, 5, 3, 2, 0]);
    assert_eq!(packed(Gf2Poly::find_primitive(1, &[])), [1, 0]);
    let (baby_bear, goldilocks) = (Fp32::new(BABY_BEAR).unwrap(), Fp64::new(GOLDILOCKS).unwrap());
    assert_eq!(
        (find_irreducible(&baby_bear, 4), find_irreducible(&goldilocks, 2)),
        (Ok(vec![11, 0, 0, 0, 1]), Ok(vec![7, 0, 1]))
    );
    assert_eq!((primitive_element(&baby_bear, &[]), primitive_element(&goldilocks, &[])), (Ok(31), Ok(7)));
    assert!(
        Extension::<_, 3>::over(baby_bear.clone())
            .unwrap()
            .modulus()
            .eq(find_irreducible(&baby_bear, 3).unwrap())
    );
    let quadratic = Extension::<_, 2>::over(Fp32::new(7).unwrap()).unwrap();
    assert_eq!([8, 16, 48].map(|order| quadratic.root_of_unity(order)), [[2, 2], [2, 4], [2, 1]].map(Some));
    assert_eq!([5, 255].map(|order| Binary8::new(0x11b).unwrap().root_of_unity(order)), [Some(0xc), Some(3)]);
    let terms = |f: &[u32]| f.iter().filter(|&&c| c != 0).count();
    for (p, degree) in [2, 3, 5].into_iter().flat_map(|p| (1..=10 - p).map(move |degree| (p, degree))) {
        let field = &Fp32::new(p).unwrap();
        let (irreducible, primitive) = (
            find_irreducible(field, degree as usize).unwrap(),
            find_primitive(field, degree as usize, &[]).unwrap(),
        );
        assert!(
            euclid::is_irreducible(field, &irreducible, &[p.into()])
                && is_primitive(field, &primitive) == Ok(true)
        );
        let all = all_polynomials(field, p.into(), degree).map(|low| [low, vec![1]].concat());
        assert!(
            !all.filter(|f| f[0] != 0 && terms(f) < terms(&irreducible)).any(|f| euclid::is_irreducible(
                field,
                &f,
                &[p.into()]
            ))
        );
    }
    let (bits, cubic) = (&Binary16::new(0x1100b).unwrap(), &Extension::<_, 3>::over(baby_bear).unwrap());
    for degree in [1, 2, 3, 6] {
        assert_eq!(is_primitive(bits, &find_primitive(bits, degree, &[]).unwrap()), Ok(true));
        assert_eq!(is_irreducible(cubic, &find_irreducible(cubic, degree).unwrap()), Ok(true));
    }
}

/// The oracle finds the first dependence among the powers by elimination, and the trace and the norm from the matrix of `g`.
#[test]
fn minimal_polynomials_traces_and_norms() {
    fn on<R: Sample>(r: &R, random: &mut Random) {
        let (d, len) = (random.up_to(14), random.up_to(20));
        let (part, g) = (random.divisor(r, d / 2), random.poly(r, len));
        let b = [random.divisor(r, d), oracle::mul(r, &part, &part)][random.up_to(1)].clone();
        let d = oracle::trimmed(r, &b).len() - 1;
        let times_g = |x: &Vec<R::Elem>| oracle::rem(r, &oracle::mul(r, x, &g), &b);
        let powers: Vec<_> =
            std::iter::successors(Some(oracle::rem(r, &[r.one()], &b)), |x| Some(times_g(x)))
                .take(len.max(d + 1))
                .collect();
        let form = random.poly(r, d);
        assert_eq!(
            factor::project_powers(r, &form, &g, &b, len),
            Ok(powers[..len].iter().map(|x| oracle::dot(r, x, &form)).collect())
        );

        let f = factor::min_poly_mod(r, &g, &b).unwrap();
        let value = f
            .iter()
            .zip(&powers)
            .fold(vec![r.zero(); d], |sum, (&c, x)| oracle::add(r, &sum, &oracle::mul(r, x, &[c])));
        assert!(f.last() == Some(&r.one()) && oracle::trimmed(r, &value).is_empty());
        assert_eq!(eliminate(r, powers[..=d].to_vec()).0, f.len() - 1);

        let matrix: Vec<_> = (0..d).map(|i| times_g(&[vec![r.zero(); i], vec![r.one()]].concat())).collect();
        assert_eq!(
            factor::trace_mod(r, &g, &b),
            Ok((0..d).fold(r.zero(), |sum, i| r.add(sum, matrix[i][i])))
        );
        assert_eq!(factor::norm_mod(r, &g, &b), Ok(eliminate(r, matrix).1));
    }
    let random = &mut Random::named("elements");
    let (bits, cubic) = (Binary16::new(0b111).unwrap(), random.extension::<u32, 3>(&Fp32::new(3).unwrap()));
    for p in [2, 3, BABY_BEAR].repeat(100) {
        on(&Fp32::new(p).unwrap(), random);
    }
    for _ in 0..60 {
        on(&bits, random);
        on(&cubic, random);
    }
    assert_eq!(factor::min_poly_mod(&bits, &[1], &[]), Err(Error::ZeroDivisor));
    assert_eq!(
        factor::project_powers(&bits, &[1], &[1], &[1, 1, 1], 3),
        Err(Error::WrongLength { operand: "form", len: 1, expected: 2 })
    );
}

/// Returns the rank of some rows, and their determinant if they are a square.
fn eliminate<R: Ring>(r: &R, mut rows: Vec<Vec<R::Elem>>) -> (usize, R::Elem) {
    let (mut rank, mut determinant) = (0, r.one());
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(place) = (rank..rows.len()).find(|&i| rows[i][column] != r.zero()) else {
            determinant = r.zero();
            continue;
        };
        rows.swap(rank, place);
        let pivot = rows[rank].clone();
        determinant = r.mul(if place == rank { determinant } else { r.neg(determinant) }, pivot[column]);
        for row in &mut rows[rank + 1..] {
            *row = oracle::add(
                r,
                row,
                &oracle::mul(r, &pivot, &[r.neg(r.mul(row[column], r.inv(pivot[column]).unwrap()))]),
            );
        }
        rank += 1;
    }
    (rank, determinant)
}

#[test]
fn packed_polynomials_agree_with_bytes() {
    let bytes =
        |f: &Gf2Poly| (0..f.degree().map_or(0, |d| d + 1)).map(|i| u8::from(f.coeff(i))).collect::<Vec<u8>>();
    let parts = |parts: Result<Vec<(Gf2Poly, usize)>, Error>| {
        parts.map(|parts| parts.iter().map(|(f, times)| (bytes(f), *times)).collect())
    };
    let random = &mut Random::named("packed");
    for round in 0..200 {
        let [f, g, b] = [700, 40, 200].map(|limit| {
            let bits = random.up_to(limit) >> random.up_to(3);
            Gf2Poly::new(random.packed(bits))
        });
        let a = [
            f.clone(),
            &b * g.pow(round % 7).unwrap(),
            Gf2Poly::from_exponents(&[round as usize, 0]).unwrap(),
        ][round as usize % 3]
            .clone();
        assert_eq!(parts(a.factor()), factor::factor(&F2, &bytes(&a)));
        assert_eq!(parts(a.square_free()), factor::square_free(&F2, &bytes(&a)));
        let whole = (0..=b.degree().unwrap_or(0))
            .rev()
            .fold(Gf2Poly::zero(), |sum, i| sum * &g + Gf2Poly::new(vec![b.coeff(i).into()]));
        assert_eq!((b.compose(&g), b.compose_mod(&g, &f)), (Ok(whole.clone()), whole.try_rem(&f)));
    }
    gf2::check(100, |engine, random| {
        let (len, order) = (random.up_to(2500) >> random.up_to(6), random.up_to(900) >> random.up_to(6));
        let terms = [
            random.packed(len + 9),
            Gf2Poly::new(random.words(order / 64 + 1)).series_inverse(len).unwrap_or_default().into_words(),
        ];
        let terms = &terms[random.up_to(1)];
        let found = bytes(&Gf2Poly::new(gcd::gf2::owned::min_recurrence_on(engine, terms, len).unwrap()));
        let terms = resized(&F2, &bytes(&Gf2Poly::new(terms.clone())), len);
        assert_eq!(found.len(), gcd::owned::min_recurrence(&F2, &terms).unwrap().len());
        assert!(terms.windows(found.len()).all(|window| oracle::dot(&F2, window, &found) == 0));
    });
}
