"""One plan's activities at their early dates, with all that ties them and how much slack each tie has."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.model.modes import Mode
from tctp_bridge.model.problem import Plan
from tctp_bridge.model.schedule import LinkType
from tctp_bridge.model.usage import demands_of
from tctp_bridge.scheduling.clock import WorkClock
from tctp_bridge.scheduling.network import PROJECT_CALENDAR, ROLL_UP
from tctp_bridge.scheduling.passes import forward_pass
from tctp_bridge.scheduling.paths.slacks import link_slacks
from tctp_bridge.scheduling.scheduler import Scheduler
from tctp_bridge.scheduling.worktime import FAR

_TYPES = {(kind.from_start, kind.to_finish): kind for kind in LinkType}
_DAYS_TO_SPARE = 30  # the days that holidays can add to a float


class PathArc(NamedTuple):
    """A link, or a wait for a resource, between two nodes. An arc to the measured finish has no `successor`."""

    predecessor: int
    successor: int | None
    slack_days: float
    link: LinkType | None = None
    resource: str | None = None


class SlackGraph:
    """The arcs between one plan's nodes, each with its slack.

    Summaries are left out: a link from one leads from each of its subtasks.
    """

    def __init__(self, scheduler: Scheduler, plan: Plan) -> None:
        self._problem, self._network, self._plan = scheduler.problem, scheduler.network, plan
        self._scheduler = scheduler
        self.times = times = scheduler.times_of(plan)
        self.finish, self._slacks, self._least = link_slacks(self._network, times)
        if self._network.target >= 0:
            self.finish = int(times.finish[self._network.target])

    @cached_property
    def _clock(self) -> WorkClock:
        return WorkClock(self._network.time, PROJECT_CALENDAR)

    @cached_property
    def positions(self) -> list[int]:
        return self._network.nodes.activity.tolist()

    @cached_property
    def starts(self) -> list[int]:
        return self.times.start.tolist()

    @cached_property
    def finishes(self) -> list[int]:
        return self.times.finish.tolist()

    @cached_property
    def _is_summary(self) -> list[bool]:
        flags: list[bool] = (self._network.nodes.kind == ROLL_UP).tolist()
        return flags

    @cached_property
    def arcs(self) -> list[PathArc]:
        ends = (PathArc(node, None, days) for node, days in self._ends())
        waits = filter(None, map(self._resource_arc, self._awaited))
        return [*self._link_arcs(), *waits, *ends]

    def driving_nodes(self) -> set[int]:
        """Return the nodes from which arcs without slack lead to the measured finish.

        It visits only those nodes and lists no arcs, so a report can ask it of hundreds of plans.
        """
        links, (slacks, kept) = self._network.links, self._arc_slacks
        is_tight = kept & (slacks <= 0)
        is_from_summary = self._network.nodes.kind[links.predecessor] == ROLL_UP
        is_plain = is_tight & ~is_from_summary
        # The predecessors that drive a node directly are `before[first[node] : first[node + 1]]`.
        first = np.concatenate(([0], np.cumsum(is_plain)))[links.first_in].data
        before = links.predecessor[is_plain].tolist()
        summary_links = defaultdict(list)
        for link in np.flatnonzero(is_tight & is_from_summary).tolist():
            summary_links[int(links.successor[link])].append(link)
        indirect = {*summary_links, *self._awaited}
        if self._network.target < 0:
            reached = np.flatnonzero(self._network.nodes.counts & (self.times.finish >= self.finish)).tolist()
        else:
            reached = [node for node, days in self._ends() if not days]
        found = [False] * len(self._least)
        for node in reached:  # the list grows while it is read
            if not found[node]:
                found[node] = True
                reached += before[first[node] : first[node + 1]]
                if node in indirect:
                    reached += self._indirect_drivers(node, summary_links[node])
        return set(reached)

    def _indirect_drivers(self, node: int, summary_links: list[int]) -> Iterator[int]:
        """Yield the nodes that drive one through these links from summaries, or by holding its resource."""
        links = self._network.links
        for link in summary_links:
            subtasks = self._subtasks(int(links.predecessor[link]), bool(links.from_start[link]))
            yield from (subtask for subtask, days in subtasks if not days)
        if wait := self._resource_arc(node):
            yield wait.predecessor

    def float_by_trial(self, node: int, estimate: float) -> float:
        """Find by trial the most days, on its own calendar, by which a node can start later without moving the finish.

        Trials are needed because slacks on different calendars do not add up exactly. Returns `estimate` if no delay
        moves the finish, as when a fixed date stops it.
        """
        network, times = self._network, self._scheduler.times_of(self._plan)
        clock = WorkClock(network.time, int(times.calendar[node]))
        worked = int(clock.work_at(self.starts[node]))

        def moves_finish(minutes: int) -> bool:
            times.hold[node] = clock.start_at(worked + minutes)
            finish = forward_pass(network, times, False)
            return (finish if network.target < 0 else times.finish[network.target]) > self.finish

        guess = round(estimate * self._day[node])
        if moves_finish(guess + 1) and not moves_finish(guess):
            return guess / self._day[node]
        delays = range(1, round((2 * estimate + _DAYS_TO_SPARE) * self._day[node]))
        harmless = bisect_left(delays, True, key=moves_finish)
        return harmless / self._day[node] if harmless < len(delays) else estimate

    @cached_property
    def _modes(self) -> dict[int, Mode]:
        return self._problem.modes_of(self._plan)

    @cached_property
    def _day(self) -> list[int]:
        """The minutes in a day of each node."""
        activities, modes = self._problem.schedule.activities, self._modes

        def minutes(position: int) -> int:
            activity, mode = activities[position], modes.get(position)
            if mode and mode.calendar:
                return mode.calendar.minutes_per_day
            return activity.day_minutes((mode or activity).elapsed)

        return list(map(minutes, self.positions))

    @cached_property
    def _arc_slacks(self) -> tuple[Ints, Flags]:
        """Each link's slack in minutes, and whether the link is an arc."""
        nodes, links, slacks = self._network.nodes, self._network.links, self._slacks
        # Behind a levelling delay, or a date that beats its links, the tightest link counts as having no slack.
        tightest = np.zeros(len(self._least), dtype=np.int64)
        np.minimum.at(tightest, links.successor, slacks)
        by_links = (self._least != FAR) & (self.times.hold < self.times.start)
        slacks = slacks - np.where(by_links, self._least, tightest)[links.successor]
        has_happened = links.from_start & (nodes.actual_start[links.predecessor] != FAR)
        kept = (self._slacks != FAR) & ~has_happened & (nodes.kind[links.successor] != ROLL_UP)
        return slacks, kept

    def _link_arcs(self) -> Iterator[PathArc]:
        links, (slacks, kept) = self._network.links, self._arc_slacks
        slack_days, is_summary = (
            np.maximum(slacks, 0) / np.array(self._day)[links.successor],
            self._is_summary,
        )
        columns = (links.predecessor, links.successor, links.from_start, links.to_finish, slack_days)
        for before, after, from_start, to_finish, days in zip(
            *(column[kept].tolist() for column in columns), strict=True
        ):
            kind = _TYPES[from_start, to_finish]
            if is_summary[before]:
                for subtask, more in self._subtasks(before, from_start):
                    yield PathArc(subtask, after, days + more, kind)
            else:
                yield PathArc(before, after, days, kind)

    def _subtasks(self, summary: int, from_start: bool) -> list[tuple[int, float]]:
        """Return the subtasks that set one end of a summary, each with its slack in days to that end.

        Any subtask can set the finish. Only those that start first set the start.
        """
        links = self._network.links
        subtasks = links.predecessor[links.first_in[summary] : links.first_in[summary + 1]].tolist()
        if from_start:
            return [(node, 0.0) for node in subtasks if self.starts[node] == self.starts[summary]]
        return list(zip(subtasks, self._days_before(self.finishes[summary], subtasks), strict=True))

    def _days_before(self, instant: int, nodes: list[int]) -> list[float]:
        """Return the working days by which each node finishes before `instant`.

        The result is above zero for every node that finishes sooner, even if only a weekend lies between.
        """
        finishes = self.times.finish[nodes]
        minutes = self._clock.work_at(instant) - self._clock.work_at(finishes)
        days = np.maximum(minutes, finishes < instant) / self._problem.schedule.calendar.minutes_per_day
        return days.tolist()

    def _ends(self) -> Iterable[tuple[int, float]]:
        """Return the nodes that can set the measured finish, each with its slack in days to that finish."""
        target = self._network.target
        if target < 0:
            nodes = np.flatnonzero(self._network.nodes.counts).tolist()
            return zip(nodes, self._days_before(self.finish, nodes), strict=True)
        return self._subtasks(target, False) if self._is_summary[target] else [(target, 0.0)]

    @cached_property
    def _awaited(self) -> dict[int, str]:
        """For each node that levelling holds, the resource that it waits for."""
        if not self._plan.holds:
            return {}
        node_of = {position: node for node, position in enumerate(self.positions)}
        return {node_of[hold.activity]: hold.resource for hold in self._plan.holds}

    @cached_property
    def _latest_first(self) -> list[int]:
        """The nodes that take time, in falling order of their finishes."""
        order = np.argsort(-self.times.finish, kind="stable")
        return order[self.times.finish[order] > self.times.start[order]].tolist()

    def _resource_arc(self, node: int) -> PathArc | None:
        """Return the arc to a node that levelling holds, from the last activity to release its resource."""
        if (resource := self._awaited.get(node)) is None:
            return None
        first = bisect_left(self._latest_first, -self.starts[node], key=lambda each: -self.finishes[each])
        for rank in range(first, len(self._latest_first)):
            position = self.positions[other := self._latest_first[rank]]
            if resource in demands_of(self._problem.schedule, position, self._modes.get(position)):
                return PathArc(other, node, 0.0, resource=resource)
        return None
