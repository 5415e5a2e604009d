"""Runs branch and bound for one deadline. It takes the part with the least bound first, and dives from there."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.time_indexed.factor_graph import Domains
from tctp_bridge.optimizers.time_indexed.messages import STREAK, Messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.narrowing import narrow
from tctp_bridge.optimizers.time_indexed.pseudo_costs import PseudoCosts
from tctp_bridge.optimizers.time_indexed.visit import SWEEPS, DeadlineVisit

_PATIENCE = 25  # it branches where closing the gap would take more such steps at the present pace
_FEW_DECISIONS = 4


class _Part(NamedTuple):
    bound: int  # in cents, like every plan's cost
    age: int  # falling, so that the newest of equals comes first
    domains: Domains | None  # None for all
    split_on: int = -1  # the variable, until the part has had a bound of its own


@dataclass
class DeadlineTree:
    """The open parts of one deadline's search tree.

    Every plan that ends by the deadline lies in an open part, has been tried, or costs no less than a plan that has
    been tried. So the least bound of the open parts, or the best known cost if that is lower, is a true lower bound.
    """

    deadline: int
    parts: list[_Part]  # with the labels of the deadline's packed model
    work: int = 0
    roundings: int = 0  # the visits that did not branch
    _age: int = field(default=0, repr=False)

    @classmethod
    def whole(cls, deadline: int) -> "DeadlineTree":
        return cls(deadline, [_Part(-NO_COST, 0, None)])

    @property
    def bound(self) -> int:
        return self.parts[0].bound if self.parts else NO_COST

    def take(self, model: TimeIndexedModel) -> tuple[int, Domains, int]:
        """Take out the part with the least bound. Returns that bound, its labels and the variable that split it off."""
        bound, _, domains, variable = heapq.heappop(self.parts)
        return bound, domains or model.all_labels(), variable

    def close_if_proven(self, best: int) -> None:
        if self.bound >= best:
            self.parts.clear()

    def add(self, bound: int, domains: Domains, split_on: int = -1) -> None:
        self._age -= 1
        heapq.heappush(self.parts, _Part(bound, self._age, domains, split_on))


class TreeVisit(DeadlineVisit):
    """One spell of branching on a deadline's tree.

    Both `pseudo_costs` guide the branching, and what this visit learns is added to the second.
    """

    def __init__(
        self,
        model: TimeIndexedModel,
        messages: Messages,
        try_plan: Callable[[Picks], int],
        best: int,
        halt: Flags,
        pseudo_costs: tuple[PseudoCosts, PseudoCosts],
    ) -> None:
        super().__init__(model, messages, try_plan, best, halt)
        self._known_costs, self._new_costs = pseudo_costs

    def run(self, tree: DeadlineTree, work: int, most_steps: int) -> None:
        messages, began = self.messages, int(self.messages.work[0])
        self._allowance, self._last_work, self.last_step = work, began + work, most_steps
        start = None  # the potentials of the first part
        while tree.bound < self.best and not self._is_over:
            bound, domains, variable = tree.take(self.model)
            self._restart(start)
            bound = self._bound_after_split(bound, domains, variable)
            if start is None:
                start = messages.potential.copy()
                if bound < self.best and self._round_decisions(bound, domains):
                    self._restart(start)
                    bound = self._bound(bound, domains)
            while bound < self.best:
                if self._is_over:
                    tree.add(bound, domains)
                    break
                if (split := self._split(bound, domains)) is None:
                    break
                others, variable = split
                tree.add(bound, others, variable)
                bound = self._bound_after_split(bound, domains, variable)
        self._restart(start)
        tree.close_if_proven(self.best)
        tree.work += int(messages.work[0]) - began

    @property
    def _is_over(self) -> bool:
        return self.must_stop or bool(self.messages.work[0] >= self._last_work)

    def _restart(self, potentials: Floats | None) -> None:
        self.messages.trend[STREAK] = 0
        if potentials is not None:
            self.messages.potential[:] = potentials

    def _round_decisions(self, bound: int, domains: Domains) -> bool:
        """Look for a plan with all open decisions fixed at once, since a dive fixes only one at a time.

        Returns whether it looked, which changes the potentials.
        """
        first = 2 * np.arange(self.model.decisions)  # each one's mode "not taken"; the next is "taken"
        is_open = domains.low < domains.high
        free = first[is_open[first] & is_open[first + 1]]
        if len(free) < _FEW_DECISIONS or self.must_stop:
            return False
        graph, binding, excess = self.model.graph, self.messages.binding.copy(), self.messages.excess
        liking = excess[free] - excess[free + 1]
        fixed = domains.copy()

        def close(modes: Ints) -> bool:
            nonlocal fixed
            trial = fixed.copy()
            trial.high[modes], binding[:] = trial.low[modes], True
            self.messages.work[0] += 20 * len(binding)
            fits = narrow(graph, trial, binding)
            fixed = trial if fits else fixed
            return fits

        for mode in free[np.argsort(-liking)][: np.count_nonzero(liking > 0)]:
            close(mode)
        rest = free[np.argsort(liking)]
        rest = rest[fixed.low[rest] < fixed.high[rest]]
        while len(rest) and not close(rest + 1):
            rest = rest[: len(rest) // 2]
        self._last_work += (allowance := self._allowance // 3)
        limit, self._last_work = self._last_work, int(self.messages.work[0]) + allowance
        self._bound(bound, fixed)
        self._last_work = limit
        return True

    def _bound_after_split(self, before: int, domains: Domains, variable: int) -> int:
        gap, bound = self.best - before, self._bound(before, domains)
        if variable >= 0 and self.best < NO_COST:
            self._new_costs.record(variable, min((bound - before) / gap, 1))
        return bound

    def _bound(self, known: int, domains: Domains) -> int:
        """Raise a part's bound until it stalls, and return it."""
        before = -math.inf
        while known < self.best:
            bound = self.step(domains, SWEEPS)
            known = max(known, self.in_cents(bound))
            gap = min(self.best - self.model.fixed_cost - bound, abs(bound) + self.model.cost_step)
            if self._is_over or (bound - before) * _PATIENCE < gap:
                break
            before = bound
        return known

    def _split(self, bound: int, domains: Domains) -> tuple[Domains, int] | None:
        """Branch on the variable that is most in doubt, and keep only its favoured mode in `domains`.

        Returns the domains with its other modes, and the variable. Where only one plan is left, it tries that plan and
        returns None.
        """
        graph, excess = self.model.graph, self.messages.excess
        first, owner = graph.first_mode[:-1], self.model.variable_of_modes
        is_open = domains.low < domains.high
        if not (np.add.reduceat(is_open, first, dtype=np.int64) > 1).any():
            self.best = self.try_plan(self.model.picks_of(domains.low[np.flatnonzero(is_open)]))
            return None
        chosen = self.model.modes_of(self.messages.chosen)[owner]
        price = graph.mode_cost
        gap = min(self.best - bound, self.model.cost_range + 1)
        at_stake = np.where(self.model.is_alternative, 4 * gap, np.abs(price - price[chosen]))
        doubt = (at_stake + 1) / (1 + np.maximum(excess, excess[chosen]) / (0.02 * gap))
        doubt *= self._known_costs.with_those_of(self._new_costs)[owner] ** 2
        mode = int(np.where(is_open & (chosen != np.arange(len(chosen))), doubt, -1).argmax())
        own, kept, others = (
            slice(*graph.first_mode[owner[mode] : owner[mode] + 2]),
            chosen[mode],
            domains.copy(),
        )
        others.high[kept], high = others.low[kept], domains.high[kept]
        domains.high[own] = domains.low[own]
        domains.high[kept] = high
        return others, int(owner[mode])
