"""Spending over time, in the reference and in other plans."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from tctp_bridge.analysis.cash_flow import CostSpreader, PeriodUnit, Spending, unit_for
from tctp_bridge.model.problem import Certainty, Problem
from tctp_bridge.model.units import MINUTES_PER_DAY, Cents, Day, finish_day
from tctp_bridge.reports.view.figures import MoneyFormat
from tctp_bridge.reports.view.plan import PlanView
from tctp_bridge.reports.view.private import DIRECT_COST, TOTAL_COST

WORK_DONE = "Work done"
_MOST_CHARTED, _MOST_PRINTED = 120, 30  # periods
_MUCH_HIGHER = 1.2


class SpendingRow(NamedTuple):
    """A period's costs, or a sum of costs, already rounded as they are shown."""

    name: str
    before: Cents
    after: Cents
    difference: Cents
    to_date: tuple[Cents, Cents] | None = None  # in the current plan and in the other
    is_sum: bool = False


class SpendingTable(NamedTuple):
    unit: PeriodUnit
    names: list[str]  # of the periods
    before: list[Cents]  # what the current plan has spent by the end of each period
    after: list[Cents]
    rows: list[SpendingRow]

    @property
    def is_off_by_rounding(self) -> bool:
        """Whether some difference is not quite that of the two rounded figures beside it."""
        return any(row.after - row.before != row.difference for row in self.rows)


class Peak(NamedTuple):
    period: int
    cents: Cents


class CashFlowView:
    """The plans' direct costs by period. Every amount is rounded as it is shown.

    The sums to date are rounded, and not the periods, so that a plan's periods add up to its sum as shown.
    """

    def __init__(self, problem: Problem, reference: PlanView, money: MoneyFormat) -> None:
        self._problem, self._reference, self._money = problem, reference, money
        self._spreader, self._known = CostSpreader(problem), dict[tuple[str, PeriodUnit], Spending]()

    @cached_property
    def unit(self) -> PeriodUnit:
        """The periods of the page, the workbook and the peaks: months, unless the job is very short or long."""
        return unit_for(*self._days, _MOST_CHARTED)

    @cached_property
    def has_costs(self) -> bool:
        """Whether the schedule holds costs. If not, the figures are only the prices of the changes."""
        return any(each.cost for each in self._problem.schedule.activities if each.active)

    @property
    def basis(self) -> str:
        return (
            "Each activity's remaining direct cost is spread evenly over its working days."
            + " The schedule holds no costs of its own, so these are the prices of the changes alone."
            * (not self.has_costs)
        )

    def spending(self, plan: PlanView, unit: PeriodUnit | None = None) -> Spending:
        key = plan.id, unit or self.unit
        if key not in self._known:
            self._known[key] = self._spreader.spending(plan.point, plan.work_dates, key[1])
        return self._known[key]

    @staticmethod
    def periods_of(spendings: Iterable[Spending]) -> range:
        """Return the periods from the first cost of any of the plans to the last. There may be none."""
        own = [each.periods for each in spendings if each.periods]
        return range(min(each.start for each in own), max(each.stop for each in own)) if own else range(0)

    def to_date(self, spending: Spending, periods: range) -> list[Cents]:
        """Return what is spent before the first period, and then by the end of each."""
        return [
            self._money.rounded(spending.by_end_of(each)) for each in range(periods.start - 1, periods.stop)
        ]

    def by_period(self, spending: Spending, periods: range) -> list[Cents]:
        return [after - before for before, after in pairwise(self.to_date(spending, periods))]

    def peak(self, spending: Spending) -> Peak | None:
        amounts = map(Peak, spending.periods, self.by_period(spending, spending.periods))
        return max(amounts, key=lambda each: each.cents, default=None)

    def peak_remark(self, plan: PlanView, show: Callable[[Cents], str]) -> str | None:
        """Say that a plan's dearest period costs much more than the reference's, if it does."""
        old = self._reference_peak
        new = old and self.peak(self.spending(plan))
        if old is None or new is None or not 0 < _MUCH_HIGHER * old.cents <= new.cents:
            return None
        before, after = (f"{show(each.cents)} ({self.unit.name_of(each.period)})" for each in (old, new))
        return (
            f"Plan {plan.id} raises the peak {self.unit.name.lower()}'s direct cost from {before} to {after}."
        )

    @cached_property
    def _reference_peak(self) -> Peak | None:
        return self.peak(self.spending(self._reference)) if self.has_costs else None

    def table(self, plan: PlanView) -> SpendingTable | None:
        """Set a plan beside the reference, in periods that fit a printed page. It is None if no cost is to come."""
        unit, rounded = unit_for(*self._days, _MOST_PRINTED), self._money.rounded
        spendings = [self.spending(each, unit) for each in (self._reference, plan)]
        if not (periods := self.periods_of(spendings)):
            return None
        old, new = (self.to_date(each, periods) for each in spendings)

        def period(name: str, before: tuple[Cents, Cents], after: tuple[Cents, Cents]) -> SpendingRow:
            was, now = before[1] - before[0], after[1] - after[0]
            return SpendingRow(name, was, now, now - was, (before[1], after[1]))

        def summed(name: str, before: Cents, after: Cents) -> SpendingRow:
            """Make a row of sums. Its difference is rounded from the exact sums, as the plan's balance is."""
            return SpendingRow(name, rounded(before), rounded(after), rounded(after - before), is_sum=True)

        names = list(map(unit.name_of, periods))
        rows = [period(WORK_DONE, (0, old[0]), (0, new[0]))] if old[0] or new[0] else []
        rows += map(period, names, pairwise(old), pairwise(new))
        rows.append(direct := summed(DIRECT_COST, *(each.by_end_of(periods[-1]) for each in spendings)))
        points, is_certain = (self._reference.point, plan.point), self._problem.certainty is Certainty.CRISP
        if self.has_costs and is_certain and any(point.indirect_cents for point in points):
            total = summed(TOTAL_COST, *(point.total_cents for point in points))
            indirect = (
                total.before - direct.before,
                total.after - direct.after,
                total.difference - direct.difference,
            )
            rows += [SpendingRow("Overhead and damages", *indirect), total]
        return SpendingTable(unit, names, old[1:], new[1:], rows)

    @property
    def period_count(self) -> int:
        """The number of periods that the reference's remaining work lasts."""
        first, last = map(self.unit.number_of, self._days)
        return last + 1 - first

    @cached_property
    def _days(self) -> tuple[Day, Day]:
        """The first and the last day of the reference's remaining work. They settle the periods for every plan."""
        dated, activities = self._reference.dated, self._problem.schedule.activities
        starts = dated.remaining_start[[each.is_leaf and not each.finished for each in activities]]
        return int(starts.min(initial=dated.project_finish)) // MINUTES_PER_DAY, finish_day(
            dated.project_finish
        )
