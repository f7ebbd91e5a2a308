//! One long table as a collection, with a member for each value of a column.

use std::cell::Cell;

use super::intake::Intake;
use super::tables::OtherPart;
use crate::error::{ErrorKind, Result};
use crate::import::attempt::builder::Builder;
use crate::import::attempt::record::Import;
use crate::import::containers::archive::File;
use crate::import::containers::listing::put_in_order;
use crate::import::containers::within::Book;
use crate::import::options::SHEET;
use crate::import::read::dispatch::read_bytes;
use crate::import::read::trials;
use crate::import::table::Table;

fn offer_lists(mut members: Vec<(String, Builder)>, import: &Import, intake: &mut Intake) -> Result<()> {
    let places: foldhash::HashMap<_, _> = members.iter().map(|(name, _)| name.clone()).zip(0..).collect();
    put_in_order(&mut members, |(name, _)| name);
    intake.expect(members.len())?;
    for (name, builder) in members {
        let builder = Cell::new(builder);
        intake.offer_as_read(&name, &|own| {
            own.reading = import.reading.clone();
            Ok(builder.take().finish(None, own))
        })?;
    }
    intake.take_own_columns(&import.member_columns, &|name| places.get(name).copied());
    Ok(())
}

fn offer_groups_of_rows(
    column: String,
    groups: Vec<(String, Table)>,
    import: &Import,
    intake: &mut Intake,
) -> Result<()> {
    intake.rows_split_by = Some(column);
    intake.expect(groups.len())?;
    for (name, table) in groups {
        intake.offer_as_read(&name, &|own| {
            own.reading = import.reading.clone();
            table.clone().correlate(own)
        })?;
    }
    Ok(())
}

/// Reads the table once. Returns the other sheets of its workbook that describe nodes or members.
pub fn read(file: &File, column: &str, intake: &mut Intake) -> Result<Vec<OtherPart>> {
    let bytes = file.read()?;
    let mut import = Import::new(intake.options, intake.rules.keeps_zeros());
    import.split = Some(column);
    read_bytes(&bytes, 0, &mut import)?;
    let (members, row_groups) = (std::mem::take(&mut import.members), import.row_groups.take());
    if members.is_empty() && row_groups.is_none() {
        let cause =
            "Only an edge list, a table of observations, or matrices one under another, can be split by a column.";
        return Err(ErrorKind::Setting.because(cause));
    }
    intake.notices.extend(import.notices());
    trials::of_doubts(&bytes, &mut import, intake.rules);
    intake.doubts.append(&mut import.reading.doubts);
    match row_groups {
        Some((column, groups)) => offer_groups_of_rows(column, groups, &import, intake)?,
        None => offer_lists(members, &import, intake)?,
    }
    let Some(book) = Book::open(&bytes).transpose()? else { return Ok(Vec::new()) };
    let mut listing = book.listing();
    listing.parts.retain(|part| import.reading.value(SHEET.name) != Some(&part.title));
    Ok(listing.members_and_tables().1.into_iter().map(OtherPart::read).collect())
}
