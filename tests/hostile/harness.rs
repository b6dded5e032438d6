//! Runs a table of calls, each against its oracle.

use std::cell::RefCell;
use std::collections::BTreeMap;

use overplace_field::{Error, Ring};
use overplace_testkit::guarded::Guarded;
use overplace_testkit::{Case, Cases, Sample, Tuned, check_cases, oracle};

pub type Poly<R> = Vec<<R as Ring>::Elem>;
type Call<R, E> = fn(&R, [&mut [E]; 4], E, usize) -> Result<(), Error>;
type Oracle<R, E> = fn(&R, [&[E]; 3], E, usize) -> Option<Vec<E>>;

/// A call on `[c, a, b, scratch]`, with an element and a number. Only `c` and the scratch may change.
pub struct Row<R: Ring> {
    pub name: &'static str,
    /// The operands that it reads. If `c` is not among them, it may start dirty.
    pub reads: &'static str,
    pub call: Call<R, R::Elem>,
    /// What `c` must become, or `None` if the call must fail.
    pub expected: Oracle<R, R::Elem>,
}

/// Builds rows from `"reads": call, call => expected;`.
macro_rules! rows {
    (($r:ident, $c:ident, $a:ident, $b:ident, $s:ident, $f:ident, $n:ident) $($reads:literal: $($call:expr),+ => $expected:expr;)+) => {
        vec![$($($crate::harness::Row::<R> {
            name: stringify!($call),
            reads: $reads,
            call: |$r, [$c, $a, $b, $s], $f, $n| {
                let _ = (&$c, &$a, &$b, &$s, $f, $n, $r);
                $call.map(drop)
            },
            expected: |$r, [$c, $a, $b], $f, $n| {
                let _ = ($c, $a, $b, $f, $n, $r);
                $expected
            },
        }),+),+]
    };
}
pub(crate) use rows;

/// Returns `a` padded to the length of `c`, if it fits there.
pub fn fitted<R: Ring>(ring: &R, c: &[R::Elem], a: &[R::Elem]) -> Option<Poly<R>> {
    (oracle::trimmed(ring, a).len() <= c.len()).then(|| oracle::resized(ring, a, c.len()))
}

/// Returns `c + a`, if `a` fits.
pub fn added<R: Ring>(ring: &R, c: &[R::Elem], a: &[R::Elem]) -> Option<Poly<R>> {
    Some(oracle::add(ring, c, &fitted(ring, c, a)?))
}

/// Copies an owned result of this length into `c`, cut or padded.
pub fn store<R: Ring>(ring: &R, c: &mut [R::Elem], result: Poly<R>, len: Option<usize>) {
    assert_eq!(result.len(), len.unwrap_or(oracle::trimmed(ring, &result).len()));
    c.copy_from_slice(&oracle::resized(ring, &result, c.len()));
}

/// How often each call succeeded.
pub type Tally = RefCell<BTreeMap<&'static str, usize>>;

fn attack<R: Sample>(ring: &R, case: &mut Case, rows: Vec<Row<R>>, tally: &Tally) {
    for row in rows {
        let ([x, y, z], random) = (case.lens, &mut case.random);
        let b_len = random.pick(&[z, z, y, y + 1, z % 4]);
        let c_len =
            random.pick(&[x, x, y, y + b_len, (y + b_len).saturating_sub(1), b_len.saturating_sub(1), b_len]);
        let mut operands = [c_len, y, b_len].map(|len| random.poly(ring, len));
        let (mut f, n) = (
            random.poly(ring, 1)[0],
            [random.up_to(y + z), usize::MAX - random.up_to(2)][random.up_to(7) / 7],
        );
        if !row.reads.contains('c') {
            operands[0].fill(ring.junk());
        }
        // The oracles take 1 ≠ 0. The zero ring has one result of each length, so only a panic can be wrong.
        let trivial = ring.one() == ring.zero();
        let mut expected =
            if trivial { None } else { (row.expected)(ring, operands.each_ref().map(|x| &x[..]), f, n) };
        let victim = random.up_to(20);
        let target = match "cabf".chars().nth(victim).filter(|&name| row.reads.contains(name)) {
            Some('f') => Some(&mut f),
            Some(_) => {
                let place = random.up_to(operands[victim].len());
                operands[victim].get_mut(place)
            }
            None => None,
        };
        if let Some(target) = target.filter(|_| ring.check("", &[ring.junk()]).is_err()) {
            (*target, expected) = (ring.junk(), None);
        }
        let scratch = random.scratch(ring, 12 * (y + z));
        let [mut c, mut a, mut b, mut s] =
            [&operands[0], &operands[1], &operands[2], &scratch].map(|x| Guarded::new(random, x));
        let outcome = (row.call)(ring, [&mut c, &mut a, &mut b, &mut s], f, n);
        let name = row.name;
        assert!(*a == operands[1] && *b == operands[2], "{name} changed an input");
        if trivial {
            continue;
        }
        assert_eq!(
            outcome.map(|()| c.to_vec()).ok(),
            expected,
            "{name} on {operands:?}, {f:?}, {n}: {outcome:?}"
        );
        assert!(
            outcome.is_ok() || !row.reads.contains('c') || *c == operands[0],
            "{name} failed, and changed `c`"
        );
        *tally.borrow_mut().entry(name).or_default() += usize::from(outcome.is_ok());
    }
}

pub fn on_ring<'a, R: Sample>(
    cases: Cases,
    name: &str,
    ring: &'a R,
    longest: usize,
    tally: &Tally,
    table: fn() -> Vec<Row<Tuned<'a, R>>>,
) {
    check_cases(cases, name, ring, longest, |_, case| {
        attack(&Tuned(ring, case.thresholds), case, table(), tally)
    });
}

/// Declares the test of a table: over a ring of each kind of lanes, on every back end.
macro_rules! over_rings {
    ($table:ident, $longest:expr) => {
        #[test]
        fn right_or_refused() {
            use overplace_field::*;
            use overplace_testkit::Cases;
            use overplace_testkit::moduli::over_drawn;
            use overplace_testkit::rings::*;
            let tally = Tally::default();
            for backend in Backend::available().take(if cfg!(feature = "one-ring") { 1 } else { 3 }) {
                for p in [17, 998244353, BABY_BEAR, (1 << 31) - 1, u32::MAX - 4] {
                    on_ring(
                        Cases::All,
                        &format!("{p}, {backend}"),
                        &Fp32::with_backend(p, backend).unwrap(),
                        $longest,
                        &tally,
                        $table,
                    );
                }
                #[cfg(not(feature = "one-ring"))]
                {
                    for p in [1108307720798209, (1 << 61) - 1, GOLDILOCKS] {
                        on_ring(
                            Cases::All,
                            &format!("{p}, {backend}"),
                            &Fp64::with_backend(p, backend).unwrap(),
                            $longest,
                            &tally,
                            $table,
                        );
                    }
                    let even = (Zn32::with_backend(1000, backend), Zn64::with_backend(u64::MAX - 1, backend));
                    on_ring(
                        Cases::All,
                        &format!("Z/1000, {backend}"),
                        even.0.unwrap().as_words(),
                        $longest,
                        &tally,
                        $table,
                    );
                    on_ring(
                        Cases::All,
                        &format!("Z/(2^64 − 2), {backend}"),
                        even.1.unwrap().as_words(),
                        $longest,
                        &tally,
                        $table,
                    );
                    on_ring(
                        Cases::All,
                        &format!("F2, {backend}"),
                        &F2::with_backend(backend).unwrap(),
                        $longest,
                        &tally,
                        $table,
                    );
                    on_ring(
                        Cases::All,
                        &format!("F2_60, {backend}"),
                        &F2_60::with_backend(backend).unwrap(),
                        $longest,
                        &tally,
                        $table,
                    );
                    on_ring(
                        Cases::All,
                        &format!("Z/360, {backend}"),
                        &Modular::new(360, None),
                        $longest,
                        &tally,
                        $table,
                    );
                }
            }
            over_drawn::<u32>(module_path!(), |name, ring| {
                on_ring(Cases::Few, name, ring, $longest, &tally, $table)
            });
            #[cfg(not(feature = "one-ring"))]
            over_drawn::<u64>(module_path!(), |name, ring| {
                on_ring(Cases::Few, name, ring, $longest, &tally, $table)
            });
            #[cfg(not(feature = "one-ring"))]
            on_ring(Cases::All, "Z/1", &Modular::new(1, None), $longest, &tally, $table);
            assert!(
                tally.borrow().values().all(|&successes| successes > 0),
                "a call never succeeded: {tally:?}"
            );
        }
    };
}
pub(crate) use over_rings;
