"""An MS Project document, indexed once."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from tctp_bridge.exporters.editing.identity import derived_guid
from tctp_bridge.exporters.mspdi.calendars import calendar_markup
from tctp_bridge.exporters.mspdi.fields import HEADER, RESOURCE, MspdiRow, TaskRow
from tctp_bridge.formats.editing import UNORDERED, XmlEditor
from tctp_bridge.formats.marks import SIGNATURE
from tctp_bridge.formats.mspdi import ASSIGNMENT, MATERIAL
from tctp_bridge.formats.xml import Element, children, text_of
from tctp_bridge.model.calendar import Calendar


class MspdiTree:
    """A document's tasks and resources by UID, and its assignments by their task's UID."""

    def __init__(self, root: Element) -> None:
        self.header = XmlEditor(root, HEADER)
        self.tasks = {row.text("UID"): row for row in map(TaskRow, children(root, "Tasks", "Task"))}
        resources = (MspdiRow(element, RESOURCE) for element in children(root, "Resources", "Resource"))
        self.resources = {row.text("UID"): row for row in resources}
        self.assignments: dict[str, list[MspdiRow]] = defaultdict(list)
        assignments = [MspdiRow(each, ASSIGNMENT) for each in children(root, "Assignments", "Assignment")]
        for row in assignments:
            self.assignments[row.text("TaskUID")].append(row)
        self._last_uid = {
            "Assignments": _last_uid(assignments),
            "Resources": _last_uid(self.resources.values()),
            "Calendars": max((int(uid) for uid in self.calendars if uid.isdigit()), default=0),
        }
        self._added_calendars: dict[Calendar, int] = {}
        self._lists: dict[str, XmlEditor] = {}

    @cached_property
    def calendars(self) -> dict[str, Element]:
        return {text_of(each, "UID"): each for each in children(self.header.element, "Calendars", "Calendar")}

    def resource_of(self, assignment: MspdiRow) -> MspdiRow | None:
        """Return the assignment's resource, or None for a placeholder."""
        uid = assignment.text("ResourceUID")
        return None if uid == "0" else self.resources.get(uid)

    def is_labour(self, assignment: MspdiRow) -> bool:
        """Tell whether the assignment's work is hours that count towards the task's."""
        resource = self.resource_of(assignment)
        return resource is not None and works(resource)

    def next_uid(self, group: str) -> int:
        self._last_uid[group] += 1
        return self._last_uid[group]

    def append(self, group: str, markup: str) -> Element:
        """Add a member to one of the document's lists."""
        if group not in self._lists:
            found = self.header.all(group) or self.header.add(f"<{group}/>")
            self._lists[group] = XmlEditor(found[0], UNORDERED)
        return self._lists[group].add(markup)[0]

    def guid(self, *parts: object) -> str:
        return derived_guid(self.header.text("GUID"), self.header.text("Name"), *parts)

    def add_assignment(self, task_uid: str, resource_uid: str) -> MspdiRow:
        uid = self.next_uid("Assignments")
        row = MspdiRow(self.append("Assignments", assignment_markup(uid, task_uid, resource_uid)), ASSIGNMENT)
        self.assignments[task_uid].append(row)
        return row

    def add_calendar(self, calendar: Calendar) -> int:
        """Add a calendar, unless it was added before, and return its UID."""
        if calendar not in self._added_calendars:
            uid = self._added_calendars[calendar] = self.next_uid("Calendars")
            self.append("Calendars", calendar_markup(calendar, uid, f"Task calendar {uid} {SIGNATURE}"))
        return self._added_calendars[calendar]


def _last_uid(rows: Iterable[MspdiRow]) -> int:
    return int(max([0, *[row.number("UID") for row in rows]]))


def works(resource: MspdiRow) -> bool:
    """Tell whether it is a work resource, rather than a material or a cost."""
    return resource.text("Type") != MATERIAL and not resource.flag("IsCostResource")


def assignment_markup(uid: int, task_uid: str, resource_uid: str, work: str = "PT0H0M0S") -> str:
    return (
        f"<Assignment><UID>{uid}</UID><TaskUID>{task_uid}</TaskUID><ResourceUID>{resource_uid}</ResourceUID>"
        f"<PercentWorkComplete>0</PercentWorkComplete><Cost>0</Cost><Finish/><RegularWork>{work}</RegularWork>"
        f"<RemainingWork>{work}</RemainingWork><Start/><Units>1</Units><Work>{work}</Work>"
        "<WorkContour>0</WorkContour></Assignment>"
    )
