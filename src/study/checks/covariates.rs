//! Whether the columns of the table of subjects are allowed for, and in the right way.

use super::DesignCase;
use super::subjects::is_id;
use crate::caution::{Caution, CheckKind, Response};
use crate::error::Suggestion;
use crate::import::{names_a_scan_length, names_a_site};
use crate::network::Attribute;
use crate::network::meaning::WeightKind;
use crate::options::{NameList, Word};
use crate::stats::{bounds, standardized};
use crate::study::collection::Covariate;
use crate::words::{number, quoted};

/// More than this would not be read.
const MOST_CONFOUNDS: usize = 5;
/// One subject's share of the sum of squares of a trend's column.
const LARGE_LEVERAGE: f64 = 0.25;

fn adding(names: &NameList, name: &str) -> String {
    NameList(names.0.iter().cloned().chain([name.into()]).collect()).text()
}

impl DesignCase<'_> {
    /// `None` where the effect could then not be tested.
    fn allowing_for(&self, column: &Attribute) -> Option<Suggestion> {
        let adjust = adding(&self.settings.collection.adjust, &column.name);
        Some(Suggestion::to_set(format!("Allow for {}", quoted(&column.name)), "adjust", adjust))
            .filter(|it| self.allows(it))
    }
}

pub fn coded_categories(case: &DesignCase) -> Vec<Caution> {
    let is_coded = |covariate: &&Covariate| covariate.categories.is_none() && names_a_site(&covariate.name);
    let of_covariate = |Covariate { name, .. }: &Covariate| {
        let categories = adding(&case.settings.collection.categories, name);
        let remedy = Suggestion::to_set(format!("Take {} as categories", quoted(name)), "categories", categories);
        let (kind, cause) = (CheckKind::CodedCategories, format!("the numbers in {} seem to be labels", quoted(name)));
        match case.allows(&remedy) {
            true => {
                Caution::new(kind, Response::Applied, cause, "it was allowed for as categories").with_remedy(remedy)
            }
            false => Caution::withholding(
                kind,
                format!("{cause}, and as such cannot be told apart from the effect"),
                "test without that column",
            ),
        }
    };
    case.design.adjusted.iter().filter(is_coded).map(of_covariate).collect()
}

/// Correlations over fewer observations are larger by chance, unless their signs are kept.
pub fn scan_length(case @ DesignCase { design, overview, settings }: &DesignCase) -> Vec<Caution> {
    let is_at_risk =
        overview.weights.meaning.kind == WeightKind::Correlations && design.has_tests() && !settings.has_signed_map();
    if !is_at_risk || settings.import.observations.is_some() {
        return Vec::new();
    }
    let is_length = |column: &&Attribute| names_a_scan_length(&column.name) && column.numbers().is_some();
    if !overview.columns.iter().any(|column| is_length(&column)) {
        let cause = "correlations over fewer observations are larger by chance";
        let sequel = "the tests assume that every network rests on about as many";
        return Vec::from_iter(
            (!overview.has_known_lengths).then(|| Caution::new(CheckKind::ScanLength, Response::Noted, cause, sequel)),
        );
    }
    let of_column = |column: &Attribute| {
        let (least, most) = bounds(column.numbers()?).filter(|(least, most)| least < most)?;
        let cause = format!(
            "{} runs from {} to {}, and correlations over fewer observations are larger by chance",
            quoted(&column.name),
            number(least, 4),
            number(most, 4)
        );
        let caution = match case.allowing_for(column) {
            Some(remedy) => Caution::new(CheckKind::ScanLength, Response::Applied, cause, "the tests allow for it")
                .with_remedy(remedy),
            None => Caution::withholding(
                CheckKind::ScanLength,
                cause,
                "cut every series to one length, or set the map's sign to signed",
            ),
        };
        Some(caution.of_column(&column.name))
    };
    let is_allowed_for = design.adjusted.iter().any(|covariate| names_a_scan_length(&covariate.name));
    case.unused_columns().filter(|_| !is_allowed_for).filter(is_length).filter_map(of_column).take(1).collect()
}

/// The robust t is only approximate where one subject's extreme value carries much of a trend.
pub fn leverage(DesignCase { design, overview, settings }: &DesignCase) -> Vec<Caution> {
    let of_trend = |trend: &Covariate| {
        let scores = standardized(&design.columns_of(trend, &design.members)[0])?;
        let (unit, share) = scores.iter().map(|score| score * score).enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (share > LARGE_LEVERAGE.max(8.0 / scores.len() as f64)).then(|| {
            let cause = format!(
                "{} has an extreme value of {}",
                quoted(&overview.names[design.members[0][unit]]),
                quoted(&trend.name)
            );
            Caution::new(
                CheckKind::Leverage,
                Response::Applied,
                cause,
                "the trend was tested on the ranks of that column",
            )
            .with_remedy(Suggestion::to_set("Test the ranks", "ranks", "yes"))
        })
    };
    design.trend.iter().filter(|_| !settings.collection.ranks).filter_map(of_trend).collect()
}

pub fn confounds(case @ DesignCase { design, overview, settings }: &DesignCase) -> Vec<Caution> {
    let is_subject =
        |column: &Attribute| settings.import.subject.iter().any(|name| name.eq_ignore_ascii_case(&column.name));
    let goes_with_effect =
        |column: &&Attribute| !is_id(column) && !is_subject(column) && design.goes_with_effect(column, &overview.names);
    let of_column = |column: &Attribute| {
        let (name, remedy) = (quoted(&column.name), case.allowing_for(column));
        let (cause, effect) = match &design.trend {
            Some(trend) => (format!("{name} goes with {}", quoted(&trend.name)), "a trend"),
            None => (format!("{name} differs between the groups"), "a difference"),
        };
        let limit = if remedy.is_some() { "" } else { ", and these data cannot tell the two apart" };
        let sequel = format!("{effect} in the networks may be due to {name}{limit}");
        Caution::new(CheckKind::Confound, Response::Noted, cause, sequel).with_remedy(remedy)
    };
    case.unused_columns().filter(goes_with_effect).take(MOST_CONFOUNDS).map(of_column).collect()
}
