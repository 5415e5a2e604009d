"""The costs that depend on the finish date alone."""

from dataclasses import dataclass

from tctp_bridge.model.estimate import Estimate
from tctp_bridge.model.schedule import Schedule
from tctp_bridge.model.units import MINUTES_PER_DAY, Cents, Instant


@dataclass(frozen=True, slots=True)
class Rate:
    """Money per working day of the project calendar, or per calendar day."""

    cents: Cents = 0
    per_calendar_day: bool = False
    estimate: Estimate | None = None  # a fuzzy rate, of which `cents` is the centroid


@dataclass(frozen=True, slots=True)
class Pricing:
    """No rate is negative, so a later finish never costs less."""

    overhead: Rate = Rate()
    salaries: Cents = 0  # per working day
    deadline: Instant | None = None
    penalty: Rate = Rate()
    bonus: Rate = Rate()

    def indirect_cost(self, schedule: Schedule, finish: Instant) -> Cents:
        running = self.overhead.cents * self.overhead_days(schedule, finish)
        return round(running + self.salaries * schedule.days_to(finish)) + self.fine(schedule, finish)

    def overhead_days(self, schedule: Schedule, finish: Instant) -> float:
        if self.overhead.per_calendar_day:  # the first and the last date both count
            return max(0, -(-finish // MINUTES_PER_DAY) - schedule.start // MINUTES_PER_DAY)
        return schedule.days_to(finish)

    def fine(self, schedule: Schedule, finish: Instant) -> Cents:
        """The penalty per day begun after the deadline, or minus the bonus per whole day before it."""
        if self.deadline is None:
            return 0
        rate = self.penalty if finish > self.deadline else self.bonus
        if rate.per_calendar_day:
            early, day = self.deadline - finish, MINUTES_PER_DAY
        else:
            early, day = (
                schedule.calendar.work_between(finish, self.deadline),
                schedule.calendar.minutes_per_day,
            )
        return -(early // day) * rate.cents
