//! What is saved is what was found: figures, methods and tables.

use serde_json::Value;

use super::browser::Browser;
use crate::app::message::{CollectionOutput, MemberCommand, Message, Publication};
use crate::app::protocol::Export;

/// The name and the words of a figure as the dialog saves it. An empty `id` takes the one that it offers first.
fn saved_figure(browser: &mut Browser, id: &str) -> (String, String) {
    browser.send(Message::Publish(Publication::Figures));
    if !id.is_empty() {
        assert!(browser.state().saving.offered.iter().any(|figure| figure.id == id), "{id} is not offered");
        browser.option("figure", id);
    }
    browser.file_from(Message::Publish(Publication::Svg))
}

fn words_in(svg: &str) -> String {
    svg.lines().filter(|line| !line.starts_with('<')).collect::<Vec<_>>().join(" ")
}

fn words_of_figure(fragment: &str, id: &str) -> String {
    words_in(&saved_figure(&mut Browser::at(fragment), id).1)
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "“{part}” is not in: {text:.3000}");
    }
}

#[test]
fn the_saved_panels_have_their_additions_and_their_zoom_and_a_name_of_their_own() {
    let mut browser = Browser::at("samples=64");
    let (name, plain) = saved_figure(&mut browser, "");
    browser.send(Message::Magnify { plot: "clustering-ensemble".into(), factor: 3.0, about: (0.5, 0.5) });
    let zoomed = saved_figure(&mut browser, "").1;
    assert!(zoomed.matches("<circle").count() < plain.matches("<circle").count());
    assert_has(&words_in(&zoomed), &["zoomed in"]);
    let added = words_of_figure("samples=64&means=true&band=true&curve=true", "");
    assert_has(&added, &["The grey band", "64 shuffles", "Dashed curve", "averaged over realizations"]);
    browser.option("view", "neighbours");
    assert_eq!([name, saved_figure(&mut browser, "").0], ["airports-25-clustering.svg", "airports-25-neighbours.svg"]);
}

#[test]
fn the_histogram_of_the_map_in_use_is_saved_whether_or_not_it_is_folded_away() {
    let mut browser = Browser::at("");
    browser.set("map", "rank");
    browser.settle();
    assert_has(&words_in(&saved_figure(&mut browser, "map-histogram").1), &["The map rank", "edges at each p"]);
}

#[test]
fn each_figure_says_what_it_shows_and_hides() {
    assert_has(
        &words_of_figure("view=compare", ""),
        &["Linear", "Logarithmic", "r = ", "ensemble degree", "ensemble clustering"],
    );
    assert_has(
        &words_of_figure("view=network&least-p=0.5", ""),
        &["8 of the 283 edges are hidden", "p of at least 0.5"],
    );
    assert_has(&words_of_figure("view=paths&samples=64", "pairs"), &["Colour shows the mean distance"]);
    assert_has(
        &words_of_figure("sample=les-miserables&view=paths&samples=64&from=Javert&to=Myriel", "pair"),
        &["from “Javert” to “Myriel”"],
    );
    assert_has(
        &words_of_figure("sample=les-miserables&view=ranking&samples=64", ""),
        &["Valjean", "highest ensemble degree"],
    );
    assert_has(
        &words_of_figure("sample=simulated-patients&view=members&showing=0&adjust=age", ""),
        &["not adjusted", "allows for “age”"],
    );
}

#[test]
fn the_page_and_the_command_draw_the_same_figure() {
    use crate::api::{Flags, Opened, PlotRequest, Subject};

    for (fragment, id) in [
        ("view=network&group=communities&least-p=0.3", "network"),
        ("band=true&log-x=true&log-y=true&samples=50", "clustering"),
        ("view=compare&mean-degree=8", "compare"),
        ("sample=simulated-patients&view=members&showing=0", "members"),
    ] {
        let mut browser = Browser::at(fragment);
        let source = std::rc::Rc::new(browser.download(Export::Project).into_bytes());
        let project =
            crate::import::members::Input { entry: crate::import::bundle::Entry::Data, name: "project".into(), source };
        let opened = Opened::new(vec![project], &Flags::default(), Subject::AsSaved, &mut |_, _| {}).unwrap();
        let request = PlotRequest { figure: Some(id.into()), width: Some("two".into()), ..PlotRequest::default() };
        assert!(request.draw(opened, &mut |_, _| {}).unwrap().0 == saved_figure(&mut browser, id).1, "{id}");
    }
}

#[test]
fn no_png_has_more_pixels_than_ios_allows_and_a_refusal_is_told() {
    let mut browser = Browser::at("");
    saved_figure(&mut browser, "clustering-stacked");
    let printed = browser.state().printed_figure().unwrap();
    let ((width, height), (density, dots_per_inch)) = (printed.scene.size, printed.resolution());
    assert!(((width * density).round() * (height * density).round()) <= 4096.0 * 4096.0 && dots_per_inch >= 300.0);
    browser.send(Message::ImageRefused);
    assert_eq!(browser.state().failure.as_ref().unwrap().title, "The PNG was not saved");
}

#[test]
fn the_methods_count_the_draws_that_were_made() {
    let mut browser = Browser::at("samples=900000");
    browser.option("view", "chance");
    browser.stop_after(3);
    let drawn = browser.state().findings(&crate::study::null::shuffle::Shuffle).unwrap().shuffles;
    assert!(drawn < 900_000);
    assert_has(
        &browser.methods(),
        &[&format!("against {} networks", crate::words::grouped(drawn)), &format!("--samples {drawn} ")],
    );

    browser.option("model", "rewired");
    assert!(!browser.state().studies.is_stopped && !browser.methods().contains("was tested against"));

    let mut browser = Browser::at("sample=election-survey&bootstrap=50000");
    browser.option("view", "bootstrap");
    browser.stop_after(2);
    assert!(!browser.methods().contains("bootstrap"));

    assert_has(
        &Browser::at("sample=les-miserables&view=network&group=communities").methods(),
        &["against 199 copies", "refinement was greedy"],
    );
}

#[test]
fn stopped_tests_of_groups_give_a_reason_in_place_of_methods() {
    let mut browser = Browser::at("sample=simulated-patients&view=members&showing=0");
    browser.set("map", "rank");
    browser.run_until(|browser| !browser.state().is_busy());
    browser.send(Message::StopWork);
    assert_eq!(browser.methods(), "");
    assert_has(&browser.note, &["have not finished", "Resume"]);
}

#[test]
fn the_methods_state_every_choice_in_words() {
    let methods = |fragment| Browser::at(fragment).methods().split("The equivalent").next().unwrap().to_string();
    let directed = "sample=letters&direction=keep&side=in&log-x=true&log-y=true&view=table&measures=pagerank&damping=0.7&group=communities&resolution=1.5&samples=50";
    assert_has(
        &methods(directed),
        &[
            "power laws",
            " of 27 nodes",
            "incoming edges",
            "damping 0.7",
            "resolution 1.5",
            "Leicht and Newman",
            "76, 016101",
        ],
    );
    assert_has(&methods("sample=car-correlations&view=summary&samples=50"), &["modularity (Rubinov and Sporns, 2011)"]);
    assert_has(
        &methods("sample=wheat-trade&showing=0&bad-rows=skip&where=year%21%3D2010"),
        &["Only the rows with year ≠ 2010", "were skipped"],
    );

    let rows = (0..30).map(|row| {
        format!("{},{},{}\n", row % 7, row * row % 11, if row % 3 == 0 { String::new() } else { (row % 5).to_string() })
    });
    let mut browser = Browser::at("");
    browser.drop_file("gaps.csv", ["a,b,c\n".to_string()].into_iter().chain(rows).collect::<String>());
    browser.settle();
    browser.send(Message::SetReading(vec![
        ("layout".into(), "observations".into()),
        ("correlation".into(), "partial".into()),
    ]));
    browser.settle();
    assert_has(&browser.methods(), &["20 of the 30 rows"]);
}

#[test]
fn downloads_hold_what_every_view_has_found() {
    let mut browser = Browser::at("view=ranking&rank=betweenness&samples=64");
    for (key, value) in [("rank", "pagerank"), ("view", "chance"), ("view", "compare"), ("view", "table")] {
        browser.option(key, value);
        browser.settle();
    }
    assert_has(browser.download(Export::Csv).lines().next().unwrap(), &[",betweenness,", ",pagerank"]);
    let all: Value = serde_json::from_str(&browser.download(Export::Json)).unwrap();
    assert!(all["null"]["p_value"].is_number() && all["degree_null"]["explained"].is_number());
    assert!(all["compare"]["maps"][0]["fit"]["r"].is_number() && all["nodes"][0]["betweenness"].is_number());
    // The table on view has only the columns that were chosen for it.
    assert_eq!(
        browser.state().on_view().unwrap().results.node_columns().iter().len(),
        browser.shown().report.columns.iter().len()
    );
}

#[test]
fn the_csv_of_a_sorted_and_searched_table_has_its_rows() {
    let mut browser = Browser::at("sample=les-miserables&view=table&sort=label");
    browser.option("search", "ja");
    let labels =
        |csv: String| csv.lines().skip(1).map(|line| line.split(',').next().unwrap().to_string()).collect::<Vec<_>>();
    assert_eq!(labels(browser.download(Export::Csv)), ["Javert"]);
    browser.option("search", "child");
    browser.option("sort", "-label");
    assert_eq!(labels(browser.download(Export::Csv)), ["Child2", "Child1"]);
}

#[test]
fn the_bootstrap_the_correlations_and_a_ranking_each_have_a_csv() {
    let mut browser = Browser::at("sample=election-survey&view=bootstrap&bootstrap=50&samples=64");
    let found = browser.state().findings(&browser.state().choices().unwrap().bootstrap()).unwrap().edges[0];
    let first_edge = format!(",{},{},{}", found.weight, found.low, found.high);
    assert!(browser.download(Export::Bootstrap).lines().nth(1).unwrap().ends_with(&first_edge));
    assert_has(&browser.download(Export::Weights), &[&found.weight.to_string()]);
    browser.option("view", "ranking");
    browser.settle();
    assert!(browser.download(Export::Ranking).starts_with("rank,label,ensemble_degree,low,high,chance_of_top_ten\n1,"));
}

#[test]
fn a_collections_tables_hold_the_rows_on_view() {
    let csv = |fragment, output| Browser::at(fragment).file_from(Message::Members(MemberCommand::Export(output))).1;
    let patients = "sample=simulated-patients&view=member-nodes&showing=0&adjust=age";
    let nodes = csv(patients, CollectionOutput::NodeSummary);
    assert_has(nodes.lines().next().unwrap(), &["difference,hedges_g", "p_value", "q_value", "allowed_for,mean_"]);
    let p_values: Vec<f64> =
        nodes.lines().skip(1).map(|line| line.split(',').nth(5).unwrap().parse().unwrap()).collect();
    assert!(p_values.len() == Browser::at(patients).state().node_count() && p_values.is_sorted());
    assert_has(&csv(patients, CollectionOutput::Tests), &["\n,size,", ",age,"]);

    let years = "sample=wheat-trade&view=member-nodes&showing=0";
    assert!(csv(years, CollectionOutput::NodeSummary).lines().next().unwrap().ends_with(",change"));
    assert!(csv(years, CollectionOutput::Members).lines().next().unwrap().ends_with(",value_without_size"));
}

#[test]
fn a_ranking_names_no_winner_among_ties_or_within_the_sampling_error() {
    let mut browser = Browser::at("");
    browser
        .drop_file("ring.csv", (0..30).map(|node| format!("n{node},n{},0.9\n", (node + 1) % 30)).collect::<String>());
    browser.settle();
    browser.set("map", "identity");
    browser.option("view", "ranking");
    for (measure, verdict) in
        [("ensemble_degree", "Several nodes share"), ("betweenness", "No node is clearly the highest")]
    {
        browser.option("rank", measure);
        browser.settle();
        let on_view = browser.state().on_view().unwrap();
        assert_has(
            &crate::results::Ranking::of(&on_view.results, on_view.choices.ranked()).unwrap().sentence(),
            &[verdict],
        );
    }
}

#[test]
fn advice_on_communities_in_correlations_leads_to_a_verdict() {
    let mut browser = Browser::at("");
    browser.drop_file("cars.csv", super::browser::sample("car-correlations"));
    browser.settle();
    browser.option("view", "network");
    browser.option("group", "communities");
    browser.settle();
    let note = crate::results::communities::note(&browser.state().on_view().unwrap().results);
    assert_has(&note, &["enter the number of observations", "against unrelated variables"]);
    browser.send(Message::SetReading(vec![("observations".into(), "32".into())]));
    browser.option("view", "chance");
    browser.option("null-measure", "modularity");
    browser.settle();
    assert_has(
        &browser.state().on_view().unwrap().results.chosen_null().unwrap().sentences()[0],
        &["unrelated variables", "(p = "],
    );
}
