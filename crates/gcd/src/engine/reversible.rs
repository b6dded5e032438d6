//! Euclid's algorithm in its operands' own memory, in a form that can be undone if a division fails.
//!
//! Each quotient stays above its remainder, reversed. It then starts with a coefficient that is not zero, so the
//! zeros between them tell the next degree. The pair keeps the whole sequence in no more room.

use overplace_remainder::raw::{div_rem_assign, stays_below, undo_div_rem_assign};
use overplace_ring::Error;
use overplace_ring::raw::{Core, Integers, scale, trimmed_len};

/// As [`descent::gcd`](super::descent::gcd), but in quadratic time, and an error leaves `a` and `b` as they were.
///
/// Over primitive integers, it refuses a division that may have wrapped.
pub(crate) fn gcd<R: Core>(
    ring: &R,
    [a, b]: [&mut [R::Elem]; 2],
    work: &mut [R::Elem],
) -> Result<(usize, bool), Error> {
    let exchanged = a.len() < b.len();
    let [mut x, mut y] = if exchanged { [b, a] } else { [a, b] };
    let (mut x_len, mut y_len, mut steps) = (x.len(), y.len(), 0);
    let refusal = loop {
        let (last, len) = if y_len == 0 { (&mut *x, x_len) } else { (&mut *y, y_len) };
        let Some(&lead) = last[..len].last() else { return Ok((0, false)) };
        let Some(inverse) = ring.inv(lead) else { break Error::non_unit(len - 1, &lead) };
        if y_len <= 1 {
            scale(ring, &mut last[..len], inverse);
            return Ok((len, exchanged != ((steps + y_len) % 2 == 1)));
        }
        div_rem_assign(ring, &mut x[..x_len], &mut y[..y_len], inverse, work);
        let (remainder, quotient) = x[..x_len].split_at_mut(y_len - 1);
        let overflow = ring.integers().filter(|&integers| {
            !stays_below(
                Integers { signed: true, ..integers },
                integers.bits - 1,
                quotient,
                remainder,
                &y[..y_len],
            )
        });
        quotient.reverse();
        (x_len, y_len) = (y_len, trimmed_len(ring, &x[..y_len - 1]));
        (x, y, steps) = (y, x, steps + 1);
        if let Some(Integers { bits, .. }) = overflow {
            break Error::Overflow { bits };
        }
    };
    for _ in 0..steps {
        // Only the first divisor has no quotient above it.
        let gap = x[x_len..].iter().position(|&term| term != ring.zero());
        let earlier = gap.map_or(y.len(), |gap| x_len + gap + 1);
        y[x_len - 1..earlier].reverse();
        undo_div_rem_assign(ring, &mut y[..earlier], &mut x[..x_len], work);
        (x, y, x_len) = (y, x, earlier);
    }
    Err(refusal)
}
