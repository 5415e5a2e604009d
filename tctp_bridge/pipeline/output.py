"""How a run's project files are written, and what they are named."""

import re
from dataclasses import dataclass

from tctp_bridge.model.document import Document, FileFormat
from tctp_bridge.model.problem import Certainty
from tctp_bridge.model.result import Point, Result, document_of
from tctp_bridge.model.rules.markup import parse_markup
from tctp_bridge.model.units import finish_day, to_date
from tctp_bridge.pipeline.converting import FORMATS, usual_format
from tctp_bridge.pipeline.method import read_jobs
from tctp_bridge.pipeline.settings import Settings
from tctp_bridge.runs.folder import safe_file_name

_LAST_BASELINE_SLOT = 10


@dataclass(frozen=True)
class Output:
    """How project files are written."""

    format: FileFormat
    baseline: int | None
    is_chosen: bool  # whether the user named the format
    has_start_links: bool = False  # in place of the leads that a plan buys
    has_order_links: bool = False  # in place of the dates that hold a levelled plan
    jobs: int = 1

    @classmethod
    def read(cls, settings: Settings, document: Document) -> "Output":
        settings.read("markup", parse_markup)  # for its mistakes: the result's inputs carry it to the reports
        chosen = settings.one_of("format", tuple(FORMATS))
        return cls(
            usual_format(document) if chosen is None else FORMATS[chosen],
            settings.whole("baseline", 0, _LAST_BASELINE_SLOT),
            chosen is not None,
            settings.one_of("overlaps", ("lead", "start-to-start")) == "start-to-start",
            settings.one_of("holds", ("links", "dates")) != "dates",
            read_jobs(settings),
        )


def plan_file_name(result: Result, point_id: str, output: Output) -> str:
    """Name a point's project file. One that the run has in this format keeps its name, so that it is replaced."""
    point = result.point(point_id)
    suffixes = {usual_format(document_of(result)): ".xml", "xer": ".xer"}
    suffix = suffixes.get(output.format, f"-{output.format}.xml")
    named = re.compile(rf"plan-{re.escape(point.id)}-\d{{4}}-\d\d-\d\d{re.escape(suffix)}")
    for selection in result.selections:
        if selection.point_id == point_id and selection.file and named.fullmatch(selection.file):
            return selection.file
    return safe_file_name(f"plan-{point.id}-{finish_date(result, point)}") + suffix


def finish_date(result: Result, point: Point) -> str:
    """Return the day on which the point's project file finishes. With estimates, the point reports a later one."""
    is_certain = result.problem.certainty is Certainty.CRISP
    finish = point.finish_instant if is_certain else point.plan_dater().date(point.plan).measured_finish
    return to_date(finish_day(finish)).isoformat()
