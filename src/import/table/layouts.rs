//! Settles what each row of a table is, and hands the table to the reader of that layout.

use super::columns::names_of;
use super::facts::{Column, Facts};
use super::frame::Frame;
use super::grid::Grid;
use super::long::Pivot;
use super::rules::{self, Guess, circle, header};
use super::shape::{Block, MatrixShape};
use super::split::Row;
use super::{adjacency, list, matrix, observations, scales, two_mode};
use crate::error::{Error, Result, Suggestion};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{DECIMAL, HEADER, LAYOUT, Layout, NAMES_FROM, ROW_LABELS, VALUES_FROM, Variables};
use crate::import::text::EXPECTED;
use crate::import::text::weights::Numbers;
use crate::network::RawNetwork;
use crate::network::reading::ColumnKind as Kind;
use crate::words::quoted;

impl Layout {
    pub(super) fn suggestion(self) -> Suggestion {
        LAYOUT.suggest(format!("Read it as {}", self.described()), self)
    }

    fn described(self) -> &'static str {
        match self {
            Self::List => "an edge list",
            Self::Matrix => "a matrix",
            Self::TwoMode => "a two-mode table",
            Self::Adjacency => "an adjacency list",
            Self::Observations => "observations to correlate",
            Self::Groups => "the members of a group in each row",
        }
    }
}

fn assumed(guess: &Guess<Layout>) -> String {
    format!("This was read as {}, because {}.", guess.value.described(), guess.reason)
}

/// The user's layout, else the guess, with its doubts.
fn choose_layout(guess: &Guess<Layout>, import: &mut Import) -> Layout {
    for other in guess.others() {
        import.doubt(assumed(guess), other.suggestion());
    }
    let layout = import.choose(LAYOUT, guess.value);
    import.explain(LAYOUT.name, guess.reason);
    layout
}

fn record_header(guess: &Guess<bool>, rows: &[Row], import: &mut Import) -> Result<()> {
    import.choose(HEADER, guess.value);
    import.explain(HEADER.name, guess.reason);
    import.reading.header_line = guess.value.then_some(rows[0].line);
    for &other in guess.others() {
        let name = |is_header: bool| if is_header { "a header" } else { "an edge" };
        let assumed = format!("The first row, {}, was read as {}.", quoted(&rows[0].names().join(", ")), name(!other));
        import.doubt(assumed, HEADER.suggest(format!("Read it as {}", name(other)), other));
    }
    if guess.value && rows.len() == 1 {
        return Err(Error::at(rows[0].line, format!("this seems to be a header with no rows below it. {EXPECTED}")));
    }
    Ok(())
}

/// `later` are the frame's rows from beyond its sample.
fn facts_of<'a>(frame: &'a Frame, has_header: bool, later: &'a [Row<'static>]) -> Facts<'a> {
    let (top, body) = frame.sample.rows.split_at(usize::from(has_header));
    Facts::new(names_of(top.first(), body), &body.iter().chain(later).collect::<Vec<_>>())
}

fn guess_layout(frame: &Frame, facts: &Facts, of_shape: Option<Guess<Layout>>, import: &Import) -> Guess<Layout> {
    let options = import.options;
    if options.source.is_some() || options.target.is_some() {
        return Guess::sure(Layout::List, "its columns were chosen");
    } else if options.values_from.is_some() || options.cases_from.is_some() {
        return Guess::sure(Layout::Observations, "its columns were chosen");
    } else if frame.is_from_networkx {
        return Guess::sure(Layout::Adjacency, "it has the comments that NetworkX writes above one");
    }
    let guess = rules::layout::of_kinds(facts, of_shape);
    match guess.value {
        Layout::Observations if options.weight.is_some() => Guess::sure(Layout::List, "its weights were chosen"),
        Layout::Matrix | Layout::Adjacency if facts.split.is_some() => rules::layout::of_kinds(facts, None),
        _ => guess,
    }
}

pub fn read(frame: &Frame, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    import.record(&DECIMAL, &numbers.decimal, []);
    let (block, options) = (Block::of(&frame.sample), import.options);
    let of_shape = rules::layout::of_shape(&block);
    // The columns of a matrix are all of one kind, and may be thousands.
    let is_plain_block = (block.has_matching_labels || !block.shape.header || block.columns > circle::MOST_COLUMNS)
        && options.layout.is_none_or(|layout| matches!(layout, Layout::Matrix | Layout::TwoMode))
        && [&options.source, &options.target, &options.values_from].iter().all(|column| column.is_none())
        && block.body().iter().any(Row::has_number)
        && options.order.is_none()
        && import.split.is_none()
        && !frame.is_from_networkx;
    if let Some(guess) = of_shape.as_ref().filter(|guess| guess.value == Layout::Matrix && is_plain_block) {
        return read_block(frame, choose_layout(guess, import), None, numbers, import);
    }
    let is_labelled =
        block.has_matching_labels && options.header.is_none() && options.layout.is_none_or(|it| it == Layout::Matrix);
    let header =
        if is_labelled { Guess::sure(true, "it has the labels of the rows") } else { header::settle(frame, import) };
    let later = frame.later_rows();
    let mut facts = facts_of(frame, header.value, &later);
    facts.correct(import)?;
    match choose_layout(&guess_layout(frame, &facts, of_shape, import), import) {
        Layout::Adjacency => adjacency::read(frame, import),
        layout @ (Layout::List | Layout::Groups) => {
            record_header(&header, &frame.sample.rows, import)?;
            list::read(frame, &facts, layout, numbers, import)
        }
        Layout::Observations if header.value => read_cases(frame, &facts, numbers, import),
        layout => read_block(
            frame,
            layout,
            Some(&facts).filter(|facts| facts.has_header() == block.shape.header),
            numbers,
            import,
        ),
    }
}

/// Observations under a header, in a long table or a wide one.
fn read_cases(frame: &Frame, facts: &Facts, numbers: &mut Numbers, import: &mut Import) -> Result<RawNetwork> {
    let Some(pivot) = Pivot::settle(facts, import)? else {
        if let Some(pivot) = Pivot::guess(facts).filter(|pivot| pivot.is_likely(facts)) {
            let action = format!("Read it as a long table of {}", quoted(&facts.label(pivot.values)));
            import.doubt(
                "The columns were correlated, though each case has several rows.",
                VALUES_FROM.suggest(action, facts.key(pivot.values)),
            );
        }
        return read_block(frame, Layout::Observations, Some(facts), numbers, import);
    };
    let edits = scales::to_numbers(&[pivot.values], frame, facts, import)?;
    let wide = pivot.widen(&frame.edited(true, edits), facts, numbers, import)?;
    let frame = Frame::of_table(&wide);
    let mut facts = facts_of(&frame, true, &[]);
    pivot.settle_kinds(&mut facts);
    read_block(&frame, Layout::Observations, Some(&facts), numbers, import)
}

/// The column that names each row, where the rows are the variables or could be.
fn column_of_names(facts: &Facts, import: &mut Import) -> Result<Option<usize>> {
    let first_value = facts.select(Column::is_measured).first().copied().unwrap_or(0);
    let named = facts.columns[..first_value]
        .iter()
        .enumerate()
        .filter(|(_, column)| column.kind == Kind::Name && column.is_unique());
    let likeliest = named.min_by_key(|(_, column)| !names::names_a_label(&column.name)).map(|(at, _)| at);
    match &import.options.names_from {
        Some(name) if import.options.variables == Some(Variables::Rows) => {
            import.chosen(&NAMES_FROM);
            facts.require(NAMES_FROM.name, name).map(Some)
        }
        _ => Ok(likeliest),
    }
}

fn read_block(
    frame: &Frame,
    mut layout: Layout,
    facts: Option<&Facts>,
    numbers: &mut Numbers,
    import: &mut Import,
) -> Result<RawNetwork> {
    // A lone column of "low" and "high" holds two groups.
    let in_words =
        facts.map_or(Vec::new(), |facts| facts.select(|column| column.kind == Kind::Scale || column.unit.is_some()));
    let is_lone = |facts: &&Facts| {
        matches!(in_words[..], [only] if facts.columns[only].values.len() < 3) && import.options.order.is_none()
    };
    let edits = facts
        .filter(|facts| !is_lone(facts))
        .map(|facts| scales::to_numbers(&in_words, frame, facts, import))
        .transpose()?;
    let frame = &*frame.edited(true, edits.unwrap_or_default());
    let mut shape = Block::of(&frame.sample).shape;
    if let Some(facts) = facts.filter(|_| layout == Layout::Observations) {
        shape.header = facts.has_header();
        if let Some(column) =
            column_of_names(facts, import)?.filter(|_| import.options.variables == Some(Variables::Rows))
        {
            shape = MatrixShape { row_labels: true, first_column: column, ..shape };
        }
    }
    shape = MatrixShape {
        header: import.choose(HEADER, shape.header),
        row_labels: import.choose(ROW_LABELS, shape.row_labels),
        ..shape
    };
    import.reading.header_line = shape.header.then_some(frame.sample.rows[0].line);
    let grid = Grid::read(frame, shape, layout, numbers, import)?;
    let mut guess = None;
    if layout == Layout::Matrix && import.options.layout.is_none() {
        guess = rules::grid::guess(&grid);
        layout = guess.as_ref().map_or(layout, |guess| choose_layout(guess, import));
    }
    if let Some(guess) = guess.filter(|guess| guess.others().contains(&Layout::Observations)) {
        import.doubt(assumed(&guess), observations::suggest_correlating(Variables::Rows));
        if let Some(doubt) =
            import.reading.doubts.last_mut().filter(|_| rules::observations::has_variables_in_rows(&grid))
        {
            doubt.others.reverse();
        }
    }
    match layout {
        Layout::TwoMode => two_mode::read(grid, import),
        Layout::Observations => {
            let own_facts = facts.is_none().then(|| facts_of(frame, shape.header, &[]));
            let facts = facts.or(own_facts.as_ref()).expect("one of the two is there");
            let is_case = |at: usize| names::names_a_case(&facts.names[at]);
            if import.options.layout.is_none() && column_of_names(facts, import)?.is_some_and(|at| !is_case(at)) {
                import.doubt(
                    "The columns were correlated, though the rows have names too.",
                    observations::suggest_correlating(Variables::Rows),
                );
            }
            observations::read(grid, facts, import)
        }
        _ => matrix::read(grid, shape.row_labels, import),
    }
}
