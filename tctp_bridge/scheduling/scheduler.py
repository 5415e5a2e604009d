"""The critical-path scheduler: it dates every plan that is compared, reported or written."""

from dataclasses import replace

import numpy as np

from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.limits import MAX_SPAN_MINUTES, MAX_SPAN_YEARS
from tctp_bridge.model.problem import Evaluation, Picks, Plan, Problem
from tctp_bridge.model.units import Cents
from tctp_bridge.scheduling.build import build_network, build_with_measures
from tctp_bridge.scheduling.dated_plan import DatedPlanBuilder
from tctp_bridge.scheduling.dating import date_network
from tctp_bridge.scheduling.guards import overrun, violation_of
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.late_dates import backward_pass
from tctp_bridge.scheduling.measures.arrays import Measures
from tctp_bridge.scheduling.measures.costs import (
    added_by_measures,
    least_added,
    milestone_costs,
    set_links,
    span_ends,
)
from tctp_bridge.scheduling.mode_rows import least_cost
from tctp_bridge.scheduling.network import (
    EARLY,
    FINISH_DUE,
    LINK_KEPT,
    PROJECT_DUE,
    ROLL_UP,
    START_DUE,
    Network,
    Times,
    new_times,
)
from tctp_bridge.scheduling.passes import apply_picks, forward_pass, measured_finish
from tctp_bridge.scheduling.plain import evaluate_plain, plain_form


class Scheduler:
    """Dates and prices the plans of one problem, without levelling them. It is safe to share between threads."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem = anchored(problem)
        self.network, self.measures = build_with_measures(problem)
        self.plain = None if self.measures else plain_form(self.network)
        self._dated_plans = DatedPlanBuilder(problem, self.network, self.measures)
        times = self.times_of(problem.current)
        finish = date_network(self.network, times)
        self._refuse_endless(times)
        allowed = self.network.guards.allowed
        allowed[:] = [overrun(self.network, times, guard, finish) for guard in range(len(allowed))]
        if problem.reference_holds:
            self._allow_lateness_of(problem.reference)
        if self.measures:
            _measure_current(self.network, self.measures)

    @property
    def steps_per_plan(self) -> int:
        """The work of dating one plan, counted in nodes and links."""
        return len(self.network.nodes.kind) + len(self.network.links.lag) + 1

    @property
    def least_cost(self) -> Cents:
        """A lower bound on the cost of any plan's evaluation."""
        return least_cost(self.network.options) + (
            least_added(self.network, self.measures) if self.measures else 0
        )

    def evaluate(self, picks: Picks) -> Evaluation:
        """Evaluate a plan per row of `picks`, with every activity as early as it may go."""
        picks = np.ascontiguousarray(np.atleast_2d(picks), dtype=np.int16)
        if self.plain is None:
            return self._evaluation(picks, new_times(self.network))
        finish, cost = np.empty((2, len(picks)), dtype=np.int64)
        durations = self.network.nodes.duration.copy()
        evaluate_plain(self.network, self.plain, picks, (durations, durations.repeat(2)), (finish, cost))
        return Evaluation(finish, cost, (finish >= self.network.time.ends).astype(np.int64))

    def evaluate_plan(self, plan: Plan) -> Evaluation:
        """Evaluate one plan, keeping its holds."""
        if self.plain is not None and not plan.holds:
            return self.evaluate(np.array(plan.picks))
        return self._evaluation(np.array([plan.picks], dtype=np.int16), self.times_of(plan))

    def complete(self, picks: Picks) -> Plan:
        """Return the plan that `evaluate` dates for these picks. It has no holds."""
        return Plan(picks)

    def date(self, plan: Plan) -> DatedPlan:
        return self._dated_plans.date(plan, self.times_of(plan))

    def work_dates(self, plan: Plan, early: Times) -> WorkDates:
        """Return when a plan's work is done, given its times after a forward pass."""
        times = early
        if self.network.late_rule != EARLY:
            date_network(self.network, times := self.times_of(plan))
        return self._dated_plans.work_dates(plan, times)

    def milestone_cost(self, plan: Plan) -> Cents:
        """Return the milestones' penalties less bonuses, which are part of the cost of the plan's evaluation."""
        if not (self.measures and self.problem.milestones):
            return 0
        times = self.times_of(plan)
        date_network(self.network, times)
        return milestone_costs(self.network.time, self.measures.milestones, times)[0]

    def times_of(self, plan: Plan) -> Times:
        """Return scratch space with the plan's durations, calendars, links and holds, ready for a pass."""
        times = new_times(self.network)
        picks = np.array(plan.picks, dtype=np.int16)
        apply_picks(self.network, picks, times)
        if self.measures:
            set_links(self.network, self.measures, picks, times)
        for hold in plan.holds:
            times.hold[self._dated_plans.node_of[hold.activity]] = hold.start
        return times

    def _evaluation(self, picks: Picks, times: Times) -> Evaluation:
        evaluation = Evaluation.blank(len(picks))
        if self.measures:
            _evaluate_with_measures(self.network, self.measures, picks, times, evaluation)
        else:
            _evaluate_plans(self.network, picks, times, evaluation)
        return evaluation

    def _allow_lateness_of(self, plan: Plan) -> None:
        """Let every plan miss each due date by as much as this one does. Links stay as strict as they are."""
        times, guards = self.times_of(plan), self.network.guards
        finish = date_network(self.network, times)
        for guard in np.flatnonzero(np.isin(guards.kind, (PROJECT_DUE, START_DUE, FINISH_DUE))).tolist():
            guards.allowed[guard] = max(guards.allowed[guard], overrun(self.network, times, guard, finish))

    def _refuse_endless(self, times: Times) -> None:
        table, schedule = self.network.time, self.problem.schedule
        beyond = (times.finish >= min(table.ends, schedule.start + MAX_SPAN_MINUTES)) | (
            times.start <= table.begins
        )
        if beyond.any():
            activity = schedule.activities[self.network.nodes.activity[beyond.argmax()]]
            raise InputError(
                f"{activity.label} would lie more than {MAX_SPAN_YEARS} years from the project's start. Check its "
                f"duration, lags and constraint, and that its calendar '{activity.calendar.name}' has working days."
            )


class LazyScheduler:
    """Builds the network when a plan is first dated, so that merely opening a result costs nothing."""

    def __init__(self, problem: Problem, scheduler: Scheduler | None = None) -> None:
        self.problem, self._scheduler = problem, scheduler

    def date(self, plan: Plan) -> DatedPlan:
        self._scheduler = self._scheduler or Scheduler(self.problem)
        return self._scheduler.date(plan)

    def __deepcopy__(self, _: object) -> "LazyScheduler":
        """Return itself: `dataclasses.asdict` would otherwise copy it with every point that refers to it."""
        return self


def anchored(problem: Problem) -> Problem:
    """Settle the dates that must be the same in every plan.

    A project scheduled from its finish gets the start that meets that finish, so that a faster plan finishes earlier.
    Any other project loses the expected finishes that P6 ignores.
    """
    schedule = problem.schedule
    if not schedule.rules.from_finish:
        return _without_lapsed_finishes(problem)
    network = build_network(problem)
    times = new_times(network)
    date_network(network, times)
    backward_pass(network, times, network.must_finish)
    start = int(times.late_start[network.nodes.kind != ROLL_UP].min(initial=network.must_finish))
    return replace(problem, schedule=replace(schedule, start=start))


def _without_lapsed_finishes(problem: Problem) -> Problem:
    """Drop each expected finish that is not after its activity's start in the current plan, since P6 ignores it.

    It stays dropped in a plan that starts the activity sooner, because reviving it would erase the work.
    """
    activities = list(problem.schedule.activities)
    if all(activity.expected_finish is None for activity in activities):
        return problem
    network = build_network(problem)
    times = new_times(network)
    forward_pass(network, times, False)
    lapsed = [
        position
        for position in network.nodes.activity[times.finish == times.start]
        if activities[position].expected_finish is not None
    ]
    if not lapsed:
        return problem
    for position in lapsed:
        activities[position] = replace(activities[position], expected_finish=None)
    # Their durations now count, which can push later work past its own expected finish.
    schedule = replace(problem.schedule, activities=tuple(activities))
    return _without_lapsed_finishes(replace(problem, schedule=schedule))


def _measure_current(network: Network, measures: Measures) -> None:
    """Record the spans' ends in the current plan, and let a link's variants be broken by as much as it now is."""
    running, variants, guards = measures.running, measures.variants, network.guards
    times = new_times(network)
    date_network(network, times)
    for span in range(len(running.rate)):
        running.current[span] = span_ends(network, running, span, times)
    original = np.full(len(times.in_force), -1)
    original[variants.link] = variants.original
    varied = np.flatnonzero(guards.kind == LINK_KEPT)
    varied = varied[original[guards.subject[varied]] >= 0]
    most = np.zeros_like(original)
    np.maximum.at(most, original[guards.subject[varied]], guards.allowed[varied])
    guards.allowed[varied] = most[original[guards.subject[varied]]]


@routine
def _evaluate_with_measures(
    network: Network, measures: Measures, picks: Picks, times: Times, evaluation: Evaluation
) -> None:
    for plan in range(len(picks)):
        cost = apply_picks(network, picks[plan], times)
        set_links(network, measures, picks[plan], times)
        finish = date_network(network, times)
        more, broken = added_by_measures(network, measures, picks[plan], times)
        evaluation.finish[plan], evaluation.cost[plan] = measured_finish(network, times, finish), cost + more
        evaluation.violation[plan] = violation_of(network, times, finish) + broken


@routine
def _evaluate_plans(network: Network, picks: Picks, times: Times, evaluation: Evaluation) -> None:
    for plan in range(len(picks)):
        evaluation.cost[plan] = apply_picks(network, picks[plan], times)
        finish = date_network(network, times)
        evaluation.finish[plan] = measured_finish(network, times, finish)
        evaluation.violation[plan] = violation_of(network, times, finish)
