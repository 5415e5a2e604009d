"""Saves the live project as a BaselineProject, shaped like those that P6 saves."""

from collections.abc import Sequence
from functools import cache
from itertools import count

from tctp_bridge.exporters.editing.lengths import cut_notice
from tctp_bridge.exporters.pmxml.assignments import actual
from tctp_bridge.exporters.pmxml.tree import PmxmlTree, editor_of
from tctp_bridge.formats.editing import UNORDERED, XmlEditor, listed
from tctp_bridge.formats.pmxml import LINK_ENDS, LONGEST, nested_rank, version_of
from tctp_bridge.formats.xml import Element, children, local_name, objects_in, text_of, xml_text
from tctp_bridge.model.schedule import Program

_ID_LENGTH, _NAME_LENGTH = LONGEST["BaselineProject", "Id"], LONGEST["BaselineProject", "Name"]
# A baseline may hold only some of a project's fields.
_FIELDS = listed("""
    ActivityDefaultActivityType ActivityDefaultCalendarObjectId ActivityDefaultCostAccountObjectId
    ActivityDefaultDurationType ActivityDefaultPercentCompleteType ActivityDefaultPricePerUnit
    ActivityDefaultReviewRequired ActivityIdBasedOnSelectedActivity ActivityIdIncrement ActivityIdPrefix
    ActivityIdSuffix ActivityPercentCompleteBasedOnActivitySteps AddActualToRemaining AddedBy
    AllowStatusReview AnnualDiscountRate AnticipatedFinishDate AnticipatedStartDate
    AssignmentDefaultDrivingFlag AssignmentDefaultRateType CheckOutStatus CostQuantityRecalculateFlag
    CriticalActivityFloatLimit CriticalActivityPathType DataDate DateAdded DefaultPriceTimeUnits Description
    DiscountApplicationPeriod EnableSummarization FinancialPeriodTemplateId FinishDate FiscalYearStartMonth
    GUID Id IndependentETCLaborUnits IndependentETCTotalCost LastFinancialPeriodObjectId LevelingPriority
    LinkActualToActualThisPeriod LinkPercentCompleteWithActual LinkPlannedAndAtCompletionFlag
    LocationObjectId MustFinishByDate Name OBSObjectId ObjectId OriginalBudget OwnerResourceObjectId
    ParentEPSObjectId PlannedStartDate PrimaryResourcesCanMarkActivitiesAsCompleted ProjectForecastStartDate
    ResetPlannedToRemainingFlag ResourceCanBeAssignedToSameActivityMoreThanOnce
    ResourcesCanAssignThemselvesToActivities ScheduledFinishDate StartDate Status StrategicPriority
    SummarizeToWBSLevel WBSCodeSeparator WBSObjectId WebSiteRootDirectory WebSiteURL
""")
_FIRST_WITH_OPTIONS = (25, 12)  # the schema of 22.12 forbids ScheduleOptions in a baseline
_EMPTY_FIELDS = (
    "BaselineTypeObjectId",
    "CheckOutDate",
    "CheckOutUserObjectId",
    "LastBaselineUpdateDate",
    "LastSummarizedDate",
    "LocationObjectId",
)
_WBS_LIVE_ONLY = ("ComputeType", "ETCComputeType", "ETCUserValue", "UserPercent")


def save_baseline(tree: PmxmlTree, title: str, warnings: list[str]) -> str:
    """Save a copy of the live project as its current baseline, and return the name that it gets."""
    title = " ".join(xml_text(title).split()) or "Baseline"
    code, name = _free_names(tree, title)
    if not name.startswith(title):
        warnings.append(cut_notice(name, _NAME_LENGTH, "Names of baselines", Program.P6))
    copy = _copy_own_parts(tree)
    _renumber(tree, copy)
    baseline = editor_of(copy)
    for field in _EMPTY_FIELDS:
        if field not in baseline:
            baseline.set_nil(field)
    for field, text in {"BaselineTypeName": "", "Id": code, "Name": name}.items():
        baseline.set(field, text)
    baseline.set("OriginalProjectObjectId", tree.project_id)
    baseline.set("GUID", tree.guid("baseline", baseline.text("ObjectId")))
    for node in map(editor_of, baseline.all("WBS")):
        for field in _WBS_LIVE_ONLY:
            node.drop("EarnedValue" + field)
        node.set("ContainsSummaryData", "0")
        node.set("ProjectFlag", "0")
    for kind in ("Activity", "ResourceAssignment", "ActivityExpense"):
        for element in baseline.all(kind):
            _plan_what_is_current(editor_of(element))
    tree.project.set("CurrentBaselineProjectObjectId", baseline.text("ObjectId"))
    _list(tree, baseline)
    return baseline.text("Name")


def _free_names(tree: PmxmlTree, title: str) -> tuple[str, str]:
    """Return an ID and a name that no baseline has yet. P6 tells baselines apart by both."""
    others = tree.root.all("BaselineProject")
    codes, names = ({text_of(other, field) for other in others} for field in ("Id", "Name"))
    stem = tree.project.text("Id")
    code_ends = (f" - B{number}" for number in count(1))
    name_ends = (f" ({number})" if number > 1 else "" for number in count(1))
    return (
        next(code for end in code_ends if (code := stem[: _ID_LENGTH - len(end)] + end) not in codes),
        next(name for end in name_ends if (name := title[: _NAME_LENGTH - len(end)] + end) not in names),
    )


def _copy_own_parts(tree: PmxmlTree) -> Element:
    """Copy into a new BaselineProject those parts of the project that a baseline may hold.

    They are copied one by one, because lxml takes quadratic time to move a large subtree that has nil fields.
    """
    copy = tree.root.add("<BaselineProject/>")[0]
    for element in tree.project.element:
        name = local_name(element)
        if name == "Relationship":
            keep = all(text_of(element, end) in tree.activities for end in LINK_ENDS)
        elif name == "ScheduleOptions":
            keep = _may_hold_options(tree.root.element)
        else:
            keep = _FIELDS(name) is not None or nested_rank(name) is not None
        if keep:
            copy.append(element.__copy__())  # which is deep, and quicker than `deepcopy`
    return copy


def _may_hold_options(root: Element) -> bool:
    """Tell whether a baseline in this file may hold ScheduleOptions.

    Some builds of earlier versions save them too, and then the file's own baselines show it.
    """
    is_allowed = (version_of(root) or (0, 0)) >= _FIRST_WITH_OPTIONS
    return is_allowed or bool(children(root, "BaselineProject", "ScheduleOptions"))


def _renumber(tree: PmxmlTree, copy: Element) -> None:
    """Give fresh ObjectIds and GUIDs to all that the copy owns. Each kind of object has its own numbers."""
    fresh = {("Project", tree.project_id): tree.next_id()}
    if top := text_of(copy, "WBSObjectId"):  # the project's own node, which has no element
        fresh["WBS", top] = tree.next_id()
    for element in objects_in(copy):
        if object_id := text_of(element, "ObjectId"):
            fresh[local_name(element), object_id] = tree.next_id()
    kinds, guids = sorted({kind for kind, _ in fresh}, key=len, reverse=True), count()
    new_guid = tree.guid_maker(fresh["Project", tree.project_id])

    @cache
    def survey(holder: str, owner: str, names: tuple[str, ...]) -> list[tuple[str, str]]:
        """Return the owner's fields that refer to objects, each with the kind of those."""
        return [
            (name, _kind_meant(holder, owner, name, kinds)) for name in names if name.endswith("ObjectId")
        ]

    def visit(holder: str, element: Element) -> None:
        owner, own_name = XmlEditor(element, UNORDERED), local_name(element)
        for name, kind in survey(holder, own_name, tuple(owner.names)):
            if object_id := fresh.get((kind, owner.text(name))):
                owner.set(name, object_id)
        if "GUID" in owner:
            number = next(guids)
            if owner.text("GUID"):
                owner.set("GUID", new_guid(number))
        for each in objects_in(element):
            visit(own_name, each)

    visit("", copy)


def _kind_meant(holder: str, owner: str, field: str, kinds: Sequence[str]) -> str:
    """Return the kind of object that a field refers to. For a Code's, that depends on what holds the Code."""
    stem = field.removesuffix("ObjectId")
    if stem in ("", "Parent"):
        return owner.removeprefix("Baseline")
    if stem == "CodeType":
        return owner + "Type"
    of_code = holder + ("CodeType" if stem.endswith("Type") else "Code") if owner == "Code" else ""
    return next((kind for kind in kinds if stem.endswith(kind)), of_code)


def _plan_what_is_current(owner: XmlEditor) -> None:
    """Copy the current values into the planned ones, since a database setting picks which of them a baseline shows."""
    for end in ("StartDate", "FinishDate"):
        if (instant := owner.date(end)) is not None:
            owner.set_date("Planned" + end, instant)
    if "AtCompletionDuration" in owner:
        owner.refresh_number("PlannedDuration", owner.number("AtCompletionDuration"))
    for amount in ("Cost", "Units", "LaborCost", "LaborUnits", "NonLaborCost", "NonLaborUnits"):
        if "Remaining" + amount in owner and "Planned" + amount in owner:
            whole = actual(owner, amount) + owner.number("Remaining" + amount)
            owner.set_number("Planned" + amount, round(whole, 6))


def _list(tree: PmxmlTree, baseline: XmlEditor) -> None:
    for entry in children(tree.root.element, "ProjectList", "Project"):
        holder = XmlEditor(entry, listed("Id Name BaselineProject"))
        added = holder.add("<BaselineProject><BaselineTypeName/><Name/></BaselineProject>")[0]
        added.set("ObjectId", baseline.text("ObjectId"))
        editor_of(added).set("Name", baseline.text("Name"))
