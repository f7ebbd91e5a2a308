//! A choice that the user has made outlasts changes that have nothing to do with it.

use super::browser::{Browser, sample};
use crate::app::message::{MemberCommand, Message, OpenCommand};
use crate::app::samples::Sample;
use crate::network::Position;

const YEARS: &str =
    "source,target,year,value\nA,B,2020,1\nB,C,2020,2\nA,C,2020,3\nC,D,2020,5\nB,C,2021,4\nC,D,2021,6\nB,D,2021,9\n";

fn with_file(name: &str, text: impl Into<Vec<u8>>) -> Browser {
    let mut browser = Browser::at("");
    browser.drop_file(name, text);
    browser.settle();
    browser
}

fn settled(browser: &mut Browser, message: Message) {
    browser.send(message);
    browser.settle();
}

fn reread(browser: &mut Browser, key: &str, value: &str) {
    settled(browser, Message::SetReading(vec![(key.into(), value.into())]));
}

#[test]
fn another_year_or_encoding_keeps_the_map_and_the_marks_of_the_nodes_that_remain() {
    let mut browser = with_file("years.csv", YEARS);
    browser.set("map", "power");
    browser.slide("gamma", 2.0, false);
    browser.send(Message::Select { nodes: vec![0, 3], adds: false });
    browser.send(Message::PinLabels);
    settled(&mut browser, Message::MoveNode { node: 3, to: Position { x: 0.5, y: 0.25 }, is_dragged: false });
    reread(&mut browser, "where", "year=2021");
    reread(&mut browser, "encoding", "windows-1252");
    assert!(browser.shown().report.mapped.map.described().contains("gamma = 2"));
    let options = &browser.state().options;
    assert_eq!(browser.shown().labels(), ["B", "C", "D"]);
    assert_eq!((&options.nodes.pinned[..], options.picture.moved[0].node), (&[2][..], 2));
}

#[test]
fn a_later_question_does_not_offer_first_to_undo_an_earlier_answer() {
    let mut browser = with_file("years.csv", YEARS);
    assert!(browser.state().open_questions()[0].likeliest.is_some());
    settled(&mut browser, Message::AnswerQuestion(vec![("where".into(), "year!=2019".into())]));
    assert!(browser.state().open_questions().iter().all(|question| question.likeliest.is_none()));
}

#[test]
fn a_corrected_table_of_subjects_keeps_the_design_that_it_still_suits() {
    let mut browser = Browser::at("sample=simulated-patients&view=members&showing=0&adjust=age");
    let (names, by) = (
        browser.state().collection().unwrap().names.clone(),
        browser.shown().source.input.settings.collection.by.clone().unwrap(),
    );
    let table = |covariate: &str| {
        let rows = names
            .iter()
            .zip(0..)
            .map(|(name, at)| format!("{name},{},{}\n", ["ill", "well"][at % 2], 20 + at * 7 % 13));
        [format!("id,{by},{covariate}\n")].into_iter().chain(rows).collect::<String>()
    };
    for (covariate, adjusted) in [("age", 1), ("height", 0)] {
        browser.drop_file("corrected.csv", table(covariate));
        browser.settle();
        let design = browser.state().design().unwrap();
        assert_eq!((design.adjusted.len(), &design.groups[..]), (adjusted, &["ill", "well"].map(String::from)[..]));
        assert!(browser.state().failure.is_none());
    }
}

#[test]
fn leaving_out_one_year_keeps_the_year_on_view() {
    let mut browser = Browser::at("sample=wheat-trade&showing=0");
    settled(&mut browser, Message::Members(MemberCommand::Show(3)));
    let names = browser.state().collection().unwrap().names.clone();
    for without in [names[0].as_str(), ""] {
        browser.set("without", without);
        browser.settle();
        assert_eq!(browser.state().on_view().unwrap().results.member.unwrap().name(), names[3]);
    }
}

#[test]
fn a_column_called_communities_can_colour_the_nodes() {
    let mut browser = with_file("years.csv", "A,B,1\nB,C,2\nA,C,3\nC,D,5\n");
    browser.drop_file("nodes.csv", "id,communities\nA,x\nB,y\nC,y\nD,x\n");
    browser.settle();
    assert_eq!(browser.state().marks.groups.as_ref().unwrap().groups.name_of(3), Some("x"));
}

#[test]
fn a_change_of_tab_reaches_the_address_while_an_error_shows() {
    let mut browser = with_file("broken.csv", "A,B,1\nB,C,x\nC,D,2\nD,E,3\n");
    browser.option("view", "table");
    assert!(browser.state().failure.is_some() && browser.address().contains("view=table"));
}

#[test]
fn logarithmic_axes_stay_with_their_file_and_restart_no_sampling() {
    let mut browser = Browser::at("view=paths&samples=64");
    browser.send(Message::UseLogAxes);
    browser.run_until(|browser| !browser.state().is_busy());
    assert!(browser.state().has_finished_view());
    browser.drop_file("letters.csv", sample("letters"));
    browser.settle();
    assert!(!browser.address().contains("log-x") && !browser.address().contains("power-law"));
}

#[test]
fn reset_after_a_drag_of_lambda_returns_to_the_map_before() {
    let mut browser = Browser::at("");
    settled(&mut browser, Message::Open(OpenCommand::Sample(Sample::named("airports-25").unwrap())));
    browser.set("map", "linear");
    browser.slide("lambda", 0.7, true);
    browser.slide("lambda", 0.4, false);
    settled(&mut browser, Message::ResetParameters);
    assert_eq!(browser.shown().report.mapped.map.kind.name, "linear");
}
