"""The soonest and the latest date that any plan can give each node, before moves to as late as possible."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.network import ROLL_UP, Ints, Network, Times, new_times
from tctp_bridge.scheduling.passes import date_node, link_date
from tctp_bridge.scheduling.worktime import FAR, work_at


class Modes(NamedTuple):
    """Node n's modes are `first[n]` up to `first[n + 1]`. A node with no choice has the one it came with."""

    first: Ints
    duration: Ints
    calendar: Ints
    cost: Ints
    choice: Ints  # by node; -1 for none


class Extreme(NamedTuple):
    """One end of every range. Each date may come from another plan."""

    times: Times
    lag: Ints  # by link
    link_date: Ints


def modes_by_node(network: Network) -> Modes:
    nodes, options = network.nodes, network.options
    choice, counts = np.full(len(nodes.kind), -1), np.ones(len(nodes.kind), dtype=np.int64)
    choice[options.node], counts[options.node] = np.arange(len(options.node)), np.diff(options.first)
    first = np.concatenate(([0], np.cumsum(counts)))
    duration, calendar = np.repeat(nodes.duration, counts), np.repeat(nodes.calendar, counts)
    cost = np.zeros_like(duration)
    places = np.arange(len(options.cost)) + np.repeat(
        first[options.node] - options.first[:-1], counts[options.node]
    )
    duration[places], calendar[places], cost[places] = options.duration, options.calendar, options.cost
    return Modes(first, duration, calendar, cost, choice)


def date_ranges(network: Network, modes: Modes) -> tuple[Extreme, Extreme]:
    links = network.links
    soonest, latest = (Extreme(new_times(network), links.lag.copy(), 0 * links.lag) for _ in range(2))
    no_shares = np.zeros_like(links.share)
    networks = [
        network._replace(links=links._replace(lag=end.lag, share=no_shares)) for end in (soonest, latest)
    ]
    _date_extremes(networks[0], networks[1], modes, links.share, soonest, latest)
    return soonest, latest


@routine
def _date_extremes(
    low: Network, high: Network, modes: Modes, shares: np.ndarray, soonest: Extreme, latest: Extreme
) -> None:
    """A node's dates never fall when its predecessors' dates or lags rise, so extremes come from extremes."""
    nodes, links = low.nodes, low.links
    for node in range(len(nodes.kind)):
        for link in range(links.first_in[node], links.first_in[node + 1]):
            if shares[link]:
                before = links.predecessor[link]
                one = round(shares[link] * (soonest.times.duration[before] + nodes.percent_offset[before]))
                other = round(shares[link] * (latest.times.duration[before] + nodes.percent_offset[before]))
                soonest.lag[link], latest.lag[link] = min(one, other), max(one, other)
        _date_extreme(low, modes, soonest, node, -1)
        _date_extreme(high, modes, latest, node, 1)
        if nodes.kind[node] == ROLL_UP:
            calendar, early, late = nodes.calendar[node], soonest.times, latest.times
            least = work_at(low.time, calendar, early.finish[node]) - work_at(
                low.time, calendar, late.start[node]
            )
            most = work_at(low.time, calendar, late.finish[node]) - work_at(
                low.time, calendar, early.start[node]
            )
            early.duration[node], late.duration[node] = least, most


@routine
def _date_extreme(network: Network, modes: Modes, extreme: Extreme, node: int, sign: int) -> None:
    times = extreme.times
    start = finish = duration = -FAR
    for mode in range(modes.first[node], modes.first[node + 1]):
        times.duration[node], times.calendar[node] = modes.duration[mode], modes.calendar[mode]
        date_node(network, times, node, -FAR, network.nodes.delay[node])
        start, finish = max(start, sign * times.start[node]), max(finish, sign * times.finish[node])
        duration = max(duration, sign * modes.duration[mode])
    times.start[node], times.finish[node], times.duration[node] = sign * start, sign * finish, sign * duration
    for link in range(network.links.first_in[node], network.links.first_in[node + 1]):
        extreme.link_date[link] = link_date(network, times, link)
