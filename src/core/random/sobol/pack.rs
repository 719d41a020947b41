//! For the build script: packs the table into the bits that `directions.rs` reads.

/// For each line, the rise from the polynomial before in unary, and then the k − 1 free bits of
/// each mₖ, which is odd and below 2ᵏ. Polynomials are odd too, so the rise is halved.
pub fn packed(table: &str) -> Vec<u8> {
    let (mut bits, mut polynomial) = (Vec::new(), 1);
    for line in table.lines().filter(|line| !line.starts_with('#')) {
        let numbers: Vec<u32> = line.split(' ').map(|n| n.parse().expect("a number")).collect();
        bits.extend((polynomial..numbers[0]).step_by(2).map(|_| 1).chain([0]));
        polynomial = numbers[0];
        for (m, k) in numbers[1..].iter().zip(1..) {
            bits.extend((1..k).map(|bit| (m >> bit & 1) as u8));
        }
    }
    bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |sum, bit| 2 * sum + bit)).collect()
}
