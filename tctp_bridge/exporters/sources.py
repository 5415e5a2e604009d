"""The trees that plans are written into: the document is read once, and each plan gets a copy."""

from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from tctp_bridge.exporters.pmxml.writer import prepare
from tctp_bridge.exporters.xer.isolate import isolate
from tctp_bridge.formats.drafts.master import master_of
from tctp_bridge.formats.editing import XSI, parse_to_edit, serialise_indented
from tctp_bridge.formats.pmxml import ROOTS
from tctp_bridge.formats.xer.tables import Xer
from tctp_bridge.formats.xer.to_pmxml import pmxml_master
from tctp_bridge.formats.xml import Element

PLACE = "The schedule"
Found = TypeVar("Found")


class XmlSource(Generic[Found]):
    """An XML document. `prepare` does to its tree what every plan needs, and `found` is what that returns.

    Drafts repay their making only if the source `is_reused`. Otherwise, or if they cannot hold the document, each
    plan gets a tree of lxml's.
    """

    def __init__(self, content: bytes, prepare: Callable[[Element], Found], *, is_reused: bool) -> None:
        root = parse_to_edit(content, PLACE)
        self.found = prepare(root)
        can_be_nil = root.tag not in ROOTS or root.nsmap.get("xsi") == XSI  # a P6 baseline has nil fields
        self._master = master_of(root, content) if is_reused and can_be_nil else None
        self._prepare, self._content = prepare, b"" if self._master else content
        self._unused = None if self._master else root

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_unused": None}  # a tree cannot be pickled

    def tree(self) -> Element:
        if self._master:
            return self._master.copy()
        root, self._unused = self._unused, None
        if root is None:
            self._prepare(root := parse_to_edit(self._content, PLACE))
        return root

    def content(self, root: Element) -> bytes:
        return self._master.content(root) if self._master else serialise_indented(root)


class ConvertedXer:
    """One project of an XER as PMXML. `whole` is that before any stubs of other projects are cut down."""

    def __init__(self, xer: Xer, project_id: str, *, is_reused: bool) -> None:
        isolate(xer, project_id)
        self.xer, self.whole = xer, pmxml_master(xer)
        self._cut_down: XmlSource[None] | None = None
        if len(xer.rows("PROJECT")) > 1:
            content = self.whole.content(self.whole.copy())
            self._cut_down = XmlSource(content, partial(prepare, project_id=project_id), is_reused=is_reused)

    def tree(self) -> Element:
        return self._cut_down.tree() if self._cut_down else self.whole.copy()

    def content(self, root: Element) -> bytes:
        return (self._cut_down or self.whole).content(root)
