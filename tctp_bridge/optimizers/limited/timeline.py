"""Dates as CP-SAT variables: ticks on the working clock of a calendar.

On one calendar all is linear. With several, or with levelling delays, tables lead from clock to clock.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python.cp_model import CpModel, Domain

from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.optimizers.engine.clocks import Clock
from tctp_bridge.scheduling.levelling.judge import LevellingJudge
from tctp_bridge.scheduling.levelling.loads import nodes_by_row
from tctp_bridge.scheduling.network import CLOCK_CALENDAR, PROJECT_CALENDAR, ROLL_UP, Ints
from tctp_bridge.scheduling.passes import forward_pass
from tctp_bridge.scheduling.worktime import FAR


class BeyondModelError(Exception):
    """The schedule is too large or too irregular for the model. The message completes "because ..."."""


class Moment(NamedTuple):
    ticks: Any  # a number or a linear expression
    low: int
    high: int
    calendar: int
    closing: bool  # Friday evening rather than Monday morning, which show the same ticks


class Grid:
    """The longest tick that loses no plan: every duration, lag and date is a whole number of them."""

    def __init__(self, judge: LevellingJudge) -> None:
        network = self._network = judge.network
        nodes, links, options = network.nodes, network.links, network.options
        self.clocks = [Clock(network.time, number) for number in range(len(network.time.period_by_time))]
        activities = judge.problem.schedule.activities
        ahead = np.array([not activities[position].finished for position in nodes.activity], dtype=np.bool_)
        ahead &= nodes.kind != ROLL_UP
        self._node = nodes_by_row(network)
        self._durations = np.append(options.duration, nodes.duration)
        self._calendars = np.append(options.calendar, nodes.calendar)
        self._lags = [self.lags_of(link) for link in range(len(links.lag))]
        lagged = links.calendar[(links.lag != 0) | (links.share != 0)]
        calendars = np.unique(np.concatenate((nodes.calendar[ahead], options.calendar, lagged)))
        self.linear = len(calendars) <= 1 and not nodes.delay.any()
        self.ruler = int(calendars.max(initial=PROJECT_CALENDAR)) if self.linear else CLOCK_CALENDAR
        times = judge.times_of(judge.problem.current)
        forward_pass(network, times, False)
        begins = int(times.start[ahead].min()) if ahead.any() else network.start
        fixed = np.concatenate(
            (nodes.earliest_start, nodes.earliest_finish, nodes.latest_start, nodes.latest_finish, nodes.fixed_finish)
        )
        dates = np.concatenate((fixed[(fixed >= begins) & (fixed != FAR)], times.start[ahead], [begins]))
        self._last_date = int(max(dates.max(), times.finish.max(initial=begins)))
        steps = [self._durations, nodes.delay, *self._lags]
        if self.linear:
            steps.append(self.clocks[self.ruler].work_at(dates) - self.clocks[self.ruler].work_at(begins))
        else:
            edges = [edge for each in calendars for edge in (self.clocks[each].opens[1:], self.clocks[each].closes[:-1])]
            steps += [dates, *edges, np.array([MINUTES_PER_DAY])]
        self.tick = int(np.gcd.reduce(np.concatenate(steps))) or 1
        self._origins = [int(clock.work_at(begins)) for clock in self.clocks]

    def lags_of(self, link: int) -> Ints:
        """One lag, or for a percent lag one for each row of the predecessor."""
        links = self._network.links
        if not links.share[link]:
            return links.lag[link : link + 1]
        before = links.predecessor[link]
        whole = self._durations[self._node == before] + self._network.nodes.percent_offset[before]
        return np.rint(links.share[link] * whole).astype(np.int64)

    def ticks_at(self, calendar: int, instant: Any) -> Any:
        """Rounded down, which can only admit more plans."""
        return (self.clocks[calendar].work_at(instant) - self._origins[calendar]) // self.tick

    def instant_at(self, calendar: int, ticks: Any, closing: bool) -> Any:
        clock, work = self.clocks[calendar], self._origins[calendar] + ticks * self.tick
        return clock.finish_at(work) if closing else clock.start_at(work)

    def last_tick(self, calendar: int, instant: int, closing: bool) -> int:
        """The most ticks that do not lie after an instant."""
        clock = self.clocks[calendar]
        work = clock.work_at(instant) if closing else clock.work_at(instant + 1) - 1
        return int(work - self._origins[calendar]) // self.tick

    def horizon(self) -> int:
        """An instant by which a plan without needless waits has ended, even with all its work in series."""
        links, nodes = self._network.links, self._network.nodes

        @cache
        def span(calendar: int, minutes: int) -> int:
            if self.linear:
                return minutes
            clock = self.clocks[calendar]
            closes = clock.closes[:-1]
            return int((clock.start_at(clock.work_at(closes) + minutes) - closes).max())

        longest = np.zeros(len(nodes.kind), dtype=np.int64)
        np.maximum.at(longest, self._node, list(map(span, self._calendars.tolist(), self._durations.tolist())))
        waits = np.zeros_like(longest)
        for link, lags in enumerate(self._lags):
            if (lag := int(lags.max())) > 0:
                waits[links.successor[link]] = max(waits[links.successor[link]], span(links.calendar[link], lag))
        delays = sum(int(nodes.delay[node]) + span(nodes.calendar[node], 0) for node in np.flatnonzero(nodes.delay))
        clock = self.clocks[self.ruler]
        return int(clock.start_at(clock.work_at(self._last_date) + longest.sum() + waits.sum() + delays))


class Timeline:
    """Arithmetic on moments within one model."""

    def __init__(self, grid: Grid, model: CpModel, most_entries: int) -> None:
        self.grid, self.model = grid, model
        self._entries_left = most_entries
        self._converted: dict[tuple[int, int], tuple[Moment, Moment]] = {}

    def fixed(self, instant: int, calendar: int | None = None) -> Moment:
        calendar = self.grid.ruler if calendar is None else calendar
        ticks = int(self.grid.ticks_at(calendar, instant))
        return Moment(ticks, ticks, ticks, calendar, True)

    def variable(self, low: int, high: int, calendar: int, closing: bool) -> Moment:
        if high < low:
            self.model.add_bool_or([])  # no plan
        ticks = self.model.new_int_var(low, high, "") if low < high else low
        return Moment(ticks, low, max(low, high), calendar, closing)

    def extreme(self, pick: Callable[..., int], moments: list[Moment]) -> Moment:
        """The `max` or `min` of moments on one clock."""
        if len(moments) == 1:
            return moments[0]
        low, high = pick(each.low for each in moments), pick(each.high for each in moments)
        result = self.variable(low, high, moments[0].calendar, any(each.closing for each in moments))
        if low < high:
            equate = self.model.add_max_equality if pick is max else self.model.add_min_equality
            equate(result.ticks, [each.ticks for each in moments])
        return result

    def on(self, moment: Moment, calendar: int) -> Moment:
        """The same moment by another calendar's clock."""
        if moment.calendar == calendar:
            return moment
        key = id(moment), calendar
        if key not in self._converted:  # the moment is kept too, so that its id stays its own
            self._converted[key] = moment, self.mapped(moment, lambda instants: instants, calendar)
        return self._converted[key][1]

    def mapped(self, moment: Moment, change: Callable[[Ints], Ints], calendar: int) -> Moment:
        """The moment after a change to its instant that keeps the order of instants."""
        self._entries_left -= moment.high - moment.low
        if self._entries_left < 0:
            raise BeyondModelError("its calendars or levelling delays make the model too large")
        instants = self.grid.instant_at(moment.calendar, np.arange(moment.low, moment.high + 1), moment.closing)
        table = self.grid.ticks_at(calendar, change(instants)).tolist()
        if table[0] == table[-1]:
            return Moment(table[0], table[0], table[0], calendar, True)
        index = self.model.new_int_var(0, len(table) - 1, "")
        ticks = self.model.new_int_var_from_domain(Domain.from_values(table), "")
        self.model.add(index == moment.ticks - moment.low)
        self.model.add_element(index, table, ticks)
        return Moment(ticks, table[0], table[-1], calendar, True)

    def lagged(self, moment: Moment, calendar: int, minutes: int) -> Moment:
        if not minutes:
            return moment
        base, ticks = self.on(moment, calendar), minutes // self.grid.tick
        return Moment(base.ticks + ticks, base.low + ticks, base.high + ticks, calendar, minutes > 0)

    def no_later(self, moment: Moment, instant: int) -> None:
        self.model.add(moment.ticks <= self.grid.last_tick(moment.calendar, instant, moment.closing))
