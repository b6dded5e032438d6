//! Roots modulo a composite number: modulo each prime, then digit by digit modulo its power, and then joined.

use alloc::vec::Vec;

use overplace_field::FiniteRing;
use overplace_field::raw::{Component, components};
use overplace_ring::raw::{Core, Residues, Shortcuts, Structure, boxed, collected, trimmed};
use overplace_ring::{Error, FiniteField};

use crate::functions::roots_in_field;

/// The most roots that [`roots`](crate::roots) lists modulo a composite number. There can be many more than the degree.
pub const MAX_ROOTS: usize = 1 << 20;

/// The numbers `start + step·i`.
#[derive(Clone, Copy)]
struct Class {
    start: u64,
    step: u64,
}

/// Finds roots modulo powers of one prime. It computes in `ring`, whose modulus is a multiple of each.
struct Lifter<'a, R: Core, F> {
    ring: R,
    field: &'a F,
    residues: Residues<R::Elem>,
    prime: u64,
    found: Vec<Class>,
}

impl<R: Core, F: FiniteField<Elem = R::Elem>> Lifter<'_, R, F> {
    /// Lists the members of `class` for whose `i` the value `a(i)` is a multiple of `power`.
    fn search(&mut self, a: &[R::Elem], mut power: u64, class: Class) -> Result<(), Error> {
        let (ring, residues, prime) = (self.ring, self.residues, self.prime);
        let mut a = collected(a.iter().map(|&x| residues.reduced(x, power)))?;
        while power > 1 && residues.divide_all(&mut a, prime) {
            power /= prime;
        }
        if power == 1 {
            self.found.push(class);
            return Ok(());
        }
        for root in roots_in_field(self.field, &collected(a.iter().map(|&x| residues.reduced(x, prime)))?)? {
            // Term j of a(root + prime·x) has the factor prime^j, so only the first few count.
            let (mut shifted, mut weight) = (Vec::new(), 1);
            if power > prime {
                let mut rest = collected(a.iter().rev().copied())?;
                while weight < power {
                    (1..rest.len()).for_each(|i| rest[i] = ring.add(rest[i], ring.mul(rest[i - 1], root)));
                    shifted.extend(rest.pop().map(|term| ring.mul(term, ring.of_word(weight))));
                    weight *= prime;
                }
            }
            let start = class.start + class.step * (residues.value)(root) as u64;
            self.search(&shifted, power, Class { start, step: class.step * prime })?;
        }
        Ok(())
    }
}

/// Returns the roots from the least up, over a ring of residues modulo a word.
pub(crate) fn roots<R: FiniteRing>(whole: &R, a: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    const IS_OF_WORDS: &str = "a finite ring that is no field has a word as its modulus";
    let ring = whole.to_core();
    whole.check("a", a)?;
    if trimmed(whole, a).is_empty() {
        return Err(Error::ZeroPolynomial);
    }
    let residues = ring.residues().expect(IS_OF_WORDS);
    let (mut parts, mut count): (Vec<(Component, Vec<Class>)>, u64) = (Vec::new(), 1);
    for part in components(residues.word().expect(IS_OF_WORDS)) {
        let field = boxed(|| whole.residue_field(part.prime)).expect(IS_OF_WORDS);
        let mut lifter = Lifter { ring, field: &*field, residues, prime: part.prime, found: Vec::new() };
        lifter.search(a, part.power, Class { start: 0, step: 1 })?;
        count *= lifter.found.iter().map(|class| part.power / class.step).sum::<u64>();
        parts.push((part, lifter.found));
    }
    match count {
        0 => return Ok(Vec::new()),
        _ if count > MAX_ROOTS as u64 => return Err(Error::TooManyRoots { count, limit: MAX_ROOTS }),
        _ => {}
    }
    let mut roots = Vec::from([whole.zero()]);
    for (Component { power, selector, .. }, classes) in parts {
        let members =
            classes.iter().flat_map(|class| (0..power / class.step).map(|i| class.start + class.step * i));
        let shares = members.map(|member| whole.mul(ring.of_word(member), ring.of_word(selector)));
        roots = shares.flat_map(|share| roots.iter().map(move |&root| whole.add(root, share))).collect();
    }
    roots.sort_unstable_by_key(|&root| (residues.value)(root));
    Ok(roots)
}
