"""Chains that close loops with one another: levers, which need the simplex method, and redundant design sizes."""
import os
import random
from fractions import Fraction as F

from harness import CASES, CLI, codes, main, plan_file, solve
from large_plans import shaft
from planted_plans import NANOMETRE, misses, planted_plan
from run_cases import check as check_case

PLANS = int(os.environ.get("DIMCHAIN_RANDOM_PLANS", "60"))


def each_seed(first_seed, check):
    for seed in range(first_seed, first_seed + PLANS):
        try:
            check(random.Random(seed))
        except AssertionError as error:
            raise AssertionError(f"seed {seed}: {error}") from error


def expect_planted_to_hold(first_seed, **options):
    def check(rng):
        n_links = rng.choice([3, 5, 8, 12])
        plan = planted_plan(rng, n_links, rng.randint(n_links, 2 * n_links),
                            method=rng.choice(["worst-case", "probabilistic"]), **options)
        solution = solve(plan)
        assert solution["ok"], f"{solution['problems']}\n{plan_file(plan).read_text()}"
        assert max(misses(plan, solution).values()) < 3 * NANOMETRE, plan_file(plan).read_text()

    each_seed(first_seed, check)


def test_levers():
    assert check_case(CLI, CASES / "solver" / "levers.dimchain") == []


def test_planted_levers_hold():
    expect_planted_to_hold(0)


def test_planted_levers_with_little_room_and_single_limits():
    expect_planted_to_hold(1000, least_room=0.0001, one_sided_share=0.5)


def test_planted_levers_with_open_tolerances():
    expect_planted_to_hold(2000, open_share=0.5)


def test_a_true_conflict_among_levers_is_measured():
    # A is at most 10.09 and B at most 20.09, so the third chain's least is at most 0.01008 + 2008 = 2008.01008.
    links = [{"id": name, "size": "? ±0.01"} for name in "AB"]
    chains = [{"id": "GA", "terms": {"A": 0.001}, "size": "0.0099..0.0101"},
              {"id": "GB", "terms": {"B": 100}, "size": "1990..2010"},
              {"id": "G", "terms": {"A": 0.001, "B": 100}, "size": "2008.5..2020"}]
    solution = solve({"links": links, "chains": chains})
    assert codes(solution["problems"]) == {("out-of-limits", "G")}
    assert "with GA, GB: at best it misses by 0.48992." in solution["problems"][0]["message"]


def test_a_lever_keeps_its_class_within_the_standard():
    # The chain's middle asks for 3300, past ISO 286, which ends at 3150.
    plan = {"links": [{"id": "A", "size": "? js5"}], "chains": [{"id": "G", "terms": {"A": 0.001}, "size": "3..3.6"}]}
    solution = solve(plan)
    assert solution["ok"] and solution["links"]["A"]["nominal"] == 3150
    plan["chains"][0]["size"] = "3.2..3.6"
    assert codes(solve(plan)["problems"]) == {("undetermined", "A")}


def redundant_shaft(rng, n_faces, shift):
    plan = shaft(n_faces, seed=rng.random(), redundant=n_faces // 3)
    for requirement in plan["requirements"][n_faces - 1:]:
        middle, half = requirement["size"].split(" ±")
        requirement["size"] = f"{int(middle) + rng.uniform(-shift, shift):.2f} ±{half}"
    return plan


def with_a_lever(plan):
    """The same lengths as free chains, and with them a chain that is no difference and has room to spare."""
    return {**plan, "chains": [*plan["chains"], {"id": "lever", "terms": {"X0": 1, "X1": 2}, "size": "0 ±50000"}]}


def test_shortest_paths_agree_with_the_simplex_method():
    verdicts = set()

    def check(rng):
        n_links = rng.randint(3, 12)
        places = [rng.randint(10, 300) for _ in range(n_links)]
        pairs = [(link, rng.randrange(-1, link)) for link in range(n_links)]
        # Three chains on each link, so that all are one group.
        pairs += [(link, rng.choice([other for other in range(-1, n_links) if other != link]))
                  for link in range(n_links) for _ in range(2)]
        shift = rng.choice([0.2, 0.6])
        chains = [{"id": f"K{number}", "terms": {f"X{a}": 1, **({f"X{b}": -1} if b >= 0 else {})},
                   "size": f"{places[a] - (places[b] if b >= 0 else 0) + rng.uniform(-shift, shift):.3f}"
                           f" ±{rng.uniform(0.2, 0.5):.3f}"}
                  for number, (a, b) in enumerate(pairs)]
        plan = {"links": [{"id": f"X{link}", "size": "? ±0.01"} for link in range(n_links)], "chains": chains}
        by_paths, by_simplex = solve(plan), solve(with_a_lever(plan))
        assert by_paths["links"] == by_simplex["links"]
        assert codes(by_paths["problems"]) == codes(by_simplex["problems"])
        verdicts.add(by_paths["ok"])

    each_seed(3000, check)
    assert verdicts == {True, False}


def test_redundant_design_sizes_off_their_middles_hold():
    # Each has 0.01 or more to spare at the sketch's sizes.
    each_seed(4000, lambda rng: expect_to_hold(redundant_shaft(rng, 30, 0.01)))


def expect_to_hold(plan):
    solution = solve(plan)
    assert solution["ok"], solution["problems"]


def test_one_wrong_size_among_a_thousand_redundant_ones():
    plan = shaft(5000, redundant=1000)
    wrong = plan["requirements"][-1]
    middle, half = wrong["size"].split(" ±")
    wrong["size"] = f"{F(middle) + 100} ±{half}"
    assert codes(solve(plan)["problems"]) == {("out-of-limits", wrong["id"])}


main(globals())
