"""Performs a run of annealing as passes of the rolling window."""

import numpy as np

from tctp_bridge.model.arrays import Floats, Ints
from tctp_bridge.model.numeric.pareto import nondominated
from tctp_bridge.model.problem import Picks, Plan
from tctp_bridge.optimizers.levelled.annealing import Chain, Objective, random_between
from tctp_bridge.optimizers.levelled.archive import Archive, is_beaten
from tctp_bridge.optimizers.levelled.genetic.decoding import new_pass, turn_round
from tctp_bridge.optimizers.levelled.genetic.ticks import in_ticks
from tctp_bridge.optimizers.levelled.prices import Prices
from tctp_bridge.optimizers.levelled.rolling.sweeping import SPREAD, WIDTH, Menu, Roller, Stakes, roll
from tctp_bridge.optimizers.levelled.routes.sketch import Sketcher
from tctp_bridge.scheduling.levelling.leveller import Leveller
from tctp_bridge.scheduling.levelling.sgs import sort_nodes
from tctp_bridge.scheduling.mode_rows import mode_rows, picks_of_rows, row_ranges, rows_of
from tctp_bridge.scheduling.passes import forward_pass

_MOST_TICKS = 48  # in a typical activity
_STEPS_PER_ROUND = 8  # of annealing, which take about as long as a pass in each direction
_TRIALS = 7
_FORESIGHT = (
    0.03,
    0.8,
)  # the share of a mode's effort that counts, for the delay that it causes beyond the window
_COOLING = 0.3  # the last temperature of a run, as a share of the first

# In a typical activity's length.
_SOFTNESS = (0.08, 0.3)
_HEAT = (0.002, 0.03)
FIRST_MULTIPLIER, _LEAST_MULTIPLIER, _MOST_MULTIPLIER = 0.02, 0.001, 1000.0  # for a typical use of a total

_DRIFT = 1.04  # of a total's multiplier after each pass: up if it is overspent, and else down
_OVERSPEND = (0.2, 2.0)  # the price of overspending, in multipliers


class RollingRuns:
    """Performs runs with the rolling window. It is safe to share between threads."""

    def __init__(self, leveller: Leveller, prices: Prices) -> None:
        self._leveller, self._prices = leveller, prices
        network, loads, rows = leveller.network, leveller.loads, mode_rows(leveller.network)
        sketcher, state = (
            Sketcher(leveller, prices.levers.measures),
            leveller.state_of(Plan(prices.likely_plans[0])),
        )
        forward_pass(network, state.times, False)
        self._ticks = in_ticks(sketcher, loads, state, np.arange(len(rows.node)), _MOST_TICKS)
        self._clock, self._typical = sketcher.clock, prices.typical_duration / self._ticks.tick
        # The jobs are the nodes as that plan has them, and then all rows.
        self._count = count = len(state.row)
        self._row = np.append(state.row, np.arange(len(rows.node)))
        first, end = (count + each for each in row_ranges(network))
        is_fixed, nodes = loads.immovable, np.arange(count)
        self._menu = Menu(
            np.where(is_fixed, nodes, first),
            np.where(is_fixed, nodes + 1, end),
            loads.fits[self._row],
            (loads.spend / prices.typical_spend)[self._row],
        )
        self._cost = rows.cost[self._row]

    def perform(
        self, objective: Objective, chain: Chain, archive: Archive, steps: int, multipliers: Floats
    ) -> list[tuple[Picks, Ints]]:
        """Roll on from the chain's plan, and give the picks and the order of each plan that may beat the archive's.

        The chain and the multipliers on the totals end as the last pass leaves them.
        """
        leveller, (jobs, sides, _, tick, origin) = self._leveller, self._ticks
        network, loads, rng = leveller.network, leveller.loads, chain.rng
        rows, state = rows_of(network, chain.picks)[0], leveller.new_state()
        state.priority[:] = chain.starts
        sort_nodes(network, state)
        own, job = new_pass(sides[0]), np.where(loads.immovable, self._menu.first, self._count + rows)
        own.order[:] = state.order
        overspend = self._menu.spend[job].sum(axis=0) - loads.total / self._prices.typical_spend
        menu = self._menu._replace(is_open=self._menu.is_open.copy())
        menu.is_open[job] = True
        scratch = np.zeros(len(self._row), np.int64), np.zeros_like(own.at), np.zeros(WIDTH, np.uint32)
        rollers = [
            Roller(job, overspend, np.zeros_like(job), side.supply.copy(), side.supply.copy(), *scratch, rng)
            for side in sides
        ]
        softness = random_between(rng, *_SOFTNESS) * self._typical
        weight = np.exp(np.clip(np.arange(-SPREAD, SPREAD + 1) / softness, -300, 300))
        heat, strictness = random_between(rng, *_HEAT) * self._typical, random_between(rng, *_OVERSPEND)
        price = self._cost * (objective.cent / (objective.rate * tick))
        price += random_between(rng, *_FORESIGHT) * self._prices.effort[self._row] / tick
        known = archive._replace(
            finish=(self._clock.work_at(np.minimum(archive.finish, network.time.ends)) - origin) // tick
        )
        passes, length, found = 2 * max(steps // _STEPS_PER_ROUND, 1), 0, []
        for number in range(passes + 1):
            side, worth = sides[number % 2], multipliers * self._typical
            temperature = heat * _COOLING ** (number / passes)
            stakes = Stakes(
                price + menu.spend @ worth,
                strictness * worth,
                softness,
                weight,
                temperature,
                _TRIALS if number else 0,
            )
            length = roll(jobs, side, menu, stakes, own, rollers[number % 2], length)
            is_overspent = overspend > 1e-9
            multipliers *= np.where(is_overspent, _DRIFT, 1 / _DRIFT)
            np.clip(multipliers, _LEAST_MULTIPLIER, _MOST_MULTIPLIER, out=multipliers)
            if not number % 2:
                chain.starts[:], cost = own.at[::2], network.options.fixed_cost + int(self._cost[job].sum())
                if not (is_overspent.any() or is_beaten(known, length, cost)):
                    found.append((length, cost, self._picks(job), chain.starts.copy()))
            turn_round(side, own, jobs.has_overlaps)
        chain.picks[:] = self._picks(job)
        figures = np.array([each[:2] for each in found], dtype=np.int64).reshape(-1, 2)
        # Where ticks only estimate the dates, the last plan may be better than it seems.
        return [
            *(found[row][2:] for row in nondominated(*figures.T)),
            (chain.picks.copy(), chain.starts.copy()),
        ]

    def _picks(self, job: Ints) -> Picks:
        return picks_of_rows(self._leveller.network, self._row[job])
