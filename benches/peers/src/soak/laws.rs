//! The cases that no peer can check. Each result is put to an identity at a few points, by Horner's rule.

use std::num::Wrapping;

use anyhow::ensure;
use overplace::inplace_mul::{mul, mul_acc, mul_scratch_len};
use overplace::multipoint::{self, evaluate_scratch_len, interpolate_scratch_len};
use overplace::remainder::{div_rem_assign, rem_assign, rem_scratch_len};
use overplace::{NumRing, Ring, gcd, ntt, series};
use overplace_ring::raw::Shortcuts;
use overplace_testkit::Random;
use overplace_testkit::oracle::{dot, evaluate, reversed, trimmed};

use super::length;

/// Draws the input of one case.
pub struct Source<'a, R: Ring> {
    pub ring: &'a R,
    /// Returns the element that 64 random bits select.
    pub element: &'a dyn Fn(u64) -> R::Elem,
    pub random: &'a mut Random,
    /// Operands have up to about `2^log` coefficients.
    pub log: usize,
}

impl<R: Ring> Source<'_, R> {
    /// Returns the structures of [`Random::poly`], for a ring that the test kit need not know.
    pub fn poly(&mut self, len: usize) -> Vec<R::Elem> {
        const HALF: u64 = u64::MAX / 2;
        const ABOVE_HALF: u64 = HALF + 1;
        let half =
            self.ring.inv(self.ring.to_core().of_word(2)).unwrap_or(self.ring.to_core().of_word(1 << 63));
        let convert = |Wrapping(word): Wrapping<u64>| match word {
            0 | 1 => self.ring.to_core().of_word(word),
            HALF => self.ring.neg(half),
            ABOVE_HALF => half,
            u64::MAX => self.ring.neg(self.ring.one()),
            _ => (self.element)(word),
        };
        self.random.poly(&NumRing::<Wrapping<u64>>::new(), len).into_iter().map(convert).collect()
    }

    /// Returns a unit: in wrapping words, any other point would hide the high terms.
    pub fn unit(&mut self) -> R::Elem {
        let mut draws = std::iter::repeat_with(|| (self.element)(self.random.bits()));
        draws.find(|&x| self.ring.inv(x).is_some()).expect("the draws never end")
    }

    /// Returns dirty scratch, from none to `full`.
    fn scratch(&mut self, full: usize) -> Vec<R::Elem> {
        let choices = [0, self.random.up_to(full), full];
        vec![self.unit(); self.random.pick(&choices)]
    }

    /// Returns whether `law` holds for the values of `polys`, at each of three points.
    fn holds<const N: usize>(&mut self, polys: [&[R::Elem]; N], law: impl Fn([R::Elem; N]) -> bool) -> bool {
        (0..3).all(|_| {
            let x = self.unit();
            law(polys.map(|a| evaluate(self.ring, a, x)))
        })
    }

    pub fn products(&mut self) -> anyhow::Result<()> {
        let (ring, [m, n]) = (self.ring, [(); 2].map(|()| length(self.random, self.log) + 1));
        let (a, b, mut c) = (self.poly(m), self.poly(n), vec![self.unit(); m + n]);
        let mut scratch = self.scratch(mul_scratch_len(ring, m, n));
        mul(ring, &mut c, &a, &b, &mut scratch)?;
        ensure!(self.holds([&a, &b, &c], |[a, b, c]| ring.mul(a, b) == c), "mul");
        // In wrapping words, errors in the top bits can cancel at every point.
        for k in (0..8).map(|_| self.random.up_to(m + n - 2)) {
            let (low, high) = (k.saturating_sub(n - 1), k.min(m - 1));
            ensure!(c[k] == dot(ring, &a[low..=high], &reversed(&b[k - high..=k - low])), "a term of mul");
        }
        let (mut x, mut y) = (a.clone(), b.clone());
        c.iter_mut().for_each(|c| *c = ring.neg(*c));
        mul_acc(ring, &mut c, &mut x, &mut y, &mut scratch)?;
        ensure!(trimmed(ring, &c).is_empty() && x == a && y == b, "mul_acc");
        Ok(())
    }

    pub fn divisions(&mut self) -> anyhow::Result<()> {
        let (ring, [d, k]) = (self.ring, [(); 2].map(|()| length(self.random, self.log)));
        let (q, r, b) = (self.poly(k), self.poly(d), [self.poly(d), vec![self.unit()]].concat());
        let mut a = vec![ring.zero(); d + k];
        mul(ring, &mut a, &q, &b, &mut self.scratch(mul_scratch_len(ring, k, d + 1)))?;
        a.iter_mut().zip(&r).for_each(|(a, &r)| *a = ring.add(*a, r));
        ensure!(
            self.holds([&a, &q, &b, &r], |[a, q, b, r]| a == ring.add(ring.mul(q, b), r)),
            "the dividend"
        );
        let (mut both, mut lent) = (a.clone(), b.clone());
        let mut scratch = self.scratch(rem_scratch_len(ring, d + k, d + 1));
        div_rem_assign(ring, &mut both, &mut lent, &mut scratch)?;
        ensure!(both[..d] == r && both[d..] == q, "div_rem_assign");
        rem_assign(ring, &mut a, &mut lent, &mut scratch)?;
        ensure!(a[..d] == r && lent == b, "rem_assign");
        Ok(())
    }

    pub fn shifts(&mut self) -> anyhow::Result<()> {
        let (ring, n) = (self.ring, length(self.random, self.log - 4));
        let (mut a, c, x, mut out) = (self.poly(n), self.unit(), self.unit(), vec![self.unit(); n]);
        let mut scratch = self.scratch(series::taylor_shift_scratch_len(ring, n));
        series::taylor_shift(ring, &mut out, &mut a, c, &mut scratch)?;
        ensure!(evaluate(ring, &out, x) == evaluate(ring, &a, ring.add(x, c)), "taylor_shift");
        Ok(())
    }

    /// Needs a field.
    pub fn gcds(&mut self) -> anyhow::Result<()> {
        let (ring, lens) = (self.ring, [5, 5, 7].map(|less| length(self.random, self.log - less)));
        let [a, b, common] = lens.map(|len| [self.poly(len), vec![self.unit()]].concat());
        let [a, b] = [a, b].map(|x| overplace::inplace_mul::owned::mul(ring, &x, &common));
        let (a, b) = (a?, b?);
        let (g, s, t) = gcd::owned::xgcd(ring, &a, &b)?;
        let is_sum = self.holds([&g, &s, &a, &t, &b], |[g, s, a, t, b]| g == dot(ring, &[s, t], &[a, b]));
        for x in [&a, &b] {
            ensure!(overplace::remainder::owned::rem(ring, x, &g)?.is_empty(), "the divisor of xgcd");
        }
        ensure!(is_sum && g.last() == Some(&ring.one()), "xgcd");
        Ok(())
    }

    /// Needs a field so large that random points differ.
    pub fn points(&mut self) -> anyhow::Result<()> {
        let (ring, n) = (self.ring, length(self.random, self.log - 4) + 1);
        let points: Vec<R::Elem> = (0..n).map(|_| (self.element)(self.random.bits())).collect();
        let (a, mut values, mut back) = (self.poly(n), vec![self.unit(); n], vec![self.unit(); n]);
        multipoint::evaluate(
            ring,
            &mut values,
            &a,
            &points,
            &mut self.scratch(evaluate_scratch_len(ring, n, n)),
        )?;
        for i in (0..8).map(|_| self.random.up_to(n - 1)) {
            ensure!(values[i] == evaluate(ring, &a, points[i]), "evaluate");
        }
        let mut scratch = self.scratch(interpolate_scratch_len(ring, n));
        multipoint::interpolate(ring, &mut back, &points, &values, &mut scratch)?;
        ensure!(back == a, "interpolate");
        Ok(())
    }

    /// Needs a root of order `2^two_adicity`, and that at least 2.
    pub fn transforms(&mut self, two_adicity: usize) -> anyhow::Result<()> {
        let (ring, log) = (self.ring, self.random.up_to(self.log.min(two_adicity - 1)));
        let (n, block): (usize, usize) = (1 << log, 1 << self.random.up_to(log));
        let (a, shift) = (self.poly(n), self.unit());
        let (mut values, mut residues) = (a.clone(), a.clone());
        ntt::coset_fft(ring, &mut values, shift)?;
        ntt::partial_half_dft(ring, &mut residues, block)?;
        for i in (0..4).map(|_| self.random.up_to(n - 1)) {
            let x = ring.mul(shift, ntt::fft_point(ring, n, i)?);
            ensure!(values[i] == evaluate(ring, &a, x), "coset_fft");
            let column: Vec<R::Elem> = a[i % block..].iter().step_by(block).copied().collect();
            let w = ntt::half_dft_point(ring, n / block, i / block)?;
            ensure!(residues[i] == evaluate(ring, &column, w), "partial_half_dft");
        }
        ntt::inverse_coset_fft(ring, &mut values, shift)?;
        ntt::inverse_partial_half_dft(ring, &mut residues, block)?;
        ensure!(values == a && residues == a, "an inverse transform");
        Ok(())
    }

    pub fn any_ring(&mut self) -> anyhow::Result<()> {
        self.random.pick(&[Self::products, Self::divisions, Self::shifts])(self)
    }

    pub fn large_field(&mut self) -> anyhow::Result<()> {
        self.random.pick(&[Self::any_ring, Self::any_ring, Self::gcds, Self::points])(self)
    }
}
