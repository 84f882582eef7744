// Where a run stands, for a person.
import { visible, withCommas } from "@gpta/support";
import type { LabRun, RunStatus, SampleStatus } from "@gpta/units";
import { colors } from "../colors.js";
import { hanging, paragraph, plural } from "../format.js";

const MOST_TESTS_SHOWN: number = 40;
const MOST_IDS_SHOWN: number = 100;
const MOST_WARNINGS_SHOWN: number = 10;
const SEE_ALL: string = "--all or --out lists them";

export interface TextOptions {
  readonly all?: boolean;
}

/** An id in quotation marks if it could be mistaken for two. */
function shown(id: string): string {
  return /[,"]/.test(id) ? JSON.stringify(visible(id)) : visible(id);
}

function commaList(label: string, items: readonly string[]): string[] {
  return hanging(
    label,
    items.map((item, at) => (at < items.length - 1 ? `${item},` : item)),
  );
}

function samplesWith({ samples }: RunStatus, wanted: SampleStatus["result"]): string[] {
  return [...samples]
    .filter(([, { result }]) => result === wanted)
    .map(([id, { flags }]) => (flags.length > 0 ? `${shown(id)} (${flags.join(", ")})` : shown(id)));
}

function standing(status: RunStatus, { all }: TextOptions): string[] {
  const [positive, negative, pending, withdrawn] = (
    ["positive", "negative", "pending", "withdrawn"] as const
  ).map((result) => samplesWith(status, result)) as [string[], string[], string[], string[]];
  const made = status.tests.filter(({ result }) => result !== "pending" && result !== "cancelled").length;
  if (made === 0 && withdrawn.length === 0) return [];
  const counts = [
    `${withCommas(positive.length)} positive`,
    `${withCommas(negative.length)} negative`,
    ...(pending.length > 0 ? [`${withCommas(pending.length)} pending`] : []),
    ...(withdrawn.length > 0 ? [`${withCommas(withdrawn.length)} withdrawn`] : []),
  ];
  const list = (title: string, ids: readonly string[]): string[] => {
    const items =
      all || ids.length <= MOST_IDS_SHOWN
        ? ids
        : [
            ...ids.slice(0, MOST_IDS_SHOWN),
            `and ${withCommas(ids.length - MOST_IDS_SHOWN)} more (${SEE_ALL})`,
          ];
    return ids.length === 0 ? [] : commaList(`  ${title.padEnd(11)}`, items);
  };
  const anyInferred = [...status.samples.values()].some(({ flags }) => flags.includes("inferred"));
  return [
    colors.bold(`${status.done ? "Done after" : "After"} ${plural(made, "test")}: ${counts.join(", ")}`),
    ...list("Positive", positive),
    ...list("Negative", negative),
    ...list("Withdrawn", withdrawn),
    ...(anyInferred
      ? paragraph("An inferred sample was not tested alone: the rest of its positive pool was negative.")
      : []),
  ];
}

function warnings({ warnings: sentences }: RunStatus, { all }: TextOptions): string[] {
  const first = all ? sentences : sentences.slice(0, MOST_WARNINGS_SHOWN);
  const rest =
    first.length < sentences.length
      ? [`${plural(sentences.length - first.length, "more warning")} (--all lists them).`]
      : [];
  return [...first.flatMap((sentence) => paragraph(sentence, "Warning: ")), ...rest].map(colors.yellow);
}

/** A pool is always printed whole: one that is cut short would be pipetted so. */
function testNow({ pending }: RunStatus, { all }: TextOptions): string[] {
  if (pending.length === 0) return [];
  const first = all ? pending : pending.slice(0, MOST_TESTS_SHOWN);
  const width = first.at(-1)!.test.length;
  return [
    colors.bold(`Test now: ${plural(pending.length, "test")}`),
    ...first.flatMap(({ test, ids }) => commaList(`  ${test.padEnd(width)}  `, ids.map(shown))),
    ...(first.length < pending.length
      ? [`  and ${plural(pending.length - first.length, "more test")} (${SEE_ALL})`]
      : []),
  ];
}

export function heading({ samples, source, options, started }: LabRun): string[] {
  const when = `${started.slice(0, 16).replace("T", " ")} UTC`;
  return [
    colors.bold(
      `Run of ${plural(samples.length, "sample")} from ${source}, by ${options.procedure}, started ${when}`,
    ),
  ];
}

export function nextStep({ pending }: RunStatus, path: string): string[] {
  if (pending.length === 0) return [];
  const typed = pending.slice(0, 2).map(({ test }) => `${test}=?`);
  const argument = /^[\w./\\:-]+$/.test(path) ? path : `"${path}"`;
  return [
    "Then give the filled-in worksheet or your export, or type pos, neg or invalid for each ?",
    `  gpta run record ${argument} ${typed.join(" ")}${pending.length > 2 ? " …" : ""}`,
  ];
}

/** The parts of the text, which empty lines set apart. */
export function statusParts(status: RunStatus, options: TextOptions): string[][] {
  return [standing(status, options), warnings(status, options), testNow(status, options)];
}
