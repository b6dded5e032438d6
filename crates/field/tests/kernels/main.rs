//! The slice kernels against scalar arithmetic.

mod model;
mod wide;

use overplace_field::{Backend, Fp32, Ring};
use overplace_ring::raw::{
    Core, Kernels, MAX_PAIRS, Node, Pairing, SHORTEST_PIECE, Shortcuts, Sign, assign_window,
};
use overplace_testkit::rings::over_all_rings;
use overplace_testkit::{Case, Cases, Pattern, Random, Sample, Suite, conformance, oracle};

/// Runs `test` on the ring's kernels, and on the lanes behind them, which short calls would not reach.
fn on_both<R: Sample>(ring: &R, sums: bool, test: &dyn Fn(&dyn Kernels<R::Elem>)) {
    test(&ring.to_core().kernels());
    ring.with_lanes(&mut |lanes, can_sum| {
        if can_sum || !sums {
            test(lanes)
        }
    });
}

fn linear<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, skip] = case.lens;
    let (a, b) = (case.random.poly(ring, m + skip), case.random.poly(ring, n));
    let w = case.random.poly(ring, 1)[0];
    on_both(ring, false, &|kernels| {
        let check = |kernel: &dyn Fn(&mut [R::Elem]), expected: &dyn Fn(R::Elem, R::Elem) -> R::Elem| {
            let (mut got, mut want) = (a.clone(), a.clone());
            kernel(&mut got[skip..]);
            want[skip..].iter_mut().zip(&b).for_each(|(x, &y)| *x = expected(*x, y));
            assert_eq!(got, want);
        };
        check(&|a| kernels.add(a, &b), &|x, y| ring.add(x, y));
        check(&|a| kernels.sub(a, &b), &|x, y| ring.sub(x, y));
        check(&|a| kernels.scale(&mut a[..m.min(n)], w), &|x, _| ring.mul(x, w));
        check(&|a| kernels.add_scaled(a, &b, w), &|x, y| ring.add(x, ring.mul(y, w)));
        check(&|a| kernels.mul(a, &b, w), &|x, y| ring.mul(ring.mul(x, y), w));
        let mut reversed = a.clone();
        kernels.reverse(&mut reversed);
        assert_eq!(reversed, oracle::reversed(&a));
    });
}

fn sums_of_products<R: Sample>(ring: &R, case: &mut Case) {
    let (len, count) = (case.lens[0] % 150 + 1, case.lens[1]);
    let pattern = case.random.pick(&[Pattern::Random, Pattern::MinusOnes, Pattern::Halves]);
    let [c, rows, weights] =
        [len, len * count.max(4), count].map(|len| case.random.patterned(ring, len, pattern));
    let column = |i: usize| rows[i..].iter().step_by(len).copied().collect::<Vec<_>>();
    let sums: Vec<_> = (0..len).map(|i| oracle::dot(ring, &column(i), &weights)).collect();
    assert_eq!(ring.to_core().sum_of_products(column(0).into_iter().zip(weights.iter().copied())), sums[0]);
    let (mut found, row) = (c.clone(), |index: usize| &rows[index * len..]);
    ring.to_core().kernels().combine(&mut found, &rows, &weights);
    assert_eq!(found, oracle::add(ring, &c, &sums));
    let (terms, start) = ((count / 2).min(MAX_PAIRS), case.random.up_to(len / 2));
    let pairs: Vec<_> = (0..terms).map(|index| [row(index), row(terms + index)]).collect();
    on_both(ring, false, &|kernels| {
        let mut found = c.clone();
        kernels.dot(&mut found[start..], &pairs, start);
        let expected = (start..len).map(column).map(|x| oracle::dot(ring, &x[..terms], &x[terms..2 * terms]));
        assert!(found[..start] == c[..start] && expected.eq(found.drain(start..)));
    });
}

fn rotations<R: Sample>(ring: &R, case: &mut Case) {
    let (period, blocks) = (case.lens[0].max(1), 1 + case.lens[1] % 3);
    let shift = case.random.up_to(period - 1);
    let [u, v] = [(); 2].map(|()| case.random.poly(ring, blocks * period));
    let (mut lo, mut hi) = (u.clone(), v.clone());
    ring.to_core().kernels().rotations(&mut lo, &mut hi, period, shift);
    for i in 0..u.len() {
        // Place i of y^shift·v comes from place j, with a minus sign if it has wrapped.
        let j = i - i % period + (i + period - shift) % period;
        let sign = Sign::Plus.flipped_if(i % period < shift);
        assert_eq!(
            [lo[i], hi[j]],
            [ring.add(u[i], sign.apply(ring, v[j])), ring.sub(sign.apply(ring, u[i]), v[j])]
        );
    }
}

fn schoolbook<R: Sample>(ring: &R, case: &mut Case) {
    let [a, b, c] = case.lens.map(|len| case.random.poly(ring, len));
    let offset = case.random.up_to(a.len() + b.len() + 2);
    let (sign, w) = (case.random.pick(&[Sign::Plus, Sign::Minus]), ring.element(case.random.bits()));
    let w = case.random.pick(&[None, Some(w)]);
    let scaled = oracle::mul(ring, &a, &[sign.apply(ring, w.unwrap_or(ring.one()))]);
    let expected = oracle::add(ring, &c, &oracle::window(ring, &scaled, &b, offset, c.len()));
    let windows = [&b, &a].map(|b| (b, oracle::window(ring, &a, b, offset, c.len())));
    on_both(ring, true, &|kernels| {
        let mut c = c.clone();
        kernels.convolve(&mut c, &a, &b, offset, sign, w);
        assert_eq!(c, expected);
    });
    for (b, window) in &windows {
        let mut c = c.clone();
        assign_window(&ring.to_core(), &mut c, &a, b, offset);
        assert_eq!(c, *window);
    }
}

/// Deep nodes reach the twiddles that are computed and not stored.
fn transforms_at_any_node<R: Sample>(ring: &R, case: &mut Case) {
    let Some(roots) = ring.roots() else { return };
    let levels = roots.two_adicity().min(usize::BITS - 2);
    let log = case.lens[0].max(1).ilog2().min(levels);
    let depth = case.random.up_to((levels - log) as usize);
    let node = Node::new(case.random.up_to((1 << depth) - 1)).inverse_if(case.lens[1] % 2 == 1);
    let a = case.random.poly(ring, 1 << log);
    let mut values = a.clone();
    ring.to_core().kernels().forward(&mut values, node);
    for i in (0..8).map(|_| case.random.up_to(a.len() - 1)) {
        assert_eq!(values[i], oracle::evaluate(ring, &a, roots.constant(ring, node.child(log, i))));
    }
    for layers in 1..=log.min(2) {
        let mut parts = a.clone();
        ring.to_core().kernels().split(&mut parts, node, layers);
        let mut merged = parts.clone();
        ring.to_core().kernels().merge(&mut merged, node, layers);
        assert_eq!(merged, a);
        for (which, part) in parts.chunks_mut(a.len() >> layers).enumerate() {
            ring.to_core().kernels().forward(part, node.child(layers, which));
        }
        assert_eq!(parts, values);
    }
    let mut scaled = values.clone();
    ring.to_core().kernels().backward(&mut scaled, node, roots.half_power(log));
    assert_eq!(scaled, a);
    ring.to_core().kernels().backward(&mut values, node, ring.one());
    assert_eq!(values, oracle::mul(ring, &a, &[ring.pow(ring.add(ring.one(), ring.one()), log.into())]));
}

/// Returns `a·b` modulo `x^a.len() − c`, or with `correlate`, `a(x)·b(1/x)` modulo `x^a.len() − 1/c`, at `x^k`.
fn wrapped_term<R: Ring>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    c: R::Elem,
    correlate: bool,
    k: usize,
) -> R::Elem {
    let n = a.len();
    b.iter().enumerate().fold(ring.zero(), |sum, (j, &y)| {
        let (i, wraps) = if correlate { ((k + j) % n, k + j >= n) } else { ((k + n - j) % n, j > k) };
        ring.add(sum, ring.mul(ring.mul(a[i], y), if wraps { c } else { ring.one() }))
    })
}

fn spectra_at_any_node<R: Sample>(ring: &R, case: &mut Case) {
    let Some(roots) = ring.roots() else { return };
    let levels = roots.two_adicity().min(usize::BITS - 2);
    let log = case.lens[0].max(1).ilog2().min(levels);
    let depth = case.random.up_to((levels - log) as usize);
    let node = Node::new(case.random.up_to((1 << depth) - 1)).inverse_if(case.lens[1] % 2 == 1);
    let (pairing, w) = (Pairing { node, correlate: case.lens[2] % 2 == 1 }, ring.element(case.random.bits()));
    let [a, b] = [1 << log; 2].map(|len| case.random.poly(ring, len));
    let (mut product, mut other) = (a.clone(), b.clone());
    ring.to_core().kernels().spectrum(&mut product, pairing.first_node());
    // The second spectrum is put together from those of the node's children, where that is allowed.
    let layers = u32::from(b.len() >= 2 * SHORTEST_PIECE);
    ring.to_core().kernels().split(&mut other, node, layers);
    for (which, part) in other.chunks_mut(b.len() >> layers).enumerate() {
        ring.to_core().kernels().spectrum(part, node.child(layers, which));
    }
    ring.to_core().kernels().multiply(&mut product, &other, pairing, ring.mul(w, roots.half_power(log)));
    for k in (0..6).map(|_| case.random.up_to(a.len() - 1)) {
        let term = wrapped_term(ring, [&a, &b], roots.constant(ring, node), pairing.correlate, k);
        assert_eq!(product[k], ring.mul(term, w));
    }
}

fn horner<R: Sample>(ring: &R, case: &mut Case) {
    let (poly, points) =
        (case.random.poly(ring, case.lens[0] + 1), case.random.poly(ring, case.lens[1] % 83));
    let expected: Vec<_> = points.iter().map(|&x| oracle::evaluate(ring, &poly, x)).collect();
    let mut values = vec![ring.junk(); points.len()];
    ring.to_core().kernels().horner(&mut values, &poly, &points);
    assert_eq!(values, expected);
}

conformance! {
    rotations: 70;
    horner: 700;
    spectra_at_any_node: 8192;
    sums_of_products: 300;
    linear: 70;
    schoolbook: 300;
    transforms_at_any_node: 8192;
}

conformance! {
    over other_fields: overplace_testkit::fields::over_other_fields;
    horner: 100;
    sums_of_products: 300;
    linear: 300;
    schoolbook: 300;
    transforms_at_any_node: 1024;
}

#[test]
fn long_sums_of_the_largest_products_do_not_overflow() {
    struct Sums;
    impl Suite for Sums {
        fn run<R: Sample>(&self, name: &str, ring: &R, _: Cases) {
            for len in [19, 9000] {
                let a = Random(0).patterned(ring, len, Pattern::MinusOnes);
                let mut c = [ring.zero(); 19];
                ring.to_core().kernels().convolve(&mut c, &a, &a, len - 1, Sign::Plus, None);
                assert_eq!(c[0], (0..len).fold(ring.zero(), |sum, _| ring.add(sum, ring.one())), "{name}");
            }
        }
    }
    over_all_rings(&Sums);
}

#[test]
fn a_product_that_needs_the_last_correction_is_right_in_every_lane() {
    for backend in Backend::available() {
        let (field, x) = (Fp32::with_backend(0x7fe01001, backend).unwrap(), 0x6e63593a);
        assert_eq!(field.mul(x, x), 364272609);
        let (mut squares, mut scaled, mut sums) = ([x; 37], [x; 37], [field.modulus() - 1; 37]);
        field.to_core().kernels().mul(&mut squares, &[x; 37], 1);
        field.to_core().kernels().scale(&mut scaled, x);
        field.to_core().kernels().add_scaled(&mut sums, &[x; 37], x);
        assert_eq!((squares, scaled, sums), ([364272609; 37], [364272609; 37], [364272608; 37]));
    }
}
