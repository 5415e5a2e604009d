"""Writes a run as `result.json`. `schemas/result.schema.json` describes every field."""

import gzip
import hashlib
import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from tctp_bridge.model.document import Document
from tctp_bridge.model.plans.details import mode_changes, plan_changes
from tctp_bridge.model.plans.moved_work import MovedWork
from tctp_bridge.model.problem import AS_IT_CAME, Picks, Plan, Problem
from tctp_bridge.model.result import PERCENTILES, Corners, Point, Result, Risk, Selection
from tctp_bridge.model.rules.markup import recorded_markup
from tctp_bridge.model.schedule import Schedule
from tctp_bridge.model.units import to_iso, to_money
from tctp_bridge.runs.crew_order import order_record
from tctp_bridge.runs.json_fields import JsonObject
from tctp_bridge.runs.layout import (
    EXTENDED_VERSION,
    NEWEST_VERSION,
    PLAIN_VERSION,
    RESULT,
    SOURCES,
    has_handovers,
    has_priorities,
)
from tctp_bridge.runs.notices import notices_record
from tctp_bridge.runs.objections import bounds_record
from tctp_bridge.runs.risk_review import review_fields
from tctp_bridge.runs.updates.since import since_record
from tctp_bridge.runs.write_problem import problem_record

_on_one_line = json.JSONEncoder(allow_nan=False, separators=(",", ":")).encode


def run_record(result: Result, document: Document) -> list[tuple[str, bytes]]:
    """Return the name and content of each file from which `read_run` brings a run back."""
    return [
        (SOURCES[document.format], gzip.compress(document.content, compresslevel=3, mtime=0)),
        (RESULT, result_json(result, document)),
    ]


def result_json(result: Result, document: Document) -> bytes:
    """Return `result.json`, in ASCII so that a script reads it rightly whatever its default encoding."""
    problem, schedule = result.problem, result.problem.schedule
    selections = {selection.point_id: selection for selection in result.selections}
    version = _version(result)
    is_extended = version >= EXTENDED_VERSION  # then it has the fields of measures, even if they are empty
    record = {
        "format_version": version,
        "rules_version": result.rules_version,
        "project": {
            "name": schedule.name,
            "id": schedule.project_id or None,
            "start": to_iso(schedule.start),
            "currency_symbol": schedule.currency_symbol,
        },
        "inputs": dict(result.inputs),
        "notes": list(result.notes),
        "outlook": None if result.outlook is None else asdict(result.outlook),
        "assumptions": list(map(asdict, result.assumptions)),
        "as_of": _moved_work(schedule, result.moved_work),
        **({"since": since_record(result.since)} if result.since else {}),
        "warnings": list(result.warnings),
        "notices": notices_record(result),
        "search": {
            "evaluations": int(result.evaluations),
            "seconds": float(result.search_seconds),
            "soonest_possible": None if result.soonest_instant is None else to_iso(result.soonest_instant),
            "route": list(map(asdict, result.route)),
            "lower_bounds": bounds_record(result),
        },
        "named_point": result.named_point,
        "selections": [
            {
                "point": each.point_id,
                "reasons": list(each.reasons),
                "file": each.file,
                "baseline": each.baseline,
            }
            for each in result.selections
        ],
        "current": {
            **_point(result, result.current, selections.get(result.current.id), is_extended),
            **order_record(problem, result.current.plan),
            "breaks_resource_limit": bool(result.current_overloads),
            "overloaded_resources": list(result.current_overloads),
        },
        "reference": _reference(result, selections.get(result.reference.id), is_extended),
        "soonest_days": result.soonest_days,
        "points": [_point(result, point, selections.get(point.id), is_extended) for point in result.points],
        "curve": list(_curve(result, selections, is_extended)),
        "problem": problem_record(problem, with_measures=is_extended),
        "source": {
            "file": SOURCES[document.format],
            "format": document.format,
            "sha256": hashlib.sha256(document.content).hexdigest(),
            **({"encoding": document.encoding} if document.encoding else {}),
        },
    }
    return (_laid_out(record) + "\n").encode("ascii")


def _version(result: Result) -> int:
    problem = result.problem
    has_longer_hours = any(mode.longer_hours for choice in problem.choices for mode in choice.modes)
    if problem.objections or problem.max_changes is not None:
        return NEWEST_VERSION
    if problem.risks or problem.correlation or has_handovers(problem):
        return NEWEST_VERSION
    if problem.has_crews or problem.has_ranges_beside_modes or (problem.has_limits and has_longer_hours):
        return NEWEST_VERSION
    if recorded_markup(result.inputs) and not result.predates_measures:
        return NEWEST_VERSION  # an earlier release would send the client the costs
    has_measures = problem.has_measures and not result.predates_measures
    return EXTENDED_VERSION if has_measures or has_priorities(problem) else PLAIN_VERSION


def _reference(result: Result, selection: Selection | None, is_extended: bool) -> JsonObject:
    point, problem = result.reference, result.problem
    record = _point(result, point, selection, is_extended) | order_record(problem, point.plan)
    record["holds"] = _holds(problem.schedule, point.plan)
    if result.has_orders:
        record |= _changes(result, point, is_extended) | _steps(problem, _no_picks(problem), point.plan.picks)
    return record | ({"span_changes": _span_changes(problem, point)} if is_extended else {})


def _span_changes(problem: Problem, point: Point) -> JsonObject:
    return {
        problem.schedule.activities[position].key: [span.minutes, to_money(span.cents)]
        for position, span in point.timing.spans.items()
    }


def _moved_work(schedule: Schedule, moved: MovedWork | None) -> JsonObject | None:
    if moved is None:
        return None
    return {
        "date": to_iso(moved.as_of),
        "finish_before": None if moved.finish_before is None else to_iso(moved.finish_before),
        "finish_after": None if moved.finish_after is None else to_iso(moved.finish_after),
        "moved": [schedule.activities[position].key for position in moved.positions],
    }


def _curve(result: Result, selections: dict[str, Selection], is_extended: bool) -> Iterator[JsonObject]:
    problem, spelt_out = result.problem, {point.id for point in result.points}
    before = _no_picks(problem)
    for point in result.curve:
        record = _point(
            result, point, selections.get(point.id), is_extended, spell_out=point.id not in spelt_out
        )
        record |= _steps(problem, before, point.plan.picks, with_links=is_extended)
        if is_extended:
            record["span_changes"] = _span_changes(problem, point)
        record["holds"] = _holds(problem.schedule, point.plan)
        record |= order_record(problem, point.plan)
        before = point.plan.picks
        yield record


def _no_picks(problem: Problem) -> Picks:
    """Return the picks from which the first steps are counted."""
    return np.where(np.arange(len(problem.options)) < len(problem.choices), AS_IT_CAME, 0).astype(np.int16)


def _steps(problem: Problem, before: Picks, picks: Picks, *, with_links: bool = True) -> JsonObject:
    """Return the picks that differ from those before, in a field for each kind."""
    differing, activities = np.flatnonzero(picks != before), problem.schedule.activities
    steps = list(zip(differing.tolist(), picks[differing].tolist(), strict=True))
    record: JsonObject = {
        "mode_steps": {
            activities[problem.choices[column].activity].key: None if pick == AS_IT_CAME else pick
            for column, pick in steps
            if column < len(problem.choices)
        }
    }
    for kind, is_present, first, end in (
        ("link", with_links, len(problem.choices), problem.first_hire),
        ("hire", problem.hire_choices, problem.first_hire, problem.first_mitigation),
        ("mitigation", problem.mitigations, problem.first_mitigation, len(picks)),
    ):
        if is_present:
            record[f"{kind}_steps"] = {
                str(column - first): pick for column, pick in steps if first <= column < end
            }
    return record


def _changes(result: Result, point: Point, is_extended: bool) -> JsonObject:
    record: JsonObject = {"changes": list(map(asdict, mode_changes(result.problem, point.plan)))}
    if is_extended:
        record["all_changes"] = list(map(asdict, plan_changes(result.problem, point.plan, point.timing)))
    return record


def _point(
    result: Result, point: Point, selection: Selection | None, is_extended: bool, *, spell_out: bool = True
) -> JsonObject:
    problem = result.problem
    record: JsonObject = {
        "id": point.id,
        "duration_days": float(point.duration_days),
        "finish": to_iso(point.finish_instant),
        "direct_cost": point.direct_cost,
        "indirect_cost": point.indirect_cost,
        "total_cost": point.total_cost,
        "status": point.status,
        "lower_bound": point.lower_bound,
        "file": selection.file if selection else None,
    }
    if is_extended:
        record |= {"milestone_cost": point.milestone_cost, "milestones": _milestones(problem, point)}
    if point.corners:
        record["corners"] = _corners(point.corners)
    if point.risk:
        record["risk"] = _risk(problem.schedule, point.risk) | review_fields(problem, point.risk)
    if selection and spell_out:
        record |= _changes(result, point, is_extended)
        record["holds"] = _holds(problem.schedule, point.plan)
        record |= order_record(problem, point.plan)
    return record


def _milestones(problem: Problem, point: Point) -> list[JsonObject]:
    return [
        {
            "activity": problem.schedule.activities[milestone.activity].key,
            "finish": to_iso(finish),
            "damages": to_money(milestone.cost(problem.schedule, finish)),
        }
        for milestone, finish in zip(problem.milestones, point.timing.milestone_finishes, strict=True)
    ]


def _holds(schedule: Schedule, plan: Plan) -> list[JsonObject]:
    activities = schedule.activities
    return [
        {"activity": activities[hold.activity].key, "start": to_iso(hold.start), "resource": hold.resource}
        for hold in plan.holds
    ]


def _corners(corners: Corners) -> JsonObject:
    return {
        "finish": list(map(to_iso, corners.finish)),
        "duration_days": list(map(float, corners.duration_days)),
        "direct_cost": list(map(to_money, corners.direct_cents)),
        "total_cost": list(map(to_money, corners.total_cents)),
    }


def _risk(schedule: Schedule, risk: Risk) -> JsonObject:
    names = [f"p{percentile}" for percentile in PERCENTILES]
    return {
        "draws": int(risk.draws),
        "finish": dict(zip(names, map(to_iso, risk.finish), strict=True)),
        "duration_days": dict(zip(names, map(float, risk.duration_days), strict=True)),
        "total_cost": dict(zip(names, map(to_money, risk.total_cents), strict=True)),
        "duration_error_days": float(risk.duration_error_days),
        "total_cost_error": to_money(risk.total_error_cents),
        "deadline_chance": None if risk.deadline_chance is None else float(risk.deadline_chance),
        "criticality": {
            schedule.activities[position].key: float(share)
            for position, share in risk.criticality.items()
            if schedule.activities[position].is_leaf
        },
    }


def _laid_out(value: Any, indent: str = "") -> str:
    """Return JSON with a line for each field and each entry of a list, which suits editors, searches and diffs."""
    inner = indent + " "
    if value and isinstance(value, dict):
        lines = [f"{inner}{_on_one_line(name)}: {_laid_out(field, inner)}" for name, field in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if value and isinstance(value, list):
        lines = [inner + _on_one_line(entry) for entry in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return json.dumps(value, allow_nan=False)
