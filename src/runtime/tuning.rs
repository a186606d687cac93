//! The thresholds that choose between code paths. No result depends on them; tests lower them so
//! that small cases reach every branch.

/// A way to multiply univariate polynomial matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// One scalar product with a block Toeplitz matrix.
    Schoolbook,
    /// Evaluation and interpolation, by scalar products with Vandermonde matrices.
    Evaluation,
    /// Number-theoretic transforms.
    Transform,
}

#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Use AVX2 if the processor has it.
    pub simd: bool,
    /// Cycles of work below which a step stays on one thread.
    pub parallel_cycles: f64,
    /// Cycles that one dimension of a scalar product must be worth for a Strassen–Winograd step.
    pub strassen_cycles: f64,
    /// Rows that enter an elimination at once.
    pub batch_rows: usize,
    /// Rows of a left factor that are evaluated at once. Fewer save memory, more save packing.
    pub band_rows: usize,
    /// The longest transform; the built-in primes have roots of unity of order 2^23.
    pub longest_transform: usize,
    /// Overrides the cost model of univariate products.
    pub method: Option<Method>,
    /// Overrides the cost model of multivariate products: Kronecker substitution or not.
    pub kronecker: Option<bool>,
    /// Rows up to which a univariate leaf runs one condition at a time.
    pub scalar_leaf_rows: usize,
    /// Degree up to which series and moduli are built by quadratic formulas.
    pub quadratic_degree: usize,
    /// How many times its reduced size a basis may reach before it is reduced.
    pub growth: usize,
}

impl Tuning {
    pub const DEFAULT: Self = Self {
        simd: true,
        parallel_cycles: 40_000.0,
        strassen_cycles: 150.0,
        batch_rows: 384,
        band_rows: 66,
        longest_transform: 1 << 23,
        method: None,
        kronecker: None,
        scalar_leaf_rows: 12,
        quadratic_degree: 32,
        growth: 2,
    };
}
