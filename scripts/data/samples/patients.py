"""A simulated study, so that a guide can show an analysis whose right answer is known."""

import itertools
import math
import random

from .mice import write_archive
from .tables import lower_triangle, table

SUBJECTS_IN_GROUP = 24
MEAN_AGE = {"control": 42, "patient": 56}
LOBES = ("frontal", "parietal", "temporal", "occipital")
REGIONS_IN_LOBE = 6
# The weight of a pair within one lobe and of a pair across two, at the age of 50.
WITHIN, BETWEEN = 0.62, 0.24
# What a year of age takes from every pair within one lobe, and adds to all the pairs across lobes together.
LOSS_A_YEAR = 0.0035
# The only effect of the illness: weight moves from the first of these pairs to the second.
WEAKENED = [("F1", "T1"), ("F1", "T2"), ("F2", "T1"), ("F2", "T2"), ("F3", "T1"), ("F3", "T2")]
STRENGTHENED = [("F1", "P1"), ("F1", "P2"), ("F2", "P1"), ("F2", "P2"), ("F3", "P1"), ("F3", "P2")]
MOVED = 0.09
NOISE = 0.05


def network(labels: list[str], age: int, is_patient: bool, generator: random.Random) -> bytes:
    pairs = list(itertools.combinations(labels, 2))
    within = sum(a[0] == b[0] for a, b in pairs)
    ageing = LOSS_A_YEAR * (age - 50) + generator.gauss(0, 0.02)
    weights = {}
    for a, b in pairs:
        mean = WITHIN - ageing if a[0] == b[0] else BETWEEN + ageing * within / (len(pairs) - within)
        mean += is_patient * MOVED * (((a, b) in STRENGTHENED) - ((a, b) in WEAKENED))
        weights[frozenset((a, b))] = f"{min(max(generator.gauss(mean, NOISE), 0.01), 0.99):.2f}"
    return table(["", *labels], lower_triangle(labels, lambda i, j: weights.get(frozenset((labels[i], labels[j])), 0)))


def patients() -> None:
    generator = random.Random(1)
    regions = [(f"{lobe[0].upper()}{number + 1}", lobe) for lobe in LOBES for number in range(REGIONS_IN_LOBE)]
    files = {"nodes.csv": table(["id", "lobe"], regions)}
    subjects = []
    for number, diagnosis in enumerate(["patient", "control"] * SUBJECTS_IN_GROUP, 1):
        name, age = f"sub-{number:02}", math.floor(generator.gauss(MEAN_AGE[diagnosis], 10))
        subjects.append((name, diagnosis, age, generator.choice("FM")))
        files[f"{name}.csv"] = network([label for label, _ in regions], age, diagnosis == "patient", generator)
    files["participants.csv"] = table(["participant_id", "diagnosis", "age", "sex"], subjects)
    write_archive("simulated-patients.zip", files)
