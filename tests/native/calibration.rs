//! The quicker of the simulated studies that `scripts/calibrate` runs, with the same seed and as many runs.

#[path = "../../scripts/calibration/simulation/mod.rs"]
mod simulation;

use simulation::{MOST_FALSE_ALARMS, STUDIES};

/// The first study with these in its name and flags must seldom report an effect that is absent, and mostly find one
/// that is planted.
#[track_caller]
fn assert_calibrated(name: &str, flags: &str) {
    let study = STUDIES.iter().find(|study| study.name.contains(name) && study.flags.contains(flags)).expect(name);
    let (false_alarms, _) = study.rates(false, 400, 1);
    assert!(false_alarms <= MOST_FALSE_ALARMS, "false alarms in {false_alarms} of the runs");
    let (power, textbook) = study.rates(true, 60, 1);
    assert!(power >= 0.5 && power >= textbook.unwrap_or(0.0) - 0.1, "power {power}, against {textbook:?}");
}

#[test]
fn a_small_group_with_a_wide_spread_raises_few_false_alarms() {
    assert_calibrated("the smaller with", "--by");
}

#[test]
fn a_difference_in_age_is_not_taken_for_one_between_groups() {
    assert_calibrated("only age matters", "--adjust age");
}

#[test]
fn scans_of_one_subject_are_not_counted_as_subjects() {
    assert_calibrated("Four scans", "--subject");
}

#[test]
fn larger_weights_are_not_taken_for_another_shape() {
    assert_calibrated("times 1.5", "--rescale total");
}

#[test]
fn trying_many_maps_raises_few_false_alarms() {
    assert_calibrated("any sentence", "--survival");
}

#[test]
fn correlations_of_noise_are_not_taken_for_structure() {
    assert_calibrated("Skewed noise", "observations");
}

#[test]
fn a_random_graph_is_not_taken_for_a_small_world() {
    assert_calibrated("random graph", "small_world");
}

#[test]
fn a_smaller_group_of_rows_is_not_taken_for_a_denser_network() {
    assert_calibrated("160 rows: density", "--split");
}

#[test]
fn the_bootstraps_intervals_hold_the_true_correlation() {
    let share = simulation::observations::coverage("partial", 100, 1);
    assert!((simulation::observations::LEAST_COVERAGE..0.98).contains(&share), "{share}");
}

/// With only a few real ties the fitted share is too high, and so is p. `scripts/calibrate` prints by how much.
#[test]
fn of_the_pairs_that_evidence_gives_some_probability_about_that_share_are_real() {
    for band in simulation::observations::evidence_bands(30, 1.0, 600, 1) {
        assert!(
            band.pairs > 200 && (band.share_real - band.mean_p).abs() < 0.1,
            "{} at p = {}",
            band.share_real,
            band.mean_p
        );
    }
}

#[test]
fn gaps_in_one_group_of_rows_are_not_taken_for_a_difference() {
    assert_calibrated("30% missing", "--split");
}
