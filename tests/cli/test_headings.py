"""Other people's tables of links: their headings, their layouts and their ways of writing numbers."""
import json

from harness import CASES, CLI, SCRATCH, codes, expect_limits, main, plan_file, report, run, solve
from run_cases import check

# 60 ±0.1, less 40 ±0.05, less 19.5 -0.1, is 0.35..0.75.
ROWS = [("case", "60", "0.1", "0.1", "+"), ("shaft", "40", "0.05", "0.05", "-"), ("ring", "19.5", "0", "0.1", "-")]
UNREAD = "name,nominal,scatter,sign\ncase,60,0.1,1\nshaft,59.5,0.05,-1\ngap,0.4..0.6,,closing\n"


def saved(text):
    path = SCRATCH / "stack.csv"
    path.write_text(text, encoding="utf-8")
    return path


def expect_gap(text, least=0.35, greatest=0.75, warnings=(), words=()):
    solution = report("solve", saved(text), *words)
    assert len(solution["closing"]) == 1, (text, solution["closing"])
    expect_limits(*solution["closing"].values(), least, greatest)
    assert codes(solution["warnings"]) == set(warnings), (text, solution["warnings"])
    return solution


def expect_refusal(text, *phrases, words=()):
    result = run("solve", saved(text), *words)
    assert result.returncode == 2 and all(phrase in result.stderr for phrase in phrases), (text, result.stderr)


def table(header, lower_sign=""):
    return "\n".join([header, *(f"{n};{size};{up};{lower_sign}{low};{sign}" for n, size, up, low, sign in ROWS)])


def test_the_known_cases():
    tables = sorted((CASES / "tables").glob("*.csv"))
    assert len(tables) >= 7
    assert [line for path in tables for line in check(CLI, path)] == []


def test_plus_and_minus_in_any_spelling():
    for pair in ("plus_tol;minus_tol", "tol_plus;tol_minus", "Tol (+);Tol (-)", "TolPlus;TolMinus", "PLUSTOL;MINUSTOL",
                 "+ Tolerance [mm];− Tolerance [mm]", "tolerance_pos;tolerance_neg", "plus-tol;minus-tol", "+;-",
                 "Tol+ mm;Tol- mm", "Positive tolerance;Negative tolerance", "Допуск +;Допуск −", "正公差;负公差",
                 "Plustoleranz;Minustoleranz", "tol.plus;tol.minus", "tolp;tolm", "Pos;Neg"):
        for lower_sign in ("", "-"):
            solution = expect_gap(table(f"name;nominal;{pair};direction", lower_sign))
            assert list(solution["links"]) == ["case", "shaft", "ring"]


def test_four_languages():
    for header in ("Component;Nominal value (mm);Deviation, upper;Deviation, lower;Direction (+1/-1)",
                   "PART NAME;BASIC SIZE;UPPER-TOL;LOWER-TOL;SENSITIVITY",
                   "dimension_id;nom_mm;tolUpper;tolLower;dir",
                   "Bezeichnung;Nennmaß [mm];oberes Abmaß;unteres Abmaß;Vorzeichen",
                   "Bauteil;NENNMASS;Obere Toleranz;Untere Toleranz;Richtung",
                   "Maß;Sollmaß in mm;Abmaß oben;Abmaß unten;Faktor",
                   "Обозначение звена;Номинальный размер, мм;Отклонение верхнее ES;Нижн. откл. EI;Характер звена",
                   "Teil;Maß;O-Tol;U-Tol;Wirkung",
                   "Label;Target;Plus;Minus;contribution_sign",
                   "Наименование звена;Ном. размер;В.О.;Н.О.;Ув./ум.",
                   "Размер;Номинал;ВО;НО;Передаточное отношение",
                   "组成环;基本尺寸（mm）;上偏差;下偏差;增减环",
                   "名称;公称尺寸/mm;上极限偏差ES;下极限偏差EI;传递系数"):
        assert list(expect_gap(table(header, "-"))["links"]) == ["case", "shaft", "ring"], header


def test_signs_and_laws_in_words():
    for more, less in (("add", "subtract"), ("vergrößernd", "verkleinernd"), ("增环", "减环"), ("+1", "(1)")):
        expect_gap(f"name;size;sign\nA;60 ±0.1;{more}\nB;59.45 ±0.1;{less}")
    for heading, law in (("dist", "uniform"), ("Distribution", "Rectangular"), ("Verteilung", "Gleichverteilung"),
                         ("Закон распределения", "равномерный"), ("分布", "均匀分布")):
        path = saved(f"name;size;sign;{heading}\nA;60 ±0.1;+;{law}\nB;50 ±0.1;-;Gaussian")
        run("advise", path, "-o", SCRATCH / "laws.dimchain")
        links = json.loads((SCRATCH / "laws.dimchain").read_text(encoding="utf-8"))["links"]
        assert [link["law"] for link in links] == ["uniform", "normal"], heading


def test_limits_are_told_from_deviations_by_their_values():
    limits = "A;60;60.1;59.9;+\nB;59.5;59.55;59.35;-"
    deviations = "A;60;0.1;-0.1;+\nB;59.5;0.05;-0.15;-"
    for pair in ("upper;lower", "max;min", "Upper limit;Lower limit", "Höchstmaß;Mindestmaß"):
        for rows in (limits, deviations):
            expect_gap(f"name;nominal;{pair};sign\n{rows}")
    expect_gap("name;nominal;upper;lower;sign\nA;0.2;0.15;0.1;+", 0.3, 0.35)
    expect_gap("name;upper;lower;sign\nA;60.1;59.9;+\nB;59.55;59.35;-")
    expect_gap("name;nominal;max;min;Допуск;sign\nA;60;60.1;59.9;0.2;+\nB;59.5;59.55;59.35;0.2;-",
               warnings=[("ignored-column", "Допуск")])
    expect_refusal("name;nominal;LSL;USL;sign\nA;60;0.2;0.9;+", "line 2", "too far from the nominal")


def test_a_lower_tolerance_with_no_sign():
    expect_gap(table("name;nominal;upper_tol;lower_tol;sign"), warnings=[("unsigned-tolerance", "lower_tol")])
    expect_refusal("name;nominal;upper_tol;lower_tol\nA;20;0.041;0.028", "line 2", "above the nominal or below")
    expect_gap("name;nominal;tol+;tol-;sign\nA;20;+0.041;+0.028;+", 20.028, 20.041)
    expect_gap("name;nominal;ES;EI;sign\nA;20;0.041;0.028;+", 20.028, 20.041)


def test_an_unsigned_tolerance_is_plus_minus_and_says_so():
    rows = "\nA;60;0.1;+\nB;59.45;0.1;-"
    for heading in ("tolerance", "Tol (mm)", "Toleranz", "公差"):
        expect_gap(f"name;nominal;{heading};sign{rows}", warnings=[("unsigned-tolerance", heading)])
    for heading in ("±", "Tol +/-", "plus_minus", "Tolerance (±mm)"):
        expect_gap(f"name;nominal;{heading};sign{rows}")
    expect_gap(rows, warnings=[("unsigned-tolerance", "3")])


def test_other_layouts():
    expect_gap("Pos;Teil;Maß;+;-;Richtung\n1;A;60;0,1;0,1;+\n2;B;59,45;0,1;0,1;-")
    expect_gap("Description,+ Dims,- Dims,± Tol\ncase,60,,0.1\nshaft,0,59.45,0.1")
    expect_gap("name,nominal,tol ±,+/-\ncase,60,0.1,+\nshaft,59.45,0.1,-")
    expect_gap("name,nominal,±,direction,sensitivity\ncase,60,0.1,+,\nshaft,118.9,0.2,-,0.5")
    expect_gap("Part,Feature,Size,Sign\nBearing,left,30 ±0.1,+\nBearing,right,29.45 ±0.1,-")
    expect_gap("Звено;Номинал;Отклонения, мкм;;Знак\n;;верхнее;нижнее;\nА1;60;100;-100;+\nА2;59,5;50;-150;-")
    expect_gap("name;nominal;class;sign\nA;40;H7;+\nB;40;g6;-", 0.009, 0.05)
    assert not expect_gap("type,name,size,sign\npart,A,60 ±0.1,+\npart,B,59.45 ±0.1,-\nclosing,C,0.4..0.7,+")["ok"]
    assert not expect_gap("name,size,sign\nA,60 ±0.1,+\nB,59.45 ±0.1,-\nTarget gap,0.4..0.7,")["ok"]


def test_units_of_rows_and_columns():
    expect_gap("name,nominal,±,unit,sign\nA,1,0.01,in,+\nB,25,0.1,mm,-", 0.046, 0.754)
    expect_gap("name,nominal (in),plus,minus,sign\nA,1 1/2,1/64,0.01,+", 37.846, 38.496875)
    expect_gap("name;nominal;upper;lower;sign\n[-];[mm];[µm];[µm];[-]\nA;60;100;(100);+\nB;59,5;50;(150);-")
    expect_refusal("name,nominal,±,unit,sign\nA,1,0.01,deg,+", "line 2", "column “unit”")
    expect_refusal("name;nominal;±\n;cm;cm\nA;6;0.01", "column of sizes")


def test_thousands():
    for first, second in (("1,073.25", "1,073"), ("1.073,25", "1.073"), ("1 073,25", "1 073"), ("1'073.25", "1'073"),
                          ("1\u202f073,25", "1\u00a0073")):
        expect_gap(f"name;size;sign\nA;{first} ±1;+\nB;{second} ±1;-", -1.75, 2.25)
    expect_gap("name;size;sign\nA;1.073 ±0.001;+", 1.072, 1.074)
    expect_refusal("name;size;sign\nA;1,073.25 ±0,5;+\nB;1,073 ±1;-", "line 3", "thousands")


def test_comments_and_totals():
    rows = "A,60 ±0.1,+\n# the other one, \"B\n#2 shim,59.45 ±0.1,-\n"
    expect_gap("# Gearbox; rev. 2; checked\n// a; b\nname,size,sign\n" + rows + "Worst case,0.55 ±0.2,\n")
    expect_gap("# name,size,sign\n" + rows)
    expect_gap("| name | size | sign |\n|---|:--:|---|\n| A | 60 ±0.1 | + |\n| B | 59.45 ±0.1 | 1- |\n```")
    expect_gap("name,nominal,+,-,sign\n,-,-,-,\nA,60,0.1,0.1,+\nB,59.45,0.1,0.1,-")
    expect_gap("# no header\n" + rows)
    expect_gap("name,size,sign\n" + rows + "#C,5 ±1,+", warnings=[("ignored-row", "#C")])
    expect_gap("Limit,0.9\nname,size,sign\n" + rows, warnings=[("ignored-row", "Limit")])
    expect_gap("name,size,sign\nB,59.45 ±0.1,-\nTotal length,60 ±0.1,+")


def test_units_that_are_stated_in_words():
    stated = [("stated-unit", "")]
    expect_gap("Допуски в мкм\nЗвено;Номинал;ES;EI;Знак\nA1;100;35;13;+\nA2;99;0;-22;-", 1.013, 1.057, stated)
    rows = "name,nominal,±,sign\nbore,1.25,.005,+\nshim,25.4 mm,0,-"
    for title in ("Stack-up, all dimensions in inches", "Tolerance stack (inch)", "# Units: in", "Units,inch"):
        assert expect_gap(f"{title}\n{rows}", 0.245, 0.255, stated)["units"] == "in"
    assert expect_gap(rows, 0.245, 0.255, words=["--table-units", "in"])["units"] == "in"
    for title in ("2 inch flange", "Play in the gearbox", "All sizes in mm"):
        assert expect_gap(f"{title}\nname,size,sign\nA,0.55 ±0.2,+")["units"] == "mm"
    expect_gap("name,nominal,Tol ± (thou),sign\nA,1,5,+", 25.273, 25.527)
    expect_gap("name,nominal,ES,EI,sign\nA,100,35,13,+", 113, 135, [("doubtful-row", "A")])


def test_a_count_is_never_dropped_in_silence():
    expect_gap("name,size,sign\nA,6X 0.55 ±0.2,+", warnings=[("doubtful-row", "A")])
    expect_gap("name,size,sign\nBush (2x),0.55 ±0.2,+", warnings=[("doubtful-row", "Bush (2x)")])
    text = "Part,Qty,Size,Sign\ncase,1,48.55 ±0.14,+\ndisc,6,8 ±0.01,-"
    assert "enters its chain once" in solve(saved(text))["warnings"][0]["message"]
    expect_gap(text, words=["--column", "Qty=coefficient"])


def test_results_and_sections_among_the_rows():
    links, no_signs = "Part,Mean,±\ncase,60,0.1\nClosing ring,-59.45,0.1\n", ("no-signs", "")
    expect_gap(links + "Gap,0.55,0.2", warnings=[no_signs, ("doubtful-row", "Gap")])
    assert not expect_gap(links + "Gap,0.55,0.2\nRequired,>=0.4,", warnings=[no_signs, ("ignored-row", "Gap")])["ok"]
    for name in ("封闭环A0", "АΔ", "Schließmaß"):
        assert not expect_gap(links + name + ",0.55,0.1", warnings=[no_signs])["ok"]
    expect_gap(links + "Dimension Totals,0.55,\nArithmetic stack,0.55,0.2",
               warnings=[no_signs, ("ignored-row", "Dimension Totals"), ("ignored-row", "Arithmetic stack")])
    expect_gap("name,size,sign\nA,0.55 ±0.2,+\nTotal,0.55 ±0.2,+", warnings=[("ignored-row", "Total")])
    assert not expect_gap("Увеличивающие звенья\nЗвено;Размер\nA1;60 ±0,1\nУменьшающие звенья\nA2;59,45 ±0,1\n"
                          "Замыкающее звено\nA0;0,5 ±0,1")["ok"]
    expect_refusal("name,size,sign\nA,1 ±0.1,+\nname,size,sign\nB,1 ±0.1,+", "line 3 is a second header")


def test_a_whole_width():
    expect_gap("Звено;Номинал;Допуск;Координата середины поля допуска;Знак\nA;60;0,2;0;+\nB;59,5;0,2;-0,05;-")
    expect_gap("name,nominal,band,sign\nA,0.55,0.4,+", words=["--column", "band=width"])


def test_a_negative_size_that_may_be_a_direction():
    expect_gap("name,size,sign\nA,60 ±0.1,+\nB,-59.45 ±0.1,-", 119.25, 119.65, [("negative-size", "B")])
    expect_gap("name,size\nA,60 ±0.1\nB,-59.5 +0.15/-0.05", warnings=[("negative-size", "B"), ("no-signs", "")])


def test_unused_columns_are_named():
    expect_gap("name,size,Cpk,Supplier,sign\nA,60 ±0.1,1.33,Ours,+\nB,59.45 ±0.1,1,Theirs,-",
               warnings=[("ignored-column", "Cpk"), ("ignored-column", "Supplier")])
    expect_gap("name,nominal,±,Tolerance²,max,sign\nA,60,0.1,0.01,60.1,+\nB,59.45,0.1,0.01,59.55,-",
               warnings=[("ignored-column", "Tolerance²"), ("ignored-column", "max")])
    expect_gap("name;size;sign\nA;60 ±0.1;+;see drawing\nB;59.45 ±0.1;-", warnings=[("ignored-column", "4")])


def test_unread_numbers_spoil_a_chain_with_no_limits_too():
    table = saved(UNREAD.replace("gap,0.4..0.6,,closing\n", ""))
    solution = solve(table)
    assert not solution["problems"] and not solution["closing"]["gap"]["ok"]
    assert run("simulate", table).returncode == 2


def test_a_chain_beside_unread_numbers_never_holds():
    for heading in ("scatter", "tolerance (total)", "tolerance %", "band", ""):
        solution = solve(saved(UNREAD.replace("scatter", heading)))
        assert codes(solution["problems"]) == {("unread-tolerance", "gap")} and not solution["closing"]["gap"]["ok"]
    # With no column of signs, those numbers are no chain's coefficients either.
    solution = solve(saved("name,nominal,scatter\ncase,60,0.1\nshaft,-59.5,0.05\ntarget,0.4..0.6,"))
    assert ("ignored-column", "scatter") in codes(solution["warnings"]) and not solution["ok"]
    assert run("simulate", saved(UNREAD)).returncode == 2
    assert run("advise", saved(UNREAD.replace("59.5", "50"))).returncode == 1
    expect_refusal(table("name;nominal;plus_tol;mnus_tol;sign"), "no lower ones", "mnus_tol")


def test_it_does_not_hold_after_saving_either():
    run("advise", saved(UNREAD.replace("0.4..0.6", "")), "-o", SCRATCH / "kept.dimchain")
    plan = json.loads((SCRATCH / "kept.dimchain").read_text(encoding="utf-8"))
    plan["chains"][0]["size"] = "0.4..0.6"
    assert codes(solve(plan_file(plan))["problems"]) == {("unread-tolerance", "gap")}
    for link in plan["links"]:
        link["size"] += " ±0"
    assert solve(plan_file(plan))["ok"]


def test_a_column_is_assigned_by_hand():
    for column in ("scatter", "SCATTER", "3"):
        solution = expect_gap(UNREAD, 0.35, 0.65, words=["--column", f"{column}=plus-minus"])
        assert codes(solution["problems"]) == {("too-tight", "gap")}
    expect_gap("Pieza,Cota,Sentido\nA,60 ±0.1,+\nB,59.45 ±0.1,-", words=["--column", "Cota=size", "--column", "3=sign"])
    expect_refusal(UNREAD, "no column “spread”", words=["--column", "spread=size"])
    expect_refusal(UNREAD, "plus-minus", "“wide”", words=["--column", "scatter=wide"])


main(globals())
