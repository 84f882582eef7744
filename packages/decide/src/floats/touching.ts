// Where the two sides of a goal touch, guessed as terms from the minima that floats find.
import {
  approximator,
  type Expression,
  fraction,
  keyOfTerm,
  negate,
  nodesOf,
  termsOf,
  variable,
  variablesIn,
  writtenOut,
} from "@gpta/syntax";
import { isTight } from "./gauge.js";
import { decimalOf, guess } from "./guess.js";
import { type Terms, withTerms } from "./region.js";
import type { Spot, Survey } from "./survey.js";

/** How far a minimum may lie from the point that it stands for: the flatter it is, the further. */
const TOLERANCES: readonly number[] = [0.03, 3e-3, 3e-4, 3e-5, 3e-6, 1e-7, 1e-9, 1e-12];
const MOST_SUBTERMS: number = 60;
const TRIALS: number = 4;
/** Further out, sides that seem to touch only tend to each other. */
const FURTHEST: number = 1e12;

const isOnOrInside = ({ violation }: Spot): boolean => violation < 1e-300;

export class Touching {
  readonly #survey: Survey;
  readonly #samples: readonly Spot[];
  /** What a variable may be equal to: another one, the end of a range, or a part of the condition. */
  readonly #known: readonly { term: Expression; names: string[]; at: ReturnType<typeof approximator> }[];

  constructor(survey: Survey, samples: readonly Spot[]) {
    const { axes, definitions } = survey.region;
    const parts = nodesOf(termsOf(survey.condition).map((side) => writtenOut(side, definitions)));
    const terms = [
      ...axes.map(({ name }) => variable(name)),
      ...axes.flatMap(({ low, high }) => [low.term ?? [], high.term ?? []].flat()),
      ...axes.map(({ name }) => negate(variable(name))),
      ...parts
        .filter((part) =>
          nodesOf([part]).every(({ kind }) => kind !== "series" && kind !== "call" && kind !== "bound"),
        )
        .toReversed(),
    ];
    this.#survey = survey;
    this.#samples = samples;
    this.#known = [...new Map(terms.map((term) => [keyOfTerm(term), term])).values()]
      .slice(0, MOST_SUBTERMS)
      .map((term) => ({ term, names: [...variablesIn([term])], at: approximator(term) }));
  }

  /** The spot, moved to where the variables have these terms, each of which is in those before it or in free ones. */
  moved(spot: Spot, terms: Terms): Spot {
    const { axes } = this.#survey.region;
    const values = new Map(axes.map(({ name }, i) => [name, spot.values[i]!]));
    for (const [name, term] of terms)
      values.set(
        name,
        approximator(term)((one) => values.get(one)),
      );
    return this.#survey.spotAt([...values.values()]);
  }

  /** A term for each axis that has a simple one so near. */
  #termsNear(spot: Spot, tolerance: number, order: readonly number[]): Terms {
    const { region } = this.#survey;
    const point = region.pointAt(spot.values);
    const terms = new Map<string, Expression>();
    const earlier = new Set<string>();
    for (const i of order) {
      const [{ name, isWhole }, x] = [region.axes[i]!, spot.values[i]!];
      const slack = isWhole ? 0 : tolerance * Math.max(Math.abs(x), 1);
      const known = this.#known.find(
        ({ names, at }) => names.every((one) => earlier.has(one)) && Math.abs(at(point) - x) <= slack,
      );
      const term = known?.term ?? (isWhole ? fraction(decimalOf(x)) : guess(x, slack)?.term);
      if (term) terms.set(name, term);
      earlier.add(name);
    }
    return terms;
  }

  /** Without each term that the sides can do without, and still touch. */
  #widest(terms: Terms): Terms {
    const kept = new Map(terms);
    for (const name of terms.keys()) {
      const fewer = new Map([...kept].filter(([one]) => one !== name));
      const trials = this.#samples
        .slice(-3 * TRIALS)
        .map((sample) => this.moved(sample, fewer))
        .filter((spot) => isOnOrInside(spot) && !Number.isNaN(spot.gap));
      const isVaried = new Set(trials.map(({ values }) => values.join())).size >= TRIALS;
      if (isVaried && trials.every(isTight)) kept.delete(name);
    }
    for (const [name, term] of kept) kept.set(name, withTerms(term, kept));
    return kept;
  }

  /**
   * Terms for some axes, such that the sides touch whatever the others are, if that is so next to this minimum. They may
   * lie on the border of a strict assumption, and the sides may then only have the same limit.
   */
  termsAt(low: Spot): Terms | undefined {
    if (!(Math.abs(low.gap) <= 1e-7 * Math.max(low.size, 1))) return undefined;
    if (low.values.some((x) => Math.abs(x) > FURTHEST)) return undefined;
    const [x, ...others] = low.values;
    const isOnTheWayOut = others.length === 0 && Math.abs(x!) > 100;
    if (isOnTheWayOut && isTight(this.#survey.spotAt([10 * x!]))) return undefined;
    const forward = [...low.values.keys()];
    for (const tolerance of TOLERANCES) {
      for (const order of forward.length > 1 ? [forward, forward.toReversed()] : [forward]) {
        const terms = this.#termsNear(low, tolerance, order);
        const spot = this.moved(low, terms);
        const isLimit = Number.isNaN(spot.gap) && spot.violation > 0 && tolerance < 1e-4;
        if (terms.size > 0 && isOnOrInside(spot) && (isTight(spot) || isLimit)) return this.#widest(terms);
      }
    }
    return undefined;
  }
}
