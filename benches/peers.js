// Three JavaScript libraries doing Dimscope's importance sampling, with their default generators.
// They keep only a sum and a sum of squares: no checkpoints, tail or wide exponents.
import stdlibNormal from "@stdlib/random-base-normal";
import { randomNormal } from "d3-random";
import jStat from "jstat";

/** @typedef {(isBall: boolean, d: number, m: number) => number} Estimator */

/**
 * @param {() => number} normal
 * @returns {Estimator}
 */
function estimator(normal) {
  return (isBall, d, m) => {
    let sum = 0;
    let sumOfSquares = 0;
    for (let sample = 0; sample < m; sample++) {
      let squares = 0;
      let product = 1;
      for (let axis = 0; axis < d; axis++) {
        const x = normal();
        squares += x * x;
        // The factor keeps the product clear of subnormal numbers, which are slow.
        if (!isBall) product *= x * 2.6;
      }
      let term = 0;
      if (!isBall) term = product * Math.exp(-squares / 3);
      else if (squares <= d) term = Math.exp((squares - d) / 2);
      sum += term;
      sumOfSquares += term * term;
    }
    return (sum + 1e-300 * sumOfSquares) / m;
  };
}

/** @type {Record<string, () => () => number>} */
const SAMPLERS = {
  "d3-random": () => randomNormal(0, 1),
  jStat: () => () => jStat.normal.sample(0, 1),
  stdlib: () => stdlibNormal.factory(0, 1),
};

window.choosePeer = (name) => {
  window.peer = estimator(SAMPLERS[name]());
};
