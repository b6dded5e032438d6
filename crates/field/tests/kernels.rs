//! The slice kernels against scalar arithmetic.

use overplace_field::{Backend, Fp32, Ring};
use overplace_ring::raw::{Kernels, Node, Sign};
use overplace_testkit::rings::over_all_rings;
use overplace_testkit::{Case, Pattern, Random, Sample, Suite, conformance, oracle};

fn linear<R: Sample>(ring: &R, case: &mut Case) {
    let [m, n, skip] = case.lens;
    let (a, b) = (case.random.poly(ring, m + skip), case.random.poly(ring, n));
    let w = case.random.poly(ring, 1)[0];
    let check = |kernel: &dyn Fn(&mut [R::Elem]), expected: &dyn Fn(R::Elem, R::Elem) -> R::Elem| {
        let (mut got, mut want) = (a.clone(), a.clone());
        kernel(&mut got[skip..]);
        want[skip..].iter_mut().zip(&b).for_each(|(x, &y)| *x = expected(*x, y));
        assert_eq!(got, want);
    };
    let kernels = ring.kernels();
    check(&|a| kernels.add(a, &b), &|x, y| ring.add(x, y));
    check(&|a| kernels.sub(a, &b), &|x, y| ring.sub(x, y));
    check(&|a| kernels.scale(&mut a[..m.min(n)], w), &|x, _| ring.mul(x, w));
    check(&|a| kernels.add_scaled(a, &b, w), &|x, y| ring.add(x, ring.mul(y, w)));
    check(&|a| kernels.mul(a, &b, w), &|x, y| ring.mul(ring.mul(x, y), w));
    let mut reversed = a.clone();
    kernels.reverse(&mut reversed);
    assert_eq!(reversed, oracle::reversed(&a));
}

fn schoolbook<R: Sample>(ring: &R, case: &mut Case) {
    let [a, b, mut c] = case.lens.map(|len| case.random.poly(ring, len));
    let offset = case.random.up_to(a.len() + b.len() + 2);
    let (sign, w) = (case.random.pick(&[Sign::Plus, Sign::Minus]), ring.element(case.random.bits()));
    let w = case.random.pick(&[None, Some(w)]);
    let scaled = oracle::mul(ring, &a, &[sign.apply(ring, w.unwrap_or(ring.one()))]);
    let expected = oracle::add(ring, &c, &oracle::window(ring, &scaled, &b, offset, c.len()));
    ring.kernels().convolve(&mut c, &a, &b, offset, sign, w);
    assert_eq!(c, expected);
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
    ring.kernels().forward(&mut values, node);
    for i in (0..8).map(|_| case.random.up_to(a.len() - 1)) {
        assert_eq!(values[i], oracle::evaluate(ring, &a, roots.constant(ring, node.child(log, i))));
    }
    for layers in 1..=log.min(2) {
        let mut parts = a.clone();
        ring.kernels().split(&mut parts, node, layers);
        let mut merged = parts.clone();
        ring.kernels().merge(&mut merged, node, layers);
        assert_eq!(merged, a);
        for (which, part) in parts.chunks_mut(a.len() >> layers).enumerate() {
            ring.kernels().forward(part, node.child(layers, which));
        }
        assert_eq!(parts, values);
    }
    ring.kernels().backward(&mut values, node);
    assert_eq!(values, oracle::mul(ring, &a, &[ring.pow(ring.add(ring.one(), ring.one()), log.into())]));
}

conformance! {
    linear: 70;
    schoolbook: 300;
    transforms_at_any_node: 8192;
}

#[test]
fn long_sums_of_the_largest_products_do_not_overflow() {
    struct Sums;
    impl Suite for Sums {
        fn run<R: Sample>(&self, name: &str, ring: &R) {
            for len in [19, 9000] {
                let a = Random(0).patterned(ring, len, Pattern::MinusOnes);
                let mut c = [ring.zero(); 19];
                ring.kernels().convolve(&mut c, &a, &a, len - 1, Sign::Plus, None);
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
        field.kernels().mul(&mut squares, &[x; 37], 1);
        field.kernels().scale(&mut scaled, x);
        field.kernels().add_scaled(&mut sums, &[x; 37], x);
        assert_eq!((squares, scaled, sums), ([364272609; 37], [364272609; 37], [364272608; 37]));
    }
}
