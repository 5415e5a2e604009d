"""The Lagrangian dual of an outline: what given prices prove of one deadline, and which way they should move.

Take any allowed plan, and add to its cost each price times the amount by which the plan passes that limit: a capacity
in one tick, a total, or a link outside the forest in one tick. No amount is above zero, so the sum is at most its cost.
The least such sum, over all that keeps the forest's links, is therefore a lower bound, if no price is below zero.
"""

import math
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.optimizers.levelled.lagrangian.charges import Charges
from tctp_bridge.optimizers.levelled.lagrangian.forest import (
    BARRED,
    Placement,
    Tolls,
    Ways,
    Windows,
    place_cheapest,
    spanning_forest,
)
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline, Precedences
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.levelling.loads import NO_HIRE

_ROUNDING = 1e-13  # of all prices and costs, for each node and tick: far more than the error of adding floats


class Multipliers(NamedTuple):
    """Prices in cents, or amounts by which the limits with those prices are passed."""

    capacities: Floats  # [resource, tick]
    tolls: Floats  # as `Tolls` lays them out
    totals: Floats


class PricedOutline:
    """What the duals of all deadlines share. Each resource is counted in a unit that is about its capacity."""

    def __init__(self, leveller: Leveller, outline: PlanOutline) -> None:
        self.leveller, self.outline, self.charges = leveller, outline, Charges(leveller, outline)
        loads, kept = leveller.loads, outline.is_kept
        self.forest, self.other_links = spanning_forest(_tightest_first(outline), kept)
        self.row_of_demand = np.repeat(np.arange(len(loads.fits)), np.diff(loads.first))
        steps, largest = loads.steps, np.ones_like(loads.capacity)
        np.maximum.at(largest, loads.resource, np.minimum(loads.units, loads.capacity[loads.resource]))
        own = steps.units[steps.first_units]
        self.unit = np.maximum(
            np.minimum.reduceat(np.where(own > 0, own, own.max(initial=0)), steps.first[:-1]), largest
        )
        takes = (outline.takes_resources & kept[outline.node_of_row])[self.row_of_demand]
        units = takes * loads.units / self.unit[loads.resource]
        self.ways = Ways(
            outline.first_row, outline.end_row, outline.duration, loads.first, loads.resource, units
        )
        self.extra = np.where(outline.takes_resources & ~loads.fits, BARRED, self.charges.extra)
        least = np.array([outline.by_node(np.minimum, each) for each in loads.spend.T], dtype=np.int64)
        least = least.reshape(-1, len(kept)).T
        spend = (loads.spend - least[outline.node_of_row]) * kept[outline.node_of_row, None]
        scale = np.maximum(spend.max(axis=0), 1) * math.sqrt(len(kept))
        self.spend, self.room = spend / scale, (loads.total - least.sum(axis=0)) / scale


class DualLayout:
    """Where the nodes and the links' prices lie, for the plans that end in the tick `deadline` or sooner."""

    def __init__(self, priced: PricedOutline, deadline: int) -> None:
        outline, self.deadline = priced.outline, deadline
        first, last, kept = outline.first_start, outline.last_finishes(deadline), outline.is_kept
        self.has_room = deadline > 0 and bool((first + outline.shortest <= last)[kept].all())
        sizes = np.repeat(np.where(kept, np.maximum(last - first + 1, 0), 0), 2)
        self.windows = Windows(first, last, np.cumsum(sizes) - sizes - np.repeat(first, 2))
        source, target, lag = links = priced.other_links
        begins = first[target // 2] + target % 2 * outline.shortest[target // 2]
        self.toll_counts = np.maximum(last[source // 2] + lag - begins, 0)
        self.tolls = Tolls(links, begins, np.append(0, np.cumsum(self.toll_counts)))
        self.entries = int(sizes.sum())
        self.size = self.entries // 2 + int(self.toll_counts.sum())


class Dual:
    """The dual for one deadline, whose layout must have room. It is scratch space too, and so is for one thread."""

    def __init__(self, priced: PricedOutline, layout: DualLayout) -> None:
        self._priced, self.deadline, self.rows = priced, layout.deadline, len(priced.extra)
        self._windows, self._tolls, self._counts = windows, tolls, counts = (
            layout.windows,
            layout.tolls,
            layout.toll_counts,
        )
        self._own_costs = [
            (windows.entry[2 * node + 1] + windows.first[node], cents)
            for node, cents in priced.charges.by_finish(windows.last)
        ]
        rows, dates = priced.outline.first_row.copy(), np.repeat(np.clip(windows.first, 0, self.deadline), 2)
        self.placement = Placement(
            rows, dates, np.zeros(layout.entries), np.zeros(layout.entries), np.zeros(self.deadline + 1)
        )
        self._toll_ticks = np.arange(counts.sum()) + np.repeat(tolls.first - tolls.first_price[:-1], counts)
        self._supply, self._hires = supply_of(priced, self.deadline)

    def no_prices(self) -> Multipliers:
        return Multipliers(
            np.zeros_like(self._supply), np.zeros(len(self._toll_ticks)), 0 * self._priced.room
        )

    def stretched(self, other: DualLayout, prices: Multipliers) -> Multipliers:
        """Fit another deadline's prices to this one, by adding or dropping ticks amid each resource's busy time."""
        ticks, more = np.arange(self.deadline), self.deadline - other.deadline

        def theirs(middle: Ints | int) -> Ints:
            cut = np.clip(middle + min(more, 0) // 2, 0, min(self.deadline, other.deadline) - 1)
            return np.where(ticks < cut, ticks, np.maximum(ticks - more, cut))

        paid = prices.capacities.cumsum(axis=1)
        middles = (2 * paid < paid[:, -1:]).sum(axis=1, keepdims=True)
        place = theirs(other.deadline // 2)[np.clip(self._toll_ticks, 0, self.deadline - 1)]
        place -= np.repeat(other.tolls.first, self._counts)
        is_inside = (place >= 0) & (place < np.repeat(other.toll_counts, self._counts))
        place += np.repeat(other.tolls.first_price[:-1], self._counts)
        tolls = np.append(prices.tolls, 0)[np.where(is_inside, place, -1)]
        return Multipliers(
            np.take_along_axis(prices.capacities, theirs(middles), 1), tolls, prices.totals.copy()
        )

    def evaluate(self, prices: Multipliers, is_open: Flags | bool = True) -> tuple[float, Multipliers]:
        """Give the least sum beyond `Charges.least`, and by how much its solution passes each limit.

        The sum is above half of BARRED if nothing keeps the forest's links. It proves nothing unless all rows are open.
        """
        priced, own = self._priced, self.placement
        own.cost[:] = 0
        for first, cents in self._own_costs:
            own.cost[first : first + len(cents)] += cents
        paid = np.zeros((len(self._supply), self.deadline + 1))
        np.cumsum(prices.capacities, axis=1, out=paid[:, 1:])
        extra = np.where(is_open, priced.extra + priced.spend @ prices.totals, BARRED)
        value = place_cheapest(
            priced.forest, priced.ways, self._windows, self._tolls, prices.tolls, extra, paid, own
        )
        supply = self._supply.copy()
        for hire in self._hires:
            worth = hire.units @ prices.capacities[hire.resource]
            pick = int((hire.cost - worth).argmin())
            value += hire.cost[pick]
            supply[hire.resource] += hire.units[pick]
        value -= float((prices.capacities * supply).sum() + prices.totals @ priced.room)
        spent = priced.spend[own.row].sum(axis=0)
        return value, Multipliers(self._usage() - supply, self._broken_ticks(), spent - priced.room)

    def lower_bound(self, prices: Multipliers) -> int | None:
        """Give the cents that the prices prove, or None if the outline has no solution at all."""
        value, _ = self.evaluate(prices)
        if value > BARRED / 2:
            return None
        dearest = [self._priced.charges.extra, *(cents[-1:] for _, cents in self._own_costs)]
        gross = abs(value) + sum(
            float(each.sum()) for each in (*prices, *dearest, *(each.cost for each in self._hires))
        )
        error = _ROUNDING * gross * (len(self._windows.first) + self.deadline)
        return min(self._priced.charges.least + math.ceil(value - error), NO_COST - 1)

    def _usage(self) -> Floats:
        priced, own, width = self._priced, self.placement, self.deadline + 1
        node = priced.outline.node_of_row[priced.row_of_demand]
        taken = np.flatnonzero(own.row[node] == priced.row_of_demand)
        lane, units, events = width * priced.ways.resource[taken], priced.ways.units[taken], 2 * node[taken]
        starts, ends = (
            np.bincount(lane + own.at[events + end], units, width * len(self._supply)) for end in (0, 1)
        )
        return (starts - ends).reshape(-1, width).cumsum(axis=1)[:, :-1]

    def _broken_ticks(self) -> Floats:
        links, at = self._tolls.links, self.placement.at
        asked, given = (
            np.repeat(each, self._counts) for each in (at[links.source] + links.lag, at[links.target])
        )
        return (self._toll_ticks < asked).astype(np.float64) - (self._toll_ticks < given)


class HireSupply(NamedTuple):
    choice: int  # its position among the picks
    resource: int
    cost: Floats  # by pick
    units: Floats  # [pick, tick]: the whole capacity in the ticks that the hire covers


def supply_of(priced: PricedOutline, ticks: int) -> tuple[Floats, list[HireSupply]]:
    """Give each capacity in the last minute of each tick, apart from the ticks that a hire covers."""
    steps, problem = priced.leveller.loads.steps, priced.leveller.problem
    instants = priced.outline.last_minutes(np.arange(ticks))
    supply, hires = np.zeros((len(priced.unit), ticks)), []
    for resource, unit in enumerate(priced.unit):
        first, end = steps.first[resource : resource + 2]
        step = first + steps.begins[first + 1 : end].searchsorted(instants, "right")
        supply[resource] = np.where(
            steps.hire[step] == NO_HIRE, steps.units[steps.first_units[step]] / unit, 0
        )
        for hire in np.setdiff1d(steps.hire[step], NO_HIRE).tolist():
            cost, covered = [each.cost for each in problem.options[hire]], steps.hire[step] == hire
            units = np.zeros((len(cost), ticks))
            units[:, covered] = (
                steps.units[steps.first_units[step[covered]] + np.arange(len(cost))[:, None]] / unit
            )
            hires.append(HireSupply(hire, resource, np.array(cost, dtype=np.float64), units))
    return supply, hires


def _tightest_first(outline: PlanOutline) -> Precedences:
    """Give the links between kept nodes, those first that lie on the longest paths."""
    source, target, lag = outline.links
    start: Ints = outline.earliest_starts(outline.first_start, outline.longest)
    path = (
        (start + outline.longest)[source // 2]
        + lag
        + outline.tails(outline.longest)[target // 2]
        + outline.longest[target // 2]
    )
    order = np.argsort(-path, kind="stable")
    order = order[(outline.is_kept[source // 2] & outline.is_kept[target // 2])[order]]
    return Precedences._make(each[order] for each in outline.links)
