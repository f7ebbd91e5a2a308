//! A progress bar on standard error, drawn only where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use crate::api::MappedNetwork;
use crate::study::Run;

fn bar(total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").expect("the template is valid");
    ProgressBar::new(total as u64).with_style(style)
}

/// For work that tells how much it has done, and of how much.
pub fn watched<T>(work: impl FnOnce(&mut dyn FnMut(usize, usize)) -> T) -> T {
    let bar = bar(1);
    let outcome = work(&mut |done, total| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    outcome
}

pub fn finish(run: &mut impl Run, network: &MappedNetwork) {
    let bar = bar(run.progress().total);
    bar.tick();
    network.finish(run, &mut |progress| bar.set_position(progress.done as u64));
    bar.finish_and_clear();
}
