//! The cells of one question, as they are handed out to workers and come back.

use std::ops::Range;

use crate::api::Question;

/// Tells the answers to one question from those to any other.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Ticket(u32);

impl Ticket {
    pub fn next(&mut self) -> Self {
        self.0 += 1;
        *self
    }
}

pub struct Answers<T> {
    pub question: Question,
    pub ticket: Ticket,
    cells: Vec<Option<T>>,
    filled: usize,
    /// The cells that workers have in hand.
    out: Vec<Range<usize>>,
    cell_ms: Option<f64>,
}

impl<T> Answers<T> {
    /// Keeps what is in `slot` if it answers the same question.
    pub fn ask(slot: &mut Option<Self>, question: Option<Question>, members: usize, tickets: &mut Ticket) {
        if slot.as_ref().map(|known| &known.question) != question.as_ref() {
            *slot = question.map(|question| {
                let cells = std::iter::repeat_with(|| None).take(question.lenses.len() * members).collect();
                Self { question, ticket: tickets.next(), cells, filled: 0, out: Vec::new(), cell_ms: None }
            });
        }
    }

    pub fn is_complete(&self) -> bool {
        self.filled == self.cells.len()
    }

    pub fn share_done(&self) -> f64 {
        self.filled as f64 / self.cells.len().max(1) as f64
    }

    /// The time that one worker would need for the cells that are left.
    pub fn seconds_left(&self) -> f64 {
        self.cell_ms.unwrap_or(0.0) * (self.cells.len() - self.filled) as f64 / 1e3
    }

    pub fn found(&self) -> impl Iterator<Item = &T> + Clone {
        self.cells.iter().flatten()
    }

    /// Any other cells that were handed out have been lost with their worker.
    pub fn keep_out(&mut self, held: &[(Ticket, Range<usize>)]) {
        self.out = held.iter().filter(|(ticket, _)| *ticket == self.ticket).map(|(_, cells)| cells.clone()).collect();
    }

    /// The next open cells, as many as should take so long.
    pub fn hand_out(&mut self, milliseconds: f64) -> Option<Range<usize>> {
        if self.is_complete() {
            return None;
        }
        let is_open = |cell: &usize| self.cells[*cell].is_none() && !self.out.iter().any(|out| out.contains(cell));
        let start = (0..self.cells.len()).find(is_open)?;
        let most = self.cell_ms.map_or(1, |each| (milliseconds / each) as usize).max(1);
        let cells = start..start + (start..self.cells.len()).take(most).take_while(is_open).count();
        self.out.push(cells.clone());
        Some(cells)
    }

    pub fn fill(&mut self, cells: Range<usize>, found: Vec<T>, milliseconds: f64) {
        self.cell_ms = Some(milliseconds.max(0.1) / cells.len() as f64);
        for (cell, found) in self.cells[cells].iter_mut().zip(found) {
            self.filled += usize::from(cell.replace(found).is_none());
        }
    }
}
