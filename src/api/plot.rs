//! Any figure of the list, as SVG.

use serde::{Deserialize, Serialize};

use super::{Opened, Subject};
use crate::analysis::{Line, MappedNetwork};
use crate::error::{ErrorKind, Result};
use crate::figure::{Colouring, Figure, Look, PrintWidth, list};
use crate::keyword::Keyword;
use crate::network::Grouping;
use crate::options::Word;
use crate::project::view::{View, ViewOptions};
use crate::results::{Choices, Results};
use crate::study::collection::Design;
use crate::study::{Listed, Wanted, Watch};
use crate::words::quoted;

#[derive(Serialize)]
pub struct ListedFigure {
    pub id: &'static str,
    pub title: &'static str,
}

pub fn figures() -> Vec<ListedFigure> {
    list::ALL.iter().map(|&&Figure { id, title, .. }| ListedFigure { id, title }).collect()
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(default, rename_all = "kebab-case", deny_unknown_fields)]
pub struct PlotRequest {
    /// Which figure to draw; `ensemblenet figures` lists them [default: clustering]
    #[cfg_attr(feature = "cli", arg(long, value_name = "ID"))]
    pub figure: Option<String>,
    /// The three panels one above another, as in the paper
    #[cfg_attr(feature = "cli", arg(long, conflicts_with = "figure"))]
    pub stacked: bool,
    /// The three panels of neighbour degree, not clustering
    #[cfg_attr(feature = "cli", arg(long, conflicts_with = "figure"))]
    pub neighbours: bool,
    /// A logarithmic x axis
    #[cfg_attr(feature = "cli", arg(long))]
    pub log_x: bool,
    /// A logarithmic y axis
    #[cfg_attr(feature = "cli", arg(long))]
    pub log_y: bool,
    /// A node that is to be named; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub label: Vec<String>,
    /// The node whose partners the figure neighbourhood shows [default: the one of the highest ensemble degree]
    #[cfg_attr(feature = "cli", arg(long, value_name = "NODE"))]
    pub explain: Option<String>,
    /// Colour the nodes by an attribute, or by their communities
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN|communities"))]
    pub group: Option<String>,
    /// The number of resamples behind a figure of the bootstrap [default: 1000]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub bootstrap: Option<usize>,
    /// The measure that the figure ranks, plots, compares or tests
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME"))]
    pub measure: Option<String>,
    /// An option of the page's view, under the key that a link has, such as least-p=0.2; may be repeated
    #[cfg_attr(feature = "cli", arg(long, value_name = "KEY=VALUE"))]
    pub view: Vec<String>,
    /// The width of two columns of a journal (183 mm), of one (89 mm), or for a screen [default: screen]
    #[cfg_attr(feature = "cli", arg(long, value_name = "two|one|screen"))]
    pub width: Option<String>,
}

impl PlotRequest {
    fn figure(&self) -> Result<&'static Figure> {
        let Some(id) = &self.figure else {
            return Ok(match (self.neighbours, self.stacked) {
                (false, false) => &list::sheets::CLUSTERING,
                (false, true) => &list::sheets::CLUSTERING_STACKED,
                (true, false) => &list::sheets::NEIGHBOURS,
                (true, true) => &list::sheets::NEIGHBOURS_STACKED,
            });
        };
        Word::from_text("figure", id)
    }

    /// How the files are to be opened for it. A figure that is named is drawn as a project's page had it.
    pub fn subject(&self) -> Result<Subject> {
        Ok(match self.figure {
            _ if self.figure()?.is_of_collection() => Subject::Collection,
            Some(_) => Subject::AsSaved,
            None => Subject::Network,
        })
    }

    fn options(&self, opened: &Opened, figure: &Figure) -> Result<ViewOptions> {
        let mut options = opened.view.clone();
        for option in &self.view {
            let wrong = || {
                ErrorKind::Setting
                    .because(format!("view takes KEY=VALUE, such as least-p=0.2, not {}.", quoted(option)))
            };
            let (key, value) = option.split_once('=').ok_or_else(wrong)?;
            options.assign(key, Some(value))?;
        }
        let is_power_law = opened.network.settings.fitting.line == Line::PowerLaw;
        options.panels.log_x |= self.log_x || is_power_law;
        options.panels.log_y |= self.log_y || is_power_law;
        for label in &self.label {
            options.nodes.pinned.push(opened.report.baseline.node_called(label)? as usize);
        }
        if let Some(name) = &self.explain {
            if figure.view != Some(View::Neighbourhood) {
                return Err(ErrorKind::Setting.because("explain needs the figure neighbourhood."));
            }
            options.nodes.selection = vec![opened.report.baseline.node_called(name)? as usize];
        }
        options.nodes.group = self.group.as_deref().map(Grouping::from_word).or(options.nodes.group);
        if self.bootstrap.is_some() && figure.view != Some(View::Bootstrap) {
            return Err(
                ErrorKind::Setting.because("bootstrap needs a figure of the bootstrap: edges, ranks or stability.")
            );
        }
        options.chance.resamples = self.bootstrap.or(options.chance.resamples);
        if let Some(&measure) = opened.network.followed(self.measure.as_deref(), None)?.measures.first() {
            options.show_measure(measure, figure.view.unwrap_or_default())?;
        }
        Ok(options)
    }

    /// Finds what the figure needs, and draws it. The results are returned too, for their notices.
    pub fn draw(&self, mut opened: Opened, watch: &mut Watch) -> Result<(String, Results)> {
        let figure = self.figure()?;
        let width = self.width.as_deref().map_or(Ok(PrintWidth::AsOnScreen), |word| Keyword::parse("width", word))?;
        let options = &self.options(&opened, figure)?;
        opened.network.settings.fitting.line = options.panels.line();
        opened.report.mapped.settings.fitting.line = options.panels.line();
        let choices = Choices {
            report: &opened.report,
            options,
            selected: options.nodes.selection.first().map(|&node| node as u32),
        };
        let results = opened.results_for(figure, choices, watch)?;
        let colouring = results.groups.as_ref().map(|groups| Colouring::of(groups, &opened.report.baseline.attributes));
        let printed = figure.printed(&results, &Look::new(choices, colouring.as_ref()), width);
        let cause = || format!("There is no figure {} for these data. It needs {}.", figure.id, figure.requires);
        Ok((printed.ok_or_else(|| ErrorKind::Unsuitable.because(cause()))?.svg(), results))
    }
}

impl Opened {
    fn results_for(&self, figure: &Figure, choices: Choices, watch: &mut Watch) -> Result<Results> {
        let groups = choices
            .options
            .nodes
            .group
            .clone()
            .or(choices.grouping())
            .map(|grouping| Wanted { measures: Vec::new(), grouping: Some(grouping) });
        let studies: Vec<_> = groups.iter().map(Listed::as_study).chain((figure.needs)(choices)).collect();
        let mut results = self.answer(&studies, watch)?;
        results.groups = groups.and_then(|wanted| Some(results.get(&wanted)?.groups.as_ref()?.groups.clone()));
        let MappedNetwork { analysis, map, probabilities, settings } = &self.network;
        if figure.view.is_none() {
            results.map_overview =
                Some(analysis.map_overview(analysis.weight_histogram(map), map, probabilities).into());
        }
        if let Some(((collection, _), view)) =
            self.collection.as_ref().zip(figure.view).filter(|_| figure.is_of_collection())
        {
            let asked =
                choices.asked_of(collection.overview.clone(), Design::new(&collection.overview, settings)?, view)?;
            results.collection = Some(collection.answer(asked, watch)?);
        }
        Ok(results)
    }
}
