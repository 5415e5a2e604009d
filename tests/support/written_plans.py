"""Plans picked by hand, written into a document and read back."""

from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np
from lxml import etree

from tctp_bridge.exporters.project_file import check_baseline_slot, write_project
from tctp_bridge.formats.drafts.draft import XSI_NIL
from tctp_bridge.formats.xml import child, children, parse, serialise, text_of
from tctp_bridge.importers.schedule_file import read_document
from tctp_bridge.model.document import Document
from tctp_bridge.model.modes import Choice, Mode
from tctp_bridge.model.problem import Hold, Plan, Problem
from tctp_bridge.scheduling.scheduler import Scheduler
from tests.support.written_changes import unintended_changes
from tests.support.written_invariants import inconsistencies, texts_of

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
DAY = 480


class Draft:
    """The sample building project, to be altered before a plan is written into it."""

    def __init__(self, format, content=None):
        self.format = format
        name = "building.xml" if format == "mspdi" else "building-p6.xml"
        self.root = parse(content or (SAMPLES / name).read_bytes(), name)

    @property
    def document(self):
        return Document(self.format, serialise(self.root))

    @property
    def project(self):
        return self.root if self.format == "mspdi" else own_project(self.root)

    def task(self, name):
        return named(self.project, name)

    def assignments(self, name):
        if self.format == "mspdi":
            return having(
                children(self.root, "Assignments", "Assignment"), TaskUID=text_of(self.task(name), "UID")
            )
        return self.parts("ResourceAssignment", name)

    def parts(self, kind, name):
        return having(children(self.project, kind), ActivityObjectId=text_of(self.task(name), "ObjectId"))


def own_project(root):
    return next(project for project in children(root, "Project") if not project.get("external"))


def having(elements, **fields):
    return [each for each in elements if all(text_of(each, name) == text for name, text in fields.items())]


def named(holder, name, kinds=("Task", "Activity")):
    [found] = having(holder.iter(*("{*}" + kind for kind in kinds)), Name=name)
    return found


def put(owner, **fields):
    """Set fields, adding those that are absent."""
    for name, text in fields.items():
        field = child(owner, name)
        if field is None:
            field = add(owner, name)
        field.attrib.pop(XSI_NIL, None)
        field.text = str(text)
    texts_of.cache_clear()
    return owner


def add(owner, name, **fields):
    return put(etree.SubElement(owner, etree.QName(etree.QName(owner).namespace, name)), **fields)


def texts(owner, names):
    return [text_of(owner, name) for name in names.split()]


def faster(days, extra=0, **fields):
    """A mode of so many days, at `extra` currency units more than the activity costs."""
    return lambda activity: replace(
        Mode("Second crew", round(days * DAY), activity.cost + round(extra * 100)), **fields
    )


def dated(schedule, modes=(), holds=()):
    """`modes` maps an activity's name or position to a Mode or to `faster(...)`; `holds` to a start."""
    position = {activity.name: at for at, activity in enumerate(schedule.activities) if activity.is_leaf}
    picked = {position.get(name, name): mode for name, mode in dict(modes).items()}
    choices = tuple(
        Choice(at, (mode(schedule.activities[at]) if callable(mode) else mode,))
        for at, mode in sorted(picked.items())
    )
    held = tuple(Hold(position[name], start, "Crane") for name, start in dict(holds).items())
    return Scheduler(Problem(schedule, choices)).date(Plan(np.zeros(len(choices), dtype=np.int16), held))


class Written(Draft):
    """A plan's file. Making one checks all that must hold for any plan.

    `compare=False` is for a source that has no dates, or holds what an earlier run added, and
    `checks_totals=False` for one that states no totals.
    """

    def __init__(
        self,
        source,
        modes=(),
        holds=(),
        *,
        project=None,
        plan=None,
        compare=True,
        checks_totals=True,
        **options,
    ):
        self.source = source if isinstance(source, Document) else source.document
        self.plan = plan or dated(
            read_document(self.source, project=project, place="in", warnings=[]), modes, holds
        )
        self.slot, self.warnings = check_baseline_slot(self.source, options.get("baseline")), []
        options.setdefault("title", "Fastest")
        self.content = write_project(self.source, self.plan, warnings=self.warnings, **options)
        super().__init__(self.source.format, self.content)
        self._check_read_back()
        if not checks_totals:
            return
        known = _known_faults(self.source, project) if compare else set()
        broken = inconsistencies(self.document, self.slot, schedule=self.schedule) - known
        assert not broken, sorted(broken)[:5]
        stray = unintended_changes(self.source, self.content, self.plan, self.slot) if compare else []
        assert not stray, stray[:5]

    @cached_property
    def schedule(self):
        return read_document(self.document, place="out", warnings=[])

    @property
    def cost(self):
        activities = self.plan.schedule.activities
        own = sum(self.plan.cost(at) for at, activity in enumerate(activities) if activity.active)
        options = sum(change.option.cost for change in self.plan.link_changes)
        options += sum(mitigation.cost for mitigation, _ in self.plan.mitigations)
        return own + options + sum(decision.cost for decision in self.plan.decisions)

    def _check_read_back(self):
        again = dated(self.schedule)
        moved = _leaf_dates(again).items() ^ _leaf_dates(self.plan).items()
        assert not moved, sorted(moved)[:4]
        assert again.project_finish == self.plan.project_finish
        assert self.schedule.direct_cost == self.cost


@lru_cache(maxsize=8)
def _known_faults(document, project):
    return inconsistencies(document, project=project)


def _leaf_dates(plan):
    return {
        activity.source_id: (plan.start[at], plan.finish[at])
        for at, activity in enumerate(plan.schedule.activities)
        if activity.is_leaf
    }
