//! The cells of one question, as they are handed out to workers and come back.

use std::ops::Range;

/// Tells the answers to one question from those to any other.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Ticket(u32);

impl Ticket {
    pub fn next(&mut self) -> Self {
        self.0 += 1;
        *self
    }
}

#[derive(Clone, Copy)]
pub enum TaskSize {
    /// As many cells as should take about so long.
    Milliseconds(f64),
    /// The cells are cut into so many tasks.
    OneOf(usize),
}

/// Which cells of a question are open, in a worker's hands, or answered.
pub struct Ledger {
    pub ticket: Ticket,
    is_filled: Vec<bool>,
    filled: usize,
    /// The cells that workers have in hand.
    out: Vec<Range<usize>>,
    cell_ms: Option<f64>,
}

impl Ledger {
    pub fn is_complete(&self) -> bool {
        self.filled == self.is_filled.len()
    }

    pub fn share_done(&self) -> f64 {
        self.filled as f64 / self.is_filled.len().max(1) as f64
    }

    /// The time that one worker would need for the cells that are left.
    pub fn seconds_left(&self) -> f64 {
        self.cell_ms.unwrap_or(0.0) * (self.is_filled.len() - self.filled) as f64 / 1e3
    }

    /// Any other cells that were handed out have been lost with their worker.
    pub fn keep_out(&mut self, held: &[(Ticket, Range<usize>)]) {
        self.out = held.iter().filter(|(ticket, _)| *ticket == self.ticket).map(|(_, cells)| cells.clone()).collect();
    }

    /// The next open cells: a task of this size, and at least `fewest` if that many are open.
    pub fn hand_out(&mut self, size: TaskSize, fewest: usize) -> Option<(Ticket, Range<usize>)> {
        if self.is_complete() {
            return None;
        }
        let is_open = |cell: &usize| !self.is_filled[*cell] && !self.out.iter().any(|out| out.contains(cell));
        let start = (0..self.is_filled.len()).find(is_open)?;
        let most = match size {
            TaskSize::Milliseconds(milliseconds) => self.cell_ms.map_or(0, |each| (milliseconds / each) as usize),
            TaskSize::OneOf(tasks) => self.is_filled.len().div_ceil(tasks),
        };
        let cells = start..start + (start..self.is_filled.len()).take(most.max(fewest)).take_while(is_open).count();
        self.out.push(cells.clone());
        Some((self.ticket, cells))
    }
}

/// A question of type `Q`, whose answer has a `T` in each of its cells.
pub struct Answers<Q, T> {
    pub question: Q,
    pub ledger: Ledger,
    cells: Vec<Option<T>>,
}

impl<Q: PartialEq, T> Answers<Q, T> {
    /// Keeps what is in `slot` if it answers the same question. `size` gives a new question's number of cells.
    pub fn ask(slot: &mut Option<Self>, question: Option<Q>, tickets: &mut Ticket, size: impl FnOnce(&Q) -> usize) {
        if slot.as_ref().map(|known| &known.question) != question.as_ref() {
            *slot = question.map(|question| {
                let size = size(&question);
                let (ticket, is_filled) = (tickets.next(), vec![false; size]);
                let ledger = Ledger { ticket, is_filled, filled: 0, out: Vec::new(), cell_ms: None };
                Self { question, ledger, cells: std::iter::repeat_with(|| None).take(size).collect() }
            });
        }
    }

    /// What is in `slot`, once every cell has come.
    pub fn complete(slot: &Option<Self>) -> Option<&Self> {
        slot.as_ref().filter(|answers| answers.ledger.is_complete())
    }

    pub fn found(&self) -> impl Iterator<Item = &T> + Clone {
        self.cells.iter().flatten()
    }

    pub fn to_vec(&self) -> Vec<T>
    where
        T: Clone,
    {
        self.found().cloned().collect()
    }

    /// Returns whether that has completed the answer.
    pub fn fill(slot: &mut Option<Self>, cells: Range<usize>, found: Vec<T>, milliseconds: f64) -> bool {
        let Some(Self { ledger, cells: own, .. }) = slot else { return false };
        ledger.cell_ms = Some(milliseconds.max(0.1) / cells.len() as f64);
        for (cell, found) in cells.zip(found) {
            own[cell] = Some(found);
            ledger.filled += usize::from(!std::mem::replace(&mut ledger.is_filled[cell], true));
        }
        ledger.is_complete()
    }
}
