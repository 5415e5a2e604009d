"""A plan as a file for MS Project or P6: the user's own document with only the needed values changed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from tctp_bridge.exporters.mspdi import writer as mspdi
from tctp_bridge.exporters.mspdi.baseline import choose_slot, taken_slots
from tctp_bridge.exporters.pmxml import writer as pmxml
from tctp_bridge.exporters.sources import PLACE, ConvertedXer, XmlSource
from tctp_bridge.exporters.xer.writer import XerWriter
from tctp_bridge.formats.collector import collector_paused
from tctp_bridge.formats.pmxml import current_baseline, own_projects
from tctp_bridge.formats.xer.tables import parse_xer
from tctp_bridge.formats.xml import parse, text_of
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.document import Document, FileFormat
from tctp_bridge.model.modes import ResourceTerms
from tctp_bridge.model.notices import Notice, Severity, with_option
from tctp_bridge.model.wording import some

_WITHOUT_SLOTS = {
    "pmxml": "A P6 file gets a new baseline beside its others.",
    "xer": "An XER holds no baseline.",
}


PlanSource: TypeAlias = XmlSource[Any] | ConvertedXer | XerWriter


class TitledPlan(NamedTuple):
    plan: DatedPlan
    title: str  # names a P6 baseline
    remark: str = ""  # goes into the project's notes


class WrittenProject(NamedTuple):
    content: bytes
    baseline: str | None  # the name of the one that holds the plan
    warnings: list[str]


@dataclass(eq=False)
class ProjectWriter:
    """Writes plans of one project into its document. A plan's bytes never depend on those written before.

    `baseline` is MS Project's slot. `resources` gives the rates and limits of resources that the document lacks. With
    `as_pmxml`, an XER's plans are written as P6 XML. `is_reused` says that several plans will be written.
    """

    document: Document
    project_id: str
    baseline: int | None = None
    resources: Sequence[ResourceTerms] = ()
    as_pmxml: bool = False
    is_reused: bool = False
    source: PlanSource | None = field(default=None, init=False)  # once the document has been read

    @property
    def format(self) -> FileFormat:
        """The format of the files that it writes."""
        return "pmxml" if self.as_pmxml else self.document.format

    def as_document(self, content: bytes) -> Document:
        """Return a file that it wrote as a document."""
        return Document("pmxml", content) if self.as_pmxml else replace(self.document, content=content)

    @collector_paused()
    def write(self, titled: TitledPlan) -> WrittenProject:
        """Return the document with the plan as its live schedule and, unless it is an XER, as a baseline."""
        plan, title, remark = titled
        noticed, baseline = _late_holds(plan), None
        if self.baseline is not None and self.format != "mspdi":
            noticed.append(
                Notice(
                    "baseline-not-needed",
                    with_option("baseline", "is for MS Project files."),
                    _WITHOUT_SLOTS[self.format],
                    severity=Severity.NOTE,
                )
            )
        source, resources = self.read(), self.resources
        if isinstance(source, XerWriter):
            content = source.write(plan, title, remark, resources, noticed)
        else:
            root = source.tree()
            if isinstance(source, XmlSource) and self.format == "mspdi":
                slot = mspdi.write_plan(root, source.found, plan, self.baseline, remark, resources, noticed)
                baseline = slot_name(slot)
            else:
                baseline = pmxml.write_plan(root, plan, title, remark, resources, noticed)
            content = source.content(root)
        return WrittenProject(content, baseline, list(dict.fromkeys(noticed)))

    def likely_baseline(self, titled: TitledPlan) -> str | None:
        """Return the name that a plan's baseline gets, unless the document's own baselines are in its way."""
        return {"mspdi": slot_name(self.baseline or 0), "pmxml": titled.title}.get(self.format)

    @collector_paused()
    def read(self) -> PlanSource:
        """Read the document, if that has not been done."""
        self.source = self.source or self._read()
        return self.source

    def _read(self) -> PlanSource:
        document, project_id, is_reused = self.document, self.project_id, self.is_reused
        if document.format == "mspdi":
            return XmlSource(document.content, mspdi.prepare, is_reused=is_reused)
        if document.format == "pmxml":
            return XmlSource(
                document.content, partial(pmxml.prepare, project_id=project_id), is_reused=is_reused
            )
        xer = parse_xer(document.content, PLACE, document.encoding, [])
        return (
            ConvertedXer(xer, project_id, is_reused=is_reused)
            if self.as_pmxml
            else XerWriter(xer, project_id)
        )


def write_project(
    document: Document,
    plan: DatedPlan,
    *,
    title: str,
    baseline: int | None = None,
    remark: str = "",
    resources: Sequence[ResourceTerms] = (),
    warnings: list[str],
) -> bytes:
    """Write a single plan, as `ProjectWriter` does. A warning that is already listed is not given again."""
    writer = ProjectWriter(document, plan.schedule.project_id, baseline, resources)
    written = writer.write(TitledPlan(plan, title, remark))
    warnings.extend([text for text in written.warnings if text not in warnings])
    return written.content


def slot_name(slot: int) -> str:
    return f"Baseline {slot}"


def _late_holds(plan: DatedPlan) -> list[str]:
    levelled, keys = {hold.activity for hold in plan.holds}, defaultdict(list)
    for at, activity in enumerate(plan.schedule.activities):
        if activity.as_late_as_possible and (at in levelled or (plan.held[at] and not activity.started)):
            keys["Levelling" if at in levelled else "The status date"].append(activity.key)
    return [
        Notice(
            "no-longer-late",
            f"{cause} sets the start of {some(own, 10)}, which are therefore no longer as late as possible.",
            activities=own,
        )
        for cause, own in keys.items()
    ]


def p6_baseline_name(content: bytes) -> str | None:
    """Return the name of the baseline that holds the plan in a written PMXML file."""
    root = parse(content, PLACE, indented=False)
    baseline = current_baseline(root, own_projects(root)[0])
    return None if baseline is None else text_of(baseline, "Name")


def check_baseline_slot(document: Document, baseline: int | None) -> int | None:
    """Return the MS Project slot that `write_project` will fill, or None for P6. Raises InputError if none will do."""
    if document.format != "mspdi":
        return None
    return choose_slot(taken_slots(parse(document.content, PLACE)), baseline)
