"""Aminbakhsh and Sonmez's discrete particle swarm.

A position is one-hot over each activity's modes, so it is stored as the pick that holds the one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tctp_bridge.model.problem import Picks
from tctp_bridge.optimizers.protocol import Parameter
from tctp_bridge.optimizers.published.population import (
    Population,
    PopulationMethod,
    Trial,
    population_parameter,
)
from tctp_bridge.optimizers.published.ranking import compile_ranking, unbeaten_of
from tctp_bridge.scheduling.jit import routine, scalar
from tctp_bridge.scheduling.network import Ints

PARAMETERS = (
    population_parameter(1000, levels=(200, 500, 1000, 5000)),
    Parameter("c1", 2.0, "pull towards a particle's own best", 0, 1000, levels=(0.5, 1.0, 2.0, 4.0)),
    Parameter("c2", 2.0, "pull towards a plan of the archive", 0, 1000, levels=(0.5, 1.0, 2.0, 4.0)),
    Parameter("w-max", 1.2, "inertia at the start", 0, 10, levels=(0.9, 1.0, 1.2, 1.4)),
    Parameter("w-min", 0.4, "inertia at the end", 0, 10, levels=(0.2, 0.4, 0.6, 0.8)),
    Parameter("v-max", 3.0, "greatest velocity", 0.001, 30),
)
MEDIUM_CASE = {"population": 5000, "c1": 4.0, "v-max": 4.0}  # where it differs from the small case

# A particle's random numbers for one activity: r1 and r2 at the modes pulled to and from, and one for ties.
TO_OWN, FROM_OWN, TO_GUIDE, FROM_GUIDE, TIE = range(5)
DRAW_RANGE = 1 << 16
STILL = 2e-16  # the logistic function gives exactly a half for anything slower
BLOCK_CELLS = 1 << 15  # particles times activities whose random numbers fit the processor's cache


class Swarm(NamedTuple):
    """A row per particle."""

    position: Picks
    velocity: NDArray[np.float32]  # a column per mode
    own_best: Picks
    guide: Picks  # the global best, drawn from the archive


class Forces(NamedTuple):
    inertia: float
    c1: float
    c2: float
    v_max: float


@routine
def fly(swarm: Swarm, mode_counts: Ints, forces: Forces, draws: NDArray[np.uint16]) -> None:
    """Equations 6 to 8, in place. The logistic function only rises, so the fastest mode is its likeliest."""
    c1, c2 = forces.c1 / DRAW_RANGE, forces.c2 / DRAW_RANGE
    inertia, v_max = np.float32(forces.inertia), np.float32(forces.v_max)
    for particle in range(len(swarm.position)):
        velocity, draw = swarm.velocity[particle], draws[particle]
        for mode in range(len(velocity)):
            velocity[mode] *= inertia
        first = 0
        for choice in range(len(mode_counts)):
            here = swarm.position[particle, choice]
            own, guide = swarm.own_best[particle, choice], swarm.guide[particle, choice]
            to_own, to_guide = c1 * (own != here), c2 * (guide != here)
            velocity[first + own] += to_own * draw[choice, TO_OWN]
            velocity[first + guide] += to_guide * draw[choice, TO_GUIDE]
            velocity[first + here] -= to_own * draw[choice, FROM_OWN] + to_guide * draw[choice, FROM_GUIDE]
            first += mode_counts[choice]
        for mode in range(len(velocity)):
            speed = min(max(velocity[mode], -v_max), v_max)
            velocity[mode] = speed if abs(speed) > STILL else np.float32(0)
        first = 0
        for choice in range(len(mode_counts)):
            modes = velocity[first : first + mode_counts[choice]]
            swarm.position[particle, choice] = _fastest(modes, draw[choice, TIE])
            first += len(modes)


@scalar
def _fastest(velocity: NDArray[np.float32], draw: int) -> int:
    """Any of the fastest modes, each as likely as the next."""
    top, ties = velocity[0], 0
    for speed in velocity:
        top = max(top, speed)
    for speed in velocity:
        ties += speed == top
    wanted, seen, pick = ties * draw // DRAW_RANGE, 0, 0
    for speed in velocity:
        seen += speed == top
        pick += seen <= wanted
    return pick


def remember_better(own_best: Population, plans: Population) -> None:
    """Equation 5: the cheaper is better, and of two as cheap the faster."""
    cheaper = (plans.total < own_best.total) | (
        (plans.total == own_best.total) & (plans.finish < own_best.finish)
    )
    better = np.flatnonzero(
        np.where(plans.violation == own_best.violation, cheaper, plans.violation < own_best.violation)
    )
    for kept, found in zip(own_best.columns, plans.columns, strict=True):
        kept[better] = found[better]


def _evolve(trial: Trial, plans: Population) -> None:
    if trial.over:
        return
    settings, random = trial.settings, trial.random
    velocity = random.random((trial.size, trial.mode_counts.sum()), dtype=np.float32)
    velocity -= 0.5
    velocity *= 2 * settings["v-max"]
    own_best, archive = plans.take(np.arange(trial.size)), unbeaten_of(plans)
    while True:
        inertia = settings["w-max"] + (settings["w-min"] - settings["w-max"]) * trial.progress
        guide = archive.picks.take(random.integers(len(archive.picks), size=trial.size), axis=0)
        forces = Forces(inertia, settings["c1"], settings["c2"], settings["v-max"])
        _fly_in_blocks(trial, Swarm(plans.picks, velocity, own_best.picks, guide), forces)
        plans = trial.judge(plans.picks)
        if trial.over:
            return
        remember_better(own_best, plans)
        archive = unbeaten_of(plans.join(archive))


def _fly_in_blocks(trial: Trial, swarm: Swarm, forces: Forces) -> None:
    choices = len(trial.mode_counts)
    step = BLOCK_CELLS // choices + 1
    for first in range(0, trial.size, step):
        block = Swarm._make([array[first : first + step] for array in swarm])
        count = block.position.size * (TIE + 1)
        draws = trial.random.bit_generator.random_raw(count // 4 + 1).view(np.uint16)[:count]
        fly(block, trial.mode_counts, forces, draws.reshape(-1, choices, TIE + 1))


def _warm_up() -> None:
    compile_ranking()
    picks = np.zeros((0, 0), dtype=np.int16)
    swarm = Swarm(picks, np.zeros((0, 0), dtype=np.float32), picks, picks)
    fly(swarm, np.zeros(0, dtype=np.int64), Forces(0.0, 0.0, 0.0, 0.0), np.zeros((0, 0, 0), dtype=np.uint16))


OPTIMIZER = PopulationMethod("pso", PARAMETERS, _evolve, _warm_up)
