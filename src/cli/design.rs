//! The flags that make a collection of some files, and that say how its networks are compared.

use std::path::PathBuf;

pub const MEMBERSHIP: &str = "Collections of networks";

/// A flag that is repeated becomes one setting of several lines.
fn lines(values: &[String]) -> Option<String> {
    (!values.is_empty()).then(|| values.join("\n"))
}

fn given<const N: usize>(all: [(&'static str, Option<String>); N]) -> impl Iterator<Item = (String, String)> {
    all.into_iter().filter_map(|(key, value)| Some((key.into(), value?)))
}

#[derive(clap::Args)]
pub struct Membership {
    /// Makes a network of each value in this column of one table, such as year, or sex in a table of observations
    #[arg(long, value_name = "COLUMN", help_heading = MEMBERSHIP)]
    split: Option<String>,
    /// Leaves a network out; may be repeated
    #[arg(long, value_name = "NAME", help_heading = MEMBERSHIP)]
    without: Vec<String>,
    /// Takes overall size out of the weights: total gives all networks the same sum, ranks the same distribution [default: none]
    #[arg(long, value_name = "none|total|ranks", help_heading = MEMBERSHIP)]
    rescale: Option<String>,
}

impl Membership {
    pub fn pairs(&self) -> impl Iterator<Item = (String, String)> {
        given([("split", self.split.clone()), ("without", lines(&self.without)), ("rescale", self.rescale.clone())])
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Groups of networks, and their tests")]
pub struct DesignFlags {
    /// The table of subjects: a row for each network, joined by name
    #[arg(long, value_name = "FILE")]
    pub members: Option<PathBuf>,
    /// The column of the table of subjects that gives the groups
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Puts a network in a group; may be repeated
    #[arg(long, value_name = "NETWORK=GROUP")]
    assign: Vec<String>,
    /// The groups to compare; a difference is the first less the second [default: all]
    #[arg(long, value_name = "A,B")]
    groups: Vec<String>,
    /// The column whose value two networks or rows of different groups share, such as subject
    #[arg(long, value_name = "COLUMN")]
    paired: Option<String>,
    /// The column that gives each network's time
    #[arg(long, value_name = "COLUMN")]
    time: Option<String>,
    /// The last time of a change; later networks are left out of it
    #[arg(long, value_name = "TIME")]
    until: Option<String>,
    /// Tests a column of numbers, such as age or a score, in place of groups
    #[arg(long, value_name = "COLUMN")]
    trend: Option<String>,
    /// Tests the trend on the ranks of its column, as is done unasked where one extreme value would carry it
    #[arg(long, value_name = "yes", num_args = 0..=1, default_missing_value = "yes")]
    ranks: Option<String>,
    /// The columns that every test allows for, such as age,sex
    #[arg(long, value_name = "COLUMN,…")]
    adjust: Vec<String>,
    /// The columns of numbers that are allowed for as categories [default: those named as a site, scanner, batch or group]
    #[arg(long, value_name = "COLUMN,…")]
    categories: Vec<String>,
    /// Finds which connections differ, as linked sets of the edges with |t| above T, such as 3
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    edges: Option<String>,
    /// How many arrangements to draw, where there are over 20,000 [default: 9999; of rows, 1999]
    #[arg(long, value_name = "N")]
    permutations: Option<String>,
}

impl DesignFlags {
    pub fn pairs(&self) -> impl Iterator<Item = (String, String)> {
        let all = [
            ("by", self.by.clone()),
            ("assign", lines(&self.assign)),
            ("groups", lines(&self.groups)),
            ("paired", self.paired.clone()),
            ("time", self.time.clone()),
            ("trend", self.trend.clone()),
            ("adjust", lines(&self.adjust)),
            ("categories", lines(&self.categories)),
            ("ranks", self.ranks.clone()),
            ("until", self.until.clone()),
            ("edges", self.edges.clone()),
            ("permutations", self.permutations.clone()),
        ];
        given(all)
    }
}
