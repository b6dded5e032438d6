//! The figures of Mulders' paper and of Bostan, Lecerf and Schost's, from our code.

use overplace_benches::ratio;
use overplace_inplace_mul::algorithms::*;
use overplace_multipoint as multipoint;
use overplace_remainder::algorithms::*;
use overplace_remainder::{Backend, Error, Fp32, Modulus};
use overplace_testkit::Random;
use overplace_testkit::counting::Counting;
use overplace_testkit::rings::BABY_BEAR;
use overplace_toeplitz::algorithms::series_inverse_by_short_products;

const LONGEST: usize = 500;

/// An operation on `[c, a, b, scratch]`, where `c` and `a` have `2n − 1` elements and `b` has `n`.
type Operation<R> = fn(&R, usize, &mut [Vec<u32>; 4]) -> Result<(), Error>;

fn operands(ring: &impl overplace_testkit::Sample<Elem = u32>, n: usize, scratch: usize) -> [Vec<u32>; 4] {
    let mut random = Random(n as u64);
    [2 * n - 1, 2 * n - 1, n, scratch].map(|len| random.uniform(ring, len))
}

fn mulders() {
    let rows: [(&str, f64, Operation<Counting>, Operation<Counting>); 6] = [
        (
            "Short product",
            0.81,
            |r, n, [c, a, b, s]| mul_low_acc_mulders(r, &mut c[..n], a, b, s),
            |r, n, [c, a, b, s]| overplace_inplace_mul::mul_low_acc(r, &mut c[..n], a, b, s),
        ),
        (
            "Full division",
            2.0,
            |r, _, [_, a, b, s]| div_rem_assign_recursive(r, a, b, s).map(drop),
            |r, _, [_, a, b, s]| overplace_remainder::div_rem_assign(r, a, b, s).map(drop),
        ),
        (
            "Short division",
            1.4,
            |r, _, [_, a, b, s]| div_assign_short(r, a, b, s).map(drop),
            |r, _, [c, a, b, s]| overplace_remainder::div(r, c, a, b, s),
        ),
        (
            "Exact division",
            0.93,
            |r, _, [c, a, b, s]| div_exact_short(r, c, a, b, s),
            |r, _, [c, a, b, s]| overplace_remainder::div_exact(r, c, a, b, s),
        ),
        (
            "Series division",
            1.4,
            |r, n, [c, a, b, s]| series_div_short(r, &mut c[..n], a, b, s),
            |r, n, [c, a, b, s]| overplace_toeplitz::series_div(r, &mut c[..n], a, b, s),
        ),
        (
            "Series inversion",
            1.2,
            |r, n, [c, _, b, s]| series_inverse_by_short_products(r, &mut c[..n], b, s),
            |r, n, [c, _, b, s]| overplace_toeplitz::series_inverse(r, &mut c[..n], b, s),
        ),
    ];
    let ring = Counting::karatsuba();
    let count = |operation: Operation<Counting>, n: usize| {
        ring.count(|| operation(&ring, n, &mut operands(&ring, n, 0)).expect("the input is valid")) as f64
    };
    let full: Vec<f64> = (1..=LONGEST)
        .map(|n| count(|r, n, [c, a, b, s]| mul_acc_karatsuba(r, c, &mut a[..n], b, s), n))
        .collect();
    let average = |operation: Operation<Counting>| {
        full.iter().zip(1..).map(|(full, n)| count(operation, n) / full).sum::<f64>() / LONGEST as f64
    };
    println!("| Operation | Mulders | His algorithm, our code | Our plain name |\n|---|---|---|---|");
    for (name, published, named, plain) in rows {
        println!("| {name} | {published} | {:.2} | {:.2} |", average(named), average(plain));
    }
}

fn tellegen() -> Result<(), Error> {
    let rows: [(&str, [Operation<Fp32>; 2]); 6] = [
        (
            "Product, schoolbook",
            [
                |r, n, [c, a, b, s]| mul_acc_schoolbook(r, c, b, &mut a[..n], s),
                |r, n, [c, a, b, s]| mul_transposed_acc_schoolbook(r, &mut c[..n], b, a, s),
            ],
        ),
        (
            "Product, Karatsuba",
            [
                |r, n, [c, a, b, s]| mul_acc_karatsuba(r, c, b, &mut a[..n], s),
                |r, n, [c, a, b, s]| mul_transposed_acc_karatsuba(r, &mut c[..n], b, a, s),
            ],
        ),
        (
            "Product, transform",
            [
                |r, n, [c, a, b, s]| mul_acc_transform(r, c, b, &mut a[..n], s),
                |r, n, [c, a, b, s]| mul_transposed_acc_transform(r, &mut c[..n], b, a, s),
            ],
        ),
        (
            "Division",
            [
                |r, _, [_, a, b, s]| overplace_remainder::div_rem_assign(r, a, b, s).map(drop),
                |r, _, [_, a, b, s]| overplace_remainder::div_rem_transposed(r, a, b, s),
            ],
        ),
        (
            "Evaluation",
            [
                |r, n, [c, a, b, s]| multipoint::evaluate(r, &mut c[..n], &a[..n], b, s),
                |r, n, [c, a, b, s]| multipoint::evaluate_transposed(r, &mut c[..n], &a[..n], b, s),
            ],
        ),
        (
            "Interpolation",
            [
                |r, n, [c, a, b, s]| multipoint::interpolate(r, &mut c[..n], b, &a[..n], s),
                |r, n, [c, a, b, s]| multipoint::interpolate_transposed(r, &mut c[..n], b, &a[..n], s),
            ],
        ),
    ];
    let (field, sizes): (Fp32, [usize; 3]) = (Fp32::new(BABY_BEAR)?, [200, 1 << 11, 1 << 14]);
    let state = |n: usize| {
        let mut state = operands(&field, n, multipoint::interpolate_scratch_len(&field, n));
        state[2] = (1..=n as u64).map(|i| field.reduce(i * 0x1234_5679)).collect();
        state
    };
    println!(
        "\n| Transposed over direct, {} | n = 200 | 2^11 | 2^14 |\n|---|---|---|---|",
        Backend::detect()
    );
    let print = |name: &str, [x, y, z]: [f64; 3]| println!("| {name} | {x:.2} | {y:.2} | {z:.2} |");
    for (name, pair) in rows {
        print(
            name,
            sizes.map(|n| {
                let mut state = state(n);
                ratio(|transposed| pair[usize::from(transposed)](&field, n, &mut state))
            }),
        );
    }
    print(
        "Modular product",
        sizes.map(|n| {
            let [mut r, a, b, _] = state(n);
            let mut modulus = Modulus::new(&field, &a[..=n]).expect("the input is valid");
            ratio(|transposed| {
                if transposed {
                    modulus.mul_mod_transposed(&mut r, &a[..n], &b)
                } else {
                    modulus.mul_mod(&mut r, &a[..n], &b)
                }
            })
        }),
    );
    Ok(())
}

fn main() -> Result<(), Error> {
    mulders();
    tellegen()
}
