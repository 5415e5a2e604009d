"""Changes to a part of an order of priority. None puts a node before a predecessor."""

from tctp_bridge.model.arrays import Ints
from tctp_bridge.scheduling.jit import inner, routine
from tctp_bridge.scheduling.simulation.linear import Linear


@routine
def put_behind(linear: Linear, nodes: Ints, own: int, rival: int) -> bool:
    """Moves a node and its successors behind a later one. Fails where that is one of them."""
    count = 1  # the nodes that move stand together from `own` on
    for place in range(own + 1, rival + 1):
        node, moves = nodes[place], False
        for mover in nodes[own : own + count]:
            moves |= _follows(linear, node, mover)
        if moves:
            count += 1
            continue
        for step in range(place, own, -1):
            nodes[step] = nodes[step - 1]
        nodes[own] = node
        own += 1
        if place == rival:
            return True
    return False


@routine
def sort_by_start(linear: Linear, dates: Ints, nodes: Ints) -> None:
    """As far as the links allow. `dates` are by event."""
    for last in range(1, len(nodes)):
        node, place = nodes[last], last
        while (
            place
            and dates[2 * nodes[place - 1]] > dates[2 * node]
            and not _follows(linear, node, nodes[place - 1])
        ):
            nodes[place] = nodes[place - 1]
            place -= 1
        nodes[place] = node


@inner
def _follows(linear: Linear, node: int, other: int) -> bool:
    follows = False
    for link in range(linear.first_in[node], linear.first_in[node + 1]):
        follows |= linear.predecessor[link] == other
    return follows
