"""A schedule as the planner's program holds it, in terms common to MS Project and P6."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, IntEnum
from functools import cached_property
from typing import NamedTuple

from tctp_bridge.model.calendar import Calendar
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.limits import MAX_ACTIVITIES, MAX_SPAN_MINUTES, MAX_SPAN_YEARS
from tctp_bridge.model.units import MINUTES_PER_DAY, Cents, Instant
from tctp_bridge.model.wording import title_of


class Program(Enum):
    """Whose scheduling rules apply."""

    MS_PROJECT = "MS Project"
    P6 = "Primavera P6"


class Kind(Enum):
    TASK = "task"  # an MS Project milestone is a task of no duration
    START_MILESTONE = "start milestone"
    FINISH_MILESTONE = "finish milestone"
    LEVEL_OF_EFFORT = "level of effort"
    WBS_SUMMARY = "WBS summary activity"
    SUMMARY = "summary"  # an MS Project summary task or a P6 WBS element
    EXTERNAL = "external activity"  # another project's, held at its stored dates


SPANNING = (Kind.LEVEL_OF_EFFORT, Kind.WBS_SUMMARY)  # they stretch over other activities and drive none


_NOT_LEAVES = (Kind.SUMMARY, Kind.EXTERNAL)  # naming a member of an enum is slow


class LinkType(IntEnum):
    FS = 0
    SS = 1
    FF = 2
    SF = 3

    @property
    def from_start(self) -> bool:
        return self in (LinkType.SS, LinkType.SF)

    @property
    def to_finish(self) -> bool:
        return self in (LinkType.FF, LinkType.SF)


class ConstraintType(Enum):
    START_NO_EARLIER = "start no earlier than"
    START_NO_LATER = "start no later than"
    FINISH_NO_EARLIER = "finish no earlier than"
    FINISH_NO_LATER = "finish no later than"
    START_ON = "start on"
    FINISH_ON = "finish on"
    MUST_START = "must start on"
    MUST_FINISH = "must finish on"
    DEADLINE = "deadline"


MANDATORY = (ConstraintType.MUST_START, ConstraintType.MUST_FINISH)  # they fix a date


class OutOfSequence(Enum):
    """How P6 schedules work that began before its predecessors allowed."""

    RETAINED_LOGIC = "Retained Logic"
    PROGRESS_OVERRIDE = "Progress Override"
    ACTUAL_DATES = "Actual Dates"


class LagCalendar(Enum):
    PREDECESSOR = "predecessor"
    SUCCESSOR = "successor"
    PROJECT = "project"
    ROUND_THE_CLOCK = "24-hour"


@dataclass(frozen=True, slots=True)
class Constraint:
    type: ConstraintType
    date: Instant


@dataclass(frozen=True, slots=True)
class Link:
    predecessor: int  # positions in Schedule.activities
    successor: int
    type: LinkType = LinkType.FS
    lag: int = 0  # minutes; negative for a lead
    lag_percent: float = 0.0  # of the predecessor's duration, in place of `lag`
    elapsed: bool = False
    rounded_off: float = 0.0  # the part of a minute that `lag` leaves out


@dataclass(frozen=True, slots=True)
class Resource:
    name: str
    source_id: str  # UID or ObjectId in the document
    max_units: float | None = None  # 1 is one full-time unit; None for materials and costs
    code: str = ""  # P6's Resource ID
    # Where its maximum units vary by date: the units from each instant until the next. The first has always begun.
    availability: tuple[tuple[Instant, float], ...] = ()


@dataclass(frozen=True, slots=True)
class Assignment:
    resource: int  # position in Schedule.resources
    units: float  # while the remaining work runs, at the duration in the file


@dataclass(frozen=True, slots=True)
class Workload:
    """The remaining work of one MS Project assignment, in working minutes on its own calendar."""

    source_id: str
    calendar: Calendar
    work: float  # the time in which it works; a mode stretches this alone
    delay: float = 0.0  # after the task's remaining work starts
    gaps: float = 0.0
    resume: float | None = None  # the instant at which it resumes, if it is further on than its task


@dataclass(frozen=True, slots=True)
class RoundedOff:
    """The parts of a minute that an activity's whole minutes leave out, since MS Project keeps tenths."""

    duration: float = 0.0  # with the split's gaps
    levelling_delay: float = 0.0
    start: float = 0.0  # actual, or typed for a manual task
    resume: float = 0.0
    finish: float = 0.0


@dataclass(frozen=True, slots=True)
class Activity:
    key: str  # MS Project's Unique ID, P6's Activity ID, a WBS element's code, or a table's `activity`
    name: str
    calendar: Calendar  # the one that it is worked on, which its resources' calendars may have set
    duration: int = 0  # minutes that remain
    kind: Kind = Kind.TASK
    parent: int | None = None  # position of its summary, which comes earlier
    source_id: str = ""  # UID or ObjectId in the document
    row: str = ""  # MS Project's ID column
    wbs: str = ""
    cost: Cents = 0  # its own at completion, from every source; a summary's leaves its children out
    actual_cost: Cents = 0
    assignment_cost: Cents = 0  # the part of `cost` that its resource assignments carry
    elapsed: bool = False  # the duration runs round the clock, whatever the calendar
    constraints: tuple[Constraint, ...] = ()
    as_late_as_possible: bool = False
    manual: bool = False  # stays at its stored dates
    inserted: bool = False  # stands for a whole subproject in another file
    active: bool = True
    levelling_delay: int = 0  # elapsed minutes
    split_gap: int = 0  # working minutes of interruption within the remaining work
    actual_start: Instant | None = None
    actual_finish: Instant | None = None
    actual_duration: int = 0
    stop: Instant | None = None  # where the work done so far ends
    resume: Instant | None = None  # the rest starts no sooner
    expected_finish: Instant | None = None  # P6: sets the finish, whatever the duration
    assignments: tuple[Assignment, ...] = ()
    # The stored dates are inputs only for manual and external activities. For others they serve only for comparison.
    stored_start: Instant | None = None
    stored_finish: Instant | None = None
    own_calendar: Calendar | None = None  # its own, if its resources give it another; lags count on it
    workloads: tuple[Workload, ...] = ()  # only where its assignments do not keep in step; they then date it
    pause_is_fixed: bool = True  # False where the pause until `resume` may be a link's doing
    outside_hours: int = 0  # minutes that a manual task works before its calendar opens
    rounded_off: RoundedOff = RoundedOff()
    # For a summary or level of effort, this is the cents that each working minute of its span adds to its cost.
    running_rate: float = 0.0
    # The crews and areas that the resources table puts it in, each with the units that it needs in every mode.
    crews: tuple[tuple[str, float], ...] = ()
    hours_factor: float = (
        1.0  # how much of its assignments' units stands for the longer hours of an adopted plan
    )
    adopted_modes: tuple[
        str, ...
    ] = ()  # the labels of the modes that plans have written into it, oldest first
    # The positions of the predecessors whose links an earlier plan added, to keep a crew's order.
    crew_comes_from: tuple[int, ...] = ()
    # These are P6's early start and finish. Its remaining dates, which are the stored ones, can be later.
    stored_early: tuple[Instant, Instant] | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.duration <= MAX_SPAN_MINUTES:
            raise InputError(
                f"{self.label} has a duration of {self.duration / 60:g} hours. "
                f"Give it one between zero and {MAX_SPAN_YEARS} years."
            )

    @property
    def label(self) -> str:
        """The activity as a message names it: the word "Activity", then its title."""
        return f"Activity {self.title}"

    @property
    def title(self) -> str:
        """The activity's key and name, for lists in messages."""
        return title_of(self.key, self.name)

    @property
    def lag_calendar(self) -> Calendar:
        return self.own_calendar or self.calendar

    @property
    def started(self) -> bool:
        return self.actual_start is not None or self.actual_finish is not None

    @property
    def finished(self) -> bool:
        return self.actual_finish is not None

    @property
    def is_leaf(self) -> bool:
        return self.kind not in _NOT_LEAVES

    @property
    def takes_modes(self) -> bool:
        """Whether its duration is the planner's to choose."""
        return self.kind is Kind.TASK and self.active and not self.finished and not self.inserted

    @property
    def takes_calendars(self) -> bool:
        """Whether a mode may give it another calendar.

        One calendar cannot stand in for assignments that each keep their own hours, or for work outside the calendar's.
        """
        return self.takes_modes and not self.workloads and not self.outside_hours

    def day_minutes(self, elapsed: bool) -> int:
        """Return the length of a day in one of its durations."""
        return MINUTES_PER_DAY if elapsed else self.calendar.minutes_per_day


@dataclass(frozen=True)
class Rules:
    """The options in the file that change how it is scheduled."""

    program: Program = Program.MS_PROJECT
    lag_calendar: LagCalendar = LagCalendar.SUCCESSOR
    critical_float: int = 0  # minutes of total float up to which an activity is critical
    constraints_beat_links: bool = True  # MS Project
    split_in_progress: bool = True  # MS Project: links can push a started task's remaining work
    from_finish: bool = False  # MS Project: scheduled back from Schedule.must_finish
    out_of_sequence: OutOfSequence = OutOfSequence.RETAINED_LOGIC  # P6
    start_lag_from_actual: bool = False  # P6: a start-to-start lag runs from the actual start
    open_ends_critical: bool = False  # P6


class BookedHire(NamedTuple):
    """A hire that an earlier plan has written into the file."""

    subject: str  # its dates and resource, as `formats.marks.HIRE_MARK` finds them
    making: float  # the capacity with it


class AsPlanned(NamedTuple):
    """What the file says was planned for an activity. No date or cost depends on it."""

    baseline_duration: int | None = None
    baseline_finish: Instant | None = None
    is_marked_milestone: bool = False  # MS Project allows that with any duration


@dataclass(frozen=True, eq=False)
class Schedule:
    name: str
    start: Instant
    calendar: Calendar  # the project's: durations, overhead and fines count its days
    activities: tuple[Activity, ...]  # summaries included, each before what it holds
    links: tuple[Link, ...] = ()
    rules: Rules = Rules()
    resources: tuple[Resource, ...] = ()
    project_id: str = ""  # P6's Project ID
    data_date: Instant | None = None
    must_finish: Instant | None = None
    currency_symbol: str = ""
    file_name: str = ""
    calendars: tuple[Calendar, ...] = ()  # those of the file that an activity can be given, used or not
    baseline_finish: Instant | None = None  # of the baseline that the file came with
    as_planned: Mapping[str, AsPlanned] = field(default_factory=dict)  # by the keys of the leaves
    booked_hires: tuple[BookedHire, ...] = ()

    def __post_init__(self) -> None:
        count = len(self.activities)
        if count > MAX_ACTIVITIES:
            raise InputError(
                f"'{self.name}' has {count:,} activities; the limit is {MAX_ACTIVITIES:,}. Split it up."
            )
        for position, activity in enumerate(self.activities):
            if activity.parent is not None and not 0 <= activity.parent < position:
                raise ValueError(f"{activity.label} comes before its summary")
        if not all(0 <= link.predecessor < count and 0 <= link.successor < count for link in self.links):
            raise ValueError("a link names an activity outside the schedule")

    @property
    def place(self) -> str:
        """The schedule as a message names it: by its file's name, or else its own."""
        return self.file_name or self.name

    @property
    def data_date_or_start(self) -> Instant:
        """The instant from which P6 schedules remaining work."""
        return self.start if self.data_date is None else self.data_date

    @cached_property
    def position(self) -> dict[str, int]:
        """Each key's position in `activities`. A leaf wins over a WBS element with the same code."""
        ranked = sorted(enumerate(self.activities), key=lambda entry: entry[1].is_leaf)
        return {activity.key: position for position, activity in ranked if activity.kind is not Kind.EXTERNAL}

    @cached_property
    def has_whole_day_dates(self) -> bool:
        """Whether the file stores its starts without a time of day."""
        starts = [each.stored_start for each in self.activities if each.is_leaf and each.stored_start]
        return bool(starts) and not any(
            start % MINUTES_PER_DAY or self.calendar.work_between(start, start + 1) for start in starts
        )

    @cached_property
    def direct_cost(self) -> Cents:
        return sum(activity.cost for activity in self.activities if activity.active)

    @cached_property
    def max_units(self) -> dict[str, float]:
        """The file's limits by resource name. Those of one name add up, as their use does."""
        units: dict[str, float] = {}
        for resource in self.resources:
            if resource.max_units is not None:
                units[resource.name] = units.get(resource.name, 0.0) + resource.max_units
        return units

    def days_to(self, instant: Instant) -> float:
        """Return the working days on the project calendar from the project's start to `instant`."""
        return self.calendar.days_between(self.start, instant)

    def lag_owner(self, link: Link) -> int | None:
        """Return the position of the activity on whose calendar a link's lag counts, if there is one."""
        if link.elapsed:
            return None
        if self.rules.lag_calendar is LagCalendar.PREDECESSOR:
            return link.predecessor
        if self.rules.lag_calendar is LagCalendar.SUCCESSOR:
            return link.successor
        return None
