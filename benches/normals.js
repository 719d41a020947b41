// Standard normal variates as someone would draw them by hand.

/**
 * Marsaglia's polar method on `Math.random`, keeping its spare.
 * @returns {() => number}
 */
export function polarNormal() {
  const spare = new Float64Array([Number.NaN]);
  return () => {
    const kept = spare[0];
    spare[0] = Number.NaN;
    if (!Number.isNaN(kept)) return kept;
    for (;;) {
      const u = 2 * Math.random() - 1;
      const v = 2 * Math.random() - 1;
      const square = u * u + v * v;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spare[0] = v * factor;
      return u * factor;
    }
  };
}
