//! Polynomials and rings through serde, in a format that names its fields and in one that does not.

use std::num::Wrapping;
use std::sync::Arc;

use overplace::field::{PrimeWord, WordField};
use overplace::{
    ArcPoly, Binary8, Binary16, Binary64, Extension, F2, F2_60, Fp32, Fp64, Gf2Poly, NumRing, Ring, Zn32,
    Zn64,
};
use overplace_testkit::moduli::Kind;
use overplace_testkit::{Random, Sample};
use serde::Serialize;
use serde::de::DeserializeOwned;

fn copies<T: Serialize + DeserializeOwned>(value: &T) -> [T; 2] {
    let bytes = postcard::to_allocvec(value).unwrap();
    assert!((0..bytes.len()).all(|len| postcard::from_bytes::<T>(&bytes[..len]).is_err()));
    [
        serde_json::from_value(serde_json::to_value(value).unwrap()).unwrap(),
        postcard::from_bytes(&bytes).unwrap(),
    ]
}

fn comes_back<R: Sample<Elem: Serialize + DeserializeOwned> + Serialize + DeserializeOwned>(
    ring: R,
    random: &mut Random,
) {
    let len = random.up_to(4);
    let coeffs = random.poly(&ring, len);
    let a = ArcPoly::new(Arc::new(ring), coeffs).unwrap();
    assert_eq!(serde_json::to_string(&a.to_poly()).unwrap(), serde_json::to_string(&a).unwrap());
    let roots = |a: &ArcPoly<R>| {
        (0..31).flat_map(|k| [1 << k, k + 1]).map(|order| a.ring().root_of_unity(order)).collect::<Vec<_>>()
    };
    assert!(copies(&a).iter().all(|copy| *copy == a && roots(copy) == roots(&a)));
}

fn rooted<T: PrimeWord>(random: &mut Random) -> WordField<T> {
    let p = random.modulus_in(3, T::max_value().into(), Kind::Rooted);
    let field = WordField::new(T::truncate(p)).unwrap();
    let root = field.pow(
        field.reduce(1 + random.bits() % (p - 1)),
        (p - 1) >> (p - 1).trailing_zeros() << random.up_to(1),
    );
    if random.up_to(1) == 0 { field } else { WordField::with_root(field.modulus(), root).unwrap() }
}

#[test]
fn every_ring_comes_back_with_its_roots() {
    for random in &mut (0..16).map(Random).collect::<Vec<Random>>() {
        comes_back(rooted::<u32>(random), random);
        comes_back(rooted::<u64>(random), random);
        comes_back(Zn32::new(random.modulus()).unwrap(), random);
        comes_back(Zn64::new(random.modulus()).unwrap(), random);
        comes_back(Extension::<Fp32, 3>::over(rooted(random)).unwrap(), random);
        comes_back(Binary16::of_degree(1 + random.up_to(15)).unwrap(), random);
        comes_back(Binary64::of_degree(64 - random.up_to(1)).unwrap(), random);
        comes_back(F2, random);
        comes_back(F2_60, random);
        comes_back(NumRing::<i64>::new(), random);
        comes_back(NumRing::<Wrapping<u32>>::new(), random);
        let bits = random.bit_len(300);
        let packed = Gf2Poly::new(random.packed(bits));
        assert_eq!(copies(&packed), [packed.clone(), packed]);
    }
}

#[test]
fn loading_refuses_what_a_constructor_would() {
    fn refusal<T: DeserializeOwned>(text: &str) -> String {
        serde_json::from_str::<T>(&text.replace('\'', "\"")).err().expect(text).to_string()
    }
    let ring = |kind: &str| format!("{{'version': 3, 'kind': {{{kind}}}}}");
    let poly = |rest: &str| format!("{{'version': 3, 'ring': {}, {rest}}}", ring("'prime': {'modulus': 17}"));
    let refusals = [
        (refusal::<Fp32>(&ring("'prime': {'modulus': 15}")), "15 is not prime"),
        (refusal::<Fp32>(&ring("'prime': {'modulus': 4294967313}")), "4294967313 is too large"),
        (refusal::<Fp64>(&ring("'prime': {'modulus': 7, 'root': 2}")), "2 is not a root"),
        (refusal::<Fp32>(&ring("'prime': {'modulus': 7, 'roots': 6}")), "unknown field"),
        (refusal::<Fp32>(&ring("'residues': {'modulus': 7}")), "the stored ring is Residues"),
        (refusal::<Zn32>(&ring("'residues': {'modulus': 1}")), "below 2"),
        (refusal::<Binary8>(&ring("'binary': {'degree': 8, 'low': 1}")), "reducible"),
        (refusal::<Binary8>(&ring("'binary': {'degree': 9, 'low': 3}")), "from 1 to 8"),
        (refusal::<Binary8>(&ring("'binary': {'degree': 2, 'low': 285}")), "the stored ring is Binary"),
        (refusal::<Binary64>(&ring("'binary': {'degree': 200, 'low': 3}")), "the stored ring is Binary"),
        (
            refusal::<Extension<Fp32, 3>>(&ring("'extension': {'prime': 7, 'modulus': [1, 0, 0, 1]}")),
            "reducible",
        ),
        (
            refusal::<Extension<Fp32, 3>>(&ring("'extension': {'prime': 7, 'modulus': [1, 0, 1]}")),
            "must be 3",
        ),
        (
            refusal::<NumRing<i64>>(&ring("'wrapping': {'bits': 64, 'signed': true}")),
            "the stored ring is Wrapping",
        ),
        (refusal::<ArcPoly<Fp32>>(&poly("'coeffs': [1, 17]")), "is 17, which is not below 17"),
        (refusal::<ArcPoly<Fp32>>(&poly("'coeffs': [-1]")), "invalid value"),
        (refusal::<Gf2Poly>("{'version': 4, 'bits': []}"), "version is 4"),
        (refusal::<Gf2Poly>("{'words': []}"), "missing field `version`"),
    ];
    refusals.iter().for_each(|(found, cause)| assert!(found.contains(cause), "{found}"));
    assert!(serde_json::to_string(&NumRing::<i64>::new().with_inverse(|_| None)).is_err());
    let padded: ArcPoly<Fp32> = serde_json::from_str(&poly("'coeffs': [1, 0]").replace('\'', "\"")).unwrap();
    assert_eq!(
        (padded.coeffs(), serde_json::from_str(r#"{"version": 3, "words": [1, 0]}"#).ok()),
        (&[1][..], Some(Gf2Poly::one()))
    );
}
