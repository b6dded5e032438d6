//! The same functions, on a chosen back end.

use overplace_gf2x::raw::{check_words, shift_down, shift_up};
use overplace_gf2x::words::trimmed_mut;
use overplace_gf2x::{Engine, bit_len};
use overplace_remainder::raw::packed;
use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_output};

use super::divsteps::{BY_WORDS, StepMatrix, apply, least_workspace_len, steps};

/// A pass takes the steps of the operands' words over this, and shortens them by half as many.
const SHARE: usize = 4;
/// Operands of up to this length need no workspace, and longer ones go in such pieces if they have none.
const SHORT: usize = 48;
/// The words of the workspace that stands in for a shorter one: a matrix, and two products of a piece.
const LEAST_ROOM: usize = StepMatrix::room(BY_WORDS) + 2 * (SHORT + BY_WORDS + 1);
/// A division is faster than steps if one operand is so many times as long as the other, and a few words more.
const UNBALANCED: usize = 2;

/// Returns the workspace of a pass with the steps of `words`, in pieces of `step` words.
fn pass_len(engine: &Engine, words: usize, step: usize) -> usize {
    let (entry, piece) = (words / 2 + 1, step.max(words));
    let products = piece + entry + engine.workspace_len(piece, entry);
    StepMatrix::room(words) + least_workspace_len(words).max(2 * (step + words + 1)) + products
}

fn workspace_len(engine: &Engine, a_words: usize, b_words: usize) -> usize {
    let (long, short) = (a_words.max(b_words), a_words.min(b_words));
    if long <= SHORT {
        return 0;
    }
    let len = long.min(UNBALANCED * short + 4);
    let division = if len < long { packed::workspace_len(engine, short, long - short) } else { 0 };
    pass_len(engine, len.div_ceil(SHARE), len).max(division)
}

/// Divides `a`, which is not zero, by the highest power of `x` that it can, and returns that exponent.
fn make_odd(a: &mut [u64]) -> usize {
    let words = a.iter().take_while(|&&word| word == 0).count();
    let bits = a[words].trailing_zeros() as usize;
    a.rotate_left(words);
    shift_down(a, bits);
    64 * words + bits
}

/// Returns the GCD of the odd `x` and any `y`.
fn word_gcd(mut x: u64, mut y: u64) -> u64 {
    while y != 0 {
        y >>= y.trailing_zeros();
        (x, y) = (x.min(y), x ^ y);
    }
    x
}

/// Finds the GCD of an odd `f` and any `g`, over them, and leaves zeros in the other's place.
fn descend(engine: &Engine, [mut f, mut g]: [&mut [u64]; 2], work: &mut [u64]) {
    loop {
        (f, g) = (trimmed_mut(f), trimmed_mut(g));
        let (long, short) = (f.len().max(g.len()), f.len().min(g.len()));
        if g.is_empty() {
            return;
        }
        if let ([x], [y]) = (&mut *f, &mut *g) {
            return (*x, *y) = (word_gcd(*x, *y), 0);
        }
        if long > UNBALANCED * short + 4 {
            if f.len() > g.len() {
                make_odd(g);
                (f, g) = (trimmed_mut(g), f);
            }
            packed::rem_assign(engine, g, f, work);
            continue;
        }
        let (mut words, mut step) = (long.div_ceil(SHARE).max(long.min(BY_WORDS)), long);
        while step > SHORT && pass_len(engine, words, step) > work.len() {
            step = step.div_ceil(2);
            words = words.min(if step <= SHORT { BY_WORDS } else { step });
        }
        let (mut matrix, work) = StepMatrix::within(work, words);
        let delta = steps(engine, &mut matrix, bit_len(f) as isize - bit_len(g) as isize, [f, g], work);
        // The higher bound takes the longer place. The lower one never rises.
        let ([first, second], swaps) = (matrix.rows(), (delta > 0) != (f.len() > g.len()));
        apply(engine, if swaps { [second, first] } else { [first, second] }, [f, g], [words, step], work);
        if swaps {
            (f, g) = (g, f);
        }
    }
}

/// See [`gcd`](super::gcd).
pub fn gcd(engine: &Engine, a: &mut [u64], b: &mut [u64], scratch: &mut [u64]) -> Result<usize, Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    let (a_words, b) = (bit_len(a).div_ceil(64), trimmed_mut(b));
    check_output(a, if a_words == 0 { b.len() } else { 0 })?;
    let mut twos = 0;
    if a_words > 0 && !b.is_empty() {
        twos = make_odd(&mut a[..a_words]).min(make_odd(b));
        engine.with_workspace(scratch, workspace_len(engine, a_words, b.len()), |work| {
            let mut least: [u64; LEAST_ROOM] = [0; _];
            descend(engine, [a, b], if work.len() < LEAST_ROOM { &mut least } else { work });
        });
    }
    engine.xor(a, b);
    b.fill(0);
    let len = (bit_len(a) + twos).div_ceil(64);
    a[..len].rotate_right(twos / 64);
    shift_up(&mut a[..len], twos % 64);
    Ok(len)
}

/// See [`gcd_scratch_len`](super::gcd_scratch_len).
pub fn gcd_scratch_len(engine: &Engine, a_words: usize, b_words: usize) -> usize {
    engine.scratch_len(workspace_len(engine, bounded(a_words), bounded(b_words)))
}
