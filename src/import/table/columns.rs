//! Settles which columns of an edge list hold the two ends, the weight and the direction: the user's, else the rules'.

use foldhash::HashSet;

use super::cells::{declared_direction, is_counting, is_whole_number, without_point_zero};
use super::edits::Edit;
use super::facts::{Column, Facts, NO_COLUMN, SEARCHED_COLUMNS};
use super::frame::Frame;
use super::observations::suggest_correlating;
use super::rules::circle::{self, Circle};
use super::rules::ends::{self, Ends};
use super::rules::{Guess, weight};
use super::scales;
use super::split::{Row, commonest};
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{COLUMNS, Key, LAYOUT, Layout, SOURCE, SPLIT_CELLS, TARGET, Variables, WEIGHT};
use crate::import::text::EXPECTED;
use crate::import::text::codes::MissingCodes;
use crate::import::text::missing::Suspects;
use crate::network::reading::ColumnKind as Kind;
use crate::options::NameList;
use crate::words::{count, quoted};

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
    /// What makes each row one edge: the splitting of cells, and the joining of columns.
    pub edits: Vec<Edit>,
    /// The other columns that those edits draw on.
    pub further: Vec<usize>,
}

impl ListColumns {
    pub fn uses(&self, column: usize) -> bool {
        [Some(self.source), Some(self.target), self.weight, self.direction].contains(&Some(column))
            || self.further.contains(&column)
    }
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

/// One end of each edge, as the option `source` or `target` names it.
#[derive(Clone)]
struct End {
    /// An edge leads to each of them.
    columns: Vec<usize>,
    /// The column of the region within which the end's code is unique.
    region: Option<usize>,
}

impl End {
    fn at(column: usize) -> Self {
        Self { columns: vec![column], region: None }
    }

    fn chosen(facts: &Facts, key: &Key<String>, import: &Import) -> Result<Option<Self>> {
        let Some(text) = (key.chosen)(import.options) else { return Ok(None) };
        let joined = text.split_once('+').filter(|_| facts.find(text).is_none());
        if let Some((region, column)) = joined.and_then(|(region, own)| facts.find(region).zip(facts.find(own))) {
            return Ok(Some(Self { columns: vec![column], region: Some(region) }));
        }
        let columns = text.split('\n').map(|name| facts.require(key.name, name)).collect::<Result<_>>()?;
        Ok(Some(Self { columns, region: None }))
    }

    fn key(&self, facts: &Facts) -> String {
        let keys: Vec<_> = self.columns.iter().map(|&at| facts.key(at)).collect();
        self.region.map_or(String::new(), |region| facts.key(region) + "+") + &keys.join("\n")
    }

    fn edits(&self, facts: &Facts, import: &mut Import) -> Vec<Edit> {
        let separators: Vec<_> = self.columns.iter().map(|&at| facts.columns.get(at)?.separator.clone()).collect();
        for (&at, mark) in self.columns.iter().zip(&separators).filter_map(|(at, mark)| Some((at, mark.as_ref()?))) {
            let whole = import.options.split_cells.clone().unwrap_or_default().with(Some(&facts.key(at)), "");
            let assumed =
                format!("The cells of {} were split into several names at {}.", facts.title(at), quoted(mark));
            import.offer(assumed, SPLIT_CELLS.suggest("Keep the cells whole", whole));
        }
        let is_spread = self.columns.len() > 1 || separators[0].is_some();
        let spread = is_spread.then(|| Edit::Spread { columns: self.columns.clone(), separators });
        spread.into_iter().chain(self.region.map(|region| Edit::Prefix { column: self.columns[0], region })).collect()
    }
}

fn titles(facts: &Facts) -> Vec<String> {
    (0..facts.names.len()).map(|column| facts.title(column)).collect()
}

/// As a list from each member to the row that names it, which is then projected on the members.
pub fn of_groups(facts: &Facts, import: &mut Import) -> Result<ListColumns> {
    let named = || Some(facts.select(|column| column.kind == Kind::Name)).filter(|columns| columns.len() > 1);
    let listed = || facts.select(|column| column.kind == Kind::List).first().map(|&at| vec![at]);
    let columns = match &import.options.columns {
        Some(names) => names.0.iter().map(|name| facts.require(COLUMNS.name, name)).collect::<Result<_>>()?,
        None => circle::find(facts)
            .map(|it| [Vec::from_iter(it.chooser), it.members].concat())
            .or_else(listed)
            .or_else(named)
            .unwrap_or(facts.select(|_| true)),
    };
    let Some(&source) = columns.first() else {
        return Err(ErrorKind::Setting.because("No column names the members of the groups."));
    };
    import.record(&COLUMNS, &NameList(columns.iter().map(|&at| facts.key(at)).collect()), []);
    let width = facts.names.len();
    let mut edits = vec![Edit::NameRows { width }];
    edits.extend(End { columns: columns.clone(), region: None }.edits(facts, import));
    let titles = [titles(facts), vec!["the group".into()]].concat();
    Ok(ListColumns {
        titles,
        source,
        target: width,
        weight: None,
        direction: None,
        has_float_ids: false,
        edits,
        further: columns,
    })
}

pub fn choose(facts: &Facts, frame: &Frame, import: &mut Import) -> Result<ListColumns> {
    let both = choose_ends(facts, frame.sample.complete, import)?;
    let [source, target] = [both[0].columns[0], both[1].columns[0]];
    let further: Vec<_> = both.iter().flat_map(|end| end.columns.iter().copied().chain(end.region)).collect();
    let weight = choose_weight(facts, &further, import)?;
    let ends = || further.iter().filter_map(|&at| facts.columns.get(at)).flat_map(|column| &column.values);
    let has_float_ids = ends().all(|id| without_point_zero(id).bytes().all(|byte| byte.is_ascii_digit()))
        && ends().any(|id| id.ends_with(".0"))
        && ends().any(|id| !id.ends_with(".0"));
    if has_float_ids {
        import.notice("Some ids end in .0 and some do not, so 2.0 and 2 were read as one node.");
    }
    let directions = facts.select(|column| column.all(|cell| declared_direction(cell).is_some()));
    let direction = directions.into_iter().find(|column| !further.contains(column));
    let mut edits = scales::to_numbers(weight.as_slice(), frame, facts, import)?;
    edits.extend(weight.and_then(|weight| without_codes(facts, weight, import)));
    edits.extend(both.iter().filter(|_| source != target).flat_map(|end| end.edits(facts, import)));
    Ok(ListColumns { titles: titles(facts), source, target, weight, direction, has_float_ids, edits, further })
}

/// Weights on a short scale may hold a code for a missing value. Among other weights 999 is only a heavy edge.
fn without_codes(facts: &Facts, column: usize, import: &mut Import) -> Option<Edit> {
    let cells = &facts
        .columns
        .get(column)
        .filter(|own| own.is_numeric && own.values.len() <= 12 && own.values.len() * 2 <= own.filled)?
        .cells;
    let values: Vec<_> = cells.iter().filter_map(|cell| cell.parse().ok()).filter(|&value| value != 9.0).collect();
    let mut suspects = Suspects::default();
    let codes: Vec<_> = suspects.examine(&facts.key(column), &values, import).iter().map(f64::to_string).collect();
    suspects.report(import);
    (!codes.is_empty()).then(|| Edit::Empty { column, codes: MissingCodes::new(codes.iter().map(String::as_str)) })
}

/// The likeliest ends, with the reason and any rivals.
fn guess_ends(facts: &Facts) -> Option<([End; 2], Guess<Ends>)> {
    if let Some(Circle { chooser: Some(chooser), members }) =
        circle::find(facts).filter(|_| names::plain_ends(&facts.names).is_none())
    {
        let guess =
            Guess::sure((chooser, members[0]), "one column names each row, and several more draw on its labels");
        return Some(([End::at(chooser), End { columns: members, region: None }], guess));
    }
    let (guess, _) = ends::guess(facts)?;
    let (source, target) = guess.value;
    let (source_region, target_region) = ends::regions_of(facts, guess.value).unzip();
    Some(([End { region: source_region, ..End::at(source) }, End { region: target_region, ..End::at(target) }], guess))
}

fn choose_ends(facts: &Facts, is_complete: bool, import: &mut Import) -> Result<[End; 2]> {
    if facts.names.len() == 2 && facts.names[0] == "Row Labels" && import.options.source.is_none() {
        let cause = "This is a pivot table in compact form, which puts both ends of an edge in one column. In Excel, choose Report Layout, then Show in Tabular Form.";
        return Err(ErrorKind::Unrecognized.because(cause));
    }
    let (guessed, guess) = guess_ends(facts).unzip();
    let chosen = [&SOURCE, &TARGET].map(|key| End::chosen(facts, key, import));
    let ends = match (chosen.clone().map(|end| end.ok().flatten()), guessed) {
        // Where one end takes the other's column, or the column before both, the other end moves.
        ([Some(source), None], Some([first, second])) => {
            let moves = second.columns.contains(&source.columns[0]) || source.columns[0] + 1 == first.columns[0];
            [Some(source), Some(if moves { first } else { second })]
        }
        ([None, Some(target)], Some([first, second])) => {
            [Some(if target.columns.contains(&first.columns[0]) { second } else { first }), Some(target)]
        }
        ([None, None], Some(guessed)) => guessed.map(Some),
        (chosen, _) => chosen,
    };
    for (key, end) in [&SOURCE, &TARGET].into_iter().zip(&ends) {
        import.record(key, &end.as_ref().map_or(NO_COLUMN.into(), |end| end.key(facts)), offered(facts));
    }
    chosen.into_iter().try_for_each(|end| end.map(drop))?;
    let [Some(source), Some(target)] = ends else { return Err(not_a_network(facts, is_complete)) };
    if let Some(guess) = guess {
        import.explain(SOURCE.name, guess.reason);
        import.explain(TARGET.name, guess.reason);
        for &other in guess.others() {
            let [from, to] = [&source, &target].map(|end| facts.title(end.columns[0]));
            let assumed = format!("The ends of each edge were taken from {from} and {to}, because {}.", guess.reason);
            import.doubt(assumed, suggest_ends(facts, other));
        }
    }
    Ok([source, target])
}

fn suggest_ends(facts: &Facts, (source, target): Ends) -> crate::error::Suggestion {
    let action = format!("Take the ends from {} and {}", facts.title(source), facts.title(target));
    SOURCE.suggest(action, facts.key(source)).and(TARGET.suggest("", facts.key(target)))
}

fn choose_weight(facts: &Facts, ends: &[usize], import: &mut Import) -> Result<Option<usize>> {
    let guess = weight::guess(facts, ends);
    let weight = match import.options.weight.as_deref() {
        None => Ok(guess.value),
        Some(NO_COLUMN) => Ok(None),
        Some(name) => facts.require(WEIGHT.name, name).map(Some),
    };
    let menu = offered(facts).chain([(NO_COLUMN.into(), "none: every weight is 1".into())]);
    import.record(&WEIGHT, &weight.clone().ok().flatten().map_or(NO_COLUMN.into(), |column| facts.key(column)), menu);
    let weight = weight?;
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
    let is_worded =
        |column: &Column| column.is_text() && names::weight_rank(&column.name).is_some() && !column.is_unique();
    if let Some(&worded) = facts.select(is_worded).first().filter(|_| weight.is_none()) {
        import.notice(format!("To take weights from {}, put its words in order.", facts.title(worded)));
    }
    Ok(weight)
}

fn offered(facts: &Facts) -> impl Iterator<Item = (String, String)> {
    (0..facts.names.len().min(SEARCHED_COLUMNS - 1)).map(|at| (facts.key(at), facts.label(at)))
}

fn not_a_network(facts: &Facts, is_complete: bool) -> Error {
    let rows = if is_complete { count(facts.rows, "row") } else { "many rows".into() };
    let size = format!("{rows} and {}", count(facts.names.len(), "column"));
    let numeric = facts.select(|column| column.is_measured()).len();
    let is_empty = |at: &usize| facts.columns[*at].kind == Kind::Empty && !facts.names[*at].is_empty();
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
