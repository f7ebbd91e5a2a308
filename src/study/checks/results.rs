//! What shows only once a collection's networks have been measured.

use statrs::distribution::{ContinuousCDF, FisherSnedecor, StudentsT};

use crate::caution::{Caution, CheckKind, Reach, Response};
use crate::error::Suggestion;
use crate::import::members::Rescale;
use crate::keyword::Keyword;
use crate::measures::{ENSEMBLE_DEGREE, ENSEMBLE_DENSITY, Measure};
use crate::network::Attribute;
use crate::stats::{Moments, bounds, mean_of_defined, skewness};
use crate::study::collection::{CollectionResults, Contrast};
use crate::study::level::LEVEL;

/// A group is small if it has fewer subjects than this.
const SMALL_GROUP: usize = 10;
/// A ratio of variances below this does no harm.
const NOISIER: f64 = 1.5;
/// A sample seldom has the long tail of its population, so its skewness is taken to be this many times as large.
const UNDERSTATED_SKEW: f64 = 1.25;
/// Counts are noisy where more than this share of them are small, and then these ratios of effort matter.
const MANY_SMALL_COUNTS: f64 = 0.02;
const UNEQUAL_EFFORT: f64 = 1.5;

/// The pooled variance within some groups over all the columns, and its degrees of freedom in one column.
fn variance_within(columns: &[Vec<f64>], groups: &[&Vec<usize>]) -> (f64, f64) {
    let (mut squares, mut freedom) = (0.0, 0.0);
    for (values, group) in columns.iter().flat_map(|values| groups.iter().map(move |group| (values, group))) {
        let mut moments = Moments::default();
        group.iter().for_each(|&member| moments.add(values[member], 1.0));
        if moments.weight > 1.0 {
            squares += moments.variance() * (moments.weight - 1.0);
            freedom += moments.weight - 1.0;
        }
    }
    (squares / freedom, freedom / columns.len() as f64)
}

/// The robust t is only approximate where a few noisy subjects stand against many.
pub fn small_group(results: &CollectionResults) -> Option<Caution> {
    let CollectionResults { design, rows, overview, .. } = results;
    let mut groups: Vec<_> = design.members.iter().filter(|_| !design.permutes_rows()).collect();
    groups.sort_by_key(|group| group.len());
    let (smallest, others) = groups.split_first()?;
    let (least, most) = (smallest.len(), others.last()?.len());
    ((2..SMALL_GROUP).contains(&least) && most >= 2 * least).then_some(())?;
    let is_noisier = |columns: &[Vec<f64>], independent_columns: usize| {
        let [(own, own_freedom), (other, other_freedom)] =
            [&[*smallest], others].map(|groups| variance_within(columns, groups));
        let times = independent_columns as f64;
        let chance = FisherSnedecor::new(own_freedom * times, other_freedom * times).ok();
        own > NOISIER * other && chance.is_some_and(|chance| other == 0.0 || chance.sf(own / other) < LEVEL)
    };
    // A network may be noisy as a whole, or edge by edge. The second shows in its degrees, less their mean.
    let levels = design.by_subject(&results.values_of(&ENSEMBLE_DENSITY)?);
    let mean_degrees: Vec<_> = rows.iter().map(|row| mean_of_defined(&row.nodes[&ENSEMBLE_DEGREE])).collect();
    let of_node = |node: usize| {
        let degrees = results.values_of_node(&ENSEMBLE_DEGREE, node).into_iter().zip(&mean_degrees);
        design.by_subject(&degrees.map(|(degree, mean)| degree - mean).collect::<Vec<_>>())
    };
    let nodes: Vec<_> = (0..overview.labels.len().min(1_000)).map(of_node).collect();
    (is_noisier(&[levels], 1) || is_noisier(&nodes, nodes.len().div_ceil(2))).then(|| {
        let cause = format!("one group has only {least} subjects, against {most}, and they vary more than the others");
        Caution::withholding(CheckKind::SmallGroup, cause, format!("it needs at least {SMALL_GROUP} subjects"))
    })
}

/// Flipping signs assumes that differences are symmetric. A verdict stands only if the paired t also holds after
/// Hall's (1992) correction for skewness.
pub fn skewed_pairs(results: &CollectionResults) -> Option<Caution> {
    let CollectionResults { design, tests, .. } = results;
    let rests_on_skew = |measure: &Measure, test: &Contrast| {
        let values = design.by_subject(&results.values_of(measure)?);
        let differences = design.units(&values, &design.defined(&values));
        let pairs = differences.len() as f64;
        let (skew, effect) = (UNDERSTATED_SKEW * skewness(&differences), test.t / pairs.sqrt());
        let corrected =
            effect + skew * effect.powi(2) / 3.0 + skew.powi(2) * effect.powi(3) / 27.0 + skew / (6.0 * pairs);
        let critical = StudentsT::new(0.0, 1.0, pairs - 1.0).ok()?.inverse_cdf(1.0 - LEVEL / 2.0);
        // The correction is a series, which says nothing of an effect far beyond the critical value.
        let is_near = test.t.abs() < 3.0 * critical;
        Some(test.p_value < LEVEL && skew * effect < 0.0 && is_near && corrected.abs() * pairs.sqrt() < critical)
    };
    let doubtful =
        tests.network.iter().filter(|(measure, test)| design.is_paired() && rests_on_skew(measure, test) == Some(true));
    let titles: Vec<_> = doubtful.map(|(measure, _)| measure.title.to_string()).collect();
    let cause = "the differences within pairs are skewed, which could give such a result by itself";
    let response = (!titles.is_empty()).then_some(Response::Withheld(Reach::Measures(titles)))?;
    Some(Caution::new(CheckKind::SkewedPairs, response, cause, "more pairs would settle it"))
}

pub fn size(CollectionResults { overview, design, tests, .. }: &CollectionResults) -> Option<Caution> {
    tests.needs_without_size(overview, design).then_some(())?;
    let cause = format!("{}, and most measures follow size", tests.size_finding(design));
    let sequel = format!("{} may reflect size alone", if design.series().is_some() { "a change" } else { "a result" });
    let remedy = Suggestion::to_set("Take out overall size", "rescale", overview.fitting_rescale().word());
    Some(
        Caution::new(CheckKind::Size, Response::Noted, cause, sequel)
            .with_remedy((!overview.is_unweighted()).then_some(remedy)),
    )
}

/// Fewer counts give more zeros and more noise, which no rescaling takes out.
pub fn effort(CollectionResults { overview, design, tests, .. }: &CollectionResults) -> Option<Caution> {
    let reach = if overview.rescale == Rescale::None { Reach::AtEqualSize } else { Reach::All };
    let is_rescaled = reach == Reach::All || tests.without_size.is_some();
    (is_rescaled && design.has_tests() && !overview.is_unweighted()).then_some(())?;
    let edges =
        Attribute { name: "edges".into(), cells: overview.edges.iter().map(|edges| Some(edges.to_string())).collect() };
    let size = tests.size.as_deref().filter(|size| size.p_value < LEVEL);
    let ratio =
        size.and_then(|size| bounds(if size.means.is_empty() { design.sizes.clone() } else { size.means.clone() }));
    let cause = if design.goes_with_effect(&edges, &overview.names) {
        format!("the number of edges also {}, and rescaling cannot take that out", design.effect_in_words())
    } else if overview.share_of_small_counts > MANY_SMALL_COUNTS
        && ratio.is_some_and(|(least, most)| most > UNEQUAL_EFFORT * least)
    {
        "small counts are noisier than large ones, and rescaling cannot take that out".into()
    } else {
        return None;
    };
    Some(Caution::new(
        CheckKind::Effort,
        Response::Withheld(reach),
        cause,
        "draw the same number of events from each network before you open them",
    ))
}
