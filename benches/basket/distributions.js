// Problems that between them use every distribution.
import {
  betaVariate,
  binomialVariate,
  exponential,
  gammaVariate,
  normal,
  poissonVariate,
  tVariate,
} from "./by-hand.js";

const { abs, ceil, exp, floor, log, max, PI, random, sqrt } = Math;
const FACTORIALS = new Float64Array(21).fill(1);
for (let k = 1; k < FACTORIALS.length; k++) FACTORIALS[k] = k * FACTORIALS[k - 1];
const [NO_EVENTS, NO_SUCCESSES, LN_FAILURE] = [exp(-4), 0.7 ** 20, log(0.8)];

/** @type {import("./problem.js").Problem[]} */
export const DISTRIBUTIONS = [
  {
    name: "gamma",
    keys: { f: "sum(x) > 35", p: "gamma(3, 1)" },
    d: 10,
    term() {
      let sum = 0;
      for (let j = 0; j < 10; j++) sum += gammaVariate(3);
      return +(sum > 35);
    },
  },
  {
    name: "beta and χ²",
    keys: {
      f: "(a > b)*c",
      p: "a ~ beta(12, 30); b ~ beta(0.5, 2); c ~ chisq(3)",
    },
    d: 3,
    term: () => +(betaVariate(12, 30) > betaVariate(0.5, 2)) * 2 * gammaVariate(1.5),
  },
  {
    name: "t, Cauchy and Laplace",
    keys: { f: "abs(a + b + c) < 2", p: "a ~ t(4); b ~ cauchy(0, 1); c ~ laplace(0, 1)" },
    d: 3,
    term() {
      const u = 2 * random() - 1;
      const laplace = Math.sign(u) * log(1 - abs(u));
      return +(abs(tVariate(4) + Math.tan(PI * (random() - 0.5)) + laplace) < 2);
    },
  },
  {
    name: "exponential",
    keys: { f: "max(x)", p: "exponential(rate=2)" },
    d: 100,
    term() {
      let most = 0;
      for (let j = 0; j < 100; j++) {
        const x = exponential();
        if (x > most) most = x;
      }
      return most / 2;
    },
  },
  {
    name: "log-normal, Weibull and Gumbel",
    keys: {
      f: "P(R*W < S)",
      p: "R ~ lognormal(3.6, 0.1); W ~ weibull(8, 1); S ~ gumbel(25, 3)",
    },
    d: 3,
    term: () => +(exp(3.6 + 0.1 * normal()) * exponential() ** 0.125 < 25 - 3 * log(exponential())),
  },
  {
    name: "Pareto and triangular",
    keys: { f: "min(a, 10)*b", p: "a ~ pareto(2.5, 1); b ~ triangular(0, 1, 4)" },
    d: 2,
    term() {
      const u = random();
      const b = u < 0.25 ? sqrt(4 * u) : 4 - sqrt(12 * (1 - u));
      return Math.min((1 - random()) ** -0.4, 10) * b;
    },
  },
  {
    name: "dice and coins",
    keys: { f: "sum(k) + sum(c) >= 25", p: "k[5] ~ integers(1, 6); c[10] ~ bernoulli(0.3)" },
    d: 15,
    term() {
      let sum = 5;
      for (let j = 0; j < 5; j++) sum += floor(6 * random());
      for (let j = 0; j < 10; j++) sum += +(random() < 0.3);
      return +(sum >= 25);
    },
  },
  {
    name: "Poisson, binomial and geometric",
    keys: {
      f: "choose(20, k)/factorial(min(n, 20))/g",
      p: "n ~ poisson(4); k ~ binomial(20, 0.3); g ~ geometric(0.2, first=1)",
    },
    d: 3,
    term() {
      const [n, k] = [poissonVariate(4, NO_EVENTS), binomialVariate(20, 0.3, NO_SUCCESSES)];
      const ways = FACTORIALS[20] / (FACTORIALS[k] * FACTORIALS[20 - k]);
      return ways / FACTORIALS[Math.min(n, 20)] / ceil(-exponential() / LN_FAILURE);
    },
  },
  {
    name: "a hierarchy",
    keys: { f: "n*v", p: "a ~ uniform(1, 4); v ~ gamma(a, 1); n ~ poisson(v)" },
    d: 3,
    term() {
      const v = gammaVariate(1 + 3 * random());
      return poissonVariate(v) * v;
    },
  },
  {
    name: "correlated normals",
    keys: {
      f: "max(z)",
      p: "z ~ mvnormal([0, 0, 0], [[1, 0.6, 0], [0.6, 1, 0.48], [0, 0.48, 1]])",
    },
    d: 3,
    term() {
      const [a, b] = [normal(), normal()];
      return max(a, 0.6 * a + 0.8 * b, 0.6 * b + 0.8 * normal());
    },
  },
  {
    name: "a mixture and a truncation",
    keys: {
      f: "a*b",
      p: "a ~ mixture(0.3, normal(-2, 1), 0.7, normal(2, 1)); b ~ truncated(normal(0, 1), 1, inf)",
    },
    d: 2,
    term() {
      const a = (random() < 0.3 ? -2 : 2) + normal();
      // Marsaglia's method for a normal tail.
      for (;;) {
        const b = sqrt(1 + 2 * exponential());
        if (random() * b < 1) return a * b;
      }
    },
  },
  {
    name: "a density of one's own",
    keys: { f: "x^2", p: "density(sin(x), 0, pi)" },
    d: 1,
    term: () => Math.acos(1 - 2 * random()) ** 2,
  },
];
