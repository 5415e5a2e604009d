"""XER to PMXML: MPXJ's conversion, with what it drops or alters put back from the tables."""

from collections.abc import Mapping

from tctp_bridge.formats.bridge import library
from tctp_bridge.formats.bridge.editing import add, by_id, put, remove
from tctp_bridge.formats.bridge.wording import some
from tctp_bridge.formats.bridge.xer import Row, Xer
from tctp_bridge.formats.xml import Element, children, text_of
from tctp_bridge.model.errors import InputError

LINK_TYPES = {
    "PR_FS": "Finish to Start",
    "PR_SS": "Start to Start",
    "PR_FF": "Finish to Finish",
    "PR_SF": "Start to Finish",
}
# Table, its key, the PMXML element, and what users call them.
_RECORDS = (
    ("TASK", "task_id", "Activity", "activities"),
    ("TASKPRED", "task_pred_id", "Relationship", "links"),
    ("TASKRSRC", "taskrsrc_id", "ResourceAssignment", "resource assignments"),
    ("PROJCOST", "cost_item_id", "ActivityExpense", "expenses"),
)
_SYMBOLS = {".": "Period", ",": "Comma"}


def xer_to_pmxml(xer: Xer, place: str, warnings: list[str]) -> Element:
    if not xer.rows("PROJECT"):
        raise InputError(
            f"{place}: the XER file holds no project, perhaps only resources or roles. "
            "In P6, export it again with the export type Project."
        )
    _require_unique_keys(xer, place)
    currencies = [dict(row) for row in xer.rows("CURRTYPE")]
    for row in xer.rows("CURRTYPE"):  # MPXJ reads numbers by these, and ours now all have a point
        row.update(decimal_symbol=".", digit_group_symbol=",")
    root = library.write_pmxml(library.read_xer(xer.text(), place, warnings), place)
    projects = by_id(root, "Project")
    _restore_currencies(root, currencies, xer.header)
    _restore_projects(projects, xer)
    _restore_links(projects, xer)
    _restore_activities(by_id(root, "Project", "Activity"), xer)
    _restore_assignments(by_id(root, "Project", "ResourceAssignment"), xer)
    _report_missing(root, xer, place, warnings)
    return root


def _require_unique_keys(xer: Xer, place: str) -> None:
    seen: set[str] = set()
    for row in xer.rows("TASK"):
        key = row.get("task_id", "")
        if not key or key in seen:
            raise InputError(
                f"{place}: activity {row.get('task_code', '')} has the task_id '{key}', which is empty or "
                "used twice. Export the file again."
            )
        seen.add(key)


def _restore_currencies(root: Element, rows: list[Row], header: list[str]) -> None:
    currencies = by_id(root, "Currency")
    for row in rows:
        currency = currencies.get(row.get("curr_id", ""))
        if currency is not None and {row.get("decimal_symbol"), row.get("digit_group_symbol")} == set(
            _SYMBOLS
        ):
            put(
                currency,
                DecimalSymbol=_SYMBOLS[row["decimal_symbol"]],
                DigitGroupingSymbol=_SYMBOLS[row["digit_group_symbol"]],
            )


def _restore_projects(projects: Mapping[str, Element], xer: Xer) -> None:
    for row in xer.rows("PROJECT"):
        project = projects.get(row.get("proj_id", ""))
        if project is not None:
            put(project, CurrentBaselineProjectObjectId=None)  # XER names a baseline but never holds it
            if row.get("export_flag") == "N":  # in the file only because a link leads to it
                project.set("external", "true")
    for row in xer.rows("PROJWBS"):
        if row.get("proj_node_flag") == "Y" and row.get("proj_id") in projects:
            fold_top_wbs(projects[row["proj_id"]], row.get("wbs_id", ""))


def fold_top_wbs(project: Element, object_id: str) -> None:
    """In PMXML the project is itself the top of its WBS. Written as an element, P6 would nest it."""
    remove(wbs for wbs in children(project, "WBS") if text_of(wbs, "ObjectId") == object_id)
    put(project, WBSObjectId=object_id)
    remove(
        pointer
        for name in ("ParentObjectId", "WBSObjectId")
        for owner in project.iterchildren(
            "{*}WBS",
            "{*}Activity",
            "{*}ResourceAssignment",
            "{*}ActivityExpense",
            "{*}ActivityStep",
            "{*}ProjectNote",
        )
        for pointer in children(owner, name)
        if pointer.text == object_id
    )


def _restore_links(projects: Mapping[str, Element], xer: Xer) -> None:
    """MPXJ drops the links between projects."""
    written = {key for project in projects.values() for key in by_id(project, "Relationship")}
    owner = {
        key: project_id for project_id, project in projects.items() for key in by_id(project, "Activity")
    }
    for row in xer.rows("TASKPRED"):
        predecessor, successor = row.get("pred_task_id", ""), row.get("task_id", "")
        if row.get("task_pred_id") in written or predecessor not in owner or successor not in owner:
            continue
        holder = projects[owner[successor]]
        add(
            projects[owner[predecessor]] if holder.get("external") else holder,
            "Relationship",
            Lag=row.get("lag_hr_cnt") or 0,
            ObjectId=row.get("task_pred_id"),
            PredecessorActivityObjectId=predecessor,
            PredecessorProjectObjectId=owner[predecessor],
            SuccessorActivityObjectId=successor,
            SuccessorProjectObjectId=owner[successor],
            Type=LINK_TYPES[(row.get("pred_type") or "PR_FS")[:5]],
        )


def _restore_activities(activities: Mapping[str, Element], xer: Xer) -> None:
    """MPXJ works out its own Start and Finish, and rounds hours to two places."""
    for row in xer.rows("TASK"):
        if row["task_id"] not in activities:
            continue
        values = {
            "StartDate": _first_date(row, "act_start", "restart", "early_start", "target_start"),
            "FinishDate": _first_date(row, "act_end", "reend", "early_end", "target_end"),
            "RemainingDuration": row.get("remain_drtn_hr_cnt"),
            "PlannedDuration": row.get("target_drtn_hr_cnt"),
        }
        put(activities[row["task_id"]], **{name: value for name, value in values.items() if value})


def _first_date(row: Row, *names: str) -> str:
    dates = (row.get(f"{name}_date") for name in names)
    return next((date.replace(" ", "T") + ":00" for date in dates if date), "")


def _restore_assignments(assignments: Mapping[str, Element], xer: Xer) -> None:
    for row in xer.rows("TASKRSRC"):
        if row.get("taskrsrc_id") in assignments:
            regular, overtime, remaining = (
                float(row.get(column) or 0) for column in ("act_reg_cost", "act_ot_cost", "remain_cost")
            )
            put(
                assignments[row["taskrsrc_id"]],
                ActualCost=regular + overtime,
                ActualRegularCost=regular,
                AtCompletionCost=regular + overtime + remaining,
                DrivingActivityDatesFlag=row.get("rollup_dates_flag") != "N",
            )


def _report_missing(root: Element, xer: Xer, place: str, warnings: list[str]) -> None:
    codes = {row["task_id"]: row.get("task_code", "") for row in xer.rows("TASK")}
    for table, key, element, plural in _RECORDS:
        written = by_id(root, "Project", element)
        owners = [
            codes.get(row.get("task_id", ""))
            or codes.get(row.get("pred_task_id", ""))
            or f"{key} {row.get(key)}"
            for row in xer.rows(table)
            if row.get(key) not in written
        ]
        if owners:
            warnings.append(
                f"{place}: {len(owners)} of its {plural} were left out, being incomplete or tied to "
                f"something that is not in the file (at {some(owners)})."
            )
