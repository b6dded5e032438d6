//! The vector arithmetic of fields of characteristic 2, by carry-less products. Each element takes a lane of 64 bits.

use overplace_ring::raw::lanes::{Lanes, Transforms, Vectors, radix};
use overplace_ring::raw::{Coset, Layer, Node};
use overplace_simd::raw::{Carryless, CarrylessVisitor, Cpu, Entry, enter};

use crate::jobs::KernelJob;

const NO_EVEN_ROOTS: &str = "a field of characteristic 2 has no root of even order";
/// The most lanes of any back end.
const WIDEST: usize = 8;

/// Moves elements between memory and such lanes, as the methods of [`Vectors`] do.
pub trait LaneWord: Copy + Into<u64> {
    fn load<C: Carryless>(c: C, a: &[Self]) -> C::V;
    fn load_window<C: Carryless>(c: C, a: &[Self], start: isize) -> C::V;
    fn store<C: Carryless>(c: C, a: &mut [Self], x: C::V);
    fn store_partial<C: Carryless>(c: C, a: &mut [Self], x: C::V);
}

impl LaneWord for u64 {
    #[inline(always)]
    fn load<C: Carryless>(c: C, a: &[u64]) -> C::V {
        c.load(a)
    }

    #[inline(always)]
    fn load_window<C: Carryless>(c: C, a: &[u64], start: isize) -> C::V {
        c.load_window(a, start)
    }

    #[inline(always)]
    fn store<C: Carryless>(c: C, a: &mut [u64], x: C::V) {
        c.store(a, x)
    }

    #[inline(always)]
    fn store_partial<C: Carryless>(c: C, a: &mut [u64], x: C::V) {
        c.store_partial(a, x)
    }
}

/// The compiler turns these copies into the instructions that widen and narrow.
impl LaneWord for u32 {
    #[inline(always)]
    fn load<C: Carryless>(c: C, a: &[u32]) -> C::V {
        let (mut words, a) = ([0; WIDEST], &a[..C::WIDTH]);
        for lane in 0..C::WIDTH {
            words[lane] = a[lane].into();
        }
        c.load(&words)
    }

    #[inline(always)]
    fn load_window<C: Carryless>(c: C, a: &[u32], start: isize) -> C::V {
        let mut words = [0; WIDEST];
        for (lane, word) in words[..C::WIDTH].iter_mut().enumerate() {
            *word = a.get(lane.wrapping_add_signed(start)).map_or(0, |&x| x.into());
        }
        c.load(&words)
    }

    #[inline(always)]
    fn store<C: Carryless>(c: C, a: &mut [u32], x: C::V) {
        Self::store_partial(c, &mut a[..C::WIDTH], x)
    }

    #[inline(always)]
    fn store_partial<C: Carryless>(c: C, a: &mut [u32], x: C::V) {
        let mut words = [0; WIDEST];
        c.store(&mut words, x);
        for lane in 0..a.len().min(C::WIDTH) {
            a[lane] = words[lane] as u32;
        }
    }
}

/// The modulus of a field, and the way to reduce by it.
pub(crate) trait Reducer: Copy {
    type Word: LaneWord;

    /// Reduces a sum of products of elements.
    fn reduce<C: Carryless>(self, c: C, products: (C::V, C::V)) -> C::V;

    /// [`Transforms::radix`].
    #[inline(always)]
    fn radix<C: Carryless>(lanes: Binary<C, Self>, data: &mut [Self::Word], layer: &Layer<Self::Word>) {
        radix::layer(lanes, data, layer);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Binary<C, M>(pub(crate) C, pub(crate) M);

/// Runs a job on the widest carry-less multiplier.
pub(crate) struct OnLanes<M, J>(pub(crate) M, pub(crate) J);

impl<M: Reducer, J: KernelJob<M::Word>> CarrylessVisitor for OnLanes<M, J> {
    type Output = ();

    #[inline]
    fn visit<C: Carryless>(self, carryless: &'static C) {
        self.1.run(Binary(*carryless, self.0));
    }
}

struct OneProduct<M>(M, u64, u64);

impl<M: Reducer> CarrylessVisitor for OneProduct<M> {
    type Output = u64;

    #[inline]
    fn visit<C: Carryless>(self, &c: &'static C) -> u64 {
        let Self(reducer, a, b) = self;
        enter!(c, move || {
            let mut lanes = [0; WIDEST];
            c.store(&mut lanes, reducer.reduce(c, c.products(c.splat(a), c.splat(b))));
            lanes[0]
        })
    }
}

/// Returns `a·b`.
#[inline(never)]
pub(crate) fn product<M: Reducer>(cpu: Cpu, reducer: M, a: u64, b: u64) -> u64 {
    cpu.with_carryless(OneProduct(reducer, a, b))
}

impl<C: Carryless, M: Reducer> Vectors for Binary<C, M> {
    type Elem = M::Word;
    type Vector = C::V;

    const WIDTH: usize = C::WIDTH;

    #[inline(always)]
    fn enter<N: Entry, T>(self, kernel: N, body: impl FnOnce() -> T) -> T {
        self.0.enter(kernel, body)
    }

    #[inline(always)]
    fn load(self, a: &[M::Word]) -> C::V {
        M::Word::load(self.0, a)
    }

    #[inline(always)]
    fn load_window(self, a: &[M::Word], start: isize) -> C::V {
        M::Word::load_window(self.0, a, start)
    }

    #[inline(always)]
    fn store(self, a: &mut [M::Word], x: C::V) {
        M::Word::store(self.0, a, x)
    }

    #[inline(always)]
    fn store_partial(self, a: &mut [M::Word], x: C::V) {
        M::Word::store_partial(self.0, a, x)
    }

    #[inline(always)]
    fn splat(self, a: M::Word) -> C::V {
        self.0.splat(a.into())
    }
}

impl<C: Carryless, M: Reducer> Lanes for Binary<C, M> {
    type Factor = C::V;
    type Sum = (C::V, C::V);
    type Weight = Option<C::V>;

    /// Sums never overflow, so this only sets how far the schoolbook loop is unrolled.
    const RUN: usize = 4;

    #[inline(always)]
    fn add(self, x: C::V, y: C::V) -> C::V {
        self.0.xor(x, y)
    }

    #[inline(always)]
    fn sub(self, x: C::V, y: C::V) -> C::V {
        self.0.xor(x, y)
    }

    #[inline(always)]
    fn factor(self, w: M::Word) -> C::V {
        self.0.splat(w.into())
    }

    #[inline(always)]
    fn factors(self, w: C::V) -> C::V {
        w
    }

    #[inline(always)]
    fn mul_by(self, x: C::V, w: C::V) -> C::V {
        self.1.reduce(self.0, self.0.products(x, w))
    }

    #[inline(always)]
    fn sum(self) -> Self::Sum {
        (self.0.splat(0), self.0.splat(0))
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, x: C::V, y: C::V) -> Self::Sum {
        self.0.xor_long(sum, self.0.products(x, y))
    }

    #[inline(always)]
    fn settle(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    #[inline(always)]
    fn weight(self, w: Option<M::Word>, _: usize) -> Option<C::V> {
        Some(self.0.splat(w.map(Into::into).filter(|&w| w != 1)?))
    }

    #[inline(always)]
    fn total(self, sum: Self::Sum, weight: Option<C::V>) -> C::V {
        if let Some(w) = weight {
            self.mul_by(self.1.reduce(self.0, sum), w)
        } else {
            self.1.reduce(self.0, sum)
        }
    }

    #[inline(always)]
    fn half_power(self, _: u32) -> M::Word {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn twiddle(self, _: Node, _: Option<M::Word>) -> C::V {
        unreachable!("{NO_EVEN_ROOTS}")
    }
}

impl<C: Carryless, M: Reducer> Transforms for Binary<C, M> {
    const HAS_HALVES: bool = false;

    #[inline(always)]
    fn forward(self, _: &mut [M::Word], _: Node) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn backward(self, _: &mut [M::Word], _: Node, _: M::Word) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn coset(self, _: &mut [M::Word], _: Coset<M::Word>) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn columns(self, _: &mut [M::Word], _: Option<&[M::Word]>, _: usize, _: Coset<M::Word>) {
        unreachable!("{NO_EVEN_ROOTS}")
    }

    #[inline(always)]
    fn radix(self, data: &mut [M::Word], layer: &Layer<M::Word>) {
        M::radix(self, data, layer);
    }
}
