//! Downloads, figures, links and the methods paragraph.

use super::App;
use crate::api::CollectionResults;
use crate::api::documents::CollectionTable;
use crate::app::address::{Address, Network};
use crate::app::effect::{Copied, Effect, FigureFormat, Redraw};
use crate::app::message::{CollectionOutput, Publication};
use crate::app::protocol::{Export, ExportRequest, FILE_NAME, LONGEST_EMBEDDED, LinkedData, Task};
use crate::app::source::{Handle, Origin};
use crate::app::state::{Place, Shown, State, summary};
use crate::error::Result;
use crate::export::csv;
use crate::export::methods::{self, Procedure};
use crate::keyword::Keyword;
use crate::measures::{Measure, Scope};
use crate::project::view::View;
use crate::study::{Listed, Measured, NullKind, PathsRequest, Wanted};
use crate::words::grouped;

impl App {
    pub(super) fn download(&mut self, export: Export) {
        let state = &self.state;
        let Some(shown) = &state.shown else { return };
        let communities_test = state.communities_test().cloned();
        let measured = match state.is_busy() {
            true => Measured::default(),
            false => Measured { communities_test, ..state.measured().cloned().unwrap_or_default() },
        };
        let task = Task::Export(Box::new(ExportRequest {
            export,
            sampled: if state.is_busy() { Default::default() } else { state.sampled_columns() },
            measured,
            groups: state.groups.as_ref().map(|shown| shown.groups.clone()),
            bootstrap: state.findings(&state.bootstrap_request()).filter(|_| !state.is_busy()).cloned(),
            steps_done: state
                .study_state(&PathsRequest.as_study())
                .and_then(|study_state| study_state.step.as_ref().ok())
                .map_or(0, |step| step.progress.done),
            realization: state.play.history.len().saturating_sub(1),
            places: state.node_places(),
            name: shown.source.name.clone(),
            saved: state.saved_in_full(),
        }));
        self.scheduler.export(state, export, task, &mut self.effects);
    }

    pub(super) fn save_export(&mut self, export: Result<Export>, content: Option<Handle>) -> Redraw {
        match (export, content, &self.state.shown) {
            (Ok(export), Some(content), Some(shown)) => {
                let stem = if matches!(export, Export::Project | Export::ProjectInUse) {
                    shown.source.stem().into()
                } else {
                    self.state.stem(shown)
                };
                self.effects.push(Effect::SaveFile { name: format!("{stem}{}", export.file_ending()), content });
            }
            (Err(error), ..) => self.fail(Place::Page, "The download could not be made".into(), error),
            _ => {}
        }
        Redraw::Status
    }

    pub(super) fn publish(&mut self, publication: Publication) {
        let state = &self.state;
        let Some(shown) = &state.shown else { return };
        match publication {
            Publication::Figures => self.effects.push(Effect::OfferFigures),
            Publication::Preview => self.effects.push(Effect::PreviewFigure),
            Publication::Svg => self.effects.push(Effect::SaveFigure(FigureFormat::Svg)),
            Publication::Png => self.effects.push(Effect::SaveFigure(FigureFormat::Png)),
            Publication::Summary => self.effects.push(Effect::Copy(Copied {
                title: "Summary",
                note: "It pastes as a table into a spreadsheet or a document.".into(),
                text: summary::as_text(state, shown),
            })),
            Publication::Methods if shown.collection.is_some() => self.owed_output = Some(CollectionOutput::Methods),
            Publication::Methods => self.effects.push(copy_methods(methods_of_view(state, shown))),
            Publication::Link if matches!(shown.source.origin, Origin::Own(_)) => self.download(Export::Link),
            Publication::Link => {
                let address =
                    Address { network: Network::At(shown.source.origin.clone()), saved: state.saved_in_full() };
                let note = "It opens this network with your settings, view and selection.".into();
                self.effects.push(Effect::OfferLink { address: Some(address.to_string()), note });
            }
        }
    }

    /// The user's own data has no address, and so must go inside the link. `None` is data that is too long for that.
    pub(super) fn copy_link_with(&mut self, data: Option<Box<LinkedData>>) {
        let Some(shown) = &self.state.shown else { return };
        let Some(LinkedData { encoded, saved, contents }) = data.map(|data| *data) else {
            let note = format!(
                "This network needs more than {} characters, which is too long for a link. Save a project file instead.",
                grouped(LONGEST_EMBEDDED)
            );
            return self.effects.push(Effect::OfferLink { address: None, note });
        };
        let address = Address { network: Network::Embedded { name: shown.source.name.clone(), encoded }, saved };
        let note = format!(
            "The link holds {contents}. The rest of your file is not in it. Anyone who has the link has this data, but it \
             is not sent to any server."
        );
        self.effects.push(Effect::OfferLink { address: Some(address.to_string()), note });
    }

    /// An export of a collection waits until the members have all been measured.
    pub(super) fn deliver_owed_output(&mut self) {
        let state = &self.state;
        if state.collection().is_none() || state.members.error.is_some() {
            self.owed_output = None;
        }
        let is_settled = || !state.is_busy() && !state.awaits_members() && !state.is_dragging();
        let is_ready = || state.members.is_tested() && !state.members.lacks_edges() && is_settled();
        let (Some(shown), Some(results)) = (&state.shown, &state.members.results) else { return };
        let Some(output) = self.owed_output.take_if(|_| is_ready()) else { return };
        let leading = state.compared(Scope::Network);
        let survival = state.members.survival().filter(|survival| survival.measure == leading).cloned();
        let mut results = CollectionResults { survival, ..results.clone() };
        results.tests.edges = state.members.edges().cloned();
        // A document's sentence is about the first network measure.
        if state.options.tested.iter().any(|name| name == leading.name) || !results.wanted.measures.is_empty() {
            results.wanted.measures.retain(|measure| *measure != leading);
            results.wanted.measures.insert(0, leading);
        }
        match collection_output(shown, &results, output) {
            Ok(effect) => self.effects.push(effect),
            Err(error) => self.fail(Place::Page, format!("The {} could not be made", output.word()), error),
        }
    }
}

fn copy_methods(text: String) -> Effect {
    Effect::Copy(Copied { title: "Methods", note: "Edit it to suit your paper.".into(), text })
}

fn methods_of_view(state: &State, shown: &Shown) -> String {
    let asked_for = shown.report.mapped.settings.sampling.samples;
    let procedure = match state.view() {
        View::Paths => match state.findings(&PathsRequest) {
            Some(paths) if state.is_stopped && !paths.distance_samples.exact => {
                Procedure::Paths { samples: paths.distance_samples.realizations }
            }
            _ => Procedure::Paths { samples: asked_for },
        },
        View::Chance => {
            let made = state.chance_result().filter(|_| state.is_stopped).map(|result| result.draws());
            let samples = made.unwrap_or(asked_for);
            match state.null_model() {
                NullKind::Shuffle => Procedure::Null { samples },
                model => Procedure::NullTest { model, samples },
            }
        }
        View::Compare => {
            Procedure::Compare { mean_degree: state.options.mean_degree, fitted_maps: state.comparison().fitted_maps }
        }
        View::Bootstrap => Procedure::Bootstrap { resamples: state.bootstrap_request().resamples },
        _ => Procedure::Analyze,
    };
    let wanted = match procedure {
        Procedure::Compare { .. } => {
            let grouping = state.grouping().filter(|_| state.followed().is_some_and(Measure::needs_groups));
            Wanted { measures: state.followed().into_iter().collect(), grouping }
        }
        Procedure::Null { .. } | Procedure::NullTest { .. } => state.wanted_of_chance(),
        Procedure::Bootstrap { .. } => state.bootstrap_request().wanted,
        // Groups that only colour the nodes are part of the method too.
        _ => Wanted { grouping: state.grouping(), ..state.wanted_measures().unwrap_or_default() },
    };
    methods::paragraph_with(&shown.report, procedure, &shown.file_for_command(), &wanted)
}

fn collection_output(shown: &Shown, results: &CollectionResults, output: CollectionOutput) -> Result<Effect> {
    let stem = shown.source.stem();
    let table = match output {
        CollectionOutput::Methods => {
            let named = |file: &String| if file == FILE_NAME { shown.file_for_command() } else { file.clone() };
            let files: Vec<_> = results.overview.files.iter().map(named).collect();
            return Ok(copy_methods(results.methods(&files)));
        }
        CollectionOutput::Json => {
            return Ok(Effect::SaveText { name: format!("{stem}-collection.json"), text: results.json() });
        }
        CollectionOutput::Members => CollectionTable::Members,
        CollectionOutput::Nodes => CollectionTable::Nodes,
        CollectionOutput::Tests => CollectionTable::Tests,
        CollectionOutput::Survival => CollectionTable::Survival,
        CollectionOutput::Edges => CollectionTable::Edges,
    };
    let text = csv::for_spreadsheets(results.csv(table)?);
    Ok(Effect::SaveText { name: format!("{stem}-{}.csv", output.word()), text })
}
