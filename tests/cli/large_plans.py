"""Plans of any size, for the tests of limits and for the benchmark."""
import random

FIELDS = [{"±0.06": 120, "±0.1": 200, "+0.12": 120, "-0.12": 120, "+0.2": 200, "-0.2": 200},
          {"±0.01": 20, "±0.02": 40, "±0.03": 60, "+0.04": 40, "-0.04": 40, "-0.06": 60}]


def shaft(n_faces, seed=1, redundant=0, reach=None):
    """A stepped shaft built like those of tests/cases/large: half of its faces are the blank's, and each is cut
    three times, twelve to an operation, from datums picked at random. Every design size has room for its chain.
    Each of the `redundant` design sizes closes a loop with others, between faces at most `reach` apart."""
    rng = random.Random(seed)
    places = [0]
    while len(places) < n_faces:
        places.append(places[-1] + rng.randint(15, 22))
    # A state is (depth, the state that it is held from, its tolerance in µm).
    states, made, operations = {0: (0, None, 0)}, [0], []

    def step(action, face, datum, field, width, **rest):
        if face not in states:
            made.append(face)
        states[face] = (states[datum][0] + 1, states[datum], width)
        return {action: f"F{face}", "from": f"F{datum}", "size": f"? {field}", **rest}

    blank = [n_faces - 1, *rng.sample(range(1, n_faces - 1), n_faces // 2 - 1)]
    operations.append([step("form", face, rng.choice(made), "±0.3", 600) for face in blank])
    for fields, stock in (FIELDS[0], 0.5), (FIELDS[1], 0.1), (FIELDS[1], 0.1):
        for count, face in enumerate(rng.sample(range(n_faces), n_faces)):
            if count % 12 == 0:
                operations.append([])
            while count % 3 == 0 and (datum := rng.choice(made)) == face or datum == face:
                datum = rng.choice(made)
            operations[-1].append(step("cut", face, datum, *rng.choice(list(fields.items())), min_stock=stock))

    def spread(a, b):
        total = 0
        while a is not b:
            a, b = (a, b) if a[0] >= b[0] else (b, a)
            total, a = total + a[2], a[1]
        return total

    pairs = [(max(face - rng.randint(1, 2), 0), face) for face in range(1, n_faces)]
    sizes = {f"K{b}": (a, b) for a, b in pairs}
    for number in range(redundant):
        a = rng.randrange(n_faces - 3)
        sizes[f"R{number}"] = a, rng.randint(a + 3, min(a + (reach or n_faces), n_faces - 1))
    return {
        "format": "dimchain", "version": 1, "title": f"Shaft of {n_faces} faces",
        "surfaces": [{"id": f"F{face}", "kind": "left-face" if face < n_faces // 2 else "right-face", "at": at}
                     for face, at in enumerate(places)],
        "requirements": [{"id": name, "length": [f"F{a}", f"F{b}"],
                          "size": f"{places[b] - places[a]} ±{(spread(states[a], states[b]) * 6 // 100 + 2) / 100}"}
                         for name, (a, b) in sizes.items()],
        "operations": [{"id": f"{5 * number:03}", "name": "Turning" if number else "Blank", "steps": steps}
                       for number, steps in enumerate(operations)],
    }


def ladder(n_faces, n_requirements):
    """Each face is held from the one before, and every design size runs from end to end."""
    return {
        "surfaces": [{"id": f"F{face}", "kind": "plane", "at": face} for face in range(n_faces)],
        "requirements": [{"id": f"K{number}", "length": ["F0", f"F{n_faces - 1}"], "size": f"{n_faces - 1} ±{n_faces}"}
                         for number in range(n_requirements)],
        "operations": [{"id": "000", "steps": [{"form": f"F{face}", "from": f"F{face - 1}", "size": "1 ±0.1"}
                                               for face in range(1, n_faces)]}],
    }


def mesh(n_links, n_chains, n_terms, size="? ±0.01", seed=1):
    """Free chains that all hold when every link is 10 mm, each through links picked at random."""
    rng = random.Random(seed)
    chains = [{f"L{link}": rng.choice([1, -1]) for link in {number % n_links, *rng.sample(range(n_links), n_terms - 1)}}
              for number in range(n_chains)]
    return {"links": [{"id": f"L{link}", "size": size} for link in range(n_links)],
            "chains": [{"id": f"C{number}", "terms": terms, "size": f"{10 * sum(terms.values())} ±{n_terms / 20}"}
                       for number, terms in enumerate(chains)]}
