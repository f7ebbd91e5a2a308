//! Mends a table before its columns get their kinds: further rows of the header, cells to fill down, missing codes
//! and spellings.

use super::columns::names_of;
use super::edits::Edit;
use super::facts::{Column, Facts, NO_COLUMN};
use super::frame::Frame;
use super::rules::header;
use super::shape::matching_label_column;
use super::split::Row;
use crate::dates;
use crate::error::Result;
use crate::import::attempt::record::{Import, lines};
use crate::import::names;
use crate::import::options::{FILL_DOWN, MERGE, ORDER, SPLIT_CELLS};
use crate::import::text::missing;
use crate::import::text::number::{is_number, is_text};
use crate::network::reading::ColumnKind as Kind;
use crate::options::NameList;
use crate::words::quoted;

const MOST_FURTHER_HEADER_ROWS: usize = 3;

fn facts_of<'a>(header: Option<&Row>, body: &'a [Row<'static>]) -> Facts<'a> {
    Facts::new(names_of(header, body), &body.iter().collect::<Vec<_>>())
}

/// True for a row of units, questions or codes, which has words where the rows below have values.
fn is_further_header(row: &Row, below: &Facts) -> bool {
    let typed = below.select(|column| column.is_numeric || column.is_measured() || column.all(dates::is_date));
    let is_value = |&at: &usize| {
        let (column, cell) = (&below.columns[at], row.cell(at));
        let has_unit = column.unit.is_some() && cell.starts_with(|c: char| c.is_ascii_digit());
        is_number(cell)
            || dates::is_date(cell)
            || has_unit
            || column.scale.as_ref().is_some_and(|scale| scale.rank(cell).is_some())
    };
    let words: Vec<_> = typed.iter().map(|&at| row.cell(at)).filter(|cell| is_text(cell)).collect();
    let is_enough = match words[..] {
        [] => false,
        // Such as `city,city,km`, `,,(tonnes)` or `Date,,,`.
        [word] => {
            word.starts_with(['(', '[']) || names::is_unit(word) || row.cell(0) == row.cell(1) || row.filled() == 1
        }
        _ => words.len() * 2 >= typed.len(),
    };
    is_enough && !typed.iter().any(is_value)
}

/// Where the first row repeats a name or leaves it out, the rows below it help to name the column.
fn joined_header(rows: &[Row], below: &Facts) -> Row<'static> {
    let measured = below.select(Column::is_measured);
    let different = |row: &Row| {
        measured.iter().map(|&at| row.cell(at)).filter(|cell| !cell.is_empty()).collect::<foldhash::HashSet<_>>().len()
    };
    let mut header = rows[0].owned();
    if different(&rows[0]) < measured.len() {
        let name = |at: usize| {
            let mut cells = rows
                .iter()
                .filter(|row| !measured.contains(&at) || different(row) > 1)
                .map(|row| row.cell(at))
                .filter(|cell| !cell.is_empty());
            if measured.contains(&at) {
                cells.take(2).collect::<Vec<_>>().join(" ")
            } else {
                cells.next_back().unwrap_or("").into()
            }
        };
        header.cells = (0..below.names.len()).map(|at| name(at).into()).collect();
    }
    header
}

fn skip_further_headers(frame: &mut Frame, import: &mut Import) {
    let rows = &frame.sample.rows;
    let first_typed = (1 + MOST_FURTHER_HEADER_ROWS).min(rows.len() - 2).max(2);
    let below = facts_of(rows.first(), &rows[first_typed..]);
    let further = rows[1..first_typed].iter().take_while(|row| is_further_header(row, &below)).count();
    if further == 0 {
        return;
    }
    let header = joined_header(&rows[..=further], &below);
    let skipped: Vec<_> = rows[1..=further].iter().map(|row| row.line).collect();
    import.notice(format!("Took {} to be part of the header.", lines(&skipped)));
    (frame.has_header, frame.header_end) = (true, skipped[further - 1]);
    frame.sample.rows.splice(..=further, [header]);
}

/// The first columns, where they name each group once above its other rows, as a pivot table does.
fn named_once(facts: &Facts) -> Vec<usize> {
    let is_gap = |at: usize, row: usize| facts.columns[at].cells[row].is_empty();
    let used = facts.select(|_| true);
    let is_named_once = |&(place, &at): &(usize, &usize)| {
        let column = &facts.columns[at];
        let Some(&next) = used.get(place + 1).filter(|_| place + 2 < used.len()) else { return false };
        let gaps: Vec<_> = (0..facts.rows).filter(|&row| is_gap(at, row) && !is_gap(next, row)).collect();
        (column.is_text() || column.kind == Kind::Time || facts.columns[next].is_text())
            && !is_gap(at, 0)
            && gaps.len() * 5 >= facts.rows
            && (place > 0 || column.values.len() == column.filled)
            && gaps.iter().all(|&row| used[..place].iter().all(|&before| is_gap(before, row)))
    };
    used.iter().enumerate().take_while(is_named_once).map(|(_, &at)| at).collect()
}

fn edits_for(facts: &Facts, import: &mut Import) -> Result<Vec<Edit>> {
    let filled = match &import.options.fill_down {
        Some(names) => names
            .0
            .iter()
            .filter(|name| *name != NO_COLUMN)
            .map(|name| facts.require(FILL_DOWN.name, name))
            .collect::<Result<_>>()?,
        None if facts.has_header() => named_once(facts),
        None => Vec::new(),
    };
    let mut edits = Vec::new();
    for column in filled {
        let assumed = format!("Each empty cell of {} was filled with the one above it.", facts.title(column));
        import.offer(assumed, FILL_DOWN.suggest("Leave them empty", NameList(vec![NO_COLUMN.into()])));
        import.reading.filled_down.push(facts.key(column));
        edits.push(Edit::FillDown { column, above: String::new() });
    }
    for column in (0..facts.names.len()).filter(|_| import.options.missing.is_some()) {
        edits.extend(missing::codes_of(&facts.key(column), import).map(|codes| Edit::Empty { column, codes }));
    }
    let merges = import.chosen(&MERGE);
    if let Some((old, new)) = merges.named().next() {
        let more = if merges.named().count() > 1 { ", and merged other spellings as asked" } else { "" };
        import.notice(format!("Read {} as {}{more}.", quoted(old), quoted(new)));
        edits.push(Edit::Replace {
            column: None,
            by: merges.named().map(|(old, new)| (old.into(), new.into())).collect(),
        });
    }
    Ok(edits)
}

pub fn tidy(frame: &mut Frame, import: &mut Import) -> Result<()> {
    import.chosen(&FILL_DOWN);
    import.chosen(&ORDER);
    import.chosen(&SPLIT_CELLS);
    let (options, rows) = (import.options, &frame.sample.rows);
    let is_asked = options.fill_down.is_some() || options.merge.is_some() || options.missing.is_some();
    // Most tables show at a glance that they need none of this.
    let could_need_it = rows.len() > 2 && !rows[0].has_number() && options.header != Some(false);
    let first = rows[0].texts().position(|cell| !cell.is_empty()).unwrap_or(0);
    let has_words_below = could_need_it && !rows[1].has_number();
    let has_gaps = could_need_it && rows[1..].iter().any(|row| row.cell(first).is_empty());
    if !is_asked && (!has_words_below && !has_gaps || matching_label_column(rows).is_some()) {
        return Ok(());
    }
    if has_words_below {
        skip_further_headers(frame, import);
    }
    let has_header = header::settle(frame, import).value;
    let (top, body) = frame.sample.rows.split_at(usize::from(has_header));
    let edits = edits_for(&facts_of(top.first(), body), import)?;
    frame.edit(has_header, edits);
    Ok(())
}
