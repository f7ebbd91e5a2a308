//! Permutation tests of many columns at once, and the correction of Benjamini and Hochberg (1995).
//!
//! Every statistic here follows from the sum over each group. An arrangement is a bit for each unit and group, and the
//! 256 sums over each eight units are tabled, so that a group's sum takes one addition for every eight units.

use wide::f64x4;

/// Up to so many arrangements, all are tried.
pub const EXACT_UP_TO: usize = 20_000;
/// Columns taken together.
const WIDTH: usize = 8;
/// Arrangements held at once.
const BATCH: usize = 4096;
/// Sums that differ by less than this share of the values' size differ by rounding alone, and tie.
const ROUNDING: f64 = 1e-13;

type Lanes = [f64x4; 2];

/// How the units are divided, in the order in which their values are given.
#[derive(Clone, Debug, PartialEq)]
pub enum Scheme {
    /// The size of each group. Two are compared by their means, both ways, and more by the one-way F.
    Groups(Vec<usize>),
    /// So many differences within pairs, whose signs are flipped.
    Signs(usize),
}

impl Scheme {
    pub fn units(&self) -> usize {
        match self {
            Self::Groups(sizes) => sizes.iter().sum(),
            Self::Signs(pairs) => *pairs,
        }
    }

    /// It may be infinite.
    pub fn arrangements(&self) -> f64 {
        let Self::Groups(sizes) = self else { return libm::exp2(self.units() as f64) };
        let within = sizes.iter().flat_map(|&size| 1..=size);
        within.zip(1..).fold(1.0, |count, (own, all): (usize, usize)| (count * all as f64 / own as f64).round())
    }

    pub fn is_exact(&self) -> bool {
        self.arrangements() <= EXACT_UP_TO as f64
    }

    /// The least p that any values could give, if every arrangement is tried.
    pub fn least_p(&self) -> f64 {
        let as_extreme = match self {
            // Groups of one size can trade places and leave F as it is.
            Self::Groups(sizes) if sizes.len() > 2 => (0..sizes.len())
                .map(|at| sizes[..=at].iter().filter(|&&size| size == sizes[at]).count() as f64)
                .product(),
            _ => 2.0,
        };
        (as_extreme / self.arrangements()).min(1.0)
    }

    /// The groups whose sums are needed. Of two, the first's settles the other's.
    fn summed(&self) -> usize {
        match self {
            Self::Groups(sizes) if sizes.len() > 2 => sizes.len(),
            _ => 1,
        }
    }

    /// Each unit's group. A difference is in group 0 while it keeps its sign.
    pub fn observed(&self) -> Vec<u8> {
        match self {
            Self::Groups(sizes) => sizes.iter().zip(0..).flat_map(|(&size, group)| vec![group; size]).collect(),
            Self::Signs(pairs) => vec![0; *pairs],
        }
    }

    /// Steps through all arrangements, starting from the observed one.
    pub fn advance(&self, groups: &mut [u8]) {
        if let Self::Signs(_) = self {
            let carried = groups.iter().take_while(|&&group| group == 1).count();
            groups[..carried].fill(0);
            if let Some(next) = groups.get_mut(carried) {
                *next = 1;
            }
        } else if let Some(rise) = groups.windows(2).rposition(|pair| pair[0] < pair[1]) {
            let larger = groups.iter().rposition(|&group| group > groups[rise]).expect("the next one is larger");
            groups.swap(rise, larger);
            groups[rise + 1..].reverse();
        }
    }

    fn draw(&self, groups: &mut [u8], below: &mut dyn FnMut(usize) -> usize) {
        for unit in 0..groups.len() {
            match self {
                Self::Signs(_) => groups[unit] = below(2) as u8,
                Self::Groups(_) => groups.swap(unit, below(unit + 1)),
            }
        }
    }

    fn write_masks(&self, groups: &[u8], masks: &mut Vec<u8>) {
        for group in 0..self.summed() as u8 {
            let mask = |eight: &[u8]| eight.iter().rev().fold(0, |mask, &own| mask << 1 | u8::from(own == group));
            masks.extend(groups.chunks(8).map(mask));
        }
    }
}

fn lanes(mut value: impl FnMut(usize) -> f64) -> Lanes {
    [0, 4].map(|first| f64x4::from(std::array::from_fn::<_, 4, _>(|lane| value(first + lane))))
}

/// Some columns, and how often an arrangement has reached their observed statistics from either side.
struct Block {
    units: Vec<Lanes>,
    rounding: Lanes,
    at_least: Lanes,
    at_most: Lanes,
}

impl Block {
    fn new(scheme: &Scheme, columns: &[Vec<f64>]) -> Self {
        let of_column = |value: &dyn Fn(&[f64]) -> f64| lanes(|lane| columns.get(lane).map_or(0.0, |own| value(own)));
        // Scaled to at most 1, so that no square overflows.
        let size = of_column(&|values| values.iter().fold(f64::MIN_POSITIVE, |size, value| size.max(value.abs())));
        let scaled = |values: Lanes| [0, 1].map(|half| values[half] / size[half].max(f64::MIN_POSITIVE.into()));
        let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
        let centre = of_column(&|values| if let Scheme::Signs(_) = scheme { 0.0 } else { mean(values) });
        let unit = |unit: usize| {
            let values = of_column(&|values| values[unit]);
            scaled([values[0] - centre[0], values[1] - centre[1]])
        };
        Self {
            units: (0..scheme.units()).map(unit).collect(),
            rounding: [f64x4::splat(ROUNDING * scheme.units() as f64); 2],
            at_least: Lanes::default(),
            at_most: Lanes::default(),
        }
    }

    fn fill(&self, tables: &mut [[Lanes; 256]]) {
        for (table, eight) in tables.iter_mut().zip(self.units.chunks(8)) {
            for mask in 1..1usize << eight.len() {
                let (rest, unit) = (table[mask & (mask - 1)], eight[mask.trailing_zeros() as usize]);
                table[mask] = [rest[0] + unit[0], rest[1] + unit[1]];
            }
        }
    }

    fn count(&mut self, scheme: &Scheme, tables: &[[Lanes; 256]], observed: &[u8], batch: &[u8]) {
        let observed = statistic(scheme, tables, observed);
        let margin = [0, 1].map(|half| match scheme.summed() {
            1 => self.rounding[half],
            _ => self.rounding[half] * (self.rounding[half] + observed[half].sqrt() * f64x4::splat(2.0)),
        });
        let low = [observed[0] - margin[0], observed[1] - margin[1]];
        let high = [observed[0] + margin[0], observed[1] + margin[1]];
        for masks in batch.chunks_exact(scheme.summed() * tables.len()) {
            let found = statistic(scheme, tables, masks);
            for half in 0..2 {
                self.at_least[half] += found[half].simd_ge(low[half]) & f64x4::ONE;
                self.at_most[half] += found[half].simd_le(high[half]) & f64x4::ONE;
            }
        }
    }
}

#[inline(always)]
fn sum(tables: &[[Lanes; 256]], masks: &[u8]) -> Lanes {
    let mut sum = Lanes::default();
    for (table, &mask) in tables.iter().zip(masks) {
        sum[0] += table[usize::from(mask)][0];
        sum[1] += table[usize::from(mask)][1];
    }
    sum
}

/// A number that rises with the difference of means, or with F.
#[inline(always)]
fn statistic(scheme: &Scheme, tables: &[[Lanes; 256]], masks: &[u8]) -> Lanes {
    match scheme {
        Scheme::Groups(sizes) if sizes.len() > 2 => {
            let mut between = Lanes::default();
            for (masks, &size) in masks.chunks_exact(tables.len()).zip(sizes) {
                let sum = sum(tables, masks);
                between[0] += sum[0] * sum[0] / f64x4::splat(size as f64);
                between[1] += sum[1] * sum[1] / f64x4::splat(size as f64);
            }
            between
        }
        _ => sum(tables, masks),
    }
}

/// The p-value of each column. Where there are too many arrangements, `samples` are drawn with `below`, which gives a
/// random number under its argument, and the observed one is counted too. There must be a unit, and no NaN.
pub fn p_values(
    scheme: &Scheme,
    columns: &[Vec<f64>],
    samples: usize,
    below: &mut dyn FnMut(usize) -> usize,
) -> Vec<f64> {
    let is_exact = scheme.is_exact();
    let total = if is_exact { scheme.arrangements() as usize } else { samples + 1 };
    let mut blocks: Vec<_> = columns.chunks(WIDTH).map(|columns| Block::new(scheme, columns)).collect();
    let mut tables = vec![[Lanes::default(); 256]; scheme.units().div_ceil(8)];
    let mut groups = scheme.observed();
    let mut observed = Vec::new();
    scheme.write_masks(&groups, &mut observed);
    for first in (0..total).step_by(BATCH) {
        let mut batch = Vec::new();
        for _ in first..total.min(first + BATCH) {
            scheme.write_masks(&groups, &mut batch);
            if is_exact { scheme.advance(&mut groups) } else { scheme.draw(&mut groups, below) }
        }
        for block in &mut blocks {
            block.fill(&mut tables);
            block.count(scheme, &tables, &observed, &batch);
        }
    }
    let p_value = |column: usize| {
        let block = &blocks[column / WIDTH];
        let count = |lanes: &Lanes| lanes[column % WIDTH / 4].to_array()[column % 4];
        let (above, below) = (count(&block.at_least), count(&block.at_most));
        let as_extreme = if scheme.summed() == 1 { 2.0 * above.min(below) } else { above };
        (as_extreme / total as f64).min(1.0)
    };
    (0..columns.len()).map(p_value).collect()
}

/// A NaN is no test: it stays NaN, and is not counted.
pub fn q_values(p_values: &[f64]) -> Vec<f64> {
    let order = made_in_order(p_values);
    let mut q_values = vec![f64::NAN; p_values.len()];
    let mut least = 1.0f64;
    for (place, &test) in order.iter().enumerate().rev() {
        least = least.min(p_values[test] * order.len() as f64 / (place + 1) as f64);
        q_values[test] = least;
    }
    q_values
}

/// Holm's (1979) correction of p-values for their number. A NaN is no test: it stays NaN, and is not counted.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let order = made_in_order(p_values);
    let mut corrected = vec![f64::NAN; p_values.len()];
    let mut greatest = 0.0f64;
    for (place, &test) in order.iter().enumerate() {
        greatest = greatest.max(p_values[test] * (order.len() - place) as f64);
        corrected[test] = greatest.min(1.0);
    }
    corrected
}

/// The tests that have a p, the lowest first.
fn made_in_order(p_values: &[f64]) -> Vec<usize> {
    let mut order: Vec<_> = (0..p_values.len()).filter(|&test| !p_values[test].is_nan()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    order
}
