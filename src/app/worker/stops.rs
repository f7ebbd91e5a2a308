//! Work on a stop along a slider, a few milliseconds at a time.

use super::cache::Cache;
use crate::app::protocol::{FileAndSettings, StopProgress, StopRequest};
use crate::study::Clock;
use crate::study::maps::track::StopRun;

/// A request that comes meanwhile waits about this long.
const SLICE_MS: f64 = 8.0;

pub struct UnfinishedStop {
    request: StopRequest,
    input: FileAndSettings,
    run: StopRun,
}

pub fn advance(
    unfinished: &mut Option<UnfinishedStop>,
    request: StopRequest,
    input: FileAndSettings,
    cache: &Cache,
    clock: Clock,
) -> StopProgress {
    let Some(analysis) = cache.analysis(&input) else { return StopProgress::Impossible };
    let mut run = match unfinished.take().filter(|known| known.request == request && known.input == input) {
        Some(known) => known.run,
        None => match request.map.resolve(&analysis.weights.summary) {
            Ok(map) => StopRun::new(map, &request.key, input.settings.fitting, request.kind),
            Err(_) => return StopProgress::Impossible,
        },
    };
    let start = (clock.now)();
    loop {
        if let Some(stop) = run.advance(analysis) {
            return StopProgress::Found(stop);
        }
        if (clock.now)() - start >= SLICE_MS {
            *unfinished = Some(UnfinishedStop { request, input, run });
            return StopProgress::Unfinished;
        }
    }
}
