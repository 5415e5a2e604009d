"""Holds what is known of one event graph's front."""

from collections.abc import Callable, Iterable

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import Evaluation
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.event_graph.findings import Findings
from tctp_bridge.optimizers.event_graph.model.arc_options import ArcOptions
from tctp_bridge.optimizers.event_graph.model.graph import Graph, Solution
from tctp_bridge.optimizers.front import NO_COST, Entries, Front, cost_by

Listener = Callable[[Graph, Findings], None]

_MAX_DEADLINES = 2000
_FASTEST_SHARE = 0.04  # the fastest plan is nearly always asked for, and no faster neighbour helps it


class Curve:
    """An event graph's best solutions and lower bounds, by length. It changes only on the main thread."""

    def __init__(self, graph: Graph, pool: WorkerPool, listener: Listener | None = None) -> None:
        self.graph, self.pool, self.listener = graph, pool, listener
        self.front = Front(0)
        too_soon = Findings()
        too_soon.proved(graph.shortest - 1, NO_COST)
        self.absorb([too_soon])

    def open_deadlines(self) -> Ints:
        """Give the last deadline of each step of the front that is not yet proven."""
        lengths, costs, _ = self.front.entries
        deadlines = np.append(lengths - 1, self.graph.horizon)
        return deadlines[self.front.lower_bound_at(deadlines) < np.append(NO_COST, costs)]

    @property
    def proven(self) -> bool:
        return not len(self.open_deadlines())

    @property
    def gap(self) -> float:
        """Give the share of what the front pays for speed that is not proven to be needed."""
        lengths, costs, _ = self.front.entries
        return float(self.gaps(lengths).sum() / max((costs - costs[-1:]).sum(), 1))

    def gaps(self, deadlines: Ints) -> Ints:
        return cost_by(self.front.entries, deadlines) - self.front.lower_bound_at(deadlines)

    def deadlines(self) -> Ints:
        """Give the deadlines worth searching: the lengths on the front, and a grid across its wider steps."""
        lengths, step = self.front.entries.finish, self.graph.step
        if not len(lengths):
            return lengths
        stride = step * (1 + (lengths[-1] - lengths[0]) // (step * _MAX_DEADLINES))
        return np.union1d(np.arange(lengths[0], lengths[-1], stride), spread(lengths, _MAX_DEADLINES))

    def sample(self, deadlines: Ints, count: int) -> Ints:
        """Draw positions in `deadlines`, in rising order. Wide gaps get more of them, and closed gaps get none."""
        gaps = self.gaps(deadlines).astype(np.float64)
        if not gaps.any():
            return np.zeros(0, dtype=np.int64)
        weights = np.where(gaps > 0, gaps + gaps.mean() / 2, gaps)
        if gaps[0] > 0:
            weights[0] += _FASTEST_SHARE * weights.sum()
        marks = (np.arange(count) + self.pool.rng.random()) * (weights.sum() / count)
        return np.minimum(np.cumsum(weights).searchsorted(marks, "right"), len(deadlines) - 1)

    def as_options(self) -> ArcOptions:
        """Turn the front into the options of a single arc."""
        graph, (lengths, costs, solutions) = self.graph, self.front.entries
        return ArcOptions(
            lengths, costs + graph.least_cost, graph.members, graph.picks_of(np.array(solutions))
        )

    def absorb(self, outcomes: Iterable[Findings]) -> Findings:
        """Take in what the tasks of a round found and proved. Returns all their solutions and deadlines together."""
        together = Findings()
        for findings in outcomes:
            self.pool.search.count(findings.evaluations)
            self.pool.effort += findings.effort
            self.front.prove(findings.deadlines, findings.lower_bounds)
            if findings.solutions:
                lengths, costs = np.array(findings.lengths), np.array(findings.costs)
                self.front.add(Evaluation(lengths, costs, 0 * costs), np.array(findings.solutions))
            if self.listener:
                self.listener(self.graph, findings)
            together.solutions += findings.solutions
            together.deadlines += findings.deadlines
        return together


def solutions_by(entries: Entries, deadlines: Ints) -> Solution:
    """Give the cheapest solution for each deadline. Every deadline must have one."""
    return np.array([entries.plans[entry] for entry in entries.finish.searchsorted(deadlines, "right") - 1])


def spread(values: Ints, most: int) -> Ints:
    """Choose at most so many of the values, evenly spaced."""
    if most >= len(values):
        return values
    return values[np.linspace(0, len(values) - 1, max(most, 1)).round().astype(np.int64)]
