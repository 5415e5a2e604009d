"""Solves the linear relaxation of an event graph, by a network simplex on its dual flow.

Each arc's cost is replaced by its convex hull over the time differences that are still allowed. An arc's flow is a
price on its time. Around a circulation those prices cancel, whatever the events' times are. So the sum, over the arcs,
of the least that cost plus priced time can be is a lower bound. The flow is a circulation after every pivot, so the
bound holds even where the simplex is cut short.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Ints
from tctp_bridge.optimizers.event_graph.model.graph import DEADLINE_ARC, SINK, SOURCE, GraphArrays
from tctp_bridge.optimizers.event_graph.model.records import record_type
from tctp_bridge.scheduling.jit import inlined, routine

ENDLESS = 1 << 61
_NONE = -1
_PRICING_BLOCK = 256
_STALL = 200  # pivots without progress, after which arcs enter at random so that no cycle lasts


# `least` and `most` are the time differences allowed; `low` and `high` those that are best at the arc's flow.
ARC = record_type(integers="tail head least most low high flow corner")
EVENT = record_type(integers="time parent arc depth child next previous")
# A corner of a hull is best for flows from its own `flow` up to that of the corner before.
CORNER = record_type(integers="length cost flow")

Records = NDArray[Any]


class Basis(NamedTuple):
    """One thread's simplex basis. Each arc of the tree sits at a corner of its hull, which fixes the events' times."""

    arcs: Records
    events: Records
    corners: Records
    scale: float  # units of flow to a unit of cost per tick
    # Only where the graph is a part of a larger one: what each event's time costs for each tick, in units of flow.
    # The flow is then no circulation, and each event keeps this surplus.
    surplus: Ints
    fixed_cost: float = 0.0


def first_basis(graph: GraphArrays) -> Basis:
    """Make a basis with no flow and an arbitrary tree. Call `reopen` before solving."""
    arcs, events = np.zeros(len(graph.arcs), ARC), np.zeros(graph.events, EVENT)
    arcs["tail"], arcs["head"] = graph.arcs["tail"], graph.arcs["head"]
    arcs["least"] = 1  # an empty range, so that every hull is built
    events["arc"][arcs["head"]] = np.arange(len(arcs))
    events["arc"][SINK] = DEADLINE_ARC
    events["parent"] = arcs["tail"][events["arc"]]
    events["parent"][SOURCE] = events["arc"][SOURCE] = _NONE
    order = np.argsort(events["parent"], kind="stable")[1:]
    siblings = events["parent"][order[1:]] == events["parent"][order[:-1]]
    events["child"] = events["next"] = events["previous"] = _NONE
    events["next"][order[:-1][siblings]] = order[1:][siblings]
    events["previous"][order[1:][siblings]] = order[:-1][siblings]
    eldest = order[events["previous"][order] == _NONE]
    events["child"][events["parent"][eldest]] = eldest
    dearest = np.maximum.reduceat(graph.options["cost"], graph.arcs["first"]).sum(dtype=np.float64)
    corners = np.zeros(len(graph.options) + 3 * len(arcs), CORNER)
    return Basis(arcs, events, corners, min(2.0**24, 2.0**54 / (dearest + 1)), np.zeros(0, dtype=np.int64))


@routine
def restrict(graph: GraphArrays, basis: Basis, position: int, least: int, most: int) -> None:
    """Limit an arc's time difference to a range, and rebuild its hull. Some option must serve each end."""
    arc, corners = basis.arcs[position], basis.corners
    arc.least, arc.most = least, most
    bottom = graph.arcs[position].first + 3 * position
    corners[bottom].flow = ENDLESS
    top = bottom
    for number in range(graph.arcs[position].first, graph.arcs[position].stop):
        option = graph.options[number]
        if option.reach < least or option.length > most:
            continue
        length = max(option.length, least)
        while True:
            flow = ENDLESS
            while top > bottom:
                saving = (corners[top].cost - option.cost) * basis.scale
                flow = int(np.floor(saving / (length - corners[top].length) + 0.5))
                if flow < corners[top - 1].flow:
                    break
                top -= 1
            corners[top].flow = flow
            top += 1
            corners[top].length, corners[top].cost = length, option.cost
            if option.reach < most or length == most:
                break
            length = most
    corners[top].flow = -ENDLESS
    corner = bottom + 1
    while corners[corner].flow > arc.flow:
        corner += 1
    arc.corner = corner
    arc.low = corners[corner].length
    arc.high = corners[corner + 1].length if corners[corner].flow == arc.flow else arc.low


@inlined
def reopen(graph: GraphArrays, basis: Basis, deadline: int) -> None:
    """Remove all limits that branching set, and set the deadline. The flow and tree stay, as a warm start."""
    for position in range(len(graph.arcs)):
        ends, arc = graph.arcs[position], basis.arcs[position]
        least = graph.options[ends.first].length
        most = deadline if position == DEADLINE_ARC else graph.options[ends.stop - 1].reach
        if arc.least != least or arc.most != most:
            restrict(graph, basis, position, least, most)


@routine
def solve(basis: Basis, enough: float) -> float:
    """Pivot until the flow is optimal, or the bound has risen by more than `enough`.

    Returns the rise, which is infinite if no times are feasible.
    """
    arcs, events, corners = basis.arcs, basis.events, basis.corners
    rise, stalled, cursor, moved = 0.0, 0, 0, SOURCE
    while rise <= enough:
        _retime(arcs, events, corners, moved)
        entering, excess, cursor = _price(arcs, events, cursor, stalled)
        if entering == _NONE:
            break
        arc = arcs[entering]
        forward = events[arc.head].time - events[arc.tail].time < arc.low
        if not forward and arc.high > arc.low:
            arc.corner += 1
        giver, taker = (arc.tail, arc.head) if forward else (arc.head, arc.tail)
        room, blocked, on_giver_side, join = _room(arcs, events, corners, entering, giver, taker)
        if room > ENDLESS // 2:
            return np.inf
        rise += room / basis.scale * excess
        stalled = 0 if room else stalled + 1
        if room:
            arc.flow += room if forward else -room
            _push(arcs, events, taker, join, room)
            _push(arcs, events, giver, join, -room)
        if blocked == _NONE:
            _release(arc, corners, forward)
            moved = _NONE
        else:
            leaving = arcs[events[blocked].arc]
            _release(leaving, corners, (leaving.head == blocked) == on_giver_side)
            moved = giver if on_giver_side else taker
            _rehang(events, moved, giver + taker - moved, entering, blocked)
    return rise


@inlined
def _price(arcs: Records, events: Records, cursor: int, stalled: int) -> tuple[int, int, int]:
    """Choose the entering arc: the one furthest from a time difference that suits its flow.

    It looks only as far as the next block of arcs that has such an arc.
    """
    entering, excess, count = _NONE, 0, len(arcs)
    block = _PRICING_BLOCK
    if stalled > _STALL:
        cursor, block = (stalled * stalled * 2654435761 >> 7) % count, 1
    seen = 0
    while seen < count and entering == _NONE:
        stop = min(cursor + block, count)
        for position in range(cursor, stop):
            arc = arcs[np.uint64(position)]
            given = events[np.uint64(arc.head)].time - events[np.uint64(arc.tail)].time
            off = max(arc.low - given, given - arc.high)
            if off > excess:
                entering, excess = position, off
        seen += stop - cursor
        cursor = stop % count
    return entering, excess, cursor


@inlined
def _headroom(arc: Any, corners: Records, forward: bool) -> int:
    return corners[arc.corner - 1].flow - arc.flow if forward else arc.flow - corners[arc.corner].flow


@inlined
def _room(
    arcs: Records, events: Records, corners: Records, entering: int, giver: int, taker: int
) -> tuple[int, int, bool, int]:
    """Find how much can flow round the entering arc's cycle.

    Returns that amount, the event below the arc that limits it, whether that is on the giver's side, and the top of the
    cycle.
    """
    room = _headroom(arcs[entering], corners, arcs[entering].tail == giver)
    blocked, on_giver_side = _NONE, False
    while giver != taker:
        downwards = events[giver].depth >= events[taker].depth
        event = giver if downwards else taker
        arc = arcs[events[event].arc]
        free = _headroom(arc, corners, (arc.head == event) == downwards)
        if free < room or (free == room and not downwards):
            room, blocked, on_giver_side = free, event, downwards
        if downwards:
            giver = events[event].parent
        else:
            taker = events[event].parent
    return room, blocked, on_giver_side, giver


@inlined
def _push(arcs: Records, events: Records, event: int, top: int, amount: int) -> None:
    while event != top:
        arc = arcs[events[event].arc]
        arc.flow += amount if arc.tail == event else -amount
        event = events[event].parent


@inlined
def _release(arc: Any, corners: Records, filled: bool) -> None:
    """Take an arc out of the tree. Its flow is now the slope between two corners, so any time between them suits it."""
    if filled:
        arc.corner -= 1
    arc.low, arc.high = corners[arc.corner].length, corners[arc.corner + 1].length


@inlined
def _rehang(events: Records, event: int, parent: int, arc: int, last: int) -> None:
    """Hang `event` from `parent`, and reverse the path from it up to `last`."""
    while True:
        node = events[event]
        old_parent, old_arc = node.parent, node.arc
        if node.previous == _NONE:
            events[old_parent].child = node.next
        else:
            events[node.previous].next = node.next
        if node.next != _NONE:
            events[node.next].previous = node.previous
        node.parent, node.arc, node.previous, node.next = parent, arc, _NONE, events[parent].child
        if node.next != _NONE:
            events[node.next].previous = event
        events[parent].child = event
        if event == last:
            break
        event, parent, arc = old_parent, event, old_arc


@inlined
def _retime(arcs: Records, events: Records, corners: Records, top: int) -> None:
    """Work out the times and depths of a subtree again."""
    event = top
    while event != _NONE:
        node = events[np.uint64(event)]
        if event != SOURCE:
            arc, parent = arcs[np.uint64(node.arc)], events[np.uint64(node.parent)]
            length = corners[np.uint64(arc.corner)].length
            node.time = parent.time + (length if arc.head == event else -length)
            node.depth = parent.depth + 1
        if node.child != _NONE:
            event = node.child
        else:
            while event != top and events[event].next == _NONE:
                event = events[event].parent
            event = _NONE if event == top else events[event].next
