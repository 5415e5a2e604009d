"""A task's own fields: its mode, dates and float."""

from collections.abc import Iterable

from tctp_bridge.exporters.editing.charges import Charge
from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.editing.timing import CachedCalendar, Move
from tctp_bridge.exporters.mspdi.fields import MspdiRow, percent
from tctp_bridge.exporters.mspdi.timephased import PERCENT_COMPLETE
from tctp_bridge.formats.editing import UNORDERED, XmlEditor
from tctp_bridge.formats.marks import SIGNATURE
from tctp_bridge.formats.mspdi import (
    AS_SOON_AS_POSSIBLE,
    CONSTRAINT_CODES,
    ELAPSED_DAYS,
    ESTIMATED,
    FIXED_DURATION,
    TENTHS,
    is_elapsed,
    span_text,
)
from tctp_bridge.formats.xml import xml_text
from tctp_bridge.model.schedule import ConstraintType
from tctp_bridge.model.units import Cents, show_money

_START, _FINISH = ("Start", "ManualStart", "StartText"), ("Finish", "ManualFinish", "FinishText")
_UNITS = range(3, 13)  # minutes to months; each even code is the elapsed form of the one before


def write_dates(task: MspdiRow, step: Step, clock: CachedCalendar) -> None:
    activity = step.activity
    for (name, manual, as_text), instant in ((_START, step.start), (_FINISH, step.finish)):
        if task.date(name) != instant:
            task.set_date(name, instant)
            task.refresh_date(manual, instant)
            task.drop(as_text)
    started = task.date("ActualStart") is not None
    task.set_date("EarlyStart", step.start)  # as late as possible moves the early dates too
    task.set_date("EarlyFinish", step.finish)
    task.set_date("LateStart", step.start if started else step.late_start)
    task.set_date("LateFinish", step.late_finish)
    start_slack, finish_slack = (
        step.shown_floats if activity.is_leaf else (step.total_float, step.total_float)
    )
    total_slack = finish_slack if started else min(start_slack, finish_slack)
    if not activity.is_leaf:
        start_slack = clock.between(step.start, step.late_start)
        finish_slack = clock.between(step.finish, step.late_finish)
    task.set_number("FreeSlack", step.free_float * TENTHS)
    task.set_number("TotalSlack", total_slack * TENTHS)
    task.set_number("StartSlack", 0 if started else start_slack * TENTHS)
    task.set_number("FinishSlack", finish_slack * TENTHS)
    if task.flag("Critical") != step.critical:
        task.set("Critical", str(int(step.critical)))


def write_waiting(task: MspdiRow, step: Step, move: Move) -> None:
    """Write the pause or the levelling delay that makes Project start the remaining work as late as the plan does."""
    activity = step.activity
    if activity.actual_start is not None:
        calendar = move.old_clock.calendar
        stop = activity.stop or calendar.add_work(activity.actual_start, activity.actual_duration)
        if move.old_clock.between(activity.resume or stop, step.remaining_start):
            task.set_date("Stop", stop)
            task.set_date("Resume", step.remaining_start)
            if task.text("Type") == FIXED_DURATION and not step.changed:
                write_duration(task, step)
        if step.held:  # without it Project closes a pause that no link explains
            task.set_number("ResumeValid", 1)
        return
    if step.held and activity.as_late_as_possible:
        task.set("ConstraintType", AS_SOON_AS_POSSIBLE)
    is_rounded = move.shifts and activity.rounded_off.levelling_delay
    if is_rounded or (step.held and step.levelling_delay != activity.levelling_delay):
        task.set_number("LevelingDelay", step.levelling_delay * TENTHS)
        task.set_number("LevelingDelayFormat", ELAPSED_DAYS)


def hold_by_constraint(task: MspdiRow, step: Step) -> Step:
    """Hold a task at its start with a constraint, as Project holds work at its status date.

    Returns the step without its hold, or unchanged if the task cannot take the constraint.
    """
    activity = step.activity
    is_free = task.text("ConstraintType") in ("", AS_SOON_AS_POSSIBLE) and not activity.levelling_delay
    if activity.started or not (is_free or activity.as_late_as_possible):
        return step
    if activity.levelling_delay:  # late work ignores it, but it would count from the constraint
        task.set_number("LevelingDelay", 0)
    task.set("ConstraintType", CONSTRAINT_CODES[ConstraintType.START_NO_EARLIER])
    task.set_date("ConstraintDate", step.start)
    return step._replace(held=False, levelling_delay=0)


def write_duration(task: MspdiRow, step: Step) -> None:
    """Write the task's new duration. Call it once the task has its Stop and Resume."""
    counted = interruptions(task, step) if task.text("Type") == FIXED_DURATION else 0
    before, remaining = task.span("Duration"), 60 * (step.remaining_duration + counted)
    if step.activity.started:
        actual = task.span("ActualDuration") or step.activity.actual_duration * 60
        duration = actual + remaining
    else:  # some programs write a percentage without an actual start
        duration = remaining
        actual = round(duration * task.span("ActualDuration") / before) if before else 0
    set_duration(task, duration, actual)
    if step.mode is not None:
        code = int(task.number("DurationFormat"))
        task.set_number("DurationFormat", _duration_format(code, step.mode.elapsed))
    if bool(duration) != bool(before):
        task.set("Milestone", "0" if duration else "1")
    if actual:
        _scale_daily_progress(task, before / duration)


def interruptions(task: MspdiRow, step: Step) -> int:
    """Return the working minutes of pause before and within the remaining work. A fixed duration includes them."""
    stop, resume = task.date("Stop"), task.date("Resume")
    paused = (
        step.activity.calendar.work_between(stop, resume) if step.activity.started and stop and resume else 0
    )
    return max(paused, 0) + step.activity.split_gap


def set_duration(task: MspdiRow, duration: int, actual: int) -> None:
    task.set("Duration", span_text(duration))
    task.set("RemainingDuration", span_text(duration - actual))
    task.refresh_span("ManualDuration", duration)
    task.drop("DurationText")
    if actual:
        task.set_span("ActualDuration", actual)
        task.set_number("PercentComplete", percent(actual, duration))


def _scale_daily_progress(task: MspdiRow, factor: float) -> None:
    """Scale the daily percentages complete, since the days already worked are now another share of the whole."""
    for row in (XmlEditor(element, UNORDERED) for element in task.all("TimephasedData")):
        if row.number("Type") == PERCENT_COMPLETE:
            row.refresh_number("Value", row.number("Value") * factor)


def _duration_format(code: int, elapsed: bool) -> int:
    unit = code % ESTIMATED
    if unit not in _UNITS:
        return ELAPSED_DAYS if elapsed else code
    working = code - 1 if is_elapsed(code) else code
    return working + 1 if elapsed else working


def state_zeros(task: MspdiRow, assignments: Iterable[MspdiRow]) -> None:
    """Write the zero durations and work that converted files leave out. MPXJ cannot schedule a file without them."""
    for assignment in assignments:
        if "Work" not in assignment.names and not (
            assignment.span("ActualWork") or assignment.span("RemainingWork")
        ):
            assignment.set("Work", span_text(0))
        if "RemainingWork" not in assignment.names and assignment.span("Work") == assignment.span(
            "ActualWork"
        ):
            assignment.set("RemainingWork", span_text(0))
    if task.names.keys() >= {"Duration", "ActualDuration", "RemainingDuration"}:
        return
    whole, done = task.span("Duration"), task.span("ActualDuration")
    zero = {
        "Duration": not task.span("RemainingDuration") and not done,
        "ActualDuration": not task.number("PercentComplete") or not whole,
        "RemainingDuration": done == whole,
    }
    for name, is_zero in zero.items():
        if is_zero and name not in task:
            task.set(name, span_text(0))


def fix_duration(task: MspdiRow) -> None:
    """Make the task Fixed Duration. Other task types derive the duration from work and units, which Project rounds."""
    task.set("Type", FIXED_DURATION)
    task.set("EffortDriven", "0")


def write_cost(task: MspdiRow, step: Step, carried: Cents) -> None:
    """Write the task's cost, and a note of each charge after any that an earlier run left.

    The fixed cost makes up what the assignments do not carry.
    """
    task.set_number("FixedCost", step.cost - carried)
    task.set_cost(step.cost)
    if step.charges:
        task.set("Notes", "\n".join([*_note_lines(task), *map(charge_note, step.charges)]))


def charge_note(charge: Charge) -> str:
    return _signed(
        f"{charge.name}, {show_money(charge.cost)} of the fixed cost" if charge.cost else charge.name
    )


def write_note(task: MspdiRow, heading: str, text: str) -> None:
    """Put one signed line in the notes, in place of any that an earlier run left. An empty text only removes those."""
    lines = _note_lines(task)
    kept = [line for line in lines if not (line.startswith(heading) and line.rstrip().endswith(SIGNATURE))]
    if text:
        kept.append(_signed(f"{heading} {text}"))
    if kept != lines:
        task.set("Notes", "\n".join(kept))


def _note_lines(task: MspdiRow) -> list[str]:
    return task.all("Notes")[0].text.split("\n") if task.text("Notes") else []


def _signed(text: str) -> str:
    return " ".join([*xml_text(text).split(), SIGNATURE])
