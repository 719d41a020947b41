// Integrals and means that between them use every function.
import { erfc, exponential, gammaCdf, lgamma, normal, pnorm, qnorm } from "./by-hand.js";

const { abs, atan, cos, exp, floor, log, max, min, PI, random, sin, sqrt } = Math;
const point = new Float64Array(100);
const pgamma = gammaCdf(2.5);

/** @type {import("./problem.js").Problem[]} */
export const FUNCTIONS = [
  {
    name: "darts at a disc",
    keys: { f: "4*(x^2 + y^2 <= 1)", p: "x, y ~ uniform(0, 1)" },
    d: 2,
    term() {
      const x = random();
      const y = random();
      return 4 * +(x * x + y * y <= 1);
    },
  },
  {
    name: "a polynomial",
    keys: { f: "x^3 - 2*x^2 + x + 1", p: "box(0, 2)" },
    d: 1,
    term() {
      const x = 2 * random();
      return 2 * (((x - 2) * x + 1) * x + 1);
    },
  },
  {
    name: "Keister's integral",
    keys: { f: "cos(norm(x))", p: "normal(0, var=1/2)" },
    d: 25,
    term() {
      let squares = 0;
      for (let j = 0; j < 25; j++) {
        const x = normal();
        squares += x * x;
      }
      return cos(sqrt(squares / 2));
    },
  },
  {
    name: "a product of sines",
    keys: { f: "prod(sin(pi*x))", p: "box(0, 1)" },
    d: 10,
    term() {
      let product = 1;
      for (let j = 0; j < 10; j++) product *= sin(PI * random());
      return product;
    },
  },
  {
    name: "a fractional power",
    keys: { f: "sum(x^0.7)", p: "uniform(0, 1)" },
    d: 10,
    term() {
      let sum = 0;
      for (let j = 0; j < 10; j++) sum += random() ** 0.7;
      return sum;
    },
  },
  {
    name: "Sobol's g-function",
    keys: { f: "prod((abs(4*x - 2) + j)/(1 + j))", p: "uniform(0, 1)" },
    d: 100,
    term() {
      let product = 1;
      for (let j = 1; j <= 100; j++) product *= (abs(4 * random() - 2) + j) / (1 + j);
      return product;
    },
  },
  {
    name: "Rosenbrock's function",
    keys: { f: "\\sum_{i=1}^{d-1} (100*(x_{i+1} - x_i^2)^2 + (1 - x_i)^2)", p: "uniform(-2, 2)" },
    d: 20,
    term() {
      let sum = 0;
      for (let j = 1, x = 4 * random() - 2; j < 20; j++) {
        const next = 4 * random() - 2;
        sum += 100 * (next - x * x) * (next - x * x) + (1 - x) * (1 - x);
        x = next;
      }
      return sum;
    },
  },
  {
    name: "`atan`",
    keys: { f: "mean(atan(x))", p: "normal(1, 2)" },
    d: 5,
    term() {
      let sum = 0;
      for (let j = 0; j < 5; j++) sum += atan(1 + 2 * normal());
      return sum / 5;
    },
  },
  {
    name: "`tanh`",
    keys: { f: "sum(tanh(x))^2", p: "uniform(-2, 2)" },
    d: 20,
    term() {
      let sum = 0;
      for (let j = 0; j < 20; j++) sum += Math.tanh(4 * random() - 2);
      return sum * sum;
    },
  },
  {
    name: "`tan` and inverse sines",
    keys: { f: "tan(x1) + asin(x2)*acos(x3) + atan2(x1, x2)*hypot(x2, x3)", p: "box(0, 1)" },
    d: 3,
    term() {
      const [a, b, c] = [random(), random(), random()];
      return Math.tan(a) + Math.asin(b) * Math.acos(c) + Math.atan2(a, b) * sqrt(b * b + c * c);
    },
  },
  {
    name: "hyperbolic functions",
    keys: { f: "sinh(x1)/cosh(x2) + asinh(x1)*acosh(1 + x2) + atanh(x1*x2)", p: "box(0, 1)" },
    d: 2,
    term() {
      const [a, b] = [random(), random()];
      return Math.sinh(a) / Math.cosh(b) + Math.asinh(a) * Math.acosh(1 + b) + Math.atanh(a * b);
    },
  },
  {
    name: "logarithms",
    keys: { f: "sum(log1p(x)*expm1(x) - x*log2(x) + log10(x)*logit(x))", p: "uniform(0, 1)" },
    d: 4,
    term() {
      let sum = 0;
      for (let j = 0; j < 4; j++) {
        const x = 1 - random();
        sum += Math.log1p(x) * Math.expm1(x) - x * Math.log2(x) + Math.log10(x) * log(x / (1 - x));
      }
      return sum;
    },
  },
  {
    name: "steps and cases",
    keys: {
      f: "ifelse(x1 > 0, floor(x1), ceil(x2)) + sign(x2)*clip(x1, -1, 2) + mod(round(x2), 3)",
      p: "normal(0, 3)",
    },
    d: 2,
    term() {
      const [a, b] = [3 * normal(), 3 * normal()];
      const whole = Math.round(b);
      const step = a > 0 ? floor(a) : Math.ceil(b);
      return step + Math.sign(b) * min(max(a, -1), 2) + whole - 3 * floor(whole / 3);
    },
  },
  {
    name: "`erf`, `pnorm` and `qnorm`",
    keys: { f: "erf(x1) + erfc(x2) + pnorm(0.5*qnorm(x3) - 1)", p: "uniform(0, 1)" },
    d: 3,
    term: () => 1 - erfc(random()) + erfc(random()) + pnorm(0.5 * qnorm(1 - random()) - 1),
  },
  {
    name: "`gamma` and `lgamma`",
    keys: { f: "gamma(x1) + lgamma(x2) + lbeta(x1, x2)", p: "uniform(1, 5)" },
    d: 2,
    term() {
      const [a, b] = [1 + 4 * random(), 1 + 4 * random()];
      const first = lgamma(a);
      return exp(first) + first + 2 * lgamma(b) - lgamma(a + b);
    },
  },
  {
    name: "`pgamma`",
    keys: { f: "pgamma(x, 2.5)", p: "exponential(mean=2)" },
    d: 1,
    term: () => pgamma(2 * exponential()),
  },
  {
    name: "a median and an sd",
    keys: { f: "(median(x) - mean(x))^2/var(x) + sort(x)[2]*sd(x)", p: "normal(0, 1)" },
    d: 9,
    term() {
      let [sum, squares] = [0, 0];
      for (let j = 0; j < 9; j++) {
        const x = normal();
        let place = j;
        for (; place > 0 && point[place - 1] > x; place--) point[place] = point[place - 1];
        point[place] = x;
        sum += x;
        squares += x * x;
      }
      const [gap, variance] = [point[4] - sum / 9, (squares - (sum * sum) / 9) / 8];
      return (gap * gap) / variance + point[1] * sqrt(variance);
    },
  },
  {
    name: "a drawdown",
    keys: { f: "max(cummax(S) - S)", p: "r[50] ~ normal(0, 0.02)", where: "S = cumprod(1 + r)" },
    d: 50,
    term() {
      let [price, peak, drop] = [1, 0, 0];
      for (let j = 0; j < 50; j++) {
        price *= 1 + 0.02 * normal();
        if (price > peak) peak = price;
        if (peak - price > drop) drop = peak - price;
      }
      return drop;
    },
  },
  {
    name: "an Asian option",
    keys: {
      f: "max(mean(S) - 115, 0)",
      p: "z[12] ~ normal(0, 1)",
      where: "vol = 0.25; dt = 1/12; S = 100*exp(cumsum(vol*sqrt(dt)*z - vol^2*dt/2))",
    },
    d: 12,
    term() {
      let [ln, sum] = [0, 0];
      for (let j = 0; j < 12; j++) {
        ln += 0.07216878364870322 * normal() - 0.0625 / 24;
        sum += exp(ln);
      }
      return max((100 * sum) / 12 - 115, 0);
    },
  },
  {
    name: "steps and ends of a list",
    keys: { f: "all(abs(diff(x)) < 0.9) + any(x > 0.99) + dot(x, rev(x))", p: "uniform(0, 1)" },
    d: 8,
    term() {
      let [all, any, dot] = [1, 0, 0];
      for (let j = 0; j < 8; j++) point[j] = random();
      for (let j = 0; j < 8; j++) {
        if (j > 0) all &= +(abs(point[j] - point[j - 1]) < 0.9);
        any |= +(point[j] > 0.99);
        dot += point[j] * point[7 - j];
      }
      return all + any + dot;
    },
  },
];
