"""Primavera XML: its codes, its working times, and finding a project in it."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from tctp_bridge.formats.editing import listed, tags
from tctp_bridge.formats.values import date_text, time_text
from tctp_bridge.formats.xml import Element, by_id, children, text_of, texts_within
from tctp_bridge.model.calendar import Shifts, merge_shifts
from tctp_bridge.model.errors import InputError, SeveralProjectsError
from tctp_bridge.model.notices import Worded, refusal
from tctp_bridge.model.schedule import ConstraintType, Kind, LinkType
from tctp_bridge.model.units import MINUTES_PER_DAY, Day

ROOTS = ("APIBusinessObjects", "BusinessObjects")
PARTIAL = "partial-project"  # an attribute of ours, in trees that are read from an XER and never written

Version: TypeAlias = tuple[int, int]
FIRST_WITH_BASELINES: Version = (15, 1)

# The order of the objects in a file, and of those within a project.
root_rank = listed("""
    ProjectList DisplayCurrency ProjectResourceCategory UnitOfMeasure CostAccount Currency UDFType Location
    UDFCode ExpenseCategory NotebookTopic WBSCategory FundingSource ThresholdParameter OBS ShiftPeriod Shift
    Calendar ProjectCodeType ProjectCode ResourceCodeType ResourceCode RoleCodeType RoleCode ResourceCurve
    Role RoleRate RoleRateNew RoleLimit Resource ResourceRate ActivityCodeType ActivityCode
    ResourceAssignmentCodeType ResourceAssignmentCode FinancialPeriod ResourceRole EPS DocumentCategory
    DocumentStatusCode RiskCategory RiskThreshold RiskThresholdLevel RiskMatrix RiskMatrixScore
    RiskMatrixThreshold BaselineType FinancialPeriodTemplate Project BaselineProject
""")
nested_rank = listed("""
    Code UDF Spread ProjectResourceSpread ProjectRoleSpread Calendar WBS ProjectResource
    ProjectResourceQuantity ProjectBudgetChangeLog WBSMilestone ProjectNote ProjectThreshold
    ProjectSpendingPlan ProjectFunding ActivityCodeType ActivityCode ResourceAssignmentCodeType
    ResourceAssignmentCode Activity ResourceAssignment ActivityExpense ActivityNote ActivityStep
    Relationship ActivityPeriodActual ProjectIssue ResourceAssignmentPeriodActual Document ProjectDocument
    ScheduleOptions Risk ActivityRisk RiskImpact RiskResponsePlan RiskResponseAction
    RiskResponseActionImpact
""")

LINK_TYPES = {
    "Finish to Start": LinkType.FS,
    "Start to Start": LinkType.SS,
    "Finish to Finish": LinkType.FF,
    "Start to Finish": LinkType.SF,
}
LINK_NAMES = {kind: name for name, kind in LINK_TYPES.items()}
LINK_ENDS = ("PredecessorActivityObjectId", "SuccessorActivityObjectId")
DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
WHOLE_DAY: Shifts = ((0, MINUTES_PER_DAY),)
ACTIVITY_TYPES = {
    "Task Dependent": Kind.TASK,
    "Resource Dependent": Kind.TASK,
    "Start Milestone": Kind.START_MILESTONE,
    "Finish Milestone": Kind.FINISH_MILESTONE,
    "Level of Effort": Kind.LEVEL_OF_EFFORT,
    "WBS Summary": Kind.WBS_SUMMARY,
}
AS_LATE_AS_POSSIBLE = "As Late As Possible"
CONSTRAINT_TYPES = {
    "Start On": ConstraintType.START_ON,
    "Start On or Before": ConstraintType.START_NO_LATER,
    "Start On or After": ConstraintType.START_NO_EARLIER,
    "Finish On": ConstraintType.FINISH_ON,
    "Finish On or Before": ConstraintType.FINISH_NO_LATER,
    "Finish On or After": ConstraintType.FINISH_NO_EARLIER,
    "Mandatory Start": ConstraintType.MUST_START,
    "Mandatory Finish": ConstraintType.MUST_FINISH,
}

LONGEST = {  # the characters that a field may have, by element and field
    ("Project", "Id"): 20,
    ("Project", "Name"): 100,
    ("BaselineProject", "Id"): 40,
    ("BaselineProject", "Name"): 100,
    ("WBS", "Code"): 40,
    ("WBS", "Name"): 100,
    ("Activity", "Name"): 120,
    ("ActivityExpense", "ExpenseItem"): 120,
    ("Resource", "Id"): 20,
    ("Resource", "Name"): 100,
    ("Calendar", "Name"): 214,
    ("UDF", "TextValue"): 255,
}


def parse_version(text: str) -> Version | None:
    found = re.match(r"(\d{1,3})(?:\.(\d{1,3}))?", text, re.ASCII)
    return None if found is None else (int(found[1]), int(found[2] or 0))


def version_text(version: Version) -> str:
    return "{}.{}".format(*version)


def version_of(root: Element) -> Version | None:
    """Return the file's P6 version, read from its namespace or from the location of its schema."""
    found = re.search(r"/V(\d[\d.]*)/API", " ".join([*root.nsmap.values(), *root.attrib.values()]))
    return None if found is None else parse_version(found[1])


def namespace_of(version: Version) -> str:
    return f"http://xmlns.oracle.com/Primavera/P6Professional/V{version_text(version)}/API/BusinessObjects"


def shifts_of(periods: Sequence[tuple[int, int]], *, is_exception: bool) -> Shifts:
    """Return a day's shifts from its WorkTime elements, each given as its Start and Finish in minutes."""
    # P6 names the last minute worked, 16:59, on its half-hour grid; other writers name 17:00.
    shifts = merge_shifts((opens, closes if closes % 5 == 0 else closes + 1) for opens, closes in periods)
    is_day_off = is_exception and shifts == WHOLE_DAY and len(periods) == 1  # as P6 writes one, too
    return () if is_day_off else shifts


def working_time_markup(week: Sequence[Shifts], exceptions: Mapping[Day, Shifts]) -> str:
    """Return the XML of a week and its exceptions. An empty week lists no days, so the calendar has its base's."""
    days = (tags(DayOfWeek=DAY_NAMES[day]) + work_times(week[day]) for day in (6, *range(6)) if week)
    special = (
        tags(Date=date_text(day * MINUTES_PER_DAY)) + work_times(shifts)
        for day, shifts in sorted(exceptions.items())
    )
    return tags(
        StandardWorkWeek="".join(tags(StandardWorkHours=day) for day in days),
        HolidayOrExceptions="".join(tags(HolidayOrException=day) for day in special),
    )


def work_times(shifts: Shifts) -> str:
    """Return the XML of a day's shifts. Each period ends with its last worked minute."""
    if shifts == WHOLE_DAY:  # in halves, as 00:00 to 23:59 can mean a day off
        shifts = ((0, MINUTES_PER_DAY // 2), (MINUTES_PER_DAY // 2, MINUTES_PER_DAY))
    return "".join(
        tags(WorkTime=tags(Start=time_text(opens), Finish=time_text(closes - 1))) for opens, closes in shifts
    )


def first_free_object_id(root: Element) -> int:
    """Return an ObjectId above those of every kind of object."""
    used = set(texts_within(root, "ObjectId", "WBSObjectId"))
    return max((int(text) for text in used if text.strip().isdecimal()), default=0) + 1


def shown_currency(root: Element) -> Element | None:
    """Return the currency that the file's costs are shown in."""
    return next(iter(children(root, "DisplayCurrency", "Currency") + children(root, "Currency")), None)


def is_external(project: Element) -> bool:
    """Tell whether the project is a stub that stands for another file's project."""
    return project.get("external") in ("true", "1")


def is_partial(project: Element) -> bool:
    """Tell whether the project is a stub that its XER does not declare. It is not offered, but can be named."""
    return PARTIAL in project.attrib


def own_projects(root: Element) -> list[Element]:
    """Return the projects that have activities and are not stubs."""
    return [project for project in _readable_projects(root) if not is_partial(project)]


def project_list(root: Element) -> list[tuple[str, str, int]]:
    """Return the ID, name and number of activities of each project that can be picked."""
    return [
        (text_of(each, "Id"), text_of(each, "Name"), len(children(each, "Activity")))
        for each in own_projects(root)
    ]


def _readable_projects(root: Element) -> list[Element]:
    return [
        project
        for project in children(root, "Project")
        if not is_external(project) and children(project, "Activity")
    ]


def current_baseline(root: Element, project: Element) -> Element | None:
    """Return the project's current baseline, or None if none is assigned or it was not exported with the project."""
    assigned = text_of(project, "CurrentBaselineProjectObjectId")
    return by_id(root, "BaselineProject").get(assigned) if assigned else None


def find_project(root: Element, project_id: str | None, place: str) -> Element:
    readable = _readable_projects(root)
    projects = [each for each in readable if not is_partial(each)]
    if not projects:
        raise InputError(f"{place}: no project in this file has activities. Export one that has.")
    named = [each for each in readable if text_of(each, "Id") == project_id]
    found = projects if project_id is None else named
    if len(found) == 1:
        return found[0]
    known = project_list(root)
    listing = "".join(f"\n  {key}: {name}, {count} activities" for key, name, count in known)
    if project_id is None:
        advice = Worded(f"Pick one with --project ID:{listing}", "Pick one on the screen Schedule.")
        raise SeveralProjectsError(
            refusal("several-projects", f"{place} holds {len(projects)} projects.", advice), known
        )
    if found:
        raise InputError(
            f"{place}: {len(found)} projects have the ID '{project_id}'. Export the one you want alone."
        )
    advice = Worded(f"Give --project one of these:{listing}", f"It holds these:{listing}")
    raise InputError(
        refusal("project-unknown", f"{place} has no project '{project_id}' with activities.", advice)
    )
