"""Editing an element's fields in place. Both programs skip elements that are out of order."""

import uuid
from collections.abc import Callable
from datetime import datetime
from functools import lru_cache
from typing import Any, TypeAlias

from lxml import etree

from tctp_bridge.formats.xml import XSI_NIL, Element, children, serialise
from tctp_bridge.model.units import MINUTES_PER_DAY, Instant, to_instant, to_iso

Order: TypeAlias = Callable[[str], Any]
"""A field's sort key by its name; None where its place is unknown."""

SIGNATURE = "(tctp-bridge)"  # marks what a later run may replace

XSI = XSI_NIL[1:].partition("}")[0]

_GUID_SPACE = uuid.UUID("5c1f0d0e-6f43-4b0b-9a55-7b7c3e1d2a90")

date_text = lru_cache(maxsize=1 << 16)(to_iso)


class Record:
    """An element with its children indexed by name. A value that is already right is left as it is spelt."""

    __slots__ = ("_fields", "_order", "_prefix", "element")

    def __init__(self, element: Element, order: Order) -> None:
        self.element, self._order = element, order
        self._prefix = element.tag[: element.tag.find("}") + 1]
        cut = len(self._prefix)
        self._fields = {field.tag[cut:]: field for field in element.iterchildren(self._prefix + "*")}

    def __contains__(self, name: str) -> bool:
        return name in self._fields

    def all(self, name: str) -> list[Element]:
        return children(self.element, name) if name in self._fields else []

    def text(self, name: str) -> str:
        field = self._fields.get(name)
        return "" if field is None else (field.text or "").strip()

    def number(self, name: str) -> float:
        """Zero where it is absent or unreadable; the importer has refused what matters."""
        if name not in self._fields:
            return 0.0
        try:
            return float(self.text(name).replace(",", ".") or 0)
        except ValueError:
            return 0.0

    def flag(self, name: str) -> bool:
        return self.text(name) in ("1", "true")

    def date(self, name: str) -> Instant | None:
        return instant_of(self.text(name)) if name in self._fields else None

    def set(self, name: str, text: str) -> None:
        field = self._fields.get(name)
        if field is None:
            field = self.element.makeelement(self._prefix + name)
            self.insert(name, field)
        elif field.text is None:
            field.attrib.pop(XSI_NIL, None)
        field.text = text

    def set_number(self, name: str, value: float) -> None:
        if abs(self.number(name) - value) > 1e-9:
            self.set(name, number_text(value))

    def set_date(self, name: str, instant: Instant) -> None:
        if self.date(name) != instant:
            self.set(name, date_text(instant))

    def refresh_number(self, name: str, value: float) -> None:
        """For derived fields, which only some producers write."""
        if name in self._fields:
            self.set_number(name, value)

    def refresh_date(self, name: str, instant: Instant) -> None:
        if name in self._fields:
            self.set_date(name, instant)

    def set_nil(self, name: str) -> None:
        self.set(name, "")
        self._fields[name].text = None
        self._fields[name].set(XSI_NIL, "true")

    def drop(self, name: str, unwanted: Callable[[Element], bool] = lambda _: True) -> None:
        """Remove the children of that name, or some of them."""
        if name not in self._fields:
            return
        fields = self.all(name)
        del self._fields[name]
        for field in fields:
            if unwanted(field):
                self.element.remove(field)
            else:
                self._fields[name] = field

    def add(self, markup: str) -> list[Element]:
        """Insert elements given as XML, each in its place. Parsing is several times quicker than building."""
        added = list(etree.fromstring(f'<_ xmlns="{self._prefix[1:-1]}">{markup}</_>'))
        for field in added:
            self.insert(field.tag[len(self._prefix) :], field)
        return added

    def insert(self, name: str, field: Element) -> None:
        """Put a child after the last of its name, else before those that must follow it."""
        if name in self._fields:
            self._fields[name].addnext(field)
        elif (follower := self._first_after(name)) is not None:
            follower.addprevious(field)
        else:
            self.element.append(field)
        self._fields[name] = field

    def _first_after(self, name: str) -> Element | None:
        rank, follower, cut = self._order(name), None, len(self._prefix)
        for sibling in self.element.iterchildren(self._prefix + "*", reversed=True):
            other = self._order(sibling.tag[cut:])
            if other is not None:
                if other <= rank:
                    break
                follower = sibling
        return follower


def listed(names: str) -> Order:
    return {name: rank for rank, name in enumerate(names.split())}.get


def tags(**fields: object) -> str:
    """Fields as XML. Users' text must go through `Record.set` instead."""
    return "".join([f"<{name}>{value}</{name}>" for name, value in fields.items()])


def number_text(value: float) -> str:
    return str(int(value)) if value == int(value) else f"{value:.12f}".rstrip("0").rstrip(".")


def time_text(minutes: int) -> str:
    """A time of day; its end is midnight."""
    return f"{minutes // 60 % 24:02}:{minutes % 60:02}:00"


@lru_cache(maxsize=1 << 16)
def instant_of(text: str) -> Instant | None:
    try:
        if text.endswith("T24:00:00"):
            return to_instant(datetime.fromisoformat(text[:10])) + MINUTES_PER_DAY
        return to_instant(datetime.fromisoformat(text))
    except ValueError:
        return None


def derived_guid(*parts: object) -> str:
    """The same parts give the same GUID, so that the same plan gives the same file."""
    return str(uuid.uuid5(_GUID_SPACE, repr(parts))).upper()


def serialise_indented(root: Element) -> bytes:
    """With new elements indented as the document's own are."""
    margin = root.text or ""
    if "\n" in margin and margin.isspace():
        etree.indent(root, space=margin.rpartition("\n")[2])
    return serialise(root)
