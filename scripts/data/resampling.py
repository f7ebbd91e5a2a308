"""Makes the values that the tests of observations and of the fitted maps expect, with NumPy, SciPy and pingouin."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pingouin
from reference import Case, write
from scipy import integrate, optimize, stats

DRAWS = 20_000


def table(rows: int, columns: int, seed: int, missing: float = 0.0) -> Any:
    """A chain of variables, each of which leans on the one before."""
    generator = np.random.default_rng(seed)
    values = generator.normal(size=(rows, columns))
    for column in range(1, columns):
        values[:, column] += generator.uniform(-0.9, 0.9) * values[:, column - 1]
    values[generator.random(values.shape) < missing] = np.nan
    return pd.DataFrame(values.round(3), columns=[f"v{column}" for column in range(columns)])


def upper(matrix: Any) -> Any:
    return np.asarray(matrix)[np.triu_indices(len(matrix), 1)]


def bayes_factor(r: float, n: int) -> float:
    return float(pingouin.bayesfactor_pearson(r, int(n), method="ly", kappa=1))


def evidence(rows: int, method: str, seed: int, missing: float = 0.0) -> Case:
    data = table(rows, 7, seed, missing)
    if method == "partial":
        r = upper(data.dropna().pcorr())
        sizes = np.full(len(r), len(data.dropna()) - len(data.columns) + 2)
    else:
        r, known = upper(data.corr(method)), data.notna().astype(int)
        sizes = upper(known.T @ known)
    factors = np.array([bayes_factor(*pair) for pair in zip(r, sizes, strict=True)])
    share = 0.5
    for _ in range(10_000):
        p = share * factors / (share * factors + 1 - share)
        share = (p.sum() + 1) / (len(p) + 2)
    return {"file": data.to_csv(index=False), "correlation": method, "r": r.tolist(), "share": share, "p": p.tolist()}


def factor_by_integration(r: float, n: int) -> float:
    """The likelihood of each true correlation by Fisher's integral, averaged over the uniform prior."""

    def likelihood(rho: float) -> float:
        inner = integrate.quad(lambda w: (np.cosh(w) - rho * r) ** (1 - n), 0, 40, epsabs=0, epsrel=1e-11, limit=200)
        return float((1 - rho * rho) ** ((n - 1) / 2) * inner[0])

    return float(
        integrate.quad(likelihood, -1, 1, points=[r], epsabs=0, epsrel=1e-10, limit=400)[0] / 2 / likelihood(0)
    )


def factors() -> list[Case]:
    cases = [(r, n) for n in (3, 4, 5, 12, 30, 31) for r in (0.05, -0.5, 0.93, 0.999)]
    integrated = [{"r": r, "n": n, "factor": factor_by_integration(r, n)} for r, n in cases]
    large = [(0.1, 200), (-0.3, 150), (0.02, 2413), (0.07, 2413)]
    return integrated + [{"r": r, "n": n, "factor": bayes_factor(r, n)} for r, n in large]


def counts(nodes: int, low: float, high: float, seed: int) -> Case:
    """The mixture is fitted by direct maximization, which shares nothing with expectation-maximization."""
    generator = np.random.default_rng(seed)
    pairs = nodes * (nodes - 1) // 2
    seen = generator.poisson(np.where(generator.random(pairs) < 0.3, high, low))

    def terms(point: Any) -> tuple[Any, Any]:
        return (1 - point[2]) * stats.poisson.pmf(seen, point[0]), point[2] * stats.poisson.pmf(seen, point[1])

    options = {"xatol": 1e-10, "fatol": 1e-13, "maxiter": 10_000}
    best = optimize.minimize(
        lambda point: -np.log(sum(terms(point))).sum(), [low, high, 0.3], method="Nelder-Mead", options=options
    ).x
    untied, tied = terms(best)
    ends = zip(*np.triu_indices(nodes, 1), seen, strict=True)
    file = "source,target,weight\n" + "".join(f"n{a},n{b},{count}\n" for a, b, count in ends)
    size = (tied / (tied + untied))[seen > 0].sum()
    return {"file": file, "low": best[0], "high": best[1], "share": best[2], "ensemble_size": size}


def partial(values: Any) -> Any:
    inverse = np.linalg.inv(np.corrcoef(values.T))
    return -inverse / np.sqrt(np.outer(np.diag(inverse), np.diag(inverse)))


def degrees(matrix: Any) -> Any:
    return np.abs(matrix - np.diag(np.diag(matrix))).sum(1)


CORRELATE: dict[str, Callable[[Any], Any]] = {"pearson": lambda values: np.corrcoef(values.T), "partial": partial}


def bootstrap(method: str, seed: int) -> Case:
    data, generator, correlate = table(150, 6, seed), np.random.default_rng(seed), CORRELATE[method]
    values = data.to_numpy()
    drawn = [correlate(values[generator.integers(len(values), size=len(values))]) for _ in range(DRAWS)]
    low, high = np.percentile([upper(matrix) for matrix in drawn], [2.5, 97.5], axis=0)
    ranks = np.percentile([stats.rankdata(-degrees(matrix)) for matrix in drawn], [2.5, 97.5], axis=0)
    whole, curve = degrees(correlate(values)), []
    for dropped in np.linspace(0.05, 0.75, 10):
        kept = round(len(values) * (1 - dropped))
        parts = (degrees(correlate(generator.permutation(values)[:kept])) for _ in range(DRAWS // 10))
        curve.append(np.percentile([np.corrcoef(whole, part)[0, 1] for part in parts], 50))
    found = {"low": low.tolist(), "high": high.tolist(), "ranks": ranks.T.tolist(), "medians": curve}
    return {"file": data.to_csv(index=False), "correlation": method} | found


def groups(method: str, seed: int) -> Case:
    """Two groups with other ties, other means and other spreads."""
    parts = [table(40, 5, seed), (3 * table(70, 5, seed + 1) + 10).round(3)]
    pooled = np.vstack([stats.zscore(part, ddof=1) for part in parts])

    def differences(values: Any) -> tuple[Any, Any]:
        first, second = CORRELATE[method](values[:40]), CORRELATE[method](values[40:])
        of_nodes = degrees(first) - degrees(second)
        return np.append(of_nodes, of_nodes.sum() / 20), upper(first - second)

    generator = np.random.default_rng(seed)
    measures, edges = differences(pooled)
    drawn = [differences(generator.permutation(pooled)) for _ in range(DRAWS)]
    null = np.array([own for own, _ in drawn])
    largest = np.array([np.abs(own).max() for _, own in drawn])
    p = np.minimum(1, 2 * np.minimum((null >= measures).mean(0), (null <= measures).mean(0)))
    file = pd.concat([part.assign(arm=name) for part, name in zip(parts, "ab", strict=True)]).to_csv(index=False)
    return {
        "file": file,
        "correlation": method,
        "density": {"difference": measures[-1], "p": p[-1]},
        "nodes": [{"difference": own, "p": its_p} for own, its_p in zip(measures[:-1], p[:-1], strict=True)],
        "edges": [{"difference": own, "p": (largest >= abs(own)).mean()} for own in edges],
    }


def main() -> None:
    tables = [evidence(9, "pearson", 1), evidence(60, "pearson", 2, 0.2), evidence(40, "spearman", 3, 0.1)]
    write("evidence", [*tables, evidence(80, "partial", 4, 0.03)])
    write("bayes_factors", factors())
    write("counts", [counts(16, 0.5, 9, 5), counts(20, 2, 6, 6)])
    write("bootstrap", [bootstrap("pearson", 7), bootstrap("partial", 8)])
    write("row_groups", [groups("pearson", 9), groups("partial", 11)])


if __name__ == "__main__":
    main()
