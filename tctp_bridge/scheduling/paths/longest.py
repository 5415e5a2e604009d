"""The path that drives the finish, and the next that is more than a small detour from it."""

import graphlib
from collections import defaultdict
from collections.abc import Iterator
from math import inf

from tctp_bridge.model.plans.paths import ActivityPath, LongestPaths, PathStep
from tctp_bridge.model.problem import Plan
from tctp_bridge.scheduling.paths.graph import PathArc, SlackGraph
from tctp_bridge.scheduling.scheduler import Scheduler

_OWN_SHARE = 0.2  # a second path has at least this much work of its own, as a share of the longest path's


def longest_paths(scheduler: Scheduler, plan: Plan) -> LongestPaths:
    return _PathFinder(scheduler, plan).paths()


def longest_path(scheduler: Scheduler, plan: Plan) -> ActivityPath:
    """Return the first of `longest_paths` alone, which is much quicker."""
    return _PathFinder(scheduler, plan).first_path()


class _PathFinder:
    def __init__(self, scheduler: Scheduler, plan: Plan) -> None:
        self._graph = graph = SlackGraph(scheduler, plan)
        self._is_levelled = bool(plan.holds)
        activities = scheduler.problem.schedule.activities
        self._is_open = [not activities[position].finished for position in graph.positions]
        self._length = [
            (finish - start) * is_open
            for start, finish, is_open in zip(graph.starts, graph.finishes, self._is_open, strict=True)
        ]
        self._incoming: dict[int | None, list[PathArc]] = defaultdict(list)
        for arc in graph.arcs:
            self._incoming[arc.successor].append(arc)
        self._order = self._forward_order()
        self._driver = self._drivers()

    def paths(self) -> LongestPaths:
        first = list(self._back_from(None, set()))[::-1]
        return LongestPaths(ActivityPath(self._steps(first, {})), self._second(first) if first else None)

    def first_path(self) -> ActivityPath:
        return ActivityPath(self._steps(list(self._back_from(None, set()))[::-1], {}))

    def _forward_order(self) -> list[int]:
        nodes = range(len(self._length))
        if not self._is_levelled:
            return list(nodes)
        while True:
            before = {at: [arc.predecessor for arc in self._incoming[at]] for at in nodes}
            try:
                return list(graphlib.TopologicalSorter(before).static_order())
            except graphlib.CycleError as error:  # a lead can put a successor first in a resource's queue
                for node in error.args[1]:
                    self._incoming[node] = [arc for arc in self._incoming[node] if not arc.resource]

    def _drivers(self) -> dict[int | None, PathArc]:
        """Choose, for each node and for the end, the incoming arc without slack that has the most work behind it."""
        drivers: dict[int | None, PathArc] = {}
        behind = [(0, 0)] * len(self._length)  # minutes and steps
        for node in (*self._order, None):
            minutes = steps = 0
            if tight := [arc for arc in self._incoming[node] if not arc.slack_days]:
                drivers[node] = max(tight, key=lambda arc: behind[arc.predecessor]) if tight[1:] else tight[0]
                minutes, steps = behind[drivers[node].predecessor]
            if node is not None:
                behind[node] = minutes + self._length[node], steps + self._is_open[node]
        return drivers

    def _back_from(self, node: int | None, stops: set[int]) -> Iterator[int]:
        while (arc := self._driver.get(node)) and arc.predecessor not in stops:
            yield (node := arc.predecessor)

    def _steps(self, nodes: list[int], arrivals: dict[int | None, PathArc]) -> tuple[PathStep, ...]:
        steps = []
        for node in filter(self._is_open.__getitem__, nodes):
            arc = arrivals.get(node) or self._driver.get(node)
            tie = (arc.link, arc.resource) if arc and self._is_open[arc.predecessor] else ()
            steps.append(PathStep(self._graph.positions[node], *tie))
        return tuple(steps)

    def _second(self, first: list[int]) -> ActivityPath | None:
        """Find the second path: the one with the least float, among those with enough work off the first path.

        If none has enough, the one with the most such work is taken.
        """
        on_first, count = set(first), len(self._length)
        slack, onward = self._ways_to_the_end()
        before, after = [0] * count, [0] * count  # minutes of work off the first path
        others = [node for node in self._order if node not in on_first and slack[node] < inf]
        for node in others:
            arc = self._driver.get(node)
            before[node] = self._length[node] + (before[arc.predecessor] if arc else 0)
        for node in reversed(others):
            following = onward[node].successor
            if following is not None and following not in on_first:
                after[node] = self._length[following] + after[following]
        own = {node: before[node] + after[node] for node in others if self._length[node]}
        if not own:
            return None
        enough = min(_OWN_SHARE * sum(self._length[node] for node in first), max(own.values()))
        chosen = min((node for node in own if own[node] >= enough), key=lambda at: (slack[at], -own[at]))
        nodes = [*list(self._back_from(chosen, on_first))[::-1], chosen]
        arrivals: dict[int | None, PathArc] = {}
        while (joins := onward[nodes[-1]].successor) is not None and joins not in on_first:
            arrivals[joins] = onward[nodes[-1]]
            nodes.append(joins)
        leaves = self._driver.get(nodes[0])
        return ActivityPath(
            self._steps(nodes, arrivals),
            # A trial would keep levelled work where it is, whatever its resources do.
            slack[chosen] if self._is_levelled else self._graph.float_by_trial(chosen, slack[chosen]),
            self._open_position(leaves.predecessor if leaves else None),
            self._open_position(joins),
        )

    def _ways_to_the_end(self) -> tuple[list[float], dict[int, PathArc]]:
        """Return, for each node, the least slack of any path from it to the end, and that path's first arc."""
        slack, onward = [inf] * len(self._length), {}
        for node in (None, *reversed(self._order)):
            beyond = 0.0 if node is None else slack[node]
            for arc in self._incoming[node] if beyond < inf else ():
                if beyond + arc.slack_days <= slack[arc.predecessor]:
                    slack[arc.predecessor], onward[arc.predecessor] = beyond + arc.slack_days, arc
        return slack, onward

    def _open_position(self, node: int | None) -> int | None:
        return self._graph.positions[node] if node is not None and self._is_open[node] else None
