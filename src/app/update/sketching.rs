//! Each edit of a drawing opens it anew, so that it is a network like any other.

use super::App;
use crate::app::address::{Address, Network};
use crate::app::effect::Redraw;
use crate::app::sketch::Sketch;
use crate::app::source::Origin;
use crate::app::state::sketching::SketchCommand;
use crate::project::view::View;
use crate::project::{Saved, VERSION};

/// Under this map an edge's probability depends on its own weight alone.
const FIRST_SETTINGS: [(&str, &str); 3] = [("weights-are", "amounts"), ("map", "saturating"), ("scale", "5")];

impl App {
    pub(super) fn obey_sketching(&mut self, command: SketchCommand) -> Redraw {
        let state = &mut self.state;
        match (command, state.sketch().cloned()) {
            (SketchCommand::Start, Some(_)) => state.options.page.view = Some(View::Sketch),
            (SketchCommand::Start, None) => {
                let pairs = FIRST_SETTINGS.map(|(key, value)| (key.into(), value.into())).into();
                let mut saved = Saved::read(Default::default(), VERSION, pairs).expect("these settings are valid");
                saved.view.page.view = Some(View::Sketch);
                let sketch = state.sketching.latest.clone().unwrap_or_else(Sketch::triangle);
                self.open_sketch(sketch, saved);
            }
            (command, Some(before)) => {
                let Some(sketch) = state.sketching.obey(command, before) else { return Redraw::Picture };
                let mut saved = state.saved();
                saved.settings.forget_saved_defaults();
                // These name nodes by their numbers, which an edit may change.
                (saved.view.nodes, saved.view.picture.moved) = Default::default();
                self.open_sketch(sketch, saved);
            }
            (_, None) => {}
        }
        Redraw::All
    }

    fn open_sketch(&mut self, sketch: Sketch, saved: Saved) {
        self.state.sketching.latest = Some(sketch.clone());
        self.go_to(Ok(Address { network: Network::At(Origin::Drawn(sketch)), saved }));
    }
}
