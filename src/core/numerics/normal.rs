//! The normal quantile, by Wichura's algorithm AS 241 (1988).

/// The coefficients of a numerator and a denominator, from the constant up.
type Rational = [[f64; 8]; 2];

const CENTRE: Rational = [
    [
        3.3871328727963665,
        133.14166789178438,
        1971.5909503065513,
        13731.69376550946,
        45921.95393154987,
        67265.7709270087,
        33430.57558358813,
        2509.0809287301227,
    ],
    [
        1.0,
        42.31333070160091,
        687.1870074920579,
        5394.196021424751,
        21213.794301586597,
        39307.89580009271,
        28729.085735721943,
        5226.495278852854,
    ],
];
const TAIL: Rational = [
    [
        1.4234371107496835,
        4.630337846156546,
        5.769497221460691,
        3.6478483247632045,
        1.2704582524523684,
        0.2417807251774506,
        0.022723844989269184,
        0.0007745450142783414,
    ],
    [
        1.0,
        2.053191626637759,
        1.6763848301838038,
        0.6897673349851,
        0.14810397642748008,
        0.015198666563616457,
        0.0005475938084995345,
        1.0507500716444169e-09,
    ],
];

#[inline(always)]
fn at([above, below]: &Rational, x: f64) -> f64 {
    let square = x * x;
    let polynomial = |c: &[f64; 8]| {
        let upper = (c[4] + c[5] * x) + square * (c[6] + c[7] * x);
        ((c[0] + c[1] * x) + square * (c[2] + c[3] * x)) + (square * square) * upper
    };
    polynomial(above) / polynomial(below)
}

/// To 16 digits, for a share at least 2·10⁻¹¹ from 0 and 1.
pub fn normal_quantile(share: f64) -> f64 {
    let offset = share - 0.5;
    if offset.abs() <= 0.425 {
        return offset * at(&CENTRE, 0.180625 - offset * offset);
    }
    at(&TAIL, (-libm::log(share.min(1.0 - share))).sqrt() - 1.6).copysign(offset)
}
