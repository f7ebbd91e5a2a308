//! The networks that come with the page. `scripts/make-data` makes their files.

use crate::analysis::Settings;

#[derive(PartialEq)]
pub struct Sample {
    /// Its name in links.
    pub id: &'static str,
    /// These two are in `www/samples`.
    pub file: &'static str,
    pub nodes: Option<&'static str>,
    /// The attribute that it is coloured by at first.
    pub group: Option<&'static str>,
    pub is_collection: bool,
    pub title: &'static str,
    pub look_for: &'static str,
    pub credit: &'static str,
    settings: &'static [(&'static str, &'static str)],
}

const FLIGHTS: &str = "US Bureau of Transportation Statistics and FAA, via vega-datasets; public domain.";

/// The first opens by default.
pub static SAMPLES: [Sample; 12] = [
    Sample {
        id: "airports-25",
        file: "airports-25.csv",
        nodes: Some("airports-25.nodes.csv"),
        group: None,
        is_collection: false,
        title: "Flights among the 25 busiest US airports, 2008",
        look_for: "Without weights (first panel) the airports pile up on a few points. The ensemble (third panel) can tell them all apart.",
        credit: FLIGHTS,
        settings: &[],
    },
    Sample {
        id: "airports-all",
        file: "airports-all.csv",
        nodes: Some("airports-all.nodes.csv"),
        group: Some("region"),
        is_collection: false,
        title: "Flights among all US airports, 2008",
        look_for: "Hubs link airports that have no flights to each other, so clustering falls with degree in all three panels.",
        credit: FLIGHTS,
        settings: &[],
    },
    Sample {
        id: "letters",
        file: "letters.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "Neighbouring letters in Moby-Dick",
        look_for: "Rare letters sit on a plateau at 1 in the first two panels, and are left out of the fitted line. \
                   The ensemble tells them apart.",
        credit: "The first 20,000 letters and spaces of Herman Melville's novel (1851), via stdlib; public domain.",
        settings: &[("plateau", "exclude")],
    },
    Sample {
        id: "les-miserables",
        file: "les-miserables.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "Characters of Les Misérables",
        look_for: "Valjean meets many circles that never meet each other, which puts him alone at the bottom right.",
        credit: "Chapters shared, counted by D. E. Knuth, The Stanford GraphBase (1993), via NetworkX (BSD 3-Clause).",
        settings: &[],
    },
    Sample {
        id: "road-distances",
        file: "road-distances.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "Road distances between 21 European cities",
        look_for: "Every pair has a distance, so the first two panels say nothing; \
                   with near cities likely to be joined, the ensemble sets the centre apart from the rim.",
        credit: "The Cambridge Encyclopaedia (1990), via R's eurodist (GPL-2 or GPL-3).",
        settings: &[],
    },
    Sample {
        id: "car-correlations",
        file: "car-correlations.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "Correlations among 11 traits of cars",
        look_for: "Weights can be negative: under Formula and more settings, switch the sign to signed, and see the traits that oppose the rest lose their ties.",
        credit: "Computed from Motor Trend's 1974 road tests (Henderson and Velleman, 1981), via R's mtcars (GPL-2 or GPL-3).",
        settings: &[("observations", "32")],
    },
    Sample {
        id: "golub-genes",
        file: "golub-genes.csv",
        nodes: Some("golub-genes.nodes.csv"),
        group: Some("higher_in"),
        is_collection: false,
        title: "Correlations among 150 genes in leukaemia",
        look_for: "The paper's microarray case. Nearly every pair is correlated, and the ensemble shows that the best-tied genes form the tightest circles.",
        credit: "Golub and others, Science (1999), via Bioconductor's multtest (LGPL-3).",
        settings: &[("observations", "38")],
    },
    Sample {
        id: "election-survey",
        file: "election-survey.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "A survey of 944 US voters, 1996",
        look_for: "Each row is one person's answers. Compare the groups of rows by vote, and see how their own politics go with their view of each candidate.",
        credit: "American National Election Studies (1996), via statsmodels; public domain.",
        settings: &[("layout", "observations")],
    },
    Sample {
        id: "noise",
        file: "noise.csv",
        nodes: None,
        group: None,
        is_collection: false,
        title: "Pure noise: 40 unrelated variables",
        look_for: "These are random numbers, yet their correlations look like a network. Under the evidence map it all but vanishes.",
        credit: "30 rows of random normal numbers, drawn for ensemblenet.",
        settings: &[("layout", "observations")],
    },
    Sample {
        id: "mice",
        file: "mice.zip",
        nodes: None,
        group: Some("hemisphere"),
        is_collection: true,
        title: "Brains of sixteen mice, in two strains",
        look_for: "B6 brains have more weight overall. Take that out, and the difference in clustering changes direction.",
        credit: "Wang and others, NeuroImage (2020), via graspologic (MIT).",
        settings: &[("by", "strain")],
    },
    Sample {
        id: "simulated-patients",
        file: "simulated-patients.zip",
        nodes: None,
        group: Some("lobe"),
        is_collection: true,
        title: "Simulated patients and controls",
        look_for: "These data are made up. The patients are older, and age alone changes clustering.",
        credit: "Simulated. Age changes every connection, and the illness changes twelve of them.",
        settings: &[("by", "diagnosis")],
    },
    Sample {
        id: "wheat-trade",
        file: "wheat-trade.csv",
        nodes: None,
        group: None,
        is_collection: true,
        title: "Wheat trade among 40 countries, 2005 to 2021",
        look_for: "Play through the years. Under Compare, node by node, Romania's ensemble degree more than triples.",
        credit: "FAO, FAOSTAT, via netviz-tools (CC BY-NC-SA 3.0 IGO).",
        settings: &[("split", "year")],
    },
];

impl Sample {
    pub fn named(id: &str) -> Option<&'static Self> {
        SAMPLES.iter().find(|sample| sample.id == id)
    }

    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        for (key, value) in self.settings {
            settings.set(key, value).expect("a sample's settings are valid");
        }
        settings
    }
}
