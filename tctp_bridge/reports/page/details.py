"""Each plan's dates, routes and resource use, for the page's charts. On a large schedule only some plans have them."""

import math
from copy import copy
from typing import Any

import numpy as np

from tctp_bridge.analysis.overloads import exceeds
from tctp_bridge.model.plans.phrases import capacity_phrase
from tctp_bridge.model.rules.capacities import worst_use
from tctp_bridge.model.units import MINUTES_PER_DAY
from tctp_bridge.model.usage import Usage
from tctp_bridge.reports.page.agenda import PageAgendas
from tctp_bridge.reports.page.cash_flow import CashFlowFigures
from tctp_bridge.reports.page.moments import EPOCH
from tctp_bridge.reports.page.packed import packed
from tctp_bridge.reports.sampling import evenly_spread
from tctp_bridge.reports.view.agenda import agenda_of
from tctp_bridge.reports.view.plan import PlanView
from tctp_bridge.reports.view.resources import ResourceView
from tctp_bridge.reports.view.run import RunView

# Plans times activities. These keep the page to a few megabytes, written in a few seconds.
_GANTT_BUDGET = 1_500_000
_USAGE_BUDGET = 120_000
_LEAST_POINTS = 6
_MOST_USAGE_POINTS = 100
_MOST_RESOURCES = 9
_MOST_STEPS = 80
_MOST_WAITS = 100
_MOST_ROUTE_CHARTS = 24


def details_of(view: RunView) -> dict[str, Any]:
    wanted, size = _by_interest(view), max(1, len(view.schedule.activities))
    resources = view.private.resources if view.private else None
    with_gantt = sorted(wanted[: max(_LEAST_POINTS, _GANTT_BUDGET // size)])
    usage_count = min(max(_LEAST_POINTS, _USAGE_BUDGET // size), _MOST_USAGE_POINTS)
    with_usage = set(wanted[:usage_count]) if resources else set()
    with_routes = set(wanted[:usage_count]) if view.problem.capacities else set()
    cash_flow = CashFlowFigures(view)
    # Finding the work that pays for a hire or a mitigation takes about as long as a plan's use of resources.
    is_slow = view.problem.hire_choices or view.problem.mitigations
    with_spending = set(wanted[: usage_count if is_slow else max(_LEAST_POINTS, cash_flow.room)])
    bars, usages, waits, routes = [_bars(view.current)], {}, {}, {}
    agendas = PageAgendas(agenda) if (agenda := agenda_of(view)) else None
    for index in with_gantt:
        plan = copy(view.curve[index])  # so that the view does not keep hundreds of dated plans in memory
        bars.append(_bars(plan))
        if index in with_spending:
            cash_flow.add(index, plan)
        if agendas:
            agendas.add(index, plan)
        if index in with_routes:
            routes[index] = _routes(plan)
        if index in with_usage:
            usages[index], waits[index] = plan.usage, _waits(plan)
    return {
        "gantt": {"points": with_gantt, **_gantt(np.array(bars))},
        "resources": _resources(resources, view, usages) if resources else None,
        "cashFlow": cash_flow.figures(),
        "waits": waits,
        "agenda": agendas and agendas.figures(),
        "routes": routes or None,
        "currentHours": [(name, _hours(view.current, name)) for name in view.current.crew_loads],
    }


def _by_interest(view: RunView) -> list[int]:
    """Order the places on the curve: its ends, the plans that were singled out, and then an even spread of the rest."""
    curve = view.curve
    unbeaten = view.private.unbeaten if view.private else curve
    ends = {unbeaten[0].id, unbeaten[-1].id, view.private.named_point if view.private else None}
    place_of = {plan: place for place, plan in enumerate(curve)}
    # Other prices can make a beaten plan the cheapest, so those get a share too.
    favoured, spread = evenly_spread([place_of[plan] for plan in unbeaten]), evenly_spread(range(len(curve)))
    mixed = [place for pair in zip(favoured, spread, strict=False) for place in pair] + spread
    return sorted(
        dict.fromkeys(mixed), key=lambda at: (curve[at].id not in ends, not curve[at].is_singled_out)
    )


def _bars(plan: PlanView) -> Any:
    start, finish = plan.dates
    bars = np.array([start - EPOCH, finish - EPOCH, np.zeros_like(start)], dtype=np.int32)
    bars[2, np.fromiter(plan.critical, np.int64, len(plan.critical))] = 1
    return bars


def _gantt(bars: Any) -> dict[str, Any]:
    """Pack the bars with their times as ranks, so that a move of one working day is one step even over a weekend."""
    (starts, start_ranks), (finishes, finish_ranks) = _ranked(bars[:, 0]), _ranked(bars[:, 1])
    rows = np.hstack([start_ranks, finish_ranks - start_ranks, bars[:, 2]])
    return {"starts": starts, "finishes": finishes, "rows": packed(rows)}


def _ranked(minutes: Any) -> tuple[list[int], Any]:
    """Return the distinct times in order, and each time's place among them."""
    first, span = minutes.min(), np.ptp(minutes) + 1
    if span > 50 * minutes.size:  # only then is sorting quicker than a table of every minute
        distinct, ranks = np.unique(minutes, return_inverse=True)
        return distinct.tolist(), ranks.reshape(minutes.shape).astype(np.int32)
    offsets, is_used = minutes - first, np.zeros(span, dtype=np.bool_)
    is_used[offsets] = True
    used, rank_of = np.flatnonzero(is_used), np.zeros(span, dtype=np.int32)
    rank_of[used] = np.arange(len(used))
    return (used + first).tolist(), rank_of[offsets]


def _waits(plan: PlanView) -> dict[str, Any]:
    longest = sorted(plan.waits, key=lambda wait: wait.ready - wait.start)[:_MOST_WAITS]
    rows = [(int(wait.position), wait.resource, wait.start - EPOCH, round(wait.days, 3)) for wait in longest]
    return {"count": len(plan.waits), "longest": rows}


def _routes(plan: PlanView) -> dict[str, Any]:
    shown = [
        {
            "name": each.resource,
            "routes": each.routes,
            "whole": each.has_whole_crews,
            "hours": _hours(plan, each.resource),
        }
        for each in plan.routes[:_MOST_ROUTE_CHARTS]
    ]
    return {"count": len(plan.routes), "resources": shown}


def _hours(plan: PlanView, name: str) -> list[tuple[int, float]]:
    """List a limited resource's hours by week, each with the start of its Monday."""
    weeks = plan.crew_loads[name].hours_by_week
    return [(monday * MINUTES_PER_DAY - EPOCH, round(weeks[monday], 1)) for monday in sorted(weeks)]


def _resources(
    resources: ResourceView, view: RunView, plans: dict[int, dict[str, Usage]]
) -> dict[str, Any] | None:
    """Encode the use of the resources that come nearest to their limits, or pass them furthest."""
    current = view.unlevelled.usage
    in_use = resources.by_load((current, *plans.values()))
    names = in_use[:_MOST_RESOURCES]

    def steps(usages: dict[str, Usage]) -> list[list[tuple[int, float]]]:
        profiles = (resources.steps(usages, name, _MOST_STEPS) for name in names)
        return [[(instant - EPOCH, units) for instant, units in profile] for profile in profiles]

    def dated_limit(index: int, name: str) -> dict[str, Any]:
        limit, usage = resources.limit_steps(view.curve[index], name), plans[index].get(name, Usage(()))
        return {
            "steps": [
                (step.begins - EPOCH, step.units if math.isfinite(step.units) else None) for step in limit
            ],
            "words": capacity_phrase(limit),
            "over": exceeds(worst_use(usage.steps, limit).excess, 0),
        }

    if not names:
        return None
    return {
        "names": names,
        "count": len(in_use),
        "limits": [resources.limits.get(name) for name in names],
        # By plan and then by the resource's place in `names`: the limits that depend on the date or on a hire.
        "dated": {
            index: {
                at: dated_limit(index, name) for at, name in enumerate(names) if name in resources.varying
            }
            for index in (plans if resources.varying else ())
        },
        "current": steps(current),
        "plans": {index: steps(usages) for index, usages in plans.items()},
    }
