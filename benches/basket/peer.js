// Runs one problem of the basket by hand. It keeps only the sums that an error bar needs.
import { BASKET } from "./all.js";

/**
 * @param {() => number} term
 * @returns {Window["typedPeer"]}
 */
const meanOf = (term) => (m) => {
  let [sum, squares] = [0, 0];
  for (let sample = 0; sample < m; sample++) {
    const value = term();
    sum += value;
    squares += value * value;
  }
  return { estimate: sum / m, variance: (squares - (sum * sum) / m) / (m * m) };
};

/**
 * @param {(f: Float64Array) => number} weight
 * @returns {Window["typedPeer"]}
 */
const ratioOf = (weight) => (m) => {
  const f = new Float64Array(1);
  let [terms, weights, termSquares, products, weightSquares] = [0, 0, 0, 0, 0];
  for (let sample = 0; sample < m; sample++) {
    const w = weight(f);
    const term = w * f[0];
    terms += term;
    weights += w;
    termSquares += term * term;
    products += term * w;
    weightSquares += w * w;
  }
  const estimate = terms / weights;
  const residuals = termSquares - estimate * (2 * products - estimate * weightSquares);
  return { estimate, variance: residuals / weights ** 2 };
};

window.chooseTypedPeer = (index) => {
  const { term, weight } = BASKET[index];
  if (term) window.typedPeer = meanOf(term);
  if (weight) window.typedPeer = ratioOf(weight);
};
