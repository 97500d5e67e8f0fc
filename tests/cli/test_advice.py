"""`advise`: every plan that it writes is solved again here, and its requirements are compared."""
import copy
import json
import os
import random
from fractions import Fraction

from harness import CASES, SCRATCH, case, main, plan_file, run, solve, step
from machine import steps_of
from random_plans import GRADES, make_plan

OUTPUT = SCRATCH / "advised.dimchain"


def advise(plan, *words):
    """The advice, and the plan that was written or None."""
    OUTPUT.unlink(missing_ok=True)
    path = plan_file(plan)
    # Time enough for any machine: the search ends by itself.
    result = run("advise", path, "--json", "-o", OUTPUT, "--seconds", 250, *words)
    assert result.returncode != 2, result.stderr
    assert OUTPUT.exists() == (result.returncode == 0)
    advice = json.loads(result.stdout)
    if not OUTPUT.exists():
        return advice, None
    given, written = json.loads(path.read_text()), json.loads(OUTPUT.read_text())
    assert solve(OUTPUT)["ok"]
    assert all(written.get(key) == given.get(key) for key in ("surfaces", "requirements", "chains", "method"))
    for old in steps_of(given) if "operations" in given else []:
        assert all(step(written, old["id"]).get(key) == old.get(key) for key in ("min_stock", "max_stock", "min_thickness", "max_thickness"))
    return advice, written


def kinds(suggestion):
    return [change["kind"] for change in suggestion["changes"]]


def test_a_tight_size_gets_its_design_datum_first():
    advice, written = advise(case("pulley-too-tight"))
    assert kinds(advice["suggestions"][0]) == ["datum", "tolerance"] and advice["suggestions"][0]["mends"] == ["K2"]
    assert (step(written, "A2.2")["from"], step(written, "A2.2")["size"]) == ("R", "? -0.1")
    assert {suggestion["kind"] for suggestion in advice["suggestions"]} == {"tolerance", "pass", "relax"}
    efforts = [suggestion["effort"] for suggestion in advice["suggestions"]]
    assert efforts == sorted(efforts)


def test_the_text_names_the_size_of_a_change_and_its_share_of_the_cost():
    advice, _ = advise(case("pulley-too-tight"))
    text = run("advise", plan_file(case("pulley-too-tight")), "--seconds", 250).stdout
    outcomes = [line for line in text.splitlines() if "Mends K2." in line]
    assert len(outcomes) == len(advice["suggestions"])
    sizes = {"tolerance": "A moderate change.", "pass": "A large change.", "relax": "A large change."}
    for outcome, suggestion in zip(outcomes, advice["suggestions"]):
        percent = round(100 * suggestion["cost"] / advice["cost"])
        assert sizes[suggestion["kind"]] in outcome, outcome
        assert ("about the same" if percent == 100 else f": {percent} % of the present plan's.") in outcome, outcome
    text = run("advise", plan_file(case("course-project-check")), "--seconds", 250).stdout
    assert "Mends K2, K4, Z(A9). A small change." in text


def test_a_datum_is_preferred_to_a_tighter_tolerance():
    plan = case("pulley")
    plan["requirements"][1]["size"] = "38 -0.44"
    advice, _ = advise(plan)
    assert kinds(advice["suggestions"][0]) == ["datum"] and ["tolerance"] in map(kinds, advice["suggestions"])


def test_a_set_up_is_gripped_by_the_other_journal():
    advice, written = advise(case("runout-two-setups"))
    assert kinds(advice["suggestions"][0]) == ["datum"] and written["operations"][2]["datum"] == "A"


def test_pinned_nominals_are_found_afresh():
    advice, written = advise(case("course-project-check"))
    assert kinds(advice["suggestions"][0]) == ["nominals"] and step(written, "A13")["size"] == "12 -0.043"


def test_a_length_is_not_made_negative():
    links = [{"id": name, "size": size} for name, size in {"a": "10 ±0.1", "b": "4 -0.1", "c": "5.5 -0.1"}.items()]
    advise({"links": links, "chains": [{"id": "gap", "terms": {"a": 1, "b": -1, "c": -1}, "size": "7..8"}]})
    assert all(link["min"] > 0 for link in solve(OUTPUT)["links"].values())


def test_steps_change_places():
    plan = case("pulley")
    plan["requirements"][3]["size"] = "12 +0.3"
    plan["operations"][2]["steps"].insert(0, plan["operations"][2]["steps"].pop())
    advice, written = advise(plan)
    assert kinds(advice["suggestions"][0]) == ["order"]
    assert [each["id"] for each in written["operations"][2]["steps"]] == ["A2.1", "A2.3", "A2.2"]


def test_a_method_is_not_pushed_past_its_limit():
    plan = case("pulley")
    plan["requirements"][3]["size"] = "12 +0.1"
    step(plan, "A2.3").update(size="?", method="rough-facing")
    advice, written = advise(plan)
    assert "method" in kinds(advice["suggestions"][0]) and step(written, "A2.3")["method"] != "rough-facing"
    assert not solve(OUTPUT)["warnings"]


def test_nothing_finer_than_it6_is_asked_for():
    it6 = Fraction(next(row["IT6"] for row in GRADES if int(row["upto_mm"]) >= 38)) / 1000
    plan = case("pulley")
    plan["requirements"][1]["size"] = f"38 -{float(it6)}"
    assert advise(plan)[1]
    plan["requirements"][1]["size"] = f"38 -{float(it6) - 0.001:.3f}"
    advice, written = advise(plan)
    assert not written and {suggestion["kind"] for suggestion in advice["suggestions"]} == {"relax"}


def test_what_can_be_mended_is_listed_beside_what_cannot():
    plan = case("pulley")
    plan["requirements"][0]["size"] = "60 -0.002"
    plan["requirements"][3]["size"] = "12 +0.2"
    advice, written = advise(plan)
    assert not written and (advice["suggestions"][0]["mends"], advice["suggestions"][0]["failing"]) == (["K4"], ["K1"])
    assert advice["suggestions"][-1]["kind"] == "relax" and not advice["suggestions"][-1]["failing"]


def test_other_kinds_of_failure():
    assert advise(case("pulley-unensured"))[1] and advise(case("coated-task3-too-thick"))[1]
    assert not advise(case("coated-task2-impossible"))[1]
    plan = case("pulley")
    step(plan, "A1.2")["from"] = "B"
    assert advise(plan)[1]
    links = [{"id": "A", "size": "50 ±0.2"}, {"id": "B", "size": "49 -0.4"}]
    assert advise({"links": links, "chains": [{"id": "G", "terms": {"A": 1, "B": -1}, "size": "0.1..0.4"}]})[1]


def test_a_sound_plan_is_made_cheaper():
    advice, written = advise(case("pulley"))
    assert advice["suggestions"][0]["cost"] < 0.6 * advice["cost"] and step(written, "A2.2")["from"] == "R"


def test_the_search_stops_when_its_time_is_up():
    result = run("advise", CASES / "pulley-too-tight.dimchain", "--seconds", 0, "--json")
    assert result.returncode == 1 and json.loads(result.stdout)["cut_short"]


def broken_plans(count):
    """Sound plans with little slack, each with one datum moved to another face that exists by then."""
    seed = 0
    while count > 0:
        seed += 1
        rng = random.Random(seed)
        plan, _, _ = make_plan(rng, coats=seed % 4 == 0, tight=seed % 2 == 0, pinned=rng.choice([0, 0, 0.5, 1]), classes=seed % 3 == 0, faces=9)
        steps = steps_of(plan)
        measured = [each for each in steps if "from" in each][1:]
        if not measured:
            continue
        broken = copy.deepcopy(plan)
        moved = step(broken, rng.choice(measured)["id"])
        before = steps[:[each["id"] for each in steps].index(moved["id"])]
        made = {each.get(key) for each in before for key in ("form", "cut", "coat", "from")}
        others = sorted(name for name in made - {None, *moved.values()} if name[0] == "F")
        if others:
            moved["from"] = rng.choice(others)
            if not solve(broken)["ok"] and solve(plan)["ok"]:
                count -= 1
                yield seed, broken


def test_a_moved_datum_is_mended():
    count = int(os.environ.get("DIMCHAIN_RANDOM_PLANS", 40))
    mended = gently = 0
    for seed, plan in broken_plans(count):
        advice, written = advise(plan)
        mended += bool(written)
        gently += bool(written) and advice["suggestions"][0]["kind"] in ("nominals", "order", "datum")
        if not written:
            print(f"# seed {seed} was not mended")
    print(f"# of {count} plans, {mended} were mended, and {gently} with no tighter tolerance")
    assert mended >= 0.95 * count and gently >= 0.9 * count


main(globals())
