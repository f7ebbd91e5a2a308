//! Pajek's `.net` and `.paj`: vertices, then arcs, edges, their lists, or a matrix.

mod project;

use std::collections::BTreeSet;

use self::project::{Network, Values, heading};
use crate::error::{Error, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::formats::opening::Opening;
use crate::import::graph::Collected;
use crate::import::options::FormatName;
use crate::import::text::fields::{self, Field, declared_count, miscounted, words};
use crate::import::{limits, two_mode};
use crate::network::{Attribute, Position, RawNetwork};
use crate::words::{count, quoted};

pub static FORMAT: Format =
    Format { name: FormatName::Pajek, title: "Pajek", reader: Reader::Text { recognizes, read } };

const MOST_TITLE_LINES: usize = 5;
/// What may follow an edge's ends in place of a weight.
const DRAWING_KEYS: [&str; 21] = [
    "c", "l", "w", "p", "s", "a", "b", "ap", "lp", "lr", "lc", "la", "lphi", "fos", "font", "h1", "h2", "k1", "k2",
    "a1", "a2",
];

fn recognizes(opening: &Opening) -> bool {
    let counts_vertices = |line: &str| {
        heading(line)
            .is_some_and(|(keyword, rest)| keyword == "vertices" && rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    ["*vertices", "*network"].iter().any(|word| opening.first_line().starts_with(word))
        || opening.lines().take(MOST_TITLE_LINES + 2).any(counts_vertices)
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let mut project = project::list(text)?;
    if project.networks.is_empty() {
        return Err(Error::malformed("This Pajek file holds no network. One starts with *Network or *Vertices."));
    }
    let names = parts::distinct(project.networks.iter().map(|network| network.name.clone()).collect());
    let chosen = parts::choose(&names, 0, "network", import)?;
    left_out::named("title line", &project.title, import);
    let mut raw = read_network(text, &project.networks[chosen], import)?;
    // Pajek writes all networks before their partitions, so one belongs to any earlier network of its size.
    let fits = |values: &&Values| values.cells.len() == raw.labels.len() && values.networks_before > chosen;
    for values in project.values.iter().filter(fits).take(limits::node_columns(raw.labels.len())) {
        let cells = values.cells.iter().map(|cell| Some(cell.to_string())).collect();
        raw.attributes.add(Attribute { name: values.name.into(), cells });
        project.others.retain(|heading| !std::ptr::eq(*heading, values.heading));
    }
    left_out::named("other section", &project.others, import);
    Ok(raw)
}

#[derive(Clone, Copy)]
enum Section {
    Vertices,
    Pairs { directed: bool },
    Lists { directed: bool },
    Matrix { cells_read: usize },
}

struct Link {
    source: u32,
    target: u32,
    weight: f64,
    directed: Option<bool>,
}

/// A network as its lines are read.
struct Body {
    nodes: usize,
    /// The number of the first node. Some programs count from 0.
    first: usize,
    /// In a two-mode network, how many nodes are of the first mode.
    rows: Option<usize>,
    keeps_zeros: bool,
    section: Section,
    builder: Builder,
    collected: Collected,
    longer_lines: usize,
    relations: BTreeSet<String>,
}

impl Body {
    fn matrix_width(&self) -> usize {
        self.nodes - self.rows.unwrap_or(0)
    }

    fn matrix_cells(&self) -> usize {
        self.rows.unwrap_or(self.nodes).saturating_mul(self.matrix_width())
    }

    fn close_section(&self) -> Result<()> {
        match self.section {
            Section::Matrix { cells_read } if cells_read != self.matrix_cells() => {
                Err(miscounted(cells_read, self.matrix_cells(), "matrix cells"))
            }
            _ => Ok(()),
        }
    }

    /// `None` for an unknown keyword.
    fn open_section(&mut self, keyword: &str, rest: &str) -> Option<()> {
        self.section = match keyword {
            "arcs" => Section::Pairs { directed: true },
            "edges" => Section::Pairs { directed: false },
            "arcslist" => Section::Lists { directed: true },
            "edgeslist" => Section::Lists { directed: false },
            "matrix" => Section::Matrix { cells_read: 0 },
            _ => return None,
        };
        self.relations.extend(rest.strip_prefix(':').and_then(|rest| rest.split_whitespace().next()).map(String::from));
        Some(())
    }

    fn read_line(&mut self, text: &str) -> Field<Vec<Link>> {
        let mut words = words(text, &[]).peekable();
        let (first, nodes) = (self.first, self.nodes);
        let node = |word| fields::node(word, first, nodes);
        match self.section {
            Section::Vertices => {
                let node = node(words.next())? as usize;
                if let Some(label) = words.next().map(str::trim).filter(|label| !label.is_empty()) {
                    self.builder.labels[node] = html_escape::decode_html_entities(label).into();
                }
                if let Some(position) = words.next().zip(words.next()).and_then(|(x, y)| Position::parse(x, y)) {
                    self.collected.place(node as u32, position.flipped());
                }
                Ok(Vec::new())
            }
            Section::Pairs { directed } => {
                if let Some(relation) = words.next_if(|word| word.ends_with(':')) {
                    self.relations.insert(relation.trim_end_matches(':').into());
                }
                let source = node(words.next())?;
                let target = node(words.next())?;
                let is_drawing = |word: &str| DRAWING_KEYS.iter().any(|key| key.eq_ignore_ascii_case(word));
                let weight = fields::weight(words.next_if(|word| !is_drawing(word) && !word.starts_with('[')))?;
                self.longer_lines += usize::from(words.next().is_some());
                Ok(vec![Link { source, target, weight, directed: Some(directed) }])
            }
            Section::Lists { directed } => {
                let source = node(words.next())?;
                words
                    .map(|word| Ok(Link { source, target: node(Some(word))?, weight: 1.0, directed: Some(directed) }))
                    .collect()
            }
            Section::Matrix { cells_read } => {
                self.section = Section::Matrix { cells_read: cells_read + words.clone().count() };
                let mut links = Vec::new();
                for (cell, word) in (cells_read..self.matrix_cells()).zip(words) {
                    let source = (cell / self.matrix_width()) as u32;
                    let target = (self.rows.unwrap_or(0) + cell % self.matrix_width()) as u32;
                    let weight = fields::weight(Some(word))?;
                    if weight != 0.0 || self.keeps_zeros {
                        links.push(Link { source, target, weight, directed: None });
                    }
                }
                Ok(links)
            }
        }
    }

    fn finish(mut self, links: Vec<Link>, import: &mut Import) -> Result<RawNetwork> {
        left_out::line_ends(self.longer_lines, import);
        if self.relations.len() > 1 {
            import.notice(format!("Merged {} into one network.", count(self.relations.len(), "relation")));
        }
        let joins_modes = |rows: usize, link: &Link| ((link.source as usize) < rows) != ((link.target as usize) < rows);
        let rows = self.rows.filter(|&rows| links.iter().all(|link| joins_modes(rows, link)));
        if rows != self.rows {
            import.notice("The file declares two modes but has edges within one, so it was read as one mode.");
        }
        for Link { source, target, weight, directed } in links {
            self.builder.edge(source, target, weight, directed.filter(|_| rows.is_none()))?;
        }
        self.builder.tell_namesakes_apart(|node| (node + self.first).to_string(), import);
        let ids = (self.first..self.first + self.nodes).map(|number| number.to_string()).collect();
        let attributes = self.collected.finish(&self.builder.labels, ids, import);
        let raw = match rows {
            Some(rows) => two_mode::finish(self.builder, rows, import),
            None => self.builder.finish(None, import),
        };
        Ok(RawNetwork { attributes, ..raw })
    }
}

fn read_network(text: &str, network: &Network, import: &mut Import) -> Result<RawNetwork> {
    let mut lines = project::lines(text)
        .skip_while(|(line, _)| *line < network.lines.start)
        .take_while(|(line, _)| *line < network.lines.end);
    let vertices = |(line, text)| Some((line, heading(text).filter(|(keyword, _)| keyword == "vertices")?.1));
    let (line, counts) =
        lines.find_map(vertices).ok_or_else(|| Error::malformed("A Pajek network needs a *Vertices line."))?;
    let mut counts = counts.split_whitespace();
    let nodes = declared_count(counts.next(), limits::NODES, "nodes", line)?;
    let first = usize::from(lines.clone().next().is_none_or(|(_, line)| line.split_whitespace().next() != Some("0")));
    let mut body = Body {
        nodes,
        first,
        rows: counts.next().and_then(|count| count.parse().ok()).filter(|count| (1..nodes).contains(count)),
        keeps_zeros: import.keeps_zeros,
        section: Section::Vertices,
        builder: Builder::numbered(first, nodes),
        collected: Collected::default(),
        longer_lines: 0,
        relations: BTreeSet::new(),
    };
    let mut links = Vec::new();
    for (line, text) in lines {
        if let Some((keyword, rest)) = heading(text) {
            body.close_section()?;
            body.open_section(&keyword, rest)
                .ok_or_else(|| Error::at(line, format!("{} is not a section of a Pajek network.", quoted(text))))?;
            import.is_matrix |= matches!(body.section, Section::Matrix { .. });
            continue;
        }
        match body.read_line(text) {
            Ok(found) => links.extend(found),
            Err(cause) => import.bad_row(line, cause)?,
        }
        limits::check(links.len(), limits::EDGES, "edges")?;
    }
    body.close_section()?;
    body.finish(links, import)
}
