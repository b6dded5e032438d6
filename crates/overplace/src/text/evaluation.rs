//! Runs the steps of a text. A single term stays a degree and a coefficient, so a sum of terms takes linear time.

use alloc::vec::Vec;

use overplace_inplace_mul::owned::checked_mul;
use overplace_ring::raw::Core;

use super::parser::{Step, parse};
use super::scalars::Scalars;
use super::{Refusal, fault_at};
use crate::balanced::balanced;
use crate::memory::pad;
use crate::{Error, TextFault};

/// A polynomial with a place for each degree. It keeps zeros on top, since terms may cancel and come again.
pub(crate) trait Expanded<R: Core>: Default + Clone {
    /// Whether a number may be written in a radix other than ten.
    const TAKES_ANY_RADIX: bool;

    fn add_term(&mut self, scalars: Scalars<R>, degree: usize, value: R::Elem) -> Result<(), Error>;
    fn add_all(&mut self, scalars: Scalars<R>, b: &Self) -> Result<(), Error>;
    fn times(&self, scalars: Scalars<R>, b: &Self) -> Result<Self, Error>;
}

impl<R: Core> Expanded<R> for Vec<R::Elem> {
    const TAKES_ANY_RADIX: bool = true;

    fn add_term(&mut self, scalars: Scalars<R>, degree: usize, value: R::Elem) -> Result<(), Error> {
        pad(self, degree + 1, scalars.0.zero())?;
        scalars.add(self[degree], value).map(|sum| self[degree] = sum)
    }

    fn add_all(&mut self, scalars: Scalars<R>, b: &Self) -> Result<(), Error> {
        b.iter().enumerate().rev().try_for_each(|(degree, &value)| self.add_term(scalars, degree, value))
    }

    fn times(&self, scalars: Scalars<R>, b: &Self) -> Result<Self, Error> {
        checked_mul(&scalars.0, self, b)
    }
}

/// A value whose degree is bounded by 0 is always a term.
enum Value<E, P> {
    Term(usize, E),
    Sum(P),
}

/// Returns `base^exponent`, for an exponent from 1.
fn power<T: Clone>(base: &T, exponent: u64, mul: impl Fn(&T, &T) -> Result<T, Error>) -> Result<T, Error> {
    (0..exponent.ilog2()).rev().try_fold(base.clone(), |power, bit| {
        let square = mul(&power, &power)?;
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { Ok(square) }
    })
}

struct Machine<R: Core, P> {
    scalars: Scalars<R>,
    stack: Vec<Value<R::Elem, P>>,
}

impl<R: Core, P: Expanded<R>> Machine<R, P> {
    fn pop(&mut self) -> Value<R::Elem, P> {
        self.stack.pop().expect("the parser pushes each operand")
    }

    fn expanded(&self, value: Value<R::Elem, P>) -> Result<P, Error> {
        match value {
            Value::Sum(sum) => Ok(sum),
            Value::Term(degree, value) => {
                let mut sum = P::default();
                sum.add_term(self.scalars, degree, value).map(|()| sum)
            }
        }
    }

    fn sum(&mut self) -> Result<Value<R::Elem, P>, Error> {
        let (b, a) = (self.pop(), self.pop());
        if let (&Value::Term(degree, x), &Value::Term(other, y)) = (&a, &b)
            && degree == other
        {
            return Ok(Value::Term(degree, self.scalars.add(x, y)?));
        }
        let mut sum = self.expanded(a)?;
        match b {
            Value::Term(degree, value) => sum.add_term(self.scalars, degree, value)?,
            Value::Sum(b) => sum.add_all(self.scalars, &b)?,
        }
        Ok(Value::Sum(sum))
    }

    fn product(&mut self, count: usize) -> Result<Value<R::Elem, P>, Error> {
        let (scalars, mut sums) = (self.scalars, Vec::new());
        let (mut degree, mut value) = (0, scalars.0.one());
        // From the left, where the sign has already joined the first number.
        for factor in self.stack.drain(self.stack.len() - count..) {
            match factor {
                Value::Term(more, by) => (degree, value) = (degree + more, scalars.mul(value, by)?),
                Value::Sum(sum) => sums.push(sum),
            }
        }
        Ok(match balanced(sums.into_iter().map(Ok), |a, b| a.times(scalars, b))? {
            None => Value::Term(degree, value),
            Some(sum) if (degree, value) == (0, scalars.0.one()) => Value::Sum(sum),
            Some(sum) => Value::Sum(sum.times(scalars, &self.expanded(Value::Term(degree, value))?)?),
        })
    }

    fn run(&mut self, step: Step<'_>) -> Result<(), Refusal> {
        let (scalars, ring) = (self.scalars, self.scalars.0);
        let value = match step {
            Step::Number(number, _) if number.radix != 10 && !P::TAKES_ANY_RADIX => {
                return Err(Refusal::Here(TextFault::NotAnElement));
            }
            Step::Number(number, is_negative) => Value::Term(0, scalars.number(number, is_negative)?),
            Step::Variable => Value::Term(1, ring.one()),
            Step::Power(exponent) => match self.pop() {
                _ if exponent == 0 => Value::Term(0, ring.one()),
                Value::Term(degree, value) => {
                    let value = if value == ring.one() {
                        value
                    } else {
                        power(&value, exponent, |&a, &b| scalars.mul(a, b))?
                    };
                    Value::Term((degree as u64 * exponent) as usize, value)
                }
                Value::Sum(sum) => Value::Sum(power(&sum, exponent, |a, b| a.times(scalars, b))?),
            },
            Step::Invert => {
                let inverse = if let Value::Term(0, value) = self.pop() { ring.inv(value) } else { None };
                Value::Term(0, inverse.ok_or(Refusal::Here(TextFault::BadDivisor))?)
            }
            Step::Product(1) => return Ok(()),
            Step::Product(count) => self.product(count)?,
            Step::Add => self.sum()?,
            Step::Modulus(number) => {
                return if scalars.is_modulus(number) {
                    Ok(())
                } else {
                    Err(Refusal::Here(TextFault::WrongModulus))
                };
            }
        };
        self.stack.push(value);
        Ok(())
    }
}

/// Returns the polynomial that `text` stands for.
pub(crate) fn read<R: Core, P: Expanded<R>>(ring: &R, text: &str) -> Result<P, Error> {
    let mut machine: Machine<R, P> = Machine { scalars: Scalars(*ring), stack: Vec::new() };
    let outcome = parse(text, &mut |_| Ok(())).and_then(|()| parse(text, &mut |step| machine.run(step)));
    outcome.map_err(|refusal| match refusal {
        Refusal::At(offset, fault) => fault_at(text, offset, fault),
        Refusal::Here(fault) => fault_at(text, 0, fault),
        Refusal::Other(error) => error,
    })?;
    let value = machine.pop();
    machine.expanded(value)
}
