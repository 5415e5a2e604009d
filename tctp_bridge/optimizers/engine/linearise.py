"""A real schedule as a linear model, in the working time of the calendar that most choices are made on.

The bounding model is a relaxation: the early dates of every plan that the judge accepts satisfy it. With one
calendar it is exact, but for moves to as late as possible and links that progress overrides. The guiding model
takes work on other calendars at its usual length instead of its least, and bounds nothing.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from tctp_bridge.optimizers.engine.clocks import Ruler
from tctp_bridge.optimizers.engine.draft import Draft
from tctp_bridge.optimizers.engine.graph import SINK, SOURCE, Link
from tctp_bridge.optimizers.engine.linear import LinearModel, Tie
from tctp_bridge.optimizers.engine.menu import Ints, menu_of
from tctp_bridge.optimizers.engine.ranges import Extreme, date_ranges, modes_by_node
from tctp_bridge.scheduling.network import (
    CLOCK_CALENDAR,
    EARLY,
    FINISH_DUE,
    LINK_KEPT,
    PROJECT_CALENDAR,
    PROJECT_DUE,
    ROLL_UP,
    START_DUE,
    START_FLOOR,
    TO_FINISH,
    WORK,
    Network,
)
from tctp_bridge.scheduling.worktime import FAR


@dataclass(frozen=True, eq=False)
class Linearised:
    model: LinearModel
    ruler: Ruler
    origin: int  # the ruler's reading at the source
    tick: int  # minutes
    bent: bool  # whether another calendar made some length inexact

    def last_instant(self, ticks: Ints) -> Ints:
        """The latest finish that the model counts as no more than these ticks."""
        return self.ruler.clock.start_at(np.minimum(self.origin + ticks * self.tick, FAR))

    def ticks_to(self, instants: Ints) -> Ints:
        return -((self.origin - self.ruler.clock.work_at(instants)) // self.tick)


def bounding_model(network: Network) -> Linearised:
    return _Translation(network, guiding=False).finish()


def guiding_model(network: Network) -> Linearised:
    return _Translation(network, guiding=True).finish()


def _start(node: int) -> int:
    return 2 * node + 2


def _finish(node: int) -> int:
    return 2 * node + 3


def _as_lists(arrays: Any) -> Any:
    return type(arrays)(*(column.tolist() for column in arrays))


class _Translation:
    def __init__(self, network: Network, *, guiding: bool) -> None:
        self.network, self.guiding, self.bent = network, guiding, False
        self.arrays = modes_by_node(network)
        ends = date_ranges(network, self.arrays)
        movable = np.repeat(ends[0].times.finish < ends[1].times.finish, np.diff(self.arrays.first))
        self.ruler = Ruler(
            network.time, int(np.bincount(self.arrays.calendar[movable], minlength=1).argmax())
        )
        self.origin = int(self.ruler.clock.work_at(network.start))
        self.nodes, self.links, self.modes = map(_as_lists, (network.nodes, network.links, self.arrays))
        self.instants = [self._by_event(end).tolist() for end in ends]  # soonest and latest
        self.link_dates = [end.link_date.tolist() for end in ends]
        self.link_times = [self.time_of(end.link_date).tolist() for end in ends]
        self.lags = [end.lag.tolist() for end in ends]
        self.draft = Draft(*(self.time_of(np.array(instants)).tolist() for instants in self.instants))
        self.allowed = {
            (kind, subject): most for kind, subject, most in zip(*_as_lists(network.guards), strict=True)
        }
        self.span_of: dict[int, int] = {}
        self.postponed: set[int] = set()  # nodes that end up later than their early dates

    def _by_event(self, end: Extreme) -> Ints:
        network, times = self.network, end.times
        project = times.finish[network.nodes.counts].max(initial=network.start)
        measured = project if network.target < 0 else times.finish[network.target]
        return np.concatenate(
            ([network.start, measured], np.column_stack((times.start, times.finish)).ravel())
        )

    def time_of(self, instant: Any) -> Any:
        return self.ruler.clock.work_at(instant) - self.origin

    def finish(self) -> Linearised:
        for node, kind in enumerate(self.nodes.kind):
            if kind == ROLL_UP:
                self.add_roll_up(node)
            else:
                self.add_activity(node)
            self.add_due_dates(node)
            if self.nodes.counts[node] if self.network.target < 0 else node == self.network.target:
                self.draft.link(_finish(node), SINK, 0)
        self.draft.floor(SINK)
        if self.guiding:
            self.draft.loosen_caps()
        model, tick = self.draft.model()
        return Linearised(model, self.ruler, self.origin, tick, self.bent)

    def length(self, calendar: int, minutes: int, first: int, last: int) -> int:
        """Ruler time for `minutes` on `calendar`, counted from an instant between `first` and `last`."""
        if calendar == self.ruler.calendar:
            return minutes
        self.bent |= first < last
        measure = self.ruler.typical_span if self.guiding else self.ruler.least_span
        return measure(calendar, minutes, first, last)

    def window(self, event: int) -> tuple[int, int]:
        return self.instants[0][event], self.instants[1][event]

    def own_modes(self, node: int) -> slice:
        return slice(self.modes.first[node], self.modes.first[node + 1])

    def incoming(self, node: int) -> range:
        return range(self.links.first_in[node], self.links.first_in[node + 1])

    def is_capped(self, node: int) -> bool:
        return self.nodes.latest_start[node] != FAR or self.nodes.latest_finish[node] != FAR

    def add_activity(self, node: int) -> None:
        nodes, links, draft = self.nodes, self.links, self.draft
        pushers = (links.predecessor[link] for link in self.incoming(node) if links.drives[link])
        if nodes.late[node] != EARLY or not self.postponed.isdisjoint(pushers):
            self.postponed.add(node)
        for link in self.incoming(node):
            if not links.to_finish[link]:
                self.add_link(link, _start(node))
            elif nodes.fixed_finish[node] != FAR and links.drives[link] and not self.is_capped(node):
                self.add_push_through(link, node)
        if (START_FLOOR, node) in self.allowed:
            floor, allowed = nodes.earliest_start[node], self.allowed[START_FLOOR, node]
            slip = self.length(nodes.calendar[node], -allowed, floor, floor)
            draft.link(SOURCE, _start(node), int(self.time_of(floor)) + slip)
        draft.floor(_start(node))
        self.add_duration(node)
        for link in self.incoming(node):
            if links.to_finish[link]:
                self.add_link(link, _finish(node))
        draft.floor(_finish(node))
        guarded = any((LINK_KEPT, link) in self.allowed for link in self.incoming(node))
        if guarded or (nodes.kind[node] == WORK and self.is_capped(node)):
            for event in (_start(node), _finish(node)):
                draft.cap(event, draft.latest[event])

    def add_duration(self, node: int) -> None:
        nodes, draft, own = self.nodes, self.draft, self.own_modes(node)
        start, finish, durations = _start(node), _finish(node), self.modes.duration[own]
        lengths = [
            self.length(calendar, minutes, *self.window(start)) if minutes else 0
            for calendar, minutes in zip(self.modes.calendar[own], durations, strict=True)
        ]
        linear = self.guiding or all(calendar == self.ruler.calendar for calendar in self.modes.calendar[own])
        held = [nodes.fixed_finish[node] != FAR and minutes == nodes.duration[node] for minutes in durations]
        if any(held):
            fixed = int(self.time_of(nodes.fixed_finish[node]))
            lengths = np.where(held, max(fixed - draft.latest[start], 0), lengths).tolist()
        menu = menu_of(self.modes.choice[node], np.array(lengths), self.arrays.cost[own])
        self.span_of[node] = draft.span(start, finish, menu, can_be_rigid=linear and not any(held))
        if any(held) and draft.soonest[start] < draft.latest[start]:
            draft.ties.append(
                Tie(SOURCE, finish, self.span_of[node], np.where(held, fixed, draft.soonest[finish]))
            )

    def origin_of(self, link: int) -> tuple[int, int]:
        """The event that a link counts from, and the time that it adds. A date that no plan moves is exact."""
        if self.link_times[0][link] == self.link_times[1][link]:
            return SOURCE, self.link_times[0][link]
        node = self.links.predecessor[link]
        if self.links.from_start[link] and self.nodes.actual_start[node] != FAR:
            return SOURCE, self.link_times[0][link]
        event = _start(node) if self.links.from_start[link] else _finish(node)
        least, most = self.lags[0][link], self.lags[1][link]
        if self.guiding or least == most:
            return event, self.lag_length(link, (least + most) // 2, event)
        return event, min(self.lag_length(link, lag, event) for lag in (least, min(most, max(least, 0))))

    def lag_length(self, link: int, lag: int, event: int) -> int:
        return self.length(self.links.calendar[link], lag, *self.window(event)) if lag else 0

    def add_link(self, link: int, head: int) -> None:
        nodes, links, node = self.nodes, self.links, self.links.successor[link]
        dates = self.link_dates[0][link], self.link_dates[1][link]
        allowed = self.allowed.get((LINK_KEPT, link))
        actual = nodes.actual_start[node] if head == _start(node) else FAR
        if allowed is None or (links.drives[link] and not self.is_capped(node) and head == _start(node)):
            self.add_gap(link, head, self.drive_length(link, head))
        if allowed is None:
            return
        slip = self.length(nodes.calendar[node], -allowed, *dates)
        if actual != FAR:
            self.add_gap(link, SOURCE, slip - int(self.time_of(actual)))
        elif node not in self.postponed or (links.drives[link] and nodes.fixed_finish[node] == FAR):
            self.add_gap(link, head, slip)
        if allowed and links.drives[link] and self.is_capped(node) and nodes.fixed_finish[node] == FAR:
            self.add_link_or_cap(link, head)

    def drive_length(self, link: int, head: int) -> int:
        """What lies between a link's date and the end that it drives: a levelling delay, or a step back to work."""
        node, dates = self.links.successor[link], (self.link_dates[0][link], self.link_dates[1][link])
        own = self.own_modes(node)
        snaps_back = self.nodes.snap[node] == TO_FINISH and min(self.modes.duration[own]) == 0
        if snaps_back or (head == _finish(node) and max(self.modes.duration[own]) > 0):
            return min(self.length(calendar, 0, *dates) for calendar in set(self.modes.calendar[own]))
        self.bent |= dates[0] < dates[1] and self.nodes.calendar[node] != self.ruler.calendar
        delay = self.nodes.delay[node]
        return self.length(CLOCK_CALENDAR, delay, *dates) if delay else 0

    def add_gap(self, link: int, head: int, beyond: int) -> None:
        """The head lies at least `beyond` after the link's date."""
        tail, length = self.origin_of(link)
        self.draft.link(tail, head, length + beyond)
        before, share = self.links.predecessor[link], self.links.share[link]
        if share and tail != SOURCE and before in self.span_of and not self.guiding:
            bases = [
                minutes + self.nodes.percent_offset[before]
                for minutes in self.modes.duration[self.own_modes(before)]
            ]
            lengths = np.array([self.lag_length(link, round(share * base), tail) + beyond for base in bases])
            self.draft.ties.append(Tie(tail, head, self.span_of[before], lengths))

    def add_push_through(self, link: int, node: int) -> None:
        """A link to a finish that is held at a date still pushes the start, by the activity's duration."""
        own, dates = self.own_modes(node), (self.link_dates[0][link], self.link_dates[1][link])
        pairs = zip(self.modes.calendar[own], self.modes.duration[own], strict=True)
        self.add_gap(
            link, _start(node), min(self.length(calendar, -minutes, *dates) for calendar, minutes in pairs)
        )

    def add_link_or_cap(self, link: int, head: int) -> None:
        """A link that the current plan breaks may be broken again, but only by an activity that sits at its cap."""
        nodes, node = self.nodes, self.links.successor[link]
        if set(self.modes.calendar[self.own_modes(node)]) == {self.ruler.calendar}:
            tail, length = self.origin_of(link)
            caps = (_start(node), nodes.latest_start[node]), (_finish(node), nodes.latest_finish[node])
            held = [Link(SOURCE, event, int(self.time_of(cap))) for event, cap in caps if cap != FAR]
            self.draft.either([Link(tail, head, length), *held])

    def add_roll_up(self, node: int) -> None:
        draft = self.draft
        children = [self.links.predecessor[link] for link in self.incoming(node)]
        starts = [
            Link(_start(child), _start(node), 0)
            if self.nodes.actual_start[child] == FAR
            else Link(SOURCE, _start(node), int(self.time_of(self.nodes.actual_start[child])))
            for child in self.first_among(children)
        ]
        starts = [
            link for link in starts if draft.soonest[link.tail] + link.length <= draft.latest[link.head]
        ]
        if self.guiding:
            starts = [
                min(
                    starts,
                    key=lambda link: draft.soonest[link.tail] + draft.latest[link.tail] + 2 * link.length,
                )
            ]
        draft.either(starts)
        draft.floor(_start(node))
        for child in children:
            draft.link(_finish(child), _finish(node), 0)
        draft.floor(_finish(node))

    def first_among(self, children: list[int]) -> list[int]:
        """Those that do not always start after another of them."""
        links, nodes, family = self.links, self.nodes, set(children)

        def follows(link: int) -> bool:
            before = links.predecessor[link]
            plain = links.drives[link] and not links.to_finish[link] and self.lags[0][link] >= 0
            return plain and before in family and nodes.actual_start[before] == FAR

        def is_free(child: int) -> bool:
            return not self.is_capped(child) and nodes.actual_start[child] == FAR

        return [
            child for child in children if not (is_free(child) and any(map(follows, self.incoming(child))))
        ]

    def add_due_dates(self, node: int) -> None:
        nodes = self.nodes
        limits = [
            (_start(node), nodes.calendar[node], nodes.due_start[node], (START_DUE, node)),
            (_finish(node), nodes.calendar[node], nodes.due_finish[node], (FINISH_DUE, node)),
        ]
        if nodes.counts[node]:
            limits.append((_finish(node), PROJECT_CALENDAR, self.network.must_finish, (PROJECT_DUE, 0)))
        for event, calendar, due, guard in limits:
            if guard in self.allowed and self.instants[1][event] > due:
                clock = self.ruler.clocks[calendar]
                last = clock.start_at(clock.work_at(due) + self.allowed[guard])
                self.draft.link(event, SOURCE, -int(self.time_of(last)))
