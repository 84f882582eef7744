import { Solver } from "@gpta/smt";
import { afterAll } from "vitest";
import type { Check } from "../evidence/check.js";
import { Workshop } from "../run/workshop.js";

const solver = new Solver({ processes: 1 });
afterAll(() => solver.close());

/** What a check finds, with the real z3 unless a stand-in is given. */
export async function findingOf(check: Check, { maxN = null, decide = undefined } = {}) {
  const workshop = new Workshop(decide ? { decide } : solver);
  return (await workshop.run(check, { name: "test", maxN, role: "claim" })).finding;
}
