//! The small calls of `Poly`, `ArcPoly` and `Gf2Poly`, and the functions of polynomials that they rest on.

use std::panic::catch_unwind;
use std::sync::Arc;

use overplace::gcd::owned::discriminant;
use overplace::multipoint::owned::{evaluate_geometric, interpolate, interpolate_geometric};
use overplace::series::owned::{from_power_sums, power_sums, sqrt_exact};
use overplace::{ArcPoly, Error, Extension, F2, Fp32, Gf2Poly, NumRing, Poly, Ring, Zn32};
use overplace_ring::raw::{Shortcuts, Structure};
use overplace_testkit::moduli::over_drawn;
use overplace_testkit::oracle::{self, trimmed};
use overplace_testkit::{Case, Cases, Random, Sample, check_cases, conformance, series};

conformance! {
    progressions: 90;
    square_roots: 60;
    sums_of_powers: 20;
}

fn progressions<R: Sample>(r: &R, case: &mut Case) {
    let ([m, n, _], random) = (case.lens, &mut case.random);
    let mut element = || [random.unit(r), random.unit(r), r.one(), random.poly(r, 1)[0]][random.up_to(3)];
    let (start, ratio) = (element(), element());
    let (a, points) =
        (random.poly(r, m), (0..n).map(|i| r.mul(start, r.pow(ratio, i as u64))).collect::<Vec<_>>());
    let values: Vec<_> = points.iter().map(|&x| oracle::evaluate(r, &a, x)).collect();
    assert!(evaluate_geometric(r, &a, start, ratio, n) == Ok(values.clone()));
    match interpolate_geometric(r, start, ratio, &values) {
        Ok(found) => {
            assert!(found.len() <= n && points.iter().map(|&x| oracle::evaluate(r, &found, x)).eq(values))
        }
        refusal => assert!(refusal == interpolate(r, &points, &values)),
    }
}

fn square_roots<R: Sample>(r: &R, case: &mut Case) {
    let ([len, zeros, place], random) = (case.lens, &mut case.random);
    let root = [vec![r.zero(); zeros / 2], vec![r.one()], random.poly(r, len)].concat();
    let (mut square, two) = (trimmed(r, &oracle::mul(r, &root, &root)), r.add(r.one(), r.one()));
    let is_field = r.to_core().field_characteristic().is_some();
    match sqrt_exact(r, &square) {
        Ok(found) => assert!(trimmed(r, &oracle::mul(r, &found, &found)) == square),
        Err(Error::NoInverse { integer: 2 }) => assert!(r.inv(two).is_none()),
        Err(refusal) => assert!(!is_field && r.inv(square[square.len() - 1]).is_none(), "{refusal}"),
    }
    let place = place % square.len();
    square[place] = r.add(square[place], r.one());
    assert!(
        sqrt_exact(r, &square)
            .iter()
            .all(|found| trimmed(r, &oracle::mul(r, found, found)) == trimmed(r, &square))
    );
}

fn sums_of_powers<R: Sample>(r: &R, case: &mut Case) {
    let ([n, len, _], random) = (case.lens, &mut case.random);
    let (roots, lead) = (random.poly(r, n), random.unit(r));
    let monic = roots.iter().fold(vec![r.one()], |a, &x| oracle::mul(r, &a, &[r.neg(x), r.one()]));
    let a = oracle::mul(r, &monic, &[lead]);
    let sums = |len: usize| {
        (0..len as u64)
            .map(|k| roots.iter().fold(r.zero(), |sum, &x| r.add(sum, r.pow(x, k))))
            .collect::<Vec<_>>()
    };
    assert!(power_sums(r, &a, len) == Ok(sums(len)));
    let obstacle = (1..=n).find(|&k| r.inv(r.to_core().of_word(k as u64)).is_none());
    assert!(
        from_power_sums(r, &sums(n + 1))
            == obstacle.map_or(Ok(trimmed(r, &monic)), |integer| Err(Error::NoInverse { integer }))
    );

    let differences =
        (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| r.sub(roots[i], roots[j]));
    let root =
        differences.fold(n.checked_sub(1).map_or(r.zero(), |k| r.pow(lead, k as u64)), |x, y| r.mul(x, y));
    match discriminant(r, &a) {
        // Over the integers, the roots of `a` have wrapped with it, but only modulo 2^64.
        Ok(found) => assert_eq!(found, r.mul(root, root)),
        Err(refusal) => assert!(
            r.to_core().field_characteristic().is_none() && r.to_core().residues().is_none(),
            "{refusal}"
        ),
    }
}

fn small_calls<R: Sample<Elem = u32>>(r: &R, case: &mut Case) {
    let ([m, n, k], random) = (case.lens, &mut case.random);
    let (x, c, unit) = (trimmed(r, &random.poly(r, m)), random.poly(r, 1)[0], random.unit(r));
    let poly = |coeffs: &[u32]| Poly::new(r, coeffs.to_vec()).unwrap();
    let (a, constant) = (poly(&x), poly(&[c]));
    assert!([&a + c, c + &a, c + a.clone(), a.clone() + c].iter().all(|sum| *sum == &a + &constant));
    assert!(&a - c == &a - &constant && c - &a == &constant - &a && c - a.clone() == -(a.clone() - c));
    assert!(
        c * &a == &a * &constant && c * a.clone() == &a * c && &a / unit * unit == a && (&a % unit).is_zero()
    );
    let b = poly(&random.divisor(r, k % 3));
    assert!(c / &b == &constant / &b && c % &b == &constant % &b);
    assert_eq!(a.try_div_constant(0), Err(Error::ZeroDivisor));

    assert_eq!(a.leading_coeff(), x.last().copied().unwrap_or(0));
    assert_eq!(
        [a.reverse(), a.reverse_first(n)],
        [m.min(x.len()), n].map(|len| Ok(poly(&oracle::reversed(&oracle::resized(r, &x, len)))))
    );
    let (mut changed, mut expected) = (a.clone(), oracle::resized(r, &x, x.len().max(n + 1)));
    expected[n] = c;
    assert_eq!(changed.set_coeff(n, c).map(|()| changed), Ok(poly(&expected)));
    assert_eq!(Poly::monomial(r, c, n), Ok(poly(&[vec![0; n], vec![c]].concat())));

    let step = k % 5;
    let wide = a.inflate(step).unwrap();
    assert_eq!(wide, poly(&series::compose(r, &x, &[vec![0; step], vec![1]].concat(), m * step + 1)));
    assert_eq!(
        wide.deflate(step),
        if step == 0 { Err(Error::NotDeflatable { degree: 0, step }) } else { Ok(a.clone()) }
    );
    let greatest = (1..wide.coeffs().len())
        .rfind(|step| wide.coeffs().iter().enumerate().all(|(i, &x)| x == 0 || i % step == 0));
    assert!(
        wide.deflation() == greatest.unwrap_or(1)
            && wide.deflate(wide.deflation() + 1).is_ok() == greatest.is_none()
    );

    let parts: Vec<_> = (0..=k % 9).map(|len| poly(&random.poly(r, len + 1))).collect();
    assert_eq!(parts.iter().sum::<Poly<R>>(), parts.iter().fold(poly(&[]), |a, b| a + b));
    assert_eq!(
        parts.iter().cloned().product::<Poly<R>>(),
        poly(&parts.iter().fold(vec![1], |a, b| oracle::mul(r, &a, b.coeffs())))
    );

    let b = random.divisor(r, 1 + k % 2);
    let multiple = poly(&(0..n % 12).fold(x.clone(), |a, _| oracle::mul(r, &a, &b)));
    match multiple.remove(&poly(&b)) {
        Ok((rest, times)) => {
            assert!(
                poly(&(0..times).fold(rest.coeffs().to_vec(), |a, _| oracle::mul(r, &a, &b))) == multiple
            );
            assert!(!trimmed(r, &oracle::rem(r, rest.coeffs(), &b)).is_empty());
        }
        Err(refusal) => assert!(refusal == Error::ZeroPolynomial && x.is_empty()),
    }
}

#[test]
fn small_calls_over_drawn_moduli() {
    over_drawn::<u32>(module_path!(), |name, ring| {
        check_cases(Cases::Few, name, ring, 30, |r, case| small_calls(r, case))
    });
}

#[test]
fn small_calls_refuse_what_has_no_answer() {
    let (field, other, integers) = (Fp32::new(17).unwrap(), Fp32::new(19).unwrap(), NumRing::<i64>::new());
    let (mut x, none) = (Poly::x(&field), || std::iter::empty::<Poly<Fp32>>());
    assert!(matches!(x.set_coeff(0, 17), Err(Error::Unreduced { operand: "value", .. })));
    let huge =
        [x.set_coeff(usize::MAX, 1).err(), x.inflate(usize::MAX).err(), x.reverse_first(usize::MAX).err()];
    assert!(huge.iter().all(|refusal| matches!(refusal, Some(Error::OutOfMemory { .. }))));
    assert!(matches!(
        x.pow(99).unwrap().evaluate_geometric(1, 3, usize::MAX),
        Err(Error::OutOfMemory { .. })
    ));
    assert!(x.set_coeff(usize::MAX, 0).is_ok() && x == Poly::x(&field));
    assert_eq!(
        x.remove(&Poly::one(&field)),
        Err(Error::WrongDegree { degree: 0, least: 1, most: usize::MAX })
    );
    assert_eq!(
        [Poly::try_sum(&field, none()), Poly::try_product(&field, none())],
        [Ok(Poly::zero(&field)), Ok(Poly::one(&field))]
    );
    assert_eq!(
        [Poly::try_sum(&other, [&x]), Poly::try_product(&other, [&x])],
        [Err(Error::DifferentRings), Err(Error::DifferentRings)]
    );
    assert!(catch_unwind(|| none().sum::<Poly<Fp32>>()).is_err() && catch_unwind(|| &x + 17).is_err());
    let even = Poly::from_signed(&integers, &[4, -6]);
    assert_eq!(
        [even.try_div_constant(-2), even.try_div_constant(4)],
        [Ok(3 * Poly::x(&integers) - 2), Err(Error::InexactDivision)]
    );
    // Modulo 9, 6x + 1 is the square of 3x + 1.
    assert_eq!(sqrt_exact(&Zn32::new(9).unwrap(), &[1, 6]), Err(Error::UndecidedSquareRoot { index: 1 }));
}

#[test]
fn roots_have_their_multiplicities() {
    for mut random in (0..200).map(Random) {
        let field = Fp32::new(random.pick(&[2, 3, 7, 998244353])).unwrap();
        let mut points: Vec<u32> = (0..random.up_to(20)).map(|_| field.reduce(random.bits() % 6)).collect();
        let a = points.iter().fold(vec![1], |a, &x| oracle::mul(&field, &a, &[field.neg(x), 1]));
        let a = Poly::new(&field, a).unwrap() * Poly::find_irreducible(&field, 2).unwrap();
        points.sort_unstable();
        assert_eq!(
            a.roots_with_multiplicities(),
            Ok(points.chunk_by(|x, y| x == y).map(|run| (run[0], run.len())).collect())
        );
    }
}

#[test]
fn an_arc_poly_computes_as_a_poly_does_and_outlives_its_maker() {
    let made = |text: &'static str| {
        std::thread::spawn(move || ArcPoly::parse(Arc::new(Fp32::new(17)?), text)).join().unwrap().unwrap()
    };
    let (a, b, field) = (made("x^4 - 1"), made("(x + 1)(x + 2)"), Fp32::new(17).unwrap());
    let (x, y) = (Poly::from_signed(&field, &[-1, 0, 0, 0, 1]), Poly::from_signed(&field, &[2, 3, 1]));
    assert_eq!((3 - &a * &b % (&b + 1) / 2).to_poly(), 3 - &x * &y % (&y + 1) / 2);
    assert_eq!([&a, &b].into_iter().product::<ArcPoly<Fp32>>().to_poly(), &x * &y);
    assert!(
        a.gcd(&b).unwrap().to_string() == "x + 1"
            && a.roots() == x.roots()
            && Arc::ptr_eq((&a << 1).ring(), a.ring())
    );
    let other = Arc::new(Fp32::new(19).unwrap());
    assert_eq!(
        [a.try_add(&ArcPoly::x(other.clone())), ArcPoly::from_poly(other.clone(), x)],
        [Err(Error::DifferentRings), Err(Error::DifferentRings)]
    );
    assert!(matches!(ArcPoly::new(other, vec![19]), Err(Error::Unreduced { .. })));

    let cubic = Extension::<Fp32, 3>::over(field.clone()).unwrap();
    assert_eq!(([1, 2, 3] - Poly::x(&cubic) + [0, 0, 14]).coeffs(), [[1, 2, 0], [16, 0, 0]]);
}

#[test]
fn packed_small_calls_agree_with_bytes() {
    for mut random in (0..300).map(Random) {
        let parts: Vec<Gf2Poly> = (0..1 + random.up_to(4))
            .map(|_| random.bit_len(200))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|bits| Gf2Poly::new(random.packed(bits)))
            .collect();
        let (a, n, bit) = (&parts[0], random.bit_len(300), random.up_to(1) == 1);
        let bytes = |a: &Gf2Poly| {
            Poly::new(&F2, (0..64 * a.words().len()).map(|i| a.coeff(i).into()).collect()).unwrap()
        };
        let (x, c) = (bytes(a), u8::from(bit));
        let is = |found: Gf2Poly, expected: Poly<F2>| {
            assert!(found.words().last() != Some(&0) && bytes(&found) == expected)
        };
        assert_eq!((a.to_poly(&F2), Gf2Poly::try_from(&x).as_ref()), (Ok(x.clone()), Ok(a)));
        is(a.reverse().unwrap(), x.reverse().unwrap());
        is(a.reverse_first(n).unwrap(), x.reverse_first(n).unwrap());
        is(Gf2Poly::monomial(n).unwrap(), Poly::monomial(&F2, 1, n).unwrap());
        is(bit * (bit - a) + (a + bit) / true, c * (c - &x) + (&x + c));
        is(parts.iter().sum(), parts.iter().map(bytes).sum());
        is(parts.iter().product(), parts.iter().map(bytes).product());
        let (mut a, mut x) = (a.clone(), x);
        assert!(
            a.set_coeff(n, bit).is_ok()
                && x.set_coeff(n, c).is_ok()
                && u8::from(a.leading_coeff()) == x.leading_coeff()
        );
        is(a, x);
    }
    assert_eq!(
        Gf2Poly::try_from(&Poly::from_signed(&Fp32::new(3).unwrap(), &[1, 2])),
        Err(Error::NotABit { index: 1 })
    );
    assert_eq!(std::iter::empty::<Gf2Poly>().product::<Gf2Poly>(), Gf2Poly::one());
}
