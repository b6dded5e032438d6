//! Sizes that no memory holds. Overflow checks are on in tests, so a wrapped length is a panic.

use overplace_field::{Backend, Error, F2, F2_60, Fp32, Fp64, Ring, Roots};
use overplace_gf2x::{Engine, Frobenius, MatrixShape};
use overplace_polymatrix::PolyMatrix;
use {
    overplace_inplace_mul as products, overplace_multipoint as points, overplace_ntt as ntt,
    overplace_remainder as divisions, overplace_series as series, overplace_toeplitz as toeplitz,
};

const MAX: usize = usize::MAX;
const SIZES: [usize; 12] =
    [0, 1, 2, 1000, 1 << 20, MAX >> 8, MAX >> 7, MAX / 3, MAX / 2, MAX / 2 + 1, MAX - 1, MAX];
/// The sizes that cannot be allocated, as words or as bits.
const HUGE: [usize; 4] = [MAX / 2, MAX / 2 + 1, MAX - 1, MAX];

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    SIZES.into_iter().flat_map(|m| SIZES.map(|n| (m, n)))
}

/// Checks that queries answer, and that on the largest sizes they have not wrapped to little.
fn plausible<const N: usize>(queries: impl Fn(usize, usize) -> [usize; N]) {
    let floor = queries(1 << 20, 1 << 19);
    for (m, n) in pairs() {
        let answers = queries(m, n);
        assert!(n < MAX / 3 || m / 2 < n || (0..N).all(|i| answers[i] >= floor[i]), "{m}, {n}: {answers:?}");
    }
}

fn queries<R: Ring>(r: &R) {
    plausible(|m, n| {
        [
            products::mul_scratch_len(r, m, n),
            products::convolution_acc_scratch_len(r, m),
            toeplitz::mul_acc_scratch_len(r, m, n),
            toeplitz::circulant_mul_acc_scratch_len(r, m),
            toeplitz::lower_mul_assign_scratch_len(r, m),
            toeplitz::lower_solve_scratch_len(r, m),
            toeplitz::series_inverse_scratch_len(r, m),
            divisions::rem_scratch_len(r, m, n),
            divisions::reducer_scratch_len(r, m),
            points::evaluate_scratch_len(r, m, n),
            points::interpolate_scratch_len(r, m),
            series::log_scratch_len(r, m),
            series::exp_scratch_len(r, m),
            series::sqrt_scratch_len(r, m),
            series::taylor_shift_scratch_len(r, m),
            overplace_gcd::gcd_scratch_len(r, m, n),
        ]
    });
}

#[test]
fn scratch_queries_do_not_overflow() {
    for backend in Backend::available() {
        [2, 17, 2013265921, u32::MAX - 4]
            .into_iter()
            .for_each(|p| queries(&Fp32::with_backend(p, backend).unwrap()));
        [0xffff_ffff_0000_0001, u64::MAX - 58]
            .into_iter()
            .for_each(|p| queries(&Fp64::with_backend(p, backend).unwrap()));
        let engine = &Engine::with_backend(backend).unwrap();
        plausible(|m, n| {
            let shape = |side, words| MatrixShape {
                rows: side,
                inner: side,
                columns: side,
                a_words: words,
                b_words: words,
            };
            [
                engine.mul_scratch_len(m, n),
                engine.mul_cyclic_scratch_len(m),
                engine.matrix_mul_scratch_len(shape(m, n)),
                engine.matrix_mul_scratch_len(shape(9, m)),
                products::gf2::with_engine::mul_low_scratch_len(engine, m),
                toeplitz::gf2::with_engine::mul_acc_scratch_len(engine, m, n),
                divisions::gf2::with_engine::rem_scratch_len(engine, m, n),
                divisions::gf2::with_engine::pow_x_scratch_len(engine, m),
                toeplitz::gf2::with_engine::series_inverse_scratch_len(engine, m),
                overplace_gcd::gf2::with_engine::gcd_scratch_len(engine, m, n),
            ]
        });
    }
    queries(&F2);
    queries(&F2_60);
    #[cfg(not(feature = "one-ring"))]
    queries(&overplace_ark::ArkRing::<ark_bls12_381::Fr>::new());
}

#[test]
fn a_result_too_large_for_memory_is_an_error() {
    let r = &Fp32::new(17).unwrap();
    for len in HUGE {
        let outcomes = [
            products::owned::mul_low(r, &[1], &[1], len),
            products::owned::mul_middle(r, &[1], &[1], len, len),
            products::owned::convolution(r, &[1], &[1], 1, len),
            toeplitz::owned::mul(r, &[1], &[1], len),
            toeplitz::owned::series_inverse(r, &[1], len),
            toeplitz::owned::series_div(r, &[1], &[1], len),
            divisions::owned::extend_recurrence(r, &[1], &[1, 1], len),
            series::owned::log(r, &[1], len),
            series::owned::exp(r, &[0], len),
            series::owned::sqrt(r, &[1], len),
            series::owned::inverse_sqrt(r, &[1], len),
            series::owned::pow(r, &[1], 2, len),
            series::owned::compose(r, &[1], &[1], len),
            series::owned::revert(r, &[0, 1], len),
        ];
        assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::OutOfMemory { len })), "{outcomes:?}");
        let [wide, tall] = [(0, len), (len, 0)]
            .map(|(rows, columns)| PolyMatrix::<u32>::new(rows, columns, vec![]).unwrap());
        assert_eq!([&wide, &tall].map(|a| overplace_polymatrix::rank(r, a)), [Ok(0); 2]);
        assert_eq!(overplace_polymatrix::solve(r, &wide, &wide), Err(Error::OutOfMemory { len: MAX }));
        assert_eq!(overplace_polymatrix::solve(r, &tall, &tall).map(|x| x.rank), Ok(0));
        assert!(PolyMatrix::<u32>::new(len, len, vec![]).is_err());
        let shape = MatrixShape { rows: len, inner: 0, columns: len, a_words: len, b_words: len };
        assert_eq!(overplace_gf2x::owned::matrix_mul(&[], &[], shape), Err(Error::OutOfMemory { len: MAX }));
        assert!(overplace_gf2x::matrix_mul(&mut [], &[], &[], shape, &mut []).is_err());
        assert!(Frobenius::new(len).is_err() && Frobenius::for_words(len).is_err());
    }
}

#[test]
#[cfg(target_pointer_width = "64")]
fn so_many_bits_are_an_error_too() {
    for bits in HUGE {
        let outcomes = [
            overplace_gf2x::owned::mul_cyclic(&[1], &[1], bits),
            products::gf2::owned::mul_low(&[1], &[1], bits),
            toeplitz::gf2::owned::mul(&[1], &[1], bits, bits),
            toeplitz::gf2::owned::series_inverse(&[1], bits),
        ];
        assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::OutOfMemory { len: bits })));
    }
    // A petabyte, since an operating system may well promise a smaller size.
    let (top, x) = (1 << 53, overplace::Gf2Poly::x());
    let outcomes = [overplace::Gf2Poly::from_exponents(&[top]), x.try_shl(top - 1), x.pow(top as u64)];
    assert!(outcomes.iter().all(|outcome| *outcome == Err(Error::OutOfMemory { len: top + 1 })));
}

#[test]
fn huge_numbers_cost_nothing() {
    let r = &Fp64::new(0xffff_ffff_0000_0001).unwrap();
    for (len, index) in pairs() {
        for point in [ntt::fft_point, ntt::half_dft_point, ntt::tft_point, ntt::dft_point] {
            // Every point is a root of unity, or there is none.
            assert!(point(r, len, index).map_or(true, |x| index < len && r.pow(x, r.modulus() - 1) == 1));
        }
    }
    let (mut a, mut out) = ([1, 2, 3], [7; 3]);
    assert_eq!(divisions::sparse::div_rem_assign(r, &mut a, &[(MAX, 1), (MAX - 1, 5)]), Ok(3));
    assert_eq!(divisions::sparse::rem(r, &mut out, &a, &[(MAX, 1), (0, 5)]).map(|()| out), Ok([1, 2, 3]));
    let mut product = vec![0; 1001];
    overplace_gf2x::Transformed::new(&[1; 1000], MAX).unwrap().mul(&mut product, &[3], &mut []).unwrap();
    assert_eq!(product[..1000], [3; 1000]);
    assert!(Roots::new(r, 7, u32::MAX).is_err());
}
