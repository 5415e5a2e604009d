"""What a run found."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Literal, Protocol

from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.document import Document
from tctp_bridge.model.notices import Notice, as_notice
from tctp_bridge.model.notices.groups import grouped
from tctp_bridge.model.numeric.pareto import nondominated
from tctp_bridge.model.plans.assumptions import Assumption
from tctp_bridge.model.plans.details import (
    MilestoneOutcome,
    ModeChange,
    PlanChange,
    ScheduledActivity,
    milestone_outcomes,
    mode_changes,
    plan_changes,
    scheduled_activities,
)
from tctp_bridge.model.plans.moved_work import MovedWork
from tctp_bridge.model.plans.outlook import Outlook
from tctp_bridge.model.plans.paths import LongestPaths
from tctp_bridge.model.plans.risk_review import InFile, RiskRanking, SCurve
from tctp_bridge.model.plans.timing import PlanTiming
from tctp_bridge.model.problem import Plan, Problem
from tctp_bridge.model.route import RouteStep
from tctp_bridge.model.units import Cents, Instant, show_instant, to_datetime, to_money
from tctp_bridge.model.updates.account import Review

PERCENTILES = (10, 50, 80, 90)
RULES_VERSION = 3
"""Raised whenever a corrected rule can date or price a stored plan differently. Older runs are then checked."""

# The codes of the notices that later steps take back or shorten.
ONE_POINT_WITH_REASON = "one-point"  # its first passage is the statement, and its second the outlook's reason
FASTEST_IS_CHEAPEST = "fastest-is-cheapest"
RULES_CORRECTED = "rules-corrected"
UNMET = "selection-unmet"
DATE_UNLIKELY = "required-date-unlikely"


@dataclass(frozen=True)
class Corners:
    """The four corners of a fuzzy outcome."""

    finish: tuple[Instant, ...]
    duration_days: tuple[float, ...]
    direct_cents: tuple[Cents, ...]
    total_cents: tuple[Cents, ...]


@dataclass(frozen=True)
class Risk:
    """A random outcome, from draws that the search never saw. Tuples follow PERCENTILES."""

    draws: int
    finish: tuple[Instant, ...]
    duration_days: tuple[float, ...]
    total_cents: tuple[Cents, ...]
    duration_error_days: float  # standard error of the point's own duration
    total_error_cents: Cents
    deadline_chance: float | None = None
    # By activity position; selected points only.
    criticality: Mapping[int, float] = field(default_factory=dict)
    s_curve: SCurve | None = None  # this and `in_file` are None in runs that were stored without them
    in_file: InFile | None = None
    # The reference and the selected points have the last two, and others may have the chances. These follow
    # `due_dates`, and one is None where a fixed date or the kind of its activity leaves it unknown.
    due_chances: tuple[float | None, ...] = ()
    ranking: RiskRanking | None = None


class PlanDater(Protocol):
    """Works out a point's dates for it, because the model itself schedules nothing."""

    problem: Problem

    def date(self, plan: Plan) -> DatedPlan: ...

    def bars(self, plan: Plan) -> tuple[WorkDates, frozenset[int]]:
        """Return when the work is done, and what `driving` returns, from one pass where that will do."""

    def deadline_finishes(self, plan: Plan) -> list[Instant]:
        """Return the finish that counts for each of the file's own deadlines, without dating the whole plan."""

    def driving(self, plan: Plan) -> frozenset[int]:
        """Return the positions of the unfinished activities that set the finish, whatever their float."""

    def longest_paths(self, plan: Plan) -> LongestPaths: ...


@dataclass(frozen=True, eq=False)
class Point:
    """A plan with its finish and costs. The properties give them as `result.json` does."""

    id: str
    plan: Plan
    finish_instant: Instant
    duration_days: float
    direct_cents: Cents
    indirect_cents: Cents
    total_cents: Cents  # with random input a quantile of its own, not the sum
    status: Literal["optimal", "feasible"] = "feasible"
    bound_cents: Cents | None = None
    corners: Corners | None = None
    risk: Risk | None = None
    dater: PlanDater | None = field(default=None, repr=False)  # set on every point that the API returns
    milestone_cents: Cents = 0  # penalties less bonuses; a part of `indirect_cents`
    timing: PlanTiming = field(default=PlanTiming(), repr=False)  # at central values, as in its project file

    @property
    def curve_cents(self) -> Cents:
        """The cost that the curve, `status` and the lower bound go by: direct cost and milestones' damages."""
        return self.direct_cents + self.milestone_cents

    @property
    def milestone_cost(self) -> float:
        return to_money(self.milestone_cents)

    @property
    def finish(self) -> datetime:
        return to_datetime(self.finish_instant)

    @property
    def direct_cost(self) -> float:
        return to_money(self.direct_cents)

    @property
    def indirect_cost(self) -> float:
        return to_money(self.indirect_cents)

    @property
    def total_cost(self) -> float:
        return to_money(self.total_cents)

    @property
    def lower_bound(self) -> float | None:
        return None if self.bound_cents is None else to_money(self.bound_cents)

    @property
    def changes(self) -> tuple[ModeChange, ...]:
        """The activities that get another mode than they came with."""
        return mode_changes(self.plan_dater().problem, self.plan)

    @property
    def all_changes(self) -> tuple[PlanChange, ...]:
        """The plan's changes of every kind: modes, calendars, links, decisions and costs that run with time."""
        return plan_changes(self.plan_dater().problem, self.plan, self.timing)

    @property
    def milestones(self) -> tuple[MilestoneOutcome, ...]:
        """How the plan meets each date of the Milestones table, and then each of the file's own deadlines."""
        return milestone_outcomes(self.plan_dater().problem, self.due_finishes())

    def due_finishes(self) -> list[Instant]:
        """Return the finish that counts for each due date, in the order of `due_dates`."""
        return [*self.timing.milestone_finishes, *self.plan_dater().deadline_finishes(self.plan)]

    @cached_property
    def activities(self) -> Mapping[str, ScheduledActivity]:
        """The dates of every activity but the summaries, by id, as the plan's project file holds them."""
        return scheduled_activities(self.plan_dater().date(self.plan))

    def plan_dater(self) -> PlanDater:
        if self.dater is None:
            raise ValueError("this point belongs to no result")
        return self.dater


def priced_point(
    problem: Problem, point_id: str, plan: Plan, finish: Instant, cost: Cents, milestones: Cents = 0
) -> Point:
    """Make a point with its indirect and total cost. `cost` is an evaluation's, which includes `milestones`."""
    direct, days = cost - milestones, problem.schedule.days_to(finish)
    indirect = problem.pricing.indirect_cost(problem.schedule, finish) + milestones
    return Point(
        point_id, plan, finish, days, direct, indirect, direct + indirect, milestone_cents=milestones
    )


def front_of(points: Sequence[Point]) -> list[Point]:
    """Return the points that no other beats on both finish and total cost, fastest first."""
    finishes, totals = [each.finish_instant for each in points], [each.total_cents for each in points]
    return [points[position] for position in nondominated(finishes, totals)]


@dataclass(frozen=True)
class Selection:
    """A point that was asked for, and its project file."""

    point_id: str
    reasons: tuple[str, ...]  # such as "fastest" or "by:2027-03-01"
    file: str | None = None  # None until the run is saved
    baseline: str | None = None  # the one written into that file, as its program names it


@dataclass(frozen=True, eq=False)
class Result:
    problem: Problem
    current: Point
    curve: tuple[Point, ...]  # nondominated on finish and `curve_cents`, fastest first
    selections: tuple[Selection, ...] = ()
    inputs: Mapping[str, str] = field(default_factory=dict)  # option names and values, as typed
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # for whoever reads the overview, such as why the curve has one plan
    current_overloads: tuple[str, ...] = ()  # resources whose limit the current plan breaks
    named_point: str | None = None  # id of the one best plan, where the method names one
    evaluations: int = 0
    search_seconds: float = 0.0
    document: Document | None = field(default=None, repr=False)  # what its project files are made from
    input_paths: tuple[Path, ...] = ()  # no run folder may replace these
    rules_version: int = RULES_VERSION
    soonest_instant: Instant | None = None  # no plan finishes sooner; None where that is not proven
    predates_measures: bool = False  # stored before its schedule's running costs were counted
    outlook: Outlook | None = None  # None in older runs
    assumptions: tuple[Assumption, ...] = ()
    is_for_client: bool = False  # cut down to what may be sent, so reports leave out prices and commands
    free_days: float | None = (
        None  # gained for no money; kept only by such a cut, whose curve lacks that plan
    )
    moved_work: MovedWork | None = None  # what `--as-of` did, if it was given
    since: Review | None = None  # what moved the finish since the update that `--since` named
    separate_reference: Point | None = (
        None  # where options are ordered, or the current plan had to be levelled
    )
    route: tuple[RouteStep, ...] = ()  # empty in runs that were stored without one
    # Pairs of an instant and a cost of the curve: no plan finishes by then for less. None stands for any date.
    lower_bounds: tuple[tuple[Instant | None, Cents], ...] = ()

    def __post_init__(self) -> None:
        for name in ("warnings", "notes"):
            object.__setattr__(self, name, grouped(getattr(self, name)))

    @property
    def reference(self) -> Point:
        """The plan from which gains are measured: the current plan with what is ordered, levelled if it must be."""
        return self.separate_reference or self.current

    @property
    def has_orders(self) -> bool:
        """Whether the reference takes options that are already ordered."""
        return bool((self.reference.plan.picks != self.current.plan.picks).any())

    @property
    def soonest_days(self) -> float | None:
        """A proven bound on the `duration_days` of the fastest plan, or None if there is none."""
        if self.soonest_instant is None:
            return None
        return min(self.problem.schedule.days_to(self.soonest_instant), self.curve[0].duration_days)

    @property
    def doubt_about_fastest(self) -> str | None:
        """A note that a faster plan may exist, or None where it is proven that none does."""
        if self.soonest_instant is None:
            return Notice("fastest-not-proven", "It is not proven that no plan is faster.")
        if self.soonest_instant >= self.curve[0].finish_instant:
            return None
        return Notice(
            "fastest-not-proven",
            "The fastest plan is not proven: a faster one may exist, but none finishes before "
            f"{show_instant(self.soonest_instant)}.",
        )

    @property
    def notes_beside_outlook(self) -> list[str]:
        """The notes for a report that shows the outlook too, so that its reason is not given twice."""
        return [
            Notice(note.code, note.passages[0]) if note.code == ONE_POINT_WITH_REASON else note
            for note in map(as_notice, self.notes)
        ]

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The part of the curve that is nondominated on finish and total cost."""
        return tuple(front_of(self.curve))

    @property
    def has_damages(self) -> bool:
        """Whether a milestone has a price, so that the curve goes by more than direct cost."""
        return not all(milestone.is_required for milestone in self.problem.milestones)

    def point(self, point_id: str) -> Point:
        return self._by_id[point_id]

    @cached_property
    def _by_id(self) -> dict[str, Point]:
        return {point.id: point for point in (self.current, self.reference, *self.curve)}


def document_of(result: Result) -> Document:
    if result.document is None:
        raise ValueError("this result comes from no schedule file")
    return result.document
