//! The one engine that measures and tests a collection. It knows what has been found, and what is still to do.
//!
//! The work has stages, and a later one is planned when those that it needs are complete. `tasks` hands them out in
//! small pieces, which the page's workers or the command's threads carry out in any order.

mod answers;
mod asked;
mod tasks;
mod threads;
mod work;

use std::sync::Arc;

use self::answers::Answers;
pub use self::answers::{TaskSize, Ticket};
pub use self::asked::Asked;
pub use self::work::{Extent, LikelyEdge, MemberAnswer, MemberTask, Question};
use super::{CollectionResults, Contrast, Design, EdgeTests, Row, RowCounts, Survival, Tests, WithoutSize};
use crate::measures::{Measure, Method};

/// Tests, under a design, of the answers that have this ticket.
type TestsOf = (Ticket, Design);

struct KnownExtent {
    measure: &'static Measure,
    /// The rows that it holds for; `None` where no map affects it.
    rows: Option<Ticket>,
    extent: Extent,
}

#[derive(Default)]
pub struct Engine {
    asked: Option<Asked>,
    tickets: Ticket,
    rows: Option<Answers<Question, Row>>,
    /// The quantities that are tested, each with a value for every member. `contrasts` has a cell for each.
    columns: Vec<Vec<f64>>,
    contrasts: Option<Answers<TestsOf, Contrast>>,
    /// These two take the place of `contrasts` where the networks are groups of rows of one table.
    row_counts: Option<Answers<TestsOf, RowCounts>>,
    row_tests: Option<Answers<Ticket, Tests>>,
    /// The finished tests, from `contrasts` or from `row_tests`, with the ticket of those answers.
    tests: Option<(Ticket, Tests)>,
    /// These two are found only where the networks differ in size.
    rescaled_rows: Option<Answers<Question, Row>>,
    without_size: Option<Answers<TestsOf, WithoutSize>>,
    components: Option<Answers<Design, EdgeTests>>,
    /// The size of the largest component in each arrangement, which gives the observed components their p.
    largest_components: Option<Answers<Ticket, Vec<u32>>>,
    edges: Option<EdgeTests>,
    /// One measure under each other map and threshold, and its tests.
    values: Option<Answers<Question, f64>>,
    survival: Option<Answers<TestsOf, Survival>>,
    picturing: Option<Answers<Question, Vec<LikelyEdge>>>,
    ranging: Option<Answers<Question, Vec<Extent>>>,
    extents: Vec<KnownExtent>,
    /// The latest that were complete. They stay on view until others replace them.
    results: Option<Arc<CollectionResults>>,
    /// The ticket of the tests that `results` were made from.
    results_of: Option<Ticket>,
    /// The tickets of the test of edges, the other maps and the pictures that have been added to `results`.
    added: [Option<Ticket>; 3],
}

impl Engine {
    /// Drops the work that no longer answers what is asked. Returns whether any new work is needed.
    pub fn ask(&mut self, asked: Asked) -> bool {
        let size = |question: &Question| question.lenses.len() * asked.overview.names.len();
        let before = self.tickets;
        let tickets = &mut self.tickets;
        Answers::ask(&mut self.rows, Some(asked.rows.clone()), tickets, size);
        let rows = self.rows.as_ref().map(|rows| rows.ledger.ticket);
        let has_new_design = self.asked.as_ref().is_none_or(|earlier| earlier.design != asked.design);

        let values = asked.survival.as_ref().map(|(measure, stops)| asked.question(&[measure], stops));
        // Outside its view it is kept for as long as it holds, so that it can be exported.
        if values.is_some() || has_new_design || before != *tickets {
            Answers::ask(&mut self.values, values, tickets, size);
        }
        Answers::ask(&mut self.picturing, asked.wants_pictures.then(|| asked.question(&[], &[])), tickets, size);
        let of_edges = asked.design.edge_threshold.map(|_| asked.design.clone());
        Answers::ask(&mut self.components, of_edges, tickets, |_| 1);

        let is_known = |measure: &&'static Measure| {
            let holds = |known: &KnownExtent| known.measure == *measure && (known.rows.is_none() || known.rows == rows);
            asked.is_in_rows(measure) || self.extents.iter().any(holds)
        };
        let missing: Vec<_> = asked.plotted.iter().copied().filter(|measure| !is_known(measure)).collect();
        let ranging = (!missing.is_empty()).then(|| asked.question(&missing, &[]));
        Answers::ask(&mut self.ranging, ranging, tickets, size);

        let settings = asked.settings.clone();
        self.asked = Some(asked);
        self.plan_later_stages();
        if self.is_tested()
            && let Some(results) = self.results.as_mut().filter(|results| results.settings != settings)
        {
            Arc::make_mut(results).settings = settings;
        }
        before != self.tickets
    }

    fn plan_later_stages(&mut self) {
        self.plan_tests();
        self.plan_edges();
        let design = self.asked.as_ref().map(|asked| asked.design.clone());
        let values = Answers::complete(&self.values).map(|values| values.ledger.ticket);
        Answers::ask(&mut self.survival, values.zip(design), &mut self.tickets, |_| 1);
        self.keep_extents();
        self.add_later_findings();
    }

    /// Keeps the results in step with the stages that finish after the tests. The last pictures stay until others come.
    fn add_later_findings(&mut self) {
        let (survival, pictures) = (Answers::complete(&self.survival), Answers::complete(&self.picturing));
        let latest = [
            Answers::complete(&self.largest_components).map(|answers| answers.ledger.ticket),
            survival.map(|answers| answers.ledger.ticket),
            pictures.map(|answers| answers.ledger.ticket),
        ];
        let is_new = self.is_tested() && self.added != latest;
        let Some(results) = self.results.as_mut().filter(|_| is_new).map(Arc::make_mut) else { return };
        self.added = latest;
        results.add_edges(self.edges.clone());
        results.add_survival(survival.and_then(|answers| answers.found().next().cloned()));
        if let Some(pictures) = pictures {
            results.pictures = pictures.to_vec();
        }
    }

    /// The results wait for the tests without size too, so that no sentence is shown and then overturned.
    fn plan_tests(&mut self) {
        let Some(asked) = &self.asked else { return };
        let tickets = &mut self.tickets;
        let tests_of = |rows: &Answers<Question, Row>| (rows.ledger.ticket, asked.design.clone());
        let rows = Answers::complete(&self.rows);
        let found_rows = || rows.map_or(Vec::new(), Answers::to_vec);
        let permutes_rows = asked.design.permutes_rows();
        Answers::ask(&mut self.row_counts, rows.map(tests_of).filter(|_| permutes_rows), tickets, |_| {
            asked.design.row_parts()
        });
        Answers::ask(
            &mut self.row_tests,
            Answers::complete(&self.row_counts).map(|counts| counts.ledger.ticket),
            tickets,
            |_| 1,
        );
        Answers::ask(&mut self.contrasts, rows.map(tests_of).filter(|_| !permutes_rows), tickets, |_| {
            self.columns = Tests::columns(&asked.design, asked.lens(), &found_rows());
            self.columns.len()
        });
        let contrasts = Answers::complete(&self.contrasts);
        let tested = self.tests.as_ref().map(|(ticket, _)| *ticket);
        if let Some(answers) = Answers::complete(&self.row_tests) {
            if tested != Some(answers.ledger.ticket) {
                self.tests = answers.found().next().map(|tests| (answers.ledger.ticket, tests.clone()));
            }
        } else if tested != contrasts.map(|contrasts| contrasts.ledger.ticket) {
            self.tests = contrasts.map(|contrasts| {
                (contrasts.ledger.ticket, Tests::from_contrasts(asked.lens(), &found_rows(), contrasts.to_vec()))
            });
        }
        let tests = self.tests.as_ref();
        let needs_rescaling = tests.is_some_and(|(_, tests)| tests.needs_without_size(&asked.overview, &asked.design));
        let rescaled =
            needs_rescaling.then(|| Question { lenses: vec![asked.lens().without_size()], ..asked.rows.clone() });
        Answers::ask(&mut self.rescaled_rows, rescaled, tickets, |_| asked.overview.names.len());
        Answers::ask(&mut self.without_size, Answers::complete(&self.rescaled_rows).map(tests_of), tickets, |_| 1);

        let without_size = self.without_size.as_ref().and_then(|answers| answers.found().next());
        let is_ready = !needs_rescaling || without_size.is_some();
        if let Some((ticket, tests)) = tests.filter(|(ticket, _)| is_ready && self.results_of != Some(*ticket)) {
            let results = CollectionResults {
                overview: asked.overview.clone(),
                settings: asked.settings.clone(),
                wanted: asked.rows.wanted.clone(),
                lens: asked.lens().clone(),
                design: asked.design.clone(),
                rows: found_rows(),
                tests: Tests { without_size: without_size.cloned(), ..tests.clone() },
                survival: None,
                cautions: Vec::new(),
                pictures: self.results.as_ref().map_or(Vec::new(), |before| before.pictures.clone()),
            };
            self.results_of = Some(*ticket);
            self.keep_results(results.checked());
        }
    }

    /// With no component there is nothing to find a p for.
    fn plan_edges(&mut self) {
        let components = Answers::complete(&self.components);
        let observed = components.and_then(|components| components.found().next());
        let parts = match components.zip(observed) {
            Some((components, observed)) if !observed.components.is_empty() => components.question.edge_parts(),
            _ => 0,
        };
        let question = components.map(|components| components.ledger.ticket);
        Answers::ask(&mut self.largest_components, question, &mut self.tickets, |_| parts);
        match observed.zip(Answers::complete(&self.largest_components)) {
            None => self.edges = None,
            Some((observed, largest)) if self.edges.is_none() => {
                self.edges.insert(observed.clone()).set_p_values(&largest.to_vec().concat());
            }
            Some(_) => {}
        }
    }

    fn keep_results(&mut self, results: CollectionResults) {
        let rows = self.rows.as_ref().map(|rows| rows.ledger.ticket);
        for measure in results.rows[0].nodes.iter().map(|column| column.measure) {
            let extent = Extent::of(results.rows.iter().flat_map(|row| &row.nodes[measure]).copied());
            self.extents.retain(|known| known.measure != measure);
            self.extents.push(KnownExtent { measure, rows, extent });
        }
        self.results = Some(results.into());
        self.added = [None; 3];
    }

    fn keep_extents(&mut self) {
        let Some(ranging) = self.ranging.take_if(|ranging| ranging.ledger.is_complete()) else { return };
        for (at, &measure) in ranging.question.wanted.measures.iter().enumerate() {
            let depends_on_map = !matches!(measure.method, Method::OfWeights(_));
            let rows = self.rows.as_ref().filter(|_| depends_on_map).map(|rows| rows.ledger.ticket);
            let extent = Extent::of(ranging.found().flat_map(|extents| extents[at].0));
            self.extents.retain(|known| known.measure != measure);
            self.extents.push(KnownExtent { measure, rows, extent });
        }
    }

    /// Each node measure's extent over all members, under the latest map for which that is known.
    pub fn extents(&self) -> Vec<(&'static Measure, Extent)> {
        self.extents.iter().map(|known| (known.measure, known.extent)).collect()
    }

    /// The latest that were complete, which may answer an earlier question.
    pub fn results(&self) -> Option<&Arc<CollectionResults>> {
        self.results.as_ref()
    }

    /// Whether `results` answer what was last asked.
    pub fn is_tested(&self) -> bool {
        self.tests.as_ref().is_some_and(|(ticket, _)| Some(*ticket) == self.results_of)
    }

    pub fn lacks_edges(&self) -> bool {
        self.components.is_some() && self.edges.is_none()
    }
}
