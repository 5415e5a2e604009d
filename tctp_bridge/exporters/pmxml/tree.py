"""A P6 document, indexed once for one of its projects."""

from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from itertools import count

from tctp_bridge.exporters.editing.identity import guid_maker
from tctp_bridge.formats.drafts.draft import FieldOrder
from tctp_bridge.formats.editing import XmlEditor
from tctp_bridge.formats.pmxml import first_free_object_id, nested_rank, root_rank
from tctp_bridge.formats.xml import Element, children, text_of


@lru_cache(maxsize=1 << 12)
def _fields_then_objects(name: str) -> tuple[int, str]:
    rank = nested_rank(name)
    return (-1, name.lower()) if rank is None else (rank, "")


def editor_of(element: Element) -> XmlEditor:
    """Wrap an object in an editor that keeps P6's order: its fields alphabetically, then the objects that it holds."""
    order: FieldOrder = (
        str.lower if element.tag.endswith("WBS") else _fields_then_objects
    )  # its Code is a field
    return XmlEditor(element, order)


class PmxmlTree:
    """A project's activities by ObjectId, and its assignments and expenses by their activity's ObjectId."""

    def __init__(self, root: Element, project: Element, seed: str, first_id: int | None = None) -> None:
        self.root, self.project = XmlEditor(root, root_rank), editor_of(project)
        self.project_id = self.project.text("ObjectId")
        self.activities = self.by_id("Activity")
        self.assignments = self._by_activity("ResourceAssignment")
        self.expenses = self._by_activity("ActivityExpense")
        self._ids = count(first_id or first_free_object_id(root))
        self._seed = seed  # tells this file's new objects from those of other plans

    def by_id(self, name: str) -> dict[str, XmlEditor]:
        return {each.text("ObjectId"): each for each in map(editor_of, self.project.all(name))}

    def next_id(self) -> str:
        """Return an ObjectId that is free for every kind of object."""
        return str(next(self._ids))

    def guid(self, *parts: object) -> str:
        return self.guid_maker(*parts[:-1])(parts[-1])

    def guid_maker(self, *parts: object) -> Callable[[object], str]:
        """Return a quick way to the `guid` of these parts and one more."""
        derive = guid_maker(self.project.text("GUID"), self.project.text("Id"), self._seed, *parts)
        return lambda last: "{" + derive(last) + "}"

    def create(self, holder: XmlEditor, name: str, **fields: object) -> XmlEditor:
        """Create an object with a fresh ObjectId. A field given as None is nil."""
        created = editor_of(holder.add_empty(name))
        for field, value in {"ObjectId": self.next_id(), **fields}.items():
            if value is None:
                created.set_nil(field)
            else:
                created.set(field, str(value))
        return created

    def create_for(self, activity: XmlEditor, name: str, **fields: object) -> XmlEditor:
        """Create an assignment or an expense for the activity."""
        owner = activity.text("ObjectId")
        place = {"ProjectObjectId": self.project_id, "WBSObjectId": activity.text("WBSObjectId") or None}
        created = self.create(self.project, name, ActivityObjectId=owner, **place, **fields)
        (self.expenses if name == "ActivityExpense" else self.assignments)[owner].append(created)
        return created

    def remove(self, name: str, unwanted: list[XmlEditor]) -> None:
        elements = {each.element for each in unwanted}
        self.project.drop(name, elements.__contains__)

    def find(self, name: str, **fields: str) -> str | None:
        """Return the ObjectId of a global object with those fields, if there is one."""
        for element in children(self.root.element, name):
            if all(text_of(element, field) == value for field, value in fields.items()):
                return text_of(element, "ObjectId")
        return None

    def _by_activity(self, name: str) -> dict[str, list[XmlEditor]]:
        found = defaultdict(list)
        for each in map(editor_of, self.project.all(name)):
            found[each.text("ActivityObjectId")].append(each)
        return found
