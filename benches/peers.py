"""Times the peers on one file, and prints their medians in milliseconds and their answers as JSON."""

import json
import os
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

import bct
import igraph
import networkx as nx
import numpy as np
import pandas as pd
from scipy import sparse
from threadpoolctl import threadpool_info, threadpool_limits

EPSILON, GAMMA, REALIZATIONS = 0.01, 0.7, 64
SMALL = 100
# igraph's Barrat clustering takes minutes on a dense network much larger than this.
MOST_EDGES_FOR_IGRAPH = 600_000


def median_ms(work: Callable[[], object]) -> float:
    """Of up to fifteen runs: fewer, but at least three, where they are slow."""
    times: list[float] = []
    while len(times) < 3 or (len(times) < 15 and sum(times) < 1.5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1000


def rescaled(x: Any, low: float, high: float) -> Any:
    return ((x - low) / (high - low) + EPSILON) / (1 + EPSILON)


def dense_clustering(weights: Any) -> Callable[[], Any]:
    present = weights > 0
    low, high = weights[present].min(), weights.max()

    def step() -> Any:
        p = rescaled(np.maximum(weights, low), low, high) ** GAMMA * present
        return np.einsum("ij,ij->i", p @ p.T, p) / (p.sum(1) ** 2 - np.einsum("ij,ij->i", p, p))

    return step


def sparse_clustering(weights: Any) -> Callable[[], Any]:
    def step() -> Any:
        p = weights.copy()
        p.data = rescaled(p.data, p.data.min(), p.data.max()) ** GAMMA
        pairs = np.where(np.diff(p.indptr) > 1, p.sum(1) ** 2 - (p * p).sum(1), np.nan)
        return ((p @ p) * p).sum(1) / pairs

    return step


def time_paths(graph: Any, result: dict[str, Any]) -> None:
    x = np.log(graph.es["weight"])
    p, generator = rescaled(x, x.min(), x.max()), np.random.default_rng(1)
    kept = [np.flatnonzero(generator.random(len(p)) < p).tolist() for _ in range(REALIZATIONS)]
    realizations = [graph.subgraph_edges(edges, delete_vertices=False) for edges in kept]
    result["times"]["distances"] = {"igraph": median_ms(lambda: [one.distances() for one in realizations])}
    result["times"]["betweenness"] = {"igraph": median_ms(lambda: [one.betweenness() for one in realizations])}
    result["times"]["closeness"] = {"igraph": median_ms(lambda: [one.harmonic_centrality() for one in realizations])}
    sums = {
        "mean_distance": [
            np.nan_to_num(one.distances(), posinf=0).sum() / (one.vcount() * (one.vcount() - 1)) for one in realizations
        ],
        "total_betweenness": [sum(one.betweenness()) for one in realizations],
    }
    result["means"] = {
        name: [np.mean(values), np.std(values, ddof=1) / REALIZATIONS**0.5] for name, values in sums.items()
    }


def main(path: str, tasks: list[str]) -> dict[str, Any]:
    table = pd.read_csv(path)
    if len(table.columns) == len(table) + 1:
        labels, weights = list(table.columns[1:]), np.ascontiguousarray(table.iloc[:, 1:].to_numpy(float))
        name, step, matrix = "NumPy", dense_clustering(weights), sparse.csr_array(weights)
    else:
        ends, uniques = pd.factorize(table.iloc[:, :2].to_numpy().ravel())
        labels = [str(label) for label in uniques]
        upper = sparse.csr_array((table.iloc[:, 2], (ends[::2], ends[1::2])), shape=(len(labels),) * 2, dtype=float)
        matrix = upper + upper.T
        matrix.setdiag(0)
        matrix.eliminate_zeros()
        name, step = "SciPy", sparse_clustering(matrix)

    by_threads = []
    for threads in range(1, (os.cpu_count() or 1) + 1):
        with threadpool_limits(threads):
            by_threads.append(median_ms(step))
    times = {"read": {"pandas": median_ms(lambda: pd.read_csv(path))}, "step": {name: min(by_threads)}}
    columns = {"ensemble_clustering": step()}
    result = {"labels": labels, "times": times, "blas": threadpool_info()[0].get("architecture")}

    edges = sparse.triu(matrix).tocoo()
    if edges.nnz <= MOST_EDGES_FOR_IGRAPH:
        graph = igraph.Graph(len(labels), np.column_stack([edges.row, edges.col]), edge_attrs={"weight": edges.data})
        times["barrat"] = {"igraph": median_ms(lambda: graph.transitivity_local_undirected(weights="weight"))}
        columns["barrat_clustering"] = graph.transitivity_local_undirected(weights="weight")
        if "paths" in tasks:
            time_paths(graph, result)
    if len(labels) <= SMALL:
        full, by_networkx = matrix.toarray() / matrix.max(), nx.from_scipy_sparse_array(matrix)
        times["step"]["bctpy"] = median_ms(lambda: bct.clustering_coef_wu_sign(full, "zhang"))
        times["barrat"]["NetworkX, unweighted"] = median_ms(lambda: nx.clustering(by_networkx))
    return result | {
        "columns": {key: [x if np.isfinite(x) else None for x in values] for key, values in columns.items()}
    }


if __name__ == "__main__":
    with np.errstate(invalid="ignore", divide="ignore"):
        print(json.dumps(main(sys.argv[1], sys.argv[2:])))
