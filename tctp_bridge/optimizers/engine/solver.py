"""The front of one event graph: bounded, improved and proven in rounds."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np

from tctp_bridge.optimizers.engine.branching import branch_and_bound, workspace
from tctp_bridge.optimizers.engine.crew import Crew
from tctp_bridge.optimizers.engine.findings import Findings
from tctp_bridge.optimizers.engine.graph import NO_COST, Graph
from tctp_bridge.optimizers.engine.menu import Ints, Menu
from tctp_bridge.optimizers.engine.timing import earliest_times
from tctp_bridge.optimizers.front import Entries, Front
from tctp_bridge.scheduling.judge import Verdicts

Listener = Callable[[Graph, Findings], None]

_SWEEP_DEADLINES = 2000
_STEPS_DOWN = 16  # new points that one deadline may lead to within a round


class Solver:
    """Its front holds solutions by length and cost."""

    def __init__(self, graph: Graph, crew: Crew, listener: Listener | None = None) -> None:
        self.graph, self.crew, self.listener = graph, crew, listener
        self.front = Front(0)
        self.front.prove(graph.shortest - 1, NO_COST)

    def open_deadlines(self) -> Ints:
        """For each step of the front that is not proven, the last deadline that it covers."""
        lengths, costs, _ = self.front.entries
        deadlines = np.append(lengths - 1, self.graph.horizon)
        return deadlines[self.front.floor_at(deadlines) < np.append(NO_COST, costs)]

    @property
    def proven(self) -> bool:
        return not len(self.open_deadlines())

    def menu(self) -> Menu:
        """The front as the options of one arc."""
        graph, (lengths, costs, solutions) = self.graph, self.front.entries
        return Menu(lengths, costs + graph.least_cost, graph.members, graph.picks_of(np.array(solutions)))

    def sweep(self) -> None:
        """Solves the linear relaxation across the whole range, which gives a first front and a floor beneath it."""
        self._branch(np.array([self.graph.shortest, self.graph.horizon]), 1)
        lengths = self.front.entries.finish
        longest = lengths[-1] if len(lengths) else self.graph.horizon // 2
        count = min(_SWEEP_DEADLINES, longest - self.graph.shortest + 1)
        self._branch(np.unique(np.linspace(self.graph.shortest, longest, max(count, 1)).astype(np.int64)), 1)

    def prove(self, solves: int, most: int | None = None) -> float:
        """Branch and bound on the open steps, or on `most` of them. Returns the share that it settled."""
        deadlines = _spread(self.open_deadlines(), most)
        self._branch(deadlines, solves)
        return float(np.mean(self.front.floor_at(deadlines) == _cost_by(self.front.entries, deadlines)))

    def absorb(self, outcomes: Iterable[Findings]) -> None:
        for findings in outcomes:
            self.crew.search.count(findings.work)
            self.front.prove(findings.deadlines, findings.floors)
            if findings.solutions:
                lengths, costs = np.array(findings.lengths), np.array(findings.costs)
                self.front.add(Verdicts(lengths, costs, 0 * costs), np.array(findings.solutions))
            if self.listener:
                self.listener(self.graph, findings)

    def _branch(self, deadlines: Ints, solves: int) -> None:
        if self.crew.stopped:
            return
        solves = self.crew.affordable(solves)
        deadlines = _spread(deadlines, self.crew.affordable(len(deadlines) * solves) // solves)
        lanes = np.array_split(deadlines, min(self.crew.lanes, len(deadlines)))
        self.absorb(self.crew.run(partial(self._branch_lane, self.front.entries, solves), lanes))

    def _branch_lane(self, known: Entries, solves: int, deadlines: Ints) -> Findings:
        """Works from late to early, since a solution that ends before its deadline settles the days between."""
        arrays, halt, findings = self.graph.arrays, self.crew.halt, Findings()
        basis, tree = workspace(arrays)
        times = np.zeros(arrays.events, dtype=np.int64)
        settled_from = self.graph.horizon + 1
        for deadline, to_beat in zip(
            deadlines[::-1].tolist(), _cost_by(known, deadlines)[::-1].tolist(), strict=True
        ):
            left = solves
            for _ in range(_STEPS_DOWN):
                deadline = min(deadline, settled_from - 1)
                if (
                    halt[0]
                    or left <= 0
                    or deadline < self.graph.shortest
                    or _cost_by(known, deadline) > to_beat
                ):
                    break
                cost, floor, spent = branch_and_bound(arrays, basis, tree, deadline, to_beat, left, halt)
                findings.proved(deadline, floor)
                findings.work += spent
                left -= spent
                if cost < to_beat:
                    findings.found(tree.best, earliest_times(arrays, tree.best, times), cost)
                if floor < cost or cost == to_beat:
                    break
                settled_from = findings.lengths[-1]
        return findings


def _cost_by(entries: Entries, deadlines: Ints) -> Ints:
    return np.append(NO_COST, entries.cost)[entries.finish.searchsorted(deadlines, "right")]


def _spread(deadlines: Ints, most: int | None) -> Ints:
    if most is None or most >= len(deadlines):
        return deadlines
    return deadlines[np.linspace(0, len(deadlines) - 1, max(most, 1)).round().astype(np.int64)]
