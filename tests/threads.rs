//! The `parallel` feature gives the same, right results at every thread count.

use std::collections::HashSet;
use std::sync::Mutex;
use std::time::Duration;

use ark_bls12_381::Fr;
use ark_poly::univariate::DensePolynomial;
use ark_poly::{DenseUVPolynomial, EvaluationDomain, MixedRadixEvaluationDomain};
use overplace_ark::{DensePolynomialExt, EvaluationDomainExt};
use overplace_field::{Backend, Extension, Fp32, Fp64, Ring, Roots, slices};
use overplace_gf2x::MatrixShape;
use overplace_inplace_mul::{Spectra, mul, mul_acc, mul_middle_acc, mul_scratch_len};
use overplace_polymatrix::PolyMatrix;
use overplace_remainder::{div_rem_assign, rem, rem_scratch_len};
use overplace_ring::raw::{Core, Kernels, Node, thresholds_of, work_and_span};
use overplace_testkit::rings::{BABY_BEAR, GOLDILOCKS};
use overplace_testkit::{Random, Sample, Thresholds, Tuned, check, gf2, oracle};
use rayon::ThreadPoolBuilder;

/// Runs `body` in pools of several sizes, outside any and in the model, and returns its one result.
fn everywhere<T: PartialEq + Send>(body: impl Fn() -> T + Sync) -> T {
    let outside = body();
    for threads in [1, 2, 3, 8] {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        assert!(pool.install(&body) == outside, "{threads} threads differ");
    }
    work_and_span(16, Duration::ZERO, || assert!(body() == outside, "the cut for 16 threads differs"));
    outside
}

/// Returns a product two ways, a middle product, a division two ways, and a transform and its inverse.
fn operations<R: Sample>(ring: &R, a: &[R::Elem], b: &[R::Elem], scratch: usize) -> [Vec<R::Elem>; 7] {
    let (mut a, mut b, s) = (a.to_vec(), b.to_vec(), &mut vec![ring.junk(); scratch]);
    let [mut c, mut sum, mut middle, mut r] =
        [a.len() + b.len(), a.len() + b.len(), a.len(), b.len()].map(|len| vec![ring.zero(); len]);
    let (mut both, mut values) = (a.clone(), a.clone());
    mul(ring, &mut c, &a, &b, s).unwrap();
    mul_acc(ring, &mut sum, &mut a, &mut b, s).unwrap();
    let offset = b.len();
    mul_middle_acc(ring, &mut middle, &mut a, &mut b, offset, s).unwrap();
    rem(ring, &mut r, &a, &mut b, s).unwrap();
    div_rem_assign(ring, &mut both, &mut b, s).unwrap();
    let back =
        overplace_ntt::tft(ring, &mut values).and_then(|()| overplace_ntt::owned::inverse_tft(ring, &values));
    [c, sum, middle, r, both, back.unwrap_or(a), values]
}

#[test]
fn tiny_grains_agree_with_the_oracle() {
    fn run<R: Sample>(name: &str, ring: &R) {
        check(name, ring, 700, |ring, case| {
            let (a, b) = (
                case.random.poly(ring, case.lens[0] + case.lens[1]),
                case.random.divisor(ring, case.lens[1]),
            );
            let scratch = case.random.scratch(ring, 6 * a.len()).len();
            let product = oracle::window(ring, &a, &b, 0, a.len() + b.len());
            let remainder = oracle::resized(ring, &oracle::rem(ring, &a, &b), b.len());
            let expected = [
                &product[..],
                &product,
                &product[b.len()..],
                &remainder,
                &oracle::div_rem(ring, &a, &b).0,
                &a,
            ];
            assert_eq!(everywhere(|| operations(ring, &a, &b, scratch))[..6], expected);
        });
    }
    for backend in Backend::available() {
        run("BabyBear", &Fp32::with_backend(BABY_BEAR, backend).unwrap());
        run("998244353", &Fp32::with_backend(998244353, backend).unwrap());
        run("10^9+7", &Fp32::with_backend(1_000_000_007, backend).unwrap());
        run("2^31 − 1", &Fp32::with_backend((1 << 31) - 1, backend).unwrap());
        run("2^61 − 1", &Fp64::with_backend((1 << 61) - 1, backend).unwrap());
        run("Goldilocks", &Fp64::with_backend(GOLDILOCKS, backend).unwrap());
    }
    for p in [BABY_BEAR, 3] {
        run("a cubic extension", &Extension::<_, 3>::over(Fp32::new(p).unwrap()).unwrap());
    }
}

#[test]
fn columns_and_spectra_agree_with_one_thread() {
    fn work(
        ring: &Tuned<Fp32>,
        a: &[u32],
        width: usize,
        rows: usize,
    ) -> Result<Vec<Vec<u32>>, overplace_field::Error> {
        let [mut extended, mut inverses, mut products, mut sum] = [(); 4].map(|()| a.to_vec());
        overplace_ntt::extend_columns(ring, &mut extended, width, rows, 5).ok();
        overplace_ntt::inverse_coset_fft_columns(ring, &mut sum, width, 3).ok();
        inverses.iter_mut().for_each(|x| *x = 1.max(*x));
        slices::inv_pointwise_assign(ring, &mut inverses)?;
        slices::mul_pointwise_acc(ring, &mut sum, a, &inverses)?;
        let n = 1 << a.len().ilog2();
        overplace_ntt::partial_mul_acc(ring, &mut products, &a[..n], &sum[..n], 2).ok();
        let mut results = vec![extended, inverses, products, sum];
        for spectra in [Spectra::negacyclic(ring, n, 1)?, Spectra::full(ring, a.len(), 1)?] {
            let [mut x, mut sum, mut c] =
                [spectra.spectrum_len(), spectra.spectrum_len(), 4 * n].map(|len| vec![0; len]);
            spectra.forward(&mut x, &a[..n]).and_then(|()| spectra.mul_acc(&mut sum, &x, &x))?;
            results.push(spectra.inverse(&mut c, &mut sum).map(|()| c)?);
        }
        let matrix = PolyMatrix::new(3, 3, (0..9).map(|i| a[i * n / 16..][..n / 8].to_vec()).collect())?;
        results.extend(overplace_polymatrix::product(ring, &matrix, &matrix)?.into_entries());
        Ok(results)
    }
    for p in [BABY_BEAR, 12289, 1_000_000_007] {
        let field = Fp32::new(p).unwrap();
        check("columns", &field, 512, |ring, case| {
            let (rows, width) = (case.lens[0].next_power_of_two(), 1 + case.lens[1] % 20);
            let a = case.random.poly(ring, (rows * width) << case.random.clone().up_to(2));
            let alone = work(&Tuned(&field, Thresholds { parallel: usize::MAX, ..ring.1 }), &a, width, rows);
            assert!(alone.is_ok() && everywhere(|| work(ring, &a, width, rows)) == alone);
        });
    }
    let rows: Vec<[usize; 3]> = (0..1 << 16).map(|i| [i, 2 * i, 3 * i]).collect();
    let found = everywhere(|| {
        let mut a = rows.concat();
        overplace_ntt::bit_reverse_rows(&mut a, 3).map(|()| a)
    });
    assert!(found == Ok((0..=u16::MAX).flat_map(|i| rows[usize::from(i.reverse_bits())]).collect()));
}

#[test]
fn long_input_agrees_with_one_thread() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    let (mut a, b) = (Random(1).uniform(&field, 2_200_000), Random(2).uniform(&field, 600_001));
    let alone =
        operations(&Tuned(&field, Thresholds { parallel: usize::MAX, ..thresholds_of(&field) }), &a, &b, 0);
    for scratch in
        [0, rem_scratch_len(&field, a.len(), b.len()).max(mul_scratch_len(&field, a.len(), b.len()))]
    {
        assert!(everywhere(|| operations(&field, &a, &b, scratch)) == alone);
    }
    for index in [0, 1_000_000, 2_199_999] {
        let kept = std::mem::replace(&mut a[index], BABY_BEAR);
        assert!(
            matches!(everywhere(|| field.check("a", &a)), Err(overplace_field::Error::Unreduced { index: found, .. }) if found == index)
        );
        a[index] = kept;
    }
}

#[test]
fn long_input_without_roots_agrees_with_one_thread() {
    for p in [1_000_000_007, (1 << 31) - 1] {
        let field = Fp32::new(p).unwrap();
        let (a, b) = (Random(1).uniform(&field, 1 << 17), Random(2).uniform(&field, 65_537));
        let with = |parallel: usize| Tuned(&field, Thresholds { parallel, ..thresholds_of(&field) });
        assert!(everywhere(|| operations(&with(512), &a, &b, 0)) == operations(&with(usize::MAX), &a, &b, 0));
    }
    let mut engine = overplace_gf2x::Engine::new();
    engine.thresholds.parallel = 512;
    let [a, b] = [1, 2].map(|seed| Random(seed).words(1 << 14));
    let sum = everywhere(|| {
        let mut c = vec![0; 1 << 15];
        overplace_inplace_mul::gf2::with_engine::mul_acc(
            &engine,
            &mut c,
            &mut a.clone(),
            &mut b.clone(),
            &mut [],
        )
        .map(|()| c)
    });
    assert!(sum == overplace_gf2x::owned::mul(&a, &b));
}

#[test]
fn packed_products() {
    gf2::check(40, |engine, random| {
        let [side, a_words, b_words] = [7, 150, 150].map(|limit| 1 + random.up_to(limit));
        let (a, b) = (random.words(side * a_words), random.words(b_words));
        let shape = MatrixShape { rows: side, inner: 1, columns: 1, a_words, b_words };
        let (c, column) = everywhere(|| {
            let (mut c, mut column) = (vec![0; a.len() + b.len()], vec![0; side * (a_words + b_words)]);
            engine.mul(&mut c, &a, &b, &mut vec![0; engine.mul_scratch_len(a.len(), b.len())]).unwrap();
            engine
                .matrix_mul(&mut column, &a, &b, shape, &mut vec![0; engine.matrix_mul_scratch_len(shape)])
                .unwrap();
            (c, column)
        });
        assert_eq!(c, gf2::mul(&a, &b));
        assert_eq!(column, a.chunks(a_words).flat_map(|entry| gf2::mul(entry, &b)).collect::<Vec<_>>());
    });
    let (a, b) = (Random(1).words(300_000), Random(2).words(300_001));
    let shape = MatrixShape { rows: 9, inner: 7, columns: 6, a_words: 1000, b_words: 900 };
    everywhere(|| {
        [
            overplace_gf2x::owned::mul(&a, &b).unwrap(),
            overplace_gf2x::owned::matrix_mul(&a[..63_000], &b[..37_800], shape).unwrap(),
        ]
    });
}

#[test]
fn arkworks_calls() {
    let mut random = ark_std::test_rng();
    let [q, b, r] = [20_000, 9_000, 8_999].map(|degree| DensePolynomial::<Fr>::rand(degree, &mut random));
    let a = &(&q * &b) + &r;
    let results = everywhere(|| {
        let mut lent = a.clone();
        lent.rem_in_place(&mut b.clone()).unwrap();
        (&q.fast_mul(&b) + &r, a.fast_div_rem(&b).unwrap(), lent)
    });
    assert!(results == (a, (q, r.clone()), r));
}

#[test]
fn arkworks_domains() {
    let a = DensePolynomial::<Fr>::rand(20_000, &mut ark_std::test_rng());
    for (size, len) in [(1 << 15, 20_000), (1 << 15, 100), (3 << 13, 20_000)] {
        let domain = MixedRadixEvaluationDomain::new_coset(size, Fr::from(7)).unwrap();
        let results = everywhere(|| {
            let [mut values, mut coefficients] = [(); 2].map(|()| a[..len].to_vec());
            domain.fast_fft_in_place(&mut values);
            domain.fast_ifft_in_place(&mut coefficients);
            [values, coefficients]
        });
        assert!(results == [domain.fft(&a[..len]), domain.ifft(&a[..len])]);
    }
}

#[test]
fn cosets() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    for (log, parallel) in [(1, 1), (3, 1), (7, 4), (13, 64)] {
        let (ring, a) = (
            Tuned(&field, Thresholds { parallel, ..thresholds_of(&field) }),
            Random(log).uniform(&field, 1 << log),
        );
        let (values, back) = everywhere(|| {
            let values = overplace_ntt::owned::coset_fft(&ring, &a, 31).unwrap();
            (values.clone(), overplace_ntt::owned::inverse_coset_fft(&ring, &values, 31).unwrap())
        });
        let residues = everywhere(|| overplace_ntt::owned::partial_half_dft(&ring, &a, 2).unwrap());
        assert!(
            everywhere(|| overplace_ntt::owned::inverse_partial_half_dft(&ring, &residues, 2).unwrap()) == a
        );
        assert_eq!((values[1], back), (oracle::evaluate(&field, &a, BABY_BEAR - 31), a));
    }
}

/// A field that notes the names of the threads that multiply in it.
struct Watched(Fp32, Mutex<HashSet<String>>);

impl Ring for Watched {
    type Elem = u32;

    #[inline(always)]
    fn zero(&self) -> u32 {
        0
    }

    #[inline(always)]
    fn one(&self) -> u32 {
        1
    }

    #[inline(always)]
    fn add(&self, a: u32, b: u32) -> u32 {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(&self, a: u32, b: u32) -> u32 {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn inv(&self, a: u32) -> Option<u32> {
        self.0.inv(a)
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<u32>> {
        self.0.roots()
    }

    fn mul(&self, a: u32, b: u32) -> u32 {
        if a.is_multiple_of(256) {
            self.1.lock().unwrap().insert(std::thread::current().name().unwrap_or("unnamed").to_owned());
        }
        self.0.mul(a, b)
    }
}

#[test]
fn the_work_is_shared_within_the_callers_pool() {
    let ring = Watched(Fp32::new(BABY_BEAR).unwrap(), Mutex::default());
    let pool = ThreadPoolBuilder::new().num_threads(2).thread_name(|i| format!("mine {i}")).build().unwrap();
    let mut a = Random(1).uniform(&ring.0, 1 << 17);
    // The second thread may be slow to start, so it gets many chances.
    for _ in (0..1000).take_while(|_| ring.1.lock().unwrap().len() < 2) {
        pool.install(|| overplace_ntt::fft(&ring, &mut a)).unwrap();
    }
    assert_eq!(*ring.1.lock().unwrap(), ["mine 0", "mine 1"].map(String::from).into());
}

#[test]
fn the_model_charges_the_joins_along_the_longest_chain() {
    // A charge that dwarfs the work leaves only the count of joins.
    let (field, day) = (Fp32::new(BABY_BEAR).unwrap(), Duration::from_secs(86_400));
    let joins = [1, 2, 16].map(|threads| {
        let transform = || field.to_core().kernels().forward(&mut vec![0; 1 << 18], Node::CYCLIC);
        work_and_span(threads, day, transform)[1].div_duration_f64(day).round()
    });
    // The top layers go by columns, and the rest by rows.
    assert_eq!(joins, [0.0, 1.0 + 1.0, 4.0 + 4.0]);
}
