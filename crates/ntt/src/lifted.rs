//! Where a ring lacks roots of unity, a spectrum has one row for each transform prime. This is the work on such rows.

use core::ops::Range;

use overplace_ring::raw::{Core, LiftedJob, LiftedSlices, Pairing, Primes, clear, in_parts, threads};

use crate::fold::{multiply, transform_prefix};
use crate::images::{break_into_images, join_images};
use crate::shape::Shape;

/// Rows are filled so many words at a time, which stay in the nearest cache between the copy and the reduction.
const STRIP: usize = 2048;

/// Starts each of `count` rows with the residues of the ring's elements in `rows[..used]`, and visits it.
pub(crate) fn lift<P: Primes>(
    primes: &P,
    rows: &mut [P::Word],
    (count, used): (usize, usize),
    mut visit: impl FnMut(usize, &mut [P::Word]),
) {
    let (size, parts) = (rows.len() / count, threads(&primes.field(0), used));
    let (first, others) = rows.split_at_mut(size);
    for (index, row) in (1..).zip(others.chunks_exact_mut(size)) {
        in_parts(parts, &mut row[..used], STRIP, &mut [], |start, part, _| {
            for (strip, source) in part.chunks_mut(STRIP).zip(first[start..].chunks(STRIP)) {
                strip.copy_from_slice(&source[..strip.len()]);
                primes.reduce(index, strip);
            }
        });
        visit(index, row);
    }
    in_parts(parts, &mut first[..used], STRIP, &mut [], |_, part, _| primes.reduce(0, part));
    visit(0, first);
}

/// Turns the `wanted` part of `count` rows of weighted residues into `w` times their elements, in the first row.
pub(crate) fn lower<P: Primes>(
    primes: &P,
    rows: &mut [P::Word],
    count: usize,
    wanted: Range<usize>,
    w: P::Word,
) {
    let (size, skipped) = (rows.len() / count, wanted.start);
    let (first, others) = rows.split_at_mut(size);
    in_parts(
        threads(&primes.field(0), wanted.len()),
        &mut first[wanted],
        STRIP,
        &mut [],
        |start, part, _| {
            primes.recombine(part, (others.get(skipped + start..).unwrap_or(&[]), size), count, w);
        },
    );
}

/// Replaces the first `used` elements of the rows by the spectra of their weighted images.
pub(crate) struct Forward {
    pub(crate) shape: Shape,
    pub(crate) used: usize,
}

impl LiftedJob for Forward {
    fn run<P: Primes>(&self, primes: &P, LiftedSlices { rows, .. }: LiftedSlices<P::Word>) {
        let count = rows.len() / self.shape.degree();
        lift(primes, rows, (count, self.used), |index, row| self.on_row(&primes.field(index), row));
    }
}

impl Forward {
    fn on_row<P: Core>(&self, prime: &P, row: &mut [P::Elem]) {
        let Self { shape, used } = *self;
        if shape.last().start == 0 {
            return transform_prefix(prime, row, used, shape.last().node);
        }
        clear(prime, &mut row[used..]);
        break_into_images(prime, row, shape);
        for image in shape.images() {
            let used = if image.start == 0 { used.min(image.size) } else { image.size };
            transform_prefix(prime, image.of(row), used, image.node);
        }
    }
}

/// Replaces such spectra by the `wanted` coefficients of their product with the first input, modulo the shape.
pub(crate) struct RowProduct {
    pub(crate) shape: Shape,
    pub(crate) correlate: bool,
    pub(crate) wanted: Range<usize>,
}

impl LiftedJob for RowProduct {
    fn run<P: Primes>(&self, primes: &P, LiftedSlices { rows, inputs, w, .. }: LiftedSlices<P::Word>) {
        let (size, count) = (self.shape.degree(), rows.len() / self.shape.degree());
        for (index, (row, other)) in rows.chunks_exact_mut(size).zip(inputs[0].chunks_exact(size)).enumerate()
        {
            self.on_row(&primes.field(index), row, other, primes.weight(index, count));
        }
        lower(primes, rows, count, self.wanted.clone(), w);
    }
}

impl RowProduct {
    fn on_row<P: Core>(&self, prime: &P, row: &mut [P::Elem], other: &[P::Elem], mut weight: P::Elem) {
        for image in self.shape.images() {
            let pairing = Pairing { node: image.node, correlate: self.correlate };
            multiply(prime, image.of(row), &other[image.start..][..image.size], pairing, weight);
            // Both factors carry an image's weight, and their product must carry it once.
            weight = prime.add(weight, weight);
        }
        join_images(prime, row, self.shape);
    }
}
