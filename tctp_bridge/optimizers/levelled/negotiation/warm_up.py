"""Compiles the kernels of the negotiation."""

from functools import cache

import numpy as np

from tctp_bridge.optimizers.levelled.lagrangian.ascent import climb
from tctp_bridge.optimizers.levelled.lagrangian.warm_up import tiny_dual
from tctp_bridge.optimizers.levelled.negotiation.rounds import Negotiation, scales_for


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by booking a schedule of one activity."""
    priced, dual = tiny_dual()
    summit = climb(dual, dual.no_prices(), 1, 1.0, lambda: True)
    Negotiation(
        priced, summit, 0, np.zeros(1, dtype=np.int16), scales_for(summit, 1.0, 1.0), np.random.default_rng(0)
    ).go_on(1, 0.0)
