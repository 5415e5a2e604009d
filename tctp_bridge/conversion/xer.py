"""Converts between P6's two formats, without Java."""

from tctp_bridge.conversion.census import census_of_pmxml, census_of_xer
from tctp_bridge.exporters.xer.isolate import isolate
from tctp_bridge.formats import pmxml
from tctp_bridge.formats.collector import collector_paused
from tctp_bridge.formats.xer.builder import declared_version
from tctp_bridge.formats.xer.from_pmxml import RowMaker
from tctp_bridge.formats.xer.tables import Xer, XerEdits, XerRow, empty_xer, parse_xer
from tctp_bridge.formats.xer.to_pmxml import pmxml_to_read, whole_pmxml
from tctp_bridge.formats.xer.vocabulary import LAYOUT, MAPS
from tctp_bridge.formats.xml import Element, children, text_of
from tctp_bridge.importers.mpxj.reading import finished
from tctp_bridge.model.document import Document
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.notices import Notice, Severity, Worded
from tctp_bridge.model.notices.groups import GroupedWarnings

_NEWEST_VERSION = (20, 12)  # the newest that the written columns need; every later P6 reads it
_OBS = {"obs_id": "1", "seq_num": "0", "obs_name": "Enterprise"}


def xer_of_project(document: Document, project: str | None, place: str) -> Xer:
    """Parse an XER and leave only `project` in it. Without one, every project stays."""
    xer = parse_xer(document.content, place, document.encoding, [])
    if project is not None:
        pmxml.find_project(pmxml_to_read(xer), project, place)
        isolate(xer, project)
    return xer


@collector_paused()
def xer_to_pmxml(
    document: Document, project: str | None, place: str, warnings: list[str], *, is_final: bool
) -> Document:
    """Convert an XER to PMXML. `is_final` is false where that is only a step on the way to another format."""
    xer = xer_of_project(document, project, place)
    root = whole_pmxml(xer)
    warnings += lost_as_pmxml(xer, root, is_final=is_final)
    return finished("pmxml", root)


@collector_paused()
def lost_as_pmxml(xer: Xer, root: Element, *, is_final: bool) -> list[str]:
    """Say what the PMXML that was made of an XER lacks, and which P6 can read it."""
    warnings = census_of_xer(xer, root).notices("XER", "PMXML")
    if is_final and pmxml.parse_version(xer.version) != declared_version(xer):
        version = pmxml.version_text(declared_version(xer))
        warnings.append(
            Notice(
                "pmxml-for-later-p6",
                f"The XER is from P6 {xer.version}, whose XML holds no baselines, so the PMXML is for P6 {version} "
                "or later.",
                Worded("An older P6 needs --format xer.", "For an older P6, download the plan as XER."),
                severity=Severity.NOTE,
            )
        )
    return warnings


@collector_paused()
def pmxml_to_xer(source: Element, place: str, losses: GroupedWarnings, warnings: list[str]) -> Document:
    for baseline in children(source, "BaselineProject"):
        losses.add(
            "baseline-dropped", "XER holds no baselines: they were left out", text_of(baseline, "Name")
        )
    maker = RowMaker(source)
    rows = maker.all_rows()
    if "PROJECT" not in rows:
        raise InputError(f"{place} holds no project. In P6, export one.")
    currency = _currency(source, maker, rows)
    _complete(rows, currency)
    mark = currency.get("decimal_symbol", ".")
    xer = empty_xer(_header(source, rows, currency))
    xer.edit(XerEdits(added={table: rows[table] for table in MAPS if table in rows}), LAYOUT, warnings, mark)
    return Document("xer", xer.content(), xer.encoding or None)


@collector_paused()
def dropped_from_xer(source: Element, written: Document, place: str) -> list[str]:
    return census_of_pmxml(source, whole_pmxml(xer_of_project(written, None, place))).notices("PMXML", "XER")


def _currency(source: Element, maker: RowMaker, rows: dict[str, list[XerRow]]) -> XerRow:
    """Return the row of the currency that costs are shown in, adding it if need be. It is empty if none is named."""
    element = pmxml.shown_currency(source)
    if element is None:
        return {}
    shown, currencies = maker.row(MAPS["CURRTYPE"], element), rows.setdefault("CURRTYPE", [])
    listed = next(
        (each for each in currencies if each.get("curr_short_name") == shown.get("curr_short_name")), None
    )
    if listed is None:
        currencies.append(shown)
    return listed or shown


def _complete(rows: dict[str, list[XerRow]], currency: XerRow) -> None:
    """Fill in the references that P6's database needs and PMXML can do without."""
    responsible = rows.setdefault("OBS", [dict(_OBS)])[0]["obs_id"]
    for node in rows["PROJWBS"]:
        node.setdefault("obs_id", responsible)
    shared = [each for each in rows.get("CALENDAR", ()) if each["clndr_type"] == "CA_Base"]
    default = max(shared, key=lambda each: each["default_flag"] == "Y", default={})
    for resource in rows.get("RSRC", ()):
        resource.setdefault("clndr_id", default.get("clndr_id", ""))
        resource.setdefault("curr_id", currency.get("curr_id", ""))


def _header(source: Element, rows: dict[str, list[XerRow]], currency: XerRow) -> list[str]:
    """Return the header's cells, dated by the schedule and not the clock, so that one input gives the same bytes."""
    version = min(pmxml.version_of(source) or _NEWEST_VERSION, _NEWEST_VERSION)
    day = max(project.get("last_recalc_date", "2000-01-01")[:10] for project in rows["PROJECT"])
    origin = ("Project", "admin", "admin", "dbxDatabaseNoName", "Project Management")
    return ["ERMHDR", pmxml.version_text(version), day, *origin, currency.get("curr_short_name", "")]
