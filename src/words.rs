//! Numbers, counts and users' text as they appear in sentences.

/// `12345` as `12,345`.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (place, digit) in digits.chars().enumerate() {
        if place > 0 && (digits.len() - place).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 node`, `2 nodes`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `1st`, `12th`, `1,023rd`.
pub fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    grouped(number) + ending
}

/// A value to so many significant digits, in a form that can be typed back.
pub fn plain(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    let rounded: f64 = scientific.parse().unwrap_or(value);
    match rounded.abs() {
        0.0 => "0".into(),
        1e-4..1e12 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

/// A value for reading: a real minus sign, grouped thousands, and a dash where it is undefined.
pub fn number(value: f64, digits: usize) -> String {
    let size = value.abs();
    let text = match size {
        _ if size.is_nan() => return "–".into(),
        1e3..4e9 if size >= 10f64.powi(digits as i32 - 1) || size.fract() == 0.0 => grouped(size.round() as usize),
        _ => plain(size, digits).replace('-', "−"),
    };
    if value < 0.0 { format!("−{text}") } else { text }
}

/// A value with a fixed number of decimals, as correlations are shown.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    match value {
        _ if value.is_nan() => "–".into(),
        // A value that rounds to 0 has no sign.
        ..0.0 if digits.contains(|digit| !"0.".contains(digit)) => format!("−{digits}"),
        _ => digits,
    }
}

/// A share as a percentage that is 0% or 100% only when it is exactly that.
pub fn percent(share: f64) -> String {
    match share * 100.0 {
        high if high > 99.9 && high < 100.0 => ">99.9%".into(),
        high if high >= 99.5 => format!("{}%", plain(high, 3)),
        low => format!("{}%", plain(low, 2)),
    }
}

/// `about 40 seconds`, `about 3 minutes`.
pub fn duration(seconds: f64) -> String {
    let (amount, unit) = match seconds {
        ..90.0 => (seconds.max(1.0), "second"),
        ..5400.0 => (seconds / 60.0, "minute"),
        ..172_800.0 => (seconds / 3600.0, "hour"),
        _ => (seconds / 86_400.0, "day"),
    };
    let step = if amount < 15.0 { 1.0 } else { 10.0 };
    format!("about {}", count(((amount / step).round() * step) as usize, unit))
}

/// At most `limit` characters, with control characters made harmless.
pub fn shortened(text: &str, limit: usize) -> String {
    let mut short: String = text
        .chars()
        .take(limit)
        .map(|c| if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { ' ' } else { c })
        .collect();
    if text.chars().nth(limit).is_some() {
        short.pop();
        short.push('…');
    }
    short
}

/// For a terminal, which would obey a control character. Line breaks and tabs stay.
pub fn without_controls(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), " ")
}

/// Keeps the end too, which is often all that tells one long name from another.
pub fn abridged(name: &str, limit: usize) -> String {
    if name.chars().nth(limit).is_none() {
        return shortened(name, limit);
    }
    let tail = name.char_indices().nth_back(limit / 2 - 1).map_or(0, |(at, _)| at);
    shortened(name, limit - limit / 2) + &shortened(&name[tail..], limit)
}

/// Users' text inside one of our sentences.
pub fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text, 60))
}

/// Text as one word of a shell command.
pub fn shell_word(text: &str) -> String {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "-_.,:=/+".contains(c));
    if is_plain {
        return text.into();
    }
    if !text.contains(char::is_control) {
        return format!("'{}'", text.replace('\'', "'\\''"));
    }
    // A control character is written as its code, so that it cannot act on the terminal that shows the command.
    let escaped = |c: char| match c {
        _ if c.is_control() => c.to_string().bytes().map(|byte| format!("\\x{byte:02x}")).collect(),
        '\'' | '\\' => format!("\\{c}"),
        _ => c.to_string(),
    };
    format!("$'{}'", text.chars().map(escaped).collect::<String>())
}

/// `a`, `a and b`, `a, b and c`; a long list ends with how many more there are.
pub fn listed<T: AsRef<str>>(items: &[T], conjunction: &str) -> String {
    const SHOWN: usize = 12;
    let mut items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    let more = format!("{} more", grouped(items.len().saturating_sub(SHOWN - 1)));
    if items.len() > SHOWN {
        items.truncate(SHOWN - 1);
        items.push(&more);
    }
    match items.split_last() {
        None => String::new(),
        Some((last, [])) => (*last).into(),
        Some((last, rest)) => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// The words of a name in lower case, whether it is written `reporterISO`, `iso_o` or `Node 1`.
pub fn words_of_name(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for c in name.chars().take(200) {
        let goes_on = before.is_alphanumeric()
            && before.is_numeric() == c.is_numeric()
            && !(before.is_lowercase() && c.is_uppercase());
        match words.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(word) if goes_on => word.extend(c.to_lowercase()),
            _ => words.push(c.to_lowercase().collect()),
        }
        before = c;
    }
    words
}

/// Whether a word is in a vocabulary that has spaces between its words.
pub fn is_among(word: &str, vocabulary: &str) -> bool {
    vocabulary.split_ascii_whitespace().any(|known| known == word)
}

/// What `sub-01` and `sub-12` have in common.
pub fn without_digits(text: &str) -> String {
    text.replace(|c: char| c.is_ascii_digit(), "")
}

/// As people order names: `sub-2` before `sub-10`.
pub fn natural_order(a: &str, b: &str) -> std::cmp::Ordering {
    fn runs(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|run| {
            let zeros = run.iter().take_while(|&&byte| byte == b'0').count();
            // Of two numbers the longer is the larger, and any number comes before a word.
            (if run[0].is_ascii_digit() { run.len() - zeros } else { usize::MAX }, &run[zeros..])
        })
    }
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

/// The text with its first letter in upper case.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_naturally() {
        let shown = [54808661.0, -0.00908098, 1.5e-9, 0.0, f64::NAN, 2e15].map(|value| number(value, 4));
        assert_eq!(shown, ["54,808,661", "−0.009081", "1.5e−9", "0", "–", "2e15"]);
    }

    #[test]
    fn a_value_that_rounds_to_zero_has_no_sign() {
        assert_eq!([-0.004, -0.006, 0.0].map(|value| fixed(value, 2)), ["0.00", "−0.01", "0.00"]);
    }

    #[test]
    fn a_near_certainty_is_not_rounded_to_certainty() {
        assert_eq!([0.943, 0.997, 0.99999, 1.0, 0.00036].map(percent), ["94%", "99.7%", ">99.9%", "100%", "0.036%"]);
    }
}
