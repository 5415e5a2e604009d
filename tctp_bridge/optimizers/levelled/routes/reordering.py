"""Changes the list of a sketch's nodes.

The list is kept with linked work side by side, so that the trades of one zone form a block. Moving a block's last node
forward drags the whole zone ahead of others for every crew at once, which no move of single activities would find.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Flags, Ints
from tctp_bridge.optimizers.levelled.routes.dating import Draft, signed
from tctp_bridge.optimizers.levelled.routes.sketch import Direction, Indices, Work
from tctp_bridge.scheduling.jit import inner, routine


class ListSpace(NamedTuple):
    """Scratch space for changes to the list."""

    is_marked: Flags  # by node; all False between calls
    stack: Indices
    cursor: Ints  # by node
    previous: Ints  # by demand: the node that had its resource before
    last_user: Ints  # by resource


@inner
def waits_for(first_link: Indices, source: Indices, node: int, other: int) -> bool:
    """Tell whether a node has a link from another. The links are laid out as in `Direction`."""
    found = False
    for link in range(first_link[node], first_link[node + 1]):
        found |= source[link] >> 1 == other
    return found


@inner
def needs_crews(work: Work, draft: Draft, place: int) -> bool:
    row = draft.row[draft.order[place]]
    return work.first[row] < work.first[row + 1]


@routine
def block_end(work: Work, way: Direction, draft: Draft, place: int, heading: int) -> int:
    """Follow linked neighbours in the list, and return the place of the last that needs a crew.

    `way` is the direction in which nodes wait for those that lie against `heading`.
    """
    order, found = draft.order, place
    while 0 <= place + heading < len(order) and waits_for(
        way.first_link, way.source, order[place + heading], order[place]
    ):
        place += heading
        if needs_crews(work, draft, place):
            found = place
    return found


@routine
def other_user(work: Work, draft: Draft, place: int, resource: int, heading: int, count: int) -> int:
    """Give the place of the resource's user that is `count` users away, or of the farthest, or else `place`."""
    found = place
    while count and 0 <= place + heading < len(draft.order):
        place += heading
        row = draft.row[draft.order[np.uint64(place)]]
        for demand in range(work.first[row], work.first[row + np.uint32(1)]):
            if work.resource[demand] == resource:
                found, count = place, count - 1
    return found


@routine
def shift(way: Direction, order: Indices, space: ListSpace, origin: int, goal: int, passed: int) -> bool:
    """Move the node at `origin` to `goal`, with all between them that it waits for in the direction `way`.

    Returns whether it got past the node `passed`.
    """
    heading, is_marked = 1 if goal > origin else -1, space.is_marked
    is_marked[order[origin]], moved, free = True, 0, origin
    for place in range(origin, goal + heading, heading):
        node = order[np.uint64(place)]
        if is_marked[node]:
            for link in range(way.first_link[node], way.first_link[node + 1]):
                is_marked[way.source[link] >> 1] = True
            space.stack[moved] = node
            moved += 1
        else:
            order[np.uint64(free)] = node
            free += heading
    has_passed = not is_marked[passed]
    for number in range(moved):
        node = order[free + number * heading] = space.stack[number]
        is_marked[node] = False
        for link in range(way.first_link[node], way.first_link[node + 1]):
            is_marked[way.source[link] >> 1] = False
    return has_passed


@routine
def gather_blocks(work: Work, forward: Direction, draft: Draft, space: ListSpace, gathered: Indices) -> None:
    """Fill `gathered` with a list that gives the same dates, in which linked nodes are neighbours where they can be."""
    for resource in range(len(space.last_user)):
        space.last_user[resource] = -1
    for node in draft.order:
        space.cursor[node] = 0
        for demand in range(work.first[draft.row[node]], work.first[draft.row[node] + 1]):
            space.previous[demand] = space.last_user[work.resource[demand]]
            space.last_user[work.resource[demand]] = node
    count = 0
    # A depth-first walk, which lists a node's predecessors by crew first, and so those by link right before it.
    for place in range(len(draft.order) - 1, -1, -1):
        space.stack[0] = draft.order[place]
        depth = 0 if space.cursor[draft.order[place]] else 1
        while depth:
            node = space.stack[depth - 1]
            row, turn = draft.row[node], space.cursor[node]
            space.cursor[node] += 1
            demand = signed(work.first[row]) + turn
            link = signed(forward.first_link[node]) + demand - signed(work.first[row + 1])
            before = -1
            if demand < work.first[row + 1]:
                before = space.previous[demand]
            elif link < forward.first_link[node + 1]:
                before = signed(forward.source[link]) >> 1
            else:
                gathered[count], count, depth = node, count + 1, depth - 1
            if before >= 0 and not space.cursor[before]:
                space.stack[depth], depth = before, depth + 1
