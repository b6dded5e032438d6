//! Packed polynomials over GF(2).

use overplace_gf2x::{Engine, Error, MatrixShape, bit_len};
use overplace_inplace_mul::gf2 as products;
use overplace_remainder::gf2 as divisions;
use overplace_testkit::gf2::{self, bit, from_bits, xor};
use overplace_testkit::guarded::Guarded;
use overplace_toeplitz::gf2 as toeplitz;

type Words = Vec<u64>;
type Call = fn(&Engine, [&mut [u64]; 4], [usize; 2]) -> Result<(), Error>;
type Expected = fn([&[u64]; 3], [usize; 2]) -> Option<Words>;

/// Builds `(name, call, expected)` for calls on `[c, a, b, scratch]` and two numbers.
macro_rules! rows {
    (($e:ident, $c:ident, $a:ident, $b:ident, $s:ident, $m:ident, $n:ident) $($($call:expr),+ => $expected:expr;)+) => {
        [$($((
            stringify!($call),
            (|$e, [$c, $a, $b, $s], [$m, $n]| {
                let _ = ($e, &$a, &$b, &$s, $m, $n);
                $call.map(drop)
            }) as Call,
            (|[$c, $a, $b], [$m, $n]| {
                let _ = ($a, $b, $m, $n);
                $expected
            }) as Expected,
        )),+),+]
    };
}

/// Returns the low `bits` bits of `a` in the length of `c`, if that holds so many.
fn low(c: &[u64], a: &[u64], bits: usize) -> Option<Words> {
    (bits.div_ceil(64) <= c.len()).then(|| cut(c, a, bits))
}

fn cut(c: &[u64], a: &[u64], bits: usize) -> Words {
    from_bits(c.len(), |i| i < bits && bit(a, i))
}

fn store(c: &mut [u64], a: Words) {
    c.copy_from_slice(&cut(c, &a, usize::MAX));
}

fn cyclic(a: &[u64], b: &[u64], n: usize) -> Option<Words> {
    let (product, top) = (gf2::mul(a, b), 64 * (a.len() + b.len()));
    (n > 0).then(|| {
        from_bits(a.len() + b.len(), |i| {
            i < n && (i..top).step_by(n).filter(|&j| bit(&product, j)).count() % 2 == 1
        })
    })
}

fn hashed(t: &[u64], x: &[u64], words: usize, columns: usize) -> Words {
    let product = gf2::mul(t, &cut(x, x, columns));
    from_bits(words, |i| i.checked_add(columns).is_some_and(|top| top > 0 && bit(&product, top - 1)))
}

fn remainder(a: &[u64], b: &[u64]) -> Option<Words> {
    Some(gf2::rem(a, b, bit_len(b).checked_sub(1)?, b.len()))
}

fn power(exponent: usize, b: &[u64]) -> Option<Words> {
    remainder(&from_bits(exponent / 64 + 1, |i| i == exponent), b)
}

/// Returns `1/a mod x^bits`: the reversal of a power of `x` over the reversal of `a`.
fn inverse(a: &[u64], bits: usize) -> Option<Words> {
    let d = bit_len(a).checked_sub(1).filter(|_| bit(a, 0))?;
    let (power, reversed) =
        (from_bits((d + bits) / 64 + 1, |i| i == d + bits), from_bits(a.len(), |i| i <= d && bit(a, d - i)));
    let both = gf2::div_rem(&power, &reversed, d);
    Some(from_bits(bits.div_ceil(64), |i| i < bits && bit(&both, d + bits - i)))
}

/// A row of `a` by a column of `b`, in one or two terms.
fn shape(a: &[u64], b: &[u64], n: usize) -> MatrixShape {
    MatrixShape {
        rows: 1,
        inner: n % 2 + 1,
        columns: 1,
        a_words: a.len() / (n % 2 + 1),
        b_words: b.len() / (n % 2 + 1),
    }
}

fn dot(a: &[u64], b: &[u64], n: usize) -> Option<Words> {
    let MatrixShape { inner, a_words, b_words, .. } = shape(a, b, n);
    let term = |k: usize| gf2::mul(&a[k * a_words..][..a_words], &b[k * b_words..][..b_words]);
    (a.len() % inner + b.len() % inner == 0).then(|| (1..inner).fold(term(0), |sum, k| xor(&sum, &term(k))))
}

#[test]
fn right_or_refused() {
    let rows = rows! { (e, c, a, b, s, m, n)
        e.mul(c, a, b, s), e.transformed(a, n)?.mul(c, b, s) => low(c, &gf2::mul(a, b), 64 * (a.len() + b.len()));
        e.square(c, a) => low(c, &gf2::mul(a, a), 128 * a.len());
        e.mul_cyclic(c, a, b, n, s) => low(c, &cyclic(a, b, n)?, n);
        e.matrix_mul(c, a, b, shape(a, b, n), s) => dot(a, b, n).and_then(|x| low(c, &x, 64 * x.len()));
        e.transpose(c, a, a.len(), n % 70) => (a.is_empty() || (1..=64).contains(&(n % 70))).then_some(a.len().div_ceil(64) * 64)
            .and_then(|pitch| low(c, &from_bits(c.len(), |i| pitch > 0 && bit(a, i % pitch * 64 + i / pitch)), n % 70 * pitch));
        products::with_engine::mul_acc(e, c, a, b, s) => Some(xor(c, &low(c, &gf2::mul(a, b), bit_len(&gf2::mul(a, b)))?));
        products::with_engine::mul_low(e, c, a, b, n, s) => low(c, &gf2::mul(a, b), n);
        products::with_engine::mul_low_acc(e, c, a, b, n, s) => Some(xor(c, &low(c, &gf2::mul(a, b), n)?));
        toeplitz::with_engine::mul_acc(e, c, a, b, m, n, s) => Some(xor(c, &low(c, &hashed(a, b, c.len(), n), m)?));
        divisions::with_engine::rem(e, c, a, b, s) => low(c, &remainder(a, b)?, bit_len(a).min(bit_len(b) - 1));
        divisions::with_engine::rem_acc(e, c, a, b, s) => Some(xor(c, &low(c, &remainder(a, b)?, bit_len(a).min(bit_len(b) - 1))?));
        divisions::with_engine::div_rem_assign(e, c, b, s) => Some(gf2::div_rem(c, b, bit_len(b).checked_sub(1)?));
        divisions::with_engine::undo_div_rem_assign(e, c, b, s) => bit_len(b).checked_sub(1)
            .map(|d| xor(&cut(c, c, d), &gf2::mul(&from_bits(c.len(), |i| bit(c, i + d)), b)));
        divisions::with_engine::pow_x(&Engine::with_backend(e.backend())?, c, &[n as u64 % 9000], b, s)
            => low(c, &power(n % 9000, b)?, bit_len(b) - 1);
        divisions::Modulus::with_engine(e, b)?.rem(c, a) => low(c, &remainder(a, b)?, bit_len(b) - 1);
        divisions::Modulus::with_engine(e, b)?.clone().mul_mod(c, a, &a[a.len() / 2..])
            => low(c, &remainder(&gf2::mul(a, &a[a.len() / 2..]), b)?, bit_len(b) - 1);
        divisions::Modulus::with_engine(e, b)?.pow_mod(c, a, &[n as u64 % 4, 0])
            => low(c, &remainder(&(0..n % 4).fold(vec![1], |x, _| gf2::mul(&x, a)), b)?, bit_len(b) - 1);
        toeplitz::with_engine::series_inverse(e, c, a, n, s) => low(c, &inverse(a, n.min(64 * c.len()))?, n);

        toeplitz::owned::series_inverse(a, n % 9000).map(|x| store(c, x)) => Some(cut(c, &inverse(a, n % 9000)?, usize::MAX));
        overplace_gf2x::owned::mul(a, b).map(|x| store(c, x)) => Some(cut(c, &gf2::mul(a, b), usize::MAX));
        overplace_gf2x::owned::square(a).map(|x| store(c, x)) => Some(cut(c, &gf2::mul(a, a), usize::MAX));
        overplace_gf2x::owned::mul_cyclic(a, b, n % 9000).map(|x| store(c, x)) => Some(cut(c, &cyclic(a, b, n % 9000)?, usize::MAX));
        overplace_gf2x::owned::matrix_mul(a, b, shape(a, b, n)).map(|x| store(c, x)) => Some(cut(c, &dot(a, b, n)?, usize::MAX));
        products::owned::mul_low(a, b, n % 9000).map(|x| store(c, x)) => Some(cut(c, &gf2::mul(a, b), n % 9000));
        toeplitz::owned::mul(a, b, m % 9000, n).map(|x| store(c, x)) => Some(cut(c, &hashed(a, b, c.len(), n), m % 9000));
        divisions::owned::rem(a, b).map(|x| store(c, x)), divisions::owned::div_rem(a, b).map(|x| store(c, x.1))
            => Some(cut(c, &remainder(a, b)?, usize::MAX));
        divisions::owned::div_rem(a, b).map(|x| store(c, x.0))
            => bit_len(b).checked_sub(1).map(|d| (d, gf2::div_rem(a, b, d))).map(|(d, both)| from_bits(c.len(), |i| bit(&both, i + d)));
        divisions::owned::pow_x(&[n as u64 % 9000], b).map(|x| store(c, x)) => Some(cut(c, &power(n % 9000, b)?, usize::MAX));
    };
    for (name, call, expected) in rows {
        let successes = std::cell::Cell::new(0);
        gf2::check(100, |engine, random| {
            let operands =
                [9000, 4000, 4000].map(|longest| random.bit_len(longest)).map(|bits| random.packed(bits));
            let numbers =
                [(); 2].map(|()| [random.bit_len(6000), usize::MAX - random.up_to(70)][random.up_to(7) / 7]);
            let scratch = random.packed_scratch(3000);
            let [mut c, mut a, mut b, mut s] =
                [&operands[0], &operands[1], &operands[2], &scratch].map(|x| Guarded::new(random, x));
            let outcome = call(engine, [&mut c, &mut a, &mut b, &mut s], numbers);
            assert!(*a == operands[1] && *b == operands[2], "{name} changed an input");
            assert_eq!(
                outcome.map(|()| c.to_vec()).ok(),
                expected(operands.each_ref().map(|x| &x[..]), numbers),
                "{name}, {numbers:?}"
            );
            assert!(outcome.is_ok() || *c == operands[0], "{name} failed, and changed `c`");
            successes.set(successes.get() + usize::from(outcome.is_ok()));
        });
        assert!(successes.get() > 0, "{name} never succeeded");
    }
}
