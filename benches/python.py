"""Races the installed package against python-flint and NumPy, and prints a table."""

import statistics
import timeit
from collections.abc import Callable, Iterator

import numpy as np
from flint import nmod_poly
from overplace import Poly

MODULI: dict[str, int] = {
    "998244353": 998244353,
    "10^9+7": 10**9 + 7,
    "2^61-1": 2**61 - 1,
    "2^64-59": 2**64 - 59,
}


def ratio(statement: str, first: dict[str, object], second: dict[str, object], rounds: int) -> float:
    """Returns the median time of `statement` on the first names over that on the second. They take turns."""
    timers = [timeit.Timer(statement, globals=names) for names in (first, second)]
    counts = [max(1, round(0.02 / timer.timeit(1) if rounds > 3 else 1)) for timer in timers]
    times = [
        [timer.timeit(count) / count for timer, count in zip(timers, counts, strict=True)]
        for _ in range(rounds)
    ]
    return statistics.median(a / b for a, b in times)


def lead(modulus: int, statement: str, lengths: tuple[int, int], rounds: int) -> float:
    """Returns python-flint's time over ours, once the results agree."""
    a, b = (np.random.default_rng(n).integers(1, modulus, n, np.uint64).tolist() for n in lengths)
    theirs: dict[str, object] = {"a": nmod_poly(a, modulus), "b": nmod_poly(b, modulus)}
    ours: dict[str, object] = {"a": Poly(a, modulus), "b": Poly(b, modulus)}
    if Poly(eval(statement, theirs), modulus) != eval(statement, ours):
        raise RuntimeError(f"the results of {statement} differ modulo {modulus}")
    return ratio(statement, theirs, ours, rounds)


def copies(modulus: int, dtype: type[np.uint32] | type[np.uint64], length: int) -> float:
    """Returns the time to make a `Poly` from an array, over that of one copy of it."""
    array = np.random.default_rng(1).integers(1, modulus, length, np.uint64).astype(dtype)
    calls: list[Callable[[], object]] = [lambda: Poly(array, modulus), lambda: array.copy()]
    return ratio("call()", {"call": calls[0]}, {"call": calls[1]}, 15)


def rows() -> Iterator[tuple[str, list[float | None]]]:
    moduli = MODULI.values()
    yield "Remainder of 2^19 by 2^18 terms", [lead(p, "a % b", (2**19, 2**18), 3) for p in moduli]
    yield "Product of two quadratics", [lead(p, "a * b", (3, 3), 41) for p in moduli]
    for dtype in (np.uint32, np.uint64):
        for log in (16, 20, 24):
            cells = [copies(p, dtype, 2**log) if p <= np.iinfo(dtype).max else None for p in moduli]
            yield f"`Poly` from 2^{log} of `{dtype.__name__}`, in copies", cells


def main() -> None:
    print(f"| Work | {' | '.join(MODULI)} |\n|---|{'---|' * len(MODULI)}")
    for name, cells in rows():
        print(
            f"| {name} | {' | '.join('–' if cell is None else f'{cell:.3g}' for cell in cells)} |", flush=True
        )


if __name__ == "__main__":
    main()
