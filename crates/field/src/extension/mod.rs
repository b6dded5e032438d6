//! The fields of `p^K` elements, over a prime of one word.
//!
//! A slice of elements is `K` columns of the base field. Sums and transforms are the base's own, on those columns. Only
//! products of two elements are new.

mod extension_core;
mod kernels;
mod lifting;
mod planes;
mod roots;
mod transforms;

use core::array::from_fn;
use core::cmp::Ordering;
use core::fmt;

use extension_core::{ExtensionCore, embedded};
use overplace_ring::raw::{
    Core, LiftingPrimes, SCALAR, Thresholds, find_sparse, forward_ring, has_irreducible_binomial, trimmed,
};

use crate::{Backend, Error, FiniteField, PrimeWord, Ring, Roots, WordField};

/// The field of the polynomials over `R` modulo an irreducible one of degree `K`. `R` is [`Fp32`](crate::Fp32) or
/// [`Fp64`](crate::Fp64).
///
/// An element is its `K` coefficients, from degree 0 up. The value holds its base and some tables: build it once and pass it by
/// reference. An operation on elements takes O(K²) time, and an inverse O(K³).
///
/// # Examples
/// ```
/// use overplace_field::{Error, Extension, Fp32, Ring};
/// let field = Extension::<Fp32, 2>::new(Fp32::new(7)?, &[1, 0, 1])?; // i² = −1
/// assert_eq!(field.mul([1, 2], [3, 1]), [1, 0]);
/// assert_eq!(Extension::<Fp32, 2>::new(Fp32::new(5)?, &[1, 0, 1]).err(), Some(Error::Reducible));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Extension<R: Ring, const K: usize> {
    base: R,
    /// Row `i` is `x^(K + i)`.
    high_powers: [[R::Elem; K]; K],
    /// Row `i` is `x^(p·i)`.
    conjugates: [[R::Elem; K]; K],
    roots: Option<Roots<[R::Elem; K]>>,
    /// A root of unity of the highest order `2^s` that there is.
    top_root: [R::Elem; K],
    /// The transform primes, if they can hold long products.
    primes: Option<LiftingPrimes>,
    thresholds: Thresholds,
}

impl<T: PrimeWord, const K: usize> Extension<WordField<T>, K> {
    /// Returns the field modulo `modulus`, which has `K + 1` coefficients and need not be monic. It runs on the base's back end.
    ///
    /// # Errors
    /// [`Error::WrongDegree`], [`Error::Reducible`] or [`Error::Unreduced`].
    pub fn new(base: WordField<T>, modulus: &[T]) -> Result<Self, Error> {
        base.check("modulus", modulus)?;
        let degree = trimmed(&base, modulus).len().saturating_sub(1);
        let inverse = modulus.get(K).and_then(|&top| base.inv(top)).filter(|_| degree == K && K > 0);
        let inverse = inverse.ok_or(Error::WrongDegree { degree, least: K.max(1), most: K.max(1) })?;
        let low: [T; K] = from_fn(|i| base.mul(modulus[i], inverse));
        let mut field = Self::unfinished(base);
        if !field.takes_modulus(&low) {
            return Err(Error::Reducible);
        }
        field.finish();
        Ok(field)
    }

    /// Returns the field whose modulus is the first among the sparsest, as `find_irreducible` of the factor crate orders them.
    ///
    /// # Errors
    /// [`Error::WrongDegree`] if `K` is 0.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Extension, Fp32};
    /// let field = Extension::<Fp32, 4>::over(Fp32::new(2013265921)?)?;
    /// assert!(field.modulus().eq([11, 0, 0, 0, 1]));
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn over(base: WordField<T>) -> Result<Self, Error> {
        if K == 0 {
            return Self::new(base, &[]);
        }
        let (mut field, least) =
            (Self::unfinished(base.clone()), if has_irreducible_binomial(&base, K) { 2 } else { 3 });
        find_sparse(&base, &mut [T::zero(); K], least, None, &mut |low| Ok(field.takes_modulus(low)))?;
        field.finish();
        Ok(field)
    }

    fn unfinished(base: WordField<T>) -> Self {
        let zeros = [[T::zero(); K]; K];
        Self {
            base,
            high_powers: zeros,
            conjugates: zeros,
            roots: None,
            top_root: [T::zero(); K],
            primes: None,
            thresholds: SCALAR,
        }
    }

    /// Sets the modulus to `x^K + low`, and returns whether that is irreducible, by Rabin's test.
    fn takes_modulus(&mut self, low: &[T]) -> bool {
        self.high_powers[0] = from_fn(|i| self.base.neg(low[i]));
        for i in 1..K {
            self.high_powers[i] = self.core().times_x(self.high_powers[i - 1]);
        }
        let (x, image) = (self.generator(), self.pow(self.generator(), self.base.modulus().into()));
        self.conjugates[0] = self.one();
        for i in 1..K {
            self.conjugates[i] = self.mul(self.conjugates[i - 1], image);
        }
        // If x^(p^K) = x, the ring is a product of fields. A norm's power p − 1 is then 1 in those where it is not 0.
        let is_unit = |a: [T; K]| {
            self.pow(self.mul(a, self.other_conjugates(a)), self.base.modulus().into() - 1) == self.one()
        };
        let mut power = x;
        (1..=K).all(|i| {
            power = self.frobenius(power);
            if i == K { power == x } else { !K.is_multiple_of(i) || is_unit(self.sub(power, x)) }
        })
    }

    fn finish(&mut self) {
        self.find_roots();
        self.primes = lifting::primes_of(&self.base, &self.high_powers);
        self.thresholds = crate::thresholds::of_extension(self.base.word_core().thresholds(), K);
    }

    #[inline(always)]
    fn core(&self) -> ExtensionCore<'_, T, K> {
        let (base, roots) = (self.base.word_core(), self.roots.as_ref());
        ExtensionCore {
            field: self,
            base,
            high_powers: &self.high_powers,
            roots,
            thresholds: &self.thresholds,
        }
    }

    /// Returns the prime field.
    pub fn base(&self) -> &WordField<T> {
        &self.base
    }

    /// Yields the `K + 1` coefficients of the modulus, made monic.
    pub fn modulus(&self) -> impl Iterator<Item = T> + use<T, K> {
        self.neg(self.high_powers[0]).into_iter().chain([T::one()])
    }

    /// Returns the back end in use.
    pub fn backend(&self) -> Backend {
        self.base.backend()
    }

    /// Returns an element of the base as one of this field.
    pub fn embed(&self, a: T) -> [T; K] {
        embedded(a)
    }

    /// Returns `x`, which generates the field over its base. Its powers are all the units only if the modulus is primitive.
    pub fn generator(&self) -> [T; K] {
        self.core().times_x(self.one())
    }

    /// Returns `a^p`.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Extension, Fp32};
    /// let field = Extension::<Fp32, 2>::new(Fp32::new(7)?, &[1, 0, 1])?;
    /// assert_eq!(field.frobenius([1, 2]), [1, 5]); // 1 − 2i
    /// assert_eq!((field.trace([1, 2]), field.norm([1, 2])), (2, 5));
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn frobenius(&self, a: [T; K]) -> [T; K] {
        self.core().combination(&a, &self.conjugates)
    }

    /// Returns the sum of the `K` conjugates `a`, `a^p`, `a^(p²)`, …, which lies in the base.
    pub fn trace(&self, a: [T; K]) -> T {
        (1..K).fold(a, |sum, _| self.add(self.frobenius(sum), a))[0]
    }

    /// Returns the product of those conjugates, which lies in the base.
    pub fn norm(&self, a: [T; K]) -> T {
        self.mul(a, self.other_conjugates(a))[0]
    }

    /// Returns the product of all the conjugates but `a` itself.
    fn other_conjugates(&self, a: [T; K]) -> [T; K] {
        if K == 1 {
            self.one()
        } else {
            (2..K).fold(self.frobenius(a), |product, _| self.frobenius(self.mul(product, a)))
        }
    }
}

impl<T: PrimeWord, const K: usize> fmt::Debug for Extension<WordField<T>, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Extension({:?}, ", self.base)?;
        f.debug_list().entries(self.modulus()).finish()?;
        f.write_str(")")
    }
}

impl<T: PrimeWord, const K: usize> Ring for Extension<WordField<T>, K> {
    type Elem = [T; K];

    forward_ring!(|field| field.core());

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = [T; K]> {
        self.core()
    }
}

impl<T: PrimeWord, const K: usize> FiniteField for Extension<WordField<T>, K> {
    fn field_prime(&self) -> impl AsRef<[u64]> {
        [self.base.modulus().into()]
    }

    fn extension_degree(&self) -> usize {
        K
    }

    fn basis_element(&self, index: usize) -> [T; K] {
        from_fn(|i| if i == index { T::one() } else { T::zero() })
    }

    /// As arrays compare: by the constant terms first.
    fn compare_elements(&self, a: [T; K], b: [T; K]) -> Ordering {
        a.cmp(&b)
    }
}
