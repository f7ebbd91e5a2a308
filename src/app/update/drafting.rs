//! The lesson that a teacher is writing.

use super::App;
use crate::app::address::{Address, Network, joined};
use crate::app::effect::Effect;
use crate::app::lesson::{Lesson, VERSION};
use crate::app::source::Origin;
use crate::keyword::Keyword;
use crate::project::Saved;
use crate::project::view::PageOptions;

impl App {
    pub(super) fn edit_running_lesson(&mut self) {
        let teaching = &mut self.state.teaching;
        if let Some(text) = teaching.running.as_ref().map(|running| running.progress.text.clone()) {
            teaching.replace_draft(text);
        }
        self.effects.push(Effect::ShowLessonEditor(true));
    }

    pub(super) fn add_step_to_draft(&mut self) {
        let state = &mut self.state;
        let Some(origin) = state.shown.as_ref().map(|shown| shown.source.origin.clone()) else { return };
        let mut saved = state.saved();
        saved.view.page = PageOptions::default();
        let hint = if origin.sample().is_some() || matches!(origin, Origin::Drawn(_)) {
            ""
        } else {
            " This step uses whichever network is open, so say which file to open too."
        };
        let view = match origin {
            Origin::Sample(_) | Origin::Drawn(_) => {
                Address { network: Network::At(origin), saved }.to_string().split_once('&').unwrap_or_default().1.into()
            }
            // The step is for whichever network the student has, so it keeps only what does not depend on the file.
            Origin::Own(_) | Origin::Url { .. } => {
                let mut portable = Saved { view: saved.view, ..Saved::default() };
                (portable.settings.map, portable.view.nodes, portable.view.picture.moved) =
                    (saved.settings.map, Default::default(), Vec::new());
                joined(portable.pairs(&Default::default()).iter().map(|(key, value)| (&**key, &**value)))
            }
        };
        let figure = state.stage_figures()[0];
        let control = state.stage_control(figure).word();
        let draft = &mut state.teaching.draft;
        if draft.trim().is_empty() {
            *draft = format!("# My lesson\n\n- version: {VERSION}\n");
        }
        *draft += &format!(
            "\n## {}\n\n- view: {view}\n- figure: {}\n- control: {control}\n\nSay here what to look at.{hint}\n",
            figure.title, figure.id
        );
        self.effects.push(Effect::ShowLessonEditor(true));
    }
}

/// From its title.
pub(super) fn name_of_draft(text: &str) -> String {
    let title = Lesson::parse(text).map(|lesson| lesson.title).unwrap_or_default().to_lowercase();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(6).collect();
    if words.is_empty() { "my-lesson".into() } else { words.join("-") }
}
