"""Large tables of whole numbers, made small for the page. `assets/packed.js` reads them."""

import base64
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray


def packed(rows: NDArray[np.int16] | NDArray[np.int32]) -> dict[str, Any]:
    """Compress a table that has a row for each plan.

    Neighbouring plans are much alike, so each row is stored as its difference from the one before.
    The sign goes to the lowest bit, and the bytes of a number lie in separate planes, of which the
    higher ones are nearly all zeros.
    """
    steps = rows.copy()
    steps[1:] -= rows[:-1]
    folded = ((steps << 1) ^ (steps >> (8 * rows.itemsize - 1))).view(f"u{rows.itemsize}")
    planes = max(1, -(-int(folded.max(initial=0)).bit_length() // 8))
    content = b"".join((folded >> 8 * plane).astype(np.uint8).tobytes() for plane in range(planes))
    packer = zlib.compressobj(strategy=zlib.Z_RLE)  # runs of zeros are all that there is to find
    return {
        "height": rows.shape[0],
        "width": rows.shape[1],
        "planes": planes,
        "content": base64.b64encode(packer.compress(content) + packer.flush()).decode(),
    }
