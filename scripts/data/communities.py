"""Records the modularity that igraph's Leiden reaches on the samples, and on the networks in ENSEMBLENET_DATA.

Its one argument is the built command, which only supplies the probabilities.
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

import igraph
from reference import Case, write

ROOT = Path(__file__).resolve().parents[2]
RUNS = 10


def best_modularity(command: str, file: Path) -> float:
    with tempfile.TemporaryDirectory() as folder:
        exported = Path(folder) / "network.graphml"
        subprocess.run([command, "export", file, "--as", "graphml", "-o", exported], check=True, capture_output=True)
        graph = igraph.Graph.Read_GraphML(str(exported))
    random.seed(1)
    runs = (graph.community_leiden("modularity", weights="probability", n_iterations=10) for _ in range(RUNS))
    return max(float(graph.modularity(run.membership, weights="probability")) for run in runs)


def cases(command: str, folder: Path) -> list[Case]:
    return [{"file": file.name, "modularity": best_modularity(command, file)} for file in sorted(folder.glob("*.csv"))]


def main(command: str) -> None:
    write("communities", cases(command, ROOT / "www" / "samples"))
    if data := os.environ.get("ENSEMBLENET_DATA"):
        write("communities_of_real_data", cases(command, Path(data) / "networks"))


if __name__ == "__main__":
    main(sys.argv[1])
