//! Extension fields with drawn moduli.

use overplace_field::raw::Cpu;
use overplace_field::{Backend, BinaryField, BinaryWord, Extension, PrimeWord, Ring, WordField};
use overplace_ring::raw::{Packing, StandIns};

use crate::moduli::is_prime;
use crate::rings::{BABY_BEAR, GOLDILOCKS, Sample, Suite};
use crate::{Cases, Random};

impl<T: BinaryWord> Sample for BinaryField<T> {
    fn element(&self, bits: u64) -> T {
        let core = self.to_core();
        let packing = core.packing().expect("a binary field packs");
        packing.element(bits >> (64 - packing.degree()) ^ bits & 1)
    }

    fn junk(&self) -> T {
        self.to_core().packing().expect("a binary field packs").element(u64::MAX)
    }

    /// Every bit is set, which fills the slots of a packed product.
    fn halves(&self) -> [T; 2] {
        [self.element(u64::MAX - 1), self.element(u64::MAX)]
    }
}

impl<T: PrimeWord, const K: usize> Sample for Extension<WordField<T>, K> {
    /// Some elements lie in the base, whose kernels they then take.
    fn element(&self, bits: u64) -> [T; K] {
        let (mut random, len) = (Random(bits), if bits % 8 == 7 { 1 } else { K });
        std::array::from_fn(|i| self.base().reduce(if i < len { random.bits() } else { 0 }))
    }

    fn junk(&self) -> [T; K] {
        [T::max_value(); K]
    }

    fn halves(&self) -> [[T; K]; 2] {
        let half: u64 = self.base().modulus().into() / 2;
        [half, half + 1].map(|x| [self.base().reduce(x); K])
    }
}

impl Random {
    /// Returns the field of a random irreducible modulus of this degree.
    pub fn binary_field<T: BinaryWord>(&mut self, degree: usize, cpu: Cpu) -> BinaryField<T> {
        let mut moduli = std::iter::repeat_with(|| 1 << degree | u128::from(self.bits() >> (64 - degree)));
        moduli.find_map(|modulus| BinaryField::on(modulus, cpu).ok()).expect("the draws never end")
    }

    /// Returns an extension by a random irreducible modulus: a dense one, or one with small coefficients.
    pub fn extension<T: PrimeWord, const K: usize>(
        &mut self,
        base: &WordField<T>,
    ) -> Extension<WordField<T>, K> {
        let shift = self.pick(&[0, 56]);
        let mut moduli = std::iter::repeat_with(|| {
            (0..=K).map(|i| base.reduce(if i == K { 1 } else { self.bits() >> shift })).collect::<Vec<T>>()
        });
        moduli.find_map(|modulus| Extension::new(base.clone(), &modulus).ok()).expect("the draws never end")
    }

    /// Returns a prime of one word, as [`Self::modulus`] draws them.
    pub fn prime<T: PrimeWord>(&mut self) -> T {
        std::iter::repeat_with(|| self.modulus::<T>())
            .find(|&n| is_prime(n.into()))
            .expect("the draws never end")
    }
}

/// Runs a suite over binary fields of the word `T`: one of each degree, and the largest on every variant of each back end.
pub fn over_binary<T: BinaryWord>(suite: &impl Suite) {
    let (mut random, bits) = (Random::named(std::any::type_name_of_val(suite)), 8 * size_of::<T>());
    let cpus: Vec<Cpu> = Cpu::variants().collect();
    let mut plans: Vec<(usize, Cpu, Cases)> =
        (1..=bits).map(|degree| (degree, random.pick(&cpus), Cases::Few)).collect();
    let is_whole = |&cpu: &Cpu| Cpu::new(cpu.backend()) == Some(cpu);
    plans.extend(cpus.iter().map(|cpu| (bits, *cpu, if is_whole(cpu) { Cases::All } else { Cases::Few })));
    plans.push((bits - 3, Cpu::detect(), Cases::All));
    for (degree, cpu, cases) in plans {
        let field = random.binary_field::<T>(degree, cpu);
        suite.run(&format!("{field:?}, {cpu:?}"), &field, cases);
    }
}

/// Runs a suite over extensions of degree `K`: of primes with and without roots, and of drawn ones.
pub fn over_extensions<T: PrimeWord, const K: usize>(suite: &impl Suite) {
    const DRAWN: usize = 40;
    let (mut random, cpus) =
        (Random::named(std::any::type_name_of_val(suite)), Cpu::variants().collect::<Vec<Cpu>>());
    let backends: Vec<Backend> = Backend::available().collect();
    let known =
        if T::BITS == 32 { [BABY_BEAR.into(), 3, (1 << 31) - 1] } else { [GOLDILOCKS, 2, (1 << 61) - 1] };
    for index in 0..known.len() + DRAWN {
        let p = known.get(index).map_or_else(|| random.prime(), |&p| T::truncate(p));
        let cpu =
            Cpu::new(backends[(backends.len() - 1 + index) % backends.len()]).expect("an available back end");
        let base = WordField::on(p, Ok(if index < known.len() { cpu } else { random.pick(&cpus) }))
            .expect("a prime");
        let field = if index < known.len() {
            Extension::<_, K>::over(base).expect("a degree")
        } else {
            random.extension(&base)
        };
        suite.run(&format!("{field:?}"), &field, if index < known.len() { Cases::All } else { Cases::Few });
    }
}

/// Runs a suite over the words and degrees that [`over_all_rings`](crate::rings::over_all_rings) leaves out. Each type of field
/// compiles every algorithm again, so only the suites of kernels and products take these.
pub fn over_other_fields(suite: &impl Suite) {
    over_binary::<u8>(suite);
    over_binary::<u32>(suite);
    over_binary::<u64>(suite);
    over_extensions::<u64, 2>(suite);
}
