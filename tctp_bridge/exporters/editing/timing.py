"""Working time for the writers: where an activity's work goes when it moves or changes its length."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from tctp_bridge.model.calendar import Calendar
from tctp_bridge.model.units import MINUTES_PER_DAY, Instant

Period: TypeAlias = tuple[Instant, Instant]


class CachedCalendar:
    """A calendar that remembers its answers: a large schedule has few distinct instants."""

    def __init__(self, calendar: Calendar, origin: Instant) -> None:
        self.calendar, self._origin = calendar, origin
        self._worked: dict[Instant, int] = {}

    def worked(self, instant: Instant) -> int:
        """Return the working minutes from the origin to the instant."""
        if instant not in self._worked:
            if (monday := instant - instant % (7 * MINUTES_PER_DAY)) == instant:
                self._worked[instant] = self.calendar.work_between(self._origin, instant)
            else:  # the long way from the origin is gone once for each week
                self._worked[instant] = self.worked(monday) + self.calendar.work_between(monday, instant)
        return self._worked[instant]

    def between(self, start: Instant, finish: Instant) -> int:
        return 0 if start == finish else self.worked(finish) - self.worked(start)


class CachedCalendars(dict[Calendar, CachedCalendar]):
    def __init__(self, origin: Instant) -> None:
        self._origin = origin

    def __missing__(self, calendar: Calendar) -> CachedCalendar:
        self[calendar] = CachedCalendar(calendar, self._origin)
        return self[calendar]


@dataclass(slots=True)
class Move:
    """An activity's remaining work, as the file has it and as the plan has it.

    Its parts keep their order and their shares of the working time; its gaps keep their length.
    """

    old: Period | None  # None where the file has no dates
    new: Period
    old_clock: CachedCalendar
    new_clock: CachedCalendar
    gaps: Sequence[Period] = ()  # within `old`, in order

    @property
    def shifts(self) -> bool:
        return self.old != self.new

    @property
    def units_factor(self) -> float:
        """The factor on units that fits the same work into the new period."""
        idle = sum(self.old_clock.between(*gap) for gap in self.gaps)
        before = self.old_clock.between(*self.old) - idle if self.old else 0
        after = self.new_clock.between(*self.new) - idle
        return before / after if before > 0 and after > 0 else 1.0

    def period(self, start: Instant | None, finish: Instant | None) -> Period:
        """Return where a part of the old period lies now."""
        if self.old is None or start is None or finish is None or (start, finish) == self.old:
            return self.new
        if self.old_clock.between(*self.old) <= 0:
            return self.new
        first, last = self._offset(start), self._offset(finish)
        calendar, (begin, end) = self.new_clock.calendar, self.new
        finish = min(calendar.add_work(begin, last), end)
        return (min(calendar.add_work(begin, first + 1) - 1, finish) if first else begin), finish

    def worked_periods(self) -> list[Period]:
        """Return the parts of the new period that lie between its gaps."""
        if self.old is None or not self.gaps:
            return [self.new]
        edges = [self.old[0], *(instant for gap in self.gaps for instant in gap), self.old[1]]
        return [self.period(*part) for part in zip(edges[::2], edges[1::2], strict=True)]

    def _offset(self, instant: Instant) -> int:
        """Return how many working minutes into the new period an instant of the old one now lies."""
        assert self.old is not None
        between, (begin, end) = self.old_clock.between, self.old
        instant = min(max(instant, begin), end)
        idle = sum(between(*gap) for gap in self.gaps)
        idle_before = sum(
            between(start, min(finish, instant)) for start, finish in self.gaps if start < instant
        )
        scale = max(self.new_clock.between(*self.new) - idle, 0) / (between(begin, end) - idle)
        return idle_before + round((between(begin, instant) - idle_before) * scale)
