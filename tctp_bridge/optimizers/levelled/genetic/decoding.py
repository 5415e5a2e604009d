"""Dates a list of nodes by serial schedule generation, and lists the dates for a pass in the other direction."""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.levelled.genetic.ticks import GUARDS, Jobs, Side, Words
from tctp_bridge.optimizers.levelled.routes.sketch import Indices
from tctp_bridge.scheduling.jit import inner, routine


class Pass(NamedTuple):
    """One list and its dates, with the scratch space to work them out."""

    order: Indices
    at: Ints  # node n begins at entry 2n, and ends at the next
    key: Ints  # by node
    tally: Ints  # by tick
    spare: Indices
    is_marked: Flags  # by node


def new_pass(side: Side) -> Pass:
    nodes, ticks = len(side.release), side.free.shape[1]
    at, key, tally = (np.zeros(size, dtype=np.int64) for size in (2 * nodes, nodes, ticks + 1))
    order = np.arange(nodes, dtype=np.uint32)
    return Pass(order, at, key, tally, order.copy(), np.zeros(nodes, dtype=np.bool_))


@inner
def first_fit(jobs: Jobs, free: Words, node: int, start: int) -> int:
    first, end = np.int64(jobs.first[node]), np.int64(jobs.first[node + 1])
    duration, demand, satisfied = jobs.duration[node], first, 0
    while satisfied < end - first:
        word, need = jobs.word[demand], jobs.need[demand]
        # Looking from the end skips the most ticks, and those already seen need no second look.
        tick, unseen = start + duration - 1, start
        while tick >= unseen:
            if (free[word, np.uint64(tick)] - need) & GUARDS == GUARDS:
                tick -= 1
            else:
                unseen, start, satisfied = start + duration, tick + 1, 0
                tick = start + duration - 1
        satisfied += 1
        demand = demand + 1 if demand + 1 < end else first
    return start


@inner
def take_units(jobs: Jobs, free: Words, node: int, start: int) -> None:
    end = start + jobs.duration[node]
    for demand in range(jobs.first[node], jobs.first[node + 1]):
        word, need = jobs.word[demand], jobs.need[demand]
        for tick in range(start, end):
            free[word, np.uint64(tick)] -= need


@routine
def decode(jobs: Jobs, side: Side, own: Pass) -> int:
    """Begin each node of the list as soon as it fits, and return the length of the pass."""
    at, free, length = own.at, side.free, 0
    for node in own.order:
        start, duration = side.release[node], jobs.duration[node]
        for link in range(side.first_link[node], side.first_link[node + 1]):
            start = max(start, at[side.source[link]] + side.lag[link])
        if jobs.first[node] < jobs.first[node + 1]:
            start = first_fit(jobs, free, node, start)
            take_units(jobs, free, node, start)
        at[2 * node], at[2 * node + 1] = start, start + duration
        own.key[node] = start + duration
        length = max(length, start + duration + side.tail[node])
    for word in range(len(free)):
        for tick in range(length):
            free[word, np.uint64(tick)] = side.supply[word, np.uint64(tick)]
    return length


@routine
def turn_round(side: Side, own: Pass, follows_links: bool) -> None:
    """List the nodes by `key`, the greatest first. Ties are reversed too, so that successors come first.

    With `follows_links`, a key is first raised to those of the node's predecessors.
    """
    key, tally, order, last = own.key, own.tally, own.order, 0
    for place in range(len(order)):
        node = own.spare[place] = order[place]
        if follows_links:
            for link in range(side.first_link[node], side.first_link[node + 1]):
                key[node] = max(key[node], key[side.source[link] >> 1])
        last = max(last, key[node])
    for tick in range(last + 1):
        tally[tick] = 0
    for node in order:
        tally[np.uint64(key[node])] += 1
    for tick in range(last - 1, -1, -1):
        tally[tick] += tally[tick + 1]
    for node in own.spare:
        entry = np.uint64(key[node])
        tally[entry] -= 1
        order[np.uint64(tally[entry])] = node
