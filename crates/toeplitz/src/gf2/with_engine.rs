//! The same functions, on a chosen back end.

use overplace_gf2x::Engine;
use overplace_gf2x::raw::{check_words, last_word_mask, with_aligned, within_bits};
use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_output};

use super::newton;

/// A wide matrix is taken in pieces a few times as wide as it is high.
fn workspace_len(engine: &Engine, rows: usize, columns: usize) -> usize {
    let rows = bounded(rows.div_ceil(64));
    let columns = columns.div_ceil(64).min(2 * rows);
    rows + 2 * columns + 1 + engine.workspace_len(rows + columns + 1, columns)
}

/// See [`mul_acc`](super::mul_acc).
pub fn mul_acc(
    engine: &Engine,
    y: &mut [u64],
    t: &mut [u64],
    x: &mut [u64],
    rows: usize,
    columns: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    check_words([("t", t.len()), ("x", x.len())])?;
    check_output(y, rows.div_ceil(64))?;
    let Some(last) = columns.checked_sub(1).filter(|_| !x.is_empty()) else { return Ok(()) };
    // Shifting `x` puts the window on a word boundary. What would spill over its top goes apart.
    let body = if last / 64 < x.len() { last } else { 64 * (x.len() - 1) + last % 64 };
    let (skipped, mut top) = ((last - body) / 64, [0]);
    engine.xor_bits(&mut top, 0, x, body, (columns - body).min(64 - body % 64));
    engine.with_workspace(scratch, workspace_len(engine, rows, columns), |work| {
        within_bits(y, rows, |y| {
            engine.schoolbook(y, t, &top, skipped);
            with_aligned(x, body, |x| engine.acc(y, t, x, x.len() + skipped, work));
        })
    });
    Ok(())
}

/// See [`mul_acc_scratch_len`](super::mul_acc_scratch_len).
pub fn mul_acc_scratch_len(engine: &Engine, rows: usize, columns: usize) -> usize {
    engine.scratch_len(workspace_len(engine, rows, columns))
}

/// See [`series_inverse`](super::series_inverse).
pub fn series_inverse(
    engine: &Engine,
    out: &mut [u64],
    a: &mut [u64],
    bits: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    check_words([("a", a.len())])?;
    a.first().filter(|&low| low & 1 == 1).ok_or(Error::NotInvertible { operand: "a", index: 0 })?;
    check_output(out, bits.div_ceil(64))?;
    let (out, zeros) = out.split_at_mut(bits.div_ceil(64));
    zeros.fill(0);
    if let Some(top) = out.len().checked_sub(1) {
        let wanted = newton::workspace_len(engine, out.len());
        engine.with_workspace(scratch, wanted, |work| newton::invert(engine, out, a, work));
        out[top] &= last_word_mask(bits);
    }
    Ok(())
}

/// See [`series_inverse_scratch_len`](super::series_inverse_scratch_len).
pub fn series_inverse_scratch_len(engine: &Engine, bits: usize) -> usize {
    engine.scratch_len(newton::workspace_len(engine, bits.div_ceil(64)))
}
