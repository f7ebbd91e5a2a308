//! The guides and the glossary of the manual, as markup for the page's help. `build.rs` calls this.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd, html};

const GUIDES: &str = "docs/guides";
const GLOSSARY: &str = "docs/glossary.md";

/// A page's title and the markup of the rest. The help works offline, so it has no pictures and no links.
fn render(path: &std::path::Path) -> (String, String) {
    println!("cargo::rerun-if-changed={}", path.display());
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let (title, body) = text.trim_start_matches("# ").split_once('\n').expect("a page starts with its title");
    let mut is_in_picture = false;
    let events = Parser::new(body).filter_map(|event| match event {
        Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => {
            is_in_picture = !is_in_picture;
            None
        }
        _ if is_in_picture => None,
        Event::Start(Tag::Link { .. }) | Event::End(TagEnd::Link) => None,
        // The dialog has headings of its own above these.
        Event::Start(Tag::Heading { id, classes, attrs, .. }) => {
            Some(Event::Start(Tag::Heading { level: HeadingLevel::H4, id, classes, attrs }))
        }
        Event::End(TagEnd::Heading(_)) => Some(Event::End(TagEnd::Heading(HeadingLevel::H4))),
        other => Some(other),
    });
    let mut markup = String::new();
    html::push_html(&mut markup, events);
    (title.trim().into(), markup)
}

/// Each guide folded under its title, in the order of the files' names.
pub fn guides() -> String {
    println!("cargo::rerun-if-changed={GUIDES}");
    let entries = std::fs::read_dir(GUIDES).expect("the guides are there");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("the folder can be read").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths.sort();
    let folded = |(title, body): (String, String)| {
        format!("<details name=\"guide\"><summary>{title}</summary><div>{body}</div></details>")
    };
    paths.iter().map(|path| folded(render(path))).collect()
}

pub fn glossary() -> String {
    render(GLOSSARY.as_ref()).1
}
