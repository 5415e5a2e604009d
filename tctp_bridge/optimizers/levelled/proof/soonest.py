"""Bounds the finish of any plan, by the critical path and by each resource's work over its capacity.

It takes a few passes over the network, and so serves schedules of any size.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.levelled.proof.union_clock import union_clock
from tctp_bridge.scheduling.clock import WorkClock
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.mode_rows import mode_rows, row_ranges
from tctp_bridge.scheduling.network import (
    EARLY,
    PROJECT_CALENDAR,
    ROLL_UP,
    WORK,
    Network,
    Times,
    calendars_in_use,
    new_times,
)
from tctp_bridge.scheduling.passes import as_received, date_after, date_node, link_date
from tctp_bridge.scheduling.worktime import FAR, finish_at, work_at

_ROUNDING = 1e-9  # the share of a resource's work that is left out, for the error of adding floats


class Leeway(NamedTuple):
    """The ways in which plans can differ. Node n's rows are `first[n]` up to `end[n]`."""

    first: Ints
    end: Ints
    duration: Ints  # by row
    calendar: Ints
    shortest: Ints  # by node
    longest: Ints
    is_sure: Flags  # by link: every plan has it or another variant of it
    is_last: Flags  # by link: no variant of it follows


def soonest_finish(leveller: Leveller) -> int:
    """Give an instant before which no plan ends, whatever its modes, links, hires and holds."""
    network, (leeway, times) = leveller.network, soonest_dates(leveller)
    if network.target >= 0:
        soonest = int(times.finish[network.target])
    else:
        soonest = int(times.finish[network.nodes.counts].max(initial=network.start))
    if not len(leveller.loads.resource):
        return soonest
    return max(soonest, _after_all_work(leveller, leeway, times.start))


def soonest_dates(leveller: Leveller) -> tuple[Leeway, Times]:
    """Give the ways in which plans can differ, and the dates before which no plan starts or finishes each node."""
    network, leeway = leveller.network, _leeway(leveller)
    times = new_times(network)
    times.in_force[:] = True
    _date_soonest(network, leeway, times)
    return leeway, times


def plain_nodes(network: Network) -> Flags:
    """Flag the nodes that take at least their duration from start to finish, on their own calendar."""
    nodes = network.nodes
    return (nodes.fixed_finish == FAR) & (nodes.kind != ROLL_UP) & (np.diff(network.workloads.first) == 0)


def pushed_nodes(network: Network) -> Flags:
    """Flag the plain nodes that keep every link which drives them, because no cap beats it."""
    nodes = network.nodes
    has_no_cap = (nodes.latest_start == FAR) & (nodes.latest_finish == FAR)
    return plain_nodes(network) & (nodes.kind == WORK) & has_no_cap


def measured_nodes(network: Network) -> Flags:
    """Flag the nodes that finish no later than the measured finish."""
    nodes = network.nodes
    return nodes.counts if network.target < 0 else np.arange(len(nodes.kind)) == network.target


def _leeway(leveller: Leveller) -> Leeway:
    network, problem, measures = leveller.network, leveller.problem, leveller.scheduler.measures
    links, rows, (first, end) = network.links, mode_rows(network), row_ranges(network)
    is_offered = (first[rows.node] <= np.arange(len(rows.node))) & (
        np.arange(len(rows.node)) < end[rows.node]
    )
    shortest, longest = np.full(len(first), FAR), np.zeros(len(first), dtype=np.int64)
    np.minimum.at(shortest, rows.node[is_offered], rows.duration[is_offered])
    np.maximum.at(longest, rows.node[is_offered], rows.duration[is_offered])
    is_unsure = ~links.drives | ((links.share != 0) & (network.nodes.kind[links.predecessor] == ROLL_UP))
    original = -1 - np.arange(len(links.lag))
    if measures:
        droppable = [
            number
            for number, choice in enumerate(problem.link_choices, len(problem.choices))
            if any(each.link is None for each in choice.options)
        ]
        is_unsure[measures.variants.link] |= np.isin(measures.variants.choice, droppable)
        original[measures.variants.link] = measures.variants.original
    is_sure, is_last = ~np.isin(original, original[is_unsure]), np.diff(original, append=FAR) != 0
    return Leeway(first, end, rows.duration, rows.calendar, shortest, longest, is_sure, is_last)


@routine
def _date_soonest(network: Network, leeway: Leeway, times: Times) -> None:
    """Give each node the least start and the least finish of any of its modes, after those of its predecessors.

    No plan has sooner dates, since neither a hold nor a later link date ever brings a node forward.
    """
    nodes, links, table = network.nodes, network.links, network.time
    for node in range(len(leeway.first)):
        if nodes.kind[node] == ROLL_UP:
            date_node(network, times, node, -FAR, 0)
            continue
        start = finish = FAR
        for row in range(leeway.first[node], leeway.end[node]):
            times.duration[node], times.calendar[node] = leeway.duration[row], leeway.calendar[row]
            start_from, finish_from, least = -FAR, -FAR, FAR
            for link in range(links.first_in[node], links.first_in[node + 1]):
                if not leeway.is_sure[link]:
                    continue
                before = links.predecessor[link]
                times.duration[before] = (leeway.longest if links.share[link] < 0 else leeway.shortest)[
                    before
                ]
                least = min(least, as_received(network, times, link, link_date(network, times, link)))
                if leeway.is_last[link]:
                    if links.to_finish[link]:
                        finish_from = max(finish_from, least)
                    else:
                        start_from = max(start_from, least)
                    least = FAR
            delay = nodes.delay[node] if nodes.late[node] == EARLY else 0
            date_after(network, times, node, start_from, finish_from, delay)
            start, finish = min(start, times.start[node]), min(finish, times.finish[node])
            if times.duration[node] and min(nodes.latest_start[node], nodes.latest_finish[node]) != FAR:
                # Under a cap, a link that is too late to be kept no longer moves the finish past the evening.
                calendar = times.calendar[node]
                finish = min(finish, finish_at(table, calendar, work_at(table, calendar, finish)))
        times.start[node], times.finish[node] = start, finish


def _after_all_work(leveller: Leveller, leeway: Leeway, starts: Ints) -> int:
    """Give the latest finish that any one resource enforces.

    Of any set of its users, none starts before the first can, their work takes time even with every hire, and the last
    to finish still has its successors to come. The sets tried are those with the latest starts or the longest tails.
    """
    network, loads = leveller.network, leveller.loads
    node_of_row, is_plain = mode_rows(network).node, plain_nodes(network)
    calendars = {PROJECT_CALENDAR, *calendars_in_use(network, is_plain & (leeway.longest > 0)).tolist()}
    worked = {PROJECT_CALENDAR, *leeway.calendar[leeway.duration > 0].tolist()} & calendars
    widest = union_clock(network.time, worked)
    tails = _tails(network, leeway, worked, widest.same_as)
    row_of_demand, soonest = np.repeat(np.arange(len(node_of_row)), np.diff(loads.first)), -FAR
    clocks: dict[frozenset[int], WorkClock] = {}
    for resource in np.unique(loads.resource).tolist():
        own = loads.resource == resource
        rows, unit = row_of_demand[own], int(np.gcd.reduce(loads.units[own])) or 1
        work = np.zeros(len(node_of_row))
        work[rows] = loads.units[own] // unit * leeway.duration[rows].astype(np.float64)
        users = np.unique(node_of_row[rows])
        users = users[is_plain[users] & (tails[users] > -FAR)]
        least = np.array([work[leeway.first[each] : leeway.end[each]].min() for each in users])
        users, least = users[least > 0], least[least > 0]
        if not len(users):
            continue
        if (key := frozenset(leeway.calendar[rows].tolist())) not in clocks:
            clocks[key] = union_clock(network.time, key).clock
        for order in np.argsort(-starts[users]), np.argsort(-tails[users]):
            first, tail = (np.minimum.accumulate(each[users[order]]) for each in (starts, tails))
            done = _done_by(leveller, resource, unit, clocks[key], first, np.cumsum(least[order]))
            soonest = max(soonest, int(widest.clock.finish_at(widest.clock.work_at(done) + tail).max()))
    return min(soonest, network.time.ends)


def _done_by(
    leveller: Leveller, resource: int, unit: int, clock: WorkClock, starts: Ints, work: np.ndarray
) -> Ints:
    """Give the first instant by which a resource with every hire can do each amount of work from each start."""
    steps, table = leveller.loads.steps, leveller.network.time
    own = slice(*steps.first[resource : resource + 2])
    sizes = (np.maximum.reduceat(steps.units, steps.first_units)[own] // unit).astype(np.float64)
    edges = clock.work_at(
        np.clip(np.append(steps.begins[own], FAR), min(table.begins, starts.min()), table.ends)
    )
    supplied = np.append(0, np.cumsum(sizes * np.diff(edges)))
    needed = (np.interp(clock.work_at(starts), edges, supplied) + work) * (1 - _ROUNDING)
    step = np.clip(supplied.searchsorted(needed) - 1, 0, len(sizes) - 1)
    minutes = np.ceil((needed - supplied[step]) / np.maximum(sizes[step], 1))
    return clock.finish_at(np.minimum(edges[step] + minutes, edges[-1]).astype(np.int64))


def _tails(network: Network, leeway: Leeway, calendars: set[int], widest: int | None) -> Ints:
    """Give, for each node, the least minutes from its finish to the measured finish, or -FAR if it need not lead there.

    They count on a clock with the hours of all `calendars`, on which no work or lag of those takes fewer minutes.
    A lead can take more, unless it is on the `widest` calendar, and so ends the path.
    """
    links, measured, is_pushed = network.links, measured_nodes(network), pushed_nodes(network)
    lags = np.where(np.isin(links.calendar, list(calendars)), links.lag, np.minimum(links.lag, 0))
    # With a lag, P6 can end work on the evening before its link's date, so only links to a start count.
    counts = leeway.is_sure & is_pushed[links.successor] & ~(links.from_start | links.to_finish)
    counts &= (links.share == 0) & ((lags >= 0) | (links.calendar == widest))
    steps = np.where(counts, lags + leeway.shortest[links.successor], -FAR)
    is_first = np.append(True, leeway.is_last[:-1])[: len(steps)]
    steps = np.minimum.reduceat(steps, np.flatnonzero(is_first))
    tails = np.where(measured, 0, -FAR).tolist()
    paths = np.stack((links.predecessor[is_first], links.successor[is_first], steps), axis=1)
    for before, after, step in paths[::-1].tolist():
        if min(step, tails[after]) > -FAR:
            tails[before] = max(tails[before], step + tails[after])
    return np.array(tails, dtype=np.int64)
