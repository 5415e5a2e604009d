"""What each activity's remaining labour costs. Only suggested options need it, so it is read on demand."""

from collections import defaultdict

from tctp_bridge.formats.collector import collector_paused
from tctp_bridge.formats.xer.tables import parse_xer
from tctp_bridge.formats.xer.to_pmxml import pmxml_to_read
from tctp_bridge.importers.activity_codes import document_tree, once_per_document
from tctp_bridge.importers.record import XmlRecord, tags
from tctp_bridge.model.document import Document

_P6_FIELDS = "ObjectId ResourceType ActivityObjectId ResourceObjectId RemainingCost RemainingLaborCost"
_FIELDS = tags(f"UID Type IsCostResource TaskUID ResourceUID Cost ActualCost {_P6_FIELDS}")
_XER_TABLES = ("PROJECT", "RSRC", "TASK", "TASKRSRC")


@once_per_document
@collector_paused()
def read_labour_costs(document: Document, place: str) -> dict[str, float]:
    """Return the cost of each activity's remaining labour by `source_id`, in currency rather than cents.

    MS Project does not tell people from machines, so there all work resources count.
    """
    if document.format == "xer":
        xer = parse_xer(document.content, place, document.encoding, [])
        wanted = dict.fromkeys(("Resource", "Activity", "ResourceAssignment"), _P6_FIELDS.split())
        return _p6_costs(XmlRecord(pmxml_to_read(xer, wanted, _XER_TABLES), place))
    root = XmlRecord(document_tree(document, place), place)
    return _ms_project_costs(root) if document.format == "mspdi" else _p6_costs(root)


def _ms_project_costs(root: XmlRecord) -> dict[str, float]:
    people = {
        each.text("UID")
        for each in root.records("Resources", "Resource", tags=_FIELDS)
        if each.text("Type") in ("", "1") and not each.flag("IsCostResource")
    }
    costs: dict[str, float] = defaultdict(float)
    for each in root.records("Assignments", "Assignment", tags=_FIELDS):
        if each.text("ResourceUID") in people:
            cents = each.number("RemainingCost", each.number("Cost") - each.number("ActualCost"))
            costs[each.text("TaskUID")] += cents / 100
    return costs


def _p6_costs(root: XmlRecord) -> dict[str, float]:
    types = {
        each.text("ObjectId"): each.text("ResourceType") for each in root.records("Resource", tags=_FIELDS)
    }
    costs: dict[str, float] = defaultdict(float)
    for each in root.records("Project", "ResourceAssignment", tags=_FIELDS):
        kind = (
            types.get(each.text("ResourceObjectId")) or each.text("ResourceType") or "Labor"
        )  # a role counts as labour
        costs[each.text("ActivityObjectId")] += each.number("RemainingCost") if kind == "Labor" else 0
    activities = root.records("Project", "Activity", tags=_FIELDS)
    return {each.text("ObjectId"): each.number("RemainingLaborCost") for each in activities} | costs
