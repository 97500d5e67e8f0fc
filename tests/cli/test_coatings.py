"""The analysis of a coat. Each figure is worked by hand from the formula that its test names."""
from fractions import Fraction

from harness import CASES, SCRATCH, case, codes, exact, expect_limits, main, plan_file, report, run, solve, step

REPAIRED = {"wear": 0.05, "repairs": 2, "repair_stock": 0.06}


def coat(plan, *words):
    return report("coating", plan, *words)["coats"]["C"]


def designed(name="coated-task3-shaft", **figures):
    plan = case(name)
    step(plan, "C")["coat_design"] = figures
    return plan


def values(entry, *keys):
    return [entry[key] for key in keys]


def near(value, wanted):
    return abs(value / Fraction(str(wanted)) - 1) < Fraction(1, 10000)


def test_the_substrate_gains_when_runouts_add_as_vectors():
    # The set-up's 0.024 and the part's 0.01 make 0.026, so the set-up takes 0.016.
    plan = {**case("coated-task2-substrate"), "runout_sum": "vector"}
    plan["operations"][-1]["setting_runout"] = 0.024
    assert values(coat(plan)["substrate"], "part", "others", "left") == exact(0.025, 0.016, 0.059)


def test_what_the_substrate_needs_formulas_12_to_22():
    plan = case("coated-task2-substrate")
    substrate = coat(plan)["substrate"]
    assert values(substrate, "tolerance", "part", "left", "size_tolerance") == exact(0.1, 0.025, 0.075, 0.09)
    assert near(substrate["grade"], 9 + 16 / 46)
    for layer, verdict in (("0.8..0.9", "coarser"), ("0.8..0.85", "equal"), ("0.8..0.84", "finer"), ("0.8..0.825", "impossible"),
                           (">=0.8", "unbounded")):
        plan["requirements"][1]["size"] = layer
        assert coat(plan)["substrate"]["verdict"] == verdict
    assert "cannot be made" in run("coating", CASES / "coated-task2-impossible.dimchain").stdout


def test_squares_and_swell_formulas_14_and_38():
    assert coat(case("coated-task2-probabilistic"))["substrate"]["size_tolerance"] == Fraction("0.1512")
    assert values(coat(case("coated-task4-swell"))["substrate"], "swell", "left", "size_tolerance") == exact(0.01, 0.065, 0.07)
    assert values(coat(case("coated-honed"))["substrate"], "closing", "size_tolerance") == ["K1", Fraction("0.04")]


def test_condition_26_and_estimate_5():
    for name in ("coated-task3-shaft", "coated-task3-bore"):
        result = coat(case(name))
        assert values(result["condition"], "least_stock", "intermediate", "deposit", "other", "needed", "margin") == exact(
            0.13, 0.057, 0.16, 0, 0.347, 0)
        assert result["estimate"] == Fraction("1.072")  # 0.8 + 0.372 − 0.1
    assert coat(case("coated-task3-too-thick"))["condition"]["margin"] < 0


def variations():
    for name in ("coated-task3-shaft", "coated-task3-bore", "coated-scheme-a", "coated-task4-swell"):
        for settings in ({}, {"method": "probabilistic"}, {"runout_sum": "vector"}):
            for datum in (False, True):
                plan = {**case(name), **settings}
                for operation in plan["operations"][1:]:
                    operation.update({"setting_runout": 0.004, **({"datum": "S"} if datum else {})})
                    for each in operation["steps"]:
                        each.pop("max_thickness", None)
                        each["round"] = 0.0001
                plan["requirements"][1]["size"] = "0.8..1.05"
                yield plan


def test_the_solver_agrees_with_the_budget_and_the_margin():
    """Just inside each figure the plan holds, and just outside it fails."""
    for plan in variations():
        result = coat(plan)
        widest = result["substrate"]["size_tolerance"]
        most = result["condition"]["greatest_layer"] + result["condition"]["needed"]
        step(plan, "D1")["size"] = f"? T{float(widest):.4f}"
        for change, holds in ((Fraction("0.0006"), True), (Fraction("-0.0006"), False)):
            step(plan, "C")["max_thickness"] = most + change
            assert solve(plan)["ok"] == holds == (coat(plan)["condition"]["margin"] > 0), plan
        del step(plan, "C")["max_thickness"]
        for change, holds in ((Fraction("-0.0004"), True), (Fraction("0.0001"), False)):
            step(plan, "D1")["size"] = f"? T{float(widest + change):.4f}"
            assert solve(plan)["ok"] == holds, plan


def test_schemes_a_and_b_formula_20():
    for name in ("coated-task3-shaft", "coated-scheme-a", "coated-task3-bore"):
        schemes = coat(designed(name, density=8, area=10000))["schemes"]
        assert [schemes[s]["deposit"]["min"] for s in "ab"] == exact(1.087, 1.012)
        assert schemes["a"]["stock"]["max"] - schemes["b"]["stock"]["max"] == Fraction("0.075")
        assert near(schemes["grams_saved"], 3)  # 100 cm² × 0.00375 cm × 8
    assert "schemes" not in coat(case("coated-honed"))


def test_layer_design_formulas_1_to_4():
    keys = ("wear", "wear_layer", "reserve", "min", "max")
    # 3·0.05 + 2·(0.06 + 0.015) = 0.3, and a quarter of that in reserve.
    assert values(coat(designed(**REPAIRED, transition=0.2))["design"], *keys) == exact(0.05, 0.3, 0.075, 0.575, 0.675)
    # 1e-6 · 4² · 9^0.5 · 2000 = 0.096; a repair takes the plan's own ΣZ min, 0.13.
    law = {"wear_factor": 1e-6, "pressure": 4, "pressure_power": 2, "speed": 9, "speed_power": 0.5, "period": 2000}
    assert values(coat(designed(**law, repairs=1, reserve=0.1, layer_tolerance=0.05))["design"], *keys) == exact(
        0.096, 0.337, 0.1, 0.437, 0.487)
    assert values(coat(designed(wear_limit=0.4, reserve=0.02, transition=0.3, greatest_layer=0.9))["design"], *keys) == exact(
        0.4, 0.4, 0.1, 0.8, 0.9)
    assert not coat(designed(wear=0.8, greatest_layer=0.9))["design"]["ok"]


def worn(plan, text, encoding="utf-8"):
    (SCRATCH / "worn.csv").write_bytes(text.encode(encoding))
    return coat(plan, "--worn", SCRATCH / "worn.csv")["worn"]


def test_repair_sizes_and_sorting():
    sizes = coat(designed(**REPAIRED))["repair_sizes"]
    expect_limits(sizes[0], 79.72, 79.75)
    expect_limits(sizes[1], 79.47, 79.5)
    assert values(sizes[1], "cleans_up_from", "worn_out", "least_layer") == exact(79.62, 79.37, 0.55)
    parts = worn(designed(**REPAIRED), "80.01\n79.97\n79.87\n79.869\n79.62\n79.619\n78.25\n")
    assert [part.get("number", part["repair"]) for part in parts] == ["oversize", "none", 1, 2, 2, "recoat", "recoat"]
    assert not parts[5]["too_thick"] and parts[6]["too_thick"]
    expect_limits(parts[5]["prepare"], 78.24, 78.33)
    expect_limits(parts[5]["deposit"], 1.012, 1.247)
    expect_limits(parts[6]["prepare"], 78.04, 78.13)
    expect_limits(parts[6]["deposit"], 1.112, 1.347)

    bore = designed("coated-task3-bore", **REPAIRED)
    expect_limits(coat(bore)["repair_sizes"][1], 80.5, 80.53)
    parts = worn(bore, "a;80,1;80,13\nb;80,1;80,14\nc;81,75\n")
    assert [part.get("number") for part in parts] == [1, 2, None] and parts[2]["prepare"]["min"] == Fraction("81.87")


def test_no_part_is_sent_to_a_repair_that_cannot_work():
    thin = designed(**REPAIRED, transition=0.6)
    assert [size["usable"] for size in coat(thin)["repair_sizes"]] == [True, False]
    assert [part["repair"] for part in worn(thin, "79.9\n79.7")] == ["repair-size", "recoat"]
    assert worn(case("hard-anodised-inch"), "1.49")[0]["repair"] == "beyond"
    # The honed bore's substrate is 50.16..50.2, and a repair takes 0.01 a side.
    honed = worn(case("coated-honed"), "50.3")[0]
    expect_limits(honed["prepare"], 50.32, 50.36)
    expect_limits(honed["deposit"], 0.15, 0.17)


def test_verdicts_are_those_of_the_sizes_as_they_are():
    plan = case("coated-task3-shaft")
    step(plan, "C")["size"] = "80.844 -0.2"
    assert values(coat(plan)["condition"], "surplus", "needed", "margin") == exact(0.1, 0.447, -0.1)

    plan = case("coated-task3-shaft")
    plan["operations"][2]["steps"].insert(0, {"id": "B", "coat": "S", "thickness": "0.03..0.13"})
    assert values(coat(plan)["substrate"], "verdict", "others") == ["impossible", Fraction("0.1")]
    starved = solve(plan)["links"]["D1"]
    assert starved["min"] == starved["max"], "the deposit's room was given to a link that has none in the layer"

    plan = case("coated-honed")
    step(plan, "C")["thickness"] = "0.05..0.09"
    plan["requirements"] = [{"id": "K1", "diameter": "B", "size": "50 +0.5"}, {"id": "K2", "layer": "C", "size": "0.04..0.06"}]
    assert values(coat(plan)["substrate"], "verdict", "closing") == ["impossible", "K2"]


def test_worn_lists_as_really_saved():
    plan = designed(**REPAIRED)
    for text, encoding in (("79,9\r\n79,65\r\n", "utf-16"), ("79.9 79.65", "utf-8"), ("79.9, 79.65", "utf-8"), ("79,9\t79,65", "utf-8"),
                           ("Партия 12\n\nНомер;Диаметр\n1;79,9\n2;79,65\n;\n", "windows-1251"), ("no,size\n79,79.9\n80,79.65", "utf-8-sig"),
                           ("No,Hardness,Date,Size\n1,79,2.3.2026,79.9\n2,78,2.3.2026,79.65", "utf-8"), ("Part;1;2\na;79,9;79,92\nb;79,65", "utf-8"),
                           ("A Ø79.9\nB Ø79.65\n", "utf-8"), ("79.95,79.9\n79.65,79.7\n", "utf-8"), ('"x","79,9"\n"y","79,65"', "utf-8")):
        assert [part["size"] for part in worn(plan, text, encoding)] == exact(79.9, 79.65), text
    for text, place in (("7.99\n79.65\n", "line 1, column 1"), ("a;79.9\nb;79.6x\n", "line 2, column 2"), ("a;79.9\nb;\n", "line 2"),
                        ("Pin 77 79.91", "too far apart"), ("part,size\na,n/a\nb,79.9", "line 2, column 2"),
                        ("size\n", "no measurements")):
        (SCRATCH / "worn.csv").write_text(text)
        refused = run("coating", plan_file(plan), "--worn", SCRATCH / "worn.csv")
        assert refused.returncode == 2 and place in refused.stderr, refused.stderr


def test_material_cost_and_accuracy():
    plan = designed(area=10000, density=8, porosity=10, deposition_efficiency=0.6, geometry_efficiency=0.75, price=50, batch=100)
    result = coat(plan)
    assert result["paid_thickness"] == Fraction("1.082")  # 0.8 + 0.045 + 0.187 + 0.1/2
    assert near(result["part_cost"]["grams"], 173.12) and near(result["batch_cost"]["material"], 865.6)  # 10.82 cm³ × 8 × 0.9 / 0.45
    assert near(result["part_cost"]["tolerances"], 1 / 0.09 + 1 / 0.2 + 1 / 0.074 + 1 / 0.03)
    unit = 0.45 * 3 ** (1 / 6) + 0.001 * 3 ** 0.5
    assert near(result["tolerance_units"], 120 / unit) and near(result["layer_grade"], 12 + (120 / unit - 160) / 90)

    # The material costs 4 a millimetre of the substrate's tolerance, so b/T + 4T is least at T = √(b/4).
    for b, grade in ((1, 9), (4 * 0.03 ** 2, 7)):
        step(plan, "D1")["cost"] = b
        grades = coat(plan)["grades"]
        assert [row["grade"] for row in grades if row["cheapest"]] == [grade]
        assert [row["grade"] for row in grades if row["allowed"]] == [5, 6, 7, 8, 9]


def test_a_bond_coat_on_a_face():
    plan = {"surfaces": [{"id": "L", "kind": "left-face", "at": 0}, {"id": "R", "kind": "right-face", "at": 30},
                         {"id": "O", "kind": "outer", "diameter": 60, "from": "L", "to": "R"},
                         {"id": "H", "kind": "inner", "diameter": 20, "from": "L", "to": "R"}],
            "requirements": [{"length": ["L", "R"], "size": "30 -0.05", "id": "K1"}, {"layer": "C", "size": "0.3..0.5", "id": "K2"}],
            "operations": [{"steps": [{"id": "A1", "cut": "R", "from": "L", "size": "?"}, {"id": "B", "coat": "R", "thickness": "0.05..0.1"},
                                      {"id": "C", "coat": "R", "from": "L", "size": "? -0.2", "rz": 0.1, "round": 0.01, "coat_design": {"density": 10}},
                                      {"id": "A2", "cut": "R", "from": "L", "size": "30 -0.05"}]}]}
    coats = report("coating", plan)["coats"]
    expect_limits(coats["B"]["layer"], 0.05, 0.1)
    assert values(coats["C"]["substrate"], "step", "size_tolerance") == ["A1", Fraction("0.1")]
    expect_limits(coats["C"]["deposit"], 0.45, 0.8)
    assert near(coats["C"]["part_cost"]["grams"], 3.14159 * 8 * 0.06 * 10)  # a ring of 8π cm², 0.3 + 0.1 + 0.1 + 0.1 mm thick
    assert list(report("coating", plan, "--coat", "B")["coats"]) == ["B"]


def test_heat_and_impossible_figures():
    assert ("too-hot", "C") in codes(solve(designed(temperature=300))["warnings"])
    assert not solve(designed(temperature=300, temperature_limit=400))["warnings"]
    assert ("misspelt-key", "C") in codes(solve(designed(porosty=5))["warnings"])
    for figures in ({"porosity": 100}, {"deposition_efficiency": 70}, {"repairs": 1.5}, {"density": 0}, {"wear": -1}, {"batch": "many"}):
        refused = run("coating", plan_file(designed(**figures)))
        assert refused.returncode == 2 and f"step C, “{next(iter(figures))}”" in refused.stderr, refused.stderr


main(globals())
