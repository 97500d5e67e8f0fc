"""Tables of links in .xlsx workbooks."""
import datetime
import json
import os
import resource
import zipfile

import openpyxl
from harness import SCRATCH, codes, expect_limits, main, report, run, solve

ROWS = [["Link", "Nominal", "Upper", "Lower", "Sign"], ["case", 60, 0.1, -0.1, 1], ["shaft", 40, 0.05, -0.05, -1],
        ["ring", 19.5, None, -0.1, -1]]
SHEET = "xl/worksheets/sheet1.xml"


def workbook(change=lambda sheet: None, rows=ROWS):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(SCRATCH / "stack.xlsx")
    return SCRATCH / "stack.xlsx"


def with_part(name, rewrite):
    with zipfile.ZipFile(workbook()) as old, zipfile.ZipFile(SCRATCH / "other.xlsx", "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, rewrite(old.read(part).decode()) if part == name else old.read(part))
    return SCRATCH / "other.xlsx"


def with_cells(xml):
    return with_part(SHEET, lambda _: f'<x:worksheet xmlns:x="s"><x:sheetData>{xml}</x:sheetData></x:worksheet>')


def expect_gap(path):
    solution = solve(path)
    expect_limits(solution["closing"]["gap"], 0.35, 0.75)
    assert not solution["warnings"], solution["warnings"]


def within_a_gibibyte():
    if not os.environ.get("DIMCHAIN_SANITIZED"):
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def expect_refusal(path, *phrases, words=()):
    result = run("solve", path, *words, preexec_fn=within_a_gibibyte)
    assert result.returncode == 2 and all(phrase in result.stderr for phrase in phrases), result.stderr


def test_a_workbook_reads_as_its_text_does():
    text = SCRATCH / "stack.csv"
    text.write_text("\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in ROWS))
    assert solve(workbook()) == solve(text)
    expect_gap(workbook(lambda sheet: sheet.move_range("A1:E4", rows=5, cols=2)))


def test_numbers_are_never_taken_for_thousands():
    solution = solve(workbook(rows=[["link", "size", "sign"], ["A", 1.029, 1], ["B", "0,5 ±0,1", -1]]))
    expect_limits(solution["closing"]["gap"], 0.429, 0.629)


def test_inline_strings_runs_and_saved_values():
    def text(words):
        return f'<x:c t="inlineStr"><x:is><x:r><x:t>{words[:2]}</x:t></x:r><x:r><x:t>{words[2:]}</x:t></x:r>' \
               '<x:rPh><x:t>how it sounds</x:t></x:rPh></x:is></x:c>'

    solution = solve(with_cells(
        f'<x:row>{text("name")}{text("nominal")}{text("plus minus")}{text("sign")}</x:row>'
        f'<x:row>{text("AB&amp;C")}<x:c><x:f>0.25+0.3</x:f><x:v>0.55000000000000004</x:v></x:c>'
        '<x:c><x:v>2E-1</x:v></x:c><x:c t="str"><x:f>"+"</x:f><x:v>+</x:v></x:c></x:row>'))
    expect_limits(solution["links"]["AB&C"], 0.35, 0.75)


def test_a_format_that_gives_the_sign():
    def change(sheet):
        sheet["C2"].number_format = '"±"0.00'
        sheet["C3"].number_format = "\\-0.00"

    expect_gap(workbook(change, [["link", "nominal", "tolerance", "sign"], ["A", 60, 0.1, 1], ["B", 59.55, 0.2, -1]]))


def test_a_format_that_gives_the_unit():
    def change(sheet):
        sheet["B2"].number_format = '0.000\\"'
        sheet["C2"].number_format = '"±"0" µm"'

    solution = solve(workbook(change, [["link", "nominal", "tolerance", "sign"], ["A", 1, 20, 1]]))
    expect_limits(solution["links"]["A"], 25.38, 25.42)


def test_hidden_and_struck_rows_are_told():
    def change(sheet):
        sheet.row_dimensions[2].hidden = True
        sheet["A4"].font = openpyxl.styles.Font(strike=True)

    assert codes(solve(workbook(change))["warnings"]) == {("doubtful-row", "case"), ("doubtful-row", "ring")}


def test_merged_cells():
    def change(sheet):
        for cells in ("A1:A2", "B1:B2", "C1:C2", "D1:E1", "F1:F2", "A3:A5"):
            sheet.merge_cells(cells)

    rows = [["Chain", "Link", "Nominal", "Deviation", None, "Sign"], [None, None, None, "upper", "lower"],
            *(["gap", *row] for row in ROWS[1:])]
    expect_gap(workbook(change, rows))


def test_cells_that_are_not_what_they_seem():
    for value, phrase in (("=B3/100", "not its value"), (datetime.date(2025, 5, 10), "the date 2025-05-10"),
                          ("#REF!", "#REF!")):
        expect_refusal(workbook(lambda sheet: sheet.cell(3, 3, value)), "line 3", "column “Upper”", phrase)
    expect_refusal(workbook(lambda sheet: setattr(sheet["C3"], "number_format", "0%")), "line 3", "5 %")


def test_sheets():
    def change(sheet):
        sheet.title = "End play"
        sheet.parent.create_sheet("Cover", 0).append(["Gearbox"])
        for name, state in (("Old", "hidden"), ("Wall", "visible")):
            other = sheet.parent.create_sheet(name, 1 if state == "hidden" else None)
            other.sheet_state = state
            other.append(["link", "size", "sign"])
            other.append(["A", "5 ±1", "+"])

    path = workbook(change)
    solution = solve(path)
    assert "case" in solution["links"] and codes(solution["warnings"]) == {("ignored-sheet", "Wall")}
    assert list(report("solve", path, "--sheet", "Wall")["links"]) == ["A"]
    book = openpyxl.load_workbook(path)
    book.active = book["Wall"]
    book.save(path)
    assert codes(solve(path)["warnings"]) == {("ignored-sheet", "End play")}
    expect_refusal(path, "no sheet “Floor”", "“End play”", words=["--sheet", "Floor"])


def test_the_shops_rows_come_from_a_workbook_too():
    tables = ["--tables", SCRATCH / "own.sqlite"]
    run("tables", "import", "methods", workbook(rows=[["key", "rz_um"], ["centring", 12.5]]), *tables)
    rows = json.loads(run("tables", "show", "methods", "--json", *tables).stdout)
    assert next(row for row in rows if row["key"] == "centring")["rz_um"] == 12.5


def test_damaged_workbooks():
    whole = workbook().read_bytes()
    path = SCRATCH / "damaged.xlsx"
    for length in range(4, len(whole) - 22, 397):
        path.write_bytes(whole[:length])
        expect_refusal(path, "damaged or cut short")
    path.write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600))
    expect_refusal(path, "old .xls workbook, or has a password")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("content.xml", "<a/>")
    expect_refusal(path, "not an .xlsx workbook")
    expect_refusal(with_part(SHEET, lambda xml: xml[:-30]), SHEET)


def test_limits():
    expect_refusal(with_part(SHEET, lambda xml: xml + " " * (65 << 20)), "more than 64 MiB")
    expect_refusal(with_cells("<a>" * 100000), "nested too deep")
    expect_refusal(with_cells("<row>" + '<c><v>1</v></c>' * 500100 + "</row>"), "more than 500000 cells")
    expect_refusal(with_cells("".join(f'<c r="XFD{row}"><v>1</v></c>' for row in range(1, 9000))), "more than 32 MiB")


main(globals())
