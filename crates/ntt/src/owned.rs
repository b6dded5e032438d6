//! Transforms that return a `Vec` and leave their input alone.

use alloc::vec::Vec;

use overplace_field::raw::copy_of;
use overplace_field::{Error, Ring};

macro_rules! on_a_copy {
    ($($name:ident modulo $p:literal: $input:literal => $output:literal;)+) => {
        $(#[doc = concat!("Returns what [`", stringify!($name), "`](crate::", stringify!($name), ") makes of a copy of `a`.")]
        ///
        /// Time: the same. Memory: the result.
        ///
        /// # Errors
        /// The same, or [`Error::OutOfMemory`].
        ///
        /// # Examples
        /// ```
        /// use overplace_ntt::{Fp32, owned};
        #[doc = concat!("assert_eq!(owned::", stringify!($name), "(&Fp32::new(", $p, ")?, &", $input, ")?, ", $output, ");")]
        /// # Ok::<(), overplace_ntt::Error>(())
        /// ```
        pub fn $name<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
            let mut copy: Vec<R::Elem> = copy_of(a)?;
            crate::$name(ring, &mut copy).map(|()| copy)
        })+
    };
}

on_a_copy! {
    fft modulo 17: "[1, 1, 0, 0]" => "[2, 0, 14, 5]";
    inverse_fft modulo 17: "[2, 0, 14, 5]" => "[1, 1, 0, 0]";
    half_dft modulo 17: "[1, 1]" => "[14, 5]";
    inverse_half_dft modulo 17: "[14, 5]" => "[1, 1]";
    tft modulo 17: "[1, 1, 1]" => "[13, 4, 1]";
    inverse_tft modulo 17: "[13, 4, 1]" => "[1, 1, 1]";
    dft modulo 7: "[1, 1, 0]" => "[2, 5, 3]";
    inverse_dft modulo 7: "[2, 5, 3]" => "[1, 1, 0]";
}
