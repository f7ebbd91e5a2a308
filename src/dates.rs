//! Dates, months and quarters as people write them, and their order in time.

use crate::words::{is_among, words_of_name};

/// In English, German, French and Spanish. A name may be cut to three letters or more.
const MONTHS: [&str; 12] = [
    "january januar janvier enero",
    "february februar février febrero",
    "march märz mars marzo",
    "april avril abril",
    "may mai mayo",
    "june juni juin junio",
    "july juli juillet julio",
    "august août agosto",
    "september septembre septiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember décembre diciembre",
];
const IGNORED_WORDS: &str = "st nd rd th of de 年 月 日 mon tue wed thu fri sat sun monday tuesday wednesday thursday \
                             friday saturday sunday";
const LONGEST: usize = 48;

#[derive(Clone, Copy)]
enum Token {
    Year(u32),
    Number(u32),
    Month(u32),
    /// The letter of a part of the year, as in `Q1`, with the number of days in such a part.
    Part(u32),
}

/// Every month counts as 31 days, since only the order matters.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Moment {
    year: Option<u32>,
    day: u32,
    second: u32,
}

fn token(word: &str) -> Option<Token> {
    if let Ok(number) = word.parse() {
        return match word.len() {
            ..=2 => Some(Token::Number(number)),
            4 if (1500..2200).contains(&number) => Some(Token::Year(number)),
            _ => None,
        };
    }
    let is_named = |names: &&str| word.len() > 2 && names.split(' ').any(|name| name.starts_with(word));
    Some(match word {
        "h" | "s" => Token::Part(186),
        "q" | "qtr" | "quarter" => Token::Part(93),
        "m" => Token::Part(31),
        "w" | "week" => Token::Part(7),
        _ => Token::Month(MONTHS.iter().position(is_named)? as u32 + 1),
    })
}

/// The text before a time of day, and that time in seconds.
fn without_clock(text: &str) -> Option<(&str, u32)> {
    let Some(colon) = text.find(':') else { return Some((text, 0)) };
    let date = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let clock = text[date.len()..].to_lowercase();
    let mut fields = clock.split(|c: char| !c.is_ascii_digit()).map(|field| field.parse::<u8>().ok().map(u32::from));
    let (hour, minute, second) = (fields.next()??, fields.next()??, fields.next().flatten().unwrap_or(0));
    let hour = match (clock.contains("am"), clock.contains("pm")) {
        (true, _) => hour % 12,
        (_, true) => hour % 12 + 12,
        _ => hour,
    };
    Some((date.trim_end_matches('T'), (hour * 60 + minute) * 60 + second))
}

fn moment(text: &str, has_day_first: bool) -> Option<Moment> {
    use Token::*;
    let (date, second) = without_clock(Some(text).filter(|text| text.len() <= LONGEST)?)?;
    let words = words_of_name(date);
    let tokens = words.iter().filter(|word| !is_among(word, IGNORED_WORDS)).map(|word| token(word));
    let in_full = |year: u32| {
        Some(if year < 50 {
            year + 2000
        } else if year < 100 {
            year + 1900
        } else {
            year
        })
    };
    let (year, month, day) = match tokens.collect::<Option<Vec<_>>>()?[..] {
        [Year(year), Part(days), Number(part)] | [Part(days), Number(part), Year(year)] => {
            return Some(Moment { year: Some(year), day: part.checked_sub(1)? * days, second });
        }
        [Year(year)] => (Some(year), 1, 1),
        [Month(month)] => (None, month, 1),
        [Year(year), Month(month) | Number(month)] | [Month(month) | Number(month), Year(year)] => {
            (Some(year), month, 1)
        }
        // Excel shows March 2024 as Mar-24.
        [Month(month), Number(year)] if date.contains(['-', '\'']) => (in_full(year), month, 1),
        [Month(month), Number(day)] | [Number(day), Month(month)] => (None, month, day),
        [Year(year), Month(month) | Number(month), Number(day)]
        | [Number(day), Month(month), Year(year) | Number(year)]
        | [Month(month), Number(day), Year(year) | Number(year)] => (in_full(year), month, day),
        [Number(day), Number(month), Year(year) | Number(year)] if has_day_first => (in_full(year), month, day),
        [Number(month), Number(day), Year(year) | Number(year)] => (in_full(year), month, day),
        _ => return None,
    };
    let is_real = (1..=12).contains(&month) && (1..=31).contains(&day);
    is_real.then(|| Moment { year, day: (month - 1) * 31 + day - 1, second })
}

pub fn is_date(text: &str) -> bool {
    moment(text, true).or_else(|| moment(text, false)).is_some()
}

/// Months with no year may run through New Year once, as a school year's do.
fn past_new_year(mut moments: Vec<Moment>) -> Vec<Moment> {
    let falls: Vec<_> = (1..moments.len()).filter(|&at| moments[at] < moments[at - 1]).collect();
    if let [new_year] = falls[..]
        && moments.iter().all(|moment| moment.year.is_none())
        && moments[moments.len() - 1] < moments[0]
    {
        moments[new_year..].iter_mut().for_each(|moment| moment.year = Some(0));
    }
    moments
}

/// A number for each text that rises with time, if all are dates. Where `01/02/2024` and its fellows can be read with
/// the day or the month first, the reading under which they are in order wins, and else that with the shorter span.
pub fn times_of<T: AsRef<str>>(texts: &[T]) -> Option<Vec<u64>> {
    let read = |has_day_first: bool| {
        let moments = texts.iter().map(|text| moment(text.as_ref(), has_day_first)).collect::<Option<_>>()?;
        let days = |moment: &Moment| u64::from(moment.year.map_or(0, |year| year + 1) * 400 + moment.day);
        Some(past_new_year(moments).iter().map(|it| days(it) * 1_000_000 + u64::from(it.second)).collect::<Vec<_>>())
    };
    let span = |times: &Vec<u64>| times.iter().max().zip(times.iter().min()).map(|(last, first)| last - first);
    [true, false].into_iter().filter_map(read).min_by_key(|times| (!times.is_sorted(), span(times)))
}

/// Sorts by time and returns true, if every name is a date.
pub fn sort<T>(items: &mut Vec<T>, name: impl Fn(&T) -> &str) -> bool {
    let Some(times) = times_of(&items.iter().map(name).collect::<Vec<_>>()) else { return false };
    let mut timed: Vec<_> = times.into_iter().zip(items.drain(..)).collect();
    timed.sort_by_key(|(time, _)| *time);
    items.extend(timed.into_iter().map(|(_, item)| item));
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_come_in_the_order_of_time() {
        for in_order in [
            "December 2019|January 2020|Feb 2020",
            "Dec-19|Jan-20|Feb-20",
            "Q4 2019|Q1 2020|Q2 2020",
            "2019M12|2020M1|2020M10",
            "31/01/2024|14/02/2024|05/03/2024",
            "12/31/23|1/14/24|2/5/24",
            "5 Mar 2024|March 6th, 2024|1. Okt 2024",
            "1/2/2024 11:30 AM|1/2/2024 12:10 PM|1/2/2024 1:05 PM",
            "January|April|August",
        ] {
            let expected: Vec<_> = in_order.split('|').collect();
            let mut dates: Vec<_> = expected.iter().rev().copied().collect();
            assert!(sort(&mut dates, |date| date));
            assert_eq!(dates, expected);
        }
        assert!(times_of(&["Nov", "Dec", "Jan"]).unwrap().is_sorted());
        assert_eq!(["sub-01", "13/13/2020", "S1", "10:30"].map(is_date), [false; 4]);
    }
}
