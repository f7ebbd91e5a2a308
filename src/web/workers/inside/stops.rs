//! Idle work on a stop along a slider.

use super::cache::Cache;
use crate::study::maps::track::{Stop, StopRun};
use crate::web::browser::host::now;
use crate::web::workers::protocol::{FileAndSettings, StopRequest};

/// A request that comes meanwhile waits about this long.
const MOMENT_MS: f64 = 8.0;

pub struct Underway(StopRequest, StopRun);

/// `Err` where the stop cannot be had; the page then has a newer network or map to show.
pub fn advance(
    underway: &mut Option<Underway>,
    request: &StopRequest,
    input: &FileAndSettings,
    cache: &Cache,
) -> Result<Option<Stop>, ()> {
    let analysis = cache.analysis(input).ok_or(())?;
    let Underway(_, mut run) = match underway.take().filter(|Underway(known, _)| known == request) {
        Some(underway) => underway,
        None => {
            let map = request.map.resolve(&analysis.weights.summary).map_err(drop)?;
            Underway(request.clone(), StopRun::new(map, &request.key, input.settings.plateau, request.for_previews))
        }
    };
    let start = now();
    while now() - start < MOMENT_MS {
        if let Some(stop) = run.advance(analysis) {
            return Ok(Some(stop));
        }
    }
    *underway = Some(Underway(request.clone(), run));
    Ok(None)
}
