//! The quadratic algorithms, which need no workspace at all.

use overplace_ring::Error;
use overplace_ring::raw::Core;

/// Explains why the differences between point `index` and the others have no inverse.
pub(crate) fn clash<R: Core>(ring: &R, points: &[R::Elem], index: usize) -> Error {
    let others = (0..points.len()).filter(|&other| other != index);
    if let Some(other) = others.clone().find(|&other| points[other] == points[index]) {
        return Error::RepeatedPoint { first: other.min(index), second: other.max(index) };
    }
    // A product that is not a unit has a factor that is not.
    let is_culprit = |&other: &usize| ring.inv(ring.sub(points[index], points[other])).is_none();
    let other = others.into_iter().find(is_culprit).unwrap_or(index);
    Error::between_points(other.min(index), other.max(index))
}

/// Sets `poly`, of one more element than `points`, to `Π(x − xᵢ)`. It grows down from the top.
#[inline]
pub(crate) fn from_roots<R: Core>(ring: &R, poly: &mut [R::Elem], points: &[R::Elem]) {
    poly[points.len()] = ring.one();
    for (known, &x) in points.iter().enumerate() {
        let (product, mut below) = (&mut poly[points.len() - 1 - known..points.len()], ring.zero());
        for j in 0..known {
            (product[j], below) = (ring.sub(below, ring.mul(x, product[j + 1])), product[j + 1]);
        }
        product[known] = ring.sub(below, x);
    }
}

/// Returns `1/Π(xᵢ − xⱼ)`, over `j < i`.
fn pivot<R: Core>(ring: &R, points: &[R::Elem], i: usize) -> Result<R::Elem, Error> {
    if i == 0 {
        return Ok(ring.one());
    }
    let product =
        points[..i].iter().fold(ring.one(), |product, &x| ring.mul(product, ring.sub(points[i], x)));
    ring.inv(product).ok_or_else(|| clash(ring, points, i))
}

/// Finds the coefficients in Newton's basis, and then multiplies that basis out.
pub(crate) fn interpolate<R: Core>(
    ring: &R,
    poly: &mut [R::Elem],
    points: &[R::Elem],
    values: &[R::Elem],
) -> Result<(), Error> {
    for (i, &x) in points.iter().enumerate() {
        let known =
            (0..i).rev().fold(ring.zero(), |sum, j| ring.add(ring.mul(sum, ring.sub(x, points[j])), poly[j]));
        poly[i] = ring.mul(ring.sub(values[i], known), pivot(ring, points, i)?);
    }
    for (i, &x) in points.iter().enumerate().rev() {
        for j in i + 1..points.len() {
            poly[j - 1] = ring.sub(poly[j - 1], ring.mul(x, poly[j]));
        }
    }
    Ok(())
}

/// The transpose of [`interpolate`], step for step.
pub(crate) fn interpolate_transposed<R: Core>(
    ring: &R,
    weights: &mut [R::Elem],
    points: &[R::Elem],
    sums: &[R::Elem],
) -> Result<(), Error> {
    weights.copy_from_slice(sums);
    for (i, &x) in points.iter().enumerate() {
        for j in (i + 1..points.len()).rev() {
            weights[j] = ring.sub(weights[j], ring.mul(x, weights[j - 1]));
        }
    }
    for (i, &x) in points.iter().enumerate().rev() {
        weights[i] = ring.mul(weights[i], pivot(ring, points, i)?);
        let mut term = weights[i];
        for j in 0..i {
            (weights[j], term) = (ring.sub(weights[j], term), ring.mul(term, ring.sub(x, points[j])));
        }
    }
    Ok(())
}
