"""A booking: a row and dates for each node of an outline. They keep every link, but may overload the resources."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.levelled.lagrangian.dual import PricedOutline, supply_of
from tctp_bridge.optimizers.levelled.lagrangian.forest import BARRED, Ways
from tctp_bridge.optimizers.levelled.lagrangian.outline import PlanOutline, Precedences
from tctp_bridge.scheduling.jit import inner, routine

Singles: TypeAlias = NDArray[np.float32]

# Demands and capacities are whole numbers of grains, so that adding and removing them leaves no rounding error.
_GRAIN = 2.0**-14
_MOST_SUPPLY = 256.0  # capacities; a period without a limit would otherwise lose that exactness


class BookingLogic(NamedTuple):
    """The nodes that take part, each after its predecessors, and all that binds their dates."""

    nodes: Ints
    links: Precedences
    first_in: Ints  # by node, among the links
    first_out: Ints  # by node, among `outgoing`
    outgoing: Ints
    first: Ints  # by node: its first start
    last: Ints  # by node: its last finish


class Booking(NamedTuple):
    row: Ints  # by node
    at: Ints  # by event
    excess: Singles  # [resource, tick]: what is booked, less the capacity


def logic_of(outline: PlanOutline, deadline: int) -> BookingLogic:
    kept = outline.is_kept
    is_between = kept[outline.links.source // 2] & kept[outline.links.target // 2]
    links = Precedences._make(each[is_between] for each in outline.links)
    outgoing, edges = np.argsort(links.source // 2, kind="stable"), np.arange(len(kept) + 1)
    return BookingLogic(
        np.flatnonzero(kept).copy(),
        links,
        (links.target // 2).searchsorted(edges),
        (links.source // 2)[outgoing].searchsorted(edges),
        outgoing,
        outline.first_start,
        outline.last_finishes(deadline),
    )


def in_grains(ways: Ways) -> Ways:
    """Round the demands down to grains, so that whatever fits a capacity still does."""
    return ways._replace(units=np.floor(ways.units / _GRAIN) * _GRAIN)


def first_booking(
    priced: PricedOutline, logic: BookingLogic, deadline: int, wanted: Ints, shares: Floats, picks: Picks
) -> Booking:
    """Book the work near its wanted starts, in the rows with the largest shares and with the picks' hires.

    The booking has ticks enough for the deadline, and for any work that ends after it.
    """
    outline, ways = priced.outline, in_grains(priced.ways)
    liking = np.where(priced.extra < BARRED, shares, -1.0)
    # Work on which the measured finish does not rest takes no part, and goes after all that does.
    rows, dates = outline.first_row.copy(), np.repeat(outline.first_start + deadline * (outline.tail < 0), 2)
    without_demands = ways._replace(first_demand=0 * ways.first_demand)
    book_near(logic, without_demands, Booking(rows, dates, np.zeros((0, 0), np.float32)), wanted, liking)
    supply, hires = supply_of(priced, int(dates[2 * logic.nodes + 1].max(initial=deadline)))
    for hire in hires:
        supply[hire.resource] += hire.units[picks[hire.choice]]
    supply = np.ceil(np.minimum(supply, _MOST_SUPPLY) / _GRAIN) * _GRAIN
    booking = Booking(rows, dates, -supply.astype(np.float32))
    book_near(logic, ways, booking, wanted, liking)
    return booking


@inner
def add_load(ways: Ways, booking: Booking, node: int, sign: float) -> None:
    row = booking.row[node]
    for demand in range(ways.first_demand[row], ways.first_demand[row + 1]):
        units = np.float32(sign * ways.units[demand])
        excess = booking.excess[ways.resource[demand], booking.at[2 * node] :]
        for tick in range(ways.duration[row]):
            excess[tick] += units


@inner
def book(ways: Ways, booking: Booking, node: int, row: int, start: int) -> None:
    """Book a node whose load is not in the booking."""
    booking.row[node], booking.at[2 * node] = row, start
    booking.at[2 * node + 1] = start + ways.duration[row]
    add_load(ways, booking, node, 1.0)


@routine
def book_near(logic: BookingLogic, ways: Ways, booking: Booking, wanted: Ints, liking: Floats) -> None:
    """Book each node as near its wanted start as its links allow, in the best liked of the rows that end least late.

    A row whose liking is below zero is never taken.
    """
    links, at = logic.links, booking.at
    for node in logic.nodes:
        best, begins, late = ways.first_row[node], 0, 1 << 60
        for row in range(ways.first_row[node], ways.end_row[node]):
            duration = ways.duration[row]
            start = max(logic.first[node], min(wanted[node], logic.last[node] - duration))
            for link in range(logic.first_in[node], logic.first_in[node + 1]):
                asked = at[links.source[link]] + links.lag[link]
                start = max(start, asked - (links.target[link] & 1) * duration)
            over = max(start + duration - logic.last[node], 0)
            if liking[row] >= 0 and (over < late or (over == late and liking[row] > liking[best])):
                best, begins, late = row, start, over
        book(ways, booking, node, best, begins)
