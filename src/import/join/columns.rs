//! The columns that a join gives the nodes or members, and the slips that such columns may hold.

use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use super::choice::Join;
use super::id;
use super::text_table::TextTable;
use crate::import::attempt::parts;
use crate::import::attempt::record::Import;
use crate::import::options::{MERGE, SPELLINGS, Spellings};
use crate::import::text::missing;
use crate::import::text::missing::Suspects;
use crate::network::Attribute;
use crate::words::quoted;

/// A column with more different values than this does not hold groups.
const MOST_GROUPS: usize = 100;

impl Join {
    /// Up to `most` columns, with a cell for each node or member. A code for a missing value leaves its cell empty.
    pub fn columns(&self, table: &TextTable, most: usize, import: &mut Import) -> Vec<Attribute> {
        let heading = |column: usize| match table.heading(column) {
            heading if self.has_header && !heading.is_empty() => heading.to_string(),
            _ => format!("column {}", column + 1),
        };
        let (codes, merges) = (missing::codes(import), import.chosen(&MERGE));
        let mut suspects = Suspects::default();
        let mut columns = Vec::new();
        for (column, name) in
            parts::distinct((0..table.width().min(most)).map(heading).collect()).into_iter().enumerate()
        {
            let is_id = self.id_column() == Some(column);
            let own_codes = missing::codes_of(&name, import).unwrap_or_default();
            let is_value = |cell: &&str| {
                !cell.is_empty() && (is_id || !codes.includes_text(cell) && !own_codes.includes_text(cell))
            };
            let cell = |(row, rivals): (&Option<usize>, &[usize])| {
                let cell = Some(table.cell((*row)?, column)).filter(is_value)?;
                let is_agreed = rivals.iter().all(|&rival| table.cell(rival, column) == cell);
                is_agreed.then(|| merges.named().find(|(old, _)| *old == cell).map_or(cell, |(_, new)| new).to_string())
            };
            let rivals = self.rival_rows.iter().map(Vec::as_slice).chain(std::iter::repeat(&[][..]));
            let mut attribute = Attribute { name, cells: self.rows.iter().zip(rivals).map(cell).collect() };
            if let Some(numbers) = attribute.numbers().filter(|_| !is_id) {
                let sure = suspects.examine(&attribute.name, &numbers, import);
                attribute
                    .cells
                    .iter_mut()
                    .zip(&numbers)
                    .filter(|(_, number)| sure.contains(number))
                    .for_each(|(cell, _)| *cell = None);
            }
            columns.push(attribute);
        }
        suspects.report(import);
        columns
    }
}

/// Without regard to case, spaces, full-width letters, a final full stop, or a `.0` after a whole number.
pub fn loosely(cell: &str) -> String {
    let cell: String = cell.strip_suffix(".0").unwrap_or(cell).trim_end_matches('.').nfkc().collect();
    id::folded(&cell).split_whitespace().collect()
}

/// Each spelling that is a rarer form of another, with the commonest form. Empty for a column that holds no groups.
fn respellings(column: &Attribute) -> Vec<(String, String)> {
    let mut uses: Vec<(&String, usize)> = Vec::new();
    let mut places = HashMap::default();
    for cell in column.cells.iter().flatten() {
        let place = *places.entry(cell).or_insert(uses.len());
        match uses.get_mut(place) {
            Some((_, times)) => *times += 1,
            None if place == MOST_GROUPS => return Vec::new(),
            None => uses.push((cell, 1)),
        }
    }
    if uses.iter().all(|&(_, times)| times == 1) && uses.len() > 4 {
        return Vec::new();
    }
    uses.sort_by_key(|&(_, times)| std::cmp::Reverse(times));
    let mut commonest = HashMap::default();
    let pairs = uses.iter().map(|&(cell, _)| (cell.clone(), commonest.entry(loosely(cell)).or_insert(cell).clone()));
    pairs.filter(|(own, commonest)| own != commonest).collect()
}

/// True for such as `Aa` or `AAbb`, where the case of a letter is the whole difference.
fn is_genotype(cell: &str) -> bool {
    cell.len() <= 6
        && cell
            .as_bytes()
            .chunks(2)
            .all(|pair| matches!(pair, [a, b] if a.is_ascii_alphabetic() && a.eq_ignore_ascii_case(b)))
}

/// Groups such as `patient` and `PATIENT` become one.
pub fn merge_spellings(columns: &mut [Attribute], import: &mut Import) {
    for column in columns {
        let mut respellings = respellings(column);
        respellings.retain(|(rare, _)| !is_genotype(rare) || import.options.spellings == Some(Spellings::Merge));
        let Some((rare, common)) = respellings.first() else { continue };
        if import.choose(SPELLINGS, Spellings::Merge) == Spellings::Apart {
            continue;
        }
        let [rare, common, name] = [rare, common, &column.name].map(|text| quoted(text));
        let assumed = format!("In the column {name}, {rare} was read as {common}, and likewise any such spelling.");
        import.offer(assumed, SPELLINGS.suggest("Keep such spellings apart", Spellings::Apart));
        for cell in column.cells.iter_mut().flatten() {
            if let Some((_, common)) = respellings.iter().find(|(rare, _)| rare == cell) {
                cell.clone_from(common);
            }
        }
    }
}
