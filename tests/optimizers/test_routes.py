"""The route that each combination of features takes, and what `exact` and its parameter do along it."""

import json
from dataclasses import replace

import pytest

from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.model.errors import InputError
from tctp_bridge.model.estimate import Estimate, Shape
from tctp_bridge.model.measures import LinkChoice, LinkOption, Milestone
from tctp_bridge.model.modes import Demand, ResourceTerms
from tctp_bridge.model.notices import for_app
from tctp_bridge.model.pricing import Pricing, Rate
from tctp_bridge.model.problem import Problem
from tctp_bridge.optimizers import solve as dispatcher
from tctp_bridge.optimizers.effort import AUTO, EXACT
from tctp_bridge.optimizers.protocol import read_parameters
from tctp_bridge.optimizers.registry import find_optimizer
from tctp_bridge.optimizers.running import Method, run_search
from tctp_bridge.optimizers.search import Budget, Search
from tctp_bridge.optimizers.time_indexed.building import whole_model
from tctp_bridge.optimizers.time_indexed.driver import DateSearch
from tctp_bridge.pipeline.assessment import assess
from tests.support.builders import SIX_DAYS, STANDARD, at, choice, schedule_of, task
from tests.support.graphs import points_of
from tests.support.running import ROOT, run
from tests.support.uncertain import with_ranges


def ladder(features="", size=12):
    """Two chains with links across, and three modes for each activity. `features` is words separated by spaces."""
    words = features.split()
    calendars = (STANDARD, STANDARD, SIX_DAYS) if "calendars" in words else (STANDARD,) * 3
    days = [6 + number * 5 % 7 for number in range(size)]
    activities = [task(number, days[number], calendars[number % 3]) for number in range(size)]
    links = [(number, number + step) for number in range(size) for step in (2, 3) if number + step < size]
    choices = [
        choice(number, (each, 0), (each - 1, 70 + number * 11 % 17), (each - 4, 150 + number * 37 % 101))
        for number, each in enumerate(days)
    ]
    problem = Problem(schedule_of(activities, links), tuple(choices))
    if "milestone" in words:
        problem = replace(problem, milestones=(Milestone(5, at("02-01 17:00"), Rate(40_00)),))
    if "measures" in words:
        options = (LinkOption("", problem.schedule.links[3]), LinkOption("Dropped", None, 20_00))
        problem = replace(problem, link_choices=(LinkChoice(3, options),))
    if "limits" in words:
        choices[:4] = [
            replace(each, modes=tuple(replace(mode, demands=(Demand("Crane", 1),)) for mode in each.modes))
            for each in choices[:4]
        ]
        problem = replace(problem, choices=tuple(choices), resources=(ResourceTerms("Crane", capacity=1),))
    if "overhead" in words:
        overhead = Rate(100, estimate=Estimate(Shape.FUZZY, (50, 100, 100, 150)))
        problem = replace(problem, pricing=Pricing(overhead=overhead))
    if "fuzzy" in words or "random" in words:
        problem = with_ranges(problem, Shape.FUZZY if "fuzzy" in words else Shape.TRIANGULAR)
    return problem


def searched(problem, name, evaluations=None, **params):
    optimizer = find_optimizer(name, problem)
    method = Method(optimizer, read_parameters(optimizer, params), None, evaluations, 0, 1)
    return run_search(Evaluator(problem), method)


def shown(route):
    """The route as text. A step that is repeated, as when other measures are fixed, is shown once."""
    steps = (step.name if step.kind == "solver" else f"{step.kind}({shown(step.steps)})" for step in route)
    return " ".join(dict.fromkeys(steps))


LEVELLED = "relaxation(event-graph) levelled cp-sat"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["auto", "exact"])
@pytest.mark.parametrize(
    ("features", "route", "is_proven"),
    [
        ("", "event-graph", True),
        ("calendars", "event-graph time-indexed", True),
        ("measures", "time-indexed", True),
        ("measures calendars", "time-indexed", True),
        ("limits", LEVELLED, False),
        ("limits calendars", "relaxation(event-graph time-indexed) levelled cp-sat", False),
        ("limits measures", "relaxation(time-indexed) levelled cp-sat", False),
    ],
)
def test_the_route_of_plain_numbers(name, features, route, is_proven):
    """Those under limits are cut short, since their proofs take long and have tests of their own."""
    search = searched(ladder(features, 16), name, None if is_proven else 8000)
    assert shown(search.route) == route
    assert search.front.has_lower_bounds
    assert search.front.is_proven or not is_proven


@pytest.mark.slow
@pytest.mark.parametrize("values", ["fuzzy", "random"])
@pytest.mark.parametrize(
    ("features", "first"),
    [
        ("", "event-graph"),
        ("calendars", "event-graph"),
        ("measures", "time-indexed"),
        ("limits", "relaxation(event-graph"),
        ("limits measures", "relaxation(time-indexed"),
    ],
)
def test_uncertain_values_start_from_central_ones_and_prove_nothing(values, features, first):
    problem = ladder(f"{values} {features}", 16)
    search = searched(problem, "auto", 400)
    assert shown(search.route[:1]).startswith(f"surrogate({first}")
    assert shown(search.route[1:2]).startswith("uncertain")
    assert {(point.status, point.bound_cents) for point in assess(search)[1]} == {("feasible", None)}
    with pytest.raises(InputError, match=f"exact cannot prove anything of {values} values"):
        find_optimizer("exact", problem)


@pytest.mark.parametrize(
    ("features", "size", "route", "status"),
    [
        ("", 4, "enumeration", "optimal"),
        ("measures", 5, "enumeration", "optimal"),
        ("fuzzy", 4, "enumeration", "optimal"),
        ("random", 4, "enumeration", "feasible"),
        ("overhead", 12, "relaxation(event-graph)", "optimal"),
    ],
)
def test_few_plans_are_all_tried_and_an_uncertain_overhead_keeps_the_proofs(features, size, route, status):
    search = searched(ladder(features, size), "auto")
    assert shown(search.route) == route
    assert {point.status for point in assess(search)[1]} == {status}


@pytest.mark.parametrize(("features", "kind"), [("milestone", "relaxation"), ("measures", "restriction")])
def test_a_large_problem_with_measures_starts_on_the_event_graph(monkeypatch, features, kind):
    whole = searched(ladder(features), "exact")
    monkeypatch.setattr(dispatcher, "_LARGE", 0)
    search = searched(ladder(features), "exact")
    assert shown(search.route) == f"{kind}(event-graph) time-indexed"
    assert search.front.is_proven and points_of(search.front) == points_of(whole.front)


@pytest.mark.slow
@pytest.mark.parametrize("features", ["", "calendars measures limits", "fuzzy measures limits"])
@pytest.mark.parametrize("name", ["mawa-ga", "archive-ga", "pso", "nhga", "chance-ga"])
def test_a_published_method_is_one_step(name, features):
    problem = ladder(features.replace("fuzzy", "random") if name == "chance-ga" else features)
    search = searched(problem, name, 40)
    assert (shown(search.route), search.front.has_lower_bounds) == (name, False)


@pytest.mark.slow
@pytest.mark.parametrize("features", ["measures", "limits", "limits measures"])
@pytest.mark.parametrize(
    ("name", "params", "effort"),
    [
        ("auto", {}, AUTO),
        ("exact", {}, EXACT),
        ("exact", {"solver": "highs"}, replace(EXACT, highs_only=True)),
    ],
)
def test_the_effort_holds_in_every_simpler_problem(monkeypatch, features, name, params, effort):
    efforts, solve = [], dispatcher.solve
    monkeypatch.setattr(dispatcher, "_LARGE", 0)
    monkeypatch.setattr(
        dispatcher, "solve", lambda inner, given: (efforts.append(given), solve(inner, given))
    )
    searched(ladder(features), name, 500, **params)
    assert set(efforts) == {effort}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("features", "size", "codes", "words"),
    [
        ("", 16, [], ""),
        ("", 4, ["parameter-unused"], "trying every plan"),
        ("measures", 12, ["parameter-unused"], "the solver for measures"),
        ("calendars", 16, ["parameter-partly-used"], "real dates"),
        ("limits", 11, ["parameter-partly-used"], "CP-SAT"),
    ],
)
def test_highs_alone_proves_the_front_or_a_notice_says_what_did(features, size, codes, words):
    both, highs = (searched(ladder(features, size), "exact", solver=solver) for solver in ("both", "highs"))
    assert {point.status for point in assess(highs)[1]} == {"optimal"}
    assert points_of(highs.front) == points_of(both.front)
    assert ("highs" in shown(highs.route)) == (codes != ["parameter-unused"])
    assert (both.warnings, [each.code for each in highs.warnings]) == ([], codes)
    assert all(words in each and "--param" not in for_app(each) for each in highs.warnings)


def test_the_command_says_that_highs_had_no_effect_on_measures_and_stores_the_route(tmp_path):
    files = ROOT / "samples/building.xml", "--modes", ROOT / "samples/building-measures.xlsx"
    options = "--algorithm", "exact", "--param", "solver=highs", "--out", tmp_path / "run"
    assert "--param solver=highs had no effect" in run("optimize", *files, *options).stderr
    stored = json.loads((tmp_path / "run/result.json").read_text(encoding="utf-8"))
    assert stored["search"]["route"] == [{"kind": "solver", "name": "time-indexed", "steps": []}]


def test_a_plug_in_can_search_another_problem_and_is_charged_for_it():
    search = Search(Evaluator(ladder("limits", 4)), Budget(evaluations=1000))
    front = search.solve_relaxation(ladder(size=4), lambda inner: dispatcher.solve(inner, AUTO), 0.5)
    assert front.is_proven and not search.front.has_lower_bounds
    assert search.evaluations == 3**4


def test_auto_refuses_a_parameter_whatever_the_problem_has():
    for features in ("", "measures", "limits", "fuzzy"):
        with pytest.raises(InputError, match="auto has no such parameter"):
            searched(ladder(features), "auto", solver="highs")


def test_chance_ga_names_the_parameters_that_it_did_not_read():
    params = {"time-weight": 0.5, "budget-confidence": 0.5, "deadline": "900d", "deadline-confidence": 0.5}
    [notice] = searched(ladder("random", 4), "chance-ga", 40, **params).warnings
    assert notice.code == "parameter-unused"
    assert [name for name in params if f"{name} needs" in notice] == ["time-weight", "budget-confidence"]


@pytest.mark.slow
@pytest.mark.parametrize("features", ["calendars", "measures"])
@pytest.mark.parametrize(("most_labels", "goes_back"), [(2, True), (2000, False)])
def test_a_large_search_goes_back_to_the_event_graph_only_if_labels_are_too_few(
    features, most_labels, goes_back, monkeypatch
):
    monkeypatch.setattr(dispatcher, "_LARGE", 10)
    monkeypatch.setattr(whole_model, "_MOST_LABELS", most_labels)
    answers, real = [], DateSearch.gains_little
    monkeypatch.setattr(DateSearch, "gains_little", lambda own: answers.append(real(own)) or answers[-1])
    search = searched(ladder(features, 40), "auto", 20_000)
    assert answers == [goes_back]
    assert len(points_of(search.front)) > 20
    assert [step.kind for step in search.route].count("restriction") == (features == "measures") * (
        1 + goes_back
    )
