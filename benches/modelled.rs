//! The work that `cargo xtask model` traces under qemu. With `--time`, it measures the same on this CPU.
//!
//! Each kernel runs on the portable back end and then on the fastest. It prints a line for each kernel,
//! with its name and how many butterflies or products of words one call has.

use std::hint::black_box;

use ark_bls12_381::Fr;
use overplace_ark::ArkRing;
use overplace_benches::ratio;
use overplace_field::{Backend, Error, F2_60, Fp32, Fp64, Ring};
use overplace_gf2x::Engine;
use overplace_ring::raw::{Core, Kernels, Node, Pairing};
use overplace_testkit::Random;
use overplace_testkit::rings::BABY_BEAR;

/// What is done to two operands, given the layers of a pass.
type Work<R, E> = fn(&R, &mut [E], &mut [E], u32);
type Call = Box<dyn FnMut()>;
/// A name, the units of work in one call, and the call on a back end.
type Kernel = (String, usize, Box<dyn Fn(Backend) -> Result<Call, Error>>);

/// A node whose twiddles are stored, and none of them 1.
const NODE: Node = Node::NEGACYCLIC;

/// The trace between two calls of this is that of one kernel.
#[inline(never)]
fn boundary_of_the_trace() {
    black_box(());
}

/// Returns the inner loop of the butterflies, a whole transform and a whole product modulo `xⁿ + 1`.
fn transforms<R: Ring + 'static>(
    name: &str,
    (len, layers): (usize, u32),
    ring: impl Fn(Backend) -> Result<R, Error> + Copy + 'static,
    element: fn(&R, u64) -> R::Elem,
) -> [Kernel; 3] {
    let kernel = |kind: &str, layers: u32, run: Work<R, R::Elem>| -> Kernel {
        let on = move |backend: Backend| {
            let ring = ring(backend)?;
            let [mut a, mut b]: [Vec<R::Elem>; 2] = [1, 2]
                .map(|seed| Random(seed).words(len).into_iter().map(|bits| element(&ring, bits)).collect());
            Ok(Box::new(move || run(&ring, &mut a, &mut b, layers)) as Call)
        };
        (format!("{name}, {kind}"), len / 2 * layers as usize, Box::new(on))
    };
    [
        kernel("one pass", layers, |ring, a, _, layers| ring.to_core().kernels().split(a, NODE, layers)),
        kernel("transform", len.ilog2(), |ring, a, _, _| ring.to_core().kernels().forward(a, NODE)),
        kernel("product", 3 * len.ilog2(), |ring, a, b, _| {
            ring.to_core().kernels().spectrum(a, NODE);
            ring.to_core().kernels().spectrum(b, NODE);
            ring.to_core().kernels().multiply(a, b, Pairing::product(NODE), ring.one());
            // A spectrum is no input for the next call.
            b.copy_from_slice(a);
        }),
    ]
}

fn packed(len: usize) -> Kernel {
    let on = move |backend: Backend| {
        let (engine, a, mut c) = (Engine::with_backend(backend)?, Random(1).words(2 * len), vec![0; 2 * len]);
        Ok(Box::new(move || engine.mul(&mut c, &a[..len], &a[len..], &mut []).expect("the output fits"))
            as Call)
    };
    (format!("GF(2), {len} by {len} words"), len * len, Box::new(on))
}

fn binary(len: usize) -> Kernel {
    let on = move |backend: Backend| {
        let field = F2_60::with_backend(backend)?;
        let [mut a, b]: [Vec<u64>; 2] = [1, 2].map(|seed| Random(seed).uniform(&field, len));
        Ok(Box::new(move || field.to_core().kernels().add_scaled(&mut a, &b, b[0])) as Call)
    };
    ("`F2_60`, products by a constant".to_owned(), len, Box::new(on))
}

fn kernels() -> Vec<Kernel> {
    let field_32 = |name: &str, p: u32| {
        transforms(name, (2048, 2), move |backend| Fp32::with_backend(p, backend), Fp32::reduce)
    };
    let mut all = Vec::from(field_32("998244353", 998244353));
    all.extend(field_32("BabyBear", BABY_BEAR));
    all.extend(transforms(
        "50-bit",
        (1024, 2),
        |backend| Fp64::with_backend(1108307720798209, backend),
        Fp64::reduce,
    ));
    // A product of these has nothing but transforms, and a trace of millions of instructions.
    all.extend(
        transforms("BLS12-381", (512, 5), ArkRing::<Fr>::with_backend, |_, bits| -Fr::from(bits))
            .into_iter()
            .take(2),
    );
    all.extend([packed(8), packed(64), binary(512)]);
    all
}

fn main() -> Result<(), Error> {
    let is_timed = std::env::args().any(|argument| argument == "--time");
    for (name, units, on) in kernels() {
        let mut calls = [on(Backend::Portable)?, on(Backend::detect())?];
        if is_timed {
            let gain = ratio(|portable| {
                calls[usize::from(!portable)]();
                Ok(())
            });
            println!("{name}: {} is {gain:.2} times as fast as the portable back end", Backend::detect());
            continue;
        }
        for call in &mut calls {
            boundary_of_the_trace();
            call();
            boundary_of_the_trace();
        }
        println!("{name}\t{units}");
    }
    Ok(())
}
