//! Downloads, figures, links and the methods paragraph.

use super::App;
use crate::web::job::Origin;
use crate::web::message::Publication;
use crate::web::protocol::{Export, Order, Request, Study, Task};
use crate::web::publish;

impl App {
    pub(super) fn download(&mut self, export: Export) {
        let state = &self.state;
        let Some(job) = state.shown.as_ref().map(|shown| &shown.job) else { return };
        let task = Task::Export(Box::new(Order {
            export,
            sampled: if state.is_busy() { Default::default() } else { state.sampled_columns() },
            steps_done: state
                .inquiry(&Study::Paths)
                .and_then(|inquiry| inquiry.step.as_ref().ok())
                .map_or(0, |step| step.done),
            realization: state.play.history.len().saturating_sub(1),
            name: job.name.clone(),
            saved: state.saved(),
        }));
        if export.is_of_paths() {
            self.studies.post(Request { subject: job.subject.clone(), task }, &job.blob);
        } else {
            self.ask_about_shown(task);
        }
    }

    pub(super) fn publish(&mut self, publication: Publication) {
        let state = &self.state;
        let Some(shown) = &state.shown else { return };
        match publication {
            Publication::Figures => publish::offer_figures(state),
            Publication::Svg | Publication::Png => publish::save_figure(state, shown, publication == Publication::Png),
            Publication::Methods => publish::copy_methods(state, shown),
            Publication::Link if matches!(shown.job.origin, Origin::Own(_)) => self.download(Export::Link),
            Publication::Link => publish::copy_link(state, shown, None),
        }
    }
}
