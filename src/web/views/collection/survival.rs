//! Does the difference survive the map? The verdict, and the key to its three figures.

use crate::figure::list::survival::key;
use crate::study::collection::CollectionResults;
use crate::web::browser::dom::{self, Build};

pub fn render(results: &CollectionResults) {
    let design = &results.design;
    let has_effect = design.has_tests() || design.series().is_some();
    dom::get("survival-panels").shown(has_effect);
    dom::get("survival-note").shown(has_effect && results.survival.is_some());
    if !has_effect {
        dom::get("survival-sentence")
            .text("To see whether a result survives the map, first choose groups or a trend in Compare by.");
    } else if let Some(survival) = &results.survival {
        dom::get("survival-sentence").text(&survival.verdict(design));
        dom::get("survival-note").find("span").text(&key(survival, design, true));
    }
}
