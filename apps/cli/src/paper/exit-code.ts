import { goesAgainst, type Report } from "@gpta/verify/replay";
import { Exit } from "../exit.js";

/** A claim that cannot be read is bad input, and a missing answer is no verdict. Anything else that is not as expected counts against. */
export function exitOf({ ok, claims, controls }: Report): Exit {
  if (ok) return Exit.done;
  if (claims.some(({ checks }) => checks.some(({ unread }) => unread))) return Exit.badInput;
  return [...claims, ...controls].some(goesAgainst) ? Exit.against : Exit.noVerdict;
}
