//! The sentences of a collection's methods paragraph that describe its tests, one for each.

use super::collection::rescaling;
use crate::study::collection::Tested;
use crate::study::collection::{CollectionResults, Design};
use crate::words::{count, grouped, listed, quoted};

fn effect(design: &Design) -> String {
    let sized = |(group, size): (&String, usize)| format!("{} (n = {size})", quoted(group));
    let groups: Vec<_> = design.groups.iter().zip(design.group_sizes()).map(sized).collect();
    let effect = match &design.trend {
        Some(trend) => {
            format!("We fitted a linear trend with {} (n = {})", quoted(&trend.name), design.members[0].len())
        }
        None => format!("We compared the groups {}", listed(&groups, "and")),
    };
    let adjusted: Vec<_> = design.adjusted.iter().map(|covariate| covariate.described()).collect();
    if adjusted.is_empty() { effect } else { format!("{effect}, allowing for {}", listed(&adjusted, "and")) }
}

fn test(design: &Design) -> String {
    const HC2: &str = "the heteroscedasticity-consistent HC2 estimate (MacKinnon and White, 1985)";
    let statistic = match (design.uses_robust_t(&design.group_sizes()), design.groups.len() > 2) {
        (false, false) => "the difference of means, with p twice the smaller tail".into(),
        (false, true) => "the one-way F".into(),
        (true, false) if !design.has_covariates() => {
            "the absolute value of Welch's t (Welch, 1947; Janssen, 1997)".into()
        }
        (true, false) => format!("the absolute value of the regression's t, whose standard error was {HC2}"),
        (true, true) => format!("Wald's, whose covariance was {HC2}"),
    };
    let method = match (design.is_paired(), design.adjusted.is_empty()) {
        (true, true) => "swapping labels within pairs",
        (false, true) => "permuting the networks' labels",
        (true, false) => "flipping the signs of the pairs' residual differences (Freedman and Lane, 1983)",
        (false, false) => "permuting the residuals of the model without the effect (Freedman and Lane, 1983)",
    };
    let scheme = design.scheme();
    let extent = if scheme.is_exact() {
        format!("all {} arrangements", grouped(scheme.arrangements() as usize))
    } else {
        format!("{} random arrangements from seed {} and the observed one", grouped(design.permutations), design.seed)
    };
    let sizes = if design.groups.len() == 2 { " Effect sizes are Hedges' g (Hedges, 1981)." } else { "" };
    format!("{}. We tested that by {method}, over {extent}; the statistic was {statistic}.{sizes}", effect(design))
}

fn row_test(design: &Design) -> String {
    let rows = |member: usize| design.row_groups.as_ref().map_or(0, |groups| groups.tables[member].rows);
    let sized = |(group, members): (&String, &Vec<usize>)| format!("{} (n = {})", quoted(group), rows(members[0]));
    let groups: Vec<_> = design.groups.iter().zip(&design.members).map(sized).collect();
    format!(
        "We compared the groups {} by standardizing each variable within each group, permuting the observations \
         between the groups{} {} times from seed {}, and finding the correlations, the map and the measures afresh \
         (after van Borkulo and others, 2023); the statistic was {}.",
        listed(&groups, "and"),
        if design.pairs_rows() { ", each subject's only among its own," } else { "" },
        grouped(design.permutations),
        design.seed,
        if groups.len() == 2 {
            "the difference, with p twice the smaller tail"
        } else {
            "the variance between the groups"
        }
    )
}

impl CollectionResults {
    pub(super) fn testing(&self) -> Vec<String> {
        let Self { design, tests, .. } = self;
        if self.withholding(Tested::Connections).is_some() {
            return self.units().into_iter().chain((!design.permutes_rows()).then(|| effect(design) + ".")).collect();
        }
        let mut sentences = Vec::new();
        if design.permutes_rows() {
            sentences.extend([row_test(design), self.measures_tested()]);
            sentences.push("Each correlation's difference, scaled for its number of rows where cells were missing, was set against the largest difference under each permutation (Westfall and Young, 1993).".into());
        } else if design.has_tests() {
            sentences.extend(self.units());
            sentences.extend([test(design), self.measures_tested()]);
            sentences.extend(tests.gaps_notice(design));
            sentences.push("Each network's size, the sum of its absolute weights, was tested in the same way.".into());
        } else if let Some([first, last]) = design.series().and_then(|times| times.ends()) {
            sentences.push(format!(
                "We describe the change from {first} to {last} with no test, since successive times are not independent."
            ));
        }
        if let Some(rescaling) = tests.without_size.as_ref().and_then(|without| rescaling(without.rescale)) {
            sentences.push(format!(
                "Since the networks differed in size, the whole-network results were found again after {rescaling}."
            ));
        }
        sentences.extend(design.edge_threshold.map(|threshold| {
            format!(
                "Connections were tested by the network-based statistic (Zalesky, Fornito and Bullmore, 2010): pairs \
                 of nodes whose weight had a robust |t| above {threshold} were joined into connected components, and \
                 each component's number of edges was set against the largest under each arrangement."
            )
        }));
        sentences.extend(self.followed().map(|measure| {
            let correction = match design.has_tests() {
                true => "; p was corrected for all of these by the largest |t| under each arrangement (Westfall and Young, 1993)",
                false => "",
            };
            format!(
                "The analysis of {} was repeated under each other map that fits the weights, along the map's main \
                 parameter where it has one, and after keeping each network's strongest edges at a range of densities{correction}.",
                measure.title
            )
        }));
        sentences
    }

    /// Which networks were averaged, and which were left out for a missing value.
    fn units(&self) -> Vec<String> {
        let averaged = (!self.design.repeated.is_empty()).then(|| {
            let column = self.design.subject_column.as_ref();
            format!(
                "For {} with several networks{}, the values were averaged before any test, so n counts subjects.",
                count(self.design.repeated.len(), "subject"),
                column.map_or(String::new(), |name| format!(" (by the column {})", quoted(name)))
            )
        });
        let incomplete = self.design.trend.iter().chain(&self.design.adjusted).filter(|it| it.has_gaps());
        let incomplete: Vec<_> = incomplete.map(|covariate| quoted(&covariate.name)).collect();
        let left_out = (!incomplete.is_empty())
            .then(|| format!("Networks with no value of {} were left out of the tests.", listed(&incomplete, "or")));
        averaged.into_iter().chain(left_out).collect()
    }

    fn measures_tested(&self) -> String {
        let tests = &self.tests;
        let whole: Vec<_> = tests.network.iter().map(|(measure, _)| measure.title).collect();
        let of_nodes: Vec<_> = tests.nodes.iter().map(|own| own.measure.title).collect();
        format!(
            "We made {} of whole networks ({}), corrected for their number (Holm, 1979), and {} of nodes ({}), with the false discovery \
             rate controlled within each measure (Benjamini and Hochberg, 1995).",
            count(tests.made_of_networks(), "test"),
            whole.join("; "),
            grouped(tests.made_of_nodes()),
            of_nodes.join("; ")
        )
    }
}
