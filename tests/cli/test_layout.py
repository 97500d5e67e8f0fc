"""The source keeps to the rules of docs/architecture.md."""
import re
from collections import Counter

from harness import ROOT, main

SOURCE = ROOT / "src"
FILES = {path.relative_to(SOURCE).as_posix(): path.read_text(encoding="utf-8") for path in SOURCE.rglob("*.[ch]")}
CODE = {name: re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL) for name, text in FILES.items()}
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
LAYERS = re.findall(r"^\| `(\w+)` \|", PAGE.split("\n## ")[0], re.MULTILINE)


def includes(name):
    return re.findall(r'#include "([\w/-]+/[\w-]+)\.h"', FILES[name])


def module(name):
    """A source file, its header and its private header are one module."""
    return re.sub(r"(-private)?(\.[ch])?$", "", name, count=1)


def files_with(pattern):
    return {name for name, code in CODE.items() if re.search(pattern, code)}


def test_the_page_names_every_folder():
    assert set(LAYERS) == {name.split("/")[0] for name in FILES}
    for name in FILES:
        layer, *folders, _ = name.split("/")
        row = next(line for line in PAGE.splitlines() if line.startswith(f"| `{layer}` |"))
        assert all(f"{folder}/`" in row for folder in folders), name
    pages = PAGE + (ROOT / "docs" / "extending.md").read_text(encoding="utf-8")
    for path in re.findall(r"`(\w+/[\w/-]+\.[ch])`", pages):
        assert path in FILES or (ROOT / path).exists() or "etch" in path, path


def test_a_layer_uses_only_those_above_it():
    for name in FILES:
        own = LAYERS.index(name.split("/")[0])
        assert [each for each in includes(name) if LAYERS.index(each.split("/")[0]) > own] == [], name


def test_no_folder_is_crowded():
    folder, count = Counter(name.rpartition("/")[0] for name in FILES if name.endswith(".c")).most_common(1)[0]
    assert count <= 15, folder


def test_includes_make_no_circle():
    uses = {}
    for name in FILES:
        uses.setdefault(module(name), set()).update({module(each) for each in includes(name)} - {module(name)})
    while leaves := {name for name, used in uses.items() if not used & uses.keys()}:
        uses = {name: used for name, used in uses.items() if name not in leaves}
    assert not uses, f"these are in a circle, or lead to one: {sorted(uses)}"


def test_only_the_window_includes_gtk():
    assert {name.split("/")[0] for name in files_with(r"#include <(gtk/|adwaita)")} == {"app"}


def test_posix_is_in_one_file():
    assert files_with(r"#include <(unistd|fcntl|langinfo|signal|pthread|malloc|sys/\w+)\.h>|\"/proc/|"
                      r"\b(realpath|uselocale|flock|pwrite)\(") == {"base/platform.c"}


def test_a_kind_of_step_is_asked_for_its_traits():
    assert files_with(r"(==|!=|[<>]=?|case) *DC_ACTION_") == set()


def test_a_key_is_spelt_once():
    # These keys are no ordinary words, so wherever one stands it is the plan's key.
    for key in ("min_stock", "max_stock", "min_thickness", "max_thickness", "setting_runout", "runout_sum"):
        assert files_with(f'"{key}"') == {"plan/key-table.c"}, key


main(globals())
