"""Makes a benchmark input from its name, such as dense-1000.csv, sparse-16000.csv, hubs-500.csv or table-500x30.csv."""

import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

DENSITY = 0.9


def dense(nodes: int, generator: Any) -> pd.DataFrame:
    weights = np.round(generator.lognormal(3, 1, (nodes, nodes)), 3) + 1
    upper = np.triu(weights * (generator.random((nodes, nodes)) < DENSITY), 1)
    names = [f"n{node}" for node in range(nodes)]
    return pd.DataFrame(np.round(upper + upper.T, 3), index=names, columns=names)


def edge_list(sources: Any, targets: Any, generator: Any) -> pd.DataFrame:
    table = pd.DataFrame({"source": np.minimum(sources, targets), "target": np.maximum(sources, targets)})
    table = table[table.source != table.target].drop_duplicates()
    return table.assign(weight=np.round(generator.lognormal(3, 1.5, len(table)), 3) + 1)


def sparse(nodes: int, generator: Any, edges_per_node: int = 3) -> pd.DataFrame:
    """Mostly near neighbours, so that it has triangles as a collaboration network does."""
    sources = np.repeat(np.arange(nodes), edges_per_node)
    steps = np.tile(np.arange(1, edges_per_node + 1), nodes)
    steps = np.where(generator.random(len(sources)) < 0.25, generator.integers(1, nodes, len(sources)), steps)
    return edge_list(sources, (sources + steps) % nodes, generator)


def hubs(nodes: int, generator: Any) -> pd.DataFrame:
    """A few nodes have most of the edges, as airports do."""
    pull = 1 / np.arange(3, nodes + 3)
    ends = generator.choice(nodes, (2, nodes * 8), p=pull / pull.sum())
    return edge_list(ends[0], ends[1], generator)


def observations(rows: int, columns: int, generator: Any) -> pd.DataFrame:
    """Each column leans on one of five factors, some more than others."""
    factors = generator.normal(size=(rows, 5))[:, np.arange(columns) % 5]
    values = factors * generator.uniform(0.2, 1.2, columns) + generator.normal(size=(rows, columns))
    return pd.DataFrame(np.round(values, 3), columns=[f"v{column}" for column in range(columns)])


def survey(rows: int, columns: int, generator: Any) -> pd.DataFrame:
    """Answers in whole numbers, of which one in a hundred is missing, and a column of two groups."""
    answers = (observations(rows, columns, generator) * 2).round().astype("Int8")
    return answers.mask(generator.random(answers.shape) < 0.01).assign(group=generator.choice(["a", "b"], rows))


def make(path: Path) -> None:
    kind, size = path.stem.split("-")
    generator = np.random.default_rng(1)
    if kind in ("table", "survey"):
        rows, columns = map(int, size.split("x"))
        (observations if kind == "table" else survey)(rows, columns, generator).to_csv(path, index=False)
        return
    nodes = int(size)
    if kind == "dense":
        dense(nodes, generator).to_csv(path)
    elif kind == "hubs":
        hubs(nodes, generator).to_csv(path, index=False)
    else:
        sparse(nodes, generator, 10 if kind == "large" else 3).to_csv(path, index=False)


if __name__ == "__main__":
    make(Path(sys.argv[1]))
