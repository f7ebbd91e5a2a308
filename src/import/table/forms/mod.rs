//! Tables in the form of some program or custom. Each file knows one form, and rewrites its rows as a plain table's.

mod eurostat;
mod journal;
mod labels_last;
mod marks;
mod numbered;
mod spss;
mod stacked;
mod subcolumns;

use std::cell::Cell;
use std::ops::ControlFlow;

pub use journal::numbered;

use super::split::{Row, Rows, Sample, Visitor};
use crate::error::{ErrorKind, Result};
use crate::import::attempt::record::Import;
use crate::import::options::{FORM, Form};
use crate::keyword::Keyword;

/// What becomes of one row.
pub struct Rewritten {
    rows: Vec<Row<'static>>,
    /// Its filled cells that are in none of them.
    unused: usize,
}

impl Rewritten {
    fn one(row: &Row, cells: impl IntoIterator<Item = impl Into<String>>, unused: usize) -> Self {
        Self { rows: vec![row_like(row, cells)], unused }
    }

    fn dropped(row: &Row) -> Self {
        Self { rows: Vec::new(), unused: row.filled() }
    }
}

fn row_like(row: &Row, cells: impl IntoIterator<Item = impl Into<String>>) -> Row<'static> {
    Row { cells: cells.into_iter().map(|cell| cell.into().into()).collect(), ..*row }
}

pub struct Rewriter {
    /// It is given the header and each row below.
    rewrite: Box<dyn Fn(&Row) -> Rewritten>,
    notice: &'static str,
    /// Where the unused cells are; it follows "in".
    unused_place: &'static str,
    /// Nodes that the table names though no row of the rewritten list may.
    pub nodes: Vec<String>,
}

impl Rewriter {
    fn new(notice: &'static str, rewrite: impl Fn(&Row) -> Rewritten + 'static) -> Self {
        Self { rewrite: Box::new(rewrite), notice, unused_place: "", nodes: Vec::new() }
    }
}

/// Takes the sample from its header on, and whether zeros are edges.
type Recognize = fn(&Sample, bool) -> Option<Rewriter>;

const FORMS: [(Form, Recognize); 8] = [
    (Form::Eurostat, eurostat::recognize),
    (Form::Spss, spss::recognize),
    (Form::Numbered, numbered::recognize),
    (Form::Journal, journal::recognize),
    (Form::Subcolumns, subcolumns::recognize),
    (Form::Stacked, stacked::recognize),
    (Form::LabelsLast, labels_last::recognize),
    (Form::Marks, marks::recognize),
];

pub struct Plain<'a> {
    source: &'a dyn Rows,
    header_line: usize,
    pub form: Form,
    pub rewriter: Rewriter,
    /// In the latest pass over the rows.
    unused: Cell<usize>,
}

impl<'a> Plain<'a> {
    /// `None` where the table is plain already, or is to be taken so.
    pub fn find(source: &'a dyn Rows, sample: &Sample, import: &Import) -> Result<Option<Self>> {
        let options = import.options;
        // Someone who names the layout or the columns is speaking of the table as it stands.
        let is_wanted = |form: Form| match (options.form, form) {
            (Some(chosen), _) => chosen == form,
            (None, Form::LabelsLast) => options.row_labels != Some(false),
            (None, Form::Stacked) => options.layout.is_none() && options.source.is_none(),
            (None, _) => true,
        };
        let mut wanted = FORMS.iter().filter(|(form, _)| is_wanted(*form));
        let found = wanted.find_map(|(form, recognize)| Some((*form, recognize(sample, import.keeps_zeros)?)));
        match (found, options.form) {
            (Some((form, rewriter)), _) => {
                Ok(Some(Self { source, header_line: sample.rows[0].line, form, rewriter, unused: Cell::new(0) }))
            }
            (None, None | Some(Form::Plain)) => Ok(None),
            (None, Some(form)) => {
                Err(ErrorKind::Setting.because(format!("This table is not in the form {}.", form.word())))
            }
        }
    }

    /// To be called once the rows have been read.
    pub fn report(&self, import: &mut Import) {
        import.record(&FORM, &self.form, []);
        import.notice(self.rewriter.notice);
        import.unused(self.unused.get(), self.rewriter.unused_place);
    }
}

impl Rows for Plain<'_> {
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        self.unused.set(0);
        self.source.visit(&mut |row| {
            if row.line < self.header_line || row.marked && row.line > self.header_line {
                return each(row);
            }
            let Rewritten { rows, unused } = (self.rewriter.rewrite)(row);
            self.unused.set(self.unused.get() + unused);
            for row in rows.iter().filter(|row| row.width() > 0) {
                if each(row)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        })
    }
}
