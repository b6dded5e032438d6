//! Plonky3's elements, seen as words.
//!
//! A word of a 31-bit field is the element times 2^32. Transforms are linear, so that factor passes through them.

use overplace_field::PrimeWord;
use p3_field::{PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_monty_31::{FieldParameters, MontyField31, TwoAdicData};

/// No other crate can name it, so only the types below have it.
pub trait OneWord {
    /// The integer that the type is `repr(transparent)` around.
    type Word: PrimeWord;
    /// Whether Plonky3 keeps that word below the prime.
    const IS_REDUCED: bool;
}

impl<P: FieldParameters> OneWord for MontyField31<P> {
    type Word = u32;
    const IS_REDUCED: bool = true;
}

impl OneWord for Goldilocks {
    type Word = u64;
    const IS_REDUCED: bool = false;
}

/// The fields that [`Dft`](crate::Dft) serves: BabyBear, KoalaBear, any other `MontyField31`, and Goldilocks.
pub trait DftField: TwoAdicField + PrimeField64 + OneWord {}

impl<P: FieldParameters + TwoAdicData> DftField for MontyField31<P> {}
impl DftField for Goldilocks {}

/// Returns the same memory as words. The caller leaves each as it was, or below the prime.
pub(crate) fn words<F: DftField>(a: &mut [F]) -> &mut [F::Word] {
    const { assert!(size_of::<F>() == size_of::<F::Word>() && align_of::<F>() == align_of::<F::Word>()) };
    // SAFETY: each `DftField` is transparent around its word, whose layout is asserted above. Any bits are a value of
    // either type, and the result keeps `a` borrowed.
    unsafe { core::slice::from_raw_parts_mut(a.as_mut_ptr().cast(), a.len()) }
}
