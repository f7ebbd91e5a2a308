//! Whatever the user does, and in whatever order the answers come, the page ends on the latest settings.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::browser::{Browser, sample};
use crate::app::message::{Message, OpenCommand};
use crate::app::protocol::WorkerId;
use crate::app::samples::Sample;

const SAMPLES: [&str; 2] = ["airports-25", "letters"];
const VIEWS: [&str; 7] = ["neighbourhood", "realizations", "clustering", "paths", "chance", "network", "table"];

#[derive(Clone, Debug)]
enum Happening {
    Open(&'static str),
    Slide {
        gamma: f64,
        is_dragged: bool,
    },
    View(&'static str),
    Select(u32),
    Back,
    StudiesWorkerDies,
    /// The browser delivers one of the things that are due, chosen by this number.
    Deliver(usize),
}

fn happening() -> impl Strategy<Value = Happening> {
    prop_oneof![
        1 => prop::sample::select(&SAMPLES[..]).prop_map(Happening::Open),
        5 => (1..8u8, any::<bool>()).prop_map(|(at, is_dragged)| Happening::Slide { gamma: f64::from(at) / 2.0, is_dragged }),
        2 => prop::sample::select(&VIEWS[..]).prop_map(Happening::View),
        1 => (0..20u32).prop_map(Happening::Select),
        1 => Just(Happening::Back),
        1 => Just(Happening::StudiesWorkerDies),
        12 => any::<usize>().prop_map(Happening::Deliver),
    ]
}

fn deliver_one(browser: &mut Browser, choice: usize) {
    let events = browser.possible_events();
    if !events.is_empty() {
        browser.deliver(events[choice % events.len()]);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(19), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_page_ends_on_the_results_of_the_latest_settings(
        happenings in prop::collection::vec(happening(), 1..60),
        last_order in prop::collection::vec(any::<usize>(), 200),
    ) {
        let mut browser = Browser::at("sample=airports-25&map=power&samples=64");
        for happening in happenings {
            match happening {
                Happening::Open(id) => browser.send(Message::Open(OpenCommand::Sample(Sample::named(id).unwrap()))),
                Happening::Slide { gamma, is_dragged } => {
                    browser.set("map", "power");
                    browser.slide("gamma", gamma, is_dragged);
                }
                Happening::View(view) => browser.option("view", view),
                Happening::Select(node) => browser.send(Message::Select { nodes: vec![node], adds: false }),
                Happening::Back => browser.go_back(),
                Happening::StudiesWorkerDies => browser.kill(WorkerId::Studies),
                Happening::Deliver(choice) => deliver_one(&mut browser, choice),
            }
        }
        // A file that is on its way brings settings of its own, so the user's last word must come after it.
        browser.run_until(|browser| !browser.state().opening.is_fetching);
        let file = browser.state().wanted.as_ref().unwrap().origin.sample().unwrap().id;
        browser.set("samples", "64");
        browser.set("map", "power");
        browser.slide("gamma", 2.5, false);
        browser.send(Message::ResumeWork);
        last_order.into_iter().for_each(|choice| deliver_one(&mut browser, choice));
        browser.settle();

        browser.assert_shows(&sample(file), "power", &[("gamma", 2.5)]);
        let (state, input) = (browser.state(), &browser.shown().source.input);
        prop_assert!(state.failure.is_none());
        let place = format!("sample={file}&");
        prop_assert!(browser.address().contains(&place) && browser.address().contains("gamma=2.5"));
        for study in state.wanted_studies() {
            let found = state.studies.get(&study).expect("the open view has all its studies");
            prop_assert!(found.findings.is_some() && found.share_done() == 1.0 && found.input == input.as_seen_by(&study));
        }
            }
}
