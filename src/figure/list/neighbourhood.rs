//! A node with its partners round it, and nothing else.

use crate::drawing::StrengthOrder;
use crate::figure::definition::sentences;
use crate::figure::plots::neighbourhood::Neighbourhood;
use crate::figure::plots::network::Widths;
use crate::figure::{Drawing, Figure, Look, Size};
use crate::project::view::View;
use crate::results::Results;
use crate::study::Listed;
use crate::words::{abridged, count, grouped};

pub static NEIGHBOURHOOD: Figure = Figure {
    id: "neighbourhood",
    title: "One node and its partners",
    size: (620.0, 460.0),
    needs: |choices| vec![choices.explained().as_study()],
    draw,
    ..Figure::of(View::Neighbourhood)
};

fn draw(results: &Results, look: &Look, size: Size) -> Option<Drawing> {
    let (explanation, names, report) = (results.get(&look.choices.explained())?, results.names(), &results.report);
    let widths = Widths::under(StrengthOrder::of(&report.mapped.map));
    let (scene, drawn) = Neighbourhood { explanation, names, widths, least_text: look.least_text }.draw(size);
    let (name, partners) = (abridged(&names[explanation.node as usize], 40), explanation.partners.len());
    let left_out =
        (drawn < partners).then(|| format!("Only the {} partners with the largest shares are drawn.", grouped(drawn)));
    let caption = sentences([
        if explanation.ties.is_empty() { "" } else { "The curves are the strongest ties among the partners." },
        &left_out.unwrap_or_default(),
        if report.baseline.directed { "The two directions of each pair are merged, by their mean." } else { "" },
    ]);
    let whole = format!("{name} and its {}", count(partners, "partner"));
    let sentence = explanation.sentence(names);
    let subject = format!("{whole}, under the map {}. {sentence}", report.mapped.map.described());
    Some(Drawing { sentence, subject, caption, ..Drawing::new(scene, whole + ".") })
}
