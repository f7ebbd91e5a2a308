"""Times NumPy and pandas on a table of observations, and prints the median in milliseconds and the answers as JSON.

    correlations.py bootstrap FILE    1,000 resamples and 1,000 subsamples of partial correlations, as the page draws
    correlations.py read FILE         from the file to the three panels; `first` is the process's first run

`inputs.py` makes the files: table-2400x25.csv and table-500x3000.csv.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from peers import median_ms
from threadpoolctl import threadpool_limits

RESAMPLES = 1000
DROPPED = np.linspace(0.05, 0.75, 10)


def without_diagonal(matrix: Any) -> Any:
    np.fill_diagonal(matrix, 0)
    return matrix


def partial(values: Any) -> Any:
    inverse = np.linalg.inv(np.corrcoef(values, rowvar=False))
    roots = np.sqrt(np.diag(inverse))
    return without_diagonal(-inverse / np.outer(roots, roots))


def degree_and_clustering(p: Any) -> Any:
    degree = p.sum(1)
    return np.array([degree, np.einsum("ij,ij->i", p @ p, p) / (degree**2 - np.einsum("ij,ij->i", p, p))])


def bootstrap(values: Any) -> dict[str, Any]:
    """Under the correlation map, whose ensemble degree is also the strength."""
    generator, rows, upper = np.random.default_rng(1), len(values), np.triu_indices(values.shape[1], 1)
    drawn = [partial(values[generator.integers(rows, size=rows)]) for _ in range(RESAMPLES)]
    low, high = np.percentile([matrix[upper] for matrix in drawn], [2.5, 97.5], axis=0)
    measured = np.array([degree_and_clustering(np.abs(matrix)) for matrix in drawn])
    ranks = np.percentile((-measured).argsort().argsort() + 1, [2.5, 97.5], axis=0)
    whole, stable = degree_and_clustering(np.abs(partial(values))), np.zeros(2)
    for dropped in DROPPED:
        kept = (generator.permutation(rows)[: round(rows * (1 - dropped))] for _ in range(RESAMPLES // len(DROPPED)))
        parts = [degree_and_clustering(np.abs(partial(values[own]))) for own in kept]
        agreement = np.array([np.diag(np.corrcoef(whole, part), 2) for part in parts])
        stable[(agreement >= 0.7).mean(0) >= 0.95] = dropped
    stability = dict(zip(["ensemble_degree", "ensemble_clustering"], stable.tolist(), strict=True))
    return {"low": low.tolist(), "high": high.tolist(), "degree_ranks": ranks[:, 0].tolist(), "stability": stability}


def three_panels(path: str) -> dict[str, Any]:
    weights = np.abs(without_diagonal(np.corrcoef(pd.read_csv(path).to_numpy(), rowvar=False)))
    present = (weights > 0).astype(float)
    degree, strength = present.sum(1), weights.sum(1)
    # Where every pair is joined, the shared neighbours are known without a product, as they are to the page.
    is_complete = degree.min() == len(degree) - 1
    shared = np.full_like(present, len(degree) - 2) if is_complete else present @ present
    ensemble_degree, ensemble_clustering = degree_and_clustering(weights)
    columns = {
        "clustering": np.einsum("ij,ij->i", shared, present) / (degree * (degree - 1)),
        "barrat_clustering": np.einsum("ij,ij->i", shared, weights) / (strength * (degree - 1)),
        "ensemble_degree": ensemble_degree,
        "ensemble_clustering": ensemble_clustering,
    }
    return {"columns": {name: values.tolist() for name, values in columns.items()}}


def main(task: str, path: str) -> dict[str, Any]:
    start = time.perf_counter()
    if task == "read":
        three_panels(path)
    first = (time.perf_counter() - start) * 1000
    values = pd.read_csv(path).to_numpy()
    tasks: dict[str, Callable[[], dict[str, Any]]] = {
        "bootstrap": lambda: bootstrap(values),
        "read": lambda: three_panels(path),
    }
    by_threads = []
    for threads in range(1, (os.cpu_count() or 1) + 1):
        with threadpool_limits(threads):
            by_threads.append(median_ms(tasks[task]))
    return {"milliseconds": min(by_threads), "first": first} | tasks[task]()


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1], sys.argv[2])))
