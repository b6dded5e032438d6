//! The generic forms of the word-size rings, which `Fp32`, `Fp64`, `Zn32` and `Zn64` name.
#![allow(dead_code)]

use std::fmt::Debug;

use overplace::field::{PrimeWord, WordField, WordRing};
use overplace::{Backend, Error, Fp32, Fp64, PrimeField, Ring};

fn is_field<T, R: PrimeField<Elem = T> + Clone + Debug>() {}
fn is_ring<T, R: Ring<Elem = T> + Clone + Debug>() {}

fn any_word<T: PrimeWord>() {
    is_field::<T, WordField<T>>();
    is_ring::<T, WordRing<T>>();
    let _: fn(T) -> Result<WordField<T>, Error> = WordField::new;
    let _: fn(T, Backend) -> Result<WordField<T>, Error> = WordField::with_backend;
    let _: fn(T, T) -> Result<WordField<T>, Error> = WordField::with_root;
    let _: fn(T) -> Result<WordRing<T>, Error> = WordRing::new;
    let _: fn(T, Backend) -> Result<WordRing<T>, Error> = WordRing::with_backend;
}

const _: [fn(); 2] = [any_word::<u32>, any_word::<u64>];
const _: fn(WordField<u32>, WordField<u64>) -> (Fp32, Fp64) = |a, b| (a, b);
