//! How much do the degrees alone explain? The verdict, and the nodes that they explain least.

use super::node_card::node_button;
use crate::decimals::Decimals;
use crate::measures::{ENSEMBLE_CLUSTERING, EXPECTED_CLUSTERING};
use crate::results::{DEGREE_NULL, Results};
use crate::study::null::degrees::KEEPS;
use crate::web::browser::dom::{self, Build};

pub fn render(results: &Results) {
    dom::get("degrees-keeps").text(KEEPS);
    let Some(null) = results.get(&DEGREE_NULL) else { return };
    dom::get("degrees-sentence").text(&null.sentence());
    let small_world = null.small_world_sentence();
    dom::get("small-world").text(&small_world.into_iter().chain(null.notices.clone()).collect::<Vec<_>>().join(" "));

    let [observed, expected] = [&ENSEMBLE_CLUSTERING, &EXPECTED_CLUSTERING].map(|measure| &null.columns[measure]);
    let decimals = Decimals::of(observed, &[]);
    dom::get("furthest").fill(null.furthest.iter().map(|&node| {
        let cells = [observed, expected].map(|values| dom::make("td").text(&decimals.number(values[node as usize])));
        dom::make("tr").add([dom::make("th").attr("scope", "row").add([node_button(node, results.names())])]).add(cells)
    }));
}
