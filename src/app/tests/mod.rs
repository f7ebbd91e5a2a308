//! The page's logic, driven by messages in a simulated browser.

mod any_order;
mod browser;
mod markup;
mod opening;
mod scheduling;
mod sharing;
