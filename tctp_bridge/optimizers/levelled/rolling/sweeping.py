"""One pass of the rolling window.

The list comes from a pass in the other direction, which shows how late each node may end for the same length. The
window is judged by a soft maximum of how far its nodes end after those dates. If all of them end some ticks before, the
rest of the list can follow that much sooner. At each place a few changes are tried, and then the first node is fixed.
"""

import math
from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.common.rng import Rng, random_below, random_share
from tctp_bridge.optimizers.levelled.genetic.decoding import Pass, first_fit, take_units
from tctp_bridge.optimizers.levelled.genetic.ticks import Jobs, Side, Words
from tctp_bridge.optimizers.levelled.routes.reordering import waits_for
from tctp_bridge.optimizers.levelled.routes.sketch import Indices
from tctp_bridge.scheduling.jit import inner, routine, subroutine

WIDTH = 32  # nodes in the window
SPREAD = 256  # ticks on each side of the latest node that `Stakes.weight` tells apart

_REACH = 20  # places that a node may move
_MODE_CHANCE = 0.45  # that a trial changes a mode
_FETCH_CHANCES = 0.7, 0.3  # that it brings a later node to the front, without and with a new mode
_DEFER_CHANCE = 0.45  # less that of fetching: that the first node goes back as it changes its mode


class Menu(NamedTuple):
    """The jobs that each node can be: node n's are `first[n]` up to `end[n]`, where they are open."""

    first: Ints
    end: Ints
    is_open: Flags  # by job
    spend: Floats  # [job, resource with a total]


class Stakes(NamedTuple):
    """What a pass lowers, all in ticks."""

    price: Floats  # by job
    overspend_price: Floats  # for each unit over each total
    softness: float  # of the maximum
    weight: Floats  # exp(ticks / softness), for the ticks from -SPREAD on
    temperature: float
    trials: int  # at each place


class Roller(NamedTuple):
    """A plan's jobs, and the scratch space of a pass."""

    job: Ints  # by node
    overspend: Floats  # by total; below zero where there is room
    due: Ints  # by node
    fixed: Words  # what the nodes before the window leave free
    free: Words
    floor: Ints  # by job: it fits no sooner among the fixed nodes
    at: Ints  # a trial's dates
    window: Indices  # a trial's order
    rng: Rng


@inner
def _ready(jobs: Jobs, side: Side, at: Ints, node: int, job: int) -> int:
    start = side.release[node]
    for link in range(side.first_link[node], side.first_link[node + 1]):
        shorter = side.to_end[link] * (jobs.duration[node] - jobs.duration[job])
        start = max(start, at[side.source[link]] + side.lag[link] + shorter)
    return start


@subroutine
def _raise_floors(jobs: Jobs, side: Side, menu: Menu, nodes: Indices, roller: Roller) -> int:
    """Find where each job of the window could start if it had only the fixed nodes to mind. Returns the least."""
    least = roller.fixed.shape[1]
    for node in nodes:
        start = end = roller.fixed.shape[1]
        for job in range(menu.first[node], menu.end[node]):
            if menu.is_open[job]:
                ready = max(_ready(jobs, side, roller.at, node, job), roller.floor[job])
                roller.floor[job] = ready = first_fit(jobs, roller.fixed, job, ready)
                start, end = min(start, ready), min(end, ready + jobs.duration[job])
        roller.at[2 * node], roller.at[2 * node + 1], least = start, end, min(least, start)
    return least


@subroutine
def _reorder(side: Side, own: Pass, roller: Roller, size: int, changes_mode: bool) -> int:
    """Perhaps move a node to or from the window's front. Returns the node, or -1 if that is no change worth a trial."""
    window, rng = roller.window, roller.rng
    draw, node, place = random_share(rng), int(np.int64(window[0])), 0
    if draw < _FETCH_CHANCES[1 if changes_mode else 0] and size > 1:
        place = 1 + random_below(rng, min(_REACH, size - 1))
        node = int(np.int64(window[place]))
        if not changes_mode and roller.floor[roller.job[node]] == own.at[2 * node]:
            return -1
        for link in range(side.first_link[node], side.first_link[node + 1]):
            if not own.is_marked[side.source[link] >> 1]:
                return -1
        for later in range(place, 0, -1):
            window[later] = window[later - 1]
        window[0] = node
    elif draw < _DEFER_CHANCE or not changes_mode:
        last = min(1 + random_below(rng, _REACH), size - 1)
        while place < last and not waits_for(side.first_link, side.source, window[place + 1], node):
            window[place] = window[place + 1]
            place += 1
        window[place] = node
    return node if place or changes_mode else -1


@inner
def _dearer_by(menu: Menu, stakes: Stakes, roller: Roller, old: int, new: int) -> float:
    more = stakes.price[new] - stakes.price[old]
    for total in range(len(roller.overspend)):
        over = roller.overspend[total]
        after = over + menu.spend[new, total] - menu.spend[old, total]
        more += stakes.overspend_price[total] * (max(after, 0.0) - max(over, 0.0))
    return more


@inner
def _lateness(side: Side, roller: Roller, node: int, rest: int, length: int) -> int:
    """Give the ticks by which a node ends too late. Until the `rest` of the list begins, it is in nobody's way."""
    return roller.at[2 * node + 1] - min(max(roller.due[node], rest), length - side.tail[node])


@inner
def _weight(stakes: Stakes, ticks: int) -> float:
    return stakes.weight[np.uint64(min(max(ticks + SPREAD, 0), 2 * SPREAD))]


@routine
def roll(jobs: Jobs, side: Side, menu: Menu, stakes: Stakes, own: Pass, roller: Roller, length: int) -> int:
    """Date and improve the list, and return its new length.

    `own` must have the dates of the last pass, whose `length` this was, and its list turned round.
    """
    order, at, window, rng, count = own.order, roller.at, roller.window, roller.rng, len(own.order)
    fixed, free, high, longest = roller.fixed, roller.free, 0, 0
    for node in range(count):
        roller.due[node], own.is_marked[node] = length - own.at[2 * node], False
    for job in range(len(roller.floor)):
        roller.floor[job] = 0
    for first in range(count):
        size = min(WIDTH if stakes.trials else 1, count - first)
        rest = length - own.key[order[first + size]] if first + size < count else length
        low = _raise_floors(jobs, side, menu, order[first : first + size], roller)
        present, behind, latest = 0.0, 0.0, 0
        for trial in range(stakes.trials + 1):
            for place in range(size):
                window[place] = order[first + place]
            changes_mode = random_share(rng) < _MODE_CHANCE
            changed = _reorder(side, own, roller, size, changes_mode) if trial else np.int64(window[0])
            if changed < 0:
                continue
            old = new = roller.job[changed]
            if trial and changes_mode:
                choices = menu.end[changed] - menu.first[changed]
                new = (
                    menu.first[changed]
                    + (old - menu.first[changed] + 1 + random_below(rng, choices - 1)) % choices
                )
                if new == old or not menu.is_open[new]:
                    continue
            leeway = -stakes.temperature * math.log(random_share(rng)) - _dearer_by(
                menu, stakes, roller, old, new
            )
            if leeway < -2 - abs(jobs.duration[new] - jobs.duration[old]):
                continue
            limit = present * math.exp(min(leeway / stakes.softness, 50.0)) if trial else np.inf
            for word in range(len(free)):
                for tick in range(low, high):
                    free[word, np.uint64(tick)] = fixed[word, np.uint64(tick)]
            roller.job[changed], total = new, behind
            for place in range(size):
                node = window[place]
                job = roller.job[node]
                start = first_fit(jobs, free, job, max(_ready(jobs, side, at, node, job), roller.floor[job]))
                take_units(jobs, free, job, start)
                at[2 * node], at[2 * node + 1] = start, start + jobs.duration[job]
                high = max(high, at[2 * node + 1])
                total += _weight(stakes, _lateness(side, roller, node, rest, length) - latest)
                if total > limit:
                    break
            if total > limit:
                roller.job[changed] = old
                continue
            if not trial:  # the weights count from the latest node, and those lately fixed weigh too
                recent, latest, total = max(first - WIDTH, 0) if stakes.trials else first, -length, 0.0
                for place in range(recent, first + size):
                    latest = max(latest, _lateness(side, roller, order[place], rest, length))
                for place in range(recent, first + size):
                    behind = total if place == first else behind
                    total += _weight(stakes, _lateness(side, roller, order[place], rest, length) - latest)
            present = total
            for resource in range(len(roller.overspend)):
                roller.overspend[resource] += menu.spend[new, resource] - menu.spend[old, resource]
            for place in range(size):
                node = order[first + place] = window[place]
                own.at[2 * node], own.at[2 * node + 1] = at[2 * node], at[2 * node + 1]
        node = order[first]
        at[2 * node], at[2 * node + 1], own.is_marked[node] = own.at[2 * node], own.at[2 * node + 1], True
        take_units(jobs, fixed, roller.job[node], at[2 * node])
        longest = max(longest, at[2 * node + 1] + side.tail[node])
    for node in range(count):
        own.key[node] = own.at[2 * node + 1]
    for word in range(len(free)):
        for tick in range(high):
            free[word, np.uint64(tick)] = fixed[word, np.uint64(tick)] = side.supply[word, np.uint64(tick)]
    return longest
