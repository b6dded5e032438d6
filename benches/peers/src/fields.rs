//! The same work over an extension field, for FLINT, NTL and us. Results are lists of polynomials, in one form for all three.
#![allow(unsafe_code)]

use std::ffi::c_void;

use overplace::field::{BinaryField, BinaryWord, PrimeWord, WordField};
use overplace::{Error, Extension, FiniteField, factor, gcd, inplace_mul, remainder};
use overplace_testkit::Sample;

/// NTL transforms modulo the prime itself if it has roots of this two-adicity.
pub const NTL_OWN_ROOTS: u32 = 23;

// SAFETY: the declarations match the shim.
unsafe extern "C" {
    fn field_peer_new(is_ntl: bool, p: u64, own_roots: bool, modulus: *const u64, k: usize) -> *mut c_void;
    fn field_peer_set(peer: *mut c_void, operand: i32, words: *const u64, len: usize);
    fn field_peer_run(peer: *mut c_void, work: i32);
    fn field_peer_result(peer: *mut c_void, work: i32, out: *mut u64, room: usize) -> usize;
    fn field_peer_free(peer: *mut c_void);
}

/// What is done to two operands. The last two read only the first, which is monic. For roots it is split and square-free.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldWork {
    Product,
    Remainder,
    Gcd,
    Roots,
    Factors,
}

/// Polynomials, each with its multiplicity.
pub type Parts<E> = Vec<(Vec<E>, usize)>;

/// A field as the peers see it.
pub trait Coordinates: Sample + FiniteField {
    fn modulus_words(&self) -> Vec<u64>;
    fn coordinates(&self, x: Self::Elem) -> Vec<u64>;

    /// Does the work, with full scratch.
    fn run(&self, work: FieldWork, [a, b]: [&[Self::Elem]; 2]) -> Result<Parts<Self::Elem>, Error> {
        let linear = |root: Self::Elem| (vec![self.neg(root), self.one()], 1);
        Ok(match work {
            FieldWork::Product => vec![(inplace_mul::owned::mul(self, a, b)?, 1)],
            FieldWork::Remainder => vec![(remainder::owned::rem(self, a, b)?, 1)],
            FieldWork::Gcd => vec![(gcd::owned::gcd(self, a, b)?, 1)],
            FieldWork::Roots => factor::roots(self, a)?.into_iter().map(linear).collect(),
            FieldWork::Factors => factor::factor(self, a)?,
        })
    }

    /// Returns such a result as [`FieldPeer::result`] does.
    fn words(&self, parts: &Parts<Self::Elem>) -> Vec<u64> {
        let words = |(f, times): &(Vec<Self::Elem>, usize)| {
            [*times as u64, f.len() as u64]
                .into_iter()
                .chain(f.iter().flat_map(|&x| self.coordinates(x)))
                .collect()
        };
        sorted(parts.iter().map(words).collect())
    }
}

fn sorted(mut parts: Vec<Vec<u64>>) -> Vec<u64> {
    parts.sort_unstable();
    parts.concat()
}

impl<T: BinaryWord> Coordinates for BinaryField<T> {
    fn modulus_words(&self) -> Vec<u64> {
        (0..=self.extension_degree()).map(|bit| (self.modulus() >> bit) as u64 & 1).collect()
    }

    fn coordinates(&self, x: T) -> Vec<u64> {
        (0..self.extension_degree()).map(|bit| x.into() >> bit & 1).collect()
    }
}

impl<T: PrimeWord, const K: usize> Coordinates for Extension<WordField<T>, K> {
    fn modulus_words(&self) -> Vec<u64> {
        self.modulus().map(Into::into).collect()
    }

    fn coordinates(&self, x: [T; K]) -> Vec<u64> {
        x.map(Into::into).to_vec()
    }
}

/// One library, with its operands. Of NTL's, only the last that was made may be used.
pub struct FieldPeer {
    peer: *mut c_void,
    work: FieldWork,
    degree: usize,
}

impl FieldPeer {
    /// Returns the library of this name, unless it lacks the field.
    pub fn new<R: Coordinates>(
        name: &str,
        field: &R,
        work: FieldWork,
        operands: [&[R::Elem]; 2],
    ) -> Option<Self> {
        let (p, degree) = (field.field_prime().as_ref()[0], field.extension_degree());
        let own_roots = (p - 1).trailing_zeros() >= NTL_OWN_ROOTS;
        // SAFETY: the modulus has one word more than the degree.
        let peer =
            unsafe { field_peer_new(name == "NTL", p, own_roots, field.modulus_words().as_ptr(), degree) };
        for (index, operand) in (0..).zip(operands).filter(|_| !peer.is_null()) {
            let words: Vec<u64> = operand.iter().flat_map(|&x| field.coordinates(x)).collect();
            // SAFETY: the peer is live, and each element has as many words as the degree.
            unsafe { field_peer_set(peer, index, words.as_ptr(), operand.len()) }
        }
        (!peer.is_null()).then(|| Self { peer, work, degree })
    }

    pub fn run(&mut self) {
        // SAFETY: the peer is live.
        unsafe { field_peer_run(self.peer, self.work as i32) }
    }

    /// Returns the multiplicity, the length and the coordinates of each polynomial, in sorted order.
    pub fn result(&self) -> Vec<u64> {
        // SAFETY: the peer is live, and writes no more than the slice holds.
        let read = |out: &mut [u64]| unsafe {
            field_peer_result(self.peer, self.work as i32, out.as_mut_ptr(), out.len())
        };
        let (mut words, mut parts) = (vec![0; read(&mut [])], Vec::new());
        read(&mut words);
        let mut rest = &words[..];
        while let [_, len, ..] = rest {
            let (part, after) = rest.split_at(2 + *len as usize * self.degree);
            parts.push(part.to_vec());
            rest = after;
        }
        sorted(parts)
    }
}

impl Drop for FieldPeer {
    fn drop(&mut self) {
        // SAFETY: the handle owns the peer, and is not used again.
        unsafe { field_peer_free(self.peer) }
    }
}
