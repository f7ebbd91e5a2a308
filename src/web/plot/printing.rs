//! Lays a figure out again for a file. The open view is rendered once more, and its call to draw that figure is caught.

use std::cell::RefCell;

use crate::figure::{LEAST_PRINTED_TEXT, PrintWidth, Scene, Size};

/// Smaller type cannot be read on a screen.
const LEAST_TEXT_ON_SCREEN: f64 = 8.0;

#[derive(Clone, Copy)]
pub struct PrintOptions {
    pub width: PrintWidth,
    /// Whether the selection, and the marks for the network and the map in use, are to be drawn.
    pub keeps_highlights: bool,
}

struct Job {
    id: String,
    size: Size,
    options: PrintOptions,
    scene: Option<Scene>,
    key: String,
}

thread_local!(static JOB: RefCell<Option<Job>> = RefCell::default());

pub(super) fn catch(id: &str, size: Size, options: PrintOptions, render: impl FnOnce()) -> Option<(Scene, String)> {
    JOB.set(Some(Job { id: id.into(), size, options, scene: None, key: String::new() }));
    render();
    let job = JOB.take()?;
    Some((job.scene?, job.key))
}

fn options() -> Option<PrintOptions> {
    JOB.with_borrow(|job| Some(job.as_ref()?.options))
}

pub(super) fn is_under_way() -> bool {
    options().is_some()
}

fn with_job_for<T>(id: &str, change: impl FnOnce(&mut Job) -> T) -> Option<T> {
    JOB.with_borrow_mut(|job| job.as_mut().filter(|job| job.id == id).map(change))
}

pub(super) fn offer(id: &str, figure: impl FnOnce(Size) -> Scene) {
    let scene = with_job_for(id, |job| job.size).map(figure);
    with_job_for(id, |job| job.scene = scene);
}

/// Says what a figure's marks mean. The page says that beside the figure, but a file must say it itself.
pub fn set_key_in_print(id: &str, key: String) {
    with_job_for(id, |job| job.key = key);
}

/// A selection or a cursor, or nothing while a figure is laid out for a file that is to have none.
pub fn highlight<T: Default>(value: T) -> T {
    if options().is_some_and(|options| !options.keeps_highlights) { T::default() } else { value }
}

/// The smallest type that the figure being drawn may use.
pub fn least_text() -> f64 {
    match options().and_then(|options| options.width.millimetres()) {
        Some(_) => LEAST_PRINTED_TEXT,
        None => LEAST_TEXT_ON_SCREEN,
    }
}
