//! The page's logic, driven by messages in a simulated browser.

mod any_order;
mod browser;
mod choices;
mod lessons;
mod markup;
mod opening;
mod pictures;
#[cfg(feature = "cli")]
mod reproduction;
mod saving;
mod scheduling;
mod sharing;
mod sketching;
