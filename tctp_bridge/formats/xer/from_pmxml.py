"""PMXML elements as the rows of XER tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import count

from tctp_bridge.formats import pmxml
from tctp_bridge.formats.values import instant_of, number_text
from tctp_bridge.formats.xer.calendars import WorkingTimes, working_times_text
from tctp_bridge.formats.xer.codes import INDICATORS, codec_of
from tctp_bridge.formats.xer.tables import XerRow
from tctp_bridge.formats.xer.vocabulary import (
    CURVE_POINTS,
    KEYS,
    MAPS,
    OUT_OF_SEQUENCE,
    TOP_WBS,
    UDF_VALUES,
    TableMap,
)
from tctp_bridge.formats.xml import Element, child, children, local_name, text_of, texts_of
from tctp_bridge.model.calendar import Shifts
from tctp_bridge.model.units import MINUTES_PER_DAY

_INDICATOR_CODES = {name: code for code, name in INDICATORS.items()}
# What stands in for a field that some producers leave out.
_STAND_INS = {
    "PROJECT": {"PlannedStartDate": "StartDate DataDate", "DataDate": "PlannedStartDate StartDate"}
    | {"DateAdded": "PlannedStartDate StartDate DataDate"},
    "TASK": {
        "RemainingDuration": "PlannedDuration",
        "PlannedDuration": "AtCompletionDuration RemainingDuration",
        "Name": "Id",
        **{f"Planned{end}Date": f"{end}Date" for end in ("Start", "Finish")},
        **{f"Early{end}Date": f"RemainingEarly{end}Date {end}Date" for end in ("Start", "Finish")},
        **{f"Late{end}Date": f"RemainingLate{end}Date" for end in ("Start", "Finish")},
    },
    "TASKRSRC": {"RemainingUnits": "PlannedUnits", "CostPerQuantity": "PricePerUnit"},
    "PROJWBS": {"Code": "ObjectId", "Name": "Code ObjectId"},
    "RSRC": {"Id": "Name ObjectId", "Name": "Id ObjectId"},
}


def records_of(root: Element) -> Iterator[tuple[TableMap, Element]]:
    """Yield every element outside the baselines that is a table's row, with its table."""
    holders = [root]
    for holder in holders:
        inner = _maps_within(local_name(holder))
        for element in holder.iterchildren(*("{*}" + name for name in inner)) if inner else ():
            if len(element):  # a WBS element's Code is a field
                yield inner[local_name(element)], element
                holders.append(element)


@cache
def _maps_within(holder: str) -> dict[str, TableMap]:
    if holder in pmxml.ROOTS:
        return {each.element: each for each in MAPS.values() if not each.is_nested}
    if holder not in (each.element for each in MAPS.values() if not each.is_nested):
        return {}
    own = {
        each.element: each for each in MAPS.values() if each.is_nested and MAPS[each.scope].element == holder
    }
    of_project = _maps_within(pmxml.ROOTS[0]) if holder == "Project" else {}
    return of_project | own | {"UDF": MAPS["UDFVALUE"]}


def cell_of(column: str, text: str) -> str:
    return text and _cell_of(column, text)


@lru_cache(maxsize=1 << 16)
def _cell_of(column: str, text: str) -> str:
    return codec_of(column).to_cell(text)


class RowMaker:
    """Makes whole rows, with the cells that XER states and PMXML implies."""

    def __init__(self, root: Element) -> None:
        self._root = root
        projects = children(root, "Project")
        self._ids = count(pmxml.first_free_object_id(root))
        self._projects = {project: texts_of(project) for project in projects}
        for fields in self._projects.values():
            fields["WBSObjectId"] = fields.get("WBSObjectId") or str(next(self._ids))
        self._owners = {
            text_of(activity, "ObjectId"): self._projects[project].get("ObjectId", "")
            for project in projects
            for activity in children(project, "Activity")
        }

    def all_rows(self) -> dict[str, list[XerRow]]:
        """Make the rows of every table, with the tables in P6's order."""
        rows: dict[str, list[XerRow]] = defaultdict(list)
        for project, fields in self._projects.items():
            top = _cells(TOP_WBS, {"Name": fields.get("Id", "")} | fields)
            rows["PROJWBS"].append(_arranged(TOP_WBS, top))
            if child(project, "ScheduleOptions") is None and not pmxml.is_external(project):
                # The project itself may hold the options.
                rows["SCHEDOPTIONS"].append(self._row(MAPS["SCHEDOPTIONS"], project, fields))
        for table, element in records_of(self._root):
            rows[table.table].append(self.row(table, element))
        return {name: rows[name] for name in MAPS if rows.get(name)}

    def row(self, table: TableMap, element: Element) -> XerRow:
        return self._row(table, element, self._projects.get(element) or texts_of(element))

    def _row(self, table: TableMap, element: Element, fields: Mapping[str, str]) -> XerRow:
        stand_ins = {
            name: next(filter(None, map(fields.get, others.split())), "")
            for name, others in _STAND_INS.get(table.table, {}).items()
            if name not in fields
        }
        row = _cells(table, {**fields, **stand_ins})
        holder = element.getparent()
        project = next((self._projects[each] for each in (element, holder) if each in self._projects), None)
        project = project or self._projects.get(holder.getparent(), {})
        row["proj_id"] = project.get("ObjectId", "")
        if table.is_nested:
            owner = "fk_id" if table.table == "UDFVALUE" else KEYS[table.scope]
            row[owner] = text_of(holder, "ObjectId")
        elif table.table in KEYS and not row.get(KEYS[table.table]):
            row[KEYS[table.table]] = str(next(self._ids))
        wbs = "parent_wbs_id" if table.table == "PROJWBS" else "wbs_id"
        row[wbs] = row.get(wbs) or project.get("WBSObjectId", "")
        return _arranged(table, row | self._implied(table, element, fields, row, project))

    def _implied(
        self,
        table: TableMap,
        element: Element,
        fields: Mapping[str, str],
        row: XerRow,
        project: Mapping[str, str],
    ) -> XerRow:
        match table.table:
            case "PROJECT":
                return {"export_flag": "N" if pmxml.is_external(element) else "Y"}
            case "SCHEDOPTIONS":
                retains, overrides = OUT_OF_SEQUENCE.get(
                    fields.get("OutOfSequenceScheduleType", ""), ("Y", "N")
                )
                lags = fields.get("RelationshipLagCalendar") or project.get("RelationshipLagCalendar", "")
                column = "sched_calendar_on_relationship_lag"
                return {
                    "sched_retained_logic": retains,
                    "sched_progress_override": overrides,
                    column: cell_of(column, lags),
                }
            case "CALENDAR":
                return {"clndr_data": working_times_text(working_times_of(element))}
            case "RSRCCURVDATA":
                values = {
                    name: text
                    for each in children(element, "Values")
                    for name, text in texts_of(each).items()
                }
                return {
                    column: cell_of(column, values.get(field, "0")) for column, field in CURVE_POINTS.items()
                }
            case "UDFTYPE":
                return {"udf_type_name": f"user_field_{row['udf_type_id']}"}
            case "UDFVALUE":
                cells = {
                    column: cell_of(column, fields[name])
                    for column, name in UDF_VALUES.values()
                    if name in fields
                }
                if "IndicatorValue" in fields:
                    cells["udf_text"] = _INDICATOR_CODES.get(fields["IndicatorValue"], "")
                return cells
            case "TASK":
                return _activity_cells(row, project)
            case "TASKPRED":
                return {
                    f"{end}proj_id": self._owners.get(row.get(f"{end}task_id", ""))
                    or cell_of("", fields.get(name, ""))
                    for end, name in (
                        ("", "SuccessorProjectObjectId"),
                        ("pred_", "PredecessorProjectObjectId"),
                    )
                }
            case "TASKRSRC" | "PROJCOST":
                return _cost_cells(fields, row)
        return {}


def _cells(table: TableMap, fields: Mapping[str, str]) -> XerRow:
    return {
        column: cell_of(column, fields[field]) for column, field in table.fields.items() if field in fields
    }


def _arranged(table: TableMap, row: XerRow) -> XerRow:
    """Return the row's filled cells in the table's order, with defaults in place of empty ones."""
    return {
        column: cell for column in table.columns if (cell := row.get(column) or table.defaults.get(column))
    }


def _activity_cells(row: XerRow, project: Mapping[str, str]) -> XerRow:
    cells = {"clndr_id": row.get("clndr_id") or project.get("ActivityDefaultCalendarObjectId", "")}
    if row.get("act_end_date"):
        return cells | {"status_code": row.get("status_code") or "TK_Complete", "remain_drtn_hr_cnt": "0"}
    return cells | {
        "status_code": row.get("status_code") or ("TK_Active" if row.get("act_start_date") else ""),
        "restart_date": row.get("restart_date") or row.get("early_start_date", ""),
        "reend_date": row.get("reend_date") or row.get("early_end_date", ""),
    }


def _cost_cells(fields: Mapping[str, str], row: XerRow) -> XerRow:
    """Work out the cost cells that XER needs and PMXML may leave out.

    XER holds only the parts of a total, and has a price on every assignment.
    """

    def amount(name: str) -> float:
        return float(cell_of("any_cost", fields.get(name, "")) or 0)

    amounts = {
        column: amount("Actual" + kind) - amount("ActualOvertime" + kind)
        for column, kind in (("act_reg_cost", "Cost"), ("act_reg_qty", "Units"))
        if "Actual" + kind in fields
        and abs(amount("Actual" + kind) - amount("ActualOvertime" + kind) - amount("ActualRegular" + kind))
        > 1e-7
    }
    if "RemainingCost" not in fields:
        spent = amount("ActualCost") or amount("ActualRegularCost") + amount("ActualOvertimeCost")
        whole = amount("AtCompletionCost" if "AtCompletionCost" in fields else "PlannedCost")
        amounts["remain_cost"] = max(whole, spent, key=abs) - spent
    if not row.get("cost_per_qty"):
        stage = next((stage for stage in ("Remaining", "Planned") if amount(stage + "Units")), None)
        amounts["cost_per_qty"] = amount(stage + "Cost") / amount(stage + "Units") if stage else 0
    return {column: number_text(round(value, 8)) for column, value in amounts.items()}


def working_times_of(calendar: Element) -> WorkingTimes:
    days = {
        text_of(day, "DayOfWeek"): day for day in children(calendar, "StandardWorkWeek", "StandardWorkHours")
    }
    exceptions = {
        midnight // MINUTES_PER_DAY: _shifts(day, is_exception=True)
        for day in children(calendar, "HolidayOrExceptions", "HolidayOrException")
        if (midnight := instant_of(text_of(day, "Date"))) is not None
    }
    week = [_shifts(days.get(name), is_exception=False) for name in pmxml.DAY_NAMES] if days else []
    return WorkingTimes(week, exceptions)


def _shifts(day: Element | None, *, is_exception: bool) -> Shifts:
    times = (
        [instant_of(f"0001-01-01T{text_of(time, end)[:8]}") for end in ("Start", "Finish")]
        for time in children(day, "WorkTime")
    )
    periods = [
        (opens, closes or MINUTES_PER_DAY)
        for opens, closes in times
        if opens is not None and closes is not None
    ]
    return pmxml.shifts_of(periods, is_exception=is_exception)
