//! The same functions, on a chosen back end.

use overplace_gf2x::raw::{check_words, shift_up, with_aligned};
use overplace_gf2x::{Engine, bit_len};
use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_output};

use super::aligned::{PackedDivider, workspace_len};
use super::chosen::{overwrite, reduce};
use super::dense;
use super::sparse::PackedSparse;

/// Checks a division of `a`, and returns the degree of `b`.
fn degree(a: &[u64], b: &[u64]) -> Result<usize, Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    bit_len(b).checked_sub(1).ok_or(Error::ZeroDivisor)
}

fn wanted(engine: &Engine, a_words: usize, d: usize) -> usize {
    workspace_len(engine, d.div_ceil(64), a_words.saturating_sub(d.div_ceil(64)))
}

/// See [`rem`](super::rem).
pub fn rem(
    engine: &Engine,
    r: &mut [u64],
    a: &[u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<(), Error> {
    let (d, bits) = (degree(a, b)?, bit_len(a));
    check_output(r, d.min(bits).div_ceil(64))?;
    let a = &a[..bits.div_ceil(64)];
    r.fill(0);
    if bits <= d {
        engine.xor(r, a);
    } else if d > 0 {
        engine.with_workspace(scratch, wanted(engine, a.len(), d), |work| {
            reduce(engine, &mut r[..d.div_ceil(64)], a, b, d, work)
        });
    }
    Ok(())
}

/// See [`rem_acc`](super::rem_acc).
pub fn rem_acc(
    engine: &Engine,
    r: &mut [u64],
    a: &mut [u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<(), Error> {
    let (d, bits) = (degree(a, b)?, bit_len(a));
    check_output(r, d.min(bits).div_ceil(64))?;
    let (a, words) = (&mut a[..bits.div_ceil(64)], d.div_ceil(64));
    if bits <= d {
        engine.xor(r, a);
    } else if d > 0 {
        engine.with_workspace(scratch, words + wanted(engine, a.len(), d), |work| {
            if work.len() >= 2 * words {
                let (work, remainder) = work.split_at_mut(work.len() - words);
                reduce(engine, remainder, a, b, d, work);
                return engine.xor(r, remainder);
            }
            overwrite(engine, a, b, d, false, work);
            engine.xor_bits(r, 0, a, 0, d);
            overwrite(engine, a, b, d, true, work);
        });
    }
    Ok(())
}

fn in_place(
    engine: &Engine,
    a: &mut [u64],
    b: &mut [u64],
    undo: bool,
    scratch: &mut [u64],
) -> Result<usize, Error> {
    let (d, bits) = (degree(a, b)?, bit_len(a));
    if bits > d && d > 0 {
        let a = &mut a[..bits.div_ceil(64)];
        engine.with_workspace(scratch, wanted(engine, a.len(), d), |work| {
            overwrite(engine, a, b, d, undo, work)
        });
    }
    Ok(d.min(64 * a.len()))
}

/// See [`div_rem_assign`](super::div_rem_assign).
pub fn div_rem_assign(
    engine: &Engine,
    a: &mut [u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<usize, Error> {
    in_place(engine, a, b, false, scratch)
}

/// See [`undo_div_rem_assign`](super::undo_div_rem_assign).
pub fn undo_div_rem_assign(
    engine: &Engine,
    a: &mut [u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<(), Error> {
    in_place(engine, a, b, true, scratch).map(drop)
}

/// See [`rem_scratch_len`](super::rem_scratch_len).
pub fn rem_scratch_len(engine: &Engine, a_words: usize, b_words: usize) -> usize {
    let d = bounded(b_words);
    engine.scratch_len(d + workspace_len(engine, d, bounded(a_words).saturating_sub(d.saturating_sub(1))))
}

/// Runs square-and-shift in `power`, which has twice the words of a remainder and ends with one.
fn raise(engine: &Engine, power: &mut [u64], exponent: &[u64], mut reduce: impl FnMut(&mut [u64])) {
    let words = power.len() / 2;
    power.fill(0);
    power[0] = 1;
    for bit in (0..bit_len(exponent)).rev() {
        engine.square_assign(power);
        if exponent[bit / 64] >> (bit % 64) & 1 == 1 {
            shift_up(power, 1);
        }
        reduce(power);
    }
    power[words..].fill(0);
}

fn power_in(engine: &Engine, power: &mut [u64], exponent: &[u64], b: &mut [u64], d: usize, work: &mut [u64]) {
    let words = d.div_ceil(64);
    if let Some(sparse) = PackedSparse::new(engine, b, d) {
        return raise(engine, power, exponent, |power| {
            sparse.div_rem_assign(power);
            power[words - 1] &= overplace_gf2x::raw::last_word_mask(d);
        });
    }
    // Powers stay reduced by the shifted divisor only, a multiple of `b`.
    with_aligned(b, d, |b| {
        let (divider, work) = PackedDivider::new(engine, b, 2 * words, work);
        raise(engine, power, exponent, |power| divider.div_rem_assign(power, b, work));
    });
    dense::last_bits(engine, &mut power[..words], b, d);
}

/// See [`pow_x`](super::pow_x).
pub fn pow_x(
    engine: &Engine,
    r: &mut [u64],
    exponent: &[u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<(), Error> {
    let d = degree(&[], b)?;
    let words = d.div_ceil(64);
    check_output(r, words)?;
    let mut outcome = Ok(());
    engine.with_workspace(scratch, 2 * words + workspace_len(engine, words, 2 * words), |work| {
        if d == 0 {
            r.fill(0);
        } else if r.len() >= 2 * words {
            r.fill(0);
            power_in(engine, &mut r[..2 * words], exponent, b, d, work);
        } else if let Some(rest) = work.len().checked_sub(2 * words) {
            let (work, power) = work.split_at_mut(rest);
            power_in(engine, power, exponent, b, d, work);
            r.copy_from_slice(&power[..r.len()]);
        } else {
            outcome = check_output(r, 2 * words);
        }
    });
    outcome
}

/// See [`pow_x_scratch_len`](super::pow_x_scratch_len).
pub fn pow_x_scratch_len(engine: &Engine, b_words: usize) -> usize {
    let words = bounded(b_words);
    engine.scratch_len(2 * words + workspace_len(engine, words, 2 * words))
}
