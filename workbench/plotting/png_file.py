"""Pixels as a PNG file (ISO/IEC 15948).

Pillow tries every filter on every row, which takes a sixth of the time of a whole figure. Charts
are of flat colours, and are as small with no filter at all.
"""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray

_SIGNATURE = b"\x89PNG\r\n\x1a\n"
_METRES_PER_INCH = 0.0254


def encode(pixels: NDArray[np.uint8], dots_per_inch: float) -> bytes:
    """`pixels` has the shape (height, width, 4): red, green, blue and opacity."""
    height, width, _ = pixels.shape
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))  # Each names its filter: none.
    per_metre = round(dots_per_inch / _METRES_PER_INCH)
    chunks = (
        b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),  # 8 bits each, RGBA.
        b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.tobytes(), level=3),
        b"IEND",
    )
    return _SIGNATURE + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
