"""Makes the values that the tests expect, with igraph, NetworkX, bctpy and SciPy, and none of our own code."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import bct
import igraph
import networkx as nx
import numpy as np
import pandas as pd
from scipy import special, stats

REFERENCE = Path(__file__).resolve().parents[2] / "tests" / "reference"
Case = dict[str, Any]


def listed(values: Iterable[float]) -> list[float | None]:
    return [float(value) if np.isfinite(value) else None for value in values]


def random_weights(nodes: int, density: float, seed: int, *, directed: bool = False) -> Any:
    generator = np.random.default_rng(seed)
    weights = np.round(generator.lognormal(2, 1.5, (nodes, nodes)), 1) + 0.5
    weights *= generator.random((nodes, nodes)) < density
    np.fill_diagonal(weights, 0)
    return weights if directed else np.triu(weights) + np.triu(weights).T


def as_csv(weights: Any) -> str:
    names = [f"n{node}" for node in range(len(weights))]
    rows = (",".join([name, *(f"{weight:g}" for weight in row)]) for name, row in zip(names, weights, strict=True))
    return "\n".join([",".join(["", *names]), *rows])


def rescaled(x: Any, epsilon: float) -> Any:
    return (x - x.min() + epsilon * np.ptp(x)) / (np.ptp(x) * (1 + epsilon))


def maps(w: Any) -> list[tuple[str, dict[str, str], Any]]:
    """Each map that fits the edges' weights `w`: its name, its parameters and its probabilities."""
    if w.min() < 0:
        return [
            ("correlation", {"beta": "2"}, np.abs(w) ** 2),
            ("correlation", {"beta": "3", "sign": "signed"}, ((1 + w) / 2) ** 3),
            ("correlation", {"sign": "positive"}, np.maximum(w, 0)),
        ]
    if w.max() <= 1:
        return [("identity", {}, w)]
    return [
        ("linear", {"epsilon": "0"}, rescaled(w, 0)),
        ("log", {}, rescaled(np.log(w), 0.01)),
        ("log", {"invert": "true", "epsilon": "0.2"}, rescaled(-np.log(w), 0.2)),
        ("power", {"gamma": "0.3"}, rescaled(w, 0.01) ** 0.3),
        ("rank", {}, stats.rankdata(w, "max") / len(w)),
        ("rank", {"invert": "true"}, stats.rankdata(-w, "max") / len(w)),
        ("saturating", {}, stats.expon.cdf(w, scale=np.median(w))),
        ("logistic", {"width": "6"}, special.expit((w - np.median(w)) / 6)),
        ("decay", {"scale": "40"}, stats.expon.sf(w, scale=40)),
        ("threshold", {}, (w >= np.median(w)) * 1.0),
    ]


def line(x: Iterable[float | None], y: Iterable[float | None]) -> dict[str, float]:
    points = np.array([point for point in zip(x, y, strict=True) if None not in point])
    fit = stats.linregress(points[:, 0], points[:, 1])
    return {"slope": fit.slope, "intercept": fit.intercept, "r": fit.rvalue, "n": len(points)}


def unweighted_and_mixed(weights: Any) -> Case:
    graph = igraph.Graph.Weighted_Adjacency(np.abs(weights), mode="undirected")
    by_networkx = nx.clustering(nx.from_numpy_array(weights))
    columns = {
        "degree": listed(graph.degree()),
        "strength": listed(graph.strength(weights="weight")),
        "clustering": listed(by_networkx[node] if k > 1 else np.nan for node, k in enumerate(graph.degree())),
        "barrat_clustering": listed(graph.transitivity_local_undirected(weights="weight")),
        "knn": listed(graph.knn()[0]),
        "barrat_knn": listed(graph.knn(weights="weight")[0]),
    }
    fits = {
        "unweighted": line(columns["degree"], columns["clustering"]),
        "mixed": line(columns["strength"], columns["barrat_clustering"]),
    }
    return {"columns": columns, "fits": fits}


def ensemble(p: Any) -> Case:
    degree = bct.strengths_und(p)
    zhang = bct.clustering_coef_wu_sign(p.copy(), "zhang")[0]
    columns = {
        "ensemble_degree": listed(degree),
        "ensemble_clustering": listed(np.where((p > 0).sum(1) > 1, zhang, np.nan)),
        "ensemble_knn": listed(p @ degree / degree),
        "ensemble_knn_exact": listed((p * (1 + degree - p)).sum(1) / degree),
    }
    fits = {"ensemble": line(degree, columns["ensemble_clustering"])}
    return {"columns": columns, "fits": fits, "ensemble_size": p.sum() / 2}


def node_measures(weights: Any) -> Case:
    edges = np.nonzero(np.triu(weights))
    results: list[Case] = []
    for name, parameters, probabilities in maps(weights[edges]):
        p = np.zeros_like(weights)
        p[edges] = probabilities
        expected = ensemble(p + p.T) | ({} if results else {"baseline": unweighted_and_mixed(weights)})
        results.append({"map": name, "parameters": parameters, **expected})
    return {"csv": as_csv(weights), "maps": results}


def observations() -> list[Case]:
    table = pd.DataFrame(np.round(np.random.default_rng(5).normal(size=(12, 5)), 1), columns=list("pqrst"))
    table.index = pd.Index([f"gene{row}" for row in range(12)])
    table.iloc[[1, 4], [2]] = np.nan
    cases = []
    for method, side in [("pearson", "columns"), ("spearman", "columns"), ("pearson", "rows")]:
        r = (table if side == "columns" else table.T).corr(method).to_numpy(copy=True)
        np.fill_diagonal(r, 0)
        expected = {"columns": {"strength": listed(np.abs(r).sum(1))}, "total_weight": r.sum() / 2}
        cases.append({"csv": table.to_csv(), "words": f"correlation={method} variables={side}", **expected})
    return cases


def write(name: str, cases: list[Case]) -> None:
    lines = ",\n".join(json.dumps(case, allow_nan=False, separators=(",", ":")) for case in cases)
    (REFERENCE / f"{name}.json").write_text(f"[\n{lines}\n]\n")


def main() -> None:
    correlations = np.round(np.corrcoef(np.random.default_rng(3).normal(size=(14, 9))), 4)
    correlations[np.abs(correlations) < 0.1] = 0
    np.fill_diagonal(correlations, 0)
    confidences = np.round(np.tanh(random_weights(15, 0.5, 4) / 20), 4)
    networks = [random_weights(23, 0.8, 1), random_weights(40, 0.11, 2), correlations, confidences]
    write("node_measures", [node_measures(weights) for weights in networks])
    write("observations", observations())


if __name__ == "__main__":
    with np.errstate(invalid="ignore", divide="ignore"):
        main()
