//! Sorting by a key that is a double.

/// From the smallest key up. Items with equal keys keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(T) -> f64) -> Vec<T> {
    let keys: Vec<_> = items.iter().map(|item| key(*item)).collect();
    argsort(&keys).into_iter().map(|index| items[index]).collect()
}

pub(super) fn argsort(keys: &[f64]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..keys.len()).collect();
    indices.sort_by(|a, b| keys[*a].total_cmp(&keys[*b]));
    indices
}

/// The pairs of places to put in order, one after another, to sort any list of this length. It is
/// Batcher's merge exchange, which has no branch on the values and so can sort many lists at once.
pub fn sorting_network(length: usize) -> Vec<[usize; 2]> {
    let (top, mut pairs) = (length.next_power_of_two() / 2, Vec::new());
    let halvings = |from: usize| std::iter::successors(Some(from), |it| Some(it / 2));
    for bit in halvings(top).take_while(|bit| *bit > 0) {
        let merges = halvings(top).take_while(|span| *span > bit).map(|span| (span - bit, bit));
        for (distance, wanted) in [(bit, 0)].into_iter().chain(merges) {
            let firsts = (0..length - distance).filter(|first| first & bit == wanted);
            pairs.extend(firsts.map(|first| [first, first + distance]));
        }
    }
    pairs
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
