//! Takes members in one at a time, within the limits, and keeps track of those that cannot be read.

use std::sync::Arc;

use super::alike::{Member, MemberReader};
use super::{Membership, Watch};
use crate::error::{Error, ErrorKind, Result, Suggestion};
use crate::import::containers::listing::ReadNetwork;
use crate::import::options::ImportOptions;
use crate::import::table::commonest;
use crate::import::{limits, names};
use crate::network::meaning::{Clues, Meaning};
use crate::network::reading::{Doubt, Reading};
use crate::network::{Attribute, Attributes, Correlated, Gathering, Listed, RuleChoices, Rules};
use crate::words::{count, grouped, listed, quoted, without_digits};

/// So many members are read before their size is taken as a guide to the rest.
const FEWEST_TO_FORECAST: usize = 10;

pub struct Intake<'a> {
    pub options: &'a ImportOptions,
    pub rules: &'a RuleChoices,
    membership: &'a Membership,
    watch: &'a mut Watch<'a>,
    expected: usize,
    /// Of every member, those left out too.
    pub offered: Vec<String>,
    pub names: Vec<String>,
    pub gathering: Gathering,
    /// What each of `names` shows of its weights, and the rules under which it was read.
    clues: Vec<(Clues, Rules)>,
    pub first: Option<Arc<Reading>>,
    /// The import options that state what the readings so far have in common.
    pub shared_reading: Vec<(String, String)>,
    /// Each bare matrix, by its place in `names`, with its size.
    bare: Vec<(usize, usize)>,
    failures: Vec<(String, Error)>,
    edges: usize,
    fewest_edges: usize,
    first_directed: Option<String>,
    has_undirected: bool,
    pub notices: Vec<String>,
    /// Those about the collection as a whole.
    pub doubts: Vec<Doubt>,
    /// True where the members are slices of a stack, known only by their places.
    pub are_numbered_slices: bool,
    /// The columns of a split list that have one value within each member, with a cell for each of `names`.
    pub own_columns: Vec<Attribute>,
    /// From an extract, the line that each of `names` took in the original table of subjects.
    pub own_lines: Vec<Option<usize>>,
    /// Each of `names` as it was listed, if the membership asks for that.
    pub listings: Vec<Listed>,
    /// The column that split a table of observations, where the members are groups of its rows.
    pub rows_split_by: Option<String>,
    /// The first member with each sum of weights, among which copies are looked for.
    by_total_weight: foldhash::HashMap<u64, usize>,
}

impl<'a> Intake<'a> {
    pub fn new(
        options: &'a ImportOptions,
        rules: &'a RuleChoices,
        membership: &'a Membership,
        watch: &'a mut Watch<'a>,
    ) -> Self {
        Self {
            options,
            rules,
            membership,
            watch,
            expected: 0,
            offered: Vec::new(),
            names: Vec::new(),
            gathering: Gathering::default(),
            clues: Vec::new(),
            first: None,
            shared_reading: Vec::new(),
            bare: Vec::new(),
            failures: Vec::new(),
            edges: 0,
            fewest_edges: usize::MAX,
            first_directed: None,
            has_undirected: false,
            notices: Vec::new(),
            doubts: Vec::new(),
            are_numbered_slices: false,
            own_columns: Vec::new(),
            own_lines: Vec::new(),
            listings: Vec::new(),
            rows_split_by: None,
            by_total_weight: Default::default(),
        }
    }

    /// To be called before any is offered.
    pub fn expect(&mut self, members: usize) -> Result<()> {
        self.expected = members;
        // A folder may hold its two tables beside the most members that there can be.
        limits::check_collection(members.saturating_sub(2), limits::MEMBERS, "networks")
    }

    /// A directed member, if there is an undirected one too. Then all must be read again as directed.
    pub fn directed_among_undirected(&self) -> Option<&str> {
        self.first_directed.as_deref().filter(|_| self.has_undirected)
    }

    /// What the members' weights show when taken together. `None` before any member has been read.
    pub fn pooled_clues(&self) -> Option<Clues> {
        let each: Vec<_> = self.clues.iter().map(|(clues, _)| clues).collect();
        (!each.is_empty()).then(|| Clues::pooled(&each))
    }

    /// The rules that suit the members' weights taken together, if some member was read under others.
    /// Then all must be read again under these.
    pub fn unshared_rules(&self) -> Option<RuleChoices> {
        let clues = self.pooled_clues()?;
        let kind = Meaning::judge(&clues, self.rules.weights_are).ok()?.kind;
        let rules = self.rules.in_force(kind, clues.description.arrangement);
        let shared = RuleChoices { weights_are: self.rules.weights_are, ..RuleChoices::stating(kind, rules) };
        self.clues.iter().any(|(_, own)| *own != rules).then_some(shared)
    }

    /// Notes the name, and says whether such a member is to be read.
    fn admits(&mut self, name: &str) -> bool {
        self.offered.push(name.into());
        (self.watch)(self.offered.len(), self.expected);
        !self.membership.without.iter().any(|left_out| left_out == name) && self.directed_among_undirected().is_none()
    }

    fn reader(&self) -> MemberReader<'a> {
        MemberReader { options: self.options, rules: self.rules, keeps_listing: self.membership.keeps_listings }
    }

    pub fn offer(&mut self, name: &str, read: &ReadNetwork) -> Result<()> {
        if !self.admits(name) {
            return Ok(());
        }
        let outcome = match &self.first {
            Some(first) => self.reader().later(read, first),
            None => self.reader().first(read),
        };
        self.take(name, outcome)
    }

    /// For a part of a table, whose reading is settled already.
    pub fn offer_as_read(&mut self, name: &str, read: &ReadNetwork) -> Result<()> {
        if self.admits(name) { self.take(name, self.reader().attempt(read)) } else { Ok(()) }
    }

    pub fn refuse(&mut self, name: &str, error: Error) {
        if self.admits(name) {
            self.failures.push((name.into(), error));
        }
    }

    fn take(&mut self, name: &str, outcome: Result<Member>) -> Result<()> {
        let Member { mut network, clues, listing, is_bare } = match outcome {
            Ok(member) => member,
            Err(error) => {
                self.failures.push((name.into(), error));
                return Ok(());
            }
        };
        if network.input.directed {
            self.first_directed.get_or_insert_with(|| name.into());
        } else {
            self.has_undirected = true;
        }
        if is_bare {
            self.bare.push((self.names.len(), network.labels.len()));
        }
        // Keeping every network's observations could take more memory than all their weights.
        if self.rows_split_by.is_none() {
            network.correlated = self.options.observations.map(Correlated::Count);
        }
        self.names.push(name.into());
        self.listings.extend(listing);
        self.clues.push((clues, network.rules));
        self.check_edges(network.weights.len())?;
        self.share(&network.reading);
        network.reading = self.first.get_or_insert_with(|| network.reading.clone()).clone();
        let (known, own) = (self.gathering.labels.len(), network.labels.len());
        let total_weight = network.input.total_weight;
        self.gathering.add(network);
        self.doubt_stray(name, known > 0 && self.gathering.labels.len() == known + own, total_weight);
        limits::check_collection(self.names.len(), limits::MEMBERS, "networks")?;
        let cells = self.gathering.labels.len().saturating_mul(self.names.len());
        limits::check_collection(cells, limits::MEMBER_NODES, "nodes, counted once in each network")
    }

    /// Takes columns that came with the networks. `row_of` gives the place of a member's cell in each.
    pub fn take_own_columns(&mut self, columns: &[Attribute], row_of: &dyn Fn(&String) -> Option<usize>) {
        let rows: Vec<_> = self.names.iter().map(row_of).collect();
        self.own_columns = Attributes { columns: columns.to_vec(), positions: Vec::new() }.of_nodes(&rows).columns;
    }

    pub fn are_all_bare(&self) -> bool {
        self.bare.len() == self.names.len()
    }

    /// Raises a doubt where the member just taken may be no subject: a copy, a group's mean, or a stranger.
    fn doubt_stray(&mut self, name: &str, shares_no_node: bool, total_weight: f64) {
        const MOST_DOUBTED: usize = 5;
        let last = self.names.len() - 1;
        let earlier = *self.by_total_weight.entry(total_weight.to_bits()).or_insert(last);
        let original = Some(&self.names[earlier]).filter(|_| earlier < last && self.gathering.last_is_copy_of(earlier));
        let (assumed, stray) = match original {
            Some(original) => {
                let assumed = format!(
                    "{} and {} have exactly the same weights, and count as two networks.",
                    quoted(original),
                    quoted(name)
                );
                if !name.contains(original.as_str()) && !original.contains(name)
                    || without_digits(name) == without_digits(original)
                {
                    return self.notices.extend((self.notices.len() < MOST_DOUBTED).then_some(assumed));
                }
                (assumed, if original.len() > name.len() { original } else { name })
            }
            None if names::names_an_average(name) => (
                format!(
                    "{} counts as one of the networks, though its name suggests a mean or a total of the others.",
                    quoted(name)
                ),
                name,
            ),
            // With only two networks, we cannot tell which one has the wrong nodes.
            None if shares_no_node && last == 1 => {
                let [first, second] = [&*self.names[0], name];
                let assumed = format!("{} and {} have no node in common.", quoted(first), quoted(second));
                let others = vec![self.leaving_out(&[second]), self.leaving_out(&[first])];
                return self.doubts.push(Doubt { assumed, others });
            }
            None if shares_no_node => {
                (format!("{} has no node in common with the networks before it.", quoted(name)), name)
            }
            None => return,
        };
        if self.doubts.len() < MOST_DOUBTED {
            self.doubts.push(Doubt { assumed, others: vec![self.leaving_out(&[stray])] });
        }
    }

    fn leaving_out(&self, names: &[&str]) -> Suggestion {
        let without: Vec<_> = self.membership.without.iter().map(String::as_str).chain(names.iter().copied()).collect();
        let action = format!("Leave out {}", listed(&names.iter().map(|name| quoted(name)).collect::<Vec<_>>(), "and"));
        Suggestion { action, options: vec![("without".into(), without.join("\n"))], gives: None }
    }

    fn share(&mut self, reading: &Reading) {
        if self.first.is_none() {
            self.shared_reading = reading.options().map(|(key, value)| (key.into(), value.into())).collect();
        }
        self.shared_reading.retain(|(key, value)| reading.value(key) == Some(value));
    }

    fn check_edges(&mut self, edges: usize) -> Result<()> {
        self.edges += edges;
        self.fewest_edges = self.fewest_edges.min(edges);
        limits::check_collection(self.edges, limits::COLLECTION_EDGES, "edges")?;
        let to_come = self.expected.saturating_sub(self.offered.len() + self.membership.without.len() + 2);
        let forecast = self.fewest_edges.saturating_mul(to_come).saturating_add(self.edges);
        if self.names.len() < FEWEST_TO_FORECAST || forecast <= limits::COLLECTION_EDGES {
            return Ok(());
        }
        Err(ErrorKind::Limit.because(format!(
            "The limit is {} edges in a collection. This one has {} networks, and each of the first {} has at least {}.",
            grouped(limits::COLLECTION_EDGES),
            grouped(self.expected),
            grouped(self.names.len()),
            count(self.fewest_edges, "edge")
        )))
    }

    /// A matrix with no labels can be matched only to others of its size.
    fn refuse_misfits(&mut self) {
        let is_minority = self.bare.len() * 2 <= self.names.len();
        let usual =
            if is_minority { self.gathering.labels.len() } else { commonest(self.bare.iter().map(|bare| bare.1)).0 };
        for &(member, nodes) in self.bare.iter().filter(|bare| bare.1 != usual) {
            let others =
                if is_minority { "others have labels".into() } else { format!("most have {}", grouped(usual)) };
            let nodes = count(nodes, "node");
            let cause = format!("It has {nodes} and no labels, while {others}, so its nodes cannot be matched.");
            self.failures.push((self.names[member].clone(), Error::malformed(cause)));
        }
    }

    /// An error that names every member at fault, with the remedy of leaving them out.
    pub fn check(&mut self) -> Result<()> {
        let known = |name: &&String| self.offered.contains(name);
        if let Some(unknown) = self.membership.without.iter().find(|name| !known(name)) {
            return Err(crate::keyword::not_one_of("without", unknown, &self.offered));
        }
        self.refuse_misfits();
        let Some((name, error)) = self.failures.first() else { return Ok(()) };
        let names: Vec<_> = self.failures.iter().map(|(name, _)| quoted(name)).collect();
        let place = format!("In the network {}:", quoted(name));
        let error = match names.len() {
            1 => error.clone().after(&place),
            many => {
                let all = listed(&names, "and");
                error.clone().after(&format!("{} cannot be used: {all}. {place}", count(many, "network")))
            }
        };
        if self.offered.len() < self.membership.without.len() + names.len() + 2 {
            return Err(error);
        }
        let failed: Vec<_> = self.failures.iter().map(|(name, _)| name.as_str()).collect();
        // It comes first, since any other remedy changes how every member is read.
        let mut error = error;
        error.remedies.insert(0, self.leaving_out(&failed));
        error.remedies.truncate(Doubt::MOST_OTHERS);
        Err(error)
    }
}
