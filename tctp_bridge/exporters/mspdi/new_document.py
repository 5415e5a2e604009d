"""An MS Project document for a schedule that came as an activity table."""

from collections import defaultdict

from tctp_bridge.exporters.editing.identity import derived_guid
from tctp_bridge.exporters.mspdi.calendars import calendar_markup
from tctp_bridge.exporters.mspdi.tree import assignment_markup
from tctp_bridge.formats.editing import tags
from tctp_bridge.formats.mspdi import (
    AS_LATE_AS_POSSIBLE,
    AS_SOON_AS_POSSIBLE,
    CONSTRAINT_CODES,
    DAYS,
    FIXED_DURATION,
    FIXED_UNITS,
    LINK_CODES,
    MAX_UID,
    NAMESPACE,
    NO_RESOURCE,
    currency_code,
    days_format,
    lag_fields,
    outline_numbers,
    span_text,
)
from tctp_bridge.formats.values import date_text, number_text, time_text
from tctp_bridge.formats.xml import escape, xml_text
from tctp_bridge.model.document import Document
from tctp_bridge.model.schedule import Activity, ConstraintType, Link, Schedule


def new_document(schedule: Schedule) -> Document:
    """Build a document of the schedule's tasks, links, costs and calendar. Writing a plan into it adds the dates."""
    activities = schedule.activities
    uids = [activity.source_id for activity in activities]
    if len(set(uids)) < len(uids) or not all(uid.isdecimal() and 0 < int(uid) <= MAX_UID for uid in uids):
        raise ValueError("each activity needs a whole number of its own as its source_id")
    links: dict[int, str] = defaultdict(str)
    for link in schedule.links:
        links[link.successor] += _link(link, uids[link.predecessor])
    summary = Activity("0", schedule.name, schedule.calendar, source_id="0")
    numbers = outline_numbers(each.parent for each in activities)
    tasks = [_task(summary, 0, "0", "")]
    tasks += [_task(each, at + 1, numbers[at], links[at]) for at, each in enumerate(activities)]
    assignments = (
        assignment_markup(number, activity.source_id, NO_RESOURCE, span_text(activity.duration * 60))
        for number, activity in enumerate(activities, start=1)
        if activity.is_leaf
    )
    lists = tags(
        Calendars=calendar_markup(schedule.calendar, 1, _text(schedule.calendar.name)),
        Tasks="\n".join(tasks),
        Resources=tags(Resource=tags(UID=0, ID=0, Type=1, IsNull=0, MaxUnits=1)),
        Assignments="\n".join(assignments),
    )
    text = f'<Project xmlns="{NAMESPACE}">{_header(schedule)}{lists}</Project>\n'
    return Document("mspdi", ('<?xml version="1.0" encoding="UTF-8"?>\n' + text).encode())


def _text(text: str) -> str:
    return escape(xml_text(text))


def _header(schedule: Schedule) -> str:
    calendar = schedule.calendar
    day = next(shifts for shifts in calendar.week if shifts)
    currency = tags(CurrencySymbol=_text(schedule.currency_symbol)) if schedule.currency_symbol else ""
    before = tags(
        SaveVersion=14,
        Name=_text(schedule.name),
        GUID=derived_guid(schedule.name, schedule.start, len(schedule.activities)),
        Title=_text(schedule.name),
        ScheduleFromStart=1,
        StartDate=date_text(schedule.start),
        FinishDate=date_text(schedule.start),
        CriticalSlackLimit=0,
        CurrencyDigits=2,
    )
    after = tags(
        CurrencyCode=currency_code(schedule.currency_symbol),
        CalendarUID=1,
        DefaultStartTime=time_text(day[0][0]),
        DefaultFinishTime=time_text(day[-1][1]),
        MinutesPerDay=calendar.minutes_per_day,
        MinutesPerWeek=calendar.minutes_per_week,
        DaysPerMonth=20,
        DefaultTaskType=0,
        DefaultFixedCostAccrual=3,
        DurationFormat=DAYS,
        WorkFormat=2,
        HonorConstraints=0,
        NewTasksAreManual=0,
        ProjectExternallyEdited=0,
    )
    return before + currency + after


def _task(activity: Activity, row: int, outline_number: str, links: str) -> str:
    """Return the XML of a task. Row 0 is the project summary task."""
    duration, is_summary = span_text(activity.duration * 60), row == 0 or not activity.is_leaf
    task_type, level = (
        FIXED_DURATION if is_summary else FIXED_UNITS,
        outline_number.count(".") + 1 if row else 0,
    )
    return (
        f"<Task><UID>{activity.source_id}</UID><ID>{row}</ID>"
        f"<Name>{_text(activity.name or activity.key)}</Name>"
        f"<Active>{int(activity.active)}</Active><Manual>0</Manual><Type>{task_type}</Type><IsNull>0</IsNull>"
        f"<WBS>{_text(activity.wbs) or row}</WBS><OutlineNumber>{outline_number}</OutlineNumber>"
        f"<OutlineLevel>{level}</OutlineLevel><Priority>500</Priority><Start/><Finish/>"
        f"<Duration>{duration}</Duration><ManualStart/><ManualFinish/>"
        f"<ManualDuration>{duration}</ManualDuration>"
        f"<DurationFormat>{days_format(activity.elapsed)}</DurationFormat><Work>PT0H0M0S</Work>"
        f"<EffortDriven>0</EffortDriven><Estimated>0</Estimated>"
        f"<Milestone>{int(not activity.duration and not is_summary)}</Milestone>"
        f"<Summary>{int(is_summary)}</Summary>"
        "<Critical>0</Critical><EarlyStart/><EarlyFinish/><LateStart/><LateFinish/><FreeSlack>0</FreeSlack>"
        "<TotalSlack>0</TotalSlack><StartSlack>0</StartSlack><FinishSlack>0</FinishSlack>"
        f"<FixedCost>{activity.cost}</FixedCost><FixedCostAccrual>3</FixedCostAccrual>"
        f"<PercentComplete>0</PercentComplete><Cost>{activity.cost}</Cost>"
        "<ActualDuration>PT0H0M0S</ActualDuration>"
        f"<RemainingDuration>{duration}</RemainingDuration><RemainingCost>{activity.cost}</RemainingCost>"
        f"{_constraints(activity)}{links}</Task>"
    )


def _constraints(activity: Activity) -> str:
    """Return the XML of a task's constraint and deadline, and of its calendar, which stands between their fields."""
    dates = {constraint.type: date_text(constraint.date) for constraint in activity.constraints}
    deadline = tags(Deadline=dates.pop(ConstraintType.DEADLINE)) if ConstraintType.DEADLINE in dates else ""
    most_dates = 0 if activity.as_late_as_possible else 1  # a task has one constraint
    if len(dates) > most_dates or not dates.keys() <= CONSTRAINT_CODES.keys():
        raise ValueError(f"MS Project cannot hold the constraints of {activity.label}")
    code, date = AS_LATE_AS_POSSIBLE if activity.as_late_as_possible else AS_SOON_AS_POSSIBLE, ""
    for kind, text in dates.items():
        code, date = CONSTRAINT_CODES[kind], tags(ConstraintDate=text)
    return f"<ConstraintType>{code}</ConstraintType><CalendarUID>-1</CalendarUID>{date}{deadline}"


def _link(link: Link, predecessor_uid: str) -> str:
    lag, unit = lag_fields(link)
    return (
        f"<PredecessorLink><PredecessorUID>{predecessor_uid}</PredecessorUID>"
        f"<Type>{LINK_CODES[link.type]}</Type><LinkLag>{number_text(lag)}</LinkLag>"
        f"<LagFormat>{unit}</LagFormat></PredecessorLink>"
    )
