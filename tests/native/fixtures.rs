//! The files that scripts/data/fixtures.py writes, and the network that most of them hold.

use serde_json::Value;

use crate::common::*;

pub const NAMES: [&str; 4] = ["Ann", "Bo Li", "Zoë", "Dee"];
pub const NUMBERS: [&str; 4] = ["1", "2", "3", "4"];

pub fn fixture(name: &str) -> Vec<u8> {
    own_file(&format!("tests/fixtures/formats/{name}"))
}

/// For a file that does not declare its direction.
#[track_caller]
pub fn as_arrows(name: &str, words: &str) -> Value {
    analyze(fixture(name), &format!("directed=yes direction=keep {words}"))
}

/// The arrows 1 → 2, 2 → 3, 3 → 1 and 1 → 4, whose weights are 2, 3.5, 1 and 4 times `scale`.
#[track_caller]
pub fn assert_arrows(result: &Value, names: [&str; 4], scale: f64) {
    assert_eq!(counts(result), (4, 4, 10.5 * scale, true));
    for (name, strength) in names.into_iter().zip([7.0, 5.5, 4.5, 4.0]) {
        assert_close(&node(result, name)["strength"], strength * scale, 1e-12);
    }
    for (name, strength) in names.into_iter().zip([6.0, 3.5, 1.0, 0.0]) {
        assert_close(&node(result, name)["out_strength"], strength * scale, 1e-12);
    }
}

#[track_caller]
pub fn assert_network(result: &Value, names: &[&str], edges: u64, total_weight: f64) {
    assert_eq!(labels(result), names);
    assert_eq!(result["input"]["edges"], edges);
    assert_close(&result["input"]["total_weight"], total_weight, 1e-12);
}

#[track_caller]
pub fn assert_notice(result: &Value, part: &str) {
    assert!(has_notice(result, part), "{} lacks {part:?}", result["notices"]);
}

/// The bytes with the first `old` replaced.
#[track_caller]
pub fn patched(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let start = bytes.windows(old.len()).position(|window| window == old).expect("the bytes to replace");
    [&bytes[..start], new, &bytes[start + old.len()..]].concat()
}
