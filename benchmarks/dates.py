"""How many stored dates we reproduce from logic alone, beside MPXJ's scheduler.

    python -m benchmarks.dates [--differences] [PART_OF_A_FILE_NAME ...]

Each unfinished, automatically scheduled activity counts twice: for its start and for its finish. Our importer
gets the file with the dates of unstarted activities blanked. MPXJ gets it whole.
"""

import argparse
import sys
from collections import Counter, defaultdict
from pathlib import Path

from tctp_bridge.formats import pmxml
from tctp_bridge.formats.bridge.java import java_class
from tctp_bridge.formats.xml import text_of
from tctp_bridge.importers.schedule_file import open_document, read_document
from tctp_bridge.model.problem import Problem
from tctp_bridge.model.units import show_instant, to_instant
from tctp_bridge.scheduling.judge import Judge
from tests.support.blanking import blanked
from tests.support.mpxj import read_all, reschedule

SCHEDULES = Path(__file__).resolve().parents[2] / "shared" / "schedules"
GROUPS = {"mspdi": "MSPDI", "mpp": "MPP", "pmxml": "P6", "xer": "P6"}


def our_dates(document, project, place):
    problem = Problem(read_document(blanked(document, project), project=project, place=place, warnings=[]))
    plan = Judge(problem).date(problem.current)
    return {key: (plan.start[at], plan.finish[at]) for key, at in problem.schedule.position.items()}


def mpxj_dates(file, place):
    try:
        spans = reschedule(file)
    except java_class("java.lang.Exception") as error:
        print(f"{place}: MPXJ's scheduler failed ({error})", file=sys.stderr)
        return {}
    return {key: tuple(moment and to_instant(moment) for moment in span) for key, span in spans.items()}


def compare(path, with_mpxj):
    """Counts of dates, and a line for each activity whose dates we miss."""
    document, root = open_document(path, warnings=[])
    is_p6 = document.format == "pmxml"
    files = {
        str(file.getProjectProperties().getProjectID()) if is_p6 else None: file
        for file in (read_all(path.read_bytes()) if with_mpxj else ())
    }
    counts, differences = Counter(), []
    for project in [text_of(each, "Id") for each in pmxml.own_projects(root)] if is_p6 else [None]:
        place = f"{path.name} {project or ''}".strip()
        ours = our_dates(document, project, place)
        theirs = mpxj_dates(files[project], place) if with_mpxj else {}
        for activity in read_document(document, project=project, place=place, warnings=[]).activities:
            stored = (activity.stored_start, activity.stored_finish)
            if (
                not activity.is_leaf
                or not activity.active
                or activity.manual
                or activity.finished
                or None in stored
            ):
                continue
            mine, other = ours[activity.key], theirs.get(activity.key, (None, None))
            for prefix in ("", "unstarted ")[: 1 if activity.started else 2]:
                counts[prefix + "dates"] += 2
                counts[prefix + "ours"] += sum(int(a == b) for a, b in zip(stored, mine, strict=True))
                counts[prefix + "mpxj"] += sum(a == b for a, b in zip(stored, other, strict=True))
            if mine != stored:
                state = "started" if activity.started else "unstarted"
                differences.append(
                    f"    {project or ''} {activity.key} ({state} {activity.kind.value}): "
                    f"stored {show(stored)}, ours {show(mine)}, MPXJ {show(other)}"
                )
    return counts, differences


def show(dates):
    return " to ".join(show_instant(each) if each else "none" for each in dates)


def row(name, counts):
    cells = [f"{name:30}"]
    for prefix in ("", "unstarted "):
        dates = counts[prefix + "dates"]
        cells.append(f"{dates:9,}")
        cells += [
            f"{counts[prefix + who] / dates:8.2%}" if dates else f"{'-':>8}" for who in ("ours", "mpxj")
        ]
    return " ".join(cells) + ("  behind" if counts["ours"] < counts["mpxj"] else "")


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", help="only the files whose folder/name holds one of these")
    parser.add_argument("--differences", action="store_true", help="list the activities whose dates we miss")
    parser.add_argument("--no-mpxj", action="store_true", help="leave MPXJ's scheduler out")
    parser.add_argument(
        "--schedules", type=Path, default=SCHEDULES, help="holds mspdi/, mpp/, pmxml/ and xer/"
    )
    options = parser.parse_args()
    if not options.schedules.is_dir():
        parser.error(f"{options.schedules} is not a folder")
    print(f"{'':30} {'Dates':>9} {'Ours':>8} {'MPXJ':>8} {'Unstarted':>9} {'Ours':>8} {'MPXJ':>8}")
    totals = defaultdict(Counter)
    for folder, group in GROUPS.items():
        for path in sorted((options.schedules / folder).glob("*")):
            name = f"{folder}/{path.name}"
            if not options.names or any(part in name for part in options.names):
                counts, differences = compare(path, not options.no_mpxj)
                totals[group] += counts
                print(row(name, counts), *(differences if options.differences else ()), sep="\n", flush=True)
    for group, counts in totals.items():
        print(row(f"All {group} files", counts))


if __name__ == "__main__":
    main()
