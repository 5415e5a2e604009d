"""One activity's part in a plan, in plain integers."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tctp_bridge.exporters.editing.charges import Charge, charges_of
from tctp_bridge.model.calendar import Calendar
from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.modes import Demand, Mode
from tctp_bridge.model.schedule import Activity
from tctp_bridge.model.units import Cents, Instant
from tctp_bridge.model.usage import hours_factor, units_factor


class Step(NamedTuple):
    """One activity's mode, cost and dates in a plan. `DatedPlan` explains the fields."""

    activity: Activity
    mode: Mode | None  # None where it leaves the activity as it came
    calendar: Calendar
    old_calendar: Calendar  # the one that the file's dates lie on
    charges: Sequence[Charge]
    cost: Cents  # with its charges
    start: Instant
    finish: Instant
    remaining_start: Instant
    remaining_duration: int
    late_start: Instant
    late_finish: Instant
    total_float: int
    free_float: int
    critical: bool
    levelling_delay: int
    held: bool

    @property
    def changed(self) -> bool:
        return self.mode is not None and not self.mode.is_current

    @property
    def new_calendar(self) -> Calendar | None:
        return None if self.mode is None else self.mode.calendar

    @property
    def charged(self) -> Cents:
        return sum(charge.cost for charge in self.charges)

    def restated_minutes(self, start: Instant, finish: Instant) -> int:
        """Return how many more working minutes a past period has on the new calendar than on the old one."""
        return self.activity.calendar.work_between(start, finish) - self.old_calendar.work_between(
            start, finish
        )

    @property
    def demands(self) -> list[Demand] | None:
        """The mode's demands, merged into one for each resource, or None if the assignments are kept."""
        return None if self.mode is None or self.mode.demands is None else _merged(self.mode.demands)

    @property
    def shown_floats(self) -> tuple[int, int]:
        """Start and finish float as both programs show them: on the activity's own calendar, not its resources'."""
        own = self.activity.lag_calendar
        keeps_resources = self.calendar is self.activity.calendar and self.demands is None
        if self.calendar is own or not keeps_resources:
            return self.total_float, self.total_float
        start_float = own.work_between(self.remaining_start, self.late_start)
        return start_float, own.work_between(self.finish, self.late_finish)

    @property
    def longer_hours(self) -> str:
        """The share of the usual hours that the assignments' units stand for, or nothing if they are all people."""
        keeps_assignments = self.activity.assignments and self.demands is None
        factor = hours_factor(self.activity, self.mode) if keeps_assignments else 1
        return f"{100 * factor:.8g}%" if factor != 1 else ""

    @property
    def units_factor(self) -> float:
        return units_factor(self.activity, self.mode)


def steps_of(plan: DatedPlan) -> list[Step]:
    """Return a step for each activity, in the schedule's order."""
    modes = {at: mode for at, mode in plan.modes.items() if not mode.is_current or mode.demands is not None}
    columns = (getattr(plan, name).tolist() for name in Step._fields[Step._fields.index("start") :])
    charges, activities = charges_of(plan), plan.schedule.activities
    places = range(len(activities))
    costs = list(map(plan.cost, places))
    for at, own in charges.items():
        costs[at] += sum(charge.cost for charge in own)
    rows = zip(
        activities,
        map(modes.get, places),
        map(plan.calendar, places),
        [plan.old_calendars.get(at, activity.calendar) for at, activity in enumerate(activities)],
        [charges.get(at, ()) for at in places],
        costs,
        *columns,
        strict=True,
    )
    return list(map(Step._make, rows))


def _merged(demands: Iterable[Demand]) -> list[Demand]:
    by_name: dict[str, list[Demand]] = defaultdict(list)
    for demand in demands:
        by_name[demand.resource].append(demand)
    return [
        Demand(name, sum(part.units for part in parts), sum(part.cost for part in parts))
        for name, parts in by_name.items()
    ]
