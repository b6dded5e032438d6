//! Division by `X^D + B`, where `X = x^64` and `B` has `D` words, so that every step is whole words.

use overplace_gf2x::Engine;
use overplace_ring::raw::head_mut;

/// The words of quotient that one step finds below the range of transforms.
const SHORT_STEP: usize = 32;

/// Returns the top `len` words of `a`, or all of them.
fn top(a: &[u64], len: usize) -> &[u64] {
    &a[a.len().saturating_sub(len)..]
}

/// Returns the high word of `x·y`.
pub(super) fn high_word(engine: &Engine, x: u64, y: u64) -> u64 {
    let mut high: [u64; 1] = [0];
    engine.schoolbook(&mut high, &[x], &[y], 1);
    high[0]
}

/// Returns `u` with `1 + u/X = 1/(1 + b/X)`, to 64 places.
pub(super) fn word_inverse(b: u64) -> u64 {
    // Long division of X² by X + b, a bit at a time.
    (0..64)
        .fold((0, b), |(u, rest): (u64, u64), _| {
            (u << 1 | rest >> 63, rest << 1 ^ if rest >> 63 == 1 { b } else { 0 })
        })
        .0
}

/// Fills `u` so that `1 + u/X^m = 1/(1 + B/X^D)`, to `m = u.len()` words. `work` holds `m + 1`.
///
/// In characteristic 2, Newton's step is `g → f·g²`, and the square is free.
pub(super) fn invert(engine: &Engine, u: &mut [u64], b: &[u64], work: &mut [u64]) {
    let (m, h) = (u.len(), u.len().div_ceil(2));
    if m == 1 {
        return u.fill(word_inverse(b[b.len() - 1]));
    }
    invert(engine, &mut u[m - h..], b, work);
    let (work, square) = work.split_at_mut(work.len() - 2 * h);
    engine.spread(square, &u[m - h..]);
    let (square, b) = (top(square, m), top(b, m));
    u.copy_from_slice(square);
    engine.xor(&mut u[m - b.len()..], b);
    engine.acc_readonly(u, square, b, b.len(), work);
}

/// Returns the words of quotient that a step finds, given `work` words.
fn step_len(engine: &Engine, d: usize, quotient: usize, work: usize) -> usize {
    let mut long = d.min(quotient.div_ceil(2));
    while long >= engine.thresholds.transform.max(1) {
        if step_workspace_len(engine, long, long) <= work {
            return long;
        }
        long /= 2;
    }
    // A power of two fills whole vectors, and cuts the usual divisors evenly.
    let short = SHORT_STEP.min(2 * engine.thresholds.karatsuba).next_power_of_two();
    short.min(quotient).min(work.saturating_sub(1) / 3)
}

/// The inverse, one block of quotient, and one product by `d` words with its workspace.
fn step_workspace_len(engine: &Engine, m: usize, d: usize) -> usize {
    3 * m + d + 1 + engine.workspace_len(m, d).max(engine.workspace_len(m, m))
}

/// Returns the workspace past which nothing is gained. It is O(d).
pub fn workspace_len(engine: &Engine, d: usize, quotient: usize) -> usize {
    let half = d.min(quotient).div_ceil(2);
    2 * d + step_workspace_len(engine, step_len(engine, d, quotient, usize::MAX).max(half), d)
}

/// The divisor's inverse, to as many words as one step finds.
pub(super) struct PackedDivider<'a> {
    engine: &'a Engine,
    inverse: &'a [u64],
    /// The inverse to one word, for when there is no workspace.
    word: u64,
}

impl<'a> PackedDivider<'a> {
    /// Prepares for `quotient` words in all, and returns what is left of the workspace.
    pub(super) fn new(
        engine: &'a Engine,
        b: &[u64],
        quotient: usize,
        work: &'a mut [u64],
    ) -> (Self, &'a mut [u64]) {
        let m = step_len(engine, b.len(), quotient, work.len());
        let (work, inverse) = work.split_at_mut(work.len() - m);
        if m > 0 {
            invert(engine, inverse, b, work);
        }
        (
            Self {
                engine,
                word: inverse.last().copied().unwrap_or_else(|| word_inverse(b[b.len() - 1])),
                inverse,
            },
            work,
        )
    }

    /// Replaces `hi`, the top of a dividend, by the quotient.
    fn solve(&self, hi: &mut [u64], b: &mut [u64], work: &mut [u64]) {
        let k = hi.len();
        if k == 1 {
            hi[0] ^= high_word(self.engine, hi[0], self.word);
        } else if k <= self.inverse.len() {
            let (work, copy) = work.split_at_mut(work.len() - k);
            copy.copy_from_slice(hi);
            self.engine.acc_readonly(hi, copy, top(self.inverse, k), k, work);
        } else {
            let (lower, upper) = hi.split_at_mut(k / 2);
            self.solve(upper, b, work);
            reach_down(self.engine, lower, upper, b, work);
            self.solve(lower, b, work);
        }
    }

    /// Replaces `a` by the remainder and then the quotient, by recursive division: the top of the
    /// divisor gives a block of quotient, and one full product accounts for the rest of it.
    pub(super) fn div_rem_assign(&self, a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
        let (d, k, m) = (b.len(), a.len() - b.len(), self.inverse.len().max(1));
        if k <= m && k >= d {
            let (lo, hi) = a.split_at_mut(d);
            self.solve(hi, b, work);
            self.engine.acc(lo, hi, b, 0, work);
        } else if k < d {
            let (b_low, b_top) = b.split_at_mut(d - k);
            if k > 0 {
                self.div_rem_assign(&mut a[d - k..], b_top, work);
            }
            let (lo, quotient) = a.split_at_mut(d);
            self.engine.acc(lo, quotient, b_low, 0, work);
        } else {
            crate::engine::steps_down_whole(a, d, m.max(d.div_ceil(2)), |window| {
                self.div_rem_assign(window, b, work)
            });
        }
    }

    /// Sets `r` to the remainder of `a`, which is at least as long.
    pub(super) fn rem(&self, r: &mut [u64], a: &[u64], b: &mut [u64], work: &mut [u64]) {
        let (d, mut rest) = (r.len(), a);
        if work.len() >= 3 * d + 2 * self.inverse.len() {
            // A window of the dividend fits the workspace.
            let (work, window) = work.split_at_mut(work.len() - d - d.max(self.inverse.len()));
            rest = crate::engine::newton::start(r, rest);
            for piece in rest.rchunks(window.len() - d) {
                let window = &mut window[..piece.len() + d];
                window[..piece.len()].copy_from_slice(piece);
                window[piece.len()..].copy_from_slice(r);
                self.div_rem_assign(window, b, work);
                r.copy_from_slice(&window[..d]);
            }
            return;
        }
        // Algorithm 14: each block of the quotient passes through `r`.
        let first = (a.len() - 1) % d + 1;
        r.fill(0);
        r[..first].copy_from_slice(top(a, first));
        rest = &a[..a.len() - first];
        for (index, lo) in rest.rchunks(d).enumerate() {
            self.solve(head_mut(r, if index == 0 { first } else { d }), b, work);
            self.engine.mul_low_assign(r, b, work);
            self.engine.xor(r, lo);
        }
    }
}

/// Adds to `lower` what the quotient words `upper`, just above it, reach of it through `B`.
fn reach_down(engine: &Engine, lower: &mut [u64], upper: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    let skip = lower.len().saturating_sub(b.len());
    let offset = b.len() + skip - lower.len();
    engine.acc(&mut lower[skip..], upper, b, offset, work);
}

/// Undoes [`PackedDivider::div_rem_assign`], by the same steps backwards.
pub(super) fn undo_div_rem_assign(engine: &Engine, a: &mut [u64], b: &mut [u64], work: &mut [u64]) {
    let (d, k) = (b.len(), a.len() - b.len());
    if k + d <= 2.max(work.len().min(4 * SHORT_STEP)) {
        let mut quotient: [u64; 4 * SHORT_STEP] = [0; _];
        quotient[..k].copy_from_slice(&a[d..]);
        engine.schoolbook(a, &quotient[..k], b, 0);
    } else if k < d {
        let ((b_low, b_top), (lo, quotient)) = (b.split_at_mut(d - k), a.split_at_mut(d));
        engine.acc(lo, quotient, b_low, 0, work);
        undo_div_rem_assign(engine, &mut a[d - k..], b_top, work);
    } else {
        undo_div_rem_assign(engine, &mut a[..d + k / 2], b, work);
        undo_div_rem_assign(engine, &mut a[k / 2..], b, work);
    }
}

#[test]
fn the_short_step_does_not_waver_with_the_tuning() {
    let mut engine = Engine::new();
    for karatsuba in 9..40 {
        engine.thresholds.karatsuba = karatsuba;
        assert_eq!(step_len(&engine, 100, 100, 1000), SHORT_STEP);
    }
}
