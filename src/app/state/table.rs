//! Which rows the table of nodes has, and in what order.

use std::cmp::Ordering;

use super::State;
use crate::measures::{self, Columns};
use crate::options::options;
use crate::project::view::{Sort, View};
use crate::results::Results;

options! {
    /// Which rows the table shows. Links do not keep these.
    TableFilter {
        search: Option<String> = "search",
        only_selected: bool = "only-selected",
        page: Option<usize> = "page",
    }
}

impl State {
    pub fn table_order(&self) -> Sort {
        self.options.measures.sort.unwrap_or(Sort { by: Some(&measures::ENSEMBLE_DEGREE), descending: true })
    }

    /// The nodes that the search and the selection leave, in no order.
    pub fn table_nodes(&self, labels: &[String]) -> Vec<u32> {
        let search = self.table.search.as_deref().unwrap_or("").trim().to_lowercase();
        let matches = |node: &u32| search.is_empty() || labels[*node as usize].to_lowercase().contains(&search);
        if self.table.only_selected {
            return self.marks.selection.iter().copied().filter(matches).collect();
        }
        (0..labels.len() as u32).filter(matches).collect()
    }

    /// The rows on all pages of the table, where it is on view and the user has sorted, searched or cut it.
    pub fn chosen_rows(&self, results: &Results) -> Option<Vec<u32>> {
        let is_chosen = self.options.measures.sort.is_some() || self.table.search.is_some() || self.table.only_selected;
        (is_chosen && self.view() == View::Table).then(|| {
            let mut nodes = self.table_nodes(results.labels());
            nodes.sort_unstable_by(ordering(results.labels(), &results.node_columns(), self.table_order()));
            nodes
        })
    }
}

/// By a column, with undefined values last either way, or by label, with numbers in numeric order.
pub fn ordering<'a>(
    labels: &'a [String],
    columns: &'a Columns,
    Sort { by, descending }: Sort,
) -> impl Fn(&u32, &u32) -> Ordering + 'a {
    let column = by.and_then(|measure| Some(&columns.get(measure)?.values));
    let directed = move |order: Ordering| if descending { order.reverse() } else { order };
    let digits = |label: &str| if label.bytes().all(|byte| byte.is_ascii_digit()) { label.len() } else { usize::MAX };
    let folded = |label: &'a str| label.bytes().map(|byte| byte.to_ascii_lowercase());
    move |&a, &b| {
        let order = match column.map(|column| (column[a as usize], column[b as usize])) {
            Some((x, y)) => x.partial_cmp(&y).map_or_else(|| x.is_nan().cmp(&y.is_nan()), directed),
            None => {
                let x = &labels[a as usize];
                let y = &labels[b as usize];
                directed(digits(x).cmp(&digits(y)).then_with(|| folded(x).cmp(folded(y))))
            }
        };
        order.then(a.cmp(&b))
    }
}
