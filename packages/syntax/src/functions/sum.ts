import { add } from "../tree/build.js";
import type { Lemma, SeriesKind } from "./function.js";

const sumOf = (from: string, to: string, member: string = "f(k)"): string =>
  `sum(k = ${from}..${to}, ${member})`;

/**
 * What holds member by member holds of the sums, and a difference g(k + 1) − g(k) adds up to that of the ends. The order
 * is the number of sums, so this is also the linearity of sums.
 */
function telescoping(name: string, is: "=" | ">=" | ">"): Lemma {
  return {
    name,
    title: "adding up member by member",
    orders: [1, 20],
    atOrder(count) {
      const mix = (part: (member: string) => string): string =>
        Array.from({ length: count }, (_, i) => `c_${i + 1}*${part(`f_${i + 1}(k)`)}`).join(" + ");
      const sums = mix((member) => sumOf("m", "n", member));
      return {
        given: [
          { each: "k", assume: "m <= k <= n", show: `${mix((member) => member)} ${is} g(k + 1) - g(k)` },
        ],
        holds: `m <= ${is === ">" ? "n" : "n + 1"} implies ${sums} ${is} g(n + 1) - g(m)`,
      };
    },
  };
}

const title: string = "the definition of a sum";

export const sum: SeriesKind = {
  name: "sum",
  spellings: ["sum"],
  tex: "\\sum",
  join: add,
  mayBeEmpty: true,
  isAdditive: true,
  lemmas: [
    telescoping("telescoping", ">="),
    telescoping("telescoping-strict", ">"),
    telescoping("telescoping-equal", "="),
    { name: "sum-empty", title, holds: `n < m implies ${sumOf("m", "n")} = 0` },
    {
      name: "sum-split",
      title,
      holds: `m <= j + 1 and j <= n implies ${sumOf("m", "n")} = ${sumOf("m", "j")} + ${sumOf("j + 1", "n")}`,
    },
    {
      name: "sum-shift",
      title: "a shift of the index",
      holds: `${sumOf("m", "n")} = ${sumOf("m + j", "n + j", "f(k - j)")}`,
    },
    {
      name: "sum-reverse",
      title: "adding in the opposite order",
      holds: `${sumOf("m", "n")} = ${sumOf("m", "n", "f(m + n - k)")}`,
    },
  ],
};
