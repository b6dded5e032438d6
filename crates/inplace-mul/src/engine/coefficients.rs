//! A ring's coefficients, for Roche's product and the cyclotomic one.

use overplace_ring::raw::{Core, Kernels, Products, convolve};

use super::run::{acc_readonly, assign_product};

pub(super) struct Coefficients<'a, R>(pub(super) &'a R);

impl<R: Core> Products for Coefficients<'_, R> {
    type Elem = R::Elem;

    const SPILL: usize = 0;

    fn zero(&self) -> R::Elem {
        self.0.zero()
    }

    fn add(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.0.kernels().add(a, b);
    }

    fn sub(&self, a: &mut [R::Elem], b: &[R::Elem]) {
        self.0.kernels().sub(a, b);
    }

    fn schoolbook(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem]) {
        convolve(self.0, c, a, b, 0, self.0.one());
    }

    fn add_product(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
        acc_readonly(self.0, c, a, b, 0, self.0.one(), work);
    }

    fn assign_product(&self, c: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], work: &mut [R::Elem]) {
        assign_product(self.0, c, a, b, 0, work);
    }
}
