//! Evaluation in any workspace, after Giorgi, Grenet and Roche. The values that are not yet written are the workspace of
//! a fixed share of the points that are left.

use overplace_remainder::raw::rem;
use overplace_ring::raw::{Core, Kernels, copy, floor_power_of_two, longer};

use crate::batches::by_horner;
use crate::room::from_end;
use crate::roots::from_roots;
use crate::tree::{PointTree, TreeLayout};

/// A tree may always span so many of the shortest transforms, however short the polynomial is.
const TREE_TRANSFORMS: usize = 16;
/// A polynomial this many times as long as a batch is first reduced modulo a whole group of batches.
const MOST_BATCHES: usize = 16;
/// That division needs so many times the group's points as room, with its divisor.
const GROUP_ROOMS: usize = 3;

/// Sets `values` to those of `poly` at as many points.
pub(crate) fn evaluate<R: Core>(
    ring: &R,
    mut values: &mut [R::Elem],
    poly: &[R::Elem],
    mut points: &[R::Elem],
    work: &mut [R::Elem],
) {
    if poly.is_empty() {
        return values.fill(ring.zero());
    }
    // A tree over more points than the polynomial has terms would only add levels.
    let most = poly.len().next_power_of_two().max(TREE_TRANSFORMS * ring.thresholds().min_transform);
    while !by_horner(ring, poly.len(), points.len()) {
        let (left, room) = (points.len(), |len: usize| work.len().max(points.len() - len));
        let batch = TreeLayout::largest(ring, left.min(most), room);
        let batch_len = batch.map_or(1, |shape| shape.points);
        let group =
            floor_power_of_two((work.len() / GROUP_ROOMS).max(left / (GROUP_ROOMS + 1)).min(poly.len() / 2))
                .min(left);
        let is_grouped = poly.len() > MOST_BATCHES * batch_len && group > 2 * batch_len;
        let len = if is_grouped { group } else { batch_len };
        let ((own, free), (own_points, later)) = (values.split_at_mut(len), points.split_at(len));
        let work = longer(work, free);
        if is_grouped {
            let (rest, root) = from_end(work, len + 1);
            from_roots(ring, root, own_points, rest);
            rem(ring, own, poly, root, ring.one(), rest);
            copy(ring, root, own);
            evaluate(ring, own, &root[..len], own_points, rest);
        } else if let Some(shape) = batch {
            let (tree, work) = PointTree::build(ring, shape, own_points, work);
            tree.evaluate(own, poly, work);
        } else {
            break;
        }
        (values, points) = (&mut values[len..], later);
    }
    if !points.is_empty() {
        ring.kernels().horner(values, poly, points);
    }
}
