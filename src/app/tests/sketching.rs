//! Drawing a network by hand.

use super::browser::Browser;
use crate::app::message::{Message, SketchCommand};
use crate::app::sketch::{Sketch, Worked};
use crate::network::Position;
use crate::project::view::View;

/// It does not wait for the page, as a quick hand would not.
fn gesture(browser: &mut Browser, from: (f64, f64), to: (f64, f64)) {
    let [at, to] = [from, to].map(|(x, y)| Position { x, y });
    for command in [SketchCommand::Press { at, reach: 3.0 }, SketchCommand::Drag(to), SketchCommand::Release] {
        browser.send(Message::Sketch(command));
    }
}

fn drawing(browser: &mut Browser) -> String {
    browser.settle();
    browser.state().sketch().unwrap().to_string()
}

#[test]
fn taps_add_nodes_and_drags_join_them_weigh_edges_and_move_nodes() {
    let mut browser = Browser::at("drawn=20:10,80:10;AB:2&map=saturating&scale=5&view=sketch");
    gesture(&mut browser, (50.0, 50.0), (50.0, 50.0));
    assert_eq!((drawing(&mut browser), browser.shown().labels().len()), ("20:10,80:10,50:50;AB:2".into(), 3));
    gesture(&mut browser, (50.0, 50.0), (21.0, 10.0));
    gesture(&mut browser, (50.0, 10.0), (50.0, 20.0));
    gesture(&mut browser, (80.0, 10.0), (120.0, 30.0));
    assert_eq!(drawing(&mut browser), "20:10,97:30,50:50;AB:6,AC:5");
    browser.assert_shows(b"A,B,6\nA,C,5", "saturating", &[("scale", 5.0)]);
    for command in [SketchCommand::Undo, SketchCommand::Undo, SketchCommand::ChooseNode(0), SketchCommand::RemoveNode] {
        browser.send(Message::Sketch(command));
    }
    assert_eq!(drawing(&mut browser), "20:10,80:10,50:50;AB:2,AC:5");
    assert!(browser.state().sketching.refusal.as_ref().unwrap().contains("at least one edge"));
    browser.reload();
    assert_eq!((drawing(&mut browser), browser.state().view()), ("20:10,80:10,50:50;AB:2,AC:5".into(), View::Sketch));
}

#[test]
fn a_released_link_to_the_five_nodes_opens_on_the_board_with_the_same_sums() {
    let browser = Browser::at("v=1&five=1,0.5,0,0,0.2,0,0,0,0,0&map=identity&view=network&select=0&lesson=5");
    assert_eq!(
        (browser.state().view(), browser.shown().labels().len(), browser.state().is_on_stage()),
        (View::Sketch, 5, false)
    );
    let sums = Worked::new(browser.state().sketch().unwrap(), &browser.shown().source.input.settings)
        .sums(0)
        .map(|(_, sum)| sum.replace('\u{a0}', " "));
    assert_eq!(sums, ["1 + 0.5 = 1.500", "1 × 0.5 = 0.500", "1 × 0.5 × 0.2 = 0.100", "0.100 / 0.500 ≈ 0.20"]);
}

#[test]
fn a_damaged_drawing_is_refused() {
    for text in ["", "1:1;", "1:1,2:2;AC:1", "1:1,2:2;AA:1", "1:1,2:200;AB:1", "1:1,2:2;AB:inf", "1:1,2:2;ÄB:1"] {
        assert!(Sketch::parse(text).is_err(), "{text}");
    }
}
