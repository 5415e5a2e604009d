"""The step that all work on a deadline is made of: pass messages, and try the plan that they favour."""

import math
from collections.abc import Callable

from tctp_bridge.model.arrays import Flags
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.time_indexed.decoding import choose_labels
from tctp_bridge.optimizers.time_indexed.factor_graph import Domains
from tctp_bridge.optimizers.time_indexed.messages import SCALE, Messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.sweeps import raise_bound

SWEEPS = 12  # in a step; even, so that the last runs backwards


class DeadlineVisit:
    """One spell of work on a deadline. `try_plan` evaluates picks and returns the least cost known for the deadline."""

    def __init__(
        self,
        model: TimeIndexedModel,
        messages: Messages,
        try_plan: Callable[[Picks], int],
        best: int,
        halt: Flags,
    ) -> None:
        self.model, self.messages, self.try_plan, self.best, self.halt = model, messages, try_plan, best, halt
        self.steps = self.last_step = 0

    @property
    def must_stop(self) -> bool:
        return bool(self.halt[0] or self.steps >= self.last_step)

    def step(self, domains: Domains, sweeps: int) -> float:
        """Give a bound on the model's cost, or infinity if no open labels can beat the best plan."""
        model, messages = self.model, self.messages
        cutoff = math.inf if self.best == NO_COST else model.cheaper_than(self.best) + 2 * self._error
        bound = raise_bound(model.graph, domains, messages, cutoff, sweeps, self.halt)
        messages.work[0] += len(messages.potential) // 2 + 20 * len(messages.chosen) + 2_000
        self.steps += sweeps // SWEEPS
        if bound >= cutoff:
            return math.inf
        if not self.halt[0]:
            choose_labels(model.graph, domains, messages)
            self.best = self.try_plan(model.picks_of(messages.chosen))
        return bound

    def in_cents(self, bound: float) -> int:
        """Turn a step's bound into one on the cost of a plan."""
        if bound == math.inf:
            return self.best
        return self.model.fixed_cost + self.model.cost_step * math.ceil(
            (bound - self._error) / self.model.cost_step
        )

    @property
    def _error(self) -> float:
        return self.model.rounding_error(self.messages.trend[SCALE])
