//! Every figure of the list against its SVG in `tests/snapshots`. `UPDATE_SNAPSHOTS=1` rewrites them, to be looked at.

use std::collections::BTreeSet;
use std::path::Path;
use std::rc::Rc;

use super::ALL;
use crate::api::{Flags, Opened, PlotRequest};
use crate::import::bundle::Entry;
use crate::import::members::Input;

const FOLDER: &str = "tests/snapshots";
const CALLS: &str = "Ada,Bo,3\nBo,Cy,10\nAda,Cy,5\nCy,Di,8\nDi,Ed,2\nCy,Ed,6\nEd,Flo,4\nAda,Di,1\nBo,Flo,7\nAda,Ed,9\n";
const SURVEY: &str = include_str!("../../../www/samples/election-survey.csv");

fn input(entry: Entry, name: &str, text: String) -> Input<'static> {
    Input { entry, name: name.into(), source: Rc::new(text.into_bytes()) }
}

/// Eight networks in two groups and four years. Those of the second group have twice the weights.
fn scans() -> Vec<Input<'static>> {
    let network = |scan: usize| {
        let edge = |(at, line): (usize, &str)| {
            let (ends, weight) = line.rsplit_once(',').unwrap();
            format!("{ends},{}\n", (weight.parse::<usize>().unwrap() + scan * (at + 1) % 3) * (1 + scan / 4))
        };
        input(Entry::Data, &format!("scan{scan}.csv"), CALLS.lines().enumerate().map(edge).collect())
    };
    let row = |scan: usize| format!("scan{scan},{},{}\n", ["control", "patient"][scan / 4], 2020 + scan % 4);
    let table = ["id,group,year\n".to_string()].into_iter().chain((0..8).map(row)).collect();
    (0..8).map(network).chain([input(Entry::Members, "subjects.csv", table)]).collect()
}

type SettingPairs = &'static [(&'static str, &'static str)];

/// A figure is drawn from the first of these that has it.
fn data() -> [(Vec<Input<'static>>, SettingPairs); 4] {
    let one = |text: &str| vec![input(Entry::Data, "data.csv", text.into())];
    [
        (one(CALLS), &[("samples", "200")]),
        (one(SURVEY), &[("layout", "observations")]),
        (scans(), &[("by", "group"), ("time", "year"), ("edges", "3")]),
        (one(SURVEY), &[("layout", "observations"), ("split", "vote"), ("permutations", "99")]),
    ]
}

fn draw(id: &str) -> String {
    let request = PlotRequest { figure: Some(id.into()), group: Some("communities".into()), ..PlotRequest::default() };
    let drawn = data().into_iter().find_map(|(inputs, settings)| {
        let settings = settings.iter().map(|&(key, value)| (key.into(), value.into())).collect();
        let opened =
            Opened::new(inputs, &Flags { settings, ..Flags::default() }, request.subject().ok()?, &mut |_, _| {});
        request.draw(opened.ok()?, &mut |_, _| {}).ok()
    });
    drawn.unwrap_or_else(|| panic!("None of the data has the figure {id}.")).0
}

#[test]
fn every_figure_is_as_its_snapshot_has_it() {
    let mut changed = Vec::new();
    for figure in ALL {
        let (path, svg) = (Path::new(FOLDER).join(figure.id).with_extension("svg"), draw(figure.id));
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            std::fs::create_dir_all(FOLDER).unwrap();
            std::fs::write(&path, &svg).unwrap();
        }
        if std::fs::read_to_string(&path).ok().as_ref() != Some(&svg) {
            std::fs::write(path.with_extension("new.svg"), svg).unwrap();
            changed.push(figure.id);
        }
    }
    assert!(
        changed.is_empty(),
        "These differ from their snapshots: {changed:?}. Each new one is in {FOLDER}, as ID.new.svg."
    );
}

#[test]
fn every_figure_has_an_id_and_a_title_of_its_own() {
    assert_eq!(ALL.iter().map(|figure| figure.id).collect::<BTreeSet<_>>().len(), ALL.len());
    assert_eq!(ALL.iter().map(|figure| figure.title).collect::<BTreeSet<_>>().len(), ALL.len());
}
