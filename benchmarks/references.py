"""The networks with known answers, and the measure of a front against them."""

import csv
from pathlib import Path

import numpy as np

from tctp_bridge.pipeline.loading import load_problem
from tctp_bridge.pipeline.options import Settings

SHARED = Path(__file__).resolve().parents[2] / "shared"
HOTEL = SHARED / "schedules/xer/hotel.xer", SHARED / "modes/hotel.csv"
HOTEL_PROJECT = "proj-2666"


def network_path(name):
    return SHARED / "networks" / f"{name}.csv"


def load_network(name):
    return load_problem(network_path(name), None, Settings({}), []).problem


def load_hotel():
    return load_problem(*HOTEL, Settings({"project": HOTEL_PROJECT}), []).problem


def best_known(name):
    """Deadlines in days, and the least direct cost known for each, in cents."""
    with network_path(f"{name}.front").open(newline="", encoding="utf-8") as file:
        rows = [(int(row["deadline_days"]), 100 * int(row["best_cost"])) for row in csv.DictReader(file)]
    return np.array(rows).T


def least_cost(problem):
    return problem.fixed_cost + sum(min(mode.cost for mode in choice.modes) for choice in problem.choices)


def overpayment(times, costs, deadlines, best, least):
    """What a front pays above the best known costs, as a share of what those pay for speed."""
    paid = np.append(np.inf, costs)[np.searchsorted(times, deadlines, "right")]
    return float((paid - best).sum() / (best - least).sum())
