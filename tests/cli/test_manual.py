"""The manual's commands run, and its links lead somewhere."""
import re
import shlex
import shutil

from harness import ROOT, SCRATCH, exact, expect_limits, main, run, solve

PAGES = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


def test_every_command_runs():
    (SCRATCH / "data").symlink_to(ROOT / "data")
    shutil.copy(ROOT / "data/examples/shaft-by-methods.dimchain", SCRATCH / "plan.dimchain")
    (SCRATCH / "measured.csv").write_text("part,size\n1,39.9\n")
    shutil.copy(ROOT / "tests/cases/tables/unknown-column.csv", SCRATCH / "stack.csv")
    commands = [command for text in PAGES.values() for command in re.findall(r"^dimchain-cli (.*)", text, re.MULTILINE)]
    assert len(commands) > 20
    for command in commands:
        result = run("--tables", "own.sqlite", *shlex.split(command, comments=True), cwd=SCRATCH, quiet=False)
        assert result.returncode == 0, (command, result.stderr)


def test_every_link_leads_somewhere():
    for page, text in PAGES.items():
        for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE) if anchor else []
            anchors = [re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings]
            assert not anchor or anchor in anchors, (page.name, anchor)


def test_every_link_of_the_built_in_manual_is_built_in():
    """The help window can open only the pages that are both in its list and in its resources."""
    listed = set(re.findall(r'\.file = "(.*?)"', (ROOT / "src/app/shell/help-window.c").read_text(encoding="utf-8")))
    resources = (ROOT / "ui/ui.gresource.xml").read_text(encoding="utf-8").split('prefix="/dimchain/help"')[1]
    built_in = set(re.findall(r"([\w.-]+)</file>", resources))
    assert "window.md" in listed and listed == {name for name in built_in if name.endswith(".md")}
    for page, text in PAGES.items():
        if page.parent.name == "docs" and page.name in listed:
            for name in re.findall(r"\]\((?!https?:)([^)#]+)", text):
                assert name.split("/")[-1] in built_in, (page.name, name)


def test_the_worked_example_has_the_programs_figures():
    text = PAGES[ROOT / "docs/worked-example.md"]
    pulley = ROOT / "data/examples/pulley.dimchain"
    solution = solve(pulley)
    found = {**solution["links"], **solution["closing"]}

    sums = re.findall(r"^    \S.* = ([\d.(][\d.()/+− ]*) = ([\d.]+)$", text, re.MULTILINE)
    assert len(sums) >= 16
    for expression, result in sums:
        assert abs(eval(expression.replace("−", "-")) - float(result)) < 1e-9, expression

    figures = re.findall(r"^    (\S+) (min|max|calculated) =.* ([\d.]+)$", text, re.MULTILINE)
    assert len(figures) == 13
    for link, key, figure in figures:
        assert [found[link][key]] == exact(figure), (link, key)

    sizes = re.findall(r"\*\*(\S+) = ([\d.]+) ([+−][\d.]+)\*\*", text)
    assert len(sizes) == 3
    for link, nominal, deviation in sizes:
        size = found[link]
        assert [size["nominal"], size["upper"] + size["lower"]] == exact(nominal, deviation.replace("−", "-")), link

    rows = re.findall(r"^\| (\S+) \| (\S+) to (\S+) \| (\S+) to (\S+) \|$", text, re.MULTILINE)
    assert len(rows) == 5
    for link, *limits in rows:
        expect_limits(found[link], *limits[:2])
        expect_limits(found[link], *limits[2:])

    printed = {line.strip() for line in run("solve", pulley, "--worked").stdout.splitlines()}
    for line in re.search(r"```text\n(.*?)```", text, re.DOTALL)[1].splitlines():
        assert line.strip() in printed, line


main(globals())
