"""`auto` and `exact` against their targets, and beside other methods.

    python -m benchmarks.fronts [targets] [proofs] [calendars] [rivals] [--networks ...] [--methods ...]

targets    the real command on each input, with its time limit
proofs     `exact` and the textbook MILP on one core, to the last proof
calendars  `auto` on cuts of a P6 schedule with several calendars, against trying every plan
rivals     five methods with the same time; needs the `benchmark` extra

With no part named, all run. Where ../shared is absent, the networks are generated and `hotel` is left out.
Exits with 1 where a target is missed.
"""

import argparse
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import numpy as np

from benchmarks import references
from benchmarks.measures import gap_between
from benchmarks.references import best_known, least_cost, load_network, overpayment
from benchmarks.support import rivals
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Kind
from tctp_bridge.optimizers.common.enumeration import enumerate_plans
from tctp_bridge.optimizers.common.worker_pool import WorkerPool
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.scheduling.scheduler import Scheduler

PROVEN = "proven"
# Seconds of search, seconds for the whole command, and the most overpayment.
TARGETS = {
    "bettemir-63": (2, 7.5, PROVEN),
    "bettemir-630": (10, 17.5, PROVEN),
    "site-1000": (10, 17.5, 0.001),
    "tangle-300": (10, 17.5, 0.005),
    "tangle-1000": (30, 42.5, 0.01),
    "site-10000": (60, 80, 0.005),
    "hotel": (30, 60, None),
}
MOST_GAP = {"tangle-1000": 0.015, "hotel": 0.01}
MOST_MEGABYTES = 2000
PROOF_NETWORKS = ("bettemir-63", "site-100", "tangle-100", "site-300")
SPEED_UP_NEEDED = 5
METHODS = ("auto", "exact", "milp", "cp-sat", "nsga2")
CUTS, CUT_CHAINS, CUT_PLANS, CUT_SECONDS = 4, 3, 2_000_000, 1


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def search_with(optimizer, evaluator, seconds=None, jobs=1, given=None):
    getattr(optimizer, "warm_up", lambda: None)()
    plans = np.atleast_2d(evaluator.problem.current.picks if given is None else given)
    evaluator.evaluate(plans)
    search = Search(evaluator, Budget(seconds), jobs=jobs)
    search.offer(plans)
    optimizer.run(search)
    return search, search.seconds


def megabytes(usage):
    return usage.ru_maxrss / (1 << (20 if sys.platform == "darwin" else 10))


def run_command(name, seconds, jobs):
    """Run the command. Returns result.json, the wall time and, except on Windows, the peak memory."""
    schedule, modes = references.HOTEL
    hotel = [schedule, "--modes", modes, "--project", references.HOTEL_PROJECT]
    inputs = hotel if name == "hotel" else [references.network_path(name)]
    with tempfile.TemporaryDirectory() as folder:
        out, began = Path(folder, "run"), time.monotonic()
        arguments = [
            "-m",
            "tctp_bridge",
            "optimize",
            *inputs,
            "--time-limit",
            seconds,
            "--jobs",
            jobs,
            "--out",
            out,
        ]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen([sys.executable, *map(str, arguments)], **quiet) as process:
            memory = megabytes(os.wait4(process.pid, 0)[2]) if hasattr(os, "wait4") else math.nan
        return json.loads((out / "result.json").read_bytes()), time.monotonic() - began, memory


def targets(options):
    run_command("tangle-300", 1, options.jobs)  # compiles local search too, which no warm-up does
    heading("Input", "Limit, s", "Search, s", "Command, s", "MB", "Points", "Proven", "Gap", "Overpayment")
    for name in [name for name in TARGETS if name in (options.networks or TARGETS)]:
        if name == "hotel" and not references.SHARED.is_dir():
            continue
        limit, whole, most = TARGETS[name]
        result, wall, memory = run_command(name, limit, options.jobs)
        points, seconds = result["points"], result["search"]["seconds"]
        proven = sum(point["status"] == "optimal" for point in points)
        met = len(points) > 1 and seconds <= 1.1 * limit and wall <= whole and not memory > MOST_MEGABYTES
        gap = gap_between(*([point[key] for point in points] for key in ("direct_cost", "lower_bound")))
        met, paid = met and gap <= MOST_GAP.get(name, math.inf), "no reference"
        if most is not None:
            days, costs = np.array(
                [(point["duration_days"], round(100 * point["direct_cost"])) for point in points]
            ).T
            share = overpayment(days, costs, *best_known(name, limit), least_cost(load_network(name)))
            met &= (share == 0 and proven == len(points)) if most == PROVEN else share <= most
            paid = f"{share:.3%}"
        cells = f"{seconds:.2f}", f"{wall:.1f}", f"{memory:.0f}", len(points), proven, f"{gap:.2%}", paid
        row(name if met else f"{name}: TARGET MISSED", limit, *cells)
        yield met


def proofs(options):
    """Time `exact` against the textbook MILP. That solves only some deadlines, and its time is scaled up to all."""
    heading("Network", "Deadlines", "`exact`, s", "Textbook MILP, s", "Ratio")
    ratios = []
    for name in [name for name in PROOF_NETWORKS if name in (options.networks or PROOF_NETWORKS)]:
        evaluator = Evaluator(load_network(name))
        search, ours = search_with(find_optimizer("exact", evaluator.problem), evaluator)
        table, (finishes, costs, _) = rivals.Textbook(evaluator), search.front.entries
        deadlines = table.deadlines()
        sample = deadlines[options.every // 2 :: options.every]
        rivals.solve_on_highs(table, deadlines[-1])
        began = time.monotonic()
        plans = [rivals.solve_on_highs(table, deadline)[0] for deadline in sample]
        theirs = (time.monotonic() - began) * len(deadlines) / len(sample)
        at = finishes.searchsorted(table.instant(sample), "right") - 1
        agree = (evaluator.evaluate(np.array(plans)).cost == costs[at]).all()
        ratios.append(theirs / ours)
        row(
            name,
            len(deadlines),
            f"{ours:.3f}",
            f"{theirs:.1f}",
            f"{ratios[-1]:.0f}" if agree else "COSTS DIFFER",
        )
        yield agree and (search.front.lower_bound_at(finishes) == costs).all()
    if ratios:
        row("Geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.0f}")
        yield statistics.geometric_mean(ratios) >= SPEED_UP_NEEDED


def cut_of(problem, floats, finishes, seed):
    """Cut out a few chains back from the last activity, mostly along tight links. Only some keep their modes."""
    schedule, rng = problem.schedule, random.Random(seed)
    before = defaultdict(list)
    for link in schedule.links:
        if Kind.LEVEL_OF_EFFORT not in (
            schedule.activities[end].kind for end in (link.predecessor, link.successor)
        ):
            before[link.successor].append(link.predecessor)
    last, on_chains = max(before, key=lambda position: (-floats[position], finishes[position])), set()
    for _ in range(CUT_CHAINS):
        position = last
        while position is not None:
            on_chains.add(position)
            position = min(
                before[position], key=lambda each: floats[each] + 2400 * rng.random(), default=None
            )
    kept = sorted(on_chains)
    number = {position: new for new, position in enumerate(kept)}
    links = [
        replace(link, predecessor=number[link.predecessor], successor=number[link.successor])
        for link in schedule.links
        if link.predecessor in number and link.successor in number
    ]
    activities = tuple(replace(schedule.activities[position], parent=None) for position in kept)
    offered = [choice for choice in problem.choices if choice.activity in number]
    choices, plans = [], 1
    for choice in sorted(offered, key=lambda _: rng.random()):
        if plans * len(choice.modes) <= CUT_PLANS:
            plans *= len(choice.modes)
            choices.append(replace(choice, activity=number[choice.activity]))
    choices.sort(key=lambda choice: choice.activity)
    return Problem(replace(schedule, activities=activities, links=tuple(links)), tuple(choices)), plans


def calendars(options):
    """Check cuts of a real schedule against enumeration, at every finish on the true front."""
    heading(
        "Cut of hotel" if references.SHARED.is_dir() else "Cut of site-300 on three calendars",
        "Activities",
        "Calendars",
        "Plans",
        "True points",
        "`auto`, s",
        "Proven",
        "Overpayment",
    )
    hotel = references.load_hotel()
    dated = Scheduler(hotel).date(hotel.current)
    for seed in range(CUTS):
        problem, plans = cut_of(hotel, dated.total_float, dated.finish, seed)
        evaluator = Evaluator(problem)
        truth = Search(evaluator, jobs=options.jobs)
        with WorkerPool(truth) as pool:
            enumerate_plans(pool)
        search, seconds = search_with(
            find_optimizer("auto", evaluator.problem), evaluator, CUT_SECONDS, options.jobs
        )
        (finishes, costs, _), (deadlines, best, _) = search.front.entries, truth.front.entries
        share = overpayment(finishes, costs, deadlines, best, least_cost(problem))
        used, proven = (
            len(set(evaluator.network.nodes.calendar)),
            (search.front.lower_bound_at(finishes) == costs).sum(),
        )
        row(
            seed + 1,
            len(problem.schedule.activities),
            used,
            f"{plans:,}",
            len(best),
            f"{seconds:.2f}",
            proven,
            f"{share:.3%}",
        )
        yield (search.front.lower_bound_at(deadlines) <= best).all()


def optimizer_named(method, problem):
    if method == "nsga2":
        from benchmarks.methods import Nsga2

        return Nsga2()
    return {"milp": rivals.MILP, "cp-sat": rivals.CP_SAT}.get(method) or find_optimizer(method, problem)


def measure(name, method, jobs, deadlines, best):
    """Run one method. It is given the fastest and the cheapest modes, so that it has a plan for every deadline."""
    problem = load_network(name)
    optimizer, evaluator = optimizer_named(method, problem), Evaluator(problem)
    table = rivals.Textbook(evaluator)
    search, seconds = search_with(optimizer, evaluator, TARGETS[name][0], jobs, table.ends())
    finishes, costs, _ = search.front.entries
    paid = overpayment(finishes, costs, table.instant(deadlines), best, least_cost(problem))
    every = table.instant(table.deadlines())
    front = costs[finishes.searchsorted(every, "right") - 1]
    proven = (search.front.lower_bound_at(every) == front).mean()
    memory = math.nan
    if sys.platform != "win32":
        import resource

        memory = megabytes(resource.getrusage(resource.RUSAGE_SELF))
    return optimizer.name, paid, proven, seconds, memory, float((front - least_cost(problem)).sum())


def compare(options):
    """Compare the methods. The ratio divides the cost of speed, summed over all deadlines, by the first method's."""
    heading(
        "Network", "Method", "Overpayment", "Deadlines proven", "Time, s", "MB", "Cost ratio", "Time ratio"
    )
    for name in [name for name in TARGETS if name in (options.networks or TARGETS) and name != "hotel"]:
        first = None
        for method in options.methods:
            with ProcessPoolExecutor(1, get_context("spawn")) as process:  # its own, for the memory figure
                label, paid, proven, seconds, memory, area = process.submit(
                    measure, name, method, options.jobs, *best_known(name, TARGETS[name][0])
                ).result()
            first = first or (area, seconds)
            ratios = f"{area / first[0]:.3f}", f"{seconds / first[1]:.1f}"
            row(name, label, f"{paid:.3%}", f"{proven:.0%}", f"{seconds:.2f}", f"{memory:.0f}", *ratios)
    return []


PARTS = {"targets": targets, "proofs": proofs, "calendars": calendars, "rivals": compare}


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", metavar="PART")
    parser.add_argument("--networks", nargs="+", choices=sorted({*TARGETS, *PROOF_NETWORKS}))
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument(
        "--every", type=int, default=5, help="proofs: the MILP solves one deadline in so many"
    )
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if not references.SHARED.is_dir():
        print("../shared is absent: these networks are generated, and a run of `exact` is their reference.")
    verdicts = [verdict for part in options.parts or PARTS for verdict in PARTS[part](options)]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
