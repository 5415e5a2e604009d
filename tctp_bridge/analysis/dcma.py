"""The 14-point assessment of the US Defense Contract Management Agency, as far as a schedule alone allows it.

The definitions are those of DCMA-EA PAM 200.1, section 4. Its tasks are the activities that are not milestones,
summaries or levels of effort. Most checks count the unfinished tasks, or the links into those.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

from tctp_bridge.model.dated import DatedPlan
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.rules.due_dates import file_deadlines
from tctp_bridge.model.rules.lags import whole_duration
from tctp_bridge.model.schedule import (
    MANDATORY,
    Activity,
    AsPlanned,
    ConstraintType,
    Kind,
    LinkType,
    Program,
    Schedule,
)
from tctp_bridge.model.units import MINUTES_PER_DAY, Instant, finish_day
from tctp_bridge.model.wording import counted, show_day

Trend: TypeAlias = Literal["better", "worse", "same"]

_LONG_DAYS = 44
_NOT_PLANNED = AsPlanned()
_LEAST_INDEX = 0.95
_INDEX_LIMIT = f"{_LEAST_INDEX} at least"
_HARD = (
    *MANDATORY,
    ConstraintType.START_NO_LATER,
    ConstraintType.FINISH_NO_LATER,
    ConstraintType.START_ON,
    ConstraintType.FINISH_ON,
)


@dataclass(frozen=True, slots=True)
class DcmaScore:
    """The outcome of one check."""

    name: str
    limit: str
    shown: str = ""
    badness: float | None = None  # None where it cannot be judged; `shown` then says why
    passes: bool = True

    def trend_from(self, before: "DcmaScore") -> Trend | None:
        if self.badness is None or before.badness is None:
            return None
        now, then = (not self.passes, self.badness), (not before.passes, before.badness)
        return "same" if now == then else "worse" if now > then else "better"


class _LogicChecks(NamedTuple):
    """What the checks find in a schedule, whatever its modes and dates."""

    tasks: list[int]
    work: list[int]  # the unfinished tasks
    scores: list[DcmaScore]  # of the first five checks


_LOGIC_OF = WeakKeyDictionary[Schedule, _LogicChecks]()  # plans without measures share their schedule


def _logic_of(schedule: Schedule) -> _LogicChecks:
    activities = schedule.activities
    tasks = [at for at, each in enumerate(activities) if _is_task(schedule, each)]
    work = [at for at in tasks if not activities[at].finished]
    is_open = set(work)
    links = [
        link for link in schedule.links if link.successor in is_open and activities[link.predecessor].active
    ]
    lags = [link.lag_percent or link.lag for link in links]
    hard = (any(each.type in _HARD for each in activities[at].constraints) for at in work)
    scores = [
        _share("Missing predecessor or successor", _open_ends(schedule, work), 5),
        _share("Leads", (lag < 0 for lag in lags), 0),
        _share("Lags", (lag > 0 for lag in lags), 5),
        _share("Links other than finish-to-start", (link.type is not LinkType.FS for link in links), 10),
        _share("Hard constraints", hard, 5),
    ]
    return _LogicChecks(tasks, work, scores)


def dcma_scores(problem: Problem, plan: DatedPlan) -> list[DcmaScore]:
    """Make all fourteen checks of a plan, in their published order."""
    schedule, floats = plan.schedule, plan.total_float.tolist()
    if schedule not in _LOGIC_OF:
        _LOGIC_OF[schedule] = _logic_of(schedule)
    tasks, work, of_logic = _LOGIC_OF[schedule]
    return [
        *of_logic,
        _share(f"Float over {_LONG_DAYS} days", (floats[at] > _long(plan, at) for at in work), 5),
        _negative_float(plan, work),
        _share(f"Duration over {_LONG_DAYS} days", (_is_long(plan, at) for at in work), 5),
        _invalid_dates(plan, tasks),
        _resources(plan, [at for at in work if whole_duration(plan, at)]),
        _missed_tasks(plan, tasks),
        DcmaScore("Critical path test", "Passes", "it is a trial to make in the scheduling program"),
        _length_index(problem, plan),
        _execution_index(schedule, tasks),
    ]


def _as_planned(schedule: Schedule, activity: Activity) -> AsPlanned:
    return schedule.as_planned.get(activity.key, _NOT_PLANNED)


def _is_task(schedule: Schedule, activity: Activity) -> bool:
    if activity.kind is not Kind.TASK or not activity.active or activity.inserted:
        return False
    has_length = schedule.rules.program is Program.P6 or activity.duration + activity.actual_duration > 0
    return has_length and not _as_planned(schedule, activity).is_marked_milestone


def _is_long(plan: DatedPlan, position: int) -> bool:
    """Tell whether a task's baseline duration is long.

    If it has none, its whole duration in the plan counts, since a baseline that is saved now will hold that.
    """
    activity = plan.schedule.activities[position]
    if (saved := _as_planned(plan.schedule, activity).baseline_duration) is not None:
        return saved > _long_minutes(activity, activity.elapsed)
    return whole_duration(plan, position) > _long(plan, position)


def _long(plan: DatedPlan, position: int) -> int:
    activity = plan.schedule.activities[position]
    return _long_minutes(activity, plan.modes.get(position, activity).elapsed)


def _long_minutes(activity: Activity, elapsed: bool) -> int:
    """Return the minutes above which a float or a duration is long. An elapsed activity gets its weekends on top."""
    return _LONG_DAYS * (MINUTES_PER_DAY * 7 // 5 if elapsed else activity.calendar.minutes_per_day)


def _share(name: str, faults: Iterable[bool], most_percent: int) -> DcmaScore:
    flags = list(faults)
    count, total = sum(flags), len(flags)
    return DcmaScore(
        name,
        f"{most_percent}% at most" if most_percent else "None",
        f"{count:,} of {total:,} ({max(count / total, 0.001):.1%})" if count else f"0 of {total:,}",
        count,
        100 * count <= most_percent * total,
    )


def _index(name: str, index: float, detail: str) -> DcmaScore:
    """Judge an index unrounded. One that just fails is shown with the decimals that make that plain."""
    passes = index >= _LEAST_INDEX
    places = next((each for each in range(2, 9) if (round(index, each) >= _LEAST_INDEX) == passes), 9)
    return DcmaScore(name, _INDEX_LIMIT, f"{index:.{places}f}{detail}", -round(index, places), passes)


def _open_ends(schedule: Schedule, work: list[int]) -> Iterator[bool]:
    """Tell for each task whether it lacks a predecessor or a successor of its own. Its summary's do not count."""
    activities = schedule.activities
    links = [
        link
        for link in schedule.links
        if activities[link.predecessor].active and activities[link.successor].active
    ]
    led, followed = {link.successor for link in links}, {link.predecessor for link in links}
    return (at not in led or at not in followed for at in work)


def _negative_float(plan: DatedPlan, work: list[int]) -> DcmaScore:
    """Count the tasks with negative float. If two plans have as many, the smaller shortfall is better."""
    floats = plan.total_float.tolist()
    score = _share("Negative float", (floats[at] < 0 for at in work), 0)
    if score.passes or score.badness is None:
        return score
    days = max(-floats[at] / plan.calendar(at).minutes_per_day for at in work)
    shown = f"{score.shown}, down to −{counted(round(days, 1) or round(days, 2), 'day')}"
    return replace(score, shown=shown, badness=score.badness + days / (days + 1))


def _invalid_dates(plan: DatedPlan, tasks: list[int]) -> DcmaScore:
    """Count the tasks with work still to do before the data date's day, or with actual dates after it."""
    name, schedule = "Invalid dates", plan.schedule
    if schedule.data_date is None:
        return DcmaScore(name, "None", "the schedule has no data date")
    day, activities = schedule.data_date // MINUTES_PER_DAY, schedule.activities
    due = (plan.remaining_start // MINUTES_PER_DAY).tolist()
    ends = (plan.finish // MINUTES_PER_DAY).tolist()

    def is_invalid(at: int) -> bool:
        task = activities[at]
        is_overdue = not task.finished and (ends if task.started else due)[at] < day
        return is_overdue or max(task.actual_start or 0, task.actual_finish or 0) // MINUTES_PER_DAY > day

    return _share(name, map(is_invalid, tasks), 0)


def _resources(plan: DatedPlan, tasks: list[int]) -> DcmaScore:
    name, activities = "No resources or cost", plan.schedule.activities
    if not any(activities[at].assignments or activities[at].cost for at in tasks):
        return DcmaScore(name, "None", "the schedule is not loaded with resources or costs")
    staffed = {
        at for at, mode in plan.modes.items() if mode.demands
    }  # a premium alone does not load an activity
    return _share(
        name, (not (activities[at].assignments or activities[at].cost or at in staffed) for at in tasks), 0
    )


def _length_index(problem: Problem, plan: DatedPlan) -> DcmaScore:
    """Compute the critical path length index: the working time to the due date, divided by that to the finish."""
    name, limit, schedule = "Critical path length index", _INDEX_LIMIT, plan.schedule
    due, now = _required_finish(problem), max(schedule.data_date or schedule.start, schedule.start)
    if schedule.data_date is None and any(each.started for each in schedule.activities):
        return DcmaScore(name, limit, "the schedule has progress but no data date")
    length = schedule.calendar.work_between(now, plan.measured_finish)
    if due is None or length <= 0:
        reason = "no work remains" if due else "the finish has no deadline or baseline date"
        return DcmaScore(name, limit, reason)
    return _index(
        name, schedule.calendar.work_between(now, due) / length, f", for {show_day(finish_day(due))}"
    )


def _due_by_now(schedule: Schedule, tasks: list[int]) -> tuple[dict[int, Instant], str]:
    """Return the baseline finishes up to the data date, by position. If there is none, the text says why."""
    if schedule.baseline_finish is None or schedule.data_date is None:
        return {}, "it needs a baseline and a data date"
    finishes = {at: _as_planned(schedule, schedule.activities[at]).baseline_finish for at in tasks}
    due = {
        at: finish for at, finish in finishes.items() if finish is not None and finish <= schedule.data_date
    }
    return due, "" if due else "the baseline finishes no task by the data date"


def _missed_tasks(plan: DatedPlan, tasks: list[int]) -> DcmaScore:
    """Count, of the tasks that should have finished by now, those that finish on a later day than in the baseline."""
    name, (due, lacking) = "Missed tasks", _due_by_now(plan.schedule, tasks)
    if lacking:
        return DcmaScore(name, "5% at most", lacking)
    return _share(name, (finish_day(int(plan.finish[at])) > finish_day(end) for at, end in due.items()), 5)


def _execution_index(schedule: Schedule, tasks: list[int]) -> DcmaScore:
    """Divide the finished tasks by those that should have finished by now, with those that the baseline lacks."""
    name, (due, lacking) = "Baseline execution index", _due_by_now(schedule, tasks)
    if lacking:
        return DcmaScore(name, _INDEX_LIMIT, lacking)
    own = [schedule.activities[at] for at in tasks]
    finished = sum(each.finished for each in own)
    expected = len(due) + sum(_as_planned(schedule, each).baseline_finish is None for each in own)
    return _index(name, finished / expected, f" ({finished:,} of {expected:,})")


def _required_finish(problem: Problem) -> Instant | None:
    """Return when the finish is due. The file's own deadline comes first, because that is what a reviewer sees."""
    schedule, target = problem.schedule, problem.target
    stated = [due.deadline for due in file_deadlines(schedule) if due.position == target]
    contract = [each.deadline for each in problem.milestones if each.activity == target]
    baseline = schedule.baseline_finish if target is None else None
    return next(filter(None, (*stated, *contract, problem.pricing.deadline, baseline)), None)
