"""Gf2Poly, and polynomials over binary fields, against python-flint."""

import operator

import flint
import numpy as np
import pytest
from flint import nmod_poly
from hypothesis import given
from hypothesis import strategies as st
from overplace import BinaryField, Gf2Poly, Poly

bits = st.integers(0, 200).flatmap(lambda length: st.integers(0, 2**length - 1))


def digits(number):
    return [number >> i & 1 for i in range(number.bit_length())]


def number(value):
    if isinstance(value, tuple | list):
        return [number(item) for item in value]
    return sum(int(c) << i for i, c in enumerate(value)) if isinstance(value, Gf2Poly | nmod_poly) else value


@given(bits, bits.map(lambda b: b + 1), st.integers(1, 150))
def test_packed_arithmetic(a, b, n):
    calls = [
        *(operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, divmod, operator.eq),
        lambda f, g: (-f, 1 + f, f ** (n % 5), pow(f, 2**70 + n, g), f.gcd(g), f.xgcd(g), f.derivative()),
        lambda f, g: (
            f.degree(),
            len(f),
            bool(f),
            int(f[n]),
            str(f),
            f.reverse(),
            f.reverse(n),
            f.mul_low(g, n),
        ),
        lambda f, g: ((f * (f + 1) + 1).inverse_series_trunc(n), f.compose(g.reverse(3))),
    ]
    for call in calls:
        assert number(call(Gf2Poly(a), Gf2Poly(b))) == number(
            call(nmod_poly(digits(a), 2), nmod_poly(digits(b), 2))
        )
    factors = sorted(number(nmod_poly(digits(b), 2).factor()[1]))
    assert number(Gf2Poly(b).factor()) == factors
    assert Gf2Poly(b).is_irreducible() == ([times for _, times in factors] == [1])
    assert (Gf2Poly(a) << n, Gf2Poly(a) >> n, a % Gf2Poly(b)) == (a << n, a >> n, Gf2Poly(a) % b)


@given(bits)
def test_packed_conversions(a):
    f, data = Gf2Poly(a), a.to_bytes((a.bit_length() + 7) // 8, "little")
    assert (int(f), hash(f), bytes(f), f.to_bytes(40, "big")) == (a, hash(a), data, a.to_bytes(40, "big"))
    assert f.to_poly() == Poly(digits(a), 2)
    assert all(
        Gf2Poly(source) == f
        for source in (data, bytearray(data), memoryview(data), str(f), hex(a), f.to_poly())
    )
    assert Gf2Poly.from_bytes(data[::-1], "big") == f


def test_packed_searches_and_errors():
    assert Gf2Poly.find_irreducible(8) == 0x11B
    assert [Gf2Poly(f).is_primitive([3, 5, 17]) for f in (0x11B, 0x11D)] == [False, True]
    assert "..." in repr(Gf2Poly(2**1000 - 1))
    for error, call in [
        (ValueError, lambda: Gf2Poly(-1)),
        (ValueError, lambda: Gf2Poly(Poly([1], 3))),
        (ValueError, lambda: Gf2Poly.from_bytes(b"", "middle")),
        (TypeError, lambda: Gf2Poly.from_bytes(5)),
        (TypeError, lambda: Gf2Poly(1) + Poly([1], 2)),
        (ZeroDivisionError, lambda: Gf2Poly(1) % 0),
        (ZeroDivisionError, lambda: Gf2Poly(6).inverse_mod(3)),
        (OverflowError, lambda: Gf2Poly(256).to_bytes(1)),
        (MemoryError, lambda: Gf2Poly(1) << 2**62),
        (ValueError, lambda: BinaryField(0b101)),
        (ValueError, lambda: BinaryField.of_degree(65)),
        (ValueError, lambda: Poly([256], BinaryField(0x11D))),
        (ValueError, lambda: Poly(np.array([2**16 + 1]), BinaryField(0x11D))),
        (ValueError, lambda: Poly([1], BinaryField(0x11D)) + Poly([1], BinaryField(0x11B))),
    ]:
        with pytest.raises(error):
            call()


@given(
    st.integers(2, 64),
    st.lists(st.integers(0, 2**64), max_size=6),
    st.lists(st.integers(0, 2**64), max_size=4),
)
def test_polynomials_over_a_binary_field(degree, a, b):
    field = BinaryField.of_degree(degree)
    theirs = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)(digits(field.modulus())))
    a, b = [x % 2**degree for x in a], [x % 2**degree for x in b] + [1]

    def element(x):
        return sum(int(c) << i for i, c in enumerate(x.to_list()))

    def ours(f):
        return Poly([element(c) for c in f.coeffs()], field)

    f, g = (flint.fq_default_poly_ctx(theirs)([theirs(digits(x)) for x in coeffs]) for coeffs in (a, b))
    assert (ours(f), ours(f).modulus()) == (Poly(np.array(a, np.uint64), field), field)
    assert (ours(f) * ours(g), *divmod(ours(f), ours(g))) == (ours(f * g), *map(ours, divmod(f, g)))
    assert ours(g).roots() == sorted((element(root), times) for root, times in g.roots())
    assert sorted((h.coeffs(), k) for h, k in ours(g).factor()[1]) == sorted(
        (ours(h).coeffs(), k) for h, k in g.factor()[1]
    )
    assert field.mul(b[0], field.inverse(b[0] | 1)) == element(
        theirs(digits(b[0])) / theirs(digits(b[0] | 1))
    )
