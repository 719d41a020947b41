//! Lower triangular matrices, stored one row after another.

/// The lower triangular L with L·Lᵀ equal to a symmetric matrix, if that is positive definite.
pub fn cholesky(matrix: &[f64], size: usize) -> Option<Vec<f64>> {
    let mut factor = vec![0.0; size * size];
    for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let known: f64 = (0..j).map(|k| factor[i * size + k] * factor[j * size + k]).sum();
        let rest = matrix[i * size + j] - known;
        // A singular matrix leaves only rounding error.
        let pivot = || Some(rest).filter(|rest| *rest > 1e-13 * matrix[i * size + i].abs());
        factor[i * size + j] = if i == j { pivot()?.sqrt() } else { rest / factor[j * size + j] };
    }
    Some(factor)
}

/// Of a lower triangular matrix.
pub fn inverse(lower: &[f64], size: usize) -> Vec<f64> {
    let mut inverse = vec![0.0; size * size];
    for (i, j) in (0..size).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let known: f64 = (j..i).map(|k| lower[i * size + k] * inverse[k * size + j]).sum();
        inverse[i * size + j] = (f64::from(i == j) - known) / lower[i * size + i];
    }
    inverse
}
