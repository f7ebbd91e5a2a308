//! A matrix with correlations in one triangle, and their p-values in the other.

use crate::import::attempt::record::Import;
use crate::import::options::{TRIANGLE, Triangle};
use crate::keyword::Keyword;

const MOST_EXAMINED: usize = 16;

/// The triangle of correlations, where the other's values fall as their sizes rise. It is in doubt if none is negative.
fn of_correlations(cells: &[f64], nodes: usize) -> Option<(Triangle, bool)> {
    let places = (0..nodes.min(MOST_EXAMINED)).flat_map(|row| (0..row).map(move |column| (row, column)));
    let pairs: Vec<_> =
        places.map(|(row, column)| (cells[row * nodes + column], cells[column * nodes + row])).collect();
    // The chances that each of two beats the other add up to 1.
    let are_chances = pairs.iter().all(|(lower, upper)| (lower + upper - 1.0).abs() < 0.011);
    if pairs.len() < 6 || are_chances || !pairs.iter().all(|(lower, upper)| lower.abs() <= 1.0 && upper.abs() <= 1.0) {
        return None;
    }
    let slopes =
        pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a.0.abs() - b.0.abs()) * (a.1.abs() - b.1.abs())));
    let (falling, rising) =
        (slopes.clone().filter(|&slope| slope < 0.0).count(), slopes.filter(|&slope| slope > 0.0).count());
    let is_filled = pairs.iter().all(|&pair| pair != (0.0, 0.0));
    let triangle = match (pairs.iter().any(|pair| pair.0 < 0.0), pairs.iter().any(|pair| pair.1 < 0.0)) {
        (true, true) => return None,
        (true, false) => (Triangle::Lower, false),
        (false, true) => (Triangle::Upper, false),
        (false, false) => (Triangle::Lower, true),
    };
    (is_filled && falling > 20 * rising.max(1)).then_some(triangle)
}

/// Empties the triangle that is not to be read, if there is one.
pub fn keep_one(cells: &mut [f64], nodes: usize, import: &mut Import) {
    let found = of_correlations(cells, nodes).filter(|_| import.options.triangle.is_none());
    let Some(kept) = import.options.triangle.or(found.map(|(triangle, _)| triangle)) else { return };
    import.choose(TRIANGLE, kept);
    if let Some((_, is_in_doubt)) = found {
        let assumed = format!(
            "Only the {} triangle was read, since the other seems to hold the p-values of its correlations.",
            kept.word()
        );
        let both = TRIANGLE.suggest("Read both triangles", Triangle::Both);
        if is_in_doubt {
            import.doubt(&assumed, TRIANGLE.suggest("Read the upper triangle", Triangle::Upper));
            import.doubt(assumed, both);
        } else {
            import.offer(assumed, both);
        }
    }
    for (row, column) in (0..nodes).flat_map(|row| (0..row).map(move |column| (row, column))) {
        match kept {
            Triangle::Lower => cells[column * nodes + row] = f64::NAN,
            Triangle::Upper => cells[row * nodes + column] = f64::NAN,
            Triangle::Both => return,
        }
    }
}
