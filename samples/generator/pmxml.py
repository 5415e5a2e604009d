"""A project as Primavera P6 XML."""

from itertools import count

from samples.generator.markup import fields, lines
from samples.generator.project import HOURS_PER_DAY, SHIFTS

_NAMESPACE = "http://xmlns.oracle.com/Primavera/P6Professional/V20.12/API/BusinessObjects"
_ROOT_ATTRIBUTES = f' xmlns="{_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
_LINK_TYPES = {"FS": "Finish to Start", "SS": "Start to Start", "FF": "Finish to Finish"}
_WEEK = ("Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday")
_DURATION_TYPE = "Fixed Duration and Units"
_PROJECT_ID, _CALENDAR_ID, _OBS_ID, _TOP_WBS_ID, _ACTIVITY_IDS = 4100, 600, 540, 26000, 100_000

_CURRENCY = """DecimalPlaces=2 DecimalSymbol=Period DigitGroupingSymbol=Comma ExchangeRate=1 Id=GBP Name
    NegativeSymbol=(#1.1) ObjectId=1 PositiveSymbol=#1.1 Symbol=£"""
_CALENDAR = f"""BaseCalendarObjectId HoursPerDay=8 HoursPerMonth=160 HoursPerWeek=40 HoursPerYear=2000
    IsDefault=1 IsPersonal=0 Name=Standard ObjectId={_CALENDAR_ID} ProjectObjectId Type=Global
    StandardWorkWeek HolidayOrExceptions"""
_RESOURCE = f"""AutoComputeActuals=1 CalculateCostFromUnits=1 CalendarObjectId={_CALENDAR_ID}
    CurrencyObjectId=1 DefaultUnitsPerTime=1 GUID Id IsActive=1 IsOverTimeAllowed=0 Name ObjectId
    OvertimeFactor=0 ParentObjectId PrimaryRoleObjectId ResourceType=Labor SequenceNumber ShiftObjectId
    UnitOfMeasureObjectId UseTimesheets=0"""
_RATE = """EffectiveDate MaxUnitsPerTime ObjectId PricePerUnit PricePerUnit2=0 PricePerUnit3=0 PricePerUnit4=0
    PricePerUnit5=0 ResourceObjectId ShiftPeriodObjectId"""
_PROJECT = f"""ActivityDefaultActivityType ActivityDefaultCalendarObjectId={_CALENDAR_ID}
    ActivityDefaultDurationType ActivityDefaultPercentCompleteType=Duration ActivityDefaultPricePerUnit=0
    ActivityIdBasedOnSelectedActivity=1 ActivityIdIncrement=10 ActivityIdPrefix=A ActivityIdSuffix=1000
    AddActualToRemaining=0 AllowNegativeActualUnitsFlag=0 AssignmentDefaultDrivingFlag=1
    AssignmentDefaultRateType CheckOutStatus=0 CostQuantityRecalculateFlag=0 CriticalActivityFloatLimit=0
    CriticalActivityPathType CurrentBaselineProjectObjectId DataDate DateAdded DefaultPriceTimeUnits=Hour
    EnableSummarization=1 FiscalYearStartMonth=1 GUID Id LevelingPriority=10 LinkActualToActualThisPeriod=1
    LinkPercentCompleteWithActual=1 LinkPlannedAndAtCompletionFlag=1 MustFinishByDate Name
    OBSObjectId={_OBS_ID} ObjectId={_PROJECT_ID} OriginalBudget=0 ParentEPSObjectId PlannedStartDate
    ResetPlannedToRemainingFlag=0 ResourceCanBeAssignedToSameActivityMoreThanOnce=1 ScheduledFinishDate
    Status=Active StrategicPriority=500 SummarizeToWBSLevel=2 UseProjectBaselineForEarnedValue=1
    WBSCodeSeparator=. WBSObjectId={_TOP_WBS_ID} WBS Activity ResourceAssignment ActivityExpense Relationship
    ScheduleOptions"""
_WBS = f"""AnticipatedFinishDate AnticipatedStartDate Code GUID Name OBSObjectId={_OBS_ID} ObjectId
    OriginalBudget=0 ParentObjectId ProjectObjectId={_PROJECT_ID} SequenceNumber Status=Active
    WBSCategoryObjectId"""
_ACTIVITY = f"""ActualDuration=0 ActualFinishDate ActualLaborCost=0 ActualLaborUnits=0 ActualNonLaborCost=0
    ActualNonLaborUnits=0 ActualStartDate ActualThisPeriodLaborCost=0 ActualThisPeriodLaborUnits=0
    ActualThisPeriodNonLaborCost=0 ActualThisPeriodNonLaborUnits=0 AtCompletionDuration
    AtCompletionExpenseCost AtCompletionLaborCost AtCompletionLaborUnits AtCompletionNonLaborCost=0
    AtCompletionNonLaborUnits=0 AutoComputeActuals=0 CalendarObjectId={_CALENDAR_ID}
    DurationPercentComplete=0 DurationType EstimatedWeight=1 ExpectedFinishDate ExternalEarlyStartDate
    ExternalLateFinishDate Feedback= FinishDate GUID Id IsNewFeedback=0 LevelingPriority=Normal Name
    NonLaborUnitsPercentComplete=0 NotesToResources= ObjectId PercentComplete=0 PercentCompleteType=Duration
    PhysicalPercentComplete=0 PlannedDuration PlannedFinishDate PlannedLaborCost PlannedLaborUnits
    PlannedNonLaborCost=0 PlannedNonLaborUnits=0 PlannedStartDate PrimaryConstraintDate
    PrimaryConstraintType PrimaryResourceObjectId ProjectObjectId={_PROJECT_ID} RemainingDuration
    RemainingEarlyFinishDate RemainingEarlyStartDate RemainingLaborCost RemainingLaborUnits
    RemainingLateFinishDate RemainingLateStartDate RemainingNonLaborCost=0 RemainingNonLaborUnits=0
    ResumeDate ReviewRequired=0 ScopePercentComplete=0 SecondaryConstraintDate SecondaryConstraintType
    StartDate Status SuspendDate Type UnitsPercentComplete=0 WBSObjectId"""
_ASSIGNMENT = f"""ActivityObjectId ActualCost=0 ActualCurve ActualFinishDate ActualOvertimeCost=0
    ActualOvertimeUnits=0 ActualRegularCost=0 ActualRegularUnits=0 ActualStartDate ActualThisPeriodCost=0
    ActualThisPeriodUnits=0 ActualUnits=0 AtCompletionCost AtCompletionUnits CostAccountObjectId
    DrivingActivityDatesFlag=1 FinishDate GUID IsCostUnitsLinked=1 IsPrimaryResource ObjectId
    OvertimeFactor=0 PlannedCost PlannedCurve PlannedFinishDate PlannedLag=0 PlannedStartDate PlannedUnits
    PlannedUnitsPerTime Proficiency ProjectObjectId={_PROJECT_ID} RateSource=Resource RateType RemainingCost
    RemainingCurve RemainingDuration RemainingFinishDate RemainingLag=0 RemainingStartDate RemainingUnits
    RemainingUnitsPerTime ResourceCurveObjectId ResourceObjectId ResourceType=Labor RoleObjectId StartDate
    UnitsPercentComplete=0 WBSObjectId"""
_EXPENSE = f"""AccrualType ActivityObjectId ActualCost=0 ActualUnits=0 AutoComputeActuals=0
    CostAccountObjectId ExpenseCategoryObjectId ExpenseItem ExpensePercentComplete=0 ObjectId PlannedCost
    PlannedUnits=1 PricePerUnit ProjectObjectId={_PROJECT_ID} RemainingCost RemainingUnits=1 WBSObjectId"""
_RELATIONSHIP = f"""Comments= Lag ObjectId PredecessorActivityObjectId
    PredecessorProjectObjectId={_PROJECT_ID} SuccessorActivityObjectId SuccessorProjectObjectId={_PROJECT_ID}
    Type"""
_OPTIONS = f"""CalculateFloatBasedOnFinishDate=1 ComputeTotalFloatType CriticalActivityFloatThreshold=0
    CriticalActivityPathType IgnoreOtherProjectRelationships=0 MakeOpenEndedActivitiesCritical=0
    MultipleFloatPathsEnabled=0 OutOfSequenceScheduleType ProjectObjectId={_PROJECT_ID}
    RelationshipLagCalendar StartToStartLagCalculationType=1 UseExpectedFinishDates=1"""


def activity_id(activity):
    return f"A{990 + 10 * activity.number}"


def write_pmxml(project, path):
    currency = fields(_CURRENCY, Name="Pound Sterling")
    trades = {trade: number for number, trade in enumerate(project.rates, 7001)}
    content = {
        "DisplayCurrency": {"Currency": currency},
        "Currency": currency,
        "OBS": fields(f"Name=Enterprise ObjectId={_OBS_ID} ParentObjectId SequenceNumber=0"),
        "Calendar": _calendar(project),
        "Resource": [
            fields(
                _RESOURCE,
                GUID=_guid(project, trade),
                Id=f"R{number}",
                Name=trade,
                ObjectId=number,
                SequenceNumber=number,
            )
            for trade, number in trades.items()
        ],
        "ResourceRate": [
            fields(
                _RATE,
                EffectiveDate=f"{project.start.year}-01-01T00:00:00",
                MaxUnitsPerTime=project.available(trade),
                ObjectId=number,
                PricePerUnit=project.rates[trade],
                ResourceObjectId=number,
            )
            for trade, number in trades.items()
        ],
        "Project": _project(project, trades),
    }
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write('<?xml version="1.0" encoding="utf-8"?>\n')
        file.writelines(lines("APIBusinessObjects", content, "  ", attributes=_ROOT_ATTRIBUTES))


def _guid(project, *names):
    return f"{{{project.guid('p6', *names)}}}"


def _calendar(project):
    times = [{"Start": f"{opens:02}:00:00", "Finish": f"{closes - 1}:59:00"} for opens, closes in SHIFTS]
    week = [{"DayOfWeek": day, "WorkTime": None if day.startswith("S") else times} for day in _WEEK]
    days_off = [
        {"Date": f"{day}T00:00:00", "WorkTime": None} for day in sorted(project.holidays) if day.weekday() < 5
    ]
    return fields(
        _CALENDAR,
        StandardWorkWeek={"StandardWorkHours": week},
        HolidayOrExceptions={"HolidayOrException": days_off},
    )


def _project(project, trades):
    placed = [
        (each, wbs) for wbs, phase in enumerate(project.phases.values(), _TOP_WBS_ID + 1) for each in phase
    ]
    ids = count(50_001)
    return fields(
        _PROJECT,
        ActivityDefaultActivityType="Task Dependent",
        ActivityDefaultDurationType=_DURATION_TYPE,
        AssignmentDefaultRateType="Price / Unit",
        CriticalActivityPathType="Critical Float",
        **dict.fromkeys(("DataDate", "DateAdded", "PlannedStartDate"), project.morning(0)),
        GUID=_guid(project),
        Id=project.code,
        Name=project.name,
        ScheduledFinishDate=project.evening(project.days),
        WBS=[
            fields(
                _WBS,
                Code=number,
                GUID=_guid(project, "wbs", number),
                Name=name,
                ObjectId=_TOP_WBS_ID + number,
                SequenceNumber=10 * number,
            )
            for number, name in enumerate(project.phases, 1)
        ],
        Activity=[_activity(project, each, wbs, trades) for each, wbs in placed],
        ResourceAssignment=[
            _assignment(
                project, each, trade, ObjectId=next(ids), ResourceObjectId=trades[trade], WBSObjectId=wbs
            )
            for each, wbs in placed
            for trade in each.crew
        ],
        ActivityExpense=[
            _expense(each, ObjectId=next(ids), WBSObjectId=wbs) for each, wbs in placed if each.materials
        ],
        Relationship=[
            _relationship(each, *link, ObjectId=next(ids)) for each, _ in placed for link in each.links
        ],
        ScheduleOptions=fields(
            _OPTIONS,
            ComputeTotalFloatType="Finish Float = Late Finish - Early Finish",
            CriticalActivityPathType="Critical Float",
            OutOfSequenceScheduleType="Retained Logic",
            RelationshipLagCalendar="Predecessor Activity Calendar",
        ),
    )


def _all_stages(**values):
    """Before work starts, the planned, remaining and at-completion values are the same."""
    return {
        stage + name: value
        for stage in ("Planned", "Remaining", "AtCompletion")
        for name, value in values.items()
    }


def _activity(project, activity, wbs, trades):
    start, finish = project.early_dates(activity)
    late_start, late_finish = project.late_dates(activity)
    kind = "Task Dependent" if activity.days else "Finish Milestone" if activity.start else "Start Milestone"
    if kind == "Finish Milestone":
        late_start = late_finish = project.evening(activity.late_finish)
    return fields(
        _ACTIVITY,
        **_all_stages(
            Duration=activity.days * HOURS_PER_DAY,
            LaborUnits=activity.hours(),
            LaborCost=project.labour_cost(activity),
            ExpenseCost=activity.materials,
        ),
        **dict.fromkeys(("StartDate", "PlannedStartDate", "RemainingEarlyStartDate"), start),
        **dict.fromkeys(("FinishDate", "PlannedFinishDate", "RemainingEarlyFinishDate"), finish),
        RemainingLateStartDate=late_start,
        RemainingLateFinishDate=late_finish,
        DurationType=_DURATION_TYPE,
        GUID=_guid(project, "activity", activity.number),
        Id=activity_id(activity),
        Name=activity.name,
        ObjectId=_ACTIVITY_IDS + activity.number,
        PrimaryResourceObjectId=trades.get(next(iter(activity.crew), None)),
        Status="Not Started",
        Type=kind,
        WBSObjectId=wbs,
    )


def _assignment(project, activity, trade, **ids):
    start, finish = project.early_dates(activity)
    return fields(
        _ASSIGNMENT,
        **ids,
        **_all_stages(
            Cost=activity.hours(trade) * project.rates[trade],
            Units=activity.hours(trade),
            UnitsPerTime=activity.crew[trade],
            Duration=activity.days * HOURS_PER_DAY,
            StartDate=start,
            FinishDate=finish,
        ),
        ActivityObjectId=_ACTIVITY_IDS + activity.number,
        StartDate=start,
        FinishDate=finish,
        GUID=_guid(project, "assignment", activity.number, trade),
        IsPrimaryResource=trade == next(iter(activity.crew)),
        Proficiency="3 - Skilled",
        RateType="Price / Unit",
    )


def _expense(activity, **ids):
    return fields(
        _EXPENSE,
        **ids,
        **_all_stages(Cost=activity.materials),
        AccrualType="Uniform Over Activity",
        ActivityObjectId=_ACTIVITY_IDS + activity.number,
        ExpenseItem="Materials and plant",
        PricePerUnit=activity.materials,
    )


def _relationship(successor, predecessor, kind, lag, **ids):
    return fields(
        _RELATIONSHIP,
        **ids,
        Lag=lag * HOURS_PER_DAY,
        PredecessorActivityObjectId=_ACTIVITY_IDS + predecessor,
        SuccessorActivityObjectId=_ACTIVITY_IDS + successor.number,
        Type=_LINK_TYPES[kind],
    )
