//! Two-mode data as the network of its rows or of its columns, weighted by Σ min(w_ik, w_jk).

use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::options::{PROJECT, Projection};
use crate::keyword::Keyword;
use crate::network::reading::Doubt;
use crate::network::{Attribute, RawNetwork, Record, Records};
use crate::words::count;

/// Pairs of ties that meet at a node: about ten seconds' work, and far less for a trial.
const MOST_MEETINGS: usize = 2_000_000_000;
const MOST_MEETINGS_IN_TRIAL: usize = 20_000_000;

/// The other end and the weight of each of a node's edges.
type Ties = Vec<(u32, f64)>;

pub fn apply(mut raw: RawNetwork, import: &mut Import) -> Result<RawNetwork> {
    let is_asked = import.options.projection.is_some_and(|side| side != Projection::None);
    let is_table = import.is_column.is_some();
    let found = match &raw.records {
        Records::List(records) => {
            let is_column = import.is_column.take().or_else(|| targets_apart(records, raw.labels.len(), is_asked));
            is_column.map(|is_column| (records, is_column))
        }
        _ => None,
    };
    let Some((records, is_column)) = found else {
        if is_asked {
            let cause =
                "Only two-mode data can be projected, and here the edges do not join two separate sets of nodes.";
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        return Ok(raw);
    };
    let [rows, columns] = if is_table { ["row", "column"] } else { ["source", "target"] };
    let side = import.choose(PROJECT, Projection::None);
    if side == Projection::None {
        let column_count = is_column.iter().filter(|&&is_column| is_column).count();
        let assumed = format!(
            "The data is two-mode: every edge joins one of {} to one of {}. It has no triangles, so clustering is 0.",
            count(is_column.len() - column_count, rows),
            count(column_count, columns)
        );
        let others = [(rows, Projection::Rows), (columns, Projection::Columns)]
            .map(|(name, side)| PROJECT.suggest(format!("Make the network of {name}s"), side));
        import.notice(&assumed);
        import.reading.offers.push(Doubt { assumed, others: others.into() });
        let mode = |&is_column: &bool| Some(if is_column { columns } else { rows }.to_string());
        raw.attributes.add(Attribute { name: "mode".into(), cells: is_column.iter().map(mode).collect() });
        return Ok(raw);
    }
    let is_kept: Vec<_> = is_column.iter().map(|&is_column| is_column == (side == Projection::Columns)).collect();
    let most = if import.most_edges.is_some() { MOST_MEETINGS_IN_TRIAL } else { MOST_MEETINGS };
    let projected = project(records, &is_kept, most)?;
    let other = if side == Projection::Rows { columns } else { rows };
    import.notice(format!(
        "This is the network of {}: the weight of a pair is the sum, over the {other}s, of the smaller of its two weights.",
        side.word()
    ));
    let kept: Vec<_> = (0..is_kept.len()).filter(|&node| is_kept[node]).map(Some).collect();
    let attributes = raw.attributes.of_nodes(&kept);
    let labels = raw.labels.into_iter().zip(is_kept).filter(|(_, is_kept)| *is_kept).map(|(label, _)| label).collect();
    Ok(RawNetwork { labels, records: Records::List(projected), directed: Some(false), attributes })
}

/// Which nodes are targets, where no node is both a source and a target. Any small tree may be so by chance.
fn targets_apart(records: &[Record], nodes: usize, is_asked: bool) -> Option<Vec<bool>> {
    let mut is_target = vec![false; nodes];
    for record in records {
        is_target[record.target as usize] = true;
    }
    let is_apart = records.iter().all(|record| !is_target[record.source as usize]);
    let targets = is_target.iter().filter(|&&is_target| is_target).count();
    let is_telling = targets > 1 && nodes - targets > 1 && (records.len() >= nodes || records.len() > 20);
    (is_apart && (is_asked || is_telling)).then_some(is_target)
}

/// In order of the other end, with repeats added up.
fn ties_of_each(records: &[Record], nodes: usize) -> Vec<Ties> {
    let mut ties = vec![Ties::new(); nodes];
    for record in records.iter().filter(|record| record.weight != 0.0) {
        ties[record.source as usize].push((record.target, record.weight));
        ties[record.target as usize].push((record.source, record.weight));
    }
    for ties in &mut ties {
        ties.sort_by_key(|tie| tie.0);
        ties.dedup_by(|repeat, first| {
            let is_repeat = repeat.0 == first.0;
            if is_repeat {
                first.1 += repeat.1;
            }
            is_repeat
        });
    }
    ties
}

fn project(records: &[Record], is_kept: &[bool], most_meetings: usize) -> Result<Vec<Record>> {
    if records.iter().any(|record| record.weight < 0.0) {
        let cause = "A projection adds up what two nodes share, which has no meaning for negative weights.";
        return Err(ErrorKind::Unsuitable.because(cause));
    }
    let ties = ties_of_each(records, is_kept.len());
    let shared = ties.iter().zip(is_kept).filter(|(_, is_kept)| !**is_kept);
    let meetings: f64 = shared.map(|(ties, _)| (ties.len() as f64).powi(2) / 2.0).sum();
    limits::check(meetings as usize, most_meetings, "pairs of ties to project")?;
    let kept: Vec<_> = (0..is_kept.len()).filter(|&node| is_kept[node]).collect();
    let mut new_index = vec![0; is_kept.len()];
    for (index, &node) in kept.iter().enumerate() {
        new_index[node] = index as u32;
    }
    let mut sums = vec![0.0; is_kept.len()];
    let mut met = Vec::new();
    let mut projected = Vec::new();
    for node in kept {
        for &(middle, weight) in ties[node].iter().filter(|tie| !is_kept[tie.0 as usize]) {
            let beyond = &ties[middle as usize];
            let later = &beyond[beyond.partition_point(|tie| tie.0 as usize <= node)..];
            for &(other, other_weight) in later.iter().filter(|tie| is_kept[tie.0 as usize]) {
                if sums[other as usize] == 0.0 {
                    met.push(other as usize);
                }
                sums[other as usize] += weight.min(other_weight);
            }
        }
        limits::check(projected.len() + met.len(), limits::EDGES, "edges")?;
        for other in met.drain(..) {
            let weight = std::mem::take(&mut sums[other]);
            projected.push(Record { source: new_index[node], target: new_index[other], weight });
        }
    }
    Ok(projected)
}
