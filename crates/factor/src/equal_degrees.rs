//! Separates factors of one degree, after Cantor and Zassenhaus.
//!
//! The trace of a residue is a constant modulo each factor. Its power `(p − 1)/2^k` is then a root of unity of
//! order `2^k` modulo each, and every bit of that root's logarithm splits them again. So one long power serves
//! `k` levels.

use alloc::vec::Vec;

use overplace_gcd::owned::gcd;
use overplace_gf2x::raw::shift_down;
use overplace_remainder::owned::{div, rem};
use overplace_ring::raw::{Shortcuts, copy_of, half, into_trimmed};
use overplace_ring::{Error, PrimeField};

use crate::frobenius::iterate;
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
pub(crate) struct Splitter<'a, R: PrimeField> {
    ring: &'a R,
    /// The state of a linear congruential generator.
    state: u64,
}

impl<'a, R: PrimeField> Splitter<'a, R> {
    pub(crate) fn new(ring: &'a R) -> Self {
        Self { ring, state: 0 }
    }

    fn element(&mut self) -> R::Elem {
        // Knuth's constants. Only the high half of the state is any good.
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        self.ring.to_core().of_word(self.state >> 32)
    }

    /// Calls `found` on each factor of `product`. They have this degree, and `image` is `x^p` modulo a multiple.
    pub(crate) fn split(
        &mut self,
        product: Coefficients<R>,
        degree: usize,
        image: &[R::Elem],
        found: &mut dyn FnMut(Coefficients<R>),
    ) -> Result<(), Error> {
        let ring = self.ring;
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
        if degree == 1 {
            node.trace = copy_of(&[ring.zero(), ring.one()])?;
        }
        while node.trace.len() <= 1 {
            let h = into_trimmed(ring, (0..residues.degree()).map(|_| self.element()).collect());
            [_, node.trace] = iterate(residues, &rem(ring, image, &node.product)?, &h, degree)?;
        }
        let mut exponent = copy_of(ring.prime().as_ref())?;
        exponent[0] -= 1;
        // A field of the user's own may know only the square root of 1.
        let has_roots = ring.square_root(ring.to_core().of_word(4)).is_some();
        let useful = if has_roots { (residues.degree() / degree).ilog2() + SPARE_LEVELS } else { 1 };
        let twos = exponent[0].trailing_zeros().min(useful);
        shift_down(&mut exponent, twos as usize);
        node.root = residues.pow(&sum(ring, copy_of(&node.trace)?, &[self.element()])?, &exponent)?;
        // Modulo 2, the trace is 0 or 1 as it stands.
        (node.levels, node.constant) = (twos.max(1), ring.one());
        Ok(())
    }
}

/// Returns the roots of a monic `a`, if it is a quadratic and the usual formula finds them.
fn quadratic_roots<R: PrimeField>(ring: &R, a: &[R::Elem]) -> Option<[R::Elem; 2]> {
    let &[constant, slope, _] = a else { return None };
    let middle = ring.neg(ring.mul(slope, half(ring)?));
    let offset = ring.square_root(ring.sub(ring.mul(middle, middle), constant))?;
    Some([ring.add(middle, offset), ring.sub(middle, offset)])
}
