"""The sheets of a run with fuzzy or random estimates."""

from collections.abc import Sequence

from tctp_bridge.exporters.remarks import remarks_on
from tctp_bridge.exporters.workbook.plans import CURRENT, Detailed
from tctp_bridge.exporters.workbook.sheet import GREY, Book, Cell, Column, Kind, Sheet
from tctp_bridge.model.result import PERCENTILES, Point, Result
from tctp_bridge.model.units import to_datetime, to_money


def write_corners(book: Book, result: Result) -> None:
    points, marked = _listed(result)
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            *(point.finish, *map(to_datetime, corners.finish)),
            *(point.duration_days, *corners.duration_days),
            *(point.direct_cost, *map(to_money, corners.direct_cents)),
            *(point.total_cost, *map(to_money, corners.total_cents)),
        )
        for name, point in points
        if (corners := point.corners)
    ]
    if not rows:
        return
    measures = {"Finish": Kind.DATE, "Days": Kind.NUMBER, "Direct cost": Kind.MONEY, "Total cost": Kind.MONEY}
    parts = ("centroid", "a", "b", "c", "d")
    columns = [Column(f"{measure}, {part}", kind) for measure, kind in measures.items() for part in parts]
    subtitle = "An outcome lies between corners a and d, and most plausibly between b and c."
    _write(Sheet(book, "Corners"), ("Fuzzy outcomes", subtitle), columns, rows, marked, result)


def write_risk(book: Book, result: Result) -> None:
    points, marked = _listed(result)
    rows: list[tuple[Cell, ...]] = [
        (
            name,
            *(point.finish, *map(to_datetime, risk.finish)),
            risk.duration_error_days,
            *(point.total_cost, *map(to_money, risk.total_cents), to_money(risk.total_error_cents)),
            *(risk.deadline_chance, risk.draws),
        )
        for name, point in points
        if (risk := point.risk)
    ]
    if not rows:
        return
    columns = [
        Column(f"Finish at {100 * result.problem.confidence:g}%", Kind.DATE),
        *(Column(f"Finish P{percentile}", Kind.DATE) for percentile in PERCENTILES),
        Column("Sampling error (days)", Kind.NUMBER),
        Column(f"Total cost at {100 * result.problem.cost_confidence:g}%", Kind.MONEY),
        *(Column(f"Total cost P{percentile}", Kind.MONEY) for percentile in PERCENTILES),
        Column("Sampling error (cost)", Kind.MONEY),
        Column("Chance of deadline", Kind.SHARE),
        Column("Draws", Kind.COUNT),
    ]
    subtitle = (
        "P80 is the value that 80% of simulated outcomes stay within. The search never saw these draws."
    )
    _write(Sheet(book, "Risk"), ("Risk", subtitle), columns, rows, marked, result)


def write_criticality(book: Book, result: Result, plans: Sequence[Detailed]) -> None:
    points = [(CURRENT, result.current), *((plan.point.id, plan.point) for plan in plans)]
    shares = {name: point.risk.criticality for name, point in points if point.risk and point.risk.criticality}
    activities = result.problem.schedule.activities
    positions = {
        position
        for plan in shares.values()
        for position, share in plan.items()
        if share and activities[position].is_leaf
    }
    if not positions:
        return
    ranked = sorted(
        positions, key=lambda place: (-sum(plan.get(place, 0) for plan in shares.values()), place)
    )
    rows: list[tuple[Cell, ...]] = [
        (activities[place].key, activities[place].name, *(plan.get(place, 0.0) for plan in shares.values()))
        for place in ranked
    ]
    sheet = Sheet(book, "Criticality")
    sheet.title(
        "How often each activity is critical", "By plan. Activities that never are have been left out."
    )
    body = sheet.listing(
        [Column("Activity"), Column("Name"), *(Column(name, Kind.SHARE) for name in shares)], rows
    )
    scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
    colours = {"type": "2_color_scale", "min_color": "#FFFFFF", "max_color": "#F6B38E"}
    sheet.worksheet.conditional_format(body.start, 2, body.stop - 1, len(shares) + 1, scale | colours)


def _listed(result: Result) -> tuple[list[tuple[str, Point]], set[str]]:
    """The current plan, the front and the selected plans; and which of them to mark."""
    selected = {selection.point_id for selection in result.selections}
    shown = selected | {point.id for point in result.points}
    return [
        (CURRENT, result.current),
        *((point.id, point) for point in result.curve if point.id in shown),
    ], selected


def _write(
    sheet: Sheet,
    title: tuple[str, str],
    columns: list[Column],
    rows: list[tuple[Cell, ...]],
    selected: set[str],
    result: Result,
) -> None:
    sheet.title(*title)
    marked = {index for index, row in enumerate(rows) if row[0] in selected}
    sheet.listing([Column("Plan"), *columns], rows, marked=marked)
    sheet.row += 1
    for remark in remarks_on(result):
        sheet.paragraph(remark, font_color=GREY)
