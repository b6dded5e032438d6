//! The choices among right answers, which a program may have come to rely on. Each can be checked by hand.

use overplace::{Error, Fp32, Gf2Poly, Poly, Ring, Zn32, ntt};

#[test]
fn orders_and_normal_forms() -> Result<(), Error> {
    let field = Fp32::new(17)?;
    let poly = |coeffs: &[i64]| Poly::from_signed(&field, coeffs);
    assert_eq!([4, 2, 16].map(|a| field.square_root(a)), [Some(2), Some(6), Some(4)]);
    assert_eq!(poly(&[0, 0, 4, -4, 1]).series_sqrt(4)?, poly(&[0, 2, -1]));
    // x·(x + 1)²·(x + 16)·(x² + 3)·(x² + x + 1), times 5.
    let parts = [(&[0, 1][..], 1), (&[1, 1], 2), (&[16, 1], 1), (&[3, 0, 1], 1), (&[1, 1, 1], 1)];
    let factors = parts.map(|(coeffs, times)| (poly(coeffs), times));
    let a = factors.iter().flat_map(|(f, times)| vec![f; *times]).fold(poly(&[5]), |a, f| a * f);
    assert_eq!((a.factor()?, a.roots()?), (factors.to_vec(), vec![0, 1, 16]));
    assert_eq!(poly(&[2, 2]).xgcd(&poly(&[3, 3]))?, (poly(&[1, 1]), poly(&[]), poly(&[6])));
    assert_eq!(poly(&[0, 0, 1]).half_gcd(&poly(&[1, 2]), 1)?, (poly(&[13]), poly(&[1]), poly(&[13, 8])));
    assert_eq!([poly(&[]), poly(&[3])].map(|a| a.resultant(&poly(&[5]))), [Ok(0), Ok(1)]);
    assert_eq!(poly(&[-1, 1, 0, 3]).to_string(), "3x^3 + x + 16");
    assert_eq!(Gf2Poly::new(vec![0b11, 1]).to_string(), "x^64 + x + 1");
    assert_eq!(
        [-1, 5, 6].map(|a| Zn32::new(10).map(|ring| ring.centred(ring.reduce_signed(a)))),
        [Ok(-1), Ok(5), Ok(-4)]
    );
    Ok(())
}

#[test]
fn the_new_transforms_keep_their_order() -> Result<(), Error> {
    let field = Fp32::with_root(17, 2)?;
    // The points 1, 16, 4 and 13, times 3.
    assert_eq!(ntt::owned::coset_fft(&field, &[0, 1, 0, 0], 3)?, [3, 14, 12, 5]);
    // x² modulo x² − 2, x² + 2, x² − 8 and x² + 8.
    assert_eq!(
        ntt::owned::partial_half_dft(&field, &[0, 0, 1, 0, 0, 0, 0, 0], 2)?,
        [2, 0, 15, 0, 8, 0, 9, 0]
    );
    Ok(())
}
