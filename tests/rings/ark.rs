//! arkworks fields that only look like its Montgomery ones, and roots of every order.

use ark_bls12_381::{Fq, Fq2, Fq12, Fr};
use ark_ff::{BigInt, FftField, Field, Fp, FpConfig, SmallFp, SmallFpConfig, SqrtPrecomputation};
use overplace_ark::{ArkRing, Error, Ring};
use overplace_testkit::on_small_stack;

use crate::own::evaluates;

/// Plain residues. Modulo 65537 and 641, Montgomery's radix is 1, so they pass for Montgomery's form.
struct Plain<const P: u64>;

macro_rules! plain_arithmetic {
    ($field:ty, $get:expr, $new:expr) => {
        const GENERATOR: $field = $new(3);
        const ZERO: $field = $new(0);
        const ONE: $field = $new(1);
        const NEG_ONE: $field = $new(P - 1);
        const TWO_ADICITY: u32 = 1;
        const TWO_ADIC_ROOT_OF_UNITY: $field = $new(P - 1);
        const SQRT_PRECOMP: Option<SqrtPrecomputation<$field>> = None;
        fn add_assign(a: &mut $field, b: &$field) {
            *a = $new(($get(a) + $get(b)) % P)
        }
        fn sub_assign(a: &mut $field, b: &$field) {
            *a = $new(($get(a) + P - $get(b)) % P)
        }
        fn mul_assign(a: &mut $field, b: &$field) {
            *a = $new($get(a) * $get(b) % P)
        }
        fn double_in_place(a: &mut $field) {
            *a = *a + *a
        }
        fn neg_in_place(a: &mut $field) {
            *a = $new(0) - *a
        }
        fn square_in_place(a: &mut $field) {
            *a = *a * *a
        }
        fn sum_of_products<const T: usize>(a: &[$field; T], b: &[$field; T]) -> $field {
            a.iter().zip(b).map(|(x, y)| *x * y).sum()
        }
        fn inverse(a: &$field) -> Option<$field> {
            ($get(a) != 0).then(|| a.pow([P - 2]))
        }
        fn from_bigint(x: BigInt<1>) -> Option<$field> {
            (x.0[0] < P).then(|| $new(x.0[0]))
        }
        fn into_bigint(x: $field) -> BigInt<1> {
            BigInt([$get(&x)])
        }
    };
}

impl<const P: u64> SmallFpConfig for Plain<P> {
    type T = u64;
    const MODULUS: u64 = P;
    const MODULUS_U128: u128 = P as u128;
    plain_arithmetic!(SmallFp<Self>, |x: &SmallFp<Self>| x.value, SmallFp::<Self>::from_raw);
    fn new(value: u64) -> SmallFp<Self> {
        SmallFp::from_raw(value % P)
    }
}

const fn stored<const P: u64>(value: u64) -> Fp<Plain<P>, 1> {
    Fp(BigInt([value]), std::marker::PhantomData)
}

impl<const P: u64> FpConfig<1> for Plain<P> {
    const MODULUS: BigInt<1> = BigInt([P]);
    plain_arithmetic!(Fp<Self, 1>, |x: &Fp<Self, 1>| x.0.0[0], stored::<P>);
}

fn agrees<F: Field>(p: u64) {
    let ring = ArkRing::<F>::new();
    let values = [0, 1, 2, 3, p / 2, p - 2, p - 1].map(F::from);
    for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
        assert_eq!([ring.add(a, b), ring.sub(a, b), ring.mul(a, b)], [a + b, a - b, a * b]);
    }
}

#[test]
fn fields_of_plain_residues_keep_their_arithmetic() {
    agrees::<SmallFp<Plain<65537>>>(65537);
    agrees::<SmallFp<Plain<641>>>(641);
    agrees::<SmallFp<Plain<3329>>>(3329);
    agrees::<Fp<Plain<65537>, 1>>(65537);
}

fn transforms<F: Field>(lens: &[u64]) {
    let ring = ArkRing::<F>::new();
    for &len in lens {
        let mut random = ark_std::test_rng();
        evaluates(&ring, &(0..len).map(|_| F::rand(&mut random)).collect::<Vec<_>>());
    }
}

#[test]
fn every_smooth_order_that_a_field_has() {
    on_small_stack(|| transforms::<Fr>(&[3, 96, 11 * 19, 33 << 7]));
    transforms::<Fq>(&[2, 9, 2 * 23 * 47]);
    // 8 and 13 divide p² − 1, and not p − 1.
    transforms::<Fq2>(&[2, 8, 13, 8 * 9]);
    transforms::<Fq12>(&[2, 5, 6]);
    let ring = ArkRing::<Fr>::new();
    assert_eq!(ring.root_of_unity(96), Fr::get_root_of_unity(96));
    assert_eq!(overplace_ntt::dft(&ring, &mut [Fr::ONE; 5]), Err(Error::NoRootOfUnity { order: 5 }));
}
