"""Dates as options give them."""

import re
from datetime import date, datetime, timedelta

from tctp_bridge.importers.tables import parse_date
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.limits import MAX_SPAN_MINUTES
from tctp_bridge.model.schedule import Schedule
from tctp_bridge.model.units import MINUTES_PER_DAY, Instant, to_day, to_instant

_WORKING_DAYS = re.compile(r"(\d{1,9}(?:\.\d+)?)\s*(d|days?)?", re.IGNORECASE)


def parse_when(text: str, schedule: Schedule) -> Instant:
    """The end of a date, or of a count of working days such as `50d`."""
    if match := _WORKING_DAYS.fullmatch(text.strip()):
        minutes = round(float(match[1]) * schedule.calendar.minutes_per_day)
        if match[2] and minutes <= MAX_SPAN_MINUTES:
            return schedule.calendar.add_work(schedule.start, minutes)
        if len(match[1]) != len("20270301"):
            raise InputError(f"'{text}' is not a date such as 2027-03-01, or working days such as 50d.")
    moment = parse_date(text)
    return to_instant(moment) if isinstance(moment, datetime) else (to_day(moment) + 1) * MINUTES_PER_DAY


def parse_start(text: str) -> Instant:
    moment = parse_date(text)
    return _first_work(
        to_instant(moment) if isinstance(moment, datetime) else to_day(moment) * MINUTES_PER_DAY
    )


def next_monday() -> Instant:
    today = date.today()
    return _first_work(to_day(today + timedelta(days=7 - today.weekday())) * MINUTES_PER_DAY)


def _first_work(instant: Instant) -> Instant:
    return STANDARD.add_work(instant, 1) - 1
