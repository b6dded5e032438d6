"""Format version 3: the pickles of the Python package."""

import pickle

import pytest
from overplace import BinaryField, Gf2Poly, Poly

STORED = [
    (Poly([1, 0, 16], 17), b"coverplace\nPoly\n(K\x00K\x11tR(K\x03C\x03\x01\x00\x10tb."),
    (Poly([256, 1], 257), b"coverplace\nPoly\n(K\x00M\x01\x01tR(K\x03C\x04\x00\x01\x01\x00tb."),
    (Poly([5], 2**32), b"coverplace\nPoly\n(K\x00I4294967296\ntR(K\x03C\x04\x05\x00\x00\x00tb."),
    (
        Poly([-2], 2**64),
        b"coverplace\nPoly\n(K\x00I18446744073709551616\ntR(K\x03C\x08\xfe" + b"\xff" * 7 + b"tb.",
    ),
    (
        Poly([200], BinaryField(0x11D)),
        b"coverplace\nPoly\n(K\x00coverplace\nBinaryField\n(M\x1d\x01tRtR(K\x03C\x01\xc8tb.",
    ),
    (Gf2Poly(0x11B), b"coverplace\nGf2Poly\n(C\x02\x1b\x01tR."),
]


@pytest.mark.parametrize(("value", "stored"), STORED)
def test_a_stored_value_loads(value, stored):
    assert pickle.loads(stored) == value


def test_what_is_written():
    assert Poly([256, 1], 257).__reduce__() == (Poly, (0, 257), (3, b"\x00\x01\x01\x00"))
    assert Gf2Poly(0x11B).__reduce__() == (Gf2Poly, (b"\x1b\x01",))
    assert BinaryField(0x11D).__reduce__() == (BinaryField, (0x11D,))
