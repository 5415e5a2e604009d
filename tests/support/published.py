"""The papers' cases among the samples, with their known fronts as (days, total cost)."""

from pathlib import Path
from typing import NamedTuple

import tctp_bridge

NETWORKS = Path(__file__).resolve().parents[2] / "samples" / "networks"


class Case(NamedTuple):
    name: str
    options: dict
    front: list | None = None

    @property
    def path(self):
        return NETWORKS / f"{self.name}.csv"

    def solve(self, algorithm, **options):
        return tctp_bridge.optimize(
            self.path, algorithm=algorithm, **{"select": "none", **self.options, **options}
        )


FENG = Case("feng-18", {"indirect": 1500}, [(100, 283_320), (101, 279_820), (104, 276_320), (110, 271_270)])
ZHENG = Case(
    "zheng-7", {"indirect": 1500}, [(60, 233_500), (62, 233_000), (63, 225_500), (67, 224_000), (68, 220_500)]
)
PARVEEN = Case(
    "parveen-8",
    {"indirect": 1000, "deadline": "50d", "penalty": 2500, "resources": NETWORKS / "parveen-8.resources.csv"},
    list(enumerate([301_270, 291_115, 285_465, 270_850, 260_695, 255_045, 252_695, 247_045, 245_645], 42)),
)
BETTEMIR = Case("bettemir-63", {"indirect": 2300})

PAPERS_RUNS = [("archive-ga", FENG), ("pso", FENG), ("mawa-ga", ZHENG), ("mawa-ga", PARVEEN)]


def front_of(result):
    return [(point.duration_days, point.total_cost) for point in result.points]
