"""CSV, read and written alike for all samples."""

import csv
import io
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[3] / "www" / "samples"

Rows = Iterable[Sequence[object]]


def records(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))


def table(header: Sequence[str], rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    return text.getvalue().encode()


def lower_triangle(labels: Sequence[str], cell: Callable[[int, int], object]) -> Rows:
    """The labelled rows of a symmetric matrix, empty above the diagonal."""
    for i, label in enumerate(labels):
        yield [label, *(cell(i, j) if j <= i else "" for j in range(len(labels)))]


def write(name: str, header: Sequence[str], rows: Rows) -> None:
    (SAMPLES / f"{name}.csv").write_bytes(table(header, rows))
