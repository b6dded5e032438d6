//! The same functions, on a chosen back end.

use overplace_gf2x::raw::{check_words, within_bits};
use overplace_gf2x::{Engine, bit_len};
use overplace_ring::Error;
use overplace_ring::raw::{bounded, check_output};

fn low_workspace_len(engine: &Engine, bits: usize) -> usize {
    let words = bounded(bits.div_ceil(64));
    2 * words + engine.workspace_len(words, words)
}

/// See [`mul_acc`](super::mul_acc).
pub fn mul_acc(
    engine: &Engine,
    c: &mut [u64],
    a: &mut [u64],
    b: &mut [u64],
    scratch: &mut [u64],
) -> Result<(), Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    let (m, n) = (bit_len(a), bit_len(b));
    check_output(c, if m == 0 || n == 0 { 0 } else { (m + n - 1).div_ceil(64) })?;
    let (a, b) = (&mut a[..m.div_ceil(64)], &mut b[..n.div_ceil(64)]);
    // The product may be a word shorter than its operands; then one word of `a` goes apart.
    let (a, top) = a.split_at_mut(a.len() - usize::from(!a.is_empty() && c.len() < a.len() + b.len()));
    engine.schoolbook(overplace_ring::raw::cut(c, a.len()).1, b, top, 0);
    engine
        .with_workspace(scratch, engine.workspace_len(a.len(), b.len()), |work| engine.acc(c, a, b, 0, work));
    Ok(())
}

/// See [`mul_low`](super::mul_low).
pub fn mul_low(
    engine: &Engine,
    c: &mut [u64],
    a: &[u64],
    b: &[u64],
    bits: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    check_output(c, bits.div_ceil(64))?;
    c[bits.div_ceil(64).saturating_sub(1)..].fill(0);
    engine.with_workspace(scratch, low_workspace_len(engine, bits), |work| {
        within_bits(c, bits, |c| {
            engine.in_windows(c, work, |window, start, work| engine.acc_readonly(window, a, b, start, work))
        })
    });
    Ok(())
}

/// See [`mul_low_acc`](super::mul_low_acc).
pub fn mul_low_acc(
    engine: &Engine,
    c: &mut [u64],
    a: &mut [u64],
    b: &mut [u64],
    bits: usize,
    scratch: &mut [u64],
) -> Result<(), Error> {
    check_words([("a", a.len()), ("b", b.len())])?;
    check_output(c, bits.div_ceil(64))?;
    engine.with_workspace(scratch, low_workspace_len(engine, bits), |work| {
        within_bits(c, bits, |c| engine.acc(c, a, b, 0, work))
    });
    Ok(())
}

/// See [`mul_low_scratch_len`](super::mul_low_scratch_len).
pub fn mul_low_scratch_len(engine: &Engine, bits: usize) -> usize {
    engine.scratch_len(low_workspace_len(engine, bits))
}
