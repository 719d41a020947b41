// Problems with a proposal, a weight or data. Each peer leaves out the constants that cancel.
import { betaVariate, exponential, gammaVariate, normal, tVariate } from "./by-hand.js";

const { cos, exp, log, log1p, sin } = Math;

/**
 * @param {number} length
 * @param {(row: number) => number} value
 */
const column = (length, value) => Float64Array.from({ length }, (_, row) => +value(row).toFixed(2));
const DOSES = column(30, (row) => row / 10 - 1.5);
const CURED = column(30, (row) => +(DOSES[row] + sin(7 * row) > 0));
const HEIGHTS = column(50, (row) => 1 + 1.5 * sin(row * row));
const TIMES = column(40, (row) => row / 20 - 1);
const LEVELS = column(40, (row) => 0.5 + TIMES[row] + 1.4 * sin(row * row));
const COUNTS = column(20, (row) => (row * row) % 7);
const TOTAL_COUNT = COUNTS.reduce((sum, count) => sum + count);

/** @type {import("./problem.js").Problem[]} */
export const WEIGHTS = [
  {
    name: "a normal tail, with q",
    keys: { f: "x > 4", p: "normal(0, 1)", q: "normal(4, 1)" },
    d: 1,
    term() {
      const x = 4 + normal();
      return x > 4 ? exp(8 - 4 * x) : 0;
    },
  },
  {
    name: "a pole, with a beta q",
    keys: { f: "cos(x)/x^0.7", p: "box(0, 1)", q: "beta(0.4, 2)" },
    d: 1,
    term() {
      const x = betaVariate(0.4, 2);
      return (cos(x) * x ** -0.1) / (0.56 * (1 - x));
    },
  },
  {
    name: "a sum's tail, with q",
    keys: { f: "sum(x) > 60", p: "exponential(rate=1)", q: "exponential(rate=0.5)" },
    d: 30,
    term() {
      let sum = 0;
      for (let j = 0; j < 30; j++) sum += 2 * exponential();
      return sum > 60 ? exp(30 * Math.LN2 - sum / 2) : 0;
    },
  },
  {
    name: "two peaks, with a t for q",
    keys: { f: "0.6*dnorm(x, 1, 0.1) + 0.4*dnorm(x, 3, 1)", p: "box(-inf, inf)", q: "t(3, 1, 1)" },
    d: 1,
    term() {
      const t = tVariate(3);
      const [far, root] = [t - 2, 1 + (t * t) / 3];
      return (6 * exp(-50 * t * t) + 0.4 * exp(-0.5 * far * far)) * root * root * 1.0854018818374;
    },
  },
  {
    name: "a normal mean, 50 data",
    keys: {
      f: "mu",
      p: "mu ~ normal(1, 1); s ~ lognormal(0, 0.3)",
      weight: "y ~ normal(mu, s)",
      where: `y = [${HEIGHTS}]`,
    },
    d: 2,
    weight(f) {
      const [mu, ln] = [1 + normal(), 0.3 * normal()];
      let squares = 0;
      for (let row = 0; row < 50; row++) squares += (HEIGHTS[row] - mu) * (HEIGHTS[row] - mu);
      f[0] = mu;
      return exp(-0.5 * squares * exp(-2 * ln) - 50 * ln);
    },
  },
  {
    name: "linear regression, 40 rows",
    keys: {
      f: "b",
      p: "a, b ~ normal(0, 1)",
      weight: "prod(dnorm(y, a + b*u, 1))",
      where: `u = [${TIMES}]; y = [${LEVELS}]`,
    },
    d: 2,
    weight(f) {
      const [a, b] = [normal(), normal()];
      let squares = 0;
      for (let row = 0; row < 40; row++) {
        const residual = LEVELS[row] - a - b * TIMES[row];
        squares += residual * residual;
      }
      f[0] = b;
      return exp(-0.5 * squares);
    },
  },
  {
    name: "logistic regression, 30 rows",
    keys: {
      f: "b",
      p: "a, b ~ normal(0, 2)",
      weight: "y ~ bernoulli(logistic(a + b*u))",
      where: `u = [${DOSES}]; y = [${CURED}]`,
    },
    d: 2,
    weight(f) {
      const [a, b] = [2 * normal(), 2 * normal()];
      let sum = 0;
      for (let row = 0; row < 30; row++) {
        const logit = a + b * DOSES[row];
        sum += CURED[row] * logit - log1p(exp(logit));
      }
      f[0] = b;
      return exp(sum);
    },
  },
  {
    name: "a Poisson rate, 20 counts",
    keys: {
      f: "rate",
      p: "rate ~ gamma(2, 1)",
      weight: "y ~ poisson(rate)",
      where: `y = [${COUNTS}]`,
    },
    d: 1,
    weight(f) {
      f[0] = gammaVariate(2);
      return exp(TOTAL_COUNT * log(f[0]) - 20 * f[0]);
    },
  },
];
