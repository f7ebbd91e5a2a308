//! Which work is given out when, and what becomes of answers that come late or never.

use super::browser::{Browser, Event, dense_matrix, sample};
use crate::app::effect::Redraw;
use crate::app::message::{MemberCommand, Message, OpenCommand};
use crate::app::protocol::{Task, WorkerId};
use crate::app::samples::Sample;
use crate::measures::MEAN_ENSEMBLE_CLUSTERING;
use crate::study::{PathsRequest, Study};

const POWER: &str = "sample=airports-25&map=power";
const HELPER: WorkerId = WorkerId::Helper(0);

fn has_paths(browser: &Browser) -> bool {
    browser.state().studies.get(&Study::Paths(PathsRequest)).is_some()
}

/// A page that shows a network large enough for a helper and for previews, and has done no idle work on it.
fn with_dense_network() -> (Browser, Vec<u8>) {
    let (mut browser, file) = (Browser::at(""), dense_matrix(600));
    browser.drop_file("dense.csv", file.clone());
    browser.run_until(|browser| browser.state().node_count() == 600);
    browser.set("map", "power");
    browser.run_until(|browser| !browser.state().is_busy() && browser.tasks(HELPER).is_empty());
    (browser, file)
}

#[test]
fn of_many_quick_changes_only_the_first_and_the_last_are_computed() {
    let mut browser = Browser::at(POWER);
    browser.draws.clear();
    for gamma in [0.5, 1.5, 2.0, 2.5] {
        browser.slide("gamma", gamma, true);
    }
    browser.slide("gamma", 3.0, false);
    assert_eq!(browser.tasks(WorkerId::Main).len(), 1);
    browser.settle();
    assert_eq!(browser.draws.iter().filter(|draw| matches!(draw, Redraw::Result { .. })).count(), 2);
    browser.assert_shows(&sample("airports-25"), "power", &[("gamma", 3.0)]);
}

#[test]
fn a_step_of_a_study_under_an_earlier_map_is_never_shown() {
    let mut browser = Browser::at(POWER);
    browser.option("view", "paths");
    browser.slide("gamma", 3.0, false);
    browser.deliver(Event::Answer(WorkerId::Main));
    browser.deliver(Event::Answer(WorkerId::Studies));
    assert!(!has_paths(&browser));
    browser.run_until(has_paths);
    assert_eq!(browser.state().studies.get(&Study::Paths(PathsRequest)).unwrap().input, browser.shown().source.input);
}

#[test]
fn the_panels_come_first_then_the_open_view_and_then_idle_work() {
    let mut browser = Browser::at(POWER);
    browser.set("map", "saturating");
    browser.option("view", "paths");
    assert!(browser.tasks(WorkerId::Studies).is_empty());
    browser.deliver(Event::Answer(WorkerId::Main));
    while browser.state().studies.is_stepping {
        browser.now += 1000.0;
        assert!(browser.tasks(WorkerId::Main).is_empty());
        browser.deliver(Event::Answer(WorkerId::Studies));
    }
    assert!(has_paths(&browser));
    assert!(matches!(browser.tasks(WorkerId::Main)[..], [Task::Stop(_)]));
}

#[test]
fn a_study_runs_only_while_its_view_is_open_and_not_stopped() {
    let mut browser = Browser::at(&format!("{POWER}&samples=1000000"));
    assert!(!has_paths(&browser));
    let share_done = |browser: &Browser| browser.state().studies.get(&Study::Paths(PathsRequest)).unwrap().share_done();
    browser.option("view", "paths");
    browser.run_until(has_paths);
    browser.send(Message::StopWork);
    browser.settle();
    let when_stopped = share_done(&browser);
    browser.send(Message::ResumeWork);
    browser.run_until(|browser| share_done(browser) > when_stopped);
    browser.option("view", "clustering");
    browser.settle();
    assert!(share_done(&browser) < 0.5);
}

#[test]
fn a_file_that_replaces_another_in_mid_study_gets_none_of_its_findings() {
    let mut browser = Browser::at(&format!("{POWER}&samples=1000000"));
    browser.option("view", "paths");
    browser.run_until(has_paths);
    browser.send(Message::Open(OpenCommand::Sample(Sample::named("road-distances").unwrap())));
    browser.deliver(Event::Load(0));
    browser.deliver(Event::Answer(WorkerId::Main));
    assert!(!has_paths(&browser) && browser.state().node_count() == 21);
    // The step on the first file takes so long that its worker is stopped.
    while !browser.stopped.contains(&WorkerId::Studies) {
        browser.deliver(Event::EarliestTimer);
    }
    browser.settle();
    assert!(has_paths(&browser));
    assert!(browser.state().all_found().unwrap().results.node_columns().iter().all(|column| column.values.len() == 21));
}

#[test]
fn when_the_main_worker_dies_the_last_result_stays_and_the_next_change_works() {
    let mut browser = Browser::at(&format!("{POWER}&gamma=2"));
    browser.slide("gamma", 3.0, false);
    browser.kill(WorkerId::Main);
    browser.settle();
    assert_eq!(browser.state().failure.as_ref().unwrap().title, "The background worker stopped");
    browser.assert_shows(&sample("airports-25"), "power", &[("gamma", 2.0)]);
    browser.slide("gamma", 0.5, false);
    browser.settle();
    assert!(browser.state().failure.is_none());
    browser.assert_shows(&sample("airports-25"), "power", &[("gamma", 0.5)]);
}

#[test]
fn a_study_whose_worker_dies_fails_until_it_is_resumed() {
    let mut browser = Browser::at(POWER);
    browser.option("view", "paths");
    browser.kill(WorkerId::Studies);
    browser.settle();
    assert!(browser.state().studies.get(&Study::Paths(PathsRequest)).unwrap().progress.is_err());
    browser.send(Message::ResumeWork);
    browser.settle();
    assert!(browser.state().studies.get(&Study::Paths(PathsRequest)).unwrap().findings.is_some());
}

#[test]
fn the_members_that_a_dead_helper_had_in_hand_are_measured_again() {
    let mean_clustering = |browser: &Browser| -> Vec<_> {
        let rows = &browser.state().members.engine.results().unwrap().rows;
        rows.iter().map(|row| row.value(&MEAN_ENSEMBLE_CLUSTERING)).collect()
    };
    let mut browser = Browser::at("sample=wheat-trade");
    browser.set("map", "rank");
    browser.run_until(|browser| !browser.tasks(HELPER).is_empty());
    browser.kill(HELPER);
    browser.settle();
    assert!(browser.state().members.error.is_some() && !browser.state().members.engine.is_tested());
    browser.send(Message::ResumeWork);
    browser.settle();
    assert_eq!(mean_clustering(&browser), mean_clustering(&Browser::at("sample=wheat-trade&map=rank")));
}

#[test]
fn a_helper_shares_the_triangles_and_its_death_is_no_error() {
    let (mut browser, file) = with_dense_network();
    browser.slide("gamma", 2.0, false);
    assert!(matches!(browser.tasks(HELPER)[..], [Task::Triangles(_)]));
    browser.run_until(|browser| !browser.state().is_busy());
    browser.assert_shows(&file, "power", &[("gamma", 2.0)]);
    browser.slide("gamma", 3.0, false);
    browser.kill(HELPER);
    browser.run_until(|browser| !browser.state().is_busy());
    assert!(browser.state().failure.is_none());
    browser.assert_shows(&file, "power", &[("gamma", 3.0)]);
}

/// Observations of so many variables, in so few rows that their triangles take longer than reading them.
fn wide_table(columns: u32) -> String {
    let cell = |row: u32, column: u32| match row {
        0 => format!("v{column}"),
        _ => format!("{}.5", (row * (column + 7)).wrapping_mul(2_654_435_761) % 1009),
    };
    (0..30).map(|row| (0..columns).map(|column| cell(row, column)).collect::<Vec<_>>().join(",") + "\n").collect()
}

/// A page that has begun the first report of a dropped file.
fn reading(file: &[u8]) -> Browser {
    let mut browser = Browser::at("");
    browser.drop_file("wide.csv", file);
    browser.run_until(|browser| browser.state().pending.is_some());
    browser
}

#[test]
fn a_helper_shares_the_first_report_of_a_wide_table_and_may_die_of_it() {
    let file = wide_table(600).into_bytes();
    for dies in [false, true] {
        let mut browser = reading(&file);
        assert!(matches!(browser.tasks(HELPER)[..], [Task::Triangles(_)]));
        if dies {
            browser.kill(HELPER);
            assert!(browser.tasks(HELPER).is_empty());
        }
        browser.run_until(|browser| !browser.state().is_busy());
        browser.assert_shows(&file, "auto", &[]);
        assert!(browser.state().failure.is_none() && browser.stopped.contains(&HELPER) == dies);
    }
}

#[test]
fn a_matrix_that_takes_longer_to_read_than_to_measure_is_shown_before_a_helper_reads_it() {
    let mut browser = reading(&dense_matrix(600));
    assert!(browser.tasks(HELPER).is_empty());
    browser.run_until(|browser| !browser.state().is_busy());
    assert!(matches!(browser.tasks(HELPER)[..], [Task::Triangles(_)]));
}

#[test]
fn a_helper_that_is_finding_stops_goes_on_to_the_next_wide_table() {
    let (mut browser, _) = with_dense_network();
    browser.run_until(|browser| !browser.tasks(HELPER).is_empty());
    let next = wide_table(610).into_bytes();
    browser.drop_file("next.csv", next.clone());
    browser.run_until(|browser| browser.state().node_count() == 610);
    browser.assert_shows(&next, "auto", &[]);
    assert!(!browser.stopped.contains(&HELPER));
}

#[test]
fn the_helper_of_a_wide_table_is_stopped_if_the_network_is_sparse_or_the_file_is_faulty() {
    // An adjacency list whose second line is that of a hub.
    let spokes: Vec<_> = (2..700).map(|node| node.to_string()).collect();
    let sparse = format!("0 1 2 3\n1 {}\n2 3 4\n3 4\n4 5 6 7 8\n", spokes.join(" "));
    let mut browser = reading(sparse.as_bytes());
    browser.settle();
    browser.assert_shows(sparse.as_bytes(), "auto", &[]);
    assert!(browser.stopped.contains(&HELPER));
    browser.send(Message::SetReading(vec![("directed".into(), "yes".into())]));
    assert!(browser.state().pending.is_some() && browser.tasks(HELPER).is_empty(), "another reading needs none");

    let mut browser = reading((wide_table(600) + "\"oops").as_bytes());
    browser.settle();
    assert!(browser.state().failure.as_ref().unwrap().error.to_string().contains("never closed"));
    assert!(browser.stopped.contains(&HELPER));
}

#[test]
fn a_drag_gets_rough_stops_ahead_of_exact_values_and_only_exact_values_remain() {
    let (mut browser, file) = with_dense_network();
    browser.slide("gamma", 1.3, true);
    assert!(matches!(browser.tasks(WorkerId::Main)[..], [Task::Stop(_)]));
    browser.run_until(|browser| browser.state().slider.preview.is_some());
    assert!(browser.state().pending.is_none() && browser.state().slider.preview.as_ref().unwrap().is_rough);
    browser.slide("gamma", 2.1, true);
    assert!(matches!(browser.draws.last(), Some(Redraw::Preview { .. })));
    browser.slide("gamma", 2.2, false);
    browser.settle();
    browser.assert_shows(&file, "power", &[("gamma", 2.2)]);
    browser.slide("gamma", 0.7, true);
    assert!(!browser.state().slider.preview.as_ref().unwrap().is_rough, "idle work has made the previews precise");
}

#[test]
fn back_during_a_drag_shows_the_step_before_and_ends_the_drag() {
    let mut browser = Browser::at(&format!("{POWER}&gamma=2"));
    browser.slide("gamma", 3.0, false);
    browser.settle();
    browser.slide("gamma", 3.3, true);
    browser.slide("gamma", 3.6, true);
    assert_eq!(browser.history.len(), 2);
    browser.go_back();
    browser.settle();
    browser.assert_shows(&sample("airports-25"), "power", &[("gamma", 2.0)]);
    assert!(!browser.state().is_dragging());
    assert_eq!(browser.history.len(), 1);
    assert!(browser.address().starts_with("#v=2&sample=airports-25&map=power&gamma=2&"));
}

#[test]
fn a_held_key_is_one_step_for_back_and_playing_through_members_is_none() {
    let mut browser = Browser::at(POWER);
    for gamma in [1.1, 1.2, 1.3] {
        browser.send(Message::KeyPressed { is_same_control: true });
        browser.slide("gamma", gamma, false);
        browser.send(Message::KeyReleased);
        browser.run_until(|browser| !browser.state().is_busy());
    }
    assert_eq!(browser.history.len(), 2);
    let mut browser = Browser::at("sample=wheat-trade");
    browser.send(Message::Members(MemberCommand::Play));
    browser.run_until(|browser| browser.state().member() == Some(3));
    assert_eq!(browser.history.len(), 1);
}

#[test]
fn helpers_that_were_stopped_for_taking_too_long_start_again() {
    let mut browser = Browser::at("sample=mice&view=members");
    browser.send(Message::Members(MemberCommand::Compare(&crate::measures::GLOBAL_EFFICIENCY)));
    browser.now += 10_000.0;
    browser.set("samples", "4");
    browser.deliver(Event::Answer(WorkerId::Main));
    assert!(browser.stopped.contains(&HELPER));
    browser.settle();
    assert!(browser.state().members.engine.is_tested() && !browser.state().awaits_members());
}

#[test]
fn groups_of_rows_get_the_tests_that_the_command_makes() {
    use crate::internal::{Collection, CollectionRequest, Input, bundle::Entry};
    let mut browser =
        Browser::at("sample=election-survey&split=vote&correlation=partial&permutations=199&view=members");
    browser.settle();
    let on_page = browser.state().members.engine.results().unwrap();
    let source = std::rc::Rc::new(sample("election-survey"));
    let inputs = [Input { entry: Entry::Data, name: "survey.csv".into(), source }];
    let collection = Collection::open(&inputs, &on_page.settings, &mut |_, _| {}).unwrap();
    let direct = collection.results(&on_page.settings, &CollectionRequest::default(), &mut |_, _| {}).unwrap();
    assert!(on_page.design.permutes_rows() && on_page.tests.pairs.is_some());
    assert_eq!(format!("{:?}", on_page.tests), format!("{:?}", direct.tests));
}
