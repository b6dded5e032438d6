//! Cooley–Tukey for any smooth length, in place, with no table that grows.
//!
//! A block holds a residue modulo `xⁿ − θⁿ`, and its points are `θ` times the `n`-th roots of unity.
//! Its layer multiplies row `j` by `θ^(j·n/p)` and transforms the columns, depth first. Near the
//! bottom the rows are too short for vectors, so eight *leaves* are copied side by side into a tile
//! and twisted to `θ = 1`, after which they all share one small table.

use overplace_ring::raw::{
    Core, Kernels, Layer, MAX_KERNEL_RADIX, MAX_RADIX, buffer_capacity, prime_factors, scale, with_buffer,
};

/// What is done with each child of a block.
type Visit<'a, S, E> = &'a mut dyn FnMut(&mut S, &mut [E], E, E);

const LANES: usize = 8;
const MAX_LEAF: usize = 225;
/// A block of up to this many elements stays in cache while its leaves are gathered.
const CACHED: usize = 1 << 15;

/// The bytes of the largest element that goes through the radix kernel.
const LARGEST_KERNEL_ELEMENT: usize = 128;
/// The tables of the leaves take at most this much of the stack.
const LEAF_BYTES: usize = 32 * 1024;

/// Returns the largest prime factor of a length. A layer keeps two tables of that size on the stack.
pub(crate) fn largest_radix<E>() -> usize {
    MAX_RADIX.min(buffer_capacity::<E>() / 2)
}

/// A transform of smooth length `len`, whose `root` has exactly that order.
#[derive(Clone, Copy, Debug)]
pub struct MixedRadix<E> {
    /// The length.
    pub len: usize,
    /// The root of unity.
    pub root: E,
}

impl<E: Copy + PartialEq> MixedRadix<E> {
    /// Returns the transform with the inverse root.
    #[must_use]
    pub fn inverse<R: Core<Elem = E>>(self, ring: &R) -> Self {
        Self { root: ring.pow(self.root, self.len as u64 - 1), ..self }
    }

    /// Replaces `a` by its values at `theta` times the roots of unity, in digit-reversed order.
    pub fn forward<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], theta: E) {
        run(ring, self, a, theta, false);
    }

    /// Undoes [`Self::forward`]. The root and `theta` are the inverses of the ones used there.
    pub fn backward<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], theta: E) {
        run(ring, self, a, theta, true);
        let len = element(ring, self.len);
        if len != ring.one() {
            scale(ring, a, ring.inv(len).expect("callers check that the length is a unit"));
        }
    }
}

/// Returns `1 + 1 + …`, with `n` terms.
pub(crate) fn element<R: Core>(ring: &R, n: usize) -> R::Elem {
    (0..usize::BITS - n.leading_zeros()).rev().fold(ring.zero(), |sum, bit| {
        ring.add(ring.add(sum, sum), if n >> bit & 1 == 1 { ring.one() } else { ring.zero() })
    })
}

/// Fills `out` with `first·ratio^k`.
fn geometric<R: Core>(ring: &R, out: &mut [R::Elem], first: R::Elem, ratio: R::Elem) {
    let mut power: Option<R::Elem> = None;
    out.fill_with(|| *power.insert(power.map_or(first, |power| ring.mul(power, ratio))));
}

/// Large radices go first: their kernels have the most to set up, and the top layers have few blocks.
pub(crate) fn largest_factor(mut n: usize) -> usize {
    let mut p: usize = 2;
    while p * p <= n {
        if n.is_multiple_of(p) { n /= p } else { p += 1 }
    }
    n
}

struct MixedRun<'a, R: Core> {
    ring: &'a R,
    backward: bool,
    /// The length of a leaf; 1 if the transform has none.
    leaf: usize,
    /// The powers of the root of a leaf.
    powers: &'a mut [R::Elem],
    /// The twiddles of a leaf's layers, one after the other.
    twiddles: &'a mut [R::Elem],
    tile: &'a mut [R::Elem],
    twist: &'a mut [R::Elem],
    /// The `θ` of the leaves that wait for a tile.
    waiting: [R::Elem; LANES],
}

#[inline(never)]
fn run<R: Core>(
    ring: &R,
    MixedRadix { len, root }: MixedRadix<R::Elem>,
    a: &mut [R::Elem],
    theta: R::Elem,
    backward: bool,
) {
    // The longest tail of the factors that fits a tile and leaves enough leaves to fill it.
    let factors = || prime_factors(len).expect("callers check that the length is smooth");
    let tails = factors().scan(len, |size, p| Some(core::mem::replace(size, *size / p)));
    let bytes = size_of::<R::Elem>().max(1);
    let longest =
        if bytes > LARGEST_KERNEL_ELEMENT { 0 } else { MAX_LEAF.min(LEAF_BYTES / bytes / (2 * LANES + 2)) };
    let fits = |&size: &usize| {
        size <= longest
            && size + largest_factor(len) <= buffer_capacity::<R::Elem>() / 2
            && 2 * LANES * size <= len
            && largest_factor(size) <= MAX_KERNEL_RADIX
    };
    let leaf = tails.into_iter().find(fits).unwrap_or(1);
    // Between two tiles, their room holds the tables of a layer.
    let (tables, tile) = if leaf == 1 { (0, 0) } else { (leaf, LANES * leaf) };
    let tile = tile.max(largest_factor(len));
    with_buffer(ring.zero(), 2 * (tables + tile), &mut |room| {
        let (small, large) = room.split_at_mut(2 * tables);
        let ((powers, twiddles), (tile, twist)) = (small.split_at_mut(tables), large.split_at_mut(tile));
        geometric(ring, powers, ring.one(), ring.pow(root, (len / leaf) as u64));
        let waiting = [ring.zero(); LANES];
        let mut run = MixedRun { ring, backward, leaf, powers, twiddles, tile, twist, waiting };
        run.tabulate(leaf, 0, 0);
        run.descend(&mut a[..len], theta, root);
    });
}

impl<R: Core> MixedRun<'_, R> {
    /// Stores the twiddles of the leaf's block at `start`, whose `θ` is its root to the `exponent`.
    fn tabulate(&mut self, size: usize, start: usize, exponent: usize) {
        if size > 1 {
            let p = largest_factor(size);
            for j in 0..p {
                if j > 0 {
                    // The layers above hold `leaf/size − 1` twiddles in all.
                    self.twiddles[self.leaf / size - 1 + start / size * (p - 1) + j - 1] =
                        self.powers[exponent * (size / p) * j % self.leaf];
                }
                self.tabulate(size / p, start + j * (size / p), exponent + j * (self.leaf / size));
            }
        }
    }

    /// Transforms a block whose own root of unity is `root`.
    fn descend(&mut self, block: &mut [R::Elem], theta: R::Elem, root: R::Elem) {
        if block.len() > CACHED.max(LANES * LANES * self.leaf)
            && largest_factor(block.len()) * LANES * self.leaf <= block.len()
        {
            return self
                .split(block, theta, root, &mut |run, child, theta, root| run.descend(child, theta, root));
        }
        if !self.backward {
            self.down_to_leaves(block, theta, root);
        }
        if self.leaf > 1 {
            self.gather(block, 0, block.len(), theta, root);
        }
        if self.backward {
            self.down_to_leaves(block, theta, root);
        }
    }

    fn down_to_leaves(&mut self, block: &mut [R::Elem], theta: R::Elem, root: R::Elem) {
        if block.len() > self.leaf {
            self.split(block, theta, root, &mut |run, child, theta, root| {
                run.down_to_leaves(child, theta, root)
            });
        }
    }

    /// Runs a block's own layer, and `visit` on each child, in the order of the direction.
    fn split(&mut self, block: &mut [R::Elem], theta: R::Elem, root: R::Elem, visit: Visit<Self, R::Elem>) {
        let (ring, p) = (self.ring, largest_factor(block.len()));
        if !self.backward {
            self.layer(block, p, theta, root);
        }
        if block.len() > p * self.leaf {
            let (mut theta, below) = (theta, ring.pow(root, p as u64));
            for child in block.chunks_exact_mut(block.len() / p) {
                visit(self, child, theta, below);
                theta = ring.mul(theta, root);
            }
        }
        if self.backward {
            self.layer(block, p, theta, root);
        }
    }

    fn layer(&mut self, block: &mut [R::Elem], p: usize, theta: R::Elem, root: R::Elem) {
        layer(self.ring, block, (theta, root), self.backward, [&mut self.tile[..p], &mut self.twist[..p]]);
    }

    /// Visits the leaves of `block[start..][..size]` in order, and runs each full tile and the last.
    fn gather(
        &mut self,
        block: &mut [R::Elem],
        start: usize,
        size: usize,
        mut theta: R::Elem,
        root: R::Elem,
    ) {
        let (ring, leaf) = (self.ring, self.leaf);
        if size == leaf {
            let lane = start / leaf % LANES;
            self.waiting[lane] = theta;
            if lane == LANES - 1 || start + leaf == block.len() {
                self.leaves(&mut block[start - lane * leaf..start + leaf]);
            }
            return;
        }
        let p = largest_factor(size);
        let below = ring.pow(root, p as u64);
        for which in 0..p {
            self.gather(block, start + which * (size / p), size / p, theta, below);
            theta = ring.mul(theta, root);
        }
    }

    /// Transforms up to eight consecutive leaves.
    fn leaves(&mut self, data: &mut [R::Elem]) {
        let (ring, leaf, kernels) = (self.ring, self.leaf, self.ring.kernels());
        let (tile, twist) = (&mut self.tile[..LANES * leaf], &mut self.twist[..LANES * leaf]);
        // Row j of the twist is θ^j. Each doubling multiplies the known rows by the next one.
        twist[..LANES].fill(ring.one());
        let (mut known, mut next) = (LANES, self.waiting);
        while known < twist.len() {
            let (low, high) = twist.split_at_mut(known);
            let len = known.min(high.len());
            high[..len].as_chunks_mut::<LANES>().0.fill(next);
            kernels.mul(high, low, ring.one());
            let copy = next;
            kernels.mul(&mut next, &copy, ring.one());
            known *= 2;
        }
        for (lane, source) in data.chunks_exact(leaf).enumerate() {
            tile.as_chunks_mut::<LANES>().0.iter_mut().zip(source).for_each(|(row, &x)| row[lane] = x);
        }
        if !self.backward {
            kernels.mul(tile, twist, ring.one());
        }
        leaf_layers(ring, tile, leaf, &self.powers[..leaf], self.twiddles, self.backward);
        if self.backward {
            kernels.mul(tile, twist, ring.one());
        }
        for (lane, target) in data.chunks_exact_mut(leaf).enumerate() {
            tile.as_chunks::<LANES>().0.iter().zip(target).for_each(|(row, x)| *x = row[lane]);
        }
    }
}

/// Runs the top layer of a block whose points are `theta` times the powers of `root`. Its radix is the
/// length of the two spare slices.
pub(crate) fn layer<R: Core>(
    ring: &R,
    block: &mut [R::Elem],
    (theta, root): (R::Elem, R::Elem),
    backward: bool,
    [roots, spare]: [&mut [R::Elem]; 2],
) {
    let (p, stride) = (roots.len(), block.len() / roots.len());
    let (twiddle, root) = (ring.pow(theta, stride as u64), ring.pow(root, stride as u64));
    geometric(ring, roots, ring.one(), root);
    // The kernels keep three tables of their largest radix on the stack.
    if p > MAX_KERNEL_RADIX || size_of::<R::Elem>() > LARGEST_KERNEL_ELEMENT {
        return large_layer(ring, block, roots, twiddle, backward, spare);
    }
    geometric(ring, spare, twiddle, twiddle);
    ring.kernels().radix(block, &Layer { stride, roots, twiddles: &spare[..p - 1], backward });
}

/// Runs the layers of a tile from blocks of `size` rows down.
fn leaf_layers<R: Core>(
    ring: &R,
    tile: &mut [R::Elem],
    size: usize,
    powers: &[R::Elem],
    twiddles: &[R::Elem],
    backward: bool,
) {
    if size == 1 {
        return;
    }
    let (p, leaf) = (largest_factor(size), powers.len());
    let mut roots: [R::Elem; MAX_KERNEL_RADIX] = [ring.zero(); _];
    roots.iter_mut().zip(powers.iter().step_by(leaf / p)).for_each(|(slot, &power)| *slot = power);
    let layer = Layer {
        stride: LANES * size / p,
        roots: &roots[..p],
        twiddles: &twiddles[leaf / size - 1..],
        backward,
    };
    if !backward {
        ring.kernels().radix(tile, &layer);
    }
    leaf_layers(ring, tile, size / p, powers, twiddles, backward);
    if backward {
        ring.kernels().radix(tile, &layer);
    }
}

/// A layer whose radix is too large for the kernels: each column is evaluated directly.
fn large_layer<R: Core>(
    ring: &R,
    block: &mut [R::Elem],
    roots: &[R::Elem],
    twiddle: R::Elem,
    backward: bool,
    values: &mut [R::Elem],
) {
    let stride = block.len() / roots.len();
    let twist = |block: &mut [R::Elem]| {
        let mut power = ring.one();
        for row in block.chunks_exact_mut(stride).skip(1) {
            power = ring.mul(power, twiddle);
            scale(ring, row, power);
        }
    };
    if !backward {
        twist(block);
    }
    for column in 0..stride {
        // Horner's rule at all the roots at once.
        values.fill(ring.zero());
        for &x in block[column..].iter().step_by(stride).rev() {
            ring.kernels().mul(values, roots, ring.one());
            values.iter_mut().for_each(|value| *value = ring.add(*value, x));
        }
        block[column..].iter_mut().step_by(stride).zip(&*values).for_each(|(x, &value)| *x = value);
    }
    if backward {
        twist(block);
    }
}
