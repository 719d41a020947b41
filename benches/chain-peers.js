// Random-walk Metropolis on a standard normal target, as someone would write it by hand. It keeps
// no draws and computes no diagnostics.
import stdlibNormal from "@stdlib/random-base-normal";
import { polarNormal } from "./normals.js";

window.chooseChainPeer = (name) => {
  const normal = name === "stdlib" ? stdlibNormal.factory(0, 1) : polarNormal();
  window.chainPeer = (d, moves) => {
    const step = 2.38 / Math.sqrt(d);
    let [x, y] = [Float64Array.from({ length: d }, normal), new Float64Array(d)];
    let here = -0.5 * x.reduce((sum, value) => sum + value * value, 0);
    let [accepted, sum] = [0, 0];
    for (let move = 0; move < moves; move++) {
      let squares = 0;
      for (let index = 0; index < d; index++) {
        const value = x[index] + step * normal();
        y[index] = value;
        squares += value * value;
      }
      if (Math.log(Math.random()) < -0.5 * squares - here) {
        const old = x;
        x = y;
        y = old;
        here = -0.5 * squares;
        accepted++;
      }
      sum += x[0];
    }
    return { mean: sum / moves, acceptance: accepted / moves };
  };
};
