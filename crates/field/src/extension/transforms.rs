//! The transforms of an extension: those of its columns where the twiddles lie in the base, and otherwise a layer at a time.

use overplace_ring::raw::lanes::Scalar;
use overplace_ring::raw::{Coset, Kernels, Node, StandIns, half_power};

use super::extension_core::{ExtensionCore, in_base};
use crate::prime::PrimeWord;

/// From this size on, an element fills most of a vector.
const RAGGED_BYTES: usize = 48;
/// A shorter block does not repay its planes.
const LEAST_PLANES: usize = 64;

impl<T: PrimeWord, const K: usize> ExtensionCore<'_, T, K> {
    /// Returns whether the base has the twiddles of so many layers below the node.
    fn is_in_base(&self, node: Node, layers: u32) -> bool {
        (node.index as u128 + 1) << layers <= 1 << self.base.fast_two_adicity()
    }

    /// [`Kernels::columns`], for any number of rows.
    pub(super) fn transform(
        &self,
        block: &mut [[T; K]],
        from: Option<&[[T; K]]>,
        width: usize,
        coset: Coset<[T; K]>,
    ) {
        let (layers, mut scale) = ((block.len() / width).ilog2(), coset.scale);
        if let Some(shift) =
            in_base(coset.shift).filter(|_| layers > 0 && self.is_in_base(coset.node, layers))
        {
            let inner = coset.scale.map(|w| in_base(w).inspect(|_| scale = None).unwrap_or(T::one()));
            let coset = Coset { node: coset.node, shift, skipped: 0, scale: inner };
            self.in_base_field(block, from, width, coset);
        } else {
            from.into_iter().for_each(|from| block.copy_from_slice(from));
            Scalar(self).visit_layers(block, width, coset, &|block, w| {
                let (lo, hi) = block.split_at_mut(block.len() / 2);
                self.butterflies(lo, hi, w, coset.scale.is_some());
            });
        }
        scale.into_iter().for_each(|w| self.scale(block, w));
    }

    /// The same, where the coset lies in the base.
    fn in_base_field(&self, block: &mut [[T; K]], from: Option<&[[T; K]]>, width: usize, coset: Coset<T>) {
        // Short rows of an odd length would leave most lanes idle in the last layers, so those run on planes.
        let is_ragged = width == 1
            && !K.is_power_of_two()
            && size_of::<[T; K]>() < RAGGED_BYTES
            && block.len() >= LEAST_PLANES;
        if !is_ragged || from.is_some() {
            return self.base.columns(
                block.as_flattened_mut(),
                from.map(<[[T; K]]>::as_flattened),
                K * width,
                coset,
            );
        }
        let len = block.len().min(Self::TILE);
        let (layers, backward) = ((block.len() / len).ilog2(), coset.scale.is_some());
        let top = Coset {
            shift: overplace_ring::Ring::pow(&self.base, coset.shift, len as u64),
            scale: coset.scale.map(|_| T::one()),
            ..coset
        };
        if layers > 0 && !backward {
            self.base.columns(block.as_flattened_mut(), None, K * len, top);
        }
        self.transform_planes(block, len, Coset { node: coset.node.child(layers, 0), ..coset });
        if layers > 0 && backward {
            self.base.columns(block.as_flattened_mut(), None, K * len, top);
        }
    }

    /// [`Kernels::split`], or `backward` [`Kernels::merge`].
    pub(super) fn top_layers(&self, block: &mut [[T; K]], node: Node, layers: u32, backward: bool) {
        if K.is_power_of_two() && self.is_in_base(node, layers) {
            let words = block.as_flattened_mut();
            return if backward {
                self.base.merge(words, node, layers)
            } else {
                self.base.split(words, node, layers)
            };
        }
        let coset = if backward {
            Coset::backward(half_power(self, 0), half_power(self, layers))
        } else {
            Coset::forward(half_power(self, 0), 0)
        };
        self.transform(block, None, block.len() >> layers, Coset { node, ..coset });
    }
}
