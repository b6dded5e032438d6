//! Every length of scratch, with little or no stack buffer. Random lengths miss the narrow ranges in
//! which one layout just fits.

use overplace_field::{Error, Fp32};
use overplace_gf2x::{Engine, bit_len};
use overplace_remainder::gf2::with_engine as packed;
use overplace_remainder::*;
use overplace_ring::raw::thresholds_of;
use overplace_testkit::{Pattern, Random, Thresholds, Tuned, gf2, oracle, series};

#[test]
fn divisions() {
    for (p, quotient, buffer) in [(998244353, 50, 0), (998244353, 130, 24), (1_000_000_007, 45, 16)] {
        let field = Fp32::new(p).unwrap();
        let limits = Thresholds {
            karatsuba: 6,
            transform: 8,
            lifting: 8,
            substitution: 3,
            min_transform: 2,
            buffer,
            ..thresholds_of(&field)
        };
        let (ring, a, mut b) =
            (&Tuned(&field, limits), Random(1).uniform(&field, 40 + quotient), Random(2).uniform(&field, 41));
        let expected = oracle::rem(ring, &a, &b);
        for len in 0..=260 {
            let ([mut r, mut readonly, mut sum], mut x, s) =
                ([[0; 40]; 3], a.clone(), &mut vec![u32::MAX; len]);
            rem(ring, &mut r, &a, &mut b, s).unwrap();
            rem_readonly(ring, &mut readonly, &a, &b, s).unwrap();
            rem_acc(ring, &mut sum, &mut x, &mut b, s).unwrap();
            rem_assign(ring, &mut x, &mut b, s).unwrap();
            assert_eq!([&r[..], &readonly, &sum, &x[..40]], [&expected; 4], "scratch {len}");
        }
    }
}

#[test]
fn packed_divisions() {
    let mut engine = Engine::new();
    engine.thresholds.buffer = 0;
    for mut b in [vec![1], vec![2], vec![3, 0], vec![1, 1], Random(1).words(5)] {
        let (d, words) = (bit_len(&b) - 1, (bit_len(&b) - 1).div_ceil(64));
        let power = gf2::rem(&[0, 0, 0, 0, 0, 0, 0, 1], &b, d, words);
        for (a, len) in
            [Random(2).words(9), b.clone(), vec![1]].iter().flat_map(|a| (0..60).map(move |len| (a, len)))
        {
            let (mut r, mut sum, mut x, s) = (vec![7; words], vec![0; words], a.clone(), &mut vec![7; len]);
            packed::rem(&engine, &mut r, a, &mut b, s).unwrap();
            packed::rem_acc(&engine, &mut sum, &mut x, &mut b, s).unwrap();
            packed::div_rem_assign(&engine, &mut x, &mut b, s).unwrap();
            assert_eq!([&r, &sum, &x], [&gf2::rem(a, &b, d, words), &r, &gf2::div_rem(a, &b, d)]);
            // A square needs room somewhere.
            let expected = if len >= 2 * words {
                Ok(&power)
            } else {
                Err(Error::OutputTooShort { len: words, needed: 2 * words })
            };
            assert_eq!(packed::pow_x(&engine, &mut r, &[448], &mut b, s).map(|()| &r), expected);
        }
    }
}

/// The thresholds at which a few hundred terms go in blocks.
const IN_BLOCKS: Thresholds = Thresholds { buffer: 0, ..Thresholds::measured([4, 4, 4, 3, 2], 1) };

#[test]
fn series_in_blocks() {
    use overplace_series::{exp, exp_scratch_len, sqrt, sqrt_scratch_len};
    use overplace_toeplitz::{lower_solve_scratch_len, series_div, series_inverse};

    for (p, n, len) in [(998244353, 256, 256), (998244353, 300, 130), (1_000_000_007, 181, 181)] {
        let field = Fp32::new(p).unwrap();
        let (ring, mut t) = (&Tuned(&field, IN_BLOCKS), Random(1).patterned(&field, len, Pattern::Extremes));
        let (a, times) =
            (Random(2).uniform(&field, n), |x: &[u32], y: &[u32]| oracle::window(&field, x, y, 0, n));
        let full = [exp_scratch_len, sqrt_scratch_len, lower_solve_scratch_len].map(|query| query(ring, n));
        // Only blocks ask for so much: a spectrum of twice the length for each operand.
        assert!(len < n || full.iter().zip([4, 2, 4]).all(|(&full, times)| full >= times * n), "{full:?}");
        for scratch in (0..full.into_iter().max().unwrap() + 30).step_by(29) {
            let (mut x, s) = (vec![u32::MAX; n], &mut vec![u32::MAX; scratch]);
            t[0] = 0;
            exp(ring, &mut x, &mut t, s).unwrap();
            assert!(series::is_exp(&field, &x, &t), "exp of {n}, scratch {scratch}");
            t[0] = 9;
            sqrt(ring, &mut x, &t, s).unwrap();
            assert!(times(&x, &x) == oracle::resized(&field, &t, n), "sqrt of {n}, scratch {scratch}");
            series_inverse(ring, &mut x, &mut t, s).unwrap();
            assert!(times(&x, &t) == oracle::resized(&field, &[1], n), "inverse of {n}, scratch {scratch}");
            series_div(ring, &mut x, &a, &mut t, s).unwrap();
            assert!(times(&x, &t) == a, "quotient of {n}, scratch {scratch}");
        }
    }
}
