//! The vector loops of a transform of columns, whose rows have any length. Only a program that has one compiles them.

use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::passes::{self, Form, Scales, first_layer, second_layer, started};
use overplace_ring::raw::lanes::ragged::{two_sweeps, two_sweeps_from};
use overplace_ring::raw::lanes::{Lanes, Vectors};
use overplace_simd::raw::{Simd, Word, enter};

use super::lanes::{Reduction, Residues};
use super::passes::Strip;

/// What a pass does beside its butterflies.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) backward: bool,
    /// Whether its input is canonical, and not lazy.
    pub(super) starts: bool,
    /// Whether its output is. Only a forward pass may ask for that.
    pub(super) finishes: bool,
}

/// The methods of [`Passes`](super::passes::Passes) that have these names, for blocks of any length.
pub(super) trait RaggedPasses<T> {
    fn one_layer(&self, block: &mut [T], node: Node, shift: Option<T>, step: Step);
    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: &[Strip<T>; 2], step: Step);
    /// The first two forward layers of one block, whose canonical input is `from`. A quarter holds a vector.
    fn two_layers_from(&self, block: &mut [T], from: &[T], twiddles: &[Strip<T>; 2]);
    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scales: Scales<T>, input: Form);
}

impl<T: Word, S: Simd<T>, K: Copy> RaggedPasses<T> for Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    fn one_layer(&self, block: &mut [T], node: Node, shift: Option<T>, step: Step) {
        let lanes = *self;
        enter!(lanes, move || {
            let w = lanes.twiddle(node, shift);
            passes::halves(
                lanes,
                block,
                #[inline(always)]
                |x, y| {
                    let (x, y) = if step.starts { (lanes.start(x), lanes.start(y)) } else { (x, y) };
                    if step.backward {
                        return lanes.inverse_butterfly(x, y, w);
                    }
                    let (x, y) = lanes.butterfly(x, y, w);
                    if step.finishes { (lanes.finish(x), lanes.finish(y)) } else { (x, y) }
                },
            );
        });
    }

    fn two_layers(&self, blocks: &mut [T], size: usize, twiddles: &[Strip<T>; 2], step: Step) {
        match step {
            Step { backward: true, .. } => self.on_rows::<true, false>(blocks, size, twiddles, step.starts),
            Step { finishes: true, .. } => self.on_rows::<false, true>(blocks, size, twiddles, step.starts),
            _ => self.on_rows::<false, false>(blocks, size, twiddles, step.starts),
        }
    }

    fn two_layers_from(&self, block: &mut [T], from: &[T], twiddles: &[Strip<T>; 2]) {
        enter!(self, move || {
            let (lanes, w) = (*self, self.family(*twiddles, 0));
            two_sweeps_from(
                lanes,
                block,
                from,
                #[inline(always)]
                |x| first_layer::<Self, false>(lanes, started(lanes, x), w),
                #[inline(always)]
                |x| second_layer::<Self, false>(lanes, x, w),
            );
        });
    }

    fn last_layers(&self, block: &mut [T], node: Node, layers: u32, scales: Scales<T>, input: Form) {
        passes::merge::<Self, true>(*self, block, node, layers, scales, input);
    }
}

impl<T: Word, S: Simd<T>, K: Copy> Residues<'_, T, S, K>
where
    Self: Reduction<T, S>,
{
    #[inline]
    fn on_rows<const BACKWARD: bool, const FINISHES: bool>(
        &self,
        blocks: &mut [T],
        size: usize,
        twiddles: &[Strip<T>; 2],
        starts: bool,
    ) {
        enter!(self, move || {
            let (lanes, twiddles) = (*self, *twiddles);
            for (index, block) in blocks.chunks_exact_mut(size).enumerate() {
                let w = lanes.family(twiddles, index);
                two_sweeps::<Self, true>(
                    lanes,
                    block,
                    #[inline(always)]
                    |x| first_layer::<Self, BACKWARD>(lanes, if starts { started(lanes, x) } else { x }, w),
                    #[inline(always)]
                    |x| {
                        let [a, b, c, d] = second_layer::<Self, BACKWARD>(lanes, x, w);
                        if FINISHES {
                            [lanes.finish(a), lanes.finish(b), lanes.finish(c), lanes.finish(d)]
                        } else {
                            [a, b, c, d]
                        }
                    },
                );
            }
        });
    }
}
