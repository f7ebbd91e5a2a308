//! JSON that is a list of flat records, as web services give them. It is read as a table with their keys for a header.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::entry::text_of;
use crate::error::Result;
use crate::import::limits;
use crate::import::table::{Row, Rows, Visitor};

pub struct Records {
    keys: Vec<String>,
    records: Vec<Map<String, Value>>,
}

fn flat_record(value: Value) -> Option<Map<String, Value>> {
    let Value::Object(fields) = value else { return None };
    fields.values().all(|value| !value.is_object() && !value.is_array()).then_some(fields)
}

impl Records {
    /// The whole document, or the longest list among its values.
    pub fn find(text: &str) -> Option<Self> {
        let list = match serde_json::from_str(text).ok()? {
            Value::Object(fields) => fields.into_values().max_by_key(|value| value.as_array().map(Vec::len))?,
            other => other,
        };
        let Value::Array(list) = list else { return None };
        let records: Vec<_> = list.into_iter().map(flat_record).collect::<Option<_>>()?;
        let mut seen = foldhash::HashSet::default();
        let keys: Vec<_> = records.iter().flat_map(Map::keys).filter(|key| seen.insert(*key)).cloned().collect();
        let is_table = (2..=limits::ATTRIBUTES).contains(&keys.len()) && records.len() > 1;
        is_table.then_some(Self { keys, records })
    }
}

impl Rows for Records {
    /// A row's line is its place in the table, in which the keys come first.
    fn visit(&self, each: &mut Visitor) -> Result<()> {
        let header = self.keys.iter().map(|key| Cow::Borrowed(key.as_str())).collect();
        let cells = |record: &Map<String, Value>| {
            let cell = |key| record.get(key).filter(|value| !value.is_null()).map_or(String::new(), text_of).into();
            self.keys.iter().map(cell).collect()
        };
        for (line, cells) in (1..).zip([header].into_iter().chain(self.records.iter().map(cells))) {
            let row = Row { line, cells, marked: false };
            if row.width() > 0 && each(&row)?.is_break() {
                break;
            }
        }
        Ok(())
    }
}
