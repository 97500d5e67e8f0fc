"""The manual's commands run, and its links lead somewhere."""
import re
import shlex
import shutil

from harness import ROOT, SCRATCH, main, run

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
            assert not anchor or anchor in [re.sub(r"[^\w-]", "", each.lower().replace(" ", "-")) for each in headings], (page.name, anchor)


main(globals())
