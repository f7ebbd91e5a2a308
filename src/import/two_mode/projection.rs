//! Two-mode data as the network of its rows or of its columns, weighted by Σ min(w_ik, w_jk).

use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::limits;
use crate::import::options::{LAYOUT, Layout, PROJECT, Projection};
use crate::keyword::Keyword;
use crate::network::reading::Doubt;
use crate::network::{Attendance, Attribute, RawNetwork, Record, Records};
use crate::words::count;

/// Pairs of ties that meet at a node: about ten seconds' work, and far less for a trial.
const MOST_MEETINGS: usize = 2_000_000_000;
const MOST_MEETINGS_IN_TRIAL: usize = 20_000_000;

/// The user's side. Where each row lists a group, the network is that of the members unless they say otherwise.
pub fn side(import: &Import) -> Projection {
    import.options.projection.unwrap_or(if lists_groups(import) { Projection::Rows } else { Projection::None })
}

fn lists_groups(import: &Import) -> bool {
    import.reading.value(LAYOUT.name) == Some(Layout::Groups.word())
}

pub fn apply(mut raw: RawNetwork, import: &mut Import) -> Result<RawNetwork> {
    let is_asked = side(import) != Projection::None;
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
    let side = import.choose(PROJECT, side(import));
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
    let attendance = Attendance::of(records, &is_kept)?;
    let projected = attendance.project(is_kept.iter().filter(|&&is_kept| is_kept).count(), most)?;
    import.attendance = Some(attendance);
    let other = if side == Projection::Rows { columns } else { rows };
    import.notice(if lists_groups(import) && side == Projection::Rows {
    "The weight of a pair is the number of rows that name both.".into()
} else {
    format!("This is the network of {}: the weight of a pair is the sum, over the {other}s, of the smaller of its two weights.", side.word())
});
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

impl Attendance {
    /// The ties between the kept nodes and the others, each side numbered afresh, with repeats added up.
    fn of(records: &[Record], is_kept: &[bool]) -> Result<Self> {
        if records.iter().any(|record| record.weight < 0.0) {
            let cause = "A projection adds up what two nodes share, which has no meaning for negative weights.";
            return Err(ErrorKind::Unsuitable.because(cause));
        }
        let mut kept = 0..;
        let places: Vec<_> = is_kept.iter().map(|&is_kept| if is_kept { kept.next() } else { None }).collect();
        let tie = |record: &Record| match [record.source, record.target].map(|end| places[end as usize]) {
            [Some(node), None] => Some((node, record.target, record.weight)),
            [None, Some(node)] => Some((node, record.source, record.weight)),
            _ => None,
        };
        let mut listed: Vec<_> = records.iter().filter(|record| record.weight != 0.0).filter_map(tie).collect();
        listed.sort_by_key(|&(node, event, _)| (event, node));
        let mut ties = Vec::new();
        for (of_event, event) in listed.chunk_by(|a, b| a.1 == b.1).zip(0..) {
            let merged = |repeats: &[(u32, u32, f64)]| (repeats[0].0, event, repeats.iter().map(|tie| tie.2).sum());
            ties.extend(of_event.chunk_by(|a, b| a.0 == b.0).map(merged));
        }
        Ok(Self(ties))
    }

    pub fn event_count(&self) -> usize {
        self.0.iter().map(|&(_, event, _)| event as usize + 1).max().unwrap_or(0)
    }

    /// The edges between so many nodes, in order.
    pub fn project(&self, nodes: usize, most_meetings: usize) -> Result<Vec<Record>> {
        let (mut events_of, mut nodes_at) = (vec![Vec::new(); nodes], vec![Vec::new(); self.event_count()]);
        for &(node, event, weight) in &self.0 {
            events_of[node as usize].push((event as usize, weight));
            nodes_at[event as usize].push((node, weight));
        }
        let meetings: f64 = nodes_at.iter().map(|present| (present.len() as f64).powi(2) / 2.0).sum();
        limits::check(meetings as usize, most_meetings, "pairs of ties to project")?;
        nodes_at.iter_mut().for_each(|present| present.sort_unstable_by_key(|&(node, _)| node));
        let (mut sums, mut met, mut projected) = (vec![0.0; nodes], Vec::new(), Vec::new());
        for (events, source) in events_of.iter().zip(0..) {
            for &(event, weight) in events {
                let present = &nodes_at[event];
                for &(other, other_weight) in &present[present.partition_point(|&(node, _)| node <= source)..] {
                    if sums[other as usize] == 0.0 {
                        met.push(other);
                    }
                    sums[other as usize] += weight.min(other_weight);
                }
            }
            limits::check(projected.len() + met.len(), limits::EDGES, "edges")?;
            met.sort_unstable();
            let edge = |target: u32| Record { source, target, weight: std::mem::take(&mut sums[target as usize]) };
            projected.extend(met.drain(..).map(edge));
        }
        Ok(projected)
    }
}
