//! Results to standard output; notices and errors to standard error.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::analysis::Settings;
use crate::caution::{Caution, Response};
use crate::error::{ErrorKind, Result, Suggestion};
use crate::words::{shell_word, shortened, without_controls};

pub fn say(kind: &str, message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(std::io::stderr(), "{kind}: {}", without_controls(message));
}

pub fn notices(notices: &[String]) {
    for notice in notices.iter() {
        say("notice", notice);
    }
}

pub fn hint(suggestion: &Suggestion) {
    let flags: Vec<_> = suggestion.flags().iter().map(|word| shell_word(word)).collect();
    say("hint", &format!("{}: {}", suggestion.described(), flags.join(" ")));
}

/// Each caution that `said` does not hold already, with the flags that remedy, undo or overrule it.
pub fn cautions(cautions: &[Caution], settings: &Settings, said: &str) {
    let assumed = settings.import.overruled();
    for caution in cautions {
        if !said.contains(&caution.message()) {
            say("notice", &caution.message());
        }
        match caution.response {
            Response::Noted => caution.remedy.iter().for_each(hint),
            Response::Applied => hint(&assumed.overruling(caution.kind, "Undo that")),
            Response::Withheld(_) => {
                caution.remedy.iter().for_each(hint);
                hint(&assumed.overruling(caution.kind, "Overrule this check"));
            }
            Response::Overruled => {}
        }
    }
}

/// Returns what is left to print.
pub fn write_or_print(path: Option<&Path>, text: String) -> Result<String> {
    let Some(path) = path else { return Ok(text) };
    std::fs::write(path, text)
        .map(|()| String::new())
        .map_err(|error| ErrorKind::System.because(format!("Cannot write {}: {error}.", path.display())))
}

pub fn finish(text: Result<String>) -> ExitCode {
    let written = text.and_then(|text| match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(ErrorKind::System.because(format!("Cannot write the result: {error}.")))
        }
        _ => Ok(()),
    });
    let Err(error) = written else { return ExitCode::SUCCESS };
    say("error", &error.to_string());
    error.remedies.iter().for_each(hint);
    ExitCode::FAILURE
}

/// Aligned columns: the first to the left, the rest to the right.
pub fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let header = header.iter().map(|title| title.to_string()).collect();
    let tidy = |row: Vec<String>| row.iter().map(|cell| shortened(cell, 64)).collect();
    let rows: Vec<Vec<String>> = [header].into_iter().chain(rows).map(tidy).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let align = |(column, cell): (usize, &String)| match widths[column] {
        width if column == 0 => format!("{cell:<width$}"),
        width => format!("  {cell:>width$}"),
    };
    rows.iter().map(|row| row.iter().enumerate().map(align).collect::<String>() + "\n").collect()
}
