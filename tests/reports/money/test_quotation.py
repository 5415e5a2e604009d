"""A quotation's prices, and that its folder depends on the prices alone."""

import random
import re
import zipfile
from dataclasses import replace
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import openpyxl
import pytest

import tctp_bridge
from tctp_bridge import InputError
from tctp_bridge.conversion.convert import dated_as_it_is
from tctp_bridge.evaluation.evaluator import Evaluator
from tctp_bridge.evaluation.point_dater import PointDater
from tctp_bridge.model.document import Document
from tctp_bridge.model.estimate import Estimate, Shape
from tctp_bridge.model.measures import HireChoice, HireOption
from tctp_bridge.model.modes import Demand, ResourceTerms, Uncertainty
from tctp_bridge.model.plans.assumptions import Assumption
from tctp_bridge.model.pricing import Pricing, Rate
from tctp_bridge.model.problem import Plan
from tctp_bridge.model.result import Result, Selection
from tctp_bridge.model.rules.decisions import DecisionRepair
from tctp_bridge.model.rules.markup import parse_markup
from tctp_bridge.pipeline.client_folder import write_for_client
from tctp_bridge.pipeline.output import Output
from tctp_bridge.reports.audience import view_of
from tests.reports.outputs import Narrative, plans_in, table
from tests.reports.test_agreement import Outputs, exported, solved
from tests.reports.test_client import unpacked
from tests.support.builders import ALL_FEATURES
from tests.support.documents import after, hours, ms_task, mspdi
from tests.support.measures.documents import with_typed_register, written_problem
from tests.support.running import run

FORMATS = ("mspdi", "pmxml", "xer")
# A cost of 1,000 parts at the first rate has the price of 1,100 parts at the second.
TWINS = {1000: "43%", 1100: "30%"}


def mixed_result(seed, parts):
    """A random plan on a written schedule, with every kind of change. Those that cost money cost `parts` of a unit."""
    rng = random.Random(seed)
    document, problem = written_problem(seed, FORMATS[seed % 3], ALL_FEATURES)
    has_hire, is_uncertain = seed % 4 == 1, seed % 4 == 2
    problem = with_typed_register(document, problem, seed) if is_uncertain else problem

    def cost():
        return parts * rng.randrange(1001, 9000, 2)

    def repriced(mode, activity):
        if mode.is_current:
            return mode
        extra = (
            cost() if rng.random() < 0.8 else -min(rng.randint(0, 900), activity.cost - activity.actual_cost)
        )
        mode = replace(mode, cost=activity.cost + extra, label=f"{mode.label} at {extra / 100:,.2f}")
        if rng.random() < 0.4 and extra > 0 and not (activity.started or mode.calendar):
            name = "Rig" if has_hire or rng.random() < 0.5 else problem.schedule.resources[0].name
            mode = replace(mode, demands=(Demand(name, 2, extra // 2),))
        if is_uncertain:
            costs = Estimate(Shape.UNIFORM, (mode.cost - abs(extra) / 2, mode.cost + abs(extra) / 2))
            mode = replace(mode, uncertainty=Uncertainty(float(mode.duration), costs))
        return mode

    activities = problem.schedule.activities
    problem = replace(
        problem,
        choices=tuple(
            replace(each, modes=tuple(repriced(mode, activities[each.activity]) for mode in each.modes))
            for each in problem.choices
        ),
        link_choices=tuple(
            replace(each, options=(each.options[0], *(replace(one, cost=cost()) for one in each.options[1:])))
            for each in problem.link_choices
        ),
        decisions=tuple(replace(each, cost=cost()) for each in problem.decisions),
        mitigations=tuple(replace(each, cost=cost()) for each in problem.mitigations),
        resources=(ResourceTerms("Rig", cost(), capacity=40 if has_hire else None),),
        hire_choices=(HireChoice("Rig", None, (HireOption(0, 0), HireOption(1, cost()))),) * has_hire,
        pricing=Pricing(Rate(cost())),
    )
    picks = [max(rng.randrange(len(options)) for _ in range(3)) for options in problem.options]
    [picks] = DecisionRepair(problem)(np.array([picks], dtype=np.int16))
    dater, plans = PointDater(problem), [problem.current, Plan(picks)]
    current, point = (
        replace(each, id=name, dater=dater, timing=dater.timing(each.plan))
        for name, each in zip(
            ("current", "P1"), Evaluator(problem, jobs=1).outcomes.points(plans), strict=True
        )
    )
    labels = tuple(mode.label for choice in problem.choices[:2] for mode in choice.modes[1:])
    return Result(
        problem,
        current,
        (point,),
        (Selection("P1", ("fastest",)),),
        inputs={"markup": TWINS[parts]},
        document=document,
        assumptions=(Assumption(f"A crew is assumed to cost {cost()} a day.", labels),),
    )


def quoted(result, folder):
    return write_for_client(result, Output(result.document.format, None, True), folder, [], force=False)


def contents(folder):
    """Each file's bytes, or those of its parts, without the time at which it was written."""
    found = {}
    for path in folder.glob("[!.]*"):
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                found |= {(path.name, name): archive.read(name) for name in archive.namelist()}
        else:
            found[path.name] = path.read_bytes()
    return {name: re.sub(rb"(<dcterms:\w+ [^>]*>)[^<]*", rb"\1", content) for name, content in found.items()}


def spelt(cents):
    """A pattern for an amount in cents, in whole money or with decimals, grouped or not."""
    forms = {
        str(cents),
        f"{cents / 100:.2f}".rstrip("0").rstrip("."),
        f"{cents / 100:,.2f}",
        f"{cents / 100:.2f}",
    }
    return rf"(?<![\w.,-])(?:{'|'.join(map(re.escape, forms))})(?![\w-]|[.,]\d)".encode()


def cents_in(text):
    return round(100 * float(re.sub(r"[^\d.-]", "", text.replace("\N{MINUS SIGN}", "-"))))


def check_quotation(seed, folder):
    """Check one random quotation, and return the kinds of change that it has."""
    result, twin = (mixed_result(seed, parts) for parts in TWINS)
    file = quoted(result, folder / "one").selections[0].file
    quoted(twin, folder / "other")
    assert contents(folder / "one") == contents(folder / "other")

    changes = [(each.kind, round(100 * each.extra_cost)) for each in result.curve[0].all_changes]
    marked = [cents for kind, cents in changes if cents > 0 and kind != "running_cost"]
    prices = [cents * 143 // 100 if cents in marked else cents for _, cents in changes]
    sent = unpacked(folder / "one")
    secrets = {*marked, *(cents * 43 // 100 for cents in marked), sum(cents for _, cents in changes)} - {
        *prices,
        sum(prices),
    }
    assert [cents for cents in secrets if re.search(spelt(cents), sent)] == []
    assert all(re.search(spelt(cents * 143 // 100), sent) for cents in marked)
    assert not re.search(rb"\b43%|(?i:mark-?up of)", sent)

    book = openpyxl.load_workbook(folder / "one" / "summary.xlsx")
    narrative = Narrative(next((folder / "one").glob("*.docx")).read_bytes())
    in_file = dated_as_it_is(
        Document(result.document.format, (folder / "one" / file).read_bytes()), None, file
    )
    price, before = sum(prices), result.problem.schedule.direct_cost
    rows = [row for row in book["Changes P1"].values if any(isinstance(cell, int | float) for cell in row)]
    column = next(row for row in book["Changes P1"].values if row[0] == "Activity").index("Extra cost")
    assert sorted(round(100 * row[column]) for row in rows) == sorted(prices)
    assert (
        round(100 * plans_in(book["Overview"])[1]["Price"]) == cents_in(narrative.summary["Price"]) == price
    )
    assert f'"Price":{price}}}'.encode() in sent and in_file.schedule.direct_cost == before + price
    if "Cash flow" in book:
        first = next(row[0] for row in book["Cash flow"].values if row[1] == "Current")
        *periods, whole, _ = table(book["Cash flow"], first)
        assert sum(round(100 * row["P1"]) for row in periods) == round(100 * whole["P1"]) == before + price
    return {kind for kind, _ in changes} | {"saving" for _, cents in changes if cents < 0}


@pytest.mark.slow
def test_other_costs_with_the_same_prices_give_the_same_folder_and_it_adds_up(tmp_path):
    seen = set().union(*(check_quotation(seed, tmp_path / str(seed)) for seed in range(7)))
    assert seen >= {"mode", "calendar", "link", "decision", "hire", "mitigation", "running_cost", "saving"}


@pytest.mark.parametrize("text", ["15%", "15 %", "0.15", "+15.0%", "15,0%", ".15"])
def test_a_rate_is_a_percentage_or_a_share(text):
    assert str(parse_markup(text)) == "15%"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("15", "lacks a percent sign. For a mark-up of 15%, write 15%"),
        ("1.15", "write 15%"),
        ("-5%", "is negative"),
        ("1,500%", "is not a mark-up"),
        ("nan", "is not a mark-up"),
        ("", "is not a mark-up"),
        ("1500%", "above the limit"),
    ],
)
def test_a_bad_rate_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        parse_markup(text)


def test_a_price_is_rounded_once_and_a_saving_stays():
    markup = parse_markup("12.5%")
    for cents in range(1, 40):
        assert markup.price(cents) == (cents * Decimal("1.125")).quantize(1, ROUND_HALF_UP)
    assert (markup.price(-800), markup.price(0), parse_markup("0%"), parse_markup("None")) == (
        -800,
        0,
        None,
        None,
    )


IN_LINE = mspdi(*(ms_task(uid, 10, *[after(uid - 1)] * (uid > 1), FixedCost=500_000) for uid in (1, 2, 3)))
MODES = "1,Tidy up,8,0\n2,Nights,7,4010.10\n3,Less finish,9,-200\n"


@pytest.mark.slow
def test_a_run_remembers_its_markup_and_both_copies_agree(tmp_path):
    own = solved(tmp_path, IN_LINE, MODES, "--select", "fastest", "--markup", "15%", "--indirect", 900)
    theirs = Outputs(tmp_path / "out", run("export", own.folder, "--client", tmp_path / "out"))
    assert "P1 costs 3,810.10 and is quoted at 4,411.62" in theirs.terminal
    script = 'type("overhead", 9000); return [rowsOf("#balance"), rowsOf("#changes")];'
    for outputs, title in ((own, "Price to the client"), (theirs, "Price")):
        balance, changes = outputs.page(script if outputs is own else script.partition(";")[2])
        expected = {"Days at no cost": "3", "Days bought": "3", title: "4,411.62"}
        for shown in (dict(balance), outputs.terminal_row("P1"), outputs.narrative("P1").summary):
            assert {name: shown[name] for name in expected} == expected
        assert [outputs.overview("P1")[name] for name in expected] == [3, 3, 4411.62]
        assert [cents_in(row[-1]) for row in changes] == [461162, 0, -20000]
    total = own.narrative("P1").table("Cost", "Price")[-1]
    assert (total["Cost"], total["Price"]) == ("3,810.10", "4,411.62")
    assert own.overview("P1")["Of which mark-up"] == 601.52
    assert own.overview("P1")["Cost per day bought"] == pytest.approx(3810.10 / 3)
    assert '"format_version": 3' in (own.folder / "result.json").read_text()

    before = unpacked(own.folder)
    for markup, price in ((0.2, 4612.12), ("none", 3810.10)):
        sent = tctp_bridge.export(own.folder, client=tmp_path / "out", markup=markup, force=True)
        assert sent.curve[0].direct_cost - sent.reference.direct_cost == pytest.approx(price)
    refused = run("export", own.folder, "--markup", "15", exit_code=2).stderr
    assert "--markup: '15' lacks a percent sign" in refused and unpacked(own.folder) == before
    assert exported(own, "--markup", "10%").narrative("P1").summary["Price to the client"] == "4,211.11"
    assert "Price to the client" not in exported(own, "--markup", "none").narrative("P1").summary


def test_a_bad_rate_on_the_settings_sheet_is_found_before_the_search(tmp_path):
    (tmp_path / "job.xml").write_bytes(IN_LINE.content)
    book = openpyxl.Workbook()
    book.active.title = "Modes"
    for row in (("activity", "mode", "duration", "extra cost"), (2, "Nights", 7, 400)):
        book.active.append(row)
    book.create_sheet("Settings").append(("Mark-up", 15))
    book.save(tmp_path / "modes.xlsx")
    with pytest.raises(InputError, match=r"Settings.*lacks a percent sign"):
        tctp_bridge.optimize(tmp_path / "job.xml", tmp_path / "modes.xlsx")
    book["Settings"]["B1"], book["Settings"]["B1"].number_format = 1.5, "0%"
    book.save(tmp_path / "modes.xlsx")
    assert tctp_bridge.optimize(tmp_path / "job.xml", tmp_path / "modes.xlsx").inputs["markup"] == "150%"


def test_free_days_are_found_where_damages_keep_their_plan_off_the_curve(tmp_path):
    (tmp_path / "due.csv").write_text("activity,deadline,penalty\n3,2027-01-05,9000\n")
    own = solved(tmp_path, IN_LINE, MODES, "--milestones", tmp_path / "due.csv")
    assert len(tctp_bridge.load_result(own.folder).curve) == 1
    assert (own.overview("P1")["Days at no cost"], own.overview("P1")["Days bought"]) == (3, 3)


@pytest.mark.slow
@pytest.mark.parametrize(("capacity", "code"), [("", "client-lacks-crews"), ("9", "client-can-price-crews")])
def test_a_crew_whose_rate_the_schedule_holds_is_kept_back_or_warned_of(tmp_path, capacity, code):
    schedule = mspdi(
        ms_task(1, 10, Work=hours(80), Cost=400_000, Notes="Mode: Nights (tctp-bridge)"),
        resources=[{"UID": 1, "ID": 1, "Name": "Gang", "Type": 1, "StandardRate": 50}],
        assignments=[
            {"UID": 1, "TaskUID": 1, "ResourceUID": 1, "Units": 1, "Work": hours(80), "Cost": 400_000}
        ],
    )
    files = {name: tmp_path / name for name in ("job.xml", "modes.csv", "resources.csv")}
    files["job.xml"].write_bytes(schedule.content)
    files["modes.csv"].write_text(
        "activity,mode,duration,extra cost,resources\n1,Three for 800,4,0,Gang[3]\n"
    )
    files["resources.csv"].write_text(f"resource,rate,capacity\nGang,400,{capacity}\n")
    *inputs, resources = files.values()
    tctp_bridge.optimize(*inputs, resources=resources, select="fastest", out=tmp_path / "run", jobs=1)
    sent = tctp_bridge.export(tmp_path / "run", client=tmp_path / "out", markup="15%")
    codes = {each.code for each in sent.warnings if each.code.startswith("client")}
    assert codes == {code, "client-name-held-cost", "client-sees-earlier-plan"}
    content = (tmp_path / "out" / sent.selections[0].file).read_bytes()
    assert (b"PT96H" in content, b"<Cost>492000</Cost>" in content, b"Three for ..." in content) == (
        bool(capacity),
        True,
        True,
    )


@pytest.mark.slow
def test_what_is_ordered_is_marked_up_in_the_file_and_left_out_of_the_price(tmp_path):
    tables = {
        "job": "activity,mode,duration,cost,resources,use,predecessors\n"
        + "".join(f"{key},Normal,10,5000,Crane[1],\n" for key in "ABC")
        + "D,Normal,9,5000,,\nD,Nights,8,5730,,ordered\n",
        "resources": "resource,capacity,hire,hire cost\nCrane,1,2,1210\n",
    }
    for name, text in tables.items():
        (tmp_path / f"{name}.csv").write_text(text)
    options = {"resources": tmp_path / "resources.csv", "select": "fastest", "markup": "20%", "jobs": 1}
    own = view_of(
        tctp_bridge.optimize(tmp_path / "job.csv", out=tmp_path / "run", ordered="hire:Crane", **options)
    )
    theirs = view_of(tctp_bridge.export(tmp_path / "run", client=tmp_path / "out"))
    for view in (own, theirs):
        [plan] = view.selected
        assert sorted(map(view.price_of, plan.changes)) == [-1452_00, 0, 2904_00] and plan.price == 1452_00
    file = Document("mspdi", (tmp_path / "out" / plan.file).read_bytes())
    assert dated_as_it_is(file, None, "sent").schedule.direct_cost == (20_000 + 876 + 2904) * 100
    sent = unpacked(tmp_path / "out")
    assert [cents for cents in (730_00, 5730_00, 1210_00, 2420_00) if re.search(spelt(cents), sent)] == []
