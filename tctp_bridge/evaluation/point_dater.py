"""Dates the points of a result on request."""

from functools import cached_property

import numpy as np

from tctp_bridge.model.arrays import Flags
from tctp_bridge.model.dated import WorkDates
from tctp_bridge.model.plans.paths import LongestPaths
from tctp_bridge.model.plans.timing import PlanTiming, SpanChange
from tctp_bridge.model.problem import Plan
from tctp_bridge.model.rules.due_dates import file_deadlines
from tctp_bridge.model.units import Instant
from tctp_bridge.scheduling.measures.readings import FinishReader, span_changes
from tctp_bridge.scheduling.paths.graph import SlackGraph
from tctp_bridge.scheduling.paths.longest import longest_paths
from tctp_bridge.scheduling.scheduler import LazyScheduler, Scheduler


class PointDater(LazyScheduler):
    """Answers a point's questions about its dates. It builds its scheduler only when an answer needs one."""

    def bars(self, plan: Plan) -> tuple[WorkDates, frozenset[int]]:
        graph = SlackGraph(scheduler := self._built(), plan)
        driving = self._driving_in(graph)
        return scheduler.work_dates(plan, graph.times), driving

    def deadline_finishes(self, plan: Plan) -> list[Instant]:
        return self._deadlines.finishes(plan) if self._deadlines else []

    def driving(self, plan: Plan) -> frozenset[int]:
        """Return the positions of the activities that every report calls critical.

        They are the unfinished ones on any chain without slack to the finish, by links or by waits for resources.
        The longest path is one such chain. Deadlines play no part, as they do in the programs' own critical flag.
        """
        return self._driving_in(SlackGraph(self._built(), plan))

    def _driving_in(self, graph: SlackGraph) -> frozenset[int]:
        positions = self._built().network.nodes.activity[list(graph.driving_nodes())]
        return frozenset(positions[self._is_open[positions]].tolist())

    def longest_paths(self, plan: Plan) -> LongestPaths:
        return longest_paths(self._built(), plan)

    def timing(self, plan: Plan) -> PlanTiming:
        if not self.problem.has_measures:
            return PlanTiming()
        spans = span_changes(self._built(), plan)
        return PlanTiming(
            tuple(self._milestones.finishes(plan)), {at: SpanChange(*span) for at, span in spans.items()}
        )

    @cached_property
    def _is_open(self) -> Flags:
        return np.array([not each.finished for each in self.problem.schedule.activities], dtype=np.bool_)

    @cached_property
    def _deadlines(self) -> FinishReader | None:
        positions = [due.position for due in file_deadlines(self.problem.schedule)]
        return FinishReader(self._built(), positions) if positions else None

    @cached_property
    def _milestones(self) -> FinishReader:
        return FinishReader(self._built(), [each.activity for each in self.problem.milestones])

    def _built(self) -> Scheduler:
        self._scheduler = self._scheduler or Scheduler(self.problem)
        return self._scheduler
