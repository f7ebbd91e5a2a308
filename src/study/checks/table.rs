//! Whether the rows of a table of observations are independent, and its variables tied by nothing but themselves.

use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::import::{CORRELATION, Correlation, SERIES, SUBJECT, TRANSFORM};
use crate::map::Map;
use crate::network::table_facts::{Repeats, Series, SeriesTreatment, TableFacts, Totals};
use crate::network::{Standing, Transform};
use crate::words::{count, fixed, grouped, listed, number, quoted};

/// A series with a higher correlation between successive rows wanders, and its changes are nearly independent.
const WANDERING: f64 = 0.85;

#[derive(Clone, Copy)]
pub enum TableUse<'a> {
    /// The columns are permuted or shifted, each by itself.
    NoiseNull,
    /// Whole rows are drawn again, or dealt out among groups. These variables have extreme values.
    Resampling { extreme: &'a [String] },
}

pub struct TableCase<'a> {
    pub facts: &'a TableFacts,
    pub purpose: TableUse<'a>,
}

pub fn repeated_rows(case: &TableCase) -> Option<Caution> {
    let Repeats { column, standing, rows, owners, are_averaged } = case.facts.repeats.as_ref()?;
    let name = quoted(column);
    let cause = format!("{} have only {} of {name}", count(*rows, "row"), count(*owners, "different value"));
    let remedy = SUBJECT.suggest(format!("Average the rows of each {name}"), column);
    let caution = match standing {
        Standing::Chosen => return None,
        _ if *are_averaged => {
            Caution::new(CheckKind::RepeatedRows, Response::Applied, cause, "the rows of each were averaged")
        }
        _ => Caution::withholding(
            CheckKind::RepeatedRows,
            format!("{cause}, and so are not independent"),
            "average the rows of each",
        ),
    };
    Some(caution.with_remedy(remedy))
}

pub fn serial_rows(TableCase { facts, purpose }: &TableCase) -> Option<Caution> {
    let Series { treatment, resemblance, lag, drifts, effective_rows, is_positive } = facts.series?;
    let cause = match treatment {
        _ if drifts && resemblance < WANDERING => {
            "the variables rise or fall steadily down the rows, as in a time series or a sorted table".into()
        }
        SeriesTreatment::Declared => "the rows are a time series".into(),
        _ if lag > 1 => format!(
            "each row is correlated with the one {lag} below it (r = {}), as in a cycle of seasons or of people",
            fixed(resemblance, 2)
        ),
        _ => format!(
            "each row is correlated with the next (r = {}), as in a time series or a sorted table",
            fixed(resemblance, 2)
        ),
    };
    let is_slow = effective_rows < Series::FEWEST_EFFECTIVE_ROWS;
    let differences = (facts.transform == Transform::None
        && (drifts || lag == 1 && resemblance > 0.0 && (is_slow || resemblance > WANDERING)))
        .then(|| match is_positive {
            true => TRANSFORM.suggest("Correlate the returns", Transform::Returns),
            false => TRANSFORM.suggest("Correlate the changes", Transform::Changes),
        });
    let shifts = SERIES.suggest("Treat the rows as a time series", true);
    let withheld = |cause, advice| Caution::withholding(CheckKind::SerialRows, cause, advice);
    if let Some(Repeats { column, .. }) =
        facts.repeats.as_ref().filter(|it| !it.are_averaged && treatment == SeriesTreatment::Ignored)
    {
        let remedy = SUBJECT.suggest(format!("Average the rows of each {}", quoted(column)), column);
        return Some(
            withheld(format!("the rows of one {} are alike", quoted(column)), "average the rows of each")
                .with_remedy(remedy),
        );
    }
    Some(match (differences, purpose) {
        (Some(remedy), _)
            if is_slow
                || drifts
                || treatment == SeriesTreatment::Ignored
                || !matches!(purpose, TableUse::NoiseNull) =>
        {
            let what = if is_positive {
                "correlate the returns from row to row instead"
            } else {
                "correlate the changes from row to row instead"
            };
            withheld(cause, what).with_remedy(remedy)
        }
        _ if is_slow => {
            let worth = format!(
                "{cause}, and all {} hold only as much as {} independent ones",
                grouped(facts.rows),
                effective_rows.floor()
            );
            withheld(worth, "a test needs a longer series")
        }
        (_, TableUse::Resampling { .. }) => {
            withheld(cause, "such rows cannot be resampled, but the whole network can be tested against noise")
        }
        _ if treatment == SeriesTreatment::Ignored => {
            withheld(cause, "treat the rows as a time series").with_remedy(shifts)
        }
        _ if treatment == SeriesTreatment::Inferred => {
            Caution::new(CheckKind::SerialRows, Response::Applied, cause, "the rows were treated as a series")
                .with_remedy(shifts)
        }
        _ => return None,
    })
}

pub fn totals(case: &TableCase) -> Option<Caution> {
    let (kind, cause) = match case.facts.totals? {
        Totals::Equal => {
            (CheckKind::Shares, "every row has the same total, so one share can rise only if others fall".into())
        }
        Totals::Unequal(ratio) => (
            CheckKind::UnequalTotals,
            format!(
                "the values look like counts whose totals differ {}-fold between rows, which alone makes them rise and fall together",
                number(ratio, 2)
            ),
        ),
        Totals::ShowInLogRatios => {
            let cause = "many counts are so small that their log-ratios follow the rows' totals, or one another";
            return Some(Caution::withholding(
                CheckKind::UnequalTotals,
                cause,
                "leave out the rare columns, or the rows with small totals",
            ));
        }
    };
    let remedy = TRANSFORM.suggest("Correlate centred log-ratios", Transform::Clr);
    Some(Caution::withholding(kind, cause, "correlate their centred log-ratios instead").with_remedy(remedy))
}

pub fn heavy_tails(case: &TableCase) -> Option<Caution> {
    let TableUse::Resampling { extreme: extreme @ [_, ..] } = case.purpose else { return None };
    let names = listed(&extreme.iter().map(|name| quoted(name)).collect::<Vec<_>>(), "and");
    let cause = format!("a few extreme values in {names} can decide a correlation");
    let remedy = CORRELATION.suggest("Use Spearman's correlation", Correlation::Spearman);
    Some(
        Caution::withholding(CheckKind::HeavyTails, cause, "use Spearman's correlation, which takes only their ranks")
            .with_remedy(remedy),
    )
}

/// The evidence map refuses such a table, so this is reached only where the user has overruled it.
pub fn false_ties(map: &Map) -> Option<Caution> {
    let cause = format!("the evidence map takes noise for real ties where {}", map.formula.irregularity()?.cause());
    let remedy = Suggestion::to_set("Use the correlation map", "map", "correlation");
    Some(Caution::withholding(CheckKind::FalseTies, cause, "use another map").with_remedy(remedy))
}
