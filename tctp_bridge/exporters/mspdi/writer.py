"""Writes a plan as an MS Project document's live schedule and as one of its baselines."""

from collections.abc import Sequence

from tctp_bridge.exporters.editing.limits import limits_to_write
from tctp_bridge.exporters.editing.step import Step, steps_of
from tctp_bridge.exporters.editing.timing import CachedCalendars
from tctp_bridge.exporters.mspdi import baseline
from tctp_bridge.exporters.mspdi.assignments import carry_along, is_rounded, keeps_tenths, move_of
from tctp_bridge.exporters.mspdi.fields import PROJECT_SUMMARY, MspdiRow, TaskRow
from tctp_bridge.exporters.mspdi.links import (
    put_tightest_links_first,
    restate_lags,
    write_link_changes,
    write_order_links,
)
from tctp_bridge.exporters.mspdi.rates import SteppedRates
from tctp_bridge.exporters.mspdi.resources import ResourcePool
from tctp_bridge.exporters.mspdi.running import running_assignments, stretch
from tctp_bridge.exporters.mspdi.staffing import keep_calendar, restaff
from tctp_bridge.exporters.mspdi.task_calendars import TaskCalendars, restate_progress
from tctp_bridge.exporters.mspdi.tasks import (
    fix_duration,
    hold_by_constraint,
    interruptions,
    state_zeros,
    write_cost,
    write_dates,
    write_duration,
    write_note,
    write_waiting,
)
from tctp_bridge.exporters.mspdi.totals import Totals
from tctp_bridge.exporters.mspdi.tree import MspdiTree, works
from tctp_bridge.exporters.mspdi.workloads import own_moves, worked_minutes
from tctp_bridge.formats.editing import tags
from tctp_bridge.formats.marks import BETWEEN_MODES, EARLIER_NOTE, HOURS_NOTE, MODE_NOTE
from tctp_bridge.formats.mspdi import drop_placeholder_dates
from tctp_bridge.formats.mspdi_availability import write_availability
from tctp_bridge.formats.xml import Element, children
from tctp_bridge.model.calendar import same_hours
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.notices import Notice
from tctp_bridge.model.rules.workloads import follows_workloads
from tctp_bridge.model.schedule import Activity, Kind, Schedule


def prepare(root: Element) -> set[int]:
    """Do to the tree what every plan needs, and return the baselines that are in use."""
    drop_placeholder_dates(root)
    return baseline.taken_slots(root)


def write_plan(
    root: Element,
    taken: set[int],
    plan: DatedPlan,
    slot: int | None,
    remark: str,
    resources: Sequence[ResourceTerms],
    warnings: list[str],
) -> int:
    """Write the plan into a prepared tree, as the live schedule and as a baseline. Returns that one's slot."""
    slot, tree = baseline.choose_slot(taken, slot), MspdiTree(root)
    if slot in taken:
        warnings.append(
            Notice(
                "baseline-replaced", f"Baseline {slot} was in use; in the written files the plan replaces it."
            )
        )
        baseline.clear_baseline(tree, slot)
    _write_remark(tree, remark)
    baseline.save_baseline(write_live_plan(tree, plan, resources, warnings), slot)
    return slot


def write_live_plan(
    tree: MspdiTree, plan: DatedPlan, resources: Sequence[ResourceTerms], warnings: list[str]
) -> Totals:
    schedule, clocks = plan.schedule, CachedCalendars(plan.schedule.start)
    steps, parents = _outline(tree, plan)
    _write_header(tree, plan, steps, warnings)
    levelled = {schedule.activities[hold.activity].source_id for hold in plan.holds}
    for at, step in enumerate(steps):
        if step.held and (plan.holds_are_dates or step.activity.source_id not in levelled):
            steps[at] = hold_by_constraint(tree.tasks[step.activity.source_id], step)
    pool = ResourcePool(tree, resources, schedule.calendar.minutes_per_day / 60, warnings)
    rates, calendars = SteppedRates(tree, steps, clocks), TaskCalendars(tree, schedule, warnings)
    for step in steps:
        if step.new_calendar:
            calendars.give(tree.tasks[step.activity.source_id], step.new_calendar)
        if not step.activity.finished:
            _write_task(tree, pool, step, clocks, schedule, warnings)
        elif step.charges:
            write_cost(tree.tasks[step.activity.source_id], step, step.activity.assignment_cost)
    for name, source_id, levels in limits_to_write(plan):
        resource = tree.resources.get(source_id or "")
        if resource is None or resource.text("Name") not in ("", name):  # an activity table's are made here
            resource = pool.resource(name)
        write_availability(resource, levels, schedule.data_date_or_start)
    _state_zeros(tree, plan)
    rates.warn_of_recalculation(plan, warnings)
    write_link_changes(tree, plan)
    write_order_links(tree, plan)
    restate_lags(tree, plan, warnings)
    put_tightest_links_first(tree, plan, warnings)
    totals = Totals(tree, clocks, clocks[schedule.calendar])
    totals.add_up_tasks(steps, parents)
    for resource, peak in totals.add_up_resources().items():
        _write_peak(pool, resource, peak)
    return totals


def _state_zeros(tree: MspdiTree, plan: DatedPlan) -> None:
    """Write the zero durations and work that the file leaves out, in other projects' tasks too."""
    for at, activity in enumerate(plan.schedule.activities):
        task = tree.tasks.get(activity.source_id)
        if task is None or activity.kind is Kind.SUMMARY:
            continue
        is_held = activity.manual or activity.kind is Kind.EXTERNAL
        if not (is_held and "Duration" not in task and plan.start[at] != plan.finish[at]):
            state_zeros(task, tree.assignments[activity.source_id])


def _outline(tree: MspdiTree, plan: DatedPlan) -> tuple[list[Step], list[int | None]]:
    """Return the steps of the project's own tasks and their parents, under any project summary task of the file."""
    steps = steps_of(plan)
    own = [at for at, step in enumerate(steps) if step.activity.kind is not Kind.EXTERNAL]
    top = next((at for at in own if steps[at].activity.source_id == PROJECT_SUMMARY), None)
    if top is None and own and PROJECT_SUMMARY in tree.tasks:
        top = len(steps)
        steps.append(_project_step(tree, plan, [steps[at] for at in own]))
        own.insert(0, top)
    place: dict[int | None, int] = {at: number for number, at in enumerate(own)}
    parents = [None if at == top else place.get(steps[at].activity.parent, place.get(top)) for at in own]
    return [steps[at] for at in own], parents


def _project_step(tree: MspdiTree, plan: DatedPlan, steps: list[Step]) -> Step:
    calendar = plan.schedule.calendar
    steps = [step for step in steps if step.activity.active and step.activity.is_leaf] or steps
    start, finish = min(step.start for step in steps), plan.project_finish
    activity = Activity(PROJECT_SUMMARY, "", calendar, kind=Kind.SUMMARY, source_id=PROJECT_SUMMARY)
    return steps[0]._replace(
        activity=activity,
        mode=None,
        calendar=calendar,
        old_calendar=calendar,
        charges=(),
        cost=round(tree.tasks[PROJECT_SUMMARY].number("FixedCost")),
        start=start,
        finish=finish,
        late_start=min(step.late_start for step in steps),
        late_finish=max(step.late_finish for step in steps),
        total_float=min(step.total_float for step in steps),
        free_float=0,
        critical=any(step.critical for step in steps),
        held=False,
    )


def _write_task(
    tree: MspdiTree,
    pool: ResourcePool,
    step: Step,
    clocks: CachedCalendars,
    schedule: Schedule,
    warnings: list[str],
) -> None:
    activity, mode = step.activity, step.mode
    task = tree.tasks[activity.source_id]
    move = move_of(task, tree.assignments[activity.source_id], step, clocks)
    running = running_assignments(tree, task, step) if activity.running_rate else {}
    write_dates(task, step, move.new_clock)
    if step.new_calendar and activity.actual_start is not None:
        restate_progress(task, step, activity.actual_start)
    elif activity.is_leaf:
        write_waiting(task, step, move)
    if (demands := step.demands) is None:
        can_move_apart = activity.workloads and (move.shifts or step.changed)
        moves = own_moves(tree.assignments[activity.source_id], step, clocks) if can_move_apart else {}
        if moves and not activity.started:
            step = step._replace(remaining_duration=worked_minutes(moves))
        carry_along(tree, task, step, move, moves, running)
        carried = activity.assignment_cost
        if activity.running_rate:
            carried += stretch(task, running, step, move, warnings)
    else:
        keep_calendar(tree, pool, task, step, schedule.calendar)
        carried = restaff(tree, pool, task, step, move, demands)
    if (
        (step.changed and not keeps_tenths(step, move))
        or is_rounded(step, move)
        or (activity.workloads and step.remaining_duration != activity.duration)
    ):
        write_duration(task, step)
    if mode or step.charges or activity.running_rate:
        write_cost(task, step, carried)
    if mode is None:
        return
    if step.changed:
        write_note(task, EARLIER_NOTE, BETWEEN_MODES.join(activity.adopted_modes))
        write_note(task, MODE_NOTE, mode.label)
        write_note(task, HOURS_NOTE, step.longer_hours)
    if task.span("Work") and _can_fix_duration(tree, task, step, schedule):
        fix_duration(task)


def _can_fix_duration(tree: MspdiTree, task: MspdiRow, step: Step, schedule: Schedule) -> bool:
    """Tell whether the task keeps its dates when it is made Fixed Duration.

    A fixed duration would swallow interruptions, and would not count on the resources' calendars.
    """
    activity = step.activity
    if interruptions(task, step) or follows_workloads(activity, step.mode):
        return False
    if task.text("CalendarUID") in tree.calendars:
        return task.flag("IgnoreResourceCalendar")
    return step.calendar is not activity.calendar or same_hours(activity.calendar, schedule.calendar)


def _write_remark(tree: MspdiTree, remark: str) -> None:
    """Write the remark in the project summary task's notes, which are the project's comments."""
    if remark and PROJECT_SUMMARY not in tree.tasks:
        fields = tags(UID=0, ID=0, Type=1, IsNull=0, WBS=0, OutlineNumber=0, OutlineLevel=0, Summary=1)
        element = tree.append("Tasks", tags(Task=fields))
        if (first := children(element.getparent(), "Task")[0]) is not element:
            first.addprevious(element)
        tree.tasks[PROJECT_SUMMARY] = TaskRow(element)
    if PROJECT_SUMMARY in tree.tasks:
        write_note(tree.tasks[PROJECT_SUMMARY], "Plan:", remark)


def _write_peak(pool: ResourcePool, resource: MspdiRow, peak: float) -> None:
    if works(resource):
        pool.make_room(resource, peak)
        if abs(peak - resource.number("PeakUnits")) > 0.005 and "PeakUnits" in resource:
            resource.set_number("PeakUnits", peak)
            if len(children(resource.element, "AvailabilityPeriods", "AvailabilityPeriod")) < 2:
                resource.refresh_number("OverAllocated", peak > resource.number("MaxUnits") + 0.005)


def _write_header(tree: MspdiTree, plan: DatedPlan, steps: Sequence[Step], warnings: list[str]) -> None:
    if plan.schedule.rules.from_finish and steps:
        tree.header.set_date("StartDate", min(step.start for step in steps if step.activity.active))
    if plan.schedule.rules.from_finish and any(step.held and not step.activity.started for step in steps):
        tree.header.set("ScheduleFromStart", "1")
        warnings.append(
            Notice(
                "scheduled-from-start",
                "A levelled file is scheduled from its start, so that its levelling delays hold."
                if plan.holds
                else "The file is scheduled from its start, so that no work moves before the status date.",
            )
        )
    tree.header.set_date("FinishDate", plan.project_finish)
    tree.header.set("ProjectExternallyEdited", "0")  # else Project derives the durations afresh
