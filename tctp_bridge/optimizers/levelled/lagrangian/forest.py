"""Finds the cheapest modes and dates under given prices, by dynamic programming over a spanning forest of the links."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.levelled.lagrangian.outline import Precedences
from tctp_bridge.scheduling.jit import inner, routine

BARRED = 1e30  # the cost of whatever cannot be done
ROOT = -1


class LinkForest(NamedTuple):
    """Each node's link to its parent. The arrays are by node, and events are those of `Precedences`."""

    order: Ints  # the nodes in the forest, each after its parent
    event: Ints  # its own end of the link
    parent_event: Ints  # or ROOT
    lag: Ints
    leads: Flags  # whether it is the link's source


class Ways(NamedTuple):
    """The rows that each node can have, and their demands, as in `Loads`."""

    first_row: Ints
    end_row: Ints
    duration: Ints
    first_demand: Ints
    resource: Ints
    units: Floats


class Windows(NamedTuple):
    """The ticks in which each node lies. Event e's entry for tick t, in an array of entries, is `entry[e] + t`."""

    first: Ints
    last: Ints
    entry: Ints


class Tolls(NamedTuple):
    """The links outside the forest. Link l has a price for each tick from `first[l]` on in which it could be broken."""

    links: Precedences
    first: Ints
    first_price: Ints


class Placement(NamedTuple):
    """A solution, and the space to work it out."""

    row: Ints  # by node
    at: Ints  # by event
    cost: Floats  # by entry: what the event costs in that tick, with the nodes that hang on it
    best: Floats  # by entry of a node's own event: the least that it and all below it cost
    spare: Floats  # by tick


def spanning_forest(links: Precedences, is_kept: Flags) -> tuple[LinkForest, Precedences]:
    """Take each link in turn unless it closes a circle (Kruskal). Returns the forest and the other links."""
    count = len(is_kept)
    group, is_taken = list(range(count)), np.zeros(len(links.lag), dtype=np.bool_)
    neighbours: list[list[tuple[int, int, int, bool]]] = [[] for _ in group]

    def group_of(node: int) -> int:
        while group[node] != node:
            group[node] = group[group[node]]
            node = group[node]
        return node

    for link, (source, target, lag) in enumerate(np.transpose(links).tolist()):
        if (one := group_of(source // 2)) != (other := group_of(target // 2)):
            group[one], is_taken[link] = other, True
            neighbours[source // 2].append((target, source, lag, False))
            neighbours[target // 2].append((source, target, lag, True))
    ties = {
        node: (2 * node, ROOT, 0, False) for node in np.flatnonzero(is_kept).tolist() if group[node] == node
    }
    order = list(ties)
    for node in order:
        for tie in neighbours[node]:
            if tie[0] // 2 not in ties:
                ties[tie[0] // 2] = tie
                order.append(tie[0] // 2)
    columns = np.array(
        [ties.get(node, (0, ROOT, 0, False)) for node in range(count)], dtype=np.int64
    ).T.copy()
    forest = LinkForest(np.array(order, dtype=np.int64), columns[0], columns[1], columns[2], columns[3] > 0)
    return forest, Precedences._make(each[~is_taken] for each in links)


@inner
def _levy(windows: Windows, tolls: Tolls, prices: Floats, cost: Floats) -> None:
    """Charge a link's source for each tick before the date that it asks for. Its target gets those before its own."""
    for link in range(len(tolls.first)):
        own = prices[tolls.first_price[link] : tolls.first_price[link + 1]]
        for side in range(2):
            event = tolls.links.target[link] if side else tolls.links.source[link]
            first, sign = tolls.first[link] - (0 if side else tolls.links.lag[link]), -1.0 if side else 1.0
            low, high, paid = windows.first[event >> 1], windows.last[event >> 1], 0.0
            for tick in range(first + 1, high + 1):
                if tick - first <= len(own):
                    paid += own[np.uint64(tick - first - 1)]
                if tick >= low:
                    cost[np.uint64(windows.entry[event] + tick)] += sign * paid


@inner
def _try_rows(ways: Ways, windows: Windows, extra: Floats, paid: Floats, own: Placement, event: int) -> None:
    """Fill the entries of `best` for a node's own event."""
    node, spare = event >> 1, own.spare
    low, high = windows.first[node], windows.last[node]
    for tick in range(low, high + 1):
        own.best[np.uint64(windows.entry[event] + tick)] = BARRED
    for row in range(ways.first_row[node], ways.end_row[node]):
        duration, price = ways.duration[row], extra[row]
        count = high - duration - low + 1 if price < BARRED else 0
        starts = own.cost[windows.entry[2 * node] + low :]
        ends = own.cost[windows.entry[2 * node + 1] + low + duration :]
        for tick in range(count):
            spare[tick] = price + starts[tick] + ends[tick]
        for demand in range(ways.first_demand[row], ways.first_demand[row + 1]):
            resource, units = ways.resource[demand], ways.units[demand]
            starts, ends = paid[resource, low:], paid[resource, low + duration :]
            for tick in range(count):
                spare[tick] += units * (ends[tick] - starts[tick])
        best = own.best[windows.entry[event] + low + (event & 1) * duration :]
        for tick in range(count):
            best[tick] = spare[tick] if spare[tick] < best[tick] else best[tick]


@inner
def _pass_up(forest: LinkForest, windows: Windows, own: Placement, node: int) -> None:
    """Add to each date of the parent the least that the node costs at any date which the link then allows."""
    parent, way = forest.parent_event[node], 1 if forest.leads[node] else -1
    low, high, entry = windows.first[node], windows.last[node], windows.entry[forest.event[node]]
    first, last, lag = windows.first[parent >> 1], windows.last[parent >> 1], way * forest.lag[node]
    begin, end = (min(low + lag, first), last) if way > 0 else (max(high + lag, last), first)
    least, above = BARRED, windows.entry[parent]
    for tick in range(begin, end + way, way):
        if low <= tick - lag <= high:
            value = own.best[np.uint64(entry + tick - lag)]
            least = value if value < least else least
        if first <= tick <= last:
            own.cost[np.uint64(above + tick)] += least


@inner
def _settle(
    forest: LinkForest, ways: Ways, windows: Windows, extra: Floats, paid: Floats, own: Placement, node: int
) -> float:
    """Give a node its best date and row, now that its parent has its own. Returns what it and all below it cost."""
    event, parent = forest.event[node], forest.parent_event[node]
    low, high = windows.first[node], windows.last[node]
    if parent != ROOT and forest.leads[node]:
        high = min(high, own.at[parent] - forest.lag[node])
    elif parent != ROOT:
        low = max(low, own.at[parent] + forest.lag[node])
    date, least = windows.first[node], np.inf
    for tick in range(low, high + 1):
        if own.best[np.uint64(windows.entry[event] + tick)] < least:
            date, least = tick, own.best[np.uint64(windows.entry[event] + tick)]
    cheapest = np.inf
    for row in range(ways.first_row[node], ways.end_row[node]):
        start = date - (event & 1) * ways.duration[row]
        end = start + ways.duration[row]
        if windows.first[node] <= start and end <= windows.last[node]:
            value = extra[row] + own.cost[windows.entry[2 * node] + start]
            value += own.cost[windows.entry[2 * node + 1] + end]
            for demand in range(ways.first_demand[row], ways.first_demand[row + 1]):
                value += ways.units[demand] * (
                    paid[ways.resource[demand], end] - paid[ways.resource[demand], start]
                )
            if value < cheapest:
                cheapest, own.row[node], own.at[2 * node], own.at[2 * node + 1] = value, row, start, end
    return least


@routine
def place_cheapest(
    forest: LinkForest,
    ways: Ways,
    windows: Windows,
    tolls: Tolls,
    toll_prices: Floats,
    extra: Floats,
    paid: Floats,
    own: Placement,
) -> float:
    """Give the least cost of any rows and dates that keep the forest's links, and put them into `own`.

    `extra` is each row's price, `paid[r, t]` that of a unit of resource r for all ticks before t, and `own.cost` must
    hold the events' own costs.
    """
    _levy(windows, tolls, toll_prices, own.cost)
    for place in range(len(forest.order) - 1, -1, -1):
        node = forest.order[place]
        _try_rows(ways, windows, extra, paid, own, forest.event[node])
        if forest.parent_event[node] != ROOT:
            _pass_up(forest, windows, own, node)
    total = 0.0
    for node in forest.order:
        least = _settle(forest, ways, windows, extra, paid, own, node)
        if forest.parent_event[node] == ROOT:
            total += least
    return total
