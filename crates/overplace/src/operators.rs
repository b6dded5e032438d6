//! The operators, each from the method that returns an error in its place.

use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::num::Wrapping;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub,
    SubAssign,
};

use crate::balanced::balanced;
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

/// Implements the operators that take an element as a constant polynomial on the right. `*` and `/` are apart.
macro_rules! constants_on_the_right {
    ($generics:tt $poly:ty, $element:ty) => {
        constants_on_the_right!($generics $poly, $element, Add::add, AddAssign::add_assign, try_add, try_add_assign);
        constants_on_the_right!($generics $poly, $element, Sub::sub, SubAssign::sub_assign, try_sub, try_sub_assign);
        constants_on_the_right!($generics $poly, $element, Rem::rem, RemAssign::rem_assign, try_rem, try_rem_assign);
    };
    ($generics:tt $poly:ty, $element:ty, $op:ident::$name:ident, $op_assign:ident::$assign:ident, $new:ident, $in_place:ident) => {
        operator!($generics $poly, $element, $op::$name, $op_assign::$assign,
            |a, c| a.beside(c).and_then(|c| a.$new(&c)), a.beside(c).and_then(|c| a.$in_place(&c)));
    };
}

/// Implements the operators with an element on the left, for a value and for a reference on the right.
macro_rules! constants_on_the_left {
    ($generics:tt $poly:ty, $element:ty) => {
        constants_on_the_left!($generics $poly, $element, Add::add, |c, a| or_panic(a.beside(c)) + a);
        constants_on_the_left!($generics $poly, $element, Sub::sub, |c, a| or_panic(a.beside(c)) - a);
        constants_on_the_left!(@one $generics $poly, &$poly, $element, Mul::mul, |c, a| or_panic(a.try_scale(c)));
        constants_on_the_left!(@one $generics $poly, $poly, $element, Mul::mul, |c, a| {
            let mut a = a;
            or_panic(a.try_scale_assign(c).map(|()| a))
        });
        constants_on_the_left!($generics $poly, $element, Div::div, |c, a| or_panic(a.beside(c)) / a);
        constants_on_the_left!($generics $poly, $element, Rem::rem, |c, a| or_panic(a.beside(c)) % a);
    };
    ($generics:tt $poly:ty, $element:ty, $op:ident::$name:ident, |$c:ident, $a:ident| $result:expr) => {
        constants_on_the_left!(@one $generics $poly, $poly, $element, $op::$name, |$c, $a| $result);
        constants_on_the_left!(@one $generics $poly, &$poly, $element, $op::$name, |$c, $a| $result);
    };
    (@one [$($generics:tt)*] $poly:ty, $right:ty, $element:ty, $op:ident::$name:ident, |$c:ident, $a:ident| $result:expr) => {
        impl<$($generics)*> $op<$right> for $element {
            type Output = $poly;

            #[inline]
            #[track_caller]
            fn $name(self, $a: $right) -> $poly {
                let $c = self;
                $result
            }
        }
    };
}

/// Implements everything for a polynomial over any ring, which may have a lifetime.
macro_rules! over_any_ring {
    ([$($life:tt)*] $poly:ty, $right:ty) => {
        operators!([$($life)* R: Ring] $poly, $right);
        // No polynomial is `Default`, and that bound lets the compiler tell these from the operators above.
        constants_on_the_right!([$($life)* E: Default, R: Ring<Elem = E>] $poly, E);
        operator!([$($life)* E: Default, R: Ring<Elem = E>] $poly, E, Mul::mul, MulAssign::mul_assign,
            |a, factor| a.try_scale(factor), a.try_scale_assign(factor));
        operator!([$($life)* E: Default, R: Ring<Elem = E>] $poly, E, Div::div, DivAssign::div_assign,
            |a, c| a.try_div_constant(c), a.try_div_constant(c).map(|quotient| *a = quotient));
        over_any_ring!(@left [$($life)*] $poly; u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
        constants_on_the_left!([$($life)* T, R: Ring<Elem = Wrapping<T>>] $poly, Wrapping<T>);
        constants_on_the_left!([$($life)* T, R: Ring<Elem = [T; K]>, const K: usize] $poly, [T; K]);
        over_any_ring!(@folds [$($life)*] $poly, $poly);
        over_any_ring!(@folds [$($life)* 'a,] $poly, &'a $poly);

        impl<$($life)* R: Ring> Neg for $poly {
            type Output = Self;

            fn neg(mut self) -> Self {
                self.negate();
                self
            }
        }

        impl<$($life)* R: Ring> Neg for &$poly {
            type Output = $poly;

            fn neg(self) -> $poly {
                -self.clone()
            }
        }
    };
    (@left $life:tt $poly:ty; $($word:ty),+) => {$(over_any_ring!(@word $life $poly, $word);)+};
    (@word [$($life:tt)*] $poly:ty, $word:ty) => {
        constants_on_the_left!([$($life)* R: Ring<Elem = $word>] $poly, $word);
    };
    (@folds $life:tt $poly:ty, $item:ty) => {
        over_any_ring!(@fold $life $poly, $item, Sum::sum, try_sum);
        over_any_ring!(@fold $life $poly, $item, Product::product, try_product);
    };
    (@fold [$($life:tt)*] $poly:ty, $item:ty, $fold:ident::$name:ident, $checked:ident) => {
        impl<$($life)* R: Ring> $fold<$item> for $poly {
            #[track_caller]
            fn $name<I: Iterator<Item = $item>>(items: I) -> Self {
                let mut items = items.peekable();
                let first = items.peek().expect(concat!("no polynomial gives the ring: call `", stringify!($checked), "` with it"));
                or_panic(Self::$checked(first.held_ring(), items))
            }
        }
    };
}

over_any_ring!(['r,] Poly<'r, R>, Poly<'_, R>);
#[cfg(target_has_atomic = "ptr")]
over_any_ring!([] crate::ArcPoly<R>, crate::ArcPoly<R>);

operators!([] Gf2Poly, Gf2Poly);
constants_on_the_right!([] Gf2Poly, bool);
constants_on_the_right!([] Gf2Poly, bool, Div::div, DivAssign::div_assign, try_div, try_div_assign);
constants_on_the_left!([] Gf2Poly, bool);
operator!([] Gf2Poly, bool, Mul::mul, MulAssign::mul_assign,
    |a, bit| a.try_scale(bit), a.try_scale_assign(bit));

impl<T: Borrow<Gf2Poly>> Sum<T> for Gf2Poly {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::zero(), |sum, term| sum + term.borrow())
    }
}

impl<T: Borrow<Gf2Poly>> Product<T> for Gf2Poly {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        or_panic(balanced(factors.map(|factor| Ok(factor.borrow().clone())), Self::try_mul))
            .unwrap_or_else(Self::one)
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
