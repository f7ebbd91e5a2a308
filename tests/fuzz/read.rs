//! Any bytes must give a report or an error. The first byte picks the settings.
#![no_main]

use ensemblenet::{Analysis, Settings};

const SETTINGS: [(&str, &str); 15] = [
    ("layout", "two-mode"),
    ("project", "rows"),
    ("where", "1!=A"),
    ("bad-rows", "skip"),
    ("layout", "matrix"),
    ("layout", "list"),
    ("layout", "observations"),
    ("header", "no"),
    ("header", "yes"),
    ("row-labels", "yes"),
    ("zero", "weight"),
    ("direction", "keep"),
    ("format", "text"),
    ("margins", "drop"),
    ("loops", "count"),
];
/// A few bytes may declare two million nodes. That is allowed, but too slow to do thousands of times a second.
const LONGEST_COUNT: usize = 4;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&choice, file)) = input.split_first() else { return };
    let counts = file.get(..120).unwrap_or(file).split(|byte| !byte.is_ascii_digit());
    if counts.map(<[u8]>::len).any(|digits| (LONGEST_COUNT + 1..8).contains(&digits)) {
        return;
    }
    let mut settings = Settings::default();
    for (key, value) in [choice % 16, choice / 16].iter().filter_map(|&at| SETTINGS.get(usize::from(at))) {
        settings.set(key, value).unwrap();
    }
    if let Ok(network) = ensemblenet::read(file, &settings) {
        Analysis::new(network).report(&settings).expect("auto fits any weights").notices();
    }
});
