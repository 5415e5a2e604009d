"""Edits an element's fields in place and in order. Both programs skip elements that are out of order."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from lxml import etree

from tctp_bridge.formats.drafts.draft import XSI_NIL, DraftField, FieldOrder, XmlDraft
from tctp_bridge.formats.values import date_text, decimal_text, instant_of, number_text, remembered
from tctp_bridge.formats.xml import Element, children, parse, serialise, xml_text
from tctp_bridge.model.units import Instant

XSI = XSI_NIL[1:].partition("}")[0]
_SHELVED_PREFIX = "shelved-default"  # holds the default namespace while a document is edited

_SHELVED = f"xmlns:{_SHELVED_PREFIX}=".encode()
_ROOT_TAG = re.compile(rb'(?:\xef\xbb\xbf)?\s*(?:<\?xml [^>]*>\s*)?<\w+(?:\s+[\w:]+="[^"<=]*")*\s*>')
_DECLARED = re.compile(rb'\sxmlns(:\w+)?="([^"]*)"')


@remembered
def _number_in(text: str | None) -> float:
    try:
        return float((text or "0").replace(",", "."))
    except ValueError:
        return 0.0


@remembered
def _instant_in(text: str | None) -> Instant | None:
    return instant_of(text.strip()) if text else None


class _IndexedElement:
    """An lxml element with its children by name. It does for an editor what a draft does itself."""

    __slots__ = ("element", "fields", "prefix")

    def __init__(self, element: Element, only: Collection[str] | None) -> None:
        self.element = element
        self.prefix = prefix = element.tag[: element.tag.find("}") + 1]
        if only is None and not prefix:
            self.fields = {field.tag: field for field in element.iterchildren("{}*")}
            return
        wanted = [prefix + "*"] if only is None else [prefix + name for name in only]
        cut, fields = len(prefix), element.iterchildren(*wanted) if wanted else ()
        self.fields = {field.tag[cut:]: field for field in fields}

    def text(self, name: str) -> str | None:
        field = self.fields.get(name)
        return None if field is None else field.text

    def put_text(self, name: str, text: str, order: FieldOrder) -> None:
        field = self.fields.get(name)
        if field is None:
            self.put_object(name, field := self.element.makeelement(self.prefix + name), order)
        elif field.text is None:
            field.attrib.pop(XSI_NIL, None)
        field.text = text

    def put_nil(self, name: str, order: FieldOrder) -> None:
        self.put_text(name, "", order)
        self.fields[name].text = None
        self.fields[name].set(XSI_NIL, "true")

    def put_object(self, name: str, field: Element, order: FieldOrder) -> None:
        if name in self.fields:
            self.fields[name].addnext(field)
        elif (follower := self._first_after(name, order)) is not None:
            follower.addprevious(field)
        else:
            self.element.append(field)
        self.fields[name] = field

    def add_markup(self, markup: str, order: FieldOrder) -> list[Element]:
        added: list[Element] = etree.fromstring(f'<_ xmlns="{self.prefix[1:-1]}">{markup}</_>')[:]
        for field in added:
            self.put_object(field.tag[len(self.prefix) :], field, order)
        return added

    def drop(self, name: str, unwanted: Callable[[Element], bool] | None) -> None:
        del self.fields[name]
        for field in children(self.element, name):
            if unwanted is None or unwanted(field):
                self.element.remove(field)
            else:
                self.fields[name] = field

    def _first_after(self, name: str, order: FieldOrder) -> Element | None:
        rank, follower, cut = order(name), None, len(self.prefix)
        for sibling in self.element.iterchildren((self.prefix or "{}") + "*", reversed=True):
            other = order(sibling.tag[cut:])
            if other is not None:
                if other <= rank:
                    break
                follower = sibling
        return follower


class XmlEditor:
    """An element or a draft, with its children by name. A value that is already right is left as it is spelt."""

    __slots__ = ("_children", "_order", "_text", "element", "names")

    def __init__(self, element: Element, order: FieldOrder, only: Collection[str] | None = None) -> None:
        """Index the element's fields, or just those in `only`, which spares indexing a large element for one edit."""
        self._order = order
        self.element: Element = element.opened() if type(element) is DraftField else element
        self._children: XmlDraft | _IndexedElement
        self._text: Callable[[str], str | None]
        self.names: Mapping[str, object]  # of its children
        if isinstance(own := self.element, XmlDraft):
            self._children, self._text, self.names = own, own.texts.get, own.texts
        else:
            indexed = _IndexedElement(own, only)
            self._children, self._text, self.names = indexed, indexed.text, indexed.fields

    def __contains__(self, name: str) -> bool:
        return name in self.names

    def all(self, name: str) -> list[Element]:
        return children(self.element, name) if name in self.names else []

    def text(self, name: str) -> str:
        return text.strip() if (text := self._text(name)) else ""

    def number(self, name: str) -> float:
        """Return a field's number, or zero if it is absent or unreadable. The importer has refused what matters."""
        return _number_in(self._text(name))

    def flag(self, name: str) -> bool:
        return (self._text(name) or "").strip() in ("1", "true")

    def date(self, name: str) -> Instant | None:
        return _instant_in(self._text(name))

    def set(self, name: str, text: str) -> None:
        if not text.isprintable() and xml_text(text) != text:
            raise ValueError(f"XML cannot hold {text!r}")
        self._children.put_text(name, text, self._order)

    def put(self, values: Mapping[str, str | float | None]) -> None:
        """Set fields whatever they held, with numbers to six places. None or an empty text removes the field."""
        for name, value in values.items():
            if value is None or value == "":
                self.drop(name)
            else:
                self.set(name, xml_text(value) if isinstance(value, str) else decimal_text(value, 6))

    def set_number(self, name: str, value: float) -> None:
        if abs(_number_in(self._text(name)) - value) > 1e-9:
            self._children.put_text(name, number_text(value), self._order)

    def set_date(self, name: str, instant: Instant) -> None:
        if _instant_in(self._text(name)) != instant:
            self._children.put_text(name, date_text(instant), self._order)

    def refresh_number(self, name: str, value: float) -> None:
        """Set a number only if the field is there. This suits derived fields, which only some producers write."""
        if name in self.names:
            self.set_number(name, value)

    def refresh_date(self, name: str, instant: Instant) -> None:
        if name in self.names and _instant_in(self._text(name)) != instant:
            self._children.put_text(name, date_text(instant), self._order)

    def set_nil(self, name: str) -> None:
        self._children.put_nil(name, self._order)

    def drop(self, name: str, unwanted: Callable[[Element], bool] | None = None) -> None:
        """Remove the children of that name, or some of them."""
        if name in self.names:
            self._children.drop(name, unwanted)

    def add(self, markup: str) -> list[Element]:
        """Insert objects given as XML, each in its place. Parsing is several times quicker than building."""
        return self._children.add_markup(markup, self._order)

    def add_empty(self, name: str) -> Element:
        if isinstance(indexed := self._children, XmlDraft):
            self.insert(name, field := XmlDraft(name, {}, {}))
        else:
            self.insert(name, field := self.element.makeelement(indexed.prefix + name))
        return field

    def insert(self, name: str, field: Element) -> None:
        """Put a child after the last of its name, else before those that must follow it."""
        self._children.put_object(name, field, self._order)


def add_to_each(editors: Sequence[XmlEditor], name: str, markups: Iterable[str]) -> None:
    """Insert objects of one name, given as XML, into each of several elements of one document.

    A draft keeps the XML as it is, so it must be spelt as lxml would spell it. For lxml, it is parsed all at once.
    """
    if not editors or isinstance(first := editors[0]._children, XmlDraft):
        for editor, markup in zip(editors, markups, strict=True):
            if markup:
                editor._children.put_object(name, markup, editor._order)
        return
    whole = etree.fromstring(f'<_ xmlns="{first.prefix[1:-1]}"><_>{"</_><_>".join(markups)}</_></_>')
    for editor, group in zip(editors, whole[:], strict=True):
        for field in group[:]:
            editor.insert(name, field)


def listed(names: str) -> FieldOrder:
    return {name: rank for rank, name in enumerate(names.split())}.get


UNORDERED = listed("")


def remove(elements: Iterable[Element]) -> None:
    for element in list(elements):
        element.getparent().remove(element)


def tags(**fields: object) -> str:
    """Return the fields as XML, unescaped. Users' text must go through `XmlEditor.set` instead."""
    return "".join([f"<{name}>{value}</{name}>" for name, value in fields.items()])


def parse_to_edit(content: bytes, place: str) -> Element:
    """Parse a document that `serialise_indented` will write, with its elements in no namespace meanwhile.

    lxml spells out the namespace whenever a tag is read, and looks it up for each element that is copied or moved.
    That takes a third of the time of a large edit. A document with other uses of namespaces is parsed as it is.
    """
    if (root_tag := _ROOT_TAG.match(content)) and content.find(b"xmlns", root_tag.end()) < 0:
        uris = dict(_DECLARED.findall(root_tag[0]))
        if uris.get(b"") and len(set(uris.values())) == len(uris):
            content = content.replace(b"xmlns=", _SHELVED, 1)
    return parse(content, place)


def indentation_of(root: Element) -> str | None:
    """Return one step of the document's indentation, or None if it does not break its lines."""
    margin: str = root.text or ""
    return margin.rpartition("\n")[2] if "\n" in margin and margin.isspace() else None


def serialise_indented(root: Element) -> bytes:
    """Serialise a document, indenting its new elements as its own are."""
    if (step := indentation_of(root)) is not None:
        etree.indent(root, space=step)
    return unshelved(serialise(root), root)


def unshelved(content: bytes, root: Element) -> bytes:
    """Give the markup of a tree from `parse_to_edit` its default namespace back."""
    return content.replace(_SHELVED, b"xmlns=", 1) if _SHELVED_PREFIX in root.nsmap else content
