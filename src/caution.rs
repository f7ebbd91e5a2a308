//! What a check of a test's assumptions found, and what was done about it. The checks are in `study::checks`.

use serde::{Deserialize, Serialize};

use crate::error::{Result, Suggestion};
use crate::keyword::{Keyword, keywords};
use crate::options::Word;
use crate::words::{capitalized, listed};

keywords!(CheckKind {
    RepeatedId = "repeated-id",
    RepeatedRows = "repeated-rows",
    SerialRows = "serial-rows",
    UnequalTotals = "unequal-totals",
    Shares = "shares",
    HeavyTails = "heavy-tails",
    Floor = "floor",
    UnequalGaps = "unequal-gaps",
    FalseTies = "false-ties",
    MadeByCorrelation = "made-by-correlation",
    MadeByProjection = "made-by-projection",
    Unpaired = "unpaired",
    CodedCategories = "coded-categories",
    ScanLength = "scan-length",
    Leverage = "leverage",
    Confound = "confound",
    SerialNetworks = "serial-networks",
    UnfinishedTime = "unfinished-time",
    SmallGroup = "small-group",
    SkewedPairs = "skewed-pairs",
    Size = "size",
    Effort = "effort",
});

/// The setting that overrules checks.
pub const ASSUME: &str = "assume";

/// The checks that the user has overruled.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Assumed(Vec<CheckKind>);

impl Assumed {
    pub fn has(&self, kind: CheckKind) -> bool {
        self.0.contains(&kind)
    }

    /// The change of settings that overrules one more check.
    pub fn overruling(&self, kind: CheckKind, action: impl Into<String>) -> Suggestion {
        let kinds = self.0.iter().copied().filter(|&own| own != kind).chain([kind]);
        Suggestion::to_set(action, ASSUME, Self(kinds.collect()).text())
    }

    /// The change of settings that brings a check back.
    pub fn restoring(&self, kind: CheckKind, action: impl Into<String>) -> Suggestion {
        Suggestion::to_set(action, ASSUME, Self(self.0.iter().copied().filter(|&own| own != kind).collect()).text())
    }
}

impl Word for Assumed {
    /// The lines of a repeated flag count as commas.
    fn from_text(key: &str, text: &str) -> Result<Self> {
        let words = text.split([',', '\n']).map(str::trim).filter(|word| !word.is_empty());
        words.map(|word| CheckKind::parse(key, word)).collect::<Result<_>>().map(Self)
    }

    fn text(&self) -> String {
        self.0.iter().map(|kind| kind.word()).collect::<Vec<_>>().join(",")
    }
}

/// The tests that a check undermines.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reach {
    All,
    /// Between groups of rows, all but the tests of single correlations.
    NetworksAndNodes,
    /// The tests that are repeated with overall size taken out.
    AtEqualSize,
    /// The tests of the whole-network measures with these titles.
    Measures(Vec<String>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// The test stands, but the reader should know.
    Noted,
    /// The data leave no doubt, so the remedy was applied unasked.
    Applied,
    Withheld(Reach),
    /// The user has said to test the data as they are.
    Overruled,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Caution {
    pub kind: CheckKind,
    /// What the data show, as a clause that can follow "because".
    pub cause: String,
    /// A clause: what to do where the verdict is withheld, and else what follows from the cause.
    pub sequel: String,
    /// Settings by key. `None` where no option can mend it.
    pub remedy: Option<Suggestion>,
    pub response: Response,
    /// The column of the table of subjects that showed it, which a link must therefore keep.
    pub column: Option<String>,
}

impl Caution {
    pub fn new(kind: CheckKind, response: Response, cause: impl Into<String>, sequel: impl Into<String>) -> Self {
        Self { kind, cause: cause.into(), sequel: sequel.into(), remedy: None, response, column: None }
    }

    /// One that withholds every test.
    pub fn withholding(kind: CheckKind, cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Self::new(kind, Response::Withheld(Reach::All), cause, advice)
    }

    pub fn with_remedy(self, remedy: impl Into<Option<Suggestion>>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }

    pub fn of_column(self, name: &str) -> Self {
        Self { column: Some(name.into()), ..self }
    }

    pub fn reach(&self) -> Option<&Reach> {
        if let Response::Withheld(reach) = &self.response { Some(reach) } else { None }
    }

    pub fn withholds(&self) -> bool {
        self.reach().is_some()
    }

    /// `no verdict`, and on what if that is not everything.
    pub fn lack(&self) -> Option<String> {
        Some(match self.reach()? {
            Reach::All => "no verdict".into(),
            Reach::NetworksAndNodes => "no verdict on whole networks or nodes".into(),
            Reach::AtEqualSize => "no verdict at equal size".into(),
            Reach::Measures(titles) => format!("no verdict on {}", listed(titles, "or")),
        })
    }

    pub fn message(&self) -> String {
        let Self { cause, sequel, .. } = self;
        match self.lack() {
            Some(lack) => format!("There is {lack}, because {cause}: {sequel}."),
            None if self.response == Response::Overruled => {
                format!("The result may be wrong, because a check was overruled: {cause}.")
            }
            None => format!("{}, so {sequel}.", capitalized(cause)),
        }
    }
}

/// The first that withholds a verdict.
pub fn withholding(cautions: &[Caution]) -> Option<&Caution> {
    cautions.iter().find(|caution| caution.withholds())
}

/// A result's sentence, then what was done unasked or overruled in reaching it.
pub fn qualified(sentence: String, cautions: &[Caution]) -> String {
    let is_told = |caution: &&Caution| matches!(caution.response, Response::Applied | Response::Overruled);
    let told = cautions.iter().filter(is_told).filter(|_| withholding(cautions).is_none());
    told.fold(sentence, |sentence, caution| format!("{sentence} {}", caution.message()))
}
