//! A progress bar on standard error, drawn only where that is a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use crate::analysis::Analysis;
use crate::study::Run;

pub fn finish(run: &mut impl Run, analysis: &Analysis) {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").expect("the template is valid");
    let bar = ProgressBar::new(run.progress().1 as u64).with_style(style);
    bar.tick();
    run.finish(analysis, &mut |(done, _)| bar.set_position(done as u64));
    bar.finish_and_clear();
}
