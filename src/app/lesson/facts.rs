//! The numbers and the nodes that a lesson can speak of. Each is computed from what is on view.

use crate::analysis::{ENSEMBLE_PANEL, PANELS};
use crate::app::state::OnView;
use crate::caution::withholding;
use crate::drawing::Detail;
use crate::error::{ErrorKind, Result};
use crate::figure::list::realizations::presence;
use crate::keyword::{Keyword, keywords};
use crate::measures::{Measure, Scope};
use crate::stats::{largest, mean_of_defined};
use crate::study::Findings;
use crate::words::{listed, quoted};
use std::sync::Arc;

/// Values this close, as a share of their size, differ by rounding alone.
const ROUNDING: f64 = 1e-9;

keywords!(Plain {
    Nodes = "nodes",
    Edges = "edges",
    Density = "density",
    ExpectedEdges = "expected_edges",
    DrawnEdges = "drawn_edges",
    ChanceOfAll = "chance_of_all",
    ChanceOfLikeliest = "chance_of_likeliest",
    R = "r",
    UnweightedPoints = "unweighted_points",
    Draws = "draws",
    DrawnMean = "drawn_mean",
    ExactMean = "exact_mean",
    NullR = "null_r",
    PValue = "p_value",
});

pub enum NodeFact {
    Highest(&'static Measure),
    Lowest(&'static Measure),
    Called(String),
}

pub enum Fact {
    Number(f64),
    Plain(Plain),
    /// A share, times 100.
    Percent(Box<Fact>),
    OfNode(&'static Measure, NodeFact),
}

pub struct Condition {
    smaller: Fact,
    larger: Fact,
}

fn node_measure(name: &str) -> Result<&'static Measure> {
    Measure::named(Scope::Node, name.trim()).ok_or_else(|| {
        ErrorKind::Setting
            .because(format!("No measure of nodes is called {}. One that is: ensemble_clustering.", quoted(name)))
    })
}

fn values(measure: &Measure, on_view: &OnView) -> Result<Arc<Vec<f64>>> {
    let unknown = || {
        ErrorKind::Unsuitable.because(format!(
            "This step's figure does not compute {}. Use the figure network, and add size={0} to the view.",
            measure.name
        ))
    };
    Ok(on_view.results.column(measure).ok_or_else(unknown)?.values)
}

impl NodeFact {
    pub fn parse(text: &str) -> Result<Self> {
        Ok(match text.trim().split_once(' ') {
            Some(("highest", measure)) => Self::Highest(node_measure(measure)?),
            Some(("lowest", measure)) => Self::Lowest(node_measure(measure)?),
            _ => Self::Called(text.trim().into()),
        })
    }

    /// The node, and any that tie with it. There is at least one.
    pub fn nodes(&self, on_view: &OnView) -> Result<Vec<u32>> {
        let (measure, sign) = match self {
            Self::Highest(measure) => (measure, 1.0),
            Self::Lowest(measure) => (measure, -1.0),
            Self::Called(name) => {
                return on_view.shown.report.baseline.node_called(name).map(|node| vec![node]);
            }
        };
        let values = values(measure, on_view)?;
        let first = largest(values.iter().map(|value| sign * value), 1).pop();
        let best = values[first.ok_or_else(|| {
            ErrorKind::Unsuitable.because(format!("No node of this network has a defined {}.", measure.title))
        })?];
        Ok((0..)
            .zip(values.iter())
            .filter(|(_, value)| (*value - best).abs() <= ROUNDING * best.abs())
            .map(|(node, _)| node)
            .collect())
    }

    pub fn in_words(&self, on_view: &OnView) -> Result<String> {
        Ok(listed(
            &self.nodes(on_view)?.into_iter().map(|node| &on_view.shown.names()[node as usize]).collect::<Vec<_>>(),
            "and",
        ))
    }
}

impl Fact {
    pub fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        if let Some(number) = text.replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite()) {
            return Ok(Self::Number(number));
        }
        if let Some(share) = text.strip_prefix("percent ").filter(|rest| !rest.trim_start().starts_with("percent")) {
            return Ok(Self::Percent(Self::parse(share)?.into()));
        }
        if let Some((measure, node)) = text.split_once(" of ") {
            return Ok(Self::OfNode(node_measure(measure)?, NodeFact::parse(node)?));
        }
        let known = Plain::WORDS.join(", ");
        let unknown = || {
            ErrorKind::Setting.because(format!(
                "There is no number called {}. There are: {known}, and MEASURE of NODE.",
                quoted(text)
            ))
        };
        Plain::from_word(text).map(Self::Plain).ok_or_else(unknown)
    }

    pub fn value(&self, on_view: &OnView) -> Result<f64> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Plain(plain) => plain.value(on_view).ok_or_else(|| {
                ErrorKind::Unsuitable.because(format!("The number {} needs {}.", plain.word(), plain.needs()))
            }),
            Self::Percent(share) => Ok(100.0 * share.value(on_view)?),
            Self::OfNode(measure, node) => Ok(values(measure, on_view)?[node.nodes(on_view)?[0] as usize]),
        }
    }

    /// Correlations keep their two decimals.
    pub fn is_correlation(&self) -> bool {
        matches!(self, Self::Plain(Plain::R | Plain::NullR))
    }
}

impl Plain {
    fn needs(self) -> &'static str {
        match self {
            Self::DrawnEdges | Self::ChanceOfAll | Self::ChanceOfLikeliest => {
                "the figure realization or realizations, and a network that is small enough to be drawn whole there"
            }
            Self::DrawnMean | Self::ExactMean => "the figure draws or realizations",
            Self::NullR | Self::PValue => "the figure null-trend or null-histogram, and a test that gives a verdict",
            _ => "a fitted line in the ensemble panel, which this network does not have",
        }
    }

    fn value(self, OnView { shown, choices, results, .. }: &OnView) -> Option<f64> {
        let (report, baseline) = (&shown.report, &shown.report.baseline);
        let whole_picture =
            || results.picture(Detail::Miniature).filter(|(layout, _)| layout.edges.len() == baseline.edges);
        let draws = || results.get(&choices.draws());
        let null = || {
            let mut tests = results.found.iter().filter(|found| withholding(found.cautions()).is_none());
            tests.find_map(|found| match &*found.findings {
                Findings::Shuffle(null) | Findings::Noise(null) => Some(null),
                _ => None,
            })
        };
        Some(match self {
            Self::Nodes => baseline.labels.len() as f64,
            Self::Edges => baseline.edges as f64,
            Self::Density => baseline.density,
            Self::ExpectedEdges => report.mapped.ensemble_size,
            Self::DrawnEdges => {
                presence(results, whole_picture()?, choices.realization()).into_iter().map(f64::from).sum()
            }
            Self::ChanceOfAll => whole_picture()?.1.iter().product(),
            Self::ChanceOfLikeliest => whole_picture()?.1.iter().map(|&p| p.max(1.0 - p)).product(),
            Self::R => {
                ENSEMBLE_PANEL.fit(&report.columns, report.mapped.settings.fitting).filter(|fit| !fit.r.is_nan())?.r
            }
            Self::UnweightedPoints => {
                let points = PANELS[0].points(&report.columns).filter(|(_, clustering)| !clustering.is_nan());
                let rounded =
                    points.map(|(degree, clustering)| (degree as u64, (clustering / ROUNDING).round() as u64));
                rounded.collect::<foldhash::HashSet<_>>().len() as f64
            }
            Self::Draws => choices.draw_count() as f64,
            Self::DrawnMean => mean_of_defined(draws()?.counts.get(..choices.draw_count())?),
            Self::ExactMean => draws()?.exact,
            Self::NullR => null()?.quantiles[1],
            Self::PValue => null()?.p_value,
        })
    }
}

impl Condition {
    pub fn parse(text: &str) -> Result<Self> {
        let sides = text.split_once('<').or(text.split_once('>').map(|(larger, smaller)| (smaller, larger)));
        let wrong = || {
            ErrorKind::Setting.because(format!(
                "{} is no condition. One compares two numbers by < or >, as in r < -0.3.",
                quoted(text.trim())
            ))
        };
        let (smaller, larger) = sides.ok_or_else(wrong)?;
        Ok(Self { smaller: Fact::parse(smaller)?, larger: Fact::parse(larger)? })
    }

    pub fn holds(&self, on_view: &OnView) -> Result<bool> {
        Ok(self.smaller.value(on_view)? < self.larger.value(on_view)?)
    }
}
