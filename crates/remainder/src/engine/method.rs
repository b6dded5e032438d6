//! The choice of division, as plain data.

use overplace_inplace_mul::raw::{Window, chooser, workspace_len as product_workspace_len};
use overplace_ring::raw::{Core, buffer_len, floor_power_of_two};
use overplace_toeplitz::raw::{Extent, Relaxed, suits_threads, triangle_workspace_len};

use super::newton::Layout;
use super::sparse::FewTerms;
use super::stride::Stride;

/// Only a quotient of more than so many quarters of the divisor's degree takes one of the [`OPENINGS`].
const OPENING_QUARTERS: usize = 3;
/// Long division by a sparse divisor reaches vector speed on blocks of this many coefficients.
const SPARSE_BLOCK: usize = 32;
/// From this degree on, a sparse divisor gains even if it goes a coefficient at a time.
const SPARSE_DEGREE: usize = 512;
/// Newton's steps must find this many sixteenths of the divisor or the quotient, whichever is shorter.
/// With less, their products by the whole divisor cost more than halving does.
const NEWTON_SIXTEENTHS: usize = 5;
/// Where blocks fit the workspace, halving costs so many times what Newton's steps would in a whole one.
const HALVING_COST: f64 = 1.15;
/// Newton's steps without transforms are quadratic. They win up to this many Karatsuba thresholds.
const NEWTON_KARATSUBAS: usize = 4;
/// A quotient of this many terms is kept in registers. It needs no workspace, and no search for zeros.
pub(crate) const TINY: usize = 8;
/// Substitution finds at most this many terms of a long quotient between two moves of its window.
const SUBSTITUTION_STEP: usize = 256;
/// Halving beside a copy of an operand needs room of its own: the copy's length over this.
const HALVING_SHARE: usize = 8;
/// A quotient may exceed the divisor's degree by that degree over this, and still take one step.
const OVERHANG_SHARE: usize = 4;
/// For a divisor so many times as long as the workspace, a first step finds only this share of a quotient
/// that is not kept. Its room then saves more levels of halving than the extra product costs.
const OPENINGS: [(usize, usize); 2] = [(64, 4), (8, 2)];

/// What a division has to leave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// The remainder, from a dividend that is only read.
    Remainder,
    /// The remainder and the quotient, over the dividend.
    Both,
    /// The transpose of [`Self::Both`].
    Transposed,
}

/// How a division is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method<E> {
    /// By long division on the divisor's few terms.
    Sparse(FewTerms<E>),
    /// By subtracting one multiple of the divisor for each term of the quotient.
    Long,
    /// The quotient term by term, and then one schoolbook product.
    Substitution,
    /// By products with `x^k mod b`, and no quotient.
    Stride(Stride),
    /// By steps with the divisor's series inverse, from tables in the workspace.
    Newton(Layout),
    /// By blocks of the divisor and the quotient, each transformed once, in the workspace.
    Blocks(Relaxed),
    /// In the operands' own memory. Only this method needs a lent divisor.
    Halving,
}

impl<E: Copy + PartialEq> Method<E> {
    /// Chooses for a trimmed divisor of degree above 0, a quotient of `quotient > 0` coefficients, and a
    /// workspace of length `work`.
    #[inline]
    pub fn choose<R: Core<Elem = E>>(
        ring: &R,
        wanted: Wanted,
        b: &[E],
        quotient: usize,
        work: usize,
    ) -> Self {
        let (d, thresholds) = (b.len() - 1, ring.thresholds());
        if wanted != Wanted::Transposed && is_tiny(ring, quotient) {
            return Self::Substitution;
        }
        if let Some(terms) = sparse(ring, b) {
            return Self::Sparse(terms);
        }
        if wanted == Wanted::Transposed {
            let layout = newton(ring, d, quotient, work).filter(|layout| layout.transposes());
            return layout.map_or(Self::Halving, Self::Newton);
        }
        if quotient <= thresholds.classical {
            return Self::Long;
        }
        if quotient <= thresholds.substitution && (wanted == Wanted::Both || quotient <= work) {
            return Self::Substitution;
        }
        if wanted == Wanted::Remainder
            && let Some(stride) = Stride::new(ring, d, quotient, work)
        {
            return Self::Stride(stride);
        }
        if thresholds.substitutes(quotient, b.len())
            && (wanted == Wanted::Both || substitution_len(d, quotient) <= work)
        {
            return Self::Substitution;
        }
        let by_steps = || newton(ring, d, quotient, work).map_or(Self::Halving, Self::Newton);
        blocks(ring, d, quotient, work).filter(|_| suits_threads(ring, d)).map_or_else(by_steps, Self::Blocks)
    }
}

/// Returns whether a quotient is short enough for registers, and long enough to delay reductions.
#[inline]
pub(crate) fn is_tiny<R: Core>(ring: &R, quotient: usize) -> bool {
    let thresholds = ring.thresholds();
    quotient <= TINY.min(thresholds.substitution) && thresholds.classical <= 1
}

/// Returns the workspace in which substitution finds the remainder alone, for a long quotient.
pub(crate) fn substitution_len(d: usize, quotient: usize) -> usize {
    quotient.min(SUBSTITUTION_STEP + d)
}

/// Returns the divisor's terms, if it gains by having few.
pub(crate) fn sparse<R: Core>(ring: &R, b: &[R::Elem]) -> Option<FewTerms<R::Elem>> {
    let vector_block = || SPARSE_BLOCK.min(ring.thresholds().min_transform / 2);
    FewTerms::of(ring, b)
        .filter(|terms| b.len() > SPARSE_DEGREE || terms.divisor(ring, ring.one()).block() >= vector_block())
}

/// Returns Newton's layout where it beats halving: with long steps, or with a short divisor.
pub(crate) fn newton<R: Core>(ring: &R, d: usize, quotient: usize, work: usize) -> Option<Layout> {
    let short = d.min(quotient);
    Layout::new(ring, d, quotient, work).filter(|layout| {
        // Several steps would each transform the divisor again, where halving needs one product in all.
        let repeats = layout.is_transformed() && !layout.wraps() && layout.block() < quotient && quotient < d;
        !repeats
            && 16 * layout.block() > NEWTON_SIXTEENTHS * short
            && (layout.is_transformed() || short <= NEWTON_KARATSUBAS * ring.thresholds().karatsuba)
    })
}

/// Returns the cut into blocks, if that beats Newton's steps or the halving that would stand in for them.
fn blocks<R: Core>(ring: &R, d: usize, quotient: usize, work: usize) -> Option<Relaxed> {
    let (chooser, extent) = (chooser(ring), Extent { len: quotient, degree: d, has_tail: true, leaves: 1 });
    let (cut, cost) = Relaxed::cheapest(&chooser, extent, work)?;
    let rival = match newton(ring, d, quotient, work) {
        Some(layout) => layout.cost(&chooser, quotient),
        None => HALVING_COST * Layout::new(ring, d, quotient, usize::MAX)?.cost(&chooser, quotient),
    };
    (cost < rival).then_some(cut)
}

/// Returns the room that halving needs beside a copy of `len` coefficients.
pub(crate) fn halving_room(len: usize) -> usize {
    len / HALVING_SHARE
}

/// Returns whether the quotient takes one step. A short last step would cost a whole product.
pub(crate) fn is_one_step(d: usize, quotient: usize) -> bool {
    quotient <= d + d / OVERHANG_SHARE
}

/// Returns whether more than `work` elements would change how remainder and quotient are found.
fn is_cramped<R: Core>(ring: &R, d: usize, quotient: usize, work: usize) -> bool {
    quotient > ring.thresholds().classical.max(ring.thresholds().substitution)
        && newton(ring, d, quotient, work) != newton(ring, d, quotient, usize::MAX)
}

/// Returns how many of `quotient` coefficients the next step finds, where they then become workspace.
pub fn spending_step<R: Core>(ring: &R, d: usize, quotient: usize, work: usize, is_first: bool) -> usize {
    let opening = OPENINGS.iter().find(|(ratio, _)| is_first && d / ratio >= work.max(1));
    let opening = opening
        .map(|(_, share)| floor_power_of_two(d) / share)
        .filter(|_| 4 * quotient > OPENING_QUARTERS * d);
    if opening.is_none() && is_one_step(d, quotient) || !is_cramped(ring, d, quotient, work) {
        return quotient;
    }
    opening.unwrap_or(d)
}

/// Returns the workspace past which no division gains anything. It is O(d).
#[inline]
pub fn workspace_len<R: Core>(ring: &R, d: usize, quotient: usize) -> usize {
    let plain = without_blocks(ring, d, quotient);
    if plain <= quotient {
        return plain;
    }
    blocks(ring, d, quotient, plain + d).map_or(plain, |cut| cut.workspace_len().max(plain))
}

/// Returns that for a division beside a remainder, which needs `d` elements more. Blocks keep within this too.
#[inline]
pub(crate) fn roomy_workspace_len<R: Core>(ring: &R, d: usize, quotient: usize) -> usize {
    without_blocks(ring, d, quotient) + d
}

#[inline]
fn without_blocks<R: Core>(ring: &R, d: usize, quotient: usize) -> usize {
    if d == 0 || quotient <= ring.thresholds().classical || is_tiny(ring, quotient) {
        return 0;
    }
    if quotient <= ring.thresholds().substitution {
        return quotient;
    }
    tables_len(ring, d, quotient)
}

/// [`without_blocks`] for a long quotient.
fn tables_len<R: Core>(ring: &R, d: usize, quotient: usize) -> usize {
    let by_terms = ring.thresholds().substitutes(quotient, d + 1);
    let plain = match (!by_terms).then(|| newton(ring, d, quotient, usize::MAX)).flatten() {
        None if by_terms => substitution_len(d, quotient),
        Some(layout) => layout.workspace_len(ring),
        // A copy of the divisor, for `rem_readonly`, and the leaves of the halving or its last product.
        None => {
            let short = d.min(quotient);
            let product = 2 * short + product_workspace_len(ring, Window { c: d, a: d, b: short, offset: 0 });
            d + 1 + triangle_workspace_len(ring, 2 * short, d, false).max(product)
        }
    };
    // Strides are for divisors short enough that the stack buffer holds them.
    let stride = Stride::new(ring, d, quotient, buffer_len(ring).max(plain));
    stride.map_or(plain, |stride| stride.workspace_len(ring).max(plain))
}
