"""Whole, proven fronts on real calendars, from `auto`.

    python -m benchmarks.calendars [small] [schedules] [corpus] [hotel] [hours] [suggested]

small      The 20 schedules of ../shared/small against their exact fronts, 5 s each.
schedules  Each project of ../shared/schedules with under 500 activities, with invented modes, 10 s each.
corpus     Four large P6 schedules, 30 s each.
hotel      4,217 activities on four calendars, 30 s.
hours      The same with faster and slower modes in odd hours, which give each activity many more dates.
suggested  The same with the options of `template --suggest`, which are over twice as many.

Exits 1 where a front of `small` differs from the exact one.
"""

import argparse
import csv
import sys
import tempfile
from datetime import datetime
from pathlib import Path

import tctp_bridge
from benchmarks.measures import gap_of
from benchmarks.real_files import SHARED, RealFile, project_ids
from benchmarks.round_trip import invent_modes
from tctp_bridge.importers.schedule_file import open_document, read_document
from tctp_bridge.model.units import to_cents, to_instant

PARTS = ("small", "schedules", "corpus", "hotel", "hours", "suggested")
_LARGE = {
    "corpus": [
        ("corpus/p6/plant.zip", "modes/plant.csv", "10001"),
        ("corpus/p6/housing.zip", "modes/housing.csv", None),
        ("corpus/p6/rail.zip", "modes/rail.csv", "proj-549"),
        ("corpus/p6/roads.zip", "cases/rule.csv", None),
    ],
    "hotel": [("schedules/xer/hotel.xer", "modes/hotel.csv", "proj-2666")],
}


def proven(result):
    return sum(point.status == "optimal" for point in result.curve)


def report(name, results):
    points, whole = (
        sum(len(each.curve) for each in results),
        sum(proven(each) == len(each.curve) for each in results),
    )
    print(
        f"| {name} | {whole} of {len(results)} | {sum(map(proven, results)):,} of {points:,} | "
        f"{max(map(gap_of, results)):.2%} | {max(each.search_seconds for each in results):.1f} |",
        flush=True,
    )


def small_cases(folder):
    """Solve every case. Returns the results, and the names of those whose front is not the exact one."""
    results, wrong = [], []
    for case in sorted(folder.iterdir()):
        results.append(tctp_bridge.optimize(case / "plan.xml", case / "modes.csv", time_limit=5))
        exact = listed_front(case / "front.csv")
        if [(each.finish_instant, each.direct_cents) for each in results[-1].curve] != exact:
            wrong.append(case.name)
    return results, wrong


def listed_front(path):
    with path.open(encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    return [(to_instant(datetime.fromisoformat(finish)), to_cents(float(cost))) for finish, cost in rows]


def real_schedules(folder):
    with tempfile.TemporaryDirectory() as scratch:
        modes = Path(scratch, "modes.csv")
        for path in sorted(folder.glob("*/*")):
            document, root = open_document(RealFile(path, "", "").source(), warnings=[])
            for project in project_ids(document, root):
                schedule = read_document(document, project=project, place=path.name, warnings=[])
                invent_modes(schedule, modes)
                if (
                    sum(each.is_leaf for each in schedule.activities) < 500
                    and modes.read_text("utf-8").count("\n") > 1
                ):
                    result = tctp_bridge.optimize(path, modes, project=project, time_limit=10)
                    if proven(result) < len(result.curve):
                        report(f"{path.name} {project or ''}", [result])
                    yield result


def in_odd_hours(path, project):
    with tempfile.TemporaryDirectory() as scratch:
        invent_modes(
            tctp_bridge.load(path, project=project).problem.schedule, modes := Path(scratch, "modes.csv")
        )
        return tctp_bridge.optimize(path, modes, project=project, time_limit=30)


def with_suggestions(path, project):
    with tempfile.TemporaryDirectory() as scratch:
        tctp_bridge.template(path, modes := Path(scratch, "modes.xlsx"), project=project, suggest=True)
        return tctp_bridge.optimize(path, modes, project=project, time_limit=30)


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("parts", nargs="*", default=PARTS, help=f"any of {', '.join(PARTS)}")
    parser.add_argument("--shared", type=Path, default=SHARED)
    options = parser.parse_args()
    shared, wrong = options.shared, []
    if not shared.is_dir() or set(options.parts) - set(PARTS):
        parser.error(f"it needs the folder {shared}, and parts that it knows")
    print("| Input | Fronts proven | Points proven | Widest gap | Longest search, s |\n|---|---|---|---|---|")
    if "small" in options.parts:
        results, wrong = small_cases(shared / "small")
        report("small" + (f", WRONG: {' '.join(wrong)}" if wrong else ""), results)
    if "schedules" in options.parts:
        report("schedules", list(real_schedules(shared / "schedules")))
    for name, modes, project in (each for part in options.parts for each in _LARGE.get(part, ())):
        report(
            Path(name).stem,
            [tctp_bridge.optimize(shared / name, shared / modes, project=project, time_limit=30)],
        )
    [(name, _, project)] = _LARGE["hotel"]
    if "hours" in options.parts:
        report("hotel, in odd hours", [in_odd_hours(shared / name, project)])
    if "suggested" in options.parts:
        report("hotel, with suggested options", [with_suggestions(shared / name, project)])
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main()
