"""A front at 80% under five capacities, beside levelling the central values and simulating afterwards."""

import csv

from benchmarks.resources import SHARED, read, with_trades
from benchmarks.uncertainty import write_with_ranges


def write_tables(network, folder):
    """The network with ranges and with the trades of `benchmarks.resources`, and its capacities."""
    table, resources = folder / f"{network}.csv", folder / "resources.csv"
    problem = with_trades(read(SHARED / "networks" / table.name))
    needs = [
        ", ".join(f"{each.resource}[{each.units}]" for each in mode.demands)
        for choice in problem.choices
        for mode in choice.modes
    ]
    write_with_ranges(SHARED / "networks" / table.name, table, resources=needs)
    with resources.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("resource", "capacity"), *problem.capacities.items()])
    return table, resources
