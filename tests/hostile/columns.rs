//! Transforms of columns, and the products between transforms, against Horner's rule and schoolbook.

use overplace_field::slices::{
    add_scaled_assign, inv_pointwise_assign, mul_pointwise_acc, mul_pointwise_assign,
};
use overplace_ntt::*;
use overplace_testkit::guarded::Guarded;
use overplace_testkit::rings::{ROOTED_32, ROOTED_64};
use overplace_testkit::{Case, Random, Sample, conformance, ml_kem, oracle};

fn column<E: Copy>(a: &[E], width: usize, which: usize) -> Vec<E> {
    a[which..].iter().copied().step_by(width).collect()
}

/// Asserts that `found` has the values of the columns of `a`, at some rows by Horner's rule and at all by `coset_fft`.
fn has_values<R: Sample>(
    ring: &R,
    random: &mut Random,
    [found, a]: [&[R::Elem]; 2],
    width: usize,
    shift: R::Elem,
) {
    let rows = found.len() / width;
    for which in [0, random.up_to(width - 1), width - 1] {
        let (terms, values) = (column(a, width, which), column(found, width, which));
        for row in [random.up_to(rows - 1), rows - 1] {
            let point = ring.mul(shift, fft_point(ring, rows, row).unwrap());
            assert_eq!(
                values[row],
                oracle::evaluate(ring, &terms, point),
                "({row}, {which}) of {rows} × {width}"
            );
        }
        let mut alone = oracle::resized(ring, &terms, rows);
        coset_fft(ring, &mut alone, shift).unwrap();
        assert!(values == alone, "column {which} of {rows} × {width}");
    }
}

pub fn transforms<R: Sample>(ring: &R, random: &mut Random, rows: usize, width: usize, shift: R::Elem) {
    let a = random.poly(ring, rows * width);
    let mut values = Guarded::new(random, &a);
    if let Err(missing) = fft_point(ring, rows, 0) {
        let errors = [
            fft_columns(ring, &mut values, width),
            inverse_coset_fft_columns(ring, &mut values, width, shift),
            extend_columns(ring, &mut values, width, 1, shift),
        ];
        return assert!(errors == [Err(missing); 3] && *values == a);
    }
    coset_fft_columns(ring, &mut values, width, shift).unwrap();
    has_values(ring, random, [&values, &a], width, shift);
    let refused = (Err(Error::NotInvertible { operand: "shift", index: 0 }), values.to_vec());
    let expected = if rows == 1 || ring.inv(shift).is_some() { (Ok(()), a.clone()) } else { refused };
    assert!(
        (inverse_coset_fft_columns(ring, &mut values, width, shift), values.to_vec()) == expected,
        "{rows} × {width}"
    );

    let given = rows >> random.up_to(3).min(rows.ilog2() as usize);
    let (terms, len) = (&a[..given * width], given * width);
    values.fill(ring.junk());
    values[..len].copy_from_slice(terms);
    fft_columns(ring, &mut values[..len], width).unwrap();
    has_values(ring, random, [&values[..len], terms], width, ring.one());
    bit_reverse_rows(&mut values[..len], width).unwrap();
    extend_columns(ring, &mut values, width, given, shift).unwrap();
    let mut expected = oracle::resized(ring, terms, a.len());
    coset_fft_columns(ring, &mut expected, width, shift).unwrap();
    assert!(*values == expected, "{given} rows to {rows} × {width}");
}

fn any_shape<R: Sample>(ring: &R, case: &mut Case) {
    let (rows, shift) = (case.lens[0].next_power_of_two(), case.random.poly(ring, 1)[0]);
    transforms(ring, &mut case.random, rows, case.lens[1].max(1), shift);
}

/// These shapes pass the leaves, the stored twiddles, and each way that a row can end inside a vector.
#[test]
fn tall_and_wide_matrices() {
    fn shapes<R: Sample>(ring: &R, random: &mut Random) {
        let narrow = (1..=17).map(|width| (11 + width as u32 % 3, width));
        for (log, width) in
            narrow.chain([(15, 3), (14, 4), (9, 32), (7, 100), (8, 301), (1, 5000), (2, 4099)])
        {
            let (rows, shift) = (1 << log.min(ring.roots().unwrap().two_adicity()), random.unit(ring));
            transforms(ring, random, rows, width, shift);
        }
    }
    let random = &mut Random::named("columns");
    for backend in Backend::available() {
        ROOTED_32.into_iter().for_each(|p| shapes(&Fp32::with_backend(p, backend).unwrap(), random));
        ROOTED_64.into_iter().for_each(|p| shapes(&Fp64::with_backend(p, backend).unwrap(), random));
    }
}

#[test]
fn rows_are_reversed_whole() {
    for (log, width) in (0..=13).flat_map(|log| [1, 2, 3, 4, 5, 8, 11, 16, 33].map(|width| (log, width))) {
        let mut a: Vec<usize> = (0..width << log).collect();
        bit_reverse_rows(&mut a, width).unwrap();
        let source = |row: usize| (0..log).map(|bit| (row >> bit & 1) << (log - 1 - bit)).sum::<usize>();
        assert!(
            a.iter().enumerate().all(|(i, &x)| x == source(i / width) * width + i % width),
            "2^{log} × {width}"
        );
    }
}

#[test]
fn bad_shapes_and_values_change_nothing() {
    type Call = fn(&Fp32, &mut [u32], usize) -> Result<(), Error>;
    let calls: [Call; 6] = [
        fft_columns,
        inverse_fft_columns,
        |ring, a, width| coset_fft_columns(ring, a, width, 3),
        |ring, a, width| inverse_coset_fft_columns(ring, a, width, 3),
        |ring, a, width| extend_columns(ring, a, width, a.len() / width.max(1), 3),
        |_, a, width| bit_reverse_rows(a, width),
    ];
    let (field, start) = (&Fp32::new(17).unwrap(), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 17]);
    let mut a = start;
    for call in calls {
        for width in [0, 5, 13, usize::MAX] {
            assert_eq!(call(field, &mut a, width), Err(Error::WrongWidth { len: 12, width }));
        }
        assert_eq!(call(field, &mut a, 4), Err(Error::NotPowerOfTwo { len: 3 }));
        assert_eq!([call(field, &mut [], 7), call(field, &mut [], usize::MAX)], [Ok(()); 2]);
    }
    for call in &calls[..5] {
        assert_eq!(
            call(field, &mut a, 3),
            Err(Error::Unreduced { operand: "a", index: 11, value: 17, modulus: 17 })
        );
    }
    let extended = [(0, 1), (3, 1), (8, 1), (1 << 62, 1), (2, 17)]
        .map(|(rows, shift)| extend_columns(field, &mut a, 3, rows, shift));
    let expected = [
        Error::NotPowerOfTwo { len: 0 },
        Error::NotPowerOfTwo { len: 3 },
        Error::OutputTooShort { len: 12, needed: 24 },
        Error::OutputTooShort { len: 12, needed: 3 << 62 },
        Error::Unreduced { operand: "shift", index: 0, value: 17, modulus: 17 },
    ];
    assert_eq!((extended, a), (expected.map(Err), start));
    let errors = [
        mul_pointwise_assign(field, &mut a[..3], &[1, 2]),
        mul_pointwise_acc(field, &mut a[..3], &[1, 2, 3], &[1, 2]),
        partial_mul_acc(field, &mut a[..4], &[1, 2, 3, 4], &[1, 2], 2),
        mul_pointwise_acc(field, &mut a[..1], &[1, 2], &[1, 2]),
        partial_mul_acc(field, &mut a[..4], &[1; 4], &[1; 4], 3),
        partial_mul_acc(field, &mut a[..4], &[1; 4], &[1, 1, 1, 17], 2),
        inv_pointwise_assign(field, &mut a),
    ];
    let short = |expected| Error::WrongLength { operand: "b", len: 2, expected };
    let unreduced = |operand, index| Error::Unreduced { operand, index, value: 17, modulus: 17 };
    let expected = [
        short(3),
        short(3),
        short(4),
        Error::OutputTooShort { len: 1, needed: 2 },
        Error::NotPowerOfTwo { len: 3 },
        unreduced("b", 3),
        unreduced("a", 11),
    ];
    assert_eq!((errors, a), (expected.map(Err), start));
}

fn pointwise<R: Sample>(ring: &R, case: &mut Case) {
    let random = &mut case.random;
    let (len, spare) = random.pick(&[(case.lens[0], 2), (64, 0)]);
    let [a, b, c] = [len, len, len + spare].map(|len| random.poly(ring, len));
    let products: Vec<_> = a.iter().zip(&b).map(|(&x, &y)| ring.mul(x, y)).collect();
    let [mut x, y, mut sum] = [&a, &b, &c].map(|values| Guarded::new(random, values));
    mul_pointwise_acc(ring, &mut sum, &x, &y).unwrap();
    let (mut scaled, factor) = (Guarded::new(random, &c), random.poly(ring, 1));
    add_scaled_assign(ring, &mut scaled, &y, factor[0]).unwrap();
    assert_eq!(*scaled, oracle::add(ring, &c, &oracle::mul(ring, &b, &factor)));
    mul_pointwise_assign(ring, &mut x, &y).unwrap();
    assert_eq!([&*sum, &*x], [oracle::add(ring, &c, &products), products]);
}

/// The products before the bad word have been added by the time that it is found.
#[test]
fn a_late_unreduced_word_undoes_the_products() {
    fn refuses<R: Sample>(ring: &R) {
        for (which, index) in (0..3).flat_map(|which| [0, 31, 32, 200, 255].map(|index| (which, index))) {
            let mut all = [1, 2, 3].map(|seed| Random(seed).uniform(ring, 256));
            all[which][index] = ring.junk();
            let ([c, a, b], kept) = (&mut all.clone(), &all[0]);
            let expected = ring.check(["c", "a", "b"][which], &all[which]);
            assert!(expected.is_err() && mul_pointwise_acc(ring, c, a, b) == expected && c == kept);
        }
    }
    for backend in Backend::available() {
        ROOTED_32
            .into_iter()
            .chain([2, 1 << 31])
            .for_each(|p| refuses(Zn32::with_backend(p, backend).unwrap().as_words()));
        ROOTED_64.into_iter().for_each(|p| refuses(&Fp64::with_backend(p, backend).unwrap()));
    }
}

fn inverses<R: Sample>(ring: &R, case: &mut Case) {
    let units = [(); 5].map(|()| case.random.unit(ring));
    let mut a: Vec<_> = (0..case.lens[0]).map(|_| case.random.pick(&units)).collect();
    let mut found = Guarded::new(&mut case.random, &a);
    inv_pointwise_assign(ring, &mut found).unwrap();
    assert!(a.iter().zip(&*found).all(|(&x, &y)| ring.mul(x, y) == ring.one()));
    if let Some(last) = a.len().checked_sub(1) {
        let index = case.random.up_to(last);
        (a[index], a[last]) = (ring.zero(), ring.zero());
        found.copy_from_slice(&a);
        assert_eq!(
            (inv_pointwise_assign(ring, &mut found), &*found),
            (Err(Error::NotInvertible { operand: "a", index }), &a[..])
        );
    }
}

fn residue_products<R: Sample>(ring: &R, case: &mut Case) {
    let (len, random) = (case.lens[0].next_power_of_two(), &mut case.random);
    let block = 1 << random.up_to(6);
    let [mut a, mut b, mut c] = [(); 3].map(|()| random.poly(ring, len));
    let expected = oracle::add(ring, &c, &oracle::convolution(ring, &a, &b, len, ring.neg(ring.one())));
    let outcome = [&mut a, &mut b, &mut c].into_iter().try_for_each(|x| partial_half_dft(ring, x, block));
    if let Err(missing) = outcome {
        return assert_eq!(partial_mul_acc(ring, &mut c, &a, &b, block), Err(missing));
    }
    let [a, b, mut c] = [a, b, c].map(|values| Guarded::new(random, &values));
    partial_mul_acc(ring, &mut c, &a, &b, block).unwrap();
    inverse_partial_half_dft(ring, &mut c, block).unwrap();
    assert_eq!(*c, expected, "in blocks of {block}");
}

/// Pairs have a short path below 2^15. The longest here passes the stored twiddles.
#[test]
fn the_largest_pairs_on_both_sides_of_the_short_path() {
    for (backend, p) in
        Backend::available().flat_map(|backend| [12289, 32257, 33409, 40961, 65537].map(|p| (backend, p)))
    {
        let field = &Fp32::with_backend(p, backend).unwrap();
        let count = 1 << (field.roots().unwrap().two_adicity().min(13) - 1);
        let a = vec![p - 1; 2 * count];
        let mut c = a.clone();
        partial_mul_acc(field, &mut c, &a, &a, 2).unwrap();
        assert!(
            c.chunks(2).enumerate().all(|(i, pair)| pair == [half_dft_point(field, count, i).unwrap(), 1]),
            "{p}"
        );
    }
}

#[test]
fn ml_kem_has_the_values_of_its_standard() {
    let random = &mut Random::named("ML-KEM");
    for backend in Backend::available().flat_map(|backend| [backend; 20]) {
        let field = &Fp32::with_root_and_backend(ml_kem::Q, ml_kem::ZETA, backend).unwrap();
        let [key, mut x, mut sum] = [(); 3].map(|()| random.poly(field, ml_kem::N));
        let (mut y, mut expected) = (x.clone(), sum.clone());
        partial_half_dft(field, &mut x, 2)
            .and_then(|()| partial_mul_acc(field, &mut sum, &key, &x, 2))
            .unwrap();
        ml_kem::ntt(&mut y);
        ml_kem::mul_acc(&mut expected, &key, &y);
        assert_eq!([&x, &sum], [&y, &expected]);
        inverse_partial_half_dft(field, &mut sum, 2).unwrap();
        ml_kem::inverse_ntt(&mut expected);
        assert_eq!(sum, expected);
    }
}

conformance! {
    any_shape: 70;
    pointwise: 100;
    inverses: 300;
    residue_products: 256;
}
