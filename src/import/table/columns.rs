//! Which columns of an edge list hold the two ends, the weight and the direction.

use foldhash::HashSet;

use super::frame::Frame;
use super::layout::{WIDEST_BARE_LIST, is_counting, is_whole_number};
use super::row::{Row, commonest};
use crate::error::{Error, Result, Suggestion};
use crate::import::names;
use crate::import::number::{Cell, is_number, is_text};
use crate::import::reading::Import;
use crate::import::text::EXPECTED;
use crate::keyword::not_one_of;
use crate::words::{count, quoted};

/// Ends and weights are looked for among this many columns; the user can choose any.
const SEARCHED_COLUMNS: usize = 200;

pub struct ListColumns {
    pub header: bool,
    /// As messages name each column.
    pub titles: Vec<String>,
    /// The same as `target` where one cell has both, as in Cytoscape's `A (pp) B`.
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    /// Gephi's `Type`.
    pub direction: Option<usize>,
}

pub fn split_interaction(cell: &str) -> Option<(&str, &str)> {
    let (source, rest) = cell.split_once(" (")?;
    Some((source.trim(), rest.split_once(") ")?.1.trim()))
}

/// The weight in a dictionary as NetworkX writes it, or else the cell itself.
pub fn weight_text(cell: &str) -> &str {
    if !(cell.starts_with('{') && cell.ends_with('}')) {
        return cell;
    }
    let Some((_, rest)) = cell.split_once("'weight':") else { return "1" };
    let value = rest.split([',', '}']).next().unwrap_or("").trim();
    value.split_once('(').map_or(value, |(_, wrapped)| wrapped.trim_end_matches(')'))
}

pub fn declared_direction(cell: &str) -> Option<bool> {
    let is = |word| cell.eq_ignore_ascii_case(word);
    if is("directed") { Some(true) } else { (is("undirected") || is("mutual")).then_some(false) }
}

struct Survey<'a> {
    names: Vec<String>,
    body: &'a [Row<'static>],
    complete: bool,
}

impl Survey<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    fn columns(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        (0..self.names.len().min(SEARCHED_COLUMNS)).filter(|&column| self.cells(column).next().is_some())
    }

    fn is_numeric(&self, column: usize) -> bool {
        let cells = self.cells(column).map(weight_text);
        let numbers = cells.clone().filter(|cell| is_number(cell)).count();
        numbers > 0 && numbers >= cells.filter(|cell| is_text(cell)).count()
    }

    fn could_name_nodes(&self, column: usize) -> bool {
        let cells = self.cells(column);
        !self.is_numeric(column)
            || cells.clone().filter(|cell| is_whole_number(cell) || !is_number(cell)).count() * 10 >= cells.count() * 9
    }

    fn overlap(&self, a: usize, b: usize) -> usize {
        let known: HashSet<_> = self.cells(a).collect();
        self.cells(b).filter(|cell| known.contains(cell)).count()
    }

    fn is_index(&self, column: usize) -> bool {
        let name = &self.names[column];
        let has_header = self.names.iter().any(|name| !name.is_empty());
        let is_named_so = has_header && (name.is_empty() || names::is_never_weight(name) && self.is_numeric(column));
        let counts = self.body.len() > 2
            && is_counting(self.cells(column))
            && self.columns().any(|other| !self.is_numeric(other));
        column == 0 && self.names.len() > 2 && (is_named_so || counts && self.names.len() > 3)
    }

    /// The likeliest two ends, and whether they are likely enough to pass without remark.
    fn ends(&self) -> Option<((usize, usize), bool)> {
        let twins = names::twin_ends(&self.names).filter(|&(a, b)| {
            self.could_name_nodes(a)
                && self.could_name_nodes(b)
                && (self.names.len() <= WIDEST_BARE_LIST + 1
                    || self.overlap(a, b) > 0 && !self.is_numeric(a)
                    || self.names.iter().any(|name| names::weight_rank(name).is_some()))
        });
        if let Some(ends) = names::plain_ends(&self.names).or(twins) {
            return Some((ends, true));
        }
        if let Some(both) =
            self.columns().find(|&column| self.cells(column).all(|cell| split_interaction(cell).is_some()))
        {
            return Some(((both, both), true));
        }
        let is_candidate = |&column: &usize| {
            self.could_name_nodes(column)
                && names::weight_rank(&self.names[column]) != Some(0)
                && !self.is_index(column)
                && !self.cells(column).all(|cell| declared_direction(cell).is_some())
        };
        let candidates: Vec<_> = self.columns().filter(is_candidate).collect();
        let texts: Vec<_> = candidates.iter().copied().filter(|&column| !self.is_numeric(column)).take(6).collect();
        let pairs = texts.iter().enumerate().flat_map(|(at, &a)| texts[at + 1..].iter().map(move |&b| (a, b)));
        if let Some(pair) = pairs.clone().find(|&(a, b)| self.overlap(a, b) > 0) {
            return Some((pair, true));
        }
        let [a, b, ..] = candidates[..] else { return None };
        let first = self.columns().find(|&column| !self.is_index(column));
        let used = self.columns().filter(|&column| !self.is_index(column)).count();
        let is_leading = first == Some(a) && b == a + 1;
        match pairs.clone().next() {
            Some(pair) if !is_leading || pair == (a, b) || self.overlap(a, b) == 0 && !self.is_numeric(a) => {
                Some((pair, texts.len() == 2 && used <= 3))
            }
            _ if is_leading && self.is_numeric(a) == self.is_numeric(b) && used <= WIDEST_BARE_LIST + texts.len() => {
                Some(((a, b), true))
            }
            _ if used <= 3 && (is_leading || self.is_numeric(a) && self.is_numeric(b)) => {
                Some(((a, b), self.overlap(a, b) > 0))
            }
            _ => None,
        }
    }

    /// The columns that could be the weight, the likeliest first, and whether the first is named as one.
    fn weights(&self, ends: (usize, usize)) -> (Vec<usize>, bool) {
        let others = (0..self.names.len().min(SEARCHED_COLUMNS)).filter(|&column| column != ends.0 && column != ends.1);
        let rank = |column: usize| names::weight_rank(&self.names[column]);
        let is_filled = |column: usize| self.cells(column).next().is_some();
        let named = others.clone().filter(|&column| {
            rank(column) == Some(0) && is_filled(column) || rank(column).is_some() && self.is_numeric(column)
        });
        if let Some(best) = named.min_by_key(|&column| rank(column)) {
            return (vec![best], true);
        }
        let mut numeric: Vec<_> = others
            .filter(|&column| {
                self.is_numeric(column) && !self.is_index(column) && !names::is_never_weight(&self.names[column])
            })
            .collect();
        let varies = |&column: &usize| self.cells(column).any(|cell| Some(cell) != self.cells(column).next());
        // With numbers alone, the third column is the weight by convention and a fourth is a time.
        if numeric.iter().any(varies) && !self.is_numeric(ends.0) {
            numeric.retain(varies);
        }
        (numeric, false)
    }

    fn title(&self, column: usize) -> String {
        if self.names[column].is_empty() {
            format!("column {}", column + 1)
        } else {
            format!("column {}", quoted(&self.names[column]))
        }
    }

    /// The value by which the user's choice names a column.
    fn key(&self, column: usize) -> String {
        let name = &self.names[column];
        let is_usable = !name.is_empty() && name != "none" && !is_number(name) && !self.names[..column].contains(name);
        if is_usable { name.clone() } else { (column + 1).to_string() }
    }

    /// The user's column for `key`, else `detected`.
    fn choose(&self, key: &str, detected: Option<usize>, import: &mut Import) -> Result<Option<usize>> {
        let label =
            |column: usize| if self.names[column].is_empty() { self.title(column) } else { self.names[column].clone() };
        let mut offered: Vec<_> =
            (0..self.names.len().min(SEARCHED_COLUMNS - 1)).map(|column| (self.key(column), label(column))).collect();
        offered.extend((key == "weight").then(|| ("none".into(), "none: every weight is 1".into())));
        let chosen = match import.options.get(key) {
            None => Ok(detected),
            Some("none") if key == "weight" => Ok(None),
            Some(choice) => {
                let numbered = choice
                    .parse::<usize>()
                    .ok()
                    .and_then(|number| number.checked_sub(1))
                    .filter(|&column| column < self.names.len());
                let named = |same: fn(&str, &str) -> bool| self.names.iter().position(|name| same(name, choice));
                let keys: Vec<_> = offered.iter().map(|(key, _)| key).collect();
                let found = numbered.or(named(str::eq)).or(named(str::eq_ignore_ascii_case));
                found.map(Some).ok_or_else(|| not_one_of(key, choice, &keys))
            }
        };
        let value = chosen.as_ref().ok().copied().flatten().map_or("none".into(), |column| self.key(column));
        import.record(key, &value, offered);
        chosen
    }

    fn not_a_network(&self) -> Error {
        let rows = if self.complete { count(self.body.len(), "row") } else { "many rows".into() };
        let size = format!("{rows} and {}", count(self.names.len(), "column"));
        if self.columns().filter(|&column| self.is_numeric(column)).count() < 2 {
            return Error::new(format!("This has {size}, and no two of the columns name nodes. {EXPECTED}"));
        }
        Error::new(format!(
            "This seems to be a table of measurements, with {size}: it is not square, and no two columns name nodes. {EXPECTED}"
        )).suggest("Correlate its columns", "layout", "observations")
    }
}

/// Whether the first row names the columns, and whether that is in doubt.
fn detect_header(rows: &[Row<'static>]) -> (bool, bool) {
    let (first, body) = (&rows[0], &rows[1..]);
    let names = first.names();
    let survey = Survey { names: vec![String::new(); names.len()], body, complete: true };
    let recurs = |cell: &str| is_text(cell) && body.iter().any(|row| row.texts().take(3).any(|other| other == cell));
    let recurs = first.texts().take(3).any(recurs);
    let over_numbers =
        survey.columns().any(|column| survey.is_numeric(column) && is_text(weight_text(first.cell(column))));
    let is_numbered = names.len() > 2
        && is_counting(first.texts().skip(usize::from(first.cell(0).is_empty())))
        && first.cell(0).is_empty();
    if is_numbered || names::plain_ends(&names).is_some() && !first.has_number() {
        return (true, false);
    }
    let is_wordy =
        first.texts().all(|cell| cell.is_empty() || is_text(weight_text(cell)) || Cell::guess(cell) == Cell::Missing);
    if !is_wordy || recurs {
        return (!recurs && over_numbers && survey.columns().count() > WIDEST_BARE_LIST, false);
    }
    let is_named = names::twin_ends(&names).is_some() && names[0].len() > 2
        || names.iter().any(|name| names::weight_rank(name) == Some(0));
    let header = over_numbers || is_named || body.is_empty() && names.len() > 2 && !first.has_number();
    (header, !header && body.len() > 2 && !survey.columns().any(|column| survey.is_numeric(column)))
}

pub fn choose(frame: &Frame, import: &mut Import) -> Result<ListColumns> {
    let rows = &frame.sample.rows;
    let (detected, in_doubt) = if frame.has_marked_header { (true, false) } else { detect_header(rows) };
    let header = import.choose_flag("header", detected);
    import.reading.header_line = header.then_some(rows[0].line);
    if in_doubt {
        let assumed = format!("The first row, {}, was read as an edge.", quoted(&rows[0].names().join(", ")));
        import.doubt(assumed, Suggestion::new("Read it as a header", "header", "yes"));
    }
    let body = &rows[usize::from(header)..];
    if body.is_empty() {
        return Err(Error::at(rows[0].line, format!("this seems to be a header with no rows below it. {EXPECTED}")));
    }
    let survey = Survey { names: column_names(header.then(|| &rows[0]), body), body, complete: frame.sample.complete };

    let ends = survey.ends();
    let source = survey.choose("source", ends.map(|((source, _), _)| source), import);
    let target = survey.choose("target", ends.map(|((_, target), _)| target), import);
    let (source, target) = source?.zip(target?).ok_or_else(|| survey.not_a_network())?;
    if ends.is_some_and(|(_, sure)| !sure) && import.options.get("source").is_none() {
        let other = survey.columns().find(|column| ![source, target].contains(column)).unwrap_or(source);
        let assumed =
            format!("The two ends of each edge were taken from {} and {}.", survey.title(source), survey.title(target));
        import.doubt(
            assumed,
            Suggestion::new(format!("Take targets from {}", survey.title(other)), "target", survey.key(other)),
        );
    }

    let (candidates, is_named) = survey.weights((source, target));
    let weight = survey.choose("weight", candidates.first().copied(), import)?;
    let unread = || {
        survey.columns().find(|&column| {
            let starts_with_digit = |cell: &str| cell.starts_with(|c: char| c.is_ascii_digit());
            ![source, target].contains(&column)
                && !survey.is_index(column)
                && survey.cells(column).any(starts_with_digit)
        })
    };
    let assumed = weight.map_or("No weights were found, so every edge has weight 1.".into(), |weight| {
        format!("The weights were taken from {}.", survey.title(weight))
    });
    match candidates.get(1).copied().or_else(|| unread().filter(|_| weight.is_none())) {
        Some(other) => import.doubt(
            assumed,
            Suggestion::new(format!("Take weights from {}", survey.title(other)), "weight", survey.key(other)),
        ),
        None if weight.is_none()
            || survey.names.len() > 3 && !is_named
            || is_named && survey.columns().filter(|&column| survey.is_numeric(column)).count() > 3 =>
        {
            import.notice(assumed)
        }
        None => {}
    }
    let is_direction = |&column: &usize| {
        ![source, target].contains(&column) && survey.cells(column).all(|cell| declared_direction(cell).is_some())
    };
    let direction = survey.columns().find(is_direction);
    let titles = (0..survey.names.len()).map(|column| survey.title(column)).collect();
    Ok(ListColumns { header, titles, source, target, weight, direction })
}

/// One name for each column, empty where it has none.
fn column_names(header: Option<&Row>, body: &[Row]) -> Vec<String> {
    let usual_width = commonest(body.iter().map(Row::width).filter(|&width| width > 1)).0;
    let mut names = header.map_or_else(Vec::new, Row::names);
    // R's write.table gives the row names no heading.
    let first_cells: HashSet<_> = body.iter().map(|row| row.cell(0)).collect();
    let is_row_names = first_cells.len() == body.len() && first_cells.iter().all(|cell| is_whole_number(cell));
    let counts = is_row_names && (names.len() > 2 || is_counting(body.iter().map(|row| row.cell(0))));
    if header.is_some_and(|header| header.cells.len() + 1 == usual_width) && counts {
        names.insert(0, String::new());
    }
    // Cells beyond a header are a fault, such as an unquoted comma. With no header, weights may be the exception.
    let widest = body.iter().map(|row| row.width().min(3)).max().unwrap_or(0);
    let least = header.map_or(usual_width.max(widest), |header| header.cells.len().min(usual_width));
    names.resize(names.len().max(least), String::new());
    names
}
