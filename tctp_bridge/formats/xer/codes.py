"""Converts values between their XER and PMXML spellings. One that the other format cannot hold becomes empty."""

import base64
import uuid
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

from tctp_bridge.formats.pmxml import LINK_NAMES
from tctp_bridge.formats.values import instant_of, number_text, remembered
from tctp_bridge.formats.xer.cells import is_date, is_number
from tctp_bridge.model.units import show_instant


def _coded(prefix: str, **names: str) -> dict[str, str]:
    return {prefix + code: name for code, name in names.items()}


_ACTIVITY_TYPES = _coded(
    "TT_",
    Task="Task Dependent",
    Rsrc="Resource Dependent",
    Mile="Start Milestone",
    FinMile="Finish Milestone",
    LOE="Level of Effort",
    WBS="WBS Summary",
)
_CONSTRAINTS = _coded(
    "CS_",
    MSO="Start On",
    MSOA="Start On or After",
    MSOB="Start On or Before",
    MEO="Finish On",
    MEOA="Finish On or After",
    MEOB="Finish On or Before",
    ALAP="As Late As Possible",
    MANDSTART="Mandatory Start",
    MANDFIN="Mandatory Finish",
)
_DURATION_TYPES = _coded(
    "DT_",
    FixedRate="Fixed Units/Time",
    FixedQty="Fixed Units",
    FixedDrtn="Fixed Duration and Units/Time",
    FixedDUR2="Fixed Duration and Units",
)
_PERCENT_TYPES = _coded("CP_", Drtn="Duration", Phys="Physical", Units="Units", Scope="Scope")
_RATE_TYPES = {f"COST_PER_QTY{number}": f"Price / Unit {number}".strip() for number in ("", *"2345")}
_PERIODS = ("Minute", "Hour", "Day", "Week", "Month", "Year")
_SYMBOLS = {".": "Period", ",": "Comma"}
INDICATORS = _coded("UDF_G", **{"0": "None", "1": "Red", "2": "Yellow", "3": "Green", "4": "Blue"})

CODES: Mapping[str, Mapping[str, str]] = {
    "task_type": _ACTIVITY_TYPES,
    "def_task_type": _ACTIVITY_TYPES,
    "cstr_type": _CONSTRAINTS,
    "cstr_type2": _CONSTRAINTS,
    "duration_type": _DURATION_TYPES,
    "def_duration_type": _DURATION_TYPES,
    "complete_pct_type": _PERCENT_TYPES,
    "def_complete_pct_type": _PERCENT_TYPES,
    "rate_type": _RATE_TYPES,
    "def_rate_type": _RATE_TYPES,
    "decimal_symbol": _SYMBOLS,
    "digit_group_symbol": _SYMBOLS,
    "pred_type": {f"PR_{kind.name}": name for kind, name in LINK_NAMES.items()},
    "def_qty_type": {f"QT_{period}": period for period in _PERIODS},
    "status_code": _coded("TK_", NotStart="Not Started", Active="In Progress", Complete="Completed")
    | _coded("WS_", Open="Active", Closed="Inactive", Planned="Planned", Whatif="What-If"),
    "priority_type": {f"PT_{name}": name for name in ("Top", "High", "Normal", "Low", "Lowest")},
    "clndr_type": _coded("CA_", Base="Global", Project="Project", Rsrc="Resource"),
    "rsrc_type": _coded("RT_", Labor="Labor", Equip="Nonlabor", Mat="Material"),
    "cost_per_qty_source_type": _coded("ST_", Rsrc="Resource", Role="Role", Custom="Override"),
    "cost_load_type": _coded(
        "CL_", Uniform="Uniform Over Activity", Start="Start of Activity", End="End of Activity"
    ),
    "actv_code_type_scope": _coded("AS_", Global="Global", EPS="EPS", Project="Project"),
    "critical_path_type": _coded("CT_", TotFloat="Critical Float", DrivPath="Longest Path"),
    "sum_assign_level": _coded("SL_", Taskrsrc="Assignment Level", Wbs="WBS Level"),
    "skill_level": {
        str(number): f"{number} - {name}"
        for number, name in enumerate(("Master", "Expert", "Skilled", "Proficient", "Inexperienced"), 1)
    },
    "ev_compute_type": {
        "EC_Cmp_pct": "Activity Percent Complete",
        "EC_Curve": "Activity Percent Complete Using Resource Curves",
        "EC_MS": "WBS Milestones Percent Complete",
        "EC_0_100": "0 / 100",
        "EC_50_50": "50 / 50",
        "EC_User_pct": "Custom Percent Complete",
    },
    "ev_etc_compute_type": {
        "EE_Rem_hr": "ETC = Remaining Cost for Activity",
        "EE_PF_1": "PF = 1",
        "EE_PF_cpi": "PF = 1 / CPI",
    },
    "sched_calendar_on_relationship_lag": {
        "rcal_Predecessor": "Predecessor Activity Calendar",
        "rcal_Successor": "Successor Activity Calendar",
        "rcal_24Hour": "24 Hour Calendar",
        "rcal_ProjDefault": "Project Default Calendar",
    },
    "sched_float_type": _coded(
        "FT_",
        SS="Start Float = Late Start - Early Start",
        FF="Finish Float = Late Finish - Early Finish",
        Min="Smallest of Start Float and Finish Float",
    ),
    "sched_outer_depend_type": {"SD_Both": "0", "SD_None": "1"},
    "table_name": {
        "PROJECT": "Project",
        "PROJWBS": "WBS",
        "TASK": "Activity",
        "RSRC": "Resource",
        "PROJCOST": "Activity Expense",
        "TASKRSRC": "Resource Assignment",
        "TASKPROC": "Activity Step",
        "DOCUMENT": "Work Products and Documents",
    },
    "logical_data_type": _coded(
        "FT_",
        TEXT="Text",
        START_DATE="Start Date",
        END_DATE="Finish Date",
        MONEY="Cost",
        INT="Integer",
        FLOAT_2_DECIMALS="Double",
        FLOAT="Double",
        STATICTYPE="Indicator",
    ),
}
_OTHER_FLAGS = (
    "rsrc_private",
    "sched_use_project_end_date_for_float",
    "enable_multiple_longest_path_calc",
    "use_total_float_multiple_longest_paths",
)
_SHARES = ("phys_complete_pct", "complete_pct", "ev_user_pct")  # per cent in XER, and a share of 1 in PMXML


class Codec(NamedTuple):
    to_field: Callable[[str], str]
    to_cell: Callable[[str], str]


@cache
def codec_of(column: str) -> Codec:
    """Return the functions that convert this column's values each way. Neither may be given an empty value."""
    if column in CODES:
        codes = {name: code for code, name in reversed(list(CODES[column].items()))}
        return Codec(lambda cell: name_of(column, cell), lambda text: codes.get(text, ""))
    if is_flag(column):
        return Codec(
            lambda cell: {"Y": "1", "N": "0"}.get(cell.upper(), ""),
            lambda text: "Y" if text.lower() in ("1", "true") else "N",
        )
    if is_date(column):
        return Codec(date_field, _date_cell)
    if column in _SHARES:
        return Codec(lambda cell: _scaled(cell, 0.01), lambda text: _scaled(text, 100))
    if is_number(column):
        return Codec(
            lambda cell: _scaled(cell, 1) if "e" in cell.lower() else cell, lambda text: _scaled(text, 1)
        )
    if column == "guid":
        return Codec(_guid_field, _guid_cell)
    if column == "color":
        return Codec("#{}".format, lambda text: text.lstrip("#"))
    return Codec(str, lambda text: text.lstrip("\ufeff"))


def is_flag(column: str) -> bool:
    return column.endswith("_flag") or column in _OTHER_FLAGS


def name_of(column: str, code: str) -> str:
    names = CODES[column]
    return names.get(code) or names.get(code.rstrip("0123456789"), "")  # some versions write PR_FS1


def date_field(cell: str) -> str:
    return cell and cell.replace(" ", "T") + ":00"


@remembered
def _date_cell(text: str) -> str:
    instant = instant_of(text)
    return "" if instant is None else show_instant(instant)


def _scaled(text: str, factor: float) -> str:
    try:
        return number_text(round(float(text.replace(",", ".")) * factor, 12))
    except (ValueError, OverflowError):
        return ""


def _guid_field(cell: str) -> str:
    try:
        return f"{{{uuid.UUID(bytes_le=base64.b64decode(cell + '=='))}}}".upper()
    except ValueError:
        return ""


def _guid_cell(text: str) -> str:
    try:
        return base64.b64encode(uuid.UUID(text).bytes_le).decode().rstrip("=")
    except ValueError:
        return ""
