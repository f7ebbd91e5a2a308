//! From files and flags to a collection's results, and from a collection to one ordinary network.

use std::rc::Rc;
use std::sync::Arc;

use serde::Deserialize;

use super::documents::{self, CollectionTable};
use super::open::Flags;
use crate::analysis::{MappedNetwork, Settings};
use crate::ensemble::{cores, in_order};
use crate::error::{ErrorKind, Result};
use crate::export::methods;
use crate::import::bundle::Entry;
use crate::import::limits;
use crate::import::members::{self, Input, Rescale, Watch};
use crate::map::Rivals;
use crate::measures::{self, Measure};
use crate::project::{Project, SNIFFED_BYTES, is_project};
use crate::study::collection::{
    Caution, Collection, Design, EdgeTests, Lens, Overview, Row, Stop, Survival, Tests, WithoutSize, with_standard,
};
use crate::study::{MeasuresRequest, Wanted};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CollectionRequest {
    pub measures: Vec<String>,
    pub group: Option<String>,
    /// The measure whose difference is followed across maps.
    pub survival: Option<String>,
    /// Whether `survival` also takes the maps that are fitted to the data.
    #[serde(rename = "fitted-maps")]
    pub fitted_maps: bool,
    /// For a script that wants text in place of the document.
    pub table: Option<CollectionTable>,
    pub methods: bool,
}

/// All that a collection's sentences, documents and tables are made from. It holds no network.
#[derive(Clone, Debug, serde::Serialize, Deserialize)]
pub struct CollectionResults {
    pub overview: Arc<Overview>,
    pub settings: Settings,
    /// Beyond the standard measures.
    pub wanted: Wanted,
    pub lens: Lens,
    pub design: Design,
    /// One for each member.
    pub rows: Vec<Row>,
    pub tests: Tests,
    pub survival: Option<Survival>,
}

impl CollectionResults {
    /// The first network measure that was asked for, else mean ensemble clustering.
    pub fn leading_measure(&self) -> &'static Measure {
        let asked = self.wanted.measures.iter().find(|measure| measure.scope == measures::Scope::Network);
        asked.unwrap_or(&&measures::MEAN_ENSEMBLE_CLUSTERING)
    }

    pub fn sentence(&self, measure: &Measure) -> String {
        self.tests.sentence(measure, &self.overview, &self.design, &self.rows)
    }

    /// What a referee would notice, each with its remedy if there is one.
    pub fn cautions(&self) -> Vec<Caution> {
        let size = self.tests.size_caution(&self.overview, &self.design);
        let is_rescaled = size.is_some() || self.overview.rescale != Rescale::None;
        let sparsity =
            (is_rescaled && !self.overview.is_unweighted()).then(|| self.design.sparsity_caution(&self.overview));
        self.design.cautions.iter().cloned().chain(size).chain(sparsity.flatten()).collect()
    }

    /// Those of the reading, then those of the measures and the tests.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = self.settings.notices(&self.overview.weights);
        notices.extend(self.overview.notices.iter().cloned());
        notices.extend(self.overview.scant_members().map(|(_, sentence)| sentence));
        let each = self.overview.names.iter().zip(&self.rows);
        notices.extend(members::merged(each.flat_map(|(name, row)| row.notices.iter().map(move |own| (name, own)))));
        notices.extend(match self.overview.rescale {
            Rescale::None => None,
            Rescale::Total => {
                Some("Each network's weights were multiplied by one factor, to give all the same total.".into())
            }
            Rescale::Ranks => {
                Some("Each network's weights were replaced by the pooled weights of the same rank.".into())
            }
        });
        notices.extend(self.lens.map.formula.poor_fit());
        notices.extend(self.design.notices.iter().cloned());
        notices.extend(self.design.too_small());
        notices.extend(self.tests.gaps_notice(&self.design));
        notices.extend(self.tests.density_notice(&self.design));
        notices.extend(self.cautions().into_iter().map(|caution| caution.message));
        notices
    }

    pub fn json(&self) -> String {
        documents::collection(self)
    }

    pub fn csv(&self, table: CollectionTable) -> Result<String> {
        documents::collection_csv(self, table)
    }

    /// The methods paragraph, with a command that names `files`.
    pub fn methods(&self, files: &[String]) -> String {
        let described = methods::collection::Described {
            overview: &self.overview,
            settings: &self.settings,
            map: &self.lens.map,
            wanted: &self.wanted,
            design: &self.design,
            tests: &self.tests,
            has_fitted_rivals: self.survival.iter().flat_map(|survival| &survival.points).any(|point| {
                let kind = point.stop.lens.map.kind;
                kind.is_fitted() && kind != self.lens.map.kind
            }),
            followed: self.survival.as_ref().map(|survival| survival.measure),
        };
        described.paragraph(files)
    }
}

/// Counts the steps of work, and tells the caller of them.
struct Steps<'a, 'w> {
    done: usize,
    total: usize,
    watch: &'a mut Watch<'w>,
}

impl Steps<'_, '_> {
    /// So many steps in order, on all cores, `for_each_core` at a time.
    fn take<T: Send>(
        &mut self,
        steps: usize,
        for_each_core: usize,
        work: impl Fn(usize) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let mut found = Vec::new();
        while found.len() < steps {
            let part = found.len()..steps.min(found.len() + for_each_core * cores());
            (self.watch)(self.done, self.total);
            self.done += part.len();
            for outcome in in_order(part, &work) {
                found.push(outcome?);
            }
        }
        Ok(found)
    }
}

impl Collection {
    /// The one data file may be a project, whose settings the flags override.
    pub fn open_with_flags(mut inputs: Vec<Input>, flags: &Flags, watch: &mut Watch) -> Result<(Self, Settings)> {
        let mut settings = Settings::default();
        if let [only] = &mut inputs.iter_mut().filter(|input| input.entry == Entry::Data).collect::<Vec<_>>()[..] {
            let size = only.source.size();
            if is_project(&only.source.read(0..size.min(SNIFFED_BYTES as u64))?) {
                limits::check_size(size)?;
                let project = Project::read(&only.source.read(0..size)?)?;
                only.source = Rc::new(project.data);
                settings = project.saved.settings;
            }
        }
        flags.apply_to(&mut settings)?;
        Ok((Self::open(&inputs, &settings, watch)?, settings))
    }

    /// Everything at once. `watch` is told how many steps are done, and how many there are.
    pub fn results(
        &self,
        settings: &Settings,
        request: &CollectionRequest,
        watch: &mut Watch,
    ) -> Result<CollectionResults> {
        let overview = &self.overview;
        let ask = |measures: Vec<String>| {
            MeasuresRequest { measures, group: request.group.clone() }.wanted(overview.directed)
        };
        let wanted = ask(request.measures.clone())?;
        let followed = ask(request.survival.iter().cloned().collect())?;
        if followed.measures.len() > 1 {
            return Err(ErrorKind::Setting.because("survival takes one measure."));
        }
        let lens = Lens::new(overview, settings)?;
        let design = Design::new(overview, settings)?;
        let stops = if request.survival.is_some() {
            Stop::all(overview, &design, &lens, Rivals::asked(request.fitted_maps))?
        } else {
            Vec::new()
        };
        let members = self.member_count();
        let mut steps =
            Steps { done: 0, total: members * (1 + stops.len()) + design.edge_parts() + design.row_parts(), watch };
        let rows = steps.take(members, 4, |member| self.row(member, &lens, &wanted, settings.sampling))?;
        let mut tests = if design.permutes_rows() {
            let test = self.row_test(&design, &lens, &wanted, settings.sampling)?;
            test.tests(&rows, &steps.take(design.row_parts(), 1, |part| test.counts(part))?)?
        } else {
            Tests::new(&design, &lens, &rows)
        };
        if tests.needs_without_size(overview, &design) {
            steps.total += members;
            let rescaled = lens.without_size();
            let rows = steps.take(members, 4, |member| self.row(member, &rescaled, &wanted, settings.sampling))?;
            tests.without_size = Some(WithoutSize::new(overview, &design, &lens, &rows));
        }
        if design.edge_threshold.is_some() {
            tests.edges = Some(self.edge_tests(&design, &mut steps)?);
        }
        let mut values = Vec::new();
        for stop in &stops {
            values.push(steps.take(members, 4, |member| self.value(member, &stop.lens, &followed, settings.sampling))?);
        }
        let survival = followed.measures.first().map(|measure| Survival::new(measure, &design, &stops, &values));
        let (overview, settings) = (overview.clone(), settings.clone());
        Ok(CollectionResults { overview, settings, wanted, lens, design, rows, tests, survival })
    }

    fn edge_tests(&self, design: &Design, steps: &mut Steps) -> Result<EdgeTests> {
        let mut tests = self.edge_components(design)?;
        if !tests.components.is_empty() {
            let largest = steps.take(design.edge_parts(), 1, |part| self.largest_components(design, part))?;
            tests.set_p_values(&largest.concat());
        }
        Ok(tests)
    }

    /// About how long the rows would take on one core, going by the first member.
    pub fn seconds_for(&self, settings: &Settings, wanted: &Wanted) -> Result<f64> {
        let first = self.member(0, settings)?;
        Ok(first.seconds_for(&with_standard(wanted, self.overview.directed)) * self.member_count() as f64)
    }

    /// A member under the map that is fitted to the pooled weights.
    pub fn member(&self, member: usize, settings: &Settings) -> Result<MappedNetwork> {
        MappedNetwork::new(self.analysis(member), settings.clone())
    }

    /// The network whose weights are the members' mean probabilities, under the identity map.
    #[cfg(feature = "web")]
    pub fn mean_network(&self, settings: &Settings) -> Result<MappedNetwork> {
        use crate::analysis::Analysis;
        use crate::map::{MapChoice, maps};
        use crate::network::meaning::{Arrangement, Clues, Description, Provenance, WeightKind};
        use crate::network::{Listed, Network, RawNetwork, Record, Records, RuleChoices};

        let lens = Lens::new(&self.overview, settings)?;
        let mut sums = vec![foldhash::HashMap::<u32, f64>::default(); self.overview.labels.len()];
        for member in 0..self.member_count() {
            let network = self.network(member);
            for ((source, target), p) in network.edges.ends().zip(self.probabilities(&network, &lens)) {
                *sums[source].entry(target as u32).or_default() += p;
            }
        }
        let members = self.member_count() as f64;
        let mut records = Vec::new();
        for (source, row) in (0..).zip(sums) {
            records.extend(row.into_iter().map(|(target, sum)| Record { source, target, weight: sum / members }));
        }
        let mut raw = RawNetwork {
            labels: self.overview.labels.to_vec(),
            records: Records::List(records),
            directed: Some(self.overview.directed),
            attributes: (*self.overview.attributes).clone(),
        };
        raw.put_in_order();
        let description =
            Description { name: String::new(), arrangement: Arrangement::List, provenance: Provenance::Unknown };
        let listed = Listed { clues: Clues::of(&raw, description, false), raw };
        let choices = RuleChoices::stating(WeightKind::Probabilities, self.overview.rules);
        let analysis = Analysis::new(Network::new(listed, &choices, Vec::new())?);
        let mut settings = settings.clone();
        settings.map = MapChoice::of(&maps::identity::KIND);
        MappedNetwork::new(analysis, settings)
    }
}
