"""How much of each resource a plan uses, and when."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.modes import Mode
from tctp_bridge.model.rules.workloads import follows_workloads, stretch
from tctp_bridge.model.schedule import Activity, Kind, Schedule
from tctp_bridge.model.units import Instant


@dataclass(frozen=True)
class Usage:
    """The units in use from each instant until the next. An activity holds its units from start to finish."""

    steps: tuple[tuple[Instant, float], ...]

    @property
    def peak(self) -> float:
        return max((units for _, units in self.steps), default=0.0)


def units_factor(activity: Activity, mode: Mode | None) -> float:
    """Return the factor on units that fits the same work into the mode's duration."""
    if not (mode and mode.duration and activity.duration):
        return 1.0
    if follows_workloads(activity, mode):
        return float(1 / stretch(activity, mode.duration))
    return activity.duration / mode.duration


def hours_factor(activity: Activity, mode: Mode | None) -> float:
    """Return the factor by which longer hours, and not more people, raise the units that a project file shows."""
    return activity.hours_factor * (units_factor(activity, mode) if mode and mode.longer_hours else 1)


def demands_of(schedule: Schedule, position: int, mode: Mode | None) -> dict[str, float]:
    """Return the units of each resource that an activity's remaining work needs in `mode`, or as it came."""
    activity = schedule.activities[position]
    units: dict[str, float] = {}
    if mode is not None and mode.demands is not None:
        for demand in mode.demands:
            units[demand.resource] = units.get(demand.resource, 0.0) + demand.units
    elif activity.active and not activity.finished and activity.kind is Kind.TASK:
        factor = units_factor(activity, mode) / hours_factor(activity, mode)
        for assignment in activity.assignments:
            resource = schedule.resources[assignment.resource]
            if resource.max_units is not None:
                own = _rounded(activity, assignment.units * factor)
                units[resource.name] = units.get(resource.name, 0.0) + own
    return units | dict(activity.crews) if activity.crews else units


def least_demands(schedule: Schedule, position: int, modes: Sequence[Mode | None]) -> dict[str, float]:
    """Return the units of each resource that an activity needs whichever of these modes it takes."""
    needs = [demands_of(schedule, position, mode) for mode in modes]
    return {name: min(each.get(name, 0.0) for each in needs) for name in needs[0]}


def _rounded(activity: Activity, units: float) -> float:
    """Undo the rounding that the programs give to units, which would make a crew of one need 1.0001."""
    return (
        units
        if activity.hours_factor == 1
        else round(units, 1 if abs(units - round(units, 1)) < 0.011 else 2)
    )


def usage_of(plan: DatedPlan) -> dict[str, Usage]:
    """Return the remaining work's use of each resource, by name."""
    changes: dict[str, dict[Instant, float]] = defaultdict(lambda: defaultdict(float))
    schedule, modes = plan.schedule, plan.modes
    spans = zip(
        plan.remaining_duration.tolist(), plan.remaining_start.tolist(), plan.finish.tolist(), strict=True
    )
    for position, (activity, (length, start, finish)) in enumerate(
        zip(schedule.activities, spans, strict=True)
    ):
        mode = modes.get(position)
        if length and (activity.assignments or activity.crews or (mode and mode.demands)):
            for name, units in demands_of(schedule, position, mode).items():
                if units:
                    changes[name][start] += units
                    changes[name][finish] -= units
    usages = {}
    for name, change_at in changes.items():
        level, steps = 0.0, []
        for instant in sorted(change_at):
            level += change_at[instant]
            steps.append((instant, round(level, 6) + 0.0))
        usages[name] = Usage(tuple(steps))
    return usages
