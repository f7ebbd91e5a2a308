//! Whatever the user has done, Stop included, the commands of the methods paragraph give the numbers on view.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use super::browser::Browser;
use crate::api::documents;
use crate::app::message::{MemberCommand, Message, OpenCommand};
use crate::app::protocol::Export;
use crate::app::samples::Sample;
use crate::figure::list::panels::ENSEMBLE;

const SAMPLES: [&str; 4] = ["airports-25", "letters", "election-survey", "simulated-patients"];
const VIEWS: [&str; 11] = [
    "clustering",
    "paths",
    "compare",
    "chance",
    "network",
    "table",
    "summary",
    "plot",
    "ranking",
    "bootstrap",
    "members",
];
const OPTIONS: [(&str, &str); 15] = [
    ("means", "true"),
    ("band", "true"),
    ("curve", "true"),
    ("group", "communities"),
    ("measures", "betweenness,pagerank,participation"),
    ("sampled", "true"),
    ("rank", "betweenness"),
    ("model", "rewired"),
    ("null-measure", "modularity"),
    ("null-measure", "largest_component"),
    ("measure", "ensemble_transitivity"),
    ("mean-degree", "3"),
    ("bootstrap", "60"),
    ("log-x", "true"),
    ("log-y", "true"),
];
const SETTINGS: [(&str, &str); 9] = [
    ("map", "rank"),
    ("map", "power"),
    ("direction", "keep"),
    ("side", "in"),
    ("plateau", "exclude"),
    ("seed", "5"),
    ("samples", "150"),
    ("damping", "0.6"),
    ("resolution", "1.4"),
];

#[derive(Clone, Debug)]
enum Happening {
    Open(&'static str),
    View(&'static str),
    Option((&'static str, &'static str)),
    Set((&'static str, &'static str)),
    LogAxes,
    NextMember,
    Stop,
    Resume,
    /// The browser delivers so many of the things that are due.
    Deliver(usize),
}

fn happening() -> impl Strategy<Value = Happening> {
    prop_oneof![
        1 => prop::sample::select(&SAMPLES[..]).prop_map(Happening::Open),
        5 => prop::sample::select(&VIEWS[..]).prop_map(Happening::View),
        8 => prop::sample::select(&OPTIONS[..]).prop_map(Happening::Option),
        5 => prop::sample::select(&SETTINGS[..]).prop_map(Happening::Set),
        1 => Just(Happening::LogAxes),
        1 => Just(Happening::NextMember),
        1 => Just(Happening::Stop),
        1 => Just(Happening::Resume),
        8 => (1..8usize).prop_map(Happening::Deliver),
    ]
}

fn deliver(browser: &mut Browser, events: usize) {
    for _ in 0..events {
        if let Some(&event) = browser.possible_events().first() {
            browser.deliver(event);
        }
    }
}

/// What each command of the page's methods prints, in a folder that holds the files that the user has.
pub fn run_methods(browser: &mut Browser, own_files: &[(&str, &[u8])]) -> Vec<Value> {
    let folder =
        std::env::temp_dir().join(format!("ensemblenet-{}-{:?}", std::process::id(), std::thread::current().id()));
    std::fs::create_dir_all(&folder).unwrap();
    let methods = browser.methods();
    let (name, project) = browser.file_from(Message::Download(Export::Project));
    for (name, bytes) in own_files.iter().chain([&(name.as_str(), project.as_bytes())]) {
        std::fs::write(folder.join(name), bytes).unwrap();
    }
    let run = |command: &str| {
        // A real shell cuts the command into words.
        let cut =
            std::process::Command::new("bash").args(["-c", &format!("printf '%s\\0' {command}")]).output().unwrap();
        let mut words: Vec<_> =
            String::from_utf8(cut.stdout).unwrap().split_terminator('\0').map(String::from).collect();
        words[2] = folder.join(&words[2]).to_string_lossy().into();
        let text = crate::cli::run(words).unwrap_or_else(|error| panic!("{command} fails: {error}"));
        serde_json::from_str(&text).unwrap_or(Value::String(text))
    };
    let printed = methods.lines().filter(|line| line.starts_with("ensemblenet ")).map(run).collect();
    std::fs::remove_dir_all(folder).unwrap();
    printed
}

/// Whether `printed` has all that `shown` has, to within rounding. A list may go on for longer.
fn holds(printed: &Value, shown: &Value) -> bool {
    match (printed, shown) {
        (Value::Object(printed), Value::Object(shown)) => {
            shown.iter().all(|(key, own)| printed.get(key).is_some_and(|it| holds(it, own)))
        }
        (Value::Array(printed), Value::Array(shown)) => {
            printed.len() >= shown.len() && printed.iter().zip(shown).all(|(a, b)| holds(a, b))
        }
        _ => match printed.as_f64().zip(shown.as_f64()) {
            Some((a, b)) => (a - b).abs() <= 1e-9 * (1.0 + b.abs()),
            None => printed == shown,
        },
    }
}

/// Each thing on view, in every form in which a command might print it.
fn things_on_view(browser: &Browser) -> Vec<Vec<Value>> {
    let on_view = browser.state().on_view().unwrap();
    let results = &on_view.results;
    if browser.state().view().is_of_all_members() {
        let all: Value = serde_json::from_str(&results.collection.as_ref().unwrap().json()).unwrap();
        return vec![vec![json!({"tests": all["tests"], "node_tests": all["node_tests"]})]];
    }
    let mut things = Vec::new();
    if let Some(trend) = (ENSEMBLE.draw)(results, &on_view.look(), ENSEMBLE.size).unwrap().trend {
        let key = if trend.is_power_law { "power_law_fits" } else { "fits" };
        things.push(vec![json!({key: {"ensemble": {"r": trend.fit.r, "n": trend.fit.n}}})]);
    }
    for (name, values) in results.node_columns().series() {
        things.push(vec![json!({"nodes": values.iter().map(|value| json!({&name: value})).collect::<Vec<_>>()})]);
    }
    for (name, values) in results.measured().network.series() {
        things.push(vec![json!({"network": {&name: values[0]}}), json!({&name: values[0]})]);
    }
    let all: Value = serde_json::from_str(&documents::analysis(results)).unwrap();
    things
        .extend(["compare", "sweep", "null", "degree_null"].iter().filter_map(|key| Some(vec![all.get(key)?.clone()])));
    things.extend(all.get("bootstrap").map(|found| vec![json!({"bootstrap": found})]));
    things.extend(all["groups"].get("test").map(|test| vec![json!({"groups": {"test": test}})]));
    let ranking =
        crate::results::Ranking::of(results, on_view.choices.ranked()).filter(|ranking| ranking.ranges.is_some());
    things.extend(ranking.map(|ranking| vec![ranges_in(&ranking.csv())]));
    things
}

/// Each node's last three cells in the table of a ranking.
fn ranges_in(csv: &str) -> Value {
    let mut rows = csv::Reader::from_reader(csv.as_bytes());
    let cells = |row: csv::StringRecord| {
        (row[1].to_string(), row.iter().rev().take(3).map(|cell| cell.parse::<f64>().ok()).collect::<Value>())
    };
    Value::Object(rows.records().map(|row| cells(row.unwrap())).collect())
}

#[track_caller]
pub fn assert_reproduced(browser: &mut Browser, own_files: &[(&str, &[u8])]) {
    let as_numbers = |printed: Value| printed.as_str().map(ranges_in).unwrap_or(printed);
    let printed: Vec<_> = run_methods(browser, own_files).into_iter().map(as_numbers).collect();
    for forms in things_on_view(browser) {
        let is_printed = forms.iter().any(|form| printed.iter().any(|document| holds(document, form)));
        assert!(is_printed, "No command prints {:.400}\n{}", forms[0].to_string(), browser.methods());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 120, rng_seed: RngSeed::Fixed(29), failure_persistence: None, max_shrink_iters: 100, ..Default::default() })]

    #[test]
    fn the_methods_commands_give_the_numbers_on_view(
        sample in prop::sample::select(&SAMPLES[..]),
        happenings in prop::collection::vec(happening(), 5..40),
        last_view in prop::sample::select(&VIEWS[..]),
        stops_after in prop::option::weighted(0.7, 1..7usize),
    ) {
        let mut browser = Browser::at(&format!("sample={sample}&samples=300"));
        for happening in happenings {
            match happening {
                Happening::Open(id) => browser.send(Message::Open(OpenCommand::Sample(Sample::named(id).unwrap()))),
                Happening::View(view) => browser.option("view", view),
                Happening::Option((key, value)) => browser.option(key, value),
                Happening::Set((key, value)) => browser.set(key, value),
                Happening::LogAxes => browser.send(Message::UseLogAxes),
                Happening::NextMember => browser.send(Message::Members(MemberCommand::Step(1))),
                Happening::Stop => browser.send(Message::StopWork),
                Happening::Resume => browser.send(Message::ResumeWork),
                Happening::Deliver(events) => deliver(&mut browser, events),
            }
        }
        browser.run_until(|browser| !browser.state().is_busy());
        browser.option("view", last_view);
        browser.send(Message::ResumeWork);
        // A collection's tests have no partial result.
        if let Some(events) = stops_after.filter(|_| !browser.state().view().is_of_all_members()) {
            deliver(&mut browser, events);
            browser.send(Message::StopWork);
        }
        browser.settle();
        assert_reproduced(&mut browser, &[]);
    }
}

#[test]
fn incoming_degree_on_logarithmic_axes_is_reproduced_in_every_view_of_the_trend() {
    for view in ["clustering", "compare", "chance"] {
        let mut browser =
            Browser::at(&format!("sample=letters&direction=keep&side=in&log-x=true&log-y=true&samples=50&view={view}"));
        assert_reproduced(&mut browser, &[]);
        let on_view = browser.state().on_view().unwrap();
        let r = (ENSEMBLE.draw)(&on_view.results, &on_view.look(), ENSEMBLE.size).unwrap().trend.unwrap().fit.r;
        let all: Value = serde_json::from_str(&documents::analysis(&on_view.results)).unwrap();
        let own_map = |trial: &&Value| trial["map"] == all["settings"]["map"];
        let of_study = match view {
            "compare" => &all["compare"]["maps"].as_array().unwrap().iter().find(own_map).unwrap()["fit"]["r"],
            "chance" => &all["null"]["observed_r"],
            _ => &all["power_law_fits"]["ensemble"]["r"],
        };
        assert!(holds(of_study, &r.into()), "{view}: {of_study} and {r}");
    }
}

#[test]
fn pasted_data_and_a_column_with_a_comma_get_a_command_that_runs() {
    let mut browser = Browser::at("");
    browser.send(Message::Open(OpenCommand::Pasted("a,b,1\nb,c,2\na,c,3\nc,d,4\nb,d,6".into())));
    browser.settle();
    assert_reproduced(&mut browser, &[]);

    let rows = (0..40).map(|row| format!("{},{},{},{}\n", row % 5, row * row % 7, (row + row / 3) % 6, row % 4));
    let file: String = ["\"I feel sad, blue\",calm,tense,tired\n".to_string()].into_iter().chain(rows).collect();
    browser.drop_file("it's mood.csv", file.clone());
    browser.settle();
    browser.send(Message::TickColumn { name: "tired".into(), is_ticked: false });
    browser.settle();
    assert_eq!(browser.shown().labels(), ["I feel sad, blue", "calm", "tense"]);
    assert!(!browser.methods().contains("ensemblenet.json"));
    assert_reproduced(&mut browser, &[("it's mood.csv", file.as_bytes())]);
}

#[test]
fn the_bootstrap_of_one_group_of_rows_is_described_and_reproduced() {
    let mut browser = Browser::at("sample=election-survey&split=vote&permutations=99&view=bootstrap&bootstrap=50");
    assert!(browser.methods().contains("We drew 50 bootstrap samples"));
    assert_reproduced(&mut browser, &[]);
}
