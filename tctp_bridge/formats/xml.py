"""Safe XML parsing, and access to elements by local name whatever the namespace."""

import re
from collections import defaultdict
from typing import Any, TypeAlias

from lxml import etree

from tctp_bridge.formats.drafts.draft import XmlDraft
from tctp_bridge.formats.encoding import BYTE_ORDER_MARKS, invalid_text, unknown_encoding
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.notices import Notice, Severity

Element: TypeAlias = Any  # lxml ships no types; the writers also take a draft in its place

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
SOURCE_LINE = "source-line"  # an attribute: the line of the XER row that an element was made from

_MARKS = (*BYTE_ORDER_MARKS, (b"<\0", "utf-16-le"), (b"\0<", "utf-16-be"))
_DECLARATION = re.compile(rb"\s*<\?xml[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)")
_CONTROL_BYTES = bytes(set(range(32)) - set(b"\t\n\r"))
_CONTROL_REFERENCE = re.compile(rb"&#(?:0*(?:[0-8]|1[124-9]|2\d|3[01])|x0*(?:[0-8bBcCeEfF]|1[0-9a-fA-F]));")
_NOT_XML_TEXT = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def as_utf8(content: bytes, place: str, encoding: str | None = None) -> bytes:
    """Return the document in UTF-8 without its declaration. `encoding` is used if its own does not fit."""
    name = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if name is None:
        declared = _DECLARED_ENCODING.match(content)
        name = declared[1].decode() if declared else "utf-8"
        if name.lower().startswith(("utf-16", "utf-32")):  # saved again by an editor that kept the words
            name = "utf-8"
        if encoding is not None:
            try:
                content.decode(name)
            except (LookupError, UnicodeError):
                name = encoding
    try:
        if name.lower() != "utf-8" or not content.isascii():
            content = content.decode(name).encode()
    except LookupError:
        raise unknown_encoding(place, name) from None
    except UnicodeError as error:
        raise invalid_text(content, place, name, error) from None
    declaration = _DECLARATION.match(content)
    return content[declaration.end() :] if declaration else content


def parse(content: bytes, place: str, warnings: list[str] | None = None, *, indented: bool = True) -> Element:
    """Return the root element. Resolves no entity, opens no network, and drops the control characters XML forbids.

    With `indented` false, indentation is dropped, and so are comments, which could cut a value in two. That suits a
    tree that is only read.
    """
    text = as_utf8(content, place)
    visible = text.translate(None, _CONTROL_BYTES)
    if len(visible) < len(text) and warnings is not None:
        warnings.append(
            Notice(
                "control-characters",
                f"{place}: left out {len(text) - len(visible)} control characters that XML forbids.",
                severity=Severity.NOTE,
            )
        )
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        collect_ids=False,
        remove_blank_text=not indented,
        remove_comments=not indented,
    )
    try:
        root = etree.fromstring(_CONTROL_REFERENCE.sub(b"", visible), parser)  # P6 ends notes with &#0;
    except etree.XMLSyntaxError as error:
        reason = re.sub(r",? (use|try) XML_PARSE_HUGE.*|, line \d+.*", "", error.msg, flags=re.DOTALL)
        raise InputError(
            f"{place}, line {error.lineno}: the XML is damaged or cut short ({reason}). Export the file again."
        ) from None
    doctype = root.getroottree().docinfo.internalDTD
    if doctype is not None and doctype.entities():
        raise InputError(
            f"{place}: the XML declares entities, which MS Project and P6 never write and which are not "
            "resolved. Export the file again."
        )
    return root


def serialise(root: Element) -> bytes:
    body = etree.tostring(root.getroottree(), encoding="UTF-8")
    return b"".join((DECLARATION, body, b"\n"))


def local_name(element: Element) -> str:
    """Return the tag without its namespace. It is empty for comments and processing instructions."""
    tag = element.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def children(element: Element | None, *path: str) -> list[Element]:
    """Return the elements at the end of a path of local names."""
    found = [] if element is None else [element]
    for name in path:
        found = [child for parent in found for child in parent.iterchildren("{*}" + name)]
    return found


def child(element: Element, name: str) -> Element | None:
    return next(element.iterchildren("{*}" + name), None)


def objects_in(element: Element) -> list[Element]:
    """Return the children that have children of their own."""
    if isinstance(element, XmlDraft):
        return element.all_objects()
    return [each for each in element.iterchildren("{*}*") if len(each)]


def text_of(element: Element, name: str) -> str:
    """Return a child's text, which is empty if the child is absent or nil."""
    if type(element) is XmlDraft:
        return element.texts.get(name, "").strip()
    found = child(element, name)
    return "" if found is None else (found.text or "").strip()


def texts_of(element: Element) -> dict[str, str]:
    """Return the text of each field that has one, by local name."""
    if type(element) is XmlDraft:
        return {name: stripped for name, text in element.texts.items() if (stripped := text.strip())}
    return {
        field.tag.rpartition("}")[2]: text
        for field in element.iterchildren("{*}*")
        if (text := (field.text or "").strip())
    }


def texts_within(element: Element, *names: str) -> list[str]:
    """Return the texts of the fields with these names, at any depth and in no set order."""
    if isinstance(element, XmlDraft):
        return element.texts_within(names)
    return [field.text for field in element.iter(*("{*}" + name for name in names)) if field.text]


def by_id(parent: Element, *path: str, key: str = "ObjectId") -> dict[str, Element]:
    return {text_of(element, key): element for element in children(parent, *path)}


def grouped_by(parent: Element, *path: str, key: str) -> dict[str, list[Element]]:
    """Group the elements at a path by the text of a field. A text that none has gives an empty list."""
    found = defaultdict(list)
    for element in children(parent, *path):
        found[text_of(element, key)].append(element)
    return found


def number(element: Element, name: str) -> float:
    return float(text_of(element, name) or 0)


def escape(text: str) -> str:
    """Return a text as an element holds it. The standard library's own function is slow to import."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def xml_text(text: str) -> str:
    """Return users' text without the characters that XML cannot hold."""
    return _NOT_XML_TEXT.sub("", text)
