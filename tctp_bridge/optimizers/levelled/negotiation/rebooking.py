"""Books the nodes of a path at the modes and dates that cost least, while all other work stays where it is.

Each node is priced as if the path's others were not there. That is exact unless their links let them overlap.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Ints
from tctp_bridge.optimizers.common.rng import Rng, random_below, random_share
from tctp_bridge.optimizers.levelled.lagrangian.forest import BARRED, Ways
from tctp_bridge.optimizers.levelled.negotiation.booking import Booking, BookingLogic, Singles, add_load, book
from tctp_bridge.scheduling.jit import inner, routine, subroutine

_LONGEST_PATH = 10  # nodes
NO_LINK = -1

_FOCUS_CHANCE = 0.3  # that a path begins at overloaded work
_MOST_FOCUS = 18  # times as often as such work would otherwise be drawn
_JUMP_CHANCE = 0.5  # that a path has one or two nodes, which may move far
_SLACK_NOISE = 3.0  # ticks; a path follows the tightest link, give or take so many
_ZERO, _BARRED = np.float32(0), np.float32(BARRED)


class Tariff(NamedTuple):
    """What a node pays."""

    by_row: Singles
    by_finish: Singles  # [entry, tick]
    entry: Ints  # by node: its entry in `by_finish`
    price: Singles  # [resource, tick], for each unit
    penalty: Singles  # likewise, for each unit beyond the capacity
    noise: Singles  # random amounts, twice as many as there are ticks


class Freedom(NamedTuple):
    """How much one rebooking may change."""

    reach: int  # ticks that the nodes of a path may move
    jump: int  # the same for a jump
    dearer_chance: float  # that a mode which costs more than the present one is tried


class Path(NamedTuple):
    """A path, and the space to book it. Its arrays are by place in the path, unless they say otherwise."""

    node: Ints
    link: Ints  # the one that leads to each place; there is one more, for the end
    low: Ints  # its node's first start, from which the ticks of `least` and `row` count
    high: Ints
    least: Singles  # [place, tick]: the cost up to this node, if the event that leads on is in that tick
    row: NDArray[np.int32]  # likewise: the row that gives this cost
    before: Singles  # by tick: the cost of the nodes before, if the event that they lead to is in that tick
    paid: Singles  # by tick
    old: Ints  # [place, 2]: the row and start that the node had
    overloaded: Ints  # a list of nodes


def new_path(ticks: int, nodes: int) -> Path:
    node, link, low, high = (np.zeros(_LONGEST_PATH + 1, dtype=np.int64) for _ in range(4))
    least = np.zeros((_LONGEST_PATH, ticks + 1), dtype=np.float32)
    before, paid = (np.zeros(ticks + 1, dtype=np.float32) for _ in range(2))
    old, overloaded = (np.zeros(shape, dtype=np.int64) for shape in ((_LONGEST_PATH, 2), nodes))
    return Path(node, link, low, high, least, least.astype(np.int32), before, paid, old, overloaded)


@inner
def _slack(logic: BookingLogic, booking: Booking, link: int) -> int:
    links = logic.links
    return booking.at[links.target[link]] - booking.at[links.source[link]] - links.lag[link]


@inner
def _tight_link(
    logic: BookingLogic, booking: Booking, node: int, is_ahead: bool, reach: int, rng: Rng
) -> int:
    """Draw one of the node's tightest links to one side, or NO_LINK if none is within reach."""
    first, found, least = logic.first_out if is_ahead else logic.first_in, NO_LINK, float(reach)
    for place in range(first[node], first[node + 1]):
        link = logic.outgoing[place] if is_ahead else place
        slack = _slack(logic, booking, link) + _SLACK_NOISE * random_share(rng)
        if slack < least:
            found, least = link, slack
    return found


@subroutine
def _draw_path(
    logic: BookingLogic, booking: Booking, path: Path, node: int, most: int, reach: int, rng: Rng
) -> int:
    """Follow tight links both ways from a node, and return the number of nodes."""
    size, behind = 1, random_below(rng, most)
    path.node[0] = node
    while size <= behind:
        path.link[size] = _tight_link(logic, booking, path.node[size - 1], False, reach, rng)
        if path.link[size] == NO_LINK:
            break
        path.node[size] = logic.links.source[path.link[size]] >> 1
        size += 1
    for place in range(size // 2):
        path.node[place], path.node[size - 1 - place] = path.node[size - 1 - place], path.node[place]
        path.link[place + 1], path.link[size - 1 - place] = path.link[size - 1 - place], path.link[place + 1]
    while size < most:
        path.link[size] = _tight_link(logic, booking, path.node[size - 1], True, reach, rng)
        if path.link[size] == NO_LINK:
            break
        path.node[size] = logic.links.target[path.link[size]] >> 1
        size += 1
    path.link[0] = path.link[size] = NO_LINK
    return size


@inner
def _room(
    logic: BookingLogic, booking: Booking, path: Path, place: int, reach: int
) -> tuple[int, int, int, int]:
    """Give the first and last start, and the first and last finish, that the links beside the path leave a node."""
    node, links, at = path.node[place], logic.links, booking.at
    first_start = first_end = max(logic.first[node], at[2 * node] - reach)
    last_start = last_end = max(min(logic.last[node], at[2 * node + 1] + reach), at[2 * node + 1])
    for link in range(logic.first_in[node], logic.first_in[node + 1]):
        if link != path.link[place]:
            asked = at[links.source[link]] + links.lag[link]
            first_end = max(first_end, asked)
            first_start = first_start if links.target[link] & 1 else max(first_start, asked)
    for out in range(logic.first_out[node], logic.first_out[node + 1]):
        link = logic.outgoing[out]
        if link != path.link[place + 1]:
            allowed = at[links.target[link]] - links.lag[link]
            last_start = min(last_start, allowed)
            last_end = min(last_end, allowed) if links.source[link] & 1 else last_end
    return first_start, last_start, first_end, last_end


@inner
def _carry_over(logic: BookingLogic, tariff: Tariff, path: Path, place: int, rng: Rng) -> None:
    """Fill `before` for a place, from the costs of the place before it."""
    count, before = path.high[place] - path.low[place] + 1, path.before
    noise = tariff.noise[random_below(rng, len(tariff.noise) - count + 1) :]
    if place == 0:
        for tick in range(count):
            before[tick] = noise[tick]
        return
    earlier, known = path.least[place - 1], path.high[place - 1] - path.low[place - 1] + 1
    shift, least = path.low[place] - logic.links.lag[path.link[place]] - path.low[place - 1], _BARRED
    for tick in range(min(shift, known)):
        least = earlier[tick] if earlier[tick] < least else least
    for tick in range(count):
        if 0 <= tick + shift < known and earlier[np.uint64(tick + shift)] < least:
            least = earlier[np.uint64(tick + shift)]
        before[tick] = least + noise[tick]


@inner
def _add_up(
    ways: Ways, booking: Booking, tariff: Tariff, paid: Singles, row: int, low: int, count: int
) -> None:
    """Make `paid[t]` what the row's demands cost in the t ticks from `low` on."""
    for tick in range(count + 1):
        paid[tick] = _ZERO
    own = paid[1:]
    for demand in range(ways.first_demand[row], ways.first_demand[row + 1]):
        resource, units = ways.resource[demand], np.float32(ways.units[demand])
        excess, price, penalty = (
            booking.excess[resource, low:],
            tariff.price[resource, low:],
            tariff.penalty[resource, low:],
        )
        for tick in range(count):
            over = excess[tick] + units
            over = _ZERO if over < _ZERO else over
            own[tick] += price[tick] * units + penalty[tick] * (units if units < over else over)
    total = _ZERO
    for tick in range(count):
        total += own[tick]
        own[tick] = total


@inner
def _leads_from_end(logic: BookingLogic, path: Path, place: int) -> int:
    return 1 if path.link[place + 1] == NO_LINK else logic.links.source[path.link[place + 1]] & 1


@subroutine
def _cost_place(
    logic: BookingLogic,
    ways: Ways,
    booking: Booking,
    tariff: Tariff,
    freedom: Freedom,
    path: Path,
    place: int,
    rng: Rng,
) -> None:
    """Fill `least` and `row` for one place."""
    node, link = path.node[place], path.link[place]
    low, last_start, first_end, high = _room(logic, booking, path, place, freedom.reach)
    path.low[place], path.high[place], present = low, high, booking.row[node]
    _carry_over(logic, tariff, path, place, rng)
    to_end, from_end = (
        0 if link == NO_LINK else logic.links.target[link] & 1,
        _leads_from_end(logic, path, place),
    )
    least = path.least[place]
    for tick in range(high - low + 1):
        least[tick] = _BARRED
    for row in range(ways.first_row[node], ways.end_row[node]):
        duration, price = ways.duration[row], tariff.by_row[row]
        first = max(low, first_end - duration)
        count = min(last_start, high - duration) - first + 1
        if count <= 0 or (price > tariff.by_row[present] and random_share(rng) > freedom.dearer_chance):
            continue
        _add_up(ways, booking, tariff, path.paid, row, first, count - 1 + duration)
        paid, paid_by_end = path.paid, path.paid[duration:]
        before = path.before[first - low + to_end * duration :]
        by_finish = tariff.by_finish[tariff.entry[node], first + duration :]
        least = path.least[place, first - low + from_end * duration :]
        rows = path.row[place, first - low + from_end * duration :]
        for tick in range(count):
            cost, known = (
                before[tick] + price + by_finish[tick] + (paid_by_end[tick] - paid[tick]),
                least[tick],
            )
            rows[tick] = np.int32(row) if cost < known else rows[tick]
            least[tick] = cost if cost < known else known


@routine
def rebook_path(
    logic: BookingLogic,
    ways: Ways,
    booking: Booking,
    tariff: Tariff,
    freedom: Freedom,
    path: Path,
    size: int,
    rng: Rng,
) -> None:
    """Book the first `size` nodes of the path at their cheapest."""
    for place in range(size):
        node = path.node[place]
        path.old[place, 0], path.old[place, 1] = booking.row[node], booking.at[2 * node]
        add_load(ways, booking, node, -1.0)
    for place in range(size):
        _cost_place(logic, ways, booking, tariff, freedom, path, place, rng)
    for place in range(size - 1, -1, -1):
        link, low, last, least = path.link[place + 1], path.low[place], path.high[place], path.least[place]
        if link != NO_LINK:
            last = min(last, booking.at[logic.links.target[link]] - logic.links.lag[link])
        best, cost = 0, least[0]
        for tick in range(last - low + 1):
            if least[tick] < cost:
                best, cost = tick, least[tick]
        row = path.row[place, best]
        book(
            ways,
            booking,
            path.node[place],
            row,
            low + best - _leads_from_end(logic, path, place) * ways.duration[row],
        )
    # Two nodes of the path can have another link, whose slack both may have taken.
    is_broken = False
    for node in path.node[:size]:
        for link in range(logic.first_in[node], logic.first_in[node + 1]):
            is_broken |= _slack(logic, booking, link) < 0
    for place in range(size if is_broken else 0):
        add_load(ways, booking, path.node[place], -1.0)
        book(ways, booking, path.node[place], path.old[place, 0], path.old[place, 1])


@inner
def _list_overloaded(logic: BookingLogic, ways: Ways, booking: Booking, found: Ints) -> int:
    """List the nodes that need a resource in a tick in which it is overloaded, and return their number."""
    count = 0
    for node in logic.nodes:
        row, is_over = booking.row[node], False
        for demand in range(ways.first_demand[row], ways.first_demand[row + 1]):
            excess = booking.excess[ways.resource[demand], booking.at[2 * node] :]
            for tick in range(ways.duration[row]):
                is_over |= excess[tick] > _ZERO
        found[count] = node
        count += is_over
    return count


@subroutine
def rebook_all(
    logic: BookingLogic, ways: Ways, booking: Booking, tariff: Tariff, freedom: Freedom, path: Path, rng: Rng
) -> None:
    """Rebook random paths, until they have had as many nodes as there are."""
    left, jumping = len(logic.nodes), Freedom(freedom.jump, freedom.jump, freedom.dearer_chance)
    count = _list_overloaded(logic, ways, booking, path.overloaded)
    focus = min(_FOCUS_CHANCE, _MOST_FOCUS * count / max(left, 1))
    while left > 0:
        nodes = path.overloaded[:count] if random_share(rng) < focus else logic.nodes[:]
        is_jump = random_share(rng) < _JUMP_CHANCE
        most = 1 + random_below(rng, 2 if is_jump else _LONGEST_PATH)
        size = _draw_path(
            logic, booking, path, nodes[random_below(rng, len(nodes))], most, freedom.reach, rng
        )
        rebook_path(logic, ways, booking, tariff, jumping if is_jump else freedom, path, size, rng)
        left -= size
