"""Threads, processes, pickles, and arguments of any kind."""

import copy
import doctest
import inspect
import itertools
import multiprocessing
import operator
import pickle
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import flint
import numpy as np
import overplace
import pytest
from overplace import BinaryField, Gf2Poly, Poly

P = 998244353
MEMBERS = [
    (kind, name)
    for kind in (Poly, Gf2Poly, BinaryField)
    for name, member in vars(kind).items()
    if callable(member) or isinstance(member, staticmethod)
]


def test_threads_share_a_divisor_that_is_lent():
    random = np.random.default_rng(1)
    # The divisor outgrows the stack buffer, so that it does serve as workspace.
    a, b = (random.integers(1, P, length, np.uint64) for length in (2**15, 2**14 + 1))
    f, g = flint.nmod_poly(a.tolist(), P), flint.nmod_poly(b.tolist(), P)
    remainder, divisor = ([int(c) for c in h.coeffs()] for h in (f % g, g))
    other_base = np.frombuffer(b.data, np.uint64)
    jobs = [
        (lambda: overplace.rem(a, b, P, scratch=0).tolist(), remainder),
        (lambda: overplace.rem(a, other_base, P, scratch=0).tolist(), remainder),
        (lambda: overplace.rem(a, b, P).tolist(), remainder),
        (lambda: Poly(b[::-1], P).coeffs(), divisor[::-1]),
    ]
    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(lambda job: job[0]() == job[1], jobs * 2))


def others_run_during(call):
    """With so long an interval, Python changes threads only where the running one lets go."""
    gate, has_run, interval = threading.Lock(), [], sys.getswitchinterval()
    gate.acquire()
    thread = threading.Thread(target=lambda: has_run.append(gate.acquire()))
    sys.setswitchinterval(1000)
    try:
        thread.start()
        gate.release()
        for _ in range(200):
            if not has_run:
                call()
        return bool(has_run)
    finally:
        sys.setswitchinterval(interval)
        thread.join()


def test_long_calls_release_the_gil():
    a = np.arange(1, 2**13 + 1, dtype=np.uint32)
    f, packed, short, out = Poly(a, P), Gf2Poly(a.tobytes()), Poly([1, 1], P), np.zeros(2**14, np.uint32)
    calls = [
        lambda: f * f,
        lambda: short.inverse_series_trunc(2**14),
        lambda: packed * packed,
        lambda: overplace.mul(a, a, P, out=out),
        lambda: overplace.fft(out, P, out=out),
        lambda: short * short,
    ]
    assert [others_run_during(call) for call in calls] == [True] * 5 + [False]


def test_pickles_cross_processes():
    fields = [2, 257, 2**16 + 1, 2**32, 2**32 + 1, 2**64, BinaryField(0x11D), BinaryField.of_degree(64)]
    values = [Poly([0, 1, 1] if m == 2 else [255, 0, 1], m) for m in fields] + [
        Poly([-1], 2**64),
        Poly([], 3),
        Gf2Poly(2**70 + 5),
    ]
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(values, protocol)) == values
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert list(pool.map(operator.mul, values, values)) == [f * f for f in values]
        with pytest.raises(overplace.NotInvertibleError):
            pool.submit(operator.mod, Poly([1, 1], 4), 2).result()
    twin = copy.copy(values[0])
    twin[0] = 1
    assert twin == values[0] + 1


@pytest.mark.parametrize(
    ("state", "text"),
    [((4, None), "version 4"), ((3, b"\1"), "whole number"), ((3, b"\1\1"), "not below 257")],
)
def test_a_damaged_pickle_is_refused(state, text):
    f = Poly([5], 257)
    with pytest.raises(ValueError, match=text):
        f.__setstate__(state)
    assert f == 5


def test_everything_public_is_documented():
    public = [getattr(kind, name) for kind, name in MEMBERS if not name.startswith("_")]
    assert [
        item for item in public + [getattr(overplace, name) for name in overplace.__all__] if not item.__doc__
    ] == []
    assert doctest.testmod(overplace) == (0, 2)


def test_no_argument_panics():
    """A panic is no `Exception`, and an abort would end the run."""
    field = BinaryField(0x11D)
    polys = [Poly(coeffs, m) for m in (17, 12, 2**64, field) for coeffs in ([], [3], [0, 2, 1])]
    array = np.array([1, 2], np.uint64)
    odd = [
        0,
        2,
        -1,
        2**62,
        2**63 - 1,
        2**200,
        1.5,
        None,
        "x",
        b"\3",
        [],
        [0, 1],
        array,
        array[:0],
        array.reshape(2, 1),
        array[:0].reshape(2, 0),
    ]
    odd += [field, Gf2Poly(0), Gf2Poly(6)]
    allowed = (TypeError, ValueError, ZeroDivisionError, OverflowError, MemoryError, NotImplementedError)
    targets = [(getattr(overplace, name), [17]) for name in overplace.__all__]
    for value in [*polys, *odd[-3:]]:
        names = [
            name
            for kind, name in MEMBERS
            if isinstance(value, kind) and name not in ("__new__", "__setitem__")
        ]
        targets += [(getattr(value, name), [value]) for name in names]
    calls = 0
    for function, more in targets:
        try:
            parameters = inspect.signature(function).parameters.values()
        except ValueError:
            continue
        count = min(
            3,
            sum(
                parameter.kind not in (parameter.KEYWORD_ONLY, parameter.VAR_KEYWORD)
                for parameter in parameters
            ),
        )
        for arguments in itertools.product((odd if count < 3 else odd[::2]) + more, repeat=count):
            try:
                function(*arguments)
                calls += 1
            except allowed:
                pass
    assert calls > 3000
