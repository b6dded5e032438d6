//! Two fields whose elements are words, each with a Cantor basis.

/// Transforms have at most `2^LEVELS` points.
const LEVELS: usize = 62;

/// The polynomials modulo `f = y^64 + y^4 + y^3 + y^tap + 1`.
pub(crate) struct Field {
    pub(super) tap: usize,
    /// `v[0] = 1` and `v[i]² + v[i] = v[i − 1]`. Point `i` is the sum of those that the bits of `i` select.
    basis: [u64; LEVELS + 2],
    /// `steps[t]` leads from the twiddle of a node that ends in `t` ones to that of the next.
    steps: [u64; LEVELS + 1],
    /// The inverse of the other field's modulus.
    pub(super) weight: u64,
}

/// A product of two words is determined by its residues in both.
pub(super) static FIELDS: [Field; 2] = [Field::new(1), Field::new(2)];

impl Field {
    const fn new(tap: usize) -> Self {
        let mut field = Self { tap, basis: [0; _], steps: [0; _], weight: 1 };
        // 63 steps lead from any element to its trace, and some power of y has the trace 1.
        let mut power = 64;
        while field.basis[0] != 1 {
            power -= 1;
            let mut i = LEVELS + 1;
            field.basis[i] = 1 << power;
            while i > 0 {
                field.basis[i - 1] = field.mul(field.basis[i], field.basis[i]) ^ field.basis[i];
                i -= 1;
            }
        }
        // The moduli differ by y² + y. Its inverse is its power 2 + 4 + … + 2^63.
        let (mut square, mut i) = (0b110, 1);
        while i < 64 {
            square = field.mul(square, square);
            field.weight = field.mul(field.weight, square);
            field.steps[i - 1] = field.basis[i] ^ if i > 1 { field.steps[i - 2] } else { 0 };
            i += 1;
        }
        field
    }

    const fn mul(&self, a: u64, b: u64) -> u64 {
        let (mut product, mut bit): (u64, u32) = (0, 64);
        while bit > 0 {
            bit -= 1;
            product = product << 1 ^ self.low(product >> 63) ^ ((b >> bit & 1) * a);
        }
        product
    }

    /// Returns the low word of `x·(f − y^64)`.
    #[inline(always)]
    const fn low(&self, x: u64) -> u64 {
        (x ^ x << self.tap) ^ (x << 3 ^ x << 4)
    }

    /// Returns the high word of `x·f`. Done twice, it gives `x` back.
    #[inline(always)]
    const fn high(&self, x: u64) -> u64 {
        (x ^ x >> (64 - self.tap)) ^ (x >> 61 ^ x >> 60)
    }

    /// Returns the twiddle that splits a node: point `2·node`.
    #[inline]
    pub(super) fn twiddle(&self, mut node: usize) -> u64 {
        let mut sum = 0;
        while node != 0 {
            (sum, node) = (sum ^ self.basis[node.trailing_zeros() as usize + 1], node & (node - 1));
        }
        sum
    }

    /// Returns the difference between the twiddles of this node and the next.
    #[inline(always)]
    pub(super) fn step(&self, node: usize) -> u64 {
        self.steps[node.trailing_ones() as usize]
    }

    /// Runs `body` while the packed polynomial `c` is its remainder by `f`, one word, and then the quotient.
    pub(super) fn with_digits(&self, c: &mut [u64], body: impl FnOnce(&mut [u64])) {
        let mut above = 0;
        for word in c[1..].iter_mut().rev() {
            above = self.high(*word ^ self.low(above));
            *word = above;
        }
        c[0] ^= self.low(above);
        body(c);
        c[0] ^= self.low(c[1]);
        for i in 1..c.len() - 1 {
            c[i] = self.high(c[i]) ^ self.low(c[i + 1]);
        }
        c[c.len() - 1] = self.high(c[c.len() - 1]);
    }
}

#[test]
fn the_constants_have_their_defining_properties() {
    for field in &FIELDS {
        assert_eq!((field.basis[0], field.mul(field.weight, 0b110)), (1, 1));
        // Rabin's test: y has degree 64 over GF(2), and y^(2^32) − y is a unit.
        let squared = |x: u64, times: u32| (0..times).fold(x, |x, _| field.mul(x, x));
        let gap = squared(2, 32) ^ 2;
        assert_eq!(
            (squared(2, 64), (0..64).fold(1, |product, i| field.mul(product, squared(gap, i)))),
            (2, 1)
        );
    }
}
