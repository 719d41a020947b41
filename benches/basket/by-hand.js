// The variates and special functions that JavaScript lacks, as someone would write them by hand.
import { polarNormal } from "../normals.js";

const { abs, exp, log, random, sqrt } = Math;

export const normal = polarNormal();
export const exponential = () => -log(1 - random());

/**
 * Marsaglia and Tsang's method, with its squeeze.
 * @param {number} shape
 * @returns {number}
 */
export function gammaVariate(shape) {
  if (shape < 1) return gammaVariate(shape + 1) * random() ** (1 / shape);
  const base = shape - 1 / 3;
  const slope = 1 / sqrt(9 * base);
  for (;;) {
    const z = normal();
    const root = 1 + slope * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random();
    if (u < 1 - 0.0331 * z * z * z * z) return base * cube;
    if (log(u) < 0.5 * z * z + base * (1 - cube + log(cube))) return base * cube;
  }
}

/**
 * @param {number} a
 * @param {number} b
 */
export function betaVariate(a, b) {
  const first = gammaVariate(a);
  return first / (first + gammaVariate(b));
}

/** @param {number} df */
export const tVariate = (df) => normal() * sqrt(df / (2 * gammaVariate(df / 2)));

/**
 * By a search from 0, with one uniform.
 * @param {number} mean
 */
export function poissonVariate(mean, first = exp(-mean)) {
  let count = 0;
  for (let u = random() - first, p = first; u > 0 && p > 0; u -= p) p *= mean / ++count;
  return count;
}

/**
 * @param {number} trials
 * @param {number} chance
 */
export function binomialVariate(trials, chance, first = (1 - chance) ** trials) {
  const odds = chance / (1 - chance);
  let count = 0;
  for (let u = random() - first, p = first; u > 0 && count < trials; u -= p) {
    p *= (odds * (trials - count)) / ++count;
  }
  return count;
}

/**
 * Abramowitz and Stegun's 7.1.26. It has only seven digits, which favours the peer.
 * @param {number} x
 */
export function erfc(x) {
  const t = 1 / (1 + 0.3275911 * abs(x));
  const series = 1.421413741 + t * (-1.453152027 + t * 1.061405429);
  const tail = t * (0.254829592 + t * (-0.284496736 + t * series)) * exp(-x * x);
  return x < 0 ? 2 - tail : tail;
}

/** @param {number} z */
export const pnorm = (z) => 0.5 * erfc(-z * Math.SQRT1_2);

/**
 * Abramowitz and Stegun's 26.2.23, with three digits.
 * @param {number} p
 */
export function qnorm(p) {
  const t = sqrt(-2 * log(p < 0.5 ? p : 1 - p));
  const above = 2.515517 + t * (0.802853 + t * 0.010328);
  const size = t - above / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return p < 0.5 ? -size : size;
}

/**
 * Stirling's series, after a shift by 6.
 * @param {number} x
 */
export function lgamma(x) {
  const y = x + 6;
  const z = 1 / (y * y);
  const series = (1 / 12 - z * (1 / 360 - z * (1 / 1260 - z / 1680))) / y;
  const rising = x * (x + 1) * (x + 2) * (x + 3) * (x + 4) * (x + 5);
  return (y - 0.5) * log(y) - y + 0.9189385332046728 + series - log(rising);
}

/**
 * The gamma distribution function of one shape, by its power series.
 * @param {number} shape
 * @returns {(x: number) => number}
 */
export function gammaCdf(shape) {
  const constant = lgamma(shape + 1);
  return (x) => {
    let sum = 1;
    for (let k = shape + 1, term = 1; term > 1e-15 * sum; k++) {
      term *= x / k;
      sum += term;
    }
    return sum * exp(shape * log(x) - x - constant);
  };
}
