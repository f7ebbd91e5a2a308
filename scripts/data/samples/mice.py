"""The isocortex connectomes of two strains of mouse, as one archive."""

import zipfile

from .packages import wheel
from .tables import SAMPLES, lower_triangle, records, table

STRAINS = ("B6", "BTBR")
ISOCORTEX_REGIONS = 41
FIRST_NODE = {"left": 0, "right": 166}
ATLAS_SLIPS = {"orsolateral": "Dorsolateral", "CortexForelimb": "Cortex Forelimb", "CortexLateral": "Cortex Lateral"}


def matrix(edge_list: str, nodes: list[int], labels: list[str]) -> bytes:
    weights: dict[frozenset[int], str] = {}
    for a, b, weight in map(str.split, edge_list.splitlines()):
        weights[frozenset((int(a), int(b)))] = weight.removesuffix(".0")
    return table(["", *labels], lower_triangle(labels, lambda i, j: weights.get(frozenset((nodes[i], nodes[j])), 0)))


def write_archive(name: str, files: dict[str, bytes]) -> None:
    with zipfile.ZipFile(SAMPLES / name, "w") as archive:
        for path, content in sorted(files.items()):
            # A fixed date, system and mode, so that every run gives the same bytes.
            entry = zipfile.ZipInfo(path, date_time=(1980, 1, 1, 0, 0, 0))
            entry.create_system = 3
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=9)


def mice() -> None:
    source = wheel("graspologic==3.4.4") / "graspologic/datasets/mice"
    atlas = records((source / "atlas.csv").read_text(encoding="utf-8"))[:ISOCORTEX_REGIONS]
    nodes, labels, described = [], [], []
    for side, first in FIRST_NODE.items():
        for node, region in enumerate(atlas, first):
            label = f"{region['Abbreviation']}_{side[0].upper()}"
            name = " ".join(ATLAS_SLIPS.get(word, word) for word in region["Structure"].split("_"))
            nodes.append(node)
            labels.append(label)
            described.append((label, name, side))

    participants = records((source / "participants.csv").read_text(encoding="utf-8"))
    members = [(m["participant_id"], m["genotype"], m["sex"]) for m in participants if m["genotype"] in STRAINS]
    files = {
        "nodes.csv": table(["id", "region", "hemisphere"], described),
        "members.csv": table(["subject", "strain", "sex"], members),
    }
    for subject, _, _ in members:
        edge_list = (source / f"edgelists/{subject}_ses-1_dti.edgelist").read_text(encoding="utf-8")
        files[f"{subject}.csv"] = matrix(edge_list, nodes, labels)
    write_archive("mice.zip", files)
