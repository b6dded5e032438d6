//! Separates factors of one degree, after Cantor and Zassenhaus.
//!
//! The trace of a residue is a constant modulo each factor. Its power `(q − 1)/2^k` is then a root of unity of
//! order `2^k` modulo each, and every bit of that root's logarithm splits them again. So one long power serves
//! `k` levels.
//!
//! In characteristic 2 there are no such roots. There each multiple of that constant has a trace of its own, which is a bit, and
//! one chain of squares serves many multiples.

use alloc::vec::Vec;

use overplace_gcd::owned::gcd;
use overplace_gf2x::raw::shift_down;
use overplace_remainder::owned::div;
use overplace_ring::raw::{Shortcuts, add_multiple, copy_of, half, into_trimmed, zeros};
use overplace_ring::{Error, FiniteField};

use crate::draws::Draws;
use crate::frobenius::{field_size, iterate};
use crate::residues::{Coefficients, QuotientRing, difference, sum};

/// A power serves so many more levels than a balanced tree of the factors has.
const SPARE_LEVELS: u32 = 3;

/// A product of several factors, and what is known modulo it.
struct Piece<E> {
    product: Vec<E>,
    trace: Vec<E>,
    /// Modulo each factor, this is zero or its power `2^levels` is `constant`.
    root: Vec<E>,
    levels: u32,
    constant: E,
}

/// Splits products of distinct monic factors. Its choices are the same in every run.
pub(crate) struct Splitter<'a, R: FiniteField> {
    ring: &'a R,
    draws: Draws,
}

impl<'a, R: FiniteField> Splitter<'a, R> {
    pub(crate) fn new(ring: &'a R) -> Self {
        Self { ring, draws: Draws::default() }
    }

    fn element(&mut self) -> R::Elem {
        let ring = self.ring;
        (0..ring.extension_degree()).fold(ring.zero(), |sum, index| {
            match ring.to_core().of_word(self.draws.half_word()) {
                zero if zero == ring.zero() => sum,
                one if one == ring.one() => ring.add(sum, ring.basis_element(index)),
                weight => ring.add(sum, ring.mul(weight, ring.basis_element(index))),
            }
        })
    }

    /// Calls `found` on each factor of `product`. They have this degree, and `image` is `x^q` modulo a multiple.
    pub(crate) fn split(
        &mut self,
        product: Coefficients<R>,
        degree: usize,
        image: &[R::Elem],
        found: &mut dyn FnMut(Coefficients<R>),
    ) -> Result<(), Error> {
        let ring = self.ring;
        if half(ring).is_none() {
            return self.split_by_bits(product, degree, image, found);
        }
        let mut nodes = Vec::from([Piece {
            product,
            trace: Vec::new(),
            root: Vec::new(),
            levels: 0,
            constant: ring.one(),
        }]);
        while let Some(mut node) = nodes.pop() {
            if node.product.len() <= degree + 1 {
                Some(node.product).filter(|factor| factor.len() > 1).into_iter().for_each(&mut *found);
                continue;
            }
            if degree == 1
                && let Some(roots) = quadratic_roots(ring, &node.product)
            {
                roots.into_iter().for_each(|root| found(Vec::from([ring.neg(root), ring.one()])));
                continue;
            }
            let mut residues = QuotientRing::new(ring, &node.product)?;
            (node.trace, node.root) = (residues.rem(&node.trace)?, residues.rem(&node.root)?);
            let (part, constant) = loop {
                if node.levels == 0 {
                    self.renew(&mut residues, &mut node, degree, image)?;
                }
                node.levels -= 1;
                let power = residues.pow(&node.root, &[1 << node.levels])?;
                let constant = ring.square_root(node.constant).unwrap_or(ring.one());
                let part = gcd(ring, &node.product, &difference(ring, &power, &[constant])?)?;
                match part.len() {
                    1 => node.constant = ring.neg(constant),
                    len if len == node.product.len() => node.constant = constant,
                    _ => break (part, constant),
                }
            };
            let (other, trace, root) =
                (div(ring, &node.product, &part)?, copy_of(&node.trace)?, copy_of(&node.root)?);
            nodes.push(Piece {
                product: other,
                trace,
                root,
                levels: node.levels,
                constant: ring.neg(constant),
            });
            nodes.push(Piece { product: part, constant, ..node });
        }
        Ok(())
    }

    /// Gives `node` a new root, and first a new trace if its own tells no factors apart.
    fn renew(
        &mut self,
        residues: &mut QuotientRing<R>,
        node: &mut Piece<R::Elem>,
        degree: usize,
        image: &[R::Elem],
    ) -> Result<(), Error> {
        let ring = self.ring;
        if node.trace.len() <= 1 {
            node.trace = self.trace(residues, degree, image)?;
        }
        let mut exponent = field_size(ring);
        exponent[0] -= 1;
        // A field of the user's own may know only the square root of 1.
        let has_roots = ring.square_root(ring.to_core().of_word(4)).is_some();
        let useful = if has_roots { (residues.degree() / degree).ilog2() + SPARE_LEVELS } else { 1 };
        let twos = exponent[0].trailing_zeros().min(useful);
        shift_down(&mut exponent, twos as usize);
        node.root = residues.pow(&sum(ring, copy_of(&node.trace)?, &[self.element()])?, &exponent)?;
        (node.levels, node.constant) = (twos, ring.one());
        Ok(())
    }

    /// Returns a residue that is a constant modulo each factor, but not the same modulo all.
    fn trace(
        &mut self,
        residues: &mut QuotientRing<R>,
        degree: usize,
        image: &[R::Elem],
    ) -> Result<Coefficients<R>, Error> {
        let ring = self.ring;
        let mut trace = if degree == 1 { copy_of(&[ring.zero(), ring.one()])? } else { Vec::new() };
        while trace.len() <= 1 {
            let (h, image) = (
                into_trimmed(ring, (0..residues.degree()).map(|_| self.element()).collect()),
                residues.rem(image)?,
            );
            [_, trace] = iterate(residues, &image, &h, degree)?;
        }
        Ok(trace)
    }

    /// [`Self::split`] in characteristic 2. Each piece keeps some residues that are 0 or 1 modulo each factor.
    fn split_by_bits(
        &mut self,
        product: Coefficients<R>,
        degree: usize,
        image: &[R::Elem],
        found: &mut dyn FnMut(Coefficients<R>),
    ) -> Result<(), Error> {
        let (ring, mut pieces) = (self.ring, Vec::from([(product, Vec::new())]));
        while let Some((product, mut bits)) = pieces.pop() {
            if product.len() <= degree + 1 {
                Some(product).filter(|factor| factor.len() > 1).into_iter().for_each(&mut *found);
                continue;
            }
            let mut residues = QuotientRing::new(ring, &product)?;
            bits = bits.iter().map(|bit: &Coefficients<R>| residues.rem(bit)).collect::<Result<_, _>>()?;
            let part = loop {
                match bits.pop() {
                    Some(bit) if bit.len() > 1 => break gcd(ring, &product, &bit)?,
                    Some(_) => {}
                    None => bits = self.bits(&mut residues, degree, image)?,
                }
            };
            pieces.push((div(ring, &product, &part)?, bits.clone()));
            pieces.push((part, bits));
        }
        Ok(())
    }

    /// Returns the traces down to GF(2) of some multiples of a new [`Self::trace`].
    fn bits(
        &mut self,
        residues: &mut QuotientRing<R>,
        degree: usize,
        image: &[R::Elem],
    ) -> Result<Vec<Coefficients<R>>, Error> {
        let (ring, mut power) = (self.ring, self.trace(residues, degree, image)?);
        let count =
            ring.extension_degree().min((2 * (residues.degree() / degree).ilog2() + SPARE_LEVELS) as usize);
        let mut sums: Vec<(R::Elem, Coefficients<R>)> = Vec::new();
        for _ in 0..count {
            sums.push((
                if count == 1 { ring.one() } else { self.element() },
                zeros(ring, residues.degree())?,
            ));
        }
        for step in 0..ring.extension_degree() {
            if step > 0 {
                power = residues.pow(&power, &[2])?;
            }
            for (weight, sum) in &mut sums {
                add_multiple(&ring.to_core(), sum, &power, *weight);
                *weight = ring.mul(*weight, *weight);
            }
        }
        Ok(sums.into_iter().map(|(_, sum)| into_trimmed(ring, sum)).collect())
    }
}

/// Returns the roots of a monic `a`, if it is a quadratic and the usual formula finds them.
fn quadratic_roots<R: FiniteField>(ring: &R, a: &[R::Elem]) -> Option<[R::Elem; 2]> {
    let &[constant, slope, _] = a else { return None };
    let middle = ring.neg(ring.mul(slope, half(ring)?));
    let offset = ring.square_root(ring.sub(ring.mul(middle, middle), constant))?;
    Some([ring.add(middle, offset), ring.sub(middle, offset)])
}
