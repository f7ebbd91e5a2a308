//! The search, and the pictures that follow a slider.

use super::browser::{Browser, Event};
use crate::app::message::Message;
use crate::app::protocol::{Export, WorkerId};
use crate::drawing::Detail;
use crate::figure::list::realizations::presence;

fn selected_by(browser: &mut Browser, text: &str) -> (String, Vec<String>) {
    browser.send(Message::Select { nodes: Vec::new(), adds: false });
    browser.option("search", text);
    let note = browser.state().search_note(8);
    browser.send(Message::ChooseFound(None));
    (note, browser.state().marks.selection.iter().map(|&node| browser.shown().names()[node as usize].clone()).collect())
}

#[test]
fn the_search_ignores_case_and_accents_and_takes_lists() {
    let mut browser = Browser::at("");
    browser.drop_file("towns.csv", "from,to,trips\nSão Paulo,Łódź,3\nŁódź,Paul,4\nPaul,\"Washington, DC\",9");
    browser.settle();
    assert_eq!(selected_by(&mut browser, "SAO").1, ["São Paulo"]);
    assert_eq!(selected_by(&mut browser, "paul").1, ["Paul"]);
    assert_eq!(selected_by(&mut browser, "Rome"), ("No node matches “Rome”.".into(), Vec::new()));
    assert_eq!(selected_by(&mut browser, "sao paulo, Rome; paul lodz").1.len(), 3);
    let (note, nodes) = selected_by(&mut browser, "lodz; washington, dc; Rome");
    assert_eq!(
        (&*note, nodes),
        ("Found 2 nodes, but not “Rome”. Enter selects them.", vec!["Łódź".into(), "Washington, DC".into()])
    );
}

fn drawn_edges(browser: &Browser) -> Vec<bool> {
    let on_view = browser.state().on_view().unwrap();
    presence(
        &on_view.results,
        on_view.results.picture(Detail::Miniature).expect("it is on view"),
        on_view.choices.realization(),
    )
}

#[test]
fn the_drawn_network_comes_with_the_panels_and_each_edge_keeps_its_random_number() {
    let mut browser = Browser::at("");
    let before = drawn_edges(&browser);
    // This lowers every p, and changes the kind of map from log to box-cox.
    browser.slide("lambda", 0.5, true);
    browser.deliver(Event::Answer(WorkerId::Main));
    let after = drawn_edges(&browser);
    assert!(before != after && before.iter().zip(&after).all(|(before, after)| before >= after));
    browser.slide("lambda", 0.5, false);
    browser.send(Message::FlipCoins);
    browser.settle();
    let flipped = drawn_edges(&browser);
    assert_ne!(flipped, after);
    let saved = browser.download(Export::Realization);
    assert_eq!(
        saved.lines().skip(1).filter(|line| !line.ends_with(',')).count(),
        flipped.iter().filter(|&&is_present| is_present).count()
    );
}

#[test]
fn weights_that_are_out_of_twenty_have_a_picture() {
    assert_eq!(
        drawn_edges(&Browser::at("drawn=20:10,80:10,50:50;AB:20,BC:20&weights-are=amounts&map=identity&out-of=20")),
        [true, true]
    );
}
