"""Raises the bound of a long graph by Lagrangian decomposition into stretches of time.

The linear relaxation's flow prices each arc's time, and those prices cancel in every solution. So a solution costs the
relaxation's bound, plus each arc's *excess*: how far its cost and priced time lie above the least that they can be. The
arcs are split into parts, and branch and bound finds the least excess of each part alone, with its events free of all
other parts. The sum of those is a bound too. Gaps that lie far apart in time are thus added, where one tree for the
whole graph would multiply its size for each.

The deadline has a price as well, so one decomposition bounds all deadlines, by a line through its own.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.event_graph.bounds.branching import HISTORY, ROUNDING, branch_and_bound, workspace
from tctp_bridge.optimizers.event_graph.curve import Curve
from tctp_bridge.optimizers.event_graph.findings import Findings
from tctp_bridge.optimizers.event_graph.model.graph import (
    DEADLINE_ARC,
    SINK,
    SOURCE,
    GraphArrays,
    own_options,
)
from tctp_bridge.optimizers.front import NO_COST

_FIRST_DOUBTS = 6  # in each of the first parts: arcs that the relaxation leaves between two options
_FIRST_SOLVES = 500  # for one part
_GROWTH = 4  # of that, each time that a deadline is taken up again
_DEADLINES = 32
_PART_EFFORT = 40_000  # of setting one up


class _TimeStretch(NamedTuple):
    """Some arcs that are neighbours in time."""

    arcs: Ints
    excess: int  # no solution has less in these arcs
    solves: int  # that it took to show this
    failed_with: int = 0  # the limit on solves that was too low for this stretch together with the next


class Decomposition:
    """One deadline's prices and stretches. It starts with short stretches, and merges the easiest neighbours."""

    def __init__(self, graph: GraphArrays, deadline: int, halt: Flags) -> None:
        self._graph, self._halt, self.findings = graph, halt, Findings()
        basis, tree = workspace(graph)
        _, bound, _ = branch_and_bound(graph, basis, tree, deadline, NO_COST, 1, halt)
        self.findings.charge(1, 20 * len(graph.arcs))
        self._flow, self._scale = basis.arcs["flow"].copy(), basis.scale
        self._history = np.zeros((len(graph.arcs), 2), HISTORY)
        self._least = _least_priced(graph, self._flow / self._scale)
        self._unsolved = (
            [] if bound == NO_COST else _in_order_of_time(graph, basis.events["time"], tree.notes["loss"])
        )
        self._stretches: list[_TimeStretch] = []
        self.limit = _FIRST_SOLVES

    def bounds_at(self, deadlines: Ints) -> Ints:
        price = self._flow[DEADLINE_ARC] / self._scale
        if price > 0:  # only where the simplex found no times at all
            return np.zeros_like(deadlines)
        terms = [*self._least[DEADLINE_ARC + 1 :].tolist(), *(each.excess for each in self._stretches)]
        size = math.fsum(map(abs, terms)) - price * np.abs(deadlines)
        return np.ceil(np.clip(math.fsum(terms) + price * deadlines - size * ROUNDING, 0, NO_COST)).astype(
            np.int64
        )

    def tighten(self, most_solves: int) -> None:
        """Merge stretches for as long as that promises to stay within the limit, and then raise the limit."""
        last = self.findings.evaluations + most_solves
        while self._unsolved and not self._halt[0] and self.findings.evaluations < last:
            self._stretches.append(self._solved(self._unsolved.pop(0), last)[0])
        stretches = self._stretches
        while not (self._unsolved or self.is_finished or self._halt[0]) and self.findings.evaluations < last:
            promised = {
                at: _solves_together(*stretches[at : at + 2])
                for at in range(len(stretches) - 1)
                if stretches[at].failed_with < self.limit
            }
            at = min(promised, key=promised.__getitem__, default=-1)
            if at < 0 or promised[at] > self.limit:
                break
            first, second = stretches[at : at + 2]
            merged, is_solved = self._solved(np.append(first.arcs, second.arcs), last)
            if is_solved or merged.excess > first.excess + second.excess:
                stretches[at : at + 2] = [merged]
            else:
                stretches[at] = first._replace(failed_with=self.limit)
        self.limit *= _GROWTH

    @property
    def is_finished(self) -> bool:
        """Tell whether nothing is left to merge. The whole graph is left to the prover, which knows its deadline."""
        return not self._unsolved and len(self._stretches) <= 2

    def _solved(self, arcs: Ints, last_solve: int) -> tuple[_TimeStretch, bool]:
        """Bound the excess of some arcs, and tell whether that is their least."""
        part, own = _part_of(self._graph, arcs), slice(1, len(arcs) + 1)
        (basis, tree), surplus = workspace(part), np.zeros(part.events, dtype=np.int64)
        basis.arcs["flow"][own], tree.history[own] = self._flow[arcs], self._history[arcs]
        np.add.at(surplus, part.arcs["head"][own], self._flow[arcs])
        np.subtract.at(surplus, part.arcs["tail"][own], self._flow[arcs])
        basis = basis._replace(scale=self._scale, surplus=surplus, fixed_cost=-math.fsum(self._least[arcs]))
        limit = max(min(2 * self.limit, last_solve - self.findings.evaluations), 1)
        horizon = int(part.options["reach"][DEADLINE_ARC])
        cost, bound, solves = branch_and_bound(part, basis, tree, horizon, NO_COST, limit, self._halt)
        self._history[arcs] = tree.history[own]
        self.findings.charge(solves, len(part.arcs))
        self.findings.effort += _PART_EFFORT
        # Branch and bound takes costs for whole numbers, which an excess is not.
        return _TimeStretch(arcs, max(bound - 1, 0), solves), bound == cost


@dataclass
class DecomposedBounds:
    """An operator that tightens the decompositions of some deadlines, first those that have had least work."""

    curve: Curve

    def __post_init__(self) -> None:
        self._by_deadline: dict[int, Decomposition | None] = {}
        self._effort_of_one = 0

    def __call__(self, effort: int) -> None:
        curve, pool, deadlines = self.curve, self.curve.pool, self.curve.deadlines()
        if not self._by_deadline:
            self._by_deadline = dict.fromkeys(deadlines[curve.sample(deadlines, _DEADLINES)].tolist())
        limits = {
            deadline: each.limit if each else 0
            for deadline, each in self._by_deadline.items()
            if not (each and each.is_finished) and curve.gaps(np.array([deadline]))[0] > 0
        }
        if not limits:
            return
        waiting = pool.rng.permutation([at for at, limit in limits.items() if limit == min(limits.values())])
        chosen = waiting[: max(effort // (self._effort_of_one + 1), 4)].tolist()
        most_solves, before = max(pool.affordable(NO_COST) // len(chosen), 1), pool.effort
        everywhere = np.union1d(deadlines, curve.open_deadlines())

        def tighten(deadline: int) -> Findings:
            own = self._by_deadline[deadline] or Decomposition(curve.graph.arrays, deadline, pool.halt)
            own.tighten(most_solves)
            self._by_deadline[deadline], findings, own.findings = own, own.findings, Findings()
            findings.deadlines, findings.lower_bounds = (
                everywhere.tolist(),
                own.bounds_at(everywhere).tolist(),
            )
            return findings

        curve.absorb(pool.run(tighten, chosen))
        self._effort_of_one = (pool.effort - before) // len(chosen)


def _solves_together(first: _TimeStretch, second: _TimeStretch) -> float:
    """Guess the solves that two stretches take as one. Their trees multiply, less what the learnt history saves."""
    return (first.solves + second.solves) * min(first.solves, second.solves) ** 0.4


def _least_priced(graph: GraphArrays, prices: Floats) -> Floats:
    """Give, for each arc, the least that its cost and its priced time can add up to."""
    options, price = graph.options, prices.repeat(graph.arcs["stop"] - graph.arcs["first"])
    priced = options["cost"] + price * np.where(price >= 0, options["length"], options["reach"])
    return np.minimum.reduceat(priced, graph.arcs["first"])


def _in_order_of_time(graph: GraphArrays, times: Ints, loss: Floats) -> list[Ints]:
    """Split the arcs by their middle in time, so that each part has about as many in doubt."""
    tail, head = graph.arcs["tail"], graph.arcs["head"]
    middle = times[np.where(tail > SINK, tail, head)] + times[np.where(head > SINK, head, tail)]
    order = DEADLINE_ARC + 1 + np.argsort(middle[DEADLINE_ARC + 1 :], kind="stable")
    return np.split(order, np.flatnonzero(loss[order] >= 0.5)[_FIRST_DOUBTS::_FIRST_DOUBTS])


def _part_of(graph: GraphArrays, arcs: Ints) -> GraphArrays:
    """Make a graph of some arcs, after a deadline arc. Free arcs from the source lead to events that none leads to."""
    ends = np.concatenate(([SOURCE, SINK], graph.arcs["tail"][arcs], graph.arcs["head"][arcs]))
    events, numbers = np.unique(ends, return_inverse=True)
    tails, heads = numbers[2:].reshape(2, -1)
    unreached = np.setdiff1d(np.arange(SINK + 1, len(events)), heads)
    own = graph.arcs[np.concatenate(([DEADLINE_ARC], arcs, np.full_like(unreached, DEADLINE_ARC)))]
    own["tail"][1:], own["head"][1:] = (
        np.append(tails, np.full_like(unreached, SOURCE)),
        np.append(heads, unreached),
    )
    return GraphArrays(own, own_options(graph, own), graph.order, len(events))
