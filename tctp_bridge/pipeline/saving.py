"""Writes a result as the files of its run folder."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from tctp_bridge.analysis.overloads import overload_warnings
from tctp_bridge.conversion.convert import convert, dated_as_it_is
from tctp_bridge.conversion.xer import lost_as_pmxml
from tctp_bridge.evaluation.notes import as_typed_clause
from tctp_bridge.exporters.late_work import with_late_work_held
from tctp_bridge.exporters.overlaps import with_start_links
from tctp_bridge.exporters.project_file import (
    ProjectWriter,
    TitledPlan,
    WrittenProject,
    p6_baseline_name,
    slot_name,
)
from tctp_bridge.exporters.second_core import writing_ahead
from tctp_bridge.exporters.sources import ConvertedXer
from tctp_bridge.formats.collector import collector_paused
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.notices import Notice, Severity, Worded
from tctp_bridge.model.problem import Certainty
from tctp_bridge.model.result import Point, Result, Selection, document_of
from tctp_bridge.model.units import Instant, show_instant
from tctp_bridge.model.wording import some
from tctp_bridge.pipeline.output import Output, finish_date, plan_file_name
from tctp_bridge.reports.audience import view_of
from tctp_bridge.reports.page import report_page
from tctp_bridge.reports.page.details import details_of
from tctp_bridge.reports.view.plan import PlanView
from tctp_bridge.reports.view.run import RunView
from tctp_bridge.reports.word.file_names import narrative_name
from tctp_bridge.reports.workbook import summary_workbook
from tctp_bridge.runs.folder import update_run, write_run
from tctp_bridge.runs.layout import REPORT, WORKBOOK
from tctp_bridge.runs.write_result import run_record
from tctp_bridge.scheduling.levelling.order_links import with_order_links

_PLANS_AT_ONCE = 4
_HOW_TO_GET_XER = Notice(
    "written-as-pmxml",
    "The plans are written as P6 XML, which can hold their baselines. For your own XER with only the plan's changes,",
    Worded("add --format xer, to this command or to export.", "choose XER beside the Project file button."),
    severity=Severity.NOTE,
)
_ORDER_NOT_WRITTEN = Notice(
    "order-not-written",
    "The project files hold dates in place of the crews' links. The plans' finishes hold only if the site keeps the "
    "order in the workbook's Handovers sheet all the same.",
    Worded("Use --holds links to write it.", "Set 'holds' to links to write it."),
)


def _remark(view: RunView, point: Point, plan: DatedPlan) -> str:
    """Word what a reader of the project file alone must know of its finish."""
    problem, sentences = view.problem, view.basis
    if problem.certainty is not Certainty.CRISP:
        level = (
            "centroid of its fuzzy finish"
            if point.corners
            else f"finish at {problem.confidence:.0%} confidence"
        )
        without = ", without any risk" if problem.risks or problem.withholds_risks else ""
        sentences.append(
            f"This file holds each activity's {'centroid' if point.corners else 'mean'} duration and cost"
            f"{as_typed_clause(problem)}{without}, which give {show_instant(plan.measured_finish)}. "
            f"The plan's {level} is {show_instant(point.finish_instant)}, which the file does not show."
        )
    return " ".join(sentences)


def _redating_warnings(result: Result, finishes: dict[str, Instant]) -> list[str]:
    """Warn once of the plans whose files have another finish than the stored run gives them."""
    if not finishes:
        return []
    first, *others = finishes
    return [
        Notice(
            "plans-redated",
            f"This release dates plan {first} to {show_instant(finishes[first])}, and its file says so; "
            f"the run had {show_instant(result.point(first).finish_instant)}.",
            f"It also dates {len(others):,} more differently: {some(others)}." if others else "",
            Worded("Run optimize again to renew the figures.", "Find the plans again to renew the figures."),
        )
    ]


def write_new_run(result: Result, output: Output, folder: Path, *, force: bool) -> Result:
    """Write a run folder. Returns the result with its files' names, and with any warnings from writing them."""
    files, notices = RunFiles(result, output, {each.point_id for each in result.selections}), list[str]()
    write_run(folder, files, force=force, warnings=notices)
    return replace(files.result, warnings=(*files.result.warnings, *notices))


def add_to_run(result: Result, output: Output, folder: Path, fresh: set[str], notices: list[str]) -> Result:
    """Write project files for the `fresh` points, and write the reports and the record anew."""
    files = RunFiles(result, output, fresh)
    update_run(folder, files, warnings=notices)
    return replace(files.result, warnings=(*files.result.warnings, *notices))


@dataclass
class _PlanInHand:
    selection: Selection
    titled: TitledPlan
    warnings: list[str]  # from settling its dates and links
    view: PlanView
    narratives: dict[str | None, bytes] = field(default_factory=dict)  # by the baseline that each names


def _with_warnings(result: Result, warnings: Iterable[str]) -> Result:
    return replace(result, warnings=tuple(dict.fromkeys((*result.warnings, *warnings))))


def _with_files(result: Result, plans: Sequence[_PlanInHand], files: Sequence[WrittenProject]) -> Result:
    """Return the result with the baselines and warnings of these plans' files."""
    selections, warnings = {each.point_id: each for each in result.selections}, list[str]()
    for plan, file in zip(plans, files, strict=True):
        selections[plan.selection.point_id] = replace(plan.selection, baseline=file.baseline)
        warnings += plan.warnings + file.warnings
    return _with_warnings(replace(result, selections=tuple(selections.values())), warnings)


class RunFiles:
    """The files of a run, made a few at a time so that hundreds of plans need not fit in memory.

    Once all have been yielded, `result` has their names, baselines and warnings.
    """

    def __init__(self, result: Result, output: Output, fresh: set[str]) -> None:
        self._document, self._output, self._fresh = document_of(result), output, fresh
        self._has_converted = False
        self._redated: dict[str, Instant] = {}  # by id: finishes that differ from those of the stored run
        self._date = result.current.plan_dater().date
        named = [
            replace(each, file=plan_file_name(result, each.point_id, output))
            if each.point_id in fresh
            else each
            for each in result.selections
        ]
        self.result = self._so_far = replace(result, selections=tuple(named))
        self._details: dict[str, Any] = {}
        self._made_reports: dict[
            object, list[tuple[str, bytes]]
        ] = {}  # by the selections and warnings in them

    def __iter__(self) -> Iterator[tuple[str, bytes]]:
        yield from self._plan_files(with_reports=True)
        yield from self._reports(self.result)

    def plan_files(self) -> Iterator[tuple[str, bytes]]:
        """Yield the project file and the narrative of each fresh plan."""
        return self._plan_files(with_reports=False)

    def _plan_files(self, *, with_reports: bool) -> Iterator[tuple[str, bytes]]:
        fresh = tuple(each for each in self.result.selections if each.point_id in self._fresh)
        writer, self._so_far = self._writer(len(fresh)), self.result
        for first in range(0, len(fresh), _PLANS_AT_ONCE):
            last = first + _PLANS_AT_ONCE
            batch = [self._to_write(each, writer) for each in fresh[first:last]]
            foresee = partial(self._foresee, batch, writer, with_reports=with_reports and last >= len(fresh))
            jobs = self._output.jobs if with_reports or len(batch) > 1 else 1
            # Nothing is yielded in this block, so that the worker is stopped whatever becomes of the caller.
            with writing_ahead(writer, [each.titled for each in batch], jobs, foresee) as ahead:
                if not first:
                    self._so_far = _with_warnings(self._so_far, self._warnings_for_all(fresh, writer))
                if with_reports:
                    self._page_details()
                files = [
                    self._in_chosen_format(file, writer, each.selection.point_id)
                    for each, file in zip(batch, ahead, strict=True)
                ]
            self._so_far = _with_files(self._so_far, batch, files)
            for each, file in zip(batch, files, strict=True):
                yield (name := each.selection.file or ""), file.content
                yield narrative_name(name), self._narrative(each, file.baseline)
        self.result = self._finished(self._so_far)

    def _finished(self, result: Result) -> Result:
        return _with_warnings(result, _redating_warnings(result, self._redated))

    def _foresee(
        self,
        batch: Sequence[_PlanInHand],
        writer: ProjectWriter,
        known: Mapping[int, WrittenProject],
        *,
        with_reports: bool,
    ) -> None:
        """Make the narratives and reports as if the files that are still to come held no surprise.

        The narratives and reports are made again if a file has another baseline, or a warning of its own.
        """
        if writer.format != self._output.format:
            return
        alike = next(iter(known.values()), None) if writer.format == "mspdi" else None  # all take one slot
        files = [
            known.get(at)
            or WrittenProject(b"", alike.baseline if alike else writer.likely_baseline(each.titled), [])
            for at, each in enumerate(batch)
        ]
        for each, file in zip(batch, files, strict=True):
            self._narrative(each, file.baseline)
        if with_reports and known and not self._made_reports:
            self._reports(self._finished(_with_files(self._so_far, batch, files)))

    @collector_paused()
    def _reports(self, result: Result) -> list[tuple[str, bytes]]:
        if (outcome := (result.selections, result.warnings)) not in self._made_reports:
            view, record = view_of(result), [] if result.is_for_client else run_record(result, self._document)
            page = report_page(view, self._page_details())
            self._made_reports = {outcome: [(WORKBOOK, summary_workbook(view)), (REPORT, page), *record]}
        return self._made_reports[outcome]

    @collector_paused()
    def _narrative(self, plan: _PlanInHand, baseline: str | None) -> bytes:
        from tctp_bridge.reports.word.narrative import plan_narrative  # python-docx is slow to import

        if baseline not in plan.narratives:
            is_converted = (self._document.format == "mspdi") != (self._output.format == "mspdi")
            plan.view = plan.view.with_baseline(baseline)
            plan.narratives[baseline] = plan_narrative(
                self._view_while_writing, plan.view, is_converted=is_converted
            )
        return plan.narratives[baseline]

    @cached_property
    def _view_while_writing(self) -> RunView:
        """The view for notes and narratives, without the baselines and warnings that only writing files can tell."""
        return view_of(self.result)

    @collector_paused()
    def _page_details(self) -> dict[str, Any]:
        self._details = self._details or details_of(self._view_while_writing)
        return self._details

    def _writer(self, plan_count: int) -> ProjectWriter:
        document, output, problem = self._document, self._output, self.result.problem
        gets_slots = document.format != "mspdi" and output.format == "mspdi"
        return ProjectWriter(
            document,
            problem.schedule.project_id,
            None if gets_slots else output.baseline,
            problem.resources,
            as_pmxml=document.format == "xer" and output.format != "xer",
            is_reused=plan_count > 1,
        )

    @collector_paused()
    def _warnings_for_all(self, fresh: tuple[Selection, ...], writer: ProjectWriter) -> list[str]:
        """Warn of overloads, and of what an XER loses by being written as P6 XML."""
        warnings = overload_warnings(replace(self.result, selections=fresh), self._date)
        if writer.as_pmxml and isinstance(source := writer.read(), ConvertedXer):
            warnings += [] if self._output.is_chosen else [_HOW_TO_GET_XER]
            is_final = self._output.format == "pmxml"
            warnings += lost_as_pmxml(source.xer, source.whole.copy(), is_final=is_final)
        return warnings

    def _to_write(self, selection: Selection, writer: ProjectWriter) -> _PlanInHand:
        """Return a selected plan with the dates and links that its project file is to hold."""
        point, warnings = self.result.point(selection.point_id), list[str]()
        problem, plan = self.result.problem, self._date(point.plan)
        if problem.certainty is Certainty.CRISP and plan.measured_finish != point.finish_instant:
            self._redated[point.id] = plan.measured_finish
        output, remark = self._output, _remark(self._view_while_writing, point, plan)
        title = f"Plan {point.id}, finish {finish_date(self.result, point)}"

        def rescheduled(trial: DatedPlan) -> DatedPlan:
            written = writer.as_document(writer.write(TitledPlan(trial, title, remark)).content)
            return dated_as_it_is(written, problem.schedule.project_id or None, f"plan {point.id}")

        pairs = "mspdi" not in (writer.format, output.format)
        handovers = point.plan.handovers
        if (
            output.has_order_links
            and problem.capacities
            and (handovers or point.id != self.result.current.id)
        ):
            plan = with_order_links(problem, point.plan, plan, pairs=pairs, warnings=warnings)
        elif handovers and len(handovers.links):
            warnings.append(_ORDER_NOT_WRITTEN)
        plan = with_late_work_held(plan, rescheduled, warnings)
        if output.has_start_links:
            plan = with_start_links(plan, rescheduled, pairs=pairs, warnings=warnings)
        view = self._view_while_writing.written_plan(selection, plan)
        return _PlanInHand(selection, TitledPlan(plan, title, remark), warnings, view)

    def _in_chosen_format(self, file: WrittenProject, writer: ProjectWriter, point_id: str) -> WrittenProject:
        target, slot, warnings = self._output.format, self._output.baseline or 0, list(file.warnings)
        if target == writer.format:
            return file
        is_first, self._has_converted = not self._has_converted, True
        converted = convert(
            writer.as_document(file.content),
            target,
            project=self.result.problem.schedule.project_id or None,
            place=f"plan {point_id}",
            baseline=slot,
            counts=is_first,  # the other plans lose the same
            warnings=warnings,
        )
        if target == "mspdi":
            return WrittenProject(converted, slot_name(slot), warnings)
        return WrittenProject(converted, p6_baseline_name(converted) if target == "pmxml" else None, warnings)
