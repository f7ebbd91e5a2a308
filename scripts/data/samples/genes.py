"""Correlations between genes in Golub's leukaemia microarrays."""

import io
import re
import shutil
import sys
from collections import Counter

import numpy as np
import rdata

from .packages import debian_file
from .tables import lower_triangle, write

GENES = 150
CONTROL_PROBES = "AFFX"
# A symbol comes before a capitalised name, or before "gene" or "mRNA". Names wholly in capitals have none.
SYMBOL = re.compile(r"([A-Z][A-Z0-9-]+) (?=gene|mRNA|\1 |[A-Z](?!.*PRECURSOR).*[a-z])")


def labels_of(probes: list[str], descriptions: list[str]) -> list[str]:
    """Each gene's symbol, else its accession number; both where a symbol recurs."""
    accessions = [probe.split("_")[0] for probe in probes]
    matches = (SYMBOL.match(description) for description in descriptions)
    names = [match[1] if match else accession for match, accession in zip(matches, accessions, strict=True)]
    uses = Counter(names)
    labels = [n if uses[n] == 1 else f"{n}_{accession}" for n, accession in zip(names, accessions, strict=True)]
    if len(set(labels)) < len(labels):
        raise ValueError("two genes have the same label")
    return labels


def genes() -> None:
    if not shutil.which("apt-get"):
        print("The gene sample is left as it is: it comes from a Debian package, and needs apt-get.", file=sys.stderr)
        return
    file = debian_file("r-bioc-multtest=2.54.0-1", "usr/lib/R/site-library/multtest/data/golub.RData")
    golub = rdata.read_rda(io.BytesIO(file), default_encoding="ascii")
    levels = np.asarray(golub["golub"])
    _, all_descriptions, all_probes = np.reshape(golub["golub.gnames"], (3, -1)).tolist()
    by_variance = np.argsort(-levels.var(axis=1), kind="stable")
    kept = [gene for gene in by_variance if not all_probes[gene].startswith(CONTROL_PROBES)][:GENES]
    levels = levels[kept]
    probes = [all_probes[gene] for gene in kept]
    descriptions = [all_descriptions[gene].removeprefix("GB DEF = ").strip() for gene in kept]
    labels = labels_of(probes, descriptions)

    correlations = np.corrcoef(levels)
    write("golub-genes", ["", *labels], lower_triangle(labels, lambda i, j: f"{round(correlations[i, j], 2):zg}"))

    is_aml = golub["golub.cl"] == 1
    higher_in = np.where(levels[:, is_aml].mean(axis=1) > levels[:, ~is_aml].mean(axis=1), "AML", "ALL")
    described = (f"{description} [{probe}]" for description, probe in zip(descriptions, probes, strict=True))
    write("golub-genes.nodes", ["id", "description", "higher_in"], zip(labels, described, higher_in, strict=True))
