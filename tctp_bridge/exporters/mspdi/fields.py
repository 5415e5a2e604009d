"""The order and spelling of MS Project's fields."""

from itertools import pairwise

from tctp_bridge.formats.editing import XmlEditor, listed
from tctp_bridge.formats.mspdi import seconds_of, span_text
from tctp_bridge.formats.values import remembered
from tctp_bridge.formats.xml import Element

PROJECT_SUMMARY = "0"

HEADER = listed("""
    SaveVersion Name GUID Title CreationDate LastSaved ScheduleFromStart StartDate FinishDate FYStartDate
    CriticalSlackLimit CurrencyDigits CurrencySymbol CurrencyCode CurrencySymbolPosition CalendarUID
    DefaultStartTime DefaultFinishTime MinutesPerDay MinutesPerWeek DaysPerMonth DefaultTaskType
    DurationFormat WorkFormat HonorConstraints StatusDate CurrentDate DefaultTaskEVMethod
    ProjectExternallyEdited ExtendedCreationDate ActualsInSync RemoveFileProperties AdminProject
    BaselineCalendar UpdateManuallyScheduledTasksWhenEditingLinks
    KeepTaskOnNearestWorkingTimeWhenMadeAutoScheduled Views Filters Groups Tables OutlineCodes WBSMasks
    ExtendedAttributes Calendars Tasks Resources Assignments BoardColumns Sprints
""")
_TASK_HEAD = """
    UID GUID ID Name Active Manual Type IsNull CreateDate Contact WBS WBSLevel OutlineNumber OutlineLevel
    Priority Start Finish Duration {manual} DurationFormat Work Stop Resume ResumeValid EffortDriven
    Recurring OverAllocated Estimated Milestone Summary DisplayAsSummary Critical IsSubproject
    IsSubprojectReadOnly SubprojectName ExternalTask ExternalTaskProject EarlyStart EarlyFinish LateStart
    LateFinish StartVariance FinishVariance WorkVariance FreeSlack TotalSlack StartSlack FinishSlack
    FixedCost FixedCostAccrual PercentComplete PercentWorkComplete Cost OvertimeCost OvertimeWork
    ActualStart ActualFinish ActualDuration ActualCost ActualOvertimeCost ActualWork ActualOvertimeWork
    RegularWork RemainingDuration RemainingCost RemainingWork RemainingOvertimeCost RemainingOvertimeWork
    ACWP CV ConstraintType CalendarUID ConstraintDate Deadline LevelAssignments LevelingCanSplit
    LevelingDelay LevelingDelayFormat PreLeveledStart PreLeveledFinish Hyperlink HyperlinkAddress
    HyperlinkSubAddress IgnoreResourceCalendar Notes HideBar Rollup BCWS BCWP PhysicalPercentComplete
    EarnedValueMethod PredecessorLink ActualWorkProtected ActualOvertimeWorkProtected
"""
_MANUAL = " ManualStart ManualFinish ManualDuration "
_PUBLISHING = " IsPublished StatusManager CommitmentStart CommitmentFinish CommitmentType "
_CUSTOM = " ExtendedAttribute Baseline OutlineCode "
_TASK_AS_SAVED = listed(_TASK_HEAD.format(manual=_MANUAL) + _PUBLISHING + _CUSTOM + "TimephasedData")
_TASK_BY_SCHEMA = listed(_TASK_HEAD.format(manual="") + _CUSTOM + _PUBLISHING + _MANUAL + "TimephasedData")
LINK = listed("PredecessorUID Type CrossProject CrossProjectName LinkLag LagFormat")
RESOURCE = listed("""
    UID GUID ID Name Type IsNull Initials MaterialLabel Code Group WorkGroup MaxUnits PeakUnits
    OverAllocated AvailableFrom AvailableTo Start Finish CanLevel AccrueAt Work RegularWork OvertimeWork
    ActualWork RemainingWork ActualOvertimeWork RemainingOvertimeWork PercentWorkComplete StandardRate
    StandardRateFormat Cost OvertimeRate OvertimeRateFormat OvertimeCost CostPerUse ActualCost
    ActualOvertimeCost RemainingCost RemainingOvertimeCost WorkVariance CostVariance SV CV ACWP CalendarUID
    Notes BCWS BCWP IsGeneric IsInactive IsEnterprise BookingType CreationDate ExtendedAttribute Baseline
    OutlineCode CostCenter IsCostResource AssnOwner AssnOwnerGuid IsBudget AvailabilityPeriods Rates
    TimephasedData
""")


@remembered
def _seconds_in(text: str | None) -> int:
    return seconds_of((text or "").strip())


class MspdiRow(XmlEditor):
    """A task, resource or assignment. Work and durations are seconds: Project keeps parts of minutes."""

    __slots__ = ()

    def span(self, name: str) -> int:
        return _seconds_in(self._text(name))

    def set_span(self, name: str, seconds: int) -> None:
        if self.span(name) != seconds:
            self.set(name, span_text(seconds))

    def refresh_span(self, name: str, seconds: int) -> None:
        if name in self.names:
            self.set_span(name, seconds)

    def set_work(self, work: int, actual: int) -> None:
        if (work, actual) != (self.span("Work"), self.span("ActualWork")):
            self.set_span("Work", work)
            self.set_span("RegularWork", work - self.span("OvertimeWork"))
            self.set_span("RemainingWork", work - actual)
            self.set_number("PercentWorkComplete", percent(actual, work))

    def set_cost(self, cost: float) -> None:
        if abs(cost - self.number("Cost")) >= 0.5:
            self.set_number("Cost", cost)
            self.set_number("RemainingCost", cost - self.number("ActualCost"))


class TaskRow(MspdiRow):
    """A task, whose editor keeps the order of fields that the task already has.

    Project saves a task's fields in another order than its schema, which other programs follow.
    """

    __slots__ = ()

    def __init__(self, element: Element) -> None:
        super().__init__(element, _TASK_BY_SCHEMA)
        if ("Duration", "ManualStart") in pairwise(self.names):
            self._order = _TASK_AS_SAVED


def percent(done: float, whole: float) -> int:
    """Return the whole percentage done, which is never 100 while something remains."""
    return min(int(100 * done / whole + 0.5), 100 if done >= whole else 99) if whole > 0 else 0
