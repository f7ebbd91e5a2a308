"""Makes a collection named like members-100-200.tar, or times a peer on one and prints JSON.

Usage: members.py make|time|adjusted|edges PATH. Times are in milliseconds.
"""

import contextlib
import io
import json
import sys
import tarfile
import time
from pathlib import Path
from typing import Any

import bct
import numpy as np
import statsmodels.api as sm
from nilearn.mass_univariate import permuted_ols
from peers import GAMMA, median_ms, rescaled
from scipy import stats

PERMUTATIONS = 9_999
EDGE_THRESHOLD = 3.0
EDGE_PERMUTATIONS = 1_000
# nbs_bct takes about a second for each, so it is timed on these few and scaled.
EDGE_PERMUTATIONS_TIMED = 10


def stack(path: Path) -> Any:
    """Complete networks, by member. Those in even places are the first group."""
    _, members, nodes = path.stem.split("-")
    generator = np.random.default_rng(1)
    for _ in range(int(members)):
        upper = np.triu(generator.uniform(1, 100, (int(nodes), int(nodes))), 1).astype(np.float32)
        yield upper + upper.T


def covariates(members: int) -> Any:
    """An age and a score for head motion, for each member."""
    generator = np.random.default_rng(2)
    return np.round(np.column_stack([generator.uniform(20, 70, members), generator.exponential(0.2, members)]), 3)


def make(path: Path) -> None:
    with tarfile.open(path, "w") as archive:

        def add(name: str, content: bytes) -> None:
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))

        table = "subject,group,age,motion\n"
        known = covariates(int(path.stem.split("-")[1]))
        for member, weights in enumerate(stack(path)):
            content = io.BytesIO()
            np.save(content, weights)
            add(f"scans/sub-{member:04}.npy", content.getvalue())
            table += f"sub-{member:04},{'AB'[member % 2]},{known[member, 0]},{known[member, 1]}\n"
        add("scans/participants.csv", table.encode())


def range_of(members: list[Any]) -> tuple[float, float]:
    return min(weights[weights > 0].min() for weights in members), max(weights.max() for weights in members)


def measures(members: list[Any], low: float, high: float) -> Any:
    """A row for each member: its density and mean clustering, then each node's degree, then each node's clustering."""
    rows = []
    for weights in members:
        p = rescaled(np.maximum(weights, low), low, high) ** GAMMA * (weights > 0)
        degree = p.sum(1)
        clustering = np.einsum("ij,ij->i", p @ p, p) / (degree**2 - np.einsum("ij,ij->i", p, p))
        rows.append(np.concatenate([[degree.mean() / (len(p) - 1), clustering.mean()], degree, clustering]))
    return np.array(rows)


def time_loop(path: Path) -> dict[str, Any]:
    members = [weights.astype(float) for weights in stack(path)]
    weight_range = range_of(members)

    def difference(first: Any, second: Any, axis: int) -> Any:
        return first.mean(axis) - second.mean(axis)

    def tests(rows: Any) -> Any:
        groups = (rows[::2], rows[1::2])
        found = stats.permutation_test(groups, difference, n_resamples=PERMUTATIONS, batch=100, axis=0, rng=1)
        stats.false_discovery_control(found.pvalue[2:].reshape(2, -1), axis=1)
        return found

    rows = measures(members, *weight_range)
    found = tests(rows)
    return {
        "measures": median_ms(lambda: measures(members, *weight_range)),
        "tests": median_ms(lambda: tests(rows)),
        "difference": found.statistic[1],
        "p_value": found.pvalue[1],
    }


def time_adjusted(path: Path) -> dict[str, Any]:
    """The node tests, allowing for age and motion. `difference` and `t` are of mean clustering, by statsmodels."""
    members = [weights.astype(float) for weights in stack(path)]
    weight_range = range_of(members)
    rows = measures(members, *weight_range)
    is_first = 1.0 - np.arange(len(members))[:, None] % 2
    known = covariates(len(members))
    fit = sm.OLS(rows[:, 1], sm.add_constant(np.hstack([known, is_first]))).fit(cov_type="HC2")
    return {
        "measures": median_ms(lambda: measures(members, *weight_range)),
        "tests": median_ms(lambda: permuted_ols(is_first, rows[:, 2:], known, n_perm=PERMUTATIONS, random_state=1)),
        "difference": fit.params[-1],
        "t": fit.tvalues[-1],
    }


def time_edges(path: Path) -> dict[str, Any]:
    """`tests` is scaled from `timed_permutations` to `permutations`. `largest` counts the largest component's edges."""
    members = np.stack(list(stack(path)), axis=2).astype(float)
    start = time.perf_counter()
    with contextlib.redirect_stdout(io.StringIO()):
        _, labels, _ = bct.nbs_bct(
            members[..., ::2], members[..., 1::2], EDGE_THRESHOLD, EDGE_PERMUTATIONS_TIMED, seed=1
        )
    # The observed arrangement costs as much as any other.
    each = (time.perf_counter() - start) * 1000 / (EDGE_PERMUTATIONS_TIMED + 1)
    return {
        "tests": each * (EDGE_PERMUTATIONS + 1),
        "permutations": EDGE_PERMUTATIONS,
        "timed_permutations": EDGE_PERMUTATIONS_TIMED,
        "threshold": EDGE_THRESHOLD,
        "largest": int(np.unique(labels[labels > 0], return_counts=True)[1].max()) // 2,
    }


if __name__ == "__main__":
    if sys.argv[1] == "make":
        make(Path(sys.argv[2]))
    else:
        timed = {"time": time_loop, "adjusted": time_adjusted, "edges": time_edges}[sys.argv[1]]
        print(json.dumps(timed(Path(sys.argv[2]))))
