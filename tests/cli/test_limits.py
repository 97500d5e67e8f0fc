"""Past each limit of docs/format.md there is a refusal in words, and up to it a result, in 1 GiB of memory."""
import json
import os
import resource

from harness import SCRATCH, main, plan_file, run
from large_plans import ladder, mesh, shaft


def cap():
    # ASan reserves terabytes of addresses.
    if not os.environ.get("DIMCHAIN_SANITIZED"):
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))


def capped(*words):
    return run(*words, preexec_fn=cap)


def expect_refusal(content, phrase, name="large.dimchain"):
    path = plan_file(content) if isinstance(content, dict) else SCRATCH / name
    if isinstance(content, str):
        path.write_text(content)
    result = capped("solve", path)
    assert result.returncode == 2 and phrase in result.stderr and path.name in result.stderr, result.stderr[:400]


def test_file_size():
    expect_refusal(" " * (32 << 20) + "{}", "larger than 32 MiB")
    assert "larger than 32 MiB" in capped("solve", "/dev/zero").stderr


def test_nesting():
    expect_refusal("[" * 1_000_000, "nested more than 64 deep")


def test_values():
    head = '{"format": "dimchain", "version": 1, "own": ['
    expect_refusal(head + "{}," * 10_000_000 + "0]}", "more than 500000 values")
    (SCRATCH / "many.dimchain").write_text(head + "{}," * 249_000 + "0]}")
    assert capped("solve", SCRATCH / "many.dimchain").returncode == 0


def test_cells():
    expect_refusal("a;" * 15_000_000, "more than 500000 cells", "wide.csv")
    expect_refusal("a\n" * 15_000_000, "line 500001", "long.csv")


def test_items():
    for key in "surfaces", "requirements", "operations", "links", "chains":
        expect_refusal({key: [{}] * 10_001}, f"“{key}”: there are 10001 of them; the limit is 10000")
    expect_refusal({"operations": [{"steps": [{}] * 7501}] * 4}, "30004 steps; the limit is 30000")
    expect_refusal("link;size\n" + "".join(f"L{i};1 ±0.1\n" for i in range(10_001)), "the limit is 10000", "links.csv")


def test_chains():
    expect_refusal(ladder(10_000, 10_000), "more than 1000000 links in all")
    expect_refusal(mesh(2000, 2000, 5), "more than 5000 times")
    assert capped("solve", plan_file(ladder(10_000, 100)), "--json").returncode == 0


def test_magnitudes():
    expect_refusal({"links": [{"id": "A", "size": "100000.001 ±1"}]}, "100 m")
    expect_refusal({"links": [{"id": "A", "size": 1e30}]}, "100 m")
    result = capped("simulate", plan_file(mesh(3, 1, 3, "10 ±0.01")), "--samples", "2e11")
    assert result.returncode == 2 and "1 to 1e11" in result.stderr


def test_solving_loads_no_library_that_draws():
    """Each costs more start-up than a small plan takes to solve."""
    loaded = run("solve", plan_file(shaft(5)), quiet=False, env={**os.environ, "LD_DEBUG": "libs"}).stderr
    assert "libglib" in loaded and not any(name in loaded for name in ("libpango", "libcairo", "libxlsxwriter"))


def test_five_thousand_faces():
    solution = json.loads(capped("solve", plan_file(shaft(5000)), "--json").stdout)
    assert solution["ok"] and len(solution["links"]) == 17_500


main(globals())
