import { whole } from "../tree/build.js";
import { ATOM, always, type MathFunction, POWER } from "./function.js";

export const factorial: MathFunction = {
  name: "factorial",
  arity: 1,
  spellings: [{ word: "!" }],
  tightness: POWER,
  text: ([a], print) => `${print(a!, ATOM)}!`,
  tex: ([a], print) => `${print(a!, ATOM)}!`,

  isWhole: always,
  indices: [0],
  asSeries: (to) => ({
    kind: "series",
    name: "product",
    index: "k",
    from: whole(1),
    to,
    of: { kind: "bound", name: "k" },
  }),

  lemmas: [
    { name: "factorial-zero", title: "the definition of the factorial", holds: "n = 0 implies n! = 1" },
    {
      name: "factorial-next",
      title: "the definition of the factorial",
      holds: "n >= 0 implies (n + 1)! = (n + 1)*n!",
    },
    { name: "factorial-rises", title: "the order of factorials", holds: "0 <= m <= n implies 1 <= m! <= n!" },
  ],
};
