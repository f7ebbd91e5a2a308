//! From variables to the network of their correlations, with errors and notices that name the variables at fault.

use crate::caution::CheckKind;
use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::options::{COLUMNS, CORRELATION, Correlation, VARIABLES, Variables};
use crate::network::table_facts::TableFacts;
use crate::network::{Observations, RawNetwork, Records, Rows, Standing};
use crate::options::NameList;
use crate::stats::{Coefficient, FEWEST_OBSERVATIONS, Singular, correlation_matrix, has_gaps, standardized_with_gaps};
use crate::words::{count, grouped, listed, quoted};

/// A correlation nearer than this to ±1 is perfect but for rounding.
const PERFECT: f64 = 1.0 - 1e-12;
/// Fewer observations than this get a notice.
const FEW_OBSERVATIONS: usize = 20;

/// The pairs whose correlation is undefined, or is ±1.
#[derive(Default)]
struct OddPairs {
    undefined: usize,
    perfect: usize,
    first_perfect: Option<[usize; 2]>,
}

impl OddPairs {
    /// Takes one variable's row of the matrix of correlations.
    #[inline(never)]
    fn add_row(&mut self, variable: usize, row: &[f64]) {
        for (other, r) in row.iter().enumerate().skip(variable + 1) {
            self.undefined += usize::from(r.is_nan());
            if r.abs() > PERFECT {
                self.perfect += 1;
                self.first_perfect.get_or_insert([variable, other]);
            }
        }
    }
}

/// Named variables.
#[derive(Clone)]
pub struct Table {
    pub labels: Vec<String>,
    pub rows: Rows,
}

impl Table {
    pub fn of_rows(&self, rows: &[usize]) -> Self {
        Self { labels: self.labels.clone(), rows: self.rows.picked(rows) }
    }

    fn named(&self, variables: &[usize]) -> String {
        listed(&variables.iter().map(|&at| quoted(&self.labels[at])).collect::<Vec<_>>(), "and")
    }

    /// The variables that have one value throughout, or none.
    fn constant(&self) -> Vec<usize> {
        let is_constant =
            |&at: &usize| standardized_with_gaps(&self.rows.variables[at]).iter().all(|score| score.is_nan());
        (0..self.rows.variables.len()).filter(is_constant).collect()
    }

    /// An error that offers to leave out the variables at fault, where they are columns.
    fn error_without(&self, faulty: &[usize], cause: String, import: &Import) -> Error {
        let error = ErrorKind::Unsuitable.because(cause);
        if import.options.variables == Some(Variables::Rows) {
            return error;
        }
        let kept = (0..self.labels.len()).filter(|at| !faulty.contains(at)).map(|at| self.labels[at].clone());
        error.suggest(COLUMNS.suggest(format!("Leave out {}", self.named(faulty)), NameList(kept.collect())))
    }

    fn check_size(&self, coefficient: Coefficient) -> Result<()> {
        let (nodes, rows) = (self.rows.variables.len(), self.rows.count());
        limits::check(nodes, limits::MATRIX_NODES, "variables")?;
        if nodes < 2 || rows < FEWEST_OBSERVATIONS {
            let size = format!("{} and {}", count(nodes, "variable"), count(rows, "observation"));
            return Err(ErrorKind::Unrecognized.because(format!(
                "Correlations need two numeric variables and three observations, and this table has {size}."
            )));
        }
        // A pair with a missing value costs about so many times as much as one with none.
        let cost_of_gaps = match coefficient {
            Coefficient::Pearson => 3,
            Coefficient::Spearman => 50,
            Coefficient::Partial => {
                limits::check(nodes, limits::PARTIAL_VARIABLES, "variables for partial correlations")?;
                0
            }
        };
        let with_gaps = self.rows.variables.iter().filter(|values| has_gaps(values)).count();
        let work = (nodes as f64 / 2.0 + (with_gaps * cost_of_gaps) as f64) * (nodes * rows) as f64;
        limits::check((work / 1e6) as usize, limits::CORRELATION_MILLIONS, "million steps of correlation")
            .map_err(|error| error.after("The table is too large to correlate. Use fewer variables or observations."))
    }

    /// The rows with no missing value, if partial correlations can be found from them.
    fn complete(&self, import: &mut Import) -> Result<Self> {
        let is_complete = |&row: &usize| self.rows.variables.iter().all(|values| !values[row].is_nan());
        let complete = self.of_rows(&(0..self.rows.count()).filter(is_complete).collect::<Vec<_>>());
        let (nodes, rows) = (self.rows.variables.len(), complete.rows.count());
        if rows <= nodes {
            let missing = |at: &usize| self.rows.variables[*at].iter().filter(|value| value.is_nan()).count();
            let emptiest = (0..nodes).max_by_key(missing).filter(|_| self.rows.count() > nodes);
            let mut cause = format!(
                "Partial correlations between {} need at least {} with no missing value, and there are {}.",
                count(nodes, "variable"),
                count(nodes + 1, "observation"),
                grouped(rows)
            );
            cause.extend(
                emptiest.map(|at| format!(" {} lacks the most values: {}.", self.named(&[at]), grouped(missing(&at)))),
            );
            let error = match emptiest {
                Some(at) => self.error_without(&[at], cause, import),
                None => ErrorKind::Unsuitable.because(cause),
            };
            return Err(error.suggest(CORRELATION.suggest("Use Pearson correlations", Correlation::Pearson)));
        }
        if rows < self.rows.count() {
            let left_out = count(self.rows.count() - rows, "observation");
            import.notice(format!(
                "Left out {left_out} with a missing value, since partial correlations need complete ones."
            ));
        }
        Ok(complete)
    }

    fn explain(&self, singular: Singular, import: &Import) -> Error {
        let (faulty, cause) = match singular {
            Singular::Undefined => {
                let constant = self.constant();
                let cause = format!("there is only one value in {}", self.named(&constant));
                (constant, cause)
            }
            Singular::Determined { variable, by } => (
                vec![variable],
                format!("{} is determined by {}, as a copy or a total is", self.named(&[variable]), self.named(&by)),
            ),
        };
        self.error_without(&faulty, format!("Partial correlations are undefined, because {cause}."), import)
    }

    fn note_faults(&self, cells: &[f64], import: &mut Import) {
        let nodes = self.rows.variables.len();
        let with_gaps = self.rows.variables.iter().filter(|values| has_gaps(values)).count();
        if with_gaps > 0 {
            let variables = count(with_gaps, "variable");
            import
                .notice(format!("Values are missing in {variables}; each pair uses the observations that both have."));
        }
        let mut odd = OddPairs::default();
        for (variable, row) in cells.chunks(nodes).enumerate() {
            odd.add_row(variable, row);
        }
        let undefined = odd.undefined;
        if undefined > 0 {
            let pairs = count(undefined, "pair");
            import
                .notice(format!("Left out {pairs} with a constant variable or fewer than three shared observations."));
            let is_empty = |at: &usize| self.rows.variables[*at].iter().all(|value| value.is_nan());
            let (empty, constant): (Vec<_>, Vec<_>) = self.constant().into_iter().partition(is_empty);
            for (variables, cause) in [(empty, "cells are all empty"), (constant, "values do not vary")] {
                if !variables.is_empty() {
                    import.notice(format!("There is no edge to {}, whose {cause}.", self.named(&variables)));
                }
            }
        }
        if self.rows.count() < FEW_OBSERVATIONS {
            let rows = count(self.rows.count(), "observation");
            return import.notice(format!("With only {rows}, large correlations often arise by chance."));
        }
        if let Some(pair) = odd.first_perfect {
            let others = match odd.perfect - 1 {
                0 => String::new(),
                more => format!(" The same holds for {}.", count(more, "other pair")),
            };
            let pair = self.named(&pair);
            import.notice(format!("{pair} are perfectly correlated, so one may be a copy of the other.{others}"));
        }
    }

    /// Every variable as a node, with edges among the first so many alone. That is enough for the trial of a reading.
    fn among_first(self, first: usize, coefficient: Coefficient, import: &mut Import) -> Result<RawNetwork> {
        let cells = correlation_matrix(&self.rows.variables[..first], coefficient)
            .map_err(|cause| self.explain(cause, import))?;
        let mut labels = self.labels;
        let others = labels.split_off(first);
        let mut raw = network_of(labels, cells);
        raw.add_isolated(others, import.keeps_zeros);
        import.is_partial = true;
        Ok(raw)
    }

    /// As `correlate`, for a whole table. Any averaging that was not asked for is said, and can be undone.
    pub fn into_network(self, import: &mut Import) -> Result<RawNetwork> {
        let Some(repeats) = self.repeats(import).filter(|it| it.are_averaged) else { return self.correlate(import) };
        let undo = import.options.overruled().overruling(CheckKind::RepeatedRows, "Keep every row");
        let is_unasked = repeats.standing == Standing::Named;
        if is_unasked {
            import.offer(repeats.averaging(), undo.clone());
        }
        let explained = |error: Error| error.after(&repeats.averaging());
        self.correlate(import).map_err(explained).map_err(|error| if is_unasked { error.suggest(undo) } else { error })
    }

    /// The table stays in `import.observations`.
    pub fn correlate(mut self, import: &mut Import) -> Result<RawNetwork> {
        let (coefficient, method) = match import.choose(CORRELATION, Correlation::Pearson) {
            Correlation::Pearson => (Coefficient::Pearson, "Pearson"),
            Correlation::Spearman => (Coefficient::Spearman, "Spearman"),
            Correlation::Partial => (Coefficient::Partial, "partial"),
        };
        let by_rows = import.choose(VARIABLES, Variables::Columns) == Variables::Rows;
        let (as_read, facts) = self.prepare(import)?;
        self.check_size(coefficient)?;
        if coefficient == Coefficient::Partial {
            self = self.complete(import)?;
        }
        let most_tried = import.most_edges.map_or(usize::MAX, |edges| (2 * edges).isqrt());
        if self.labels.len() > most_tried && coefficient != Coefficient::Partial {
            return self.among_first(most_tried, coefficient, import);
        }
        let cells =
            correlation_matrix(&self.rows.variables, coefficient).map_err(|cause| self.explain(cause, import))?;
        import.notice(format!(
            "The weights are {method} correlations between {}{} {}, over {}.",
            facts.transform.noun().map_or(String::new(), |noun| format!("the {noun} of ")),
            grouped(self.labels.len()),
            if by_rows { "rows" } else { "columns" },
            count(self.rows.count(), "observation")
        ));
        self.note_faults(&cells, import);
        let (facts, assumed) = (TableFacts { rows: self.rows.count(), ..facts }, import.options.overruled());
        import.observations = Some(Observations { rows: self.rows, as_read, coefficient, facts, assumed }.into());
        Ok(network_of(self.labels, cells))
    }
}

fn network_of(labels: Vec<String>, cells: Vec<f64>) -> RawNetwork {
    RawNetwork { labels, records: Records::Matrix(cells), directed: Some(false), attributes: Default::default() }
}
