//! A divisor that keeps its tables, for many products and powers modulo it.

use alloc::vec::Vec;
use core::array::from_fn;
use core::fmt;

use overplace_inplace_mul::raw::{Method, Window, acc, assign_product, workspace_len};
use overplace_ring::raw::{
    Kernels, Sign, aligned, assign, assign_window, check_len, check_output, copy_of, slack, trimmed,
    with_reversed, zeros,
};
use overplace_ring::{Error, Ring};

use crate::divisor::Divisor;
use crate::engine::newton::{Divider, Layout};
use crate::engine::{chosen, method};

/// Up to this degree, a product is unrolled.
const TINY_DEGREE: usize = 4;

/// What the clones of a modulus hold in common.
#[cfg(target_has_atomic = "ptr")]
pub(crate) type Shared<T> = alloc::sync::Arc<T>;
/// Without atomic counters, each has its own.
#[cfg(not(target_has_atomic = "ptr"))]
pub(crate) type Shared<T> = alloc::boxed::Box<T>;

/// A divisor `b` of degree `d`, with its series inverse, its transforms and a workspace.
///
/// Only [`Modulus::new`] and `clone` allocate, about `12d` elements where the ring has the roots. Methods take
/// `&mut self` for the workspace, so each thread takes a clone: it shares the divisor and its tables, and has a
/// workspace of its own. Outputs need `d` elements, and any more are zeroed. Operands may have any degree.
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, Modulus};
/// let field = Fp32::new(17)?;
/// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
/// modulus.mul_mod(&mut r, &[1, 2], &[3, 4])?;
/// assert_eq!(r, [12, 10]);
/// modulus.pow_mod(&mut r, &[0, 1], &[1, 1])?; // x^(2^64 + 1)
/// assert_eq!(r, [0, 1]);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub struct Modulus<'a, R: Ring> {
    core: Core<'a, R>,
    /// Two operands of `d` coefficients.
    operands: Vec<R::Elem>,
    /// One product of them.
    product: Vec<R::Elem>,
}

/// What a division needs, apart from the buffers that it divides.
struct Core<'a, R: Ring> {
    ring: &'a R,
    divisor: Divisor<R::Elem>,
    /// `None` where a division without tables is faster.
    layout: Option<Layout>,
    tables: Shared<Tables<R::Elem>>,
    /// A copy of the divisor, for the divisions that borrow it. It is empty if all go by tables.
    lent: Vec<R::Elem>,
    work: Vec<R::Elem>,
    /// Room for a quotient by the reciprocal.
    quotient: Vec<R::Elem>,
}

#[derive(Clone)]
struct Tables<E> {
    b: Vec<E>,
    /// Those of the layout.
    newton: Vec<E>,
    /// For a divisor short enough for schoolbook products, `⌊x^(2d−1)/b⌋`. Otherwise it is empty.
    reciprocal: Vec<E>,
}

/// [`Core::mul_assign`] by the reciprocal, with no call of a kernel.
fn tiny_product<R: Ring>(
    ring: &R,
    x: &mut [R::Elem],
    y: Option<&[R::Elem]>,
    [b, reciprocal]: [&[R::Elem]; 2],
) {
    fn of_degree<R: Ring, const D: usize>(
        ring: &R,
        x: &mut [R::Elem],
        y: Option<&[R::Elem]>,
        tables: [&[R::Elem]; 2],
    ) {
        let padded =
            |a: &[R::Elem]| -> [R::Elem; D] { from_fn(|i| a.get(i).copied().unwrap_or(ring.zero())) };
        let [u, v, b, reciprocal] = [x, y.unwrap_or(x), tables[0], tables[1]].map(padded);
        let term = |x: &[R::Elem; D], y: &[R::Elem; D], k: usize| {
            ring.sum_of_products((0..D).filter(|&i| k.wrapping_sub(i) < D).map(|i| (x[i], y[k - i])))
        };
        let hi: [R::Elem; D] = from_fn(|k| term(&u, &v, D + k));
        let quotient: [R::Elem; D] = from_fn(|k| term(&hi, &reciprocal, D - 1 + k));
        (0..D).for_each(|k| x[k] = ring.sub(term(&u, &v, k), term(&quotient, &b, k)));
    }
    let products = [of_degree::<R, 1>, of_degree::<R, 2>, of_degree::<R, 3>, of_degree::<R, TINY_DEGREE>];
    products[x.len() - 1](ring, x, y, [b, reciprocal]);
}

impl<R: Ring> Core<'_, R> {
    /// Runs `by_tables` if there are any, and otherwise `plain` on the lent divisor.
    fn with<T: ?Sized>(
        &mut self,
        state: &mut T,
        layout: Option<Layout>,
        by_tables: impl FnOnce(&Divider<R>, &mut T, &mut [R::Elem]),
        plain: impl FnOnce(&mut T, &mut [R::Elem], &mut [R::Elem]),
    ) {
        let (ring, inverse, Tables { b, newton: tables, .. }) =
            (self.ring, self.divisor.inverse, &*self.tables);
        match layout {
            Some(layout) => {
                by_tables(&Divider { ring, layout, b, inverse, tables }, state, aligned(&mut self.work))
            }
            None => plain(state, &mut self.lent, aligned(&mut self.work)),
        }
    }

    /// Sets `r`, of length `d`, to `a mod b`.
    fn rem(&mut self, r: &mut [R::Elem], a: &[R::Elem]) {
        let (ring, inverse, a) = (self.ring, self.divisor.inverse, trimmed(self.ring, a));
        if a.len() <= r.len() || r.is_empty() {
            return assign(ring, r, a);
        }
        self.with(
            r,
            self.layout,
            |divider, r, work| divider.rem(r, a, work),
            |r, b, work| chosen::rem(ring, r, a, b, inverse, work),
        );
    }

    /// Replaces `x`, of length `d`, by `x·y mod b`, where `y` is reduced, or is `x` if missing.
    fn mul_assign(&mut self, x: &mut [R::Elem], y: Option<&[R::Elem]>, product: &mut [R::Elem]) {
        let (ring, d, factor) = (self.ring, x.len(), trimmed(self.ring, x));
        let other = y.map_or(factor, |y| trimmed(ring, y));
        let product = &mut product[..Window::full(factor.len(), other.len()).c];
        let Tables { b, reciprocal, .. } = &*self.tables;
        if reciprocal.is_empty() {
            assign_product(ring, product, factor, other, 0, aligned(&mut self.work));
            return self.rem(x, product);
        }
        if d <= TINY_DEGREE {
            return tiny_product(ring, x, y, [b, reciprocal]);
        }
        assign_window(ring, product, factor, other, 0);
        assign(ring, x, product);
        if let Some(hi @ [_, ..]) = product.get(d..) {
            // Barrett's quotient: the top of hi·⌊x^(2d−1)/b⌋.
            let quotient = &mut self.quotient[..hi.len()];
            assign_window(ring, quotient, &reciprocal[d - hi.len()..], hi, hi.len() - 1);
            ring.kernels().convolve(x, &b[..d], quotient, 0, Sign::Minus, None);
        }
    }

    fn pow(&mut self, r: &mut [R::Elem], base: &[R::Elem], exponent: &[u64], product: &mut [R::Elem]) {
        let Some(top) = overplace_gf2x::bit_len(exponent).checked_sub(1) else {
            return assign(self.ring, r, &[self.ring.one()]);
        };
        if let ([r], &[base]) = (&mut *r, base) {
            let (ring, words) = (self.ring, &exponent[..=top / 64]);
            let step = |power: R::Elem, &word: &u64| {
                ring.mul(ring.pow(ring.pow(power, 1 << 32), 1 << 32), ring.pow(base, word))
            };
            *r = words[..top / 64].iter().rfold(ring.pow(base, words[top / 64]), step);
            return;
        }
        let base = trimmed(self.ring, base);
        assign(self.ring, r, base);
        for bit in (0..top).rev() {
            self.mul_assign(r, None, product);
            if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
                self.mul_assign(r, Some(base), product);
            }
        }
    }
}

impl<'a, R: Ring> Modulus<'a, R> {
    /// Prepares the divisor `b`. Time: O(M(d)).
    ///
    /// # Errors
    /// [`Error::ZeroDivisor`], [`Error::NotInvertible`] for the leading coefficient,
    /// [`Error::Unreduced`] or [`Error::OutOfMemory`].
    pub fn new(ring: &'a R, b: &[R::Elem]) -> Result<Self, Error> {
        let divisor @ Divisor { d, inverse } = Divisor::new(ring, b)?;
        let b = copy_of(&b[..=d])?;
        let dense = d > 0 && method::sparse(ring, &b).is_none();
        // The tables are planned as for a long quotient, which repays them.
        let layout = method::newton(ring, d, 16 * d.max(64), usize::MAX).filter(|_| dense);
        let division = layout.map_or(method::workspace_len(ring, d, d), |layout| layout.workspace_len(ring));
        let tables_len = layout.map_or(0, Layout::tables_len);
        let wanted = (division - tables_len).max(workspace_len(ring, Window::full(d, d)));
        let (mut newton, mut work) = (zeros(ring, tables_len)?, zeros(ring, wanted + slack::<R::Elem>())?);
        if let Some(layout) = layout {
            layout.fill(ring, &b, inverse, &mut newton, &mut work);
        }
        let short = if dense && Method::choose(ring, Window::full(d, d), usize::MAX) == Method::Schoolbook {
            d
        } else {
            0
        };
        let mut reciprocal = zeros(ring, short)?;
        if short > 0 {
            reciprocal[0] = ring.one();
            ring.substitute(&mut reciprocal, b[..d].iter().rev(), inverse);
            reciprocal.reverse();
        }
        let lent = if layout.is_some_and(Layout::transposes) { Vec::new() } else { copy_of(&b)? };
        let tables = Shared::new(Tables { b, newton, reciprocal });
        Ok(Self {
            core: Core { ring, divisor, layout, tables, lent, work, quotient: zeros(ring, short)? },
            operands: zeros(ring, 2 * d)?,
            product: zeros(ring, 2 * d)?,
        })
    }

    /// Returns `d`, the degree of the divisor.
    pub fn degree(&self) -> usize {
        self.core.divisor.d
    }

    /// Checks the inputs and the output, and returns the first `d` elements of that, the rest zeroed.
    fn output<'r>(
        &self,
        r: &'r mut [R::Elem],
        inputs: &[(&'static str, &[R::Elem])],
    ) -> Result<&'r mut [R::Elem], Error> {
        inputs.iter().try_for_each(|&(operand, input)| self.core.ring.check(operand, input))?;
        check_output(r, self.degree())?;
        r[self.degree()..].fill(self.core.ring.zero());
        Ok(&mut r[..self.degree()])
    }

    /// Sets `r` to `a mod b`. Time: O(a.len()/d · M(d)).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.rem(&mut r, &[5, 2, 0, 1])?;
    /// assert_eq!(r, [5, 1]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn rem(&mut self, r: &mut [R::Elem], a: &[R::Elem]) -> Result<(), Error> {
        let r = self.output(r, &[("a", a)])?;
        self.core.rem(r, a);
        Ok(())
    }

    /// Sets `r` to `x·y mod b`. Time: about 2·M(d), once the operands are reduced.
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.mul_mod(&mut r, &[1, 2], &[3, 4])?;
    /// assert_eq!(r, [12, 10]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn mul_mod(&mut self, r: &mut [R::Elem], x: &[R::Elem], y: &[R::Elem]) -> Result<(), Error> {
        let r = self.output(r, &[("x", x), ("y", y)])?;
        let reduced = &mut self.operands[..r.len()];
        self.core.rem(r, x);
        self.core.rem(reduced, y);
        self.core.mul_assign(r, Some(reduced), &mut self.product);
        Ok(())
    }

    /// Sets `r` to `base^e mod b`, where `exponent` holds the words of `e`, lowest first.
    ///
    /// Time: O(M(d) log e).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::OutputTooShort`] or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.pow_mod(&mut r, &[1, 1], &[2])?;
    /// assert_eq!(r, [0, 2]);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn pow_mod(&mut self, r: &mut [R::Elem], base: &[R::Elem], exponent: &[u64]) -> Result<(), Error> {
        let r = self.output(r, &[("base", base)])?;
        let reduced = &mut self.operands[..r.len()];
        self.core.rem(reduced, base);
        self.core.pow(r, reduced, exponent, &mut self.product);
        Ok(())
    }

    /// The transpose of `y → x·y mod b`: sets `r[i]` to the dot product of `form` and `x·zⁱ mod b`.
    ///
    /// Time: as for [`Self::mul_mod`].
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `form` has `d` elements, [`Error::OutputTooShort`] or
    /// [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let (mut modulus, mut r) = (Modulus::new(&field, &[1, 0, 1])?, [0; 2]); // x² = −1
    /// modulus.mul_mod_transposed(&mut r, &[1, 2], &[3, 4])?;
    /// assert_eq!(r, [3 + 8, 17 - 6 + 4]); // x·z = −2 + z
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn mul_mod_transposed(
        &mut self,
        r: &mut [R::Elem],
        x: &[R::Elem],
        form: &[R::Elem],
    ) -> Result<(), Error> {
        check_len("form", form, self.degree())?;
        let r = self.output(r, &[("x", x), ("form", form)])?;
        let (ring, Divisor { d, inverse }) = (self.core.ring, self.core.divisor);
        if d > 0 {
            let (reduced, sequence) = (&mut self.operands[..d], &mut self.product);
            self.core.rem(reduced, x);
            assign(ring, sequence, form);
            let layout = self.core.layout.filter(|layout| layout.transposes());
            self.core.with(
                sequence,
                layout,
                |divider, x, work| divider.div_rem_transposed(x, work),
                |x, b, work| chosen::div_rem_transposed(ring, x, b, inverse, work),
            );
            r.fill(ring.zero());
            with_reversed(ring, reduced, |reversed| {
                acc(ring, r, reversed, sequence, d - 1, ring.one(), aligned(&mut self.core.work))
            });
        }
        Ok(())
    }

    /// Returns term `k` of the recurrence `Σ b[j]·s[i + j] = 0` that starts with `initial`.
    ///
    /// `index` holds the words of `k`, lowest first. Time: O(M(d) log k).
    /// Memory: none but the modulus's own.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless `initial` has `d` elements, or [`Error::Unreduced`].
    ///
    /// # Examples
    /// ```
    /// # use overplace_remainder::{Fp32, Modulus};
    /// let field = Fp32::new(17)?;
    /// let mut modulus = Modulus::new(&field, &[1, 0, 1])?; // x² = −1
    /// assert_eq!(modulus.recurrence_term(&[1, 2], &[3])?, 17 - 2);
    /// # Ok::<(), overplace_remainder::Error>(())
    /// ```
    pub fn recurrence_term(&mut self, initial: &[R::Elem], index: &[u64]) -> Result<R::Elem, Error> {
        let ring = self.core.ring;
        check_len("initial", initial, self.degree())?;
        ring.check("initial", initial)?;
        let (power, base) = self.operands.split_at_mut(initial.len());
        self.core.rem(base, &[ring.zero(), ring.one()]);
        self.core.pow(power, base, index, &mut self.product);
        Ok(power.iter().zip(initial).fold(ring.zero(), |sum, (&x, &y)| ring.add(sum, ring.mul(x, y))))
    }
}

impl<R: Ring> Clone for Modulus<'_, R> {
    fn clone(&self) -> Self {
        let core = Core {
            tables: self.core.tables.clone(),
            lent: self.core.lent.clone(),
            work: self.core.work.clone(),
            quotient: self.core.quotient.clone(),
            ..self.core
        };
        Self { core, operands: self.operands.clone(), product: self.product.clone() }
    }
}

impl<R: Ring> fmt::Debug for Modulus<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Modulus").field("degree", &self.degree()).finish_non_exhaustive()
    }
}

/// Returns term `k` of the recurrence `Σ b[j]·s[i + j] = 0` that starts with `initial`.
///
/// `index` holds the words of `k`, lowest first. Time: O(M(d) log k). Memory: one [`Modulus`].
///
/// # Errors
/// As for [`Modulus::new`] and [`Modulus::recurrence_term`].
///
/// # Examples
/// ```
/// use overplace_remainder::{Fp32, recurrence_term};
/// assert_eq!(recurrence_term(&Fp32::new(17)?, &[0, 1], &[16, 16, 1], &[10])?, 55 % 17);
/// # Ok::<(), overplace_remainder::Error>(())
/// ```
pub fn recurrence_term<R: Ring>(
    ring: &R,
    initial: &[R::Elem],
    b: &[R::Elem],
    index: &[u64],
) -> Result<R::Elem, Error> {
    Modulus::new(ring, b)?.recurrence_term(initial, index)
}
