"""What overtime, a sixth day and a second shift gain and cost, on assumed figures."""

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from tctp_bridge.model.calendar import Calendar, Shifts, minutes_in
from tctp_bridge.model.rules.longer_hours import Speedup
from tctp_bridge.model.schedule import Activity

ASSUMED = "assumed"
"""The word that stands for a duration or an extra cost that each run works out from the figures."""

_NORMAL_WEEK = 40 * 60
_LONGEST_SHIFT = 12 * 60  # two of them fill the day


class AssumedFigure(NamedTuple):
    default: float
    most: float
    meaning: str
    is_share: bool = False


FIGURES = {
    "day-rate": AssumedFigure(
        2000, 1e12, "what a crew costs per working day, where the schedule has no labour cost"
    ),
    "six-day-premium": AssumedFigure(0.5, 5, "the extra pay for the sixth day", True),
    "six-day-loss": AssumedFigure(0.03, 0.9, "the output lost in six-day weeks", True),
    "overtime-hours": AssumedFigure(60, 168, "the hours of a week with overtime"),
    "overtime-premium": AssumedFigure(0.5, 5, "the extra pay for the added hours", True),
    "overtime-loss": AssumedFigure(0.15, 0.9, "the output lost in weeks with overtime", True),
    "overtime-weeks": AssumedFigure(8, 1000, "the weeks after which overtime gains nothing more"),
    "second-shift-premium": AssumedFigure(0.2, 5, "the extra pay and supervision of the second shift", True),
    "second-shift-loss": AssumedFigure(0.1, 0.9, "the output lost in both shifts", True),
    "second-shift-setup": AssumedFigure(2, 1000, "the cost of starting a second shift, in days of the crew"),
}
"""The assumed figures, by their names on the Settings sheet."""

_PREFIXES = {Speedup.SIX_DAYS: "six-day", Speedup.OVERTIME: "overtime", Speedup.SECOND_SHIFT: "second-shift"}

SWITCH_OF = {
    Speedup.SIX_DAYS: "six-day-week",
    Speedup.OVERTIME: "overtime",
    Speedup.SECOND_SHIFT: "second-shift",
}
FILE_LABOUR = "labour-from-schedule"
SWITCHES = {
    **{name: f"no leaves out every assumed '{each.value}' row" for each, name in SWITCH_OF.items()},
    FILE_LABOUR: "no prices every crew at the day rate, whatever labour costs the schedule has",
}
"""The meanings of the settings that are yes unless they say no, by name."""

AssumedFigures: TypeAlias = Mapping[str, float]
"""The figures and the switches by name. A switch is 1 or 0."""


class SpeedupTerms(NamedTuple):
    """What a speed-up can gain on one activity and what that costs, in currency rather than cents."""

    most_days: int  # the most days that it can save
    per_day: float  # the price of each day saved
    setup: float = 0.0

    def price(self, days_saved: float) -> float:
        return self.setup + self.per_day * days_saved


def speedup_terms(
    speedup: Speedup, activity: Activity, labour: float, figures: AssumedFigures
) -> SpeedupTerms | None:
    """Return what a speed-up gains and costs on an activity, or None if it adds no output.

    `labour` is the crew's cost per day, or 0 for the day rate.
    """
    calendar, crew = activity.calendar, crew_cost(labour, figures)
    prefix = _PREFIXES[speedup]
    hours, pace = _hours_ratio(speedup, calendar, figures), pace_of(speedup, calendar, figures)
    if activity.elapsed or pace <= 1:
        return None
    # One day worked this way does the work of `pace` days, and so saves `pace - 1`.
    pay = 1 + (hours - 1) * (1 + figures[f"{prefix}-premium"])
    per_day = round(crew * (pay - pace) / (pace - 1), 0 if crew >= 100 else 2)
    days, setup = activity.duration / calendar.minutes_per_day, 0.0
    worked = days / pace
    if speedup is Speedup.OVERTIME:
        worked = min(worked, figures["overtime-weeks"] * _week(calendar) / calendar.minutes_per_day)
    elif speedup is Speedup.SECOND_SHIFT:
        setup = round(crew * figures["second-shift-setup"], 2)
    return SpeedupTerms(math.floor(round(worked * (pace - 1), 6)), per_day, setup)


def pace_of(speedup: Speedup, calendar: Calendar, figures: AssumedFigures) -> float:
    """Return the days of normal work that one day with the speed-up does."""
    return _hours_ratio(speedup, calendar, figures) * (1 - figures[f"{_PREFIXES[speedup]}-loss"])


def crew_cost(labour: float, figures: AssumedFigures) -> float:
    """Return what a crew costs for a day: the schedule's `labour` if there is any and it counts, or the day rate."""
    return (labour if figures[FILE_LABOUR] else 0) or figures["day-rate"]


def _week(calendar: Calendar) -> int:
    return sum(_day_lengths(calendar.week))


@lru_cache(maxsize=256)
def _day_lengths(week: tuple[Shifts, ...]) -> tuple[int, ...]:
    return tuple(map(minutes_in, week))


def _hours_ratio(speedup: Speedup, calendar: Calendar, figures: AssumedFigures) -> float:
    """Return the hours of the faster week divided by those of the present one."""
    if not 0 < max(_day_lengths(calendar.week)) <= _LONGEST_SHIFT:
        return 1
    if speedup is Speedup.SIX_DAYS:
        return 6 / 5 if sum(map(bool, calendar.week)) == 5 else 1
    if speedup is Speedup.OVERTIME:  # a part-time week grows only in the proportion of a full one
        return figures["overtime-hours"] * 60 / max(_week(calendar), _NORMAL_WEEK)
    return 2


def speedup_sentence(speedup: Speedup, figures: AssumedFigures) -> str:
    def share(name: str) -> str:
        return f"{100 * figures[name]:.4g}%"

    if speedup is Speedup.SIX_DAYS:
        return (
            f"A six-day week is assumed to lose {share('six-day-loss')} of output, "
            f"and its sixth day to cost {share('six-day-premium')} more."
        )
    if speedup is Speedup.OVERTIME:
        return (
            f"Overtime is assumed to be {figures['overtime-hours']:g} hours a week for at most "
            f"{figures['overtime-weeks']:g} weeks, to lose {share('overtime-loss')} of output, and its added "
            f"hours to cost {share('overtime-premium')} more."
        )
    return (
        f"A second shift is assumed to lose {share('second-shift-loss')} of both shifts' output, to cost "
        f"{share('second-shift-premium')} more than the first, and {figures['second-shift-setup']:g} days of "
        "the crew to set up."
    )
