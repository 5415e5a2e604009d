"""Writes a plan as a P6 project and as its current baseline."""

from collections.abc import Mapping, Sequence

from lxml import etree

from tctp_bridge.exporters.editing.identity import derived_guid
from tctp_bridge.exporters.editing.limits import limits_to_write
from tctp_bridge.exporters.editing.step import Step, steps_of
from tctp_bridge.exporters.editing.timing import CachedCalendars, Move
from tctp_bridge.exporters.pmxml import activities, assignments, links, notes
from tctp_bridge.exporters.pmxml.baseline import save_baseline
from tctp_bridge.exporters.pmxml.calendars import ProjectCalendars
from tctp_bridge.exporters.pmxml.expenses import write_expenses
from tctp_bridge.exporters.pmxml.isolate import isolate
from tctp_bridge.exporters.pmxml.limits import write_limit
from tctp_bridge.exporters.pmxml.longest_path import is_critical_by_path, write_longest_path
from tctp_bridge.exporters.pmxml.rates import Recalculation
from tctp_bridge.exporters.pmxml.running import stretch
from tctp_bridge.exporters.pmxml.staffing import AssignmentWriter, roll_up
from tctp_bridge.exporters.pmxml.tree import PmxmlTree
from tctp_bridge.formats.editing import XSI, XmlEditor
from tctp_bridge.formats.pmxml import find_project
from tctp_bridge.formats.xml import Element
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.notices import Notice
from tctp_bridge.model.schedule import Kind
from tctp_bridge.model.units import Instant
from tctp_bridge.model.wording import some


def prepare(root: Element, project_id: str) -> None:
    """Do to the tree what every plan of the project needs."""
    isolate(root, find_project(root, project_id, "The schedule"))


def write_plan(
    root: Element,
    plan: DatedPlan,
    title: str,
    remark: str,
    resources: Sequence[ResourceTerms],
    warnings: list[str],
) -> str:
    """Write the plan into a prepared tree, as the live project and its current baseline. Returns that one's name."""
    project = find_project(root, plan.schedule.project_id, "The schedule")
    tree = write_live_plan(root, project, plan, title, remark, resources, warnings)
    name = save_baseline(tree, title, warnings)
    if XSI not in root.nsmap.values():
        etree.cleanup_namespaces(root, top_nsmap={"xsi": XSI}, keep_ns_prefixes=[*filter(None, root.nsmap)])
    return name


def write_live_plan(
    root: Element,
    project: Element,
    plan: DatedPlan,
    title: str,
    remark: str,
    resources: Sequence[ResourceTerms],
    warnings: list[str],
    first_id: int | None = None,
) -> PmxmlTree:
    """Write the plan into the live project. New objects are numbered from `first_id`, or else after the tree's own."""
    schedule, steps = plan.schedule, steps_of(plan)
    seed = derived_guid(title, plan.finish.tolist(), [step.cost for step in steps])
    tree = PmxmlTree(root, project, seed, first_id)
    staffing, clocks = AssignmentWriter(tree, plan, resources, warnings), CachedCalendars(schedule.start)
    recalculation = Recalculation(root)
    open_steps = [step for step in steps if step.activity.is_leaf and not step.activity.finished]
    project_calendars, data_date = (
        ProjectCalendars(tree, schedule, warnings),
        schedule.data_date or schedule.start,
    )
    _give_calendars(tree, project_calendars, open_steps, data_date, warnings)
    if (
        plan.link_changes
        or plan.order_links
        or any(
            step.changed or activities.is_moved(tree.activities[step.activity.source_id], step)
            for step in open_steps
        )
    ):  # else P6's own marks stand
        write_longest_path(tree, plan)
    for step in open_steps:
        _write_activity(tree, staffing, step, clocks, recalculation, warnings)
        activity = tree.activities[step.activity.source_id]
        if not is_critical_by_path(tree):
            activities.write_critical(activity, step)
        if step.mode is not None:
            activities.keep_calendar(project_calendars, activity, step)
        if step.mode is not None or step.charges or step.activity.running_rate:
            write_expenses(tree, activity, step, warnings)
        if step.held:
            activities.write_hold(activity, step, data_date, warnings)
    for step in (step for step in steps if step.activity.finished and step.charges):
        write_expenses(tree, tree.activities[step.activity.source_id], step, warnings)
    warnings += recalculation.warnings(title, sum(step.cost for step in steps))
    tree.remove("ResourceAssignment", staffing.unwanted)
    for name, source_id, levels in limits_to_write(plan):
        write_limit(tree, source_id or staffing.resource(name).text("ObjectId"), levels, schedule.start)
    links.write_link_changes(tree, plan)
    links.write_order_links(tree, plan)
    links.hold_external_starts(tree, plan)
    calendars = {at: step.calendar for at, step in enumerate(steps) if activities.needs_calendar(step)}
    links.restate_lags(tree, plan, calendars, warnings)
    _write_roll_ups(tree, plan, steps)
    notes.write_modes(tree, [step for step in open_steps if step.changed], warnings)
    notes.write_order_marks(tree, plan, warnings)
    notes.write_remark(tree, remark)
    return tree


def _give_calendars(
    tree: PmxmlTree,
    calendars: ProjectCalendars,
    steps: Sequence[Step],
    data_date: Instant,
    warnings: list[str],
) -> None:
    retyped = []
    for step in steps:
        if step.new_calendar:
            activity = tree.activities[step.activity.source_id]
            if activity.text("Type") == "Resource Dependent":
                retyped.append(step.activity.key)
            activities.give_calendar(activity, step, calendars.id_of(step.new_calendar), data_date)
    if retyped:
        warnings.append(
            Notice(
                "made-task-dependent",
                "P6 dates a Resource Dependent activity on its resources' calendars, so those that get a new calendar "
                f"become Task Dependent: {some(retyped, 10)}.",
            )
        )


def _write_activity(
    tree: PmxmlTree,
    staffing: AssignmentWriter,
    step: Step,
    clocks: CachedCalendars,
    recalculation: Recalculation,
    warnings: list[str],
) -> None:
    activity, own = tree.activities[step.activity.source_id], tree.assignments[step.activity.source_id]
    move, resized = assignments.move_of(activity, step, clocks), activities.is_resized(activity, step)
    price = recalculation.rates.remaining_cost
    expected = {each: price(each, move.old_clock) for each in own}  # what the plan takes each to cost in P6
    if step.activity.running_rate:
        changes = stretch(activity, own, step, warnings)
        expected = {each: cost + changes[each] for each, cost in expected.items()}
    activities.write_dates(activity, step)
    if resized or activities.needs_calendar(step) or (move.shifts and activities.is_on_other_calendar(step)):
        activities.write_duration(activity, step)
    if (demands := step.demands) is None:
        _carry_assignments(expected, activity, step, move, resized, recalculation)
    else:
        staffing.restaff(activity, step, move, demands)


def _carry_assignments(
    expected: Mapping[XmlEditor, float],
    activity: XmlEditor,
    step: Step,
    move: Move,
    resized: bool,
    recalculation: Recalculation,
) -> None:
    by_length, cost = resized and assignments.keeps_pace(activity, step), recalculation.rates.remaining_cost
    is_unpriced = by_length and not step.activity.running_rate
    for assignment, before in expected.items():
        assignments.carry(assignment, activity, step, move, resized=resized)
        recalculation.add(step.activity.key, cost(assignment, move.new_clock) - before, by_length=is_unpriced)
    if by_length and expected:
        roll_up(activity, step, list(expected))


def _write_roll_ups(tree: PmxmlTree, plan: DatedPlan, steps: Sequence[Step]) -> None:
    nodes = tree.by_id("WBS")
    for step in steps:
        node = nodes.get(step.activity.source_id) if step.activity.kind is Kind.SUMMARY else None
        if node is not None and node.date("StartDate") is not None:
            node.set_date("StartDate", step.start)
            node.refresh_date("FinishDate", step.finish)
    tree.project.set_date("ScheduledFinishDate", plan.project_finish)
    tree.project.refresh_date("FinishDate", plan.project_finish)
