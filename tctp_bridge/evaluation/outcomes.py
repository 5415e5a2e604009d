"""Outcome models: what finish and cost a plan is ranked and reported by."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.limits import MAX_SPAN_YEARS
from tctp_bridge.model.numeric.fuzzy import CORNERS
from tctp_bridge.model.problem import Certainty, Evaluation, Picks, Plan, Plans
from tctp_bridge.model.result import Point, priced_point
from tctp_bridge.scheduling.clock import ProjectClock
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.scheduler import Scheduler
from tctp_bridge.scheduling.simulation.draws import Outcomes, corner_outcomes
from tctp_bridge.scheduling.simulation.levelling import LevellingSimulator
from tctp_bridge.scheduling.simulation.simulator import Runs, Simulator

T = TypeVar("T")

_BATCH_STEPS = 500_000  # worth a thread, and small enough to stay in the cache


class Figures(NamedTuple):
    """An entry per plan."""

    finish: Ints
    direct: Ints  # with the milestones' penalties less bonuses, as the curve goes by
    total: Ints


class OutcomeModel(ABC):
    """Every model answers every question. The answers given here are those where nothing is random."""

    is_sampled = False  # whether its figures have a sampling error, so that nothing can be proven of them

    def __init__(self, scheduler: Scheduler, leveller: Leveller | None, *, seed: int, jobs: int) -> None:
        """There is a leveller where resources are limited."""
        self.scheduler, self._leveller = scheduler, leveller
        self._schedule_generator = leveller or scheduler
        self.problem, self.network = scheduler.problem, scheduler.network
        self.seed, self.jobs = seed, jobs

    @abstractmethod
    def evaluate(self, picks: Picks) -> Evaluation: ...

    @abstractmethod
    def evaluate_plan(self, plan: Plan) -> Evaluation: ...

    @abstractmethod
    def points(self, plans: Sequence[Plan]) -> list[Point]:
        """The figures to report, without ids or bounds."""

    def complete(self, plan: Picks | Plan) -> Plan:
        """The plan that an evaluation measured, with any holds and order of priority."""
        return plan if isinstance(plan, Plan) else self._schedule_generator.complete(plan)

    def definite(self, plans: Plans) -> Evaluation:
        """At central values. Bare picks are levelled where resources are limited, and a plan keeps its holds."""
        if isinstance(plans, np.ndarray):
            return self._schedule_generator.evaluate(plans)
        each = [self.scheduler.evaluate_plan(self.complete(plan)) for plan in plans]
        return Evaluation._make(map(np.concatenate, zip(*each, strict=True)))

    @cached_property
    def simulator(self) -> Simulator:
        if self._leveller and self.problem.capacities:
            return LevellingSimulator(self._leveller)
        return Simulator(
            self.problem,
            self.network,
            self.scheduler.measures,
            vectorised=self.problem.certainty is Certainty.RANDOM,
        )

    @cached_property
    def clock(self) -> ProjectClock:
        return self.simulator.clock

    @cached_property
    def table(self) -> Outcomes:
        """Each mode's duration and cost in the outcomes that plans are ranked on."""
        return corner_outcomes(self.problem, self.network)

    @property
    def modes_vary(self) -> bool:
        return self.simulator.durations_vary or self.simulator.costs_vary

    @property
    def steps_per_plan(self) -> float:
        """The work of evaluating one plan, counted in nodes and links."""
        return self.scheduler.steps_per_plan

    def evaluate_with_direct_cost(self, plans: Plans) -> tuple[Evaluation, Ints]:
        """With the direct cost as it is reported, which an evaluation's cost need not be."""
        evaluation = self.definite(plans)
        return evaluation, evaluation.cost

    def steering_table(self, draws: int) -> Outcomes:
        """Outcomes for a search to steer by, so that `table` stays a fair test of what it finds."""
        return self.table

    def corners_of(self, picks: Picks, days: Floats, total: Ints) -> tuple[Floats, Ints]:
        """Four corners of working days and of total cost, for plans that were evaluated to these."""
        return days[:, None].repeat(CORNERS, axis=1), total[:, None].repeat(CORNERS, axis=1)

    def at_confidence(
        self, levels: tuple[float, float], picks: Picks, finish: Ints, total: Ints
    ) -> tuple[Ints, Ints]:
        """Finish and total cost at other confidence levels, for plans that were evaluated to these."""
        return finish, total

    def worth_reporting(self, finish: Ints, cost: Ints) -> Ints:
        """Positions on a front whose figures can be afforded."""
        return np.arange(len(finish))

    def with_criticality(self, point: Point) -> Point:
        """Adds how often each activity is critical, where that is a matter of chance."""
        return point


class CrispOutcomes(OutcomeModel):
    """Plain numbers: the definite schedule is the only outcome."""

    def evaluate(self, picks: Picks) -> Evaluation:
        return self.definite(picks)

    def evaluate_plan(self, plan: Plan) -> Evaluation:
        return self.scheduler.evaluate_plan(plan)

    def points(self, plans: Sequence[Plan]) -> list[Point]:
        evaluated = zip(plans, map(self.evaluate_plan, plans), strict=True)
        return [
            priced_point(
                self.problem,
                "",
                plan,
                int(each.finish[0]),
                int(each.cost[0]),
                self.scheduler.milestone_cost(plan),
            )
            for plan, each in evaluated
        ]


class SimulatedOutcomes(OutcomeModel):
    """Optimisers add the indirect cost of an evaluation's finish to its cost. Neither quantiles nor centroids add
    up, so that cost is what makes the sum the plan's true total. The definite schedule must keep the guards,
    the required milestones and the limits on resources."""

    def __init__(self, scheduler: Scheduler, leveller: Leveller | None, *, seed: int, jobs: int) -> None:
        super().__init__(scheduler, leveller, seed=seed, jobs=jobs)
        self._refuse_endless_outcomes()

    @abstractmethod
    def figures(self, runs: Runs) -> Figures: ...

    @property
    def steps_per_plan(self) -> float:
        return self.simulator.steps_per_plan(self.table.draws)

    def evaluate(self, picks: Picks) -> Evaluation:
        return self.evaluate_with_direct_cost(picks)[0]

    def evaluate_plan(self, plan: Plan) -> Evaluation:
        return self.evaluate_with_direct_cost([plan])[0]

    def complete(self, plan: Picks | Plan) -> Plan:
        return self.simulator.complete(super().complete(plan))

    def evaluate_with_direct_cost(self, plans: Plans) -> tuple[Evaluation, Ints]:
        finish, direct, total = self.measure(plans, self.figures)
        violation = (finish >= self.simulator.network.time.ends).astype(np.int64)
        if len(self.network.guards.kind) or self.problem.has_measures or self.problem.has_limits:
            violation += self.definite(plans).violation
        return Evaluation(
            finish, total - self.clock.indirect(finish, self.clock.worked_at(finish)), violation
        ), direct

    def measure(self, plans: Plans, figures: Callable[[Runs], Figures]) -> Figures:
        batches = self.simulate(self.table, plans, figures)
        return Figures._make(map(np.concatenate, zip(*batches, strict=True)))

    def simulate(self, outcomes: Outcomes, plans: Plans, digest: Callable[[Runs], T]) -> list[T]:
        """The digests of the plans' runs, batch by batch. The number of threads has no bearing on them."""
        plans = np.atleast_2d(plans) if isinstance(plans, np.ndarray) else plans
        size = max(1, int(_BATCH_STEPS / self.simulator.steps_per_plan(outcomes.draws)))

        def batch(first: int) -> T:
            return digest(self.simulator.run(outcomes, plans[first : first + size]))

        firsts = range(0, max(len(plans), 1), size)
        if self.jobs == 1 or len(firsts) == 1:
            return list(map(batch, firsts))
        with ThreadPoolExecutor(self.jobs) as pool:
            return list(pool.map(batch, firsts))

    def _refuse_endless_outcomes(self) -> None:
        """This also compiles the kernels, before a search's clock starts."""
        finish = self.simulator.run(self.table, self.problem.current.picks).finish
        if finish.max() >= self.simulator.network.time.ends:
            raise InputError(
                f"At its longest estimates, '{self.problem.schedule.name}' would last more than {MAX_SPAN_YEARS} "
                "years. Check the units of the durations, and narrow their ranges."
            )
