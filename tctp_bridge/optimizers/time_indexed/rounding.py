"""Works on a deadline without branching, where the messages leave too many modes in doubt for that to help.

It raises the bound until that gains less than work elsewhere would. Then it rounds: it closes the modes that the
messages like least, passes messages among the rest, and goes on so until few are left. Each stage is quicker than the
one before, and mends what that one's plan wasted. The stages prove nothing.
"""

import math
from collections.abc import Callable

import numpy as np

from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.time_indexed.branching import DeadlineTree
from tctp_bridge.optimizers.time_indexed.factor_graph import Domains
from tctp_bridge.optimizers.time_indexed.visit import SWEEPS, DeadlineVisit

_MANY_MODES = 500  # that are open beside each variable's favourite
_LONG_STEP = 2 * SWEEPS
_PATIENCE = 60  # it stops where closing the gap would take more long steps at the present pace
_KEPT_AT_FIRST = 400  # of the modes in doubt
_KEPT_SHARE = 0.55  # from stage to stage
_KEPT_AT_LAST = 8
_KEPT_WITH_BEST_PLAN = 30  # in the later stages, the best known plan's modes are no longer kept as well


class RoundingVisit(DeadlineVisit):
    """After `run`, `has_gained` tells whether the rounding found a cheaper plan, and is None if it did not round."""

    has_gained: bool | None = None

    def run(
        self,
        tree: DeadlineTree,
        usual_gap: float,
        most_steps: int,
        best_plan: Callable[[], Picks | None] | None,
    ) -> bool:
        """Work on the tree's part with the least bound. Returns whether few enough modes are left for branching.

        `usual_gap` is that of the other deadlines. It rounds only with `best_plan`, which gives the best known picks.
        """
        began, self.last_step = int(self.messages.work[0]), most_steps
        known, domains = tree.take(self.model)[:2]
        before = -math.inf
        while known < self.best and self._has_many_modes(domains) and not self.must_stop:
            bound = self.step(domains, _LONG_STEP)
            known = max(known, self.in_cents(bound))
            if (bound - before) * _PATIENCE < max(min(self.best - known, abs(bound)), usual_gap):
                break
            before = bound
        if known < self.best and self._has_many_modes(domains) and best_plan and self.steps:
            potentials, best = self.messages.potential.copy(), self.best
            self._round(domains.copy(), best_plan())
            self.messages.potential[:], self.has_gained = potentials, self.best < best
        tree.add(known, domains)
        tree.close_if_proven(self.best)
        tree.roundings += 1
        tree.work += int(self.messages.work[0]) - began
        return not self._has_many_modes(domains)

    def _has_many_modes(self, domains: Domains) -> bool:
        return int(np.count_nonzero(domains.low < domains.high)) > len(self.model.graph.choice) + _MANY_MODES

    def _round(self, domains: Domains, best_plan: Picks | None) -> None:
        model, messages, kept = self.model, self.messages, float(_KEPT_AT_FIRST)
        while kept >= _KEPT_AT_LAST and not self.must_stop:
            may_close = domains.low < domains.high
            may_close[model.modes_of(messages.chosen)] = False
            if best_plan is not None and kept > _KEPT_WITH_BEST_PLAN:
                may_close[model.modes_picked(best_plan)] = False
            modes = np.flatnonzero(may_close)
            closed = modes[np.argsort(messages.excess[modes], kind="stable")[int(kept) :]]
            domains.high[closed], kept = domains.low[closed], kept * _KEPT_SHARE
            if len(closed) and self.step(domains, _LONG_STEP) == math.inf:
                return
