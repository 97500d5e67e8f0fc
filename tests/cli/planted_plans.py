"""Free chains with coefficients from 0.001 to 100, whose limits are set around sizes that are known to hold."""
import math
from fractions import Fraction as F

NANOMETRE = F(1, 10**6)
LONGEST = 90_000


def log_uniform(rng, low, high):
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def half_spread(terms, widths, method):
    worst = sum(abs(factor) * widths[name] for name, factor in terms.items())
    root = math.sqrt(sum((factor * widths[name]) ** 2 for name, factor in terms.items()))
    return (min(worst, F(root)) if method == "probabilistic" else worst) / 2


def text(length):
    return f"{float(length):.6f}"


def planted_chain(rng, link, nominals, widths):
    """The terms of a chain through `link`, and its value."""
    while True:
        names = dict.fromkeys([link, *rng.sample(list(nominals), rng.randint(0, min(3, len(nominals))))])
        terms = {name: rng.choice([1, -1]) * F(f"{log_uniform(rng, 0.001, 100):.3g}") for name in names}
        value = sum(factor * nominals[name] for name, factor in terms.items())
        if abs(value) + half_spread(terms, widths, "worst-case") < LONGEST:
            return terms, value


def planted_plan(rng, n_links, n_chains, method="worst-case", open_share=0.0, one_sided_share=0.0, least_room=0.01):
    """Each link has a chain of its own with two limits, so all can be found. Each limit leaves the planted sizes
    from `least_room` to ten times the chain's half spread."""
    nominals = {f"A{i}": F(f"{log_uniform(rng, 1, 3000):.2f}") for i in range(n_links)}
    widths = {name: F(rng.choice(["0.02", "0.02", "0.004", "0.1"])) for name in nominals}
    links = [{"id": name, "size": f"? ±{float(width / 2)}"} for name, width in widths.items()]
    for link in links:
        if rng.random() < open_share:
            link["size"] = rng.choice(["?", "?", f"{float(nominals[link['id']])} T?"])
    chains = []
    for number in range(n_chains):
        terms, value = planted_chain(rng, f"A{number % n_links}", nominals, widths)
        half = half_spread(terms, widths, method)
        low, high = (value + side * (half * F(1 + log_uniform(rng, least_room, 10)) + NANOMETRE) for side in (-1, 1))
        size = f"{text(low)}..{text(high)}"
        if number >= n_links and rng.random() < one_sided_share:
            size = rng.choice([f">={text(low)}", f"<={text(high)}"])
        chains.append({"id": f"K{number}", "terms": terms, "size": size})
    rng.shuffle(chains)
    return {"method": method, "links": links, "chains": chains}


def misses(plan, solution):
    """By chain, how far the printed sizes take it past a limit, in exact arithmetic."""
    links = solution["links"]
    widths = {name: link["max"] - link["min"] for name, link in links.items()}
    result = {}
    for chain in plan["chains"]:
        size, terms = chain["size"], chain["terms"]
        middle = sum(factor * (links[name]["min"] + links[name]["max"]) / 2 for name, factor in terms.items())
        half = half_spread(terms, widths, plan["method"])
        low, high = {">": (size[2:], ""), "<": ("", size[2:])}.get(size[0]) or size.split("..")
        result[chain["id"]] = max(F(low) - (middle - half) if low else 0, middle + half - F(high) if high else 0, 0)
    return result
