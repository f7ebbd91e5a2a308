//! The stage, on which a lesson, Present and an embedded page show one figure, one control and one sentence.

use super::State;
use crate::app::lesson::StageControl;
use crate::figure::Figure;
use crate::figure::list::{self, realizations};

impl State {
    pub fn is_on_stage(&self) -> bool {
        self.options.page.present || self.options.page.embed || self.teaching.running.is_some()
    }

    /// The figures that the stage can have, the one to try first at the front.
    pub fn stage_figures(&self) -> Vec<&'static Figure> {
        let is_staged = |figure: &Figure| self.options.page.staged.as_deref() == Some(figure.id);
        let mut figures: Vec<_> = list::ALL
            .iter()
            .copied()
            .filter(|figure| figure.is_in(Some(self.view())) || figure.view.is_none())
            .collect();
        figures.sort_by_key(|figure| !is_staged(figure));
        figures
    }

    /// In a lesson a question must be answered first.
    pub fn stage_control(&self, figure: &Figure) -> StageControl {
        let has_slider =
            self.shown.as_ref().is_some_and(|shown| shown.report.mapped.map.on_dial().dials().next().is_some());
        let control = match &self.teaching.running {
            Some(running) if running.awaits_answer() => StageControl::None,
            Some(running) => running.step().control.unwrap_or(StageControl::None),
            None if figure == &realizations::ONE => StageControl::Flip,
            None if figure.view == realizations::SEVERAL.view => StageControl::Draws,
            None => StageControl::Slider,
        };
        if control == StageControl::Slider && !has_slider { StageControl::Map } else { control }
    }
}
