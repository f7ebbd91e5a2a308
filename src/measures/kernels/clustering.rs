//! The three clustering coefficients. A directed network enters as S = (A + Aᵀ) / 2, which gives Fagiolo's (2007)
//! total clustering, and for the mixed coefficient the form of Clemente and Grassi (2018).

use std::borrow::Cow;
use std::sync::Arc;

use super::degree::Degrees;
use super::triangles::{Share, Triangles};
use crate::network::Edges;

/// What clustering needs of a network's shape, none of which a change of map outdates.
#[derive(Debug)]
pub struct ClusteringKernel {
    /// The pairs joined in either direction.
    pairs: Arc<Edges>,
    /// For a directed network, the index in `pairs` of each arrow.
    pair_of_arrow: Option<Vec<u32>>,
    triangles: Triangles,
}

/// For each node, the sums over unordered pairs of its neighbours.
pub struct Wedges {
    /// Σ p_ij p_jk p_ik.
    pub closed: Vec<f64>,
    /// Σ p_ij p_ik.
    pub all: Vec<f64>,
}

pub struct Coefficients {
    pub unweighted: Vec<f64>,
    pub barrat: Vec<f64>,
}

impl Wedges {
    pub fn ratio(&self) -> Vec<f64> {
        share(&self.closed, &self.all)
    }
}

fn share(part: &[f64], whole: &[f64]) -> Vec<f64> {
    let ratio = |(part, &whole): (&f64, &f64)| if whole > 0.0 { (part / whole).clamp(-1.0, 1.0) } else { f64::NAN };
    part.iter().zip(whole).map(ratio).collect()
}

impl ClusteringKernel {
    pub fn new(edges: &Arc<Edges>) -> Self {
        if !edges.directed {
            return Self { pairs: edges.clone(), pair_of_arrow: None, triangles: Triangles::new(edges) };
        }
        let mut ends: Vec<_> = edges.ends().map(|(a, b)| (a.min(b) as u32, a.max(b) as u32)).collect();
        ends.sort_unstable();
        ends.dedup();
        let (pairs, _) = Edges::gather(edges.node_count(), false, |add| {
            for &(low, high) in ends.iter() {
                add(low as usize, high as usize, ());
            }
        });
        let pair_of_arrow = edges.ends().filter_map(|(a, b)| Some(pairs.find(a, b)? as u32)).collect();
        let pairs = Arc::new(pairs);
        Self { triangles: Triangles::new(&pairs), pairs, pair_of_arrow: Some(pair_of_arrow) }
    }

    /// (V + Vᵀ) / 2, as a value for each pair.
    fn symmetric<'a>(&self, values: &'a [f64]) -> Cow<'a, [f64]> {
        let Some(pair_of_arrow) = &self.pair_of_arrow else { return Cow::Borrowed(&values[..self.pairs.len()]) };
        let mut halves = vec![0.0; self.pairs.len()];
        for (&pair, value) in pair_of_arrow.iter().zip(values) {
            halves[pair as usize] += value / 2.0;
        }
        Cow::Owned(halves)
    }

    /// The numerator and denominator of ensemble clustering, the paper's equation 5.
    pub fn wedges(&self, probabilities: &[f64]) -> Wedges {
        self.share_of_wedges(probabilities, Share::WHOLE)
    }

    /// Part of the numerator, over the whole denominator.
    pub fn share_of_wedges(&self, probabilities: &[f64], share: Share) -> Wedges {
        let p = self.symmetric(probabilities);
        Wedges { closed: self.triangles.at_nodes(&p, share), all: pair_sums(&self.pairs, &p) }
    }

    pub fn wedges_in_steps(&self, probabilities: &[f64]) -> super::triangles::Steps<Wedges> {
        let p = self.symmetric(probabilities);
        let mut all = pair_sums(&self.pairs, &p);
        let mut step = self.triangles.in_steps(&p);
        Box::new(move || Some(Wedges { closed: step()?, all: std::mem::take(&mut all) }))
    }

    /// The triangles of one value for each edge, over the pairs of another.
    pub fn wedges_closed_by(&self, sides: &[f64], pairs: &[f64]) -> Wedges {
        Wedges {
            closed: self.triangles.at_nodes(&self.symmetric(sides), Share::WHOLE),
            all: pair_sums(&self.pairs, &self.symmetric(pairs)),
        }
    }

    /// Unweighted and Barrat clustering, which share one count of common neighbours. Uses |w|.
    pub fn unweighted_and_barrat(&self, weights: &[f64]) -> Coefficients {
        let pairs = &*self.pairs;
        // S_ij is ½ for a pair joined one way, else 1.
        let presence = self.pair_of_arrow.as_ref().map(|arrows| self.symmetric(&vec![1.0; arrows.len()]).into_owned());
        let presence_of = |pair: usize| presence.as_ref().map_or(1.0, |presence| presence[pair]);
        let degree = Degrees::new(pairs, presence_of).total;
        let common = self.triangles.common_neighbours(presence.as_deref());

        let neighbourhoods = Neighbourhoods { pairs, presence_of, degree, common };
        let unweighted = neighbourhoods.clustering(presence_of);
        let barrat = if presence.is_some() {
            let sizes: Vec<f64> = weights.iter().map(|weight| weight.abs()).collect();
            let sizes = self.symmetric(&sizes);
            neighbourhoods.clustering(|pair| sizes[pair])
        } else {
            neighbourhoods.clustering(|pair| weights[pair].abs())
        };
        Coefficients { unweighted, barrat }
    }
}

/// What unweighted and Barrat clustering both need to know of the network's shape.
struct Neighbourhoods<'a, Presence> {
    pairs: &'a Edges,
    /// S_ij, from the index of a pair.
    presence_of: Presence,
    /// k_i = Σ_j S_ij.
    degree: Vec<f64>,
    /// Σ_k S_ik S_jk for each pair.
    common: Vec<f32>,
}

impl<Presence: Fn(usize) -> f64> Neighbourhoods<'_, Presence> {
    /// Σ_j v_ij Σ_k S_ik S_jk over Σ_j v_ij (k_i − S_ij), where `value` gives v from the index of a pair. O(M).
    fn clustering(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        let Self { pairs, presence_of, degree, common } = self;
        let mut closed = vec![0.0; degree.len()];
        let mut all = vec![0.0; degree.len()];
        pairs.for_each_source(|a| {
            let (closed, all, degree, common) = (&mut closed[..], &mut all[..], &degree[..], &common[..]);
            let (mut own_closed, mut own_all) = (closed[a], all[a]);
            for (&b, pair) in pairs.targets(a).iter().zip(pairs.row(a)) {
                let (b, value, presence) = (b as usize, value(pair), presence_of(pair));
                let triangles = value * f64::from(common[pair]);
                own_closed += triangles;
                own_all += value * (degree[a] - presence);
                closed[b] += triangles;
                all[b] += value * (degree[b] - presence);
            }
            (closed[a], all[a]) = (own_closed, own_all);
        });
        share(&closed, &all)
    }
}

/// Σ p_ij p_ik over unordered pairs. Each edge meets the running sum of those before it, so every term is
/// positive; (k̄² − Σ p²) / 2 would cancel to nothing where one edge dominates.
fn pair_sums(pairs: &Edges, p: &[f64]) -> Vec<f64> {
    let mut sums = vec![[0.0; 2]; pairs.node_count()];
    let add = |[degree, wedges]: &mut [f64; 2], p: f64| {
        *wedges += p * *degree;
        *degree += p;
    };
    pairs.for_each_source(|source| {
        let sums = &mut sums[..];
        let mut own = sums[source];
        for (&target, &p) in pairs.targets(source).iter().zip(&p[pairs.row(source)]) {
            add(&mut own, p);
            add(&mut sums[target as usize], p);
        }
        sums[source] = own;
    });
    sums.iter().map(|[_, wedges]| *wedges).collect()
}
