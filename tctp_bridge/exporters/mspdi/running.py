"""A summary's assignments whose work and cost follow its length, at the same units."""

from dataclasses import replace

from tctp_bridge.exporters.editing.running import shared_out
from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.editing.timing import Move
from tctp_bridge.exporters.mspdi.assignments import carry
from tctp_bridge.exporters.mspdi.fields import MspdiRow
from tctp_bridge.exporters.mspdi.tree import MspdiTree
from tctp_bridge.formats.running_costs import Consumption, ms_project_consumption, remaining_start
from tctp_bridge.model.units import Cents


def running_assignments(tree: MspdiTree, task: MspdiRow, step: Step) -> dict[MspdiRow, Consumption]:
    """Return the assignments that run with a summary, and what each consumes. Call it before it gets new dates."""
    return {
        row: consumption
        for row in tree.assignments[step.activity.source_id]
        if (resource := tree.resource_of(row)) is not None
        and (consumption := ms_project_consumption(task, row, resource.element, step.calendar))
    }


def stretch(
    task: MspdiRow, running: dict[MspdiRow, Consumption], step: Step, move: Move, warnings: list[str]
) -> Cents:
    """Fit the running assignments to the summary's new length, and return how much more they cost.

    Call it while the summary has its old duration.
    """
    clock = move.new_clock
    more = clock.between(*move.new) - (clock.between(*move.old) if move.old else task.span("Duration") / 60)
    changes = []
    for row, consumption in running.items():
        actual, work = row.span("ActualWork"), row.span("Work")
        left = work - actual - row.span("RemainingOvertimeWork")
        minutes = max(more, -left / 3600 / consumption.hours)
        row.set_work(work + round(3600 * consumption.hours * minutes), actual)
        changes.append(consumption.cents * minutes)
        if move.shifts:
            own = _own_move(row, move)
            carry(row, step, own, own.new)
    changed = shared_out(step, changes, warnings)
    for row, cents in zip(running, changed, strict=True):
        row.set_cost((row.number("Cost") or row.number("ActualCost") + row.number("RemainingCost")) + cents)
    return sum(changed)


def _own_move(assignment: MspdiRow, move: Move) -> Move:
    """Return an assignment's move: it goes on from where it stopped, or keeps its delay, and ends with the summary."""
    begins, (start, finish) = remaining_start(assignment), move.new
    if begins is None or move.old is None:
        return move
    if assignment.date("ActualStart") is not None:
        start = begins
    elif (delay := move.old_clock.between(move.old[0], begins)) > 0:
        start = move.new_clock.calendar.add_work(start, delay + 1) - 1
    return replace(move, old=(begins, move.old[1]), new=(min(start, finish), finish))
