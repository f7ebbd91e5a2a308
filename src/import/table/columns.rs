//! Which columns of an edge list hold the two ends, the weight and the direction.

use foldhash::HashSet;

use super::cells::{declared_direction, is_unix_time, without_point_zero};
use super::frame::Frame;
use super::header;
use super::layout::{is_counting, is_whole_number};
use super::row::{Row, commonest};
use super::survey::Survey;
use crate::error::{Error, Result};
use crate::import::names;
use crate::import::options::{SOURCE, TARGET, WEIGHT};
use crate::import::reading::Import;
use crate::import::text::EXPECTED;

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
    /// pandas writes whole numbers as `2.0` in a column that once had a gap.
    pub has_float_ids: bool,
}

pub fn choose(frame: &Frame, import: &mut Import) -> Result<ListColumns> {
    let rows = &frame.sample.rows;
    let header = header::choose(frame, import);
    let body = &rows[usize::from(header)..];
    if body.is_empty() {
        return Err(Error::at(rows[0].line, format!("this seems to be a header with no rows below it. {EXPECTED}")));
    }
    let survey = Survey { names: column_names(header.then(|| &rows[0]), body), body, complete: frame.sample.complete };

    let ends = survey.ends();
    let source = survey.choose(SOURCE, ends.map(|((source, _), _)| source), import);
    // With the source chosen one column to the left of the guess, the guessed source is the likelier target.
    let moved_left = |&((guess, _), _): &((usize, usize), bool)| {
        source.as_ref().is_ok_and(|chosen| chosen.is_some_and(|chosen| chosen + 1 == guess))
    };
    let target =
        survey.choose(TARGET, ends.map(|found| if moved_left(&found) { found.0.0 } else { found.0.1 }), import);
    let (source, target) = source?.zip(target?).ok_or_else(|| survey.not_a_network())?;
    if ends.is_some_and(|(_, sure)| !sure) && import.options.source.is_none() {
        let other = survey.columns().find(|column| ![source, target].contains(column)).unwrap_or(source);
        let assumed =
            format!("The two ends of each edge were taken from {} and {}.", survey.title(source), survey.title(target));
        import.doubt(assumed, TARGET.suggest(format!("Take targets from {}", survey.title(other)), survey.key(other)));
    }

    let (candidates, is_named) = survey.weights((source, target));
    let weight = survey.choose(WEIGHT, candidates.first().copied(), import)?;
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
    let is_unused = |column: usize| ![Some(source), Some(target), weight].contains(&Some(column));
    let is_measure = |column: usize| {
        survey.is_numeric(column) && !names::is_never_weight(&survey.names[column]) && !survey.is_index(column)
    };
    let has_other_numbers = survey.columns().any(|column| is_unused(column) && is_measure(column));
    let is_first_a_count = survey.is_index(0) && !header && survey.columns().all(|column| survey.is_numeric(column));
    if is_first_a_count {
        let assumed = "The first column seems to count rows or time, so it was not taken for the sources.";
        import.doubt(assumed, SOURCE.suggest("Take sources from it", "1"));
    }
    match candidates.get(1).copied().or_else(|| unread().filter(|_| weight.is_none())) {
        Some(other) => import
            .doubt(assumed, WEIGHT.suggest(format!("Take weights from {}", survey.title(other)), survey.key(other))),
        None if weight.is_none() || survey.names.len() > 3 && !is_named || has_other_numbers => import.notice(assumed),
        None => {}
    }
    if let Some(weight) = weight.filter(|&weight| !is_named && survey.cells(weight).all(is_unix_time)) {
        let assumed = format!("The weights were taken from {}, though they look like times.", survey.title(weight));
        import.doubt(assumed, WEIGHT.suggest("Count the rows instead", "none"));
    }
    let ends = || survey.cells(source).chain(survey.cells(target));
    let has_float_ids = ends().all(|id| without_point_zero(id).bytes().all(|byte| byte.is_ascii_digit()))
        && ends().any(|id| id.ends_with(".0"))
        && ends().any(|id| !id.ends_with(".0"));
    if has_float_ids {
        import.notice("Some ids end in .0 and some do not, so 2.0 and 2 were read as one node.");
    }
    let is_direction = |&column: &usize| {
        ![source, target].contains(&column) && survey.cells(column).all(|cell| declared_direction(cell).is_some())
    };
    let direction = survey.columns().find(is_direction);
    let titles = (0..survey.names.len()).map(|column| survey.title(column)).collect();
    Ok(ListColumns { header, titles, source, target, weight, direction, has_float_ids })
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
