//! Downloads, figures, links and the methods paragraph.

use super::App;
use crate::api::documents::{self, CollectionTable};
use crate::api::{ExportOptions, NodeIds};
use crate::app::address::{Address, Network};
use crate::app::effect::{Copied, Effect, Redraw};
use crate::app::message::{CollectionOutput, Publication};
use crate::app::protocol::{Export, ExportRequest, LONGEST_EMBEDDED, LinkedData, Task};
use crate::app::samples::SAMPLES;
use crate::app::source::{Handle, Origin};
use crate::app::state::teaching::Running;
use crate::app::state::{OnView, Place, Shown, State};
use crate::error::{ErrorKind, Result};
use crate::export::csv;
use crate::export::methods::{self, DataFiles};
use crate::import::with_guard;
use crate::keyword::Keyword;
use crate::measures::{Measure, Scope};
use crate::project::Saved;
use crate::results::{Found, summary};
use crate::study::ExplainRequest;
use crate::study::collection::CollectionResults;
use crate::study::{Listed, PathsRequest, Study};
use crate::words::grouped;
use crate::words::shortened;

impl App {
    pub(super) fn download(&mut self, export: Export) {
        let state = &self.state;
        let Some(OnView { shown, choices, results, .. }) = state.all_found() else { return };
        let paths = state.studies.get(&PathsRequest.as_study());
        if export.is_of_paths() && paths.is_some_and(|paths| paths.is_preview) {
            let cause =
                "The exact means are still being computed, and part of them estimates nothing. Wait, or press Resume.";
            return self.fail(
                Place::Page,
                "The download could not be made".into(),
                ErrorKind::Unsuitable.because(cause),
            );
        }
        let suits_networkx = state.saving.options.suits_networkx;
        let options = ExportOptions {
            ids: if suits_networkx { NodeIds::Labels } else { NodeIds::Numbers },
            is_edges_only: suits_networkx,
            realization: state.latest_realization(),
            ranked: Some(choices.ranked()),
            places: choices.node_places(&results),
            files: shown.data_files(),
        };
        // While other settings are being applied, the findings are of those before.
        let is_exported = |found: &&Found| {
            !state.is_busy() && !matches!(found.study, Study::Layout(_) | Study::Shades(_) | Study::Draws(_))
        };
        let task = Task::Export(Box::new(ExportRequest {
            export,
            found: results.found.iter().filter(is_exported).cloned().collect(),
            groups: results.groups.clone(),
            options,
            rows: state.chosen_rows(&results).filter(|_| !state.is_busy()),
            steps_done: paths.and_then(|paths| paths.progress.as_ref().ok()).map_or(0, |progress| progress.done),
            checked_columns: state.member_cautions().iter().filter_map(|caution| caution.column.clone()).collect(),
            name: shown.source.name.clone(),
            saved: state.saved_in_full(),
        }));
        self.scheduler.export(state, export, task, &mut self.effects);
    }

    pub(super) fn save_export(&mut self, export: Result<Export>, content: Option<Handle>) -> Redraw {
        match (export, content, &self.state.shown) {
            (Ok(export), Some(content), Some(shown)) => {
                let stem = if matches!(export, Export::Project | Export::ProjectInUse) {
                    shown.stem()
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

    pub(super) fn publish(&mut self, publication: Publication) -> Redraw {
        let state = &self.state;
        let Some(OnView { shown, results, .. }) = state.found_on_view() else { return Redraw::Status };
        match publication {
            Publication::Figures => {
                self.state.offer_figures();
                self.effects.push(Effect::ShowFigureDialog);
                return Redraw::All;
            }
            Publication::Svg | Publication::Png => self.save_figure(publication == Publication::Png),
            Publication::Summary => self.effects.push(Effect::Copy(Copied {
                title: "Summary",
                note: "It pastes as a table into a spreadsheet or a document.".into(),
                text: summary::as_text(&results),
                project: None,
            })),
            Publication::Methods if !state.view().is_of_all_members() => {
                let (text, is_running) = (
                    methods::paragraph(&results, &shown.data_files()),
                    !state.has_finished_view() && !state.studies.is_stopped,
                );
                self.effects.push(copy_methods(shown, text, is_running));
            }
            Publication::Methods
                if !has_all_tests(state) && (state.studies.is_stopped || state.members.error.is_some()) =>
            {
                let note = "The tests have not finished, so there is nothing to describe yet. Press Resume, and then ask again.".into();
                self.effects.push(Effect::Copy(Copied {
                    title: "No methods yet",
                    note,
                    text: String::new(),
                    project: None,
                }));
            }
            Publication::Methods => self.owed_output = Some(CollectionOutput::Methods),
            Publication::Link | Publication::Embed => {
                self.wants_embed_code = publication == Publication::Embed;
                let (network, saved) = match &shown.source.origin {
                    Origin::Own(_) => {
                        self.download(Export::Link);
                        return Redraw::Status;
                    }
                    // The network of one step is no choice of the student's, and the later steps are not to use it.
                    Origin::Sample(_) | Origin::Drawn(_) if state.teaching.running.is_some() => {
                        (Origin::Sample(&SAMPLES[0]), Saved::default())
                    }
                    origin => (origin.clone(), state.saved_in_full()),
                };
                let note = match state.teaching.running {
                    Some(_) => "It opens this lesson at its first step, with none of your answers.",
                    None => "It opens this network with your settings, view and selection.",
                };
                self.offer_link(Some(Address { network: Network::At(network), saved }), note.into());
            }
            Publication::Partners => {
                let Some(found) = results.any::<ExplainRequest>() else { return Redraw::Status };
                let name = format!(
                    "{}-partners-of-{}.csv",
                    state.stem(shown),
                    shortened(&results.names()[found.node as usize], 40)
                );
                let text = csv::for_spreadsheets(documents::partners_csv(
                    state.sorted_partners(found, results.names()),
                    &results,
                ));
                self.effects.push(Effect::SaveText { name, text });
            }
            Publication::Names => {
                let Some(found) = results.any::<ExplainRequest>() else { return Redraw::Status };
                let names = state
                    .sorted_partners(found, results.names())
                    .into_iter()
                    .map(|partner| with_guard(&results.names()[partner.node as usize]) + "\n");
                let note = "One name to a line, in the order of the table.".into();
                self.effects.push(Effect::Copy(Copied {
                    title: "The partners’ names",
                    note,
                    text: names.collect(),
                    project: None,
                }));
            }
        }
        Redraw::Status
    }

    fn save_figure(&mut self, is_png: bool) {
        let state = &self.state;
        let Some(((shown, figure), printed)) =
            state.shown.as_ref().zip(state.saving.options.figure).zip(state.printed_figure())
        else {
            return;
        };
        let name = format!("{}-{}", state.stem(shown), figure.id);
        let (density, dots_per_inch) = printed.resolution();
        self.effects.push(match is_png {
            true => Effect::SavePng { name: name + ".png", scene: printed.scene.into(), density, dots_per_inch },
            false => Effect::SaveText { name: name + ".svg", text: printed.svg() },
        });
    }

    pub(super) fn refuse_image(&mut self) {
        let cause = "The browser could not make so large an image. Choose a narrower width, or save it as SVG.";
        self.fail(Place::Page, "The PNG was not saved".into(), ErrorKind::System.because(cause));
    }

    /// The user's own data has no address, and so must go inside the link. `None` is data that is too long for that.
    pub(super) fn copy_link_with(&mut self, data: Option<Box<LinkedData>>) {
        let Some(shown) = &self.state.shown else { return };
        let Some(LinkedData { encoded, saved, contents }) = data.map(|data| *data) else {
            let note = format!(
                "This network needs more than {} characters, which is too long for a link. Save a project file instead.",
                grouped(LONGEST_EMBEDDED)
            );
            return self.offer_link(None, note);
        };
        let address = Address { network: Network::Embedded { name: shown.source.name.clone(), encoded }, saved };
        let note = format!(
            "The link holds {contents}. The rest of your file is not in it. Anyone who has the link has this data, but it \
             is not sent to any server."
        );
        self.offer_link(Some(address), note);
    }

    fn offer_link(&mut self, address: Option<Address>, note: String) {
        let lesson = self.state.teaching.running.as_ref().map(Running::in_link).unwrap_or_default();
        let written = |mut address: Address| {
            let page = &mut address.saved.view.page;
            (page.embed, page.present) = (self.wants_embed_code, page.present && !self.wants_embed_code);
            address.to_string() + &lesson
        };
        self.effects.push(Effect::OfferLink {
            address: address.map(written),
            note,
            is_embedded: self.wants_embed_code,
        });
    }

    /// An export of a collection waits until the members have all been measured.
    pub(super) fn deliver_owed_output(&mut self) {
        let state = &self.state;
        if state.collection().is_none() || state.members.error.is_some() {
            self.owed_output = None;
        }
        let is_settled = || !state.is_busy() && !state.awaits_members() && !state.is_dragging();
        let is_ready = || has_all_tests(state) && is_settled();
        let Some(output) = self.owed_output.take_if(|_| is_ready()) else { return };
        let (Some(shown), Some(choices), Some(results)) = (&state.shown, state.choices(), state.tested_members())
        else {
            return;
        };
        let (leading, mut results) = (choices.compared(Scope::Network), CollectionResults::clone(results));
        results.survival.take_if(|survival| survival.measure != leading);
        // A document's sentence is about the first network measure.
        if state.options.members.tested.contains(&leading) || !results.wanted.measures.is_empty() {
            results.wanted.measures.retain(|measure| *measure != leading);
            results.wanted.measures.insert(0, leading);
        }
        match collection_output(shown, &results, choices.compared(Scope::Node), output) {
            Ok(effect) => self.effects.push(effect),
            Err(error) => self.fail(Place::Page, format!("The {} could not be made", output.word()), error),
        }
    }
}

fn has_all_tests(state: &State) -> bool {
    state.tested_members().is_some() && !state.members.engine.lacks_edges()
}

fn copy_methods(shown: &Shown, text: String, is_running: bool) -> Effect {
    let needs_project = matches!(shown.data_files(), DataFiles::Project(_));
    let mut note = "Edit it to suit your paper.".to_string();
    note.extend(is_running.then_some(" The work is still going on, so it tells only of what has been found so far."));
    note.extend(needs_project.then_some(" Its command reads a project file, which you can save here."));
    Effect::Copy(Copied { title: "Methods", note, text, project: needs_project.then_some(Export::Project) })
}

/// `of_nodes` is the node measure on view.
fn collection_output(
    shown: &Shown,
    results: &CollectionResults,
    of_nodes: &'static Measure,
    output: CollectionOutput,
) -> Result<Effect> {
    let stem = shown.stem();
    let text = match output {
        CollectionOutput::Methods => return Ok(copy_methods(shown, results.methods(&shown.data_files()), false)),
        CollectionOutput::Json => {
            return Ok(Effect::SaveText { name: format!("{stem}-collection.json"), text: results.json() });
        }
        CollectionOutput::Members => results.csv(CollectionTable::Members)?,
        CollectionOutput::Nodes => results.csv(CollectionTable::Nodes)?,
        CollectionOutput::NodeSummary => documents::node_summary(results, &[of_nodes]),
        CollectionOutput::Tests => results.csv(CollectionTable::Tests)?,
        CollectionOutput::Survival => results.csv(CollectionTable::Survival)?,
        CollectionOutput::Edges => results.csv(CollectionTable::Edges)?,
    };
    Ok(Effect::SaveText { name: format!("{stem}-{}.csv", output.word()), text: csv::for_spreadsheets(text) })
}
