//! Roots of unity of power-of-two order, and the tree of moduli that they span.

use crate::{Error, Ring};

/// Orders above `2^LEVELS` are never used: no memory holds such a transform.
pub const LEVELS: usize = 44;

/// A larger claim is refused at once, where checking it could take minutes.
const MOST_TWOS: u32 = 1 << 16;

/// A modulus `xⁿ − c` in the tree that a transform descends.
///
/// Node 0 is `xⁿ − 1` and node 1 is `xⁿ + 1`, whatever `n` is. Node `k` has the twiddle `w` with
/// `w² = c`; its children are node `2k`, `x^(n/2) − w`, and node `2k + 1`, `x^(n/2) + w`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    /// The position in the tree.
    pub index: usize,
    /// Whether every root is replaced by its inverse, as transposed algorithms need.
    pub conjugate: bool,
}

impl Node {
    /// `xⁿ − 1`.
    pub const CYCLIC: Self = Self::new(0);
    /// `xⁿ + 1`.
    pub const NEGACYCLIC: Self = Self::new(1);

    /// Returns the node at `index`.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self { index, conjugate: false }
    }

    /// Returns descendant number `which`, `layers` levels down.
    #[inline(always)]
    pub const fn child(self, layers: u32, which: usize) -> Self {
        Self { index: (self.index << layers) + which, ..self }
    }

    /// Returns the node whose roots are the inverses of this one's.
    #[inline(always)]
    pub const fn inverse(self) -> Self {
        self.inverse_if(true)
    }

    /// Returns [`Self::inverse`] if `condition` holds, and otherwise this node.
    #[inline(always)]
    pub const fn inverse_if(self, condition: bool) -> Self {
        Self { conjugate: self.conjugate != condition, ..self }
    }
}

/// A ring's roots of unity of power-of-two order, in tables of fixed size.
///
/// A ring that stores one and returns it from [`Ring::roots`] gets the transforms.
#[derive(Clone, Debug)]
pub struct Roots<E> {
    two_adicity: u32,
    /// `powers[conjugate][k]` has order `2^k`.
    powers: [[E; LEVELS + 1]; 2],
    /// `halves[k] = 2^(−k)`.
    halves: [E; LEVELS + 1],
}

impl<E> Roots<E> {
    /// Takes tables that the caller has computed as [`Self::new`] would.
    #[doc(hidden)]
    pub const fn from_tables(
        two_adicity: u32,
        powers: [[E; LEVELS + 1]; 2],
        halves: [E; LEVELS + 1],
    ) -> Self {
        Self { two_adicity, powers, halves }
    }

    /// Returns the arguments of [`Self::from_tables`].
    #[doc(hidden)]
    pub const fn tables(&self) -> (u32, &[[E; LEVELS + 1]; 2], &[E; LEVELS + 1]) {
        (self.two_adicity, &self.powers, &self.halves)
    }

    /// Returns the root of each order `2^k`, or its inverse for a conjugate node.
    #[doc(hidden)]
    #[inline]
    pub fn powers(&self, node: Node) -> &[E] {
        &self.powers[usize::from(node.conjugate)]
    }
}

impl<E: Copy + PartialEq> Roots<E> {
    /// Builds the tables from `root`, whose order is `2^two_adicity`.
    ///
    /// # Errors
    /// [`Error::NoRootOfUnity`] unless 2 is a unit, `root^(2^(two_adicity − 1)) = −1` and
    /// `two_adicity` is at most 65,536.
    ///
    /// # Examples
    /// ```
    /// use overplace_field::{Fp32, Roots};
    /// let f17 = Fp32::new(17)?;
    /// assert_eq!(Roots::new(&f17, 3, 4)?.of_log_order(2), Some(13));
    /// assert!(Roots::new(&f17, 2, 4).is_err()); // 2 has order 8
    /// # Ok::<(), overplace_field::Error>(())
    /// ```
    pub fn new<R: Ring<Elem = E>>(ring: &R, root: E, two_adicity: u32) -> Result<Self, Error> {
        let missing = Error::NoRootOfUnity { order: 1 << two_adicity.min(127) };
        ring.check("root", &[root])?;
        if two_adicity > MOST_TWOS {
            return Err(missing);
        }
        let half = ring.inv(ring.add(ring.one(), ring.one())).ok_or(missing)?;
        let roots = Self::unchecked(ring, root, two_adicity, |x| ring.mul(x, half));
        if two_adicity == 0 || roots.powers[0][1] != ring.neg(ring.one()) {
            return Err(missing);
        }
        Ok(roots)
    }

    /// [`Self::new`], for a root that is known to have its order.
    #[doc(hidden)]
    pub fn unchecked<R: Ring<Elem = E>>(ring: &R, root: E, two_adicity: u32, halve: impl Fn(E) -> E) -> Self {
        let top = (two_adicity as usize).min(LEVELS);
        let mut roots = Self {
            two_adicity: top as u32,
            powers: [[ring.one(); LEVELS + 1]; 2],
            halves: [ring.one(); LEVELS + 1],
        };
        let mut power = (top as u32..two_adicity).fold(root, |w, _| ring.mul(w, w));
        for k in (1..=top).rev() {
            roots.powers[0][k] = power;
            power = ring.mul(power, power);
        }
        // A root of order 2^k has the inverse w^(2^k − 1): the product of all its repeated squares.
        for k in 1..=top {
            roots.powers[1][k] = ring.mul(roots.powers[1][k - 1], roots.powers[0][k]);
        }
        for k in 1..=LEVELS {
            roots.halves[k] = halve(roots.halves[k - 1]);
        }
        roots
    }

    /// Returns the largest `k` for which a root of order `2^k` is on offer. It is at most 44.
    #[inline]
    pub fn two_adicity(&self) -> u32 {
        self.two_adicity
    }

    /// Returns the root of order `2^log_order` that the transforms use.
    pub fn of_log_order(&self, log_order: u32) -> Option<E> {
        (log_order <= self.two_adicity).then(|| self.powers[0][log_order as usize])
    }

    /// Returns `2^(−k)`.
    #[doc(hidden)]
    #[inline]
    pub fn half_power(&self, k: u32) -> E {
        self.halves[k as usize]
    }

    /// Returns the `c` of the node's modulus `xⁿ − c`. The node's index must be below `2^two_adicity`.
    #[doc(hidden)]
    pub fn constant<R: Ring<Elem = E>>(&self, ring: &R, node: Node) -> E {
        let mut bits = node.index;
        let mut product: Option<E> = None;
        while bits != 0 {
            let root = self.powers[usize::from(node.conjugate)][bits.trailing_zeros() as usize + 1];
            product = Some(product.map_or(root, |w| ring.mul(w, root)));
            bits &= bits - 1;
        }
        product.unwrap_or(ring.one())
    }

    /// Returns the twiddle that splits the node.
    #[doc(hidden)]
    pub fn twiddle<R: Ring<Elem = E>>(&self, ring: &R, node: Node) -> E {
        self.constant(ring, node.child(1, 0))
    }
}
