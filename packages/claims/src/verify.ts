import { type VerifyOptions, verifyPaper } from "@gpta/verify";
import { asInputError } from "./input-error.js";
import { paper } from "./paper.js";
import type { Verification } from "./report.js";

/** Checks the paper's claims and their controls. Every status in the report comes from this run. */
export async function verify(options: VerifyOptions = {}): Promise<Verification> {
  try {
    return await verifyPaper(paper, options);
  } catch (error) {
    throw asInputError(error);
  }
}
