"""A task's assignments follow it: the same work and cost on other dates."""

from collections.abc import Sequence

from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.editing.timing import Clock, Clocks, Move, Period
from tctp_bridge.exporters.mspdi.fields import Row
from tctp_bridge.exporters.mspdi.timephased import (
    REMAINING_WORK,
    Piece,
    combine,
    drop_rows,
    read_work,
    rows_markup,
    spread,
    with_idle_rows,
)
from tctp_bridge.exporters.mspdi.tree import Tree
from tctp_bridge.formats.mspdi import NO_RESOURCE, TENTHS
from tctp_bridge.model.calendar import ROUND_THE_CLOCK

FLAT, CONTOURED = 0, 8


def move_of(task: Row, assignments: Sequence[Row], step: Step, clocks: Clocks) -> Move:
    """Call it before the task gets its new dates."""
    activity = step.activity
    clock = clocks[ROUND_THE_CLOCK if activity.elapsed else activity.calendar]
    start, finish, new_start = task.date("Start"), task.date("Finish"), step.start
    if activity.is_leaf and activity.actual_start is not None:
        start = activity.resume or clock.calendar.add_work(activity.actual_start, activity.actual_duration)
        new_start = start if clock.between(start, step.remaining_start) == 0 else step.remaining_start
    old = None if start is None or finish is None else (start, finish)
    gaps: list[Period] = []
    if activity.split_gap:
        worked = sorted(piece for row in assignments for piece in read_work(row, [REMAINING_WORK]))
        if worked:
            old, gaps = old or (worked[0].start, max(piece.finish for piece in worked)), _gaps(worked, clock)
    return Move(old, (new_start, step.finish), clock, clocks[step.calendar], gaps)


def _gaps(worked: list[Piece], clock: Clock) -> list[Period]:
    gaps, reached = [], worked[0].finish
    for start, finish, _ in worked:
        if clock.between(reached, start) > 0:
            gaps.append((reached, start))
        reached = max(reached, finish)
    return gaps


def carry_along(tree: Tree, task: Row, step: Step, move: Move) -> None:
    assignments = tree.assignments[step.activity.source_id]
    if step.changed and not assignments:
        tree.add_assignment(step.activity.source_id, NO_RESOURCE)
    for assignment in assignments:
        if assignment.date("ActualFinish") is not None:
            continue
        if tree.resource_of(assignment) is None and not task.span("Work") and step.activity.is_leaf:
            _carry_placeholder(assignment, step, move)
        elif move.shifts or step.changed:
            _carry(assignment, step, move, assignment.span("Work") - assignment.span("ActualWork"))
            _fit_units(tree, assignment, step, move)


def _carry_placeholder(assignment: Row, step: Step, move: Move) -> None:
    """Its work stands for the task's duration."""
    actual = assignment.span("ActualWork")
    if step.mode is not None:
        work = round(step.mode.duration * 60 * (assignment.number("Units") or 1))
        assignment.set_work(actual + work, actual)
        assignment.refresh_number("Milestone", step.start == step.finish)
    if move.shifts or step.mode is not None:
        _carry(assignment, step, move, assignment.span("Work") - actual)


def _carry(assignment: Row, step: Step, move: Move, work: int) -> None:
    started = assignment.date("ActualStart") is not None
    start = assignment.date("Resume" if started else "Start") or (move.old and move.old[0])
    period = move.period(start, assignment.date("Finish"))
    shape = []
    if move.gaps or assignment.number("WorkContour") != FLAT:
        old_shape = combine(read_work(assignment, [REMAINING_WORK]), move.old_clock)
        shape = [Piece(*move.period(start, finish), amount) for start, finish, amount in old_shape]
    if not shape and move.gaps and period == move.new:
        shape = even_shape(move)
    place(assignment, step, move, period, spread(work, shape, period))


def even_shape(move: Move) -> list[Piece]:
    """The same units in every worked minute."""
    return [Piece(*period, move.new_clock.between(*period)) for period in move.worked_periods()]


def place(assignment: Row, step: Step, move: Move, period: Period, pieces: list[Piece]) -> None:
    """Give the remaining work its dates and its rows."""
    start, finish = period
    if assignment.date("ActualStart") is None:
        assignment.set_date("Start", start)
        assignment.refresh_date("Stop", start)
        assignment.refresh_date("Resume", start)
        delay = TENTHS * move.new_clock.between(step.start, start) - assignment.number("LevelingDelay")
        assignment.set_number("Delay", max(delay, 0))
    elif (resume := assignment.date("Resume")) is not None and move.new_clock.between(resume, start):
        assignment.set_date("Resume", start)
        assignment.set_number("WorkContour", CONTOURED)
    assignment.set_date("Finish", finish)
    drop_rows(assignment, REMAINING_WORK)
    if pieces:
        rows = with_idle_rows(pieces, move.new_clock)
        assignment.add(rows_markup(REMAINING_WORK, str(int(assignment.number("UID"))), rows))


def _fit_units(tree: Tree, assignment: Row, step: Step, move: Move) -> None:
    squeeze = step.squeeze
    if not step.activity.is_leaf and move.old and (span := move.new_clock.between(*move.new)):
        squeeze = move.old_clock.between(*move.old) / span or 1.0
    # A material's units are a quantity, unless it is used at a rate.
    if tree.resource_of(assignment) is None or tree.is_labour(assignment) or assignment.number("RateScale"):
        for name in ("Units", "PeakUnits"):
            assignment.refresh_number(name, assignment.number(name) * squeeze)
