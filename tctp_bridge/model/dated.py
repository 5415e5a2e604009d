"""A plan with its dates: all that an exporter needs to write it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.calendar import ROUND_THE_CLOCK, Calendar
from tctp_bridge.model.measures import Decision, Hire, LinkChange
from tctp_bridge.model.modes import Mode, ResourceTerms
from tctp_bridge.model.problem import Hold
from tctp_bridge.model.risks import Mitigation
from tctp_bridge.model.schedule import Link, Schedule
from tctp_bridge.model.units import Cents, Instant


class WorkDates(NamedTuple):
    """The dates of a `DatedPlan` that say when the work is done. They are much quicker to find than its floats."""

    schedule: Schedule
    start: NDArray[np.int64]
    finish: NDArray[np.int64]
    remaining_start: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class DatedPlan:
    """A plan with its dates and floats. Each array has an entry per activity of the schedule, summaries included."""

    schedule: Schedule  # with the plan's calendars and links, but the durations and costs that it came with
    modes: Mapping[int, Mode]  # by activity position; those with `is_current` change nothing
    holds: tuple[Hold, ...]
    measured_finish: Instant  # the target's, else the project's
    project_finish: Instant
    start: NDArray[np.int64]  # the actual date where there is one
    finish: NDArray[np.int64]
    remaining_start: NDArray[np.int64]  # equals `start` when unstarted, and `finish` when finished
    remaining_duration: NDArray[np.int64]  # the span for summaries, levels of effort and expected finishes
    early_start: NDArray[np.int64]  # of the remaining work, before any move to as late as possible
    early_finish: NDArray[np.int64]
    late_start: NDArray[np.int64]  # of the remaining work
    late_finish: NDArray[np.int64]
    total_float: NDArray[np.int64]  # working minutes on the activity's calendar
    free_float: NDArray[np.int64]
    critical: NDArray[np.bool_]
    levelling_delay: NDArray[np.int64]  # elapsed minutes, the file's own and that of a hold together
    held: NDArray[np.bool_]  # whether a hold, a resume date or the status date sets the start, not the logic
    link_changes: tuple[LinkChange, ...] = ()
    decisions: Mapping[Decision, int] = field(
        default_factory=dict
    )  # each with the first activity that it serves
    running_changes: Mapping[int, Cents] = field(
        default_factory=dict
    )  # by position: how much more a span costs than in the current plan
    old_calendars: Mapping[int, Calendar] = field(default_factory=dict)  # of activities that get a new one
    hires: tuple[Hire, ...] = ()
    terms: tuple[ResourceTerms, ...] = ()  # the problem's resources, whose periods the hires name
    mitigations: tuple[tuple[Mitigation, frozenset[int]], ...] = ()  # each with the work that its risks hit
    added_links: tuple[Link, ...] = ()  # those of `schedule` that only a way of writing the plan brings
    order_links: tuple[Link, ...] = ()  # those of `schedule` that keep the crews' order in place of holds
    holds_are_dates: bool = False  # a hold must not slip with its predecessors, as a levelling delay would

    def moved_from(self, other: "DatedPlan") -> NDArray[np.bool_]:
        """Flag the activities whose remaining work lies at other dates than in another plan."""
        moved: NDArray[np.bool_] = (self.remaining_start != other.remaining_start) | (
            self.finish != other.finish
        )
        return moved

    def has_dates_of(self, other: "DatedPlan") -> bool:
        return not self.moved_from(other).any()

    def cost(self, position: int) -> Cents:
        """Return the activity's own cost at completion, without any link option, lump sum or mitigation."""
        way = self.modes.get(position, self.schedule.activities[position])
        return way.cost + self.running_changes.get(position, 0)

    def calendar(self, position: int) -> Calendar:
        """Return the calendar that the activity's duration is counted on."""
        activity = self.schedule.activities[position]
        return ROUND_THE_CLOCK if self.modes.get(position, activity).elapsed else activity.calendar

    @property
    def changed(self) -> list[int]:
        """Positions of the activities that get another mode than they came with."""
        return [position for position, mode in self.modes.items() if not mode.is_current]
