//! How a line is fitted to a panel. Every study of the trend fits it in the same way as the panel on view.

use serde::{Deserialize, Serialize};

use crate::keyword::{Keyword, keywords};
use crate::measures::{Columns, Measure};
use crate::stats::Fit;

pub const SIDE: &str = "side";
pub const LINE: &str = "line";

keywords!(Plateau { Include = "include", Exclude = "exclude" });
keywords!(Side { Total = "total", In = "in", Out = "out" });
keywords!(Line { Straight = "straight", PowerLaw = "power-law" });

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fitting {
    pub plateau: Plateau,
    pub side: Side,
    pub line: Line,
}

impl Line {
    pub fn fit(self, points: impl Iterator<Item = (f64, f64)> + Clone) -> Option<Fit> {
        match self {
            Self::Straight => Fit::new(points),
            Self::PowerLaw => Fit::of_logarithms(points),
        }
    }
}

impl Fitting {
    /// The keys and values of the side and the line, where they are not the usual ones.
    pub fn departures(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let side = (self.side != Side::Total).then_some((SIDE, self.side.word()));
        side.into_iter().chain((self.line != Line::Straight).then_some((LINE, self.line.word())))
    }

    pub fn with_line(self, line: Line) -> Self {
        Self { line, ..self }
    }
}

impl Side {
    /// The part of a total degree or strength that is on this side. An undirected network has only the total.
    pub fn of(self, total: &'static Measure, is_directed: bool) -> &'static Measure {
        match (self, total.in_and_out.filter(|_| is_directed)) {
            (Self::In, Some([incoming, _])) => incoming,
            (Self::Out, Some([_, outgoing])) => outgoing,
            _ => total,
        }
    }

    /// As `of`, for the network that these columns describe.
    pub fn among(self, total: &'static Measure, columns: &Columns) -> &'static Measure {
        self.of(total, total.in_and_out.is_some_and(|[incoming, _]| columns.get(incoming).is_some()))
    }
}
