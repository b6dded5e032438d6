//! The operators, each from the method that returns an error in its place.

use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub,
    SubAssign,
};

use crate::{Error, Gf2Poly, Poly, Ring};

#[inline]
#[track_caller]
fn or_panic<T>(outcome: Result<T, Error>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// Implements an operator and its assigning form, for a right side of one type.
macro_rules! operator {
    ([$($generics:tt)*] $poly:ty, $right:ty, $op:ident::$name:ident, $op_assign:ident::$assign:ident,
     |$a:ident, $b:ident| $new:expr, $in_place:expr) => {
        impl<$($generics)*> $op_assign<$right> for $poly {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, $b: $right) {
                let $a = self;
                or_panic($in_place);
            }
        }

        impl<$($generics)*> $op<$right> for $poly {
            type Output = $poly;

            #[inline]
            #[track_caller]
            fn $name(mut self, right: $right) -> $poly {
                self.$assign(right);
                self
            }
        }

        impl<$($generics)*> $op<$right> for &$poly {
            type Output = $poly;

            #[inline]
            #[track_caller]
            fn $name(self, $b: $right) -> $poly {
                let $a = self;
                or_panic($new)
            }
        }
    };
}

/// Implements every operator of a type whose references and values are these.
macro_rules! operators {
    ($generics:tt $poly:ty, $right:ty) => {
        operators!($generics $poly, $right, Add::add, AddAssign::add_assign, try_add, try_add_assign);
        operators!($generics $poly, $right, Sub::sub, SubAssign::sub_assign, try_sub, try_sub_assign);
        operators!($generics $poly, $right, Mul::mul, MulAssign::mul_assign, try_mul, try_mul_assign);
        operators!($generics $poly, $right, Div::div, DivAssign::div_assign, try_div, try_div_assign);
        operators!($generics $poly, $right, Rem::rem, RemAssign::rem_assign, try_rem, try_rem_assign);
        operator!($generics $poly, usize, Shl::shl, ShlAssign::shl_assign, |a, n| a.try_shl(n), a.try_shl_assign(n));
        operator!($generics $poly, usize, Shr::shr, ShrAssign::shr_assign, |a, n| a.try_shr(n), a.shift_down(n));
    };
    ($generics:tt $poly:ty, $right:ty, $op:ident::$name:ident, $op_assign:ident::$assign:ident,
     $new:ident, $in_place:ident) => {
        operator!($generics $poly, &$right, $op::$name, $op_assign::$assign, |a, b| a.$new(b), a.$in_place(b));
        operator!($generics $poly, $right, $op::$name, $op_assign::$assign, |a, b| a.$new(&b), a.$in_place(&b));
    };
}

operators!(['r, R: Ring] Poly<'r, R>, Poly<'_, R>);
operators!([] Gf2Poly, Gf2Poly);

// No polynomial is `Default`, and that bound lets the compiler tell these from the products above.
operator!(['r, E: Default, R: Ring<Elem = E>] Poly<'r, R>, E, Mul::mul, MulAssign::mul_assign,
    |a, factor| a.try_scale(factor), a.try_scale_assign(factor));
operator!([] Gf2Poly, bool, Mul::mul, MulAssign::mul_assign,
    |a, bit| a.try_shr(if bit { 0 } else { usize::MAX }), a.shift_down(if bit { 0 } else { usize::MAX }));

/// Implements the products with a word on the left.
macro_rules! scalars {
    ($($word:ty),+) => {$(
        impl<'r, R: Ring<Elem = $word>> Mul<Poly<'r, R>> for $word {
            type Output = Poly<'r, R>;

            #[track_caller]
            fn mul(self, a: Poly<'r, R>) -> Poly<'r, R> {
                a * self
            }
        }

        impl<'r, R: Ring<Elem = $word>> Mul<&Poly<'r, R>> for $word {
            type Output = Poly<'r, R>;

            #[track_caller]
            fn mul(self, a: &Poly<'r, R>) -> Poly<'r, R> {
                a * self
            }
        }
    )+};
}

scalars!(u8, u32, u64, i32, i64, i128);

impl<R: Ring> Neg for Poly<'_, R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.negate();
        self
    }
}

impl<'r, R: Ring> Neg for &Poly<'r, R> {
    type Output = Poly<'r, R>;

    fn neg(self) -> Poly<'r, R> {
        -self.clone()
    }
}

impl Neg for Gf2Poly {
    type Output = Self;

    fn neg(self) -> Self {
        self
    }
}

impl Neg for &Gf2Poly {
    type Output = Gf2Poly;

    fn neg(self) -> Gf2Poly {
        self.clone()
    }
}
