"""Fronts with measures: the five shared cases, and real schedules with invented ones.

    python -m benchmarks.measures [--time-limit SECONDS] [--seed N] [cases] [real] [many] [large]

cases  The folders of ../shared/measures against their exact fronts.
real   Saturdays on every unstarted activity, more crew on most, overlaps on a third of the links, ten decisions and
       five milestones.
many   The same with 100 decisions.
large  The same on the largest schedules.

The gap is the sum over the curve of cost less lower bound, over the sum of cost less the cheapest cost.
Exits 1 where a case's front differs or is not proven.
"""

import argparse
import csv
import random
import sys
import tempfile
import time
from pathlib import Path

import tctp_bridge
from benchmarks.real_files import SHARED, RealFile
from tctp_bridge.importers.schedule_file import read_schedule
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.schedule import LinkType
from tctp_bridge.model.units import MINUTES_PER_DAY, to_datetime
from tctp_bridge.scheduling.scheduler import Scheduler

CASES = ("calendars", "links", "decisions", "milestones", "all")
_REAL = {"schedules/mspdi/build-c-baseline.xml": None, "schedules/xer/build-j-update8.xer": None}
_LARGE = {"schedules/xer/hotel.xer": "proj-2666", "corpus/p6/rail.zip": "proj-549"}
PARTS = {"real": (_REAL, 10), "many": (_REAL, 100), "large": (_LARGE, 10)}  # with the number of decisions
_ROWS_OF_A_DECISION = 5
_MILESTONES = 5


def invented_tables(schedule, decisions, rng):
    """Invent the tables of measures. Returns their rows, headings first, by the name of their option."""
    current = Scheduler(Problem(schedule)).date(Problem(schedule).current)
    unstarted = {
        at: each
        for at, each in enumerate(schedule.activities)
        if each.takes_modes and each.duration and not each.started
    }
    days = {at: each.duration / each.calendar.minutes_per_day for at, each in unstarted.items()}

    def shorter(at, share):
        saved = max(round(days[at] * share), 1)
        return f"{unstarted[at].duration - saved * unstarted[at].calendar.minutes_per_day}min", saved

    modes = [("activity", "mode", "duration", "new calendar", "extra cost", "decision")]
    for at, activity in unstarted.items():
        if activity.takes_calendars and not activity.calendar.week[5]:
            modes.append(
                (activity.key, "Saturdays", "", "Mon-Sat", 10 * round(days[at] * rng.randint(4, 13)), "")
            )
        if days[at] >= 3 and rng.random() < 0.7:
            duration, saved = shorter(at, 0.25)
            modes.append((activity.key, "More crew", duration, "", 50 * saved * rng.randint(6, 40), ""))
    lump_sums = [("decision", "cost", "take")]
    for number in range(1, decisions + 1):
        name = f"Decision {number}"
        lump_sums.append((name, 100 * rng.randint(20, 60), "all" if number % 2 else "any"))
        for at in rng.sample([at for at in days if days[at] >= 4], _ROWS_OF_A_DECISION):
            modes.append((unstarted[at].key, name, shorter(at, 0.35)[0], "", 100 * rng.randint(0, 5), name))
    milestones = [("activity", "deadline", "penalty")]
    for at in rng.sample(list(unstarted), _MILESTONES):
        deadline = to_datetime(current.finish[at] - MINUTES_PER_DAY * rng.randint(3, 15)).date()
        milestones.append((unstarted[at].key, deadline, f"{100 * rng.randint(5, 15)}/cd"))
    return {
        "modes": modes,
        "links": _overlaps(schedule, rng),
        "decisions": lump_sums,
        "milestones": milestones,
    }


def _overlaps(schedule, rng):
    rows, activities = (
        [("predecessor", "successor", "type", "mode", "new lag", "extra cost")],
        schedule.activities,
    )
    usable = [
        link
        for link in schedule.links
        if link.type is not LinkType.SF and not (link.elapsed or link.lag_percent)
        if activities[link.predecessor].takes_modes and activities[link.successor].takes_modes
        if not (activities[link.successor].started or activities[link.successor].expected_finish)
    ]
    for link in rng.sample(usable, min(len(schedule.links) // 3, len(usable))):
        before, after, price = (
            activities[link.predecessor],
            activities[link.successor],
            100 * rng.randint(3, 12),
        )
        for days, cost in ((1, price), (2, 3 * price)):
            lag = link.lag - days * before.calendar.minutes_per_day
            rows.append((before.key, after.key, link.type.name, f"Overlap {days}", f"{lag}min", cost))
    return rows


def solved(schedule, tables, **options):
    """Solve a case and time it. Reading counts, and compiling does not."""
    began = time.perf_counter()
    result = tctp_bridge.optimize(schedule, **tables, **options)
    return result, time.perf_counter() - began


def gap_of(result):
    return gap_between(
        [point.curve_cents for point in result.curve], [point.bound_cents for point in result.curve]
    )


def gap_between(costs, bounds):
    return (sum(costs) - sum(bounds)) / max(sum(costs) - len(costs) * min(costs), 1)


def row(name, result, seconds):
    points, gap = len(result.curve), gap_of(result)
    proven = sum(point.status == "optimal" for point in result.curve)
    return (
        f"| {name} | {len(result.problem.options):,} | {points:,} | {proven:,} | {gap:.2%} | {seconds:.1f} |"
    )


def run_cases(folder):
    """Solve the shared cases, and tell whether every front is right and proven."""
    all_right = True
    for number, name in enumerate((CASES[0], *CASES)):  # the first run compiles
        tables = {path.stem: path for path in (folder / name).glob("*.csv")}
        with tables.pop("front").open(encoding="utf-8") as file:
            expected = {each["finish_by"]: float(each["least_extra_cost"]) for each in csv.DictReader(file)}
        result, seconds = solved(folder / name / "schedule.xml", tables)
        found = {
            f"{point.finish:%Y-%m-%d}": point.curve_cents / 100 - result.current.direct_cost
            for point in result.curve
            if point.status == "optimal"
        }
        all_right &= found == expected
        if number:
            print(row(name, result, seconds), "" if found == expected else "DIFFERS", flush=True)
    return all_right


def run_invented(path, project, decisions, options):
    source = RealFile(path, "", "").source()
    schedule, _ = read_schedule(source, project=project, warnings=[])
    with tempfile.TemporaryDirectory() as folder:
        files = {}
        for name, rows in invented_tables(schedule, decisions, random.Random(options.seed)).items():
            files[name] = Path(folder, f"{name}.csv")
            with files[name].open("w", newline="", encoding="utf-8") as file:
                csv.writer(file).writerows(rows)
        result, seconds = solved(path, files, project=project, time_limit=options.time_limit)
    print(row(f"{path.stem}, {decisions} decisions", result, seconds), flush=True)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "parts", nargs="*", default=["cases", *PARTS], help=f"any of cases, {', '.join(PARTS)}"
    )
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--seed", type=int, default=0, help="of the invented measures")
    parser.add_argument("--shared", type=Path, default=SHARED)
    options = parser.parse_args()
    if not options.shared.is_dir() or set(options.parts) - {"cases", *PARTS}:
        parser.error(f"it needs the folder {options.shared}, and parts that it knows")
    print("| Input | Choices | Points | Proven | Gap | Seconds |\n|---|---|---|---|---|---|")
    all_right = "cases" not in options.parts or run_cases(options.shared / "measures")
    for files, decisions in (PARTS[part] for part in options.parts if part in PARTS):
        for name, project in files.items():
            run_invented(options.shared / name, project, decisions, options)
    sys.exit(not all_right)


if __name__ == "__main__":
    main()
