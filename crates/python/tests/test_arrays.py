"""The functions on arrays, against python-flint."""

import tracemalloc

import flint
import numpy as np
import overplace
import pytest
from hypothesis import given
from hypothesis import strategies as st

P = 998244353


def drawn(seed, modulus, dtype, *shape):
    return np.random.default_rng(seed).integers(0, modulus - 1, shape, dtype, endpoint=True)


def expected(f, modulus, length):
    return ([int(c) % modulus for c in f.coeffs()] + [0] * length)[:length]


def read_only(a):
    a = a.copy()
    a.flags.writeable = False
    return a


def misaligned(a):
    moved = np.zeros(a.nbytes + 1, np.uint8)[1:].view(a.dtype)
    moved[:] = a
    return moved


LAYOUTS = [np.copy, read_only, misaligned, lambda a: a.repeat(2)[::2], lambda a: a[::-1].copy()[::-1]]


@st.composite
def rings(draw):
    dtype = draw(st.sampled_from([np.uint32, np.uint64]))
    bits = draw(st.sampled_from([8 * dtype().nbytes, draw(st.integers(1, 8 * dtype().nbytes))]))
    return draw(st.one_of(st.just(2**bits), st.integers(2 ** (bits - 1) + 1, 2**bits))), dtype


@given(
    rings(),
    st.integers(0, 90),
    st.integers(1, 50),
    st.sampled_from(LAYOUTS),
    st.sampled_from([None, 0, 99, "array"]),
)
def test_products_and_divisions(ring, m, n, layout, scratch):
    (modulus, dtype), sum_len = ring, m + n + 2
    a, b = drawn(m, *ring, m), np.concatenate([drawn(n, *ring, n - 1), np.array([1, 0], dtype)])
    f, g = flint.fmpz_poly(a.tolist()), flint.fmpz_poly(b.tolist())
    (q, r), x, y = divmod(f, g), layout(a), layout(b)
    options = {"scratch": np.ones(77, dtype) if scratch == "array" else scratch}
    for function, result, length in [
        (overplace.mul, f * g, m and m + n),
        (overplace.rem, r, n - 1),
        (overplace.div, q, max(m - n + 1, 0)),
    ]:
        found, out = function(x, y, modulus, **options), np.full(sum_len, 7, dtype)
        assert (found.dtype, found.tolist()) == (dtype, expected(result, modulus, length))
        assert function(x, y, modulus, out=out, **options) is out
        assert out.tolist() == expected(result, modulus, sum_len)
    assert overplace.mul_low(x, y, modulus, n, **options).tolist() == expected(f * g, modulus, n)
    out = np.ones(sum_len, dtype)
    assert overplace.mul_acc(x, y, modulus, out=out, **options).tolist() == expected(
        f * g + flint.fmpz_poly([1] * sum_len), modulus, sum_len
    )
    both, spent = [expected(q, modulus, max(m - n + 1, 0)), expected(r, modulus, min(m, n - 1))], a.copy()
    assert [part.tolist() for part in overplace.div_rem(x, y, modulus, **options)] == both
    assert [part.tolist() for part in overplace.div_rem(spent, y, modulus, out=spent, **options)] == both
    assert (spent.tolist(), x.tolist(), y.tolist()) == (both[1] + both[0], a.tolist(), b.tolist())


@given(st.lists(st.integers(0, 40), min_size=3, max_size=3), st.sampled_from([None, 0]), st.booleans())
def test_any_overlap_gives_the_right_answer(starts, scratch, has_one_base):
    for function, operation in [
        (overplace.mul, lambda f, g: f * g),
        (overplace.rem, lambda f, g: f % g),
        (overplace.div, lambda f, g: f // g),
    ]:
        memory = drawn(1, P, np.uint32, 80)
        views = [memory if has_one_base else np.frombuffer(memory.data, np.uint32) for _ in starts]
        a, b, out = (
            view[start : start + length]
            for view, start, length in zip(views, starts, (20, 9, 28), strict=True)
        )
        result = operation(flint.nmod_poly(a.tolist(), P), flint.nmod_poly(b.tolist(), P))
        assert function(a, b, P, out=out, scratch=scratch).tolist() == expected(result, P, 28)


@given(
    st.sampled_from(
        [(P, np.uint32), (17 * 2**27 + 1, np.uint32), (P, np.uint64), (2**64 - 2**32 + 1, np.uint64)]
    ),
    st.integers(0, 5),
    st.integers(1, 9),
)
def test_transforms(ring, log, width):
    (p, dtype), n = ring, 2**log
    root = next(w for w in (pow(g, (p - 1) // 256, p) for g in range(width, 99)) if pow(w, 128, p) == p - 1)
    a, options = drawn(log, *ring, n, width), {"root": root}

    def order(n):
        return [int(f"{i:0{n.bit_length() - 1}b}"[::-1], 2) for i in range(n)]

    def values(shift, n):
        polys = [flint.nmod_poly(column.tolist(), p) for column in a.T]
        return np.array(
            [[int(f(shift * pow(root, 256 // n * i, p))) for f in polys] for i in order(n)], dtype
        )

    for forward, inverse, given_array, result, shift in [
        (overplace.fft, overplace.inverse_fft, a[:, 0], values(1, n)[:, 0], {}),
        (overplace.fft, overplace.inverse_fft, a[:, 0], values(-3, n)[:, 0], {"shift": -3}),
        (
            overplace.half_dft,
            overplace.inverse_half_dft,
            a[:, 0],
            values(pow(root, 128 // n, p), n)[:, 0],
            {},
        ),
        (overplace.fft_columns, overplace.inverse_fft_columns, a, values(1, n), {}),
        (
            overplace.fft_columns,
            overplace.inverse_fft_columns,
            np.asfortranarray(a),
            values(5, n),
            {"shift": 5},
        ),
    ]:
        found = forward(given_array, p, **shift, **options)
        assert found.tolist() == result.tolist()
        assert inverse(found, p, out=found, scratch=0, **shift, **options) is found
        assert found.tolist() == given_array.tolist()
    trace, out = overplace.bit_reverse(values(1, n)), np.zeros((4 * n, width), dtype)
    assert trace.tolist() == values(1, n)[order(n)].tolist()
    out[:n] = trace
    assert (
        overplace.extend_columns(out[:n], p, 4 * n, shift=7, out=out, **options).tolist()
        == values(7, 4 * n).tolist()
    )
    assert overplace.extend_columns(trace, p, 2 * n, **options).tolist() == values(1, 2 * n).tolist()


def test_no_array_is_copied():
    a, b, out = (drawn(seed, P, np.uint32, length) for seed, length in enumerate([2**13, 2**12, 2**14]))
    calls = [
        lambda: overplace.mul(a, b, P, out=out, scratch=0),
        lambda: overplace.mul_acc(a, b, P, out=out, scratch=0),
        lambda: overplace.rem(a, b, P, out=out, scratch=0),
        lambda: overplace.div_rem(a, b, P, out=a, scratch=0),
        lambda: overplace.fft_columns(out.reshape(-1, 4), P, out=out.reshape(-1, 4)),
        lambda: overplace.mul(a[::2], b, P, out=out, scratch=0),
    ]
    copies = []
    for call in calls:
        tracemalloc.start()
        call()
        copies.append(tracemalloc.get_traced_memory()[1] >= b.nbytes)
        tracemalloc.stop()
    assert copies == [False] * 5 + [True]


@pytest.mark.parametrize(
    ("error", "text", "call"),
    [
        (
            TypeError,
            "uint32 or uint64, but is one of int64",
            lambda a, out: overplace.mul(a.astype(int), a, 17),
        ),
        (TypeError, "`b` must be a NumPy array of uint32", lambda a, out: overplace.mul(a, [1], 17)),
        (TypeError, "`out`", lambda a, out: overplace.mul(a, a, 17, out=out.astype(">u4"))),
        (TypeError, "float", lambda a, out: overplace.mul(a, a, 17, scratch=1.5)),
        (ValueError, "from 2 to 2..32", lambda a, out: overplace.mul(a, a, 2**32 + 1)),
        (ValueError, "negative", lambda a, out: overplace.rem(a, a, 17, scratch=-1)),
        (ValueError, "read-only", lambda a, out: overplace.mul(a, a, 17, out=read_only(out))),
        (ValueError, "contiguous", lambda a, out: overplace.rem(a, a, 17, out=out[::2])),
        (ValueError, "overlaps `a`", lambda a, out: overplace.rem(a, a, 17, scratch=a[1:])),
        (ValueError, "overlaps `out`", lambda a, out: overplace.rem(a, a, 17, out=out, scratch=out[7:])),
        (ValueError, "needs 7", lambda a, out: overplace.mul(a, a, 17, out=out[:6])),
        (ValueError, "is 4, which is not below 4", lambda a, out: overplace.mul(a, a, 4, out=out)),
        (ValueError, "as many as `a`", lambda a, out: overplace.div_rem(a, a, 17, out=out)),
        (ZeroDivisionError, "zero", lambda a, out: overplace.div_rem(a, a[:0], 17, out=out[:4])),
        (ZeroDivisionError, "not invertible", lambda a, out: overplace.rem(a, a, 6, out=out, scratch=0)),
        (ValueError, "not prime", lambda a, out: overplace.fft(a, 15, out=out[:4])),
        (ValueError, "order 4", lambda a, out: overplace.fft(a, 7, out=out[:4])),
        (ValueError, "power of two", lambda a, out: overplace.fft(a[:3], 17, out=out[:3])),
        (ValueError, "shape", lambda a, out: overplace.fft(a, 17, out=out)),
        (ValueError, "2-dimensional", lambda a, out: overplace.fft_columns(a, 17)),
        (MemoryError, "", lambda a, out: overplace.mul_low(a, a, 17, 2**62)),
    ],
)
def test_a_refusal_changes_nothing(error, text, call):
    a, out = np.array([1, 2, 3, 4], np.uint32), np.full(8, 3, np.uint32)
    with pytest.raises(error, match=text or None):
        call(a, out)
    assert (a.tolist(), out.tolist()) == ([1, 2, 3, 4], [3] * 8)
