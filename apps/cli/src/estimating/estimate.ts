import { createHash } from "node:crypto";
import { withCommas } from "@gpta/support";
import {
  type EstimateOptions,
  estimatePrevalence,
  joinGroups,
  type LabRun,
  looksLikeRunFile,
  MAX_BYTES,
  type PoolOptions,
  type Pools,
  type Prevalence,
  poolsOfRun,
  readPools,
  readRunFile,
  type SuitablePools,
  suitablePools,
} from "@gpta/units";
import { UsageError } from "../exit.js";
import { inputName, readInput } from "../files.js";
import { paragraph } from "../format.js";
import { print, printJson, warn } from "../output.js";
import { aligned } from "../planning/table.js";
import { withRemedies } from "../remedies.js";

type Flags = PoolOptions & EstimateOptions & { readonly json?: boolean };
type Group = Prevalence & { readonly group: string };

interface Source extends Pools {
  readonly name: string;
  readonly run: LabRun | undefined;
}

const RATES = {
  sensitivity: "sensitivity",
  poolSensitivity: "sensitivity on a pool",
  specificity: "specificity",
} as const;
const RATE_NAMES = Object.keys(RATES) as (keyof typeof RATES)[];

async function loadSources(files: readonly string[], flags: Flags): Promise<Source[]> {
  const sources: Source[] = [];
  const seen = new Map<string, string>();
  for (const file of files) {
    const [name, bytes] = [inputName(file), await readInput(file, MAX_BYTES)];
    const run = looksLikeRunFile(bytes) ? await readRunFile(bytes, name) : undefined;
    const identity = run ? `${run.started} ${run.label}` : createHash("sha256").update(bytes).digest("hex");
    if (seen.has(identity))
      throw new UsageError(
        `${name}: it holds the same pools as ${seen.get(identity)}, and they would count twice.`,
      );
    seen.set(identity, name);
    const pools = run ? poolsOfRun(run, { ...flags, name }) : await readPools(bytes, { ...flags, name });
    sources.push({ ...pools, name, run });
  }
  return sources;
}

/** Each rate is the flag's, or else the one that all the runs were started with. */
function ratesOf(sources: readonly Source[], flags: Flags): EstimateOptions {
  const rateOf = (rate: keyof typeof RATES): number | string | undefined => {
    if (flags[rate] !== undefined || (rate === "poolSensitivity" && flags.sensitivity !== undefined))
      return flags[rate];
    const [own, ...others] = new Set(sources.map(({ run }) => run?.options[rate]));
    if (others.length === 0) return own;
    const flag = rate === "poolSensitivity" ? "pool-sensitivity" : rate;
    throw new UsageError(
      `The files differ in the ${RATES[rate]}. Estimate each apart, or give one with --${flag}.`,
    );
  };
  return { ...Object.fromEntries(RATE_NAMES.map((rate) => [rate, rateOf(rate)])), level: flags.level };
}

/** Three significant digits, since a prevalence may be a few in a million. */
function share(value: number): string {
  return value === 0
    ? "0%"
    : `${(100 * value).toLocaleString("en", { minimumSignificantDigits: 3, maximumSignificantDigits: 3 })}%`;
}

function tableLines(groups: readonly Group[], { by, level }: Flags): string[] {
  const confidence = Number(level) < 1 ? `${Number((100 * Number(level)).toPrecision(9))}%` : level;
  const rows = groups.map(({ group, pools, positive, samples, estimate, low, high }) => [
    group,
    ...[pools, positive, samples].map((count) => withCommas(count)),
    share(estimate),
    `${share(low)} to ${share(high)}`,
  ]);
  return aligned([
    [by?.join(" / ") ?? "", "pools", "positive", "samples", "prevalence", `${confidence} interval`],
    ...rows,
  ]);
}

function methodNote(rates: EstimateOptions): string {
  const given = RATE_NAMES.flatMap((rate) =>
    rates[rate] === undefined ? [] : `${RATES[rate]} ${rates[rate]}`,
  );
  const assay =
    given.length > 0 ? `The assay has ${given.join(", ")}.` : "The assay is taken to make no errors.";
  return `The estimate has Firth's correction, and the interval is the score interval. ${assay}`;
}

function warningsOf(groups: readonly Group[]): string[] {
  return Array.from(new Set(groups.flatMap(({ warning }) => warning ?? [])), (warning) => {
    const named = groups.filter((each) => each.warning === warning).map(({ group }) => group);
    return groups.length > 1 ? `${warning} This holds for: ${named.join(", ")}.` : warning;
  });
}

function advice(
  { prevalence, toFind, toEstimate, testsPerSample }: SuitablePools,
  all: Prevalence,
  isGrouped: boolean,
): string {
  const sized = (size: number): string => (size === 1 ? "single samples" : `pools of ${size}`);
  const basis =
    prevalence === all.estimate ? "" : all.estimate === 0 ? ", the upper limit" : ", the lower limit";
  const at = `At ${share(prevalence)}${isGrouped ? " over all groups" : ""}${basis}`;
  if (all.high === 1 && all.pools < all.samples)
    return `${at}, ${sized(toFind)} would suit. The prevalence may be far higher, so try that pool size or a smaller one.`;
  return (
    `${at}, a test tells most about the prevalence with ${sized(toEstimate)}, if the assay bears that dilution. ` +
    `To find each positive sample in two rounds, the best pool size is ${toFind}, at ${testsPerSample.toFixed(2)} tests a sample.`
  );
}

export async function runEstimate(files: readonly string[], flags: Flags): Promise<void> {
  const sources = await withRemedies(() => loadSources(files, flags));
  const rates = ratesOf(sources, flags);
  const joined = joinGroups(sources.flatMap((source) => source.groups));
  if (joined.length === 0)
    throw new UsageError(
      `${files.map(inputName).join(", ")}: no pool is positive or negative yet, so there is nothing to estimate from.`,
    );
  const groups = joined.map(({ group, counts }): Group => ({ group, ...estimatePrevalence(counts, rates) }));
  const all = estimatePrevalence(
    joinGroups(joined.map(({ counts }) => ({ group: "", counts })))[0]!.counts,
    rates,
  );
  const suitable = suitablePools(all, rates);
  const notes = sources.flatMap(({ name, notes }) =>
    notes.map((note) => (files.length > 1 ? `${name}: ${note}` : note)),
  );
  const warnings = warningsOf(groups);
  if (flags.json) {
    for (const note of notes) warn(note);
    return printJson({ groups, suitablePools: suitable, warnings });
  }
  print([
    ...tableLines(groups, flags),
    "",
    ...[...notes, methodNote(rates)].flatMap((note) => paragraph(note)),
    ...warnings.flatMap((warning) => paragraph(warning, "Warning: ")),
    "",
    ...paragraph(advice(suitable, all, groups.length > 1)),
  ]);
}
