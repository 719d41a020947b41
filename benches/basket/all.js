import { DISTRIBUTIONS } from "./distributions.js";
import { FUNCTIONS } from "./functions.js";
import { WEIGHTS } from "./weights.js";

export const BASKET = [...FUNCTIONS, ...DISTRIBUTIONS, ...WEIGHTS];
