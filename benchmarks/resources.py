"""Plans under hard limits on resources, against published makespans and a plain CP-SAT model.

    python -m benchmarks.resources [--seconds 10] [--jobs N] [--no-rival] [--large] [PART_OF_A_NAME ...]
    python -m benchmarks.resources --site site-1000 [--seconds 60]

The first form runs 40 small instances of PSPLIB and MMLIB, or with --large, 24 of J120, RG300, MMLIB100 and MPLIB.
Both sides get the same time and cores, and stop once they have a proof. The second gives a generated network five
limited resources. Every plan of ours is checked by plain Python.
"""

import argparse
import csv
import os
import random
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from statistics import mean

from ortools.sat.python import cp_model

from benchmarks.measures import gap_of
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.modes import Demand, ResourceTerms
from tctp_bridge.model.usage import usage_of
from tctp_bridge.optimizers.levelled.questions import open_questions
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.running import Method, run_search
from tctp_bridge.pipeline.loading import load_problem
from tctp_bridge.pipeline.results import result_of
from tctp_bridge.pipeline.settings import Settings
from tctp_bridge.scheduling.scheduler import Scheduler
from tests.support.limits import assert_sound

SHARED = Path(__file__).resolve().parents[2] / "shared"
TRADES = ("Crane", "Formwork", "Electricians", "Plumbers", "Labourers")
SHARE_OF_PEAK = 0.5


def read(table, **options):
    return load_problem(table, None, Settings({"start": "2027-01-04", **options}), []).problem


def ours(problem, options):
    """Run `auto`. Returns the finished search and its checked points."""
    method = Method(find_optimizer("auto", problem), {}, options.seconds, None, options.seed, options.jobs)
    search = run_search(Evaluator(problem), method)
    points = result_of(search).curve
    for point in points:
        assert_sound(search.evaluator, point.plan)
    return search, points


def plain_model(problem):
    """Build the textbook model: an optional interval for each mode, finish-to-start links, the least makespan."""
    model, day = cp_model.CpModel(), problem.schedule.calendar.minutes_per_day
    horizon = sum(max(mode.duration for mode in choice.modes) for choice in problem.choices) // day
    makespan = model.new_int_var(0, horizon, "")
    starts, ends, uses = {}, {}, defaultdict(list)
    for choice in problem.choices:
        start = starts[choice.activity] = model.new_int_var(0, horizon, "")
        end = ends[choice.activity] = model.new_int_var(0, horizon, "")
        chosen = [model.new_bool_var("") for _ in choice.modes]
        model.add_exactly_one(chosen)
        model.add(
            end
            == start
            + sum(mode.duration // day * each for mode, each in zip(choice.modes, chosen, strict=True))
        )
        model.add(end <= makespan)
        for mode, each in zip(choice.modes, chosen, strict=True):
            interval = model.new_optional_fixed_size_interval_var(start, mode.duration // day, each, "")
            for demand in mode.demands or ():
                uses[demand.resource].append((interval, int(demand.units), each))
    for link in problem.schedule.links:
        model.add(ends[link.predecessor] <= starts[link.successor])
    for terms in problem.resources:
        used = uses[terms.name]
        if terms.capacity is not None:
            model.add_cumulative([use[0] for use in used], [use[1] for use in used], int(terms.capacity))
        if terms.total is not None:
            model.add(sum(units * chosen for _, units, chosen in used) <= int(terms.total))
    model.minimize(makespan)
    return model


def rival(problem, options):
    """Solve the textbook model. Returns the days (None without a plan), whether they are proven, and the seconds."""
    model, solver = plain_model(problem), cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = options.seconds
    solver.parameters.num_workers = options.jobs
    solver.parameters.random_seed = options.seed
    status = solver.solve(model)
    days = solver.objective_value if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None
    return days, status == cp_model.OPTIMAL, solver.wall_time


def run_library(options):
    folder, column = (
        (SHARED / "levelling", "best_known") if options.large else (SHARED / "psplib", "makespan")
    )
    with (folder / "makespans.csv").open(encoding="utf-8") as file:
        published = {row["instance"]: int(row[column]) for row in csv.DictReader(file)}
    outcomes = defaultdict(list)
    print("Days, * where proven, and seconds")
    for name, best in published.items():
        if options.names and not any(part in name for part in options.names):
            continue
        problem = read(folder / f"{name}.csv", resources=folder / f"{name}.resources.csv")
        search, points = ours(problem, options)
        sides = {"ours": (points[0].duration_days, not open_questions(search), search.seconds)}
        if not options.no_rival:
            sides["CP-SAT"] = rival(problem, options)
        cells = [
            f"{side} {'none' if days is None else round(days):>4}{'*' if proven else ' '} {seconds:5.1f}"
            for side, (days, proven, seconds) in sides.items()
        ]
        soonest = problem.schedule.calendar.work_between(problem.schedule.start, search.soonest_possible)
        bound = f"our bound {soonest / problem.schedule.calendar.minutes_per_day:4.0f}"
        print(f"{name:22} published {best:4}", bound, *cells, sep="   ", flush=True)
        for side, (days, proven, _) in sides.items():
            for group in (name.split("-")[0], "all"):
                outcomes[group, side].append((None if days is None else days / best - 1, proven))
    for (group, side), rows in sorted(outcomes.items()):
        gaps = [gap for gap, _ in rows if gap is not None]
        print(
            f"{group:9}{side:7} mean gap {mean(gaps or [float('nan')]):6.2%}, equal on {gaps.count(0)} of {len(rows)}, "
            f"proven on {sum(proven for _, proven in rows)}, no plan on {len(rows) - len(gaps)}"
        )


def with_trades(problem, seed=0):
    """Give each activity one or two trades, more for a shorter mode. Each trade is limited to half its peak."""
    rng, choices = random.Random(seed), []
    for choice in problem.choices:
        crews = {name: rng.randint(1, 4) for name in rng.sample(TRADES, rng.randint(1, 2))}
        longest = max(mode.duration for mode in choice.modes)
        modes = [
            replace(
                mode,
                demands=tuple(
                    Demand(name, round(units * longest / mode.duration)) for name, units in crews.items()
                ),
            )
            for mode in choice.modes
        ]
        choices.append(replace(choice, modes=tuple(modes)))
    problem = replace(problem, choices=tuple(choices))
    usages = usage_of(Scheduler(problem).date(problem.current))
    terms = [
        ResourceTerms(name, capacity=max(round(SHARE_OF_PEAK * usages[name].peak), 4)) for name in TRADES
    ]
    return replace(problem, resources=tuple(terms))


def run_site(options):
    problem = with_trades(read(SHARED / "networks" / f"{options.site}.csv"), options.seed)
    print("Capacities:", ", ".join(f"{terms.name} {terms.capacity}" for terms in problem.resources))
    search, points = ours(problem, options)
    print(f"{len(points)} points after {search.seconds:.1f} s, all within the limits")
    print(f"The gap between their costs and their lower bounds is {gap_of(result_of(search)):.1%}")
    for point in (*points[: -1 : max(len(points) // 6, 1)], points[-1]):
        print(
            f"{point.duration_days:7.0f} days, cost {point.direct_cost:14,.0f}, floor {point.lower_bound:14,.0f}, "
            f"{len(point.plan.holds)} activities wait"
        )


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="only the instances whose name holds one of these")
    parser.add_argument("--site", metavar="NETWORK", help="a generated network instead of the instances")
    parser.add_argument(
        "--seconds", type=float, help="for each run; default 10, or 15 with --large, or 60 with --site"
    )
    parser.add_argument("--large", action="store_true", help="the large instances instead of the small ones")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--seed", type=int, default=0, help="of the searches, and of a site's trades")
    parser.add_argument("--no-rival", action="store_true", help="skip the plain CP-SAT model")
    options = parser.parse_args()
    options.seconds = options.seconds or (60 if options.site else 15 if options.large else 10)
    (run_site if options.site else run_library)(options)


if __name__ == "__main__":
    main()
