//! Which algorithm runs, and what it gives. A wrong choice gives right results, so only these tests notice one.

mod products;

use overplace_field::raw::row_of;
use overplace_field::{Backend, Fp32, Fp64, Ring};
use overplace_gf2x::Engine;
use overplace_remainder as divisions;
use overplace_ring::raw::{buffer_len, scratch_len, thresholds_of, with_workspace};
use overplace_simd::raw::{Cpu, Extension};
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Thresholds, Tuned, gf2, oracle};

#[test]
#[cfg(target_arch = "x86_64")]
fn detection_agrees_with_the_standard_library() {
    macro_rules! has {
        ($($feature:tt)+) => { [$(is_x86_feature_detected!($feature)),+].iter().all(|&found| found) };
    }
    let (avx2, avx512) = (has!("avx2" "bmi2" "pclmulqdq"), has!("avx512f" "avx512dq" "avx512bw" "avx512vl"));
    let backends = [(Backend::Portable, true), (Backend::Avx2, avx2), (Backend::Avx512, avx2 && avx512)];
    for (backend, expected) in backends {
        let extras = match backend {
            Backend::Avx512 => {
                [has!("fma"), has!("avx512ifma"), has!("vpclmulqdq"), has!("gfni" "avx512vbmi")]
            }
            Backend::Avx2 => [has!("fma"), false, has!("vpclmulqdq"), has!("gfni")],
            _ => [false; 4],
        };
        let all = [Extension::Fma, Extension::Ifma, Extension::VectorCarryless, Extension::BitMatrices];
        let found = Cpu::new(backend).map(|cpu| (cpu.backend(), all.map(|extension| cpu.has(extension))));
        assert_eq!(found, expected.then_some((backend, extras)));
    }
    assert_eq!(Some(Backend::detect()), backends.iter().rfind(|row| row.1).map(|row| row.0));
    assert_eq!(backends.map(|row| row.0.to_string()), ["portable", "AVX2", "AVX-512"]);
}

#[test]
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
fn detection_agrees_with_the_standard_library() {
    assert_eq!(Backend::available().collect::<Vec<_>>(), [Backend::Portable, Backend::Neon]);
    let all = [Extension::Fma, Extension::Ifma, Extension::VectorCarryless, Extension::BitMatrices];
    let expected = [true, false, std::arch::is_aarch64_feature_detected!("pmull"), false];
    assert_eq!(all.map(|extension| Cpu::detect().has(extension)), expected);
    assert_eq!(Backend::detect().to_string(), "NEON");
}

#[test]
fn each_prime_gets_its_row_of_thresholds() {
    for backend in Backend::available() {
        let (row, fma) = (row_of(backend), Cpu::new(backend).unwrap().has(Extension::Fma));
        assert_eq!(
            [2, BABY_BEAR].map(|p| thresholds_of(&Fp32::with_backend(p, backend).unwrap())),
            [row.words_32; 2]
        );
        let rows = [(1 << 50) - 27, (1 << 50) + 55, u64::MAX - 58, GOLDILOCKS]
            .map(|p| thresholds_of(&Fp64::with_backend(p, backend).unwrap()));
        // With roots of its own, a 64-bit prime leaves long division sooner, unless its row already does.
        let [substitution, recurrence] = [row.words_64.substitution, row.words_64.recurrence]
            .map(|len| len.min(2 * row.words_64.transform));
        let rooted = Thresholds { substitution, recurrence, ..row.words_64 };
        assert_eq!(
            rows,
            [if fma { row.below_2_50 } else { row.words_64 }, row.words_64, row.words_64, rooted]
        );
        let others = Backend::available().filter(|&other| other != backend);
        assert!(others.map(row_of).all(|other| other != row), "{backend} has no row of its own");
    }
}

#[test]
fn the_workspace_is_the_longer_of_scratch_and_buffer() {
    let field = Fp32::new(17).unwrap();
    assert_eq!([buffer_len(&field.to_core()), buffer_len(&Fp64::new(17).unwrap().to_core())], [32768, 16384]);
    assert_eq!([32768, 32769].map(|wanted| scratch_len(&field.to_core(), wanted)), [0, 32769 + 16]);
    // The lengths of scratch and of what is wanted, and then the length given and whether it is scratch.
    for (len, wanted, expected) in [
        (0, 1000, (1000, false)),
        (0, 1 << 20, (32768, false)),
        (32768, 1 << 20, (32768, false)),
        (32769, 1 << 20, (32769, true)),
        (50_016, 50_000, (50_000, true)),
        (116, 100, (100, true)),
    ] {
        let (mut scratch, mut given) = (vec![7; len], None);
        with_workspace(&field.to_core(), &mut scratch, wanted, |work| {
            assert!(work.len() < wanted && work[0] == 7 || work.as_ptr().addr() % 64 == 0);
            given = Some((work.len(), work[0] == 7));
        });
        assert_eq!(given, Some(expected));
    }
}

#[test]
fn packed_products_change_method_at_their_thresholds() {
    let mut engine = Engine::new();
    engine.thresholds.buffer = 0;
    (engine.thresholds.karatsuba, engine.thresholds.batch, engine.thresholds.transform) = (20, 300, 500);
    for (a, b, work, expected) in [
        (1000, 19, 10_000, "Schoolbook"),
        (30, 20, 10_000, "Batch"),
        (31, 20, 10_000, "Pieces(16)"),
        (100, 20, 10_000, "Pieces(20)"),
        (300, 300, 10_000, "Batch"),
        (300, 300, 1000, "Karatsuba(150)"),
        (499, 499, 10_000, "Karatsuba(250)"),
        (500, 500, 10_000, "Frobenius"),
        (500, 2000, 20_000, "Frobenius"),
        (500, 2001, 20_000, "Pieces(1500)"),
        (500, 500, 2000, "Karatsuba(250)"),
    ] {
        let method = engine.method(a, b, work);
        assert!(format!("{method:?}").starts_with(expected), "{a} by {b} in {work}: {method:?}");
        let (x, y, mut product) = (Random(1).words(a), Random(2).words(b), vec![7; a + b]);
        engine.mul(&mut product, &x, &y, &mut vec![7; work]).unwrap();
        assert!(product == gf2::mul(&x, &y), "{method:?}");
    }
}

#[test]
fn a_quotient_that_is_not_kept_is_spent_early_where_room_is_scarce() {
    let (field, d) = (Fp32::new(BABY_BEAR).unwrap(), 1 << 16);
    let step = |quotient, work, is_first| {
        divisions::raw::spending_step(&field.to_core(), d, quotient, work, is_first)
    };
    assert_eq!([d / 64, d / 8, d / 4, 8 * d].map(|work| step(d, work, true)), [d / 4, d / 2, d, d]);
    assert_eq!([step(d, 0, false), step(d / 2, 0, true), step(5 * d, 0, false)], [d, d / 2, d]);
}

#[test]
fn divisions_change_method_at_their_thresholds() {
    use divisions::raw::Wanted::{Both, Remainder, Transposed};
    let field = Fp32::new(BABY_BEAR).unwrap();
    let limits = Thresholds::measured([20, 40, 80, 10, 4], 64);
    let ring = Tuned(&field, Thresholds { classical: 3, buffer: 0, ..limits });
    let dense = |d: usize| vec![1; d + 1];
    let spaced = |d: usize, gap: usize, terms: usize| {
        (0..=d).map(|i| u32::from(i == d || i <= d - gap && i + terms > d - gap)).collect::<Vec<_>>()
    };
    for (wanted, b, quotient, work, expected) in [
        (Remainder, dense(100), 3, 0, "Long"),
        (Remainder, dense(100), 4, 4, "Substitution"),
        (Remainder, dense(100), 10, 10, "Substitution"),
        (Remainder, dense(100), 10, 9, "Halving"),
        (Both, dense(100), 10, 0, "Substitution"),
        (Both, dense(100), 11, 1000, "Newton"),
        (Both, dense(3), 5000, 0, "Substitution"),
        (Both, dense(4), 20, 0, "Substitution"),
        (Both, dense(4), 21, 1000, "Newton"),
        (Remainder, dense(3), 1000, 259, "Substitution"),
        (Transposed, dense(100), 11, 1000, "Halving"),
        (Transposed, dense(1000), 1000, 10_000, "Newton"),
        (Remainder, dense(20), 1023, 10_000, "Newton"),
        (Remainder, dense(20), 1024, 10_000, "Stride"),
        (Both, dense(20), 1024, 10_000, "Newton"),
        (Both, dense(1000), 1000, 3584, "Newton"),
        (Both, dense(1000), 1000, 3583, "Halving"),
        (Both, dense(9000), 9000, 50_000, "Blocks"),
        (Remainder, dense(9000), 9000, 50_000, "Blocks"),
        (Both, spaced(100, 32, 6), 1000, 10_000, "Sparse"),
        (Both, spaced(100, 32, 7), 1000, 10_000, "Newton"),
        (Both, spaced(511, 31, 6), 1000, 10_000, "Newton"),
        (Transposed, spaced(512, 1, 6), 1000, 10_000, "Sparse"),
    ] {
        let method = divisions::raw::Method::choose(&ring.to_core(), wanted, &b, quotient, work);
        let case = format!("{wanted:?}, {quotient} by {} in {work}", b.len());
        assert!(format!("{method:?}").starts_with(expected), "{case}: {method:?}");
        let (d, mut b, work) = (b.len() - 1, b, &mut vec![7; work]);
        let [q, r] = [quotient, d].map(|len| Random(len as u64).uniform(&field, len));
        let (mut a, both) = (oracle::add(&field, &oracle::mul(&field, &q, &b), &r), [&r[..], &q].concat());
        match wanted {
            Remainder => {
                let mut found = vec![7; d];
                divisions::rem(&ring, &mut found, &a, &mut b, work).unwrap();
                assert!(found == r, "{case}");
            }
            Both => assert!(
                divisions::div_rem_assign(&ring, &mut a, &mut b, work) == Ok(d) && a == both,
                "{case}"
            ),
            Transposed => {
                let mut form = Random(3).uniform(&field, a.len());
                let expected = oracle::dot(&field, &form, &both);
                divisions::div_rem_transposed(&ring, &mut form, &mut b, work).unwrap();
                assert_eq!(oracle::dot(&field, &form, &a), expected, "{case}");
            }
        }
    }
}

type Division = fn(&Counting, [&mut [u32]; 4]) -> Result<(), overplace_field::Error>;

const DIVISIONS: [Division; 6] = [
    |r, [c, a, b, s]| divisions::rem(r, c, a, b, s),
    |r, [c, a, b, s]| divisions::rem_readonly(r, c, a, b, s),
    |r, [c, a, b, s]| divisions::rem_acc(r, c, a, b, s),
    |r, [_, a, b, s]| divisions::rem_assign(r, a, b, s).map(drop),
    |r, [_, a, b, s]| divisions::div_rem_assign(r, a, b, s).map(drop),
    |r, [_, a, b, s]| divisions::div_rem_transposed(r, a, b, s),
];

/// Returns the multiplications of each division for a coefficient of quotient, with no stack buffer.
fn costs(quotient: usize, b: &[u32], scratch: Option<usize>) -> [usize; 6] {
    let mut ring = Counting::with_roots();
    ring.thresholds = Thresholds {
        karatsuba: 12,
        transform: 16,
        substitution: 8,
        classical: 2,
        buffer: 0,
        ..ring.thresholds
    };
    let len = b.len() - 1 + quotient;
    let scratch = scratch.unwrap_or(divisions::rem_scratch_len(&ring, len, b.len()));
    DIVISIONS.map(|divide| {
        let operands = [
            &mut vec![0; b.len()][..],
            &mut Random(1).uniform(&ring, len),
            &mut b.to_vec(),
            &mut vec![0; scratch],
        ];
        ring.count(|| divide(&ring, operands).unwrap()) as usize / quotient
    })
}

#[test]
fn divisions_cost_what_their_shape_and_scratch_allow() {
    let dense = |d: usize| Random(2).uniform(&Counting::with_roots(), d + 1);
    let sparse: Vec<u32> = (0..=512).map(|i| if i % 100 == 0 || i == 512 { 5 } else { 0 }).collect();
    // The limits stand about 5% above the counts of the right choice.
    for (quotient, b, scratch, limits) in [
        (512, dense(512), None, [79, 79, 79, 79, 79, 79]),
        (512, dense(512), Some(1100), [82, 87, 87, 87, 87, 102]),
        (512, dense(512), Some(600), [87, 136, 136, 93, 93, 114]),
        (512, dense(512), Some(64), [123, 539, 316, 145, 145, 171]),
        (2048, dense(128), Some(64), [123, 136, 186, 49, 85, 109]),
        (4096, dense(20), None, [27, 27, 27, 27, 27, 27]),
        (512, sparse, Some(0), [8, 8, 15, 8, 8, 8]),
    ] {
        let found = costs(quotient, &b, scratch);
        assert!(
            found.iter().zip(limits).all(|(&cost, limit)| cost <= limit),
            "{quotient} by {} with {scratch:?}: {found:?}",
            b.len()
        );
    }
}

#[test]
fn sparse_divisors_are_recognised_if_long_or_well_spaced() {
    for (d, second) in [(512, 511), (100, 50)] {
        let b: Vec<u32> = (0..=d).map(|i| if [0, second, d].contains(&i) { 5 } else { 0 }).collect();
        let [rem, readonly, _, assign, both, transposed] = costs(512, &b, Some(0));
        assert!([rem, readonly, assign, both, transposed].iter().all(|&cost| cost <= 4), "degree {d}: {rem}");
    }
}

#[test]
fn a_missing_root_is_named_by_its_order() {
    let (field, a) = (Fp32::new(17).unwrap(), &mut [0; 32]);
    let errors = [overplace_ntt::fft(&field, a), overplace_ntt::half_dft(&field, a)];
    assert_eq!(errors, [32, 64].map(|order| Err(overplace_field::Error::NoRootOfUnity { order })));
}

#[test]
fn short_quotients_ask_for_little_workspace() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    let ring = Tuned(&field, Thresholds { classical: 3, substitution: 9, ..thresholds_of(&field) });
    let wanted = [(0, 500), (500, 3), (500, 4), (500, 9)]
        .map(|(d, quotient)| divisions::raw::workspace_len(&ring.to_core(), d, quotient));
    assert_eq!(wanted, [0, 0, 4, 9]);
    // Eight blocks of the divisor and of the quotient, each transformed and padded, and the inverse of one.
    assert_eq!(divisions::raw::workspace_len(&ring.to_core(), 1 << 16, 1 << 16), 16 * (16384 + 80) + 16384);
}

#[test]
fn blocks_ask_for_no_more_scratch_than_newtons_steps() {
    // The tables of two transforms and a spare one, for each prime; half a quotient; and a remainder.
    for (p, primes) in [(BABY_BEAR, 1), (1_000_000_007, 3)] {
        for n in [1 << 14, 1 << 17, 1 << 20] {
            let found = divisions::rem_scratch_len(&Fp32::new(p).unwrap(), 2 * n, n + 1);
            assert_eq!(found, 3 * primes * n + n / 2 + n + 16);
        }
    }
}
