"""Problems with uncertain values, and slow, obvious answers to them."""

import math
from dataclasses import replace

import numpy as np

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.estimate import Estimate, Shape
from tctp_bridge.model.modes import Choice, Mode, Uncertainty
from tctp_bridge.model.problem import Problem
from tctp_bridge.optimizers.protocol import read_parameters
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.search import Budget, Search
from tests.support.builders import DAY, schedule_of, task

WIDE = {
    Shape.FUZZY: (0.6, 0.9, 1.2, 1.9),
    Shape.TRIANGULAR: (0.6, 1, 1.8),
}
NO_WIDTH = {Shape.FUZZY: (1, 1, 1, 1), Shape.TRIANGULAR: (1, 1, 1), Shape.NORMAL: (1, 0)}


def days(shape, *values):
    return Estimate(Shape(shape), tuple(value * DAY for value in values))


def money(shape, *values):
    return Estimate(Shape(shape), tuple(value * 100 for value in values))


def uncertain_mode(duration, cost=0.0, *, is_current=True, **terms):
    spread = Uncertainty(duration, cost, **terms)
    duration, cost, saving = (getattr(value, "centre", value) for value in (duration, cost, spread.saving))
    cost += spread.cost_per_minute * (duration - saving) + spread.overtime_per_minute * saving
    return Mode("", round(duration - saving), round(cost), is_current=is_current, uncertainty=spread)


def one_plan(modes, links=(), activities=None, **fields):
    """An activity for each mode, with no other."""
    activities = activities or [task(number, mode.duration / DAY) for number, mode in enumerate(modes)]
    choices = tuple(Choice(position, (mode,)) for position, mode in enumerate(modes))
    return Problem(schedule_of(activities, links), choices, **fields)


def with_ranges(problem, shape, shares=None, *, costs=False):
    """Every mode's duration, and perhaps its cost, as shares of what it was."""

    def spread(value):
        return Estimate(shape, tuple(value * share for share in shares or WIDE[shape]))

    def ranged(mode):
        cost = spread(mode.cost) if costs and mode.cost >= 0 else mode.cost
        plain = uncertain_mode(spread(mode.duration), cost, is_current=mode.is_current)
        return replace(plain, demands=mode.demands, calendar=mode.calendar, decision=mode.decision)

    choices = tuple(replace(choice, modes=tuple(map(ranged, choice.modes))) for choice in problem.choices)
    return replace(problem, choices=choices)


def solve(problem, algorithm="auto", *, evaluations=None, seed=0, jobs=1, budget=None, **params):
    optimizer = find_optimizer(algorithm, problem)
    search = Search(
        Evaluator(problem, seed=seed, jobs=jobs),
        budget or Budget(evaluations=evaluations),
        seed=seed,
        jobs=jobs,
        params=read_parameters(optimizer, params),
    )
    optimizer.run(search)
    return search


def unbeaten(times, costs):
    """Positions, fastest first."""
    order = np.lexsort((costs, times))
    least_before = np.append(np.inf, np.minimum.accumulate(costs[order])[:-1])
    return order[costs[order] < least_before]


def enumerated_corners(problem):
    """Minutes and cents of every plan, for finish-to-start links that follow the activities' order."""
    counts = [len(choice.modes) for choice in problem.choices]
    finishes, cost = [], 0
    for position, choice in enumerate(problem.choices):
        shape = [count if axis == position else 1 for axis, count in enumerate(counts)]
        spreads = [mode.uncertainty for mode in choice.modes]
        start = np.float32(0)
        for link in problem.schedule.links:
            if link.successor == position:
                start = np.maximum(start, finishes[link.predecessor])
        finishes.append(start + np.float32([each.duration.values for each in spreads]).reshape(*shape, 4))
        cost = cost + np.reshape([each.cost.values for each in spreads], (*shape, 4))
    finish = np.zeros((*counts, 4))
    for each in finishes:
        np.maximum(finish, each, out=finish)
    return [each.reshape(math.prod(counts), 4) for each in (finish, cost)]


def enumerated_fuzzy_front(problem):
    """[(days, direct cost)] as centroids."""
    minutes, cents = (np.rint(_centre_of_area(*each.T)) for each in enumerated_corners(problem))
    return [(minutes[row] / DAY, cents[row] / 100) for row in unbeaten(minutes, cents)]


def _centre_of_area(a, b, c, d):
    """Of two triangles and the rectangle between."""
    areas = ((b - a) / 2, c - b, (d - c) / 2)
    centres = ((a + 2 * b) / 3, (b + c) / 2, (2 * c + d) / 3)
    return sum(area * centre for area, centre in zip(areas, centres, strict=True)) / sum(areas)
