//! Transforms of any smooth length whose values are in natural order: value `i` is that at `shift·rootⁱ`.
//!
//! Each odd factor `q` takes a layer, which leaves `q` shorter transforms. Their values are then
//! interleaved in place. The powers of two that remain go to the kernels.

use overplace_ring::raw::{Core, Coset, Kernels, copy, head_mut, prime_factors, scale, with_buffer};

use crate::interleave::interleave;
use crate::mixed::{largest_factor, largest_radix, layer};
use crate::reversal::bit_reverse;

/// From this length on, a polynomial of two terms repays a method of its own.
const LONG_LINE: usize = 64;

/// The points `shift·rootⁱ`, where `root` has the order of the slice's length and `shift` is a unit.
///
/// The ring either has no roots, or its own root of power-of-two order is the power of `root` that has it.
/// Without roots each twiddle is computed as it is needed, which suits short transforms.
#[derive(Clone, Copy, Debug)]
pub struct Points<E> {
    /// The ratio of two points.
    pub root: E,
    /// The first point.
    pub shift: E,
}

/// What a transform does.
#[derive(Clone, Copy)]
enum Direction<E> {
    /// From coefficients, of which only so many are other than zero.
    Forward(usize),
    /// From values, with this factor. The points are the inverses.
    Backward(E),
}

impl<E: Copy + PartialEq> Points<E> {
    /// Returns whether there are transforms of this length.
    pub fn serves(len: usize) -> bool {
        len.is_power_of_two()
            || len > 0
                && prime_factors(len).is_some_and(|mut primes| primes.all(|p| p <= largest_radix::<E>()))
    }

    /// Replaces the polynomial `a`, which has zeros from `used` on, by its values.
    pub fn evaluate<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], used: usize) {
        self.run(ring, a, Direction::Forward(used));
    }

    /// Undoes [`Self::evaluate`] on the inverse points, given `1/a.len()`.
    pub fn interpolate<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], inverse_len: E) {
        self.run(ring, a, Direction::Backward(inverse_len));
    }

    fn run<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], direction: Direction<E>) {
        match direction {
            Direction::Forward(..=1) => a.fill(a[0]),
            Direction::Forward(2) if a.len() >= LONG_LINE => self.line(ring, a),
            _ if !a.len().is_power_of_two() => self.by_odd_factor(ring, a, direction),
            _ if ring.roots().is_some() && a.len() > 1 => self.by_kernels(ring, a, direction),
            Direction::Forward(used) => {
                // In bit-reversed order, the layers that meet only zeros copy each coefficient.
                let copies = a.len() / used.next_power_of_two();
                reverse_bits(a);
                a.chunks_exact_mut(copies).filter(|_| copies > 1).for_each(|run| run.fill(run[0]));
                self.short_layers(ring, a, copies..a.len(), false);
            }
            Direction::Backward(w) => {
                self.short_layers(ring, a, 1..a.len(), true);
                reverse_bits(a);
                if w != ring.one() {
                    a.iter_mut().for_each(|x| *x = ring.mul(*x, w));
                }
            }
        }
    }

    /// The values of a line are its constant plus a geometric sequence, which doubles with each step.
    fn line<R: Core<Elem = E>>(self, ring: &R, a: &mut [E]) {
        let (constant, mut known, mut ratio) = (a[0], 1, self.root);
        a[0] = ring.mul(a[1], self.shift);
        while known < a.len() {
            let (low, high) = a.split_at_mut(known);
            copy(ring, high, low);
            scale(ring, head_mut(high, known), ratio);
            (known, ratio) = (2 * known, ring.mul(ratio, ratio));
        }
        a.iter_mut().for_each(|x| *x = ring.add(*x, constant));
    }

    /// The top layer of a length that 3 divides. Without tables to set up, it suits the shortest too.
    fn in_thirds<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], backward: bool) {
        let stride = a.len() / 3;
        let power = |x: E| if stride == 1 || x == ring.one() { x } else { ring.pow(x, stride as u64) };
        let (root, twiddle, (first, rest)) = (power(self.root), power(self.shift), a.split_at_mut(stride));
        let (second, third) = rest.split_at_mut(stride);
        let twist = |second: &mut [E], third: &mut [E]| {
            if twiddle != ring.one() {
                scale(ring, second, twiddle);
                scale(ring, third, ring.mul(twiddle, twiddle));
            }
        };
        if !backward {
            twist(second, third);
        }
        for ((x, y), z) in first.iter_mut().zip(&mut *second).zip(&mut *third) {
            // As 1 + ω + ω² = 0, one product serves both outputs.
            let t = ring.mul(ring.sub(*y, *z), root);
            (*x, *y, *z) = (
                ring.add(*x, ring.add(*y, *z)),
                ring.add(ring.sub(*x, *z), t),
                ring.sub(ring.sub(*x, *y), t),
            );
        }
        if backward {
            twist(second, third);
        }
    }

    fn by_odd_factor<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], direction: Direction<E>) {
        let q = largest_factor(a.len());
        let (stride, backward) = (a.len() / q, matches!(direction, Direction::Backward(_)));
        let top_layer = |a: &mut [E]| {
            if q == 3 {
                return self.in_thirds(ring, a, backward);
            }
            with_buffer(ring.zero(), 2 * q, &mut |room| {
                let (roots, spare) = room.split_at_mut(q);
                layer(ring, a, (self.shift, self.root), backward, [roots, spare]);
            });
        };
        let mut below = direction;
        match direction {
            Direction::Forward(used) if used <= stride => repeat(ring, a, stride, used),
            Direction::Forward(_) => {
                top_layer(a);
                below = Direction::Forward(stride);
            }
            Direction::Backward(_) => interleave(a, stride),
        }
        // A transform of one or two points never reads its root.
        let mut points =
            Self { root: if stride > 2 { ring.pow(self.root, q as u64) } else { self.root }, ..self };
        for (which, row) in a.chunks_exact_mut(stride).enumerate() {
            if which > 0 && stride > 1 {
                points.shift = ring.mul(points.shift, self.root);
            }
            points.run(ring, row, below);
        }
        if backward { top_layer(a) } else { interleave(a, q) }
    }

    fn by_kernels<R: Core<Elem = E>>(self, ring: &R, a: &mut [E], direction: Direction<E>) {
        match direction {
            Direction::Forward(used) => {
                let piece = used.next_power_of_two();
                repeat(ring, a, piece, used);
                ring.kernels().coset(a, Coset::forward(self.shift, (a.len() / piece).ilog2()));
                reverse_bits(a);
            }
            Direction::Backward(w) => {
                reverse_bits(a);
                ring.kernels().coset(a, Coset::backward(self.shift, w));
            }
        }
    }

    /// Runs the layers between bit-reversed coefficients and values whose butterflies span these distances.
    /// The points are those of the widest.
    fn short_layers<R: Core<Elem = E>>(
        self,
        ring: &R,
        a: &mut [E],
        spans: core::ops::Range<usize>,
        backward: bool,
    ) {
        let (half, is_shifted) = (spans.end / 2, self.shift != ring.one());
        if half < spans.start {
            return;
        }
        let narrower = |a: &mut [E]| {
            if half > spans.start {
                let square = |x: E, is_needed: bool| if is_needed { ring.mul(x, x) } else { x };
                let points =
                    Self { root: square(self.root, half > 2), shift: square(self.shift, is_shifted) };
                points.short_layers(ring, a, spans.start..half, backward);
            }
        };
        if !backward {
            narrower(a);
        }
        let mut w = self.shift;
        for j in 0..half {
            if j > 0 {
                w = if j == 1 && !is_shifted { self.root } else { ring.mul(w, self.root) };
            }
            let times_w = |x: E| if j == 0 && !is_shifted { x } else { ring.mul(x, w) };
            for i in (j..a.len()).step_by(2 * half) {
                let (x, y) = (a[i], if backward { a[i + half] } else { times_w(a[i + half]) });
                (a[i], a[i + half]) =
                    (ring.add(x, y), if backward { times_w(ring.sub(x, y)) } else { ring.sub(x, y) });
            }
        }
        if backward {
            narrower(a);
        }
    }
}

fn reverse_bits<E>(a: &mut [E]) {
    bit_reverse(a).expect("the length is a power of two");
}

/// Copies the first `used` elements of `a` to the start of each later piece, whose rest is zeros already.
fn repeat<R: Core>(ring: &R, a: &mut [R::Elem], piece: usize, used: usize) {
    let (first, others) = a.split_at_mut(piece);
    others.chunks_exact_mut(piece).for_each(|other| copy(ring, other, &first[..used]));
}
