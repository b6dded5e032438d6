//! The kernels of four-word fields, on every kind of lanes, against `num-bigint`.

use num_bigint::BigUint;
use overplace_field::raw::{Cpu, Wide, WideField, WideKernels, WideModulus, Words};
use overplace_field::{Ring, Roots};
use overplace_ring::raw::{Core, Coset, Kernels, Node, Pairing, Shortcuts, Sign};
use overplace_testkit::{Random, on_stack_of, oracle};

use crate::model::Model;

type Kernel<'a> = &'a dyn Fn(&dyn Kernels<Words>, &mut [Words]);

const TWO_ADICITY: u32 = 24;

fn number(words: Words) -> BigUint {
    BigUint::from_slice(words.map(|word| [word as u32, (word >> 32) as u32]).as_flattened())
}

fn words(x: &BigUint) -> Words {
    let mut digits = x.iter_u64_digits();
    [(); 4].map(|()| digits.next().unwrap_or(0))
}

/// Returns `a + b` or `a − b` modulo 2^256, and whether that wrapped.
fn carried(mut a: Words, b: Words, step: fn(u64, u64, bool) -> (u64, bool)) -> (Words, bool) {
    let mut carry = false;
    (0..4).for_each(|i| (a[i], carry) = step(a[i], b[i], carry));
    (a, carry)
}

/// Adds `a · b` to `sum`, which has room for it.
fn add_row(sum: &mut [u64], a: Words, b: u64) {
    let mut carry = 0;
    for (i, word) in sum.iter_mut().enumerate() {
        (*word, carry) = a.get(i).unwrap_or(&0).carrying_mul_add(b, *word, carry);
    }
}

/// Elements are Montgomery's words. The ring's own kernels are scalar, and serve as the oracle.
///
/// Big integers would take most of an emulated run, so they only check this arithmetic.
struct Field {
    p: BigUint,
    p_words: Words,
    modulus: WideModulus,
    one: Words,
    /// −1/p modulo 2^64.
    negated_inverse: u64,
    roots: Option<Roots<Words>>,
}

impl Field {
    /// Returns the field of the least or the greatest prime of so many bits that has the roots.
    fn new(bits: u32, greatest: bool) -> Self {
        let (one, step) = (BigUint::from(1u8), BigUint::from(1u8) << TWO_ADICITY);
        let candidate =
            |k: u32| if greatest { (&one << bits) - &step * k } else { (&one << (bits - 1)) + &step * k };
        // A base whose power is −1 makes the number a probable prime, and gives the root.
        let base = |p: &BigUint| (2..12u8).map(BigUint::from).find(|g| g.modpow(&(p >> 1), p) == p - &one);
        let is_probable = |p: &BigUint| BigUint::from(2u8).modpow(&(p - &one), p) == one;
        let candidates = (1..).map(|k| candidate(k) + &one).filter(is_probable);
        let (g, p) = candidates.filter_map(|p| Some((base(&p)?, p))).next().unwrap();
        let radix = (&one << 256u32) % &p;
        let root = words(&(g.modpow(&(&p >> TWO_ADICITY), &p) * &radix % &p));
        let modulus = WideModulus::new(words(&p));
        let negated_inverse = words(&p.modinv(&(&one << 64u32)).unwrap())[0].wrapping_neg();
        let mut field =
            Self { p_words: words(&p), p, modulus, one: words(&radix), negated_inverse, roots: None };
        field.roots = Some(Roots::new(&field, root, TWO_ADICITY).unwrap());
        field
    }

    /// Returns the arithmetic on each of the CPU's back ends, and on models of all of them.
    fn arithmetics(&self) -> Vec<(String, Wide)> {
        let word = words(&((number(self.one) << 64u32) % &self.p));
        let on = |cpu: Cpu| Wide::new(cpu, self.modulus, word).unwrap();
        let mut cpus: Vec<Cpu> = Cpu::variants().collect();
        cpus.dedup_by_key(|cpu| (cpu.backend(), cpu.has(overplace_simd::raw::Extension::Ifma)));
        let mut all: Vec<_> = cpus.into_iter().map(|cpu| (format!("{cpu:?}"), on(cpu))).collect();
        all.push(("a model of IFMA".into(), on(Cpu::PORTABLE).on::<Model<8, 52>>()));
        all.push(("a model of AVX-512".into(), on(Cpu::PORTABLE).on::<Model<8, 32>>()));
        all
    }

    /// Returns elements of one kind: arbitrary, near 0, near `p`, with full limbs, equal, or a mixture.
    fn draw(&self, random: &mut Random, len: usize) -> Vec<Words> {
        let (kind, full) = (random.up_to(7), (BigUint::from(1u8) << (self.p.bits() - 1)) - 1u8);
        let mut one = |kind: usize| match if kind == 7 { random.up_to(5) } else { kind } {
            0 => BigUint::from(random.up_to(1)),
            1 => &self.p - 1u8 - random.up_to(2),
            2 => full.clone(),
            3 => &self.p - 1u8,
            _ => number([(); 4].map(|()| random.bits())) % &self.p,
        };
        (0..len).map(|_| words(&one(kind))).collect()
    }

    /// Checks that `kernel` does to `a` on every arithmetic what it does on scalars, and returns that.
    fn agreed(&self, name: &str, a: &[Words], kernel: Kernel) -> Vec<Words> {
        let mut expected = a.to_vec();
        kernel(&self.to_core().own_kernels(), &mut expected);
        for (lanes, wide) in self.arithmetics() {
            let mut found = a.to_vec();
            kernel(&WideKernels(self, Some(&wide)), &mut found);
            assert!(found == expected, "{name} of length {} modulo {:#x} on {lanes}", a.len(), self.p);
        }
        expected
    }
}

impl Ring for Field {
    type Elem = Words;
    fn zero(&self) -> Words {
        [0; 4]
    }
    fn one(&self) -> Words {
        self.one
    }
    fn add(&self, a: Words, b: Words) -> Words {
        self.sub(a, carried(self.p_words, b, u64::borrowing_sub).0)
    }
    fn sub(&self, a: Words, b: Words) -> Words {
        let (difference, is_negative) = carried(a, b, u64::borrowing_sub);
        if is_negative { carried(difference, self.p_words, u64::carrying_add).0 } else { difference }
    }
    fn mul(&self, a: Words, b: Words) -> Words {
        let mut sum = [0; 9];
        for (i, word) in b.into_iter().enumerate() {
            add_row(&mut sum[i..], a, word);
            let multiple = sum[i].wrapping_mul(self.negated_inverse);
            add_row(&mut sum[i..], self.p_words, multiple);
        }
        let [.., w, x, y, z, top] = sum;
        let (reduced, is_negative) = carried([w, x, y, z], self.p_words, u64::borrowing_sub);
        if is_negative && top == 0 { [w, x, y, z] } else { reduced }
    }
    fn inv(&self, a: Words) -> Option<Words> {
        Some(words(&(number(a).modinv(&self.p)? * number(self.one).pow(2) % &self.p)))
    }
    fn roots(&self) -> Option<&Roots<Words>> {
        self.roots.as_ref()
    }
}

impl WideField for Field {
    fn modulus(&self) -> WideModulus {
        self.modulus
    }
    fn words(&self, x: Words) -> Words {
        x
    }
    fn element(&self, words: Words) -> Words {
        assert!(words.iter().rev().lt(self.p_words.iter().rev()), "{words:x?} is not canonical");
        words
    }
}

/// The sizes lie on both sides of each place where the limbs of a prime, or its window, change.
fn fields() -> impl Iterator<Item = (Field, Random)> {
    let sizes = [(193, false), (208, true), (225, false), (232, true), (235, true), (236, false)];
    let sizes = sizes.into_iter().chain([(253, true), (254, false), (255, true), (256, false), (256, true)]);
    sizes.map(|(bits, greatest)| (Field::new(bits, greatest), Random(bits.into())))
}

#[test]
fn the_oracle_agrees_with_big_integers() {
    for (field, mut random) in fields() {
        let (p, inverse_radix) = (&field.p, number(field.one).modinv(&field.p).unwrap());
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| field.draw(&mut random, 1)[0]);
            let (x, y) = (number(a), number(b));
            let expected = [&x + &y, &x + p - &y, x * y * &inverse_radix].map(|value| words(&(value % p)));
            assert_eq!([field.add(a, b), field.sub(a, b), field.mul(a, b)], expected);
        }
    }
}

#[test]
fn slices_and_sums() {
    for (field, mut random) in fields() {
        for len in [1, 2, 7, 24, 47, 48, 49, 64, 131] {
            let [a, b, w] = [len, len, 2].map(|len| field.draw(&mut random, len));
            let (w, sign, terms) = (w[0], random.pick(&[Sign::Plus, Sign::Minus]), 1 + random.up_to(len - 1));
            let (offset, weight) = (random.up_to(len), random.pick(&[None, Some(w)]));
            field.agreed("scale", &a, &|k, a| k.scale(a, w));
            field.agreed("add_scaled", &a, &|k, a| k.add_scaled(a, &b, w));
            field.agreed("mul", &a, &|k, a| k.mul(a, &b, w));
            for (poly, points) in [(&a[..terms], &b[..]), (&a, &b[..1])] {
                let expected: Vec<_> = points.iter().map(|&x| oracle::evaluate(&field, poly, x)).collect();
                for (lanes, wide) in field.arithmetics() {
                    let mut values = a[..points.len()].to_vec();
                    WideKernels(&field, Some(&wide)).horner(&mut values, poly, points);
                    assert!(values == expected, "horner at {} points on {lanes}", points.len());
                }
            }
            field.agreed("convolve", &a, &|k, c| k.convolve(c, &a, &b[..terms], offset, sign, weight));
            for backward in [false, true] {
                let [mut lo, mut hi] = [a.clone(), b.clone()];
                field.to_core().own_kernels().butterflies(&mut lo, &mut hi, w, backward);
                for (lanes, wide) in field.arithmetics() {
                    let [mut x, mut y] = [a.clone(), b.clone()];
                    WideKernels(&field, Some(&wide)).butterflies(&mut x, &mut y, w, backward);
                    assert!(x == lo && y == hi, "butterflies of length {len} on {lanes}");
                }
            }
            let [mut found, mut expected] = [a.clone(), a];
            field.to_core().substitute(&mut expected, b[..terms].iter(), w);
            WideKernels(&field, Some(&field.arithmetics()[0].1)).substitute(&mut found, b[..terms].iter(), w);
            assert_eq!(found, expected);
        }
    }
}

fn transforms(field: &Field, random: &mut Random, log: u32) {
    let [a, b] = [(); 2].map(|()| field.draw(random, 1 << log));
    let [w, shift] = [(); 2].map(|()| field.add(field.draw(random, 1)[0], field.one));
    let node = Node { index: random.pick(&[0, 0, 1, 37]), conjugate: random.up_to(1) == 1 };
    let (layers, skipped) = (1 + (log + 2) % 6, random.up_to(log as usize - 1) as u32);
    field.agreed("forward", &a, &|k, a| k.forward(a, node));
    field.agreed("backward", &a, &|k, a| k.backward(a, node, w));
    field.agreed("multiply", &a, &|k, a| k.multiply(a, &b, Pairing { node, correlate: log % 2 == 1 }, w));
    field.agreed("split", &a, &|k, a| k.split(a, node, layers));
    field.agreed("merge", &a, &|k, a| k.merge(a, node, layers));
    field.agreed("a coset's last layers", &a, &|k, a| {
        k.coset(a, Coset { node, ..Coset::forward(shift, skipped) })
    });
    field.agreed("a coset's inverse", &a, &|k, a| k.coset(a, Coset { node, ..Coset::backward(shift, w) }));
    let values = field.agreed("a coset", &a, &|k, a| k.coset(a, Coset::forward(shift, 0)));
    let index = random.up_to(a.len() - 1);
    let point = field.mul(shift, field.roots().unwrap().constant(field, Node::new(index)));
    assert_eq!(values[index], oracle::evaluate(field, &a, point));
}

#[test]
fn short_transforms() {
    for (field, mut random) in fields() {
        (6..=10).for_each(|log| transforms(&field, &mut random, log));
    }
}

/// These have the deepest tiles, and then three passes.
#[test]
fn long_transforms() {
    transforms(&Field::new(256, true), &mut Random(1), 13);
    transforms(&Field::new(193, false), &mut Random(2), 14);
}

/// A call may take 256 KiB. The stack buffer has half of that, and the algorithms need some more.
#[test]
fn tiles_leave_room_for_the_stack_buffer() {
    let field = Field::new(255, true);
    let (a, one) = (field.draw(&mut Random(3), 1 << 14), field.one);
    let results = field.arithmetics().into_iter().map(|(_, wide)| {
        let (kernels, mut product) = (WideKernels(&field, Some(&wide)), a.clone());
        on_stack_of(112 * 1024, || kernels.multiply(&mut product, &a, Pairing::product(Node::CYCLIC), one));
        product
    });
    assert!(results.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]));
}
