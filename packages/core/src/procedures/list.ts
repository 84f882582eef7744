import type { Procedure } from "../procedure.js";
import { dorfman } from "./dorfman.js";
import { hierarchical } from "./hierarchical/index.js";
import { individual } from "./individual.js";
import { modifiedDorfman } from "./modified-dorfman.js";
import { nested } from "./nested/index.js";
import { orderedNested } from "./ordered-nested/index.js";
import { pairwise } from "./pairwise/index.js";
import { sterrett } from "./sterrett.js";
import { twoEnded } from "./two-ended.js";
import { unrestricted } from "./unrestricted/index.js";

/** To add a procedure, write its file and add it here. Name it in `ProcedureName`. */
export const PROCEDURES = [
  individual,
  dorfman,
  modifiedDorfman,
  hierarchical,
  sterrett,
  pairwise,
  orderedNested,
  twoEnded,
  nested,
  unrestricted,
] as const satisfies readonly Procedure[];
