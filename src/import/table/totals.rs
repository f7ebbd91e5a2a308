//! Totals among the rows of a list, which are known by arithmetic: a label whose weights are the sums of the others'.

use std::hash::Hash;

use foldhash::HashMap;

use super::columns::ListColumns;
use super::facts::Facts;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{MARGINS, Margins};
use crate::network::Record;
use crate::words::{listed, quoted};

/// A list with more labels than this is not one of countries.
const MOST_COUNTRIES: usize = 1_000;

/// The rows with this value in this column hold the sums of others.
pub struct Total {
    pub column: usize,
    pub value: String,
    /// True where the parts fall short of the total, so that it is read and they are not.
    pub replaces_parts: bool,
}

/// How one label's weight compares with that of the other labels, over the groups of rows that have both.
#[derive(Default)]
pub struct Comparison {
    groups: usize,
    /// The groups in which it equals their sum, and those among them that have several parts.
    sums: usize,
    sums_of_several: usize,
    /// The groups in which none of them is heavier, and those in which all are lighter.
    at_top: usize,
    above_all: usize,
}

impl Comparison {
    /// Each row comes as its group, its weight, and whether it has the label.
    pub fn of<G: Hash + Eq>(rows: impl Iterator<Item = (G, f64, bool)>) -> Self {
        #[derive(Default)]
        struct Group {
            own: Option<f64>,
            parts: usize,
            sum: f64,
            heaviest: f64,
        }
        let mut groups = HashMap::<G, Group>::default();
        for (group, weight, is_own) in rows {
            let group = groups.entry(group).or_default();
            match is_own {
                true => *group.own.get_or_insert(0.0) += weight,
                false => {
                    (group.parts, group.sum, group.heaviest) =
                        (group.parts + 1, group.sum + weight, group.heaviest.max(weight))
                }
            }
        }
        let mut found = Self::default();
        for (own, group) in
            groups.values().filter(|group| group.parts > 0).filter_map(|group| Some((group.own?, group)))
        {
            // Published figures are rounded.
            let is_sum = (own - group.sum).abs() <= 0.005 * own.abs();
            found.groups += 1;
            found.sums += usize::from(is_sum);
            found.sums_of_several += usize::from(is_sum && group.parts > 1 && own != 0.0);
            found.at_top += usize::from(own >= group.heaviest);
            found.above_all += usize::from(own > group.heaviest);
        }
        found
    }

    /// Three sums in agreement are no accident.
    pub fn adds_up(&self) -> bool {
        self.sums_of_several > 2 && self.sums * 10 >= self.groups * 9
    }

    /// It could be a total of which only some parts are listed.
    fn outweighs_the_parts(&self) -> bool {
        self.above_all > 0 && self.at_top * 10 >= self.groups * 9
    }
}

/// Such as `World` among the partners.
pub fn among_ends(list: &Builder, columns: &ListColumns, facts: &Facts) -> Vec<Total> {
    if columns.weight.is_none() || columns.source == columns.target {
        return Vec::new();
    }
    let labels = &list.labels;
    let nodes = || 0..labels.len() as u32;
    // The weight that leaves each node, and that reaches it.
    let (mut strengths, mut all) = (vec![[0.0; 2]; labels.len()], 0.0);
    for edge in &list.records {
        strengths[edge.source as usize][0] += edge.weight;
        strengths[edge.target as usize][1] += edge.weight;
        all += edge.weight;
    }
    let has_share = |node: u32, end: usize, share: f64| all > 0.0 && strengths[node as usize][end] > share * all;
    let is_heavy = |&node: &u32| has_share(node, 0, 0.01) || has_share(node, 1, 0.01);
    let named: Vec<_> =
        nodes().filter(is_heavy).filter(|&node| names::names_the_whole(&labels[node as usize])).collect();
    // The members of a bloc are not known, so only its name can tell.
    let has_countries = facts.names.len() > 3 && labels.len() <= MOST_COUNTRIES;
    let blocs: Vec<_> = nodes().filter(|&node| has_countries && names::is_bloc(&labels[node as usize])).collect();
    let mut totals = blocs.clone();
    for end in [1, 0] {
        let side = |edge: &Record| if end == 1 { (edge.source, edge.target) } else { (edge.target, edge.source) };
        // A total has half of all the weight, or a third if the other end has totals too.
        let heavy = nodes().filter(|&node| has_share(node, end, 0.3)).take(3);
        for node in heavy.chain(named.iter().copied().take(8)) {
            let counts = |label: u32| label == node || !blocs.contains(&label) && !named.contains(&label);
            let rows = list.records.iter().filter(|edge| counts(side(edge).1));
            let found = Comparison::of(rows.map(|edge| (side(edge).0, edge.weight, side(edge).1 == node)));
            if !totals.contains(&node) && (found.adds_up() || named.contains(&node) && found.outweighs_the_parts()) {
                totals.push(node);
            }
        }
    }
    let at_both_ends = |node: u32| {
        [columns.source, columns.target].map(|column| Total {
            column,
            value: labels[node as usize].clone(),
            replaces_parts: false,
        })
    };
    totals.into_iter().flat_map(at_both_ends).collect()
}

pub fn report(totals: &[Total], facts: &Facts, import: &mut Import) {
    import.choose(MARGINS, Margins::Totals);
    let mut left_out: Vec<_> =
        totals.iter().filter(|total| !total.replaces_parts).map(|total| quoted(&total.value)).collect();
    left_out.dedup();
    let mut sentences = Vec::new();
    sentences.extend(
        (!left_out.is_empty())
            .then(|| format!("Left out the rows of {}, which hold the sums of others.", listed(&left_out, "and"))),
    );
    for Total { column, value, .. } in totals.iter().filter(|total| total.replaces_parts) {
        sentences.push(format!(
            "Read only the rows with {} in {}, since the others are parts of those.",
            quoted(value),
            facts.title(*column)
        ));
    }
    import.offer(sentences.join(" "), MARGINS.suggest("Add those rows in too", Margins::Keep));
}

/// Some programs write an edge once for each time that it occurs, and that count in each of those rows.
pub fn drop_counted_repeats(records: &mut Vec<Record>, import: &mut Import) {
    let could_count = |edge: &Record| edge.weight >= 1.0 && edge.weight.fract() == 0.0;
    let Some(repeated) = records.iter().take_while(|edge| could_count(edge)).find(|edge| edge.weight > 1.0) else {
        return;
    };
    let pair = |edge: &Record| (edge.source, edge.target);
    if import.options.margins == Some(Margins::Keep)
        || records.iter().filter(|edge| pair(edge) == pair(repeated)).count() as f64 != repeated.weight
    {
        return;
    }
    let mut times = HashMap::<_, f64>::default();
    records.iter().for_each(|edge| *times.entry(pair(edge)).or_default() += 1.0);
    if records.iter().all(|edge| times[&pair(edge)] == edge.weight)
        && times.values().filter(|&&times| times > 1.0).count() > 1
    {
        records.retain(|edge| times.remove(&pair(edge)).is_some());
        let assumed = "Each edge's weight is already the number of its rows, so those rows were not added up.";
        import.offer(assumed.into(), MARGINS.suggest("Add them up", Margins::Keep));
    }
}
