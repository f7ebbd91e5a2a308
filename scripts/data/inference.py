"""Makes the values that the tests of the robust t, of edges and of signed communities expect.

Each t comes from statsmodels. Each p comes from refitting by NumPy's least squares under every arrangement, or under
100,000 random ones. Components come from bctpy, and so does signed modularity.
"""

import contextlib
import io
from itertools import combinations, permutations, product
from typing import Any

import bct
import numpy as np
import pandas as pd
import statsmodels.api as sm
from collection import MAPS, NODES, UPPER, Case, matrices, measures, pooled
from reference import write
from scipy import stats

RANDOM_ARRANGEMENTS = 100_000
WHOLE = ["ensemble_density", "mean_ensemble_clustering"]


def wald(values: Any, design: Any, effects: int) -> Any:
    """For each row of values, with the HC2 covariance. The effects are the design's last columns."""
    inverse = np.linalg.pinv(design)
    residuals = values - values @ inverse.T @ design.T
    leverages = np.diag(design @ inverse)
    own = inverse[-effects:]
    covariance = np.einsum("ai,bi,mi->mab", own, own, residuals**2 / (1 - leverages))
    coefficients = values @ own.T
    return np.einsum("ma,ma->m", coefficients, np.linalg.solve(covariance, coefficients[..., None])[..., 0])


def arranged(residuals: Any, groups: Any, *, paired: bool) -> Any:
    """`groups` has each unit's group where two plain groups are compared, and is otherwise None."""
    units = len(residuals)
    if paired:
        return residuals * np.array(list(product([1, -1], repeat=units)))
    if groups is not None and units < 17:
        firsts = combinations(range(units), int((groups == "g0").sum()))
        return residuals[[[*first, *(unit for unit in range(units) if unit not in first)] for first in firsts]]
    if units <= 7:
        return residuals[list(permutations(range(units)))]
    return np.random.default_rng(1).permuted(np.tile(residuals, (RANDOM_ARRANGEMENTS, 1)), axis=1)


def fit(values: Any, table: pd.DataFrame, options: dict[str, str]) -> tuple[Case, Any]:
    """The test, and the statistic under each arrangement. An undefined value leaves its network out."""
    adjusted = options["adjust"].split(",") if "adjust" in options else []
    nuisance = pd.get_dummies(table[adjusted], drop_first=True) if adjusted else table[[]]
    effects = table[[options["trend"]]] if "trend" in options else pd.get_dummies(table.group).iloc[:, :-1]
    data = np.column_stack([values, np.ones(len(values)), nuisance, effects]).astype(float)
    count = effects.shape[1]
    if "subject" in options:
        data = pd.DataFrame(data).groupby(table[options["subject"]].to_numpy(), sort=False).mean().to_numpy()
    if "paired" in options:
        first, second = np.split(data, 2)
        data = np.delete(first - second, 1, axis=1)
    is_known = np.isfinite(data).all(axis=1)
    y, design = data[is_known, 0], data[is_known, 1:]
    model = sm.OLS(y, design).fit(cov_type="HC2")
    if count == 1:
        found = {"difference": float(model.params[-1]), "t": float(model.tvalues[-1])}
    else:
        found = {"wald": float(model.wald_test(np.eye(design.shape[1])[-count:], scalar=True).statistic)}
    is_plain = count == 1 and not adjusted and "trend" not in options
    groups = table.group.to_numpy()[is_known] if is_plain else None
    residuals = sm.OLS(y, design[:, :-count]).fit().resid
    null = wald(arranged(residuals, groups, paired="paired" in options), design, count)
    observed = found["wald"] if count > 1 else found["t"] ** 2
    found |= {"p_value": float(np.mean(null >= observed * (1 - 1e-9))), "exact": len(null) < RANDOM_ARRANGEMENTS}
    return found, null


def study(sizes: list[int], seed: int, present: float = 1) -> tuple[Any, pd.DataFrame]:
    generator = np.random.default_rng(seed)
    group = np.repeat(np.arange(len(sizes)), sizes)
    place = np.concatenate([np.arange(size) for size in sizes])
    table = pd.DataFrame(
        {
            "group": [f"g{own}" for own in group],
            "pair": [f"p{own}" for own in place],
            "person": [f"g{own}p{at // 2}" for own, at in zip(group, place, strict=True)],
            "site": [f"site{own % 3}" for own in place],
            "age": np.round(generator.normal(40 + 5 * group, 10), 1),
            "score": np.round(generator.exponential(3, len(group)), 2),
        }
    )
    level = 0.3 * group + 0.02 * table.age.to_numpy() + generator.normal(0, 0.4 / (1 + group))
    weights = np.round(generator.lognormal(1 + level[:, None], 0.6, (len(group), len(UPPER[0]))), 4)
    return weights * (generator.random(weights.shape) < present), table


def rescaled(weights: Any, how: str) -> Any:
    if how == "total":
        sizes = weights.sum(axis=1, keepdims=True)
        return weights * sizes.mean() / sizes
    found = np.zeros(weights.shape)
    for own, row in zip(found, weights, strict=True):
        shares = (stats.rankdata(row[row > 0]) - 0.5) / (row > 0).sum()
        own[row > 0] = np.quantile(weights[weights > 0], shares)
    return found


def as_case(weights: Any, table: pd.DataFrame, words: str) -> Case:
    named = table.assign(network=[f"m{own}" for own in range(len(table))]).set_index("network")
    return {"words": words, "weights": weights.tolist(), "table": named.to_csv()}


def robust(sizes: list[int], words: str, seed: int, present: float = 1) -> Case:
    weights, table = study(sizes, seed, present)
    options = dict(word.split("=") for word in words.split())
    found = measures(pooled(rescaled(weights, options["rescale"]) if "rescale" in options else weights, "log"))
    columns = [*found["ensemble_degree"].T, *found["ensemble_clustering"].T]
    return as_case(weights, table, words) | {
        "size_test": fit(weights.sum(axis=1), table, options)[0],
        "tests": [fit(found[measure], table, options)[0] for measure in WHOLE],
        "node_tests": [fit(column, table, options)[0] for column in columns],
    }


def corrected(sizes: list[int], words: str, seed: int) -> Case:
    """Each network's ensemble density under five maps, and its p corrected for those five."""
    weights, table = study(sizes, seed)
    options = dict(word.split("=") for word in words.split())
    low, high = weights.min(), weights.max()
    linear = ((weights - low) / (high - low) + 0.01) / 1.01
    named = {name: pooled(weights, name) for name in MAPS} | {"linear": linear}
    tests = {name: fit(p.mean(axis=1), table, options) for name, p in named.items()}
    largest = np.max([null for _, null in tests.values()], axis=0)
    least = {name: float(np.mean(largest >= own["t"] ** 2 * (1 - 1e-9))) for name, (own, _) in tests.items()}
    values = {name: p.mean(axis=1).tolist() for name, p in named.items()}
    return as_case(weights, table, words) | {"values": values, "p_corrected": least}


def components(seed: int, threshold: float) -> Case:
    weights, table = study([6, 6], seed, present=0.9)
    stack = matrices(weights).transpose(1, 2, 0)
    with contextlib.redirect_stdout(io.StringIO()):
        p_values, labels, _ = bct.nbs_bct(stack[..., :6], stack[..., 6:], threshold, k=20_000, seed=1)
    t = stats.ttest_ind(weights[:6], weights[6:]).statistic
    pairs = list(zip(*UPPER, t, strict=True))
    found = [
        {"p_value": p, "edges": [[f"n{a}", f"n{b}", own] for a, b, own in pairs if labels[a, b] == number]}
        for number, p in enumerate(p_values, 1)
    ]
    found.sort(key=lambda component: -len(component["edges"]))
    return as_case(weights, table, f"by=group edges={threshold}") | {"components": found}


def signed(seed: int) -> Case:
    """The best of 200 runs of bctpy's Louvain algorithm, on correlations with three factors."""
    generator = np.random.default_rng(seed)
    loadings = generator.normal(0, 0.5, (3, 5 * NODES))
    r = np.round(np.corrcoef((generator.normal(size=(60, 3)) @ loadings + generator.normal(size=(60, 5 * NODES))).T), 4)
    np.fill_diagonal(r, 0)
    runs = [bct.community_louvain(r, B="negative_asym", seed=run) for run in range(200)]
    best = max(runs, key=lambda run: run[1])[0]
    matrix = "\n".join(",".join(map(str, row)) for row in r)
    return {"csv": matrix, "groups": best.tolist(), "modularity": bct.modularity_und_sign(r, best, qtype="sta")[1]}


def main() -> None:
    designs = [
        robust([4, 9], "by=group", 1),
        robust([7, 9], "by=group", 2, present=0.6),
        robust([8, 20], "by=group", 3),
        robust([5, 7, 10], "by=group", 4),
        robust([3, 4], "by=group adjust=age", 5),
        robust([12, 15], "by=group adjust=age,site", 6, present=0.6),
        robust([9, 9, 9], "by=group adjust=age", 7),
        robust([7], "trend=score", 8),
        robust([12, 12], "trend=score adjust=age,group", 9),
        robust([10, 10], "by=group paired=pair adjust=age", 10),
        robust([12, 16], "by=group subject=person adjust=age", 11),
        robust([5, 8], "by=group rescale=total", 12, present=0.9),
        robust([5, 8], "by=group rescale=ranks", 13, present=0.9),
    ]
    write("robust", designs)
    write("corrected", [corrected([5, 8], "by=group", 14), corrected([3, 4], "by=group adjust=age", 15)])
    write("components", [components(16, 1.8), components(17, 1.2)])
    write("signed_communities", [signed(seed) for seed in [18, 19, 20]])


if __name__ == "__main__":
    main()
