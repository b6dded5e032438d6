//! Products of many factors, in a balanced tree.

use alloc::vec::Vec;

use crate::Error;

/// Returns the product of `factors`, if there are any. It holds one partial product for each bit of their count.
pub(crate) fn balanced<T>(
    factors: impl Iterator<Item = Result<T, Error>>,
    mul: impl Fn(&T, &T) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let mut partial: Vec<T> = Vec::new();
    for (count, factor) in factors.enumerate() {
        let start = partial.len() - count.trailing_ones() as usize;
        let product =
            partial.drain(start..).try_rfold(factor?, |product, earlier| mul(&earlier, &product))?;
        partial.push(product);
    }
    partial
        .pop()
        .map(|last| partial.iter().try_rfold(last, |product, earlier| mul(earlier, &product)))
        .transpose()
}
