import type * as verify from "@gpta/verify/checks";
import type { Checker } from "@gpta/verify/replay";
import type { Example } from "../report.js";

export type Check = verify.Check<Example>;
export type Evidence = verify.Evidence<Example>;

/** Who checks where no solver does. */
export const BY_ENUMERATION: readonly Checker[] = ["enumeration", "exact"];
