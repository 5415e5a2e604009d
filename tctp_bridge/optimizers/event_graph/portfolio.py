"""Shares the work among operators by how fast each has lately narrowed the gap to the lower bound."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.front import cost_by

Operator = Callable[[int], object]
"""A method that is called with an effort, and works on a curve for about that long."""

_LEAST_EFFORT = 2_000_000
_ROUND_SHARE = 0.08  # of all effort so far
_MAX_EFFORT = 100_000_000  # of a round, so that the choice is made often enough
_IDLE_SHARE = 0.02  # each operator gets at least this much, however little it has gained
_GRID = 1024


@dataclass
class _OperatorScore:
    operator: Operator
    rate: float = np.inf  # gain per effort
    effort: int = 0
    rest: int = 0  # rounds since its last


class Portfolio:
    """Runs one operator in each round: the one that has lately gained most for its work."""

    def __init__(self, pool: WorkerPool, operators: list[Operator], lower_bound_weight: float) -> None:
        """Start with no operator tried. A cent more of lower bound is worth `lower_bound_weight` cents less of cost."""
        self.pool, self.lower_bound_weight = pool, lower_bound_weight
        self.effort = 0
        self.saved = 0.0  # by all rounds, as a share of the front's height
        self._scores = [_OperatorScore(operator) for operator in operators]

    @property
    def all_tried(self) -> bool:
        return all(score.effort for score in self._scores)

    def add(self, operator: Operator) -> None:
        self._scores.append(_OperatorScore(operator))

    def run_round(self) -> None:
        pool, front = self.pool, self.pool.search.front
        score = max(self._scores, key=self._promise)
        known, before = front.entries, pool.effort
        grid = known.finish
        if len(grid):
            grid = np.linspace(grid[0], grid[-1], _GRID).astype(np.int64)
        lower_bounds = front.lower_bound_at(grid)
        effort = max(
            _LEAST_EFFORT, min(int(self.effort * _ROUND_SHARE), max(_MAX_EFFORT, self.effort // 100))
        )
        score.operator(effort)
        costs = cost_by(front.entries, grid)
        saved = float((cost_by(known, grid) - costs).sum(dtype=np.float64))
        proved = float(
            (np.minimum(front.lower_bound_at(grid), costs) - np.minimum(lower_bounds, costs)).sum(
                dtype=np.float64
            )
        )
        spent = max(pool.effort - before, effort // 8)
        rate = (saved + self.lower_bound_weight * proved) / spent
        score.rate = rate if score.rate == np.inf else (rate + score.rate / 2) / 1.5
        score.effort += spent
        self.effort += spent
        self.saved += saved / (1 + (costs - costs[-1:]).sum(dtype=np.float64))
        for other in self._scores:
            other.rest = 0 if other is score else other.rest + 1

    def _promise(self, score: _OperatorScore) -> tuple[bool, float, int]:
        neglected = score.effort < _IDLE_SHARE * self.effort and score.rest >= len(self._scores)
        return neglected, score.rate * (1 + score.rest / 8), score.rest
