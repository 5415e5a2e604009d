"""An XER file as PMXML: a tree of lxml's to read, or drafts to edit."""

import re
from collections.abc import Collection, Container, Mapping, Sequence
from itertools import compress

from lxml import etree

from tctp_bridge.formats.drafts.draft import NO_ATTRIBUTES, SharedDrafts, XmlDraft, drafts_of_markup
from tctp_bridge.formats.drafts.master import Master
from tctp_bridge.formats.editing import parse_to_edit
from tctp_bridge.formats.xer.builder import FieldSpellings, PmxmlBuilder
from tctp_bridge.formats.xer.tables import Xer
from tctp_bridge.formats.xer.vocabulary import MAPS, TableMap
from tctp_bridge.formats.xml import Element, escape

SCHEDULING_TABLES = (
    "CURRTYPE", "PROJECT", "SCHEDOPTIONS", "CALENDAR", "PROJWBS", "RSRC", "RSRCRATE", "ROLES", "ROLERATE",
    "TASK", "TASKPRED", "TASKRSRC", "PROJCOST",
)  # fmt: skip
"""The tables that dates and costs depend on."""

_PLAIN = re.compile(r"[ -%'-;=?-~]*")
_ALL: Mapping[str, Container[str]] = {}
_CLOSING = "</APIBusinessObjects>"


def whole_pmxml(xer: Xer) -> Element:
    return _TreeBuilder(xer, MAPS, _ALL).root()


def pmxml_to_read(
    xer: Xer, wanted: Mapping[str, Container[str]] = _ALL, tables: Collection[str] = SCHEDULING_TABLES
) -> Element:
    """Build the PMXML of some tables, in which each element names the line of its row.

    An element that `wanted` names gets only the fields listed for it.
    """
    return _TreeBuilder(xer, tables, wanted, numbered=True).root()


def pmxml_master(xer: Xer) -> Master:
    """Return what `whole_pmxml` does, indented, as drafts."""
    return _DraftBuilder(xer, MAPS, _ALL).master()


def pmxml_to_edit(xer: Xer, tables: Collection[str]) -> Master:
    """Build these tables' PMXML as `pmxml_to_read` does, but as drafts, with each empty cell as a field to fill."""
    return _DraftBuilder(xer, tables, _ALL, numbered=True, blanks=True).master()


class _MarkupSpellings(FieldSpellings):
    def _spelt(self, text: str) -> str:
        return text and f"<{self.field}>{text if _PLAIN.fullmatch(text) else escape(text)}</{self.field}>"


class _TreeBuilder(PmxmlBuilder[str]):
    """Builds PMXML as text and parses that once, which is several times quicker than building elements."""

    _spellings = _MarkupSpellings

    def root(self) -> Element:
        parser = etree.XMLParser(huge_tree=True, collect_ids=False)
        for part in (self._opening(), *(markup for _, markup in self._top_level()), _CLOSING):
            parser.feed(part)
        return parser.close()

    def _element(
        self,
        table: TableMap,
        attributes: dict[str, str],
        fields: tuple[str, ...],
        spelt: list[str],
        inner: Sequence[tuple[str, str]],
    ) -> str:
        opening = table.element
        for name, value in attributes.items():
            opening += f' {name}="{value}"'
        if inner:
            spelt += [markup for _, markup in inner]
        return f"<{opening}>{''.join(spelt)}</{table.element}>"

    def _of_markup(self, markup: str) -> list[tuple[str, str]]:
        return [("", markup)]


class _DraftBuilder(PmxmlBuilder[XmlDraft]):
    _spellings = FieldSpellings

    def master(self) -> Master:
        outer = parse_to_edit((self._opening() + _CLOSING).encode(), "")
        return Master(_holding(XmlDraft(outer.tag, {}, {}), self._top_level()), outer, "  ")

    def _element(
        self,
        table: TableMap,
        attributes: dict[str, str],
        fields: tuple[str, ...],
        spelt: list[str],
        inner: Sequence[tuple[str, XmlDraft]],
    ) -> XmlDraft:
        pairs = zip(fields, spelt, strict=True)
        texts = dict(pairs if self._blanks and table.table != "UDFVALUE" else compress(pairs, spelt))
        draft = XmlDraft(table.element, texts, {}, attributes or NO_ATTRIBUTES)
        return _holding(draft, inner) if inner else draft

    def _of_markup(self, markup: str) -> list[tuple[str, XmlDraft]]:
        return [(each.tag, each) for each in drafts_of_markup(markup)]


def _holding(holder: XmlDraft, inner: Sequence[tuple[str, XmlDraft]]) -> XmlDraft:
    alike: dict[str, list[XmlDraft]] = {}
    for name, draft in inner:
        alike.setdefault(name, []).append(draft)
    for name, drafts in alike.items():
        holder.texts[name], holder.parts[name] = "", SharedDrafts(drafts)
    return holder
