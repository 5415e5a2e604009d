"""The one expense that brings an activity's cost to its mode's."""

from tctp_bridge.exporters.editing.record import SIGNATURE, Record
from tctp_bridge.exporters.editing.step import Step
from tctp_bridge.exporters.pmxml.assignments import actual, stages
from tctp_bridge.exporters.pmxml.tree import Tree
from tctp_bridge.model.units import Cents, to_cents, to_money

BALANCE = f"Mode cost {SIGNATURE}"


def balance(tree: Tree, activity: Record, step: Step) -> None:
    """Call it once the assignments are written. An earlier run's expense is used again."""
    if step.cost == step.activity.cost and step.demands is None:
        return
    expenses = tree.expenses[step.activity.source_id]
    carriers = tree.assignments[step.activity.source_id]
    carried = sum(map(_at_completion, carriers)) if carriers else _own_cost(activity)
    missing = step.cost - carried - sum(map(_at_completion, expenses))
    if missing:
        expense = next((each for each in expenses if each.text("ExpenseItem") == BALANCE), None)
        _add(expense or _create(tree, activity), missing)
    for stage in (*stages(step), "AtCompletion"):
        for name, change in (("ExpenseCost", missing), ("TotalCost", step.cost - step.activity.cost)):
            activity.refresh_number(stage + name, round(activity.number(stage + name) + to_money(change), 6))


def _at_completion(carrier: Record) -> Cents:
    spent = to_cents(actual(carrier, "Cost"))
    if carrier.text("RemainingCost"):
        return spent + to_cents(carrier.number("RemainingCost"))
    stated = carrier.number("AtCompletionCost" if carrier.text("AtCompletionCost") else "PlannedCost")
    return max(to_cents(stated), spent, key=abs)


def _own_cost(activity: Record) -> Cents:
    """Without assignments, P6 prices an activity's units at the project's default rate."""
    names = (stage + kind for stage in ("Actual", "Remaining") for kind in ("LaborCost", "NonLaborCost"))
    return sum(to_cents(activity.number(name)) for name in names)


def _create(tree: Tree, activity: Record) -> Record:
    return tree.create_for(
        activity,
        "ActivityExpense",
        AccrualType="Uniform Over Activity",
        ActualCost=0,
        ActualUnits=0,
        AutoComputeActuals=0,
        ExpenseItem=BALANCE,
        PlannedCost=0,
        PlannedUnits=1,
        PricePerUnit=0,
        RemainingCost=0,
        RemainingUnits=1,
    )


def _add(expense: Record, cents: Cents) -> None:
    """It stays one unit, priced at its whole cost."""
    remaining = to_money(to_cents(expense.number("RemainingCost")) + cents)
    whole = remaining + expense.number("ActualCost")
    expense.set_number("RemainingCost", remaining)
    expense.set_number("PlannedCost", whole)
    expense.set_number("PricePerUnit", whole)
    expense.refresh_number("AtCompletionCost", whole)
    if whole:
        expense.set_number("RemainingUnits", remaining / whole)
