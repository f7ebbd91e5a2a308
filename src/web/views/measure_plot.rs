//! Any node measure or numeric attribute against any other.

use super::{figures, menus, panels};
use crate::app::state::OnView;
use crate::figure::list::measures::ANY_TWO;
use crate::measures::Measure;
use crate::project::view::Quantity;
use crate::web::browser::dom::{self, Build};
use crate::words::capitalized;

pub fn render(on_view @ OnView { choices, .. }: &OnView) {
    let [across, up] = choices.plotted();
    menus::fill_with_quantities("plot-x", *choices, &across);
    menus::fill_with_quantities("plot-y", *choices, &up);
    let meaning =
        |measure: &Measure| measure.citation.after(&format!("{}: {}", capitalized(measure.title), measure.meaning));
    dom::get("plot-meanings")
        .fill([up, across].iter().filter_map(Quantity::measure).map(|it| dom::make("p").text(&meaning(it))));
    let drawing = figures::draw(&ANY_TWO, on_view);
    let figure = dom::get("any-figure").flag("data-stale", drawing.is_none());
    let Some(drawing) = drawing else { return };
    dom::get("plot-sentence").text(&drawing.sentence);
    dom::get("plot-errors").shown(!drawing.caption.is_empty());
    panels::show_trend(&figure, drawing.trend, "");
}
