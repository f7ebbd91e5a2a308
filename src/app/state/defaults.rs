//! The defaults that a link or a project file was saved with, beside today's.

use super::State;
use crate::map::{Map, MapChoice, WeightSummary};
use crate::project::Saved;
use crate::words::listed;

impl State {
    /// As `saved`, with every default stated as it was resolved, so that no later release can change the result.
    pub fn saved_with_defaults(&self) -> Saved {
        let mut saved = self.saved();
        let shown = self.shown.as_ref().zip(self.wanted.as_ref());
        if let Some((shown, _)) = shown.filter(|(shown, wanted)| shown.source.input.has_same_reading(&wanted.input))
            && let Ok(map) = saved.settings.map.resolve(&shown.report.baseline.weights)
        {
            saved.settings = saved.settings.with_defaults_saved(shown.report.baseline.rules, &map);
        }
        saved
    }

    /// Where today's defaults would give another result than the saved ones do, a sentence that says what would change.
    pub fn outdated_defaults(&self) -> Option<String> {
        let shown = self.shown.as_ref()?;
        let (baseline, mapped) = (&shown.report.baseline, &shown.report.mapped);
        let (settings, meaning) = (&mapped.settings, baseline.weights.meaning);
        let mut changes = Vec::new();
        if settings.rules.weights_are.is_none() && meaning.kind != meaning.judged {
            changes.push(format!("take the weights to be {}", meaning.judged.entry().noun));
        } else {
            changes.extend(
                todays_map(&settings.map, &mapped.map, &baseline.weights)
                    .map(|map| format!("use the map “{}”", map.title())),
            );
        }
        // `usual_rules` are those of the judged kind, so they say nothing where the user has chosen another.
        if settings.rules.weights_are.is_none() {
            let (rules, usual, chosen) = (baseline.rules, baseline.usual_rules, &settings.rules);
            let merger =
                usual.direction.merger().filter(|_| chosen.direction.is_none() && rules.direction != usual.direction);
            changes.extend(merger.map(|rule| format!("merge the two directions of a pair by {}", rule.described())));
            if chosen.repeats.is_none() && rules.repeats != usual.repeats {
                changes.push(format!("merge repeated edges by {}", usual.repeats.described()));
            }
            if chosen.zero.is_none() && rules.zero != usual.zero && !settings.has_signed_map() {
                changes.push("keep a weight of 0 as an edge".into());
            }
        }
        (!changes.is_empty())
            .then(|| format!("This was saved under earlier defaults. Today’s would {}.", listed(&changes, "and")))
    }
}

/// The map that `choice` would give without its saved defaults, if that is not `shown`.
fn todays_map(choice: &MapChoice, shown: &Map, weights: &WeightSummary) -> Option<Map> {
    choice.saved.as_ref()?;
    let usual = MapChoice { kind: choice.kind, ..MapChoice::default() }.resolve(weights).ok()?;
    if usual.kind != shown.kind {
        return Some(usual);
    }
    let tuned = MapChoice { saved: None, ..shown.choice() }.resolve(weights).ok()?;
    (tuned.described() != shown.described()).then_some(tuned)
}
