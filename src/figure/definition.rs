//! What a figure is.

use super::geometry::Size;
use super::look::Look;
use super::scatter::Trend;
use super::scene::Scene;
use crate::project::view::View;
use crate::results::{Choices, Results};
use crate::study::Study;

#[derive(Debug)]
pub struct Figure {
    /// Its name after `--figure`, in the names of files, and in the markup's `data-figure`.
    pub id: &'static str,
    pub title: &'static str,
    /// The view that it belongs to. `None` for a figure of the map, which stands beside every view.
    pub view: Option<View>,
    /// Another view that shows it too.
    pub also_in: Option<View>,
    /// Its size in a file for the screen, in pixels.
    pub size: Size,
    /// The studies whose findings it draws.
    pub needs: fn(Choices) -> Vec<Study>,
    /// What the data or the options must have for there to be such a figure. It follows "It needs".
    pub requires: &'static str,
    /// `None` where the results lack what it needs.
    pub draw: fn(&Results, &Look, Size) -> Option<Drawing>,
}

impl Figure {
    /// The usual values for a figure of this view.
    pub(super) const fn of(view: View) -> Self {
        Self {
            id: "",
            title: "",
            view: Some(view),
            also_in: None,
            size: (460.0, 380.0),
            needs: |_| Vec::new(),
            requires: "a network with some edges",
            draw: |_, _, _| None,
        }
    }

    /// `None` asks for the figures of the map.
    pub fn is_in(&self, view: Option<View>) -> bool {
        self.view == view || view.is_some() && self.also_in == view
    }

    pub fn is_of_collection(&self) -> bool {
        self.view.is_some_and(View::is_of_all_members)
    }
}

impl PartialEq for Figure {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// A figure, laid out at one size.
#[derive(Default)]
pub struct Drawing {
    pub scene: Scene,
    /// What is drawn, for a screen reader.
    pub description: String,
    /// What the figure shows, where one sentence can say it.
    pub sentence: String,
    /// What its marks mean, and what is hidden or unadjusted. It stands under the figure on the page and in a file.
    pub caption: String,
    /// What a file must say before the caption, and the page says in a heading or a control.
    pub subject: String,
    pub trend: Option<Trend>,
    /// Whether the values across differ so much that a logarithmic axis would suit them better.
    pub spans_decades: bool,
    /// Whether the nodes have their groups' colours and any rings, so that a file needs the legend of those.
    pub marks_nodes: bool,
}

impl Drawing {
    /// The figure's equivalent for a screen reader.
    pub fn in_words(&self) -> String {
        sentences([&self.description, &self.sentence, &self.caption])
    }

    pub(super) fn new(scene: Scene, description: impl Into<String>) -> Self {
        Self { scene, description: description.into(), ..Self::default() }
    }

    pub(super) fn with_caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub(super) fn with_subject(self, subject: impl Into<String>) -> Self {
        Self { subject: subject.into(), ..self }
    }
}

/// The sentences that are not empty, with spaces between.
pub(super) fn sentences<T: AsRef<str>>(parts: impl IntoIterator<Item = T>) -> String {
    let parts: Vec<_> = parts.into_iter().filter(|part| !part.as_ref().is_empty()).collect();
    parts.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" ")
}
