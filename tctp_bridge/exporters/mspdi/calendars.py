"""The model's calendars as MS Project base calendars."""

from tctp_bridge.exporters.editing.record import date_text, tags, time_text
from tctp_bridge.model.calendar import Calendar, Shifts
from tctp_bridge.model.units import MINUTES_PER_DAY


def calendar_markup(calendar: Calendar, uid: int, name: str) -> str:
    """`name` must be ready for XML."""
    sunday_first = enumerate((calendar.week[6], *calendar.week[:6]), start=1)
    week = "".join(tags(WeekDay=tags(DayType=number) + _day(shifts)) for number, shifts in sunday_first)
    exceptions = "".join(_exception(day, shifts) for day, shifts in sorted(calendar.exceptions.items()))
    fields = tags(UID=uid, Name=name, IsBaseCalendar=1, BaseCalendarUID=-1, WeekDays=week)
    return tags(Calendar=fields + (tags(Exceptions=exceptions) if exceptions else ""))


def _exception(day: int, shifts: Shifts) -> str:
    midnight = day * MINUTES_PER_DAY
    period = tags(FromDate=date_text(midnight), ToDate=date_text(midnight + MINUTES_PER_DAY - 1))
    return tags(
        Exception=tags(EnteredByOccurrences=0, TimePeriod=period, Occurrences=1, Type=1) + _day(shifts)
    )


def _day(shifts: Shifts) -> str:
    times = "".join(
        tags(WorkingTime=tags(FromTime=time_text(opens), ToTime=time_text(closes)))
        for opens, closes in shifts
    )
    return tags(DayWorking=1, WorkingTimes=times) if shifts else tags(DayWorking=0)
