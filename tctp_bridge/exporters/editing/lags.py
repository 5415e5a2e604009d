"""What a link asks of its successor in a dated plan."""

from tctp_bridge.model.calendar import ROUND_THE_CLOCK, Calendar, same_hours
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.schedule import LagCalendar, Link
from tctp_bridge.model.units import Instant


def link_slack(plan: DatedPlan, link: Link) -> int:
    """Working minutes by which the successor is later than this link asks."""
    reached = (plan.early_finish if link.type.to_finish else plan.early_start)[link.successor]
    return plan.calendar(link.successor).work_between(_wait(plan, link)[1], int(reached))


def restated_lags(plan: DatedPlan, calendars: dict[int, Calendar], warnings: list[str]) -> dict[Link, int]:
    """The lags that give the same waits once these activities, by position, have these as their own calendars."""
    activities, lags = plan.schedule.activities, {}
    for link in plan.schedule.links if calendars else ():
        owner = _calendar_owner(plan, link)
        if owner is None or owner not in calendars or not (link.lag or link.lag_percent):
            continue
        calendar = calendars[owner]
        if same_hours(calendar, activities[owner].lag_calendar):
            continue
        origin, asked = _wait(plan, link)
        lags[link] = calendar.work_between(origin, asked)
        if plan.calendar(link.successor).work_between(calendar.add_work(origin, lags[link]), asked):
            warnings.append(
                f"{activities[owner].label} gets another calendar, on which its lag cannot be stated exactly. "
                f"Check the dates of {activities[link.successor].key} after rescheduling."
            )
    return lags


def _calendar_owner(plan: DatedPlan, link: Link) -> int | None:
    """The activity on whose calendar the lag runs, if any."""
    owners = {LagCalendar.PREDECESSOR: link.predecessor, LagCalendar.SUCCESSOR: link.successor}
    return None if link.elapsed else owners.get(plan.schedule.rules.lag_calendar)


def _wait(plan: DatedPlan, link: Link) -> tuple[Instant, Instant]:
    """When the lag begins and ends."""
    schedule, owner, before = plan.schedule, _calendar_owner(plan, link), link.predecessor
    if owner is not None:
        calendar = schedule.activities[owner].lag_calendar
    else:
        calendar = (
            schedule.calendar if schedule.rules.lag_calendar is LagCalendar.PROJECT else ROUND_THE_CLOCK
        )
    duration = schedule.activities[before].actual_duration + int(plan.remaining_duration[before])
    origin = int((plan.start if link.type.from_start else plan.finish)[before])
    return origin, calendar.add_work(origin, link.lag + round(link.lag_percent / 100 * duration))
