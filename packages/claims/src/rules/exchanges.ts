// The rivals behind the bound on a pool's size. Each reuses the searches of a procedure's first group, and
// what follows them. A part stands for the chance that it is all good; a search costs as in `splitCost`.
import { splitCost, startCost } from "@gpta/core";
import type { Polynomial } from "@gpta/kernel";
import { polynomials, times } from "../algebra.js";

type Polynomials<Name extends string> = Readonly<Record<Name, Polynomial>>;

/** The cost of starting with both parts `together`, and of testing the first alone and then the second. */
export function exchange({
  first,
  second,
  firstSearch,
  secondSearch,
  rest,
}: Polynomials<"first" | "second" | "firstSearch" | "secondSearch" | "rest">): Polynomials<
  "together" | "firstAlone"
> {
  const search = splitCost(polynomials, first, second, firstSearch, secondSearch);
  return {
    together: startCost(polynomials, times(first, second), search, rest),
    firstAlone: startCost(
      polynomials,
      first,
      firstSearch,
      startCost(polynomials, second, secondSearch, rest),
    ),
  };
}

/** The same when the second part is split into a middle and a last; and `rotated`: first and middle together, then the last. */
export function rotations({
  first,
  middle,
  last,
  firstSearch,
  middleSearch,
  lastSearch,
  rest,
}: Polynomials<
  "first" | "middle" | "last" | "firstSearch" | "middleSearch" | "lastSearch" | "rest"
>): Polynomials<"together" | "firstAlone" | "rotated"> {
  const secondSearch = splitCost(polynomials, middle, last, middleSearch, lastSearch);
  const afterMiddle = startCost(polynomials, last, lastSearch, rest);
  return {
    ...exchange({ first, second: times(middle, last), firstSearch, secondSearch, rest }),
    rotated: exchange({ first, second: middle, firstSearch, secondSearch: middleSearch, rest: afterMiddle })
      .together,
  };
}
