"""What any reader is told of one plan."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from tctp_bridge.analysis.dcma import DcmaScore, dcma_scores
from tctp_bridge.analysis.labour import CrewLoad, crew_loads
from tctp_bridge.analysis.quotation import Quotation
from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.plans.assumptions import Assumption, assumptions_behind
from tctp_bridge.model.plans.changes import Change, changes_to_pay
from tctp_bridge.model.plans.criteria import Criterion
from tctp_bridge.model.plans.paths import LongestPaths
from tctp_bridge.model.plans.phrases import link_phrase
from tctp_bridge.model.plans.routes import CrewRoutes, routes_of
from tctp_bridge.model.plans.shown_dates import ShownDates, shown_dates
from tctp_bridge.model.plans.timing import PlanTiming
from tctp_bridge.model.plans.waits import Wait, waits_of
from tctp_bridge.model.result import Point, Result, Selection
from tctp_bridge.model.rules.labels import shared_label
from tctp_bridge.model.schedule import SPANNING
from tctp_bridge.model.units import Cents, Day, Instant, finish_day, shown_finish, to_datetime
from tctp_bridge.model.usage import Usage, demands_of, usage_of
from tctp_bridge.reports.view.balance import CLIENTS_PRICE, DAYS_BOUGHT, FREE_DAYS, Balance, balance_of
from tctp_bridge.reports.view.milestones import DueDates, DueOutcome
from tctp_bridge.reports.view.risks import ReviewView

ONLY_MITIGATES = (
    "This plan changes no activity. Its mitigations lower the risk, which moves the promised finish and no date in "
    "its project file."
)
_MEASURE_OF_KIND = {"running_cost": "Time-related costs", "mitigation": "Mitigations"}


class PlanContext(NamedTuple):
    """What the plans of one view share."""

    result: Result
    dues: DueDates
    amount_titles: Mapping[str, str]  # by field of `Balance`: those that the reader is shown
    quotation: Quotation


class ChangeCounts(NamedTuple):
    activities: int
    links: int


class AddedLink(NamedTuple):
    predecessor: int
    successor: int
    resources: list[str]  # the limited ones that both need


@dataclass(frozen=True, eq=False)
class PlanView:
    """A plan beside the current one. Days are working days of the project calendar unless their name says otherwise.

    The facts from `dated` on need the plan to be scheduled, so a report asks them only of the plans that it details.
    """

    context: PlanContext
    point: Point
    selection: Selection | None = None
    label: str | None = None  # why it was selected
    as_written: DatedPlan | None = None  # the plan as its project file holds it, where that is known

    @property
    def id(self) -> str:
        return self.point.id

    @property
    def is_current(self) -> bool:
        """Whether it is the current plan, as it came or as the reference."""
        return self.point is self.context.result.current or self.is_reference

    @property
    def is_reference(self) -> bool:
        return self.point is self.context.result.reference

    @property
    def timing(self) -> PlanTiming:
        """Its timing, with the costs that run with time counted from those of the reference."""
        return self.point.timing.since(self.context.result.reference.timing)

    @property
    def file(self) -> str | None:
        return self.selection.file if self.selection else None

    @property
    def baseline(self) -> str | None:
        """The name of the baseline that its project file holds."""
        return self.selection.baseline if self.selection else None

    def with_baseline(self, name: str | None) -> "PlanView":
        """Return a selected plan with the name of its baseline. What is known of it need not be worked out again."""
        twin = copy(self)
        vars(twin)["selection"] = self.selection and replace(self.selection, baseline=name)
        return twin

    @cached_property
    def criteria(self) -> list[Criterion]:
        return [Criterion.read(reason) for reason in self.selection.reasons] if self.selection else []

    @property
    def is_one_of_all(self) -> bool:
        """Whether it is selected only because all plans were."""
        return [each.form for each in self.criteria] == ["all"]

    @property
    def is_singled_out(self) -> bool:
        return self.selection is not None and not self.is_one_of_all

    @property
    def finish_day(self) -> Day:
        return finish_day(self.point.finish_instant)

    @property
    def finish(self) -> datetime:
        """The finish as a moment within `finish_day`."""
        return to_datetime(shown_finish(self.point.finish_instant))

    @cached_property
    def balance(self) -> Balance:
        return balance_of(self.context.result, self.point)

    @cached_property
    def amounts(self) -> dict[str, Cents]:
        """The parts of its balance that the reader is shown, by title. The spending comes first, and a price last."""
        amounts = {title: getattr(self.balance, name) for name, title in self.context.amount_titles.items()}
        return amounts | ({CLIENTS_PRICE: self.price} if self.context.quotation.markup else {})

    @cached_property
    def price(self) -> Cents:
        """The firm price of its changes, with any mark-up."""
        return self.context.quotation.price_of(self.point)

    @property
    def margin(self) -> Cents:
        """The mark-up in its price."""
        return self.price - self.context.quotation.cost_of(self.point)

    @property
    def free_days(self) -> float:
        """How many of the days that it gains can be had for no money."""
        return max(min(self.balance.days_gained, self.context.quotation.free_days), 0.0)

    @property
    def days_bought(self) -> float:
        return max(self.balance.days_gained - self.free_days, 0.0)

    @property
    def days_by_cost(self) -> dict[str, float]:
        """The days that it gains for no money and those that it buys, by title."""
        return {FREE_DAYS: self.free_days, DAYS_BOUGHT: self.days_bought}

    @property
    def calendar_days_gained(self) -> int:
        return finish_day(self.context.result.reference.finish_instant) - self.finish_day

    @property
    def spending_per_day(self) -> float | None:
        """The cents spent for each day bought, or None if it buys none."""
        return self.balance.spending / self.days_bought if self.days_bought > 0 else None

    @property
    def days_behind_baseline(self) -> float | None:
        """The days by which it ends after the baseline, or None if there is none or it is of another finish."""
        problem = self.context.result.problem
        if problem.schedule.baseline_finish is None or problem.target is not None:
            return None
        return self.point.duration_days - problem.schedule.days_to(problem.schedule.baseline_finish)

    @property
    def days_before_deadline(self) -> float | None:
        problem = self.context.result.problem
        if problem.pricing.deadline is None:
            return None
        return problem.schedule.calendar.days_between(self.point.finish_instant, problem.pricing.deadline)

    @cached_property
    def counts(self) -> ChangeCounts:
        problem = self.context.result.problem
        differs, choices = self.point.plan.picks != problem.current.picks, len(problem.choices)
        return ChangeCounts(int(differs[:choices].sum()), int(differs[choices : problem.first_hire].sum()))

    @property
    def decision_count(self) -> int:
        """The number of decisions that it pays for."""
        problem = self.context.result.problem
        return len(problem.decisions_of(self.point.plan)) if problem.decisions else 0

    @property
    def hired_units(self) -> int:
        return sum(hire.units for hire in self.context.result.problem.hires_of(self.point.plan))

    @property
    def mitigation_count(self) -> int:
        return len(self.context.result.problem.mitigations_of(self.point.plan))

    @property
    def only_mitigates(self) -> bool:
        """Whether it takes mitigations and no other option, and its dates are those of the current plan."""
        problem, picks = self.context.result.problem, self.point.plan.picks
        differs = picks != problem.current.picks
        is_held_alike = self.point.plan.holds == self.context.result.reference.plan.holds
        return bool(differs.any() and not differs[: problem.first_mitigation].any()) and is_held_alike

    @cached_property
    def review(self) -> ReviewView | None:
        """Its risk review, or None unless its outcomes are random and the reader is the contractor."""
        risk = self.point.risk
        return ReviewView(self.context.result.problem, self.point, risk) if risk else None

    @cached_property
    def changes(self) -> list[Change]:
        """Its changes from the file. Those that are already ordered cost nothing here."""
        result = self.context.result
        return changes_to_pay(result.problem, self.point.plan, self.timing, result.reference.plan.picks)

    @property
    def price_of_changes(self) -> Cents:
        return sum(change.extra_cents for change in self.changes)

    @property
    def changes_by_kind(self) -> Counter[str]:
        """How many changes it has of each kind. A new calendar counts as a new mode, and a credit as none."""
        made = (change for change in self.changes if not change.is_credit)
        return Counter("mode" if change.is_of_mode else change.kind for change in made)

    @property
    def changes_by_measure(self) -> dict[str, list[Change]]:
        """Each measure's changes by its name, the dearest measure first."""
        measures = defaultdict(list)
        for change in (each for each in self.changes if each.kind != "lag"):  # a lag only follows from a mode
            name = _MEASURE_OF_KIND.get(change.kind) or change.decision or shared_label(change.option)
            measures["Credits for what is ordered" if change.is_credit else name].append(change)
        return dict(sorted(measures.items(), key=lambda pair: -sum(each.extra_cents for each in pair[1])))

    @cached_property
    def assumptions(self) -> list[Assumption]:
        result = self.context.result
        if not result.assumptions:
            return []
        return assumptions_behind(result.problem, self.point.plan, result.assumptions)

    @cached_property
    def due_finishes(self) -> list[Instant]:
        return self.point.due_finishes()

    @cached_property
    def due_outcomes(self) -> list[DueOutcome]:
        return self.context.dues.outcomes(self.due_finishes)

    @property
    def dues_met(self) -> int:
        return sum(outcome.is_met for outcome in self.due_outcomes)

    @cached_property
    def dated(self) -> DatedPlan:
        return self.as_written or self.point.plan_dater().date(self.point.plan)

    @property
    def contingency_days(self) -> float:
        """The days from the finish in its project file to the one that it promises."""
        calendar = self.context.result.problem.schedule.calendar
        return calendar.days_between(self.dated.measured_finish, self.point.finish_instant)

    @cached_property
    def _bars(self) -> tuple[DatedPlan | WorkDates, frozenset[int]]:
        dater = self.point.plan_dater()
        if self.as_written or dater.problem.has_measures:  # their charges need the whole plan
            return self.dated, dater.driving(self.point.plan)
        return dater.bars(self.point.plan)

    @property
    def work_dates(self) -> DatedPlan | WorkDates:
        """When its work is done. That is the whole dated plan wherever it can have charges."""
        return self._bars[0]

    @cached_property
    def dates(self) -> ShownDates:
        return shown_dates(self.work_dates)

    @property
    def critical(self) -> frozenset[int]:
        """The positions of the activities that drive its finish."""
        return self._bars[1]

    @cached_property
    def paths(self) -> LongestPaths:
        return self.point.plan_dater().longest_paths(self.point.plan)

    @cached_property
    def waits(self) -> list[Wait]:
        return waits_of(self._levelled)

    @cached_property
    def routes(self) -> list[CrewRoutes]:
        """The routes of the limited resources. The current plan has none, unless its outcomes follow handovers."""
        problem = self.context.result.problem
        plan = self.point.plan
        if (self.is_current and not plan.handovers) or not problem.capacities:
            return []
        return routes_of(self._levelled, problem.capacity_of(plan), plan.handovers)

    @property
    def added_links(self) -> list[AddedLink]:
        """The links with which its project file keeps the routes."""
        return self._with_resources((link.predecessor, link.successor) for link in self.dated.order_links)

    @property
    def handovers(self) -> list[AddedLink]:
        """The handovers that all its outcomes follow, whatever its project file holds, the earliest first."""
        own, starts = self.point.plan.handovers, self.dated.remaining_start
        return self._with_resources(
            sorted(own.links.tolist(), key=lambda pair: starts[pair[1]]) if own else ()
        )

    def _with_resources(self, ends: Iterable[Sequence[int]]) -> list[AddedLink]:
        dated, limited = self.dated, self.context.result.problem.capacities

        def needs(position: int) -> set[str]:
            demands = demands_of(dated.schedule, position, dated.modes.get(position))
            return {name for name, units in demands.items() if units and name in limited}

        return [AddedLink(before, after, sorted(needs(before) & needs(after))) for before, after in ends]

    @property
    def held_by_date(self) -> list[int]:
        """The positions of the work that its project file delays by a date, and not by a link."""
        return [wait.position for wait in waits_of(self.dated)]

    @cached_property
    def _levelled(self) -> DatedPlan:
        """The plan with all its holds, even where its project file has links in their place."""
        return self.point.plan_dater().date(self.point.plan) if self.dated.order_links else self.dated

    @cached_property
    def usage(self) -> dict[str, Usage]:
        return usage_of(self.dated)

    @cached_property
    def crew_loads(self) -> dict[str, CrewLoad]:
        """What it asks of each limited resource, by name."""
        limited = self.context.result.problem.capacities
        return crew_loads(self.dated, limited) if limited else {}

    @cached_property
    def dcma_scores(self) -> list[DcmaScore]:
        # The dater's problem would not do: after repricing it still has the old deadline.
        return dcma_scores(self.context.result.problem, self.dated)

    @property
    def changed_positions(self) -> set[int]:
        """The activities that get another mode, or another link into them."""
        return {*self.dated.changed, *(change.old.successor for change in self.dated.link_changes)}

    @property
    def links_as_written(self) -> dict[tuple[int | None, int | None], str]:
        """The words for each overlap that its file holds as a start-to-start link, by predecessor and successor."""
        bought = self.context.result.problem.link_changes_of(self.point.plan)
        return {
            (new.old.predecessor, new.old.successor): link_phrase(
                self.dated.schedule, new.old, new.option.link
            )
            for old, new in zip(bought, self.dated.link_changes, strict=True)
            if old.option.link != new.option.link
        }

    @property
    def other_milestones(self) -> list[int]:
        """The positions of the milestones still to come that have no due date, earliest first."""
        listed, dated = {due.position for due in self.context.dues.dates}, self.dated
        others = [
            at
            for at, each in enumerate(self.context.result.problem.schedule.activities)
            if each.is_leaf and each.active and not (each.duration or each.finished or each.kind in SPANNING)
            if at not in listed and dated.start[at] == dated.finish[at]
        ]
        return sorted(others, key=lambda at: dated.finish[at])

    def remaining_days(self, position: int) -> float:
        """Return an activity's remaining duration in days of its own calendar."""
        return int(self.dated.remaining_duration[position]) / self.dated.calendar(position).minutes_per_day

    def days_gained_at(self, position: int, before: "PlanView") -> float:
        """Return the days by which an activity finishes sooner than in another plan."""
        calendar = self.context.result.problem.schedule.calendar
        return calendar.days_between(self.dated.finish[position], before.dated.finish[position])
