//! A link and a project file of the data in use give the same numbers as the file, and hold nothing else of it.

use serde_json::Value;

use super::browser::Browser;
use crate::app::message::{CollectionOutput, MemberCommand, Message, Publication};
use crate::app::protocol::Export;
use crate::project::Project;

/// Every text that must not leave the user's computer has this in it.
const SECRET: &str = "secret";

fn opened(files: &[(&str, &str)], reading: &[(&str, &str)], settings: &[(&str, &str)]) -> Browser {
    let owned = |pairs: &[(&str, &str)]| pairs.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    let mut browser = Browser::at("");
    for (at, (name, content)) in files.iter().enumerate() {
        browser.drop_file(name, content.replace(" / ", "\n"));
        browser.settle();
        if at == 0 && !reading.is_empty() {
            browser.send(Message::SetReading(owned(reading)));
            browser.settle();
        }
    }
    browser.send(Message::Set(owned(settings)));
    browser.settle();
    assert!(browser.state().failure.is_none(), "{}", browser.state().failure.as_ref().unwrap().error);
    browser
}

fn saved(browser: &mut Browser, message: Message) -> Vec<u8> {
    browser.send(message);
    browser.settle();
    browser.saved.pop().expect("a file is saved").1
}

/// The parts of the results that hold numbers.
fn numbers(browser: &mut Browser) -> Vec<Value> {
    let (message, keys): (_, &[&str]) = match browser.state().collection() {
        Some(_) => (
            Message::Members(MemberCommand::Export(CollectionOutput::Json)),
            &["labels", "groups", "tests", "node_tests"],
        ),
        None => (Message::Download(Export::Json), &["input", "ensemble_size", "fits"]),
    };
    let results: Value = serde_json::from_slice(&saved(browser, message)).unwrap();
    let mut parts: Vec<_> = keys.iter().map(|&key| results[key].clone()).collect();
    parts.push(results["settings"]["weights_are"].clone());
    parts.extend(results["nodes"].as_array().into_iter().flatten().map(|node| node["ensemble_degree"].clone()));
    assert!(parts.iter().all(|part| !part.is_null()), "{parts:?}");
    parts
}

/// Returns the page that has opened the link.
#[track_caller]
fn assert_shared_without_secrets(mut browser: Browser) -> Browser {
    let expected = numbers(&mut browser);
    browser.send(Message::Publish(Publication::Link));
    let project = saved(&mut browser, Message::Download(Export::ProjectInUse));
    let (address, encoded) = browser.copied[0].split_once("&network=").unwrap();
    let contents = [Project::decode(encoded.as_bytes()).unwrap(), Project::read(&project).unwrap().data];
    for content in contents.iter().chain([&project, &address.into()]) {
        let text = String::from_utf8_lossy(content);
        assert!(!text.contains(SECRET), "{text}");
    }
    let mut from_project = Browser::at("");
    from_project.drop_file("sent.ensemblenet.json", project);
    from_project.settle();
    assert_eq!(numbers(&mut from_project), expected);
    let mut from_link = Browser::at(&browser.copied[0][1..]);
    assert_eq!(numbers(&mut from_link), expected);
    from_link
}

const CALLS: &str = "# secret note / from,to,calls,address,year / A,B,3,secret 1,2020 / B,A,4,secret 2,2020 / \
    B,C,9,secret 3,2020 / A,C,1,secret 4,2020 / C,D,5,secret 5,2020 / A,secret friend,7,secret 6,2019";

#[test]
fn unused_columns_and_filtered_rows_stay_behind_and_the_rules_can_still_be_changed() {
    let browser = opened(&[("calls.csv", CALLS)], &[("weight", "calls"), ("where", "year=2020")], &[]);
    let mut from_link = assert_shared_without_secrets(browser);
    let strength_of_a = |browser: &Browser| browser.shown().report.value("strength", 0);
    assert_eq!(strength_of_a(&from_link), Some(3.0 + 4.0 + 1.0));
    from_link.set("direction", "max");
    from_link.settle();
    assert_eq!(strength_of_a(&from_link), Some(4.0 + 1.0));
}

#[test]
fn a_node_table_gives_only_the_column_that_is_shown() {
    let nodes = "id,side,phone / A,left,secret 1 / B,left,secret 2 / C,right,secret 3 / D,right,secret 4";
    let edges = "from,to,km / A,B,3 / B,C,9 / A,C,0 / C,D,5";
    let mut browser = opened(&[("roads.csv", edges), ("towns.csv", nodes)], &[], &[]);
    browser.option("group", "side");
    browser.settle();
    let from_link = assert_shared_without_secrets(browser);
    assert_eq!(
        from_link.state().marks.groups.as_ref().unwrap().groups.names,
        ["left", "right"].map(|name| Some(name.into()))
    );
}

#[test]
fn a_matrix_keeps_its_gaps_and_the_meaning_of_its_weights() {
    let matrix = "km,A,B,C,D / A,0,0,4,NA / B,0,0,4,NA / C,4,4,0,5 / D,NA,NA,5,0";
    let mut from_link = assert_shared_without_secrets(opened(&[("roads.csv", matrix)], &[], &[]));
    assert_eq!(numbers(&mut from_link)[3], "distances");
}

fn observations() -> String {
    let row = |at: usize| {
        let values: Vec<_> =
            (0..5).map(|column| format!("{:.2}", ((at * at + column * at + column) as f64).sin())).collect();
        format!(" / secret{at},{},{}", ["ill", "well"][at % 2], values.join(","))
    };
    format!("patient,group,a,b,c,d,secret_score{}", (0..40).map(row).collect::<String>())
}

#[test]
fn a_table_of_observations_gives_only_its_chosen_variables() {
    let table = observations();
    for settings in [&[][..], &[("split", "group")]] {
        assert_shared_without_secrets(opened(
            &[("trial.csv", &table)],
            &[("layout", "observations"), ("columns", "a,b,c,d")],
            settings,
        ));
    }
}

#[test]
fn a_collection_gives_neither_the_networks_left_out_nor_the_unused_columns_of_its_subjects() {
    let names = ["s1", "s2", "s3", "s4", "s5", "s6", "secret7"];
    let of_subject =
        |(at, name): (usize, &&str)| format!(" / {name},A,B,{} / {name},B,C,3 / {name},C,A,{}", at + 1, 9 - at);
    let edges = format!("subject,from,to,weight{}", names.iter().enumerate().map(of_subject).collect::<String>());
    let row = |(at, name): (usize, &&str)| format!(" / {name},{},secret{at}", ["ill", "well"][at / 3 % 2]);
    let subjects = format!("subject,arm,surname{}", names.iter().enumerate().map(row).collect::<String>());
    let mut browser = opened(&[("scans.csv", &edges)], &[], &[("split", "subject")]);
    browser.drop_file("subjects.csv", subjects.replace(" / ", "\n"));
    browser.settle();
    browser.set("by", "arm");
    browser.set("without", "secret7");
    browser.settle();
    let from_link = assert_shared_without_secrets(browser);
    assert_eq!(from_link.state().design().unwrap().members, [[0, 1, 2], [3, 4, 5]]);
}

#[test]
fn a_link_states_the_defaults_that_it_was_made_with() {
    let mut browser = opened(&[("roads.csv", "from,to,km / A,B,3 / B,C,9 / A,C,7")], &[], &[]);
    browser.send(Message::Publish(Publication::Link));
    browser.settle();
    for stated in ["&map=decay&", "&scale=7&", "&weights-are=distances&", "&repeats=mean&", "&zero=weight&"] {
        assert!(browser.copied[0].contains(stated), "{stated}: {}", browser.copied[0]);
    }
    // As if a release with other defaults had made the link.
    let mut earlier = Browser::at(&browser.copied[0][1..].replace("&scale=7&", "&scale=2&"));
    assert_eq!(earlier.shown().report.mapped.map.described(), "decay (scale = 2)");
    earlier.send(Message::UseCurrentDefaults);
    earlier.settle();
    assert_eq!(earlier.shown().report.mapped.map.described(), "decay (scale = 7)");
}

#[test]
fn a_link_keeps_what_the_checks_rest_on_without_the_names() {
    let diary = (0..48)
        .map(|row| format!(" / secret{},{},{},{},{}", row % 16, row * row % 7, row * 5 % 11, row * 7 % 13, row % 5));
    let diary = format!("participant,a,b,c,d{}", diary.collect::<String>());
    let from_link = assert_shared_without_secrets(opened(&[("diary.csv", &diary)], &[("layout", "observations")], &[]));
    assert_eq!(from_link.shown().report.baseline.rows_used(), Some(16));

    let ties = "source,target / A,secret1 / B,secret1 / C,secret1 / B,secret2 / C,secret2 / D,secret2";
    let from_link = assert_shared_without_secrets(opened(&[("events.csv", ties)], &[("project", "rows")], &[]));
    assert_eq!(from_link.shown().report.baseline.origin, Some(crate::network::Origin::Projection));

    let scan = |at: usize| {
        format!(" / s{at},secret{},{},A,B,{} / s{at},secret{0},{1},B,C,3", at / 2, ["ill", "well"][at / 4], at + 1)
    };
    let scans = format!("scan,subject,arm,source,target,weight{}", (0..8).map(scan).collect::<String>());
    let from_link =
        assert_shared_without_secrets(opened(&[("scans.csv", &scans)], &[], &[("split", "scan"), ("by", "arm")]));
    assert_eq!(from_link.state().design().unwrap().group_sizes(), [2, 2]);
}
