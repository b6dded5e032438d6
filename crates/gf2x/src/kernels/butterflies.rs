//! Good and Thomas's transform of square-free length, over residues. It needs no twiddles.
//!
//! The layer of the prime `p` joins the rows `i + t·m/p mod m`, for each multiple `i` of `p`. After all
//! layers, row `j` holds the value at `σ^j`, where `σ` is [`root`] to the power [`natural_exponent`].

use overplace_simd::raw::Carryless;
use overplace_simd::raw::enter;

use super::residue::{ORDER, mul, raise, reduce, root};

const PRIMES: [u64; 5] = [3, 5, 7, 11, 13];
/// The most pairs of inputs `x[r]`, `x[p − r]`.
const PAIRS: usize = 6;

/// Returns the exponent of the root that a transform of length `m` evaluates at.
pub(crate) const fn natural_exponent(m: u64) -> u64 {
    let (mut exponent, mut index): (u64, usize) = (0, 0);
    while index < PRIMES.len() {
        let (p, mut inverse): (u64, u64) = (PRIMES[index], 0);
        while m.is_multiple_of(p) && inverse * (m / p) * (m / p) % p != 1 {
            inverse += 1;
        }
        exponent += ORDER / p * inverse;
        index += 1;
    }
    exponent % ORDER
}

/// A symmetric matrix, with the sums of its rows in place of its diagonal.
type Symmetric = [[u64; PAIRS]; PAIRS];

/// Sums of products that are not yet reduced, and sums of residues.
type Outputs<C> = ([(<C as Carryless>::V, <C as Carryless>::V); PAIRS], [<C as Carryless>::V; PAIRS]);

struct Radix<const P: usize>;

impl<const P: usize> Radix<P> {
    /// One of each pair `±r`. The squares make row sums 0 or 1 where they can.
    const PLACES: [usize; PAIRS] = match P {
        7 => [1, 2, 4, 0, 0, 0],
        _ => [1, 2, 3, 4, 5, 6],
    };
    /// The entries `ω^(rs)`.
    const PLAIN: Symmetric = Self::matrix(false);
    /// The entries `ω^(rs) + ω^(−rs)`. Each row sums to 1.
    const PAIRED: Symmetric = Self::matrix(true);

    const fn matrix(paired: bool) -> Symmetric {
        let (omega, mut powers) = (root(ORDER / P as u64), [1; P]);
        let (mut matrix, mut k): (Symmetric, usize) = ([[0; PAIRS]; PAIRS], 1);
        while k < P {
            powers[k] = mul(powers[k - 1], omega);
            k += 1;
        }
        k = 0;
        while k < (P / 2) * (P / 2) {
            let (i, j) = (k / (P / 2), k % (P / 2));
            let exponent = Self::PLACES[i] * Self::PLACES[j] % P;
            let entry = powers[exponent] ^ if paired { powers[P - exponent] } else { 0 };
            matrix[i][i] ^= entry;
            if i != j {
                matrix[i][j] = entry;
            }
            k += 1;
        }
        matrix
    }

    /// Adds `matrix·x` to `y`. Output `i` is `sumᵢ·xᵢ + Σ mᵢⱼ(xᵢ + xⱼ)`, so each
    /// product serves two outputs.
    #[inline(always)]
    fn add_product<C: Carryless>(c: C, y: &mut Outputs<C>, matrix: &Symmetric, x: &[C::V; PAIRS]) {
        // Written out, since the compiler must unroll this to keep the sums in registers.
        Self::add_row::<C, 0>(c, y, matrix, x);
        Self::add_row::<C, 1>(c, y, matrix, x);
        Self::add_row::<C, 2>(c, y, matrix, x);
        Self::add_row::<C, 3>(c, y, matrix, x);
        Self::add_row::<C, 4>(c, y, matrix, x);
        Self::add_row::<C, 5>(c, y, matrix, x);
    }

    /// The part of [`Self::add_product`] that lies in row `I`, up to the diagonal.
    #[inline(always)]
    fn add_row<C: Carryless, const I: usize>(
        c: C,
        (wide, narrow): &mut Outputs<C>,
        matrix: &Symmetric,
        x: &[C::V; PAIRS],
    ) {
        if const { I < P / 2 } {
            match matrix[I][I] {
                0 => {}
                1 => narrow[I] = c.xor(narrow[I], x[I]),
                sum => wide[I] = c.xor_long(wide[I], c.products(x[I], raise(c, c.splat(sum)))),
            }
            for j in 0..I {
                let product = c.products(c.xor(x[I], x[j]), raise(c, c.splat(matrix[I][j])));
                (wide[I], wide[j]) = (c.xor_long(wide[I], product), c.xor_long(wide[j], product));
            }
        }
    }

    /// Transforms one vector of each row, in `3h(h − 1)/2 + h` products for `P = 2h + 1`.
    ///
    /// With `s = x[r] + x[−r]`, `y[r] = x[0] + PLAIN·s + PAIRED·x[−r]`, and `y[−r] = y[r] + PAIRED·s`.
    /// The inverse reads its rows mirrored.
    #[inline(always)]
    fn butterfly<C: Carryless>(c: C, data: &mut [u64], rows: &[usize; P], backward: bool) {
        let (zero, first) = (c.splat(0), c.load(&data[rows[0]..]));
        let (mut sums, mut mirrored, mut total): ([C::V; PAIRS], [C::V; PAIRS], C::V) =
            ([zero; _], [zero; _], first);
        for i in 0..P / 2 {
            let (own, mirror) = (rows[Self::PLACES[i]], rows[P - Self::PLACES[i]]);
            let (own, mirror) = if backward { (mirror, own) } else { (own, mirror) };
            mirrored[i] = c.load(&data[mirror..]);
            sums[i] = c.xor(mirrored[i], c.load(&data[own..]));
            total = c.xor(total, sums[i]);
        }
        c.store(&mut data[rows[0]..], total);
        let mut y: Outputs<C> = ([(zero, zero); _], [first; _]);
        Self::add_product(c, &mut y, &Self::PAIRED, &mirrored);
        Self::add_product(c, &mut y, &Self::PLAIN, &sums);
        for i in 0..P / 2 {
            y.1[i] = c.xor(y.1[i], reduce(c, core::mem::replace(&mut y.0[i], (zero, zero))));
            c.store(&mut data[rows[Self::PLACES[i]]..], y.1[i]);
        }
        Self::add_product(c, &mut y, &Self::PAIRED, &sums);
        for i in 0..P / 2 {
            c.store(&mut data[rows[P - Self::PLACES[i]]..], c.xor(y.1[i], reduce(c, y.0[i])));
        }
    }

    fn layer<C: Carryless>(c: C, data: &mut [u64], table: Table, backward: bool) {
        let Table { rows: m, pitch, span } = table;
        if !m.is_multiple_of(P) {
            return;
        }
        enter!(c, || {
            let (end, step) = (m * pitch, m / P * pitch);
            for first in (0..m / P).map(|index| index * P * pitch) {
                let mut rows = [first; P];
                for t in 1..P {
                    let next = rows[t - 1] + step;
                    rows[t] = if next >= end { next - end } else { next };
                }
                for column in (0..span).step_by(C::WIDTH) {
                    Self::butterfly(c, &mut data[column..], &rows, backward);
                }
            }
        });
    }
}

/// The first `span` words of `rows` rows that start `pitch` words apart. `span` is whole vectors.
#[derive(Clone, Copy)]
pub(crate) struct Table {
    pub(crate) rows: usize,
    pub(crate) pitch: usize,
    pub(crate) span: usize,
}

/// Transforms each column, or undoes that. An odd length needs no division.
pub(crate) fn transform<C: Carryless>(c: C, data: &mut [u64], table: Table, backward: bool) {
    Radix::<13>::layer(c, data, table, backward);
    Radix::<11>::layer(c, data, table, backward);
    Radix::<7>::layer(c, data, table, backward);
    Radix::<5>::layer(c, data, table, backward);
    Radix::<3>::layer(c, data, table, backward);
}
