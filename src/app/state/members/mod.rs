//! What has been found of all the members of the open collection, and what is still to do.

mod answers;
mod asked;

use std::ops::Range;
use std::sync::Arc;

use self::answers::Answers;
pub use self::answers::Ticket;
use crate::analysis::Settings;
use crate::api::{CollectionResults, Extent, MemberAnswer, MemberTask, Question};
use crate::error::Error;
use crate::measures::{Measure, Method};
use crate::study::collection::{Design, Lens, Overview, Row, Stop, Survival, Tests};

/// All that the page wants of a collection at one moment.
pub struct Asked {
    overview: Arc<Overview>,
    settings: Settings,
    design: Design,
    rows: Question,
    /// The node measures on the open view's axes.
    plotted: Vec<&'static Measure>,
    survival: Option<(&'static Measure, Vec<Stop>)>,
}

/// Tests that are made of the answers to one question.
struct Testing<T> {
    of: Ticket,
    design: Design,
    ticket: Ticket,
    is_out: bool,
    found: Option<T>,
}

impl<T> Testing<T> {
    fn ask(slot: &mut Option<Self>, of: Option<Ticket>, design: &Design, tickets: &mut Ticket) {
        if slot.as_ref().is_none_or(|known| Some(known.of) != of || known.design != *design) {
            *slot =
                of.map(|of| Self { of, design: design.clone(), ticket: tickets.next(), is_out: false, found: None });
        }
    }

    fn hand_out(&mut self) -> Option<Ticket> {
        (self.found.is_none() && !std::mem::replace(&mut self.is_out, true)).then_some(self.ticket)
    }
}

struct KnownExtent {
    measure: &'static Measure,
    /// The rows that it holds for; `None` where no map affects it.
    rows: Option<Ticket>,
    extent: Extent,
}

#[derive(Default)]
pub struct Members {
    asked: Option<Asked>,
    tickets: Ticket,
    rows: Option<Answers<Row>>,
    tests: Option<Testing<()>>,
    values: Option<Answers<f64>>,
    survival: Option<Testing<Survival>>,
    ranging: Option<Answers<Vec<Extent>>>,
    extents: Vec<KnownExtent>,
    /// The latest that were complete. They stay on view until others replace them.
    pub results: Option<CollectionResults>,
    pub error: Option<Error>,
    pub is_playing: bool,
}

impl Members {
    /// Drops the work that no longer answers what is asked.
    pub fn ask(&mut self, asked: Asked) {
        let members = asked.overview.names.len();
        let before = self.tickets;
        let tickets = &mut self.tickets;
        Answers::ask(&mut self.rows, Some(asked.rows.clone()), members, tickets);
        let rows = self.rows.as_ref().map(|rows| rows.ticket);
        Testing::ask(&mut self.tests, rows, &asked.design, tickets);

        let values = asked.survival.as_ref().map(|(measure, stops)| asked.question(&[measure], stops));
        // Outside its view it is kept for as long as it holds, so that it can be exported.
        if values.is_some() || before != *tickets {
            Answers::ask(&mut self.values, values, members, tickets);
            Testing::ask(&mut self.survival, self.values.as_ref().map(|values| values.ticket), &asked.design, tickets);
        }

        let is_known = |measure: &&'static Measure| {
            let holds = |known: &KnownExtent| known.measure == *measure && (known.rows.is_none() || known.rows == rows);
            asked.is_in_rows(measure) || self.extents.iter().any(holds)
        };
        let missing: Vec<_> = asked.plotted.iter().copied().filter(|measure| !is_known(measure)).collect();
        let ranging = (!missing.is_empty()).then(|| asked.question(&missing, &[]));
        Answers::ask(&mut self.ranging, ranging, members, tickets);

        if before != self.tickets {
            self.error = None;
        }
        if let Some(results) =
            self.results.as_mut().filter(|_| self.tests.as_ref().is_some_and(|it| it.found.is_some()))
        {
            results.settings = asked.settings.clone();
        }
        self.asked = Some(asked);
    }

    pub fn awaits(&self, ticket: Ticket) -> bool {
        [
            self.rows.as_ref().map(|it| it.ticket),
            self.tests.as_ref().map(|it| it.ticket),
            self.values.as_ref().map(|it| it.ticket),
            self.survival.as_ref().map(|it| it.ticket),
            self.ranging.as_ref().map(|it| it.ticket),
        ]
        .contains(&Some(ticket))
    }

    /// Any task that was handed out and is not in `held` has been lost with its worker, and is handed out again.
    pub fn set_tasks_in_hand(&mut self, held: &[(Ticket, Range<usize>)]) {
        let is_held = |ticket: Ticket| held.iter().any(|(own, _)| *own == ticket);
        if let Some((rows, tests)) = self.rows.as_mut().zip(self.tests.as_mut()) {
            rows.keep_out(held);
            tests.is_out = is_held(tests.ticket);
        }
        if let Some((values, survival)) = self.values.as_mut().zip(self.survival.as_mut()) {
            values.keep_out(held);
            survival.is_out = is_held(survival.ticket);
        }
        if let Some(ranging) = &mut self.ranging {
            ranging.keep_out(held);
        }
    }

    /// The most urgent task, of a size to take about so many milliseconds.
    pub fn next_task(&mut self, milliseconds: f64) -> Option<(Ticket, Range<usize>, MemberTask)> {
        let asked = self.asked.as_ref()?;
        let design = || asked.design.clone();
        let (rows, tests) = self.rows.as_mut().zip(self.tests.as_mut())?;
        if let Some(cells) = rows.hand_out(milliseconds) {
            return Some((rows.ticket, cells.clone(), MemberTask::Rows(rows.question.clone(), cells)));
        }
        if rows.is_complete()
            && let Some(ticket) = tests.hand_out()
        {
            let rows = rows.found().cloned().collect();
            return Some((ticket, 0..0, MemberTask::Tests { design: design(), lens: asked.lens().clone(), rows }));
        }
        if let (Some((measure, stops)), Some(values), Some(survival)) =
            (&asked.survival, &mut self.values, &mut self.survival)
        {
            if let Some(cells) = values.hand_out(milliseconds) {
                return Some((values.ticket, cells.clone(), MemberTask::Values(values.question.clone(), cells)));
            }
            if values.is_complete()
                && let Some(ticket) = survival.hand_out()
            {
                let values = values.found().copied().collect();
                return Some((
                    ticket,
                    0..0,
                    MemberTask::Survival { design: design(), measure, stops: stops.clone(), values },
                ));
            }
        }
        let ranging = self.ranging.as_mut()?;
        let cells = ranging.hand_out(milliseconds)?;
        Some((ranging.ticket, cells.clone(), MemberTask::Extents(ranging.question.clone(), cells)))
    }

    /// Takes the answer to a task that is still awaited. Returns whether there is something new to show.
    pub fn receive(&mut self, cells: Range<usize>, answer: MemberAnswer, milliseconds: f64) -> bool {
        match (answer, &mut self.rows, &mut self.values, &mut self.ranging, &mut self.survival) {
            (MemberAnswer::Rows(found), Some(rows), ..) => rows.fill(cells, found, milliseconds),
            (MemberAnswer::Values(found), _, Some(values), ..) => values.fill(cells, found, milliseconds),
            (MemberAnswer::Extents(found), _, _, Some(ranging), _) => {
                ranging.fill(cells, found, milliseconds);
                return self.keep_extents();
            }
            (MemberAnswer::Tests(tests), ..) => {
                self.keep_results(tests);
                return true;
            }
            (MemberAnswer::Survival(found), .., Some(survival)) => {
                survival.found = Some(found);
                return true;
            }
            _ => {}
        }
        false
    }

    fn keep_results(&mut self, tests: Tests) {
        let (Some(asked), Some(rows), Some(testing)) = (&self.asked, &self.rows, &mut self.tests) else { return };
        testing.found = Some(());
        let results = CollectionResults {
            overview: asked.overview.clone(),
            settings: asked.settings.clone(),
            wanted: asked.rows.wanted.clone(),
            lens: asked.lens().clone(),
            design: asked.design.clone(),
            rows: rows.found().cloned().collect(),
            tests,
            survival: None,
        };
        for measure in results.rows[0].nodes.iter().map(|column| column.measure) {
            let extent = Extent::of(results.rows.iter().flat_map(|row| &row.nodes[measure]).copied());
            self.extents.retain(|known| known.measure != measure);
            self.extents.push(KnownExtent { measure, rows: Some(rows.ticket), extent });
        }
        self.results = Some(results);
    }

    fn keep_extents(&mut self) -> bool {
        let Some(ranging) = self.ranging.take_if(|ranging| ranging.is_complete()) else { return false };
        for (at, &measure) in ranging.question.wanted.measures.iter().enumerate() {
            let depends_on_map = !matches!(measure.method, Method::OfWeights(_));
            let rows = self.rows.as_ref().filter(|_| depends_on_map).map(|rows| rows.ticket);
            let extent = Extent::of(ranging.found().flat_map(|extents| extents[at].0));
            self.extents.retain(|known| known.measure != measure);
            self.extents.push(KnownExtent { measure, rows, extent });
        }
        true
    }

    /// A node measure's extent over all members, under the latest map for which that is known.
    pub fn extent(&self, measure: &Measure) -> Option<Extent> {
        self.extents.iter().find(|known| known.measure == measure).map(|known| known.extent)
    }

    /// Whether `results` answer what was last asked.
    pub fn is_tested(&self) -> bool {
        self.tests.as_ref().is_some_and(|tests| tests.found.is_some())
    }

    pub fn survival(&self) -> Option<&Survival> {
        self.survival.as_ref()?.found.as_ref()
    }

    /// For the work in hand: the share that is done, and the seconds that one worker would need for the rest.
    pub fn progress(&self) -> Option<(f64, f64)> {
        let asked = self.asked.as_ref()?;
        if !self.is_tested() {
            self.rows.as_ref().map(|rows| (rows.share_done(), rows.seconds_left()))
        } else if asked.survival.is_some() && self.survival().is_none() {
            self.values.as_ref().map(|values| (values.share_done(), values.seconds_left()))
        } else {
            self.ranging.as_ref().map(|ranging| (ranging.share_done(), ranging.seconds_left()))
        }
    }
}

impl Asked {
    fn lens(&self) -> &Lens {
        &self.rows.lenses[0]
    }
}
