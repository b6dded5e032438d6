"""Fast polynomial arithmetic modulo a word and over binary fields, in place on NumPy arrays too.

>>> f = Poly("x^2 - 1", 17)
>>> f.roots()
[(1, 1), (16, 1)]
"""

from ._native import (
    BinaryField,
    Gf2Poly,
    Poly,
    bit_reverse,
    div,
    div_rem,
    extend_columns,
    fft,
    fft_columns,
    half_dft,
    inverse_fft,
    inverse_fft_columns,
    inverse_half_dft,
    mul,
    mul_acc,
    mul_low,
    rem,
)

__all__ = [
    "BinaryField",
    "Gf2Poly",
    "NotInvertibleError",
    "Poly",
    "bit_reverse",
    "div",
    "div_rem",
    "extend_columns",
    "fft",
    "fft_columns",
    "half_dft",
    "inverse_fft",
    "inverse_fft_columns",
    "inverse_half_dft",
    "mul",
    "mul_acc",
    "mul_low",
    "rem",
]


class NotInvertibleError(ZeroDivisionError, ValueError):
    """Something had to be divided by that is not a unit.

    Python raises one base for `1 / 0` and the other for `pow(2, -1, 4)`, so this is both.
    """
