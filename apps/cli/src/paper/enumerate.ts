import { type Fraction, PlanError } from "@gpta/core";
import { type Enumeration, enumerate } from "@gpta/enumerate";
import { withDecimal } from "@gpta/support";
import { UsageError } from "../exit.js";
import { print, printJson } from "../output.js";
import { loadUnits, type UnitOptions } from "../units.js";

const LONGEST_COUNT: number = 30;

const METHODS: Readonly<Record<Enumeration["method"], string>> = {
  all: "all: every procedure was built and costed",
  "first-round": "first-round: every first round, followed by the best of what is left",
};

function count(value: bigint): string {
  const digits = `${value}`;
  return digits.length <= LONGEST_COUNT
    ? digits
    : `about ${digits[0]}.${digits.slice(1, 4)}e${digits.length - 1}`;
}

const cost = (value: Fraction): string => withDecimal(value, 9);

function verdict({ gpta, best, optimalCount }: Enumeration): string {
  if (gpta.gt(best)) return "An ordered nested procedure is cheaper than the GPTA.";
  if (gpta.lt(best)) return "The GPTA is cheaper still. In this order it is not an ordered nested procedure.";
  return `No ordered nested procedure is cheaper than the GPTA, and ${optimalCount === 1n ? "only one costs" : "several cost"} as little.`;
}

function enumerated(p: Parameters<typeof enumerate>[0], keepOrder: boolean | undefined): Enumeration {
  try {
    return enumerate(p, { keepOrder });
  } catch (error) {
    const [procedure] = error instanceof PlanError ? error.refusal.alternatives : [];
    if (procedure === undefined) throw error;
    throw new UsageError(`${(error as PlanError).message} Use gpta plan --procedure ${procedure}.`);
  }
}

export async function runEnumerate(
  file: string | undefined,
  options: UnitOptions & { readonly keepOrder?: boolean; readonly json?: boolean },
): Promise<void> {
  const result = enumerated((await loadUnits(file, options)).p, options.keepOrder);
  const { n, method, procedures, optimalCount, best, runnerUp, gpta, gptaIsOptimal } = result;
  if (options.json) {
    const counts = { procedures: `${procedures}`, optimalCount: `${optimalCount}` };
    const costs = {
      best: best.toFraction(),
      runnerUp: runnerUp?.toFraction() ?? null,
      gpta: gpta.toFraction(),
    };
    printJson({ n, method, ...counts, ...costs, gptaIsOptimal });
    return;
  }
  print([
    `Units       ${n}, ${options.keepOrder ? "in the given order" : "by rising p"}`,
    `Procedures  ${count(procedures)}`,
    `Method      ${METHODS[method]}`,
    `Best        ${cost(best)}, ${optimalCount === 1n ? "the only best" : `shared by ${count(optimalCount)} procedures`}`,
    ...(runnerUp ? [`Runner-up   ${cost(runnerUp)}`] : []),
    `GPTA        ${cost(gpta)}`,
    "",
    verdict(result),
  ]);
}
