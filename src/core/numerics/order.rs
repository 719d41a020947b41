//! Sorting by a key that is a double.

/// From the smallest key up. Items with equal keys keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(T) -> f64) -> Vec<T> {
    let keys: Vec<_> = items.iter().map(|item| key(*item)).collect();
    argsort(&keys).into_iter().map(|index| items[index]).collect()
}

fn argsort(keys: &[f64]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..keys.len()).collect();
    indices.sort_by(|a, b| keys[*a].total_cmp(&keys[*b]));
    indices
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_rise_by_key_and_ties_keep_their_order() {
        let values = [2.0, f64::INFINITY, 1.0, -2.0, 0.0, -1.0];
        assert_eq!(sorted_by(&values, f64::abs), [0.0, 1.0, -1.0, 2.0, -2.0, f64::INFINITY]);
    }
}
