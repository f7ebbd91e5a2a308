//! Where the table is among titles and comments.

use std::borrow::Cow;
use std::ops::ControlFlow;

use super::edits::{self, Edit};
use super::shape;
use super::split::{Row, Rows, Sample, commonest};
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{COMMENTS, FIRST_LINE, Layout};
use crate::import::text::EXPECTED;
use crate::import::text::number::{Cell, is_number, is_text};
use crate::words::{count, quoted};

const MOST_TITLE_ROWS: usize = 20;

#[derive(Clone)]
pub struct Frame<'a> {
    source: &'a dyn Rows,
    /// From the table's first row on, less comments. Never empty.
    pub sample: Sample,
    /// The first row is known to name the columns.
    pub has_header: bool,
    /// Nodes that are known before any row is read.
    pub nodes: Vec<String>,
    /// The comments are those that NetworkX writes above an adjacency list.
    pub is_from_networkx: bool,
    /// The last line of the header, where that has several rows.
    pub header_end: usize,
    edits: Vec<Edit>,
    has_marked_header: bool,
    skips_comments: bool,
}

/// What a reader made of a row.
pub enum RowOutcome {
    Read,
    /// The row cannot be read, for this reason.
    Bad(String),
    /// Enough rows have been seen, as when another reading is only being tried.
    StopReading,
}

impl<'a> Frame<'a> {
    /// `spaced` says that any prose splits into cells, so that a row's width is weak evidence.
    pub fn find(source: &'a dyn Rows, spaced: bool, import: &mut Import) -> Result<Self> {
        let (Sample { mut rows, complete }, outcome) = Sample::of(source);
        for row in rows.iter() {
            import.preview(row.line, row.texts());
        }
        outcome?;
        if rows.is_empty() {
            return Err(ErrorKind::Unrecognized.because(format!("The file is empty. {EXPECTED}")));
        }
        let first_lines: Vec<_> = rows.iter().take(MOST_TITLE_ROWS).map(|row| row.line.to_string()).collect();
        let chosen_line = import.options.first_line;
        let mut titles: Vec<_> = rows.extract_if(.., |row| row.line < chosen_line.unwrap_or(0)).collect();

        let has_marks = rows.iter().any(|row| row.marked) || import.options.comments.is_some();
        let skips_comments = !has_marks || import.choose(COMMENTS, !has_marked_labels(&rows));
        let comments: Vec<_> = rows.extract_if(.., |row| row.marked && skips_comments).collect();
        let is_from_networkx = comments.iter().any(|row| row.names().join(" ").starts_with("# GMT "))
            && !rows.iter().any(|row| row.texts().any(|cell| cell.starts_with('{')));
        if chosen_line.is_none() && !is_from_networkx && import.options.layout != Some(Layout::Adjacency) {
            titles.extend(rows.drain(..title_rows(&rows, spaced)));
        }
        let header = marked_header(&comments, &rows, spaced).filter(|_| !is_from_networkx);
        let has_marked_header = header.is_some();
        rows.splice(..0, header);
        let Some(first) = rows.first() else {
            let error =
                ErrorKind::Unrecognized.because(format!("The file has comments or titles but no table. {EXPECTED}"));
            return Err(if comments.is_empty() {
                error
            } else {
                error.suggest(COMMENTS.suggest("Read # lines as data", false))
            });
        };
        import.record(&FIRST_LINE, &first.line, first_lines.into_iter().map(|line| (line.clone(), line)));
        if let Some(title) = titles.first() {
            let text = quoted(&title.names().join(" "));
            import.notice(format!("Skipped {} above the table, starting with {text}.", count(titles.len(), "line")));
        }
        Ok(Self {
            source,
            sample: Sample { rows, complete },
            has_header: has_marked_header,
            nodes: Vec::new(),
            is_from_networkx,
            header_end: 0,
            edits: Vec::new(),
            has_marked_header,
            skips_comments,
        })
    }

    /// A frame for rows that are known to be a header and its table, and nothing else.
    pub fn of_table(table: &'a Sample) -> Self {
        let (sample, nodes, edits) = (Sample::of(table).0, Vec::new(), Vec::new());
        Self {
            source: table,
            sample,
            has_header: true,
            nodes,
            is_from_networkx: false,
            header_end: 0,
            edits,
            has_marked_header: false,
            skips_comments: false,
        }
    }

    /// Makes these changes to every row below any header, from now on.
    pub fn edit(&mut self, has_header: bool, edits: Vec<Edit>) {
        let mut for_sample = edits.clone();
        for row in &mut self.sample.rows[usize::from(has_header)..] {
            *row = edits::apply(&mut for_sample, row)[0].owned();
        }
        self.edits.extend(edits);
    }

    pub fn edited(&self, has_header: bool, edits: Vec<Edit>) -> Cow<'_, Self> {
        let mut frame = Cow::Borrowed(self);
        if !edits.is_empty() {
            frame.to_mut().edit(has_header, edits);
        }
        frame
    }

    /// Rows from beyond the sample that have its shape.
    pub fn later_rows(&self) -> Vec<Row<'static>> {
        if self.sample.complete {
            return Vec::new();
        }
        let usual = commonest(self.sample.rows.iter().map(|row| row.cells.len())).0;
        let mut edits = self.edits.clone();
        let mut rows: Vec<_> = self.source.spread();
        if !edits.is_empty() {
            rows = rows.iter().map(|row| edits::apply(&mut edits, row)[0].owned()).collect();
        }
        // What is in the sample already would pass for a repeat.
        let seen: foldhash::HashSet<_> = self.sample.rows.iter().map(|row| &row.cells).collect();
        rows.retain(|row| row.cells.len() == usual && !row.marked && !seen.contains(&row.cells));
        rows
    }

    /// Streams the rows below the header, if there is one.
    pub fn body(
        &self,
        header: bool,
        import: &mut Import,
        mut each: impl FnMut(&Row) -> Result<RowOutcome>,
    ) -> Result<()> {
        let first_line = (self.sample.rows[0].line + usize::from(header)).max(self.header_end + 1);
        let mut edits = self.edits.clone();
        let usual_width = commonest(self.sample.rows.iter().map(Row::width)).0;
        let mut comments = 0;
        let mut suspect = None;
        self.source.visit(&mut |row| {
            let is_comment = row.marked && self.skips_comments;
            if is_comment && !(self.has_marked_header && row.line == self.sample.rows[0].line) {
                comments += 1;
                if row.width() == usual_width && usual_width > 1 && is_tag(row.cell(0)) {
                    suspect.get_or_insert(row.line);
                }
            } else if !is_comment && row.line >= first_line {
                let outcome = if edits.is_empty() {
                    each(row)
                } else {
                    let rows = edits::apply(&mut edits, row);
                    rows.iter()
                        .map(&mut each)
                        .find(|outcome| !matches!(outcome, Ok(RowOutcome::Read)))
                        .unwrap_or(Ok(RowOutcome::Read))
                };
                match outcome.map_err(|error| error.on_line(row.line))? {
                    RowOutcome::Read => {}
                    RowOutcome::Bad(cause) => import.bad_row(row.line, cause)?,
                    RowOutcome::StopReading => {
                        import.is_partial = true;
                        return Ok(ControlFlow::Break(()));
                    }
                }
            }
            Ok(ControlFlow::Continue(()))
        })?;
        if comments > 0 {
            import.choose(COMMENTS, true);
            import.notice(format!("Skipped {}.", count(comments, "comment line")));
        }
        if let Some(line) = suspect {
            let assumed = format!("Line {line} was skipped as a comment, though it has the shape of a row.");
            import.doubt(assumed, COMMENTS.suggest("Read such lines as data", false));
        }
        Ok(())
    }
}

/// True for a cell such as `#7` or `#rust`, which starts like a comment but may be a label.
pub fn is_tag(cell: &str) -> bool {
    cell.strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

/// Hashtags as labels: they turn up beyond the first column as well, and no marked line is prose.
fn has_marked_labels(rows: &[Row]) -> bool {
    let is_label = |cell: &str| is_tag(cell) && Cell::guess(cell) != Cell::Missing;
    let tagged = rows.iter().any(|row| is_label(row.cell(1)) || row.cell(0).is_empty() && row.texts().any(is_label));
    tagged && rows.iter().filter(|row| row.marked).all(|row| is_tag(row.cell(0)))
}

/// The comment just above the data, where it names the columns.
fn marked_header(comments: &[Row<'static>], rows: &[Row], spaced: bool) -> Option<Row<'static>> {
    let first = rows.first()?;
    let mut header = comments.iter().rfind(|comment| comment.line < first.line)?.clone();
    header.cells[0] = header.cell(0).trim_start_matches(['#', '%', '/']).trim().to_string().into();
    if spaced && header.cell(0).is_empty() {
        header.cells.remove(0);
    }
    let names = header.names();
    let is_named = names::has_ends(&names);
    let fits = names.len() > 1 && names.len() == commonest(rows.iter().map(Row::width)).0 && !header.has_number();
    let is_plausible = is_named || (!spaced || names.len() == rows.len() && names.len() > 4) && first.has_number();
    (fits && is_plausible && names::plain_ends(&first.names()).is_none()).then_some(header)
}

/// How many of the first rows stand above the table.
fn title_rows(rows: &[Row], spaced: bool) -> usize {
    let usual = commonest(rows.iter().map(|row| row.cells.len())).0;
    let is_header = |at: usize| {
        let row = &rows[at];
        let names = rows[at].names();
        let is_list_header = names::plain_ends(&names).is_some()
            && !row.has_number()
            && (!spaced || row.cells.len().abs_diff(usual) <= 1);
        is_list_header || !are_answers_under_names(&rows[0], row) && shape::matching_label_column(&rows[at..]).is_some()
    };
    let could_be_title = |row: &Row| row.filled() < 3 || !row.has_number() || row.cells.len() != usual;
    let candidates = rows.iter().take(MOST_TITLE_ROWS).take_while(|row| could_be_title(row)).count() + 1;
    if let Some(header) = (0..candidates.min(rows.len())).find(|&at| is_header(at)) {
        return header;
    }
    // A matrix may have a row of groups or sizes above its labels.
    let is_second_header = |&at: &usize| !rows[at].has_number() && shape::matching_label_column(&rows[at..]).is_some();
    if let Some(header) = (1..rows.len().min(3)).find(is_second_header) {
        return header;
    }
    if shape::is_staircase(rows) || shape::is_adjacency_list(rows) {
        return 0;
    }
    if !spaced && has_headings_above_header(rows, usual) {
        return 1;
    }
    let is_title = |at: &usize| {
        let row = &rows[*at];
        let below = &rows[at + 1..];
        // pandas heads an index and one column with a single cell.
        let is_indexed_header = usual == 2 && row.cell(0).is_empty() && row.cells.len() == 2;
        let is_lone = row.filled() == 1 && !is_indexed_header && below.iter().any(|row| row.filled() > 1);
        let is_prose = spaced && row.cells.len().abs_diff(usual) > 1 && !is_number(row.cell(0));
        let stands_apart = below.first().is_some_and(|next| {
            next.line > row.line + 1
                && next.filled() > row.filled() + usize::from(!row.has_number() && row.filled() > 2)
        });
        let is_short = row.cells.len() < usual
            && row.cell(0).contains(' ')
            && below.iter().all(|row| row.cells.len() >= usual || !row.has_number());
        is_lone || is_prose || stands_apart || is_short && row.cells.len() == 2
    };
    (0..rows.len().saturating_sub(1).min(MOST_TITLE_ROWS)).take_while(is_title).count()
}

/// True where `top` names every column, and `row` has numbers that repeat or leave gaps, as the labels of a matrix do not.
fn are_answers_under_names(top: &Row, row: &Row) -> bool {
    let names: foldhash::HashSet<_> = top.texts().filter(|cell| is_text(cell)).collect();
    let values: foldhash::HashSet<_> = row.texts().filter(|cell| !cell.is_empty()).collect();
    // A matrix's corner may be empty.
    names.len() == row.cells.len() && row.has_number() && values.len() + 1 < row.cells.len()
}

/// True where the first row spans groups of columns, as merged cells do, and the second names every column.
fn has_headings_above_header(rows: &[Row], width: usize) -> bool {
    let [spanning, header, body @ ..] = rows else { return false };
    let names: foldhash::HashSet<_> = header.texts().filter(|cell| is_text(cell)).collect();
    let has_numbers_below = |column: usize| body.iter().all(|row| is_number(row.cell(column)));
    let has_inner_gap = (1..width).any(|column| spanning.cell(column).is_empty());
    has_inner_gap
        && !spanning.has_number()
        && names.len() == width
        && body.len() > 2
        && (0..width).any(has_numbers_below)
}
