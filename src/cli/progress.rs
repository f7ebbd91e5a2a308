//! A progress bar on standard error, drawn only where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use crate::api::MappedNetwork;
use crate::study::Run;

pub fn finish(run: &mut impl Run, network: &MappedNetwork) {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").expect("the template is valid");
    let bar = ProgressBar::new(run.progress().total as u64).with_style(style);
    bar.tick();
    network.finish(run, &mut |progress| bar.set_position(progress.done as u64));
    bar.finish_and_clear();
}
