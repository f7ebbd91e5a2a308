//! Reads the rows of an edge list.

use super::by_member::ByMember;
use super::cells::{declared_direction, is_prose, split_ends, weight_text, without_point_zero};
use super::columns::{self, ListColumns};
use super::dimensions::Dimensions;
use super::edits::Edit;
use super::facts::Facts;
use super::frame::{Frame, RowOutcome};
use super::rules::ends;
use super::split::Row;
use super::totals::{self, Total};
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::{Import, lines};
use crate::import::join::loosely;
use crate::import::names;
use crate::import::options::{FILL_DOWN, Layout, MARGINS, MERGE, Margins};
use crate::import::text::number::{Cell, is_spreadsheet_error};
use crate::import::text::weights::Numbers;
use crate::network::RawNetwork;
use crate::options::NameList;
use crate::words::{count, listed, quoted};

/// Lists with more labels than this were not typed, and are not searched for slips.
const MOST_SEARCHED: usize = 5_000;

enum Entry<'a> {
    Edge(&'a str, &'a str, f64),
    Node(&'a str),
    /// An edge with a spreadsheet's error in place of an end.
    Unnamed,
    Note,
}

struct ListReader<'a> {
    columns: &'a ListColumns,
    dimensions: Dimensions,
    builder: Builder,
    by_member: Option<ByMember>,
    edges: usize,
    /// Each column that has no part, with its filled cells so far.
    unused: Vec<(usize, usize)>,
    notes: Vec<usize>,
    lone: Vec<usize>,
    unnamed: Vec<usize>,
    /// A lone cell is a note if only notes follow it, and otherwise a row that was cut short.
    unfinished: Vec<(usize, String)>,
    cut_short: Vec<(usize, String)>,
}

impl<'a> ListReader<'a> {
    fn take(&mut self, row: &Row, numbers: &mut Numbers) -> Result<RowOutcome> {
        let columns = self.columns;
        let is_short =
            row.cells.len() < columns.titles.len().min(3) && (row.cells.len() == 1 || columns.weight.is_some());
        if is_short && is_prose(row.cell(0)) {
            self.unfinished.push((row.line, missing_cells(row, columns)));
            return Ok(RowOutcome::Read);
        }
        if !self.dimensions.admits(row) {
            return Ok(RowOutcome::Read);
        }
        let entry = entry(row, columns, numbers);
        let (member, builder) = match (&mut self.by_member, &entry) {
            (Some(split), Ok(Entry::Edge(..) | Entry::Node(_))) => {
                if row.cell(split.column).is_empty() {
                    let title = &columns.titles[split.column];
                    return Ok(RowOutcome::Bad(format!("{title} is empty, so the row belongs to no network.")));
                }
                // The whole table is still searched for slips and totals.
                if let Ok(Entry::Edge(source, target, weight)) = entry {
                    let (source, target) = (self.builder.node(source)?, self.builder.node(target)?);
                    self.builder.edge(source, target, weight, None)?;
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
                self.dimensions.trace([member, source, target], weight);
                self.edges += 1;
            }
            Ok(Entry::Node(label)) => {
                builder.node(label)?;
                self.lone.push(row.line);
            }
            Ok(Entry::Unnamed) => {
                self.unnamed.push(row.line);
                return Ok(RowOutcome::Read);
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
        if !self.unnamed.is_empty() {
            import.notice(format!(
                "Left out {}, where an error such as #N/A stands in place of a name.",
                lines(&self.unnamed)
            ));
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
        doubt_unused_numbers(self.columns, facts, import);
        if self.builder.labels.len() <= MOST_SEARCHED {
            doubt_lookalikes(&self.builder.labels, import);
        }
        match self.by_member {
            Some(split) => {
                self.builder.records.clear();
                (import.members, import.member_columns) = split.finish();
            }
            None if self.columns.direction.is_none() => totals::drop_counted_repeats(&mut self.builder.records, import),
            None => {}
        }
        Ok(self.builder.finish(None, import))
    }

    /// Reads every row but those with the `totals` among their cells.
    fn run(
        frame: &Frame,
        facts: &Facts,
        columns: &'a ListColumns,
        totals: &[Total],
        numbers: &mut Numbers,
        import: &mut Import,
    ) -> Result<Self> {
        let is_unused = |&column: &usize| !columns.uses(column) && Some(column) != facts.split;
        let mut by_member = facts.split.map(|column| ByMember::new(column, &frame.nodes));
        if let Some(split) = &mut by_member {
            split.watch((0..facts.names.len()).filter(is_unused), facts);
        }
        let mut reader = Self {
            dimensions: Dimensions::new(facts, columns, totals, import)?,
            builder: Builder::default(),
            by_member,
            edges: 0,
            unused: (0..facts.names.len()).filter(is_unused).map(|column| (column, 0)).collect(),
            columns,
            notes: Vec::new(),
            lone: Vec::new(),
            unnamed: Vec::new(),
            unfinished: Vec::new(),
            cut_short: Vec::new(),
        };
        for label in &frame.nodes {
            reader.builder.node(label)?;
        }
        let most_edges = import.most_edges.unwrap_or(usize::MAX);
        frame.body(facts.has_header(), import, |row| {
            if reader.edges < most_edges { reader.take(row, numbers) } else { Ok(RowOutcome::StopReading) }
        })?;
        Ok(reader)
    }
}

pub fn read(
    frame: &Frame,
    facts: &Facts,
    layout: Layout,
    numbers: &mut Numbers,
    import: &mut Import,
) -> Result<RawNetwork> {
    let columns = if layout == Layout::Groups {
        columns::of_groups(facts, import)
    } else {
        columns::choose(facts, frame, import)
    }?;
    if let Some(column) = facts.split.filter(|&column| columns.uses(column)) {
        let title = facts.title(column);
        return Err(ErrorKind::Setting.because(format!("split cannot be {title}, which holds an end or the weight.")));
    }
    let frame = frame.edited(facts.has_header(), columns.edits.clone());
    let unread = (numbers.clone(), import.clone());
    let has_gaps = facts.columns.get(columns.source).is_some_and(|column| column.cells.contains(&""));
    let fill_down =
        FILL_DOWN.suggest("Fill each empty cell with the one above it", NameList(vec![facts.key(columns.source)]));
    let reader = ListReader::run(&frame, facts, &columns, &[], numbers, import)
        .map_err(|error| if has_gaps { error.suggest(fill_down) } else { error })?;
    let mut totals = totals::among_ends(&reader.builder, &columns, facts);
    totals.extend(reader.dimensions.totals());
    if totals.is_empty() || import.options.margins == Some(Margins::Keep) {
        import.chosen(&MARGINS);
        return reader.finish(facts, import);
    }
    drop(reader);
    (*numbers, *import) = unread;
    totals::report(&totals, facts, import);
    ListReader::run(&frame, facts, &columns, &totals, numbers, import)?.finish(facts, import)
}

/// Asks about labels that may be one node typed two ways.
fn doubt_lookalikes(labels: &[String], import: &mut Import) {
    let mut first_with = foldhash::HashMap::default();
    let worded = labels.iter().filter(|label| label.contains(char::is_alphabetic) && !label.contains('='));
    let pairs = worded.map(|label| (label, *first_with.entry(loosely(label)).or_insert(label)));
    let pairs: Vec<_> = pairs.filter(|(label, first)| label != first).collect();
    let Some((second, first)) = pairs.first() else { return };
    let more = if pairs.len() > 1 {
        format!(" The same holds for {}.", count(pairs.len() - 1, "more name"))
    } else {
        String::new()
    };
    let assumed = format!(
        "{} and {} differ only in case, spacing or a full stop, and were read as different nodes.{more}",
        quoted(first),
        quoted(second)
    );
    let merges =
        pairs.iter().fold(import.options.merge.clone().unwrap_or_default(), |all, (old, new)| all.with(Some(old), new));
    import.doubt(assumed, MERGE.suggest("Merge such spellings", merges));
}

/// A list that leaves most of a table's numbers aside fits poorly, unless its columns' names say that it is one.
fn doubt_unused_numbers(columns: &ListColumns, facts: &Facts, import: &mut Import) {
    let numeric = facts.select(|column| column.is_numeric);
    let unused = numeric.iter().filter(|&&column| !columns.uses(column)).count();
    let has_numeric_end = numeric.contains(&columns.source) || numeric.contains(&columns.target);
    let is_chosen = import.options.source.is_some() || import.split.is_some();
    if unused * 2 > facts.columns.len()
        && has_numeric_end
        && !is_chosen
        && columns.further.len() == 2
        && !matches!(ends::guess(facts), Some((_, true)))
    {
        let assumed =
            format!("This was read as an edge list, which leaves {} of numbers unused.", count(unused, "column"));
        for layout in [Layout::Matrix, Layout::Observations, Layout::TwoMode] {
            import.doubt(&assumed, layout.suggestion());
        }
    }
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
    if is_spreadsheet_error(source) || is_spreadsheet_error(target) {
        return Ok(Entry::Unnamed);
    }
    let weight = columns.weight.map(|column| weight_text(row.cell(column)));
    if source.is_empty() || target.is_empty() || row.cells.len() < needed {
        let (empty, label) = if source.is_empty() { (columns.source, target) } else { (columns.target, source) };
        return match weight.unwrap_or("") {
            _ if is_total() || label.is_empty() || row.filled() == 1 && row.texts().any(is_prose) => Ok(Entry::Note),
            // A group with no members.
            _ if matches!(columns.edits.first(), Some(Edit::NameRows { .. })) => Ok(Entry::Note),
            "" => Ok(Entry::Node(label)),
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
