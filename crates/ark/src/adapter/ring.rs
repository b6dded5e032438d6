//! Any arkworks field as a ring.

use core::cmp::Ordering;
use core::fmt;

use overplace_field::raw::{Cpu, OTHER_LIMBS, Wide, WideField, WideKernels, WideModulus, checked_cpu};
use overplace_field::{Backend, Error, Ring, Roots};
use overplace_ring::PrimeField;
use overplace_ring::raw::{
    Core, Kernels, SCALAR, STACK_BYTES, Shortcuts, StandIns, Structure, Terms, Thresholds, forward_ring,
};

use super::ff::Field;
use super::limbs::{self, Words};

/// Below this operand length, roots would not repay their set-up.
const SHORT: usize = 36;
/// So few products would not repay the check that elements can be read as words.
const FEW_PRODUCTS: usize = 100;
/// A transform up to this length repays no set-up at all.
const SHORT_TRANSFORM: usize = 32;
/// Nor does one up to this length repay roots, without the kernels of four words.
const SHORT_SCALAR_TRANSFORM: usize = 256;
/// With elements of more bytes than this, the root tables crowd the stack buffer.
const BULKY: usize = 128;
/// Their buffer then takes only one part in so many of its usual room.
const BULKY_SHARE: usize = 4;
/// Elements of up to so many bytes cost little more than a word.
const SLIGHT: usize = 16;

/// An arkworks field as a [`Ring`], so that every slice function works on `&mut [F]` as it stands.
///
/// Any `F: Field` serves: prime fields of any size, small fields and extensions. Products use the
/// field's roots of unity where it has them, and Schönhage's rotations where it has not. Prime
/// fields of four words get vector kernels on every vector back end.
///
/// # Roots of unity
/// Those of power-of-two order are powers of the prime field's `TWO_ADIC_ROOT_OF_UNITY`. For any other
/// order `n` that divides `p − 1`, `dft` takes `GENERATOR^((p − 1)/n)`. If only the extension has the
/// order, it takes a fixed root, which `dft_point` tells.
///
/// # Examples
/// ```
/// use ark_bls12_381::Fr;
/// use overplace_ark::ArkRing;
///
/// let (a, mut b) = ([5, 2, 0, 1].map(Fr::from), [1, 0, 1].map(Fr::from));
/// let mut r = [Fr::from(0); 2];
/// overplace_remainder::rem(&ArkRing::<Fr>::new(), &mut r, &a, &mut b, &mut [])?;
/// assert_eq!(r, [5, 1].map(Fr::from));
/// # Ok::<(), overplace_ark::Error>(())
/// ```
#[derive(Clone)]
pub struct ArkRing<F> {
    roots: Option<Roots<F>>,
    /// Whether elements can be read and written as Montgomery words.
    has_limbs: bool,
    wide: Option<Wide>,
}

impl<F: Field> ArkRing<F> {
    /// Returns the ring, on the fastest back end that the CPU has. It takes a few microseconds.
    pub fn new() -> Self {
        Self::equipped(Cpu::detect(), true)
    }

    /// Returns the ring, on the given back end.
    ///
    /// # Errors
    /// [`Error::UnsupportedBackend`].
    pub fn with_backend(backend: Backend) -> Result<Self, Error> {
        Ok(Self::equipped(checked_cpu(backend)?, true))
    }

    /// Returns the back end in use: the portable one, unless the field has vector kernels.
    pub fn backend(&self) -> Backend {
        self.wide.as_ref().map_or(Backend::Portable, Wide::backend)
    }

    /// Returns a ring for products whose operands have these lengths.
    pub(super) fn for_lengths(a: usize, b: usize) -> Self {
        if a.saturating_mul(b) <= FEW_PRODUCTS { Self::plain() } else { Self::with_inverses(a.min(b)) }
    }

    /// Returns a ring for work that inverts an element, and multiplies operands of up to this length.
    pub(super) fn with_inverses(len: usize) -> Self {
        Self::equipped(Cpu::detect(), len >= SHORT)
    }

    /// Returns the ring with arkworks' own arithmetic, and no roots.
    #[inline(always)]
    fn plain() -> Self {
        Self { roots: None, has_limbs: false, wide: None }
    }

    /// Runs `body` on a ring for transforms of length `len`, whose roots are powers of `root`.
    #[inline]
    pub(super) fn with_domain(len: usize, root: F, body: impl FnOnce(&Self)) {
        let twos = len.trailing_zeros();
        // A ring is large, so it is built where it is used.
        let mut ring = Self::plain();
        if len > SHORT_TRANSFORM {
            ring.equip(Cpu::detect());
            if 1 << twos > if ring.wide.is_some() { SHORT_TRANSFORM } else { SHORT_SCALAR_TRANSFORM } {
                ring.take_roots(ring.pow(root, len as u64 >> twos), twos);
            }
        }
        body(&ring);
    }

    fn equip(&mut self, cpu: Cpu) {
        self.has_limbs = limbs::works::<F>();
        self.wide = self
            .four_words()
            .and_then(|p| Wide::new(cpu, WideModulus::new(p), limbs::read(F::from(1u128 << 64))));
    }

    fn equipped(cpu: Cpu, with_roots: bool) -> Self {
        let mut ring = Self::plain();
        ring.equip(cpu);
        if with_roots {
            let (root, two_adicity) = super::roots::two_adic();
            if (size_of::<F>() <= BULKY || two_adicity > 2) && two_adicity > 0 {
                ring.take_roots(root, two_adicity);
                // A field's constants may be wrong, as long as nothing else has used them.
                ring.roots.take_if(|roots| roots.of_log_order(1) != Some(-F::ONE));
            }
        }
        ring
    }

    #[inline(never)]
    fn take_roots(&mut self, root: F, two_adicity: u32) {
        if self.has_limbs {
            self.roots = Some(Roots::unchecked(self, root, two_adicity, limbs::half));
        } else {
            self.roots = Roots::new(self, root, two_adicity).ok();
        }
    }

    #[inline(always)]
    fn four_words(&self) -> Option<Words> {
        limbs::modulus::<F, 4>().filter(|_| self.has_limbs)
    }
}

impl<F: Field> Default for ArkRing<F> {
    fn default() -> Self {
        Self::new()
    }
}

impl<F: Field> fmt::Debug for ArkRing<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ArkRing<{}>({})", core::any::type_name::<F>(), self.backend())
    }
}

// Debug builds call the arithmetic: inlined into every loop, it would take most of their time to compile.
impl<F: Field> Ring for ArkRing<F> {
    type Elem = F;

    #[inline(always)]
    fn zero(&self) -> F {
        F::ZERO
    }

    #[inline(always)]
    fn one(&self) -> F {
        F::ONE
    }

    #[inline(always)]
    fn roots(&self) -> Option<&Roots<F>> {
        self.roots.as_ref()
    }

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = F> {
        let limbs = self.wide.as_ref().map_or(OTHER_LIMBS, Wide::thresholds);
        let thresholds = match size_of::<F>() {
            bytes if bytes <= SLIGHT => SCALAR,
            bytes if bytes <= BULKY => limbs,
            bytes => Thresholds { buffer: STACK_BYTES / BULKY_SHARE / bytes, ..limbs },
        };
        ArkCore { ring: self, thresholds }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&self, a: F, b: F) -> F {
        if self.has_limbs { limbs::add(a, b) } else { a + b }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(&self, a: F, b: F) -> F {
        if self.has_limbs { limbs::sub(a, b) } else { a - b }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul(&self, a: F, b: F) -> F {
        let Some(p) = self.four_words() else { return a * b };
        limbs::write(WideModulus::new(p).mul(limbs::read(a), limbs::read(b)))
    }

    fn inv(&self, a: F) -> Option<F> {
        match self.four_words() {
            _ if a == F::ONE => Some(a),
            // The words hold a·R, and the inverse's must hold R/a.
            Some(p) if a != F::ZERO => Some(limbs::write(super::inverse::divide(
                limbs::read(limbs::radix::<F>(4)),
                limbs::read(a),
                p,
            ))),
            _ => a.inverse(),
        }
    }

    fn root_of_unity(&self, order: usize) -> Option<F> {
        let tabled = self.roots.as_ref().filter(|_| order.is_power_of_two());
        tabled.and_then(|roots| roots.of_log_order(order.ilog2())).or_else(|| super::roots::of_order(order))
    }

    fn square_root(&self, a: F) -> Option<F> {
        super::roots::square_root(a)
    }

    fn is_same_ring(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
struct ArkCore<'a, F> {
    ring: &'a ArkRing<F>,
    thresholds: Thresholds,
}

impl<F: Field> Ring for ArkCore<'_, F> {
    type Elem = F;

    forward_ring!(|core| core.ring);

    #[inline(always)]
    fn to_core(&self) -> impl Core<Elem = F> {
        *self
    }
}

impl<F: Field> Shortcuts for ArkCore<'_, F> {
    fn of_word(&self, word: u64) -> F {
        word.into()
    }

    fn substitute<'a>(&self, x: &mut [F], tail: impl Terms<'a, F>, inverse: F) {
        WideKernels(self.ring, self.ring.wide.as_ref()).substitute(x, tail, inverse);
    }
}

impl<F: Field> Structure for ArkCore<'_, F> {
    fn field_characteristic(&self) -> Option<u64> {
        let (&low, high) = F::characteristic().split_first()?;
        Some(if high.iter().all(|&word| word == 0) { low } else { u64::MAX })
    }
}

impl<F: Field> StandIns for ArkCore<'_, F> {}

impl<F: Field> Core for ArkCore<'_, F> {
    #[inline(always)]
    fn thresholds(&self) -> &Thresholds {
        &self.thresholds
    }

    fn tuned<'t>(self, &thresholds: &'t Thresholds) -> impl Core<Elem = F>
    where
        Self: 't,
    {
        Self { thresholds, ..self }
    }

    #[inline(always)]
    fn own_kernels(self) -> impl Kernels<F> {
        WideKernels(self.ring, self.ring.wide.as_ref())
    }
}

/// An extension field has this trait only so as to be a `FiniteField`. An `impl` of that for extensions alone would overlap
/// this one, as far as Rust can tell.
impl<F: Field> PrimeField for ArkRing<F> {
    fn prime(&self) -> impl AsRef<[u64]> {
        <F::BasePrimeField as super::ff::PrimeField>::MODULUS
    }

    fn compare(&self, a: F, b: F) -> Ordering {
        // A prime field of the user's own may order its elements in any way.
        let integers =
            |x: &F| x.to_base_prime_field_elements().next().map(super::ff::PrimeField::into_bigint);
        if F::extension_degree() == 1 { integers(&a).cmp(&integers(&b)) } else { a.cmp(&b) }
    }

    fn degree_over_prime(&self) -> usize {
        F::extension_degree() as usize
    }

    fn basis_over_prime(&self, index: usize) -> F {
        let coordinates = (0..F::extension_degree()).map(|i| F::BasePrimeField::from(i == index as u64));
        F::from_base_prime_field_elems(coordinates).expect("there is a coordinate for each degree")
    }
}

impl<F: Field> WideField for ArkRing<F> {
    #[inline(always)]
    fn modulus(&self) -> WideModulus {
        WideModulus::new(limbs::modulus::<F, 4>().expect("only a field of four words has a `Wide`"))
    }

    #[inline(always)]
    fn words(&self, x: F) -> Words {
        limbs::read(x)
    }

    #[inline(always)]
    fn element(&self, words: Words) -> F {
        limbs::write(words)
    }
}
