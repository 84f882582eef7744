import { goesAgainst, type Report } from "@gpta/verify/replay";
import { Exit } from "../exit.js";

/** A missing answer is no verdict. Anything else that is not as expected counts against. */
export function exitOf({ ok, claims, controls }: Report): Exit {
  if (ok) return Exit.done;
  return [...claims, ...controls].some(goesAgainst) ? Exit.against : Exit.noVerdict;
}
