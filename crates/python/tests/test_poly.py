"""Poly against python-flint."""

import operator

import flint
import numpy as np
import pytest
from flint import nmod_poly
from flint.utils.flint_exceptions import DomainError
from hypothesis import given
from hypothesis import strategies as st
from overplace import NotInvertibleError, Poly

moduli = st.integers(2, 64).flatmap(lambda bits: st.integers(2 ** (bits - 1), 2**bits - 1))
primes = moduli.map(lambda n: next(p for p in range(n, 1, -1) if flint.fmpz(p).is_prime()))
integers = st.one_of(st.integers(-2, 2), st.integers(-(2**70), 2**70))
lists = st.lists(integers, max_size=12)


def plain(value):
    if isinstance(value, Poly | nmod_poly):
        return [int(c) for c in value.coeffs()], value.modulus()
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return int(value) if isinstance(value, flint.nmod) else value


def outcome(call, *arguments):
    try:
        return plain(call(*arguments))
    except DomainError:
        return ValueError
    except (ValueError, ZeroDivisionError, TypeError) as error:
        return type(error)


def agree(calls, modulus, *operands):
    for index, call in enumerate(calls):
        ours, theirs = (outcome(call, *(kind(x, modulus) for x in operands)) for kind in (Poly, nmod_poly))
        assert ours == theirs, index


def changed(f, index, value):
    f[index] = value
    return f


def test_every_method_of_nmod_poly_is_there():
    assert [name for name in dir(nmod_poly) if not name.startswith("_") and not hasattr(Poly, name)] == []


@given(moduli, lists, lists, integers, st.integers(0, 14))
def test_calls_that_any_modulus_has(modulus, a, b, c, n):
    calls = [
        *(operator.add, operator.sub, operator.mul, operator.eq, operator.ne),
        lambda f, g: (
            f + c,
            c + f,
            f - c,
            c - f,
            f * c,
            c * f,
            f == c,
            -f,
            +f,
            f**n,
            f(c),
            f(g),
            f.compose(g),
        ),
        lambda f, g: (len(f), f.length(), f.degree(), bool(f), list(f), f[n], f[-1], f.leading_coefficient()),
        lambda f, g: (f.is_zero(), f.is_one(), f.is_gen(), f.is_constant(), f.deflation(), f.derivative()),
        lambda f, g: (str(f), repr(f), f.str(ascending=True, var="t"), f.reverse(), f.reverse(n)),
        lambda f, g: (f.left_shift(n), f.right_shift(n), f.truncate(n - 2), f.mul_low(g, n)),
        lambda f, g: (
            divmod(f, g.left_shift(1).reverse(n) + (f * 0 + 1).left_shift(n + 1)),
            changed(f, n, c),
        ),
        lambda f, g: changed(f, -1, c),
        lambda f, g: f.left_shift(-1),
        lambda f, g: f.reverse(-1),
        lambda f, g: f + 1.5,
        lambda f, g: f < g,
        lambda f, g: hash(f),
    ]
    agree(calls, modulus, a, b)


@given(primes, lists, lists, lists, integers, st.integers(1, 14))
def test_calls_over_a_field(p, a, b, common, c, n):
    def pairs(found):
        return sorted(plain(found))

    calls = [
        *(operator.truediv, operator.floordiv, operator.mod, divmod),
        lambda f, g: (f / c, f // c, f % c, divmod(f, c)),
        lambda f, g: (c // f, c % f, divmod(c, f)),
        lambda f, g: c / f,
        lambda f, g: f ** (-n),
        lambda f, g: f * g / g,
        lambda f, g: (f.gcd(g), f.xgcd(g), f.gcd(c), f.resultant(g), f.discriminant()),
        lambda f, g: (f * f).sqrt(),
        lambda f, g: f.sqrt(),
        lambda f, g: g and (f.pow_mod(abs(c), g), pow(f, n, g), f.compose_mod(f + 1, g)),
        lambda f, g: f.pow_trunc(abs(c), n),
        lambda f, g: f[0] != 0 and f.inverse_series_trunc(n),
        lambda f, g: f.truncate(min(p - 1, 99)).integral(),
        lambda f, g: (pairs(f.roots()), f.factor()[0], pairs(f.factor()[1])),
        lambda f, g: pairs((f * g * g).factor_squarefree()[1]) if p > 99 else None,
    ]
    agree(calls, p, a, b)
    agree(calls, p, *(plain(nmod_poly(x, p) * nmod_poly(common[:4], p))[0] for x in (a, b)))


@given(lists, lists)
def test_the_largest_modulus(a, b):
    def wrapped(f):
        return Poly([int(c) for c in f.coeffs()], 2**64)

    f, g = flint.fmpz_poly([c % 2**64 for c in a]), flint.fmpz_poly([*b, 1])
    assert wrapped(f) * wrapped(g) == wrapped(f * g)
    assert divmod(wrapped(f), wrapped(g)) == tuple(map(wrapped, divmod(f, g)))
    assert wrapped(g).resultant(wrapped(f)) == g.resultant(f) % 2**64
    assert Poly(str(wrapped(f)), 2**64).coeffs() == wrapped(f).coeffs()


@given(primes.filter(lambda p: p > 99), lists, lists, st.integers(2, 14))
def test_series_points_and_recurrences(p, a, b, n):
    f, x = Poly([0, 1, *a], p), Poly("x", p)
    power, exponential = nmod_poly([1], p), nmod_poly([1], p)
    for k in range(1, n):
        power = power * nmod_poly(f.coeffs(), p) / k
        exponential += power
    assert plain(f.series_exp(n)) == plain(exponential.truncate(n))
    assert f.series_exp(n).series_log(n) == f.truncate(n)
    assert f.series_compose(f.series_revert(n), n) == x
    assert ((f + 1) ** 2).series_sqrt(n) == (f + 1).truncate(n)
    assert ((f + 1) ** 2).series_inverse_sqrt(n) == (x**0).series_div(f + 1, n)
    assert (f.taylor_shift(n), f.inflate(n), (3 * f).monic()) == (
        f(x + n),
        f(x**n),
        f / f.leading_coefficient(),
    )
    assert (f.inverse_mod(f * x + 1), (x * x).is_irreducible(), x.is_irreducible()) == (-x, False, True)

    values = [int(nmod_poly(f.coeffs(), p)(point)) for point in range(20)]
    assert f.evaluate_many(np.arange(20)) == values
    assert Poly.interpolate(range(20), iter(values), p) == f
    assert [root for root, _ in Poly.from_roots(b, p).roots()] == sorted({root % p for root in b})
    rule = Poly.min_recurrence([int(nmod_poly(a[:4], p)(k)) for k in range(8)], p)
    terms = [int(nmod_poly(a[:4], p)(k)) for k in range(30)]
    assert rule.extend_recurrence(terms[: rule.degree()], 30) == terms


@pytest.mark.parametrize("dtype", ["u1", "u4", "u8", "i1", "i8", ">u4", ">i8", "?", "O"])
@pytest.mark.parametrize("modulus", [2, 251, 2**32 - 1, 2**32, 2**63 + 9, 2**64])
def test_any_array_of_integers_is_reduced(dtype, modulus):
    random = np.random.default_rng(1)
    words = np.concatenate([random.integers(0, 2, 4096), random.integers(-(2**63), 2**63, 2100), [0]]).astype(
        dtype
    )
    for array in (words, words[::-3], words[:0]):
        expected = np.trim_zeros([int(x) % modulus for x in array], "b")
        assert Poly(array, modulus).coeffs() == Poly(array, modulus).to_numpy().tolist() == list(expected)


def test_other_ways_to_make_one():
    f = Poly([1, 0, 16], 17)
    sources = ["1 - x^2", "\ufeff1 −\r\n t²", (1, 17, -1), iter([1, 0, -1]), f, nmod_poly([1, 0, -1], 17)]
    assert all(Poly(source, np.int64(17)) == f for source in sources)
    assert Poly(-1, 17) == 16 == Poly(np.int8(-1), 17) == Poly(flint.nmod(16, 17), 17)
    assert (np.uint64(2) * f, f.repr()) == (f + f, "Poly([1, 0, 16], 17)")
    assert Poly("2x - 2", 4).roots() == [(1, 1), (3, 1)]
    assert f != Poly([1, 0, 16], 19)
    assert f != "1 - x^2"


def test_a_long_one_displays_briefly():
    f = Poly(np.arange(1, 10**5), 10**9 + 7)
    assert repr(f).startswith("99999*x^99998 + ")
    assert repr(f).endswith("x^99993 + ... + 3*x^2 + 2*x + 1")
    assert len(f._repr_latex_()) < 200
    assert Poly(str(f.truncate(3000)), 10**9 + 7) == f.truncate(3000)
    assert ["..." in repr(f.truncate(n)) for n in (100, 101)] == [False, True]
    assert Poly("3x^12 + x", 17)._repr_latex_() == r"$3 x^{12} + x \pmod{17}$"


@pytest.mark.parametrize(
    ("error", "text", "call"),
    [
        (ValueError, "from 2 to 2", lambda f: Poly([1], 1)),
        (ValueError, "from 2 to 2", lambda f: Poly([1], 2**64 + 1)),
        (ValueError, "column 5", lambda f: Poly("x + y", 17)),
        (ValueError, "different moduli", lambda f: f * Poly([1], 19)),
        (ValueError, "different moduli", lambda f: f.gcd(Poly([1], 2**40))),
        (ValueError, "different moduli", lambda f: Poly(nmod_poly([1], 19), 17)),
        (ValueError, "1-dimensional", lambda f: Poly(np.eye(2, dtype=int), 17)),
        (ValueError, "not prime", lambda f: Poly([1, 1], 4).factor()),
        (ValueError, "2..64", lambda f: Poly([1, 1], 2**64).roots()),
        (ValueError, "are equal", lambda f: Poly.interpolate([1, 18], [2, 3], 17)),
        (TypeError, "float", lambda f: Poly([1.0], 17)),
        (TypeError, "float", lambda f: Poly(np.ones(2), 17)),
        (TypeError, "float", lambda f: Poly([1], 17.0)),
        (TypeError, "None", lambda f: Poly(None, 17)),
        (ZeroDivisionError, "zero", lambda f: pow(f, 2, 0)),
        (NotInvertibleError, "not invertible", lambda f: Poly([1, 1], 6) // Poly([1, 2], 6)),
        (NotInvertibleError, "factor 3", lambda f: Poly("x^2 + 2", 15).gcd(Poly("x + 1", 15))),
        (NotInvertibleError, "17", lambda f: (f**16).integral()),
        (MemoryError, "no memory", lambda f: f ** (2**60)),
        (MemoryError, "no memory", lambda f: Poly(range(2**62), 17)),
        (MemoryError, "", lambda f: Poly(np.broadcast_to(np.uint64(1), 2**58), 17)),
        (OverflowError, "", lambda f: f ** (2**64)),
    ],
)
def test_errors_are_pythons_own(error, text, call):
    with pytest.raises(error, match=text or None):
        call(Poly([1, 1], 17))
