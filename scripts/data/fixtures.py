"""Writes the files in tests/fixtures/formats with other people's writers, and none of our own code.

A file that is already there is left as it is, since most of these formats hold the time of writing.
"""

import datetime
import io
import tarfile
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import igraph
import networkx as nx
import numpy as np
import openpyxl
import xlwt
from odf import opendocument, style, table, text
from openpyxl.chart import BarChart, Reference
from scipy import io as scipy_io
from scipy import sparse

FIXTURES = Path(__file__).resolve().parents[2] / "tests" / "fixtures" / "formats"

# Most files hold this network. Its arrows show whether rows and columns were exchanged.
NAMES = ["Ann", "Bo Li", "Zoë", "Dee"]
ARROWS = [("Ann", "Bo Li", 2.0), ("Bo Li", "Zoë", 3.5), ("Zoë", "Ann", 1.0), ("Ann", "Dee", 4.0)]
HEADER = ("source", "target", "weight")
GRAPH = nx.DiGraph()
GRAPH.add_weighted_edges_from(ARROWS)
MATRIX = nx.to_numpy_array(GRAPH, NAMES)
EDGE_TABLE = "".join(f"{source},{target},{weight}\n" for source, target, weight in [HEADER, *ARROWS])

CALLS = [
    (datetime.date(2024, 3, 5), datetime.date(2024, 3, 6), datetime.timedelta(minutes=90)),
    (datetime.date(2024, 3, 6), datetime.date(2024, 12, 25), datetime.timedelta(hours=26, seconds=5)),
]


def write_arrays(folder: Path) -> None:
    np.save(folder / "float64.npy", MATRIX)
    np.save(folder / "float16.npy", MATRIX.astype(np.float16))
    np.save(folder / "fortran-big-endian.npy", np.asfortranarray(MATRIX.astype(">f4")))
    np.save(folder / "int16.npy", (MATRIX * -2).astype(np.int16))
    np.save(folder / "bool.npy", MATRIX > 0)
    np.save(folder / "stack.npy", np.stack([MATRIX, 2 * MATRIX, 3 * MATRIX]))
    np.save(folder / "edge-list.npy", np.array([[0, 1, 2], [1, 2, 3.5], [2, 0, 1], [0, 3, 4.5]]))
    np.save(folder / "infinite.npy", np.where(MATRIX == 4, np.inf, MATRIX))
    np.save(folder / "complex.npy", MATRIX * 1j)
    np.save(folder / "objects.npy", MATRIX.astype(object))
    np.savez_compressed(folder / "labelled.npz", small=np.ones((2, 2)), weights=MATRIX, names=NAMES, year=2024)
    np.savez(folder / "pickled-labels.npz", weights=MATRIX, names=np.array(NAMES, dtype=object))
    for storage in ("csr", "csc", "coo", "dia"):
        sparse.save_npz(folder / f"{storage}.npz", sparse.coo_array(MATRIX).asformat(storage))
    sparse.save_npz(folder / "two-mode.npz", sparse.csr_array([[3, 0, 1], [0, 2, 5]]))


def write_matlab(folder: Path) -> None:
    cells = np.array(NAMES, dtype=object)
    scipy_io.savemat(folder / "version-4.mat", {"W": MATRIX, "names": NAMES}, format="4")
    scipy_io.savemat(folder / "version-4-sparse.mat", {"W": sparse.csc_array(MATRIX)}, format="4")
    scipy_io.savemat(folder / "version-6.mat", {"W": MATRIX, "names": NAMES})
    scipy_io.savemat(folder / "version-7.mat", {"W": MATRIX, "names": cells}, do_compression=True)
    scipy_io.savemat(folder / "struct.mat", {"Problem": {"A": sparse.csc_array(MATRIX), "labels": cells, "id": 7}})
    scipy_io.savemat(folder / "stack.mat", {"scans": np.dstack([MATRIX, 2 * MATRIX])})
    # Two subjects with the same network, each listing its nodes in another order.
    counts = np.array([[0, 0.1, 0.2], [0.1, 0, 0.9], [0.2, 0.9, 0]])
    labels = np.array(["a", "b", "c"], dtype=object)
    subjects = np.empty(2, dtype=[("count", object), ("length", object), ("names", object)])
    for subject, order in enumerate([[0, 1, 2], [2, 0, 1]]):
        subjects[subject] = (counts[np.ix_(order, order)], counts / 2, labels[order])
    scipy_io.savemat(folder / "subjects.mat", {"s": subjects})
    labels[1] = np.empty((0, 0))
    scipy_io.savemat(folder / "empty-cell.mat", {"W": counts, "names": labels})


def write_xlsx(folder: Path) -> None:
    book = openpyxl.Workbook()
    hidden = book.active
    hidden.title = "Old edges"
    hidden.sheet_state = "hidden"
    for row in [HEADER, ("X", "Y", 9)]:
        hidden.append(row)
    sheet = book.create_sheet("Data")
    for row in [HEADER, *ARROWS]:
        sheet.append(row)
    chart = BarChart()
    chart.add_data(Reference(sheet, min_col=3, min_row=2, max_row=5))
    book.create_chartsheet("Plot", 0).add_chart(chart)
    book.active = 2
    book.save(folder / "tabs.xlsx")

    book = openpyxl.Workbook()
    for call in [HEADER, *CALLS]:
        book.active.append(call)
    for source, target, weight in book.active.iter_rows(min_row=2):
        source.number_format = target.number_format = "d mmm yyyy"
        weight.number_format = "[h]:mm:ss"
    book.save(folder / "dates.xlsx")


def xls_sheet(book: Any, name: str, rows: list[Any], formats: tuple[str, ...] = ("General",) * 3) -> Any:
    sheet = book.add_sheet(name)
    styles = [xlwt.easyxf(num_format_str=code) for code in formats]
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell is not None:
                sheet.write(row, column, cell, styles[column])
    return sheet


def write_xls(folder: Path) -> None:
    book = xlwt.Workbook()
    xls_sheet(book, "Old edges", [HEADER, ("X", "Y", 9)]).visibility = 1
    xls_sheet(book, "Data", [HEADER, *ARROWS])
    book.save(folder / "tabs.xls")

    book = xlwt.Workbook()
    calls = [(source, target, time / datetime.timedelta(days=1)) for source, target, time in CALLS]
    xls_sheet(book, "Calls", [HEADER, *calls], ("d mmm yyyy", "d mmm yyyy", "[h]:mm:ss"))
    book.save(folder / "dates.xls")

    book = xlwt.Workbook()
    sheet = xls_sheet(book, "Data", [HEADER, (None, "B", 1), (None, "C", 2), ("B", "C", 4)])
    sheet.write_merge(1, 2, 0, 0, "A")
    book.save(folder / "merged.xls")

    # More text than one record holds, in characters of both widths.
    book = xlwt.Workbook()
    names = [f"{'Ω' if node % 2 else 'o'}{node}" * 40 for node in range(61)]
    xls_sheet(book, "Data", [HEADER, *((names[node], names[node + 1], node + 0.25) for node in range(60))])
    book.save(folder / "long-texts.xls")


def ods_cell(value: Any, **span: int) -> Any:
    if isinstance(value, datetime.date):
        cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
        value = f"{value.day} {value:%b %Y}"
    elif isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(int(value.total_seconds()), 60)
        cell = table.TableCell(valuetype="time", timevalue=f"PT{minutes // 60}H{minutes % 60}M{seconds}S")
    elif isinstance(value, str):
        cell = table.TableCell(valuetype="string", **span)
    else:
        cell = table.TableCell(valuetype="float", value=value)
    cell.addElement(text.P(text=str(value)))
    return cell


def ods_sheet(book: Any, name: str, rows: list[Any], **attributes: Any) -> None:
    sheet = table.Table(name=name, **attributes)
    for cells in rows:
        row = table.TableRow()
        for cell in cells:
            row.addElement(cell if hasattr(cell, "qname") else ods_cell(cell))
        sheet.addElement(row)
    book.spreadsheet.addElement(sheet)


def write_ods(folder: Path) -> None:
    book = opendocument.OpenDocumentSpreadsheet()
    hidden = style.Style(name="hidden", family="table")
    hidden.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hidden)
    ods_sheet(book, "Old edges", [HEADER, ("X", "Y", 9)], stylename=hidden)
    ods_sheet(book, "Data", [HEADER, *ARROWS])
    book.save(str(folder / "tabs.ods"))

    book = opendocument.OpenDocumentSpreadsheet()
    ods_sheet(book, "Calls", [HEADER, *CALLS])
    book.save(str(folder / "dates.ods"))

    book = opendocument.OpenDocumentSpreadsheet()
    tall = ods_cell("A", numberrowsspanned=2)
    ods_sheet(book, "Data", [HEADER, (tall, "B", 1), (table.CoveredTableCell(), "C", 2), ("B", "C", 4)])
    book.save(str(folder / "merged.ods"))


def write_graphs(folder: Path) -> None:
    nx.nx_pydot.write_dot(GRAPH, folder / "pydot.dot")
    nx.write_gml(GRAPH, folder / "networkx.gml")
    nx.write_pajek(GRAPH, folder / "networkx.net")
    graph = igraph.Graph.TupleList(ARROWS, directed=True, weights=True)
    graph.write_dot(str(folder / "igraph.dot"))
    # igraph writes only ASCII names with no spaces as LGL.
    graph.vs["name"] = ["Ann", "Bo", "Zoe", "Dee"]
    graph.write_lgl(str(folder / "igraph.lgl"))
    scipy_io.mmwrite(folder / "two-mode.mtx", sparse.coo_array([[3, 0, 1], [0, 2, 5]]))


def write_archives(folder: Path) -> None:
    files = {
        "study/README.txt": "Who wrote to whom\nand how often\n",
        "study/nodes.csv": "id,team\nAnn,red\nDee,blue\n",
        "study/letters.csv": EDGE_TABLE,
    }
    with tarfile.open(folder / "study.tar.gz", "w:gz") as tar:
        for name, content in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(content.encode())
            tar.addfile(member, io.BytesIO(content.encode()))

    # zipfile writes a name that is not ASCII as UTF-8, so the byte for é is put in afterwards.
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("r?seau.csv", EDGE_TABLE)
        archive.writestr("README.txt", files["study/README.txt"])
    (folder / "cp437.zip").write_bytes(packed.getvalue().replace(b"r?seau", "réseau".encode("cp437")))


def main() -> None:
    writers: list[Callable[[Path], None]] = [
        write_arrays,
        write_matlab,
        write_xlsx,
        write_xls,
        write_ods,
        write_graphs,
        write_archives,
    ]
    FIXTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        for write in writers:
            write(Path(folder))
        for file in Path(folder).iterdir():
            if not (FIXTURES / file.name).exists():
                (FIXTURES / file.name).write_bytes(file.read_bytes())


if __name__ == "__main__":
    main()
