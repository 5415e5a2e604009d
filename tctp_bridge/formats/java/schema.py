"""The XML editor with the field order of MPXJ's schema classes, for the documents that MPXJ wrote."""

from collections.abc import Collection
from copy import deepcopy
from functools import cache

from lxml import etree

from tctp_bridge.formats.drafts.draft import FieldOrder
from tctp_bridge.formats.editing import XmlEditor
from tctp_bridge.formats.java.library import mpxj
from tctp_bridge.formats.java.runtime import java_class
from tctp_bridge.formats.xml import Element, local_name

_MSPDI_TYPES = {
    "Project": "Project",
    "Task": "Project$Tasks$Task",
    "Resource": "Project$Resources$Resource",
    "Assignments": "Project$Assignments",
    "Assignment": "Project$Assignments$Assignment",
    "PredecessorLink": "Project$Tasks$Task$PredecessorLink",
}


@cache
def schema_order(tag: str) -> FieldOrder:
    """Return the rank of each child that the schema allows in an element."""
    name = etree.QName(tag).localname
    if "microsoft" in tag:
        schema_class = mpxj(f"mspdi.schema.{_MSPDI_TYPES[name]}")
    else:
        schema_class = mpxj(f"primavera.schema.{name}{'' if name == 'APIBusinessObjects' else 'Type'}")
    annotation = schema_class.class_.getAnnotation(java_class("jakarta.xml.bind.annotation.XmlType"))
    ranks = {str(field).lower().lstrip("_"): rank for rank, field in enumerate(annotation.propOrder())}
    return cache(lambda name: ranks.get(name.lower()))


def edit(element: Element, only: Collection[str] | None = None) -> XmlEditor:
    return XmlEditor(element, schema_order(element.tag), only)


def put(element: Element, /, **values: str | float | None) -> None:
    edit(element, values).put(values)


def add(parent: Element, name: str, /, **values: str | float | None) -> Element:
    """Add a child with those fields, after any others of its name, and return it."""
    element = edit(parent, ()).add_empty(name)
    if values:
        put(element, **values)
    return element


def add_copy(parent: Element, original: Element) -> Element:
    copy = deepcopy(original)
    edit(parent, ()).insert(local_name(copy), copy)
    return copy
