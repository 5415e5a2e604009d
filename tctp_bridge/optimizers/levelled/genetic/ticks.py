"""A levelled problem with fixed modes in whole ticks, as a forward and a backward pass see it.

It is exact where all durations and lags are a few ticks of one calendar, and an estimate otherwise.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Flags, Floats, Ints
from tctp_bridge.optimizers.levelled.routes.sketch import Direction, Indices, Sketcher
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.levelling.loads import Loads
from tctp_bridge.scheduling.levelling.sgs import SgsState
from tctp_bridge.scheduling.network import PROJECT_CALENDAR, linear_calendar

Words: TypeAlias = NDArray[np.uint64]

# A word holds what is free of four resources, each below a guard bit. A demand that is too large clears that bit.
GUARDS = np.uint64(0x8000_8000_8000_8000)
_FIELDS, _FIELD_BITS, _MOST_UNITS = 4, 16, 0x7FFF
_SMALL = 50  # nodes; on fewer, annealing and proofs find the best order at once


class Jobs(NamedTuple):
    """Each node's length and demands. Node n's demands are `first[n]` up to `first[n + 1]`."""

    duration: Ints
    first: Indices
    word: Indices  # by demand
    need: Words
    weight: Floats  # by node: its share of all work
    has_overlaps: bool  # some link lets its successor end before its predecessor


class Side(NamedTuple):
    """The problem in one direction. Node n begins at entry 2n of a pass's dates, and ends at the next."""

    first_link: Indices  # by node: the links that it waits for
    source: Indices  # by link: the entry that it reads
    lag: Ints  # from that entry to the node's beginning
    to_end: Flags  # by link: it really bears on the node's end, so the lag is less by the node's duration
    release: Ints  # by node
    tail: Ints  # by node: the least time from its end to the end of the pass
    supply: Words  # [word, tick]: what is free before anything is placed
    free: Words  # a copy, which a pass uses up and then restores


class Ticks(NamedTuple):
    jobs: Jobs
    sides: tuple[Side, Side]  # forward and backward
    ends: Ints  # by node, in the plan that gave the modes
    tick: int  # in working minutes
    origin: int  # the project calendar's reading at tick 0


def suits_ticks(leveller: Leveller) -> bool:
    """Tell whether a search in ticks pays: the schedule is not small, and they hold all that its finish rests on."""
    problem, network, loads = leveller.problem, leveller.network, leveller.loads
    if problem.has_measures or problem.max_changes is not None or len(loads.immovable) <= _SMALL:
        return False
    has_fixed_capacities = len(loads.resource) > 0 and len(loads.steps.begins) == len(loads.capacity)
    has_one_finish = network.target < 0 and not len(network.guards.kind)
    has_one_calendar = linear_calendar(network, ~loads.immovable) == PROJECT_CALENDAR
    return has_fixed_capacities and has_one_finish and has_one_calendar


def in_ticks(
    sketcher: Sketcher, loads: Loads, state: SgsState, other_rows: Ints | None = None, most_ticks: int = 16
) -> Ticks:
    """State the problem with the modes of a dated plan, and with at most so many ticks in a typical activity.

    Any `other_rows` become further jobs, after those of the nodes.
    """
    forward, backward, _ = sketcher.sketch(state.times, state.row)
    rows, count = state.row if other_rows is None else np.append(state.row, other_rows), len(state.row)
    minutes, origin = sketcher.work.duration[rows], int(forward.release.min())
    release, typical = forward.release - origin, minutes[minutes > 0].mean() if minutes.any() else 1
    tick = int(np.gcd.reduce(np.concatenate((minutes, forward.lag, release[minutes[:count] > 0]))))
    tick = max(tick, int(np.ceil(typical / most_ticks)))
    duration, release = -(-minutes // tick), -(-release // tick)
    capacity, needs, weight = _packed(loads, rows)
    lags = [_lags(each, duration, tick) for each in (forward, backward)]
    horizon = int(release.max() + duration.sum() + np.maximum(-(-forward.lag // tick), 0).sum()) + 1
    free = np.repeat(capacity[:, None], horizon, axis=1)
    beside_fixed = _without_fixed_work(free, needs, loads.reserved, release, duration)
    needs[loads.reserved] = needs[duration == 0] = 0
    node, word = np.nonzero(needs)
    jobs = Jobs(
        duration,
        np.searchsorted(node, np.arange(len(duration) + 1)).astype(np.uint32),
        word.astype(np.uint32),
        needs[node, word],
        weight * duration / max((weight * duration).sum(), 1e-9),
        bool(((forward.lag < 0) | forward.to_end | (forward.source % 2 == 0)).any()),
    )
    sides = (
        Side(
            forward.first_link,
            forward.source,
            lags[0],
            forward.to_end,
            release,
            0 * release,
            beside_fixed,
            beside_fixed.copy(),
        ),
        Side(
            backward.first_link,
            backward.source,
            lags[1],
            backward.to_end,
            0 * release,
            release,
            free,
            free.copy(),
        ),
    )
    starts = np.maximum(sketcher.clock.work_at(state.times.start) - origin, 0) // tick
    return Ticks(jobs, sides, np.minimum(starts + duration[:count], horizon - 1), tick, origin)


def _lags(direction: Direction, duration: Ints, tick: int) -> Ints:
    waiting = np.repeat(np.arange(len(direction.release)), np.diff(direction.first_link))
    return -(-direction.lag // tick) - direction.to_end * duration[waiting]


def _packed(loads: Loads, rows: Ints) -> tuple[Words, Words, Floats]:
    """Give the capacities and each node's needs in words, and the sum of each node's shares of the capacities."""
    units = np.zeros((len(loads.fits), len(loads.capacity)), dtype=np.int64)
    units[np.repeat(np.arange(len(units)), np.diff(loads.first)), loads.resource] = loads.units
    units = units[rows]
    unit = np.maximum(np.gcd.reduce(units), np.maximum(-(-loads.capacity // _MOST_UNITS), 1))
    capacity = loads.capacity // unit
    units = np.minimum(units // unit, capacity)

    def words_of(amounts: Ints) -> Words:
        padded = np.pad(amounts, ((0, 0), (0, -amounts.shape[1] % _FIELDS))).astype(np.uint64)
        shifts = np.arange(_FIELDS, dtype=np.uint64) * np.uint64(_FIELD_BITS)
        return (padded.reshape(len(amounts), -1, _FIELDS) << shifts).sum(axis=2)

    return (
        words_of(capacity[None])[0] | GUARDS,
        words_of(units),
        (units / np.maximum(capacity, 1)).sum(axis=1),
    )


def _without_fixed_work(free: Words, needs: Words, fixed: Ints, start: Ints, duration: Ints) -> Words:
    """Take the needs of work that cannot move from what is free, wherever they fit."""
    free = free.copy()
    for node in fixed:
        span = free[:, start[node] : start[node] + duration[node]]
        rest = span - needs[node][:, None]
        np.copyto(span, rest, where=rest & GUARDS == GUARDS)
    return free
