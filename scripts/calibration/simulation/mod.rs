//! Simulated studies, run through the real code from the text of their files. The native tests run some of them too.

mod collections;
mod designs;
mod networks;
pub mod observations;
mod random;
mod tables;
mod textbook;

use ensemblenet::internal::Flags;
use rayon::prelude::*;
use serde_json::Value;

use self::random::Random;

pub const MOST_FALSE_ALARMS: f64 = 0.08;
/// Of the studies in `STUDIES`, whose data are sound.
pub const MOST_WITHHELD: f64 = 0.1;
const LEVEL: f64 = 0.05;

pub struct Study {
    pub name: &'static str,
    /// As the command takes them.
    pub flags: &'static str,
    run: fn(&mut Trial) -> Finding,
}

/// One run of a study.
struct Trial {
    flags: &'static str,
    /// 1 where an effect is planted, and else 0.
    effect: f64,
    random: Random,
}

struct Finding {
    /// The least p or q among the tests that are looked at. `None` where they were withheld.
    p_value: Option<f64>,
    /// The p of the usual parametric test of the same values, where there is one.
    textbook_p: Option<f64>,
}

impl Finding {
    /// From the value under `key` in each test of a list, or in those of one measure.
    fn least(list: &Value, key: &str, measure: Option<&str>) -> Self {
        let tests = list.as_array().expect("it is a list").iter();
        let tests = tests.filter(|test| measure.is_none_or(|measure| test["measure"] == measure));
        Self { p_value: tests.filter_map(|test| test[key].as_f64()).reduce(f64::min), textbook_p: None }
    }
}

/// Shares of the runs.
pub struct Rates {
    pub reported: f64,
    pub withheld: f64,
    pub by_textbook: Option<f64>,
}

impl Trial {
    fn flag(&self, key: &str) -> Option<String> {
        self.pairs().find(|(own, _)| own == key).map(|(_, value)| value)
    }

    fn pairs(&self) -> impl Iterator<Item = (String, String)> + use<> {
        let pairs = self.flags.split("--").filter_map(|flag| flag.trim().split_once(' '));
        pairs.map(|(key, value)| (key.into(), value.into()))
    }

    /// The flags that are settings, with `more` and a seed of this run's own.
    fn settings(&mut self, more: (&str, &str)) -> Flags {
        let is_setting = |(key, _): &(String, String)| {
            !["model", "measure", "measures", "group", "survival"].contains(&key.as_str())
        };
        let seed = ("seed".into(), (self.random.bits() >> 11).to_string());
        let settings = self.pairs().filter(is_setting).chain([seed, (more.0.into(), more.1.into())]).collect();
        Flags { settings, ..Flags::default() }
    }
}

impl Study {
    /// A run depends only on the seed and its number, so more runs extend fewer.
    pub fn rates(&self, is_planted: bool, runs: usize, seed: u64) -> Rates {
        let run = |number: usize| {
            (self.run)(&mut Trial { flags: self.flags, effect: is_planted.into(), random: Random::new(seed, number) })
        };
        let findings: Vec<_> = (0..runs).into_par_iter().map(run).collect();
        let share =
            |test: fn(Option<f64>) -> bool| findings.iter().filter(|it| test(it.p_value)).count() as f64 / runs as f64;
        let by_textbook: Option<f64> = findings.iter().map(|it| Some(f64::from(it.textbook_p? < LEVEL))).sum();
        Rates {
            reported: share(|p| p.is_some_and(|p| p < LEVEL)),
            withheld: share(|p| p.is_none()),
            by_textbook: by_textbook.map(|found| found / runs as f64),
        }
    }
}

/// Studies whose data are as the tests assume.
pub static STUDIES: &[Study] = &[
    Study { name: "Two groups of 12", flags: "--by group", run: collections::equal_groups },
    Study { name: "12 pairs", flags: "--by group --paired pair", run: collections::pairs },
    Study {
        name: "Groups of 8 and 32, the smaller with three times the spread",
        flags: "--by group --assume small-group",
        run: collections::unequal_groups,
    },
    Study {
        name: "Groups of 8 and 32, the larger with three times the spread",
        flags: "--by group",
        run: collections::unequal_groups_reversed,
    },
    Study {
        name: "Groups of 8, 12 and 24, the smallest with three times the spread",
        flags: "--by group --assume small-group",
        run: collections::three_groups,
    },
    Study {
        name: "Two groups of 20 that differ in age, where only age matters",
        flags: "--by group --adjust age",
        run: collections::confounded_by_age,
    },
    Study {
        name: "Groups of 10 and 30 that differ in age, site and spread",
        flags: "--by group --adjust age,site",
        run: collections::confounded_and_unequal,
    },
    Study {
        name: "16 pairs whose second scan has more motion, where only motion matters",
        flags: "--by group --paired pair --adjust motion",
        run: collections::confounded_pairs,
    },
    Study {
        name: "A skewed score that goes with age in 40 subjects, where only age matters",
        flags: "--trend score --adjust age",
        run: collections::trend,
    },
    Study {
        name: "Four scans of each of 12 subjects",
        flags: "--by group --subject kin",
        run: collections::repeated_scans,
    },
    Study {
        name: "One group's weights times 1.5",
        flags: "--by group --rescale total",
        run: collections::larger_weights,
    },
    Study {
        name: "One group's weights times 1.5",
        flags: "--by group --rescale ranks",
        run: collections::larger_weights,
    },
    Study {
        name: "One group's weights times 1.5: the result without size",
        flags: "--by group",
        run: collections::result_without_size,
    },
    Study {
        name: "Two groups of 12: any sentence on maps and thresholds",
        flags: "--by group --survival mean_ensemble_clustering",
        run: collections::any_map,
    },
    Study { name: "Two groups of 12: any node with q under 0.05", flags: "--by group", run: collections::any_node },
    Study {
        name: "Two groups of 12: any component of edges",
        flags: "--by group --edges 2.5",
        run: collections::any_component,
    },
    Study {
        name: "Groups of 10 and 30 that differ in age: any component of edges",
        flags: "--by group --adjust age --edges 2.5",
        run: collections::any_adjusted_component,
    },
    Study {
        name: "Two groups of 12: any of all the measures, by p_holm",
        flags: "--by group --measures all --samples 20",
        run: designs::any_measure,
    },
    Study {
        name: "Groups of 6 and 30, alike: any component of edges",
        flags: "--by group --edges 2.5",
        run: designs::small_plain_group,
    },
    Study {
        name: "Two groups of 12 that take turns over 24 years",
        flags: "--by group --time year",
        run: designs::independent_years,
    },
    Study { name: "Independent weights on 30 nodes", flags: "--model shuffle", run: networks::independent_weights },
    Study {
        name: "Independent weights on 30 nodes",
        flags: "--model shuffle --measure ensemble_transitivity",
        run: networks::independent_weights,
    },
    Study {
        name: "Pure noise, 38 rows by 150 columns",
        flags: "--layout observations --map correlation",
        run: networks::wide_table,
    },
    Study {
        name: "Skewed noise, 10 rows by 60 columns",
        flags: "--layout observations --map correlation --measure ensemble_transitivity",
        run: networks::short_table,
    },
    Study {
        name: "The correlation matrix of pure noise, 50 rows by 20 columns",
        flags: "--observations 50 --measure modularity --group signed-communities",
        run: networks::correlation_matrix,
    },
    Study {
        name: "A random graph of 60 nodes",
        flags: "--model rewired --measure small_world",
        run: networks::random_or_small_world,
    },
    Study {
        name: "A random graph of 100 nodes",
        flags: "--model rewired --measure modularity",
        run: networks::random_or_blocks,
    },
    Study {
        name: "A random graph of 60 nodes with hubs",
        flags: "--model rewired --measure ensemble_transitivity",
        run: networks::hubs,
    },
    Study {
        name: "Independent weights on 30 nodes",
        flags: "--model rewired --measure ensemble_transitivity",
        run: networks::independent_weights,
    },
    Study {
        name: "Independent rows, 25 by 8",
        flags: "--layout observations --measure ensemble_density",
        run: tables::few_independent_rows,
    },
    Study {
        name: "Independent counts, 60 by 15",
        flags: "--layout observations --measure ensemble_density",
        run: tables::independent_counts,
    },
    Study {
        name: "A questionnaire of 12 items",
        flags: "--layout observations --measure ensemble_density",
        run: tables::questionnaire,
    },
    Study {
        name: "Groups of 40 and 160 rows: density",
        flags: "--layout observations --split group --map correlation",
        run: observations::unequal_groups,
    },
    Study {
        name: "Groups of 40 and 160 rows: clustering",
        flags: "--layout observations --split group --map correlation",
        run: observations::clustering_of_unequal_groups,
    },
    Study {
        name: "Groups of 40 and 160 rows: density",
        flags: "--layout observations --split group --map evidence --correlation partial",
        run: observations::unequal_groups,
    },
    Study {
        name: "Groups of 60 and 120 rows of skewed answers with gaps: density",
        flags: "--layout observations --split group --map correlation",
        run: observations::answers_with_gaps,
    },
    Study {
        name: "Groups of 60 and 120 rows of skewed answers with gaps: density",
        flags: "--layout observations --split group --map evidence --correlation spearman",
        run: observations::answers_with_gaps,
    },
    Study {
        name: "Groups of 40, 60 and 100 rows: density",
        flags: "--layout observations --split group --map correlation",
        run: observations::three_groups,
    },
    Study {
        name: "Groups of 40 and 160 rows: any node with q under 0.05",
        flags: "--layout observations --split group --map correlation",
        run: observations::any_node,
    },
    Study {
        name: "Groups of 40 and 160 rows: any correlation",
        flags: "--layout observations --split group --map correlation",
        run: observations::any_edge,
    },
    Study {
        name: "Groups of 50 and 200 rows, with 30% missing in the 50: any correlation",
        flags: "--layout observations --split group --map correlation",
        run: observations::any_edge_with_unequal_gaps,
    },
];

/// Studies whose data break what the tests assume: each with default settings, and then with any remedy.
pub static FLAWED_STUDIES: &[Study] = &[
    Study { name: "Four scans of each of 12 subjects", flags: "--by group", run: designs::repeated_subjects },
    Study { name: "The same 12 subjects in both groups", flags: "--by group", run: designs::same_subjects },
    Study {
        name: "Six to ten rows from each of 30 people",
        flags: "--layout observations --measure ensemble_density",
        run: tables::diary,
    },
    Study {
        name: "Six to ten rows from each of 30 people",
        flags: "--layout observations --measure ensemble_density --subject participant",
        run: tables::diary,
    },
    Study {
        name: "Six to ten rows from each of 30 people, in a column that is not named as an id",
        flags: "--layout observations --measure ensemble_density",
        run: tables::diary_by_name,
    },
    Study {
        name: "Six to ten rows from each of 30 people, in a column that is not named as an id",
        flags: "--layout observations --measure ensemble_density --subject who",
        run: tables::diary_by_name,
    },
    Study {
        name: "Six to ten rows from each of 60 people, in two groups of people",
        flags: "--layout observations --split group --map correlation",
        run: tables::diaries_of_two_groups,
    },
    Study {
        name: "60 people, each in both groups of rows",
        flags: "--layout observations --split group --map correlation",
        run: tables::two_visits,
    },
    Study {
        name: "60 people, each in both groups of rows",
        flags: "--layout observations --split group --map correlation --paired participant",
        run: tables::two_visits,
    },
    Study {
        name: "Time series of 200 rows, lag-1 correlation 0.5",
        flags: "--layout observations --measure ensemble_density",
        run: tables::mild_series,
    },
    Study {
        name: "Time series of 200 rows, lag-1 correlation 0.5",
        flags: "--layout observations --measure ensemble_density --series yes",
        run: tables::mild_series,
    },
    Study {
        name: "Time series of 200 rows, lag-1 correlation 0.8",
        flags: "--layout observations --measure ensemble_density",
        run: tables::strong_series,
    },
    Study {
        name: "Time series of 200 rows, lag-1 correlation 0.8",
        flags: "--layout observations --measure ensemble_density --series yes",
        run: tables::strong_series,
    },
    Study {
        name: "Time series of 200 rows, lag-1 correlation 0.8",
        flags: "--layout observations --measure ensemble_density --transform changes",
        run: tables::strong_series,
    },
    Study {
        name: "Time series of 40 rows by 30 columns, lag-1 correlation 0.3",
        flags: "--layout observations --measure ensemble_density",
        run: tables::short_series,
    },
    Study {
        name: "Time series of 40 rows by 30 columns, lag-1 correlation 0.3",
        flags: "--layout observations --measure ensemble_density --series yes",
        run: tables::short_series,
    },
    Study {
        name: "Prices on 200 days",
        flags: "--layout observations --measure ensemble_density",
        run: tables::prices,
    },
    Study {
        name: "Prices on 200 days",
        flags: "--layout observations --measure ensemble_density --series yes",
        run: tables::prices,
    },
    Study {
        name: "Prices on 200 days",
        flags: "--layout observations --measure ensemble_density --transform returns",
        run: tables::prices,
    },
    Study {
        name: "Counts of 15 taxa, whose totals differ severalfold",
        flags: "--layout observations --measure ensemble_density",
        run: tables::taxa,
    },
    Study {
        name: "Counts of 15 taxa, whose totals differ severalfold",
        flags: "--layout observations --measure ensemble_density --transform clr",
        run: tables::taxa,
    },
    Study {
        name: "Counts of 15 taxa, many of them 0",
        flags: "--layout observations --measure ensemble_density",
        run: tables::sparse_taxa,
    },
    Study {
        name: "Counts of 15 taxa, many of them 0",
        flags: "--layout observations --measure ensemble_density --transform clr",
        run: tables::sparse_taxa,
    },
    Study { name: "Shares of 15 taxa", flags: "--layout observations --measure ensemble_density", run: tables::shares },
    Study {
        name: "Shares of 15 taxa",
        flags: "--layout observations --measure ensemble_density --transform clr",
        run: tables::shares,
    },
    Study {
        name: "Two groups of rows, one with answers piled at the end: density",
        flags: "--layout observations --split group --map correlation",
        run: observations::floor,
    },
    Study {
        name: "Two groups of rows, one with answers piled at the end: density",
        flags: "--layout observations --split group --map correlation --correlation spearman",
        run: observations::floor,
    },
    Study {
        name: "Two groups of rows, one with answers piled at the end: any correlation",
        flags: "--layout observations --split group --map correlation",
        run: observations::floor_of_edges,
    },
    Study {
        name: "Groups of 50 and 200 rows, with 30% missing in the 50: density",
        flags: "--layout observations --split group --map correlation",
        run: observations::unequal_gaps,
    },
    Study {
        name: "Groups of 40 and 160 rows, with extreme values in the 40: any correlation",
        flags: "--layout observations --split group --map correlation",
        run: observations::heavy_tails,
    },
    Study {
        name: "Groups of 40 and 160 rows, with extreme values in the 40: any correlation",
        flags: "--layout observations --split group --map correlation --correlation spearman",
        run: observations::heavy_tails,
    },
    Study {
        name: "Correlations of noise, 38 rows by 30 columns",
        flags: "--layout observations --model shuffle --measure ensemble_transitivity",
        run: tables::noise,
    },
    Study {
        name: "Correlations of noise, 38 rows by 30 columns",
        flags: "--layout observations --model rewired --measure small_world",
        run: tables::noise,
    },
    Study {
        name: "Correlations of noise, 38 rows by 30 columns",
        flags: "--layout observations --model noise --measure ensemble_transitivity",
        run: tables::noise,
    },
    Study {
        name: "The sizes of correlations of noise, as a list",
        flags: "--measure ensemble_transitivity",
        run: tables::sizes_of_correlations,
    },
    Study {
        name: "The sizes of correlations of noise, as a list",
        flags: "--measure ensemble_transitivity --observations 20",
        run: tables::sizes_of_correlations,
    },
    Study {
        name: "Correlations of noise beyond ±0.1, as a list",
        flags: "--measure ensemble_transitivity",
        run: tables::strong_correlations,
    },
    Study {
        name: "Correlations of noise beyond ±0.1, as a list",
        flags: "--measure ensemble_transitivity --observations 20",
        run: tables::strong_correlations,
    },
    Study {
        name: "Random attendance of 30 people at 40 events, projected",
        flags: "--project rows --measure ensemble_transitivity --model shuffle",
        run: networks::attendance,
    },
    Study {
        name: "Random attendance of 30 people at 40 events, projected",
        flags: "--project rows --measure modularity",
        run: networks::attendance,
    },
    Study { name: "24 years in two periods", flags: "--by group --time year", run: designs::years },
    Study {
        name: "24 years in two periods: any component of edges",
        flags: "--by group --edges 2.5",
        run: designs::edges_of_years,
    },
    Study { name: "24 years against time", flags: "--trend year", run: designs::years },
    Study { name: "24 years against a score that drifts", flags: "--trend score --time year", run: designs::years },
    Study {
        name: "Sparse counts with threefold effort",
        flags: "--by group --rescale total",
        run: designs::sparse_effort,
    },
    Study {
        name: "Small counts with threefold effort, few of them 0",
        flags: "--by group --rescale total",
        run: designs::effort,
    },
    Study { name: "A trend whose extreme subject is the noisiest", flags: "--trend score", run: designs::leverage },
    Study {
        name: "A trend whose extreme subject is the noisiest",
        flags: "--trend score --ranks yes",
        run: designs::leverage,
    },
    Study {
        name: "A trend whose extreme subject is the noisiest: any component of edges",
        flags: "--trend score --edges 2.5",
        run: designs::leverage_of_edges,
    },
    Study {
        name: "Groups of 6 and 30, the 6 noisier: any component of edges",
        flags: "--by group --edges 2.5",
        run: designs::small_noisy_group,
    },
    Study {
        name: "Groups of 8 and 32, the smaller with three times the spread",
        flags: "--by group",
        run: collections::unequal_groups,
    },
    Study { name: "Three sites coded 1, 2 and 3", flags: "--by group --adjust centre", run: designs::coded_sites },
    Study {
        name: "12 pairs whose differences are skewed",
        flags: "--by group --paired pair",
        run: designs::skewed_pairs,
    },
    Study {
        name: "12 pairs whose differences are skewed: any node with q under 0.05",
        flags: "--by group --paired pair",
        run: designs::nodes_of_skewed_pairs,
    },
    Study {
        name: "Correlations from scans that are shorter in one group",
        flags: "--by group",
        run: designs::scan_lengths,
    },
];
