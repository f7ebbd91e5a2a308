//! Files, links and projects, on their way in and out.

use super::browser::{Browser, sample};
use crate::api::Opened;
use crate::app::message::{Message, Publication};
use crate::app::protocol::Export;
use crate::import::bundle::Entry;
use crate::network::Position;
use crate::project::view::View;

const TRIANGLE: &str = "source,target,weight\nÅsa & co,B,2\nB,C,3\nC,Åsa & co,4\n";
const SUBJECTS: &str =
    "participant_id,group,age\nsub-01,patient,30\nsub-02,control,41\nsub-03,control,35\nsub-04,patient,52\n";

fn scans() -> Vec<u8> {
    let scan = |number: usize| format!("source,target,weight\nA,B,{number}\nB,C,3\nC,A,{}\n", 9 - number);
    let entry = |number: usize| {
        let wrapping = Entry::Data.wrapping(&format!("sub-0{number}.csv"), scan(number).len() as u64);
        [wrapping.header, scan(number).into(), wrapping.padding].concat()
    };
    (1..=4).flat_map(entry).collect()
}

#[test]
fn drops_are_taken_in_order() {
    let mut browser = Browser::at("");
    browser.drop_file("first.csv", sample("letters"));
    browser.drop_file("second.csv", TRIANGLE);
    browser.drop_file("sides.csv", "id,side\nÅsa & co,left\nB,left\nC,right\n");
    browser.settle();
    assert!(browser.state().failure.is_none());
    assert_eq!((&*browser.shown().source.name, browser.state().node_count()), ("second.csv", 3));
    assert_eq!(browser.shown().report.baseline.attributes.columns[0].name, "side");
}

#[test]
fn a_file_that_cannot_be_read_leaves_the_last_result_and_its_address() {
    let mut browser = Browser::at("sample=letters&map=rank");
    let address = browser.address().to_string();
    browser.drop_file("broken.csv", "source,target,weight\nA,B,1\nB,C,x\nC,D,2\n");
    browser.settle();
    assert_eq!(browser.state().failure.as_ref().unwrap().error.line(), Some(3));
    browser.assert_shows(&sample("letters"), "rank", &[]);
    assert_eq!(browser.address(), address);
}

#[test]
fn a_wrong_link_opens_the_first_sample_under_its_error() {
    let browser = Browser::at("sample=nothing");
    assert!(browser.state().failure.as_ref().unwrap().error.to_string().contains("no sample called “nothing”"));
    assert_eq!((browser.state().node_count(), browser.address()), (25, "#sample=nothing"));
}

#[test]
fn a_link_and_a_project_bring_back_the_file_its_settings_and_the_view() {
    let mut browser = Browser::at("");
    browser.drop_file("a b&c.csv", TRIANGLE);
    browser.settle();
    browser.set("map", "power");
    browser.slide("gamma", 2.0, false);
    browser.option("view", "table");
    browser.settle();
    browser.send(Message::Publish(Publication::Link));
    browser.send(Message::Download(Export::Project));
    browser.settle();
    assert!(browser.copied[0].starts_with("#v=2&name=a%20b%26c.csv&"));
    let mut from_project = Browser::at("");
    from_project.drop_file(&browser.saved[0].0, browser.saved[0].1.clone());
    from_project.settle();
    for reopened in [Browser::at(&browser.copied[0][1..]), from_project] {
        reopened.assert_shows(TRIANGLE.as_bytes(), "power", &[("gamma", 2.0)]);
        assert_eq!((reopened.state().view(), &*reopened.shown().source.name), (View::Table, "a b&c.csv"));
    }
}

#[test]
fn a_table_of_subjects_may_come_before_or_after_the_networks() {
    let files = [("scans", scans()), ("participants.csv", SUBJECTS.into())];
    for order in [[0, 1], [1, 0]] {
        let mut browser = Browser::at("");
        for (turn, at) in order.into_iter().enumerate() {
            browser.drop_file(files[at].0, files[at].1.clone());
            browser.settle();
            assert_eq!(browser.state().opening.waiting_table.is_some(), (turn, at) == (0, 1));
            assert!(browser.state().failure.is_none());
        }
        let design = browser.state().design().unwrap();
        assert_eq!(
            (&design.groups, &design.members),
            (&vec!["patient".into(), "control".into()], &vec![vec![0, 3], vec![1, 2]])
        );
    }
}

const YEARS: &str = "year,source,target,weight\n2019,A,B,1\n2019,B,C,2\n2020,A,B,3\n2020,B,C,4\n2020,A,C,5\n";

#[test]
fn a_table_with_years_first_offers_one_network_for_each_and_then_lands_on_their_comparison() {
    let mut browser = Browser::at("");
    browser.drop_file("years.csv", YEARS);
    browser.settle();
    assert!(browser.is_reading_dialog_open);
    let likeliest = browser.state().open_questions()[0].likeliest.clone().unwrap();
    assert_eq!(likeliest.action, "One network for each year");
    browser.send(Message::AnswerQuestion(likeliest.options));
    browser.settle();
    assert_eq!(browser.state().collection().unwrap().names, ["2019", "2020"]);
    assert_eq!((browser.state().view(), browser.is_reading_dialog_open), (View::Members, false));
}

#[test]
fn a_link_to_a_collection_that_names_no_view_opens_on_the_panels() {
    assert_eq!(Browser::at("sample=mice").state().view(), View::Clustering);
}

#[test]
fn a_dragged_node_keeps_its_place_in_a_project_and_in_graph_files() {
    let mut browser = Browser::at("");
    browser.drop_file("own.csv", TRIANGLE);
    browser.settle();
    browser.send(Message::MoveNode { node: 1, to: Position { x: 0.25, y: 0.125 }, is_dragged: false });
    browser.send(Message::Download(Export::Project));
    browser.settle();
    let mut reopened = Browser::at("");
    reopened.drop_file("own.ensemblenet.json", browser.saved[0].1.clone());
    reopened.settle();
    for export in [Export::Gexf, Export::GraphMl] {
        reopened.send(Message::Download(export));
        reopened.settle();
        let file = reopened.saved.pop().unwrap().1;
        let network = Opened::from_bytes(file, &Default::default()).unwrap().network;
        let attributes = &network.analysis.network.attributes;
        assert_eq!(attributes.position(1), Some(Position { x: 250.0, y: 125.0 }));
        assert!(attributes.position(0).is_some());
    }
}

#[test]
fn a_table_of_observations_with_ids_and_groups_replaces_the_one_that_is_open() {
    let table = |columns: usize| {
        let cells = |cell: &dyn Fn(usize) -> String| (0..columns).map(cell).collect::<Vec<_>>().join(",");
        let row = |at: usize| {
            let values = cells(&|column| format!("{:.2}", ((at * at + column * at + column) as f64).sin()));
            format!("s{at},{},{values}\n", ["ill", "well"][at % 2])
        };
        format!("sample,group,{}\n{}", cells(&|column| format!("gene{column}")), (0..30).map(row).collect::<String>())
    };
    let mut browser = Browser::at("");
    for columns in [8, 12] {
        browser.drop_file("genes.csv", table(columns));
        browser.settle();
        assert_eq!(browser.state().node_count(), columns);
    }
}

#[test]
fn a_table_of_a_samples_nodes_is_joined_even_if_its_names_are_padded_with_no_break_spaces() {
    let mut browser = Browser::at("sample=les-miserables");
    browser.drop_file(
        "sides.csv",
        "name,side\nValjean\u{a0},good\nJavert\u{a0},law\nCosette\u{a0},good\nMarius\u{a0},good\n",
    );
    browser.settle();
    assert_eq!(browser.state().node_count(), 77);
    assert!(browser.shown().report.baseline.attributes.columns.iter().any(|column| column.name == "side"));
}
