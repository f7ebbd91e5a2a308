//! Finds the list of texts that names a matrix's nodes, among the other variables of its file.

use foldhash::HashSet;

use super::part::{Cells, Matrix};
use super::variable::{Content, Variable};
use crate::error::Result;
use crate::import::attempt::record::Import;
use crate::import::options::NODE_NAMES;
use crate::import::{limits, names};
use crate::keyword::not_one_of;
use crate::words::quoted;

const NO_LABELS: &str = "none";
const MOST_COMPARISONS: usize = 25_000_000;

#[derive(Clone, Copy)]
pub struct LabelList<'a> {
    pub variable: usize,
    pub name: &'a str,
    pub texts: &'a [String],
}

#[derive(Clone, Copy, Default)]
pub struct Labels<'a> {
    /// Of a square matrix, these serve the columns too.
    pub rows: Option<LabelList<'a>>,
    pub columns: Option<LabelList<'a>>,
}

/// A file's lists of texts. Each belongs to the matrices whose names are most like its own, as `b.names` does to `b.W`
/// and `flight_names` to `flights`.
pub struct Lists<'a> {
    /// Each with its likeness to the matrix that is most like it.
    lists: Vec<(LabelList<'a>, usize)>,
    /// The words of each variable's name.
    words: Vec<Vec<String>>,
}

/// How many words two names share.
fn likeness(a: &[String], b: &[String]) -> usize {
    a.iter().filter(|word| b.iter().any(|other| word.trim_end_matches('s') == other.trim_end_matches('s'))).count()
}

impl LabelList<'_> {
    pub fn has_repeats(self) -> bool {
        self.texts.iter().filter(|text| !text.is_empty()).collect::<HashSet<_>>().len()
            < self.texts.iter().filter(|text| !text.is_empty()).count()
    }
}

impl<'a> Lists<'a> {
    pub fn new(variables: &'a [Variable], matrices: &[Matrix]) -> Result<Self> {
        let words: Vec<_> = variables.iter().map(|variable| crate::words::words_of_name(&variable.name)).collect();
        let mut owners: Vec<_> = matrices.iter().map(|matrix| (matrix.variable, matrix.rows, matrix.columns)).collect();
        owners.dedup();
        let mut lists = Vec::new();
        for (variable, Variable { name, content }) in variables.iter().enumerate() {
            let Content::Texts(texts) = content else { continue };
            if texts.len() > 1 {
                limits::check(lists.len() * owners.len(), MOST_COMPARISONS, "pairs of a matrix and a list of texts")?;
                let fitting = owners.iter().filter(|(_, rows, columns)| [rows, columns].contains(&&texts.len()));
                let closest = fitting.map(|&(owner, ..)| likeness(&words[variable], &words[owner])).max();
                lists.push((LabelList { variable, name, texts }, closest.unwrap_or(0)));
            }
        }
        Ok(Self { lists, words })
    }

    pub fn of_length(&self, length: usize) -> impl Iterator<Item = LabelList<'a>> {
        self.lists.iter().map(|(list, _)| *list).filter(move |list| list.texts.len() == length)
    }

    pub fn labels(&self, matrix: &Matrix, import: &mut Import) -> Result<Labels<'a>> {
        if matrix.rows == matrix.columns {
            return Ok(Labels { rows: self.choose(matrix, import)?, columns: None });
        }
        let columns = self.own(matrix, matrix.columns).first().copied();
        // The rows of an edge list are not nodes, even if there are as many of each.
        let may_be_list = matrix.columns <= 3 && columns.is_none() && matches!(matrix.cells, Cells::Dense(_));
        Ok(Labels { rows: self.own(matrix, matrix.rows).first().copied().filter(|_| !may_be_list), columns })
    }

    /// The matrix's own lists of this length that suit best: those with no repeats, and then those named for labels.
    fn own(&self, matrix: &Matrix, length: usize) -> Vec<LabelList<'a>> {
        let likeness = |list: &LabelList| likeness(&self.words[list.variable], &self.words[matrix.variable]);
        let is_own = |(list, closest): &&(LabelList, usize)| list.texts.len() == length && likeness(list) >= *closest;
        let mut own: Vec<_> = self.lists.iter().filter(is_own).map(|(list, _)| *list).collect();
        let rank = |list: &LabelList| {
            let name = list.name.to_lowercase();
            let is_called_labels = ["label", "name"].iter().any(|word| name.contains(word));
            (names::names_members(&name), list.has_repeats(), std::cmp::Reverse(likeness(list)), !is_called_labels)
        };
        let best = own.iter().map(rank).min();
        own.retain(|list| Some(rank(list)) == best);
        // A stack may have as many slices as nodes, and a list of its subjects alone.
        own.retain(|list| matrix.axis.is_none() || !names::names_members(list.name));
        own
    }

    fn choose(&self, matrix: &Matrix, import: &mut Import) -> Result<Option<LabelList<'a>>> {
        let fitting: Vec<_> = self.of_length(matrix.rows).collect();
        let offered: Vec<_> = fitting.iter().map(|list| list.name).chain([NO_LABELS]).collect();
        let menu = offered.iter().map(|name| (name.to_string(), name.to_string()));
        if let Some(chosen) = &import.options.node_names {
            import.record(&NODE_NAMES, chosen, menu);
            let list = fitting.iter().find(|list| list.name == chosen).copied();
            let is_known = list.is_some() || chosen == NO_LABELS;
            return if is_known { Ok(list) } else { Err(not_one_of(NODE_NAMES.name, chosen, &offered)) };
        }
        let own = self.own(matrix, matrix.rows);
        let (chosen, others) = match (&own[..], &fitting[..]) {
            ([first, rest @ ..], _) => {
                let differing = rest.iter().filter(|other| other.texts != first.texts);
                (*first, differing.map(|other| other.name).collect())
            }
            // The only list there is seems to be another matrix's, and may yet serve both.
            ([], [only]) if !only.name.contains('.') && !names::names_members(only.name) => (*only, vec![NO_LABELS]),
            _ => return Ok(None),
        };
        import.record(&NODE_NAMES, &chosen.name.to_string(), menu);
        let [list, array] = [chosen.name, &matrix.name].map(quoted);
        for other in others {
            let action = if other == NO_LABELS {
                "Number them instead".into()
            } else {
                format!("Take them from {}", quoted(other))
            };
            let assumed =
                format!("The nodes of {array} were named from {list}, which may not be the list that was meant.");
            import.doubt(assumed, NODE_NAMES.suggest(action, other));
        }
        Ok(Some(chosen))
    }
}
