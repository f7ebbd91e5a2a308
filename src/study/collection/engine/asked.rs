//! All that is wanted of a collection at one moment.

use std::sync::Arc;

use super::work::Question;
use crate::analysis::Settings;
use crate::error::Result;
use crate::map::Rivals;
use crate::measures::Measure;
use crate::study::Wanted;
use crate::study::collection::{Design, Lens, Overview, Stop, with_standard};

pub struct Asked {
    pub(super) overview: Arc<Overview>,
    pub(super) settings: Settings,
    pub(super) design: Design,
    pub(super) rows: Question,
    /// The measure that is followed across other maps and thresholds, with those.
    pub(super) survival: Option<(&'static Measure, Vec<Stop>)>,
    /// The node measures whose range over all members is needed, for axes that suit every member.
    pub plotted: Vec<&'static Measure>,
    /// Whether the networks are drawn side by side.
    pub wants_pictures: bool,
}

impl Asked {
    /// The standard measures and the `wanted` ones for every member, and the tests of the design.
    pub fn new(overview: Arc<Overview>, settings: Settings, design: Design, wanted: Wanted) -> Result<Self> {
        let rows = Question { lenses: vec![Lens::new(&overview, &settings)?], wanted, sampling: settings.sampling };
        Ok(Self { overview, settings, design, rows, survival: None, plotted: Vec::new(), wants_pictures: false })
    }

    /// Also asks whether the result in this measure survives other maps and thresholds.
    pub fn follow(&mut self, measure: &'static Measure, rivals: Rivals) -> Result<()> {
        self.survival = Some((measure, Stop::all(&self.overview, &self.design, self.lens(), rivals)?));
        Ok(())
    }

    pub(super) fn lens(&self) -> &Lens {
        &self.rows.lenses[0]
    }

    /// These measures under the lens of each stop, or with no stops under the user's own.
    pub(super) fn question(&self, measures: &[&'static Measure], stops: &[Stop]) -> Question {
        let grouping = self.rows.wanted.grouping.clone().filter(|_| measures.iter().any(|it| it.needs_groups()));
        let lenses = match stops {
            [] => self.rows.lenses.clone(),
            stops => stops.iter().map(|stop| stop.lens.clone()).collect(),
        };
        Question { lenses, wanted: Wanted { measures: measures.to_vec(), grouping }, sampling: self.rows.sampling }
    }

    pub(super) fn is_in_rows(&self, measure: &'static Measure) -> bool {
        with_standard(&self.rows.wanted, self.overview.directed).measures.contains(&measure)
    }
}
