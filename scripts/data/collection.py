"""Makes the values that the tests of collections expect, with NumPy and SciPy and none of our own code."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy import stats

REFERENCE = Path(__file__).resolve().parents[2] / "tests" / "reference"
NODES = 6
UPPER = np.triu_indices(NODES, 1)
Case = dict[str, Any]


def matrices(edges: Any) -> Any:
    """From a row of the upper triangle's cells for each member."""
    full = np.zeros((len(edges), NODES, NODES))
    full[:, UPPER[0], UPPER[1]] = edges
    return full + full.transpose(0, 2, 1)


def logarithmic(weights: Any) -> Any:
    logs = np.log(weights)
    return ((logs - logs.min()) / np.ptp(logs) + 0.01) / 1.01


MAPS: dict[str, Callable[[Any], Any]] = {
    "log": logarithmic,
    "rank": lambda weights: stats.rankdata(weights, method="max") / len(weights),
    "saturating": lambda weights: 1 - np.exp(-weights / np.median(weights)),
    "threshold": lambda weights: 1.0 * (weights >= np.median(weights)),
}


def pooled(weights: Any, name: str) -> Any:
    probabilities = np.zeros(weights.shape)
    probabilities[weights > 0] = MAPS[name](weights[weights > 0])
    return probabilities


def measures(edges: Any) -> dict[str, Any]:
    p = matrices(edges)
    degree = p.sum(axis=2)
    pairs = np.einsum("mij,mik,jk->mi", p, p, 1 - np.eye(NODES))
    with np.errstate(invalid="ignore"):
        clustering = np.einsum("mij,mjk,mik->mi", p, p, p) / pairs
    defined = np.isfinite(clustering)
    with np.errstate(invalid="ignore"):
        mean = np.nansum(clustering, axis=1) / defined.sum(axis=1)
    return {
        "ensemble_density": edges.mean(axis=1),
        "mean_ensemble_clustering": mean,
        "ensemble_degree": degree,
        "ensemble_clustering": clustering,
    }


def number(value: float) -> float | None:
    return float(value) if np.isfinite(value) else None


def wald(*groups: Any, axis: int) -> Any:
    """Wald's statistic for equal means, with each group's own variance."""
    if len(groups) == 2:
        return stats.ttest_ind(*groups, axis=axis, equal_var=False).statistic ** 2
    means = np.array([group.mean(axis=axis) for group in groups])
    # The floor gives the limit where all of a group's values are the same.
    precisions = np.array([group.shape[axis] / np.maximum(group.var(axis=axis, ddof=1), 1e-18) for group in groups])
    return (precisions * (means - np.average(means, axis=0, weights=precisions)) ** 2).sum(axis=0)


def compared(values: Any, sizes: list[int], *, paired: bool, resamples: float = np.inf) -> Case:
    """An undefined value leaves its member out, or its pair."""
    groups = np.split(values, np.cumsum(sizes)[:-1])
    groups = [group[np.isfinite(sum(groups) if paired else group)] for group in groups]
    found = compared_as_equal(groups, paired=paired, resamples=resamples)
    if len({len(group) for group in groups}) > 1 and np.ptp(np.concatenate(groups)) > 0:
        robust = stats.permutation_test(groups, wald, n_resamples=resamples, alternative="greater", rng=1)
        found["p_value"] = float(robust.pvalue)
    return found


def compared_as_equal(groups: list[Any], *, paired: bool, resamples: float) -> Case:
    if len(groups) > 2:
        found = stats.permutation_test(
            groups,
            lambda *own, axis: stats.f_oneway(*own, axis=axis).statistic,
            n_resamples=resamples,
            alternative="greater",
        )
        return {"f": number(found.statistic), "p_value": float(found.pvalue)}
    found = stats.permutation_test(
        groups,
        lambda a, b, axis: a.mean(axis=axis) - b.mean(axis=axis),
        permutation_type="samples" if paired else "independent",
        n_resamples=resamples,
        rng=1,
    )
    first, second = (len(group) for group in groups)
    cohens_d = stats.ttest_ind(*groups).statistic * np.sqrt(1 / first + 1 / second)
    hedges_g = cohens_d * (1 - 3 / (4 * (first + second) - 9))
    return {"difference": float(found.statistic), "hedges_g": number(hedges_g), "p_value": float(found.pvalue)}


def strongest(weights: Any, kept: int) -> Any:
    return 1.0 * (stats.rankdata(-weights, axis=1) <= kept)


def case(sizes: list[int], name: str, seed: int, *, paired: bool = False, present: float = 0.85) -> Case:
    generator = np.random.default_rng(seed)
    shift = 0.5 * np.repeat(np.arange(len(sizes)), sizes)[:, None]
    weights = np.round(generator.lognormal(2 + shift, 1, (sum(sizes), len(UPPER[0]))), 4)
    if name == "rank":
        weights = np.ceil(weights)
    weights *= generator.random(weights.shape) < present
    resamples = np.inf if sum(sizes) < 20 else 400_000
    probabilities = pooled(weights, name)
    found = measures(probabilities)

    def test(values: Any) -> Case:
        return compared(values, sizes, paired=paired, resamples=resamples)

    whole = ["ensemble_density", "mean_ensemble_clustering"]
    node_tests = []
    for measure in ["ensemble_degree", "ensemble_clustering"]:
        tests = [test(column) for column in found[measure].T]
        q_values = stats.false_discovery_control([own["p_value"] for own in tests])
        node_tests += [{**own, "q_value": float(q)} for own, q in zip(tests, q_values, strict=True)]
    fewest = int((weights > 0).sum(axis=1).min())
    return {
        "map": name,
        "sizes": sizes,
        "paired": paired,
        "exact": bool(np.isinf(resamples)),
        "weights": weights.tolist(),
        "members": {measure: [number(value) for value in found[measure]] for measure in whole},
        "tests": [test(found[measure]) for measure in whole],
        "node_tests": node_tests,
        # Where weights tie, thresholds may differ in what they keep.
        "strongest": None if name == "rank" else test(measures(strongest(weights, fewest))["mean_ensemble_clustering"]),
    }


def main() -> None:
    cases = [
        case([5, 7], "log", 1),
        case([9, 7], "rank", 2),
        case([6, 6], "saturating", 3, present=0.55),
        case([7, 6], "threshold", 4, present=1),
        case([9, 9], "log", 5, paired=True, present=0.7),
        case([3, 4, 3], "log", 6),
        case([13, 14], "log", 7),
        case([17, 17], "rank", 8, paired=True),
    ]
    lines = ",\n".join(json.dumps(own, separators=(",", ":")) for own in cases)
    (REFERENCE / "collections.json").write_text(f"[\n{lines}\n]\n")


if __name__ == "__main__":
    main()
