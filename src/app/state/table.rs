//! Which rows the table of nodes has, and in what order.

use std::cmp::Ordering;

use super::State;
use crate::keyword::keywords;
use crate::measures::{self, Columns};
use crate::options::options;
use crate::project::view::{Sort, View};
use crate::results::Results;
use crate::study::{Explanation, Partner};
use crate::words::natural_order;

keywords!(PartnerColumn { Share = "share", Name = "name", Weight = "weight", Probability = "p", Closure = "closure" });

options! {
    /// Which rows the table shows. Links do not keep these.
    TableFilter {
        search: Option<String> = "search",
        only_selected: bool = "only-selected",
        page: Option<usize> = "page",
        partners_by: Option<PartnerColumn> = "partners-by",
        are_partners_reversed: bool = "partners-reversed",
    }
}

impl State {
    pub fn table_order(&self) -> Sort {
        self.options.measures.sort.unwrap_or(Sort { by: Some(&measures::ENSEMBLE_DEGREE), descending: true })
    }

    /// The nodes that the search and the selection leave, in no order.
    pub fn table_nodes(&self, labels: &[String]) -> Vec<u32> {
        let mut nodes = if self.search_text().is_empty() {
            (0..labels.len() as u32).collect()
        } else {
            self.marks.found.nodes.clone()
        };
        nodes.retain(|node| !self.table.only_selected || self.marks.selection.binary_search(node).is_ok());
        nodes
    }

    /// In the order of their table: by name from A, by a number from the largest, or the other way round.
    pub fn sorted_partners<'a>(&self, explanation: &'a Explanation, names: &[String]) -> Vec<&'a Partner> {
        let mut partners: Vec<_> = explanation.partners.iter().collect();
        let largest_first = |value: fn(&Partner) -> f64| {
            move |a: &&Partner, b: &&Partner| value(b).max(f64::MIN).total_cmp(&value(a).max(f64::MIN))
        };
        match self.table.partners_by.unwrap_or_default() {
            PartnerColumn::Share => {}
            PartnerColumn::Name => {
                partners.sort_by(|a, b| natural_order(&names[a.node as usize], &names[b.node as usize]))
            }
            PartnerColumn::Weight => partners.sort_by(largest_first(|partner| partner.weight)),
            PartnerColumn::Probability => partners.sort_by(largest_first(|partner| partner.probability)),
            PartnerColumn::Closure => partners.sort_by(largest_first(|partner| partner.closure)),
        }
        if self.table.are_partners_reversed {
            partners.reverse();
        }
        partners
    }

    /// The rows on all pages of the table, where it is on view and the user has sorted, searched or cut it.
    pub fn chosen_rows(&self, results: &Results) -> Option<Vec<u32>> {
        let is_chosen = self.options.measures.sort.is_some() || self.table.search.is_some() || self.table.only_selected;
        (is_chosen && self.view() == View::Table).then(|| {
            let mut nodes = self.table_nodes(results.labels());
            nodes.sort_unstable_by(ordering(results.names(), &results.node_columns(), self.table_order()));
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
