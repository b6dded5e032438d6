//! Slices of any field's elements, seen as words. They are copied by value, so no layout is assumed.

use core::ops::Range;

use overplace_ring::raw::{head, head_mut};

use super::WideField;
use super::words::Words;

/// The places of the elements of some rows: `start + row·row_step + lane·lane_step`. One of the steps is 1.
#[derive(Clone, Copy)]
pub(super) struct ElementWalk {
    pub(super) start: usize,
    pub(super) row_step: usize,
    pub(super) lane_step: usize,
    /// The number of lanes.
    pub(super) width: usize,
}

/// Elements that can be read.
pub(super) trait Source {
    /// Fills `rows`. A place past the end leaves its number as it was.
    fn read(&self, walk: ElementWalk, rows: &mut [Words]);
}

/// Elements that can be written too.
pub(super) trait Target: Source {
    /// Undoes [`Source::read`], from canonical words.
    fn write(&mut self, walk: ElementWalk, rows: &[Words]);
}

/// A field, and a slice of its elements.
pub(super) struct Elements<'a, R, S>(pub(super) &'a R, pub(super) S);

impl ElementWalk {
    /// Returns the walk along consecutive elements.
    pub(super) fn along(start: usize, width: usize) -> Self {
        Self { start, row_step: width, lane_step: 1, width }
    }

    /// Returns the same walk without its first rows.
    pub(super) fn skip(self, rows: usize) -> Self {
        Self { start: self.start + rows * self.row_step, ..self }
    }

    /// Calls `visit(range, step, place)` on each run of consecutive places, among those of `len` numbers. It starts at
    /// `place`, and has every `step`-th number of the range.
    #[inline(always)]
    fn runs(self, len: usize, mut visit: impl FnMut(Range<usize>, usize, usize)) {
        if self.lane_step != 1 {
            debug_assert_eq!(self.row_step, 1);
            (0..self.width.min(len))
                .for_each(|lane| visit(lane..len, self.width, self.start + lane * self.lane_step));
        } else if self.row_step == self.width {
            visit(0..len, 1, self.start);
        } else {
            let (mut index, mut place) = (0, self.start);
            while index < len {
                visit(index..len.min(index + self.width), 1, place);
                (index, place) = (index + self.width, place + self.row_step);
            }
        }
    }
}

#[inline(never)]
fn read<R: WideField>(field: &R, a: &[R::Elem], walk: ElementWalk, rows: &mut [Words]) {
    walk.runs(
        rows.len(),
        #[inline(always)]
        |range, step, place| {
            let (numbers, a) = (&mut rows[range], a.get(place..).unwrap_or(&[]));
            for (index, &x) in head(a, steps(numbers.len(), step)).iter().enumerate() {
                numbers[index * step] = field.words(x);
            }
        },
    );
}

/// Returns how many steps of a power of two cover `len`.
#[inline(always)]
fn steps(len: usize, step: usize) -> usize {
    (len + step - 1) >> step.trailing_zeros()
}

impl<R: WideField, S: AsRef<[R::Elem]>> Source for Elements<'_, R, S> {
    fn read(&self, walk: ElementWalk, rows: &mut [Words]) {
        read(self.0, self.1.as_ref(), walk, rows);
    }
}

impl<R: WideField> Target for Elements<'_, R, &mut [R::Elem]> {
    fn write(&mut self, walk: ElementWalk, rows: &[Words]) {
        let (field, a) = (self.0, &mut *self.1);
        walk.runs(
            rows.len(),
            #[inline(always)]
            |range, step, place| {
                let (numbers, a) = (&rows[range], a.get_mut(place..).unwrap_or(&mut []));
                for (index, x) in head_mut(a, steps(numbers.len(), step)).iter_mut().enumerate() {
                    *x = field.element(numbers[index * step]);
                }
            },
        );
    }
}
