"""Finds the cheapest solution of an event graph for one deadline, by branch and bound on time differences."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.optimizers.event_graph.bounds.simplex import (
    Basis,
    Records,
    first_basis,
    reopen,
    restrict,
    solve,
)
from tctp_bridge.optimizers.event_graph.model.graph import GraphArrays, Solution
from tctp_bridge.optimizers.event_graph.model.records import record_type
from tctp_bridge.optimizers.front import NO_COST
from tctp_bridge.scheduling.jit import inlined, inner, routine

_STACK_BYTES = 24 << 20
_MAX_DEPTH = 400
_TRUSTED_AFTER = 2  # trials of a branch, after which its average gain is believed
_TRIALS_PER_NODE = 6
ROUNDING = 1e-11  # of the bound's size: far above what floating point can lose

ARC_NOTES = record_type(floats="loss lower_bound", integers="split option")
HISTORY = record_type(floats="gain count")
FRAME = record_type(floats="bound unit", integers="arc split side")


class SearchTree(NamedTuple):
    """One thread's working memory. The stack is a ring: when it is full, the oldest branch is left open."""

    notes: Records  # of ARC_NOTES, for the node at hand
    history: Records  # of HISTORY, by arc and side: what branching has gained per unit
    frames: Records  # of FRAME: the branches still to visit
    saved_arcs: Records
    saved_events: Records
    best: Solution


def workspace(graph: GraphArrays) -> tuple[Basis, SearchTree]:
    basis = first_basis(graph)
    count = len(graph.arcs)
    depth = max(4, min(_MAX_DEPTH, _STACK_BYTES // (basis.arcs.nbytes + basis.events.nbytes)))
    return basis, SearchTree(
        np.zeros(count, ARC_NOTES),
        np.zeros((count, 2), HISTORY),
        np.zeros(depth, FRAME),
        np.empty((depth, count), basis.arcs.dtype),
        np.empty((depth, graph.events), basis.events.dtype),
        np.zeros(count, np.int16),
    )


@routine
def branch_and_bound(
    graph: GraphArrays,
    basis: Basis,
    tree: SearchTree,
    deadline: int,
    cost: int,
    limit: int,
    halt: NDArray[np.bool_],
) -> tuple[int, int, int]:
    """Look for a solution that costs less than `cost`, in about `limit` solves.

    Returns the least cost now known, a lower bound on the cost of every solution, and the solves spent. A new solution
    is left in `tree.best`. If the basis has a surplus, the costs include its price, and the bound may be one too high.
    """
    reopen(graph, basis, deadline)
    frames, size = tree.frames, len(tree.frames)
    oldest = depth = spent = 0
    left_open, parent_bound = np.inf, 0.0
    position, side, unit = -1, 0, 1.0
    while True:
        spent += 1
        rise = solve(basis, np.inf if position < 0 else 2 * (cost - parent_bound))
        bound, rounded = (np.inf, NO_COST) if rise == np.inf else _appraise(graph, basis, tree.notes)
        if rounded < cost:
            cost = rounded
            _keep(graph, basis, tree)
        if position >= 0:
            _learn(tree.history[position, side], (min(bound, cost) - parent_bound) / unit)
        position = -1
        if bound <= cost - 1 and (spent >= limit or halt[0]):
            left_open = min(left_open, bound)
            break
        if bound <= cost - 1:
            _trim(graph, basis, tree.notes, cost - 1 - bound)
            if depth - oldest == size:
                left_open = min(left_open, frames[oldest % size].bound)
                oldest += 1
            _save(basis, tree, depth % size)
            position, side, trials = _choose(graph, basis, tree, depth % size, cost - bound)
            spent += trials
        if position >= 0:
            frame, split = frames[depth % size], tree.notes[position].split
            frame.bound, frame.arc, frame.split, frame.side = bound, position, split, 1 - side
            frame.unit = _unit(graph, basis, tree.notes, position, 1 - side)
            parent_bound, unit = bound, _unit(graph, basis, tree.notes, position, side)
            depth += 1
        else:
            while depth > oldest and frames[(depth - 1) % size].bound > cost - 1:
                depth -= 1
            if depth == oldest:
                break
            depth -= 1
            frame = frames[depth % size]
            _restore(graph, basis, tree, depth % size)
            position, split, side = frame.arc, frame.split, frame.side
            parent_bound, unit = frame.bound, frame.unit
        _branch(graph, basis, position, split, side)
    for level in range(oldest, depth):
        left_open = min(left_open, frames[level % size].bound)
    return cost, (cost if left_open > cost - 1 else max(0, int(np.ceil(left_open)))), spent


@inner
def _appraise(graph: GraphArrays, basis: Basis, notes: Records) -> tuple[float, int]:
    """Give the flow's lower bound, and the cost of the solution that the present times allow.

    It also notes, for each arc, how much that solution pays above the arc's share of the bound.
    """
    bound, size, rounded = 0.0, 1.0, 0
    for position in range(len(basis.arcs)):
        arc, note, ends = basis.arcs[position], notes[position], graph.arcs[position]
        given = basis.events[np.uint64(arc.head)].time - basis.events[np.uint64(arc.tail)].time
        price = arc.flow / basis.scale
        lower_bound, paid, first, last = np.inf, NO_COST, -1, -1
        note.option = ends.first
        for number in range(ends.first, ends.stop):
            option = graph.options[np.uint64(number)]
            if option.length <= given:
                note.option = number
                paid = option.cost if given <= option.reach else NO_COST
            if option.reach >= arc.least and option.length <= arc.most:
                first, last = number if first < 0 else first, number
                length = max(option.length, arc.least) if price >= 0 else min(option.reach, arc.most)
                lower_bound = min(lower_bound, option.cost + price * (length - given))
        note.lower_bound, note.loss = lower_bound, paid - lower_bound
        note.split = -1 if first == last else max(first, min(note.option, last - 1))
        bound += lower_bound
        size += abs(lower_bound)
        rounded = min(rounded + paid, NO_COST)
    if len(basis.surplus):
        priced = basis.fixed_cost
        for event in range(len(basis.surplus)):
            cost = basis.surplus[event] / basis.scale * basis.events[event].time
            priced, size = priced + cost, size + abs(cost)
        bound += priced
        # This cost is no whole number. It is taken a little low, so that a bound which equals it still ends a branch.
        rounded = rounded if rounded == NO_COST else rounded + int(priced - 4 * size * ROUNDING) - 2
    return bound - size * ROUNDING, rounded


@inlined
def _keep(graph: GraphArrays, basis: Basis, tree: SearchTree) -> None:
    for position in range(len(basis.arcs)):
        tree.best[position] = tree.notes[position].option - graph.arcs[position].first


@inner
def _trim(graph: GraphArrays, basis: Basis, notes: Records, spare: float) -> None:
    """Cut from each end of an arc's range the options that would raise the bound by more than `spare`.

    This is reduced-cost fixing.
    """
    for position in range(len(basis.arcs)):
        arc, note, ends = basis.arcs[position], notes[position], graph.arcs[position]
        if note.split < 0:
            continue
        given = basis.events[arc.head].time - basis.events[arc.tail].time
        price = arc.flow / basis.scale
        first = last = -1
        for number in range(ends.first, ends.stop):
            option = graph.options[np.uint64(number)]
            if option.reach >= arc.least and option.length <= arc.most:
                length = max(option.length, arc.least) if price >= 0 else min(option.reach, arc.most)
                if option.cost + price * (length - given) - note.lower_bound <= spare:
                    first, last = number if first < 0 else first, number
        least, most = max(arc.least, graph.options[first].length), min(arc.most, graph.options[last].reach)
        if (least > arc.least or most < arc.most) and first < last and least <= given <= most:
            note.split = max(first, min(note.split, last - 1))
            restrict(graph, basis, position, least, most)


@inner
def _unit(graph: GraphArrays, basis: Basis, notes: Records, position: int, side: int) -> float:
    """Give the amount by which a branch's gain is divided, so that gains at different nodes can be compared."""
    arc, note = basis.arcs[position], notes[position]
    given = basis.events[arc.head].time - basis.events[arc.tail].time
    if side == 0 and note.loss < NO_COST / 2:
        return max(note.loss, 1.0)
    return max(1.0, abs(graph.options[note.split + side].length - given))


@inlined
def _learn(record: Records, gain: float) -> None:
    if gain < NO_COST / 2**20:  # with no solution yet, a dead end has no finite gain
        record.count = min(record.count + 1, 8.0)  # type: ignore[attr-defined]
        record.gain += (max(gain, 0.0) - record.gain) / record.count  # type: ignore[attr-defined]


@routine
def _branch(graph: GraphArrays, basis: Basis, position: int, split: int, side: int) -> None:
    """Restrict an arc to one side of a split. Side 0 keeps the options up to `split`, and side 1 the longer ones."""
    arc = basis.arcs[position]
    least = graph.options[split + 1].length if side else arc.least
    restrict(graph, basis, position, least, arc.most if side else graph.options[split].reach)


@inner
def _choose(
    graph: GraphArrays, basis: Basis, tree: SearchTree, level: int, spare: float
) -> tuple[int, int, int]:
    """Choose the arc whose two branches promise to raise the bound most.

    Returns that arc, the side that raises it less, and the solves spent on trying branches.
    """
    chosen, chosen_side, best, trials = -1, 0, -1.0, 0
    for position in range(len(basis.arcs)):
        note = tree.notes[position]
        if note.split < 0 or (note.loss < 0.5 and chosen >= 0):
            continue
        shorter = longer = 0.0
        for side in range(2 if note.loss >= 0.5 else 0):
            unit, record = _unit(graph, basis, tree.notes, position, side), tree.history[position, side]
            gain = record.gain * unit if record.count else min(note.loss, spare) / 2
            if record.count < _TRUSTED_AFTER and trials < 2 * _TRIALS_PER_NODE:
                trials += 1
                _branch(graph, basis, position, note.split, side)
                gain = min(solve(basis, spare), spare)
                _restore(graph, basis, tree, level)
                _learn(record, gain / unit)
            shorter, longer = (shorter, gain + 1) if side else (gain + 1, longer)
        if shorter * longer > best:
            chosen, chosen_side, best = position, int(longer < shorter), shorter * longer
    return chosen, chosen_side, trials


@inlined
def _save(basis: Basis, tree: SearchTree, level: int) -> None:
    for position in range(len(basis.arcs)):
        tree.saved_arcs[level, position] = basis.arcs[position]
    for event in range(len(basis.events)):
        tree.saved_events[level, event] = basis.events[event]


@routine
def _restore(graph: GraphArrays, basis: Basis, tree: SearchTree, level: int) -> None:
    for position in range(len(basis.arcs)):
        arc, saved = basis.arcs[position], tree.saved_arcs[level, position]
        if arc.least != saved.least or arc.most != saved.most:
            restrict(graph, basis, position, saved.least, saved.most)
        basis.arcs[position] = saved
    for event in range(len(basis.events)):
        basis.events[event] = tree.saved_events[level, event]
