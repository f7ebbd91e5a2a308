//! Every control in the page's markup names an action, a key and a value that exist.

use std::path::{Path, PathBuf};

use crate::analysis::Settings;
use crate::app::action::{Action, PageAction};
use crate::app::state::saving::SavingOptions;
use crate::app::state::table::TableFilter;
use crate::keyword::Keyword;
use crate::options::Options;
use crate::project::view::ViewOptions;

fn markup_files(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { markup_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|ending| ending == "html")).collect()
}

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    tag.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

/// What is wrong with one tag, given from its name to its last attribute.
fn fault(tag: &str) -> Option<&'static str> {
    let name = attribute(tag, "data-action")?;
    let (key, value) = (attribute(tag, "data-key").unwrap_or(""), attribute(tag, "value"));
    let Some(action) = Action::from_word(name) else {
        return PageAction::from_word(name).is_none().then_some("unknown action");
    };
    let is_unknown_setting = || {
        let error = Settings::default().set(key, "").err();
        error.is_some_and(|error| error.to_string().contains("no setting called"))
    };
    match (action, value) {
        (Action::Set, _) if is_unknown_setting() => Some("unknown setting"),
        (Action::Option, _) if TableFilter::KEYS.contains(&key) || SavingOptions::KEYS.contains(&key) => None,
        (Action::Option, _) => ViewOptions::default().assign(key, value).is_err().then_some("unknown option or value"),
        (_, Some(value)) => action.message(key.into(), value.into()).is_none().then_some("unknown value"),
        _ => None,
    }
}

#[test]
fn every_control_names_a_known_action() {
    let mut controls = 0;
    for path in markup_files(Path::new("src/web/views")).into_iter().chain(["index.html".into()]) {
        let markup = std::fs::read_to_string(&path).unwrap();
        for tag in markup.split('<').filter_map(|rest| rest.split('>').next()).filter(|tag| tag.contains("data-action"))
        {
            assert_eq!(fault(tag), None, "<{tag}> in {}", path.display());
            controls += 1;
        }
    }
    assert!(controls > 50);
}

#[test]
fn every_place_and_caption_names_a_figure_of_the_list() {
    let mut places = 0;
    for path in markup_files(Path::new("src/web/views")) {
        for tag in std::fs::read_to_string(&path).unwrap().split('<') {
            for id in ["data-figure", "data-caption"]
                .into_iter()
                .filter_map(|name| attribute(tag, name))
                .flat_map(|ids| ids.split(' '))
            {
                assert!(crate::figure::list::ALL.iter().any(|figure| figure.id == id), "{id} in {}", path.display());
                places += 1;
            }
        }
    }
    assert!(places > 30);
}

#[test]
fn a_mistyped_action_key_or_value_is_found() {
    for tag in [
        r#"button data-action="downlaod" value="json""#,
        r#"button data-action="download" value="jsno""#,
        r#"button data-action="option" data-key="view" value="tabel""#,
        r#"select data-action="set" data-key="mpa""#,
    ] {
        assert!(fault(tag).is_some(), "{tag}");
    }
}
