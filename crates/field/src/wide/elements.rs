//! Slices of any field's elements, seen as words. They are copied by value, so no layout is assumed.

use super::WideField;
use super::words::Words;

/// The places of the elements of some rows: `start + row·row_step + lane·lane_step`.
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

    /// Calls `visit(index, place)` on the places of `len` numbers that are below `end`.
    #[inline(always)]
    fn each(self, len: usize, end: usize, mut visit: impl FnMut(usize, usize)) {
        for lane in 0..self.width {
            let (mut index, mut place) = (lane, self.start + lane * self.lane_step);
            while index < len && place < end {
                visit(index, place);
                (index, place) = (index + self.width, place + self.row_step);
            }
        }
    }
}

#[inline(never)]
fn read<R: WideField>(field: &R, a: &[R::Elem], walk: ElementWalk, rows: &mut [Words]) {
    walk.each(rows.len(), a.len(), |index, place| rows[index] = field.words(a[place]));
}

impl<R: WideField, S: AsRef<[R::Elem]>> Source for Elements<'_, R, S> {
    fn read(&self, walk: ElementWalk, rows: &mut [Words]) {
        read(self.0, self.1.as_ref(), walk, rows);
    }
}

impl<R: WideField> Target for Elements<'_, R, &mut [R::Elem]> {
    fn write(&mut self, walk: ElementWalk, rows: &[Words]) {
        let (field, a) = (self.0, &mut *self.1);
        walk.each(rows.len(), a.len(), |index, place| a[place] = field.element(rows[index]));
    }
}
