"""One spell of work on a deadline under a cap: it finds the price of a change, and then labels."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.time_indexed.capped.labelling import (
    CapProblem,
    PricedBounds,
    cheapest_labels,
    fill_excess,
)
from tctp_bridge.optimizers.time_indexed.decoding import choose_labels
from tctp_bridge.optimizers.time_indexed.factor_graph import Domains, label_costs
from tctp_bridge.optimizers.time_indexed.messages import SCALE, STREAK, Messages
from tctp_bridge.optimizers.time_indexed.model import TimeIndexedModel
from tctp_bridge.optimizers.time_indexed.sweeps import raise_bound

_SWEEPS = 16  # at each price
_MOST_PRICES = 8  # tried in one visit
_FIRST_STEP = 1.1  # the factor from one price to the next, which grows until the cap lies between two of them
_CLOSE_ENOUGH = 1.2  # the factor between those two
_PRICES_FOR_BOUNDS = 3
_FIRST_ROOM = 30  # for states, in a first visit's search for a plan
_ROOM_FOR_PROOF = 64  # times as much, in its attempt at a proof
_GROWTH = 4  # of both, from visit to visit
_MOST_CELLS = 50_000_000  # states times variables


@dataclass
class CappedProgress:
    """What the visits to one deadline have learnt."""

    price: float = 0.0  # of a change, in cents
    room: int = _FIRST_ROOM
    bound: int = -NO_COST
    is_solved: bool = False  # the model has no more to say: its cheapest plan is known, or memory ran out


class _BoundAtPrice(NamedTuple):
    bound: float
    price: float
    mode_cost: Floats  # with that price
    potential: Floats
    binding: Flags


class CappedVisit:
    """`try_plan` evaluates picks and returns the least cost known for the deadline."""

    def __init__(
        self,
        model: TimeIndexedModel,
        cap: int,
        messages: Messages,
        try_plan: Callable[[Picks], int],
        best: int,
        halt: Flags,
    ) -> None:
        self._model, self._cap, self._messages, self._halt = model, cap, messages, halt
        self._try_plan, self._best = try_plan, best
        self._price, self._label_cost = 0.0, label_costs(model.graph)
        self.steps = 0

    def run(self, progress: CappedProgress, domains: Domains) -> None:
        """Work on the open labels, and close those that cannot beat the best known plan."""
        model, self._domains = self._model, domains
        priced = self._priced(progress)
        if self._halt[0]:
            return
        bound = priced[0].bound if priced else math.inf
        if bound < self._cutoff:
            bound = max(bound, self._labelled(progress, priced))
        if bound >= self._cutoff:
            progress.bound, progress.is_solved = self._best, True
        else:
            steps = math.ceil((bound - self._error) / model.cost_step)
            progress.bound = max(progress.bound, model.fixed_cost + model.cost_step * steps)

    @property
    def _error(self) -> float:
        return self._model.rounding_error(
            self._messages.trend[SCALE] + self._price * len(self._model.graph.choice)
        )

    @property
    def _cutoff(self) -> float:
        """The cost, in the model, from which on no plan is of interest. Without a known plan, none costs so much."""
        model = self._model
        cheaper = model.cost_range if self._best == NO_COST else model.cheaper_than(self._best)
        return cheaper + 2 * self._error

    def _priced(self, progress: CappedProgress) -> list[_BoundAtPrice]:
        """Look for the price at which the cheapest plan has just as many changes as the cap allows.

        Returns the bounds at the prices tried, the highest first, or none if one of them has reached the cutoff.
        """
        model, messages, found = self._model, self._messages, list[_BoundAtPrice]()
        price, low, high, step = progress.price, -1.0, math.inf, _FIRST_STEP
        for _ in range(_MOST_PRICES):
            self._price = max(self._price, price)
            graph = model.graph._replace(mode_cost=model.graph.mode_cost + price * model.is_change)
            messages.trend[STREAK], cutoff = 0, self._cutoff + price * self._cap
            self.steps += 1
            if (bound := raise_bound(graph, self._domains, messages, cutoff, _SWEEPS, self._halt)) >= cutoff:
                progress.price = min(price, model.cost_range)
                return []
            state = graph.mode_cost, messages.potential.copy(), messages.binding.copy()
            found.append(_BoundAtPrice(bound - price * self._cap, price, *state))
            choose_labels(graph, self._domains, messages)
            changes = int(model.is_change[model.modes_of(messages.chosen)].sum())
            cost = self._label_cost[messages.chosen].sum()
            if changes <= self._cap and cost < self._cutoff:
                self._best = self._try_plan(model.picks_of(messages.chosen))
                if found[-1].bound >= self._cutoff:
                    break
            if self._halt[0] or (changes <= self._cap and price == 0):
                break
            low, high = (price, high) if changes > self._cap else (low, price)
            if price == 0:
                price = max(cost / changes, model.cost_step)
            elif low > 0 and high < math.inf:
                if high < _CLOSE_ENOUGH * low:
                    break
                price = math.sqrt(low * high)
            else:
                price = price * step if high == math.inf else price / step
                step *= 1.5
                price *= price > model.cost_step or low == 0
        found.sort(key=lambda each: -each.bound)
        progress.price = min(found[0].price, model.cost_range)
        return found[:_PRICES_FOR_BOUNDS]

    def _labelled(self, progress: CappedProgress, priced: list[_BoundAtPrice]) -> float:
        """Label with little room, for a good plan, and then with more. Returns a bound on the model's cost."""
        model, most = self._model, _MOST_CELLS // len(self._model.graph.choice)
        roots, excess = np.zeros(len(priced)), np.zeros((len(priced), len(self._label_cost)))
        for row, each in enumerate(priced):
            graph = model.graph._replace(mode_cost=each.mode_cost)
            roots[row] = (
                fill_excess(graph, self._domains, each.binding, each.potential, excess[row])
                - each.price * self._cap
            )
        potential, binding = np.array([each.potential for each in priced]), [each.binding for each in priced]
        problem = CapProblem(
            model.graph,
            self._label_cost,
            self._domains,
            np.logical_or.reduce(binding),
            model.is_change,
            self._cap,
        )
        bound, cheapest = -math.inf, math.inf
        for room in (progress.room, progress.room * _ROOM_FOR_PROOF):
            cutoff = min(self._cutoff, cheapest)
            found = cheapest_labels(
                problem, PricedBounds(roots, excess, potential), cutoff, min(room, most), self._halt
            )
            self._messages.work[0] += found.work
            self.steps += 1 + found.work // (_SWEEPS * (len(self._messages.potential) + 1000))
            for labels in found.labels:
                self._best = self._try_plan(model.picks_of(labels))
            cheapest = min(cheapest, found.cost.min(initial=math.inf))
            bound = max(bound, min(cheapest, cutoff, found.least_dropped))
            if min(cheapest, self._cutoff) <= found.least_dropped:
                progress.is_solved = True
                break
        progress.is_solved |= progress.room * _ROOM_FOR_PROOF >= most
        progress.room *= _GROWTH
        return bound
