//! The new calls, by their types.
#![allow(dead_code)]

use std::iter::{Product, Sum};
use std::ops::*;
use std::sync::Arc;

use overplace::inplace_mul::Spectra;
use overplace::*;

type Outcome<T = ()> = Result<T, Error>;

fn slices<'r, R: Ring<Elem = E> + 'r, E>() {
    let _: fn(&R, &mut [E], &[E]) -> Outcome = slices::mul_pointwise_assign;
    let _: fn(&R, &mut [E], &[E], &[E]) -> Outcome = slices::mul_pointwise_acc;
    let _: fn(&R, &mut [E]) -> Outcome = slices::inv_pointwise_assign;
    let _: [fn(&R, &mut [E], usize) -> Outcome; 2] = [ntt::fft_columns, ntt::inverse_fft_columns];
    let _: [fn(&R, &mut [E], usize, E) -> Outcome; 2] =
        [ntt::coset_fft_columns, ntt::inverse_coset_fft_columns];
    let _: fn(&R, &mut [E], usize, usize, E) -> Outcome = ntt::extend_columns;
    let _: fn(&R, &mut [E], &[E], &[E], usize) -> Outcome = ntt::partial_mul_acc;
    let _: [fn(&'r R, usize, usize) -> Outcome<Spectra<'r, R>>; 3] =
        [Spectra::negacyclic, Spectra::cyclic, Spectra::full];
    let _: fn(&Spectra<'r, R>) -> usize = Spectra::spectrum_len;
    let _: fn(&Spectra<'r, R>, &mut [E], &[E]) -> Outcome = Spectra::forward;
    let _: fn(&Spectra<'r, R>, &mut [E], &[E], &[E]) -> Outcome = Spectra::mul_acc;
    let _: fn(&Spectra<'r, R>, &mut [E], &mut [E]) -> Outcome = Spectra::inverse;
    let _: fn(&R, &[E], &[E]) -> Outcome<Vec<E>> = inplace_mul::owned::checked_mul;
    let _: fn(&R, &[E]) -> Outcome<E> = gcd::owned::discriminant;
    let _: [fn(&R, &[E]) -> Outcome<Vec<E>>; 2] = [series::owned::sqrt_exact, series::owned::from_power_sums];
    let _: fn(&R, &[E], usize) -> Outcome<Vec<E>> = series::owned::power_sums;
    let _: fn(&R, &[E], E, E, usize) -> Outcome<Vec<E>> = multipoint::owned::evaluate_geometric;
    let _: fn(&R, E, E, &[E]) -> Outcome<Vec<E>> = multipoint::owned::interpolate_geometric;
    let _: fn(&R, &[E], &[E]) -> Outcome<Vec<E>> = factor::min_poly_mod;
    let _: [fn(&R, &[E], &[E]) -> Outcome<E>; 2] = [factor::trace_mod, factor::norm_mod];
}

fn fields<R: FiniteField<Elem = E>, Z: FiniteRing, E>() {
    let _: fn(&Z, &[Z::Elem]) -> Outcome<Vec<Z::Elem>> = factor::roots;
    let _: fn(&R, &[E]) -> Outcome<Vec<(E, usize)>> = factor::roots_with_multiplicities;
    let _: fn(&R, &[E]) -> Outcome<bool> = factor::is_primitive;
    let _: fn(&R, &[E], &[&[u64]]) -> Outcome<bool> = factor::is_primitive_with;
    let _: fn(&R, usize) -> Outcome<Vec<E>> = factor::find_irreducible;
    let _: fn(&R, usize, &[&[u64]]) -> Outcome<Vec<E>> = factor::find_primitive;
    let _: fn(Fp32, &[u32]) -> Outcome<Extension<Fp32, 4>> = Extension::new;
    let _: fn(Fp64) -> Outcome<Extension<Fp64, 2>> = Extension::over;
    let _: (fn(u128) -> Outcome<Binary8>, fn(u128) -> Outcome<Binary16>) = (Binary8::new, Binary16::new);
    let _: (fn(usize) -> Outcome<Binary32>, fn(u128) -> Outcome<Binary64>) =
        (Binary32::of_degree, Binary64::new);
}

fn with_constants<P, E>()
where
    P: Add<E, Output = P> + Sub<E, Output = P> + Mul<E, Output = P> + Div<E, Output = P> + Rem<E, Output = P>,
    P: AddAssign<E> + SubAssign<E> + DivAssign<E> + RemAssign<E> + Sum + Product,
    P: for<'a> Sum<&'a P> + for<'a> Product<&'a P>,
    E: Add<P, Output = P> + Sub<P, Output = P> + Mul<P, Output = P> + Div<P, Output = P> + Rem<P, Output = P>,
{
}

macro_rules! polynomials {
    ($poly:ty, $ring:ty) => {
        let _: fn($ring, Vec<u32>) -> Outcome<$poly> = <$poly>::new;
        let _: fn($ring, &str) -> Outcome<$poly> = <$poly>::parse;
        let _: fn($ring, u32, usize) -> Outcome<$poly> = <$poly>::monomial;
        let _: fn($ring, &[u32]) -> Outcome<$poly> = <$poly>::from_power_sums;
        let _: fn($ring, u32, u32, &[u32]) -> Outcome<$poly> = <$poly>::interpolate_geometric;
        let _: [fn($ring, Vec<$poly>) -> Outcome<$poly>; 2] = [<$poly>::try_sum, <$poly>::try_product];
        let _: fn(&$poly) -> u32 = <$poly>::leading_coeff;
        let _: fn(&$poly) -> usize = <$poly>::deflation;
        let _: fn(&$poly) -> Outcome<u32> = <$poly>::discriminant;
        let _: fn(&$poly) -> Outcome<bool> = <$poly>::is_primitive;
        let _: fn(&$poly) -> Outcome<Vec<(u32, usize)>> = <$poly>::roots_with_multiplicities;
        let _: fn(&mut $poly, usize, u32) -> Outcome = <$poly>::set_coeff;
        let _: [fn(&$poly) -> Outcome<$poly>; 2] = [<$poly>::reverse, <$poly>::sqrt];
        let _: [fn(&$poly, usize) -> Outcome<$poly>; 3] =
            [<$poly>::reverse_first, <$poly>::inflate, <$poly>::deflate];
        let _: fn(&$poly, usize) -> Outcome<Vec<u32>> = <$poly>::power_sums;
        let _: fn(&$poly, u32) -> Outcome<$poly> = <$poly>::try_div_constant;
        let _: fn(&$poly, u32, u32, usize) -> Outcome<Vec<u32>> = <$poly>::evaluate_geometric;
        let _: fn(&$poly, &$poly) -> Outcome<$poly> = <$poly>::checked_mul;
        let _: fn(&$poly, &$poly) -> Outcome<($poly, usize)> = <$poly>::remove;
        let _ = |a: &$poly| a.display_in("t").to_string();
        with_constants::<$poly, u32>();
    };
}

fn everyday<'r>(_: &'r Fp32) {
    polynomials!(Poly<'r, Fp32>, &'r Fp32);
    polynomials!(ArcPoly<Fp32>, Arc<Fp32>);
    let _: fn(&ArcPoly<Fp32>) -> &Arc<Fp32> = ArcPoly::ring;
    let _: fn(&ArcPoly<Fp32>) -> Poly<Fp32> = ArcPoly::to_poly;
    let _: fn(Arc<Fp32>, Poly<Fp32>) -> Outcome<ArcPoly<Fp32>> = ArcPoly::from_poly;
    with_constants::<Gf2Poly, bool>();
    let _: [fn(&str) -> Outcome<Gf2Poly>; 2] = [Gf2Poly::from_hex, str::parse];
    let _: fn(&Gf2Poly, &'r Fp32) -> Outcome<Poly<'r, Fp32>> = Gf2Poly::to_poly;
    let _ = |a: &Poly<Fp32>| -> Outcome<Gf2Poly> { a.try_into() };
    let _ = |n: usize| {
        [
            Error::BadText { offset: n, line: n, column: n, fault: TextFault::Unknown },
            Error::TooManyRoots { count: 0, limit: n },
        ]
    };
}
