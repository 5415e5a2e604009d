"""What a run found."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Literal

from tctp_bridge.model.problem import Plan, Problem
from tctp_bridge.model.units import Cents, Instant, to_datetime, to_money

PERCENTILES = (10, 50, 80, 90)


@dataclass(frozen=True)
class Corners:
    """The four corners of a fuzzy outcome."""

    finish: tuple[Instant, ...]
    duration_days: tuple[float, ...]
    direct_cents: tuple[Cents, ...]
    total_cents: tuple[Cents, ...]


@dataclass(frozen=True)
class Risk:
    """A random outcome, from draws that the search never saw. Tuples follow PERCENTILES."""

    draws: int
    finish: tuple[Instant, ...]
    duration_days: tuple[float, ...]
    total_cents: tuple[Cents, ...]
    duration_error_days: float  # standard error of the point's own duration
    total_error_cents: Cents
    deadline_chance: float | None = None
    # By activity position; selected points only.
    criticality: Mapping[int, float] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Point:
    """A plan with its finish and costs. The properties give them as `result.json` does."""

    id: str
    plan: Plan
    finish_instant: Instant
    duration_days: float
    direct_cents: Cents
    indirect_cents: Cents
    total_cents: Cents  # with random input a quantile of its own, not the sum
    status: Literal["optimal", "feasible"] = "feasible"
    bound_cents: Cents | None = None
    corners: Corners | None = None
    risk: Risk | None = None

    @property
    def finish(self) -> datetime:
        return to_datetime(self.finish_instant)

    @property
    def direct_cost(self) -> float:
        return to_money(self.direct_cents)

    @property
    def indirect_cost(self) -> float:
        return to_money(self.indirect_cents)

    @property
    def total_cost(self) -> float:
        return to_money(self.total_cents)

    @property
    def lower_bound(self) -> float | None:
        return None if self.bound_cents is None else to_money(self.bound_cents)


@dataclass(frozen=True)
class Selection:
    """A point that was asked for, and its project file."""

    point_id: str
    reasons: tuple[str, ...]  # such as "fastest" or "by:2027-03-01"
    file: str | None = None  # None until the run is saved


@dataclass(frozen=True, eq=False)
class Result:
    problem: Problem
    current: Point
    curve: tuple[Point, ...]  # unbeaten on finish and direct cost, fastest first
    selections: tuple[Selection, ...] = ()
    inputs: Mapping[str, str] = field(default_factory=dict)  # option names and values, as typed
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # for whoever reads the overview, such as why the front has one point
    current_overloads: tuple[str, ...] = ()  # resources whose limit the current plan breaks
    named_point: str | None = None  # id of the one best plan, where the method names one
    evaluations: int = 0
    search_seconds: float = 0.0

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The part of the curve that is unbeaten on finish and total cost."""
        front: list[Point] = []
        for point in self.curve:
            if not front or point.total_cents < front[-1].total_cents:
                front.append(point)
        return tuple(front)

    def point(self, point_id: str) -> Point:
        return self._by_id[point_id]

    @cached_property
    def _by_id(self) -> dict[str, Point]:
        return {point.id: point for point in (self.current, *self.curve)}
