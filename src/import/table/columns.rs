//! Settles which columns of an edge list hold the two ends, the weight and the direction: the user's, else the rules'.

use foldhash::HashSet;

use super::cells::{is_counting, is_whole_number, without_point_zero};
use super::facts::{Content, Facts, Nature, SEARCHED_COLUMNS};
use super::frame::Frame;
use super::observations::suggest_correlating;
use super::rules::ends::{self, Ends};
use super::rules::{Guess, header, weight};
use super::split::{Row, commonest};
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{HEADER, Key, LAYOUT, Layout, SOURCE, TARGET, Variables, WEIGHT};
use crate::import::text::EXPECTED;
use crate::import::text::number::{is_number, is_text};
use crate::keyword::not_one_of;
use crate::words::{count, quoted};

const NO_WEIGHT: &str = "none";

pub struct ListColumns {
    /// As messages name each column.
    pub titles: Vec<String>,
    /// The same as `target` where one cell has both, as in Cytoscape's `A (pp) B`.
    pub source: usize,
    pub target: usize,
    pub weight: Option<usize>,
    /// Gephi's `Type`.
    pub direction: Option<usize>,
    /// pandas writes whole numbers as `2.0` in a column that once had a gap.
    pub has_float_ids: bool,
    /// The line of a row of units below the header.
    pub units_line: Option<usize>,
}

impl ListColumns {
    pub fn uses(&self, column: usize) -> bool {
        [Some(self.source), Some(self.target), self.weight, self.direction].contains(&Some(column))
    }
}

pub fn choose_header(frame: &Frame, import: &mut Import) -> Result<bool> {
    let rows = &frame.sample.rows;
    let guess = if frame.has_header { Guess::sure(true, "it is marked as one") } else { header::guess(rows) };
    let header = import.choose(HEADER, guess.value);
    import.explain(HEADER.name, guess.reason);
    import.reading.header_line = header.then_some(rows[0].line);
    for &other in guess.others() {
        let name = |is_header: bool| if is_header { "a header" } else { "an edge" };
        let assumed = format!("The first row, {}, was read as {}.", quoted(&rows[0].names().join(", ")), name(!other));
        import.doubt(assumed, HEADER.suggest(format!("Read it as {}", name(other)), other));
    }
    if header && rows.len() == 1 {
        return Err(Error::at(rows[0].line, format!("this seems to be a header with no rows below it. {EXPECTED}")));
    }
    Ok(header)
}

/// One name for each column, empty where it has none.
pub fn names_of(header: Option<&Row>, body: &[Row]) -> Vec<String> {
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
    let least = header.map_or(usual_width.max(widest), |header| header.cells.len());
    names.resize(names.len().max(least), String::new());
    names
}

pub fn choose(facts: &Facts, frame: &Frame, import: &mut Import) -> Result<ListColumns> {
    let (source, target) = choose_ends(facts, frame.sample.complete, import)?;
    let weight = choose_weight(facts, (source, target), import)?;
    let ends = || [source, target].into_iter().filter_map(|at| facts.columns.get(at)).flat_map(|column| &column.values);
    let has_float_ids = ends().all(|id| without_point_zero(id).bytes().all(|byte| byte.is_ascii_digit()))
        && ends().any(|id| id.ends_with(".0"))
        && ends().any(|id| !id.ends_with(".0"));
    if has_float_ids {
        import.notice("Some ids end in .0 and some do not, so 2.0 and 2 were read as one node.");
    }
    let direction = facts.select(|column| column.nature == Nature::Direction);
    let mut columns = ListColumns {
        titles: (0..facts.names.len()).map(|column| facts.title(column)).collect(),
        source,
        target,
        weight,
        direction: direction.into_iter().find(|&column| column != source && column != target),
        has_float_ids,
        units_line: None,
    };
    let below_header = frame.sample.rows.get(1).filter(|_| import.reading.header_line.is_some());
    columns.units_line = below_header.filter(|row| facts.rows > 1 && is_units(row, &columns)).map(|row| row.line);
    Ok(columns)
}

/// Such as `city,city,km` or `,,(tonnes)`.
fn is_units(row: &Row, columns: &ListColumns) -> bool {
    let unit = columns.weight.map_or("", |column| row.cell(column));
    let are_ends_alike = columns.source != columns.target && row.cell(columns.source) == row.cell(columns.target);
    is_text(unit)
        && !row.texts().any(is_number)
        && (are_ends_alike || unit.starts_with(['(', '[']) || names::is_unit(unit))
}

fn choose_ends(facts: &Facts, is_complete: bool, import: &mut Import) -> Result<Ends> {
    let guess = ends::guess(facts);
    let guessed = guess.as_ref().map(|guess| guess.value);
    let chosen_source = find(facts, &SOURCE, import);
    let chosen_target = find(facts, &TARGET, import);
    let (source, target) = match (chosen_source.clone().ok().flatten(), chosen_target.clone().ok().flatten(), guessed) {
        (Some(source), Some(target), _) => (Some(source), Some(target)),
        // Where one end takes the other's column, or the column before both, the other end moves.
        (Some(source), None, Some((first, second))) => {
            (Some(source), Some(if source == second || source + 1 == first { first } else { second }))
        }
        (None, Some(target), Some((first, second))) => {
            (Some(if target == first { second } else { first }), Some(target))
        }
        (source, target, guessed) => (source.or(guessed.map(|ends| ends.0)), target.or(guessed.map(|ends| ends.1))),
    };
    record(facts, &SOURCE, source, import);
    record(facts, &TARGET, target, import);
    chosen_source?;
    chosen_target?;
    let (source, target) = source.zip(target).ok_or_else(|| not_a_network(facts, is_complete))?;
    if let Some(guess) = guess {
        import.explain(SOURCE.name, guess.reason);
        import.explain(TARGET.name, guess.reason);
        for &other in guess.others() {
            let [from, to] = [source, target].map(|column| facts.title(column));
            let assumed = format!("The ends of each edge were taken from {from} and {to}, because {}.", guess.reason);
            import.doubt(assumed, suggest_ends(facts, other));
        }
    }
    Ok((source, target))
}

fn suggest_ends(facts: &Facts, (source, target): Ends) -> crate::error::Suggestion {
    let action = format!("Take the ends from {} and {}", facts.title(source), facts.title(target));
    SOURCE.suggest(action, facts.key(source)).and(TARGET.suggest("", facts.key(target)))
}

fn choose_weight(facts: &Facts, ends: Ends, import: &mut Import) -> Result<Option<usize>> {
    let guess = weight::guess(facts, ends);
    let chosen = find(facts, &WEIGHT, import);
    let weight = if import.options.weight.is_some() { chosen.clone().ok().flatten() } else { guess.value };
    record(facts, &WEIGHT, weight, import);
    chosen?;
    import.explain(WEIGHT.name, guess.reason);
    let assumed = match weight {
        Some(weight) => format!("The weights were taken from {}, because {}.", facts.title(weight), guess.reason),
        None => "No weights were found, so every edge has weight 1.".into(),
    };
    for other in guess.others().iter().flatten() {
        let action = format!("Take weights from {}", facts.title(*other));
        import.doubt(&assumed, WEIGHT.suggest(action, facts.key(*other)));
    }
    let is_news = weight.is_none_or(|weight| facts.names.len() > 3 && !names::settles_the_weight(&facts.names[weight]));
    if guess.others().is_empty() && import.options.weight.is_none() && is_news {
        import.notice(assumed);
    }
    Ok(weight)
}

fn offered(facts: &Facts, key: &Key<String>) -> Vec<(String, String)> {
    let columns = (0..facts.names.len().min(SEARCHED_COLUMNS - 1)).map(|at| (facts.key(at), facts.label(at)));
    columns.chain((key.name == WEIGHT.name).then(|| (NO_WEIGHT.into(), "none: every weight is 1".into()))).collect()
}

/// The column that the user chose, if any.
fn find(facts: &Facts, key: &Key<String>, import: &Import) -> Result<Option<usize>> {
    match (key.chosen)(import.options).as_deref() {
        None => Ok(None),
        Some(NO_WEIGHT) if key.name == WEIGHT.name => Ok(None),
        Some(choice) => facts.find(choice).map(Some).ok_or_else(|| {
            let keys: Vec<_> = offered(facts, key).into_iter().map(|(key, _)| key).collect();
            not_one_of(key.name, choice, &keys)
        }),
    }
}

fn record(facts: &Facts, key: &Key<String>, column: Option<usize>, import: &mut Import) {
    import.record(key, &column.map_or(NO_WEIGHT.into(), |column| facts.key(column)), offered(facts, key));
}

fn not_a_network(facts: &Facts, is_complete: bool) -> Error {
    let rows = if is_complete { count(facts.rows, "row") } else { "many rows".into() };
    let size = format!("{rows} and {}", count(facts.names.len(), "column"));
    let numeric = facts.select(|column| column.is_numeric() && column.nature != Nature::Code).len();
    let is_empty = |at: &usize| facts.columns[*at].content == Content::Empty && !facts.names[*at].is_empty();
    if let Some(empty) = (0..facts.columns.len()).find(is_empty).filter(|_| numeric > 1) {
        return Error::malformed(format!("This table has {size}, and {} is empty. {EXPECTED}", facts.title(empty)));
    }
    if ends::is_node_table(facts) && numeric < 3 {
        let things = if names::names_a_member(&facts.names[0]) { "subjects" } else { "nodes" };
        let cause = format!("This seems to be a table of {things}, one a row, with {size} and no edges. {EXPECTED}");
        return ErrorKind::Unrecognized.because(cause);
    }
    if numeric < 2 {
        return ErrorKind::Unrecognized
            .because(format!("This has {size}, and no two of the columns name nodes. {EXPECTED}"));
    }
    let has_features = facts.names.first().is_some_and(|name| names::names_a_feature(name));
    let cause = format!(
        "This seems to be a table of measurements, with {size}: it is not square, and no two columns name nodes. \
         {EXPECTED} If it is a list, choose its source and target."
    );
    ErrorKind::Unrecognized
        .because(cause)
        .suggest(suggest_correlating(if has_features { Variables::Rows } else { Variables::Columns }))
        .suggest(suggest_correlating(if has_features { Variables::Columns } else { Variables::Rows }))
        .suggest(LAYOUT.suggest("Read it as a two-mode table", Layout::TwoMode))
}
