//! The Euclidean algorithm and its kin as textbooks have them, and operands that are hard for them.

use overplace_field::Ring;

use crate::oracle::{self, add, dot, mul, resized, trimmed};
use crate::{Random, Sample};

/// A remainder `r`, and the `s` and `t` with `r = s·a + t·b`.
pub type Row<E> = [Vec<E>; 3];
/// The degree and the leading coefficient of a divisor that has no unit on top.
pub type NonUnit<E> = (usize, E);

/// Returns `c + w·a·b`, trimmed.
pub fn add_product<R: Ring>(ring: &R, c: &[R::Elem], w: R::Elem, [a, b]: [&[R::Elem]; 2]) -> Vec<R::Elem> {
    let product = mul(ring, &mul(ring, a, &[w]), b);
    trimmed(ring, &add(ring, &resized(ring, c, c.len().max(product.len())), &product))
}

fn inverse_of_lead<R: Ring>(ring: &R, a: &[R::Elem]) -> Result<R::Elem, NonUnit<R::Elem>> {
    ring.inv(a[a.len() - 1]).ok_or((a.len() - 1, a[a.len() - 1]))
}

/// Returns the first row from that of `b` on whose degree is below `degree`, after the one before it.
pub fn rows<R: Ring>(
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    degree: usize,
) -> Result<[Row<R::Elem>; 2], NonUnit<R::Elem>> {
    let (mut x, mut y) =
        ([trimmed(ring, a), vec![ring.one()], vec![]], [trimmed(ring, b), vec![], vec![ring.one()]]);
    while y[0].len() > degree {
        inverse_of_lead(ring, &y[0])?;
        let (both, d) = oracle::div_rem(ring, &x[0], &y[0]);
        let quotient = both.get(d..).unwrap_or(&[]);
        let next = [0, 1, 2].map(|i| add_product(ring, &x[i], ring.neg(ring.one()), [quotient, &y[i]]));
        (x, y) = (y, next);
    }
    Ok([x, y])
}

/// Returns the monic GCD and its cofactors.
pub fn xgcd<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Result<Row<R::Elem>, NonUnit<R::Elem>> {
    let [row, _] = rows(ring, [a, b], 0)?;
    if row[0].is_empty() {
        return Ok(Row::default());
    }
    let inverse = inverse_of_lead(ring, &row[0])?;
    Ok(row.map(|x| mul(ring, &x, &[inverse])))
}

/// Returns the determinant of Sylvester's matrix, if elimination finds a unit or only zeros in each column.
pub fn resultant<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem]) -> Option<R::Elem> {
    let [a, b] = [a, b].map(|x| oracle::reversed(&trimmed(ring, x)));
    if a.is_empty() || b.is_empty() {
        return Some(ring.zero());
    }
    let n = a.len() + b.len() - 2;
    let shifted = |x: &[R::Elem], shift: usize| resized(ring, &[&vec![ring.zero(); shift], x].concat(), n);
    let mut matrix: Vec<Vec<R::Elem>> =
        (0..b.len() - 1).map(|i| shifted(&a, i)).chain((0..a.len() - 1).map(|i| shifted(&b, i))).collect();
    let mut determinant = ring.one();
    for k in 0..n {
        let Some(row) = (k..n).find(|&row| matrix[row][k] != ring.zero()) else { return Some(ring.zero()) };
        matrix.swap(k, row);
        let (pivot, inverse) = (matrix[k].clone(), ring.inv(matrix[k][k])?);
        determinant = ring.mul(determinant, if row == k { pivot[k] } else { ring.neg(pivot[k]) });
        for row in matrix[k + 1..].iter_mut().filter(|row| row[k] != ring.zero()) {
            let factor = ring.mul(row[k], inverse);
            (k..n).for_each(|j| row[j] = ring.sub(row[j], ring.mul(factor, pivot[j])));
        }
    }
    Some(determinant)
}

/// Returns the order of the shortest recurrence of `terms`, by Berlekamp and Massey's algorithm, unless it meets a
/// discrepancy that is no unit.
pub fn linear_complexity<R: Ring>(ring: &R, terms: &[R::Elem]) -> Option<usize> {
    let (mut current, mut spare, mut order) = (vec![ring.one()], vec![ring.one()], 0);
    for n in 0..terms.len() {
        spare.insert(0, ring.zero());
        let discrepancy = dot(ring, &current, &oracle::reversed(&terms[..=n]));
        if discrepancy != ring.zero() {
            let next = add_product(ring, &current, ring.neg(discrepancy), [&spare, &[ring.one()]]);
            if 2 * order <= n {
                (spare, order) = (mul(ring, &current, &[ring.inv(discrepancy)?]), n + 1 - order);
            }
            current = next;
        }
    }
    Some(order)
}

/// Returns `base^e mod b`, where `exponent` holds the words of `e`.
pub fn pow_mod<R: Ring>(ring: &R, base: &[R::Elem], exponent: &[u64], b: &[R::Elem]) -> Vec<R::Elem> {
    let bits = (0..64 * exponent.len()).rev().map(|i| crate::gf2::bit(exponent, i)).skip_while(|&bit| !bit);
    bits.fold(oracle::rem(ring, &[ring.one()], b), |power, bit| {
        let square = oracle::rem(ring, &mul(ring, &power, &power), b);
        if bit { oracle::rem(ring, &mul(ring, &square, base), b) } else { square }
    })
}

/// Returns whether the trimmed `a` is irreducible modulo the prime `p`, by Ben-Or's test.
pub fn is_irreducible<R: Ring>(ring: &R, a: &[R::Elem], p: &[u64]) -> bool {
    let (x, one) = ([ring.zero(), ring.one()], [ring.one()]);
    let mut power = x.to_vec();
    a.len() > 1
        && (0..(a.len() - 1) / 2).all(|_| {
            power = pow_mod(ring, &power, p, a);
            xgcd(ring, a, &add_product(ring, &power, ring.neg(ring.one()), [&x, &one]))
                .is_ok_and(|[g, ..]| g == one)
        })
}

impl Random {
    /// Returns operands of about these lengths: unrelated, equal, or built from a GCD and quotients of any degrees.
    pub fn euclid_pair<R: Sample>(&mut self, ring: &R, [m, n, common]: [usize; 3]) -> [Vec<R::Elem>; 2] {
        let (mut a, mut b) = (self.poly(ring, m), self.poly(ring, n));
        match self.up_to(7) {
            0 | 1 => {}
            2 => b = mul(ring, &a, &[self.unit(ring)]),
            _ => {
                let (degree, jump) = (self.pick(&[0, common % 4, common]), self.pick(&[0, 2, 6, m / 2]));
                (a, b) = (self.divisor(ring, degree), Vec::new());
                while a.len() < m {
                    let extra = if self.up_to(4) == 0 { self.up_to(jump) } else { 0 };
                    let quotient = self.divisor(ring, 1 + extra);
                    (b, a) = (a.clone(), add_product(ring, &b, ring.one(), [&a, &quotient]));
                }
            }
        }
        b.resize(b.len() + self.pick(&[0, 0, 3]), ring.zero());
        if self.up_to(3) == 0 { [b, a] } else { [a, b] }
    }
}
