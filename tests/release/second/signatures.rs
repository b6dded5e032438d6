//! Every new function and method, in its signature. Compiling is the check: each list is generic, so
//! that a stricter bound fails too.
#![allow(dead_code)]

use overplace::{Backend, Error, PrimeField, Ring, Roots};

fn field<I: Copy + Into<i64>>() {
    use overplace_field::{Fp32, Fp64, NumRing, WordRing, Zn32, Zn64};
    let _: fn(u32, u32) -> Result<Fp32, Error> = Fp32::with_root;
    let _: fn(u32, u32, Backend) -> Result<Fp32, Error> = Fp32::with_root_and_backend;
    let _: fn(&Fp32, i64) -> u32 = Fp32::reduce_signed;
    let _: fn(&Fp32, u32) -> i64 = Fp32::centred;
    let _: fn(&Fp32, &mut [u32]) = Fp32::reduce_slice;
    let _: fn(&Fp32, &mut [u32], &[I]) -> Result<(), Error> = Fp32::reduce_signed_slice::<I>;
    let _: fn(&Fp32, &mut [i64], &[u32]) -> Result<(), Error> = Fp32::centred_slice;
    let _: fn(u64, u64) -> Result<Fp64, Error> = Fp64::with_root;
    let _: fn(u64, u64, Backend) -> Result<Fp64, Error> = Fp64::with_root_and_backend;
    let _: fn(&Fp64, i64) -> u64 = Fp64::reduce_signed;
    let _: fn(&Fp64, u64) -> i64 = Fp64::centred;
    let _: fn(&Fp64, &mut [u64]) = Fp64::reduce_slice;
    let _: fn(&Fp64, &mut [u64], &[I]) -> Result<(), Error> = Fp64::reduce_signed_slice::<I>;
    let _: fn(&Fp64, &mut [i64], &[u64]) -> Result<(), Error> = Fp64::centred_slice;
    let _: fn(u32) -> Result<Zn32, Error> = Zn32::new;
    let _: fn(u32, Backend) -> Result<Zn32, Error> = Zn32::with_backend;
    let _: fn(&Zn32) -> u32 = Zn32::modulus;
    let _: fn(&Zn32) -> Backend = Zn32::backend;
    let _: fn(&Zn32, u64) -> u32 = Zn32::reduce;
    let _: fn(&Zn32, i64) -> u32 = Zn32::reduce_signed;
    let _: fn(&Zn32, u32) -> i64 = Zn32::centred;
    let _: fn(&Zn32, &mut [u32]) = Zn32::reduce_slice;
    let _: fn(&Zn32, &mut [u32], &[I]) -> Result<(), Error> = Zn32::reduce_signed_slice::<I>;
    let _: fn(&Zn32, &mut [i64], &[u32]) -> Result<(), Error> = Zn32::centred_slice;
    let _: fn(u64) -> Result<Zn64, Error> = Zn64::new;
    let _: fn(u64, Backend) -> Result<Zn64, Error> = Zn64::with_backend;
    let _: fn(&Zn64) -> u64 = Zn64::modulus;
    let _: fn(&Zn64) -> Backend = Zn64::backend;
    let _: fn(&Zn64, u64) -> u64 = Zn64::reduce;
    let _: fn(&Zn64, i64) -> u64 = Zn64::reduce_signed;
    let _: fn(&Zn64, u64) -> i64 = Zn64::centred;
    let _: fn(&Zn64, &mut [u64]) = Zn64::reduce_slice;
    let _: fn(&Zn64, &mut [u64], &[I]) -> Result<(), Error> = Zn64::reduce_signed_slice::<I>;
    let _: fn(&Zn64, &mut [i64], &[u64]) -> Result<(), Error> = Zn64::centred_slice;
    let _: fn(WordRing<u32>, WordRing<u64>) -> (Zn32, Zn64) = |a, b| (a, b);
    let _: fn(NumRing<I>, fn(I, I) -> Option<I>) -> NumRing<I> = NumRing::<I>::with_exact_division;
    let _: fn(&Error) -> Option<(usize, usize)> = Error::pair;
}

fn ring<R: Ring>() {
    use overplace_ring::slices;
    let _: fn(&R, R::Elem) -> Option<R::Elem> = R::square_root;
    let _: fn(&R, &R) -> bool = R::is_same_ring;
    let _: fn(&R, usize) -> Option<R::Elem> = R::root_of_unity;
    let _: fn(&R, R::Elem, R::Elem) -> Option<R::Elem> = R::div_exact;
    let _: fn(&R) -> Option<&Roots<R::Elem>> = <R as overplace_ring::Ring>::roots;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem]) -> Result<(), Error> = slices::add::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = slices::add_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem]) -> Result<(), Error> = slices::sub::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = slices::sub_assign::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = slices::neg_assign::<R>;
    let _: fn(&R, &mut [R::Elem], R::Elem) -> Result<(), Error> = slices::scale_assign::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Option<usize>, Error> = slices::degree::<R>;
}

fn ntt<R: Ring>() {
    use overplace_ntt::*;
    let _: fn(&R, &mut [R::Elem], R::Elem) -> Result<(), Error> = coset_fft::<R>;
    let _: fn(&R, &mut [R::Elem], R::Elem) -> Result<(), Error> = inverse_coset_fft::<R>;
    let _: fn(&R, &mut [R::Elem], usize) -> Result<(), Error> = partial_half_dft::<R>;
    let _: fn(&R, &mut [R::Elem], usize) -> Result<(), Error> = inverse_partial_half_dft::<R>;
    let _: fn(&R, &[R::Elem], R::Elem) -> Result<Vec<R::Elem>, Error> = owned::coset_fft::<R>;
    let _: fn(&R, &[R::Elem], R::Elem) -> Result<Vec<R::Elem>, Error> = owned::inverse_coset_fft::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::partial_half_dft::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::inverse_partial_half_dft::<R>;
}

fn products<R: Ring>() {
    use overplace_inplace_mul::algorithms;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_arnold::<R>;
}

fn toeplitz() {
    use overplace_toeplitz::gf2::*;
    let _: fn(&mut [u64], &mut [u64], usize, &mut [u64]) -> Result<(), Error> = series_inverse;
    let _: fn(usize) -> usize = series_inverse_scratch_len;
    let _: fn(&[u64], usize) -> Result<Vec<u64>, Error> = owned::series_inverse;
    let _: fn(&Engine, &mut [u64], &mut [u64], usize, &mut [u64]) -> Result<(), Error> =
        with_engine::series_inverse;
    let _: fn(&Engine, usize) -> usize = with_engine::series_inverse_scratch_len;
}

fn remainder() {
    use overplace_remainder::gf2::*;
    let _: fn(&[u64]) -> Result<Modulus, Error> = Modulus::new;
    let _: fn(&Engine, &[u64]) -> Result<Modulus, Error> = Modulus::with_engine;
    let _: fn(&Modulus) -> usize = Modulus::degree;
    let _: fn(&mut Modulus, &mut [u64], &[u64]) -> Result<(), Error> = Modulus::rem;
    let _: fn(&mut Modulus, &mut [u64], &[u64], &[u64]) -> Result<(), Error> = Modulus::mul_mod;
    let _: fn(&mut Modulus, &mut [u64], &[u64], &[u64]) -> Result<(), Error> = Modulus::pow_mod;
}

fn series<R: Ring>() {
    use overplace_series::*;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = derivative::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = integral::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], R::Elem, &mut [R::Elem]) -> Result<(), Error> =
        taylor_shift::<R>;
    let _: fn(&R, usize) -> usize = taylor_shift_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = log::<R>;
    let _: fn(&R, usize) -> usize = log_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = exp::<R>;
    let _: fn(&R, usize) -> usize = exp_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> = sqrt::<R>;
    let _: fn(&R, usize) -> usize = sqrt_scratch_len::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::derivative::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::integral::<R>;
    let _: fn(&R, &[R::Elem], R::Elem) -> Result<Vec<R::Elem>, Error> = owned::taylor_shift::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::log::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::exp::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::sqrt::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::inverse_sqrt::<R>;
    let _: fn(&R, &[R::Elem], u64, usize) -> Result<Vec<R::Elem>, Error> = owned::pow::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::compose::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::revert::<R>;
}

fn gcd<R: Ring>() {
    use overplace_gcd::*;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> = gcd::<R>;
    let _: fn(&R, usize, usize) -> usize = gcd_scratch_len::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::gcd::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<(Vec<R::Elem>, Vec<R::Elem>, Vec<R::Elem>), Error> =
        owned::xgcd::<R>;
    let _: fn(
        &R,
        &[R::Elem],
        &[R::Elem],
        usize,
    ) -> Result<(Vec<R::Elem>, Vec<R::Elem>, Vec<R::Elem>), Error> = owned::half_gcd::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::inverse_mod::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<R::Elem, Error> = owned::resultant::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::min_recurrence::<R>;
    let _: fn(&mut [u64], &mut [u64], &mut [u64]) -> Result<usize, Error> = gf2::gcd;
    let _: fn(usize, usize) -> usize = gf2::gcd_scratch_len;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = gf2::owned::gcd;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = gf2::owned::inverse_mod;
    let _: fn(&gf2::Engine, &mut [u64], &mut [u64], &mut [u64]) -> Result<usize, Error> =
        gf2::with_engine::gcd;
    let _: fn(&gf2::Engine, usize, usize) -> usize = gf2::with_engine::gcd_scratch_len;
}

fn factor<R: PrimeField>() {
    use overplace_factor::*;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = roots::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<(Vec<R::Elem>, usize)>, Error> = square_free::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<(Vec<R::Elem>, usize)>, Error> = factor::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<bool, Error> = is_irreducible::<R>;
    let _: fn(&R, R::Elem, R::Elem) -> std::cmp::Ordering = R::compare;
    let _: fn(&R) -> Vec<u64> = |field| field.prime().as_ref().to_vec();
}

fn composition<R: Ring>() {
    use overplace_factor::*;
    let _: fn(&R, &[R::Elem], &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = compose_mod::<R>;
}

fn poly<'r, R: Ring + 'r>() {
    use overplace::Poly;
    let _: fn(&'r R, Vec<R::Elem>) -> Result<Poly<'r, R>, Error> = Poly::new;
    let _: fn(&'r R, &[i64]) -> Poly<'r, R> = Poly::from_signed;
    let _: fn(&'r R) -> Poly<'r, R> = Poly::zero;
    let _: fn(&'r R) -> Poly<'r, R> = Poly::one;
    let _: fn(&'r R) -> Poly<'r, R> = Poly::x;
    let _: fn(&'r R, R::Elem) -> Result<Poly<'r, R>, Error> = Poly::constant;
    let _: fn(&Poly<'r, R>) -> &'r R = Poly::ring;
    let _: for<'a> fn(&'a Poly<'r, R>) -> &'a [R::Elem] = Poly::coeffs;
    let _: fn(Poly<'r, R>) -> Vec<R::Elem> = Poly::into_coeffs;
    let _: fn(&Poly<'r, R>, usize) -> R::Elem = Poly::coeff;
    let _: fn(&Poly<'r, R>) -> Option<usize> = Poly::degree;
    let _: fn(&Poly<'r, R>) -> bool = Poly::is_zero;
    let _: fn(&mut Poly<'r, R>, usize) = Poly::truncate;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::try_add;
    let _: fn(&mut Poly<'r, R>, &Poly<R>) -> Result<(), Error> = Poly::try_add_assign;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::try_sub;
    let _: fn(&mut Poly<'r, R>, &Poly<R>) -> Result<(), Error> = Poly::try_sub_assign;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::try_mul;
    let _: fn(&mut Poly<'r, R>, &Poly<R>) -> Result<(), Error> = Poly::try_mul_assign;
    let _: fn(&Poly<'r, R>, R::Elem) -> Result<Poly<'r, R>, Error> = Poly::try_scale;
    let _: fn(&mut Poly<'r, R>, R::Elem) -> Result<(), Error> = Poly::try_scale_assign;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<(Poly<'r, R>, Poly<'r, R>), Error> = Poly::div_rem;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::try_div;
    let _: fn(&mut Poly<'r, R>, &Poly<R>) -> Result<(), Error> = Poly::try_div_assign;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::try_rem;
    let _: fn(&mut Poly<'r, R>, &Poly<R>) -> Result<(), Error> = Poly::try_rem_assign;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::div_exact_checked;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::try_shl;
    let _: fn(&mut Poly<'r, R>, usize) -> Result<(), Error> = Poly::try_shl_assign;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::try_shr;
    let _: fn(&Poly<'r, R>, R::Elem) -> Result<R::Elem, Error> = Poly::evaluate;
    let _: fn(&Poly<'r, R>, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = Poly::evaluate_many;
    let _: fn(&'r R, &[R::Elem], &[R::Elem]) -> Result<Poly<'r, R>, Error> = Poly::interpolate;
    let _: fn(&'r R, &[R::Elem]) -> Result<Poly<'r, R>, Error> = Poly::from_roots;
    let _: fn(&Poly<'r, R>) -> Result<Poly<'r, R>, Error> = Poly::monic;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::gcd;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<(Poly<'r, R>, Poly<'r, R>, Poly<'r, R>), Error> = Poly::xgcd;
    let _: fn(&Poly<'r, R>, &Poly<R>, usize) -> Result<(Poly<'r, R>, Poly<'r, R>, Poly<'r, R>), Error> =
        Poly::half_gcd;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<R::Elem, Error> = Poly::resultant;
    let _: fn(&'r R, &[R::Elem]) -> Result<Poly<'r, R>, Error> = Poly::min_recurrence;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::inverse_mod;
    let _: fn(&Poly<'r, R>, &[u64], &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::pow_mod;
    let _: fn(&Poly<'r, R>, &Poly<R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::compose_mod;
    let _: fn(&Poly<'r, R>, u64) -> Result<Poly<'r, R>, Error> = Poly::pow;
    let _: fn(&Poly<'r, R>, &Poly<R>) -> Result<Poly<'r, R>, Error> = Poly::compose;
    let _: fn(&Poly<'r, R>, R::Elem) -> Result<Poly<'r, R>, Error> = Poly::taylor_shift;
    let _: fn(&Poly<'r, R>) -> Result<Poly<'r, R>, Error> = Poly::derivative;
    let _: fn(&Poly<'r, R>) -> Result<Poly<'r, R>, Error> = Poly::integral;
    let _: fn(&Poly<'r, R>, &Poly<R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_mul;
    let _: fn(&Poly<'r, R>, &Poly<R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_div;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_inverse;
    let _: fn(&Poly<'r, R>, u64, usize) -> Result<Poly<'r, R>, Error> = Poly::series_pow;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_log;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_exp;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_sqrt;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_inverse_sqrt;
    let _: fn(&Poly<'r, R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_revert;
    let _: fn(&Poly<'r, R>, &Poly<R>, usize) -> Result<Poly<'r, R>, Error> = Poly::series_compose;
}

fn poly_over_a_field<'r, R: PrimeField + 'r>() {
    use overplace::Poly;
    let _: fn(&Poly<'r, R>) -> Result<Vec<R::Elem>, Error> = Poly::roots;
    let _: fn(&Poly<'r, R>) -> Result<Vec<(Poly<'r, R>, usize)>, Error> = Poly::factor;
    let _: fn(&Poly<'r, R>) -> Result<Vec<(Poly<'r, R>, usize)>, Error> = Poly::square_free;
    let _: fn(&Poly<'r, R>) -> Result<bool, Error> = Poly::is_irreducible;
}

fn gf2_poly() {
    use overplace::Gf2Poly;
    let _: fn(Vec<u64>) -> Gf2Poly = Gf2Poly::new;
    let _: fn(&[usize]) -> Result<Gf2Poly, Error> = Gf2Poly::from_exponents;
    let _: fn() -> Gf2Poly = Gf2Poly::zero;
    let _: fn() -> Gf2Poly = Gf2Poly::one;
    let _: fn() -> Gf2Poly = Gf2Poly::x;
    let _: for<'a> fn(&'a Gf2Poly) -> &'a [u64] = Gf2Poly::words;
    let _: fn(Gf2Poly) -> Vec<u64> = Gf2Poly::into_words;
    let _: fn(&Gf2Poly, usize) -> bool = Gf2Poly::coeff;
    let _: fn(&Gf2Poly) -> Option<usize> = Gf2Poly::degree;
    let _: fn(&Gf2Poly) -> bool = Gf2Poly::is_zero;
    let _: fn(&mut Gf2Poly, usize) = Gf2Poly::truncate;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::try_add;
    let _: fn(&mut Gf2Poly, &Gf2Poly) -> Result<(), Error> = Gf2Poly::try_add_assign;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::try_sub;
    let _: fn(&mut Gf2Poly, &Gf2Poly) -> Result<(), Error> = Gf2Poly::try_sub_assign;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::try_mul;
    let _: fn(&mut Gf2Poly, &Gf2Poly) -> Result<(), Error> = Gf2Poly::try_mul_assign;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<(Gf2Poly, Gf2Poly), Error> = Gf2Poly::div_rem;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::try_div;
    let _: fn(&mut Gf2Poly, &Gf2Poly) -> Result<(), Error> = Gf2Poly::try_div_assign;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::try_rem;
    let _: fn(&mut Gf2Poly, &Gf2Poly) -> Result<(), Error> = Gf2Poly::try_rem_assign;
    let _: fn(&Gf2Poly, usize) -> Result<Gf2Poly, Error> = Gf2Poly::try_shl;
    let _: fn(&mut Gf2Poly, usize) -> Result<(), Error> = Gf2Poly::try_shl_assign;
    let _: fn(&Gf2Poly, usize) -> Result<Gf2Poly, Error> = Gf2Poly::try_shr;
    let _: fn(&Gf2Poly, bool) -> bool = Gf2Poly::evaluate;
    let _: fn(&Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::derivative;
    let _: fn(&Gf2Poly, u64) -> Result<Gf2Poly, Error> = Gf2Poly::pow;
    let _: fn(&Gf2Poly, &Gf2Poly, usize) -> Result<Gf2Poly, Error> = Gf2Poly::series_mul;
    let _: fn(&Gf2Poly, usize) -> Result<Gf2Poly, Error> = Gf2Poly::series_inverse;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::gcd;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<(Gf2Poly, Gf2Poly, Gf2Poly), Error> = Gf2Poly::xgcd;
    let _: fn(&Gf2Poly, &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::inverse_mod;
    let _: fn(&Gf2Poly, &[u64], &Gf2Poly) -> Result<Gf2Poly, Error> = Gf2Poly::pow_mod;
    let _: fn(&Gf2Poly) -> Result<bool, Error> = Gf2Poly::is_irreducible;
    let _: fn(&Gf2Poly) -> Result<Vec<(Gf2Poly, usize)>, Error> = Gf2Poly::factor;
    let _: fn(&Gf2Poly) -> Result<Vec<(Gf2Poly, usize)>, Error> = Gf2Poly::square_free;
    let _: fn(&Gf2Poly) -> Vec<usize> = |a| a.exponents().rev().collect();
}
