//! Reads the rows of an edge list.

use super::by_member::ByMember;
use super::cells::{declared_direction, is_prose, split_ends, weight_text, without_point_zero};
use super::columns::{self, ListColumns};
use super::dimensions::Dimensions;
use super::facts::Facts;
use super::frame::{Frame, RowOutcome};
use super::rules::ends;
use super::split::Row;
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::{Import, lines};
use crate::import::names;
use crate::import::options::{Layout, WHERE};
use crate::import::text::number::Cell;
use crate::import::text::weights::Numbers;
use crate::network::RawNetwork;
use crate::words::{count, listed, quoted};

/// Lists with more labels than this were not typed, and are not searched for slips.
const MOST_SEARCHED: usize = 5_000;

enum Entry<'a> {
    Edge(&'a str, &'a str, f64),
    Node(&'a str),
    Note,
}

struct ListReader {
    columns: ListColumns,
    dimensions: Dimensions,
    builder: Builder,
    by_member: Option<ByMember>,
    edges: usize,
    /// Each column that has no part, with its filled cells so far.
    unused: Vec<(usize, usize)>,
    notes: Vec<usize>,
    lone: Vec<usize>,
    /// A lone cell is a note if only notes follow it, and otherwise a row that was cut short.
    unfinished: Vec<(usize, String)>,
    cut_short: Vec<(usize, String)>,
}

impl ListReader {
    fn take(&mut self, row: &Row, numbers: &mut Numbers) -> Result<RowOutcome> {
        let columns = &self.columns;
        let is_short =
            row.cells.len() < columns.titles.len().min(3) && (row.cells.len() == 1 || columns.weight.is_some());
        if is_short && is_prose(row.cell(0)) {
            self.unfinished.push((row.line, missing_cells(row, columns)));
            return Ok(RowOutcome::Read);
        }
        if columns.units_line == Some(row.line) || !self.dimensions.admits(row) {
            return Ok(RowOutcome::Read);
        }
        let entry = entry(row, columns, numbers);
        let (member, builder) = match (&mut self.by_member, &entry) {
            (Some(split), Ok(Entry::Edge(..) | Entry::Node(_))) => {
                if row.cell(split.column).is_empty() {
                    let title = &columns.titles[split.column];
                    return Ok(RowOutcome::Bad(format!("{title} is empty, so the row belongs to no network.")));
                }
                // The whole table's labels are still searched for slips.
                if let Ok(Entry::Edge(source, target, _)) = entry {
                    self.builder.node(source)?;
                    self.builder.node(target)?;
                }
                split.member(row)?
            }
            _ => (0, &mut self.builder),
        };
        match entry {
            Ok(Entry::Edge(source, target, weight)) => {
                self.cut_short.append(&mut self.unfinished);
                let source = builder.node(source)?;
                let target = builder.node(target)?;
                let is_directed = columns.direction.and_then(|column| declared_direction(row.cell(column)));
                builder.edge(source, target, weight, is_directed)?;
                self.dimensions.trace(member, source, target);
                self.edges += 1;
            }
            Ok(Entry::Node(label)) => {
                builder.node(label)?;
                self.lone.push(row.line);
            }
            Ok(Entry::Note) => {
                self.notes.push(row.line);
                return Ok(RowOutcome::Read);
            }
            Err(cause) => return Ok(RowOutcome::Bad(cause)),
        }
        for (column, filled) in &mut self.unused {
            *filled += usize::from(!row.cell(*column).is_empty());
        }
        Ok(RowOutcome::Read)
    }

    fn finish(mut self, facts: &Facts, import: &mut Import) -> Result<RawNetwork> {
        for (line, cause) in self.cut_short {
            import.bad_row(line, cause)?;
        }
        self.dimensions.report(facts, import)?;
        self.notes.extend(self.unfinished.into_iter().map(|(line, _)| line));
        if let Some(line) = self.columns.units_line {
            import.notice(format!("Skipped line {line}, which seems to give the units."));
        }
        if !self.notes.is_empty() {
            import.notice(format!("Skipped notes or totals on {}.", lines(&self.notes)));
        }
        if !self.lone.is_empty() {
            import.notice(format!("Read a node with no edge on {}.", lines(&self.lone)));
        }
        if self.builder.labels.is_empty() {
            return Err(Error::malformed("No row of the list could be read as an edge."));
        }
        if let Some(id) = self.builder.write_ids_in_full() {
            import.notice(format!("Ids such as {} were read as the whole numbers that they stand for.", quoted(&id)));
            for (_, builder) in self.by_member.iter_mut().flat_map(|split| &mut split.members) {
                builder.write_ids_in_full();
            }
        }
        let describes_members = |column: usize| self.by_member.as_ref().is_some_and(|split| split.is_steady(column));
        self.unused.retain(|&(column, filled)| filled > 0 && !describes_members(column));
        let name = |at: usize| if facts.names[at].is_empty() { (at + 1).to_string() } else { quoted(&facts.names[at]) };
        let titles: Vec<_> = self.unused.iter().map(|&(column, _)| name(column)).collect();
        let place = format!("column{} {}", if titles.len() == 1 { "" } else { "s" }, listed(&titles, "and"));
        import.unused(self.unused.iter().map(|(_, filled)| filled).sum(), &place);
        import.reading.unused_columns = titles.len();
        doubt_unused_numbers(&self.columns, facts, import);
        if self.builder.labels.len() <= MOST_SEARCHED {
            note_lookalikes(&self.builder.labels, import);
            doubt_aggregates(&self.builder.labels, &self.columns, facts, import);
        }
        (import.members, import.member_columns) = self.by_member.map(ByMember::finish).unwrap_or_default();
        Ok(self.builder.finish(None, import))
    }
}

/// `later` are the frame's rows from beyond its sample.
pub fn facts<'a>(frame: &'a Frame, header: bool, later: &'a [Row<'static>]) -> Facts<'a> {
    let (top, body) = frame.sample.rows.split_at(usize::from(header));
    Facts::new(columns::names_of(top.first(), body), &body.iter().chain(later).collect::<Vec<_>>())
}

pub fn read(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    let header = columns::choose_header(frame, import)?;
    let later = frame.later_rows();
    let mut facts = facts(frame, header, &later);
    let mut by_member = import.split.map(|name| ByMember::new(name, &mut facts, &frame.nodes)).transpose()?;
    let columns = columns::choose(&facts, frame, import)?;
    let split = by_member.as_ref().map(|split| split.column);
    if let Some(column) = split.filter(|&column| columns.uses(column)) {
        let title = facts.title(column);
        return Err(ErrorKind::Setting.because(format!("split cannot be {title}, which holds an end or the weight.")));
    }
    let is_unused = |&column: &usize| !columns.uses(column) && Some(column) != split;
    if let Some(split) = &mut by_member {
        split.watch((0..facts.names.len()).filter(is_unused), &facts);
    }
    let mut reader = ListReader {
        dimensions: Dimensions::new(&facts, &columns, import)?,
        builder: Builder::default(),
        by_member,
        edges: 0,
        unused: (0..facts.names.len()).filter(is_unused).map(|column| (column, 0)).collect(),
        columns,
        notes: Vec::new(),
        lone: Vec::new(),
        unfinished: Vec::new(),
        cut_short: Vec::new(),
    };
    for label in &frame.nodes {
        reader.builder.node(label)?;
    }
    let most_edges = import.most_edges.unwrap_or(usize::MAX);
    frame.body(header, import, |row| {
        if reader.edges < most_edges { reader.take(row, numbers) } else { Ok(RowOutcome::StopReading) }
    })?;
    reader.finish(&facts, import)
}

/// Chinese and Japanese keyboards also type ASCII in full width, as in `Ａｄａ`.
fn narrowed(letter: char) -> char {
    match letter {
        '！'..='～' => char::from(b'!' + (letter as u32 - '！' as u32) as u8),
        _ => letter,
    }
}

/// Names the first two labels that may be one node typed two ways.
fn note_lookalikes(labels: &[String], import: &mut Import) {
    let mut seen = foldhash::HashMap::default();
    let mut worded = labels.iter().filter(|label| label.contains(char::is_alphabetic));
    let plain = |label: &str| {
        if label.is_ascii() {
            names::simplified(label)
        } else {
            names::simplified(&label.chars().map(narrowed).collect::<String>())
        }
    };
    if let Some((first, second)) = worded.find_map(|label| Some((seen.insert(plain(label), label)?, label))) {
        let (first, second) = (quoted(first), quoted(second));
        import.notice(format!(
            "{first} and {second} differ only in case, width or punctuation, and are different nodes."
        ));
    }
}

/// A list that leaves most of a table's numbers aside fits poorly, unless its columns' names say that it is one.
fn doubt_unused_numbers(columns: &ListColumns, facts: &Facts, import: &mut Import) {
    let numeric = facts.select(|column| column.is_numeric());
    let unused = numeric.iter().filter(|&&column| !columns.uses(column)).count();
    let has_numeric_end = numeric.contains(&columns.source) || numeric.contains(&columns.target);
    let is_chosen = import.options.source.is_some() || import.split.is_some();
    if unused * 2 > facts.columns.len()
        && has_numeric_end
        && !is_chosen
        && !ends::are_named(facts, (columns.source, columns.target))
    {
        let assumed =
            format!("This was read as an edge list, which leaves {} of numbers unused.", count(unused, "column"));
        for layout in [Layout::Matrix, Layout::Observations, Layout::TwoMode] {
            import.doubt(&assumed, layout.suggestion());
        }
    }
}

/// Statistics list `World` or `Total` among the partners.
fn doubt_aggregates(labels: &[String], columns: &ListColumns, facts: &Facts, import: &mut Import) {
    let is_long_table = facts.has_header() && facts.names.len() > 3 && columns.source != columns.target;
    if !is_long_table {
        return;
    }
    let aggregates: Vec<_> = labels.iter().filter(|label| names::is_aggregate(label)).collect();
    if aggregates.is_empty() {
        return;
    }
    let mut conditions = import.options.conditions.clone().unwrap_or_default();
    for label in &aggregates {
        for end in [columns.source, columns.target] {
            conditions = conditions.with(&facts.key(end), label, true);
        }
    }
    let named = listed(&aggregates.iter().map(|label| quoted(label)).collect::<Vec<_>>(), "and");
    let assumed = format!("Kept {named} among the nodes, though such a label may stand for the sum of others.");
    import.doubt(assumed, WHERE.suggest(format!("Leave out {named}"), conditions));
}

fn missing_cells(row: &Row, columns: &ListColumns) -> String {
    let found = count(row.cells.len(), "cell");
    let text = quoted(&row.names().join(", "));
    format!("{text} has {found}, where the table has {}.", count(columns.titles.len(), "column"))
}

fn entry<'a>(row: &'a Row, columns: &ListColumns, numbers: &mut Numbers) -> std::result::Result<Entry<'a>, String> {
    let is_total = || row.texts().find(|cell| !cell.is_empty()).is_some_and(names::is_total);
    let needed = columns.source.max(columns.target).max(columns.weight.unwrap_or(0)) + 1;
    if row.cells.len() < needed && !is_total() {
        return Err(missing_cells(row, columns));
    }
    if row.width() > columns.titles.len() {
        return Err(format!(
            "{} A label or number that contains the separator needs quotes.",
            missing_cells(row, columns)
        ));
    }
    let mut source = row.cell(columns.source);
    let mut target = row.cell(columns.target);
    if columns.source == columns.target {
        let title = &columns.titles[columns.source];
        let both = split_ends(source);
        (source, target) = both.ok_or_else(|| {
            format!("{title} is both source and target, but {} is not like “A (pp) B”.", quoted(source))
        })?;
    }
    if columns.has_float_ids {
        source = without_point_zero(source);
        target = without_point_zero(target);
    }
    if names::is_just_total(source) && (names::is_just_total(target) || Cell::guess(target) == Cell::Missing) {
        return Ok(Entry::Note);
    }
    let weight = columns.weight.map(|column| weight_text(row.cell(column)));
    if source.is_empty() || target.is_empty() || row.cells.len() < needed {
        let (empty, label) = if source.is_empty() { (columns.source, target) } else { (columns.target, source) };
        return match weight.unwrap_or("") {
            _ if is_total() || row.filled() == 1 && row.texts().any(is_prose) => Ok(Entry::Note),
            "" if !label.is_empty() => Ok(Entry::Node(label)),
            _ => Err(format!("{} is empty, so the edge has only one end.", columns.titles[empty])),
        };
    }
    let weight = match (weight, columns.weight) {
        (Some(text), Some(column)) => {
            numbers.weight(text).map_err(|cause| format!("in {}, {cause}.", columns.titles[column]))?
        }
        _ => 1.0,
    };
    Ok(Entry::Edge(source, target, weight))
}
