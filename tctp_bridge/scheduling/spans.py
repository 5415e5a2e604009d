"""Dates of the activities that only span others: summaries and levels of effort."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.model.dated import WorkDates
from tctp_bridge.model.rules.outline import counts_towards
from tctp_bridge.model.rules.spans import ties_of
from tctp_bridge.model.schedule import SPANNING, Kind, Schedule
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.network import PINNED, PROJECT_CALENDAR, Network
from tctp_bridge.scheduling.worktime import FAR, WorkTime, work_at


class Columns(NamedTuple):
    """DatedPlan's arrays while they are being filled."""

    start: Ints
    finish: Ints
    remaining_start: Ints
    remaining_duration: Ints
    early_start: Ints
    early_finish: Ints
    late_start: Ints
    late_finish: Ints
    total_float: Ints
    free_float: Ints


class Spans:
    def __init__(self, schedule: Schedule, network: Network) -> None:
        self._schedule, self._table = schedule, network.time
        activities = schedule.activities
        self._efforts = ties_of(schedule, [at for at, each in enumerate(activities) if each.kind in SPANNING])
        is_summary = np.array([activity.kind is Kind.SUMMARY for activity in activities], dtype=np.bool_)
        is_summary[network.nodes.activity[network.nodes.kind == PINNED]] = False
        self._summaries = np.flatnonzero(is_summary)
        self._levels = _levels(schedule, is_summary)
        self._unfinished = np.array([not activity.finished for activity in activities], dtype=np.bool_)

    @property
    def has_efforts(self) -> bool:
        return bool(self._efforts)

    def place_efforts(self, schedule: Schedule, dates: Columns | WorkDates) -> dict[int, int]:
        """Date P6's levels of effort and WBS summary activities, which stretch over other activities.

        Lags count on the calendars of `schedule`, which is the plan's own. Returns the unfinished ones' remaining work.
        """
        now, works = self._schedule.data_date_or_start, {}
        for position in self._efforts:
            activity = self._schedule.activities[position]
            if activity.finished:
                continue
            calendar = activity.calendar
            starts, finishes = self._ends(schedule, position, dates.start, dates.finish)
            resumes = calendar.add_work(max(min(starts, default=now), now), 1) - 1
            works[position] = work = max(calendar.work_between(resumes, max(finishes, default=resumes)), 0)
            dates.start[position] = activity.actual_start or resumes
            dates.remaining_start[position], dates.finish[position] = (
                resumes,
                calendar.add_work(resumes, work),
            )
        return works

    def date_efforts(self, schedule: Schedule, columns: Columns) -> None:
        for position, work in self.place_efforts(schedule, columns).items():
            columns.early_start[position] = columns.remaining_start[position]
            columns.early_finish[position] = columns.finish[position]
            columns.remaining_duration[position] = work
            self._date_effort_late(schedule, position, columns)

    def _date_effort_late(self, schedule: Schedule, position: int, columns: Columns) -> None:
        """Set an effort's late dates and float. It stretches over the late dates of its unfinished activities."""
        calendar = self._schedule.activities[position].calendar
        starts, finishes = self._ends(
            schedule, position, columns.late_start, columns.late_finish, unfinished=True
        )
        early_finish = int(columns.finish[position])
        finish = calendar.add_work(max(finishes), -1) + 1 if finishes else early_finish
        start = calendar.add_work(min(starts), 1) - 1 if starts else int(columns.remaining_start[position])
        columns.late_start[position], columns.late_finish[position] = min(start, finish), finish
        columns.total_float[position] = calendar.work_between(early_finish, finish)

    def _ends(
        self, schedule: Schedule, position: int, start: Ints, finish: Ints, *, unfinished: bool = False
    ) -> tuple[list[int], list[int]]:
        """Return the dates that an effort's start is tied to, and those that its finish is tied to.

        With `unfinished`, only ties to unfinished activities count.
        """
        ends: tuple[list[int], list[int]] = [], []
        for tie in self._efforts[position]:
            if self._unfinished[tie.activity] or not unfinished:
                instant = int((finish if tie.reads_finish else start)[tie.activity])
                ends[tie.sets_finish].append(tie.date(schedule, instant))
        return ends

    def roll_up_work(self, dates: WorkDates) -> None:
        self._roll_up(dates, (dates.start,), (dates.finish,), (dates.remaining_start,))

    def roll_up(self, columns: Columns, critical: Flags) -> None:
        over = self._roll_up(
            columns,
            (columns.start, columns.early_start),
            (columns.finish, columns.early_finish, columns.late_finish),
            (columns.remaining_start, columns.late_start, columns.total_float, columns.free_float),
        )
        for members, parents in self._levels:
            np.logical_or.at(critical, parents, critical[members])
        columns.late_start[over] = columns.finish[over]
        columns.total_float[over] = columns.free_float[over] = 0
        _measure_spans(self._table, self._summaries, columns)

    def _roll_up(
        self,
        dates: Columns | WorkDates,
        first: Sequence[Ints],
        last: Sequence[Ints],
        remaining: Sequence[Ints],
    ) -> Flags:
        """Give each summary the least of `first`, the greatest of `last` and the least of its `remaining` work.

        Returns which have no such work.
        """
        summaries = self._summaries
        for values in (*first, *remaining):
            values[summaries] = FAR
        for values in last:
            values[summaries] = -FAR
        for members, parents in self._levels:
            for values in first:
                np.minimum.at(values, parents, values[members])
            for values in last:
                np.maximum.at(values, parents, values[members])
            unfinished = self._unfinished[members]
            for values in remaining:
                np.minimum.at(values, parents[unfinished], values[members[unfinished]])
        empty = dates.start == FAR
        for values in (*first, *last):
            values[empty] = self._schedule.start
        over: Flags = dates.remaining_start == FAR
        dates.remaining_start[over] = dates.finish[over]
        return over


def _levels(schedule: Schedule, rolls_up: Flags) -> list[tuple[Ints, Ints]]:
    """Pair activities with the summaries that they count towards, one outline level at a time, deepest first."""
    activities = schedule.activities
    depths: list[int] = []
    levels: dict[int, list[tuple[int, int]]] = {}
    for position, activity in enumerate(activities):
        parent = activity.parent
        depths.append(0 if parent is None else depths[parent] + 1)
        while parent is not None and not rolls_up[parent]:  # a manual summary keeps its own dates
            parent = activities[parent].parent
        if parent is None or activity.kind is Kind.EXTERNAL:
            continue
        if counts_towards(activity, activities[parent]):
            levels.setdefault(depths[-1], []).append((position, parent))
    pairs = [np.array(levels[depth], dtype=np.int64) for depth in sorted(levels, reverse=True)]
    return [(level[:, 0], level[:, 1]) for level in pairs]


@routine
def _measure_spans(table: WorkTime, summaries: Ints, columns: Columns) -> None:
    for position in summaries:
        began = work_at(table, PROJECT_CALENDAR, columns.remaining_start[position])
        columns.remaining_duration[position] = (
            work_at(table, PROJECT_CALENDAR, columns.finish[position]) - began
        )
