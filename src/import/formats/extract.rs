//! An extract: only the data in use, as a link or a project file holds it in place of the user's file.
//!
//! It is JSON, and has the nodes and edges as they were listed, so that the data rules can still be changed.

use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind, Result};
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::formats::definition::{Format, Reader};
use crate::import::limits;
use crate::import::options::SUBJECT;
use crate::import::options::{COLUMNS, FormatName, LAYOUT, Layout};
use crate::import::table::Table;
use crate::keyword::not_one_of;
use crate::network::Attendance;
use crate::network::Owners;
use crate::network::Rows;
use crate::network::Standing;
use crate::network::meaning::Description;
use crate::network::reading::{Role, TableColumn};
use crate::network::{Attribute, Attributes, RawNetwork, Record, Records};
use crate::words::shortened;

pub static FORMAT: Format = Format {
    name: FormatName::Extract,
    title: "the data in use, from a link or a project file",
    reader: Reader::Text { recognizes: |opening| opening.text.starts_with(START), read },
};

pub const START: &str = r#"{"ensemblenet_extract":"#;
pub const VERSION: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Extract {
    pub ensemblenet_extract: u64,
    /// Of all the networks together.
    pub labels: Vec<String>,
    pub attributes: Attributes,
    pub content: Content,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Content {
    Networks(Networks),
    Observations(Observations),
}

#[derive(Serialize, Deserialize)]
pub struct Networks {
    pub networks: Vec<ListedNetwork>,
    /// Those of the table of subjects, with a cell for each network.
    pub columns: Vec<Attribute>,
    /// The line of that table that each network took. Networks on one line are one subject.
    pub table_lines: Vec<Option<usize>>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct ListedNetwork {
    pub name: String,
    /// Its own nodes, where they are not those of the extract.
    pub labels: Option<Vec<String>>,
    pub directed: Option<bool>,
    pub description: Description,
    pub weights: Weights,
    /// For a projection, the ties that it was made from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub attendance: Option<Attendance>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weights {
    /// Each edge's source, target and weight.
    List(Vec<(u32, u32, f64)>),
    /// The cells by rows.
    Matrix(Vec<Option<f64>>),
}

#[derive(Serialize, Deserialize)]
pub struct Observations {
    /// The values of each of the first so many nodes.
    pub variables: Vec<Vec<Option<f64>>>,
    /// The column that splits the rows, if one does.
    pub split_by: Option<String>,
    /// Each group's name and number of rows. A group's rows stand together.
    pub groups: Vec<(String, usize)>,
    /// Which rows have the same owner, where some have.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub owners: Option<Owners>,
}

fn damaged(cause: &str) -> Error {
    Error::malformed(format!("The data in this link or project file is damaged: {}.", shortened(cause, 160)))
}

fn check(is_sound: bool, cause: &str) -> Result<()> {
    if is_sound { Ok(()) } else { Err(damaged(cause)) }
}

fn with_gaps_as_nan(cells: &[Option<f64>]) -> Result<Vec<f64>> {
    check(cells.iter().flatten().all(|value| value.abs() <= limits::WEIGHT), "a number is too large")?;
    Ok(cells.iter().map(|cell| cell.unwrap_or(f64::NAN)).collect())
}

impl Extract {
    pub fn parse(json: &[u8]) -> Result<Self> {
        let extract: Self = serde_json::from_slice(json).map_err(|error| damaged(&error.to_string()))?;
        if extract.ensemblenet_extract > VERSION {
            return Err(
                ErrorKind::Version.because("This data was saved by a newer ensemblenet. Open it in a newer one.")
            );
        }
        let nodes = extract.labels.len();
        limits::check(nodes, limits::NODES, "nodes")?;
        let Attributes { columns, positions } = &extract.attributes;
        let fits = columns.iter().all(|column| column.cells.len() == nodes) && [0, nodes].contains(&positions.len());
        check(fits, "a column lacks a cell for some node")?;
        if let Content::Networks(Networks { networks, columns, table_lines }) = &extract.content {
            let fits = columns.iter().all(|column| column.cells.len() == networks.len());
            check(
                !networks.is_empty() && fits && [0, networks.len()].contains(&table_lines.len()),
                "a network is missing",
            )?;
        }
        Ok(extract)
    }

    /// The attributes of these nodes, in this order.
    pub fn attributes_of(&self, labels: &[String]) -> Attributes {
        let places: foldhash::HashMap<_, _> = self.labels.iter().zip(0..).collect();
        self.attributes.of_nodes(&labels.iter().map(|label| places.get(label).copied()).collect::<Vec<_>>())
    }
}

impl ListedNetwork {
    /// `labels` are the extract's.
    pub fn read(&self, labels: &[String], import: &mut Import) -> Result<RawNetwork> {
        let labels = self.labels.as_deref().unwrap_or(labels).to_vec();
        let records = match &self.weights {
            Weights::List(edges) => {
                limits::check(edges.len(), limits::EDGES, "edges")?;
                let is_sound = |&(source, target, weight): &(u32, u32, f64)| {
                    (source.max(target) as usize) < labels.len() && weight.abs() <= limits::WEIGHT
                };
                check(edges.iter().all(is_sound), "an edge has an unknown end, or too large a weight")?;
                Records::List(edges.iter().map(|&(source, target, weight)| Record { source, target, weight }).collect())
            }
            Weights::Matrix(cells) => {
                limits::check(labels.len(), limits::MATRIX_NODES, "nodes in a matrix")?;
                check(cells.len() == labels.len().pow(2), "a matrix is not square")?;
                Records::Matrix(with_gaps_as_nan(cells)?)
            }
        };
        if let Some(Attendance(ties)) = &self.attendance {
            let is_sound = |&(node, event, weight): &(u32, u32, f64)| {
                (node as usize) < labels.len()
                    && (event as usize) < ties.len()
                    && weight > 0.0
                    && weight <= limits::WEIGHT
            };
            check(ties.iter().all(is_sound), "a tie of the two-mode data has an unknown end or a wrong weight")?;
        }
        import.attendance.clone_from(&self.attendance);
        import.record(&crate::import::options::FORMAT, &FormatName::Extract, []);
        import.description = Some(self.description.clone());
        Ok(RawNetwork { labels, records, directed: self.directed, attributes: Attributes::default() })
    }
}

impl Observations {
    /// The variables that the user has chosen.
    fn table(&self, labels: &[String], import: &mut Import) -> Result<Table> {
        let rows = self.variables.first().map_or(0, Vec::len);
        let is_whole = self.variables.len() <= labels.len() && self.variables.iter().all(|values| values.len() == rows);
        let grouped = self.groups.iter().fold(0usize, |sum, (_, rows)| sum.saturating_add(*rows));
        check(is_whole && (self.split_by.is_none() || grouped == rows), "the table has gaps")?;
        let names = &labels[..self.variables.len()];
        let chosen = import.options.columns.as_ref();
        if let Some(unknown) = chosen.iter().flat_map(|chosen| &chosen.0).find(|name| !names.contains(name)) {
            return Err(not_one_of("A name in columns", unknown, names));
        }
        let is_used = |name: &String| chosen.is_none_or(|chosen| chosen.0.contains(name));
        let of_variables = names.iter().zip(&self.variables).map(|(name, values)| TableColumn {
            name: name.clone(),
            role: if is_used(name) { Role::Variable } else { Role::LeftOut },
            is_numeric: true,
            missing: values.iter().filter(|value| value.is_none()).count(),
            groups: Vec::new(),
        });
        let of_groups = self.split_by.clone().map(|name| TableColumn {
            name,
            role: Role::Group,
            is_numeric: false,
            missing: 0,
            groups: self.groups.clone(),
        });
        import.reading.table_columns = of_variables.chain(of_groups).collect();
        import.reading.table_rows = rows;
        import.record(&LAYOUT, &Layout::Observations, []);
        chosen.inspect(|chosen| import.record(&COLUMNS, chosen, []));
        let used: Vec<_> = (0..names.len()).filter(|&at| is_used(&names[at])).collect();
        let variables = used.iter().map(|&at| with_gaps_as_nan(&self.variables[at])).collect::<Result<_>>()?;
        let rows = Rows { variables, owners: self.owners(rows, import)? };
        Ok(Table { labels: used.iter().map(|&at| names[at].clone()).collect(), rows })
    }

    fn owners(&self, rows: usize, import: &Import) -> Result<Option<Owners>> {
        check(self.owners.iter().all(|owners| owners.of_row.len() == rows), "some rows have no subject")?;
        let Some(name) = &import.options.subject else { return Ok(self.owners.clone()) };
        let known: Vec<_> = self.owners.iter().map(|owners| &owners.column).collect();
        let owners = self.owners.clone().filter(|owners| owners.column.eq_ignore_ascii_case(name));
        let owners = owners.ok_or_else(|| not_one_of(SUBJECT.name, name, &known))?;
        Ok(Some(Owners { standing: Standing::Chosen, ..owners }))
    }

    fn read(&self, labels: &[String], import: &mut Import) -> Result<RawNetwork> {
        let table = self.table(labels, import)?;
        if let Some(asked) = import.split {
            let column = self.split_by.clone().filter(|column| column.eq_ignore_ascii_case(asked));
            let column = column.ok_or_else(|| not_one_of("split", asked, self.split_by.as_slice()))?;
            let mut first = 0;
            let of_group = |(name, rows): &(String, usize)| {
                first += rows;
                (name.clone(), table.of_rows(&(first - rows..first).collect::<Vec<_>>()))
            };
            import.row_groups = Some((column, self.groups.iter().map(of_group).collect()));
            let records = Records::List(Vec::new());
            return Ok(RawNetwork {
                labels: table.labels,
                records,
                directed: Some(false),
                attributes: Default::default(),
            });
        }
        let mut raw = table.into_network(import)?;
        raw.add_isolated(labels[self.variables.len()..].to_vec(), import.keeps_zeros);
        Ok(raw)
    }
}

fn read(text: &str, import: &mut Import) -> Result<RawNetwork> {
    let extract = Extract::parse(text.as_bytes())?;
    let mut raw = match &extract.content {
        Content::Observations(observations) => observations.read(&extract.labels, import)?,
        Content::Networks(Networks { networks, .. }) => {
            let names: Vec<_> = networks.iter().map(|network| network.name.clone()).collect();
            networks[parts::choose(&names, 0, "network", import)?].read(&extract.labels, import)?
        }
    };
    raw.attributes = extract.attributes_of(&raw.labels);
    Ok(raw)
}
