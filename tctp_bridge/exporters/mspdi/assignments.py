"""Moves a task's assignments with it, keeping their work and cost."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import replace

from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.editing.timing import CachedCalendars, Move, Period
from tctp_bridge.exporters.mspdi.fields import MspdiRow
from tctp_bridge.exporters.mspdi.timephased import (
    REMAINING_WORK,
    Piece,
    combine,
    drop_rows,
    gaps_between,
    read_work,
    rows_markup,
    spread,
    with_idle_rows,
)
from tctp_bridge.exporters.mspdi.tree import MspdiTree
from tctp_bridge.formats.editing import add_to_each
from tctp_bridge.formats.mspdi import NO_RESOURCE, TENTHS
from tctp_bridge.model.calendar import ROUND_THE_CLOCK

FLAT, CONTOURED = 0, 8


def move_of(task: MspdiRow, assignments: Sequence[MspdiRow], step: Step, clocks: CachedCalendars) -> Move:
    """Return how the task's remaining work moves. Call it before the task gets its new dates."""
    activity = step.activity
    clock = clocks[ROUND_THE_CLOCK if activity.elapsed else step.old_calendar]
    start, finish, new_start = task.date("Start"), task.date("Finish"), step.start
    if activity.is_leaf and activity.actual_start is not None:
        start = activity.resume or clock.calendar.add_work(activity.actual_start, activity.actual_duration)
        waits = (clocks[step.calendar] if step.new_calendar else clock).between(start, step.remaining_start)
        new_start = step.remaining_start if waits else start
    old = None if start is None or finish is None else (start, finish)
    gaps: list[Period] = []
    if activity.split_gap:
        worked = sorted(piece for row in assignments for piece in read_work(row, [REMAINING_WORK]))
        if worked:
            old, gaps = (
                old or (worked[0].start, max(piece.finish for piece in worked)),
                gaps_between(worked, clock),
            )
    return Move(old, (new_start, step.finish), clock, clocks[step.calendar], gaps)


def carry_along(
    tree: MspdiTree,
    task: MspdiRow,
    step: Step,
    move: Move,
    own_moves: Mapping[MspdiRow, Move],
    running: Container[MspdiRow],
) -> None:
    assignments = tree.assignments[step.activity.source_id]
    if step.changed and not assignments:
        tree.add_assignment(step.activity.source_id, NO_RESOURCE)
    for assignment in assignments:
        if assignment.date("ActualFinish") is not None or assignment in running:
            continue
        is_placeholder = (
            tree.resource_of(assignment) is None and not task.span("Work") and step.activity.is_leaf
        )
        if (
            is_placeholder
            and (step.mode is not None or is_rounded(step, move))
            and not keeps_tenths(step, move)
        ):
            _fit_placeholder(assignment, step)
        if assignment in own_moves:
            carry(assignment, step, own_moves[assignment], own_moves[assignment].new)
            units_factor = step.units_factor
        elif move.shifts or step.changed or (is_placeholder and step.mode is not None):
            own = _own_move(assignment, move)
            start = (
                own.old[0] if own.old and not _starts_apart(assignment, step) else assignment.date("Start")
            )
            carry(assignment, step, own, own.period(start, assignment.date("Finish")))
            if is_placeholder:
                continue
            by_dates = own.old is not None and (step.activity.started or not step.activity.is_leaf)
            units_factor = own.units_factor if by_dates else step.units_factor
        else:
            continue
        if not is_placeholder:
            _fit_units(tree, assignment, units_factor)


def is_rounded(step: Step, move: Move) -> bool:
    """Tell whether the duration is rounded: a task that moves is written in whole minutes, as the plan was dated."""
    return move.shifts and bool(step.activity.rounded_off.duration)


def keeps_tenths(step: Step, move: Move) -> bool:
    """Tell whether the task keeps the parts of a minute in its duration.

    It does if a new calendar leaves it where it was, since those parts add up to its successors' dates.
    """
    activity, mode = step.activity, step.mode
    if mode is None or mode.calendar is None or move.shifts or activity.started or mode.demands is not None:
        return False
    is_alike = (mode.duration, mode.elapsed) == (activity.duration, activity.elapsed)
    return is_alike and bool(activity.rounded_off.duration)


def _starts_apart(assignment: MspdiRow, step: Step) -> bool:
    """Tell whether an unstarted assignment may keep a later start than its task's remaining work.

    In an unstarted task, a later stored start without a delay is stale. A delay made from it would change the task's
    dates.
    """
    if assignment.date("ActualStart") is not None:
        return False
    return step.activity.started or bool(assignment.number("Delay") or assignment.number("LevelingDelay"))


def _fit_placeholder(assignment: MspdiRow, step: Step) -> None:
    """Set a placeholder assignment's work, which stands for the task's duration."""
    actual = assignment.span("ActualWork")
    work = round(step.remaining_duration * 60 * (assignment.number("Units") or 1))
    assignment.set_work(actual + work, actual)
    assignment.refresh_number("Milestone", step.start == step.finish)


def carry(assignment: MspdiRow, step: Step, move: Move, period: Period) -> None:
    shape = []
    if move.gaps or assignment.number("WorkContour") != FLAT:
        old_shape = combine(read_work(assignment, [REMAINING_WORK]), move.old_clock)
        shape = [Piece(*move.period(start, finish), amount) for start, finish, amount in old_shape]
    if move.gaps and step.mode is not None and step.mode.elapsed:
        assignment.set_number("WorkContour", CONTOURED)  # round the clock, flat rows may just skip nights
    if not shape and move.gaps and period == move.new:
        shape = even_shape(move)
    if not shape and _needs_no_rows(assignment, step):
        _write_period(assignment, step, move, period)
        return
    # Overtime takes no working time, and has no rows.
    work = assignment.span("Work") - assignment.span("ActualWork") - assignment.span("RemainingOvertimeWork")
    place(assignment, step, move, period, spread(max(work, 0), shape, period))


def _own_move(assignment: MspdiRow, move: Move) -> Move:
    """Return an assignment's move. One that is further on than its task goes on from where it stopped."""
    resume, finish = assignment.date("Resume"), assignment.date("Finish")
    if not (move.old and resume and finish and assignment.date("ActualStart")):
        return move
    if move.old_clock.between(move.old[0], resume) <= 0:
        return move
    mapped_start, new_finish = move.period(resume, finish)
    start = max(resume, move.new[0]) if resume < new_finish else mapped_start
    gaps = [gap for gap in move.gaps if resume < gap[0] and gap[1] < finish]
    return replace(move, old=(resume, finish), new=(start, new_finish), gaps=gaps)


def even_shape(move: Move) -> list[Piece]:
    """Return the shape of work that has the same units in every worked minute."""
    return [Piece(*period, move.new_clock.between(*period)) for period in move.worked_periods()]


def place(assignment: MspdiRow, step: Step, move: Move, period: Period, pieces: list[Piece]) -> None:
    """Give the remaining work its dates and its rows."""
    _write_period(assignment, step, move, period)
    if len(pieces) < 2 and _needs_no_rows(assignment, step):
        return
    drop_rows(assignment, REMAINING_WORK)
    if pieces:
        rows = with_idle_rows(pieces, move.new_clock)
        markup = rows_markup(REMAINING_WORK, str(int(assignment.number("UID"))), rows)
        add_to_each([assignment], "TimephasedData", [markup])


def _needs_no_rows(assignment: MspdiRow, step: Step) -> bool:
    """Tell whether Project spreads the assignment's work itself, if that is even."""
    return not (
        step.activity.workloads or "TimephasedData" in assignment.names or "ActualStart" in assignment.names
    )


def _write_period(assignment: MspdiRow, step: Step, move: Move, period: Period) -> None:
    start, finish = period
    if assignment.date("ActualStart") is None:
        assignment.set_date("Start", start)
        assignment.refresh_date("Stop", start)
        assignment.refresh_date("Resume", start)
        if start != step.start or assignment.number("LevelingDelay") or assignment.number("Delay"):
            waits = max(TENTHS * move.new_clock.between(step.start, start), 0)
            assignment.set_number("LevelingDelay", min(assignment.number("LevelingDelay"), waits))
            assignment.set_number("Delay", waits - assignment.number("LevelingDelay"))
    elif (resume := assignment.date("Resume")) is not None and move.new_clock.between(resume, start):
        assignment.set_date("Resume", start)
        assignment.set_number("WorkContour", CONTOURED)
    assignment.set_date("Finish", finish)


def _fit_units(tree: MspdiTree, assignment: MspdiRow, units_factor: float) -> None:
    # A material's units are a quantity, unless it is used at a rate.
    if tree.resource_of(assignment) is None or tree.is_labour(assignment) or assignment.number("RateScale"):
        for name in ("Units", "PeakUnits"):
            assignment.refresh_number(name, assignment.number(name) * units_factor)
