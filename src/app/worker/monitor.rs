//! How a worker times its work and tells the page of its progress.

use crate::study::Clock;

pub struct Monitor<'a> {
    pub clock: Clock,
    /// Takes the name of the step that has begun.
    pub tell: &'a dyn Fn(&str),
}
