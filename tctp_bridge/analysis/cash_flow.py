"""A plan's direct cost, spread over weeks, months, quarters or years."""

from datetime import date
from enum import Enum
from typing import NamedTuple

import numpy as np

from tctp_bridge.exporters.editing.charges import charges_of
from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.calendar import ROUND_THE_CLOCK, Calendar, minutes_in
from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.plans.shown_dates import shown_dates
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.result import Point
from tctp_bridge.model.units import MINUTES_PER_DAY, Cents, Day, to_date, to_day
from tctp_bridge.model.wording import show_day

_MOST_WEEKS = 12


class PeriodUnit(Enum):
    """A length of period. Its periods are numbered from the year 1, so that all plans share them."""

    WEEK = 0
    MONTH = 1  # the value is its number of months
    QUARTER = 3
    YEAR = 12

    @property
    def heading(self) -> str:
        return "Week from" if self is PeriodUnit.WEEK else self.name.capitalize()

    def number_of(self, day: Day) -> int:
        if self is PeriodUnit.WEEK:
            return day // 7
        moment = to_date(day)
        return (12 * moment.year + moment.month - 1) // self.value

    def first_day(self, number: int) -> Day:
        if self is PeriodUnit.WEEK:
            return 7 * number
        year, month = divmod(number * self.value, 12)
        return to_day(date(year, month + 1, 1))

    def name_of(self, number: int) -> str:
        day = self.first_day(number)
        if self is PeriodUnit.WEEK:
            return show_day(day)
        first = to_date(day)
        if self is PeriodUnit.QUARTER:
            return f"Q{(first.month + 2) // 3} {first.year}"
        return f"{first:%b %Y}" if self is PeriodUnit.MONTH else str(first.year)


def unit_for(first: Day, last: Day, most: int) -> PeriodUnit:
    """Return the shortest unit of which about `most` cover these days. Weeks serve only a short job."""
    if last - first < 7 * _MOST_WEEKS:
        return PeriodUnit.WEEK
    months = PeriodUnit.MONTH.number_of(last) - PeriodUnit.MONTH.number_of(first)
    shorter = (PeriodUnit.MONTH, PeriodUnit.QUARTER)
    return next((unit for unit in shorter if months < unit.value * most), PeriodUnit.YEAR)


class Spending(NamedTuple):
    spent: Cents  # actual costs, and the whole cost of finished activities
    periods: range  # the numbers of those from its first cost to its last
    to_date: list[Cents]  # by the end of each, with what is spent

    def by_end_of(self, period: int) -> Cents:
        count = min(period + 1 - self.periods.start, len(self.to_date))
        return self.to_date[count - 1] if count > 0 else self.spent


class CostSpreader:
    """Spreads the costs of any plan of one problem. A page has hundreds of plans, so it works on arrays."""

    def __init__(self, problem: Problem) -> None:
        activities, numbers = problem.schedule.activities, dict[Calendar, int]()

        def number(calendar: Calendar, is_elapsed: bool) -> int:
            return numbers.setdefault(ROUND_THE_CLOCK if is_elapsed else calendar, len(numbers))

        self._is_active = np.array([each.active for each in activities], dtype=np.bool_)
        self._is_finished = np.array([each.finished for each in activities], dtype=np.bool_)
        self._actual = np.array([each.actual_cost * each.active for each in activities], dtype=np.int64)
        # These two have an entry for each activity as it came, and then for each mode.
        ways = [(each.cost, number(each.calendar, each.elapsed)) for each in activities] + [
            (mode.cost, number(mode.calendar or activities[choice.activity].calendar, mode.elapsed))
            for choice in problem.choices
            for mode in choice.modes
        ]
        self._cents, self._calendar_numbers = np.array(ways, dtype=np.int64).reshape(-1, 2).T.copy()
        self._chosen = np.array([choice.activity for choice in problem.choices], dtype=np.int64)
        self._first_mode = np.cumsum([len(activities), *(len(choice.modes) for choice in problem.choices)])[
            :-1
        ]
        self._calendars = list(numbers)
        self._days, self._worked = range(0), np.zeros((len(numbers), 0))

    def spending(self, point: Point, plan: DatedPlan | WorkDates, unit: PeriodUnit) -> Spending:
        """Spread a point's direct cost. Each cost accrues evenly over the working hours of its days.

        Its work's dates will do for a plan that has no charges.
        """
        cents, calendars = self._costs(point, plan)
        done = np.where(self._is_finished, cents, self._actual)
        spent, rows = int(done.sum()), np.flatnonzero(cents != done)
        if not len(rows):
            return Spending(spent, range(0), [])
        first = plan.remaining_start[rows] // MINUTES_PER_DAY
        last = np.maximum(shown_dates(plan).finish[rows] // MINUTES_PER_DAY, first)
        periods = range(unit.number_of(int(first.min())), unit.number_of(int(last.max())) + 1)
        ends = np.array([unit.first_day(number + 1) for number in periods])
        sums = self._accrued((cents - done)[rows], calendars[rows], first, last + 1, ends)
        return Spending(spent, periods, (spent + sums).tolist())

    def _costs(self, point: Point, plan: DatedPlan | WorkDates) -> tuple[Ints, Ints]:
        """Return each activity's cost and calendar. Spans come from the point, so a stored run keeps its figures."""
        picks, rows = point.plan.picks[: len(self._chosen)], np.arange(len(self._actual))
        rows[self._chosen] = np.where(picks >= 0, self._first_mode + picks, self._chosen)
        cents, calendars = self._cents[rows], self._calendar_numbers[rows]
        for position, span in point.timing.spans.items():
            cents[position] += span.cents
        cents *= self._is_active
        for position, charges in charges_of(plan).items() if isinstance(plan, DatedPlan) else ():
            cents[position] += sum(charge.cost for charge in charges)
        return cents, calendars

    def _accrued(self, cents: Ints, calendars: Ints, first: Ints, after: Ints, ends: Ints) -> Ints:
        """Return what has accrued before each of the `ends`. A cost runs from its `first` day up to its `after`."""
        worked, origin = self._worked_within(int(first.min()), int(ends[-1])), self._days.start
        # The ends up to each day. Looking that up is several times quicker than a search for each cost.
        passed = np.searchsorted(ends, np.arange(origin, self._days.stop), side="right")
        begun, over = passed[first - origin], passed[after - 1 - origin]
        whole = np.zeros(len(ends), dtype=np.int64)
        np.add.at(whole, over, cents)
        # A pair for each cost and each end that falls within it.
        row = np.repeat(np.arange(len(cents)), over - begun)
        end = np.arange(len(row)) - np.searchsorted(row, row) + begun[row]
        before, until, total = (
            worked[calendars[row], days - origin] for days in (first[row], ends[end], after[row])
        )
        parts = cents[row] * ((until - before) / np.maximum(total - before, 1))
        sums: Ints = whole.cumsum() + np.rint(np.bincount(end, parts, len(ends))).astype(np.int64)
        return sums

    def _worked_within(self, first: Day, last: Day) -> Floats:
        """Return each calendar's working minutes before each of `_days`, which grow to include these."""
        if first not in self._days or last not in self._days:
            known = self._days or range(first, last + 1)
            self._days = range(min(first, known.start), max(last + 1, known.stop))
            self._worked = np.array([_worked_before(each, self._days) for each in self._calendars])
        return self._worked


def _worked_before(calendar: Calendar, days: range) -> Floats:
    """Return the working minutes from the start of the first day to the start of each day."""
    minutes = np.array([minutes_in(shifts) for shifts in calendar.week])[np.arange(days.start, days.stop) % 7]
    for day, shifts in calendar.exceptions.items():
        if day in days:
            minutes[day - days.start] = minutes_in(shifts)
    return np.concatenate(([0.0], np.cumsum(minutes)))
