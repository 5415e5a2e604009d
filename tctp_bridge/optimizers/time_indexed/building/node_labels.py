"""Turns a network's nodes into variables and its links into factors, in one pass from first to last.

The result is a relaxation: the early dates of every plan that the evaluator accepts belong to labels that all factors
allow. Where there are too many dates, a label stands for several and has the earliest of them, so the model never makes
a plan later than it is.
"""

from collections import defaultdict
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.problem import AS_IT_CAME
from tctp_bridge.optimizers.time_indexed.building.placements import (
    NodeDates,
    chain_of,
    fill_labels,
    fill_tolerated,
    hold_at_floor,
    link_dates,
    place_by_links,
)
from tctp_bridge.optimizers.time_indexed.building.positions import FactorCase, FactorGraphBuilder
from tctp_bridge.optimizers.time_indexed.building.summary_starts import add_summary_start, start_range
from tctp_bridge.optimizers.time_indexed.factor_graph import (
    FINISH,
    NO_VARIABLE,
    NOT_THIS_CASE,
    START,
    Ranks,
)
from tctp_bridge.scheduling.clock import WorkClock
from tctp_bridge.scheduling.measures.arrays import NONE, Measures
from tctp_bridge.scheduling.mode_rows import mode_rows, row_ranges
from tctp_bridge.scheduling.network import EARLY, LINK_KEPT, ROLL_UP, TO_LATE_DATES, Network, new_times
from tctp_bridge.scheduling.worktime import FAR

_ALL_LABELS = 6_000_000
_GENEROSITY = 3  # more would leave the last nodes too few, which loosens every bound
_LEAST_LABELS = 8


class _Arrival(NamedTuple):
    """The dates that one link of the network can give its successor."""

    link: int
    pick: int
    dates: Ints  # rising
    ranks: Ranks  # by the predecessor's label: a place in `dates`
    latest: int
    is_exact: bool


class _Inlet(NamedTuple):
    """One link of the schedule into one node, with all its variants."""

    tail: NodeDates
    choice: int
    arrivals: list[_Arrival]
    dropping: list[int]  # the picks that drop it


class _LinkDates(NamedTuple):
    """The dates that a node's links can give it on one calendar, in rows.

    The first row is for no link, and the rows from `first_latest` on have each link's latest date.
    """

    links: Ints
    dates: Ints
    rows: dict[int, slice]  # by link
    first_latest: int
    first_variant: Ints  # this and the next are for `hold_at_floor`
    soonest_row: Ints


class _ModeLabels(NamedTuple):
    chain: Ints
    needs: dict[int, Ints]  # by link: the first label that each of its dates allows
    top: tuple[int, int]  # the latest start and finish
    is_whole: bool  # whether every possible pair of dates has a label of its own


class NodeLabels:
    def __init__(
        self, network: Network, measures: Measures, builder: FactorGraphBuilder, most_labels: int
    ) -> None:
        """Start with no nodes. A mode gets at most `most_labels` labels, and fewer where memory would not last."""
        # Work that moves to its late dates sheds its levelling delay, so it can end up sooner than its early dates.
        delays = np.where(network.nodes.late == TO_LATE_DATES, 0, network.nodes.delay)
        self.network = network._replace(nodes=network.nodes._replace(delay=delays))
        self.nodes: list[NodeDates] = []
        self.variable_of: dict[int, int] = {}  # by choice
        self.postponed: set[int] = set()  # nodes that can end up later than their early dates
        self._measures, self._builder, self._most = measures, builder, most_labels
        self._times, self._rows, self._ranges = new_times(network), mode_rows(network), row_ranges(network)
        self._choice_of = {node: choice for choice, node in enumerate(network.options.node.tolist())}
        self._variant_of = {link: at for at, link in enumerate(measures.variants.link.tolist())}
        self._labels_left, self._modes_left = _ALL_LABELS, int((self._ranges[1] - self._ranges[0]).sum())
        self._summary_starts: dict[int, NodeDates] = {}
        self._clocks: dict[int, WorkClock] = {}
        guards = network.guards
        self._guard_of = {int(guards.subject[at]): int(at) for at in np.flatnonzero(guards.kind == LINK_KEPT)}

    def clock(self, calendar: int) -> WorkClock:
        if calendar not in self._clocks:
            self._clocks[calendar] = WorkClock(self.network.time, calendar)
        return self._clocks[calendar]

    def option_variable(self, choice: int) -> int:
        """Give the variable that chooses among a link's options, and add it the first time."""
        if choice not in self.variable_of:
            costs = self._measures.option_cost[slice(*self._measures.rows.first_option[choice : choice + 2])]
            self.variable_of[choice] = self._builder.add_variable([1] * len(costs), costs, choice)
        return self.variable_of[choice]

    def last_allowed(self, guard: int, limits: Any) -> Any:
        """Give the last instant that overruns each limit by no more than the guard allows."""
        clock = self.clock(self.network.guards.calendar[guard])
        return clock.start_at(clock.work_at(limits) + self.network.guards.allowed[guard])

    def add_node(self, node: int) -> None:
        nodes, links = self.network.nodes, self.network.links
        inlets, rows = self._inlets(node), slice(self._ranges[0][node], self._ranges[1][node])
        arrivals = [arrival for inlet in inlets for arrival in inlet.arrivals]
        drivers = [each.link for each in arrivals if links.drives[each.link]]
        if nodes.late[node] != EARLY or not self.postponed.isdisjoint(links.predecessor[drivers].tolist()):
            self.postponed.add(node)
        durations, calendars = self._rows.duration[rows], self._rows.calendar[rows]
        given = {each: self._link_dates(node, inlets, each) for each in set(calendars.tolist())}
        modes = [
            self._mode(node, given[calendar], duration, calendar)
            for duration, calendar in zip(durations.tolist(), calendars.tolist(), strict=True)
        ]
        chains, needs, tops, whole = zip(*modes, strict=True)
        is_exact = all(whole) and all(each.is_exact for each in arrivals if links.drives[each.link])
        soonest, sizes = np.concatenate(chains), list(map(len, chains))
        latest = (
            soonest
            if is_exact
            else np.vstack([self._latest(*each) for each in zip(chains, tops, calendars, strict=True)])
        )
        if nodes.kind[node] == ROLL_UP:
            latest = np.column_stack(
                (np.full(len(latest), start_range(self.network, self.nodes, node)[1]), latest[:, FINISH])
            )
        options = [
            NO_VARIABLE if each.choice == NONE else self.option_variable(each.choice) for each in inlets
        ]
        choice = self._choice_of.get(node, -1)
        variable = self._builder.add_variable(sizes, self._rows.cost[rows], choice)
        if choice >= 0:
            self.variable_of[choice] = variable
        own = NodeDates(
            variable, sizes, durations.repeat(sizes), calendars.repeat(sizes), soonest, latest, is_exact
        )
        self.nodes.append(own)
        self._labels_left, self._modes_left = self._labels_left - sum(sizes), self._modes_left - len(sizes)
        for inlet, option in zip(inlets, options, strict=True):
            tail = inlet.tail
            cases = [
                FactorCase(
                    each.ranks,
                    self._tolerated(node, each, [need.get(each.link) for need in needs]),
                    each.pick,
                )
                for each in inlet.arrivals
            ]
            anywhere = [np.zeros(len(each.calendar), dtype=np.int32) for each in (tail, own)]
            cases += [FactorCase(anywhere[0], anywhere[1], pick) for pick in inlet.dropping]
            link = inlet.arrivals[0].link
            ends = START if links.from_start[link] else FINISH, FINISH if links.to_finish[link] else START
            self._builder.add_factor(tail.variable, variable, cases, option, ends)

    def _inlets(self, node: int) -> list[_Inlet]:
        links, variants = self.network.links, self._measures.variants
        groups = defaultdict(list)
        for link in range(links.first_in[node], links.first_in[node + 1]):
            if links.drives[link] or link in self._guard_of:
                at = self._variant_of.get(link)
                if at is None or self._can_be_in_force(link, at):
                    groups[-1 - link if at is None else variants.original[at]].append(link)
        inlets = []
        for group in groups.values():
            at = self._variant_of.get(group[0])
            choice, arrivals = (
                NONE if at is None else int(variants.choice[at]),
                list(map(self._arrival, group)),
            )
            count = (
                1
                if choice == NONE
                else int(np.diff(self._measures.rows.first_option[choice : choice + 2])[0])
            )
            dropping = sorted(set(range(count)) - {each.pick for each in arrivals})
            inlets.append(_Inlet(self._tail_of(group[0]), choice, arrivals, dropping))
        return inlets

    def _can_be_in_force(self, link: int, variant: int) -> bool:
        """Tell whether any plan has a variant. Objections can leave some that only the current plan has."""
        variants = self._measures.variants
        if variants.pick[variant] == AS_IT_CAME or (owner := variants.owner[variant]) == NONE:
            return bool(variants.pick[variant] != AS_IT_CAME)
        calendars = self._rows.calendar[self._ranges[0][owner] : self._ranges[1][owner]]
        return bool(self._is_for(link, owner, calendars).any())

    def _tail_of(self, link: int) -> NodeDates:
        network, node = self.network, int(self.network.links.predecessor[link])
        if (
            network.nodes.kind[node] != ROLL_UP
            or not network.links.from_start[link]
            or self._has_shares(node)
        ):
            return self.nodes[node]
        if node not in self._summary_starts:
            own = add_summary_start(network, self._measures, self._builder, self.nodes, node)
            self._summary_starts[node] = own or self.nodes[node]
        return self._summary_starts[node]

    def _has_shares(self, node: int) -> bool:
        links = self.network.links
        return bool(links.share[links.outgoing[slice(*links.first_out[node : node + 2])]].any())

    def _is_for(self, link: int, node: int, calendars: Ints) -> Ints:
        """Tell, for each of these calendars of the node, whether the link can be in force."""
        at, variants = self._variant_of.get(link), self._measures.variants
        if at is None or variants.owner[at] != node:
            return np.ones(np.shape(calendars), dtype=np.bool_)
        return (
            np.where(calendars >= self.network.first_new_calendar, calendars, NONE) == variants.calendar[at]
        )

    def _arrival(self, link: int) -> _Arrival:
        network, at = self.network, self._variant_of.get(link)
        node, share = network.links.predecessor[link], network.links.share[link]
        before = self._tail_of(link)
        durations, is_exact = [before.duration] * 2, before.is_exact
        if network.nodes.kind[node] == ROLL_UP and before is self.nodes[node]:
            clock = self.clock(network.nodes.calendar[node])
            longest = clock.work_at(before.latest[-1, FINISH]) - clock.work_at(before.soonest[0, START])
            durations = [
                np.full_like(before.duration, each) for each in ((0, longest) if share > 0 else (longest, 0))
            ]
            is_exact &= not (share or network.links.from_start[link])
        dates, latest = np.empty((2, len(before.duration)), dtype=np.int64)
        link_dates(network, self._times, link, before.soonest, durations[0], dates)
        if is_exact:
            latest = dates
        else:
            link_dates(network, self._times, link, before.latest, durations[1], latest)
        applies = self._is_for(link, node, before.calendar)
        rising = np.sort(
            dates[applies], kind="stable"
        )  # this merges the modes' runs, and is quicker than `unique`
        distinct = rising[np.append(True, rising[1:] != rising[:-1])]
        ranks = np.where(applies, distinct.searchsorted(dates), NOT_THIS_CASE).astype(np.int32)
        pick = 0 if at is None else int(self._measures.variants.pick[at])
        return _Arrival(link, pick, distinct, ranks, int(latest[applies].max()), is_exact)

    def _room(self) -> int:
        """Give the most labels that the next mode may have. It exceeds an even share, as most need far fewer."""
        share = self._labels_left // max(self._modes_left, 1)
        return min(self._most, max(_GENEROSITY * share, _LEAST_LABELS))

    def _link_dates(self, node: int, inlets: list[_Inlet], calendar: int) -> _LinkDates:
        def applies(link: int) -> bool:
            return link not in self._variant_of or bool(self._is_for(link, node, np.array(calendar)))

        arrivals = [each for inlet in inlets for each in inlet.arrivals if applies(each.link)]
        numbers, counts = [each.link for each in arrivals], [len(each.dates) for each in arrivals]
        ends = list(accumulate(counts, initial=1))
        rows = {link: slice(*own) for link, own in zip(numbers, pairwise(ends), strict=True)}
        soonest = [
            [rows[each.link].start for each in inlet.arrivals if each.link in rows]
            for inlet in inlets
            if not inlet.dropping
        ]
        return _LinkDates(
            np.array([-1, *numbers, *numbers]).repeat([1, *counts, *[1] * len(numbers)]),
            np.concatenate([[0], *(each.dates for each in arrivals), *([each.latest] for each in arrivals)]),
            rows,
            ends[-1],
            np.array(list(accumulate(map(len, soonest), initial=0))),
            np.array([row for own in soonest for row in own], dtype=np.int64),
        )

    def _mode(self, node: int, given: _LinkDates, duration: int, calendar: int) -> _ModeLabels:
        nodes, times = self.network.nodes, self._times
        times.duration[node], times.calendar[node] = duration, calendar
        if nodes.kind[node] == ROLL_UP:
            times.start[node] = start_range(self.network, self.nodes, node)[0]
        placed, is_whole = np.empty((len(given.dates), 2), dtype=np.int64), True
        top = place_by_links(self.network, times, node, given.links, given.dates, placed)
        if min(nodes.latest_start[node], nodes.latest_finish[node]) != FAR and duration:
            # At its cap, a link to its finish can make it end on the next morning, and a later one the evening before.
            clock = self.clock(calendar)
            evening = np.minimum(clock.finish_at(clock.work_at(placed[:, FINISH])), placed[:, FINISH])
            if self.network.links.to_finish[list(given.rows)].any() and (evening < placed[:, FINISH]).any():
                placed[:, FINISH], is_whole = evening, False
        held = placed[: given.first_latest]
        hold_at_floor(held, given.first_variant, given.soonest_row)
        (chain, has_all), labels = chain_of(held, self._room()), np.empty(len(held), dtype=np.int64)
        fill_labels(chain, held, labels)
        has_workloads = self.network.workloads.first[node] < self.network.workloads.first[node + 1]
        needs = {link: labels[own] for link, own in given.rows.items()}
        return _ModeLabels(chain, needs, top, is_whole and has_all and not has_workloads)

    def _latest(self, chain: Ints, top: tuple[int, int], calendar: int) -> Ints:
        """Give the latest dates that each label stands for.

        A label stands for the dates up to the next one, and a finish may show as late as the next morning.
        """
        latest, clock = np.vstack((chain[1:], np.maximum(top, chain[-1]))), self.clock(calendar)
        latest[:, FINISH] = clock.start_at(clock.work_at(latest[:, FINISH]))
        return latest

    def _tolerated(self, node: int, arrival: _Arrival, needs: list[Ints | None]) -> Ranks | Ints:
        """Give, for each label of the node, the rank of the last of the link's dates that it allows."""
        own, link = self.nodes[node], arrival.link
        ranks = np.full(len(own.calendar), NOT_THIS_CASE, dtype=np.int32)
        for need, (first, end) in zip(needs, pairwise(accumulate(own.sizes, initial=0)), strict=True):
            if need is not None:
                fill_tolerated(need, ranks[first:end])
        if link not in self._guard_of or node in self.postponed:
            return ranks
        limits, actual = own.latest[:, FINISH], self.network.nodes.actual_start[node]
        if not self.network.links.to_finish[link]:
            limits = own.latest[:, START] if actual == FAR else np.full_like(limits, actual)
        kept = arrival.dates.searchsorted(self.last_allowed(self._guard_of[link], limits), "right") - 1
        return np.minimum(ranks, kept)
