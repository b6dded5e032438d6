//! Every function and method, in its signature. Compiling is the check: each list is generic, so
//! that a stricter bound fails too.
#![allow(clippy::type_complexity, dead_code)]

use overplace_field::Ring;

fn field<R: Ring, T>() {
    use overplace_field::*;
    let _: fn() -> Backend = Backend::detect;
    let _: fn(Backend) -> bool = Backend::is_available;
    let _: fn() -> F2 = F2::new;
    let _: fn(Backend) -> Result<F2, Error> = F2::with_backend;
    let _: fn(&F2) -> Backend = F2::backend;
    let _: fn() -> F2_60 = F2_60::new;
    let _: fn(Backend) -> Result<F2_60, Error> = F2_60::with_backend;
    let _: fn(&F2_60) -> Backend = F2_60::backend;
    let _: fn(u32) -> Result<Fp32, Error> = Fp32::new;
    let _: fn(u32, Backend) -> Result<Fp32, Error> = Fp32::with_backend;
    let _: fn(&Fp32) -> u32 = Fp32::modulus;
    let _: fn(&Fp32) -> Backend = Fp32::backend;
    let _: fn(&Fp32, u64) -> u32 = Fp32::reduce;
    let _: fn(u64) -> Result<Fp64, Error> = Fp64::new;
    let _: fn(u64, Backend) -> Result<Fp64, Error> = Fp64::with_backend;
    let _: fn(&Fp64) -> u64 = Fp64::modulus;
    let _: fn(&Fp64) -> Backend = Fp64::backend;
    let _: fn(&Fp64, u64) -> u64 = Fp64::reduce;
    let _: fn() -> NumRing<T> = NumRing::<T>::new;
    let _: fn(Backend) -> Result<NumRing<T>, Error> = NumRing::<T>::with_backend;
    let _: fn(NumRing<T>, fn(T) -> Option<T>) -> NumRing<T> = NumRing::<T>::with_inverse;
    let _: fn(&NumRing<T>) -> Backend = NumRing::<T>::backend;
    let _: fn(&R) -> R::Elem = <R as Ring>::zero;
    let _: fn(&R) -> R::Elem = <R as Ring>::one;
    let _: fn(&R, R::Elem, R::Elem) -> R::Elem = <R as Ring>::add;
    let _: fn(&R, R::Elem, R::Elem) -> R::Elem = <R as Ring>::sub;
    let _: fn(&R, R::Elem, R::Elem) -> R::Elem = <R as Ring>::mul;
    let _: fn(&R, R::Elem) -> Option<R::Elem> = <R as Ring>::inv;
    let _: fn(&R, R::Elem) -> R::Elem = <R as Ring>::neg;
    let _: fn(&R, R::Elem, u64) -> R::Elem = <R as Ring>::pow;
    let _: fn(&R, &'static str, &[R::Elem]) -> Result<(), Error> = <R as Ring>::check;
    let _: fn(&R) -> Option<&Roots<R::Elem>> = <R as Ring>::roots;
    let _: fn(&R, R::Elem, u32) -> Result<Roots<R::Elem>, Error> = Roots::<R::Elem>::new::<R>;
    let _: fn(&Roots<R::Elem>) -> u32 = Roots::<R::Elem>::two_adicity;
    let _: fn(&Roots<R::Elem>, u32) -> Option<R::Elem> = Roots::<R::Elem>::of_log_order;
}

fn ntt<R: Ring, T>() {
    use overplace_ntt::*;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::fft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::inverse_fft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::half_dft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::inverse_half_dft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::tft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::inverse_tft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::dft::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::inverse_dft::<R>;
    let _: fn(&mut [T]) -> Result<(), Error> = bit_reverse::<T>;
    let _: fn(&R, usize, usize) -> Result<R::Elem, Error> = dft_point::<R>;
    let _: fn(&R, usize, usize) -> Result<R::Elem, Error> = fft_point::<R>;
    let _: fn(&R, usize, usize) -> Result<R::Elem, Error> = half_dft_point::<R>;
    let _: fn(&R, usize, usize) -> Result<R::Elem, Error> = tft_point::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = dft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = fft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = half_dft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = inverse_dft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = inverse_fft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = inverse_half_dft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = inverse_tft::<R>;
    let _: fn(&R, &mut [R::Elem]) -> Result<(), Error> = tft::<R>;
}

fn gf2x() {
    use overplace_gf2x::*;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = owned::mul;
    let _: fn(&[u64]) -> Result<Vec<u64>, Error> = owned::square;
    let _: fn(&[u64], &[u64], usize) -> Result<Vec<u64>, Error> = owned::mul_cyclic;
    let _: fn(&[u64], &[u64], MatrixShape) -> Result<Vec<u64>, Error> = owned::matrix_mul;
    let _: fn(&[u64]) -> usize = bit_len;
    let _: fn() -> Engine = Engine::new;
    let _: fn(Backend) -> Result<Engine, Error> = Engine::with_backend;
    let _: fn(&Engine) -> Backend = Engine::backend;
    let _: fn(&Engine, usize) -> Result<Frobenius, Error> = Engine::frobenius;
    let _: fn(&Engine, MatrixShape) -> usize = Engine::matrix_mul_scratch_len;
    let _: fn(&Engine, &mut [u64], &[u64], &[u64], MatrixShape, &mut [u64]) -> Result<(), Error> =
        Engine::matrix_mul;
    let _: fn(&Engine, &mut [u64], &[u64], &[u64], &mut [u64]) -> Result<(), Error> = Engine::mul;
    let _: fn(&Engine, usize, usize) -> usize = Engine::mul_scratch_len;
    let _: fn(&Engine, &mut [u64], &[u64]) -> Result<(), Error> = Engine::square;
    let _: fn(&Engine, &mut [u64], &[u64], &[u64], usize, &mut [u64]) -> Result<(), Error> =
        Engine::mul_cyclic;
    let _: fn(&Engine, usize) -> usize = Engine::mul_cyclic_scratch_len;
    let _: fn(&Engine, &[u64], usize) -> Result<Transformed, Error> = Engine::transformed;
    let _: fn(&Engine, &mut [u64; 64]) = Engine::transpose_64x64;
    let _: fn(&Engine, &mut [u64; 256], &[[u64; 4]; 64]) = Engine::transpose_256x64;
    let _: fn(&Engine, &mut [u64], &[u64], usize, usize) -> Result<(), Error> = Engine::transpose;
    let _: fn(usize) -> Result<Frobenius, Error> = Frobenius::new;
    let _: fn(usize) -> Result<Frobenius, Error> = Frobenius::for_words;
    let _: fn(&Frobenius) -> usize = Frobenius::points;
    let _: fn(&Frobenius, &mut [u64], &[u64]) -> Result<(), Error> = Frobenius::encode;
    let _: fn(&Frobenius, &mut [u64], &mut [u64]) -> Result<(), Error> = Frobenius::decode;
    let _: fn(&Frobenius, &mut [u64], &[u64]) -> Result<(), Error> = Frobenius::forward;
    let _: fn(&Frobenius, &mut [u64], &mut [u64]) -> Result<(), Error> = Frobenius::backward;
    let _: fn(&mut [u64], &[u64], &[u64], MatrixShape, &mut [u64]) -> Result<(), Error> = matrix_mul;
    let _: fn(MatrixShape) -> usize = matrix_mul_scratch_len;
    let _: fn(&mut [u64], &[u64], &[u64], &mut [u64]) -> Result<(), Error> = mul;
    let _: fn(&mut [u64], &[u64], &[u64], usize, &mut [u64]) -> Result<(), Error> = mul_cyclic;
    let _: fn(usize) -> usize = mul_cyclic_scratch_len;
    let _: fn(usize, usize) -> usize = mul_scratch_len;
    let _: fn(&mut [u64], &[u64]) -> Result<(), Error> = square;
    let _: fn(&[u64], usize) -> Result<Transformed, Error> = Transformed::new;
    let _: fn(&Transformed) -> usize = Transformed::scratch_len;
    let _: fn(&Transformed, &mut [u64], &[u64], &mut [u64]) -> Result<(), Error> = Transformed::mul;
    let _: fn(&mut [u64], &[u64], usize, usize) -> Result<(), Error> = transpose;
    let _: fn(u64) -> u64 = transpose_8x8;
    let _: fn(&mut [u64; 64]) = transpose_64x64;
    let _: fn(&mut [u64; 256], &[[u64; 4]; 64]) = transpose_256x64;
}

fn inplace_mul<R: Ring>() {
    use overplace_inplace_mul::gf2::Engine;
    use overplace_inplace_mul::*;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_acc_schoolbook::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_acc_karatsuba::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        R::Elem,
        &mut [R::Elem],
    ) -> Result<(), Error> = algorithms::convolution_acc_three_products::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::cyclic_convolution_acc::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        R::Elem,
        &mut [R::Elem],
    ) -> Result<(), Error> = algorithms::convolution_acc_four_products::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_low_acc_two_convolutions::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_low_acc_three_blocks::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        R::Elem,
        &mut [R::Elem],
    ) -> Result<(), Error> = algorithms::convolution_acc_by_cases::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_acc_transform::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_low_acc_mulders::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_high_acc_mulders::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_transposed_acc_schoolbook::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_transposed_acc_karatsuba::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_transposed_acc_transform::<R>;
    let _: fn(&[u64], &[u64], usize) -> Result<Vec<u64>, Error> = gf2::owned::mul_low;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::mul_acc;
    let _: fn(&Engine, &mut [u64], &[u64], &[u64], usize, &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::mul_low;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64], usize, &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::mul_low_acc;
    let _: fn(&Engine, usize) -> usize = gf2::with_engine::mul_low_scratch_len;
    let _: fn(&mut [u64], &mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> = gf2::mul_acc;
    let _: fn(&mut [u64], &[u64], &[u64], usize, &mut [u64]) -> Result<(), Error> = gf2::mul_low;
    let _: fn(&mut [u64], &mut [u64], &mut [u64], usize, &mut [u64]) -> Result<(), Error> = gf2::mul_low_acc;
    let _: fn(usize) -> usize = gf2::mul_low_scratch_len;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::mul::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::square::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::mul_low::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize, usize) -> Result<Vec<R::Elem>, Error> =
        owned::mul_middle::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], R::Elem, usize) -> Result<Vec<R::Elem>, Error> =
        owned::convolution::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        R::Elem,
        &mut [R::Elem],
    ) -> Result<(), Error> = convolution_acc::<R>;
    let _: fn(&R, usize) -> usize = convolution_acc_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> = mul::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_acc::<R>;
    let _: fn(&R, usize, usize) -> usize = mul_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> = square::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = square_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_high::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_high_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> = mul_low::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_low_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], usize, &mut [R::Elem]) -> Result<(), Error> =
        mul_middle::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        usize,
        &mut [R::Elem],
    ) -> Result<(), Error> = mul_middle_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_transposed_acc::<R>;
    let _: fn(&mut [u64], &[u64], &[u64], &mut [u64]) -> Result<(), Error> = gf2::mul;
    let _: fn(usize, usize) -> usize = gf2::mul_scratch_len;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = gf2::owned::mul;
}

fn toeplitz<R: Ring>() {
    use overplace_toeplitz::gf2::Engine;
    use overplace_toeplitz::*;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        algorithms::upper_mul_assign_by_terms::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = algorithms::upper_solve_by_terms::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_acc_by_triangles::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::mul_acc_by_squares::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::series_inverse_by_short_products::<R>;
    let _: fn(&[u64], &[u64], usize, usize) -> Result<Vec<u64>, Error> = gf2::owned::mul;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64], usize, usize, &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::mul_acc;
    let _: fn(&Engine, usize, usize) -> usize = gf2::with_engine::mul_acc_scratch_len;
    let _: fn(&mut [u64], &mut [u64], &mut [u64], usize, usize, &mut [u64]) -> Result<(), Error> =
        gf2::mul_acc;
    let _: fn(usize, usize) -> usize = gf2::mul_acc_scratch_len;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::mul::<R>;
    let _: fn(&R, &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::series_inverse::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> = owned::series_div::<R>;
    let _: fn(
        &R,
        &mut [R::Elem],
        &mut [R::Elem],
        &mut [R::Elem],
        R::Elem,
        &mut [R::Elem],
    ) -> Result<(), Error> = circulant_mul_acc::<R>;
    let _: fn(&R, usize) -> usize = circulant_mul_acc_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        lower_mul_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        mul_acc::<R>;
    let _: fn(&R, usize, usize) -> usize = mul_acc_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        upper_mul_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        lower_mul_assign::<R>;
    let _: fn(&R, usize) -> usize = lower_mul_assign_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = lower_solve::<R>;
    let _: fn(&R, usize) -> usize = lower_solve_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        series_div::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = series_inverse::<R>;
    let _: fn(&R, usize) -> usize = series_inverse_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        upper_mul_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = upper_solve::<R>;
}

fn remainder<'a, R: Ring + 'a>() {
    use overplace_remainder::gf2::Engine;
    use overplace_remainder::*;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem]) -> Result<(), Error> =
        algorithms::rem_by_terms::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::rem_by_blocks::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::rem_by_halving::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> =
        algorithms::div_rem_assign_by_halving::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::rem_acc_by_halving::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> =
        algorithms::div_rem_assign_recursive::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> =
        algorithms::div_assign_short::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        algorithms::div_exact_short::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        algorithms::div_rem_transposed_by_terms::<R>;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = gf2::owned::rem;
    let _: fn(&[u64], &[u64]) -> Result<(Vec<u64>, Vec<u64>), Error> = gf2::owned::div_rem;
    let _: fn(&[u64], &[u64]) -> Result<Vec<u64>, Error> = gf2::owned::pow_x;
    let _: fn(&Engine, &mut [u64], &[u64], &mut [u64], &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::rem;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::rem_acc;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64]) -> Result<usize, Error> =
        gf2::with_engine::div_rem_assign;
    let _: fn(&Engine, &mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::undo_div_rem_assign;
    let _: fn(&Engine, usize, usize) -> usize = gf2::with_engine::rem_scratch_len;
    let _: fn(&Engine, &mut [u64], &[u64], &mut [u64], &mut [u64]) -> Result<(), Error> =
        gf2::with_engine::pow_x;
    let _: fn(&Engine, usize) -> usize = gf2::with_engine::pow_x_scratch_len;
    let _: fn(&mut [u64], &[u64], &mut [u64], &mut [u64]) -> Result<(), Error> = gf2::rem;
    let _: fn(&mut [u64], &mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> = gf2::rem_acc;
    let _: fn(&mut [u64], &mut [u64], &mut [u64]) -> Result<usize, Error> = gf2::div_rem_assign;
    let _: fn(&mut [u64], &mut [u64], &mut [u64]) -> Result<(), Error> = gf2::undo_div_rem_assign;
    let _: fn(usize, usize) -> usize = gf2::rem_scratch_len;
    let _: fn(&mut [u64], &[u64], &mut [u64], &mut [u64]) -> Result<(), Error> = gf2::pow_x;
    let _: fn(usize) -> usize = gf2::pow_x_scratch_len;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::rem::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::div::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<(Vec<R::Elem>, Vec<R::Elem>), Error> =
        owned::div_rem::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::div_exact_checked::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem], usize) -> Result<Vec<R::Elem>, Error> =
        owned::extend_recurrence::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[(usize, R::Elem)]) -> Result<(), Error> = sparse::rem::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &[(usize, R::Elem)]) -> Result<(), Error> =
        sparse::rem_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &[(usize, R::Elem)]) -> Result<usize, Error> = sparse::div_rem_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &[(usize, R::Elem)]) -> Result<(), Error> =
        sparse::undo_div_rem_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &[(usize, R::Elem)]) -> Result<usize, Error> = sparse::rem_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> =
        div_rem_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = rem::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        rem_acc::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<usize, Error> = rem_assign::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        rem_readonly::<R>;
    let _: fn(&R, usize, usize) -> usize = rem_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        undo_div_rem_assign::<R>;
    let _: fn(&'a R, &[R::Elem]) -> Result<Modulus<'a, R>, Error> = Modulus::<'a, R>::new;
    let _: fn(&Modulus<'a, R>) -> usize = Modulus::<'a, R>::degree;
    let _: fn(&mut Modulus<'a, R>, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> = Modulus::<'a, R>::rem;
    let _: fn(&mut Modulus<'a, R>, &mut [R::Elem], &[R::Elem], &[R::Elem]) -> Result<(), Error> =
        Modulus::<'a, R>::mul_mod;
    let _: fn(&mut Modulus<'a, R>, &mut [R::Elem], &[R::Elem], &[u64]) -> Result<(), Error> =
        Modulus::<'a, R>::pow_mod;
    let _: fn(&mut Modulus<'a, R>, &mut [R::Elem], &[R::Elem], &[R::Elem]) -> Result<(), Error> =
        Modulus::<'a, R>::mul_mod_transposed;
    let _: fn(&mut Modulus<'a, R>, &[R::Elem], &[u64]) -> Result<R::Elem, Error> =
        Modulus::<'a, R>::recurrence_term;
    let _: fn(&R, &[R::Elem], &[R::Elem], &[u64]) -> Result<R::Elem, Error> = recurrence_term::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = div::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        div_exact::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        div_exact_checked::<R>;
    let _: fn(&'a R, &'a mut [R::Elem], &'a [R::Elem], &'a mut [R::Elem]) -> Result<Reducer<'a, R>, Error> =
        Reducer::<'a, R>::new;
    let _: fn(&mut Reducer<'a, R>, &[R::Elem]) -> Result<(), Error> = Reducer::<'a, R>::feed;
    let _: for<'b> fn(&'b mut Reducer<'a, R>) -> &'b [R::Elem] = Reducer::<'a, R>::remainder;
    let _: fn(Reducer<'a, R>) = Reducer::<'a, R>::finish;
    let _: fn(&R, usize) -> usize = reducer_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        div_rem_transposed::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = div_transposed::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        extend_recurrence::<R>;
    let _: fn(&R, &mut [R::Elem], &mut [R::Elem], &mut [R::Elem]) -> Result<(), Error> = rem_transposed::<R>;
}

fn multipoint<'a, R: Ring + 'a>() {
    use overplace_multipoint::*;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::evaluate::<R>;
    let _: fn(&R, &[R::Elem], &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::interpolate::<R>;
    let _: fn(&R, &[R::Elem]) -> Result<Vec<R::Elem>, Error> = owned::from_roots::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        evaluate::<R>;
    let _: fn(&R, usize, usize) -> usize = evaluate_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        evaluate_transposed::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> = from_roots::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        interpolate::<R>;
    let _: fn(&R, usize) -> usize = interpolate_scratch_len::<R>;
    let _: fn(&R, &mut [R::Elem], &[R::Elem], &[R::Elem], &mut [R::Elem]) -> Result<(), Error> =
        interpolate_transposed::<R>;
    let _: fn(&'a R, &[R::Elem]) -> Result<SubproductTree<'a, R>, Error> = SubproductTree::<'a, R>::new;
    let _: for<'b> fn(&'b SubproductTree<'a, R>) -> &'b [R::Elem] = SubproductTree::<'a, R>::polynomial;
    let _: fn(&mut SubproductTree<'a, R>, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        SubproductTree::<'a, R>::evaluate;
    let _: fn(&mut SubproductTree<'a, R>, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        SubproductTree::<'a, R>::interpolate;
    let _: fn(&mut SubproductTree<'a, R>, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        SubproductTree::<'a, R>::evaluate_transposed;
    let _: fn(&mut SubproductTree<'a, R>, &mut [R::Elem], &[R::Elem]) -> Result<(), Error> =
        SubproductTree::<'a, R>::interpolate_transposed;
}

fn polymatrix<R: Ring, E>() {
    use overplace_polymatrix::*;
    let _: fn(usize, usize, Vec<Vec<E>>) -> Result<PolyMatrix<E>, Error> = PolyMatrix::<E>::new;
    let _: fn(&PolyMatrix<E>) -> usize = PolyMatrix::<E>::rows;
    let _: fn(&PolyMatrix<E>) -> usize = PolyMatrix::<E>::columns;
    let _: fn(PolyMatrix<E>) -> Vec<Vec<E>> = PolyMatrix::<E>::into_entries;
    let _: fn(&R, &PolyMatrix<R::Elem>) -> Result<Vec<R::Elem>, Error> = determinant::<R>;
    let _: fn(&R, &PolyMatrix<R::Elem>) -> Result<usize, Error> = rank::<R>;
    let _: fn(&R, &PolyMatrix<R::Elem>, &PolyMatrix<R::Elem>) -> Result<Solution<R::Elem>, Error> =
        solve::<R>;
}
