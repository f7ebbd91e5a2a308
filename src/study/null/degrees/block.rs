//! Solves Σ q = degree for one block of free pairs, by Newton's method with conjugate gradients.
//! No matrix is stored: each product with the Hessian is a pass over the pairs.

/// For each node's degree, as a share of that degree or of the block's mean degree, whichever is larger.
const TOLERANCE: f64 = 1e-12;
const MOST_STEPS: usize = 200;
const MOST_PRODUCTS: usize = 40;
/// Multiplying every x and dividing every y changes nothing, so the Hessian is singular without this.
const DAMPING: f64 = 1e-11;
/// 1 / x stays between this and its inverse, so that no product is 0 × ∞.
const LARGEST: f64 = 1e300;
/// Below this, a degree is too near the end of the range of numbers to be met in proportion.
const LEAST_DEGREE: f64 = 1e-280;

/// The senders of a block, or its receivers.
#[derive(Clone, Default)]
pub struct Side {
    /// They ascend.
    classes: Vec<usize>,
    sizes: Vec<f64>,
    /// Of all the nodes of each class together, over the free pairs.
    degrees: Vec<f64>,
}

impl Side {
    /// Returns the class's index here.
    pub fn add(&mut self, class: usize, size: f64, degree: f64) -> usize {
        self.classes.push(class);
        self.sizes.push(size);
        self.degrees.push(degree);
        self.classes.len() - 1
    }
}

/// Its vectors have an entry for each sender, and then one for each receiver.
pub struct Block {
    senders: usize,
    /// For each sender, the index among the receivers of its own class.
    own: Vec<Option<usize>>,
    sizes: Vec<f64>,
    degrees: Vec<f64>,
    /// 1 / x and 1 / y.
    inverses: Vec<f64>,
    steps: usize,
    /// The worst error in a degree, measured as `TOLERANCE` is.
    pub error: f64,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

impl Block {
    pub fn new(senders: Side, receivers: Side) -> Self {
        let own = senders.classes.iter().map(|class| receivers.classes.binary_search(class).ok()).collect();
        let size: f64 = senders.degrees.iter().sum();
        let pairs = senders.sizes.iter().sum::<f64>() * receivers.sizes.iter().sum::<f64>();
        let first_guess = |side: &Side, others: &Side| -> Vec<f64> {
            // Exact where every degree is the same, and where q is small.
            let others: f64 = others.sizes.iter().sum();
            let scale = (size / (1.0 - size / pairs).max(1e-9)).sqrt();
            let inverse = |(degree, size): (&f64, &f64)| scale * (size / degree - 1.0 / others).max(1e-9 / others);
            side.degrees.iter().zip(&side.sizes).map(inverse).map(|guess| guess.clamp(1.0 / LARGEST, LARGEST)).collect()
        };
        Self {
            senders: senders.classes.len(),
            own,
            inverses: [first_guess(&senders, &receivers), first_guess(&receivers, &senders)].concat(),
            sizes: [senders.sizes, receivers.sizes].concat(),
            degrees: [senders.degrees, receivers.degrees].concat(),
            steps: 0,
            error: if size > 0.0 { f64::INFINITY } else { 0.0 },
        }
    }

    #[inline]
    pub fn q(&self, sender: usize, receiver: usize) -> f64 {
        1.0 / (1.0 + self.inverses[sender] * self.inverses[self.senders + receiver])
    }

    pub fn is_finished(&self) -> bool {
        self.error <= TOLERANCE || self.steps >= MOST_STEPS
    }

    /// Visits each sender with its row: for each receiver, the expected edges and their variance.
    fn for_each_row(&self, mut visit: impl FnMut(usize, &[f64], &[f64])) {
        let sizes = &self.sizes[self.senders..];
        let mut means = vec![0.0; sizes.len()];
        let mut variances = vec![0.0; sizes.len()];
        for (sender, &own) in self.own.iter().enumerate() {
            self.fill_row(sender, &mut means, &mut variances);
            // No node is paired with itself.
            if let Some(own) = own {
                means[own] *= 1.0 - 1.0 / sizes[own];
                variances[own] *= 1.0 - 1.0 / sizes[own];
            }
            visit(sender, &means, &variances);
        }
    }

    /// It stays apart, since a browser optimises a function only between calls.
    #[inline(never)]
    fn fill_row(&self, sender: usize, means: &mut [f64], variances: &mut [f64]) {
        let inverse = self.inverses[sender];
        let size = self.sizes[sender];
        let receivers = self.inverses[self.senders..].iter().zip(&self.sizes[self.senders..]);
        for ((mean, variance), (other, other_size)) in means.iter_mut().zip(variances).zip(receivers) {
            let q = 1.0 / (1.0 + inverse * other);
            *mean = size * other_size * q;
            *variance = *mean * (1.0 - q);
        }
    }

    /// Adds a row, times `factor`, to the receivers' sums; and its product with `weights` to the sender's.
    #[inline(never)]
    fn add_row(&self, sums: &mut [f64], sender: usize, row: &[f64], factor: f64, weights: &[f64]) {
        let mut total = 0.0;
        for ((sum, value), weight) in sums[self.senders..].iter_mut().zip(row).zip(weights) {
            *sum += value * factor;
            total += value * weight;
        }
        sums[sender] += total;
    }

    /// One step of Newton's method in the logarithms of x and y.
    pub fn step(&mut self) {
        let length = self.sizes.len();
        let ones = vec![1.0; length];
        let mut reached = vec![0.0; length];
        let mut diagonal = vec![0.0; length];
        self.for_each_row(|sender, means, variances| {
            self.add_row(&mut reached, sender, means, 1.0, &ones);
            self.add_row(&mut diagonal, sender, variances, 1.0, &ones);
        });
        let lacking: Vec<f64> = self.degrees.iter().zip(reached).map(|(wanted, reached)| wanted - reached).collect();
        let mean = (self.degrees.iter().sum::<f64>() / self.sizes.iter().sum::<f64>()).max(LEAST_DEGREE);
        let error = |at: usize| lacking[at].abs() / self.degrees[at].max(mean * self.sizes[at]);
        self.error = (0..length).map(error).max_by(f64::total_cmp).unwrap_or(0.0);
        self.steps += 1;
        if self.is_finished() {
            return;
        }
        for (diagonal, degree) in diagonal.iter_mut().zip(&self.degrees) {
            *diagonal = (*diagonal * (1.0 + DAMPING) + f64::EPSILON * degree).max(1.0 / LARGEST);
        }
        let change = self.solve(&diagonal, lacking);
        // A step cut back like this always gains, so no line search is needed (Sun and Tran-Dinh, 2019).
        let (of_senders, of_receivers) = change.split_at(self.senders);
        let extreme = |sign: f64| {
            let most = |changes: &[f64]| changes.iter().map(|change| sign * change).fold(f64::MIN, f64::max);
            most(of_senders) + most(of_receivers)
        };
        let largest = extreme(1.0).max(extreme(-1.0)).max(f64::EPSILON);
        let share = libm::log1p(largest) / largest;
        for (inverse, change) in self.inverses.iter_mut().zip(&change) {
            *inverse = (*inverse * libm::exp(-share * change)).clamp(1.0 / LARGEST, LARGEST);
        }
    }

    /// The change that would supply what is lacking, found more closely the nearer the solution is.
    fn solve(&self, diagonal: &[f64], mut lacking: Vec<f64>) -> Vec<f64> {
        let scaled = |values: &[f64]| -> Vec<f64> { values.iter().zip(diagonal).map(|(a, b)| a / b).collect() };
        let mut change = vec![0.0; lacking.len()];
        let mut direction = scaled(&lacking);
        let mut left = dot(&lacking, &direction);
        let enough = left * self.error.clamp(1e-6, 0.01);
        for _ in 0..MOST_PRODUCTS {
            let mut product: Vec<f64> = direction.iter().zip(diagonal).map(|(a, b)| a * b).collect();
            self.for_each_row(|sender, _, variances| {
                self.add_row(&mut product, sender, variances, direction[sender], &direction[self.senders..]);
            });
            let distance = left / dot(&direction, &product);
            if !(distance.is_finite() && distance > 0.0) {
                break;
            }
            for at in 0..change.len() {
                change[at] += distance * direction[at];
                lacking[at] -= distance * product[at];
            }
            let downhill = scaled(&lacking);
            let before = std::mem::replace(&mut left, dot(&lacking, &downhill));
            if left <= enough {
                break;
            }
            for (direction, downhill) in direction.iter_mut().zip(downhill) {
                *direction = downhill + left / before * *direction;
            }
        }
        // Nodes of tiny degree count for nothing in the sums above, so each entry is put right given the others.
        change.iter().zip(scaled(&lacking)).map(|(change, rest)| change + rest).collect()
    }
}
