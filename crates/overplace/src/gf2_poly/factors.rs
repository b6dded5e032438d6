//! Factors of packed polynomials. Squares are so cheap that the degrees are tried one by one, and many share one GCD.

use alloc::vec::Vec;

use overplace_factor::raw::Draws;

use super::Gf2Poly;
use super::residues::Residues;
use crate::Error;

/// At most so many degrees share a GCD, which costs as much as a few dozen products.
const MOST_BATCH: usize = 256;

/// Polynomials, each with a multiplicity or a degree.
type Parts = Vec<(Gf2Poly, usize)>;

impl Gf2Poly {
    /// Returns the irreducible factors and their multiplicities, by degree and then from the top down.
    ///
    /// Time: O(n·M(n)), for degree `n`.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    #[inline]
    pub fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        let (mut factors, mut draws) = (Vec::new(), Draws::default());
        for (part, multiplicity) in self.square_free()? {
            for (product, degree) in part.by_degrees()? {
                factors.extend(
                    product.split(degree, &mut draws)?.into_iter().map(|factor| (factor, multiplicity)),
                );
            }
        }
        factors.sort_unstable_by(|(f, _), (g, _)| {
            f.degree().cmp(&g.degree()).then_with(|| f.words.iter().rev().cmp(g.words.iter().rev()))
        });
        Ok(factors)
    }

    /// Returns, for each multiplicity from the least up, the product of the factors that have it.
    ///
    /// # Errors
    /// [`Error::ZeroPolynomial`].
    #[inline]
    pub fn square_free(&self) -> Result<Vec<(Self, usize)>, Error> {
        if self.degree().ok_or(Error::ZeroPolynomial)? == 0 {
            return Ok(Vec::new());
        }
        // The GCD with the derivative is the largest square that divides. What is left has the factors of odd multiplicity.
        let square = self.gcd(&self.derivative()?)?;
        let (mut odd, mut parts) = (self.try_div(&square)?, Parts::new());
        let halves: Vec<usize> = square.exponents().map(|exponent| exponent / 2).collect();
        for (part, half) in Self::from_exponents(&halves)?.square_free()? {
            let common = part.gcd(&odd)?;
            odd = odd.try_div(&common)?;
            parts.extend([(part.try_div(&common)?, 2 * half), (common, 2 * half + 1)]);
        }
        parts.insert(0, (odd, 1));
        parts.retain(|(part, _)| part.degree() > Some(0));
        Ok(parts)
    }

    /// Returns the product of the factors of each degree, for a square-free polynomial.
    ///
    /// `x^(2^d) − x` is the product of the irreducibles whose degree divides `d`.
    #[inline]
    fn by_degrees(mut self) -> Result<Parts, Error> {
        let (mut parts, mut residues, mut power, mut done) =
            (Parts::new(), Residues::new(&self)?, Self::x(), 0);
        while let Some(left @ 1..) = self.degree().and_then(|degree| (degree / 2).checked_sub(done)) {
            // Most factors have low degrees, so the first batches are short.
            let (mut product, mut gaps) = (Self::one(), Vec::new());
            for _ in 0..left.min(MOST_BATCH).min(done + 1) {
                power = residues.square(&power)?;
                gaps.push(power.try_add(&Self::x())?);
                product = residues.mul(&product, &gaps[gaps.len() - 1])?;
            }
            let common = self.gcd(&product)?;
            if common.degree() > Some(0) {
                self = self.try_div(&common)?;
                residues = Residues::new(&self)?;
                common.within_batch(&gaps, done, &mut parts)?;
            }
            done += gaps.len();
        }
        parts.extend(self.degree().filter(|&degree| degree > 0).map(|degree| (self, degree)));
        Ok(parts)
    }

    /// Sorts factors whose degrees are above `done`, by at most the number of `gaps`.
    #[inline]
    fn within_batch(mut self, gaps: &[Self], done: usize, parts: &mut Parts) -> Result<(), Error> {
        for (degree, gap) in (done + 1..).zip(gaps) {
            if self.degree() < Some(2 * degree) {
                break;
            }
            let common = self.gcd(gap)?;
            self = self.try_div(&common)?;
            parts.extend((common.degree() > Some(0)).then_some((common, degree)));
        }
        parts.extend(self.degree().filter(|&degree| degree > 0).map(|degree| (self, degree)));
        Ok(())
    }

    /// Separates distinct factors of one degree. The trace of any residue is 0 or 1 modulo each.
    #[inline]
    fn split(self, degree: usize, draws: &mut Draws) -> Result<Vec<Self>, Error> {
        let (mut factors, mut pieces) = (Vec::new(), Vec::from([self]));
        while let Some(piece) = pieces.pop() {
            if piece.degree() == Some(degree) {
                factors.push(piece);
                continue;
            }
            let (mut residues, mut trace) = (Residues::new(&piece)?, Self::zero());
            while trace.degree() < Some(1) {
                let words = piece.words.iter().map(|_| draws.half_word() << 32 | draws.half_word());
                let h = residues.rem(&Self::new(words.collect()))?;
                trace = (0..degree).try_fold(Self::zero(), |sum, _| residues.square(&sum)?.try_add(&h))?;
            }
            let part = piece.gcd(&trace)?;
            pieces.extend([piece.try_div(&part)?, part]);
        }
        Ok(factors)
    }
}
