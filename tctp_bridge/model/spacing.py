"""Sampling a front evenly when only part of it can be afforded."""

import numpy as np
from numpy.typing import NDArray


def coarse_to_fine(count: int) -> NDArray[np.int64]:
    """Both ends, the middle, the quarters and so on: wherever the positions are cut short, they are evenly spread."""
    positions = np.arange(count)
    coarseness = np.where((positions == 0) | (positions == count - 1), count, positions & -positions)
    return np.argsort(-coarseness, kind="stable")
