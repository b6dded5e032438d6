//! The operation counts that the papers state.

use overplace_field::{Error, Ring};
use overplace_inplace_mul::algorithms::*;
use overplace_multipoint::{self as points, SubproductTree};
use overplace_remainder::algorithms::*;
use overplace_testkit::counting::Counting;
use overplace_testkit::{Random, Thresholds};
use overplace_toeplitz as toeplitz;

/// An operation on `[c, a, b, scratch]`, where `c` and `a` have `2n − 1` elements and `b` has `n`.
type Operation = fn(&Counting, usize, [&mut [u32]; 4]) -> Result<(), Error>;

fn products(ring: &Counting, operation: Operation, n: usize, scratch: usize) -> f64 {
    let mut random = Random(n as u64);
    let [mut c, mut a, mut b, mut s] =
        [2 * n - 1, 2 * n - 1, n, scratch].map(|len| random.uniform(ring, len));
    ring.count(|| operation(ring, n, [&mut c, &mut a, &mut b, &mut s]).unwrap()) as f64
}

const FULL: Operation = |r, n, [c, a, b, s]| overplace_inplace_mul::mul_acc(r, c, &mut a[..n], b, s);

#[test]
fn mulders_ratios() {
    let rows: [(&str, f64, Operation); 7] = [
        ("short product", 0.81, |r, n, [c, a, b, s]| mul_low_acc_mulders(r, &mut c[..n], a, b, s)),
        ("high product", 0.81, |r, n, [c, a, b, s]| mul_high_acc_mulders(r, &mut c[..n], &mut a[..n], b, s)),
        ("full division", 2.0, |r, _, [_, a, b, s]| div_rem_assign_recursive(r, a, b, s).map(drop)),
        ("short division", 1.4, |r, _, [_, a, b, s]| div_assign_short(r, a, b, s).map(drop)),
        ("exact division", 0.93, |r, _, [c, a, b, s]| div_exact_short(r, c, a, b, s)),
        ("series division", 1.4, |r, n, [c, a, b, s]| series_div_short(r, &mut c[..n], a, b, s)),
        ("inversion", 1.2, |r, n, [c, _, b, s]| {
            toeplitz::algorithms::series_inverse_by_short_products(r, &mut c[..n], b, s)
        }),
    ];
    let (ring, lens) = (Counting::karatsuba(), (1..501).step_by(7));
    for (name, published, operation) in rows {
        let ratios = lens.clone().map(|n| products(&ring, operation, n, 0) / products(&ring, FULL, n, 0));
        let mean = ratios.sum::<f64>() / lens.len() as f64;
        // Splitting a short product in the middle, and not at 0.7, would give about 1.
        assert!((0.9..1.05).contains(&(mean / published)), "{name}: {mean}");
    }
}

#[test]
fn exact_division_works_from_both_ends_whatever_the_quotient() {
    let ring = Counting::karatsuba();
    // Each end saves one triangle of the divisor. In a much longer quotient, that is lost in the staircase.
    for (k, d) in [(200, 200), (210, 200), (300, 200), (400, 200), (600, 100)] {
        let ([a, mut b], mut q) =
            ([k + d, d + 1].map(|len| Random(len as u64).uniform(&ring, len)), vec![0; k]);
        let one_end = ring.count(|| div_assign_short(&ring, &mut a.clone(), &mut b, &mut []).unwrap());
        let both = ring.count(|| div_exact_short(&ring, &mut q, &mut a.clone(), &mut b, &mut []).unwrap());
        let halves = [k / 2, k.div_ceil(2)].map(|h| {
            ring.count(|| div_assign_short(&ring, &mut a[..d + h].to_vec(), &mut b, &mut []).unwrap())
        });
        assert!(
            both == halves[0] + halves[1] && (both < one_end || k > 2 * d),
            "{k} by {d}: {both}, {one_end}, {halves:?}"
        );
    }
}

/// Two steps take three products and a division for each entry, where single ones take four and two.
#[test]
fn two_step_elimination_saves_a_third() {
    use overplace_polymatrix::algorithms::{determinant_one_step, determinant_two_step};
    let (ring, mut random) = (Counting::karatsuba(), Random(63));
    let a =
        overplace_polymatrix::PolyMatrix::new(20, 20, (0..400).map(|_| random.uniform(&ring, 4)).collect());
    let mut found = Vec::new();
    let [one, two] = [determinant_one_step, determinant_two_step].map(|determinant| {
        ring.count(|| found.push(determinant(&ring, a.as_ref().unwrap()).unwrap())) as f64
    });
    assert!(found[0].len() == 61 && found[0] == found[1]);
    assert!((0.6..0.8).contains(&(two / one)), "{}", two / one);
}

#[test]
fn arnolds_additions() {
    let ring = Counting::with_roots();
    for n in (2..1100).chain([(1 << 14) - 1, (1 << 14) + 1, 0x2aaa]) {
        let mut a = Random(3).uniform(&ring, n);
        // The butterflies of the images, n·log₂n at most, and a linear rest.
        let butterflies: usize = (0..15).map(|bit| (n & 1 << bit) * bit).sum();
        for transform in [overplace_ntt::tft, overplace_ntt::inverse_tft] {
            let count = ring.count_additions(|| transform(&ring, &mut a).unwrap()) as usize;
            assert!(
                (butterflies..=butterflies + 5 * n).contains(&count),
                "{count} at {n}, {}",
                (count - butterflies) as f64 / n as f64
            );
        }
    }
}

#[test]
fn arnolds_product_takes_three_transforms() {
    let mut ring = Counting::with_roots();
    ring.thresholds.buffer = 64;
    for n in [1000, 4096, 4097, 11_000] {
        let (count, len) =
            (products(&ring, |r, n, [c, a, b, s]| mul_arnold(r, c, &a[..n], b, s), n, 0), 2.0 * n as f64);
        // Each piece of an image reads both operands, which costs up to one more term of that order.
        assert!((1.3..2.6).contains(&(count / len / len.log2())), "{n}: {}", count / len / len.log2());
    }
}

/// Doubling the points adds a level to the tree: `T(2n) − 2·T(n)` is `2c·M(n) + O(M(n))` for a cost of
/// `c·M(n)·log n`. With `M(n) = a·n·log n`, the second term leaves only O(n).
#[test]
fn tellegens_constants() {
    let (ring, n) = (Counting::with_roots(), 1 << 12);
    let [small, large] = [n, 2 * n].map(|n| {
        let x: Vec<u32> = (1..=n as u32).map(|i| ring.mul(i, 0x1234567)).collect();
        let (y, mut out, s) = (
            Random(1).uniform(&ring, n),
            vec![0; n + 1],
            &mut vec![0; points::interpolate_scratch_len(&ring, n)],
        );
        let mut tree = SubproductTree::new(&ring, &x).unwrap();
        tree.interpolate(&mut out, &y).unwrap();
        [
            ring.count(|| points::from_roots(&ring, &mut out, &x, s).unwrap()),
            ring.count(|| points::evaluate(&ring, &mut out, &y, &x, s).unwrap()),
            ring.count(|| points::evaluate_transposed(&ring, &mut out[..n], &y, &x, s).unwrap()),
            ring.count(|| points::interpolate(&ring, &mut out, &x, &y, s).unwrap()),
            ring.count(|| points::interpolate_transposed(&ring, &mut out, &x, &y, s).unwrap()),
            ring.count(|| tree.evaluate(&mut out, &y).unwrap()),
            ring.count(|| tree.evaluate_transposed(&mut out[..n], &y).unwrap()),
            ring.count(|| tree.interpolate(&mut out, &y).unwrap()),
            ring.count(|| tree.interpolate_transposed(&mut out, &y).unwrap()),
        ]
        .map(|count| count as f64)
    });
    let product = products(&ring, FULL, n, 8 * n);
    for (i, constant) in [0.5, 1.5, 1.5, 2.5, 2.5, 1.0, 1.0, 1.0, 1.0].into_iter().enumerate() {
        let found = (large[i] - 2.0 * small[i]) / (2.0 * product);
        assert!((0.9..1.2).contains(&(found / constant)), "row {i}: {found}");
    }
    // §6.3: a transposed interpolation costs what the direct one does.
    assert!(small[4] < 1.02 * small[3] && small[8] < 1.02 * small[7], "{small:?}");
    // §6.2: with the inverse kept, an evaluation is one walk and one product.
    assert!(
        small[5] - small[8] < 1.1 * product && small[6] - small[7] < 1.1 * product,
        "{small:?}, {product}"
    );
}

#[test]
fn toeplitz_operations_grow_as_stated() {
    let accumulating: [Operation; 6] = [
        |r, n, [c, a, b, s]| toeplitz::mul_acc(r, &mut c[..n], a, b, s),
        |r, n, [c, a, b, s]| toeplitz::lower_mul_acc(r, &mut c[..n], &mut a[..n], b, s),
        |r, n, [c, a, b, s]| toeplitz::upper_mul_acc(r, &mut c[..n], &mut a[..n], b, s),
        |r, n, [c, a, b, s]| toeplitz::circulant_mul_acc(r, &mut c[..n], &mut a[..n], b, 3, s),
        |r, n, [c, a, b, s]| toeplitz::algorithms::mul_acc_by_triangles(r, &mut c[..n], a, b, s),
        |r, n, [c, a, b, s]| toeplitz::algorithms::mul_acc_by_squares(r, &mut c[..n / 2], a, b, s),
    ];
    let over_place: [Operation; 4] = [
        |r, n, [c, _, b, s]| toeplitz::lower_mul_assign(r, &mut c[..n], b, s),
        |r, n, [c, _, b, s]| toeplitz::upper_solve(r, &mut c[..n], b, s),
        |r, n, [c, _, b, s]| toeplitz::series_inverse(r, &mut c[..n], b, s),
        |r, n, [c, a, b, s]| toeplitz::series_div(r, &mut c[..n], a, b, s),
    ];
    let (mut rooted, mut rootless) = (Counting::with_roots(), Counting::karatsuba());
    rooted.thresholds = Thresholds { buffer: 256, ..rooted.thresholds };
    rootless.thresholds.buffer = 0;
    // In full products of the same length, at n and at 8n.
    let costs = |ring: &Counting, operation, n: usize, scratch: usize| {
        [n, 8 * n].map(|n| products(ring, operation, n, scratch * n) / products(ring, FULL, n, scratch * n))
    };
    for (i, operation) in accumulating.into_iter().chain(over_place).enumerate() {
        // O(M(n)), but for one more logarithm in an over-place operation with transforms and no scratch.
        let growth = if i < accumulating.len() { 1.1 } else { 1.6 };
        for (ring, n, scratch, growth) in
            [(&rootless, 128, 0, 1.1), (&rooted, 2048, 8, 1.1), (&rooted, 2048, 0, growth)]
        {
            let [small, large] = costs(ring, operation, n, scratch);
            assert!(
                large < growth * small && large < 2.2 * growth,
                "row {i}, scratch {scratch}n: {small}, {large}"
            );
        }
    }
}

/// Van der Hoeven's division takes two products, his quotient of series 5/3, and Harvey's square root 4/3.
#[test]
fn blocks_take_the_stated_products() {
    let rows: [(f64, Operation); 4] = [
        (2.0, |r, n, [c, a, b, s]| overplace_remainder::rem(r, &mut c[..n], a, b, s)),
        (5.0 / 3.0, |r, n, [c, a, b, s]| toeplitz::series_div(r, &mut c[..n], a, b, s)),
        (4.0 / 3.0, |r, n, [c, _, b, s]| {
            b[0] = 1;
            overplace_series::sqrt(r, &mut c[..n], b, s)
        }),
        // The exponential has one more product by a block.
        (7.0 / 3.0, |r, n, [c, _, b, s]| {
            b[0] = 0;
            overplace_series::exp(r, &mut c[..n], b, s)
        }),
    ];
    let (ring, n) = (Counting::with_roots(), 1 << 14);
    let found = rows.map(|(stated, operation)| {
        products(&ring, operation, n, 8 * n) / products(&ring, FULL, n, 8 * n) / stated
    });
    // The first block and the pointwise sums cost a little more than the shorter transforms save.
    assert!(found.iter().all(|found| (0.9..1.15).contains(found)), "{found:?}");
}
