//! Karatsuba's product from read-only operands with no workspace, after Roche.
//!
//! The recursion computes `out = low + (a + a′)·b`, where `low` is what the lower half of `out`
//! holds. The upper half is free, and holds the sums that Karatsuba needs.

use overplace_field::raw::{in_parts, threads_for};

use crate::Engine;

impl Engine {
    /// `c = a·b`, where `c` has the product's length.
    #[doc(hidden)]
    pub fn assign_product(&self, c: &mut [u64], a: &[u64], b: &[u64], work: &mut [u64]) {
        let (a, b): (&[u64], &[u64]) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if self.fits(a.len(), b.len(), work.len()) {
            in_parts(threads_for(c.len(), self.thresholds.parallel), c, 8, &mut [], |_, c, _| c.fill(0));
            return self.direct_acc(c, a, b, work);
        }
        let (n, odd): (usize, usize) = (b.len(), a.len() % b.len());
        self.assign_product(&mut c[..odd + n], &a[..odd], b, work);
        for start in (odd..a.len()).step_by(n) {
            self.semi_additive(&mut c[start..][..2 * n], [&a[start..][..n], &[]], b, work);
        }
    }

    /// `a[0]` and `b` have one length. `a[1]` has it too, or is empty.
    fn semi_additive(&self, out: &mut [u64], a: [&[u64]; 2], b: &[u64], work: &mut [u64]) {
        let n: usize = b.len();
        if n <= work.len() && self.fits(n, n, work.len() - n) {
            let (work, sum): (&mut [u64], &mut [u64]) = work.split_at_mut(work.len() - n);
            sum.copy_from_slice(a[0]);
            self.xor(sum, a[1]);
            out[n..].fill(0);
            self.direct_acc(out, sum, b, work);
        } else if n % 2 == 1 {
            let (m, kept): (usize, u64) = (n - 1, out[n - 1]);
            self.semi_additive(&mut out[..2 * m], a.map(|a| &a[..m.min(a.len())]), &b[..m], work);
            out[2 * m..].fill(0);
            out[m] ^= kept;
            for a in a.into_iter().filter(|a| !a.is_empty()) {
                self.schoolbook(&mut out[m..], b, &a[m..], 0);
                self.schoolbook(&mut out[m..], &a[..m], &b[m..], 0);
            }
        } else {
            self.halves(out, a, b, work);
        }
    }

    /// With `α = a₀b₀`, `β = a₁b₁` and `γ = (a₀ + a₁)(b₀ + b₁)`, the four blocks of `out` must become
    /// `low₀ + α₀`, `low₁ + α₁ + γ₀ + α₀ + β₀`, `β₀ + γ₁ + α₁ + β₁` and `β₁`.
    fn halves(&self, out: &mut [u64], a: [&[u64]; 2], b: &[u64], work: &mut [u64]) {
        let k: usize = b.len() / 2;
        let add = |out: &mut [u64], to: usize, from: usize| {
            if let Ok([to, from]) = out.get_disjoint_mut([to * k..(to + 1) * k, from * k..(from + 1) * k]) {
                self.xor(to, from);
            }
        };
        let (a0, a1): ([&[u64]; 2], [&[u64]; 2]) =
            (a.map(|a| &a[..a.len() / 2]), a.map(|a| &a[a.len() / 2..]));
        let (b0, b1): (&[u64], &[u64]) = b.split_at(k);

        add(out, 1, 0);
        let (middle, spare): (&mut [u64], &mut [u64]) = out[k..].split_at_mut(2 * k);
        spare.copy_from_slice(a0[0]);
        [a0[1], a1[0], a1[1]].into_iter().for_each(|part| self.xor(spare, part));
        self.semi_additive(middle, [b0, b1], spare, work);
        spare.copy_from_slice(&middle[..k]);

        self.semi_additive(&mut out[..2 * k], a0, b0, work);
        // β₀ is what block 2 gains next, so block 1 takes it in before and after.
        [(2, 1), (1, 3), (1, 0), (1, 2)].into_iter().for_each(|(to, from)| add(out, to, from));
        self.semi_additive(&mut out[2 * k..], a1, b1, work);
        add(out, 1, 2);
        add(out, 2, 3);
    }
}
