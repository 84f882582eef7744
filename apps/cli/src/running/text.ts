// Where a run stands, for a person.
import { plural, visible, withCommas } from "@gpta/support";
import type { LabRun, PlateMap, RunStatus, SampleStatus, TestStatus } from "@gpta/units";
import { colors } from "../colors.js";
import { hanging, paragraph } from "../format.js";

const MOST_TESTS_SHOWN: number = 40;
const MOST_PLATES_SHOWN: number = 2;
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
  const parts = ({ label, pool, plate, well }: TestStatus): string[] => [
    label,
    pool ? `pool ${visible(pool)}` : "",
    plate ? `${plate} ${well}` : "",
  ];
  const widths = [0, 1, 2].map((at) =>
    first.reduce((most, test) => Math.max(most, parts(test)[at]!.length), 0),
  );
  const head = (test: TestStatus): string =>
    parts(test)
      .flatMap((part, at) => part.padEnd(widths[at]!) || [])
      .join("  ");
  const line = (test: TestStatus): string[] => {
    const why = test.repeats ? `(repeats ${test.repeats})` : test.replaces && `(replaces ${test.replaces})`;
    const ids = test.ids.map(shown);
    return commaList(`  ${head(test)}  `, why ? ids.with(-1, `${ids.at(-1)} ${why}`) : ids);
  };
  return [
    colors.bold(`Test now: ${plural(pending.length, "test")}`),
    ...first.flatMap(line),
    ...(first.length < pending.length
      ? [`  and ${plural(pending.length - first.length, "more test")} (${SEE_ALL})`]
      : []),
  ];
}

/** The rows of a plate that hold anything. */
function plateLines({ plate, rows }: PlateMap): string[] {
  const cells = rows.map((row) => row.map((well) => (well === "control" ? "ctl" : well || "·")));
  const width = Math.max(...cells.flat().map(({ length }) => length));
  const line = (letter: string, row: readonly string[]): string =>
    `  ${letter}  ${row.map((cell) => cell.padStart(width)).join(" ")}`;
  return [
    colors.bold(`Plate ${plate}`),
    line(
      " ",
      cells[0]!.map((_, column) => String(column + 1)),
    ),
    ...cells.flatMap((row, at) => (rows[at]!.some(Boolean) ? line(String.fromCharCode(65 + at), row) : [])),
  ];
}

export function heading({ label, samples, source, options, started }: LabRun): string[] {
  const when = `${started.slice(0, 16).replace("T", " ")} UTC`;
  return [
    colors.bold(
      `Run ${label === undefined ? "" : `${label} `}of ${plural(samples.length, "sample")} from ${source}, by ${options.procedure}, started ${when}`,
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
  const plates = options.all || status.plates.length <= MOST_PLATES_SHOWN ? status.plates : [];
  return [
    standing(status, options),
    warnings(status, options),
    testNow(status, options),
    ...plates.map(plateLines),
  ];
}
