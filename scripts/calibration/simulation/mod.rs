//! Simulated studies, run through the real code from the text of their files. The native tests run some of them too.

mod collections;
mod networks;
pub mod observations;
mod random;
mod textbook;

use ensemblenet::internal::Flags;
use rayon::prelude::*;

use self::random::Random;

pub const MOST_FALSE_ALARMS: f64 = 0.08;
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
    /// Whether ensemblenet reported an effect.
    is_reported: bool,
    /// The p of the usual parametric test of the same values, where there is one.
    textbook_p: Option<f64>,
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
        let is_setting =
            |(key, _): &(String, String)| !["model", "measure", "group", "survival"].contains(&key.as_str());
        let seed = ("seed".into(), (self.random.bits() >> 11).to_string());
        let settings = self.pairs().filter(is_setting).chain([seed, (more.0.into(), more.1.into())]).collect();
        Flags { settings, ..Flags::default() }
    }
}

impl Study {
    /// The share of the runs in which ensemblenet reports an effect, and in which the textbook test does.
    /// A run depends only on the seed and its number, so more runs extend fewer.
    pub fn rates(&self, is_planted: bool, runs: usize, seed: u64) -> (f64, Option<f64>) {
        let run = |number: usize| {
            (self.run)(&mut Trial { flags: self.flags, effect: is_planted.into(), random: Random::new(seed, number) })
        };
        let findings: Vec<_> = (0..runs).into_par_iter().map(run).collect();
        let reported = findings.iter().filter(|finding| finding.is_reported).count();
        let by_textbook: Option<f64> = findings.iter().map(|it| Some(f64::from(it.textbook_p? < LEVEL))).sum();
        (reported as f64 / runs as f64, by_textbook.map(|found| found / runs as f64))
    }
}

pub static STUDIES: &[Study] = &[
    Study { name: "Two groups of 12", flags: "--by group", run: collections::equal_groups },
    Study { name: "12 pairs", flags: "--by group --paired pair", run: collections::pairs },
    Study {
        name: "Groups of 8 and 32, the smaller with three times the spread",
        flags: "--by group",
        run: collections::unequal_groups,
    },
    Study {
        name: "Groups of 8 and 32, the larger with three times the spread",
        flags: "--by group",
        run: collections::unequal_groups_reversed,
    },
    Study {
        name: "Groups of 8, 12 and 24, the smallest with three times the spread",
        flags: "--by group",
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
        flags: "--by group --subject person",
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
