"""Makes the expected values of the further measures and the degree null, by the peers and by enumeration."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import bct
import igraph
import networkx as nx
import numpy as np
from reference import Case, as_csv, listed, path_measures, random_weights, write
from scipy import optimize, special

MEANS = [
    *["harmonic_closeness", "local_efficiency", "core_number", "pagerank", "group_firmness"],
    *["global_efficiency", "mean_local_efficiency", "largest_component"],
]


def groups_of(a: Any) -> Any:
    return np.arange(len(a)) * 3 // len(a)


def as_graph(a: Any, *, directed: bool) -> Any:
    return nx.from_numpy_array(a, create_using=nx.DiGraph if directed else nx.Graph)


def zhang(p: Any) -> Any:
    both = (p + p.T) / 2
    return np.where((both > 0).sum(1) > 1, bct.clustering_coef_wu_sign(both, "zhang")[0], np.nan)


def modularity(p: Any, groups: Any, *, directed: bool) -> Any:
    graph = igraph.Graph.Weighted_Adjacency(p, mode="directed" if directed else "undirected")
    return graph.modularity(groups.tolist(), weights="weight")


def firmness(a: Any, node: int) -> float:
    """By moving the node to each group that it touches, and asking igraph for the modularity."""
    groups, merged = groups_of(a), a + a.T
    touched = set(groups[merged[node] > 0])
    if not touched:
        return float("nan")
    others = np.arange(len(a)) != node
    scores = {to: modularity(merged, np.where(others, groups, to), directed=False) for to in touched}
    best = [to for to, score in scores.items() if score > max(scores.values()) - 1e-12]
    return best.count(groups[node]) / len(best)


def directed_local_efficiency(a: Any, node: int) -> float:
    """Rubinov and Sporns's (2010) formula. bctpy's code overlooks the neighbours whose arrows only come in."""
    arrows = a[node] + a[:, node]
    around = as_graph(a, directed=True).subgraph(np.flatnonzero(arrows))
    lengths = nx.all_pairs_shortest_path_length(around)
    total = sum(arrows[j] * arrows[h] / length for j, row in lengths for h, length in row.items() if length)
    return float(total / (arrows.sum() ** 2 - (arrows**2).sum())) if total else 0.0


def of_realization(a: Any, *, directed: bool) -> Case:
    graph, nodes = as_graph(a, directed=directed), len(a)
    # NetworkX counts the paths that arrive.
    closeness = nx.harmonic_centrality(as_graph(a.T, directed=directed))
    components = nx.strongly_connected_components(graph) if directed else nx.connected_components(graph)
    if directed:
        local = np.array([directed_local_efficiency(a, node) for node in graph])
    else:
        local = bct.efficiency_bin(a, local=True)
    cores = nx.core_number(graph)
    return {
        "harmonic_closeness": [closeness[node] / (nodes - 1) for node in graph],
        "local_efficiency": local,
        "core_number": [cores[node] for node in graph],
        "pagerank": list(nx.pagerank(graph, tol=1e-15, max_iter=1000).values()),
        "group_firmness": [firmness(a, node) for node in graph],
        "global_efficiency": [bct.efficiency_bin(a)],
        "mean_local_efficiency": [local.mean() if directed else nx.local_efficiency(graph)],
        "largest_component": [max(map(len, components)) / nodes],
    }


def degree_null(p: Any) -> Any:
    """Q, by SciPy's least squares. No degree but 0 may force it."""
    nodes = len(p)
    is_free = np.outer(p.sum(1) > 0, p.sum(0) > 0) & ~np.eye(nodes, dtype=bool)

    def q(logs: Any) -> Any:
        return special.expit(logs[:nodes, None] + logs[None, nodes:]) * is_free

    def errors(logs: Any) -> Any:
        return np.concatenate([(q(logs) - p).sum(1), (q(logs) - p).sum(0)])

    found = optimize.least_squares(errors, np.zeros(2 * nodes), xtol=1e-15, ftol=1e-15, gtol=1e-15, jac="3-point")
    if np.abs(found.fun).max() > 1e-11:
        message = "The degree null did not converge."
        raise ArithmeticError(message)
    return q(found.x)


def closed_forms(w: Any, *, directed: bool) -> Case:
    """Where p is |w|."""
    p, groups, graph = np.abs(w), groups_of(w), as_graph(np.abs(w), directed=directed)
    merged = p + p.T if directed else p
    clustering = zhang(p)
    onnela = np.array(list(nx.clustering(graph, weight="weight").values()))
    signed = (w + w.T) / 2
    pairs = (merged.sum(1) ** 2 - (merged**2).sum(1)) / (4 if directed else 1)
    same = groups[:, None] == groups[None, :]
    within = (merged * same).sum(1)
    varies = np.array([np.ptp(within[groups == group]) > 0 for group in groups])
    return {
        "ensemble_degree": merged.sum(1),
        "ensemble_clustering": clustering,
        "signed_clustering": np.where(np.isnan(clustering), np.nan, np.diag(signed @ signed @ signed) / pairs),
        "expected_influence": w.sum(1),
        "onnela_clustering": np.where(np.isnan(clustering), np.nan, onnela),
        "participation": np.where(merged.sum(1) > 0, bct.participation_coef(merged, groups + 1), np.nan),
        "within_group_z": np.where(varies, bct.module_degree_zscore(merged, groups + 1), np.nan),
        "ensemble_density": [p.sum() / len(p) / (len(p) - 1)],
        "mean_ensemble_degree": [merged.sum(1).mean()],
        "mean_ensemble_clustering": [np.nanmean(clustering)],
        "modularity": [modularity(p, groups, directed=directed)],
        "between_groups": [p[~same].sum() / p.sum()],
    }


def case(w: Any, values: Case, *, directed: bool) -> Case:
    values = {name: listed(column) for name, column in values.items()}
    return {"csv": as_csv(w), "directed": directed, "groups": groups_of(w).tolist(), "values": values}


def weighted(nodes: int, density: float, *, directed: bool) -> Case:
    w = np.round(np.tanh(random_weights(nodes, density, 11, directed=directed) / 20), 4)
    w *= np.where(np.add.outer(np.arange(nodes), np.arange(nodes)) % 4 == 0, -1, 1)
    values = closed_forms(w, directed=directed) | {"expected_clustering": zhang(degree_null(np.abs(w)))}
    return case(w + 0.0, values, directed=directed)


def triangles(a: Any, *, directed: bool) -> Any:
    if directed:
        return np.diag(np.linalg.matrix_power(a + a.T, 3)) / 2
    return np.array(list(nx.triangles(as_graph(a, directed=False)).values()))


def unweighted(nodes: int, density: float, *, directed: bool) -> Case:
    """Every measure, of a network in which each p is 0 or 1."""
    a = (random_weights(nodes, density, 12, directed=directed) > 0) * 1.0
    graph, paths = as_graph(a, directed=directed), path_measures(a, directed=directed)
    columns = {name: np.array(column, dtype=float) for name, column in paths["columns"].items()}
    distances = np.array(paths["distances"])
    values = closed_forms(a, directed=directed) | of_realization(a, directed=directed) | columns
    for names, value in [
        ("degree strength ensemble_degree", [degree for _, degree in graph.degree]),
        ("clustering barrat_clustering ensemble_clustering signed_clustering", columns["mean_clustering"]),
        ("knn barrat_knn ensemble_knn ensemble_knn_exact", columns["mean_knn"]),
        ("in_degree in_strength ensemble_in_degree", a.sum(0)),
        ("out_degree out_strength ensemble_out_degree", a.sum(1)),
    ]:
        values |= dict.fromkeys(names.split(), value)
    values |= {name: [float(paths[name])] for name in ["connected", "diameter", "longest_finite_distance"]}
    values |= {
        "ensemble_degree_sd": np.zeros(nodes),
        "ensemble_triangles": triangles(a, directed=directed),
        "expected_clustering": zhang(degree_null(a)),
        "diameter_if_connected": [paths["diameter"] or np.nan],
        "mean_reach": [(distances > 0).mean()],
        "mean_distance": [distances.mean()],
        "mean_distance_if_reached": [distances[distances > 0].mean()],
        "ensemble_transitivity": [bct.transitivity_bd(a) if directed else nx.transitivity(graph)],
        "ensemble_assortativity": [nx.degree_assortativity_coefficient(graph)],
    }
    return case(a, values, directed=directed)


def realizations(p: Any, *, directed: bool) -> Iterator[tuple[float, Any]]:
    once = p if directed else np.triu(p)
    uncertain = (once > 0) & (once < 1)
    for coins in product([0.0, 1.0], repeat=uncertain.sum()):
        a = once.copy()
        a[uncertain] = coins
        yield np.where(coins, once[uncertain], 1 - once[uncertain]).prod(), a if directed else a + a.T


def sums(a: Any, *, directed: bool) -> Case:
    both = a + a.T
    degree = both.sum(1) if directed else a.sum(1)
    sent, received = a.sum(1), a.sum(0)
    return {
        "degree": degree,
        "squares": degree**2,
        "triangles": triangles(a, directed=directed),
        "closed": np.trace(both @ both @ both) / 2,
        "pairs": (both.sum(1) ** 2 - (both**2).sum(1)).sum(),
        "ends": np.array([a.sum(), sent @ a @ received, *((k**n).sum() for k in [sent, received] for n in [2, 3])]),
    }


def enumerated(*, directed: bool) -> Case:
    p = np.zeros((7, 7))
    p[[0, 1, 2, 2, 3, 4, 5, 5, 1, 6, 3], [1, 2, 0, 3, 4, 5, 3, 6, 4, 0, 1]] = (
        np.array([9, 6, 5, 4, 8, 10, 3, 6, 2, 10, 7]) / 10
    )
    p[1, 0] = 0.4 * directed
    p = p if directed else p + p.T
    weights, networks = zip(*realizations(p, directed=directed), strict=True)
    found = [of_realization(a, directed=directed) | sums(a, directed=directed) for a in networks]
    mean = {
        name: np.ma.average(np.ma.masked_invalid([one[name] for one in found]), axis=0, weights=weights)
        for name in found[0]
    }
    _, product_of_ends, source, source_square, target, target_square = mean["ends"] / mean["ends"][0]
    deviations = np.sqrt((source_square - source**2) * (target_square - target**2))
    values = {name: mean[name] for name in MEANS} | {
        "ensemble_degree_sd": np.sqrt(mean["squares"] - mean["degree"] ** 2),
        "ensemble_triangles": mean["triangles"],
        "ensemble_transitivity": [mean["closed"] / mean["pairs"]],
        "ensemble_assortativity": [(product_of_ends - source * target) / deviations],
    }
    return case(p, values, directed=directed)


def small_world(*, directed: bool) -> Case:
    """By enumeration. A rewired copy is any graph with the same degrees, and all of those are equally likely."""
    nodes = 4 if directed else 5
    p = np.round(np.tanh(random_weights(nodes, 0.9, 13, directed=directed) / 20), 4)

    def parts(a: Any) -> Any:
        distances = bct.distance_bin(a)
        distances = distances[np.isfinite(distances) & (distances > 0)]
        clustering = zhang(a)[np.isfinite(zhang(a))]
        is_defined = len(clustering) > 0
        return np.array([clustering.mean() if is_defined else 0, is_defined, distances.sum(), len(distances)])

    def degrees(a: Any) -> tuple[float, ...]:
        return (*a.sum(0), *a.sum(1))

    def ratio(total: Any) -> Any:
        return (total[0] / total[1]) / (total[2] / total[3])

    by_degrees: dict[tuple[float, ...], list[Any]] = {}
    for _, a in realizations((1 - np.eye(nodes)) / 2, directed=directed):
        by_degrees.setdefault(degrees(a), []).append(parts(a))
    drawn = list(realizations(p, directed=directed))
    observed = sum(weight * parts(a) for weight, a in drawn)
    rewired = sum(weight * np.mean(by_degrees[degrees(a)], axis=0) for weight, a in drawn)
    return case(p, {"small_world": [ratio(observed) / ratio(rewired)]}, directed=directed)


def main() -> None:
    shapes = [(20, 0.7, False), (45, 0.12, False), (16, 0.5, True), (40, 0.1, True)]
    write("further_closed_forms", [weighted(nodes, density, directed=way) for nodes, density, way in shapes])
    shapes = [(90, 0.8, False), (30, 0.12, False), (14, 0.4, True), (30, 0.08, True)]
    write("further_unweighted", [unweighted(nodes, density, directed=way) for nodes, density, way in shapes])
    write("further_enumerated", [enumerated(directed=way) for way in [False, True]])
    write("small_world", [small_world(directed=way) for way in [False, True]])


if __name__ == "__main__":
    with np.errstate(invalid="ignore", divide="ignore"):
        main()
