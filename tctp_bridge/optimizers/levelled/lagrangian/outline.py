"""Rules that every allowed plan keeps, in whole ticks of one clock.

Each node is outlined by a stretch that begins at its start and is as short as the node can be on that clock. A node
whose length does not follow from its mode is a point at its finish. Every date and length is rounded down to ticks.
That keeps each link, because the sum of two rounded numbers is at most their rounded sum. It keeps each capacity too,
because a node whose rounded stretch covers a tick is really at work in that tick's last minute. All else is left out.
"""

from functools import cache
from typing import Any, NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.levelled.proof.soonest import (
    Leeway,
    measured_nodes,
    plain_nodes,
    pushed_nodes,
    soonest_dates,
)
from tctp_bridge.optimizers.levelled.proof.union_clock import edges_of
from tctp_bridge.scheduling.clock import WorkClock
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.measures.arrays import NONE
from tctp_bridge.scheduling.mode_rows import mode_rows
from tctp_bridge.scheduling.network import FINISH_DUE, ROLL_UP, START_DUE, TO_SUCCESSORS
from tctp_bridge.scheduling.worktime import FAR

_TICKS_IN_DAYS = (0.125, 0.25, 0.5, 1, 2, 3, 5, 10)  # to choose from, where the exact tick is too short


class Precedences(NamedTuple):
    """Links between events, sorted by target. Node n starts at event 2n, and finishes at the next."""

    source: Ints
    target: Ints
    lag: Ints


class PlanOutline:
    """The rules of one problem. Its arrays are by node, or by row of `mode_rows`."""

    def __init__(self, leveller: Leveller, horizon: int, most_ticks: int) -> None:
        """The tick is chosen so that about `most_ticks` of them lie before the instant `horizon`."""
        network, rows = leveller.network, mode_rows(leveller.network)
        self._network, (leeway, soonest) = network, soonest_dates(leveller)
        self.first_row, self.end_row, self.node_of_row = leeway.first, leeway.end, rows.node
        self.soonest_finish, is_plain = soonest.finish, plain_nodes(network)
        minutes = np.where(is_plain[rows.node], rows.duration, 0)
        self._calendar = int(np.bincount(rows.calendar, minutes).argmax())
        self._clock = WorkClock(network.time, self._calendar)
        self._least_minutes = cache(self._find_least_minutes)
        minutes = np.array(list(map(self._least_minutes, rows.calendar.tolist(), minutes.tolist())))
        is_elsewhere = np.bincount(rows.node, (rows.calendar != self._calendar) & (rows.duration > 0)) > 0
        links = self._sure_links(leeway, is_plain, is_elsewhere)
        release = self._clock.work_at(np.where(is_plain, soonest.start, soonest.finish))
        begins = release[rows.node[minutes > 0]]
        self._origin = int(begins.min() if len(begins) else release.min())
        self.tick = _tick_for(
            np.concatenate((minutes, links.lag, begins - self._origin)),
            (self._clock.work_at(horizon) - self._origin) / most_ticks,
            leveller.problem.schedule.calendar.minutes_per_day,
        )
        self.duration = minutes // self.tick
        # A finish is the sum of two rounded numbers, and so can lie a tick before its own rounding.
        is_rounded = np.bincount(rows.node, minutes % self.tick) > 0
        lag = links.lag // self.tick - (links.target % 2) * is_rounded[links.target // 2]
        self.links = links._replace(lag=lag)
        # P6 moves such work after all else is dated. It is outlined where it was before, and so takes no resource.
        self.takes_resources = (minutes > 0) & (network.nodes.late[rows.node] != TO_SUCCESSORS)
        self.shortest, self.longest = (self.by_node(pick, self.duration) for pick in (np.minimum, np.maximum))
        self.first_start = self.earliest_starts((release - self._origin) // self.tick, self.shortest)
        self.tail = self.tails(self.shortest)
        self._due = self._latest_finishes(self._due_ticks(leveller), self.shortest)
        # Leaving a node out only drops rules. These lie in the past, or could end after any deadline.
        self.is_kept = (self.first_start >= 0) & (self.tail >= 0)

    def tick_at(self, instants: Any) -> Any:
        return (self._clock.work_at(instants) - self._origin) // self.tick

    def first_instants(self, ticks: Ints) -> Ints:
        """Give the first instant that is rounded to each tick."""
        return self._clock.finish_at(self._origin + ticks * self.tick)

    def last_minutes(self, ticks: Ints) -> Ints:
        """Give the instant at which each tick's last working minute begins."""
        return self.first_instants(ticks + 1) - 1

    def last_finishes(self, deadline: int) -> Ints:
        """Give each node's last finish in a plan that ends in the tick `deadline`."""
        return np.minimum(deadline - self.tail, self._due)

    def by_node(self, pick: np.ufunc, values: np.ndarray) -> np.ndarray:
        """Reduce the values of the rows that each node can have."""
        edges = np.column_stack((self.first_row, self.end_row)).ravel()
        return pick.reduceat(np.append(values, 0), edges)[::2]

    def earliest_starts(self, release: Ints, lengths: Ints) -> Ints:
        """Give the least starts that the links allow, if no node is shorter than its entry in `lengths`."""
        (source, target, lag), start = self.links, release.tolist()
        steps = lag + source % 2 * lengths[source // 2] - target % 2 * self.longest[target // 2]
        for before, after, step in np.column_stack((source // 2, target // 2, steps)).tolist():
            start[after] = max(start[after], start[before] + step)
        return np.array(start, dtype=np.int64)

    def tails(self, lengths: Ints) -> Ints:
        """Give the least ticks from each node's finish to the measured finish, likewise. They can be below zero."""
        return -self._latest_finishes(np.where(measured_nodes(self._network), 0, FAR), lengths)

    def _latest_finishes(self, due: Ints, lengths: Ints) -> Ints:
        source, target, lag = self.links
        steps = lag + (1 - target % 2) * lengths[target // 2] - (1 - source % 2) * self.longest[source // 2]
        finish = due.tolist()
        for before, after, step in np.column_stack((source // 2, target // 2, steps))[::-1].tolist():
            finish[before] = min(finish[before], finish[after] - step)
        return np.array(finish, dtype=np.int64)

    def _find_least_minutes(self, calendar: int, minutes: int) -> int:
        """Give the least that the clock advances while so many minutes, or a lead, pass on a calendar.

        That advance is linear between the places at which either end meets an edge of either calendar.
        """
        if calendar == self._calendar or not minutes:
            return minutes
        table = self._network.time
        own = WorkClock(table, calendar)
        edges = own.work_at(np.append(edges_of(table, calendar), edges_of(table, self._calendar)))
        starts = np.append(edges, edges - minutes)
        ends = self._clock.work_at(own.finish_at(starts + minutes))
        return int((ends - self._clock.work_at(own.start_at(starts))).min())

    def _sure_links(self, leeway: Leeway, is_plain: Flags, is_elsewhere: Flags) -> Precedences:
        """Give the links that every plan keeps, each with the least lag of any of its variants, in minutes."""
        nodes, links = self._network.nodes, self._network.links
        before, after = links.predecessor, links.successor
        rolls_up = nodes.kind[after] == ROLL_UP
        from_start, to_finish = links.from_start & ~rolls_up, links.to_finish & ~rolls_up
        holds = leeway.is_sure & pushed_nodes(self._network)[after] & ~(to_finish & is_elsewhere[after])
        holds &= ~from_start | (is_plain & (nodes.actual_start == FAR))[before]
        whole = np.where(links.share < 0, leeway.longest[before], leeway.shortest[before])
        shares = np.floor(links.share * (whole + nodes.percent_offset[before])).astype(np.int64)
        lags = np.where(rolls_up, 0, np.where(links.share == 0, links.lag, shares))
        lags = np.array(
            list(map(self._least_minutes, links.calendar.tolist(), lags.tolist())), dtype=np.int64
        )
        source, target = 2 * before + ~from_start, 2 * after + to_finish
        is_first = np.append(True, leeway.is_last[:-1])[: len(lags)]
        first, group = np.flatnonzero(is_first), np.cumsum(is_first) - 1
        holds = (holds | rolls_up) & (source == source[first][group]) & (target == target[first][group])
        kept = np.logical_and.reduceat(holds, first)
        return Precedences(source[first][kept], target[first][kept], np.minimum.reduceat(lags, first)[kept])

    def _due_ticks(self, leveller: Leveller) -> Ints:
        """Give the last finish that each node's guards and required milestones allow."""
        nodes, guards, table = self._network.nodes, self._network.guards, self._network.time
        due, is_plain = np.full(len(nodes.kind), FAR), plain_nodes(self._network)
        for kind, node, allowed, calendar in np.transpose(guards).tolist():
            if kind == FINISH_DUE or (kind == START_DUE and is_plain[node]):
                own, date = (
                    WorkClock(table, calendar),
                    (nodes.due_start, nodes.due_finish)[kind == FINISH_DUE],
                )
                last = self.tick_at(own.start_at(own.work_at(date[node]) + allowed))
                due[node] = min(due[node], last + (kind == START_DUE) * self.longest[node])
        if measures := leveller.scheduler.measures:
            terms = measures.milestones
            required = terms.is_required & (terms.node != NONE)
            np.minimum.at(due, terms.node[required], self.tick_at(terms.deadline[required]))
        return due


def _tick_for(lengths: Ints, least: float, day: int) -> int:
    """Give the longest tick that divides all lengths. If that is below `least`, give a round one that is not."""
    exact = int(np.gcd.reduce(lengths)) or day
    if exact >= least:
        return exact
    return next((round(each * day) for each in _TICKS_IN_DAYS if each * day >= least), int(least))
