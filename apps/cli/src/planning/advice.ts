// The library says what is wrong. This adds the flag that mends it.
import { PlanError, type PlanOptions, type Refusal } from "@gpta/core";
import { UsageError } from "../exit.js";

export const USE_RUN: string =
  "A list of results fits only the same samples, order and options. For a real day, use gpta run: it ties each result to its pool, and takes corrections and results that disagree.";

const FLAGS: Readonly<Partial<Record<keyof PlanOptions, string>>> = {
  keepOrder: "--keep-order",
  maxPool: "--max-pool",
  onePool: "--one-pool",
  poolSize: "--pool-size",
  pools: "--pool-column",
  poolSensitivity: "--pool-sensitivity",
  rounds: "--rounds",
  sensitivity: "--sensitivity",
  specificity: "--specificity",
};

/** What to do about a refusal, in a sentence. */
export function advice({ kind, option, alternatives }: Refusal): string {
  const flag = option && FLAGS[option];
  const others = [alternatives.slice(0, -1).join(", "), alternatives.at(-1)].filter(Boolean).join(" or ");
  switch (kind) {
    case "unknown-procedure":
      return `Choose ${others}.`;
    case "bad-option":
      return option === "onePool" || option === "pools"
        ? `Change the other options, or leave out ${flag}.`
        : `Change ${flag}.`;
    case "option-not-taken":
    case "too-many-rounds":
      return `Leave out ${flag}, or use --procedure ${others}.`;
    case "too-many-units":
      return `Use --procedure ${others}.`;
    case "long-search":
      return `Use gpta plan --procedure ${others}.`;
    case "needs-pairs":
      return `Raise ${flag}, or use --procedure ${others}.`;
    case "needs-cap":
      return `Give the largest pool that you have validated with ${flag}, such as ${flag} 10.`;
    case "not-exact":
      return "Leave out --exact.";
  }
}

/** Calls the planner, and ends its refusal with the advice. */
export function withAdvice<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof PlanError ? new UsageError(`${error.message} ${advice(error.refusal)}`) : error;
  }
}
