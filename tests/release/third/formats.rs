//! Format version 3: what serde stores, as JSON and as postcard's bytes.

use std::num::Wrapping;
use std::sync::Arc;

use overplace::{
    ArcPoly, Binary8, Binary64, Error, Extension, F2, F2_60, Fp32, Fp64, Gf2Poly, NumRing, Ring, Zn32, Zn64,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Checks what `value` is stored as, and returns what each of those loads as.
fn stored<T: Serialize + DeserializeOwned>(value: &T, json: &str, bytes: &[u8]) -> [T; 2] {
    assert_eq!(
        (serde_json::to_string(value).unwrap(), postcard::to_allocvec(value).unwrap()),
        (json.into(), bytes.to_vec())
    );
    [serde_json::from_str(json).unwrap(), postcard::from_bytes(bytes).unwrap()]
}

fn ring<R: Ring + Serialize + DeserializeOwned>(ring: R, kind: &str, bytes: &[u8]) {
    let loaded = stored(&ring, &format!(r#"{{"version":3,"kind":{kind}}}"#), &[&[3], bytes].concat());
    assert!(
        loaded
            .iter()
            .all(|loaded| loaded.is_same_ring(&ring) && loaded.root_of_unity(16) == ring.root_of_unity(16))
    );
}

#[test]
fn rings() -> Result<(), Error> {
    ring(Fp32::new(17)?, r#"{"prime":{"modulus":17,"root":null}}"#, &[0, 17, 0]);
    ring(Fp64::with_root(17, 5)?, r#"{"prime":{"modulus":17,"root":5}}"#, &[0, 17, 1, 5]);
    ring(Zn32::new(10)?, r#"{"residues":{"modulus":10}}"#, &[1, 10]);
    ring(Zn64::new(300)?, r#"{"residues":{"modulus":300}}"#, &[1, 172, 2]);
    let gaussian = Extension::<Fp32, 2>::new(Fp32::new(7)?, &[3, 0, 3])?;
    ring(gaussian, r#"{"extension":{"prime":7,"root":null,"modulus":[1,0,1]}}"#, &[2, 7, 0, 3, 1, 0, 1]);
    ring(Binary8::new(0x11d)?, r#"{"binary":{"degree":8,"low":29}}"#, &[3, 8, 29]);
    ring(Binary64::new(1 << 64 | 27)?, r#"{"binary":{"degree":64,"low":27}}"#, &[3, 64, 27]);
    ring(F2, r#""f2""#, &[4]);
    ring(F2_60, r#""f2_60""#, &[5]);
    ring(NumRing::<i64>::new(), r#"{"integers":{"bits":64,"signed":true}}"#, &[6, 64, 1]);
    ring(NumRing::<Wrapping<u32>>::new(), r#"{"wrapping":{"bits":32,"signed":false}}"#, &[7, 32, 0]);
    Ok(())
}

#[test]
fn polynomials() -> Result<(), Error> {
    let a = ArcPoly::new(Arc::new(Fp32::new(17)?), vec![1, 0, 16])?;
    let json =
        r#"{"version":3,"ring":{"version":3,"kind":{"prime":{"modulus":17,"root":null}}},"coeffs":[1,0,16]}"#;
    assert_eq!(stored(&a, json, &[3, 3, 0, 17, 0, 3, 1, 0, 16]), [a.clone(), a]);
    let packed = Gf2Poly::from_exponents(&[64, 1, 0])?;
    assert_eq!(stored(&packed, r#"{"version":3,"words":[3,1]}"#, &[3, 2, 3, 1]), [packed.clone(), packed]);
    Ok(())
}
