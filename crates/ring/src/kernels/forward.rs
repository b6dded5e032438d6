//! Macros for a type of kernels that passes some calls on to another. It names each, so that none is forgotten.

/// Writes the named methods of `Kernels<$e>`. Each calls the macro `$via` with `self`, its name and its arguments.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_kernels {
    ($e:ty, $via:ident: $($name:ident),+) => {
        $($crate::forward_kernels!(@$name $e, $via);)+
    };
    (@write $via:ident $name:ident($($argument:ident: $type:ty),+)) => {
        #[inline]
        fn $name(&self, $($argument: $type),+) {
            $via!(self, $name($($argument),+))
        }
    };
    (@add $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via add(a: &mut [$e], b: &[$e]));
    };
    (@sub $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via sub(a: &mut [$e], b: &[$e]));
    };
    (@scale $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via scale(a: &mut [$e], w: $e));
    };
    (@add_scaled $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via add_scaled(a: &mut [$e], b: &[$e], w: $e));
    };
    (@mul $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via mul(a: &mut [$e], b: &[$e], w: $e));
    };
    (@dot $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via dot(c: &mut [$e], pairs: &[[&[$e]; 2]], start: usize));
    };
    (@reverse $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via reverse(a: &mut [$e]));
    };
    (@convolve $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via convolve(c: &mut [$e], a: &[$e], b: &[$e], offset: usize, sign: $crate::raw::Sign, w: Option<$e>));
    };
    (@rotations $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via rotations(lo: &mut [$e], hi: &mut [$e], period: usize, shift: usize));
    };
    (@butterflies $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via butterflies(lo: &mut [$e], hi: &mut [$e], w: $e, backward: bool));
    };
    (@split $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via split(block: &mut [$e], node: $crate::raw::Node, layers: u32));
    };
    (@merge $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via merge(block: &mut [$e], node: $crate::raw::Node, layers: u32));
    };
    (@forward $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via forward(block: &mut [$e], node: $crate::raw::Node));
    };
    (@backward $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via backward(block: &mut [$e], node: $crate::raw::Node, w: $e));
    };
    (@coset $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via coset(block: &mut [$e], coset: $crate::raw::Coset<$e>));
    };
    (@spectrum $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via spectrum(block: &mut [$e], node: $crate::raw::Node));
    };
    (@multiply $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via multiply(block: &mut [$e], other: &[$e], pairing: $crate::raw::Pairing, w: $e));
    };
    (@combine $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via combine(c: &mut [$e], rows: &[$e], weights: &[$e]));
    };
    (@horner $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via horner(values: &mut [$e], poly: &[$e], points: &[$e]));
    };
    (@columns $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via columns(block: &mut [$e], from: Option<&[$e]>, width: usize, coset: $crate::raw::Coset<$e>));
    };
    (@mul_acc $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via mul_acc(c: &mut [$e], a: &[$e], b: &[$e]));
    };
    (@radix $e:ty, $via:ident) => {
        $crate::forward_kernels!(@write $via radix(data: &mut [$e], layer: &$crate::raw::Layer<$e>));
    };
}

/// A `$via` for [`forward_kernels`], for the transforms of a ring that has no roots of unity.
#[doc(hidden)]
#[macro_export]
macro_rules! no_roots {
    ($kernels:expr, $name:ident($($argument:ident),+)) => {{
        let _ = ($($argument),+);
        unreachable!("a ring without roots of unity is never transformed")
    }};
}
