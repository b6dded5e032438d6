//! An input for each method of the chooser of products, with the values that it must give.

use overplace_field::{Binary16, Fp32, NumRing, Ring};
use overplace_inplace_mul::convolution_acc;
use overplace_inplace_mul::raw::{
    Method, Request, Window, Wrap, acc, acc_modulo, acc_readonly, assign_product, chooser, sub_over_place,
    workspace_len,
};
use overplace_ntt::raw::Shape;
use overplace_ring::raw::{Node, thresholds_of};
use overplace_testkit::rings::{BABY_BEAR, Modular};
use overplace_testkit::{Random, Sample, Thresholds, Tuned, oracle};

use Request::{Lent, OverPlace, ReadOnly, Unwritten};

/// A new method does not compile here until it has a name, and then fails until it has an input.
macro_rules! names {
    ($($name:ident)+) => {
        const NAMES: &[&str] = &[$(stringify!($name)),+];

        fn name(method: Method) -> &'static str {
            match method {
                $(Method::$name { .. } => stringify!($name)),+
            }
        }
    };
}

names! {
    Schoolbook Blocks Frugal Toom Packed Karatsuba TransposedKaratsuba Images TransposedImages Cyclic Mulders Corner Pieces Split Mirrored
    Copies Cleared OneBlock Arnold Scaled Cyclotomic Roche TopFirst BottomFirst Tree Spectra Halves Complex Nussbaumer Schonhage
    Folded TwoWindows ByCases Overhang ImagesOverPlace ScaledOverPlace
}

fn tuned<R: Ring>(ring: &R) -> Tuned<'_, R> {
    let limits = Thresholds::measured([20, 40, 80, 10, 4], 8);
    Tuned(ring, Thresholds { schonhage: 400, buffer: 0, ..limits })
}

fn full(n: usize) -> Window {
    Window::full(n, n)
}

fn low(n: usize) -> Window {
    Window { c: n, ..full(n) }
}

fn middle(n: usize) -> Window {
    Window { c: n, a: 2 * n - 1, b: n, offset: n - 1 }
}

fn binomial(size: usize, node: Node) -> Request {
    Request::Binomial(Wrap { shortest: size, ..Wrap::new(size, node) })
}

/// Runs the request in exactly this workspace, compares it with the oracle, and returns its method's name.
fn run<R: Sample>(ring: &R, request: Request, work: usize) -> &'static str {
    let tuned = tuned(ring);
    let (core, one, mut random) = (&tuned.to_core(), ring.one(), Random(work as u64));
    let (method, work) = (chooser(core).choose(request, work), &mut vec![ring.junk(); work]);
    let mut draw = |lens: [usize; 3]| lens.map(|len| random.uniform(ring, len));
    let (found, expected) = match request {
        Lent(window) | ReadOnly(window) | Unwritten(window) => {
            let ([mut c, mut a, mut b], offset) = (draw([window.c, window.a, window.b]), window.offset);
            let product = oracle::window(ring, &a, &b, offset, c.len());
            let sum = oracle::add(ring, &c, &product);
            match request {
                Lent(_) => acc(core, &mut c, &mut a, &mut b, offset, one, work),
                ReadOnly(_) => acc_readonly(core, &mut c, &a, &b, offset, one, work),
                _ => assign_product(core, &mut c, &a, &b, offset, work),
            }
            (c, if request == Unwritten(window) { product } else { sum })
        }
        Request::Binomial(Wrap { size, node, .. }) => {
            let [mut c, mut a, mut b] = draw([size; 3]);
            let f = if node == Node::CYCLIC { one } else { ring.neg(one) };
            let sum = oracle::add(ring, &c, &oracle::convolution(ring, &a, &b, size, f));
            acc_modulo(core, &mut c, &mut a, &mut b, Shape::binomial(size, node), one, work);
            (c, sum)
        }
        Request::Convolution { len, .. } => {
            let ([mut c, mut a, mut b], f) = (draw([len; 3]), ring.element(5));
            let sum = oracle::add(ring, &c, &oracle::convolution(ring, &a, &b, len, f));
            convolution_acc(&tuned, &mut c, &mut a, &mut b, f, work).unwrap();
            (c, sum)
        }
        Request::Modulo(len) | OverPlace(len) => {
            let [mut x, mut b, r] = draw([len, len + 1, len]);
            let a = oracle::add(ring, &oracle::mul(ring, &x, &b), &r);
            sub_over_place(core, &method, &mut x, &a, &mut b, work);
            (x, r)
        }
    };
    assert!(found == expected, "{request:?} by {method:?}");
    name(method)
}

#[test]
fn each_method_has_an_input_and_gives_the_oracles_values() {
    let [rooted, rootless, mersenne, fermat] =
        [BABY_BEAR, 1_000_000_007, (1 << 31) - 1, 17].map(|p| Fp32::new(p).unwrap());
    let (negacyclic, cyclic) = (Node::NEGACYCLIC, Node::CYCLIC);
    let words = [
        (&rooted, Lent(full(19)), 1000, "Schoolbook"),
        (&rooted, Lent(full(20)), 1000, "Karatsuba"),
        (&rooted, Lent(full(39)), 1000, "Karatsuba"),
        (&rooted, Lent(full(40)), 1000, "Blocks"),
        (&rooted, Lent(full(500)), 16, "Images"),
        (&rooted, Lent(full(500)), 15, "Karatsuba"),
        (&rooted, Lent(middle(30)), 1000, "TransposedKaratsuba"),
        (&rooted, Lent(middle(500)), 64, "TransposedImages"),
        (&rooted, Lent(low(1000)), 64, "Cyclic"),
        (&rooted, Lent(low(520)), 512, "Corner"),
        (&rooted, Lent(Window::full(100, 21)), 0, "Pieces"),
        (&rooted, Lent(Window { c: 100, offset: 50, ..full(100) }), 0, "Split"),
        (&rooted, Lent(Window { c: 100, offset: 99, ..full(100) }), 0, "Mirrored"),
        (&rootless, Lent(full(79)), 10_000, "Karatsuba"),
        (&rootless, Lent(full(80)), 10_000, "Blocks"),
        (&rootless, Lent(full(80)), 100, "Karatsuba"),
        (&rootless, Lent(full(2000)), 4096, "Images"),
        (&mersenne, Lent(full(80)), 512, "Blocks"),
        // Every unit modulo 17 has a power-of-two order, so no twist gives a second modulus.
        (&fermat, Lent(full(2000)), 512, "Karatsuba"),
        (&rooted, ReadOnly(full(30)), 60, "Copies"),
        (&rooted, ReadOnly(full(1000)), 1024, "Blocks"),
        (&rooted, ReadOnly(full(100)), 1, "Schoolbook"),
        (&rooted, Unwritten(full(100)), 1000, "OneBlock"),
        (&rooted, Unwritten(low(100)), 1000, "Cleared"),
        (&rooted, Unwritten(full(500)), 64, "Arnold"),
        (&rooted, Unwritten(low(1000)), 64, "TopFirst"),
        (&rooted, Unwritten(full(30)), 0, "Roche"),
        (&rootless, Unwritten(full(2000)), 1024, "Scaled"),
        (&fermat, Unwritten(full(6000)), 2048, "Cyclotomic"),
        (&rooted, binomial(256, negacyclic), 16, "Tree"),
        (&rootless, binomial(256, negacyclic), 2000, "Spectra"),
        (&rootless, binomial(256, cyclic), 300, "Halves"),
        (&rootless, binomial(1024, negacyclic), 1000, "Schonhage"),
        (&mersenne, binomial(1024, negacyclic), 512, "Complex"),
        (&rootless, binomial(16, negacyclic), 32, "Folded"),
        (&rootless, binomial(16, negacyclic), 31, "TwoWindows"),
        (&rooted, Request::Convolution { len: 100, operands: full(100), node: None }, 700, "Folded"),
        (&rooted, Request::Convolution { len: 100, operands: full(100), node: None }, 100, "ByCases"),
        (&rooted, Request::Convolution { len: 513, operands: full(513), node: None }, 256, "Overhang"),
        (&rootless, ReadOnly(middle(250)), 1000, "Frugal"),
        (&rootless, binomial(512, negacyclic), 1200, "Frugal"),
        (&mersenne, ReadOnly(middle(1000)), 512, "Toom"),
        (&rooted, Unwritten(Window { c: 1000, offset: 999, ..full(1000) }), 64, "BottomFirst"),
        (&mersenne, Lent(full(1025)), 1024, "Pieces"),
        (&rooted, OverPlace(300), 64, "ImagesOverPlace"),
        (&rootless, OverPlace(700), 1024, "ScaledOverPlace"),
    ];
    let own = Modular::new(253, None);
    let users = [
        (binomial(128, negacyclic), 1000, "Nussbaumer"),
        (binomial(512, negacyclic), 100, "Schonhage"),
        (Lent(low(150)), 400, "Mulders"),
    ];
    let found =
        words.iter().map(|&(field, request, work, expected)| (run(field, request, work), expected, request));
    let found: Vec<_> = found
        .chain(users.map(|(request, work, expected)| (run(&own, request, work), expected, request)))
        .chain([(run(&Binary16::new(0x201b).unwrap(), Lent(middle(80)), 10_000), "Packed", Lent(middle(80)))])
        .collect();
    let wrong: Vec<_> = found.iter().filter(|(found, expected, _)| found != expected).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    NAMES.iter().for_each(|name| assert!(found.iter().any(|row| row.0 == *name), "{name} has no input"));
}

#[test]
fn long_products_stay_quasi_linear_in_a_small_workspace() {
    for p in [BABY_BEAR, 1_000_000_007, (1 << 31) - 1] {
        let field = Fp32::new(p).unwrap();
        let core = field.to_core();
        for request in [|n| Lent(full(n)), |n| Lent(low(n)), |n| Unwritten(full(n)), |n| Unwritten(low(n))] {
            let [short, long] = [1 << 18, 1 << 22].map(|n| chooser(&core).cost(request(n), 32768));
            // Karatsuba's cost would grow 81 times.
            assert!((16.0..40.0).contains(&(long / short)), "{:?} modulo {p}: {}", request(1), long / short);
        }
    }
}

#[test]
fn a_type_of_fractions_takes_no_high_power() {
    let fractions = NumRing::<f64>::new().with_inverse(|x| (x != 0.0).then(|| 1.0 / x));
    assert_eq!(chooser(&fractions.to_core()).choose(Lent(full(1 << 16)), 1 << 14), Method::Karatsuba);
}

#[test]
fn the_roots_of_a_small_field_serve_up_to_their_order() {
    let field = Fp32::new(17).unwrap();
    let ring = Tuned(&field, Thresholds { transform: 0, min_transform: 1, ..thresholds_of(&field) });
    let found = [8, 9].map(|n| name(chooser(&ring.to_core()).choose(Lent(Window::full(9, n)), 4)));
    assert_eq!(found, ["Images", "Schoolbook"]);
}

#[test]
fn the_scratch_query_covers_the_method_and_its_parts() {
    let field = Fp32::new(BABY_BEAR).unwrap();
    assert_eq!(
        [19, 30, 39, 64].map(|n| workspace_len(&tuned(&field).to_core(), full(n))),
        [0, 60, 78 + 40, 256]
    );
}
