"""Finds the dates that a node can take, by applying the scheduler's own rules to the dates that its links give."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Ints
from tctp_bridge.optimizers.time_indexed.factor_graph import FINISH, START, Ranks
from tctp_bridge.scheduling.jit import routine
from tctp_bridge.scheduling.network import ROLL_UP, Network, Times
from tctp_bridge.scheduling.passes import as_received, date_after, link_date
from tctp_bridge.scheduling.worktime import FAR


class NodeDates(NamedTuple):
    """A node's labels, mode after mode.

    A plan's early dates belong to the last label of their mode that is no later than they are at either end.
    """

    variable: int
    sizes: list[int]
    duration: Ints  # by label
    calendar: Ints
    soonest: Ints  # [label, START or FINISH]
    latest: Ints  # the same; equal to `soonest` where the labels are all the dates that there are
    is_exact: bool


@routine
def link_dates(
    network: Network, times: Times, link: int, placements: Ints, durations: Ints, dates: Ints
) -> None:
    """Fill `dates` with the link's date for each placement of its predecessor."""
    node = network.links.predecessor[link]
    times.in_force[link] = True
    for at in range(len(dates)):
        times.start[node], times.finish[node] = placements[at, START], placements[at, FINISH]
        times.duration[node] = durations[at]
        dates[at] = link_date(network, times, link)


@routine
def place_by_links(
    network: Network, times: Times, node: int, links: Ints, dates: Ints, placements: Ints
) -> tuple[int, int]:
    """Fill `placements` with where each link alone, at its date, would put the node.

    The node has the mode that `times` holds. Link -1 stands for no link at all. Returns the latest start and finish.
    """
    last_start = last_finish = -2 * FAR
    for at in range(len(dates)):
        link, start_from, finish_from = links[at], -FAR, -FAR
        if link >= 0 and network.links.drives[link]:
            instant = as_received(network, times, link, dates[at])
            if network.links.to_finish[link]:
                finish_from = instant
            else:
                start_from = instant
        if network.nodes.kind[node] == ROLL_UP:
            times.finish[node] = start_from
        else:
            date_after(network, times, node, start_from, finish_from, network.nodes.delay[node])
        placements[at, START], placements[at, FINISH] = times.start[node], times.finish[node]
        last_start, last_finish = max(last_start, times.start[node]), max(last_finish, times.finish[node])
    return last_start, last_finish


@routine
def hold_at_floor(placements: Ints, first_variant: Ints, soonest_row: Ints) -> None:
    """Raise all placements to the soonest that the links allow together. The first is that without any link.

    Each link that is always in force has a range of variants, and each variant the row of its soonest placement.
    """
    for end in range(2):
        floor = placements[0, end]
        for link in range(len(first_variant) - 1):
            soonest = 2 * FAR
            for variant in range(first_variant[link], first_variant[link + 1]):
                soonest = min(soonest, placements[soonest_row[variant], end])
            floor = max(floor, soonest)
        for at in range(len(placements)):
            placements[at, end] = max(placements[at, end], floor)


def chain_of(placements: Ints, most: int) -> tuple[Ints, bool]:
    """Choose at most so many placements, which rise at both ends and begin with the earliest.

    Also returns whether all placements were kept unchanged.
    """
    # Complex numbers sort as pairs do, and a stable sort only has to merge the links' runs. Instants fit a float.
    pairs = np.sort(placements.astype(np.float64).view(np.complex128).ravel(), kind="stable")
    ordered = pairs.view(np.float64).astype(np.int64).reshape(-1, 2)
    count, is_whole = _make_rising(ordered)
    chain = ordered[:count]
    if len(chain) <= most:
        return chain, is_whole
    # The first in each stretch of time, so that a label stands for little more than its own dates.
    time = chain[:, FINISH] - chain[0, FINISH] + chain[:, START] - chain[0, START]
    stretch = time * (most - 1) // time[-1]
    return chain[np.append(True, stretch[1:] != stretch[:-1])], False


@routine
def _make_rising(ordered: Ints) -> tuple[int, bool]:
    """Lower each finish to the least of the later ones, and move the distinct placements to the front.

    Returns their number, and whether no finish was lowered.
    """
    count, is_whole = 1, True
    for at in range(len(ordered) - 2, -1, -1):
        if ordered[at, FINISH] > ordered[at + 1, FINISH]:
            ordered[at, FINISH], is_whole = ordered[at + 1, FINISH], False
    for at in range(1, len(ordered)):
        if (
            ordered[at, START] != ordered[count - 1, START]
            or ordered[at, FINISH] != ordered[count - 1, FINISH]
        ):
            ordered[count, START], ordered[count, FINISH] = ordered[at, START], ordered[at, FINISH]
            count += 1
    return count, is_whole


@routine
def fill_labels(chain: Ints, placements: Ints, labels: Ints) -> None:
    """Give each placement the last label that is no later at either end, or else the first label."""
    label = 0  # placements mostly rise, so the last answer is a good place to look
    for at in range(len(placements)):
        start, finish = placements[at, START], placements[at, FINISH]
        while (
            label + 1 < len(chain) and chain[label + 1, START] <= start and chain[label + 1, FINISH] <= finish
        ):
            label += 1
        while label > 0 and (chain[label, START] > start or chain[label, FINISH] > finish):
            label -= 1
        labels[at] = label


@routine
def fill_tolerated(needs: Ints, ranks: Ranks) -> None:
    """Give each label the last of a link's dates that it allows, or -1. `needs` has the first label of each date."""
    date = len(needs) - 1
    for label in range(len(ranks) - 1, -1, -1):
        while date >= 0 and needs[date] > label:
            date -= 1
        ranks[label] = date
