//! The coefficients of a text: what its numbers stand for, and arithmetic that never wraps.

use overplace_ring::raw::{Core, Integer};

use super::Refusal;
use super::tokens::Number;
use crate::{Error, TextFault};

/// A word holds so many digits in any radix up to 16.
const WORD_DIGITS: u32 = 15;

#[derive(Clone, Copy)]
pub(crate) struct Scalars<R>(pub(crate) R);

impl<R: Core> Scalars<R> {
    /// Returns the sum of so many ones.
    fn ones(self, number: Number<'_>) -> R::Elem {
        let (ring, radix) = (self.0, u64::from(number.radix));
        let join = |high: R::Elem, word: u64, count: u32| {
            ring.add(ring.mul(high, ring.of_word(radix.pow(count))), ring.of_word(word))
        };
        let (high, word, count) =
            number.digits().fold((ring.zero(), 0, 0), |(high, word, count), digit| match count {
                WORD_DIGITS => (join(high, word, count), digit.into(), 1),
                _ => (high, word * radix + u64::from(digit), count + 1),
            });
        join(high, word, count)
    }

    pub(super) fn number(self, number: Number<'_>, is_negative: bool) -> Result<R::Elem, Refusal> {
        let ring = self.0;
        if let Some(integers) = ring.integers() {
            let element = number.value().and_then(|size| integers.exactly(Integer::new(is_negative, size)));
            return element.ok_or(Refusal::Here(TextFault::Overflow));
        }
        // A user's ring in which 2 is zero may print its elements as bits, and only 0 and 1 mean the same either way.
        let is_unknown =
            ring.field_characteristic().is_none() && ring.add(ring.one(), ring.one()) == ring.zero();
        let size = match ring.bit_elements() {
            Some((bits, element)) => {
                number.value().filter(|value| value >> bits == 0).map(|value| element(value as u64))
            }
            None => (!is_unknown || number.value().is_some_and(|value| value < 2)).then(|| self.ones(number)),
        };
        size.map(|size| if is_negative { ring.neg(size) } else { size })
            .ok_or(Refusal::Here(TextFault::NotAnElement))
    }

    /// Returns whether residues modulo `number` have a meaning in the ring.
    pub(super) fn is_modulus(self, number: Number<'_>) -> bool {
        self.0.integers().is_none() && number.value() != Some(0) && self.ones(number) == self.0.zero()
    }

    /// Returns `plain`, unless the ring is of integers and `exact` on their values does not fit.
    fn checked(
        self,
        plain: R::Elem,
        [a, b]: [R::Elem; 2],
        exact: fn(Integer, Integer) -> Option<Integer>,
    ) -> Result<R::Elem, Error> {
        self.0.integers().map_or(Ok(plain), |integers| {
            let value = exact(integers.value(a), integers.value(b));
            value.and_then(|value| integers.exactly(value)).ok_or(Error::Overflow { bits: integers.bits })
        })
    }

    pub(super) fn add(self, a: R::Elem, b: R::Elem) -> Result<R::Elem, Error> {
        self.checked(self.0.add(a, b), [a, b], Integer::checked_add)
    }

    pub(super) fn mul(self, a: R::Elem, b: R::Elem) -> Result<R::Elem, Error> {
        self.checked(self.0.mul(a, b), [a, b], Integer::checked_mul)
    }
}
