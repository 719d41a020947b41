// Typed problems as someone would write them by hand, and as math.js would evaluate them. Like the
// other peers they keep only a sum and a sum of squares.
import stdlibNormal from "@stdlib/random-base-normal";
import { compile } from "mathjs";
import { polarNormal } from "./normals.js";

/** @typedef {(d: number, m: number) => number} Estimator */

/**
 * @param {(d: number) => number} term
 * @returns {Estimator}
 */
const meanOf = (term) => (d, m) => {
  let sum = 0;
  let sumOfSquares = 0;
  for (let sample = 0; sample < m; sample++) {
    const value = term(d);
    sum += value;
    sumOfSquares += value * value;
  }
  return (sum + 1e-300 * sumOfSquares) / m;
};

/**
 * @param {() => number} normal
 * @returns {Record<string, Estimator>}
 */
const byHand = (normal) => ({
  keister: (d, m) =>
    Math.PI ** (d / 2) *
    meanOf((d) => {
      let squares = 0;
      for (let axis = 0; axis < d; axis++) {
        const x = normal();
        squares += x * x;
      }
      return Math.cos(Math.sqrt(squares / 2));
    })(d, m),
  sine: meanOf((d) => {
    let product = 1;
    for (let axis = 0; axis < d; axis++) product *= Math.sin(Math.PI * Math.random());
    return product;
  }),
  tail: meanOf(() => {
    const x = 4 + normal();
    return x > 4 ? Math.exp(8 - 4 * x) : 0;
  }),
});

/**
 * @param {string} formula
 * @param {() => number} draw
 */
function byMathJs(formula, draw) {
  const code = compile(formula);
  return meanOf((d) => code.evaluate({ d, x: d > 1 ? Array.from({ length: d }, draw) : draw() }));
}

/**
 * @param {() => number} normal
 * @returns {Record<string, Estimator>}
 */
const withMathJs = (normal) => ({
  keister: byMathJs("pi^(d/2) * cos(norm(x))", () => normal() * Math.SQRT1_2),
  sine: byMathJs("prod(map(pi * x, sin))", Math.random),
  tail: byMathJs("(x > 4) * exp(8 - 4 * x)", () => 4 + normal()),
});

window.chooseTypedPeer = (peer, problem) => {
  const normal = peer === "stdlib" ? stdlibNormal.factory(0, 1) : polarNormal();
  window.typedPeer = (peer === "math.js" ? withMathJs : byHand)(normal)[problem];
};
