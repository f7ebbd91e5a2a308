//! Writes networks in every format, with no code shared with the readers.

use std::io::{Cursor, Write};

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn zip<Name: AsRef<str>, Content: AsRef<[u8]>>(files: &[(Name, Content)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive
            .start_file(
                name.as_ref(),
                zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
            )
            .unwrap();
        archive.write_all(content.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn npy_header(kind: &str, shape: &str, is_fortran: bool) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': '{kind}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()].concat()
}

pub fn npy(shape: &str, is_fortran: bool, cells: impl Iterator<Item = f64>) -> Vec<u8> {
    npy_header("<f8", shape, is_fortran).into_iter().chain(cells.flat_map(f64::to_le_bytes)).collect()
}

pub fn npy_of_texts(texts: &[&str]) -> Vec<u8> {
    let padded = |text: &&str| format!("{text:\0<8}").into_bytes();
    [npy_header("|S8", &format!("{},", texts.len()), false), texts.iter().flat_map(padded).collect()].concat()
}

pub fn tar<Name: AsRef<str>, Content: AsRef<[u8]>>(files: &[(Name, Content)]) -> tar::Builder<Vec<u8>> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, content) in files {
        let mut header = tar::Header::new_ustar();
        header.set_size(content.as_ref().len() as u64);
        tar.append_data(&mut header, name.as_ref(), content.as_ref()).unwrap();
    }
    tar
}

/// One sheet as Excel 95 wrote it, by the BIFF5 records of OpenOffice's documentation of the format.
pub fn excel_95(table: &str) -> Vec<u8> {
    let record = |kind: u16, data: &[u8]| [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), data].concat();
    let start = |part: u8| record(0x809, &[0, 5, part, 0, 0, 0, 0, 0]);
    let book = |sheet_at: u32| {
        let sheet = record(0x85, &[&sheet_at.to_le_bytes()[..], b"\0\0\x04Data"].concat());
        [start(5), record(0x42, &1252u16.to_le_bytes()), sheet, record(0x0a, &[])].concat()
    };
    let mut stream = [book(book(0).len() as u32), start(0x10)].concat();
    for (row, line) in (0u8..).zip(table.lines()) {
        for (column, cell) in (0u8..).zip(cells(line)) {
            let place = [row, 0, column, 0, 0, 0];
            stream.extend(match cell.parse::<f64>() {
                Ok(number) => record(0x203, &[&place[..], &number.to_le_bytes()].concat()),
                Err(_) => record(0x204, &[&place[..], &[cell.len() as u8, 0], cell.as_bytes()].concat()),
            });
        }
    }
    stream.extend(record(0x0a, &[]));
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Book").unwrap().write_all(&stream).unwrap();
    file.into_inner().into_inner()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

fn each<T>(items: impl IntoIterator<Item = T>, write: impl Fn(usize, T) -> String) -> String {
    items.into_iter().enumerate().map(|(index, item)| write(index, item)).collect()
}

/// Tabs separate the cells where there are any, else commas.
fn cells(row: &str) -> impl Iterator<Item = &str> {
    row.split(if row.contains('\t') { '\t' } else { ',' })
}

pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let cell = |_, text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{}</t></is></c>", escaped(text)),
    };
    let kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let listed = each(sheets, |at, (name, _)| format!("<sheet name=\"{name}\" sheetId=\"{at}\" r:id=\"r{at}\"/>"));
    let linked = each(sheets, |at, _| {
        format!("<Relationship Id=\"r{at}\" Type=\"{kind}/worksheet\" Target=\"worksheets/{at}.xml\"/>")
    });
    let mut files = vec![
        (
            "_rels/.rels".into(),
            format!(
                "<Relationships><Relationship Id=\"r\" Type=\"{kind}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
            ),
        ),
        ("xl/workbook.xml".into(), format!("<workbook xmlns:r=\"{kind}\"><sheets>{listed}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{linked}</Relationships>")),
    ];
    for (at, (_, table)) in sheets.iter().enumerate() {
        let rows = each(table.lines(), |_, row| format!("<row>{}</row>", each(cells(row), cell)));
        files
            .push((format!("xl/worksheets/{at}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")));
    }
    zip(&files)
}

pub fn ods(sheets: &[(&str, &str)]) -> Vec<u8> {
    let cell = |_, text: &str| match text.parse::<f64>() {
        Ok(_) => format!("<table:table-cell office:value-type=\"float\" office:value=\"{text}\"/>"),
        Err(_) => format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{}</text:p></table:table-cell>",
            escaped(text)
        ),
    };
    let rows = |table: &str| {
        each(table.lines(), |_, row| format!("<table:table-row>{}</table:table-row>", each(cells(row), cell)))
    };
    let tables =
        each(sheets, |_, (name, table)| format!("<table:table table:name=\"{name}\">{}</table:table>", rows(table)));
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>"
    );
    zip(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest/>"),
        ("content.xml", &content),
    ])
}

/// An undirected network with no isolated node.
#[derive(Debug)]
pub struct Written {
    pub labels: Vec<String>,
    pub edges: Vec<(usize, usize, f64)>,
}

/// How a table is spelled.
#[derive(Clone, Debug)]
pub struct Dialect {
    pub separator: &'static str,
    pub decimal_comma: bool,
    pub line_end: &'static str,
    pub header: bool,
    pub quote_all: bool,
    pub utf16: bool,
}

impl Written {
    fn weight(&self, a: usize, b: usize) -> f64 {
        self.edges
            .iter()
            .find(|edge| (edge.0, edge.1) == (a, b) || (edge.0, edge.1) == (b, a))
            .map_or(0.0, |edge| edge.2)
    }

    fn edge_lines(&self, write: impl Fn(usize, usize, f64) -> String) -> String {
        each(&self.edges, |_, &(a, b, weight)| write(a, b, weight) + "\n")
    }

    /// A list and a labelled matrix, as rows of cells.
    fn tables(
        &self,
        header: bool,
        label: impl Fn(&str) -> String,
        number: impl Fn(f64) -> String,
    ) -> [Vec<Vec<String>>; 2] {
        let names: Vec<_> = self.labels.iter().map(|name| label(name)).collect();
        let heading = header.then(|| ["Source", "Target", "Weight"].map(&label).to_vec());
        let list = heading
            .into_iter()
            .chain(self.edges.iter().map(|&(a, b, weight)| vec![names[a].clone(), names[b].clone(), number(weight)]));
        let row = |a: usize| {
            [names[a].clone()].into_iter().chain((0..names.len()).map(|b| number(self.weight(a, b)))).collect()
        };
        [
            list.collect(),
            [[vec![label("")], names.clone()].concat()].into_iter().chain((0..names.len()).map(row)).collect(),
        ]
    }

    /// Every format that keeps labels.
    pub fn labelled_files(&self, dialect: &Dialect) -> Vec<Vec<u8>> {
        let quote = |text: &str| {
            let is_needed = text.contains(dialect.separator.trim_end_matches(' ')) && dialect.separator != " "
                || text.contains([' ', ';']) && dialect.separator != "\t";
            if dialect.quote_all || is_needed { format!("\"{text}\"") } else { text.into() }
        };
        let number =
            |weight: f64| quote(&weight.to_string().replace('.', if dialect.decimal_comma { "," } else { "." }));
        let join = |rows: Vec<Vec<String>>, separator: &str| each(rows, |_, row| row.join(separator) + "\n");
        let nodes = |write: &dyn Fn(usize, &str) -> String| each(&self.labels, |id, label| write(id + 1, label) + "\n");
        let (count, edges) = (self.labels.len(), |write: fn(usize, usize, f64) -> String| {
            self.edge_lines(|a, b, w| write(a + 1, b + 1, w))
        });
        let plain_edges = edges(|a, b, w| format!("{a} {b} {w}"));
        let links: Vec<_> =
            self.edges.iter().map(|(a, b, w)| serde_json::json!({"source": a, "target": b, "value": w})).collect();
        let named: Vec<_> = self.labels.iter().map(|name| serde_json::json!({ "name": name })).collect();
        let mut texts = self.tables(dialect.header, quote, number).map(|rows| join(rows, dialect.separator)).to_vec();
        texts.extend([
            format!(
                "<graphml><key id=\"l\" for=\"node\" attr.name=\"label\"/><key id=\"w\" for=\"edge\" attr.name=\"weight\"/><graph edgedefault=\"undirected\">{}{}</graph></graphml>",
                nodes(&|id, label| format!("<node id=\"{id}\"><data key=\"l\">{}</data></node>", escaped(label))),
                edges(|a, b, w| format!("<edge source=\"{a}\" target=\"{b}\"><data key=\"w\">{w}</data></edge>"))
            ),
            format!(
                "<gexf><graph><nodes>{}</nodes><edges>{}</edges></graph></gexf>",
                nodes(&|id, label| format!("<node id=\"{id}\" label=\"{}\"/>", escaped(label))),
                edges(|a, b, w| format!("<edge source=\"{a}\" target=\"{b}\" weight=\"{w}\"/>"))
            ),
            format!(
                "graph [\n{}{}]",
                nodes(&|id, label| format!("node [ id {id} label \"{}\" ]", escaped(label))),
                edges(|a, b, w| format!("edge [ source {a} target {b} weight {w} ]"))
            ),
            format!("*Vertices {count}\n{}*Edges\n{plain_edges}", nodes(&|id, label| format!("{id} \"{label}\""))),
            format!("dl n={count} format=edgelist1\nlabels:\n{}data:\n{plain_edges}", nodes(&|_, label| format!("\"{label}\""))),
            serde_json::to_string_pretty(&serde_json::json!({"nodes": named, "links": links})).unwrap(),
        ]);
        let mut files: Vec<_> = texts.iter().map(|text| encoded(text, dialect)).collect();
        for table in self.tables(true, str::to_string, |weight| weight.to_string()).map(|rows| join(rows, "\t")) {
            files.extend([xlsx(&[("Sheet1", &table)]), ods(&[("Sheet1", &table)])]);
        }
        files
    }

    /// Every format that numbers its nodes from 1.
    pub fn numbered_files(&self, dialect: &Dialect) -> Vec<Vec<u8>> {
        let (nodes, edges) = (self.labels.len(), self.edges.len());
        let lines = self.edge_lines(|a, b, weight| format!("{} {} {weight:e}", a.max(b) + 1, a.min(b) + 1));
        let matrix = each(0..nodes, |_, a| {
            (0..nodes).map(|b| self.weight(a, b).to_string()).collect::<Vec<_>>().join(" ") + "\n"
        });
        let texts = [
            format!("%%MatrixMarket matrix coordinate real symmetric\n{nodes} {nodes} {edges}\n{lines}"),
            format!("% sym weighted\n% {edges} {nodes} {nodes}\n{lines}"),
            format!("*Vertices {nodes}\n*Matrix\n{matrix}"),
            format!("DL N={nodes}\nDATA:\n{matrix}"),
            matrix.replace(' ', dialect.separator),
        ];
        texts.iter().map(|text| encoded(text, dialect)).collect()
    }
}

fn encoded(text: &str, dialect: &Dialect) -> Vec<u8> {
    let text = text.replace('\n', dialect.line_end);
    if dialect.utf16 {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else {
        text.into_bytes()
    }
}
