"""The files of the plan on show. Each is written when it is asked for, and the run's folder stays as it is."""

import hashlib
import io
import tempfile
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TypeAlias

import tctp_bridge
from tctp_bridge.analysis.overloads import OVERLOADED
from tctp_bridge.app.plans.what_if import PagePrices, PricedRun, one_at_a_time, priced_run, stored_run
from tctp_bridge.exporters.single_file import write_file
from tctp_bridge.model.notices import as_notice, for_app, serious
from tctp_bridge.model.result import Result
from tctp_bridge.pipeline.client_folder import write_for_client
from tctp_bridge.pipeline.output import Output, plan_file_name
from tctp_bridge.pipeline.results import selected
from tctp_bridge.pipeline.saving import RunFiles
from tctp_bridge.pipeline.selection import parse_selector
from tctp_bridge.reports.audience import view_of
from tctp_bridge.reports.page import report_page
from tctp_bridge.reports.word.file_names import narrative_name
from tctp_bridge.reports.workbook import summary_workbook
from tctp_bridge.runs.layout import REPORT, WORKBOOK
from tctp_bridge.system.held_files import discard_folder

_NamedFile: TypeAlias = tuple[str, bytes]
_DOWNLOADS_KEPT = 10


@dataclass(frozen=True)
class PlanRequest:
    """A plan as the page shows it. The page's prices may differ from the run's, and files must agree with the page."""

    source: Path  # the folder of its curve: the run's, or that of the run's objections
    select: str
    prices: PagePrices
    format: str | None = None
    markup: str | None = None  # None keeps the run's


@dataclass(frozen=True)
class Download:
    path: Path
    messages: list[str]


def run_file(folder: Path, asked: PlanRequest, kind: str) -> Download:
    """Provide the plan's `project` file or `narrative`, or the run's `workbook` or `report` made for the plan."""
    with one_at_a_time:
        stored, run = stored_run(asked.source), priced_run(asked.source, asked.prices, asked.markup)
        point, output = run.answer(asked.select), run.output(asked.format)
        file = plan_file_name(stored.result, point, output)
        is_written = any(each.file == file for each in stored.result.selections) and (folder / file).is_file()
        if kind == "project" and is_written:  # no price changes a project file
            return Download(folder / file, [])
        result, project, narrative = _written_plan(run, asked.select, output)
        view = view_of(result, featured=point)
        match kind:
            case "workbook":
                name, content = WORKBOOK, summary_workbook(view)
            case "report":
                name, content = REPORT, report_page(view)
            case _:
                name, content = project if kind == "project" else narrative
        news = [each for each in result.warnings if each not in run.result.warnings]
        return _download(folder, name, content, news)


@lru_cache(maxsize=1)  # a planner takes several files of one plan in turn
def _written_plan(run: PricedRun, select: str, output: Output) -> tuple[Result, _NamedFile, _NamedFile]:
    """Return the run with the plan among its selections, and the plan's project file and narrative."""
    result = selected(run.result, [parse_selector(select, run.result.problem.schedule)], [])
    files = RunFiles(result, output, {run.answer(select)})
    project, narrative = files.plan_files()
    return files.result, project, narrative


def client_archive(folder: Path, asked: PlanRequest) -> Download:
    """Provide the client's folder for the plan, packed into an archive."""
    with one_at_a_time, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        run, out, packed = (
            priced_run(asked.source, asked.prices, asked.markup),
            Path(scratch, "client"),
            io.BytesIO(),
        )
        point = run.answer(asked.select)
        # The run's overloads are those of other plans. Writing this one tells its own.
        warnings = tuple(each for each in run.result.warnings if as_notice(each).code != OVERLOADED)
        result = tctp_bridge.select(replace(run.result, warnings=warnings), asked.select)
        sent = write_for_client(result, run.output(asked.format), out, [], force=False)
        files = [each.file for each in sent.selections if each.file]
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for name in (*files, *map(narrative_name, files), REPORT, WORKBOOK):
                archive.write(out / name, name)
        messages = [*sent.notes, *serious(sent.warnings)]
        return _download(folder, f"{folder.name}-client-{point}.zip", packed.getvalue(), messages)


def _download(run: Path, name: str, content: bytes, messages: Iterable[str]) -> Download:
    """Keep a file for the browser to fetch, in a folder of its own so that another tab's cannot take its place."""
    kept = run.with_name("downloads")
    path = kept / hashlib.sha256(content).hexdigest()[:8] / name
    write_file(path, content)
    for old in sorted(kept.glob("[0-9a-f]" * 8), key=lambda each: each.stat().st_mtime)[:-_DOWNLOADS_KEPT]:
        discard_folder(old)
    return Download(path, list(map(for_app, messages)))
