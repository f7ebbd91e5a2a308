//! Makes a network of a graph file's items: one pass for the nodes and attributes, and one for the edges.

use super::collected::Collected;
use super::item::{Edge, Item, Node, Parser};
use crate::error::Result;
use crate::import::attempt::builder::Builder;
use crate::import::attempt::left_out;
use crate::import::attempt::record::Import;
use crate::import::names;
use crate::import::options::{Decimal, WEIGHT};
use crate::import::text::number::Cell;
use crate::keyword::not_one_of;
use crate::network::RawNetwork;
use crate::words::{count, quoted};

const MOST_ATTRIBUTES: usize = 100;
/// Numbers that programs keep for their own use, or for drawing.
const BOOKKEEPING: [&str; 11] = [
    "networkx_key",
    "selected",
    "kind",
    "color",
    "penwidth",
    "fontsize",
    "arrowsize",
    "minlen",
    "labelfontsize",
    "labeldistance",
    "labelangle",
];
/// Where a drawing shows a weight. These are offered, but never taken unasked.
const DRAWN_WEIGHTS: [&str; 2] = ["label", "penwidth"];

#[derive(Default)]
struct Attribute {
    name: String,
    default: Option<String>,
    numbers: usize,
    texts: usize,
}

impl Attribute {
    fn is_used(&self) -> bool {
        self.numbers + self.texts > 0
    }

    fn is_numeric(&self) -> bool {
        self.numbers > 0 && self.numbers >= self.texts
    }
}

#[derive(Default)]
struct Survey {
    has_more_attributes: bool,
    attributes: Vec<Attribute>,
    directed: Option<bool>,
    notices: Vec<String>,
}

impl Survey {
    fn attribute(&mut self, name: &str) -> Option<&mut Attribute> {
        let has_room = self.attributes.len() < MOST_ATTRIBUTES || name == "weight";
        if has_room && self.attributes.iter().all(|known| known.name != name) {
            self.attributes.push(Attribute { name: name.into(), ..Attribute::default() });
        }
        self.attributes.iter_mut().find(|known| known.name == name)
    }

    fn note(&mut self, edge: &Edge) {
        for (name, value) in &edge.attributes {
            let Some(attribute) = self.attribute(name) else {
                self.has_more_attributes = true;
                continue;
            };
            match Cell::parse(value.trim(), Decimal::Point) {
                Cell::Number(_) | Cell::Huge => attribute.numbers += 1,
                Cell::Text => attribute.texts += 1,
                Cell::Missing => {}
            }
        }
    }

    fn choose_weight(&self, import: &mut Import) -> Result<Option<&Attribute>> {
        let rank = |attribute: &Attribute| names::weight_rank(&attribute.name);
        let is_candidate = |attribute: &&Attribute| {
            let is_bookkeeping = BOOKKEEPING.contains(&attribute.name.as_str());
            attribute.is_numeric() && !is_bookkeeping && !names::is_never_weight(&attribute.name)
                || rank(attribute) == Some(0) && (attribute.texts > 0 || attribute.default.is_some())
        };
        let mut candidates: Vec<_> = self.attributes.iter().filter(is_candidate).collect();
        // An attribute that edges really have comes before one that is only a default.
        candidates.sort_by_key(|attribute| (!attribute.is_used(), rank(attribute).unwrap_or(usize::MAX)));
        let mut offered: Vec<_> = self.attributes.iter().map(|attribute| attribute.name.as_str()).collect();
        offered.push("none");
        let chosen =
            import.options.weight.as_deref().or(candidates.first().map(|best| best.name.as_str())).unwrap_or("none");
        import.record(&WEIGHT, &chosen.into(), offered.iter().map(|name| (name.to_string(), name.to_string())));
        if !offered.contains(&chosen) {
            return Err(not_one_of("weight", chosen, &offered));
        }
        let weight = self.attributes.iter().find(|attribute| attribute.name == chosen && chosen != "none");
        self.explain(weight, &candidates, import);
        Ok(weight)
    }

    /// Only an attribute called weight settles the matter, or the only numeric one if it has a name like that.
    fn explain(&self, weight: Option<&Attribute>, candidates: &[&Attribute], import: &mut Import) {
        let is_other =
            |attribute: &&Attribute| attribute.is_used() && weight.is_none_or(|own| own.name != attribute.name);
        let take = |other: &Attribute| WEIGHT.suggest(format!("Take them from {}", quoted(&other.name)), &other.name);
        let is_drawn = |other: &&Attribute| other.is_numeric() && DRAWN_WEIGHTS.contains(&other.name.as_str());
        if let Some(weight) = weight {
            let assumed = format!("The weights were taken from the attribute {}.", quoted(&weight.name));
            let rank = names::weight_rank(&weight.name);
            let is_open = import.options.weight.is_none() && rank != Some(0);
            match candidates.iter().copied().find(is_other) {
                Some(other) if is_open => import.doubt(assumed, take(other)),
                None if is_open && rank.is_none() => import.doubt(assumed, WEIGHT.suggest("Read no weights", "none")),
                _ if weight.name != "weight" => import.notice(assumed),
                _ => {}
            }
        } else {
            import.notice("No weights were read, so every edge has weight 1.");
        }
        if weight.is_none_or(|weight| !weight.is_used())
            && let Some(drawn) = self.attributes.iter().find(is_drawn)
        {
            import.doubt(format!("The numbers in {} were not taken for weights.", quoted(&drawn.name)), take(drawn));
        }
        let unused: Vec<_> = self.attributes.iter().filter(is_other).map(|attribute| &attribute.name).collect();
        left_out::named("edge attribute", &unused, import);
        if self.has_more_attributes {
            import.notice(format!("Left out every edge attribute after the first {MOST_ATTRIBUTES}."));
        }
    }
}

pub fn read(text: &str, parse: Parser, import: &mut Import) -> Result<RawNetwork> {
    let mut builder = Builder::default();
    let mut survey = Survey::default();
    let mut labels = Vec::new();
    let mut collected = Collected::default();
    parse(text, &mut |item| {
        match item {
            Item::Directed(directed) => survey.directed = Some(directed),
            Item::Default { name, value } => {
                if let Some(attribute) = survey.attribute(name) {
                    attribute.default = Some(value.into());
                }
            }
            Item::NodeDefault { name, value } => collected.set_default(name, value),
            Item::Node(Node { id, label, attributes, position }) => {
                let node = builder.node(id)?;
                let label = label.as_deref().map(str::trim).filter(|label| !label.is_empty());
                labels.extend(label.map(|label| (node, label.to_string())));
                for (name, value) in attributes {
                    collected.set(node, name, value);
                }
                if let Some(position) = position {
                    collected.place(node, *position);
                }
            }
            Item::Edge(edge) => survey.note(edge),
            Item::Notice(notice) if survey.notices.iter().all(|known| known != notice) => {
                survey.notices.push(notice.into())
            }
            Item::Notice(_) => {}
        }
        Ok(())
    })?;
    for notice in survey.notices.iter() {
        import.notice(notice);
    }

    let weight = survey.choose_weight(import)?;
    let declared = builder.labels.len();
    let mut unweighted = 0;
    let mut several = 0;
    parse(text, &mut |item| {
        let Item::Edge(edge) = item else { return Ok(()) };
        let mut text = "1";
        let name = weight.map_or("", |weight| &weight.name);
        if let Some(weight) = weight {
            let mut values = edge.attributes.iter().filter(|(own, _)| own == name).map(|(_, value)| value);
            let given = values.next().or(weight.default.as_ref());
            several += usize::from(values.any(|value| Some(value) != given));
            unweighted += usize::from(given.is_none());
            text = given.map_or(text, |given| given.trim());
        }
        match Cell::parse(text, Decimal::Point).weight(text) {
            Ok(weight) => {
                let source = builder.node(&edge.source)?;
                let target = builder.node(&edge.target)?;
                builder.edge(source, target, weight, edge.directed)
            }
            Err(cause) => import.bad_row(edge.line, format!("in the attribute {}, {cause}.", quoted(name))),
        }
    })?;

    if unweighted > 0 {
        import.notice(format!("Gave weight 1 to {} with none.", count(unweighted, "edge")));
    }
    if several > 0 {
        import.notice(format!(
            "Took the first weight of {} with several, such as one for each period.",
            count(several, "edge")
        ));
    }
    if declared > 0 && builder.labels.len() > declared {
        import.notice(format!(
            "Added {} that edges name but the file does not list.",
            count(builder.labels.len() - declared, "node")
        ));
    }
    let ids = builder.labels.clone();
    for (node, label) in labels {
        builder.labels[node as usize] = label;
    }
    builder.tell_namesakes_apart(|node| ids[node].clone(), import);
    let attributes = collected.finish(&builder.labels, ids, import);
    Ok(RawNetwork { attributes, ..builder.finish(survey.directed, import) })
}
