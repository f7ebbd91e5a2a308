use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use ensemblenet::{Analysis, Error, Settings};
use serde_json::Value;

/// From words like `map=log .epsilon=0`, where a dot marks a parameter of the map.
/// Tests a design exactly as it is given, for comparison with a program that checks no assumptions.
pub const UNCHECKED: &str = "assume=repeated-id,leverage,small-group,skewed-pairs,effort";

pub fn settings(words: &str) -> Settings {
    let mut settings = Settings::default();
    for (key, value) in words.split_whitespace().map(|word| word.split_once('=').unwrap()) {
        match key.strip_prefix('.') {
            Some(key) => settings.set_parameter(key, value),
            None => settings.set(key, value).unwrap(),
        };
    }
    settings
}

pub fn try_analyze(file: impl AsRef<[u8]>, words: &str) -> Result<Value, Error> {
    let settings = settings(words);
    let report = Analysis::new(ensemblenet::read(file.as_ref(), &settings)?).report(&settings)?;
    Ok(serde_json::from_str(&report.to_json()).unwrap())
}

#[track_caller]
pub fn analyze(file: impl AsRef<[u8]>, words: &str) -> Value {
    let text = String::from_utf8_lossy(file.as_ref()).into_owned();
    try_analyze(file, words).unwrap_or_else(|error| panic!("{error}\n{text:.400}"))
}

#[track_caller]
pub fn assert_refused(file: impl AsRef<[u8]>, words: &str, parts: &[&str]) {
    let message =
        try_analyze(file, words).map(|result| result["input"].clone()).expect_err("it should be refused").to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{message:?} lacks one of {parts:?}");
}

/// A small file written on one line, with ` / ` between its own.
pub fn lines(file: &str) -> String {
    file.replace(" / ", "\n")
}

#[track_caller]
pub fn open(file: &str, words: &str) -> Value {
    analyze(lines(file), words)
}

/// The flags of each other reading.
pub fn doubts(result: &Value) -> Vec<String> {
    let words = |doubt: &Value| serde_json::from_value::<Vec<String>>(doubt["flags"].clone()).unwrap().join(" ");
    result["doubts"].as_array().unwrap().iter().map(words).collect()
}

pub fn column(result: &Value, key: &str) -> Vec<Option<f64>> {
    result["nodes"].as_array().unwrap().iter().map(|node| node.get(key).expect(key).as_f64()).collect()
}

pub fn labels(result: &Value) -> Vec<&str> {
    result["nodes"].as_array().unwrap().iter().map(|node| node["label"].as_str().unwrap()).collect()
}

pub fn node<'a>(result: &'a Value, label: &str) -> &'a Value {
    result["nodes"].as_array().unwrap().iter().find(|node| node["label"] == label).expect(label)
}

/// Nodes, edges, total weight and whether it is directed.
pub fn counts(result: &Value) -> (u64, u64, f64, bool) {
    let input = &result["input"];
    let number = |key: &str| input[key].as_f64().unwrap();
    (number("nodes") as u64, number("edges") as u64, number("total_weight"), input["directed"] == true)
}

pub fn has_notice(result: &Value, part: &str) -> bool {
    result["notices"].as_array().unwrap().iter().any(|notice| notice.as_str().unwrap().contains(part))
}

pub fn is_close(found: Option<f64>, expected: Option<f64>, tolerance: f64) -> bool {
    match (found, expected) {
        (Some(found), Some(expected)) => (found - expected).abs() <= tolerance * expected.abs() + 1e-300,
        _ => found == expected,
    }
}

#[track_caller]
pub fn assert_close(found: &Value, expected: f64, tolerance: f64) {
    assert!(is_close(found.as_f64(), Some(expected), tolerance), "{found} against {expected}");
}

/// To a relative 1e-9, with nulls in the same places.
#[track_caller]
pub fn assert_column<T: Into<Option<f64>> + Copy>(result: &Value, key: &str, expected: &[T]) {
    let (found, expected) = (column(result, key), expected.iter().map(|&value| value.into()).collect::<Vec<_>>());
    let agrees = found.len() == expected.len() && found.iter().zip(&expected).all(|(a, b)| is_close(*a, *b, 1e-9));
    assert!(agrees, "{key}: {found:?} against {expected:?}");
}

pub fn own_file(path: &str) -> Vec<u8> {
    std::fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).expect(&self.err)
    }
}

pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ensemblenet"));
    command.args(arguments.split_whitespace()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A refusal may come before the input is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}
