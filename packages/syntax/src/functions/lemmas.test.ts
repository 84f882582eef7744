// Holds each lemma of the table to decimal.js, at drawn values of its letters. No lemma is known here by its name.
import fc from "fast-check";
import { expect, test } from "vitest";
import { allLemmas, linksIn, readCondition, readExpression, termsOf, whole } from "../index.js";
import { Precise, preciseTruth, preciseValue, TooLarge, worldOf } from "../testing/precise.js";
import { conjunctsOf, nodesOf } from "../tree/walk.js";

const numbers = (texts) => texts.split(" ").map((text) => preciseValue(readExpression(text), worldOf({})));
const WHOLE = numbers("-2 -1 0 0 1 1 2 3 4 5");
// The large ones show the last terms of a long series.
const REAL = numbers("0 0 1 1 -1 2 -2 1/2 -1/2 1/3 3 -3 9/10 1/100 pi/2 -pi/2 pi 4 7 50 -50 90");
const JUNK = numbers("0 7 -3");

/** Functions with their derivatives. Those are monotone on each side of 0, so a few points tell their least value. */
const FUNCTIONS = [
  ["0", "0"],
  ["1", "0"],
  ["t", "1"],
  ["2 - t", "-1"],
  ["t^2", "2t"],
  ["t^3", "3t^2"],
  ["2^t", "ln(2) 2^t"],
  ["1/t", "-1/t^2"],
  ["-1/t", "1/t^2"],
  ["ln(t)", "1/t"],
  ["abs(t)", "t/abs(t)"],
].map((texts) => texts.map((text) => readExpression(text)));

const definitions = ["f", "f'", "g", ...Array.from({ length: 20 }, (_, i) => `f_${i + 1}`)].map((name) => ({
  kind: "function",
  name,
  parameters: ["t"],
  body: whole(0),
}));
const read = (text) => readCondition(text, { definitions });
const isWholeLetter = (letter) => /^[i-n]/.test(letter);
const linksOf = (condition) =>
  conjunctsOf(condition).flatMap((part) => (part.kind === "compare" ? linksIn(part) : [part]));

/** Values for the letters. One that has not been relied on yet may be changed, to meet an equation. */
class Draw {
  #changed = new Map();
  #reliedOn = new Set();
  #read = new Set();

  constructor(choices, junk) {
    this.choices = choices;
    this.total = { junk, valueOf: (name, args) => this.valueOf(name, args) };
  }

  valueOf(name, [t]) {
    const key = t ? `${name}(${t})` : name;
    this.#read.add(key);
    if (this.#changed.has(key)) return this.#changed.get(key);
    const from = (pool) => pool[this.choices[name.replace("'", "")] % pool.length];
    if (!t) return from(isWholeLetter(name) ? WHOLE : REAL);
    return preciseValue(from(FUNCTIONS)[name.endsWith("'") ? 1 : 0], worldOf({ t }));
  }

  /** Makes the two sides equal, if they are linear in a real letter or in a function's value. */
  equate({ terms }, indices) {
    const gap = () =>
      terms.map((term) => preciseValue(term, this.total, indices)).reduce((a, b) => a.minus(b));
    this.#read = new Set();
    gap();
    const keys = [...this.#read];
    for (const key of keys.filter((one) => !this.#reliedOn.has(one) && !isWholeLetter(one))) {
      const [atZero, atOne] = [0, 1].map((x) => this.#changed.set(key, new Precise(x)) && gap());
      this.#changed.set(key, atZero.div(atZero.minus(atOne)));
      const isMet = () => preciseTruth({ kind: "compare", terms, signs: ["="] }, this.total, indices);
      if (!atZero.eq(atOne) && isMet()) break;
      this.#changed.delete(key);
    }
    for (const key of keys) this.#reliedOn.add(key);
  }

  /** Where a premise is tried: at all small whole numbers, or at 0 and on both sides of each real letter. */
  placesFor(each) {
    if (isWholeLetter(each)) return Array.from({ length: 19 }, (_, i) => new Precise(i - 7));
    const letters = Object.keys(this.choices).filter((letter) => !/^[fg]/.test(letter));
    return [new Precise(0), ...letters.map((letter) => this.valueOf(letter, []))].flatMap((x) => [
      x,
      x.plus(1e-9),
      x.minus(1e-9),
    ]);
  }
}

/** A premise has to be defined. The lemma itself must hold whatever value an undefined term is given. */
function outcomeOf({ premises, hypotheses, conclusion }, draw, isTight) {
  const equations = (links) => links.filter(({ signs }) => signs?.[0] === "=");
  for (const link of equations(hypotheses)) draw.equate(link, {});
  if (!hypotheses.every((one) => preciseTruth(one, draw.total))) return "does not apply";
  for (const { each, assume, show } of premises) {
    const places = draw.placesFor(each).map((place) => ({ [each]: place }));
    const inside = places.filter((at) => preciseTruth(assume, draw, at));
    const links = isTight ? linksOf(show).slice(-1) : equations(linksOf(show));
    if (isWholeLetter(each)) for (const at of inside) for (const link of links) draw.equate(link, at);
    if (!inside.every((at) => preciseTruth(show, draw, at))) return "does not apply";
  }
  if (!hypotheses.every((one) => preciseTruth(one, draw.total))) return "does not apply";
  return preciseTruth(conclusion, draw.total) ? "holds" : "fails";
}

/** How often the statement applies and holds, and the draws at which it fails. */
function trial({ given = [], holds }) {
  const stated = read(holds);
  const lemma = {
    premises: given.map(({ each, assume, show }) => ({ each, assume: read(assume), show: read(show) })),
    hypotheses: stated.kind === "implies" ? linksOf(stated.left) : [],
    conclusion: stated.kind === "implies" ? stated.right : stated,
  };
  const conditions = [stated, ...lemma.premises.flatMap(({ assume, show }) => [assume, show])];
  const nodes = nodesOf(conditions.flatMap(termsOf));
  const letters = nodes.flatMap(({ kind, name }) => (kind === "variable" || kind === "call" ? name : []));
  const choices = fc.record(Object.fromEntries(letters.map((letter) => [letter, fc.noBias(fc.nat(9999))])));
  const result = { held: 0, failures: [] };
  const enough = nodes.length > 100 ? REAL.length : given.length > 0 ? 80 : 200;
  for (const [i, drawn] of fc.sample(choices, { seed: 1, numRuns: 12 * enough }).entries()) {
    // One letter takes each value in turn.
    const chosen = { ...drawn, [letters[0]]: i };
    try {
      const outcome = outcomeOf(lemma, new Draw(chosen, JUNK[i % JUNK.length]), i % 5 < 2);
      if (outcome === "fails") result.failures.push(chosen);
      if (outcome === "holds" && ++result.held === enough) break;
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  return result;
}

/** Of a family, the first members and the last two. */
const statements = allLemmas().flatMap((lemma) => {
  if (!lemma.orders) return [[lemma.name, lemma]];
  const [first, last] = lemma.orders;
  const orders = new Set([first, first + 1, first + 2, first + 3, last - 1, last]);
  return [...orders]
    .filter((order) => first <= order && order <= last)
    .map((order) => [`${lemma.name} of order ${order}`, lemma.atOrder(order)]);
});

test.each(statements)("%s holds", (_, statement) => {
  const { held, failures } = trial(statement);
  expect(failures).toEqual([]);
  expect(held).toBeGreaterThanOrEqual(10);
});

test.each([
  ["exp-tangent", ">=", ">"],
  ["exp-taylor-below of order 100", "a >= 0 implies ", ""],
  ["exp-taylor-above of order 100", "exp(a)*a^101", "a^101"],
  ["ln-product", "a > 0 and b > 0", "a*b > 0"],
  ["ln-series-below of order 50", ">=", "<="],
  ["sin-positive", "a < pi", "a <= pi"],
  ["sin-taylor of order 50", "<=", ">="],
  ["atan-add", "a*b < 1 and ", ""],
  ["machin", "239", "238"],
  ["power-exp", "a > 0", "a != 0"],
  ["power-add-whole", "m >= 0 and n >= 0", "n >= 0"],
  ["binom-pascal", "n >= 0", "n >= -1"],
  ["whole-split", "m <= n or m", "a <= n or a"],
  ["mean-value", "f(t) = f(t) and f'(t) = f'(t)", "true"],
  ["mean-value-strict", "a < b", "a <= b"],
  ["telescoping-equal of order 2", "m <= n + 1", "m <= n + 2"],
  ["telescoping-strict of order 1", "m <= n implies", "m <= n + 1 implies"],
  ["telescoping of order 3", "g(n + 1)", "g(n)"],
  ["sum-shift", "k - j", "k + j"],
  ["product-rises", "0 <= f(k)", "f(k)"],
  ["max-bound", "m <= n implies ", ""],
])("%s fails with %j changed to %j", (name, from, to) => {
  const [, statement] = statements.find(([one]) => one === name);
  const changed = JSON.parse(JSON.stringify(statement).replace(from, to));
  expect(trial(changed).failures).not.toEqual([]);
});
