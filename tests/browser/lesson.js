// A lecturer's lesson, and ways to open it.
export const LESSON = String.raw`# Rare events

An *optional* introduction.

## Of 100,000 standard normal draws, how many exceed 4?
link: view=own&f=x>4&m=100000&seed=1&v=1&pace=max&hide=exact,verdict
reveal: hide=
choices: none | *about 3 | about 300

About 3, since $P(Z > 4) = 3.2 \times 10^{-5}$.

## מה קורה בממד 10?
link: view=ball&d=10&m=1000&pace=max&show=side
`;

export const linkTo = (text, keys = "") => `script=${encodeURIComponent(text)}&${keys}`;

/** Runs in the page before its scripts: a print dialog would wait for a person. */
export function countPrints() {
  window.prints = 0;
  window.print = () => window.prints++;
}
