//! The choices that a saved file is made with, and the names of such files.

use super::{OnView, Shown, State};
use crate::app::protocol::{Export, FILE_NAME};
use crate::app::source::Origin;
use crate::export::methods::DataFiles;
use crate::figure::{Figure, Look, PrintWidth, Printed, list};
use crate::import::FormatName;
use crate::keyword::Keyword;
use crate::options::options;
use crate::project::view::View;

options! {
    /// Links do not keep these.
    SavingOptions {
        figure: Option<&'static Figure> = "figure",
        width: Option<PrintWidth> = "figure-width",
        has_highlights: bool = "figure-highlights",
        /// Whether graph files and realizations are written as NetworkX and pandas read them best.
        suits_networkx: bool = "for-networkx",
    }
}

#[derive(Default)]
pub struct Saving {
    pub options: SavingOptions,
    /// The figures that there were when their dialog was opened.
    pub offered: Vec<&'static Figure>,
}

impl OnView<'_> {
    fn look_for_file(&self) -> Look<'_> {
        Look { has_highlights: self.state.saving.options.has_highlights, preview: None, ..self.look() }
    }

    /// The open view's own, then the three panels, then those of the map.
    fn figures_to_offer(&self) -> Vec<&'static Figure> {
        let view = self.state.view();
        let of = |view: Option<View>| list::ALL.iter().copied().filter(move |figure| figure.view == view);
        let own = list::ALL
            .iter()
            .copied()
            .filter(|figure| figure.is_in(Some(view)))
            .filter(|_| !view.is_of_all_members() || self.state.members.engine.is_tested());
        let has_panels = !view.is_of_all_members() && !matches!(view, View::Clustering | View::Neighbours);
        let panels = [&list::sheets::CLUSTERING, &list::sheets::CLUSTERING_STACKED].into_iter().filter(|_| has_panels);
        let look = self.look_for_file();
        own.chain(panels)
            .chain(of(None))
            .filter(|figure| (figure.draw)(&self.results, &look, figure.size).is_some())
            .collect()
    }
}

impl State {
    pub fn offer_figures(&mut self) {
        self.saving.offered = self.all_found().map_or(Vec::new(), |found| found.figures_to_offer());
        self.saving.options.figure = self.saving.offered.first().copied();
    }

    /// The figure that is chosen, as it will be saved.
    pub fn printed_figure(&self) -> Option<Printed> {
        let (SavingOptions { figure, width, .. }, found) = (&self.saving.options, self.all_found()?);
        (*figure)?.printed(&found.results, &found.look_for_file(), width.unwrap_or_default())
    }

    /// What the files made from the open view are named after.
    pub fn stem(&self, shown: &Shown) -> String {
        match self.collection().zip(self.member()).filter(|_| !self.view().is_of_all_members()) {
            Some((overview, member)) => format!("{}-{}", shown.stem(), overview.names[member]),
            None => shown.stem(),
        }
    }
}

impl Shown {
    /// The start of the names of the files that are made from it. Several files are named by what their names share.
    pub fn stem(&self) -> String {
        let Some(overview) = self.collection.as_ref().filter(|_| self.source.name.ends_with(" files")) else {
            return self.source.stem().into();
        };
        let mut shared = overview.names[0].as_str();
        while !overview.names.iter().all(|name| name.starts_with(shared)) {
            shared = &shared[..shared.floor_char_boundary(shared.len() - 1)];
        }
        let shared = shared.trim_end_matches(|c: char| !c.is_alphabetic());
        if shared.chars().count() >= 3 { shared.into() } else { "networks".into() }
    }

    /// The files that a command would be given. Data that the user has in no file of their own needs a project file.
    pub fn data_files(&self) -> DataFiles {
        let named = |file: &String| if file == FILE_NAME { self.source.name.clone() } else { file.clone() };
        let names: Vec<_> = match &self.collection {
            Some(overview) => overview.files.iter().map(named).collect(),
            None => vec![self.source.name.clone()],
        };
        let is_extract = self.report.baseline.reading.value("format") == Some(FormatName::Extract.word());
        let is_dropped = matches!(self.source.origin, Origin::Own(_)) && !self.source.is_unpacked && !is_extract;
        // Pasted data has a name too, but one with no ending.
        if is_dropped && names.iter().all(|name| name.contains('.')) {
            return DataFiles::AsGiven(names);
        }
        DataFiles::Project(self.stem() + Export::Project.file_ending())
    }
}
