"""Turns dated nodes into a `DatedPlan`, adding floats, actual dates and the activities that have no node."""

from collections.abc import Callable

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.model.dated import DatedPlan, WorkDates
from tctp_bridge.model.problem import Plan, Problem
from tctp_bridge.model.risks import Mitigation
from tctp_bridge.model.rules.effects import effective_schedule
from tctp_bridge.model.rules.outline import leaves_beneath
from tctp_bridge.model.schedule import Activity, Kind
from tctp_bridge.scheduling.dating import date_network
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.late_dates import backward_pass, latest_dates
from tctp_bridge.scheduling.measures.arrays import Measures
from tctp_bridge.scheduling.measures.costs import running_change
from tctp_bridge.scheduling.measures.link_variants import FreedStarts
from tctp_bridge.scheduling.network import EARLY, ROLL_UP, UNBOUNDED, Network, Times
from tctp_bridge.scheduling.passes import date_node
from tctp_bridge.scheduling.spans import Columns, Spans
from tctp_bridge.scheduling.worktime import FAR, work_at


class DatedPlanBuilder:
    """Builds the `DatedPlan` of any plan of one problem. It gathers once what is the same for all plans."""

    def __init__(self, problem: Problem, network: Network, measures: Measures | None) -> None:
        self._problem, self._network, self._measures = problem, network, measures
        activities = problem.schedule.activities

        def column(value_of: Callable[[Activity], int]) -> Ints:
            return np.fromiter(map(value_of, activities), dtype=np.int64, count=len(activities))

        self._own = np.flatnonzero(network.nodes.kind != ROLL_UP)
        self._own_activities = network.nodes.activity[self._own]
        self.node_of = np.full(len(activities), -1)
        self.node_of[network.nodes.activity] = np.arange(len(network.nodes.activity))
        self._actual_start = column(lambda activity: activity.actual_start or activity.actual_finish or FAR)
        self._actual_finish = column(lambda activity: activity.actual_finish or FAR)
        self._gap = column(lambda activity: activity.split_gap)
        self._uneven = [at for at, each in enumerate(activities) if each.workloads or each.outside_hours]
        self._freed_starts = FreedStarts(problem)
        self._delay = column(lambda activity: activity.levelling_delay)
        self._expects_finish = column(lambda activity: activity.expected_finish is not None) > 0
        self._has_float = (self._by_activity(network.nodes.counts.astype(np.int64)) > 0) & (
            self._actual_finish == FAR
        )
        self._spans = Spans(problem.schedule, network)
        linked = network.nodes.activity[network.links.predecessor[network.links.bounds != UNBOUNDED]]
        manual = {
            at for at in linked.tolist() if activities[at].manual and activities[at].kind is Kind.SUMMARY
        }
        beneath = leaves_beneath(problem.schedule) if manual else {}
        self._manual_summaries = [
            (self.node_of[at], self.node_of[beneath[at]]) for at in manual & beneath.keys()
        ]

    def date(self, plan: Plan, times: Times) -> DatedPlan:
        network, schedule = self._network, self._problem.schedule
        finish = date_network(network, times)
        if network.late_rule == EARLY:
            times.early_start[:], times.early_finish[:] = times.start, times.finish
        is_due = network.must_finish != FAR and not schedule.rules.from_finish
        self._date_late(times, network.must_finish if is_due else finish)
        measures = np.zeros((5, len(times.start)), dtype=np.int64)
        _measure(network, times, finish, measures)
        modes, link_changes = self._problem.modes_of(plan), self._problem.link_changes_of(plan)
        old_calendars = {at: schedule.activities[at].calendar for at, mode in modes.items() if mode.calendar}
        schedule = effective_schedule(schedule, modes, link_changes)
        unheld = network.nodes.unheld_start.copy()
        for position, start in self._freed_starts(schedule).items() if link_changes else ():
            unheld[self.node_of[position]] = start
        span, total_float, free_float, waited, held = measures
        if (times.hold != -FAR).any() or (network.nodes.earliest_start > unheld).any():
            unheld_network = network._replace(nodes=network.nodes._replace(earliest_start=unheld))
            _measure_waits(network, unheld_network, times, waited, held)
        else:  # skipping the kernel here spares most first runs its slow compiling
            waited[:] = network.nodes.delay
        spread = self._by_activity
        columns = Columns(
            start=spread(times.start),
            finish=spread(times.finish),
            remaining_start=spread(times.start),
            remaining_duration=np.where(
                self._expects_finish, spread(span), spread(times.duration) - self._gap
            ),
            early_start=spread(times.early_start),
            early_finish=spread(times.early_finish),
            late_start=spread(times.late_start),
            late_finish=spread(times.late_finish),
            total_float=spread(total_float),
            free_float=spread(free_float),
        )
        for position in self._uneven:
            columns.remaining_duration[position] = modes.get(position, schedule.activities[position]).duration
        self._apply_actuals(columns)
        self._spans.date_efforts(schedule, columns)
        critical = (columns.total_float <= schedule.rules.critical_float) & self._has_float
        self._spans.roll_up(columns, critical)
        return DatedPlan(
            schedule,
            modes,
            plan.holds,
            finish if network.target < 0 else int(times.finish[network.target]),
            finish,
            critical=critical,
            levelling_delay=np.where(spread(waited) > 0, spread(waited), self._delay),
            held=spread(held) > 0,
            link_changes=link_changes,
            hires=self._problem.hires_of(plan),
            mitigations=self._mitigations(plan),
            terms=self._problem.resources,
            decisions=self._problem.decisions_of(plan) if self._problem.decisions else {},
            running_changes=self._running_changes(times),
            old_calendars=old_calendars,
            **columns._asdict(),
        )

    def work_dates(self, plan: Plan, times: Times) -> WorkDates:
        """Return the work's dates, given the plan's dated nodes."""
        problem, schedule = self._problem, self._problem.schedule
        start = self._by_activity(times.start)
        dates = WorkDates(schedule, start.copy(), self._by_activity(times.finish), start)
        self._apply_actual_dates(dates)
        if self._spans.has_efforts and problem.has_measures:
            schedule = effective_schedule(schedule, problem.modes_of(plan), problem.link_changes_of(plan))
        self._spans.place_efforts(schedule, dates)
        self._spans.roll_up_work(dates)
        return dates

    def _mitigations(self, plan: Plan) -> tuple[tuple[Mitigation, frozenset[int]], ...]:
        problem = self._problem

        def guarded(number: int) -> frozenset[int]:
            return frozenset(
                hit.activity for risk in problem.risks if risk.mitigation == number for hit in risk.hits
            )

        taken = np.flatnonzero(plan.picks[problem.first_mitigation :]).tolist()
        return tuple((problem.mitigations[number], guarded(number)) for number in taken)

    def _date_late(self, times: Times, finish_by: int) -> None:
        """Fill in the late dates.

        A manual summary's successors bound its subtasks too, though no link joins them in the network. So the summary's
        late finish becomes its subtasks' due date, and the pass is repeated until no due date changes.
        """
        due = self._network.nodes.due_finish.copy()
        network = self._network._replace(nodes=self._network.nodes._replace(due_finish=due))
        for _ in range(len(self._manual_summaries) + 1):  # each pass can carry a limit past one more of them
            backward_pass(network, times, finish_by)
            before = due.copy()
            for summary, subtasks in self._manual_summaries:
                due[subtasks] = np.minimum(due[subtasks], times.late_finish[summary])
            if np.array_equal(due, before):
                break

    def _running_changes(self, times: Times) -> dict[int, int]:
        if self._measures is None:
            return {}
        running = self._measures.running
        return {
            position: change
            for span, position in enumerate(running.activity.tolist())
            if (change := running_change(self._network, running, span, times))
        }

    def _by_activity(self, by_node: Ints) -> Ints:
        values = np.zeros(len(self.node_of), dtype=np.int64)
        values[self._own_activities] = by_node[self._own]
        return values

    def _apply_actual_dates(self, dates: Columns | WorkDates) -> None:
        started, done = self._actual_start != FAR, self._actual_finish != FAR
        dates.start[started] = self._actual_start[started]
        dates.finish[done] = dates.remaining_start[done] = self._actual_finish[done]

    def _apply_actuals(self, columns: Columns) -> None:
        self._apply_actual_dates(columns)
        done = self._actual_finish != FAR
        columns.early_start[done] = columns.early_finish[done] = self._actual_finish[done]
        columns.remaining_duration[done] = 0
        fixed = ~self._has_float
        columns.late_start[fixed], columns.late_finish[fixed] = (
            columns.remaining_start[fixed],
            columns.finish[fixed],
        )
        columns.total_float[fixed] = columns.free_float[fixed] = 0


@routine
def _measure(network: Network, times: Times, finish: int, measures: Ints) -> None:
    """Fill the first three rows of `measures` with each node's working span, total float and free float."""
    table = network.time
    for node in range(len(times.start)):
        if network.nodes.kind[node] == ROLL_UP:
            continue
        calendar, start, end = times.calendar[node], times.start[node], times.finish[node]
        worked = work_at(table, calendar, end)
        total_float = work_at(table, calendar, times.late_finish[node]) - worked
        _, free_until = latest_dates(network, times, node, finish, False)
        measures[0, node] = worked - work_at(table, calendar, start)
        measures[1, node] = total_float
        measures[2, node] = max(min(work_at(table, calendar, free_until) - worked, total_float), 0)


@routine
def _measure_waits(network: Network, unheld: Network, times: Times, waited: Ints, held: Ints) -> None:
    """Find which nodes are `held` later than their logic asks, and the levelling delay that gives each its start.

    The delays go into `waited`. `unheld` is the network without resume dates and the status date.
    """
    nodes, table = network.nodes, network.time
    for node in range(len(times.start)):
        start, finish, hold, calendar = (
            times.start[node],
            times.finish[node],
            times.hold[node],
            times.calendar[node],
        )
        waited[node], held[node], times.hold[node] = nodes.delay[node], hold != -FAR, -FAR
        if (
            nodes.earliest_start[node] > unheld.nodes.earliest_start[node]
            and start == times.early_start[node]
        ):
            date_node(unheld, times, node, -FAR, nodes.delay[node])
            sooner = work_at(table, calendar, times.start[node]) < work_at(table, calendar, start)
            held[node] |= sooner or (times.duration[node] == 0 and times.start[node] < start)
        if held[node] and nodes.actual_start[node] == FAR:
            date_node(unheld, times, node, -FAR, 0)
            waited[node] = max((start if hold == -FAR else hold) - times.start[node], nodes.delay[node])
        times.hold[node], times.start[node], times.finish[node] = hold, start, finish
