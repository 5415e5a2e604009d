"""Links that would mean something else in the written file."""

from collections import defaultdict

from tctp_bridge.exporters.editing.record import Record
from tctp_bridge.exporters.editing.timing import add_lag, lag_calendar_owner, link_origin, link_slack
from tctp_bridge.exporters.pmxml.tree import Tree, record
from tctp_bridge.formats.pmxml import LINK_TYPES
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.schedule import Kind, LinkType


def hold_external_starts(tree: Tree, plan: DatedPlan) -> None:
    """Where another project drives an activity, say so as P6 does: it may be absent on import."""
    activities = plan.schedule.activities
    for link in plan.schedule.links:
        successor = activities[link.successor]
        if (
            activities[link.predecessor].kind is not Kind.EXTERNAL
            or not successor.is_leaf
            or successor.started
        ):
            continue
        start = int(plan.early_start[link.successor])
        if link_slack(plan, link) <= 0 and start > (plan.schedule.data_date or plan.schedule.start):
            tree.activities[successor.source_id].set_date("ExternalEarlyStartDate", start)


def restate_lags(tree: Tree, plan: DatedPlan) -> None:
    """A lag on the calendar of an activity that now runs round the clock: the same wait in clock hours."""
    activities = plan.schedule.activities
    elapsed = {at for at in plan.changed if plan.calendar(at) is not activities[at].calendar}
    links = [link for link in plan.schedule.links if link.lag and lag_calendar_owner(plan, link) in elapsed]
    relationships: dict[tuple[str, str], list[Record]] = defaultdict(list)
    for each in map(record, tree.project.all("Relationship") if links else ()):
        relationships[
            each.text("PredecessorActivityObjectId"), each.text("SuccessorActivityObjectId")
        ].append(each)
    for link in links:
        calendar = activities[lag_calendar_owner(plan, link) or 0].calendar
        origin = link_origin(plan, link)
        for each in relationships[
            activities[link.predecessor].source_id, activities[link.successor].source_id
        ]:
            if LINK_TYPES.get(each.text("Type"), LinkType.FS) is link.type:
                each.set_number("Lag", (add_lag(calendar, origin, link.lag) - origin) / 60)
