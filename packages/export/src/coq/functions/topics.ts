// The files of this folder that hold Coq text.
import { atan } from "./atan.js";
import { binom } from "./binom.js";
import { circular } from "./circular.js";
import { derivative } from "./derivative.js";
import { exp } from "./exp.js";
import { extremes } from "./extremes.js";
import { factorial } from "./factorial.js";
import { floor } from "./floor.js";
import { hyperbolic } from "./hyperbolic.js";
import { ln } from "./ln.js";
import { power } from "./power.js";
import { powerSeries } from "./power-series.js";
import { product } from "./product.js";
import { range } from "./range.js";
import { root } from "./root.js";
import { sum } from "./sum.js";
import type { Topic } from "./topic.js";
import { wholeNumbers } from "./whole-numbers.js";

export const TOPICS: readonly Topic[] = [
  ...[wholeNumbers, range, derivative, powerSeries],
  ...[power, root, floor, factorial, binom],
  ...[exp, ln, hyperbolic, circular, atan],
  ...[sum, product, extremes],
];

/** What Coq calls a function of the language. For `max` and `min` over an index, see {@link coqNameOfSeries}. */
export const coqNameOf = (name: string): string =>
  TOPICS.find(({ spellings = {} }) => Object.hasOwn(spellings, name))?.spellings?.[name] ?? name;

/** What Coq calls a kind of series. */
export const coqNameOfSeries = (name: string): string => `${name}_over`;
