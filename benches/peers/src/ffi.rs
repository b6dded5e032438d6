//! Safe handles on the C and C++ peers.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::mem::ManuallyDrop;

type Pointer = *mut c_void;

// SAFETY: the declarations match the shims and FLINT 3.6. Those marked safe take no pointer.
unsafe extern "C" {
    pub safe fn heap_keep_warm();
    safe fn heap_start();
    safe fn heap_stop() -> i64;
    safe fn flint_cleanup();
    pub safe fn ntl_use_prime(p: u64, own_roots: bool) -> bool;

    fn flint_poly_new(p: u64, coefficients: *const u64, len: usize) -> Pointer;
    fn flint_poly_get(poly: Pointer, i: usize) -> u64;
    fn flint_poly_free(poly: Pointer);
    fn nmod_poly_mul(c: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_mullow(c: Pointer, a: Pointer, b: Pointer, len: usize);
    fn nmod_poly_div(q: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_div_series(out: Pointer, a: Pointer, b: Pointer, len: usize);
    fn nmod_poly_powmod_ui_binexp_preinv(r: Pointer, x: Pointer, exponent: u64, b: Pointer, inverse: Pointer);
    fn nmod_poly_product_roots_nmod_vec(poly: Pointer, points: *const u64, len: usize);
    fn nmod_poly_rem(r: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_divrem(q: Pointer, r: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_inv_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_mulmod_preinv(r: Pointer, x: Pointer, y: Pointer, b: Pointer, inverse: Pointer);
    fn nmod_poly_evaluate_nmod_vec(values: *mut u64, poly: Pointer, points: *const u64, len: usize);
    fn nmod_poly_interpolate_nmod_vec(poly: Pointer, points: *const u64, values: *const u64, len: usize);
    fn nmod_poly_evaluate_geometric_nmod_vec_fast(values: *mut u64, poly: Pointer, root: u64, len: usize);
    fn nmod_poly_interpolate_geometric_nmod_vec_fast(
        poly: Pointer,
        root: u64,
        values: *const u64,
        len: usize,
    );
    fn flint_poly_len(poly: Pointer) -> usize;
    fn flint_poly_factors(out: *mut u64, poly: Pointer, only_roots: bool);
    fn flint_min_recurrence(out: Pointer, terms: *const u64, len: usize);
    fn nmod_poly_log_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_exp_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_sqrt_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_invsqrt_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_revert_series(out: Pointer, a: Pointer, len: usize);
    fn nmod_poly_compose_series(out: Pointer, f: Pointer, g: Pointer, len: usize);
    fn nmod_poly_pow_trunc(out: Pointer, a: Pointer, exponent: u64, len: usize);
    fn nmod_poly_taylor_shift(out: Pointer, a: Pointer, c: u64);
    fn nmod_poly_compose(out: Pointer, f: Pointer, g: Pointer);
    fn nmod_poly_pow_trunc_binexp(out: Pointer, a: Pointer, exponent: u64, len: usize);
    fn nmod_poly_gcd(g: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_xgcd(g: Pointer, s: Pointer, t: Pointer, a: Pointer, b: Pointer);
    fn nmod_poly_invmod(s: Pointer, a: Pointer, b: Pointer) -> i32;
    fn nmod_poly_resultant(a: Pointer, b: Pointer) -> u64;
    fn nmod_poly_compose_mod(r: Pointer, f: Pointer, g: Pointer, b: Pointer);
    fn nmod_poly_set(out: Pointer, a: Pointer);

    safe fn flint_matrix_new(p: u64, side: usize) -> Pointer;
    fn flint_matrix_entry(matrix: Pointer, place: usize) -> Pointer;
    fn flint_matrix_free(matrix: Pointer);
    fn nmod_poly_mat_mul(c: Pointer, a: Pointer, b: Pointer);

    fn ntl_poly_new(coefficients: *const u64, len: usize) -> Pointer;
    fn ntl_poly_get(poly: Pointer, i: usize) -> u64;
    fn ntl_poly_free(poly: Pointer);
    fn ntl_mul(c: Pointer, a: Pointer, b: Pointer);
    fn ntl_rem(r: Pointer, a: Pointer, b: Pointer);

    fn ntl_bits_new(bytes: *const u8, len: usize) -> Pointer;
    fn ntl_bits_get(poly: Pointer, i: usize) -> u64;
    fn ntl_bits_free(poly: Pointer);
    fn ntl_bits_rem(r: Pointer, a: Pointer, b: Pointer);
    fn ntl_bits_invert(out: Pointer, a: Pointer, bits: usize);
    fn ntl_bits_gcd(g: Pointer, a: Pointer, b: Pointer);
    fn ntl_bits_inverse_mod(s: Pointer, a: Pointer, b: Pointer);
    fn ntl_bits_last_factor(out: Pointer, a: Pointer);
    fn gf2x_mul(c: *mut u64, a: *const u64, a_len: usize, b: *const u64, b_len: usize) -> i32;
}

/// Returns the most heap that `body` holds at once, the tables that FLINT caches included.
pub fn peak_heap(body: impl FnOnce()) -> usize {
    flint_cleanup();
    heap_start();
    body();
    heap_stop() as usize
}

/// Defines a handle that owns a peer's polynomial, and its operations `out = f(inputs)`.
macro_rules! handle {
    ($name:ident, $get:ident, $free:ident; $($method:ident($($input:ident),* $(; $($number:ident: $type:ty),*)?) = $function:ident;)*) => {
        pub struct $name(Pointer);

        impl $name {
            /// Returns the first `len` coefficients.
            pub fn words(&self, len: usize) -> Vec<u64> {
                // SAFETY: the handle is live, and the getter takes any index.
                (0..len).map(|i| unsafe { $get(self.0, i) }).collect()
            }

            $(pub fn $method(&mut self, $($input: &Self),* $($(, $number: $type)*)?) {
                // SAFETY: the handles are live, and the output is borrowed exclusively.
                unsafe { $function(self.0, $($input.0),* $($(, $number)*)?) };
            })*
        }

        impl Drop for $name {
            fn drop(&mut self) {
                // SAFETY: the handle owns the polynomial, and is not used again.
                unsafe { $free(self.0) }
            }
        }
    };
}

handle! { Flint, flint_poly_get, flint_poly_free;
    mul(a, b) = nmod_poly_mul;
    rem(a, b) = nmod_poly_rem;
    div(a, b) = nmod_poly_div;
    mul_mod(x, y, b, inverse) = nmod_poly_mulmod_preinv;
    invert(a; len: usize) = nmod_poly_inv_series;
    mul_low(a, b; len: usize) = nmod_poly_mullow;
    series_div(a, b; len: usize) = nmod_poly_div_series;
    log(a; len: usize) = nmod_poly_log_series;
    exp(a; len: usize) = nmod_poly_exp_series;
    sqrt(a; len: usize) = nmod_poly_sqrt_series;
    inverse_sqrt(a; len: usize) = nmod_poly_invsqrt_series;
    revert(a; len: usize) = nmod_poly_revert_series;
    compose(f, g; len: usize) = nmod_poly_compose_series;
    pow(a; exponent: u64, len: usize) = nmod_poly_pow_trunc;
    taylor_shift(a; c: u64) = nmod_poly_taylor_shift;
    compose_whole(f, g) = nmod_poly_compose;
    pow_by_squaring(a; exponent: u64, len: usize) = nmod_poly_pow_trunc_binexp;
    gcd(a, b) = nmod_poly_gcd;
    inverse_mod(a, b) = nmod_poly_invmod;
    compose_mod(f, g, b) = nmod_poly_compose_mod;
}

handle! { Ntl, ntl_poly_get, ntl_poly_free;
    mul(a, b) = ntl_mul;
    rem(a, b) = ntl_rem;
}

impl Flint {
    pub fn new(p: u64, coefficients: &[u64]) -> Self {
        // SAFETY: the shim reads exactly the slice.
        Self(unsafe { flint_poly_new(p, coefficients.as_ptr(), coefficients.len()) })
    }

    pub fn pow_mod(&mut self, x: &Self, exponent: u64, b: &Self, inverse: &Self) {
        // SAFETY: the handles are live, and the output is borrowed exclusively.
        unsafe { nmod_poly_powmod_ui_binexp_preinv(self.0, x.0, exponent, b.0, inverse.0) }
    }

    pub fn set_from_roots(&mut self, points: &[u64]) {
        // SAFETY: the handle is live, and the slice has the length that is passed.
        unsafe { nmod_poly_product_roots_nmod_vec(self.0, points.as_ptr(), points.len()) }
    }

    pub fn evaluate(&self, values: &mut [u64], points: &[u64]) {
        // SAFETY: the handle is live, and both slices have the length that is passed.
        unsafe {
            nmod_poly_evaluate_nmod_vec(
                values[..points.len()].as_mut_ptr(),
                self.0,
                points.as_ptr(),
                points.len(),
            )
        }
    }

    pub fn interpolate(&mut self, points: &[u64], values: &[u64]) {
        // SAFETY: the handle is live, and both slices have the length that is passed.
        unsafe {
            nmod_poly_interpolate_nmod_vec(
                self.0,
                points.as_ptr(),
                values[..points.len()].as_ptr(),
                points.len(),
            )
        }
    }

    /// The points are the powers of `root²`.
    pub fn evaluate_geometric(&self, values: &mut [u64], root: u64) {
        // SAFETY: the handle is live, and the slice has the length that is passed.
        unsafe { nmod_poly_evaluate_geometric_nmod_vec_fast(values.as_mut_ptr(), self.0, root, values.len()) }
    }

    /// The points are the powers of `root²`.
    pub fn interpolate_geometric(&mut self, root: u64, values: &[u64]) {
        // SAFETY: the handle is live, and the slice has the length that is passed.
        unsafe { nmod_poly_interpolate_geometric_nmod_vec_fast(self.0, root, values.as_ptr(), values.len()) }
    }

    /// Returns the coefficients, with no zeros on top.
    pub fn trimmed(&self) -> Vec<u64> {
        // SAFETY: the handle is live.
        self.words(unsafe { flint_poly_len(self.0) })
    }

    pub fn xgcd([g, s, t]: &mut [Self; 3], a: &Self, b: &Self) {
        // SAFETY: the handles are live, and the outputs are borrowed exclusively.
        unsafe { nmod_poly_xgcd(g.0, s.0, t.0, a.0, b.0) }
    }

    pub fn resultant(&self, b: &Self) -> u64 {
        // SAFETY: the handles are live.
        unsafe { nmod_poly_resultant(self.0, b.0) }
    }

    pub fn min_recurrence(&mut self, terms: &[u64]) {
        // SAFETY: the handle is live, and the slice has the length that is passed.
        unsafe { flint_min_recurrence(self.0, terms.as_ptr(), terms.len()) }
    }

    /// Returns the monic factors, or only the linear ones, by degree and then from the top down.
    pub fn factors(&self, only_roots: bool) -> Vec<(Vec<u64>, usize)> {
        // SAFETY: the handle is live.
        let mut list: Vec<u64> = vec![0; 4 * unsafe { flint_poly_len(self.0) }];
        // SAFETY: the handle is live, and the shim writes at most four words for each degree.
        unsafe { flint_poly_factors(list.as_mut_ptr(), self.0, only_roots) };
        let (mut factors, mut rest) = (Vec::new(), &list[..]);
        while let [multiplicity @ (1..), len, after @ ..] = rest {
            let (factor, after) = after.split_at(*len as usize);
            factors.push((factor.to_vec(), *multiplicity as usize));
            rest = after;
        }
        factors
            .sort_by(|(f, _), (g, _)| f.len().cmp(&g.len()).then_with(|| f.iter().rev().cmp(g.iter().rev())));
        factors
    }

    pub fn div_rem(&mut self, r: &mut Self, a: &Self, b: &Self) {
        // SAFETY: the handles are live, and both outputs are borrowed exclusively.
        unsafe { nmod_poly_divrem(self.0, r.0, a.0, b.0) }
    }
}

/// A square matrix of FLINT's polynomials, and its number of entries.
pub struct FlintMatrix(Pointer, usize);

impl FlintMatrix {
    pub fn new(p: u64, side: usize, entries: impl Iterator<Item = Flint>) -> Self {
        let matrix = Self(flint_matrix_new(p, side), side * side);
        for (place, entry) in (0..matrix.1).zip(entries) {
            // SAFETY: both handles are live, and the place is inside the matrix.
            unsafe { nmod_poly_set(flint_matrix_entry(matrix.0, place), entry.0) }
        }
        matrix
    }

    pub fn mul(&mut self, a: &Self, b: &Self) {
        assert!(a.1 == self.1 && b.1 == self.1);
        // SAFETY: the handles are live and of one size, and the output is borrowed exclusively.
        unsafe { nmod_poly_mat_mul(self.0, a.0, b.0) }
    }

    /// Returns the trimmed entries, end to end.
    pub fn words(&self) -> Vec<u64> {
        // SAFETY: the place is inside the matrix, and the entry's handle is never dropped.
        let entry = |place: usize| ManuallyDrop::new(Flint(unsafe { flint_matrix_entry(self.0, place) }));
        (0..self.1).flat_map(|place| entry(place).trimmed()).collect()
    }
}

impl Drop for FlintMatrix {
    fn drop(&mut self) {
        // SAFETY: the handle owns the matrix, and is not used again.
        unsafe { flint_matrix_free(self.0) }
    }
}

impl Ntl {
    /// The modulus is the one last passed to [`ntl_use_prime`].
    pub fn new(coefficients: &[u64]) -> Self {
        // SAFETY: the shim reads exactly the slice.
        Self(unsafe { ntl_poly_new(coefficients.as_ptr(), coefficients.len()) })
    }
}

handle! { NtlBits, ntl_bits_get, ntl_bits_free;
    rem(a, b) = ntl_bits_rem;
    gcd(a, b) = ntl_bits_gcd;
    last_factor(a) = ntl_bits_last_factor;
    invert(a; bits: usize) = ntl_bits_invert;
    inverse_mod(a, b) = ntl_bits_inverse_mod;
}

impl NtlBits {
    pub fn new(words: &[u64]) -> Self {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        // SAFETY: the shim reads exactly the slice.
        Self(unsafe { ntl_bits_new(bytes.as_ptr(), bytes.len()) })
    }
}

pub fn gf2x(c: &mut [u64], a: &[u64], b: &[u64]) {
    assert_eq!(c.len(), a.len() + b.len());
    // SAFETY: the lengths are those of the slices, and the output's was just checked.
    assert_eq!(unsafe { gf2x_mul(c.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len()) }, 0);
}
