//! One sort for every caller. Each use of std's compiles a copy, which adds 6 kB to the page.

/// From the smallest key up. Items with equal keys keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(T) -> f64) -> Vec<T> {
    let keys: Vec<_> = items.iter().map(|item| key(*item)).collect();
    ascending_places(&keys).into_iter().map(|place| items[place]).collect()
}

fn ascending_places(keys: &[f64]) -> Vec<usize> {
    let mut places: Vec<_> = (0..keys.len()).collect();
    places.sort_by(|a, b| keys[*a].total_cmp(&keys[*b]));
    places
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
