//! Tells a text's format from its first lines.

use crate::keyword::keywords;

keywords!(Format {
    Table = "table",
    Xlsx = "xlsx",
    Ods = "ods",
    GraphMl = "graphml",
    Gexf = "gexf",
    Gml = "gml",
    Pajek = "pajek",
    MatrixMarket = "matrix-market",
    Konect = "konect",
    Dl = "dl",
    Json = "json",
    Text = "text",
});

const EXAMINED: usize = 1 << 16;
const FOREIGN: [(&[u8], &str); 10] = [
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xd8\xff", "a JPEG image"),
    (b"GIF89a", "a GIF image"),
    (b"\xd0\xcf\x11\xe0", "an old Office file or a locked workbook; save it as a plain xlsx or as CSV"),
    (b"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"),
    (b"MATLAB 5", "a MATLAB workspace; write the matrix with writematrix"),
    (b"RDX3\n", "an R workspace; write the data with write.csv"),
    (b"BZh91AY", "packed with bzip2; unpack it first"),
    (b"\xfd7zXZ", "packed with xz; unpack it first"),
];

/// What a file is, where it is something that cannot be read.
pub fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)).map(|(_, kind)| *kind)
}

/// The format, or else what the text seems to be.
pub fn format_of(text: &str) -> Result<Format, &'static str> {
    let start = text[..text.floor_char_boundary(EXAMINED)].trim_start().to_ascii_lowercase();
    let lines = start.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty());
    let first: Vec<_> = lines.clone().next().unwrap_or("").trim_start_matches('%').split_whitespace().take(3).collect();
    let mut uncommented = lines.filter(|line| !line.starts_with(['%', '#']));
    let first_uncommented = uncommented.clone().next().unwrap_or("");
    let after = |bracket: char| start.strip_prefix(bracket).map(str::trim_start);

    if start.starts_with('<') {
        match start {
            _ if start.contains("<graphml") || start.contains(":graphml") => return Ok(Format::GraphMl),
            _ if start.contains("<gexf") => return Ok(Format::Gexf),
            _ if start.starts_with("<!doctype html") || start.starts_with("<html") => {
                return Err("a web page; download the raw file");
            }
            _ if start.starts_with("<?xml") => return Err("XML, but neither GraphML nor GEXF"),
            _ => {}
        }
    }
    if start.starts_with('#') && start.lines().take(3).any(|line| line.starts_with("# gmt ")) {
        return Err("a NetworkX adjacency list; write it with write_weighted_edgelist");
    }
    if start.starts_with("nodedef>") {
        return Err("a GDF file; export it as GEXF or GraphML");
    }
    if is_dot(first_uncommented) {
        return Err("a Graphviz DOT file; convert it with gv2gml");
    }
    if is_lgl(&start) {
        return Err("igraph's LGL format; write it as NCOL or GraphML");
    }
    Ok(match first[..] {
        ["matrixmarket", ..] if start.starts_with('%') => Format::MatrixMarket,
        ["sym" | "asym" | "bip", ..] if start.starts_with('%') => Format::Konect,
        _ if after('{').is_some_and(|rest| rest.starts_with(['"', '}'])) => Format::Json,
        _ if after('[').is_some_and(|rest| rest.starts_with(['{', '[', ']'])) => Format::Json,
        _ if first_uncommented.starts_with("*vertices") || first_uncommented.starts_with("*network") => Format::Pajek,
        _ if is_dl(&start) => Format::Dl,
        _ if is_gml(&mut uncommented) => Format::Gml,
        _ => Format::Table,
    })
}

/// GML opens with `graph` too, and NetworkX writes braces after an edge, whose source may be called graph.
fn is_dot(line: &str) -> bool {
    line.split_once('{').is_some_and(|(opening, rest)| {
        let keyword = opening.trim_start_matches("strict ").split(' ').next();
        matches!(keyword, Some("graph" | "digraph")) && !opening.contains('[') && !rest.starts_with(['\'', '}'])
    })
}

/// Each source stands alone after a `#`, over its targets, which would read as a list under comments.
fn is_lgl(start: &str) -> bool {
    let is_heading = |line: &str| line.starts_with("# ");
    let lines = start.lines().take(100).filter(|line| !line.is_empty());
    let are_short = lines.clone().all(|line| line.split_whitespace().count() <= 2 && !line.contains([',', ';']));
    are_short && is_heading(start) && lines.skip_while(|line| is_heading(line)).any(is_heading)
}

/// `DL` is also an airline, so the next word must be one of the format's own.
fn is_dl(start: &str) -> bool {
    let mut words = start.split(|c: char| c.is_whitespace() || matches!(c, ',' | '=')).filter(|word| !word.is_empty());
    words.next() == Some("dl")
        && words.next().is_some_and(|word| ["n", "nr", "nc", "nm", "format", "labels"].contains(&word))
        && start.contains(['=', ':'])
}

fn is_gml<'a>(lines: &mut impl Iterator<Item = &'a str>) -> bool {
    let start = lines.take(8).collect::<Vec<_>>().join(" ");
    let opens_graph =
        start.match_indices("graph").any(|(at, word)| start[at + word.len()..].trim_start().starts_with('['));
    opens_graph && ["graph", "creator", "version", "comment"].iter().any(|key| start.starts_with(key))
}

/// Running text: long lines of words, with few digits and no regular separator.
pub fn is_prose(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(EXAMINED)];
    let lines: Vec<_> = start.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    let words = start.split_whitespace().count();
    let is_regular = |separator: char| {
        let counts: Vec<_> = lines.iter().map(|line| line.matches(separator).count()).collect();
        counts.len() > 1
            && counts.iter().filter(|&&count| count > 0).count() * 10 >= counts.len() * 9
            && counts.windows(2).filter(|pair| pair[0] == pair[1]).count() * 2 >= counts.len() - 1
    };
    let with_digits = start.split_whitespace().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count();
    words > 6 * lines.len() && with_digits * 20 < words && ![',', ';', '\t', '|'].into_iter().any(is_regular)
}
