//! Removing from a noisy estimate the parts that chance alone could have made.

/// Breiman's non-negative garrote. A value whose square is under `threshold` becomes 0, and one far
/// above it is hardly changed.
pub fn garrote(value: f64, threshold: f64) -> f64 {
    if value * value > threshold { value - threshold / value } else { 0.0 }
}

/// For each scale from the finest, the variance of a detail of unit white noise, times the squared
/// number of standard errors that a detail must exceed. Fine scales have more chances to do so.
const THRESHOLDS: [f64; 7] = [3.4, 0.6, 0.22, 0.09, 0.035, 0.014, 0.007];

/// Smooths positive values whose noise has `noise` times their square as its variance. It splits
/// them into details of doubling widths (the starlet transform), and keeps those that stand out.
pub fn denoised(values: &[f64], noise: f64) -> Vec<f64> {
    let count = values.len() as isize;
    let (mut coarse, mut details) = (values.to_vec(), vec![0.0; values.len()]);
    let mean = values.iter().sum::<f64>() / count as f64;
    for (scale, threshold) in THRESHOLDS.iter().enumerate() {
        let mirrored = |index: isize| index.max(-1 - index).min(2 * count - 1 - index) as usize;
        let blurred = |index: isize| {
            let [left, right] = [index - (1 << scale), index + (1 << scale)].map(mirrored);
            0.5 * coarse[index as usize] + 0.25 * (coarse[left] + coarse[right])
        };
        let is_last = scale + 1 == THRESHOLDS.len();
        let coarser: Vec<_> =
            (0..count).map(|at| if is_last { mean } else { blurred(at) }).collect();
        for ((detail, fine), level) in details.iter_mut().zip(&coarse).zip(&coarser) {
            *detail += garrote(fine - level, threshold * noise * level * level);
        }
        coarse = coarser;
    }
    details.iter().map(|detail| mean + detail).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Stream, Variates};
    use wide::f64x2;

    #[test]
    fn smoothing_removes_most_noise_and_keeps_a_step() {
        let truth: Vec<_> = (0..128).map(|cell| if cell < 40 { 3.0 } else { 1.0 }).collect();
        let mut normals = [f64x2::ZERO; 64];
        Variates::new(Stream::new(0)).normals(&mut normals);
        let pairs = truth.iter().zip(bytemuck::cast_slice::<_, f64>(&normals));
        let noisy: Vec<_> = pairs.map(|(value, z)| value * (1.0 + 0.1 * z)).collect();
        let error = |own: &[f64]| own.iter().zip(&truth).map(|(a, b)| (a - b).powi(2)).sum::<f64>();
        assert!(error(&denoised(&noisy, 0.01)) < 0.5 * error(&noisy));
        assert!(error(&denoised(&truth, 0.0)) < 1e-20);
    }
}
