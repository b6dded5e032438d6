//! Vector kernels for prime fields of four words, whatever type holds their elements.
//!
//! Elements are copied by value into a *tile* on the stack, which takes up to six butterfly layers
//! before it is copied back. So nothing here knows or assumes how an element is laid out.

mod arithmetic;
mod tile;

use overplace_ring::raw::lanes::{LaneKernels, Scalar};
use overplace_ring::raw::{Kernels, Node, Sign};
use overplace_ring::{Ring, Roots};
use tile::Task;
pub use tile::Wide;

const LANES: usize = 8;
const MAX_LAYERS: u32 = 6;
/// Products go through this many rows at a time.
const STRIP: usize = 8;
/// Fewer products than this are faster one by one.
const SHORTEST: usize = 13;

/// Eight elements: packed as four words each, or as five vectors of limbs.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row([u64; 40]);

const EMPTY: Row = Row([0; 40]);

/// A prime field whose elements convert cheaply to and from Montgomery's form, `x·2^256 mod p`.
pub trait Limbs: Ring {
    /// Returns the words of the Montgomery form, lowest first.
    fn limbs(&self, x: Self::Elem) -> [u64; 4];
    /// Returns the element whose Montgomery form is `limbs`.
    fn element(&self, limbs: [u64; 4]) -> Self::Elem;
}

/// A field's kernels: on tiles if it has a [`Wide`], and otherwise scalar.
pub struct WideKernels<'a, R>(pub &'a R, pub Option<Wide>);

/// What a pass does to its tiles.
#[derive(Clone, Copy)]
struct Pass {
    layers: u32,
    backward: bool,
    scale: Option<[u64; 4]>,
}

impl<R: Limbs> WideKernels<'_, R> {
    fn scalar(&self) -> LaneKernels<Scalar<'_, R>> {
        LaneKernels(Scalar(self.0))
    }

    fn roots(&self) -> &Roots<R::Elem> {
        self.0.roots().expect("callers check for roots before they transform")
    }

    /// Returns the vector arithmetic, if `len` is at least `least`.
    fn for_rows(&self, len: usize, least: usize) -> Option<Wide> {
        self.1.filter(|_| len >= least)
    }

    /// Returns the vector arithmetic, if `block` fills a tile.
    fn for_tiles(&self, block: &[R::Elem]) -> Option<Wide> {
        self.for_rows(block.len(), LANES * LANES)
    }

    /// The tiles' radix is 16 times the field's.
    fn times_16(&self, w: R::Elem) -> R::Elem {
        (0..4).fold(w, |w, _| self.0.add(w, w))
    }

    fn multiplier(&self, w: R::Elem) -> [u64; 4] {
        self.0.limbs(self.times_16(w))
    }

    /// Copies `a[lane·step]` into each lane that `a` reaches.
    #[inline]
    fn gather(&self, row: &mut Row, a: &[R::Elem], step: usize) {
        for (lane, slot) in row.0.as_chunks_mut::<4>().0[..LANES].iter_mut().enumerate() {
            *slot = a.get(lane * step).map_or([0; 4], |&x| self.0.limbs(x));
        }
    }

    /// Applies `combine` to `a[lane·step]` and each lane.
    #[inline]
    fn scatter(
        &self,
        row: &Row,
        a: &mut [R::Elem],
        step: usize,
        combine: impl Fn(R::Elem, R::Elem) -> R::Elem,
    ) {
        for (lane, &limbs) in row.0.as_chunks::<4>().0[..LANES].iter().enumerate() {
            if let Some(x) = a.get_mut(lane * step) {
                *x = combine(*x, self.0.element(limbs));
            }
        }
    }

    /// Loads one strip, and returns its rows.
    fn strip<'r>(&self, rows: &'r mut [Row; STRIP], a: &[R::Elem]) -> &'r mut [Row] {
        let len = rows.iter_mut().zip(a.chunks(LANES)).map(|(row, a)| self.gather(row, a, 1)).count();
        &mut rows[..len]
    }

    /// Replaces each `a[i]` by `combine(a[i], w·x[i]·y[i])`, where `x` is `a` if missing and `y` is 1.
    fn products(
        &self,
        wide: Wide,
        a: &mut [R::Elem],
        [x, y]: [Option<&[R::Elem]>; 2],
        w: R::Elem,
        combine: impl Fn(R::Elem, R::Elem) -> R::Elem,
    ) {
        let w = self.multiplier(if y.is_some() { self.times_16(w) } else { w });
        let (mut rows, mut others) = ([EMPTY; STRIP], [EMPTY; STRIP]);
        let len = [x, y].into_iter().flatten().fold(a.len(), |len, b| len.min(b.len()));
        for (index, a) in a[..len].chunks_mut(STRIP * LANES).enumerate() {
            let range = index * STRIP * LANES..index * STRIP * LANES + a.len();
            let rows = self.strip(&mut rows, x.map_or(a, |x| &x[range.clone()]));
            wide.run(Task::Mul { rows, others: self.strip(&mut others, y.map_or(&[], |y| &y[range])), w });
            rows.iter().zip(a.chunks_mut(LANES)).for_each(|(row, a)| self.scatter(row, a, 1, &combine));
        }
    }

    /// Runs the top layers of `block`; or, with `leaves`, all layers of the blocks of `2^layers`
    /// elements that it consists of, eight to a tile. `node` is then that of the first.
    fn pass(&self, wide: Wide, block: &mut [R::Elem], node: Node, pass: Pass, leaves: bool) {
        // Small passes take a small tile, since it has to be initialised.
        match pass.layers {
            ..=2 => self.pass_on::<4>(wide, block, node, pass, leaves),
            3 | 4 => self.pass_on::<16>(wide, block, node, pass, leaves),
            _ => self.pass_on::<{ 1 << MAX_LAYERS }>(wide, block, node, pass, leaves),
        }
    }

    #[inline(never)]
    fn pass_on<const ROWS: usize>(
        &self,
        wide: Wide,
        block: &mut [R::Elem],
        node: Node,
        pass: Pass,
        leaves: bool,
    ) {
        let (ring, roots, height): (&R, &Roots<R::Elem>, usize) = (self.0, self.roots(), 1 << pass.layers);
        let (mut rows, mut table) = ([EMPTY; ROWS], [EMPTY; ROWS]);
        let (rows, table) = (&mut rows[..height], &mut table[..height]);
        let (node, deepest) = (node.inverse_if(pass.backward), pass.layers - 1);
        let powers = &roots.powers(node)[2..];
        let generators: [[u64; 4]; MAX_LAYERS as usize - 1] =
            core::array::from_fn(
                |bit| if bit < deepest as usize { self.multiplier(powers[bit]) } else { [0; 4] },
            );
        let (row_step, lane_step, tile_step): (usize, usize, usize) =
            if leaves { (1, height, LANES * height) } else { (block.len() / height, 1, LANES) };
        for tile in 0..block.len() / (LANES * height) {
            if leaves || tile == 0 {
                let mut first = [self
                    .times_16(roots.twiddle(ring, node.child(0, tile * LANES).child(deepest, 0)));
                    LANES];
                for lane in (1..LANES).filter(|_| leaves) {
                    first[lane] = ring
                        .mul(first[lane & (lane - 1)], powers[(deepest + lane.trailing_zeros()) as usize]);
                }
                self.gather(&mut table[height / 2], &first, 1);
                wide.run(Task::Twiddles { table, generators: &generators });
            }
            let part = &mut block[tile * tile_step..];
            rows.iter_mut()
                .enumerate()
                .for_each(|(i, row)| self.gather(row, &part[i * row_step..], lane_step));
            wide.run(if pass.backward {
                Task::Backward { rows, table, scale: pass.scale }
            } else {
                Task::Forward { rows, table }
            });
            rows.iter()
                .enumerate()
                .for_each(|(i, row)| self.scatter(row, &mut part[i * row_step..], lane_step, |_, new| new));
        }
    }

    /// The last six layers or fewer run on leaves; those above, in passes of equal depth.
    fn transform(&self, wide: Wide, block: &mut [R::Elem], node: Node, backward: bool) {
        let bottom: u32 = (block.len() / LANES).ilog2().min(MAX_LAYERS);
        let above: u32 = block.len().ilog2() - bottom;
        let layers: u32 = above / above.div_ceil(MAX_LAYERS);
        if !backward {
            self.pass(wide, block, node, Pass { layers, backward, scale: None }, false);
        }
        if layers == above {
            self.pass(
                wide,
                block,
                node.child(layers, 0),
                Pass { layers: bottom, backward, scale: None },
                true,
            );
        } else {
            for (which, part) in block.chunks_exact_mut(block.len() >> layers).enumerate() {
                self.transform(wide, part, node.child(layers, which), backward);
            }
        }
        if backward {
            self.pass(wide, block, node, Pass { layers, backward, scale: None }, false);
        }
    }
}

impl<R: Limbs> Kernels<R::Elem> for WideKernels<'_, R> {
    fn with_inner(&self, body: &mut dyn FnMut(&dyn Kernels<R::Elem>)) {
        body(&self.scalar());
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.scalar().add(a, b)
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.scalar().sub(a, b)
    }

    fn convolve(
        &self,
        c: &mut [R::Elem],
        a: &[R::Elem],
        b: &[R::Elem],
        offset: usize,
        sign: Sign,
        w: Option<R::Elem>,
    ) {
        if self.for_rows(c.len().min(a.len()), 4 * LANES).is_none() {
            return self.scalar().convolve(c, a, b, offset, sign, w);
        }
        for (j, &y) in b.iter().enumerate() {
            let y = sign.apply(self.0, w.map_or(y, |w| self.0.mul(y, w)));
            if let (Some(c), Some(a)) =
                (c.get_mut(j.saturating_sub(offset)..), a.get(offset.saturating_sub(j)..))
            {
                self.add_scaled(c, a, y);
            }
        }
    }

    fn scale(&self, a: &mut [R::Elem], w: R::Elem) {
        let Some(wide) = self.for_rows(a.len(), SHORTEST) else { return self.scalar().scale(a, w) };
        self.products(wide, a, [None, None], w, |_, new| new);
    }

    fn add_scaled(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        let Some(wide) = self.for_rows(a.len().min(b.len()), SHORTEST) else {
            return self.scalar().add_scaled(a, b, w);
        };
        self.products(wide, a, [Some(b), None], w, |old, new| self.0.add(old, new));
    }

    fn mul(&self, a: &mut [R::Elem], b: &[R::Elem], w: R::Elem) {
        let Some(wide) = self.for_rows(a.len(), LANES) else { return self.scalar().mul(a, b, w) };
        self.products(wide, a, [None, Some(b)], w, |_, new| new);
    }

    fn butterflies(&self, lo: &mut [R::Elem], hi: &mut [R::Elem], w: R::Elem, backward: bool) {
        if self.1.is_none() {
            return self.scalar().butterflies(lo, hi, w, backward);
        }
        for (lo, hi) in lo.chunks_mut(STRIP * STRIP * LANES).zip(hi.chunks_mut(STRIP * STRIP * LANES)) {
            if !backward {
                self.scale(hi, w);
            }
            for (x, y) in lo.iter_mut().zip(&mut *hi) {
                (*x, *y) = (self.0.add(*x, *y), self.0.sub(*x, *y));
            }
            if backward {
                self.scale(hi, w);
            }
        }
    }

    fn split(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        let Some(wide) = self.for_tiles(block) else {
            return self.scalar().split(block, node, layers);
        };
        self.pass(wide, block, node, Pass { layers, backward: false, scale: None }, false);
    }

    fn merge(&self, block: &mut [R::Elem], node: Node, layers: u32) {
        let Some(wide) = self.for_tiles(block) else {
            return self.scalar().merge(block, node, layers);
        };
        let scale = Some(self.multiplier(self.roots().half_power(layers)));
        self.pass(wide, block, node, Pass { layers, backward: true, scale }, false);
    }

    fn forward(&self, block: &mut [R::Elem], node: Node) {
        let Some(wide) = self.for_tiles(block) else {
            return self.scalar().forward(block, node);
        };
        self.transform(wide, block, node, false);
    }

    fn backward(&self, block: &mut [R::Elem], node: Node) {
        let Some(wide) = self.for_tiles(block) else {
            return self.scalar().backward(block, node);
        };
        self.transform(wide, block, node, true);
    }
}
