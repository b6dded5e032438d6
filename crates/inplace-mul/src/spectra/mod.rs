//! Sums of products whose operands are transformed once.

mod tally;

use core::fmt;

use overplace_ntt::raw::{Binomial, add_products, partial_backward, partial_forward};
use overplace_ring::raw::{
    Core, Node, adds_in_one_pass, assign, bounded, check_len, check_output, clear, copy, in_pool,
    scratch_len, threads, trimmed, with_workspace,
};
use overplace_ring::{Error, Ring};

use crate::choice::{Form, Window};
use crate::engine::{acc_readonly, chooser, workspace_len};

/// Sums of products of polynomials of `n` coefficients, where each operand is transformed once, and each sum once.
///
/// It serves every ring and every `n`. A *spectrum* is [`Self::spectrum_len`] elements that stand for an operand or a sum.
/// All zeros is the spectrum of 0, so a sum starts from zeros, or else from an operand. Otherwise a spectrum is opaque:
/// it depends on the CPU and on the release, so do not store it, and pass it only to a `Spectra` that was made alike.
///
/// No call allocates, and threads may share one value.
///
/// # More than `terms` products
/// A result is never wrong. Modulo a word that lacks the roots of unity, a sum is computed over the integers, with room for
/// `terms` products. Then [`Self::mul_acc`] refuses one more, and refuses a sum as a factor. Where there is no such bound, it
/// takes more products. Whether there is one may depend on the CPU, so give the true number.
///
/// # Examples
/// ```
/// use overplace_inplace_mul::{Fp32, Spectra};
///
/// let field = Fp32::new(17)?;
/// let spectra = Spectra::negacyclic(&field, 2, 2)?; // sums of two products, with x² = −1
/// let [mut key, mut x, mut sum] = [(); 3].map(|()| vec![0; spectra.spectrum_len()]);
/// spectra.forward(&mut key, &[1, 2])?;
/// for a in [[3, 4], [1, 0]] {
///     spectra.forward(&mut x, &a)?;
///     spectra.mul_acc(&mut sum, &key, &x)?;
/// }
/// let mut c = [0; 2];
/// spectra.inverse(&mut c, &mut sum)?;
/// assert_eq!(c, [13, 12]); // (1 + 2x)(4 + 4x)
/// # Ok::<(), overplace_inplace_mul::Error>(())
/// ```
pub struct Spectra<'r, R> {
    ring: &'r R,
    n: usize,
    terms: usize,
    /// The modulus, if products wrap around.
    node: Option<Node>,
    form: Form,
    /// The length of what the form holds. The rest of a spectrum is a tally beside values, and workspace beside coefficients.
    body: usize,
    len: usize,
}

impl<'r, R: Ring> Spectra<'r, R> {
    /// Returns the spectra for sums of up to `terms` products modulo `xⁿ + 1`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if no memory could hold a spectrum.
    pub fn negacyclic(ring: &'r R, n: usize, terms: usize) -> Result<Self, Error> {
        Self::new(ring, n, terms, Some(Node::NEGACYCLIC))
    }

    /// Returns the spectra for sums of up to `terms` products modulo `xⁿ − 1`.
    ///
    /// # Errors
    /// As for [`Self::negacyclic`].
    pub fn cyclic(ring: &'r R, n: usize, terms: usize) -> Result<Self, Error> {
        Self::new(ring, n, terms, Some(Node::CYCLIC))
    }

    /// Returns the spectra for sums of up to `terms` whole products. A sum has `2n − 1` coefficients.
    ///
    /// # Errors
    /// As for [`Self::negacyclic`].
    pub fn full(ring: &'r R, n: usize, terms: usize) -> Result<Self, Error> {
        Self::new(ring, n, terms, None)
    }

    fn new(ring: &'r R, n: usize, terms: usize, node: Option<Node>) -> Result<Self, Error> {
        if bounded(n) < n {
            return Err(Error::OutOfMemory { len: n });
        }
        let core = &ring.to_core();
        let form = chooser(core).form(n, node, terms);
        let (body, rest) = match form {
            Form::Values(values) => {
                (values.operand_len(), if values.plan.is_lifted() { tally::len(terms) } else { 0 })
            }
            Form::Residues(..) => (n, 0),
            Form::Coefficients => (Window::full(n, n).c, scratch_len(core, room(core, n))),
        };
        Ok(Self { ring, n, terms, node, form, body, len: body + rest })
    }

    /// Returns the length of every spectrum.
    pub fn spectrum_len(&self) -> usize {
        self.len
    }

    /// Sets `spectrum` to that of `a`, which has at most `n` coefficients below its zeros on top.
    ///
    /// Time: one transform. Memory: none.
    ///
    /// # Errors
    /// [`Error::WrongLength`] or [`Error::Unreduced`].
    pub fn forward(&self, spectrum: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
        let ring = &self.ring.to_core();
        let a = &a[..a.len().min(self.n).max(trimmed(ring, a).len())];
        check_len("spectrum", spectrum, self.len)?;
        if a.len() > self.n {
            check_len("a", a, self.n)?;
        }
        in_pool(threads(ring, self.body) > 1, || {
            ring.check("a", a)?;
            match self.form {
                Form::Values(values) => {
                    copy(ring, spectrum, a);
                    values.forward(ring, spectrum, a.len());
                    clear(ring, &mut spectrum[self.body..]);
                }
                Form::Residues(block, node) if a.len() == self.n => {
                    partial_forward(ring, spectrum, Some(a), block, node)
                }
                Form::Residues(block, node) => {
                    assign(ring, spectrum, a);
                    partial_forward(ring, spectrum, None, block, node);
                }
                Form::Coefficients => assign(ring, spectrum, a),
            }
            Ok(())
        })
    }

    /// Adds the product of `x` and `y` to `sum`. Both factors come from [`Self::forward`].
    ///
    /// Time: O(n), or one product in a ring that has no transform. Memory: at most the stack buffer.
    ///
    /// # Errors
    /// [`Error::WrongLength`], [`Error::TooManyTerms`], [`Error::NotAnOperand`], or [`Error::Unreduced`] for a slice that is no
    /// spectrum.
    pub fn mul_acc(&self, sum: &mut [R::Elem], x: &[R::Elem], y: &[R::Elem]) -> Result<(), Error> {
        let ring = &self.ring.to_core();
        if self.form.is_pointwise()
            && [sum.len(), x.len(), y.len()] == [self.len; 3]
            && adds_in_one_pass(ring, sum, [x, y])
        {
            return Ok(());
        }
        in_pool(threads(ring, self.body) > 1, || {
            self.check(ring, "sum", sum)?;
            let ((sum, rest), x, y) =
                (sum.split_at_mut(self.body), self.factor(ring, "x", x)?, self.factor(ring, "y", y)?);
            match self.form {
                Form::Values(values) => {
                    if !rest.is_empty() && tally::read(ring, rest) >= self.terms {
                        return Err(Error::TooManyTerms { terms: self.terms });
                    }
                    tally::increment(ring, rest);
                    values.mul_acc(ring, sum, [x, y]);
                }
                Form::Residues(block, node) => add_products(ring, sum, [x, y], block, node),
                Form::Coefficients => {
                    with_workspace(ring, rest, room(ring, self.n), |work| {
                        acc_readonly(ring, sum, x, y, 0, ring.one(), work)
                    });
                }
            }
            Ok(())
        })
    }

    /// Sets `a` to the polynomial that `sum` stands for. That uses `sum` up: fill it with zeros to start another.
    ///
    /// Time: one transform. Memory: none.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] unless `a` holds `n` coefficients, or `2n − 1` for whole products. [`Error::WrongLength`], or
    /// [`Error::Unreduced`] if `sum` is no spectrum.
    pub fn inverse(&self, a: &mut [R::Elem], sum: &mut [R::Elem]) -> Result<(), Error> {
        let (ring, whole) = (&self.ring.to_core(), Window::full(self.n, self.n).c);
        let len = if self.node.is_some() { self.n } else { whole };
        check_output(a, len)?;
        in_pool(threads(ring, self.body) > 1, || {
            self.check(ring, "sum", sum)?;
            let sum = match self.form {
                Form::Values(values) => values.backward(ring, sum, 0..whole.min(values.size())),
                Form::Residues(block, node) => {
                    partial_backward(ring, sum, block, node);
                    sum
                }
                Form::Coefficients => &mut sum[..whole],
            };
            let (a, rest) = a.split_at_mut(len);
            Binomial::at(ring, len.max(1), self.node.unwrap_or(Node::CYCLIC)).reduce_into(ring, a, sum);
            clear(ring, rest);
            Ok(())
        })
    }

    fn check<C: Core>(&self, ring: &C, operand: &'static str, spectrum: &[C::Elem]) -> Result<(), Error> {
        check_len(operand, spectrum, self.len)?;
        match self.form {
            Form::Values(values) => values.check(ring, operand, spectrum),
            _ => ring.check(operand, &spectrum[..self.body]),
        }
    }

    /// Checks a factor, and returns the part of it that is multiplied.
    fn factor<'a, C: Core>(
        &self,
        ring: &C,
        operand: &'static str,
        spectrum: &'a [C::Elem],
    ) -> Result<&'a [C::Elem], Error> {
        self.check(ring, operand, spectrum)?;
        let (body, rest) = spectrum.split_at(self.body);
        // A product with a sum could outgrow the transform primes, or the length of a whole product.
        match self.form {
            Form::Values(_) if tally::read(ring, rest) > 0 => Err(Error::NotAnOperand { operand }),
            Form::Coefficients if trimmed(ring, body).len() > self.n => Err(Error::NotAnOperand { operand }),
            Form::Coefficients => Ok(trimmed(ring, body)),
            _ => Ok(body),
        }
    }
}

/// Returns the workspace of a product of coefficients, which includes a copy of each operand.
fn room<R: Core>(ring: &R, n: usize) -> usize {
    workspace_len(ring, Window::full(n, n)) + 2 * n
}

impl<R> Clone for Spectra<'_, R> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<R> fmt::Debug for Spectra<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { n, terms, form, .. } = self;
        f.debug_struct("Spectra")
            .field("n", n)
            .field("terms", terms)
            .field("form", form)
            .finish_non_exhaustive()
    }
}
