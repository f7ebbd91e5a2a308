//! Whether the rows of different groups could trade places, as the test between groups of rows assumes.

use crate::caution::{Caution, CheckKind, Reach, Response};
use crate::import::SUBJECT;
use crate::network::Standing;
use crate::study::collection::RowGroups;
use crate::words::{grouped, percent, quoted};

/// Answers pile up where more than this share of them are at one end of the scale.
const PILED_UP: f64 = 0.4;
/// Groups are unlike where their shares of answers at the end, or of missing cells, are further apart than these.
const UNEQUAL_PILES: f64 = 0.1;
const UNEQUAL_GAPS: f64 = 0.1;

pub fn shared_subjects(groups: &RowGroups) -> Option<Caution> {
    let shared = groups.shared.as_ref()?;
    let name = quoted(&shared.column);
    let cause = format!("{} values of {name} are in more than one group", grouped(shared.owners));
    let caution = match shared.standing {
        Standing::Chosen => return None,
        Standing::Named => {
            Caution::new(CheckKind::RepeatedRows, Response::Applied, cause, "their rows were tested as pairs")
        }
        Standing::Suspected => Caution::withholding(
            CheckKind::RepeatedRows,
            format!("{cause}, so the groups are not independent"),
            "pair their rows",
        ),
    };
    Some(caution.with_remedy(SUBJECT.suggest(format!("Pair by {name}"), &shared.column)))
}

fn of_networks_and_nodes(kind: CheckKind, cause: String) -> Caution {
    Caution::new(kind, Response::Withheld(Reach::NetworksAndNodes), cause, "go by the tests of single correlations")
}

/// Answers that are mostly the same correlate less, whatever ties them.
pub fn floor(groups: &RowGroups) -> Option<Caution> {
    let (least, most) =
        groups.shares_at_end.filter(|&(least, most)| most > PILED_UP && most - least > UNEQUAL_PILES)?;
    let cause = format!(
        "{} of one group's answers are at the end of their scale, against {} of another's, which alone weakens correlations",
        percent(most),
        percent(least)
    );
    Some(of_networks_and_nodes(CheckKind::Floor, cause))
}

/// Correlations over fewer rows are larger by chance.
pub fn unequal_gaps(groups: &RowGroups) -> Option<Caution> {
    let (least, most) = groups.shares_missing.filter(|&(least, most)| most - least > UNEQUAL_GAPS)?;
    let cause = format!(
        "{} of one group's cells are missing, against {} of another's, which alone makes its correlations vary more",
        percent(most),
        percent(least)
    );
    Some(of_networks_and_nodes(CheckKind::UnequalGaps, cause))
}
