from dataclasses import replace

import pytest

from tctp_bridge.model.calendar import ROUND_THE_CLOCK, STANDARD
from tctp_bridge.model.estimate import Estimate, Shape
from tctp_bridge.model.modes import Demand, Uncertainty
from tctp_bridge.model.schedule import Kind, Program, Rules
from tests.support.tables import DAY, MONDAY, days_and_money, refusal, site

EXTRA = "activity,duration,extra cost\n"
STARTED = {"actual_start": MONDAY, "actual_cost": 70000}
PRICES = "resource,rate,available,premium rate,overtime rate\ndg,100,2,150,40\nLabourer,10,,,5\n"


def in_p6(schedule):
    return replace(schedule, rules=Rules(Program.P6))


def test_extra_costs_keep_the_current_plan_first(desk):
    modes = desk.modes("activity,mode,duration,extra cost\n2,Crew,8,300\n2,Slow,12,-100\n")["Excavate"]
    assert days_and_money(modes) == [(10, 1000), (8, 1300), (12, 900)]
    assert [(mode.label, mode.is_current) for mode in modes] == [
        ("Current plan", True),
        ("Crew", False),
        ("Slow", False),
    ]
    assert not desk.warnings


def test_whole_costs_are_the_only_options_and_none_is_dropped(desk):
    modes = desk.modes("activity,duration,cost\n2,8,900\n2,9,950\n3,5,2500\n3,7,2000\n")
    assert days_and_money(modes["Excavate"]) == [(8, 900), (9, 950)]
    assert [mode.is_current for mode in modes["Excavate"] + modes["Columns"]] == [False, False, False, True]


def test_a_saving_is_allowed_where_the_schedule_has_no_costs(desk):
    assert desk.options(EXTRA + "12,8,-500\n") == {"Roof": [(5, 0), (8, -500)]}


def test_units_follow_the_activitys_calendar(desk):
    schedule = site(Walls={"calendar": replace(STANDARD, minutes_per_day=600, minutes_per_week=3600)})
    modes = desk.modes("activity,duration,cost\n4,2,1\n4,16h,1\n4,1w,1\n4,2ed,1\n", schedule)["Walls"]
    assert [(mode.duration, mode.elapsed) for mode in modes] == [
        (1200, False),
        (960, False),
        (3600, False),
        (2880, True),
    ]


def test_p6_has_elapsed_time_only_round_the_clock(desk):
    assert "24-hour calendar" in refusal(desk.modes, EXTRA + "4,2ed,1\n", in_p6(site()))
    mode = desk.modes(EXTRA + "4,2ed,1\n", in_p6(site(Walls={"calendar": ROUND_THE_CLOCK})))["Walls"][1]
    assert (mode.duration, mode.elapsed) == (2880, False)


def test_a_name_catches_a_row_number_typed_as_a_unique_id(desk):
    message = refusal(desk.modes, "activity,name,duration,cost\n4,Columns,5,1\n")
    assert "activity 4 is 'Walls'. Row 4 is 'Columns', with Unique ID 3" in message


def test_near_misses_and_shared_names(desk):
    schedule = in_p6(site(Walls={"key": "A1040"}, Roof={"name": "Columns"}))
    assert "Did you mean 'A1040'?" in refusal(desk.modes, EXTRA + "A1O40,5,1\n", schedule)
    assert "fits 2 activities" in refusal(desk.modes, "name,duration,cost\nColumns,5,1\n", schedule)


def test_started_work_takes_a_remaining_duration(desk):
    schedule = site(Excavate=STARTED, Walls=STARTED)
    table = "activity,duration,remaining duration,extra cost\n2,,4,50\n4,15,,50\n12,,3,50\n"
    assert desk.options(table, schedule) == {"Excavate": [(10, 1000), (4, 1050)], "Roof": [(5, 0), (3, 50)]}
    assert desk.warned("remaining duration", "Walls")
    assert "below the 700 already spent" in refusal(
        desk.modes, "activity,remaining duration,cost\n2,4,600\n", schedule
    )
    crewed = "activity,remaining duration,resources\n2,4,Digger[3]\n"
    assert "started work" in refusal(desk.modes, crewed, schedule, PRICES)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        ({"actual_finish": MONDAY}, "finished"),
        ({"active": False}, "inactive"),
        ({"kind": Kind.LEVEL_OF_EFFORT}, "level of effort"),
        ({"expected_finish": MONDAY}, "expected finish"),
    ],
)
def test_activities_without_a_choice_stay_with_a_warning(desk, fields, reason):
    assert desk.modes(EXTRA + "4,5,1\n", site(Walls=fields)) == {}
    assert desk.warned(reason, "Walls")


@pytest.mark.parametrize(
    ("table", "right"),
    [
        ("activity,crash duration,crash cost\n2,7,1900", [(10, 1000), (9, 1300), (8, 1600), (7, 1900)]),
        ("activity,crash duration,extra cost\n2,8,50/d", [(10, 1000), (9, 1050), (8, 1100)]),
        ("activity,duration,cost,crash duration,crash cost\n2,4,10,2,11", [(4, 10), (3, 10.5), (2, 11)]),
        (
            "activity,normal time,normal cost,crash time,crash cost\n2,3.5,0,12h,8",
            [(3.5, 0), (3, 2), (2, 6), (1.5, 8)],
        ),
        ("activity,normal time,normal cost,crash time,crash cost\n2,3,7,-,-", [(3, 7)]),
    ],
)
def test_normal_and_crash(desk, table, right):
    assert desk.options(table) == {"Excavate": right}


def test_a_crash_cost_that_looks_like_an_extra_is_pointed_out(desk):
    desk.modes("activity,crash duration,crash cost\n2,7,300")
    assert desk.warned("whole cost", "300 against 1,000")


def test_the_nearest_rule_wins_and_own_rows_beat_rules(desk):
    table = EXTRA + "*,50%,10/d\n10,80%,900/d\n11,60%,10%\n4,19,5\n2,,\n"
    assert desk.options(table) == {
        "Excavate": [(10, 1000), (8, 2800)],
        "Columns": [(7, 2000), (5, 2200)],
        "Walls": [(20, 4000), (19, 4005)],
        "Roof": [(5, 0), (3, 20)],
    }


def test_rules_pass_over_started_work_and_what_rounding_leaves_alone(desk):
    schedule = site(Excavate=STARTED, Roof={"duration": DAY // 2})
    assert desk.options(EXTRA + "*,90%,1/d\n", schedule) == {"Walls": [(20, 4000), (18, 4002)]}


def test_rules_that_change_nothing_say_so(desk):
    assert desk.modes(EXTRA + "*,99%,1/d\n") == {}
    assert desk.warned("rounded up")


def test_a_p6_wbs_code_means_the_element_not_its_activities(desk):
    schedule = in_p6(site(Columns={"wbs": "1.2"}))
    assert desk.options("wbs,duration,extra cost\n1.2,50%,1/d\n", schedule) == {
        "Columns": [(7, 2000), (4, 2003)]
    }


def test_resources_replace_the_price_of_the_assignments(desk):
    table = (
        "activity,duration,cost,extra cost,resources\n2,4,,,Digger[3]\n2,4,,7,DG[300%]\n2,4,9,,digger[3]\n"
    )
    modes = desk.modes(table, resources=PRICES)["Excavate"]
    price, fixed = 4 * (2 * 100 + 150), 400
    assert days_and_money(modes) == [(10, 1000), (4, fixed + price), (4, fixed + 7 + price), (4, 9 + price)]
    assert {mode.demands for mode in modes} == {None, (Demand("Digger", 3, price * 100),)}


def test_overtime_is_a_second_mode_priced_at_its_rates(desk):
    table = 'activity,duration,extra cost,overtime saving,resources\n4,10,0,2,"Digger, Labourer[4]"\n'
    modes = desk.modes(table, resources=PRICES)["Walls"]
    assert days_and_money(modes) == [(20, 4000), (10, 4000 + 10 * 140), (8, 4000 + 8 * 140 + 2 * 60)]
    assert [mode.overtime_of for mode in modes] == [None, None, 1]


def test_overtime_without_resources_is_priced_on_the_assignments(desk):
    assert desk.options("activity,overtime saving\n2,3\n", resources=PRICES) == {
        "Excavate": [(10, 1000), (7, 1240)]
    }


def test_estimates_are_in_minutes_and_cents_with_central_values(desk):
    mode = desk.modes(EXTRA + '2,"pert(4, 5, 12)","normal(200, 30)"\n')["Excavate"][1]
    assert days_and_money([mode]) == [(6, 1200)]
    assert mode.uncertainty == Uncertainty(
        Estimate(Shape.PERT, (1920, 2400, 5760)), Estimate(Shape.NORMAL, (120000, 3000))
    )


def test_three_points(desk):
    table = "activity,duration,duration min,duration max,cost,cost max\n2,5,4,9,100,130\n"
    (mode,) = desk.modes(table)["Excavate"]
    assert days_and_money([mode]) == [(6, 110)]
    assert mode.uncertainty.cost == Estimate(Shape.TRIANGULAR, (10000, 10000, 13000))


def test_a_range_around_the_current_plan_leaves_no_risk_free_copy(desk):
    (mode,) = desk.modes("activity,duration min,duration max\n*,90%,150%\n")["Excavate"]
    assert (mode.is_current, mode.duration, mode.cost) == (True, 10 * DAY, 100000)
    assert mode.uncertainty.duration.values == (9 * DAY, 10 * DAY, 15 * DAY)


@pytest.mark.parametrize(
    ("table", "cell", "cause"),
    [
        (EXTRA + '2,"fuzzy(1, 3, 2, 4)",1', "B2", "out of order"),
        (EXTRA + '2,"normal(5, -1)",1', "B2", "spread is negative"),
        (EXTRA + '2,"normal(5)",1', "B2", "takes 2 numbers"),
        (
            EXTRA + '2,"fuzzy(1, 2, 3, 4)","uniform(1, 2)"',
            "C2",
            "is random, but modes.csv, row 2, cell B2 is fuzzy",
        ),
        ("activity,duration,duration max,cost\n2,5,4,1", "C2", "out of order"),
        ("activity,duration,cost,extra cost\n2,5,4,1", "D2", "not both"),
        ("activity,duration,cost\n2,5,-4", "C2", "not a whole cost"),
        (EXTRA + "2,,100", "B2", "is missing"),
        (EXTRA + "2,5,", "C2", "is missing"),
        (EXTRA + "10,0.8,5/d", "B2", "such as 80%"),
        (EXTRA + "10,80%,900", "C2", "such as 900/d"),
        ("activity,crash duration,crash cost\n2,11,5000", "B2", "above the normal 10 days"),
        ("activity,crash duration,crash cost\n2,8,", "C2", "is missing"),
        ("activity,duration,cost,overtime saving\n2,5,1,5", "D2", "leaves no duration"),
        ("activity,duration,resources\n2,5,Laborer[2]", "C2", "Did you mean 'Labourer'?"),
        ("activity,duration,resources\n2,5,Labourer[two]", "C2", "not a number of units"),
    ],
)
def test_mistakes_name_their_cell(desk, table, cell, cause):
    message = refusal(desk.modes, table, resources=PRICES)
    assert message.startswith(f"modes.csv, row 2, cell {cell} (activity ")
    assert cause in message


def test_resources_without_any_price_are_refused(desk):
    assert "--resources" in refusal(desk.modes, "activity,duration,resources\n2,5,Digger[2]\n")


def test_mistakes_in_the_resources_table(desk):
    message = refusal(desk.modes, EXTRA, resources="resource,rate,capacity\nCrane,50/h,1\ncrane,5,-1\n")
    assert [line.split()[4] for line in message.splitlines()[1:]] == ["B2", "A3", "C3"]


def test_units_above_what_is_available_are_never_free(desk):
    table = "activity,duration,cost,resources\n12,1,0,Crane[3]\n"
    assert desk.options(table, resources="resource,rate,available\nCrane,10,1\n") == {"Roof": [(1, 30)]}
    assert desk.warned("premium rate", "Crane")
