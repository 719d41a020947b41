use super::*;
use crate::testing::assert_within_error;

/// By coordinate, and then by sample.
fn columns(seed: u64, d: usize, points: usize) -> Vec<Vec<f64>> {
    let (mut all, mut column) = (vec![Vec::new(); d], Doubles::ZERO);
    for first in (0..points * SCRAMBLES).step_by(BATCH) {
        let mut sobol = Sobol::new(Stream::new(seed), first as u64);
        for coordinate in &mut all {
            sobol.next_column(&mut column);
            coordinate.extend(*column);
        }
    }
    all
}

fn of_scramble(column: &[f64], scramble: usize) -> impl Iterator<Item = f64> {
    column.iter().copied().skip(scramble).step_by(SCRAMBLES)
}

fn fills_every_cell(cells: impl Iterator<Item = usize>, count: usize) -> bool {
    let mut is_met = vec![false; count];
    cells.take(count).for_each(|cell| is_met[cell] = true);
    !is_met.contains(&false)
}

#[test]
fn unscrambled_points_are_scipys_in_all_1000_coordinates() {
    let file: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/data/sobol.json")).unwrap();
    let points: Vec<[u32; 2]> = serde_json::from_value(file["points"].clone()).unwrap();
    assert_eq!((points.len(), DIRECTIONS.len()), (47, 1000));
    for [index, expected] in points {
        // From a little before, so that both the jump and the steps are checked.
        let word = |own: &Directions| own.points_from(index - index % 8).nth(index as usize % 8);
        let words = DIRECTIONS.iter().map(|own| word(own).unwrap().reverse_bits());
        let folded = words.fold(0u32, |sum, word| sum.wrapping_mul(31).wrapping_add(word));
        assert_eq!(folded, expected, "point {index}");
    }
}

#[test]
fn every_coordinate_of_every_scramble_is_stratified_at_each_power_of_two() {
    for (coordinate, column) in columns(1, 1000, 512).iter().enumerate() {
        for (scramble, power) in (0..SCRAMBLES).flat_map(|one| (0..=9).map(move |k| (one, k))) {
            let cells = of_scramble(column, scramble).map(|x| (x * f64::from(1 << power)) as usize);
            assert!(fills_every_cell(cells, 1 << power), "x{coordinate}, 2^{power} points");
        }
    }
}

#[test]
fn the_first_two_coordinates_fill_boxes_of_every_shape() {
    let all = columns(2, 2, 1024);
    for (scramble, across) in (0..SCRAMBLES).flat_map(|one| (0..=10).map(move |k| (one, 1 << k))) {
        let up = 1024 / across;
        let points = of_scramble(&all[0], scramble).zip(of_scramble(&all[1], scramble));
        let cell = |(x, y)| (x * across as f64) as usize * up + (y * up as f64) as usize;
        assert!(fills_every_cell(points.map(cell), 1024), "{across} by {up}");
    }
}

/// A true Owen scramble jitters each stratum's point independently, so that the mean of n points has
/// the variance 1/(12n³). A mere shift would give n times as much.
#[test]
fn a_mean_is_unbiased_and_has_the_variance_of_a_true_owen_scramble() {
    for points in [8, 64, 512] {
        let unit = (12.0 * (points as f64).powi(3)).sqrt();
        let mut errors = Vec::new();
        for column in columns(3, 100, points) {
            let mean = |scramble| of_scramble(&column, scramble).sum::<f64>() / points as f64;
            errors.extend((0..SCRAMBLES).map(|scramble| (mean(scramble) - 0.5) * unit));
        }
        let count = errors.len() as f64;
        let moment = |power| errors.iter().map(|error| error.powi(power)).sum::<f64>() / count;
        assert_within_error(moment(1), 0.0, count.sqrt().recip());
        assert_within_error(moment(2), 1.0, ((moment(4) - 1.0) / count).sqrt());
    }
}
