//! The robust t of a linear model, under any rearrangement of the model's residuals.
//!
//! A column y of n values is regressed on nuisance columns Z and on q effect columns. The statistic is Wald's, with
//! the HC2 covariance (MacKinnon and White, 1985); for one effect it is the square of t. What is rearranged is the
//! residual r of y on Z alone (Freedman and Lane, 1983).
//!
//! | Symbol | In the code | Meaning |
//! |---|---|---|
//! | Q | `basis` | n × k orthonormal columns that span Z and then the effects |
//! | b = Qᵀr | `coefficients` | the last q are the effects' |
//! | e = r − Qb | `residual` | of the full model |
//! | h | `leverages` | the diagonal of QQᵀ |
//! | V | `covariance` | V_ab = Σ Q_ia Q_ib e_i² / (1 − h_i), over the effects |
//!
//! The statistic is bᵀV⁻¹b. One column under one arrangement takes about n (2k + q² / 2) multiplications.

mod basis;
mod block;
mod kernel;
mod model;
mod single;

pub use basis::association_p;
pub use block::{Block, WIDTH};
pub use kernel::Scratch;
pub use model::{Exchange, Model, Residuals, Untestable};
