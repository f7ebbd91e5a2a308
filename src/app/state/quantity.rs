//! A number for each node that the user can pick: a measure, or an attribute.

use std::borrow::Cow;

use super::State;
use crate::figure::axis_title;
use crate::measures::{self, Measure, Scope};
use crate::words::shortened;

#[derive(Clone, Copy, PartialEq)]
pub enum Quantity<'a> {
    Measure(&'static Measure),
    Attribute(&'a str),
}

pub struct Values<'a> {
    pub values: Cow<'a, [f64]>,
    pub errors: &'a [f64],
}

impl Quantity<'_> {
    /// As an option names it.
    pub fn word(self) -> String {
        match self {
            Self::Measure(measure) => measure.name.into(),
            Self::Attribute(name) => format!("@{name}"),
        }
    }

    pub fn title(self) -> String {
        match self {
            Self::Measure(measure) => measure.title.into(),
            Self::Attribute(name) => shortened(name, 40),
        }
    }

    pub fn axis_title(self) -> String {
        self.measure().map_or_else(|| self.title(), axis_title)
    }

    pub fn measure(self) -> Option<&'static Measure> {
        if let Self::Measure(measure) = self { Some(measure) } else { None }
    }
}

impl State {
    /// The measures of this scope that the open network can have.
    pub fn measures_of(&self, scope: Scope) -> impl Iterator<Item = &'static Measure> + use<> {
        let is_directed = self.shown.as_ref().is_some_and(|shown| shown.report.baseline.directed);
        Measure::available(is_directed).filter(move |measure| measure.scope == scope)
    }

    pub fn node_measure(&self, name: &str) -> Option<&'static Measure> {
        self.measures_of(Scope::Node).find(|measure| measure.name == name)
    }

    pub fn quantities(&self) -> Vec<Quantity<'_>> {
        let columns = self.shown.iter().flat_map(|shown| &shown.report.baseline.attributes.columns);
        let numeric =
            columns.filter(|column| column.numbers().is_some()).map(|column| Quantity::Attribute(&column.name));
        self.measures_of(Scope::Node).map(Quantity::Measure).chain(numeric).collect()
    }

    fn quantity(&self, word: &Option<String>, default: &'static Measure) -> Quantity<'_> {
        let named = |word: &str| match word.strip_prefix('@') {
            Some(name) => {
                Some(Quantity::Attribute(&self.shown.as_ref()?.report.baseline.attributes.column(name)?.name))
            }
            None => self.node_measure(word).map(Quantity::Measure),
        };
        word.as_deref().and_then(named).unwrap_or(Quantity::Measure(default))
    }

    pub fn plotted(&self) -> [Quantity<'_>; 2] {
        let options = &self.options;
        [
            self.quantity(&options.plot_x, &measures::ENSEMBLE_DEGREE),
            self.quantity(&options.plot_y, &measures::HARMONIC_CLOSENESS),
        ]
    }

    /// What the nodes of the picture are sized by.
    pub fn sizing(&self) -> Quantity<'_> {
        self.quantity(&self.options.size, &measures::ENSEMBLE_DEGREE)
    }

    pub fn ranked(&self) -> &'static Measure {
        self.options.ranked.as_deref().and_then(|name| self.node_measure(name)).unwrap_or(&measures::ENSEMBLE_DEGREE)
    }

    /// `None` while they are being computed.
    pub fn values_of(&self, quantity: Quantity) -> Option<Values<'_>> {
        let report = &self.shown.as_ref()?.report;
        Some(match quantity {
            Quantity::Attribute(name) => {
                Values { values: report.baseline.attributes.column(name)?.numbers()?.into(), errors: &[] }
            }
            Quantity::Measure(measure) => {
                let column = report.columns.get(measure).or_else(|| self.measured()?.column(measure))?;
                Values {
                    values: Cow::Borrowed(&column.values),
                    errors: column.errors.as_ref().map_or(&[], |errors| errors),
                }
            }
        })
    }
}
