//! The catalogue of maps: what each is for, which weights it fits, and its parameters.

use super::curve::Curve;
use super::parameter::{Control, Domain, Parameter, Value};
use super::weights::WeightSummary;
use crate::keyword::keywords;
use crate::words::number;

/// A correlation of 1.0000000002 is rounding error, not a reason to refuse a map.
const ROUNDING: f64 = 1e-9;

keywords!(MapKind {
    Linear = "linear",
    Log = "log",
    Power = "power",
    Rank = "rank",
    Saturating = "saturating",
    Logistic = "logistic",
    Decay = "decay",
    Correlation = "correlation",
    Threshold = "threshold",
    Identity = "identity",
    Custom = "custom",
});

impl MapKind {
    pub fn title(self) -> &'static str {
        self.wording().0
    }

    pub fn purpose(self) -> &'static str {
        self.wording().1
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Linear => ("Linear", "Rescales the weights evenly, as in the paper's first two equations."),
            Self::Log => ("Logarithmic", "For weights that span orders of magnitude, as in the paper's figures."),
            Self::Power => ("Power", "A dial between shapes: γ below 1 lifts weak edges, above 1 suppresses them."),
            Self::Rank => ("Rank", "Uses only the order of the weights, so their scale does not matter."),
            Self::Saturating => ("Saturating", "For flows: the chance of at least one transfer."),
            Self::Logistic => ("Logistic", "A soft threshold for weights of any sign."),
            Self::Decay => ("Decay", "For distances: near pairs are likely, far pairs are not."),
            Self::Correlation => ("Correlation", "For correlations: the soft thresholds of WGCNA."),
            Self::Threshold => ("Threshold", "Keeps or drops each edge, which shows what thresholding loses."),
            Self::Identity => ("Identity", "For weights that are probabilities already."),
            Self::Custom => ("Custom", "Your own rising curve, drawn through points that you move."),
        }
    }

    /// Why the map cannot take these weights, if it cannot.
    pub fn misfit(self, weights: &WeightSummary) -> Option<String> {
        let WeightSummary { min, max, .. } = *weights;
        let within = |low: f64| min >= low - ROUNDING && max <= 1.0 + ROUNDING;
        let needed = match self {
            Self::Log if min <= 0.0 => "above 0",
            Self::Saturating | Self::Decay if min < 0.0 => "of 0 or more",
            Self::Correlation if !within(-1.0) => "from −1 to 1",
            Self::Identity if !within(0.0) => "from 0 to 1",
            _ => return None,
        };
        Some(format!("needs weights {needed}, but these run from {} to {}", number(min, 7), number(max, 7)))
    }

    /// The map that `auto` picks, and why.
    pub(super) fn automatic(weights: &WeightSummary) -> (Self, &'static str) {
        if Self::Identity.misfit(weights).is_none() {
            (Self::Identity, "every weight lies between 0 and 1, like a probability")
        } else if Self::Correlation.misfit(weights).is_none() {
            (Self::Correlation, "the weights lie between −1 and 1 and some are negative, like correlations")
        } else if weights.spans_decades() {
            (Self::Log, "the largest weight is at least 100 times the smallest")
        } else if weights.min > 0.0 {
            (Self::Linear, "the largest weight is less than 100 times the smallest")
        } else {
            (Self::Linear, "some weights are 0 or negative, and they are not correlations")
        }
    }

    pub fn parameter_keys(self) -> Vec<String> {
        let any_weights = WeightSummary { min: 1.0, max: 1.0, median: 1.0, interquartile_range: 0.0 };
        self.parameters(&any_weights).into_iter().map(|parameter| parameter.key).collect()
    }

    /// The parameters at their defaults for these weights. The main numeric one comes first.
    pub fn parameters(self, weights: &WeightSummary) -> Vec<Parameter> {
        let dial = |key, label, help, [low, high, step]: [f64; 3], domain, default| {
            let control = Control::Slider { low, high, step: Some(step), logarithmic: false, domain };
            Parameter::new(key, label, help, control, Value::Number(default))
        };
        let epsilon_help = "Keeps the weakest edge above p = 0, as a share of the range";
        let epsilon = dial("epsilon", "ε", epsilon_help, [0.0, 1.0, 0.001], Domain::NotNegative, 0.01);
        let invert =
            Parameter::new("invert", "Invert", "Large weights are weak", Control::Checkbox, Value::Flag(false));
        match self {
            Self::Linear | Self::Log => vec![epsilon, invert],
            Self::Power => {
                vec![dial("gamma", "γ", "The exponent", [0.05, 4.0, 0.01], Domain::Positive, 0.5), epsilon, invert]
            }
            Self::Rank => vec![invert],
            Self::Saturating => vec![scale("The weight at which p is 0.63", weights), invert],
            Self::Decay => vec![scale("The weight at which p is 0.37", weights)],
            Self::Logistic => vec![level("midpoint", "The weight at which p is 0.5", weights), width(weights), invert],
            Self::Correlation => {
                let signs = Control::Menu(["absolute", "signed", "positive"].map(String::from).into());
                vec![
                    dial("beta", "β", "The soft threshold's exponent", [0.1, 20.0, 0.1], Domain::Positive, 1.0),
                    Parameter::new(
                        "sign",
                        "sign",
                        "What a negative correlation means",
                        signs,
                        Value::Text("absolute".into()),
                    ),
                    invert,
                ]
            }
            Self::Threshold => vec![level("cutoff", "The last weight that is kept", weights), invert],
            Self::Identity => vec![invert],
            Self::Custom => {
                let (curve, axes) = (
                    Value::Text(Curve::default().to_string()),
                    Control::Menu(["linear", "log"].map(String::from).into()),
                );
                let axis = Value::Text(if weights.spans_decades() { "log" } else { "linear" }.into());
                vec![
                    Parameter::new(
                        "points",
                        "points",
                        "Pairs of position and p, each from 0 to 1",
                        Control::Curve,
                        curve,
                    ),
                    Parameter::new("axis", "axis", "The scale along which the points are placed", axes, axis),
                    invert,
                ]
            }
        }
    }
}

/// A parameter that is itself a weight.
fn level(key: &str, help: &str, weights: &WeightSummary) -> Parameter {
    let margin = if weights.min == weights.max { weights.max.abs().max(1.0) / 2.0 } else { 0.0 };
    let (low, high) = (weights.min - margin, weights.max + margin);
    let control = Control::Slider { low, high, step: None, logarithmic: weights.spans_decades(), domain: Domain::Any };
    Parameter::new(key, key, help, control, Value::Number(weights.median))
}

fn scale(help: &str, weights: &WeightSummary) -> Parameter {
    let default = first_positive([weights.median, weights.max / 2.0]);
    positive_length("scale", help, default, default.max(weights.max) * 3.0)
}

/// By default the curve's quartiles are as far apart as the weights'.
fn width(weights: &WeightSummary) -> Parameter {
    let range = weights.max - weights.min;
    let default = first_positive([weights.interquartile_range / (2.0 * libm::log(3.0)), range / 4.0]);
    positive_length("width", "How gradual the step is", default, range.max(default * 10.0))
}

fn positive_length(key: &str, help: &str, default: f64, high: f64) -> Parameter {
    let control =
        Control::Slider { low: default / 100.0, high, step: None, logarithmic: true, domain: Domain::Positive };
    Parameter::new(key, key, help, control, Value::Number(default))
}

fn first_positive(candidates: [f64; 2]) -> f64 {
    candidates.into_iter().find(|&candidate| candidate > 1e-300).unwrap_or(1.0)
}
