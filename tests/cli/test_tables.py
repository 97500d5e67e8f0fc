"""Free chains from CSV, as spreadsheets save it."""
from harness import SCRATCH, codes, expect_limits, main, run, solve

CLEAN = "link,size,sign\nA1,50 ±0.1,+\nA2,20.5 -0.2,-\nA3,29 +0.1,-\ngap,0.2..0.9,closing\n"


def saved(text, encoding="utf-8"):
    path = SCRATCH / "chain.CSV"
    path.write_bytes(text.encode(encoding))
    return path


def expect_gap(text, encoding="utf-8", name="gap"):
    solution = solve(saved(text, encoding))
    expect_limits(solution["closing"][name], 0.3, 0.8)
    return solution


def test_a_clean_table():
    solution = expect_gap(CLEAN)
    assert solution["ok"] and not solution["warnings"] and solution["closing"]["gap"]["terms"] == {"A1": 1, "A2": -1, "A3": -1}
    assert not solve(saved(CLEAN.replace("0.9", "0.7")))["ok"]


def test_tables_as_really_saved():
    russian = ("Размерная цепь вала;;;;\r\n;;;;\r\nЗвено;Номинал, мм;Верхнее;Нижнее;Знак\r\nА1;50;0,1;-0,1;увеличивающее\r\n\r\n"
               "А2;20,5;0;-0,2;уменьшающее\r\nА3;29;+0,1;;ум\r\n;;;;\r\n")
    for encoding in ("windows-1251", "utf-16", "utf-8-sig", "utf-16-le"):
        assert list(expect_gap(russian, encoding)["links"]) == ["А1", "А2", "А3"]
    expect_gap(CLEAN.replace("50 ", "Ø50 "), "windows-1252")
    expect_gap("sep=;\n" + CLEAN.replace(",", ";").replace("20.5", "20,5"))
    expect_gap(CLEAN.replace(",", "\t"), "utf-16")
    expect_gap(CLEAN.replace("50 ", "5.0E+01 ") + "Total,99.5,\nChecked on Monday\n")
    expect_gap('"Name","Nominal (mm)","Upper dev. (µm)","Lower dev. (µm)","Direction","Description"\n'
               '"A1","50","100","-100","1","case, inside"\n"A2","20,5","0","-200","-1","two\nlines"\n"A3","29","100","0","-1",""')


def test_other_columns():
    expect_gap("Description,Dimension,Tolerance\nCase,50,±0.1\nBush,-20.4,±0.1\nRing,-29.05,±0.05")
    expect_gap("id;min;max;coefficient\nA1;49,9;50,1;1\nA2;20,3;20,5;-1\nA3;14,5;14,55;-2")
    expect_gap("name,nominal,+tol,-tol,sense\nA1,50,0.1,0.1,increasing\nA2,20.5,0,0.2,decreasing\nA3,29,0.1,0,decreasing")
    expect_gap("name,nominal,±,sign\nA1,50,0.1,+\nA2,20.4,0.1,-\nA3,29.05,0.05,-")
    expect_gap("name,nominal,tolerance,sign\nA1,50,±0.1,+\nA2,20.5,-0.2,-\nA3,29,+0.1,-")
    expect_gap("A1\t50 ±0,1\t+\nA2\t20,5 -0,2\t-\nA3\t29 +0,1\t-")
    expect_gap("A1;50;0,1;-0,1;1\nA2;20,5;0;-0,2;-1\nA3;29;0,1;0;-1")


def test_parallel_chains():
    for text in ("link,size,play,wall\nA1,50 ±0.1,+,\nA2,20.5 -0.2,-,+\nA3,? +0.1,-,\nneeded,0.3..0.8,=,",
                 "chain,link,size,sign\nplay,A1,50 ±0.1,+\nplay,A2,20.5 -0.2,-\nplay,A3,? +0.1,-\nplay,,0.3..0.8,=\nwall,A2,,+"):
        solution = expect_gap(text, name="play")
        assert solution["links"]["A3"]["nominal"] == 29 and solution["closing"]["wall"]["terms"] == {"A2": 1}


def test_a_table_with_no_signs_says_so():
    assert codes(solve(saved("link,size\nA,1 ±0.1\nB,2 ±0.1"))["warnings"]) == {("no-signs", "")}


def test_refusals_name_the_line_and_column():
    for text, phrases in [
        (CLEAN.replace("29 +0.1", "29 +"), ["line 4", "column “size”", "deviation is missing"]),
        (CLEAN.replace(",+", ",up"), ["line 2", "column “sign”", "“up”"]),
        (CLEAN.replace("20.5", "20,5"), ["line 3", "decimal comma"]),
        (CLEAN.replace("A3", "A2"), ["line 4", "twice"]),
        (CLEAN.replace("A3", '"A3'), ["line 4", "quote"]),
        ("link,nominal,tolerance\nA,5,wide", ["line 2", "column “tolerance”"]),
        ("link,nominal,upper,lower\nA,5,0.1,0.1", ["line 2", "minus sign"]),
        ("link;size;sign\nA;20,5 ±0,1;+\nB;1.029 ±0,1;+", ["line 3", "thousands"]),
        ("link,size,law\nA,5 ±1,weibull", ["line 2", "“law”"]),
        ("colour,smell\nred,sweet", ["no header"]),
        ("", ["no rows"]),
    ]:
        result = run("solve", saved(text))
        assert result.returncode == 2 and all(phrase in result.stderr for phrase in phrases), (text, result.stderr)


main(globals())
