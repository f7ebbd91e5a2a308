//! A progress bar on standard error, drawn only where that is a terminal, and a notice of work that will take long.

use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};

use super::output;
use crate::study::{Progress, Watch};
use crate::words::duration;

/// The rate of work is measured for so many seconds before the time that is left is estimated.
const MEASURED_FOR: f64 = 2.0;
/// Work with more seconds left than this is announced.
const LONG: f64 = 20.0;

fn announcement(seconds: f64, Progress { done, total }: Progress) -> Option<String> {
    let left = seconds * total.saturating_sub(done) as f64 / done as f64;
    (seconds >= MEASURED_FOR && done > 0 && left > LONG)
        .then(|| format!("At this rate the work will take {} more. Ctrl-C stops it.", duration(left)))
}

pub fn watched<T>(work: impl FnOnce(&mut Watch) -> T) -> T {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%, {eta} left").expect("the template is valid");
    let bar = ProgressBar::new(1).with_style(style);
    let (mut activity, mut began, mut last_told) = (String::new(), Instant::now(), Instant::now());
    let mut is_announced = false;
    let outcome = work(&mut |name, progress| {
        if name != activity {
            (activity, began) = (name.into(), last_told);
            bar.reset();
        }
        last_told = Instant::now();
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
        if let Some(notice) = announcement(began.elapsed().as_secs_f64(), progress).filter(|_| !is_announced) {
            is_announced = true;
            bar.suspend(|| output::say("notice", &notice));
        }
    });
    bar.finish_and_clear();
    outcome
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_work_that_is_measured_to_be_long_is_announced() {
        let after = |seconds, done| announcement(seconds, Progress { done, total: 1000 });
        assert_eq!(after(3.0, 10).unwrap(), "At this rate the work will take about 5 minutes more. Ctrl-C stops it.");
        assert_eq!([after(3.0, 500), after(0.5, 1), after(3.0, 0)], [None, None, None]);
    }
}
