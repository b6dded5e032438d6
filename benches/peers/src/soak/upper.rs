//! The cases for series, GCDs and factors.

use anyhow::ensure;
use overplace_factor::{PrimeField, compose_mod, factor, is_irreducible, roots};
use overplace_gcd::gf2::{self, Engine};
use overplace_gcd::{gcd, gcd_scratch_len, owned as euclid};
use overplace_gf2x::bit_len;
use overplace_inplace_mul::owned::mul;
use overplace_series::{self as series, owned};
use overplace_testkit::oracle::{dot, trimmed};
use overplace_testkit::{Random, Sample};

use super::length;
use crate::ffi::{Flint, NtlBits};
use crate::suites::words::words;

fn flint<E: Copy + Into<u64>>(p: u64, a: &[E]) -> Flint {
    Flint::new(p, &words(a))
}

/// Returns the coefficients that `call` gives FLINT's polynomial, cut or padded to `len`.
fn theirs(p: u64, len: usize, call: impl FnOnce(&mut Flint)) -> Vec<u64> {
    let mut out = Flint::new(p, &[]);
    call(&mut out);
    out.words(len)
}

/// The functions that need no inverse of an integer.
pub fn any_ring<R: Sample<Elem: Into<u64>>>(ring: &R, p: u64, random: &mut Random) -> anyhow::Result<()> {
    let [n, m] = [length(random, 11) + 2, length(random, 12)];
    let (f, mut g, c) = (random.poly(ring, m), random.poly(ring, n), random.uniform(ring, 1)[0]);
    let (mut out, mut lent) = (vec![ring.junk(); m], f.clone());
    let mut scratch = random.scratch(ring, series::taylor_shift_scratch_len(ring, m));
    series::taylor_shift(ring, &mut out, &mut lent, c, &mut scratch)?;
    // FLINT's own shift would divide by a factorial, which a composite modulus may not allow.
    let shifted = theirs(p, m, |out| out.compose_whole(&flint(p, &f), &flint(p, &[c, ring.one()])));
    ensure!(words(&out) == shifted && lent == f, "taylor_shift");
    let exponent = random.bits() >> random.up_to(63);
    g[0] = random.unit(ring);
    ensure!(
        words(&owned::pow(ring, &g, exponent, n)?)
            == theirs(p, n, |out| out.pow_by_squaring(&flint(p, &g), exponent, n)),
        "pow"
    );
    (g[0], g[1]) = (ring.zero(), random.unit(ring));
    let composed = |f: &[R::Elem]| theirs(p, n, |out| out.compose(&flint(p, f), &flint(p, &g), n));
    ensure!(words(&owned::compose(ring, &f, &g, n)?) == composed(&f), "compose");
    ensure!(composed(&owned::revert(ring, &g, n)?) == Flint::new(p, &[0, 1]).words(n), "revert");
    Ok(())
}

fn analytic<R: Sample<Elem: Into<u64>>>(ring: &R, p: u64, random: &mut Random) -> anyhow::Result<()> {
    let [n, m] = [length(random, 16).min(p as usize - 1) + 1, length(random, 16) + 1];
    let (mut a, mut out) = (random.poly(ring, m), vec![ring.junk(); n]);
    a[0] = ring.zero();
    series::exp(ring, &mut out, &mut a, &mut random.scratch(ring, series::exp_scratch_len(ring, n)))?;
    ensure!(words(&out) == theirs(p, n, |out| out.exp(&flint(p, &a), n)), "exp");
    a[0] = ring.one();
    series::log(ring, &mut out, &mut a, &mut random.scratch(ring, series::log_scratch_len(ring, n)))?;
    ensure!(words(&out) == theirs(p, n, |out| out.log(&flint(p, &a), n)), "log");
    if p > 2 {
        series::sqrt(ring, &mut out, &a, &mut random.scratch(ring, series::sqrt_scratch_len(ring, n)))?;
        ensure!(words(&out) == theirs(p, n, |out| out.sqrt(&flint(p, &a), n)), "sqrt");
        let expected = theirs(p, n, |out| out.inverse_sqrt(&flint(p, &a), n));
        ensure!(words(&owned::inverse_sqrt(ring, &a, n)?) == expected, "inverse_sqrt");
    }
    Ok(())
}

fn gcds<R: Sample<Elem: Into<u64>>>(ring: &R, p: u64, random: &mut Random) -> anyhow::Result<()> {
    let lens = [13, 13, 12].map(|log| length(random, log));
    let [a, b, common] = lens.map(|len| random.poly(ring, len));
    let [a, b] = match random.up_to(2) {
        0 => [a, b],
        1 => [mul(ring, &a, &common)?, mul(ring, &b, &common)?],
        _ => random.euclid_pair(ring, lens.map(|len| len / 8)),
    };
    let ([x, y], mut row) = ([&a, &b].map(|x| flint(p, x)), [(); 3].map(|()| Flint::new(p, &[])));
    Flint::xgcd(&mut row, &x, &y);
    let ours = <[Vec<R::Elem>; 3]>::from(euclid::xgcd(ring, &a, &b)?).map(|x| words(&x));
    // Where the operands are multiples of each other, either cofactor may be the one that is zero.
    let is_free = [&a, &b].iter().all(|x| trimmed(ring, x).len() == ours[0].len());
    ensure!(ours[0] == row[0].trimmed() && (is_free || ours == row.each_ref().map(Flint::trimmed)), "xgcd");
    ensure!(euclid::resultant(ring, &a, &b)?.into() == x.resultant(&y), "resultant");
    let [mut long, mut short] = if a.len() < b.len() { [b, a] } else { [a, b] };
    let rule = euclid::min_recurrence(ring, &short)?;
    row[1].min_recurrence(&words(&short));
    let holds = short.windows(rule.len()).take(9).all(|window| dot(ring, window, &rule) == ring.zero());
    ensure!(holds && (2 * rule.len() > short.len() || words(&rule) == row[1].trimmed()), "min_recurrence");
    let mut scratch = random.scratch(ring, gcd_scratch_len(ring, long.len(), short.len()));
    let len = gcd(ring, &mut long, &mut short, &mut scratch)?;
    ensure!(words(&long[..len]) == ours[0], "gcd");
    Ok(())
}

fn factors<R: Sample<Elem: Into<u64>> + PrimeField>(
    ring: &R,
    p: u64,
    random: &mut Random,
) -> anyhow::Result<()> {
    let (mut a, len, longest) = (vec![random.unit(ring)], length(random, 9), length(random, 8));
    while a.len() <= len {
        let (degree, times) = (1 + random.up_to(longest), random.pick(&[1, 1, 1, 2, 3, 4]));
        let part = random.divisor(ring, degree);
        a = mul(ring, &a, &owned::pow(ring, &part, times, 4 * degree + 1)?)?;
    }
    let (ours, b) = (factor(ring, &a)?, flint(p, &a));
    ensure!(ours.iter().map(|(f, times)| (words(f), *times)).eq(b.factors(false)), "factor");
    ensure!(is_irreducible(ring, &a)? == matches!(ours[..], [(_, 1)]), "is_irreducible");
    let mut linear: Vec<u64> = b.factors(true).iter().map(|(f, _)| (p - f[0]) % p).collect();
    linear.sort_unstable();
    ensure!(words(&roots(ring, &a)?) == linear, "roots");
    let [f, g] = [len, longest].map(|len| random.poly(ring, len));
    let mut expected = Flint::new(p, &[]);
    expected.compose_mod(&flint(p, &f), &flint(p, &g), &b);
    ensure!(words(&compose_mod(ring, &f, &g, &a)?) == expected.trimmed(), "compose_mod");
    Ok(())
}

pub fn field<R: Sample<Elem: Into<u64>> + PrimeField>(
    ring: &R,
    p: u64,
    random: &mut Random,
) -> anyhow::Result<()> {
    random.pick(&[any_ring, analytic, gcds, factors])(ring, p, random)
}

pub fn packed(engine: &Engine, random: &mut Random) -> anyhow::Result<()> {
    let [a, b, common] =
        [11, 11, 9].map(|log| 64 * length(random, log) + random.up_to(63)).map(|bits| random.packed(bits));
    let common = if random.up_to(1) == 0 { vec![1] } else { common };
    let [a, b] = [overplace_gf2x::owned::mul(&a, &common)?, overplace_gf2x::owned::mul(&b, &common)?];
    let (mut expected, len) = (NtlBits::new(&[]), a.len() + b.len());
    expected.gcd(&NtlBits::new(&a), &NtlBits::new(&b));
    let (mut g, mut spent) = ([&a[..], &vec![0; b.len()]].concat(), b.clone());
    let mut scratch = random.packed_scratch(gf2::with_engine::gcd_scratch_len(engine, a.len(), b.len()));
    gf2::with_engine::gcd(engine, &mut g, &mut spent, &mut scratch)?;
    ensure!(g == expected.words(len), "the packed gcd");
    if bit_len(&g) == 1 && bit_len(&b) > 1 {
        let (s, mut reduced) = (gf2::owned::inverse_mod_on(engine, &a, &b)?, NtlBits::new(&[]));
        reduced.rem(&NtlBits::new(&a), &NtlBits::new(&b));
        expected.inverse_mod(&reduced, &NtlBits::new(&b));
        ensure!(NtlBits::new(&s).words(len) == expected.words(len), "the packed inverse_mod");
        overplace_remainder::gf2::Modulus::with_engine(engine, &b)?.mul_mod(&mut g, &a, &s)?;
        ensure!(bit_len(&g) == 1, "the packed mul_mod");
    }
    if let Some(1) = a.first().map(|low| low & 1) {
        use overplace_toeplitz::gf2::with_engine::{series_inverse, series_inverse_scratch_len};
        let (bits, mut lent) = (bit_len(&b), a.clone());
        series_inverse(
            engine,
            &mut g,
            &mut lent,
            bits,
            &mut random.packed_scratch(series_inverse_scratch_len(engine, bits)),
        )?;
        expected.invert(&NtlBits::new(&a), bits);
        ensure!(g == expected.words(len) && lent == a, "the packed series_inverse");
    }
    Ok(())
}
