"""Tables and plans that were saved in a code page."""
import json

from harness import CASES, SCRATCH, codes, main, report, run, solve

NAMES = {
    "windows-1252": ["Ölnut", "Überstand", "Gehäuse", "Größe", "Maß", "Ø25", "épaisseur", "côté", "Distância",
                     "eje pequeño", "Åbning", "Öl", "Stößel", "à gauche"],
    "windows-1251": ["Ш2", "А1", "Б12", "вал", "КОРПУС", "Втулка", "ось", "Шайба 8", "Zмин", "зазор",
                     "кольцо стопорное", "Д", "Ёмкость"],
    "gbk": ["轴", "轴套", "垫片", "箱体", "齿轮", "左轴承", "端盖", "挡圈A", "间隙"],
    "cp866": ["корпус", "Втулка распорная"],
    "cp850": ["Gehäuse", "Größe"],
}


def saved(content, name="names.csv"):
    path = SCRATCH / name
    path.write_bytes(content)
    return path


def table(names, encoding, tolerance="+0,1"):
    return saved("".join(["name;size;sign\n", *(f"{name};60 {tolerance};+\n" for name in names)]).encode(encoding))


def test_one_name_is_enough():
    for encoding, names in NAMES.items():
        for tolerance in ["+0,1"] if encoding == "cp866" else ["+0,1", "±0,1"]:
            for name in names:
                assert list(solve(table([name], encoding, tolerance))["links"]) == [name], (encoding, name, tolerance)


def test_a_sure_guess_draws_no_warning():
    for encoding, names in NAMES.items():
        solution = solve(table(names, encoding))
        assert list(solution["links"]) == names and not solution["warnings"], (encoding, solution["warnings"])


def test_a_doubtful_guess_is_told_and_can_be_overruled():
    path = table(["Ø2"], "windows-1252")
    assert codes(solve(path)["warnings"]) == {("guessed-encoding", "WINDOWS-1251")}
    chosen = report("solve", path, "--encoding", "windows-1252")
    assert list(chosen["links"]) == ["Ø2"] and not chosen["warnings"]
    assert list(report("solve", table(["Łożysko"], "windows-1250"), "--encoding", "cp1250")["links"]) == ["Łożysko"]


def test_a_wrong_choice_is_refused():
    for encoding, phrase in (("klingon", "no encoding “klingon”"), ("utf-8", "line 2: this is not utf-8")):
        result = run("solve", table(["Ölnut"], "windows-1252"), "--encoding", encoding)
        assert result.returncode == 2 and phrase in result.stderr, result.stderr


def test_a_plan_in_a_code_page():
    plan = json.loads((CASES / "pulley.dimchain").read_text(encoding="utf-8"))
    for title, encoding in (("Pulley", "windows-1252"), ("Riemenscheibe Ø120, Größe 2", "windows-1252"),
                            ("Шкив", "windows-1251"), ("皮带轮", "gbk")):
        text = json.dumps({**plan, "title": title}, ensure_ascii=False)
        path = saved(text.encode(encoding), "old.dimchain")
        assert "±" in text and solve(path) == solve(CASES / "pulley.dimchain")
        assert title in run("solve", path).stdout


def test_damaged_utf8_is_no_code_page():
    result = run("solve", saved("name;size\nвал;60 ±1\n".encode() + b"\xff;5 +1"))
    assert result.returncode == 2 and "line 3" in result.stderr and "UTF-8" in result.stderr


main(globals())
