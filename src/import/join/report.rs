//! Says how a table was joined: a notice, the doubts with their flags, and who got which row.

use foldhash::HashSet;

use super::choice::Join;
use super::key::JoinKey;
use super::names::Names;
use super::text_table::TextTable;

use crate::import::attempt::record::Import;
use crate::import::options::{REPEATED_IDS, RepeatedIds};
use crate::network::reading::{JoinedRow, JoinedTable};
use crate::words::{count, grouped, listed, quoted, shortened};

/// The page lists no more nodes or members than this, with their rows.
const MOST_LISTED: usize = 1000;
const MOST_CELLS_SHOWN: usize = 8;

impl Join {
    /// The rows below the header that no node or member took.
    pub fn spare_rows(&self, table: &TextTable) -> Vec<usize> {
        let used: HashSet<_> = self.rows.iter().flatten().collect();
        (usize::from(self.has_header)..table.rows.len()).filter(|row| !used.contains(row)).collect()
    }

    pub fn report(&self, name: &str, table: &TextTable, names: Names, import: &mut Import) {
        let title = format!("{} {}", names.noun.table(), quoted(name));
        import.notice(self.notice(&title, table, names));
        for notice in &table.notices {
            import.notice(format!("In {title}: {notice}"));
        }
        self.record(name, table, names, import);
        self.raise_doubts(&title, table, names, import);
    }

    fn notice(&self, title: &str, table: &TextTable, names: Names) -> String {
        let noun = names.noun.word();
        let how = self.key.described(table, self.has_header);
        let mut notice = match (&self.key, self.matched()) {
            (JoinKey::Order, _) => {
                return format!("Joined {title} {how}: the first row to the first {noun}, and so on.");
            }
            (_, 0) => format!("Nothing in {title} names a {noun}, so it was not joined."),
            (_, found) => format!("Joined {title} {how}, to {} of {}.", grouped(found), count(names.all.len(), noun)),
        };
        let each = names.all.iter().zip(&self.rows);
        let lacking: Vec<_> = each.filter(|(_, row)| row.is_none()).map(|(name, _)| quoted(name)).collect();
        if !lacking.is_empty() {
            notice += &format!(" No row for {}: {}.", count(lacking.len(), noun), listed(&lacking, "and"));
        }
        let id = |&row: &usize| quoted(table.cell(row, self.id_column().unwrap_or(0)));
        let spare: Vec<_> = self.spare_rows(table).iter().map(id).collect();
        if !spare.is_empty() {
            let rows = count(spare.len(), "row");
            notice += &format!(" Left out {rows} with an unknown or repeated name: {}.", listed(&spare, "and"));
        }
        notice
    }

    fn record(&self, name: &str, table: &TextTable, names: Names, import: &mut Import) {
        let option = names.noun.key_option();
        let columns = (0..table.width()).map(|column| JoinKey::Columns(vec![column], super::key::Comparison::Plain));
        let mut keys = vec![self.key.clone()];
        for key in self.rivals.iter().cloned().chain([JoinKey::Order, JoinKey::None]).chain(columns.take(MOST_LISTED)) {
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
        let entry = |key: &JoinKey| (key.text(table, self.has_header), key.described(table, self.has_header));
        import.record(&option, &self.key.text(table, self.has_header), keys.iter().map(entry));

        let cells =
            |row: usize| table.rows[row].iter().take(MOST_CELLS_SHOWN).map(|cell| shortened(cell, 40)).collect();
        let joined = |(name, row): (&String, &Option<usize>)| JoinedRow {
            name: name.clone(),
            line: row.map(|row| table.lines[row]),
            cells: row.map_or(Vec::new(), cells),
        };
        import.reading.joins.push(JoinedTable {
            name: name.into(),
            key_option: option.name.into(),
            headings: if self.has_header { cells(0) } else { Vec::new() },
            rows: names.all.iter().zip(&self.rows).take(MOST_LISTED).map(joined).collect(),
            unlisted: names.all.len().saturating_sub(MOST_LISTED),
        });
    }

    fn raise_doubts(&self, title: &str, table: &TextTable, names: Names, import: &mut Import) {
        let option = names.noun.key_option();
        let how = self.key.described(table, self.has_header);
        let mut others = self.rivals.clone();
        let assumed = match &self.suspicion {
            _ if self.key == JoinKey::None => format!("The ids in {title} match nothing, but its row numbers would."),
            Some(suspicion) => {
                others.push(JoinKey::None);
                format!("Check {title}, which was joined {how}. {suspicion}")
            }
            None => format!("Check {title}: it was joined {how}, but another key fits too and gives different rows."),
        };
        for other in others {
            let action = match other {
                JoinKey::None => "Do not join it".into(),
                _ => format!("Join it {}", other.described(table, self.has_header)),
            };
            import.doubt(&assumed, option.suggest(action, other.text(table, self.has_header)));
        }
        if let Some(name) = self.undecided.map(|name| quoted(&names.all[name])) {
            import.choose(REPEATED_IDS, RepeatedIds::Agreed);
            let assumed =
                format!("Several rows of {title} fit {name}. The cells in which they differ were left empty.");
            import.doubt(&assumed, REPEATED_IDS.suggest("Take the first such row", RepeatedIds::First));
            import.doubt(&assumed, REPEATED_IDS.suggest("Take the last such row", RepeatedIds::Last));
        }
    }
}
