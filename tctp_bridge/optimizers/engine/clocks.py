"""Working clocks for whole arrays, and how long work on one calendar takes by the clock of another."""

from typing import Any

import numpy as np

from tctp_bridge.scheduling.network import Ints
from tctp_bridge.scheduling.worktime import WorkTime

_SAMPLES = 64  # starts that a typical span is averaged over


class Clock:
    """One calendar of a `WorkTime`. Its methods equal the functions of that module, for arrays too."""

    def __init__(self, table: WorkTime, calendar: int) -> None:
        edges = [*np.flatnonzero(table.opens == table.opens[0]), len(table.opens)]
        own = slice(edges[calendar], edges[calendar + 1])
        self.opens, self.closes, self._worked = table.opens[own], table.closes[own], table.worked[own]

    def work_at(self, instant: Any) -> Any:
        period = self.closes.searchsorted(instant, "right")
        return self._worked[period] + np.maximum(instant - self.opens[period], 0)

    def start_at(self, work: Any) -> Any:
        period = self._worked.searchsorted(work, "right") - 1
        return self.opens[period] + work - self._worked[period]

    def finish_at(self, work: Any) -> Any:
        return self.start_at(work - 1) + 1


class Ruler:
    """Measures everything by the working clock of one calendar, on which that calendar's work is linear."""

    def __init__(self, table: WorkTime, calendar: int) -> None:
        self.calendar = calendar
        self.clocks = [Clock(table, number) for number in range(len(table.period_by_time))]
        self.clock = self.clocks[calendar]
        self._bends: dict[int, Ints] = {}

    def least_span(self, calendar: int, minutes: int, first: int, last: int) -> int:
        """The least that the ruler advances while `minutes` pass on `calendar`, from any instant in a window.

        Negative minutes count back. Zero minutes can take less than no time: Monday morning is Friday evening.
        """
        if calendar == self.calendar:
            return minutes
        clock, bends = self.clocks[calendar], self._bends_of(calendar)
        low, high = clock.work_at(np.array([first, last]))
        starts = [np.array([low, high])]
        for shift in (0, minutes):
            within = bends.searchsorted([low + shift, high + shift])
            starts.append(bends[within[0] : within[1]] - shift)
        return int(self._spans(clock, np.concatenate(starts), minutes).min())

    def typical_span(self, calendar: int, minutes: int, first: int, last: int) -> int:
        """The same on average."""
        if calendar == self.calendar or not minutes:
            return minutes
        clock = self.clocks[calendar]
        low, high = clock.work_at(np.array([first, last]))
        return round(self._spans(clock, np.linspace(low, high, _SAMPLES).astype(np.int64), minutes).mean())

    def _spans(self, clock: Clock, starts: Ints, minutes: int) -> Ints:
        return self.clock.work_at(clock.finish_at(starts + minutes)) - self.clock.work_at(
            clock.start_at(starts)
        )

    def _bends_of(self, calendar: int) -> Ints:
        """Readings of the calendar's clock between which the ruler's is a straight line."""
        if calendar not in self._bends:
            clock = self.clocks[calendar]
            edges = np.concatenate(
                [edge for each in (clock, self.clock) for edge in (each.opens[1:], each.closes[:-1])]
            )
            self._bends[calendar] = np.unique(clock.work_at(edges) + np.array([[-1], [0], [1]]))
        return self._bends[calendar]
