"""Adds up work, cost and progress: assignments into tasks and resources, and tasks into summaries."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.editing.timing import CachedCalendar, CachedCalendars, Period
from tctp_bridge.exporters.mspdi.fields import MspdiRow
from tctp_bridge.exporters.mspdi.tasks import set_duration
from tctp_bridge.exporters.mspdi.timephased import (
    ACTUAL_OVERTIME,
    ACTUAL_WORK,
    REMAINING_WORK,
    Piece,
    accrue,
    combine,
    read_work,
    spread,
)
from tctp_bridge.exporters.mspdi.tree import MspdiTree, works


@dataclass(slots=True)
class Load:
    """The work and cost of a task, resource or assignment over time."""

    clock: CachedCalendar
    work: list[Piece] = field(default_factory=list)
    cost: list[Piece] = field(default_factory=list)

    def add(self, other: "Load", *, with_work: bool = True) -> None:
        self.cost += other.cost
        if with_work:
            self.work += other.work

    def settle(self) -> None:
        if len(self.work) > 1 or len(self.cost) > 1:
            self.work, self.cost = combine(self.work, self.clock), combine(self.cost, self.clock)


@dataclass(slots=True)
class _Sums:
    """The totals of the active tasks beneath a summary."""

    work: int = 0
    cost: int = 0
    duration: int = 0
    actual_duration: int = 0
    resized: bool = False


class Totals:
    """Writes the roll-ups, and keeps each row's load for the baseline."""

    def __init__(self, tree: MspdiTree, clocks: CachedCalendars, project_clock: CachedCalendar) -> None:
        self._tree, self._clocks, self._project_clock = tree, clocks, project_clock
        self.tasks: dict[MspdiRow, Load] = {}
        self.assignments: dict[MspdiRow, Load] = {}
        self.resources: dict[MspdiRow, Load] = {}
        self._assigned: dict[MspdiRow, list[MspdiRow]] = defaultdict(list)

    def add_up_tasks(self, steps: Sequence[Step], parents: Sequence[int | None]) -> None:
        """Find each task's load and write the summaries' totals. Each parent must come before what it holds."""
        rows = [self._tree.tasks[step.activity.source_id] for step in steps]
        loads = [Load(self._clocks[step.calendar]) for step in steps]
        sums = [_Sums() for _ in steps]
        holders = set(parents)
        for at in reversed(range(len(steps))):
            step, task, load, own = steps[at], rows[at], loads[at], sums[at]
            labour = self._add_own_load(task, step, load, is_leaf=at not in holders)
            own.cost += step.cost
            if at in holders:
                own.work += labour
                _write_summary(task, step, own, load.clock)
            else:
                own.work, own.duration = task.span("Work"), task.span("Duration")
                own.actual_duration, own.resized = task.span("ActualDuration"), step.changed
            self.tasks[task] = load
            if (parent := parents[at]) is not None and step.activity.active:
                loads[parent].add(load)
                above = sums[parent]
                above.work += own.work
                above.cost += own.cost
                above.duration += own.duration
                above.actual_duration += own.actual_duration
                above.resized |= own.resized

    def add_up_resources(self) -> dict[MspdiRow, float]:
        """Write each resource's work, cost and dates, and return its peak units."""
        peaks = {}
        for resource in self._tree.resources.values():
            if resource.text("UID") == "0" or resource.flag("IsNull"):
                continue
            load = self.resources[resource] = Load(self._project_clock)
            assignments = self._assigned[resource]
            for assignment in assignments:
                load.add(self.assignments[assignment])
            load.settle()
            resource.set_work(sum(row.span("Work") for row in assignments), resource.span("ActualWork"))
            resource.set_cost(sum(row.number("Cost") for row in assignments))
            if periods := [period for row in assignments if (period := period_of(row))]:
                resource.refresh_date("Start", min(start for start, _ in periods))
                resource.refresh_date("Finish", max(finish for _, finish in periods))
            peaks[resource] = _peak(assignments)
        return peaks

    def _add_own_load(self, task: MspdiRow, step: Step, load: Load, *, is_leaf: bool) -> int:
        """Add a task's own assignments and fixed cost to its load, and return the work of those assignments."""
        tree, period = self._tree, (step.start, step.finish)
        labour, carried, shape = 0, 0, []
        for assignment in tree.assignments[step.activity.source_id]:
            resource = tree.resource_of(assignment)
            is_labour = resource is not None and works(resource)
            own = self.assignments[assignment] = _assignment_load(assignment, resource, period, load.clock)
            load.add(own, with_work=is_labour)
            labour += assignment.span("Work") if is_labour else 0
            carried += round(assignment.number("Cost"))
            if resource is None:
                shape = own.work
            elif step.activity.active:
                self._assigned[resource].append(assignment)
        if is_leaf and not labour:
            load.work += spread(task.span("Work"), shape, period)
        load.cost += accrue(step.cost - carried, task.text("FixedCostAccrual"), shape, period)
        load.settle()
        return labour


def period_of(row: MspdiRow) -> Period | None:
    start, finish = row.date("Start"), row.date("Finish")
    return None if start is None or finish is None else (start, finish)


def _assignment_load(
    assignment: MspdiRow, resource: MspdiRow | None, task_period: Period, clock: CachedCalendar
) -> Load:
    period, work, shape = period_of(assignment) or task_period, assignment.span("Work"), []
    if assignment.number("WorkContour") or "ActualStart" in assignment.names:
        shape = combine(read_work(assignment, (REMAINING_WORK, ACTUAL_WORK, ACTUAL_OVERTIME)), clock)
        if abs(sum(piece.amount for piece in shape) - work) > 60:  # rows for only a part of the work
            shape = []
    accrual = "" if resource is None else resource.text("AccrueAt")
    cost = accrue(round(assignment.number("Cost")), accrual, shape, period)
    return Load(clock, spread(work, shape, period), cost)


def _write_summary(task: MspdiRow, step: Step, sums: _Sums, clock: CachedCalendar) -> None:
    task.set_work(sums.work, task.span("ActualWork"))
    task.set_cost(sums.cost)
    duration = task.span("Duration") if step.activity.manual else 60 * clock.between(step.start, step.finish)
    if (sums.resized or duration != task.span("Duration")) and task.date("ActualFinish") is None:
        # A summary is as complete as its tasks' durations are together.
        done = sums.actual_duration / sums.duration if sums.duration else 0
        set_duration(task, duration, round(duration * done))


def _peak(assignments: Iterable[MspdiRow]) -> float:
    changes: dict[int, float] = defaultdict(float)
    for assignment in assignments:
        if period := period_of(assignment):
            changes[period[0]] += assignment.number("Units")
            changes[period[1]] -= assignment.number("Units")
    peak = level = 0.0
    for instant in sorted(changes):
        level += changes[instant]
        peak = max(peak, level)
    return round(peak, 6)
