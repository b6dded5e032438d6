//! Calls that are carried to a ring's lanes, which are chosen at run time.
//!
//! A job is compiled for every type of lanes, but only in a program that runs it. Most kernels share the job
//! [`Common`]. Each that few programs use has a job of its own.

use overplace_ring::raw::lanes::{LaneKernels, Transforms};
use overplace_ring::raw::{Coset, Kernels, Layer, Node};

/// Work that is generic in the lanes.
pub trait KernelJob<E> {
    fn run<L: Transforms<Elem = E>>(self, lanes: L);
}

/// Calls a closure on the kernels that a trait object has.
pub struct Common<'a, E>(pub &'a mut dyn FnMut(&dyn Kernels<E>));

impl<E: Copy> KernelJob<E> for Common<'_, E> {
    #[inline]
    fn run<L: Transforms<Elem = E>>(self, lanes: L) {
        self.0(&LaneKernels(lanes));
    }
}

/// [`Transforms::short_residues`]: its arguments, and the place for its answer.
pub struct ShortResidues<'a, E>(pub &'a mut [E], pub [&'a [E]; 2], pub usize, pub Node, pub &'a mut bool);

impl<E: Copy> KernelJob<E> for ShortResidues<'_, E> {
    #[inline]
    fn run<L: Transforms<Elem = E>>(self, lanes: L) {
        *self.4 = lanes.short_residues(self.0, self.1, self.2, self.3);
    }
}

/// Declares the job of each kernel, as a tuple of its arguments.
macro_rules! jobs {
    ($($job:ident: $kernel:ident($($argument:ident: $type:ty),+);)+) => {$(
        pub struct $job<'a, E>($(pub $type),+);

        impl<E: Copy> KernelJob<E> for $job<'_, E> {
            #[inline]
            fn run<L: Transforms<Elem = E>>(self, lanes: L) {
                let Self($($argument),+) = self;
                LaneKernels(lanes).$kernel($($argument),+);
            }
        }
    )+};
}

jobs! {
    Butterflies: butterflies(lo: &'a mut [E], hi: &'a mut [E], w: E, backward: bool);
    Columns: columns(block: &'a mut [E], from: Option<&'a [E]>, width: usize, coset: Coset<E>);
    Combine: combine(c: &'a mut [E], rows: &'a [E], weights: &'a [E]);
    Horner: horner(values: &'a mut [E], poly: &'a [E], points: &'a [E]);
    MulAcc: mul_acc(c: &'a mut [E], a: &'a [E], b: &'a [E]);
    Radix: radix(data: &'a mut [E], layer: &'a Layer<'a, E>);
}

/// A `$via` for `forward_kernels!`, for a type that runs jobs with a method `on_lanes`.
macro_rules! as_job {
    ($ring:expr, butterflies $arguments:tt) => {
        $ring.on_lanes($crate::jobs::Butterflies $arguments)
    };
    ($ring:expr, columns $arguments:tt) => {
        $ring.on_lanes($crate::jobs::Columns $arguments)
    };
    ($ring:expr, mul_acc $arguments:tt) => {
        $ring.on_lanes($crate::jobs::MulAcc $arguments)
    };
    ($ring:expr, combine $arguments:tt) => {
        $ring.on_lanes($crate::jobs::Combine $arguments)
    };
    ($ring:expr, horner $arguments:tt) => {
        $ring.on_lanes($crate::jobs::Horner $arguments)
    };
    ($ring:expr, radix $arguments:tt) => {
        $ring.on_lanes($crate::jobs::Radix $arguments)
    };
    ($ring:expr, $($call:tt)+) => {
        $ring.on_lanes($crate::jobs::Common(&mut |lanes| lanes.$($call)+))
    };
}
pub(crate) use as_job;
