//! Networks drawn from the ensemble: one beside the three panels, and many in a view of their own.

use super::figures;
use crate::app::state::OnView;
use crate::figure::Figure;
use crate::figure::list::realizations::{HISTOGRAM, ONE, SEVERAL};
use crate::keyword::Keyword;
use crate::web::browser::dom::{self, Build};
use crate::web::browser::host;

fn draw_with_sentence(figure: &Figure, on_view: &OnView) {
    if let Some(drawing) = figures::draw(figure, on_view) {
        dom::get(&format!("{}-sentence", figure.id)).text(&drawing.sentence);
    }
}

pub fn render_one(on_view: &OnView) {
    host::timed("drawn network", || draw_with_sentence(&ONE, on_view));
    dom::get("panels-of").with_value(on_view.state.view().word());
}

pub fn render_many(on_view: &OnView) {
    draw_with_sentence(&SEVERAL, on_view);
    draw_with_sentence(&HISTOGRAM, on_view);
}
