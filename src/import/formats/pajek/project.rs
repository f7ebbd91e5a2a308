//! The networks of a Pajek file. A project holds several, among partitions, vectors and other objects.

use std::ops::Range;

use crate::error::Result;
use crate::import::limits;
use crate::import::text::fields::data_lines;

const OTHER_OBJECTS: [&str; 5] = ["partition", "vector", "permutation", "cluster", "hierarchy"];

pub struct Network {
    pub name: String,
    /// The numbers of its lines.
    pub lines: Range<usize>,
}

/// A partition or a vector: a value for each vertex.
pub struct Values<'a> {
    pub heading: &'a str,
    pub name: &'a str,
    /// How many networks stand before it.
    pub networks_before: usize,
    pub cells: Vec<&'a str>,
}

#[derive(Default)]
pub struct Project<'a> {
    pub networks: Vec<Network>,
    /// The headings of the objects that are not networks.
    pub others: Vec<&'a str>,
    /// Those of the others that are partitions or vectors.
    pub values: Vec<Values<'a>>,
    /// What stands before the first heading.
    pub title: Vec<&'a str>,
}

pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    data_lines(text).filter(|(_, line)| !line.starts_with('#'))
}

/// The word after a line's `*`, in lower case, and the rest of the line.
pub fn heading(line: &str) -> Option<(String, &str)> {
    let heading = line.strip_prefix('*')?;
    let (keyword, rest) = heading.split_at(heading.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(heading.len()));
    Some((keyword.to_ascii_lowercase(), rest.trim()))
}

fn is_object(keyword: &str) -> bool {
    keyword == "network" || OTHER_OBJECTS.contains(&keyword)
}

pub fn list(text: &str) -> Result<Project<'_>> {
    let mut project = Project::default();
    let mut is_in_values = false;
    for (line, text) in lines(text) {
        let has_begun = !project.networks.is_empty() || !project.others.is_empty();
        let (keyword, rest) = heading(text).unwrap_or_default();
        if !is_object(&keyword) && (has_begun || keyword != "vertices") {
            project.title.extend((!has_begun).then_some(text));
            if let Some(values) = project.values.last_mut().filter(|_| is_in_values && keyword.is_empty()) {
                values.cells.extend(text.split_whitespace().take(limits::NODES.saturating_sub(values.cells.len())));
            }
            continue;
        }
        is_in_values = keyword == "partition" || keyword == "vector";
        if is_in_values {
            let name = Some(rest.trim_matches('"')).filter(|name| !name.is_empty()).unwrap_or(&text[1..]);
            let networks_before = project.networks.len();
            project.values.push(Values { heading: text, name, networks_before, cells: Vec::new() });
        }
        limits::check(project.networks.len() + project.others.len() + 1, limits::PARTS, "networks and other objects")?;
        if let Some(last) = project.networks.last_mut() {
            last.lines.end = last.lines.end.min(line);
        }
        let number = (project.networks.len() + 1).to_string();
        match keyword.as_str() {
            "network" if !rest.is_empty() => {
                project.networks.push(Network { name: rest.trim_matches('"').into(), lines: line..usize::MAX });
            }
            "network" | "vertices" => project.networks.push(Network { name: number, lines: line..usize::MAX }),
            _ => project.others.push(text),
        }
    }
    Ok(project)
}
