//! Downloads, figures, links and the methods paragraph.

use super::App;
use crate::api::Study;
use crate::web::app::message::{CollectionOutput, Publication};
use crate::web::app::publish;
use crate::web::app::source::Origin;
use crate::web::workers::crew;
use crate::web::workers::protocol::{Export, ExportRequest, Request, Task};

impl App {
    pub(super) fn download(&mut self, export: Export) {
        let state = &self.state;
        let Some(source) = state.shown.as_ref().map(|shown| &shown.source) else { return };
        let task = Task::Export(Box::new(ExportRequest {
            export,
            sampled: if state.is_busy() { Default::default() } else { state.sampled_columns() },
            measured: state.measured().filter(|_| !state.is_busy()).cloned().unwrap_or_default(),
            groups: state.groups.as_ref().map(|shown| shown.groups.clone()),
            steps_done: state
                .study_state(&Study::Paths)
                .and_then(|study_state| study_state.step.as_ref().ok())
                .map_or(0, |step| step.progress.done),
            realization: state.play.history.len().saturating_sub(1),
            name: source.name.clone(),
            saved: state.saved_in_full(),
        }));
        if export.is_of_paths() && !crew::has_one_worker(state) {
            self.studies.post(Request { input: source.input.clone(), task }, &source.blob);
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
            Publication::Summary => publish::copy_summary(state, shown),
            Publication::Methods if shown.collection.is_some() => self.owed_output = Some(CollectionOutput::Methods),
            Publication::Methods => publish::copy_methods(state, shown),
            Publication::Link if matches!(shown.source.origin, Origin::Own(_)) => self.download(Export::Link),
            Publication::Link => publish::copy_link(state, shown, None),
        }
    }
}
