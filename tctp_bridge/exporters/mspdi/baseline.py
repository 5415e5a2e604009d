"""Saves the live schedule in one of MS Project's eleven baselines."""

from tctp_bridge.exporters.mspdi.fields import MspdiRow
from tctp_bridge.exporters.mspdi.timephased import drop_rows, rows_markup
from tctp_bridge.exporters.mspdi.totals import Load, Totals, period_of
from tctp_bridge.exporters.mspdi.tree import MspdiTree
from tctp_bridge.formats.editing import UNORDERED, XmlEditor, add_to_each
from tctp_bridge.formats.mspdi import NO_RESOURCE, TENTHS, seconds_of, span_text
from tctp_bridge.formats.values import date_text, number_text
from tctp_bridge.formats.xml import Element, text_of
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.notices import Worded, refusal, with_option

SLOTS = range(11)
_VARIANCES = ("WorkVariance", "StartVariance", "CostVariance")


def taken_slots(root: Element) -> set[int]:
    return {_slot_of(baseline) for baseline in root.iter("{*}Baseline")}


def choose_slot(taken: set[int], wanted: int | None) -> int:
    if wanted is not None and wanted not in SLOTS:
        statement = f"{wanted}: MS Project has no such baseline. Give a number from 0 to 10."
        raise InputError(refusal("baseline-unknown", with_option("baseline", statement)))
    slot = next((slot for slot in SLOTS if slot not in taken), None) if wanted is None else wanted
    if slot is None:
        raise InputError(
            refusal(
                "no-free-baseline",
                "All eleven baselines of the schedule are in use. Name the one to replace,",
                Worded("as in --baseline 10.", "such as 10, in the setting 'baseline'."),
            )
        )
    return slot


def clear_baseline(tree: MspdiTree, slot: int) -> None:
    assignments = (row for rows in tree.assignments.values() for row in rows)
    for rows, kind in zip(
        (assignments, tree.tasks.values(), tree.resources.values()), _kinds(slot), strict=True
    ):
        for row in rows:
            row.drop("Baseline", lambda baseline: _slot_of(baseline) == slot)
            drop_rows(row, kind, kind + 1)


def save_baseline(totals: Totals, slot: int) -> None:
    groups = (
        (totals.assignments, _assignment_fields),
        (totals.tasks, _task_fields),
        (totals.resources, _amounts),
    )
    for (loads, fields_of), kind in zip(groups, _kinds(slot), strict=True):
        rows = list(loads)
        higher = {row: each for row in rows if "Baseline" in row and (each := _higher(row, slot))}
        markups = [f"<Baseline><Number>{slot}</Number>{fields_of(row)}</Baseline>" for row in rows]
        add_to_each(rows, "Baseline", markups)
        add_to_each(rows, "TimephasedData", [_spread_markup(row, kind, load) for row, load in loads.items()])
        for row, baselines in higher.items():
            baselines[0].addprevious(row.all("Baseline")[-1])
        for row, load in loads.items():
            if not row.names.keys().isdisjoint(_VARIANCES):
                _refresh_variances(row, load)


def _higher(row: MspdiRow, slot: int) -> list[Element]:
    return [baseline for baseline in row.all("Baseline") if _slot_of(baseline) > slot]


def _kinds(slot: int) -> tuple[int, int, int]:
    """Return the timephased types of an assignment's, a task's and a resource's work. Each cost is the next type."""
    first = 16 + 6 * (slot - 1)
    return (first, first + 2, first + 4) if slot else (4, 9, 7)


def _slot_of(baseline: Element) -> int:
    number = text_of(baseline, "Number")
    return int(number) if number.isdecimal() else 0


def _dates(row: MspdiRow) -> str:
    if (period := period_of(row)) is None:
        return ""
    return f"<Start>{date_text(period[0])}</Start><Finish>{date_text(period[1])}</Finish>"


def _amounts(row: MspdiRow) -> str:
    return f"<Work>{span_text(row.span('Work'))}</Work><Cost>{number_text(row.number('Cost'))}</Cost>"


def _assignment_fields(row: MspdiRow) -> str:
    return _dates(row) + _amounts(row)


def _task_fields(row: MspdiRow) -> str:
    fixed_cost = row.number("FixedCost")
    return (
        f"{_dates(row)}<Duration>{span_text(row.span('Duration'))}</Duration>"
        f"<DurationFormat>{int(row.number('DurationFormat')) or 7}</DurationFormat>{_amounts(row)}"
    ) + (f"<FixedCost>{number_text(fixed_cost)}</FixedCost>" if fixed_cost else "")


def _spread_markup(row: MspdiRow, work_kind: int, load: Load) -> str:
    uid = str(int(row.number("UID")))
    work = rows_markup(work_kind, uid, load.work) if load.work else ""
    return work + rows_markup(work_kind + 1, uid, load.cost, is_cost=True) if load.cost else work


def _refresh_variances(row: MspdiRow, load: Load) -> None:
    """Update the row's variances, which Project measures against baseline 0."""
    first = next((XmlEditor(each, UNORDERED) for each in row.all("Baseline") if _slot_of(each) == 0), None)
    work, cost = row.span("Work"), row.number("Cost")
    if first is not None:
        work, cost = work - seconds_of(first.text("Work")), cost - first.number("Cost")
        for name in ("Start", "Finish"):
            planned, live = first.date(name), row.date(name)
            if planned is not None and live is not None:
                row.refresh_number(name + "Variance", TENTHS * load.clock.between(planned, live))
    if row.text("ResourceUID") != NO_RESOURCE:
        row.refresh_number("WorkVariance", round(work * 1000 / 60, 2))  # thousandths of a minute
    row.refresh_number("CostVariance", cost)
    row.refresh_number("VAC", -cost)
