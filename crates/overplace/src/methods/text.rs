//! Reading and writing.

use core::fmt::{self, Display};

use super::{Held, Poly};
use crate::text::{read, write};
use crate::{Error, Ring};

impl<'r, R: Ring> Poly<'r, R> {
    /// Reads a polynomial in any one variable, as people type it and as other systems print it.
    ///
    /// | Part | Forms |
    /// |---|---|
    /// | Power | `x^2`, `x**2`, `x²`, `x^{2}` |
    /// | Product | `3*x`, `3x`, `3 x`, `3·x`, `3 \cdot x`, `(x + 1)(x − 1)^2` |
    /// | Division by a unit | `x/2`, `1/2*x`, `\frac{1}{2} x` |
    /// | Modulus, which is checked | `Mod(3, 17)*x`, `x + 1 mod 17`, `Poly(x + 1, x, modulus=17)` |
    ///
    /// An integer may have any length, and stands for the sum of so many ones. Over the binary fields it gives the bits of an
    /// element instead, as they print. Over primitive integers, nothing wraps. A sum of terms takes time linear in the
    /// text and the degree.
    ///
    /// # Errors
    /// [`Error::BadText`], with the place and a [`TextFault`](crate::TextFault), which also has the limits. The whole text is checked
    /// against those before any of it is computed.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(Poly::parse(&field, "1 - t^2")?.coeffs(), [1, 0, 16]);
    /// let refusal = Poly::parse(&field, "x + y").unwrap_err();
    /// assert_eq!(refusal.to_string(), "line 1, column 5: this is a second variable, and a polynomial has only one");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn parse(ring: Held<'r, R>, text: &str) -> Result<Self, Error> {
        Self::made(ring, |ring| read(&ring.to_core(), text))
    }
}

impl<R: Ring<Elem: Display>> Poly<'_, R> {
    /// Displays it with another name for the variable.
    ///
    /// # Examples
    /// ```
    /// use overplace::{Fp32, Poly};
    /// let field = Fp32::new(17)?;
    /// assert_eq!(format!("{:>9}", Poly::parse(&field, "3x^2 + 1")?.display_in("t")), " 3t^2 + 1");
    /// # Ok::<(), overplace::Error>(())
    /// ```
    pub fn display_in(&self, variable: &str) -> impl Display {
        let one = self.ring.one();
        fmt::from_fn(move |f| {
            write(f, variable, self.terms().rev().map(|(degree, x)| (degree, (x != one).then_some(x))))
        })
    }
}

/// Such as `3x^2 + x + 16`. A coefficient that is not written as an integer stands in brackets. A width pads it as it would a string.
impl<R: Ring<Elem: Display>> Display for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display_in("x").fmt(f)
    }
}

impl<R: Ring> fmt::Debug for Poly<'_, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Poly").field(&self.coeffs()).finish()
    }
}
