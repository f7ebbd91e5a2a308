//! Excel stores a date or a duration as a number of days, and only the cell's format code says which it is.

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::sheet::Value;

/// For dates whose look depends on the reader's country, and so is not in the file.
pub const ISO_DATE: &str = "yyyy-mm-dd";
const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
/// Day 0 of the 1900 system is a Saturday.
const WEEKDAYS: [&str; 7] = ["Saturday", "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday"];
/// The end of the year 9999.
const LAST_DAY: f64 = 2_958_466.0;
/// Excel's own limit.
const LONGEST_CODE: usize = 255;

/// The year from which a workbook counts its days.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Epoch {
    #[default]
    Year1900,
    Year1904,
}

/// The codes of dates and times that a workbook refers to by number alone.
pub fn built_in_code(id: u32) -> Option<&'static str> {
    Some(match id {
        14 | 27..=31 | 34..=36 | 50..=58 => ISO_DATE,
        15 => "d-mmm-yy",
        16 => "d-mmm",
        17 => "mmm-yy",
        18 => "h:mm AM/PM",
        19 => "h:mm:ss AM/PM",
        20 | 32 => "h:mm",
        21 | 33 => "h:mm:ss",
        22 => "yyyy-mm-dd h:mm",
        45 | 47 => "mm:ss",
        46 => "[h]:mm:ss",
        _ => return None,
    })
}

/// A field has the number of times that its letter is written.
#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Year(usize),
    Month(usize),
    Day(usize),
    Hour(usize),
    Minute(usize),
    Second(usize),
    AmPm,
    Literal(char),
}

/// A format code, taken apart once for all the cells that use it.
#[derive(Clone, Default)]
pub struct NumberFormat {
    pieces: Vec<Piece>,
}

impl NumberFormat {
    pub fn new(code: &str) -> Self {
        let code: Vec<_> = code.chars().take(LONGEST_CODE).collect();
        let mut rest = &code[..];
        let mut pieces = Vec::new();
        while let [first, after @ ..] = rest {
            let letter = first.to_ascii_lowercase();
            let run = rest.iter().take_while(|c| c.to_ascii_lowercase() == letter).count();
            let until = |end: char| &after[..after.iter().position(|&c| c == end).unwrap_or(after.len())];
            let mut length = run;
            match letter {
                // Later sections are for negative numbers and text.
                ';' => break,
                'y' => pieces.push(Piece::Year(run)),
                'm' => pieces.push(Piece::Month(run)),
                'd' => pieces.push(Piece::Day(run)),
                'h' => pieces.push(Piece::Hour(run)),
                's' => pieces.push(Piece::Second(run)),
                'a' if rest.iter().take(5).collect::<String>().eq_ignore_ascii_case("am/pm") => {
                    pieces.push(Piece::AmPm);
                    length = 5;
                }
                '"' => {
                    pieces.extend(until('"').iter().copied().map(Piece::Literal));
                    length = until('"').len() + 2;
                }
                '\\' => {
                    pieces.extend(after.first().copied().map(Piece::Literal));
                    length = 2;
                }
                '_' | '*' => length = 2,
                // Brackets hold a colour, a country, or a unit of elapsed time.
                '[' => {
                    if !until(']').is_empty() && until(']').iter().all(|c| "hmsHMS".contains(*c)) {
                        pieces.push(Piece::Hour(1));
                    }
                    length = until(']').len() + 2;
                }
                _ => pieces.extend(rest[..run].iter().copied().map(Piece::Literal)),
            }
            rest = rest.get(length..).unwrap_or_default();
        }
        find_minutes(&mut pieces);
        Self { pieces }
    }

    pub fn is_for_time(&self) -> bool {
        self.pieces.iter().any(|piece| !matches!(piece, Piece::Literal(_)))
    }

    /// A time with no date is a duration, unless it has AM or PM.
    pub fn value(&self, number: f64, epoch: Epoch) -> Value {
        let is_date = |piece: &Piece| matches!(piece, Piece::Year(_) | Piece::Month(_) | Piece::Day(_) | Piece::AmPm);
        if !self.is_for_time() {
            Value::Number(number)
        } else if !self.pieces.iter().any(is_date) {
            Value::Duration { seconds: (number * 86_400_000.0).round() / 1000.0 }
        } else if (0.0..LAST_DAY).contains(&number) {
            Value::text(&self.shown(number, epoch))
        } else {
            // Its serial number must not pass for a weight.
            Value::text(&format!("date {number}"))
        }
    }

    fn shown(&self, days: f64, epoch: Epoch) -> String {
        let days = (days * 86_400.0).round() / 86_400.0;
        let date = ExcelDateTime::new(days, ExcelDateTimeType::DateTime, epoch == Epoch::Year1904);
        let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
        let month_name = MONTHS[usize::from(month + 11) % 12];
        let weekday = WEEKDAYS[(days as usize + if epoch == Epoch::Year1904 { 1462 } else { 0 }) % 7];
        let padded = |number: u8, width: usize| format!("{number:0width$}", width = width.min(2));
        let shown = |piece: &Piece| match *piece {
            Piece::Year(..=2) => padded((year % 100) as u8, 2),
            Piece::Year(_) => year.to_string(),
            Piece::Month(width @ ..=2) => padded(month, width),
            Piece::Month(3) => month_name[..3].into(),
            Piece::Month(5) => month_name[..1].into(),
            Piece::Month(_) => month_name.into(),
            Piece::Day(width @ ..=2) => padded(day, width),
            Piece::Day(3) => weekday[..3].into(),
            Piece::Day(_) => weekday.into(),
            Piece::Hour(width) if self.pieces.contains(&Piece::AmPm) => padded((hour + 11) % 12 + 1, width),
            Piece::Hour(width) => padded(hour, width),
            Piece::Minute(width) => padded(minute, width),
            Piece::Second(width) => padded(second, width),
            Piece::AmPm => if hour < 12 { "AM" } else { "PM" }.into(),
            Piece::Literal(character) => character.into(),
        };
        self.pieces.iter().map(shown).collect()
    }
}

/// An `m` means minutes after hours or before seconds.
fn find_minutes(pieces: &mut [Piece]) {
    let is_field = |piece: &&Piece| !matches!(piece, Piece::Literal(_));
    for at in 0..pieces.len() {
        let follows_hours = matches!(pieces[..at].iter().rfind(is_field), Some(Piece::Hour(_)));
        let precedes_seconds = matches!(pieces[at + 1..].iter().find(is_field), Some(Piece::Second(_)));
        if let Piece::Month(width @ ..=2) = pieces[at]
            && (follows_hours || precedes_seconds)
        {
            pieces[at] = Piece::Minute(width);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Tuesday 5 March 2024, at 14:30.
    const MOMENT: f64 = 45_356.0 + 14.5 / 24.0;

    fn value(code: &str, number: f64) -> Value {
        NumberFormat::new(code).value(number, Epoch::Year1900)
    }

    #[test]
    fn a_date_is_the_text_that_its_code_shows() {
        assert_eq!(value("dd/mm/yyyy hh:mm", MOMENT), Value::text("05/03/2024 14:30"));
        assert_eq!(value("[$-409]dddd\\, mmmm d;@", MOMENT), Value::text("Tuesday, March 5"));
        assert_eq!(value("\"day\" d MMM YY", MOMENT), Value::text("day 5 Mar 24"));
        assert_eq!(value("h:mm AM/PM", MOMENT), Value::text("2:30 PM"));
        assert_eq!(NumberFormat::new("ddd yyyy-mm-dd").value(0.0, Epoch::Year1904), Value::text("Fri 1904-01-01"));
    }

    #[test]
    fn a_time_alone_is_a_duration() {
        for code in ["[h]:mm:ss", "h:mm", "mm:ss.0", "[mm]"] {
            assert_eq!(value(code, 1.5 / 24.0), Value::Duration { seconds: 5400.0 }, "{code}");
        }
    }

    #[test]
    fn units_and_colours_do_not_make_a_date() {
        for code in ["General", "0.00E+00", "[Red]#,##0 \"days\"", "0\\m", "_($* #,##0_)", "[$USD] 0", "@"] {
            assert_eq!(value(code, 2.5), Value::Number(2.5), "{code}");
        }
    }
}
