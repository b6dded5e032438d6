//! ntt.

use overplace_ntt::*;
use overplace_testkit::oracle;

use crate::harness::*;

type Point<R> = fn(&R, usize, usize) -> Result<<R as Ring>::Elem, Error>;

fn values<R: Ring>(r: &R, a: &[R::Elem], point: Point<R>) -> Option<Poly<R>> {
    (0..a.len()).map(|i| Some(oracle::evaluate(r, a, point(r, a.len(), i).ok()?))).collect()
}

/// Replaces the result of an inverse by its values, which must be the input.
fn checked<R: Ring>(r: &R, c: &mut [R::Elem], point: Point<R>) {
    c.copy_from_slice(&values(r, c, point).unwrap());
}

/// Returns `a(shift·x)`.
fn dilated<R: Ring>(r: &R, a: &[R::Elem], shift: R::Elem) -> Poly<R> {
    (0..).zip(a).map(|(degree, &x)| r.mul(x, r.pow(shift, degree))).collect()
}

fn checked_on_coset<R: Ring>(r: &R, c: &mut [R::Elem], shift: R::Elem) {
    c.copy_from_slice(&dilated(r, c, shift));
    checked(r, c, fft_point);
}

/// Returns the residues modulo `x^block − ω`, where the block is `n mod 9`.
fn residues<R: Ring>(r: &R, a: &[R::Elem], n: usize) -> Option<Poly<R>> {
    let block = Some(n % 9).filter(|block| block.is_power_of_two() && a.len().max(1).is_power_of_two())?;
    let term = |i: usize| {
        let terms: Poly<R> = a[i % block..].iter().copied().step_by(block).collect();
        Some(oracle::evaluate(r, &terms, half_dft_point(r, terms.len(), i / block).ok()?))
    };
    (0..a.len()).map(term).collect()
}

macro_rules! transforms {
    ($($forward:ident $inverse:ident $point:ident;)+) => {
        rows! { (r, c, a, b, s, f, n) $(
            "c": $forward(r, c), owned::$forward(r, c).map(|x| c.copy_from_slice(&x)) => values(r, c, $point);
            "c": $inverse(r, c).map(|()| checked(r, c, $point)),
                owned::$inverse(r, c).map(|x| c.copy_from_slice(&x)).map(|()| checked(r, c, $point))
                => values(r, c, $point).map(|_| c.to_vec());
        )+
            "cf": coset_fft(r, c, f), owned::coset_fft(r, c, f).map(|x| c.copy_from_slice(&x)) => values(r, &dilated(r, c, f), fft_point);
            "cf": inverse_coset_fft(r, c, f).map(|()| checked_on_coset(r, c, f)),
                owned::inverse_coset_fft(r, c, f).map(|x| c.copy_from_slice(&x)).map(|()| checked_on_coset(r, c, f))
                => values(r, c, fft_point).filter(|_| c.len() <= 1 || r.inv(f).is_some()).map(|_| c.to_vec());
            "c": partial_half_dft(r, c, n % 9), owned::partial_half_dft(r, c, n % 9).map(|x| c.copy_from_slice(&x)) => residues(r, c, n);
            "c": inverse_partial_half_dft(r, c, n % 9).map(|()| c.copy_from_slice(&residues(r, c, n).unwrap())),
                owned::inverse_partial_half_dft(r, c, n % 9).map(|x| c.copy_from_slice(&residues(r, &x, n).unwrap()))
                => residues(r, c, n).map(|_| c.to_vec());
            "": bit_reverse(&mut a.to_vec()).map(|()| c.fill(f)) => (a.len() <= 1 || a.len().is_power_of_two()).then(|| vec![f; c.len()]);
        }
    };
}

fn table<R: Ring>() -> Vec<Row<R>> {
    transforms! {
        fft inverse_fft fft_point;
        half_dft inverse_half_dft half_dft_point;
        tft inverse_tft tft_point;
        dft inverse_dft dft_point;
    }
}

over_rings!(table, 130);
