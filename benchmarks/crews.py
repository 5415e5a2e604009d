"""Sites of trades and zones: our whole front against a plain CP-SAT model that is given one deadline at a time.

    python -m benchmarks.crews [--seconds 30] [--jobs N] [--seed 7] [--no-rival] [10x20 25x40 ...]

Each trade has one crew, which may take the zones in any order. Some activities have faster modes, some trades can
hire a second crew, some crews are away or doubled for some weeks, and some zones owe damages after a date. Every plan
of ours is checked and priced again by plain Python. The table is printed in Markdown.
"""

import argparse
import os
import random
from dataclasses import dataclass
from itertools import pairwise

from ortools.sat.python import cp_model

from benchmarks.measures import gap_of
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.calendar import STANDARD
from tctp_bridge.model.measures import HireChoice, HireOption, LinkChoice, LinkOption, Milestone
from tctp_bridge.model.modes import CapacityPeriod, ResourceTerms
from tctp_bridge.model.pricing import Rate
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import Constraint, ConstraintType
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.running import Method, run_search
from tctp_bridge.pipeline.results import result_of
from tests.support.builders import DAY, START, choice, schedule_of, task

DEADLINES = (0.90, 0.85, 0.80, 0.75, 0.70)  # as shares of the days that the site takes as it was planned


@dataclass(frozen=True)
class Site:
    """A site in whole working days from its start, and in whole units of money."""

    modes: list[list[list[tuple[int, int]]]]  # by trade and zone: days and cost, as planned first
    access: list[int]  # by zone: its first day
    hires: dict[int, int]  # by trade: the price of a second crew, outside the trade's period
    periods: dict[int, tuple[int, int, int]]  # by trade: a first day, the day after the last, and the crews
    milestones: dict[
        int, tuple[int, int]
    ]  # by zone: the days that it has, and the damages for each further one

    def crews(self, trade, day, is_hired):
        first, end, crews = self.periods.get(trade, (0, 0, 0))
        return crews if first <= day < end else 1 + is_hired

    def planned_days(self):
        """Give the days that the site takes with one crew of each trade, going through the zones in their order."""
        ready = list(self.access)
        for trade, row in enumerate(self.modes):
            free = 0
            for zone, ((days, _), *_) in enumerate(row):
                start = max(free, ready[zone])
                while not all(self.crews(trade, day, False) for day in range(start, start + days)):
                    start += 1
                free = ready[zone] = start + days
        return max(ready)


def generate(trades, zones, seed):
    rng, span = random.Random(f"{trades} {zones} {seed}"), 8 * (trades + zones)

    def modes():
        found = [(rng.randint(4, 13), 0)]
        for _ in range(rng.choice((0, 0, 1, 2))):
            (days, cost), saved = found[-1], rng.randint(1, 3)
            if days - saved >= 2:
                found.append((days - saved, cost + saved * 50 * rng.randint(7, 36)))
        return found

    def period(trade):
        first, crews = 5 * ((8 * trade + rng.randrange(8 * zones)) // 5), rng.choice((0, 2))
        return first, first + (25 if crews else 10), crews

    return Site(
        [[modes() for _ in range(zones)] for _ in range(trades)],
        [rng.choice((0, 0, 5, 15)) for _ in range(zones)],
        {
            trade: 100 * rng.randint(5, 8) * zones
            for trade in sorted(rng.sample(range(trades), trades * 2 // 5))
        },
        {trade: period(trade) for trade in sorted(rng.sample(range(trades), trades * 3 // 10))},
        {
            zone: (round(span * rng.uniform(0.6, 0.9)), 100 * rng.randint(3, 7))
            for zone in sorted(rng.sample(range(zones), max(zones // 8, 2)))
        },
    )


def evening(days):
    """Give the instant at which so many working days are over."""
    return STANDARD.add_work(START, days * DAY)


def morning(day):
    return evening(day + 1) // 1440 * 1440 + START % 1440


def problem_of(site):
    trades, zones = len(site.modes), len(site.access)
    cells = [(trade, zone) for trade in range(trades) for zone in range(zones)]
    activities = [
        task(
            f"{trade}-{zone}",
            site.modes[trade][zone][0][0],
            crews=((f"Crew {trade}", 1.0),),
            constraints=()
            if trade
            else (Constraint(ConstraintType.START_NO_EARLIER, morning(site.access[zone])),),
        )
        for trade, zone in cells
    ]
    routes = [(at - 1, at) for at, (_, zone) in enumerate(cells) if zone]
    schedule = schedule_of(activities, [*routes, *((at - zones, at) for at in range(zones, len(cells)))])
    periods = {
        trade: (CapacityPeriod(morning(first), morning(end), crews),)
        for trade, (first, end, crews) in site.periods.items()
    }
    modes = [site.modes[trade][zone] for trade, zone in cells]
    return Problem(
        schedule,
        tuple(choice(at, *each) for at, each in enumerate(modes) if len(each) > 1),
        resources=tuple(
            ResourceTerms(f"Crew {trade}", capacity=1, periods=periods.get(trade, ()))
            for trade in range(trades)
        ),
        link_choices=tuple(
            LinkChoice(at, (LinkOption("", schedule.links[at]), LinkOption("Any order", None)))
            for at in range(len(routes))
        ),
        milestones=tuple(
            Milestone(len(cells) - zones + zone, evening(days), Rate(100 * damages))
            for zone, (days, damages) in site.milestones.items()
        ),
        hire_choices=tuple(
            HireChoice(f"Crew {trade}", None, (HireOption(0, 0), HireOption(1, 100 * price)))
            for trade, price in site.hires.items()
        ),
    )


def checked(site, dated):
    """Give a dated plan's days and cost from its dates and hires alone. It must keep every rule of the site."""
    starts, ends = (
        [STANDARD.work_between(START, instant) // DAY for instant in instants.tolist()]
        for instants in (dated.start, dated.finish)
    )
    return checked_days(site, starts, ends, dated.hires)


def checked_days(site, starts, ends, hires):
    zones, hired = len(site.access), {int(each.resource.split()[1]) for each in hires}
    cost, ready = sum(site.hires[trade] for trade in hired), list(site.access)
    for trade, row in enumerate(site.modes):
        at_work = [0] * max(ends)
        for zone, modes in enumerate(row):
            start, end = starts[trade * zones + zone], ends[trade * zones + zone]
            assert start >= ready[zone]
            ready[zone], cost = end, cost + dict(modes)[end - start]
            for day in range(start, end):
                at_work[day] += 1
        assert all(crews <= site.crews(trade, day, trade in hired) for day, crews in enumerate(at_work))
    damages = sum(rate * max(ready[zone] - days, 0) for zone, (days, rate) in site.milestones.items())
    return max(ends), cost + damages


def ours(site, options):
    """Run `auto`, and give the days and cost of every point of its front, and the search."""
    problem = problem_of(site)
    method = Method(find_optimizer("auto", problem), {}, options.seconds, None, options.seed, options.jobs)
    evaluator = Evaluator(problem)
    search = run_search(evaluator, method)
    entries = search.front.entries
    points = [checked(site, evaluator.date(evaluator.complete(plan))) for plan in entries.plans]
    assert [100 * cost for _, cost in points] == entries.cost.tolist()
    return points, search


def plain_model(site, deadline):
    """Build the textbook model of the least cost by a deadline, with an interval for each activity."""
    model, costs, rows = cp_model.CpModel(), [], []
    for trade, row in enumerate(site.modes):
        intervals = []
        for zone, modes in enumerate(row):
            chosen = [model.new_bool_var("") for _ in modes]
            model.add_exactly_one(chosen)
            size = model.new_int_var_from_domain(cp_model.Domain.from_values([days for days, _ in modes]), "")
            model.add(size == sum(days * each for (days, _), each in zip(modes, chosen, strict=True)))
            costs += [cost * each for (_, cost), each in zip(modes, chosen, strict=True)]
            start, end = (model.new_int_var(site.access[zone], deadline, "") for _ in range(2))
            intervals.append(model.new_interval_var(start, size, end, ""))
        rows.append(intervals)
        first, end, crews = site.periods.get(trade, (0, 0, 1))
        if trade not in site.hires and crews < 2:
            away = [] if crews else [model.new_fixed_size_interval_var(first, end - first, "")]
            model.add_no_overlap(intervals + away)
            continue
        # Two crews, of which fixed intervals take those that are not there.
        is_hired = model.new_bool_var("") if trade in site.hires else model.new_constant(0)
        costs.append(site.hires.get(trade, 0) * is_hired)
        absences = [(0, first, 1 - is_hired), (first, end, 2 - crews), (end, deadline, 1 - is_hired)]
        absences = [each for each in absences if each[0] < each[1]]
        model.add_cumulative(
            intervals + [model.new_fixed_size_interval_var(low, high - low, "") for low, high, _ in absences],
            [1] * len(intervals) + [units for *_, units in absences],
            2,
        )
    for before, after in pairwise(rows):
        for earlier, later in zip(before, after, strict=True):
            model.add(earlier.end_expr() <= later.start_expr())
    for zone, (days, damages) in site.milestones.items():
        late = model.new_int_var(0, deadline, "")
        model.add(late >= rows[-1][zone].end_expr() - days)
        costs.append(damages * late)
    model.minimize(sum(costs))
    return model


def rival(site, deadline, options):
    """Give the least cost that the plain model finds by a deadline, or None if it finds no plan."""
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = options.seconds
    solver.parameters.num_workers = options.jobs
    solver.parameters.random_seed = options.seed
    status = solver.solve(plain_model(site, deadline))
    return round(solver.objective_value) if status in (cp_model.OPTIMAL, cp_model.FEASIBLE) else None


def deadlines_of(site):
    return [round(share * site.planned_days()) for share in DEADLINES]


def print_rows(size, options):
    site = generate(*map(int, size.split("x")), options.seed)
    points, search = ours(site, options)
    name = f"{size.replace('x', ' by ')}: {site.planned_days()} days as planned, {len(points)} points"
    name += f", gap {gap_of(result_of(search)):.0%}"
    for deadline in deadlines_of(site):
        costs = [min((cost for days, cost in points if days <= deadline), default=None)]
        costs += [] if options.no_rival else [rival(site, deadline, options)]
        cells = ["no plan" if cost is None else f"{cost:,}" for cost in costs]
        bound = int(search.front.lower_bound_at(evening(deadline)))
        floor = "no plan exists" if bound > search.cost_ceiling else f"{bound // 100:,}"
        print("|", " | ".join([name, str(deadline), floor, *cells, "not run"][:5]), "|", flush=True)
        name = ""


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("sizes", nargs="*", default=["10x20", "25x40"], help="trades by zones")
    parser.add_argument(
        "--seconds", type=float, default=30, help="for our front, and for each of the rival's deadlines"
    )
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--seed", type=int, default=7, help="of the sites and of both searches")
    parser.add_argument("--no-rival", action="store_true", help="skip the plain CP-SAT model")
    options = parser.parse_args()
    print("| Site | Deadline, in days | Our lower bound | Our cost | CP-SAT's cost |\n|---|---|---|---|---|")
    for size in options.sizes:
        print_rows(size, options)


if __name__ == "__main__":
    main()
