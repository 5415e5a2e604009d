"""The words of the modes template."""

from typing import NamedTuple


class Example(NamedTuple):
    title: str
    text: str
    rows: tuple[tuple[str | int, ...], ...]  # the header first


INTRODUCTION = (
    "On the Modes sheet, fill in the white cells of the activities that could go faster. The most "
    "critical come first. Unfilled rows change nothing. Grey cells describe the schedule "
    "as it is. This sheet is not read."
)

EXAMPLES = (
    Example(
        "One row for each way to do an activity",
        "Give the duration in working days, or with a unit (16h, 3d, 2w, or 5ed for elapsed days), and what "
        "it costs on top of the schedule. Copy the row for a second way. The current plan stays an option.",
        (
            ("activity", "mode", "duration", "extra cost"),
            (12, "Overtime", 8, 1500),
            (12, "Second crew", "48h", 4200),
        ),
    ),
    Example(
        "Whole costs",
        "Under cost, give the activity's whole direct cost instead. Its rows are then its only options.",
        (("activity", "mode", "duration", "cost"), (14, "In situ", 20, 52000), (14, "Precast", 11, 61000)),
    ),
    Example(
        "Work that has started",
        "Give the days that would remain. Without them a started activity stays as it is.",
        (("activity", "mode", "remaining duration", "extra cost"), (9, "Weekend shift", 3, 2000)),
    ),
    Example(
        "Normal and crash",
        "Every whole day from the schedule's duration down to the crash duration is an option, priced on the "
        "straight line to the whole cost at crash. Add the normal columns where the schedule has no cost.",
        (
            ("activity", "crash duration", "crash cost", "normal duration", "normal cost"),
            (16, 6, 11000, 10, 8000),
        ),
    ),
    Example(
        "Options side by side",
        "Add numbered columns to keep one row for each activity.",
        (("activity", "duration 1", "cost 1", "duration 2", "cost 2"), (18, 15, 9000, 12, 10400)),
    ),
    Example(
        "Rules for many activities",
        "A row for one of the summaries on the Summaries sheet, or for *, applies to each unstarted activity "
        "beneath it that has no filled row. The nearest rule wins. The duration is a share, rounded up to "
        "whole days; the extra cost is per day saved, or a share of the activity's cost.",
        (
            ("activity", "mode", "duration", "extra cost"),
            (10, "Longer shifts", "80%", "900/d"),
            ("*", "Overtime", "90%", "5%"),
        ),
    ),
    Example(
        "Resources and overtime",
        "Add a resources column to replace the activity's assignments, priced from the Resources sheet. An "
        "overtime saving makes a second option out of the row, priced at the overtime rates.",
        (("activity", "duration", "resources", "overtime saving"), (20, 9, "Crane[1]; Labourer[10]", 2)),
    ),
    Example(
        "Uncertain values",
        "Add min and max columns, or write normal(mean, sd), uniform(a, b), triangular(a, m, b) or "
        "pert(a, m, b). A table may use fuzzy(a, b, c, d) instead, but not both kinds.",
        (
            ("activity", "duration", "duration min", "duration max", "extra cost"),
            (22, 10, 8, 15, 3000),
            (24, "pert(4, 5, 9)", "", "", "normal(2000, 300)"),
        ),
    ),
)

PROMPTS = {
    "mode": "A label of your choice, such as Second crew.",
    "duration": "Working days, or with a unit: 16h, 3d, 2w, 5ed. In a rule, a share such as 80%.",
    "remaining duration": "For a started activity: the working days that would remain.",
    "extra cost": "On top of the current cost. Also 900/d for each day saved, or a share such as 10%.",
    "cost": "Instead of an extra cost: the whole direct cost. The rows listed are then the only options.",
    "crash duration": "The shortest possible duration. Every whole day down to it becomes an option.",
    "crash cost": "The activity's whole direct cost at the crash duration.",
    "rate": "Price per unit and working day.",
    "available": "An activity's units above this cost the premium rate.",
    "premium rate": "Price per unit and working day above what is available.",
    "headcount": "People paid for the whole project.",
    "salary": "Per person and working day.",
    "overtime rate": "Per unit and day saved by overtime.",
    "capacity": "Hard limit on the units in use at any moment.",
    "total": "Hard limit on the units of all chosen modes added up.",
}

SETTINGS = {
    "indirect": "Overhead per working day, such as 1500; or 1500/cd per calendar day",
    "deadline": "The contract date, or working days such as 50d",
    "penalty": "Money per day late",
    "bonus": "Money per whole day early",
    "target": "The milestone to measure time to, if not the project's finish",
    "select": "A plan to write, such as fastest, cheapest, knee or budget:250000; one on each row",
    "confidence": "For uncertain values: how sure the finish and cost should be, such as 0.8",
    "time-limit": "Seconds to search for",
}
