"""Makes the values that the tests expect, with igraph, NetworkX, bctpy and SciPy, and none of our own code."""

import json
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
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


def path_measures(weights: Any, *, directed: bool) -> Case:
    """Of the unweighted network: a realization in which every edge is certain."""
    graph = nx.from_numpy_array(weights > 0, create_using=nx.DiGraph if directed else nx.Graph)
    lengths = dict(nx.all_pairs_shortest_path_length(graph))
    pairs = [(a, b) for a in graph for b in graph if a < b or (directed and a > b)]
    paths = [path for a, b in pairs if b in lengths[a] for path in nx.all_shortest_paths(graph, a, b)]
    through_nodes = Counter(node for path in paths for node in path[1:-1])
    along_edges = Counter(step if directed else (min(step), max(step)) for path in paths for step in pairwise(path))
    by_edge = nx.edge_betweenness_centrality(graph, normalized=False)
    knn = nx.average_neighbor_degree(graph, *(["in+out"] * 2 if directed else []))
    clustering = nx.clustering(graph)
    columns = {
        "betweenness": listed(nx.betweenness_centrality(graph, normalized=False).values()),
        "path_count": listed(through_nodes[node] for node in graph),
        "mean_clustering": listed(clustering[n] if len(set(nx.all_neighbors(graph, n))) > 1 else np.nan for n in graph),
        "mean_knn": listed(knn[node] if graph.degree(node) else np.nan for node in graph),
    }
    connected = nx.is_strongly_connected(graph) if directed else nx.is_connected(graph)
    return {
        "csv": as_csv((weights > 0) * 1),
        "columns": columns,
        "directed": directed,
        "connected": connected,
        "diameter": nx.diameter(graph) if connected else 0,
        "longest_finite_distance": max(len(path) - 1 for path in paths),
        "edges": [[by_edge[edge], along_edges[edge]] for edge in sorted(graph.edges)],
        "distances": [lengths[a].get(b, 0) for a, b in pairs],
    }


def directed_measures(weights: Any) -> Case:
    """Under the identity map. The last two clusterings are Fagiolo's, and Clemente and Grassi's."""
    p = np.round(np.tanh(weights / 20), 4)
    graph, a = nx.from_numpy_array(p, create_using=nx.DiGraph), (p > 0) * 1.0
    both, degree, strength = a + a.T, (a + a.T).sum(1), (p + p.T).sum(1)
    returned = ((p + p.T) * a * a.T).sum(1) / 2
    columns = {
        "in_degree": listed(dict(graph.in_degree).values()),
        "out_degree": listed(dict(graph.out_degree).values()),
        "in_strength": listed(dict(graph.in_degree(weight="weight")).values()),
        "ensemble_out_degree": listed(dict(graph.out_degree(weight="weight")).values()),
        "knn": listed(nx.average_neighbor_degree(graph, "in+out", "in+out").values()),
        "barrat_knn": listed(nx.average_neighbor_degree(graph, "in+out", "in+out", weight="weight").values()),
        "clustering": listed(nx.clustering(graph).values()),
        "ensemble_clustering": listed(bct.clustering_coef_wu_sign((p + p.T) / 2, "zhang")[0]),
        "barrat_clustering": listed(np.diag((p + p.T) @ both @ both) / 2 / (strength * (degree - 1) - 2 * returned)),
    }
    return {"csv": as_csv(p), "columns": columns}


def comparison(weights: Any) -> Case:
    """Three maps at their defaults, and the null of shuffled weights under the first."""
    edges, generator = np.nonzero(np.triu(weights)), np.random.default_rng(8)
    w = weights[edges]
    by_map = {"log": rescaled(np.log(w), 0.01), "linear": rescaled(w, 0.01), "rank": stats.rankdata(w, "max") / len(w)}

    def panel(probabilities: Any) -> tuple[Any, Any]:
        p = np.zeros_like(weights)
        p[edges] = probabilities
        p += p.T
        return p.sum(1), np.diag(p @ p @ p) / (p.sum(1) ** 2 - (p**2).sum(1))

    clustering = {name: panel(p)[1] for name, p in by_map.items()}
    shuffled = [panel(generator.permutation(by_map["log"])) for _ in range(20_000)]
    values = np.array([c for _, c in shuffled])
    return {
        "csv": as_csv(weights),
        "spearman": {name: stats.spearmanr(clustering["log"], c).statistic for name, c in clustering.items()},
        "null_r": listed(np.quantile([np.corrcoef(k, c)[0, 1] for k, c in shuffled], [0.025, 0.5, 0.975])),
        "z_scores": listed((clustering["log"] - values.mean(0)) / values.std(0, ddof=1)),
    }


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
    write("comparison", [comparison(random_weights(16, 0.8, 9))])
    shapes = [(18, 0.3, False), (24, 0.09, False), (14, 0.35, True), (20, 0.09, True)]
    write("paths", [path_measures(random_weights(n, d, 6, directed=way), directed=way) for n, d, way in shapes])
    write("directed", [directed_measures(random_weights(n, d, 7, directed=True)) for n, d in [(12, 0.5), (60, 0.09)]])


if __name__ == "__main__":
    with np.errstate(invalid="ignore", divide="ignore"):
        main()
