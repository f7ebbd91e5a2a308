"""Makes a collection named like members-100-200.tar, or times a NumPy and SciPy loop over one and prints JSON."""

import io
import json
import sys
import tarfile
from pathlib import Path
from typing import Any

import numpy as np
from peers import GAMMA, median_ms, rescaled
from scipy import stats

PERMUTATIONS = 9_999


def stack(path: Path) -> Any:
    """Complete networks, by member. Those in even places are the first group."""
    _, members, nodes = path.stem.split("-")
    generator = np.random.default_rng(1)
    for _ in range(int(members)):
        upper = np.triu(generator.uniform(1, 100, (int(nodes), int(nodes))), 1).astype(np.float32)
        yield upper + upper.T


def make(path: Path) -> None:
    with tarfile.open(path, "w") as archive:

        def add(name: str, content: bytes) -> None:
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))

        table = "subject,group\n"
        for member, weights in enumerate(stack(path)):
            content = io.BytesIO()
            np.save(content, weights)
            add(f"scans/sub-{member:04}.npy", content.getvalue())
            table += f"sub-{member:04},{'AB'[member % 2]}\n"
        add("scans/participants.csv", table.encode())


def time_loop(path: Path) -> dict[str, Any]:
    members = [weights.astype(float) for weights in stack(path)]
    low = min(weights[weights > 0].min() for weights in members)
    high = max(weights.max() for weights in members)

    def measures() -> Any:
        rows = []
        for weights in members:
            p = rescaled(np.maximum(weights, low), low, high) ** GAMMA * (weights > 0)
            degree = p.sum(1)
            clustering = np.einsum("ij,ij->i", p @ p, p) / (degree**2 - np.einsum("ij,ij->i", p, p))
            rows.append(np.concatenate([[degree.mean() / (len(p) - 1), clustering.mean()], degree, clustering]))
        return np.array(rows)

    def difference(first: Any, second: Any, axis: int) -> Any:
        return first.mean(axis) - second.mean(axis)

    def tests(rows: Any) -> Any:
        groups = (rows[::2], rows[1::2])
        found = stats.permutation_test(groups, difference, n_resamples=PERMUTATIONS, batch=100, axis=0, rng=1)
        stats.false_discovery_control(found.pvalue[2:].reshape(2, -1), axis=1)
        return found

    rows = measures()
    found = tests(rows)
    return {
        "measures": median_ms(measures),
        "tests": median_ms(lambda: tests(rows)),
        "difference": found.statistic[1],
        "p_value": found.pvalue[1],
    }


if __name__ == "__main__":
    if sys.argv[1] == "make":
        make(Path(sys.argv[2]))
    else:
        print(json.dumps(time_loop(Path(sys.argv[2]))))
