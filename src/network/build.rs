//! A network made from a file's records by the rules, with a notice for each thing they change.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Attendance;
use super::attributes::Attributes;
use super::correlated::Correlated;
use super::edges::{Edges, SortedEdges};
use super::meaning::{Arrangement, Clues, Meaning};
use super::raw::{BothWays, OneForEachPair, RawNetwork, Records};
use super::reading::{Doubt, Reading};
use super::rule_choices::RuleChoices;
use super::rules::{DirectionRule, LoopRule, RepeatRule, Rules, ZeroRule};
use super::sample_sizes::SampleSizes;
use super::symmetry::nearly_equal;
use crate::error::{Counts, Result, Suggestion};
use crate::words::{count, grouped};

/// The file as read: repeats merged, directions not yet combined, loops outside `edges` and `total_weight`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct InputSummary {
    pub nodes: usize,
    pub edges: usize,
    pub self_loops: usize,
    pub total_weight: f64,
    pub directed: bool,
}

/// A file's nodes and edges as they are listed, with what they show of the weights' meaning.
#[derive(Clone, Debug)]
pub struct Listed {
    /// It has been through `put_in_order`.
    pub raw: RawNetwork,
    pub clues: Clues,
    pub attendance: Option<Attendance>,
}

/// A weighted network with labelled nodes, as [`read`](crate::read) returns it.
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) labels: Arc<Vec<String>>,
    pub(crate) attributes: Arc<Attributes>,
    pub(crate) edges: Arc<Edges>,
    /// One for each edge, then one for each of `loops`: all that a map acts on.
    pub(crate) weights: Arc<Vec<f64>>,
    /// The nodes whose loops count.
    pub(crate) loops: Vec<u32>,
    pub(crate) meaning: Meaning,
    pub(crate) rules: Rules,
    /// The rules that the judged kind of weights has by default. Any that would make no difference is as in `rules`.
    pub(crate) usual_rules: Rules,
    pub(crate) input: InputSummary,
    pub(crate) notices: Vec<String>,
    pub(crate) reading: Arc<Reading>,
    /// Edges may have been listed both ways, and each counts once.
    pub(crate) is_mirrored_list: bool,
    /// Set where a few pairs make the input directed, so that the weights of all the others are doubled.
    pub(crate) near_symmetry: Option<Doubt>,
    /// The nodes whose whole row and column of a matrix are missing, in order.
    pub(crate) unmeasured: Vec<u32>,
    /// Set where the weights are known to be correlations.
    pub(crate) correlated: Option<Correlated>,
    /// Set for correlations too. Unlike the table behind them, it is small enough to keep in any collection.
    pub(crate) sample_sizes: Option<SampleSizes>,
    /// Set where the network is a projection.
    pub(crate) attendance: Option<Arc<Attendance>>,
}

impl Network {
    /// Fails where the weights cannot be of the kind that is chosen.
    pub(crate) fn new(
        Listed { mut raw, clues, attendance }: Listed,
        choices: &RuleChoices,
        mut notices: Vec<String>,
    ) -> Result<Self> {
        let meaning = Meaning::judge(&clues, choices.weights_are)?;
        let rules = choices.in_force(meaning.kind, clues.description.arrangement);
        let unmeasured = raw.unmeasured_nodes();
        if rules.zero == ZeroRule::SameRows && clues.description.arrangement == Arrangement::Matrix {
            raw.keep_zeros_of_same_rows(clues.has_zero);
        }
        let repeats = raw.merge_repeats(rules);
        let mut single = raw.one_for_each_pair();
        let mut symmetry = Symmetry::of(&raw, single);
        if raw.directed != Some(true) && symmetry.could_be_rounding() {
            let evened = raw.even_out_rounding();
            if evened > 0 {
                let pairs = count(evened, "pair");
                notices.push(format!(
                    "The two directions of {pairs} differ only by rounding, so each was read as one edge."
                ));
                symmetry = Symmetry::of(&raw, None);
            }
            single = raw.one_for_each_pair();
        }
        let directed = raw.directed.unwrap_or(symmetry.both_ways > 0 && !symmetry.is_mirrored());
        let reader = PairReader { rules, directed, keeps_arrows: directed && rules.direction == DirectionRule::Keep };
        let single = single.filter(|_| !directed);
        let tally = Tally::of(&raw, single, reader);

        let (edges, mut weights) = match single {
            Some(pairs) => edges_of_single_weights(pairs, &tally.input, rules.zero),
            None => reader.edges_of(&raw),
        };
        let counted_loops = tally.loops.iter().filter(|_| rules.loops == LoopRule::Count);
        weights.extend(counted_loops.clone().map(|&(_, weight)| weight));
        let loops = counted_loops.map(|&(node, _)| node).collect();

        if repeats > 0 {
            let rule = rules.repeats.described();
            notices.push(format!("Merged {} into earlier ones by {rule}.", count(repeats, "repeated edge")));
        }
        notices.extend(direction_notice(&raw, &symmetry, reader));
        notices.extend(tally.notices(rules));
        // The symmetry does not count a direction whose weight is 0.
        let may_be_mirrored = symmetry.is_mirrored() || raw.directed.is_none() && rules.zero != ZeroRule::NoEdge;
        let is_mirrored_list = !directed && may_be_mirrored && matches!(raw.records, Records::List(_));
        let near_symmetry = symmetry
            .doubt(Counts { nodes: raw.labels.len(), edges: edges.len() })
            .filter(|_| directed && rules.direction == DirectionRule::Sum && raw.directed.is_none());
        notices.extend(near_symmetry.as_ref().map(|doubt| doubt.assumed.clone()));
        let usual = RuleChoices::default().in_force(meaning.judged, clues.description.arrangement);
        let usual_rules = Rules {
            zero: if clues.has_zero { usual.zero } else { rules.zero },
            repeats: if repeats > 0 || !directed && symmetry.unequal > 0 { usual.repeats } else { rules.repeats },
            direction: if directed { usual.direction } else { rules.direction },
            loops: usual.loops,
        };
        Ok(Self {
            near_symmetry,
            unmeasured,
            meaning,
            usual_rules,
            labels: Arc::new(raw.labels),
            attributes: Arc::new(raw.attributes),
            edges: Arc::new(edges),
            weights: Arc::new(weights),
            loops,
            rules,
            input: tally.input,
            notices,
            reading: Arc::default(),
            is_mirrored_list,
            correlated: None,
            sample_sizes: None,
            attendance: attendance.map(Arc::new),
        })
    }

    /// The nodes' labels. A node is known elsewhere by its index here.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }
}

/// The edges of an undirected input that has one weight for each pair.
fn edges_of_single_weights(pairs: OneForEachPair, input: &InputSummary, zero: ZeroRule) -> (Edges, Vec<f64>) {
    let mut edges = SortedEdges::new(input.nodes, input.edges);
    pairs.for_each(zero, |low, high, weight| {
        if low != high && zero.keeps(weight) {
            edges.push(low, high, weight);
        }
    });
    edges.finish()
}

/// How pairs of different nodes appear, counting only weights other than zero.
#[derive(Default)]
struct Symmetry {
    one_way: usize,
    both_ways: usize,
    unequal: usize,
    /// Those of the unequal pairs that differ by more than 1%.
    far_apart: usize,
}

impl Symmetry {
    fn of(raw: &RawNetwork, single: Option<OneForEachPair>) -> Self {
        let mut symmetry = Self::default();
        if let Some(pairs) = single {
            let joined = pairs.count_joined();
            return match pairs {
                OneForEachPair::Mirrored { .. } => Self { both_ways: joined, ..symmetry },
                OneForEachPair::UpperTriangle { .. } | OneForEachPair::ListedOnce(_) => {
                    Self { one_way: joined, ..symmetry }
                }
            };
        }
        raw.for_each_pair(ZeroRule::NoEdge, |low, high, weights| match weights.map(|weight| weight.unwrap_or(0.0)) {
            _ if low == high => {}
            [0.0, 0.0] => {}
            [0.0, _] | [_, 0.0] => symmetry.one_way += 1,
            [forward, backward] => {
                symmetry.both_ways += 1;
                symmetry.unequal += usize::from(!nearly_equal(forward, backward));
                symmetry.far_apart += usize::from((forward - backward).abs() > 0.01 * forward.abs());
            }
        });
        symmetry
    }

    /// A quick test, which spares most directed networks a closer look.
    fn could_be_rounding(&self) -> bool {
        self.both_ways > self.one_way && !self.is_mirrored() && self.far_apart * 2 <= self.both_ways
    }

    /// Where at least four in five pairs are the same both ways.
    fn doubt(&self, gives: Counts) -> Option<Doubt> {
        let (odd, all) = (self.one_way + self.far_apart, self.one_way + self.both_ways);
        let assumed = format!(
            "The input is nearly symmetric, but was read as directed because {} of its {} differ between the two \
             directions. The directions were added, which doubles the weight of every symmetric pair.",
            grouped(self.one_way + self.unequal),
            count(all, "pair")
        );
        let options = vec![("direction".into(), "mean".into())];
        let average = Suggestion { action: "Average the two directions".into(), options, gives: Some(gives) };
        (odd * 5 <= all && all > 2).then(|| Doubt { assumed, others: vec![average] })
    }

    fn is_mirrored(&self) -> bool {
        self.both_ways > 0 && self.one_way == 0 && self.unequal == 0
    }
}

#[derive(Clone, Copy)]
struct PairReader {
    rules: Rules,
    directed: bool,
    keeps_arrows: bool,
}

impl PairReader {
    fn edges_of(self, raw: &RawNetwork) -> (Edges, Vec<f64>) {
        Edges::gather(raw.labels.len(), self.keeps_arrows, |add| {
            raw.for_each_pair(self.rules.zero, |low, high, read| {
                if low == high {
                    return;
                }
                let [forward, backward] = self.edges(self.as_read(read));
                if let Some(weight) = forward {
                    add(low, high, weight);
                }
                if let Some(weight) = backward {
                    add(high, low, weight);
                }
            });
        })
    }

    /// The pair as the input has it: an undirected edge has one weight, wherever it was written.
    #[inline(always)]
    fn as_read(self, weights: BothWays) -> BothWays {
        match weights {
            _ if self.directed => weights,
            [Some(weight), None] | [None, Some(weight)] => [Some(weight + 0.0), None],
            [Some(0.0), Some(weight)] | [Some(weight), Some(0.0)] => [Some(weight), None],
            [Some(a), Some(b)] if nearly_equal(a, b) => [Some(a.midpoint(b)), None],
            _ => [self.rules.repeats.merge(weights.into_iter().flatten()), None],
        }
    }

    /// The edges that the rules make of the pair.
    #[inline(always)]
    fn edges(self, read: BothWays) -> BothWays {
        let is_edge = |weight: &f64| self.rules.zero.keeps(*weight);
        let present = [read[0].filter(is_edge), read[1].filter(is_edge)];
        if self.keeps_arrows || !self.directed {
            return present;
        }
        let merger = self.rules.direction.merger().unwrap_or(RepeatRule::Sum);
        [merger.merge(present.into_iter().flatten()).filter(is_edge), None]
    }
}

#[derive(Default)]
struct Tally {
    input: InputSummary,
    loops: Vec<(u32, f64)>,
    zeros: usize,
    cancelled: usize,
}

impl Tally {
    fn of(raw: &RawNetwork, single: Option<OneForEachPair>, reader: PairReader) -> Self {
        let input = InputSummary { nodes: raw.labels.len(), directed: reader.directed, ..Default::default() };
        let mut tally = Self { input, ..Default::default() };
        let zero = reader.rules.zero;
        if let Some(pairs) = single {
            pairs.for_each(zero, |low, high, weight| tally.add(low, high, weight, zero));
            return tally;
        }
        raw.for_each_pair(zero, |low, high, weights| {
            let read = reader.as_read(weights);
            read.into_iter().flatten().for_each(|weight| tally.add(low, high, weight, zero));
            let has_weight = read.iter().flatten().any(|&weight| weight != 0.0);
            tally.cancelled += usize::from(has_weight && reader.edges(read) == [None; 2]);
        });
        tally
    }

    #[inline(always)]
    fn add(&mut self, low: usize, high: usize, weight: f64, zero: ZeroRule) {
        if low != high {
            self.zeros += usize::from(weight == 0.0);
            self.input.edges += 1;
            self.input.total_weight += weight;
        } else {
            self.input.self_loops += 1;
            if zero.keeps(weight) {
                self.loops.push((low as u32, weight));
            }
        }
    }

    fn notices(&self, rules: Rules) -> Vec<String> {
        let zeros = count(self.zeros, "edge");
        let loops = count(self.loops.len(), "self-loop");
        let zero_notice = match rules.zero {
            ZeroRule::NoEdge => format!("Set aside {zeros} of weight 0, since zero means no edge."),
            ZeroRule::Weight => format!("Kept {zeros} of weight 0, since zero counts as a weight."),
            ZeroRule::SameRows => format!("Kept {zeros} of weight 0, between nodes that are at the same place."),
        };
        let loop_notice = match rules.loops {
            LoopRule::Ignore => format!("Set aside {loops}."),
            LoopRule::Count => format!("Counted {loops} in degree, strength, ensemble size and the map's range."),
        };
        let cancelled = format!("Set aside {} whose two directions cancel to 0.", count(self.cancelled, "pair"));
        let notices = [(self.zeros, zero_notice), (self.cancelled, cancelled), (self.loops.len(), loop_notice)];
        notices.into_iter().filter(|(affected, _)| *affected > 0).map(|(_, notice)| notice).collect()
    }
}

fn direction_notice(raw: &RawNetwork, symmetry: &Symmetry, reader: PairReader) -> Option<String> {
    let pairs = count(symmetry.both_ways, "pair");
    let is_list = matches!(raw.records, Records::List(_));
    match (reader.directed, reader.rules.direction.merger()) {
        (true, None) => None,
        (true, Some(merger)) => Some(format!(
            "The input is directed and was made undirected: {pairs} joined both ways became one edge each by {}; \
             {} joined one way.",
            merger.described(),
            match symmetry.one_way {
                0 => "none was".into(),
                1 => "1 was".into(),
                many => format!("{} were", grouped(many)),
            }
        )),
        (false, None) if raw.directed.is_none() && symmetry.both_ways == 0 => Some(
            "No pair appears both ways, so the input was read as undirected. To keep its arrows, set the import option directed to yes.".into()),
        (false, None) => Some("The input is undirected, so there are no directions to keep.".into()),
        (false, _) if symmetry.unequal > 0 => Some(format!(
            "Read as undirected: {} with two different weights became one edge each by {}.",
            count(symmetry.unequal, "pair"),
            reader.rules.repeats.described()
        )),
        (false, _) if is_list && symmetry.is_mirrored() => {
            Some(format!("Every edge is listed both ways with the same weight, so each counts once ({pairs})."))
        }
        (false, _) => None,
    }
}
