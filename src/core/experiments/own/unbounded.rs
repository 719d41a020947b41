//! The density w·p in coordinates that have no bounds, recorded on a tape.
//!
//! A variable with one end is that end plus or minus an exponential, and one with two ends is a
//! logistic function between them. The Jacobian goes into the density.

use crate::formula::Op::*;
use crate::formula::{Interpreter, Model, Tape, Taped};
use crate::random::{Distribution, Standard};

type Recorder<'a> = Interpreter<'a, Tape>;

/// A coordinate is `shift + scale·z`, and z lies between these ends.
struct Bounds {
    ends: [Option<Taped>; 2],
    shift: f64,
    scale: f64,
}

pub struct UnboundedDensity {
    /// Its inputs are the unbounded coordinates, and its `coordinates` are the problem's own.
    pub tape: Tape,
    /// Both are up to a constant, and have the Jacobian.
    pub ln_p: Taped,
    pub ln_density: Taped,
}

impl Bounds {
    /// The tape has the coordinates before this one.
    fn of(model: &Model, index: usize, recorder: &mut Recorder) -> Self {
        let Distribution { standard, shift, scale, support, .. } = model.p.bases[index];
        let (ends, shift, scale) = match model.p.derivation(index) {
            Some(own) => {
                (own.ends.map(|end| recorder.element(end, index - own.coordinates.start)), 0.0, 1.0)
            }
            None if !model.p.bases[index].can_be_drawn() => (support.map(Taped::from), 0.0, 1.0),
            None => (Distribution::new(standard).support.map(Taped::from), shift, scale),
        };
        let is_infinite = |end: &Taped| matches!(end, Taped::Known(own) if !own.number.is_finite());
        Self { ends: ends.map(|end| Some(end).filter(|end| !is_infinite(end))), shift, scale }
    }

    /// z, and the logarithm of dz/du.
    fn place(&self, tape: &mut Tape, u: Taped) -> [Taped; 2] {
        let negated = tape.one(Negate, u);
        match self.ends {
            [None, None] => [u, 0.0.into()],
            [Some(low), None] => {
                let gap = tape.one(Exp, u);
                [tape.two(Add, low, gap), u]
            }
            [None, Some(high)] => {
                let gap = tape.one(Exp, negated);
                [tape.two(Subtract, high, gap), negated]
            }
            [Some(low), Some(high)] => {
                let (width, odds) = (tape.two(Subtract, high, low), tape.one(Exp, negated));
                let divisor = tape.two(Add, odds, 1.0);
                let (ln_width, ln_divisor) = (tape.one(Ln, width), tape.one(Ln, divisor));
                [
                    tape.chain(width, &[(Divide, divisor), (Add, low)]),
                    tape.chain(
                        ln_divisor,
                        &[(Multiply, (-2.0).into()), (Subtract, u), (Add, ln_width)],
                    ),
                ]
            }
        }
    }

    fn unbounded(&self, tape: &mut Tape, x: Taped) -> Taped {
        let z = tape.chain(x, &[(Subtract, self.shift.into()), (Divide, self.scale.into())]);
        let mut ln_gap = |from, to| {
            let gap = tape.two(Subtract, to, from);
            tape.one(Ln, gap)
        };
        let [low, high] = self.ends;
        match [low.map(|low| ln_gap(low, z)), high.map(|high| ln_gap(z, high))] {
            [None, None] => z,
            [below, above] => {
                tape.two(Subtract, below.unwrap_or(0.0.into()), above.unwrap_or(0.0.into()))
            }
        }
    }
}

/// The logarithm of a standard density at z, up to a constant. Near an end it is found from u, since
/// z has lost its digits there.
fn ln_shape(tape: &mut Tape, standard: Standard, [u, z, ln_jacobian]: [Taped; 3]) -> Taped {
    let times = |factor: f64| (Multiply, Taped::from(factor));
    let mut of_a_t = |df: f64| {
        let ratio = tape.chain(z, &[(Power, 2.0.into()), times(1.0 / df)]);
        let logarithm = tape.one(Log1p, ratio);
        tape.two(Multiply, logarithm, -0.5 * (df + 1.0))
    };
    match standard {
        Standard::T(df) => of_a_t(df),
        Standard::Cauchy => of_a_t(1.0),
        Standard::Uniform | Standard::Flat => 0.0.into(),
        Standard::Normal => tape.chain(z, &[(Power, 2.0.into()), times(-0.5)]),
        Standard::Exponential => tape.one(Negate, z),
        Standard::Laplace => {
            let size = tape.one(Abs, z);
            tape.one(Negate, size)
        }
        Standard::Gamma(shape) => tape.chain(u, &[times(shape - 1.0), (Subtract, z)]),
        Standard::LogNormal(sd) => {
            tape.chain(u, &[(Power, 2.0.into()), times(-0.5 / (sd * sd)), (Subtract, u)])
        }
        // The Jacobian is z(1 − z), and eᵘ is z/(1 − z).
        Standard::Beta(a, b) => {
            let tilt = tape.two(Multiply, u, (a - b) / 2.0);
            tape.chain(ln_jacobian, &[times((a + b) / 2.0 - 1.0), (Add, tilt)])
        }
    }
}

impl UnboundedDensity {
    pub fn of(model: &Model) -> Self {
        let mut recorder = Interpreter::using(&model.graph, Tape::with_inputs(model.dimension()));
        let mut ln_p = Taped::from(0.0);
        for (index, base) in model.p.bases.iter().enumerate() {
            let (bounds, u) = (Bounds::of(model, index, &mut recorder), Taped::Result(index));
            let tape = &mut recorder.arithmetic;
            let [z, ln_jacobian] = bounds.place(tape, u);
            let x = tape.chain(z, &[(Multiply, bounds.scale.into()), (Add, bounds.shift.into())]);
            tape.coordinates.push(x);
            ln_p = tape.two(Add, ln_p, ln_jacobian);
            if model.p.derivation(index).is_none() {
                let shape = ln_shape(tape, base.standard, [u, z, ln_jacobian]);
                ln_p = tape.two(Add, ln_p, shape);
            }
        }
        for derived in &model.p.derived {
            let more = recorder.value(derived.ln_density);
            ln_p = recorder.arithmetic.two(Add, ln_p, more);
        }
        let weight = model.weight.map_or(1.0.into(), |weight| recorder.value(weight));
        let mut tape = recorder.arithmetic;
        let ln_weight = tape.one(Ln, weight);
        Self { ln_density: tape.two(Add, ln_p, ln_weight), ln_p, tape }
    }
}

/// A tape whose inputs are the problem's own coordinates, and the unbounded ones on it.
pub fn to_unbounded(model: &Model) -> (Tape, Vec<Taped>) {
    let mut tape = Tape::with_inputs(model.dimension());
    tape.coordinates = (0..model.dimension()).map(Taped::Result).collect();
    let mut recorder = Interpreter::using(&model.graph, tape);
    let of = |index| {
        Bounds::of(model, index, &mut recorder)
            .unbounded(&mut recorder.arithmetic, Taped::Result(index))
    };
    let all = (0..model.dimension()).map(of).collect();
    (recorder.arithmetic, all)
}
