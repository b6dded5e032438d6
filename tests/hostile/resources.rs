//! Memory and operation counts of the upper crates.

use overplace::field::slices;
use overplace::inplace_mul::Spectra;
use overplace::{Binary16, Extension, Fp32, Gf2Poly, Poly, Ring, gcd, ntt, remainder, series};
use overplace_testkit::alloc::{CountingAllocator, peak_bytes};
use overplace_testkit::counting::Counting;
use overplace_testkit::oracle::evaluate;
use overplace_testkit::rings::BABY_BEAR;
use overplace_testkit::{Random, Sample, Thresholds, Tuned, on_small_stack};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

#[test]
fn slice_forms_need_no_heap_and_little_stack() {
    for (p, n) in [(BABY_BEAR, 70_001), (1_000_000_007, 20_000), (12289, 20_000)] {
        let (r, mut random) = (&Fp32::new(p).unwrap(), Random(1));
        let (a, len) = ([vec![0], random.uniform(r, n - 1)].concat(), n.min(p as usize));
        let [mut lent, mut e, mut root, mut half, mut shifted] = [(); 5].map(|()| a.clone());
        let common = Poly::new(r, random.uniform(r, 999)).unwrap().monic().unwrap();
        let [mut x, mut y] =
            [(); 2].map(|()| (Poly::new(r, random.uniform(r, n / 2)).unwrap() * &common).into_coeffs());
        let (found, bytes) = on_small_stack(|| {
            peak_bytes(|| {
                series::exp(r, &mut e[..len], &mut lent, &mut [])?;
                series::sqrt(r, &mut root[..len], &e[..len], &mut [])?;
                series::log(r, &mut half[..len], &mut root[..len], &mut [])?;
                series::taylor_shift(r, &mut shifted, &mut lent, 5, &mut [])?;
                gcd::gcd(r, &mut x, &mut y, &mut [])
            })
        });
        assert_eq!((found, bytes), (Ok(999), 0));
        assert!(
            lent == a && (0..len).all(|i| r.add(half[i], half[i]) == a[i]) && x[..999] == *common.coeffs()
        );
        assert_eq!(evaluate(r, &shifted, 1234), evaluate(r, &a, 1239));
    }
    let common = Gf2Poly::new(Random(1).words(100));
    let (x, one) = (Gf2Poly::new(Random(2).words(5000)), Gf2Poly::one());
    let [mut a, mut b] = [&x * &common, (&x * &(&x >> 300_000) + one) * &common].map(|x| x.into_words());
    assert_eq!(on_small_stack(|| peak_bytes(|| gcd::gf2::gcd(&mut a, &mut b, &mut []))), (Ok(100), 0));
    assert_eq!(a[..100], *common.words());
}

#[test]
fn columns_and_spectra_need_no_heap_and_little_stack() {
    let (r, width, rows) = (&Fp32::new(BABY_BEAR).unwrap(), 3, 1 << 16);
    let mut a = vec![5; 2 * rows * width];
    let outcome = on_small_stack(|| {
        peak_bytes(|| {
            ntt::extend_columns(r, &mut a, width, rows, 31)?;
            slices::inv_pointwise_assign(r, &mut a)?;
            ntt::inverse_fft_columns(r, &mut a, width)
        })
    });
    assert!(
        outcome == (Ok(()), 0) && a[..width] == [r.inv(5).unwrap(); 3] && a[width..].iter().all(|&x| x == 0)
    );
    for (p, n, terms) in [
        (BABY_BEAR, 70_001, 1),
        (1_000_000_007, 20_000, 1),
        (12289, 4096, 1),
        (1_000_000_007, 4000, usize::MAX),
    ] {
        let r = &Fp32::new(p).unwrap();
        let spectra = Spectra::cyclic(r, n, terms).unwrap();
        let [mut x, mut sum, mut c] =
            [spectra.spectrum_len(), spectra.spectrum_len(), n].map(|len| vec![0; len]);
        let ones = vec![1; n];
        let square = || {
            spectra
                .forward(&mut x, &ones)
                .and_then(|()| spectra.mul_acc(&mut sum, &x, &x))
                .and_then(|()| spectra.inverse(&mut c, &mut sum))
        };
        assert_eq!(on_small_stack(|| peak_bytes(square)), (Ok(()), 0));
        assert!(c.iter().all(|&x| x == n as u32));
    }
}

#[test]
fn extension_fields_need_no_heap_and_little_stack() {
    fn divides<R: Sample>(r: &R, n: usize) {
        let (a, mut b) = (Random(1).uniform(r, 2 * n), Random(2).divisor(r, n));
        let (mut found, expected) = (vec![r.zero(); n], remainder::owned::rem(r, &a, &b).unwrap());
        assert_eq!(
            on_small_stack(|| peak_bytes(|| remainder::rem(r, &mut found, &a, &mut b, &mut []))),
            (Ok(()), 0)
        );
        assert!(found.starts_with(&expected));
    }
    for p in [BABY_BEAR, 3] {
        divides(&Extension::<_, 3>::over(Fp32::new(p).unwrap()).unwrap(), 9000);
    }
    divides(&Binary16::new(0x1100b).unwrap(), 20_000);
}

#[test]
fn clones_of_a_modulus_share_its_tables() {
    let (r, d) = (&Fp32::new(BABY_BEAR).unwrap(), 4096);
    let [b, x] = [d + 1, 2 * d].map(|len| Random(len as u64).uniform(r, len));
    let (modulus, whole) = peak_bytes(|| remainder::Modulus::new(r, &b).unwrap());
    // The divisor, its transform and that of its inverse take 4d.
    assert!(peak_bytes(|| modulus.clone()).1 + 4 * 4 * d <= whole);
    let expected = remainder::owned::rem(r, &x, &b).unwrap();
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                let mut found = vec![0; d];
                modulus.clone().rem(&mut found, &x).unwrap();
                assert!(found == expected);
            });
        }
    });
}

#[test]
fn assigning_forms_keep_their_memory() {
    let r = &Fp32::new(BABY_BEAR).unwrap();
    for n in [10, 20_000] {
        let [mut a, b] = [4 * n, n].map(|len| Poly::new(r, Random(len as u64).uniform(r, len)).unwrap());
        let (start, expected) = (a.coeffs().as_ptr(), &(&(&(&a + &b) / &b) % &b) * &b);
        let ((), bytes) = peak_bytes(|| {
            a += &b;
            a /= &b;
            a %= &b;
            a *= &b;
        });
        assert!(a == expected && a.coeffs().as_ptr() == start);
        assert_eq!(bytes, if n == 10 { 0 } else { 4 * n });
    }
}

#[test]
fn packed_assigning_forms_keep_their_memory() {
    for n in [10, 2000] {
        let [first, b] = [4 * n, n].map(|len| Gf2Poly::new(Random(len as u64).words(len)));
        let mut a = first.clone();
        let (start, expected) = (a.words().as_ptr(), &(&(&(&a + &b) / &b) % &b) * &b);
        let ((), bytes) = peak_bytes(|| {
            a.clone_from(&first);
            a += &b;
            a /= &b;
            a %= &b;
            a *= &b;
        });
        assert!(a == expected && a.words().as_ptr() == start);
        assert_eq!(bytes, if n == 10 { 0 } else { 8 * n });
    }
}

/// An operation on `[out, a]` of one length, where `a` starts with 0 and then 1.
type Operation = fn(&Tuned<Counting>, &mut [u32], &mut [u32]) -> Result<(), overplace::Error>;

const EXP: Operation = |r, out, a| series::exp(r, out, a, &mut []);
const LOG: Operation = |r, out, a| series::log(r, out, &mut a[1..], &mut []);
const SQRT: Operation = |r, out, a| series::sqrt(r, out, &a[1..], &mut []);
const POW: Operation = |r, out, a| series::owned::pow(r, &a[1..], u64::MAX, out.len()).map(drop);
const SHIFT: Operation = |r, out, a| series::taylor_shift(r, out, a, 3, &mut []);

/// Returns by how much the products grow from length `n` to `8n`, with a tiny workspace.
fn growth(operation: Operation, n: usize, is_sparse: bool) -> f64 {
    let counting = Counting::with_roots();
    let r = &Tuned(&counting, Thresholds { buffer: 256, ..counting.thresholds });
    let [small, large] = [n, 8 * n].map(|n| {
        let mut a = Random(1).uniform(r, n);
        (a[0], a[1]) = (0, 1);
        let is_kept = |i: usize| !is_sparse || [1, 5, n - 5].contains(&i);
        (0..n).filter(|&i| !is_kept(i)).for_each(|i| a[i] = 0);
        counting.count(|| operation(r, &mut vec![0; n], &mut a).unwrap()) as f64
    });
    large / small
}

#[test]
fn dense_input_takes_quasi_linear_time_and_sparse_input_linear() {
    let others: [Operation; 3] = [
        |r, out, a| series::owned::compose(r, &a[1..], a, out.len()).map(drop),
        |r, out, a| series::owned::revert(r, a, out.len()).map(drop),
        |r, _, a| gcd::owned::xgcd(r, a, &a[1..].iter().map(|&x| r.mul(x, x)).collect::<Vec<_>>()).map(drop),
    ];
    // Karatsuba's growth is 27, and n·log²n has 13 here.
    for (i, operation) in [EXP, LOG, SQRT, POW, SHIFT].into_iter().chain(others).enumerate() {
        let found = growth(operation, 1024, false);
        assert!((9.0..17.0).contains(&found), "row {i}: {found}");
    }
    for (i, operation) in [EXP, LOG, SQRT, POW, SHIFT].into_iter().enumerate() {
        let found = growth(operation, 4096, true);
        assert!(found < 8.2, "row {i}: {found}");
    }
}
