//! The trend, or a whole-network measure, beside what a null model gives.

use crate::analysis::{ENSEMBLE_PANEL, Fitting};
use crate::caution::{Caution, Response, withholding};
use crate::figure::axis::{Axis, LogAxes};
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::{Point, Size};
use crate::figure::look::Look;
use crate::figure::plots::distribution::against_null;
use crate::figure::scatter::{Overlay, Scatter, axis_title};
use crate::measures::{ENSEMBLE_DEGREE, EXPECTED_CLUSTERING, Z_SCORE};
use crate::project::view::View;
use crate::results::{DEGREE_NULL, Results};
use crate::stats::bounds;
use crate::study::null::NullOutcome;
use crate::study::null::degrees::DegreeNull;
use crate::study::null::shuffle::Shuffles;
use crate::study::{Findings, Listed};
use crate::words::{count, grouped};

/// So many of the nodes that are furthest from what their degrees give are named.
const NAMED: usize = 5;
/// 95% of a normal distribution lies within so many standard deviations.
const USUAL_Z: f64 = 1.96;

const OF_CHANCE: Figure = Figure {
    needs: |choices| vec![choices.chance()],
    requires: "a test of the trend against shuffles or noise",
    ..Figure::of(View::Chance)
};

pub static TREND: Figure =
    Figure { id: "null-trend", title: "The trend, and the trends by chance", draw: trend, ..OF_CHANCE };

pub static HISTOGRAM: Figure =
    Figure { id: "null-histogram", title: "The tested value in each null network", draw: histogram, ..OF_CHANCE };

pub static Z_SCORES: Figure =
    Figure { id: "z-scores", title: "How unusual each node's clustering is", draw: z_scores, ..OF_CHANCE };

pub static DEGREES: Figure = Figure {
    id: "degrees",
    title: "Clustering, and what degree alone would give",
    needs: |_| vec![DEGREE_NULL.as_study()],
    draw: degrees,
    ..Figure::of(View::Chance)
};

fn of_trend<'a>(results: &'a Results, look: &Look) -> Option<&'a Shuffles> {
    match &*results.of_study(&look.choices.chance())?.findings {
        Findings::Shuffle(found) | Findings::Noise(found) => Some(found),
        _ => None,
    }
}

fn trend(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (null, report) = (of_trend(results, look)?, &results.report);
    let plain = Scatter::of_panel(&ENSEMBLE_PANEL, &report.columns, report.mapped.settings.fitting, look.logarithmic());
    let mut scatter = Scatter { labels: results.names(), band: null.band_within_range(), has_bins: false, ..plain };
    scatter.axes = look.shared_axes([Some(look.choices.degree(ENSEMBLE_PANEL.x)), Some(ENSEMBLE_PANEL.y)], &scatter);
    let draws = count(null.shuffles, null.model.draw());
    Some(Drawing {
        description: format!("The ensemble panel over the band of lines that {}s give.", null.model.draw()),
        caption: with_cautions(
            format!("95% of the lines that were fitted to {draws} pass through the grey band."),
            &null.cautions,
        ),
        ..look.draw_nodes(TREND.id, results, scatter, size)
    })
}

fn histogram(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    if let Findings::MeasureNull(null) | Findings::Rewired(null) = &*results.of_study(&look.choices.chance())?.findings
    {
        return Some(histogram_of_measure(null, size));
    }
    let null = of_trend(results, look)?;
    let draws = format!("{}s", null.model.draw());
    let x = (Axis::spanning((-1.0, 1.0), false), "correlation, r");
    let scene = against_null(size, &null.histogram, (null.observed_r, "observed"), x, &draws);
    let caption = with_cautions(with_meaning_of_p("The orange line is the observed r.", null.p_value), &null.cautions);
    Some(Drawing {
        sentence: null.sentence(),
        ..Drawing::new(scene, format!("Histogram of r over the {draws}.")).with_caption(caption)
    })
}

fn histogram_of_measure(null: &NullOutcome, size: Size) -> Drawing {
    let title = null.measure.map_or("correlation, r", |measure| measure.title);
    let draws = format!("{}s", null.model.draw());
    let (histogram, marked, x_title, caption) = match &null.paired {
        Some(paired) => (
            &paired.histogram,
            (0.0, "no difference"),
            format!("{title}: realization − rewired copy"),
            "Each realization is compared with its own rewired copy. The orange line is at no difference.",
        ),
        None => (&null.histogram, (null.observed, "observed"), title.into(), "The orange line is the observed value."),
    };
    let x = Axis::around([histogram.low, histogram.high], false);
    let scene = against_null(size, histogram, marked, (x, &x_title), &draws);
    Drawing {
        sentence: null.sentence(),
        ..Drawing::new(scene, format!("Histogram of {title} over the {draws}."))
            .with_caption(with_cautions(with_meaning_of_p(caption, null.p_value), &null.cautions))
    }
}

/// A saved figure may be seen without its sentence, and must not pass for evidence where there is no verdict.
fn with_cautions(caption: String, cautions: &[Caution]) -> String {
    match withholding(cautions) {
        Some(_) => format!("{caption} These data break what the test assumes, so the figure is no evidence."),
        None if cautions.iter().any(|caution| caution.response == Response::Overruled) => {
            format!("{caption} A check of the test's assumptions was overruled.")
        }
        None => caption,
    }
}

fn with_meaning_of_p(caption: &str, p_value: f64) -> String {
    if p_value.is_nan() {
        caption.into()
    } else {
        format!("{caption} p is twice the share of the grey that lies beyond it.")
    }
}

fn z_scores(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let scores = &of_trend(results, look).filter(|null| withholding(&null.cautions).is_none())?.columns[&Z_SCORE];
    let degree = look.choices.degree(ENSEMBLE_PANEL.x);
    let degrees = &results.report.columns[degree];
    let ends = bounds(degrees.iter().copied()).into_iter().flat_map(<[f64; 2]>::from);
    let mut scatter = Scatter {
        x: degrees,
        y: scores,
        x_title: axis_title(degree),
        y_title: axis_title(&Z_SCORE),
        labels: results.names(),
        band: ends.map(|end| (end, -USUAL_Z, USUAL_Z)).collect(),
        logarithmic: LogAxes { y: false, ..look.logarithmic() },
        ..Scatter::default()
    };
    scatter.axes = look.shared_axes([Some(degree), None], &scatter);
    let caption = match scores.iter().filter(|z| !z.is_nan()).count() {
        0 => "No node has a z-score, since no node's clustering varies in the null networks.".into(),
        tested => format!(
            "{} of {} lie outside the grey band, where z is beyond ±{USUAL_Z}. Chance alone would put about one in twenty there.",
            grouped(scores.iter().filter(|z| z.abs() > USUAL_Z).count()),
            count(tested, "node")
        ),
    };
    let description = format!("Scatter plot of each node's z-score against {}.", degree.title);
    Some(Drawing { description, caption, ..look.draw_nodes(Z_SCORES.id, results, scatter, size) })
}

/// Adds what the degrees would give, and names the nodes furthest from it. Returns the key.
pub(super) fn add_degree_curve<'a>(scatter: &mut Scatter<'a>, null: &'a DegreeNull, is_directed: bool) -> &'static str {
    let (degrees, expected) = (&null.columns[&ENSEMBLE_DEGREE], &null.columns[&EXPECTED_CLUSTERING]);
    scatter.pinned = &null.furthest[..null.furthest.len().min(NAMED)];
    // With two degrees to each node, the expected values lie on no one curve.
    if is_directed {
        scatter.overlays.push(Overlay { x: scatter.x, y: expected, errors: &[], is_ghost: false });
        return "○ What each node's in- and out-degree alone would give.";
    }
    let mut curve: Vec<Point> =
        degrees.iter().copied().zip(expected.iter().copied()).filter(|point| !point.1.is_nan()).collect();
    curve.sort_by(|a, b| a.0.total_cmp(&b.0));
    curve.dedup_by(|next, kept| next.0 <= kept.0 * 1.002);
    scatter.curve = curve;
    "Dashed curve: what the degrees alone would give."
}

fn degrees(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (null, report) = (results.get(&DEGREE_NULL)?, &results.report);
    let fitting = Fitting { plateau: report.mapped.settings.fitting.plateau, ..Fitting::default() };
    let plain = Scatter::of_panel(&ENSEMBLE_PANEL, &null.columns, fitting, look.logarithmic());
    let mut scatter = Scatter { labels: results.names(), trend: None, has_bins: false, ..plain };
    let caption = add_degree_curve(&mut scatter, null, report.baseline.directed).into();
    scatter.axes = look.shared_axes([Some(ENSEMBLE_PANEL.x), Some(ENSEMBLE_PANEL.y)], &scatter);
    let description = "The ensemble panel beside what the degrees alone would give.".into();
    Some(Drawing {
        description,
        sentence: null.sentence(),
        caption,
        ..look.draw_nodes(DEGREES.id, results, scatter, size)
    })
}
