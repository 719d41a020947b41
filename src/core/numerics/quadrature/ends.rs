//! The integral toward a point or toward infinity, from shells that each go four times as far.
//!
//! A power of the distance makes the shells a geometric series. Its ratio says whether the integral
//! diverges, and what lies beyond the last shell that a double can resolve.

use super::rule::Piece;
use crate::numerics::extended::Extended;

/// So many steady ratios make a series.
const STEADY: usize = 4;
/// A shell of e to this power is past any doubt.
const HUGE_LOG: f64 = 1e7;
const NEGLIGIBLE: f64 = 1e-15;
/// Shells that shrink by more than this share are not taken to be level, however rough they are.
const MOST_DOUBT: f64 = 1e-3;

enum End {
    Finite(Piece),
    /// With the sign that it has there, or 0 if it has both.
    Diverges(f64),
    Unsure,
}

/// What one shell very much further on would hold.
#[derive(Clone, Copy)]
pub struct Beyond {
    /// From the first shell.
    pub shells: f64,
    pub log: f64,
}

/// The shells that lead to one end.
pub struct Shells {
    pub shells: Vec<Piece>,
    pub beyond: Option<Beyond>,
    /// Whether further shells were left out, because rounding has spoilt them.
    pub is_cut: bool,
}

/// All NaN where it is unsure. `whole` is the size of the integral everywhere.
pub fn total_of(ladders: &[Shells], whole: Extended) -> Piece {
    let (mut sum, mut divergence, mut unsure) = (Piece::ZERO, None, Vec::new());
    for ladder in ladders {
        match end(ladder, whole) {
            End::Finite(piece) => sum = sum.plus(piece),
            End::Diverges(sign) => {
                divergence = Some(divergence.unwrap_or(Extended::ZERO) + Extended::INFINITY * sign);
            }
            End::Unsure => unsure.push(&ladder.shells),
        }
    }
    match divergence {
        Some(value) => {
            // An end that is not understood may diverge the other way.
            let opposes = |shell: &Piece| shell.value * value < Extended::ZERO;
            let value =
                if unsure.into_iter().flatten().any(opposes) { Extended::NAN } else { value };
            Piece { value, size: Extended::INFINITY, error: Extended::ZERO }
        }
        None if unsure.is_empty() => sum,
        None => Piece { value: Extended::NAN, size: Extended::NAN, error: Extended::NAN },
    }
}

fn end(Shells { shells: all, beyond, is_cut }: &Shells, whole: Extended) -> End {
    // Far enough out, any formula overflows or cancels.
    let shells = &all[..all.iter().take_while(|shell| shell.size.is_finite()).count()];
    let Some(last) = shells.last() else { return End::Unsure };
    let overflows = all.get(shells.len()).is_some_and(|next| !next.size.is_nan());
    let last_seen = shells.iter().rfind(|shell| !shell.size.is_zero()).unwrap_or(last);
    let growth = last_seen.size.ln() - shells[0].size.ln().max(0.0);
    let explodes = growth > HUGE_LOG || (overflows && growth > 10.0);
    let grows_on = match beyond {
        Some(_) => never_shrinks(shells, *beyond),
        None => only_rounding_shrinks(shells),
    };
    if explodes || grows_on {
        let share = (last_seen.value / last_seen.size).to_f64();
        return End::Diverges(if share.abs() > 0.999 { share.signum() } else { 0.0 });
    }
    let sum = shells.iter().fold(Piece::ZERO, |sum, shell| sum.plus(*shell));
    let is_falling = shells.len() > 1 && last.size <= shells[shells.len() - 2].size;
    let is_cut_short = (*is_cut || shells.len() < all.len()) && shells.len() <= STEADY;
    match () {
        () if is_cut_short && !(is_falling && last.size < sum.size * NEGLIGIBLE) => End::Unsure,
        () if shells.len() <= STEADY || (is_falling && last.size <= whole * NEGLIGIBLE) => {
            End::Finite(Piece { error: sum.error + last.size, ..sum })
        }
        () => {
            let small =
                || dwindled(shells, whole).map(|rest| Piece { error: sum.error + rest, ..sum });
            extrapolated(shells).or_else(small).map_or(End::Unsure, End::Finite)
        }
    }
}

/// The size of the last shells, if they are ragged but too small to matter, as at a noisy jump.
fn dwindled(shells: &[Piece], whole: Extended) -> Option<Extended> {
    let size = |part: &[Piece]| part.iter().fold(Extended::ZERO, |sum, shell| sum + shell.size);
    let (earlier, last) = shells.split_at(shells.len() - STEADY);
    let is_small =
        size(last) < whole * 1e-30 || (size(last) < whole * 1e-8 && size(earlier).is_zero());
    (is_small || size(last) < size(earlier).min(whole * 1e-8)).then(|| size(last))
}

/// A breakpoint is known only to its last digit, which blurs the shells next to it.
fn only_rounding_shrinks(shells: &[Piece]) -> bool {
    const BLURRED: usize = 8;
    let clear = shells.len().saturating_sub(BLURRED).max(shells.len().min(2 * STEADY));
    never_shrinks(&shells[..clear], None)
        && shells[clear - 1..].windows(2).all(|pair| pair[1].size > pair[0].size * 0.98)
}

fn never_shrinks(shells: &[Piece], beyond: Option<Beyond>) -> bool {
    let (Some(first), mut log_ratio) = (shells.len().checked_sub(STEADY + 1), 0.0) else {
        return false;
    };
    // A smooth factor's effect on the ratio fades fourfold with each shell.
    for (pair, fading) in shells[first..].windows(2).zip([64.0, 16.0, 4.0, 1.0]) {
        let doubt = ((pair[0].error / pair[0].size) + (pair[1].error / pair[1].size)).to_f64();
        log_ratio = (pair[1].size / pair[0].size).ln();
        if !(log_ratio >= -1e-6 * fading - doubt.min(MOST_DOUBT) && log_ratio.is_finite()) {
            return false;
        }
    }
    if limit_of_ratios(shells).is_some_and(|limit| limit < -1e-4) {
        return false;
    }
    // Growth that stops further on belongs to a feature too far away to measure.
    beyond.filter(|beyond| !beyond.log.is_nan()).is_none_or(|beyond| {
        let further = beyond.shells - shells.len() as f64;
        beyond.log > shells[shells.len() - 1].size.ln() + 0.5 * further * log_ratio.max(0.0) - 3.0
    })
}

/// Where the logarithm of the shells' ratio is heading, if it still falls. A factor of log(x) adds
/// c/k to the k-th, so `log(x)/x^0.99` grows for as far as doubles reach, and yet converges.
fn limit_of_ratios(shells: &[Piece]) -> Option<f64> {
    let gap = (shells.len().saturating_sub(2) / 3).min(STEADY);
    let ratio = |back: usize| {
        let index = shells.len() - 1 - back * gap;
        (shells[index].size / shells[index - 1].size).ln()
    };
    let (earlier, later) = (ratio(2) - ratio(1), ratio(1) - ratio(0));
    let rest = later * (earlier + later) / (earlier - later).max(0.0);
    // A smooth factor's effect fades much faster.
    (later > 1e-5 && (0.0..8.0 * later).contains(&earlier)).then(|| ratio(0) - rest)
}

/// The last shells are the noisiest, so the series is summed from wherever it is surest, among the
/// places that the last shell bears out.
fn extrapolated(shells: &[Piece]) -> Option<Piece> {
    let (mut sum, mut limits) = (shells[0], Vec::new());
    let mut earlier = [Extended::NAN; 2];
    for pair in shells.windows(2) {
        sum = sum.plus(pair[1]);
        let ratio = (pair[1].size / pair[0].size).to_f64();
        let rest = if ratio < 1.0 { ratio / (1.0 - ratio) } else { f64::NAN };
        let value = sum.value + pair[1].value * rest;
        let drift = (value - earlier[0]).abs() + (earlier[0] - earlier[1]).abs();
        let error = sum.error + (drift + pair[1].error * rest) * (1.0 + rest);
        limits.push(Piece { value, size: sum.size + pair[1].size * rest, error });
        earlier = [value, earlier[0]];
    }
    let last = *limits.last().filter(|last| last.error.is_finite())?;
    limits.retain(|limit| (limit.value - last.value).abs() <= last.error);
    Some(
        limits
            .into_iter()
            .fold(last, |best, limit| if limit.error < best.error { limit } else { best }),
    )
}
