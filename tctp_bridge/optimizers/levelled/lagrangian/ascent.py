"""Seeks the prices that prove the most, by the subgradient method with momentum."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Floats
from tctp_bridge.optimizers.levelled.lagrangian.dual import Dual, Multipliers

_ALL_ROWS_EVERY = 8  # steps; those between try only the rows that were taken of late
_ROW_LIFE = 40  # steps
_MOMENTUM = 0.9
_LAST_STEP = 0.02  # as a share of the first
_MEMORY = 0.1  # the share of the steps over which prices and solutions are averaged
_TOLL_STEP = 0.3  # as a share of the step for capacities
_GROWTH = 0.25  # a step gains this share of the typical price, so that high prices are reached
_MOST_IDLE = 2.0  # capacities; a period without a limit would otherwise swamp the momentum
_CALM, _DAMPING = (
    0.05,
    0.75,
)  # steps shrink as the overloads' mean square, plus the first, to the second's power


class Summit(NamedTuple):
    """The means of the last prices and solutions of an ascent. They are far steadier than the last ones."""

    prices: Multipliers
    starts: Floats  # by node
    shares: Floats  # by row: how often it was taken


def climb(
    dual: Dual, start: Multipliers, steps: int, first_step: float, goes_on: Callable[[], bool]
) -> Summit:
    """Raise the price of each limit that is passed, and lower the others, in ever smaller steps."""
    prices, mean = (Multipliers._make(each.copy() for each in start) for _ in range(2))
    heading, own, unrest = dual.no_prices(), dual.placement, 0.0
    starts, shares = np.zeros(len(own.row)), np.zeros(dual.rows)
    last_taken = np.full(dual.rows, -_ROW_LIFE - 1)
    for step in range(steps):
        is_open = (last_taken >= step - _ROW_LIFE) | (step % _ALL_ROWS_EVERY == 0)
        _, excess = dual.evaluate(prices, is_open)
        last_taken[own.row] = step
        overload = np.maximum(excess.capacities, -_MOST_IDLE)
        felt = overload[(overload > 0) | (prices.capacities > 0)]
        unrest += max(1 / (step + 1), 1 - _MOMENTUM) * ((felt**2).sum() / max(len(felt), 1) - unrest)
        typical = (mean.capacities**2).sum() / max(mean.capacities.sum(), 1)
        size = (1 - _MOMENTUM) * (first_step + _GROWTH * typical) * _LAST_STEP ** (step / steps)
        moves = (
            overload * (size / (unrest + _CALM) ** _DAMPING),
            excess.tolls * (size * _TOLL_STEP),
            excess.totals * (size * dual.deadline),
        )
        weight = max(1 / (step + 1), min(1 / (_MEMORY * steps), 1))
        for price, average, way, move in zip(prices, mean, heading, moves, strict=True):
            way *= _MOMENTUM
            way += move
            price += way
            np.maximum(price, 0, out=price)
            average *= 1 - weight
            average += weight * price
        starts += weight * (own.at[::2] - starts)
        shares *= 1 - weight
        shares[own.row] += weight
        if not goes_on():
            break
    return Summit(mean, starts, shares)
