//! How near a mistyped word is to a known one.

/// Levenshtein's, but a swap of neighbours counts once.
pub fn edit_distance(word: &str, known: &str) -> usize {
    let [word, known] = [word, known].map(|text| text.to_lowercase().chars().collect::<Vec<_>>());
    let mut rows: Vec<Vec<usize>> = vec![(0..=known.len()).collect()];
    for (i, letter) in word.iter().enumerate() {
        let mut row = vec![i + 1];
        for (k, other) in known.iter().enumerate() {
            let mut least = rows[i][k] + usize::from(letter != other);
            if i > 0 && k > 0 && (word[i - 1], *letter) == (*other, known[k - 1]) {
                least = least.min(rows[i - 1][k - 1] + 1);
            }
            row.push(least.min(rows[i][k + 1] + 1).min(row[k] + 1));
        }
        rows.push(row);
    }
    rows[word.len()][known.len()]
}
