//! The quicker of the simulated studies that `scripts/calibrate` runs, with the same seed and as many runs.

#[path = "../../scripts/calibration/simulation/mod.rs"]
mod simulation;

use simulation::{FLAWED_STUDIES, MOST_FALSE_ALARMS, MOST_WITHHELD, STUDIES};

/// The first study with these in its name and flags must seldom report an effect that is absent, and mostly find one
/// that is planted.
#[track_caller]
fn assert_calibrated(name: &str, flags: &str) {
    let study = STUDIES.iter().find(|study| study.name.contains(name) && study.flags.contains(flags)).expect(name);
    let empty = study.rates(false, 400, 1);
    assert!(empty.reported <= MOST_FALSE_ALARMS, "false alarms in {} of the runs", empty.reported);
    assert!(empty.withheld <= MOST_WITHHELD, "no verdict in {} of the runs", empty.withheld);
    let planted = study.rates(true, 60, 1);
    let (power, textbook) = (planted.reported, planted.by_textbook);
    assert!(power >= 0.5 && power >= textbook.unwrap_or(0.0) - 0.1, "power {power}, against {textbook:?}");
}

/// The flawed studies with this in their name must seldom report an effect that is absent. The last has the remedy,
/// and must mostly find one that is planted.
#[track_caller]
fn assert_remedied(name: &str) {
    let studies: Vec<_> = FLAWED_STUDIES.iter().filter(|study| study.name.ends_with(name)).collect();
    for study in &studies {
        let false_alarms = study.rates(false, 400, 1).reported;
        assert!(false_alarms <= MOST_FALSE_ALARMS, "false alarms in {false_alarms} of the runs with {}", study.flags);
    }
    let power = studies.last().expect(name).rates(true, 60, 1).reported;
    assert!(power >= 0.5, "power {power}");
}

#[test]
fn a_diary_is_tested_by_its_people() {
    assert_remedied("each of 30 people");
}

#[test]
fn a_time_series_is_tested_by_shifts() {
    assert_remedied("lag-1 correlation 0.5");
}

#[test]
fn shares_are_tested_by_their_log_ratios() {
    assert_remedied("Shares of 15 taxa");
}

#[test]
fn independent_rows_are_seldom_taken_for_a_series() {
    assert_calibrated("Independent rows", "observations");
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
