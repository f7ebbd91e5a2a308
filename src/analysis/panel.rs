//! The paper's three panels: which measures each sets against each other, and its fit.

use super::fitting::{Fitting, Plateau, Side};
use crate::measures::{self, Columns, Measure};
use crate::stats::Fit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Panel {
    /// Its key among the fits in JSON.
    pub key: &'static str,
    pub title: &'static str,
    pub x: &'static Measure,
    pub y: &'static Measure,
}

pub const PANELS: [Panel; 3] = [
    Panel { key: "unweighted", title: "Unweighted", x: &measures::DEGREE, y: &measures::CLUSTERING },
    Panel { key: "mixed", title: "Mixed (Barrat)", x: &measures::STRENGTH, y: &measures::BARRAT_CLUSTERING },
    Panel { key: "ensemble", title: "Ensemble", x: &measures::ENSEMBLE_DEGREE, y: &measures::ENSEMBLE_CLUSTERING },
];

/// Ensemble clustering against ensemble degree, which the studies of maps and of chance are about.
pub const ENSEMBLE_PANEL: Panel = PANELS[2];

pub const NEIGHBOUR_PANELS: [Panel; 3] = [
    Panel { y: &measures::KNN, ..PANELS[0] },
    Panel { y: &measures::BARRAT_KNN, ..PANELS[1] },
    Panel { y: &measures::ENSEMBLE_KNN_EXACT, ..PANELS[2] },
];

pub(super) fn is_on_plateau(clustering: f64) -> bool {
    clustering >= 1.0 - 1e-12
}

impl Panel {
    pub fn points<'a>(&self, columns: &'a Columns) -> impl Iterator<Item = (f64, f64)> + Clone + use<'a> {
        columns[self.x].iter().copied().zip(columns[self.y].iter().copied())
    }

    pub(super) fn has_plateau(&self) -> bool {
        PANELS.iter().any(|panel| panel.y == self.y)
    }

    /// Whether a point at this height is left out of the fit.
    pub fn excludes(&self, y: f64, plateau: Plateau) -> bool {
        plateau == Plateau::Exclude && is_on_plateau(y) && self.has_plateau()
    }

    /// With the degree or strength of this side across.
    pub fn on_side(self, side: Side, columns: &Columns) -> Self {
        Self { x: side.among(self.x, columns), ..self }
    }

    /// The values that the measure on the y axis can take.
    pub fn y_range(&self) -> (f64, f64) {
        let is_neighbours = NEIGHBOUR_PANELS.iter().any(|panel| panel.y == self.y);
        match (self.has_plateau(), is_neighbours) {
            (true, _) => (0.0, 1.0),
            (_, true) => (0.0, f64::INFINITY),
            _ => (f64::NEG_INFINITY, f64::INFINITY),
        }
    }

    /// For a power law, it is the line through the logarithms.
    pub fn fit(&self, columns: &Columns, fitting: Fitting) -> Option<Fit> {
        let points = self.on_side(fitting.side, columns).points(columns);
        fitting.line.fit(points.filter(|&(_, y)| !self.excludes(y, fitting.plateau)))
    }
}
