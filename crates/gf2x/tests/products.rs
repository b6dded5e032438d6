//! Packed products and transpositions against shift-and-xor, on every back end.

use overplace_gf2x::raw::PackedMethod;
use overplace_gf2x::*;
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::gf2::{self, bit, check, from_bits};
use overplace_testkit::{Random, on_small_stack};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn engines() -> impl Iterator<Item = Engine> {
    Backend::available().map(|backend| Engine::with_backend(backend).unwrap())
}

#[test]
fn products_and_squares() {
    check(400, |engine, random| {
        let (m, n) = (random.bit_len(20000), random.bit_len(20000));
        let n = random.pick(&[m, n]);
        let (a, b) = (random.packed(m), random.packed(n));
        let mut scratch = random.packed_scratch(engine.mul_scratch_len(a.len(), b.len()));
        let mut c = vec![u64::MAX; a.len() + b.len() + 2];
        assert_eq!(peak_bytes(|| engine.mul(&mut c[1..], &a, &b, &mut scratch)), (Ok(()), 0));
        assert_eq!(c, [&[u64::MAX], &gf2::mul(&a, &b)[..], &[0]].concat());

        let kept = engine.transformed(&a, random.up_to(2 * b.len()).max(b.len() / 4)).unwrap();
        let mut again = vec![u64::MAX; c.len() - 1];
        kept.mul(&mut again, &b, &mut random.packed_scratch(kept.scratch_len())).unwrap();
        assert_eq!(again, c[1..]);

        let mut c = vec![u64::MAX; 2 * a.len()];
        engine.square(&mut c, &a).unwrap();
        assert_eq!(c, from_bits(c.len(), |i| i % 2 == 0 && bit(&a, i / 2)));
    });
}

#[test]
fn every_length_through_the_lanes_with_all_ones() {
    for n in (0..200).chain([256, 277, 511, 512, 513, 901, 1025]) {
        let (a, b) = (vec![u64::MAX; n], Random(1).words(n));
        let (expected, mut c) = (gf2::mul(&a, &b), vec![0; 2 * n]);
        for engine in engines() {
            engine.mul(&mut c, &a, &b, &mut []).unwrap();
            assert!(c == expected, "{n} words on {engine:?}");
        }
    }
}

#[test]
fn cyclic_products() {
    check(200, |engine, random| {
        let (n, other) = (random.bit_len(9000).max(1), random.bit_len(3000));
        let other = random.pick(&[n, n, other]);
        let (a, b) = (random.packed(n), random.packed(other));
        let (product, mut c) = (gf2::mul(&a, &b), vec![u64::MAX; n.div_ceil(64) + 1]);
        engine
            .mul_cyclic(&mut c, &a, &b, n, &mut random.packed_scratch(engine.mul_cyclic_scratch_len(n)))
            .unwrap();
        assert_eq!(
            c,
            from_bits(c.len(), |i| i < n
                && (i..64 * product.len()).step_by(n).filter(|&j| bit(&product, j)).count() % 2 == 1)
        );
    });
}

#[test]
fn odd_alignment_on_a_small_stack() {
    for (engine, n) in engines().flat_map(|engine| [12323, 57637, 700_001].map(|n: usize| (engine, n))) {
        let words = n.div_ceil(64) + 1;
        let (a, b, mut c) =
            (from_bits(words, |i| i == 64 + n - 1), from_bits(words, |i| i == 65), vec![7; words]);
        on_small_stack(|| engine.mul_cyclic(&mut c[1..], &a[1..], &b[1..], n, &mut []).unwrap());
        assert_eq!(c[1..], from_bits(words - 1, |i| i == 0));
    }
}

/// The remainder modulo the primitive `x^63 + x + 1`, which respects products.
fn digest(a: &[u64]) -> Vec<u64> {
    gf2::rem(a, &[1 << 63 | 3], 63, 1)
}

#[test]
fn every_planned_transform_length() {
    let mut planner = Engine::new();
    planner.thresholds.transform = 0;
    planner.thresholds.karatsuba = 0;
    let mut longest = std::collections::BTreeMap::new();
    for n in (1..=1 << 16).filter(|n| n % (1 + n / 200) == 0 || *n == 1 << 16) {
        if let PackedMethod::Frobenius(grid) = planner.method(n, n, usize::MAX) {
            longest.insert(grid.sizes(), n);
        }
    }
    assert!(longest.len() > 20, "{longest:?}");
    for (m, n) in longest {
        let (a, b) = (Random(1).words(n), Random(2).words(n));
        let expected = digest(&gf2::mul(&digest(&a), &digest(&b)));
        for engine in engines() {
            let (mut engine, mut c) = (engine, vec![0; 2 * n]);
            engine.thresholds = planner.thresholds;
            engine.mul(&mut c, &a, &b, &mut vec![u64::MAX; engine.mul_scratch_len(n, n)]).unwrap();
            assert_eq!(digest(&c), expected, "grid {m:?} on {engine:?}");
        }
    }
}

#[test]
fn long_products_agree_whatever_the_scratch() {
    let (a, b) = (Random(1).words(70_001), Random(2).words(30_000));
    let (mut c, expected) = (vec![0; 100_001], digest(&gf2::mul(&digest(&a), &digest(&b))));
    for len in [0, 60_000, mul_scratch_len(a.len(), b.len())] {
        let mut scratch = vec![u64::MAX; len];
        on_small_stack(|| mul(&mut c, &a, &b, &mut scratch).unwrap());
        assert_eq!(digest(&c), expected);
    }
}

#[test]
fn full_scratch_is_at_most_three_times_the_product() {
    for engine in engines() {
        for n in std::iter::successors(Some(1), |n| Some(n + 1 + n / 16)).take_while(|&n| n < 1 << 25) {
            assert!(
                [1, n / 5, n / 2, n].iter().all(|&other| engine.mul_scratch_len(n, other) <= 3 * (n + other)),
                "{n}"
            );
        }
    }
}

#[test]
fn the_encoding_and_the_values_follow_their_definitions() {
    for (engine, m) in engines().flat_map(|engine| [1, 3, 151, 1155].map(|m| (engine, m))) {
        let (transform, a) = (engine.frobenius(m).unwrap(), Random(m as u64).words(60 * m / 64));
        let omega = F2_60.pow(1 << 18 | 1 << 6 | 1, ((1 << 60) - 1) / (61 * m as u64));
        let (mut code, mut values, mut back) = (vec![0; m], vec![0; m], vec![7; a.len() + 1]);
        transform.encode(&mut code, &a).unwrap();
        assert!((0..m).all(|k| code[k]
            == F2_60.mul(F2_60.pow(omega, k as u64), from_bits(1, |l| l < 60 && bit(&a, k + m * l))[0])));
        transform.decode(&mut back, &mut code.clone()).unwrap();
        assert_eq!(back, [&a[..], &[0]].concat());

        transform.forward(&mut values, &a).unwrap();
        let point = F2_60.mul(omega, overplace_ntt::dft_point(&F2_60, m, m / 2).unwrap());
        assert_eq!(
            values[m / 2],
            (0..60 * m).rev().fold(0, |sum, i| F2_60.mul(sum, point) ^ u64::from(bit(&a, i)))
        );
        overplace_ntt::dft(&F2_60, &mut code).unwrap();
        assert_eq!(code, values);
        transform.backward(&mut back, &mut values).unwrap();
        assert_eq!(back[..a.len()], a);
    }
    assert!(60 * Frobenius::for_words(1000).unwrap().points() >= 64_000);
}

#[test]
fn products_go_through_the_frobenius_transform() {
    for (engine, m) in engines().flat_map(|engine| [3, 15, 151, 1155].map(|m| (engine, m))) {
        let (transform, mut random) = (engine.frobenius(m).unwrap(), Random(m as u64));
        // The product has exactly as many bits as the transform holds.
        for bits in [1, 17 * m, 30 * m] {
            let [a, b] = [bits, 60 * m + 1 - bits].map(|bits| {
                let low = random.packed(bits);
                from_bits(low.len(), |i| i == bits - 1 || bit(&low, i))
            });
            let (mut x, mut y, mut c) = (vec![0; m], vec![0; m], vec![7; a.len() + b.len()]);
            transform.forward(&mut x, &a).unwrap();
            transform.forward(&mut y, &b).unwrap();
            x.iter_mut().zip(y).for_each(|(x, y)| *x = F2_60.mul(*x, y));
            transform.backward(&mut c, &mut x).unwrap();
            assert_eq!(c, gf2::mul(&a, &b));
        }
    }
}

#[test]
fn matrices() {
    check(60, |engine, random| {
        let [rows, inner, columns, a_words, b_words] = [4, 4, 4, 40, 40].map(|limit| random.up_to(limit));
        // Larger matrices take tiles and Winograd's form.
        let [rows, inner, columns] =
            [rows, inner, columns].map(|side| side + 6 * usize::from(a_words % 3 == 0));
        let shape = MatrixShape { rows, inner, columns, a_words, b_words };
        let (a, b) = (random.words(rows * inner * a_words), random.words(inner * columns * b_words));
        let term = |i: usize, k: usize, j: usize| {
            gf2::mul(&a[(i * inner + k) * a_words..][..a_words], &b[(k * columns + j) * b_words..][..b_words])
        };
        let entry = |n: usize| {
            (0..inner)
                .fold(vec![0; a_words + b_words], |sum, k| gf2::xor(&sum, &term(n / columns, k, n % columns)))
        };
        let expected: Vec<_> = (0..rows * columns).flat_map(entry).collect();
        let mut c = vec![u64::MAX; expected.len()];
        engine
            .matrix_mul(
                &mut c,
                &a,
                &b,
                shape,
                &mut random.packed_scratch(engine.matrix_mul_scratch_len(shape)),
            )
            .unwrap();
        assert_eq!(c, expected);
    });
}

#[test]
fn transpositions() {
    check(40, |engine, random| {
        let (rows, columns) = (random.bit_len(300), random.bit_len(1200));
        let (pitch, out_pitch) = (columns.next_multiple_of(64), rows.next_multiple_of(64));
        let (matrix, mut out) = (random.words(rows * pitch / 64), vec![u64::MAX; columns * out_pitch / 64]);
        engine.transpose(&mut out, &matrix, rows, columns).unwrap();
        assert_eq!(out, from_bits(out.len(), |i| bit(&matrix, i % out_pitch * pitch + i / out_pitch)));

        let words = random.words(256);
        let (mut square, mut columns) = (*words.first_chunk().unwrap(), [0; 256]);
        engine.transpose_64x64(&mut square);
        assert_eq!(square[..], from_bits(64, |i| bit(&words, i % 64 * 64 + i / 64)));
        engine.transpose_256x64(&mut columns, words.as_chunks().0.try_into().unwrap());
        assert_eq!(columns[..], from_bits(256, |i| bit(&words, i % 64 * 256 + i / 64)));
        assert_eq!([transpose_8x8(words[0])][..], from_bits(1, |i| bit(&words, i % 8 * 8 + i / 8)));
    });
}

#[test]
fn bad_input_gets_its_error_and_changes_nothing() {
    let (mut c, transform) = ([7; 3], Frobenius::new(3).unwrap());
    let too_short = Err(Error::OutputTooShort { len: 3, needed: 4 });
    assert_eq!(mul(&mut c, &[1, 0], &[1, 0], &mut []), too_short);
    assert_eq!(square(&mut c, &[1, 0]), too_short);
    assert_eq!(mul_cyclic(&mut c, &[1], &[1], 193, &mut []), too_short);
    assert_eq!(transpose(&mut c, &[1], 1, 4), too_short);
    assert_eq!(transform.forward(&mut c, &[0, 0, 1 << 52]), too_short);
    assert_eq!(mul_cyclic(&mut c, &[1], &[1], 0, &mut []), Err(Error::ZeroDivisor));
    assert!(transform.backward(&mut c, &mut [1 << 60, 0, 0]).is_err());
    assert!(transpose(&mut c, &[1], usize::MAX, usize::MAX).is_err());
    assert!([0, 2, 61, usize::MAX].into_iter().all(|m| Frobenius::new(m).is_err()));
    assert_eq!(c, [7; 3]);
}

/// A small buffer brings the cyclotomic moduli, and the windows of a cyclic product, down to these lengths.
#[test]
fn products_in_the_unwritten_output() {
    for (mut engine, seed) in engines().flat_map(|engine| (0..12).map(move |seed| (engine, seed))) {
        let mut random = Random(seed);
        (engine.thresholds.transform, engine.thresholds.buffer) = (40, random.pick(&[150, 600]));
        let [a, b] = [(); 2].map(|()| 64 * (700 + random.up_to(700))).map(|bits| random.packed(bits));
        let (product, mut c) = (gf2::mul(&a, &b), random.words(a.len() + b.len()));
        assert!(engine.outgrows_karatsuba(700, engine.thresholds.buffer));
        engine.mul(&mut c, &a, &b, &mut []).unwrap();
        assert!(c == product, "seed {seed} on {engine:?}");
        engine.thresholds.buffer = random.pick(&[0, 7, 60]);
        let n = 64 * 500 + random.up_to(64 * 200);
        engine.mul_cyclic(&mut c, &a, &b, n, &mut []).unwrap();
        let folded =
            |i: usize| (i..64 * product.len()).step_by(n).fold(false, |sum, j| sum ^ bit(&product, j));
        assert!(c == from_bits(c.len(), |i| i < n && folded(i)), "seed {seed} on {engine:?}");
    }
}
