import { Solver } from "@gpta/smt";
import { afterAll } from "vitest";
import { CheckRunner } from "../../../verify/src/run/check-runner.js";
import type { Check } from "../evidence/check.js";
import { paper } from "../paper.js";

const solver = new Solver({ processes: 1 });
afterAll(() => solver.close());

/** What a check finds, with the real z3 unless a stand-in is given. */
export async function evidenceOf(check: Check, { maxN = null, decide = undefined } = {}) {
  const runner = new CheckRunner({ solver: decide ? { decide } : solver, paper, maxN, timeoutSeconds: 60 });
  return (await runner.run(check, { name: "test", role: "claim" })).evidence;
}
