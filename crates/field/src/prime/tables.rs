//! Everything that is precomputed for one modulus. Its size is fixed.

use overplace_ring::Roots;
use overplace_ring::raw::Node;
use overplace_ring::raw::lanes::LEVELS;
use overplace_simd::raw::{Cpu, Extension, Word};

use super::inverse::{ODD_INVERSES, odd_inverses};
use super::limits::{GOLDILOCKS, SHORT_MULTIPLIER, one_spare_bit, two_spare_bits};
use super::modulus::WordModulus;
use super::passes::Strip;

/// The twiddles of this many nodes are stored ready for use.
pub(crate) const STORED: usize = 512;
/// The next bits of a node's index are looked up this many at a time.
const DIGIT_BITS: u32 = 6;
const DIGITS: usize = 2;
/// So many spans have their twists stored, for as many lanes as a vector can have.
pub(super) const TWISTS: usize = 4;
pub(super) const MAX_LANES: usize = 16;

/// How vectors are reduced, which depends on the spare bits above the prime.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    /// `4p` fits a word: Shoup products, and butterflies that skip most corrections.
    Lazy,
    /// `2p` fits 32 bits: Shoup products.
    Tight,
    /// No spare bit is assumed: Montgomery products.
    Full,
    /// `2^64 − 2^32 + 1`.
    Goldilocks,
    /// A prime below 2^50 in 64-bit words, where [doubles serve](Self::floats_serve).
    Floating,
    /// An even modulus, which has no Montgomery form.
    Even,
}

impl Class {
    /// Returns whether doubles are the CPU's fastest multiplier for primes below 2^50.
    #[inline]
    pub(crate) fn floats_serve(cpu: Cpu) -> bool {
        cpu.has(Extension::Fma) && !cpu.has(Extension::Ifma)
    }
}

/// Which roots of unity of power-of-two order a modulus gets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unity {
    /// The default ones of a prime. Stored transforms depend on these.
    Default,
    /// Those to this odd power, which a user's root has chosen.
    Power(u64),
    /// Those of a composite modulus: ±1 if it is odd, and otherwise none.
    Signs,
}

impl Unity {
    /// Returns the roots of the prime that have `root` among them, if its order is a power of two.
    pub(super) fn through(modulus: &WordModulus, root: u64) -> Option<Self> {
        let twos = (modulus.p - 1).trailing_zeros();
        let log_order = (0..=twos).find(|&k| modulus.pow(root, 1 << k) == 1)?;
        if log_order == 0 {
            return Some(Self::Power(1));
        }
        // Pohlig and Hellman's logarithm, from its lowest bit up.
        let base = default_root(modulus, log_order);
        Some(Self::Power((1..log_order).fold(1, |known: u64, bit| {
            let lowered = |x: u64| modulus.pow(x, 1 << (log_order - 1 - bit));
            known | u64::from(lowered(modulus.pow(base, known)) != lowered(root)) << bit
        })))
    }
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Twiddles<T> {
    /// The two words of each stored multiplier; see [`first_word`] and [`second_word`].
    pub(crate) first: [T; STORED],
    pub(crate) second: [T; STORED],
    /// Twiddles of the nodes with one higher digit set, in Montgomery form.
    digits: [[T; 1 << DIGIT_BITS]; DIGITS],
    /// For each of the first spans, the powers of its `θ`; see [`lane_layers`](super::lane_layers).
    pub(super) twists: [T; TWISTS * MAX_LANES],
}

#[derive(Clone)]
pub struct Tables<T> {
    pub(crate) modulus: WordModulus,
    pub(crate) class: Class,
    pub(super) is_prime: bool,
    /// Whether the roots here are the only ones of power-of-two order on offer.
    pub(super) has_given_root: bool,
    /// `2^bits mod p`, for the word's width and for IFMA's.
    radix: u64,
    radix52: u64,
    /// `1/p` modulo `2^64`, or in the floating class as the bits of a double.
    pub(crate) inverse: u64,
    /// The first word of 2^64, or of 2^16 for 32-bit words: what the full class's sums carry at.
    pub(crate) upper_place: u64,
    pub(crate) roots: Roots<T>,
    pub(super) odd_inverses: [T; ODD_INVERSES],
    /// Indexed by `Node::conjugate`.
    pub(crate) twiddles: [Twiddles<T>; 2],
}

/// Returns the first word of the multiplier `w`: itself, or its Montgomery form.
#[inline(always)]
const fn first_word(modulus: &WordModulus, class: Class, radix: u64, w: u64) -> u64 {
    if matches!(class, Class::Full | Class::Goldilocks) { modulus.mul(w, radix) } else { w }
}

/// Returns the second word of a multiplier, which each class's `Factor` describes.
#[inline(always)]
const fn second_word(modulus: &WordModulus, class: Class, bits: u32, first: u64) -> u64 {
    match class {
        // w·2^64 = quotient·p + (w·2^64 mod p), so the quotient is an exact division modulo 2^64.
        Class::Lazy | Class::Tight => {
            modulus.to_montgomery(first).wrapping_mul(modulus.inverse).wrapping_neg() >> (64 - bits)
        }
        Class::Full => first.wrapping_mul(modulus.inverse),
        Class::Even => modulus.quotient(first) >> (64 - bits),
        Class::Goldilocks => modulus.montgomery(first, 1 << 32),
        Class::Floating => modulus.centred(first).to_bits(),
    }
}

impl<T: Word> Tables<T> {
    /// Returns whether four times the prime fits 52 bits, as the faster multipliers of 64-bit lanes need.
    #[inline]
    pub(crate) fn is_below_2_50(&self) -> bool {
        self.class != Class::Even && self.modulus.p < SHORT_MULTIPLIER
    }

    /// Returns `len` stored twiddles from node `start` on.
    #[inline(always)]
    pub(super) fn strip(&self, conjugate: bool, start: usize, len: usize) -> Strip<'_, T> {
        let side = &self.twiddles[usize::from(conjugate)];
        Strip { first: &side.first, second: &side.second }.part(start, len)
    }

    /// Returns the two words of the node's twiddle times `scale`, for a multiplier of `bits` bits.
    #[inline(never)]
    pub(crate) fn multiplier(&self, node: Node, scale: Option<T>, bits: u32) -> (T, T) {
        let first = self.twiddle(node);
        let first = scale.map_or(first, |scale| self.modulus.mul(first, scale.into()));
        (T::truncate(first), T::truncate(second_word(&self.modulus, self.class, bits, first)))
    }

    /// Returns the two words of `w`, for a multiplier of `bits` bits.
    #[inline(never)]
    pub(crate) fn words_of(&self, w: u64, bits: u32) -> (T, T) {
        let first = first_word(&self.modulus, self.class, self.radix_of(bits), w);
        (T::truncate(first), T::truncate(second_word(&self.modulus, self.class, bits, first)))
    }

    /// Returns `2^bits mod p`, for the word's width or for IFMA's.
    #[inline(always)]
    pub(crate) fn radix_of(&self, bits: u32) -> u64 {
        if bits == T::BITS { self.radix } else { self.radix52 }
    }

    /// Returns the node's twiddle as an element.
    #[inline(always)]
    pub(super) fn plain_twiddle(&self, node: Node) -> T {
        let (first, is_scaled) = (self.twiddle(node), matches!(self.class, Class::Full | Class::Goldilocks));
        T::truncate(if is_scaled { self.modulus.montgomery(1 << (64 - T::BITS), first) } else { first })
    }

    /// Returns the first word of the node's twiddle.
    #[inline(always)]
    fn twiddle(&self, node: Node) -> u64 {
        let stored: u64 = self.twiddles[usize::from(node.conjugate)].first[node.index % STORED].into();
        if node.index < STORED { stored } else { self.modulus.montgomery(stored, self.high_part(node)) }
    }

    /// Returns the factor of the node's twiddle that is not stored, in Montgomery form.
    #[inline(always)]
    fn high_part(&self, node: Node) -> u64 {
        let [low, high] = &self.twiddles[usize::from(node.conjugate)].digits;
        let mut rest = node.index / STORED;
        let mut w: u64 = low[rest % low.len()].into();
        rest >>= DIGIT_BITS;
        if rest != 0 {
            w = self.modulus.montgomery(w, high[rest % high.len()].into());
            rest >>= DIGIT_BITS;
        }
        while rest != 0 {
            let bit = STORED.ilog2() + DIGITS as u32 * DIGIT_BITS + rest.trailing_zeros();
            w = self.modulus.mul(w, self.roots.powers(node)[bit as usize + 2].into());
            rest &= rest - 1;
        }
        w
    }
}

/// Returns `out[k] = start·Π generators[from + b]`, over the bits `b` of `k`.
const fn subset_products<const N: usize>(
    modulus: &WordModulus,
    start: u64,
    generators: &[u64],
    from: usize,
) -> [u64; N] {
    let mut out = [start; N];
    let mut k: usize = 1;
    while k < N {
        out[k] = modulus.mul(out[k & (k - 1)], generators[from + k.trailing_zeros() as usize]);
        k += 1;
    }
    out
}

/// Returns `g^((p − 1)/2^log_order)`, for the least non-residue `g` of an odd prime.
const fn default_root(modulus: &WordModulus, log_order: u32) -> u64 {
    let mut non_residue = 2;
    while modulus.pow(non_residue, (modulus.p - 1) / 2) == 1 {
        non_residue += 1;
    }
    modulus.pow(non_residue, (modulus.p - 1) >> log_order)
}

const fn roots(modulus: &WordModulus, unity: Unity) -> Roots<u64> {
    let p = modulus.p;
    let (mut powers, mut halves) = ([[1; LEVELS + 1]; 2], [1; LEVELS + 1]);
    if modulus.is_even() {
        return Roots::from_tables(0, powers, halves);
    }
    let twos = (p - 1).trailing_zeros() as usize;
    let top = match unity {
        Unity::Signs => 1,
        _ if twos < LEVELS => twos,
        _ => LEVELS,
    };
    powers[0][top] = match unity {
        Unity::Default => default_root(modulus, top as u32),
        Unity::Power(exponent) => modulus.pow(default_root(modulus, top as u32), exponent),
        Unity::Signs => p - 1,
    };
    let mut k = top;
    while k > 0 {
        powers[0][k - 1] = modulus.mul(powers[0][k], powers[0][k]);
        k -= 1;
    }
    while k < LEVELS {
        k += 1;
        powers[1][k] = modulus.mul(powers[1][k - 1], powers[0][k]);
        halves[k] = modulus.mul(halves[k - 1], p.div_ceil(2));
    }
    Roots::from_tables(top as u32, powers, halves)
}

impl Twiddles<u64> {
    const fn new(modulus: &WordModulus, class: Class, bits: u32, radix: u64, powers: &[u64]) -> Self {
        let first = subset_products(modulus, first_word(modulus, class, radix, 1), powers, 2);
        let mut side = Self { first, second: first, digits: [[0; 1 << DIGIT_BITS]; DIGITS], twists: [1; _] };
        let mut k = 0;
        // An even modulus has no roots, and no Montgomery form.
        while k < STORED && !modulus.is_even() {
            side.second[k] = second_word(modulus, class, bits, first[k]);
            if k < DIGITS {
                let from = 2 + STORED.ilog2() as usize + k * DIGIT_BITS as usize;
                side.digits[k] = subset_products(modulus, modulus.to_montgomery(1), powers, from);
            }
            if k < TWISTS * MAX_LANES && k % MAX_LANES > 0 {
                side.twists[k] = modulus.montgomery(side.twists[k - 1], side.digits[0][k / MAX_LANES]);
            }
            k += 1;
        }
        side
    }

    const fn narrowed(&self) -> Twiddles<u32> {
        let [low, high] = &self.digits;
        Twiddles {
            first: narrow(&self.first),
            second: narrow(&self.second),
            digits: [narrow(low), narrow(high)],
            twists: narrow(&self.twists),
        }
    }
}

const fn narrow<const N: usize>(wide: &[u64; N]) -> [u32; N] {
    let (mut out, mut k) = ([0; N], 0);
    while k < N {
        out[k] = wide[k] as u32;
        k += 1;
    }
    out
}

// Trait methods cannot run at compile time, so all is computed in 64 bits and then narrowed.
impl Tables<u64> {
    pub(crate) const fn new(p: u64, unity: Unity) -> Self {
        Self::for_words_of(u64::BITS, p, unity)
    }

    const fn for_words_of(bits: u32, p: u64, unity: Unity) -> Self {
        let modulus = WordModulus::new(p);
        let class = match p {
            _ if modulus.is_even() => Class::Even,
            GOLDILOCKS => Class::Goldilocks,
            _ if p < two_spare_bits(bits) => Class::Lazy,
            _ if p < one_spare_bit(bits) && bits == 32 => Class::Tight,
            _ => Class::Full,
        };
        let (radix, roots) = (((1u128 << bits) % p as u128) as u64, roots(&modulus, unity));
        let [plain, conjugate] = roots.tables().1;
        let twiddles = [
            Twiddles::new(&modulus, class, bits, radix, plain),
            Twiddles::new(&modulus, class, bits, radix, conjugate),
        ];
        let upper_place = modulus.mul(radix, if bits == 32 { modulus.reduce(1 << 16) } else { radix });
        Self {
            modulus,
            class,
            is_prime: !matches!(unity, Unity::Signs),
            has_given_root: matches!(unity, Unity::Power(_)),
            radix,
            radix52: modulus.reduce(1 << 52),
            inverse: modulus.inverse,
            upper_place,
            roots,
            odd_inverses: odd_inverses(&modulus),
            twiddles,
        }
    }

    /// Returns the tables of a prime below 2^50 in the floating class.
    pub(crate) const fn floating(&self) -> Self {
        let (mut twiddles, mut k) = (self.twiddles, 0);
        while k < 2 * STORED {
            let side = &mut twiddles[k / STORED];
            side.second[k % STORED] = self.modulus.centred(side.first[k % STORED]).to_bits();
            k += 1;
        }
        let (two_adicity, &powers, &halves) = self.roots.tables();
        let (roots, inverse) = (Roots::from_tables(two_adicity, powers, halves), 1.0 / self.modulus.p as f64);
        Self { class: Class::Floating, inverse: inverse.to_bits(), twiddles, roots, ..*self }
    }
}

impl Tables<u32> {
    pub(crate) const fn new(p: u32, unity: Unity) -> Self {
        let Tables {
            modulus,
            class,
            is_prime,
            has_given_root,
            radix,
            radix52,
            inverse,
            upper_place,
            ref roots,
            ref odd_inverses,
            ref twiddles,
        } = Tables::for_words_of(u32::BITS, p as u64, unity);
        let (two_adicity, [plain, conjugate], halves) = roots.tables();
        let roots = Roots::from_tables(two_adicity, [narrow(plain), narrow(conjugate)], narrow(halves));
        Self {
            modulus,
            class,
            is_prime,
            has_given_root,
            radix,
            radix52,
            inverse,
            upper_place,
            roots,
            odd_inverses: narrow(odd_inverses),
            twiddles: [twiddles[0].narrowed(), twiddles[1].narrowed()],
        }
    }
}
