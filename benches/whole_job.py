"""Times the command from a file to its answer, beside each peer at its best, and prints the ratios worst first."""

import json
import os
import resource
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import igraph
import inputs
import numpy as np
import pandas as pd
from peers import REALIZATIONS, rescaled
from scipy import sparse

COMMAND = "target/release/ensemblenet"
FOLDER = Path("target/bench")
RUNS = 5


class Race(NamedTuple):
    work: str
    ours: float
    peer: float


def processor_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def race(work: str, words: str, peer: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> Race:
    """The two take turns, since the machine's speed wanders."""

    def timed(job: Callable[[], object]) -> float:
        # OpenBLAS's threads spin for a moment after a product, which would slow whatever comes next.
        time.sleep(0.2)
        start = clock()
        job()
        return 1000 * (clock() - start)

    ours, theirs = zip(*((timed(lambda: command(words)), timed(peer)) for _ in range(RUNS)), strict=True)
    return Race(work, statistics.median(ours), statistics.median(theirs))


def command(words: str) -> bytes:
    return subprocess.run([COMMAND, *words.split(), "--map", "log"], check=True, capture_output=True).stdout


def input_file(name: str) -> Path:
    path = FOLDER / f"{name}.csv"
    if not path.exists():
        inputs.make(path)
    return path


def under_log(weights: Any) -> Any:
    logarithms = np.log(weights)
    return rescaled(logarithms, logarithms.min(), logarithms.max())


def panels(weights: Any, joined: Any, p: Any) -> dict[str, Any]:
    """For arrays and sparse arrays alike. A product with its own transpose lets BLAS do half the work."""
    common, degree = joined @ joined.T, joined.sum(1)
    return {
        "clustering": (common * joined).sum(1, dtype=float) / (degree * (degree - 1.0)),
        "barrat_clustering": (common * weights).sum(1) / (weights.sum(1) * (degree - 1.0)),
        "ensemble_clustering": ((p @ p.T) * p).sum(1) / (p.sum(1) ** 2 - (p * p).sum(1)),
    }


def panels_of_matrix(path: Path) -> dict[str, Any]:
    weights = pd.read_csv(path, index_col=0).to_numpy(float)
    joined, p = weights > 0, np.zeros(weights.shape)
    p[joined] = under_log(weights[joined])
    return panels(weights, joined.astype(np.float32), p)


def panels_of_list(path: Path) -> dict[str, Any]:
    table = pd.read_csv(path)
    ends, labels = pd.factorize(table.iloc[:, :2].to_numpy().ravel())
    upper = sparse.csr_array((table.weight, (ends[::2], ends[1::2])), shape=(len(labels),) * 2)
    weights = upper + upper.T
    joined, p = weights.copy(), weights.copy()
    joined.data, p.data = np.ones(weights.nnz), under_log(weights.data)
    return panels(weights, joined, p)


def race_to_panels(name: str) -> Race:
    path = input_file(name)
    peer = panels_of_matrix if name.startswith("dense") else panels_of_list
    nodes = pd.DataFrame(json.loads(command(f"analyze {path} --json"))["nodes"])
    for key, expected in peer(path).items():
        # The peer's counts of pairs are in f32, and it may order the nodes differently.
        np.testing.assert_allclose(np.sort(nodes[key].fillna(0)), np.sort(np.nan_to_num(expected)), rtol=1e-6)
    return race(f"The three panels, {name}", f"analyze {path}", lambda: peer(path))


def graph_of(path: Path) -> Any:
    table = pd.read_csv(path)
    return igraph.Graph.DataFrame(table.assign(probability=under_log(table.weight)), directed=False)


def races_with_igraph() -> Iterator[Race]:
    """In processor time. Ours include reading the file, and igraph is given its graph ready made."""
    path, graphml = input_file("large-60000"), FOLDER / "large-60000.graphml"
    graph = graph_of(path)

    def leiden() -> Any:
        return graph.community_leiden("modularity", weights="probability", n_iterations=2)

    ours = json.loads(command(f"analyze {path} --measures modularity --json"))["network"]["modularity"]
    work = f"Communities, 600,000 edges (modularity {ours:.4f} against {leiden().modularity:.4f})"
    yield race(work, f"analyze {path} --group communities", leiden, processor_time)
    words = f"export {path} --as graphml -o {os.devnull}"
    yield race("Writing GraphML", words, lambda: graph.write_graphml(str(graphml)), processor_time)
    words = f"analyze {graphml} --weight weight"
    yield race("Reading GraphML", words, lambda: igraph.Graph.Read_GraphML(str(graphml)), processor_time)

    path = input_file("hubs-500")
    graph, generator = graph_of(path), np.random.default_rng(1)
    kept = (np.flatnonzero(generator.random(graph.ecount()) < graph.es["probability"]) for _ in range(REALIZATIONS))
    drawn = [graph.subgraph_edges(edges.tolist(), delete_vertices=False) for edges in kept]
    words = f"paths {path} --samples {REALIZATIONS}"
    yield race("Paths, hubs-500", words, lambda: [one.betweenness() for one in drawn], processor_time)


def main() -> None:
    FOLDER.mkdir(parents=True, exist_ok=True)
    races = [race_to_panels(name) for name in ("dense-300", "dense-2500", "large-2000", "large-100000")]
    races.extend(races_with_igraph())
    print("\n| Whole job | Command | Peer | Ratio |\n| --- | --- | --- | --- |")
    for work, ours, peer in sorted(races, key=lambda one: one.peer / one.ours):
        print(f"| {work} | {ours:,.0f} | {peer:,.0f} | {ours / peer:.2f} |")


if __name__ == "__main__":
    with np.errstate(invalid="ignore", divide="ignore"):
        main()
