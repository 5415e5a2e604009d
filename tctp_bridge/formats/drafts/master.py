"""A document that is read once, and of which many edited copies are written."""

from collections.abc import Mapping

from lxml import etree

from tctp_bridge.formats.drafts.draft import XmlDraft, draft_of
from tctp_bridge.formats.drafts.markup import DraftMarkup
from tctp_bridge.formats.editing import indentation_of, serialise_indented, unshelved
from tctp_bridge.formats.xml import DECLARATION, Element


class DraftRoot(XmlDraft):
    __slots__ = ("nsmap",)
    nsmap: Mapping[str | None, str]


class Master:
    """`outer` is an lxml element with the root's tag, attributes and namespaces. `step` is the indentation."""

    def __init__(self, draft: XmlDraft, outer: Element, step: str | None) -> None:
        self._draft, self._markup = draft, DraftMarkup(step)
        self._attrib, self._nsmap = dict(outer.attrib), outer.nsmap
        empty = outer.makeelement(outer.tag, outer.attrib, outer.nsmap)
        self._opening = unshelved(etree.tostring(empty, encoding="UTF-8"), outer).decode()[:-2] + ">"

    def copy(self) -> DraftRoot:
        root = DraftRoot(self._draft.tag, self._draft.texts.copy(), self._draft.parts.copy(), self._attrib)
        root.nsmap = self._nsmap
        return root

    def content(self, root: XmlDraft) -> bytes:
        """Return the file of one of its copies."""
        return b"".join([DECLARATION, *map(str.encode, self._markup.pieces(root, self._opening)), b"\n"])


def master_of(root: Element, content: bytes = b"") -> Master | None:
    """Return the master of a tree from `parse_to_edit`, or None unless its drafts give every byte that lxml gives.

    `content` is a file that is known to say the same as the tree. It may spare serialising the tree.
    """
    if root.tag.startswith("{") or next(root.iter(etree.Comment, etree.PI, etree.Entity), None) is not None:
        return None
    step = indentation_of(root)
    master = Master(draft_of(root, with_tails=step is None), root, step)
    again = master.content(master.copy())
    return master if again == content or again == serialise_indented(root) else None
