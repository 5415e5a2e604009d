"""One negotiation: rounds of rebooking, after each of which the prices and penalties follow the overloads.

Money is counted in units of about what one tick is worth, so that the same settings suit every schedule.
"""

from typing import NamedTuple

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.common.rng import Rng, new_rng
from tctp_bridge.optimizers.levelled.lagrangian.ascent import Summit
from tctp_bridge.optimizers.levelled.lagrangian.dual import Multipliers, PricedOutline
from tctp_bridge.optimizers.levelled.lagrangian.forest import BARRED, Ways
from tctp_bridge.optimizers.levelled.negotiation.booking import (
    Booking,
    BookingLogic,
    Singles,
    first_booking,
    in_grains,
    logic_of,
)
from tctp_bridge.optimizers.levelled.negotiation.rebooking import Freedom, Path, Tariff, new_path, rebook_all
from tctp_bridge.scheduling.jit import routine

_PENALTY = 0.1, 5.0  # in the first round and in the last
_NOISE = 0.6, 0.12  # likewise, in typical demands
_PRICE_STEP = 0.1  # in penalties, for an overload of one typical demand
_IDLE_WEIGHT = 0.65  # of idle capacity in that step
_HISTORY_STEP = 0.16  # in penalties, for each round in which a tick is overloaded
_MEMORY = 0.975  # the share of that history which lasts into the next round
_REACH, _JUMP = 1.0, 18  # in the lengths of a typical activity
_DEARER_CHANCE = 0.4  # that a mode which costs more than the present one is tried
_EVEN_PRICE = 0.25  # in `Scales.rate`: what each tick counts for beside its prices, when ticks are added
_TOTAL_RISE, _TOTAL_FALL = 1.06, 0.97  # of a total's price after some rounds, if it is overspent and if not
_FIRST_TOTAL_PRICE = 0.01  # for the largest use of a total, in the price of a typical activity's length


class Pressure(NamedTuple):
    """How the prices and penalties follow the overloads."""

    penalty: float  # for each unit of any overload
    typical_units: float
    history: Singles  # [resource, tick]: what earlier overloads add to that penalty


@routine
def reprice(booking: Booking, tariff: Tariff, pressure: Pressure) -> None:
    """Raise the prices and the history of overloaded ticks, and lower those of the others."""
    step = np.float32(_PRICE_STEP * pressure.penalty / pressure.typical_units)
    most_idle = np.float32(pressure.typical_units)
    base, zero = np.float32(pressure.penalty), np.float32(0)
    for resource in range(len(booking.excess)):
        excess, price, history = booking.excess[resource], tariff.price[resource], pressure.history[resource]
        penalty = tariff.penalty[resource]
        for tick in range(len(excess)):
            is_over, idle = excess[tick] > zero, -most_idle if excess[tick] < -most_idle else excess[tick]
            moved = price[tick] + step * (excess[tick] if is_over else np.float32(_IDLE_WEIGHT) * idle)
            price[tick] = zero if moved < zero else moved
            # A history that faded for ever would end in subnormal numbers, which are slow.
            kept = np.float32(_MEMORY) * history[tick] if history[tick] > np.float32(1e-6) else zero
            history[tick] = kept + (np.float32(_HISTORY_STEP) * base if is_over else zero)
            penalty[tick] = base + history[tick]


@routine
def negotiate(
    logic: BookingLogic,
    ways: Ways,
    booking: Booking,
    tariff: Tariff,
    freedom: Freedom,
    path: Path,
    pressure: Pressure,
    rounds: int,
    rng: Rng,
) -> None:
    for _ in range(rounds):
        reprice(booking, tariff, pressure)
        rebook_all(logic, ways, booking, tariff, freedom, path, rng)


class Scales(NamedTuple):
    """The sizes that a negotiation's settings refer to."""

    length: float  # of a typical activity, in ticks
    rate: float  # the typical price of a tick that a mode saves
    money: float  # the unit of all prices


def scales_for(summit: Summit, length: float, rate: float) -> Scales:
    prices = summit.prices.capacities
    return Scales(length, rate, prices.sum() / prices.shape[1] + rate)


class Negotiation:
    """The state of one negotiation. It is for one thread."""

    def __init__(
        self,
        priced: PricedOutline,
        summit: Summit,
        added: int,
        picks: Picks,
        scales: Scales,
        rng: np.random.Generator,
    ) -> None:
        """Start from a summit, with ticks `added` to its deadline, mostly where resources are dear.

        The picks give the hires.
        """
        prices, self._totals = summit.prices.capacities, summit.prices.totals.copy()
        self._priced, self._money, self._rng = priced, scales.money, new_rng(int(rng.integers(1 << 62)))
        self.deadline = prices.shape[1] + added
        weight = np.append(0, np.cumsum(prices.sum(axis=0) + _EVEN_PRICE * scales.rate))
        moved = np.arange(len(weight)) + (added * weight / weight[-1] + rng.random()).astype(np.int64)
        self._ways, self._logic = ways, logic = (
            in_grains(priced.ways),
            logic_of(priced.outline, self.deadline),
        )
        wanted = np.interp(summit.starts, np.arange(len(moved)), moved).astype(np.int64)
        self._booking = first_booking(priced, logic, self.deadline, wanted, summit.shares, picks)
        ticks = self._booking.excess.shape[1]
        source = moved.searchsorted(np.minimum(np.arange(ticks), self.deadline - 1), "right") - 1
        price = np.ascontiguousarray(prices[:, source] / self._money, dtype=np.float32)
        self._noise = rng.random(2 * ticks + 2, dtype=np.float32)
        self._tariff = Tariff(
            np.zeros(len(priced.extra), np.float32),
            *self._finish_costs(ticks),
            price,
            0 * price,
            0 * self._noise,
        )
        units = ways.units[ways.units > 0]
        self._pressure = Pressure(0.0, float(units.mean()) if len(units) else 1.0, 0 * price)
        self._freedom = Freedom(
            int(_REACH * scales.length) + 2, int(_JUMP * scales.length) + 2, _DEARER_CHANCE
        )
        self._path = new_path(ticks, len(logic.nodes))
        self._least_raise = _FIRST_TOTAL_PRICE * scales.rate * scales.length * np.sqrt(len(logic.nodes))

    def as_summit(self) -> Summit:
        """Give the present prices and booking, for another negotiation to start from."""
        capacities = self._tariff.price[:, : self.deadline].astype(np.float64) * self._money
        taken = np.bincount(self.rows, minlength=len(self._priced.extra)).astype(np.float64)
        return Summit(
            Multipliers(capacities, np.zeros(0), self._totals), self.starts.astype(np.float64), taken
        )

    @property
    def rows(self) -> Ints:
        return self._booking.row

    @property
    def starts(self) -> Ints:
        return self._booking.at[::2].copy()

    def go_on(self, rounds: int, progress: float) -> None:
        """Make so many rounds, as strictly as suits a progress from 0 to 1."""
        priced, tariff = self._priced, self._tariff
        penalty = _PENALTY[0] * (_PENALTY[1] / _PENALTY[0]) ** progress
        tariff.noise[:] = self._noise * np.interp(progress, (0, 1), _NOISE) * self._pressure.typical_units
        tariff.by_row[:] = np.minimum((priced.extra + priced.spend @ self._totals) / self._money, BARRED)
        pressure = self._pressure._replace(penalty=penalty)
        negotiate(
            self._logic,
            self._ways,
            self._booking,
            tariff,
            self._freedom,
            self._path,
            pressure,
            rounds,
            self._rng,
        )
        is_overspent = priced.spend[self.rows].sum(axis=0) > priced.room
        raised = self._totals * _TOTAL_RISE + self._least_raise
        self._totals = np.where(is_overspent, raised, self._totals * _TOTAL_FALL)

    def _finish_costs(self, ticks: int) -> tuple[Singles, Ints]:
        """Give `Tariff.by_finish`, whose first entry is all zeros, and `Tariff.entry`."""
        first = self._logic.first
        by_node: dict[int, Floats] = {}
        for node, cents in self._priced.charges.by_finish(np.full(len(first), ticks)):
            by_node.setdefault(node, np.zeros(ticks + 1))[first[node] :] += cents / self._money
        entry = np.zeros_like(first)
        entry[list(by_node)] = 1 + np.arange(len(by_node))
        return np.array([np.zeros(ticks + 1), *by_node.values()], dtype=np.float32), entry
