//! Any node measure or numeric attribute against any other, and the nodes that are highest in one.

use crate::analysis::{Line, trend_sentence};
use crate::figure::definition::{Drawing, Figure};
use crate::figure::geometry::Size;
use crate::figure::look::Look;
use crate::figure::plots::{Ranked, ranking};
use crate::figure::scatter::{Scatter, Trend, axis_title};
use crate::project::view::{Quantity, View};
use crate::results::{Ranking, Results};
use crate::stats::Fit;
use crate::study::Listed;
use crate::words::{capitalized, count};

pub static ANY_TWO: Figure = Figure {
    id: "any-two",
    title: "One measure against another",
    needs: |choices| choices.further(choices.plotted().iter().filter_map(Quantity::measure)).into_iter().collect(),
    requires: "measures or columns of numbers, in the options x and y",
    draw: any_two,
    ..Figure::of(View::Plot)
};

pub static RANKING: Figure = Figure {
    id: "ranking",
    title: "The nodes that are highest in a measure",
    needs: |choices| {
        choices.further([choices.ranked()]).into_iter().chain(choices.ranges().map(|it| it.as_study())).collect()
    },
    draw: highest,
    ..Figure::of(View::Ranking)
};

fn any_two(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let [across, up] = look.choices.plotted();
    let (x, y) = results.values_of(&across).zip(results.values_of(&up))?;
    let points = x.values.iter().copied().zip(y.values.iter().copied());
    let is_power_law = look.choices.options.panels.line() == Line::PowerLaw;
    let fit = if is_power_law { Fit::of_logarithms(points) } else { Fit::new(points) };
    let title = |quantity: &Quantity| quantity.measure().map_or_else(|| quantity.title(), axis_title);
    let mut scatter = Scatter {
        x: &x.values,
        y: &y.values,
        errors: &y.errors,
        x_title: title(&across),
        y_title: title(&up),
        labels: results.names(),
        trend: fit.map(|fit| Trend { is_power_law, ..Trend::line(fit) }.near(&y.values)),
        logarithmic: look.logarithmic(),
        ..Scatter::default()
    };
    scatter.axes = look.shared_axes([across.measure(), up.measure()], &scatter);
    let mut sentence = capitalized(&trend_sentence(&across.title(), &up.title(), fit.as_ref()));
    if let unplaced @ 1.. = scatter.unplaced() {
        sentence += &format!(" A log axis cannot show {} at or below 0.", count(unplaced, "node"));
    }
    let of_errors = "Each value is a mean over sampled realizations. Its bar is the 95% margin of that sampling, and shrinks with more samples.";
    Some(Drawing {
        description: format!("Scatter plot of {} against {}.", up.title(), across.title()),
        sentence,
        subject: scatter.trend.map_or(String::new(), |trend| format!("Fitted line: {}.", trend.described())),
        caption: if y.errors.is_empty() { String::new() } else { of_errors.into() },
        ..look.draw_nodes(ANY_TWO.id, results, scatter, size)
    })
}

fn highest(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let found = Ranking::of(results, look.choices.ranked())?;
    let ranked = |node: usize| Ranked {
        label: &results.names()[node],
        value: found.column.values[node],
        range: found.range_of(node).map_or((f64::NAN, f64::NAN), |range| (range.low, range.high)),
    };
    let nodes: Vec<_> = found.highest().into_iter().map(ranked).collect();
    let title = found.column.measure.title;
    let subject = format!("The {} with the highest {title}.", count(nodes.len(), "node"));
    let caption = found.ranges.map_or(String::new(), |ranges| {
        format!(
            "A line holds a node's values in 95% of {}. It is not a confidence interval.",
            count(ranges.realizations, "realization")
        )
    });
    Some(Drawing::new(ranking(size, &nodes, title), &subject).with_subject(subject).with_caption(caption))
}
